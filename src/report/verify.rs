//! `verify`: the kernel's verdict on statements and their proofs.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::render::{Export, Outcome, Page, Render};
use super::source::{Source, printable};
use crate::error::{Error, Result};
use crate::notation::Table;
use crate::progress::{self, stoppable};
use crate::proof::{Statement, Verdict, theorems};

/// The kernel's verdicts on some statements.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verification {
    /// One for each statement.
    pub results: Vec<Judgement>,
}

/// The kernel's verdict on one statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Judgement {
    /// The name of its file.
    pub file: String,
    /// Its title.
    pub title: String,
    /// The verdict.
    pub verdict: Verdict,
}

impl Judgement {
    fn is_accepted(&self) -> bool {
        !matches!(self.verdict, Verdict::Rejected(_))
    }
}

impl Serialize for Judgement {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let object = json!({
            "file": self.file,
            "title": self.title,
            "verdict": self.verdict.word(),
            "detail": self.verdict.detail(),
            "counterexample": self.verdict.counterexample(),
        });
        object.serialize(serializer)
    }
}

/// Checks statement files, and folders of them, against the proofs beside them. Without paths, it
/// checks the built-in theorems. `certificate` names the proof of a single statement.
///
/// # Errors
/// A file that was named cannot be read, or a folder holds no statement.
pub fn verify(paths: &[PathBuf], certificate: Option<&Path>) -> Result<Verification> {
    if certificate.is_some() && !matches!(paths, [path] if !path.is_dir()) {
        return Err(Error::invalid("--certificate goes with exactly one statement file"));
    }
    let mut results = Vec::new();
    if paths.is_empty() {
        results.extend(theorems("").into_iter().map(|theorem| Judgement {
            file: format!("{}.toml", theorem.name),
            title: theorem.title,
            verdict: theorem.verdict,
        }));
    }
    for path in paths {
        match path.is_dir() {
            true => results.extend(stoppable(|| verify_folder(path))?),
            false => results.push(stoppable(|| verify_file(path, certificate))?),
        }
    }
    Ok(Verification { results })
}

/// Where the proof of a statement lies, unless the user says otherwise.
pub(crate) fn proof_beside(statement: &Path) -> PathBuf {
    statement.with_extension("proof")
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
fn verify_file(path: &Path, named_proof: Option<&Path>) -> Result<Judgement> {
    progress::may_stop();
    let statement: Statement = Source::file(path)?.parse()?;
    let proof = named_proof.map_or_else(|| proof_beside(path), Path::to_path_buf);
    let verdict = match Source::file(&proof) {
        Ok(source) => statement.verify(Some(source.text())),
        Err(error) if proof.exists() => Verdict::Rejected(error.to_string()),
        Err(error) if named_proof.is_some() => return Err(error),
        Err(_) => statement.verify(None),
    };
    Ok(Judgement { file: path.display().to_string(), title: statement.title().into(), verdict })
}

fn verify_folder(folder: &Path) -> Result<Vec<Judgement>> {
    let name = folder.display();
    let files = statements_in(folder)
        .map_err(|error| Error::invalid(format!("cannot read {name}: {error}")))?;
    if files.is_empty() {
        return Err(Error::invalid(format!("{name} holds no statement (*.toml)")));
    }
    // One malformed file must not hide the verdicts on the others.
    let entry = |path: &PathBuf| {
        verify_file(path, None).unwrap_or_else(|error| {
            // The cause and its place, without the excerpt that follows them.
            let reason = error.to_string().lines().take(2).map(str::trim).join(" ");
            let verdict = Verdict::Rejected(reason.trim_end_matches(':').into());
            Judgement { file: path.display().to_string(), title: String::new(), verdict }
        })
    };
    Ok(files.iter().map(entry).collect())
}

impl Render for Verification {
    fn judge(&self) -> Outcome {
        Outcome::of_claim(self.results.iter().all(Judgement::is_accepted))
    }

    fn exports(&self) -> Vec<Export<'_>> {
        let mut table = Table::new(["file", "verdict", "detail"]);
        for entry in &self.results {
            table.push([
                &entry.file,
                entry.verdict.word(),
                &entry.verdict.detail().unwrap_or_default(),
            ]);
        }
        vec![Export::Table("results".into(), table)]
    }

    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        for entry in &self.results {
            let verdict = out.verdict(entry.is_accepted(), &format!("{:8}", entry.verdict.word()));
            let detail =
                entry.verdict.detail().map(|detail| format!(": {detail}")).unwrap_or_default();
            writeln!(out, "{verdict}  {}{}", printable(&entry.file), printable(&detail))?;
        }
        let verdicts =
            self.results.iter().map(|entry| entry.verdict.word()).sorted().dedup_with_count();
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
