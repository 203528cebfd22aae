//! `verify`: the kernel's verdict on statements and their proofs.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use crosscode::{Counterexample, Table, Verdict, theorems};
use itertools::Itertools;
use serde::Serialize;

use super::failure::{Failure, Result, Status};
use super::output::{Export, Output, Report};
use super::prove::{printable, printable_failure, proof_beside, read_statement};
use super::source::Source;
use super::terminal;

/// Check proofs with the kernel alone
#[derive(Args)]
#[command(
    after_help = "Examples:\n  crosscode verify\n  crosscode verify theorems/corollary-9.toml"
)]
pub struct Arguments {
    /// Statement files, or folders of them [default: the built-in theorems]
    #[arg(value_name = "FILE|FOLDER")]
    paths: Vec<PathBuf>,
    /// The proof of a single statement [default: beside it, with the ending .proof]
    #[arg(long, value_name = "IN")]
    certificate: Option<PathBuf>,
}

#[derive(Serialize)]
struct Results {
    results: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    file: String,
    title: String,
    verdict: &'static str,
    /// The counterexample in words, the range that was checked, or the reason for the rejection.
    detail: Option<String>,
    counterexample: Option<Counterexample>,
    #[serde(skip)]
    is_accepted: bool,
}

impl Entry {
    fn new(file: String, title: String, verdict: Verdict) -> Self {
        let (word, detail) = (verdict.word(), verdict.detail());
        let is_accepted = !matches!(verdict, Verdict::Rejected(_));
        let counterexample = if let Verdict::Refuted(found) = verdict { Some(found) } else { None };
        Self { file, title, verdict: word, detail, counterexample, is_accepted }
    }
}

/// The statements under `folder`, hidden ones aside. Links to folders are not followed.
fn statements_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries: Vec<_> = folder.read_dir()?.try_collect()?;
    let mut found = Vec::new();
    for entry in entries.iter().sorted_by_key(|entry| entry.path().with_extension("")) {
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        } else if entry.file_type()?.is_dir() {
            found.extend(statements_in(&path)?);
        } else if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("toml")) {
            found.push(path);
        }
    }
    Ok(found)
}

/// Fails only if the statement cannot be read, or a proof that was named is not there.
fn verify_file(path: &Path, named_proof: Option<&Path>) -> Result<Entry> {
    let statement = read_statement(path)?;
    let proof = named_proof.map_or_else(|| proof_beside(path), Path::to_path_buf);
    let verdict = match Source::file(&proof) {
        Ok(source) => statement.verify(Some(&source.text)),
        Err(failure) if proof.exists() => Verdict::Rejected(failure.message),
        Err(failure) if named_proof.is_some() => return Err(failure),
        Err(_) => statement.verify(None),
    };
    Ok(Entry::new(path.display().to_string(), statement.title().into(), verdict))
}

fn verify_folder(folder: &Path) -> Result<Vec<Entry>> {
    let name = folder.display();
    let files = statements_in(folder)
        .map_err(|error| Failure::bad_input(format!("cannot read {name}: {error}")))?;
    if files.is_empty() {
        return Err(Failure::bad_input(format!("{name} holds no statement (*.toml)")));
    }
    // One malformed file must not hide the verdicts on the others.
    let entry = |path: &PathBuf| {
        verify_file(path, None).unwrap_or_else(|failure| {
            // The cause and its place, without the excerpt that follows them.
            let reason = failure.message.lines().take(2).map(str::trim).join(" ");
            Entry::new(
                path.display().to_string(),
                String::new(),
                Verdict::Rejected(reason.trim_end_matches(':').into()),
            )
        })
    };
    Ok(files.iter().map(entry).collect())
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        self.verify(output).map_err(printable_failure)
    }

    fn verify(&self, output: &Output) -> Result<Status> {
        if self.certificate.is_some() && !matches!(&self.paths[..], [path] if !path.is_dir()) {
            return Err(Failure::bad_input("--certificate goes with exactly one statement file"));
        }
        let mut results = Vec::new();
        if self.paths.is_empty() {
            let built_in = theorems("").into_iter();
            results.extend(
                built_in.map(|t| Entry::new(format!("{}.toml", t.name), t.title, t.verdict)),
            );
        }
        for path in &self.paths {
            match path.is_dir() {
                true => results.extend(verify_folder(path)?),
                false => results.push(verify_file(path, self.certificate.as_deref())?),
            }
        }
        let status = Status::of_claim(results.iter().all(|entry| entry.is_accepted));
        output.emit(&Results { results })?;
        Ok(status)
    }
}

impl Report for Results {
    fn exports(&self) -> Vec<Export<'_>> {
        let mut table = Table::new(["file", "verdict", "detail"]);
        for entry in &self.results {
            table.push([&entry.file, entry.verdict, entry.detail.as_deref().unwrap_or_default()]);
        }
        vec![Export::Table("results".into(), table)]
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        for entry in &self.results {
            let verdict = terminal::verdict(entry.is_accepted, &format!("{:8}", entry.verdict));
            let detail =
                entry.detail.as_ref().map(|detail| format!(": {detail}")).unwrap_or_default();
            writeln!(out, "{verdict}  {}{}", printable(&entry.file), printable(&detail))?;
        }
        let verdicts = self.results.iter().map(|entry| entry.verdict).sorted().dedup_with_count();
        if self.results.len() > 1 {
            writeln!(
                out,
                "\n{}",
                verdicts.map(|(count, verdict)| format!("{count} {verdict}")).join(", ")
            )?;
        }
        Ok(())
    }
}
