//! Results on standard output, in the chosen format, and in files.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use clap::ValueEnum;
use crosscode::{BigUint, Matrix, Notation, SymbolicMatrix, Table, brief};
use serde::{Serialize, Serializer};

use super::failure::{Failure, Result};

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Latex,
    Gp,
    Sage,
    Magma,
    Gap,
    Numpy,
    Csv,
}

impl Format {
    fn notation(self) -> Option<Notation> {
        match self {
            Self::Text | Self::Json => None,
            Self::Latex => Some(Notation::Latex),
            Self::Gp => Some(Notation::Gp),
            Self::Sage => Some(Notation::Sage),
            Self::Magma => Some(Notation::Magma),
            Self::Gap => Some(Notation::Gap),
            Self::Numpy => Some(Notation::Numpy),
            Self::Csv => Some(Notation::Csv),
        }
    }
}

/// A command's result. Its serialisation is the JSON.
pub trait Report: Serialize {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()>;

    /// What the formats of other systems write.
    fn exports(&self) -> Vec<Export<'_>> {
        Vec::new()
    }
}

/// A matrix or table, and the name that it is assigned to.
pub enum Export<'a> {
    Matrix(&'static str, &'a Matrix),
    Symbolic(&'static str, &'a SymbolicMatrix),
    Table(String, Table),
}

/// Writes `exports` with a blank line between them.
pub fn write_exports(
    out: &mut dyn Write,
    notation: Notation,
    exports: &[Export],
) -> io::Result<()> {
    for (index, export) in exports.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        match export {
            Export::Matrix(name, matrix) => notation.write_matrix(out, name, matrix)?,
            Export::Symbolic(name, matrix) => notation.write_symbolic(out, name, matrix)?,
            Export::Table(name, table) => notation.write_table(out, name, table)?,
        }
    }
    Ok(())
}

pub struct Output {
    pub format: Format,
}

impl Output {
    pub fn new(format: Format) -> Self {
        Self { format }
    }

    /// Whether only the report's exports will be written.
    pub fn is_export(&self) -> bool {
        self.format.notation().is_some()
    }

    pub fn emit(&self, report: &impl Report) -> Result<()> {
        match self.format {
            Format::Text => to_stdout(|out| report.write_text(out)),
            Format::Json => to_stdout(|out| {
                serde_json::to_writer(&mut *out, report)?;
                writeln!(out)
            }),
            _ => self.export(&report.exports()),
        }
    }

    pub fn export(&self, exports: &[Export]) -> Result<()> {
        if exports.is_empty() {
            return Err(Failure::bad_input(
                "this result has no matrix or table; use --format text or --format json",
            ));
        }
        to_stdout(|out| {
            write_exports(out, self.format.notation().unwrap_or(Notation::Text), exports)
        })
    }
}

/// Runs `write` on buffered standard output. A closed pipe ends it quietly.
pub fn to_stdout(
    write: impl FnOnce(&mut BufWriter<io::StdoutLock>) -> io::Result<()>,
) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Writes a file whole or not at all.
pub fn to_file(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let attempt = || -> io::Result<()> {
        // Follow a link, and keep the mode of a file that is replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let existing = target.metadata().ok();
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            return write(&mut std::fs::OpenOptions::new().write(true).open(&target)?);
        }
        let folder = target
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let mut draft = BufWriter::new(
            tempfile::Builder::new().make_in(folder, |name| std::fs::File::create_new(name))?,
        );
        write(&mut draft)?;
        let draft = draft.into_inner()?;
        if let Some(found) = existing {
            draft.as_file().set_permissions(found.permissions())?;
        }
        draft.persist(&target)?;
        Ok(())
    };
    attempt()
        .map_err(|error| Failure::bad_input(format!("cannot write {}: {error}", path.display())))
}

/// For `serialize_with`: a number that may be huge, or an expression, as a string.
pub fn as_decimal<S: Serializer>(
    value: &impl std::fmt::Display,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

pub fn brief_natural(value: &BigUint) -> String {
    brief(&value.clone().into())
}
