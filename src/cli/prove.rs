//! `prove`: a proof or a counterexample for a statement file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use crosscode::{Counterexample, Statement, Verdict};
use serde::Serialize;

use super::failure::{Failure, Result, Status};
use super::output::{Output, Report, to_file};
use super::source::Source;
use super::terminal::{self, with_progress};

/// Prove a statement for all m and t, or find a counterexample
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode prove theorems/corollary-9.toml")]
pub struct Arguments {
    /// The statement, a TOML file
    file: PathBuf,
    /// Where to write the proof [default: beside FILE, with the ending .proof]
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// How long to search
    #[arg(long, value_name = "S", default_value = "20", value_parser = seconds)]
    seconds: Duration,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let limit = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}

#[derive(Serialize)]
struct Outcome<'a> {
    title: &'a str,
    verdict: &'static str,
    counterexample: Option<&'a Counterexample>,
    /// What is left, if the verdict is unknown.
    reason: Option<&'a str>,
    certificate: Option<String>,
    #[serde(skip)]
    statement: &'a Statement,
}

pub fn read_statement(path: &Path) -> Result<Statement> {
    let source = Source::file(path)?;
    source.text.parse().map_err(|error| source.blame(error))
}

/// Where the proof of a statement lies, unless the user says otherwise.
pub fn proof_beside(statement: &Path) -> PathBuf {
    statement.with_extension("proof")
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let statement = read_statement(&self.file)?;
        let target = self.certificate.clone().unwrap_or_else(|| proof_beside(&self.file));
        if target
            .canonicalize()
            .is_ok_and(|target| self.file.canonicalize().is_ok_and(|file| file == target))
        {
            let failure = Failure::bad_input("the proof would overwrite the statement");
            return Err(failure.hint("name another file with --certificate"));
        }
        let attempt = with_progress(|| statement.prove(self.seconds))?;
        let mut written = None;
        if let Some(text) = &attempt.certificate {
            match to_file(&target, |out| out.write_all(text.as_bytes())) {
                Ok(()) => written = Some(target.display().to_string()),
                Err(failure) if self.certificate.is_some() => return Err(failure),
                // The verdict stands, even if the statement lies in a folder that is read-only.
                Err(failure) => terminal::complain("warning", failure.message),
            }
        }
        let (status, counterexample, reason) = match &attempt.verdict {
            Verdict::Proved => (Status::Done, None, None),
            Verdict::Refuted(counterexample) => (Status::False, Some(counterexample), None),
            Verdict::Unknown(reason) => (Status::Undecided, None, Some(reason.as_str())),
            _ => (Status::Undecided, None, None),
        };
        output.emit(&Outcome {
            title: statement.title(),
            verdict: attempt.verdict.word(),
            counterexample,
            reason,
            certificate: written,
            statement: &statement,
        })?;
        Ok(status)
    }
}

impl Report for Outcome<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_proved = self.counterexample.is_none() && self.reason.is_none();
        let title = self.title.replace(char::is_control, " ");
        let separator = if title.is_empty() { "" } else { ": " };
        writeln!(out, "{title}{separator}{}", terminal::verdict(is_proved, self.verdict))?;
        match (self.counterexample, self.reason) {
            (Some(counterexample), _) => writeln!(out, "It is false: {counterexample}.")?,
            (_, Some(reason)) => writeln!(out, "Undecided: {reason}.")?,
            _ => {
                let (relations, exclusions) = self.statement.hypotheses();
                let more = if exclusions > 0 { ", and with each `given_no`" } else { "" };
                writeln!(out, "It holds for all integers with {}{more}.", relations.join(", "))?;
            }
        }
        let kind = if is_proved { "proof" } else { "counterexample" };
        self.certificate.iter().try_for_each(|path| writeln!(out, "The {kind} is in {path}."))
    }
}
