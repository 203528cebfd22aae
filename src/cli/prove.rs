//! `prove`: a proof or a counterexample for a statement file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use crosscode::{Counterexample, Parameters, Statement, Verdict};
use itertools::Itertools;
use serde::Serialize;

use super::arguments::{RingArguments, integer, magnitude};
use super::failure::{Failure, Result, Status};
use super::output::{Output, Report, to_file, to_stdout};
use super::source::Source;
use super::terminal::{self, with_progress};

/// Prove a statement for all m and t, or find a counterexample
#[derive(Args)]
#[command(after_help = "Examples:\n  crosscode prove theorems/corollary-9.toml\n  \
    crosscode prove theorems/corollary-9.toml --export coq > corollary_9.v\n  \
    crosscode prove theorems/corollary-9.toml --export smtlib -m 8 -t 5")]
pub struct Arguments {
    /// The statement, a TOML file
    file: PathBuf,
    /// Where to write the proof [default: beside FILE, with the ending .proof]
    #[arg(long, value_name = "OUT")]
    certificate: Option<PathBuf>,
    /// How long to search
    #[arg(long, value_name = "S", default_value = "20", value_parser = seconds)]
    seconds: Duration,
    /// Write the proof for Coq, or the claim at one m and t for an SMT solver, to standard output
    #[arg(long, value_enum, value_name = "SYSTEM")]
    export: Option<System>,
    #[command(flatten, next_help_heading = "For --export smtlib")]
    ring: RingArguments,
    /// The magnitude of a cross error
    #[arg(short, value_name = "T")]
    t: Option<String>,
    /// The value of another variable of the statement
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum System {
    Coq,
    Smtlib,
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
    /// The numbers of rows and columns that H was read to have.
    shape: Option<(usize, String)>,
    #[serde(skip)]
    statement: &'a Statement,
}

/// Text from a file or its name, with escapes for whatever could redraw or reorder a line.
pub fn printable(text: &str) -> String {
    let shown = |next: char| match next {
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => next.escape_unicode().to_string(),
        _ if next.is_control() => next.escape_debug().to_string(),
        _ => next.to_string(),
    };
    text.chars().map(shown).collect()
}

/// The same for each line of a message.
pub fn printable_failure(failure: Failure) -> Failure {
    Failure { message: failure.message.split('\n').map(printable).join("\n"), ..failure }
}

pub fn read_statement(path: &Path) -> Result<Statement> {
    let source = Source::file(path)?;
    source.text.parse().map_err(|error| source.blame(error))
}

/// Where the proof of a statement lies, unless the user says otherwise.
pub fn proof_beside(statement: &Path) -> PathBuf {
    statement.with_extension("proof")
}

fn print(text: &str) -> Result<Status> {
    to_stdout(|out| out.write_all(text.as_bytes())).map(|()| Status::Done)
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        self.dispatch(output).map_err(printable_failure)
    }

    fn dispatch(&self, output: &Output) -> Result<Status> {
        let has_values =
            self.ring.exponent()?.is_some() || self.t.is_some() || !self.set.is_empty();
        if has_values && self.export != Some(System::Smtlib) {
            let failure = Failure::bad_input("-m, -q, -t and --set go with --export smtlib");
            return Err(failure.hint("to prove the claim at one m or t, say so in `given`"));
        }
        let statement = read_statement(&self.file)?;
        match self.export {
            None => self.prove(&statement, output),
            Some(System::Coq) => self.export_coq(&statement),
            Some(System::Smtlib) => self.export_smtlib(&statement),
        }
    }

    /// Exports the proof beside the statement if that is valid, and otherwise looks for one.
    fn export_coq(&self, statement: &Statement) -> Result<Status> {
        let stored = Source::file(&proof_beside(&self.file)).ok().map(|source| source.text);
        let (verdict, proof) =
            match stored.filter(|text| statement.verify(Some(text)) == Verdict::Proved) {
                Some(text) => (Verdict::Proved, text),
                None => {
                    let attempt = with_progress(|| statement.prove(self.seconds))?;
                    (attempt.verdict, attempt.certificate.unwrap_or_default())
                }
            };
        if let Some(detail) = verdict.detail() {
            let status = if matches!(verdict, Verdict::Refuted(_)) {
                Status::False
            } else {
                Status::Undecided
            };
            return Err(Failure {
                message: format!("there is no proof to export: {detail}"),
                status,
            });
        }
        self.certificate.iter().try_for_each(|target| self.save(target, &proof))?;
        print(&statement.to_coq(&proof)?)
    }

    fn export_smtlib(&self, statement: &Statement) -> Result<Status> {
        let (Some(m), Some(t), None) = (self.ring.exponent()?, &self.t, &self.certificate) else {
            return Err(Failure::bad_input(
                "--export smtlib needs -m M and -t T, and makes no certificate",
            ));
        };
        let t = magnitude(t, Some(&m))?;
        let parameters = Parameters::new().with_m(m.clone()).with_t(t.clone());
        let mut values = vec![("m", m.into()), ("t", t.into())];
        for assignment in &self.set {
            let (name, value) = (assignment
                .split_once('=')
                .map(|(name, value)| (name.trim(), value)))
            .filter(|(name, _)| values.iter().all(|(other, _)| other != name))
            .ok_or_else(|| {
                Failure::bad_input("--set takes NAME=VALUE, for a name that has no value yet")
            })?;
            values.push((name, integer("--set", value, &parameters)?));
        }
        let hinted = |error: crosscode::Error| match error.to_string().contains("has no value") {
            true => Failure::from(error).hint("give it one with --set NAME=VALUE"),
            false => error.into(),
        };
        print(&statement.to_smtlib(&values).map_err(hinted)?)
    }

    fn save(&self, target: &Path, certificate: &str) -> Result<()> {
        if target
            .canonicalize()
            .is_ok_and(|target| self.file.canonicalize().is_ok_and(|file| file == target))
        {
            let failure = Failure::bad_input("the proof would overwrite the statement");
            return Err(failure.hint("name another file with --certificate"));
        }
        to_file(target, |out| out.write_all(certificate.as_bytes()))
    }

    fn prove(&self, statement: &Statement, output: &Output) -> Result<Status> {
        let target = self.certificate.clone().unwrap_or_else(|| proof_beside(&self.file));
        let attempt = with_progress(|| statement.prove(self.seconds))?;
        let mut written = None;
        match attempt.certificate.as_ref().map(|text| self.save(&target, text)) {
            None => {}
            Some(Ok(())) => written = Some(target.display().to_string()),
            Some(Err(failure)) if self.certificate.is_some() => return Err(failure),
            // The verdict stands, even if the statement lies in a folder that is read-only.
            Some(Err(failure)) => terminal::complain("warning", printable(&failure.message)),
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
            shape: statement.shape(),
            statement,
        })?;
        Ok(status)
    }
}

impl Report for Outcome<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_proved = self.counterexample.is_none() && self.reason.is_none();
        let title = printable(self.title);
        let separator = if title.is_empty() { "" } else { ": " };
        writeln!(out, "{title}{separator}{}", terminal::verdict(is_proved, self.verdict))?;
        if let Some((rows, columns)) = &self.shape {
            let columns = match columns.chars().all(char::is_alphanumeric) {
                true => columns.clone(),
                false => format!("({columns})"),
            };
            writeln!(out, "H is a {rows} x {columns} matrix.")?;
        }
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
        self.certificate
            .iter()
            .try_for_each(|path| writeln!(out, "The {kind} is in {}.", printable(path)))
    }
}
