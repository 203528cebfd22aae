//! How a report is written: as text, as JSON, or for another system.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use num_bigint::BigUint;
use serde::{Serialize, Serializer};

use crate::matrix::Matrix;
use crate::notation::{Corners, Notation, Table};
use crate::symbolic::{SymbolicMatrix, brief};

/// Past this, a derived matrix would fill more than a screen of text.
const MAX_SHOWN_ENTRIES: usize = 64 * 64;

/// A way to write a [`Report`]. All but text and JSON give only its matrices or tables, as the
/// [`Notation`] of the same name does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is named after its system")]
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
    pub(crate) fn notation(self) -> Option<Notation> {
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

/// What a report comes to. The command's exit status is its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Outcome {
    /// The job is done, or the claim holds.
    Done = 0,
    /// The claim is false, there is no solution, or a word cannot be decoded.
    False = 1,
    /// Neither a proof nor a counterexample was found.
    Undecided = 3,
}

impl Outcome {
    pub(crate) fn of_claim(holds: bool) -> Self {
        if holds { Self::Done } else { Self::False }
    }
}

/// The answer to a question. Its serialisation is the command's JSON.
pub trait Report: Serialize + Render {
    /// Whether the claim holds, for a question that makes one.
    fn outcome(&self) -> Outcome {
        self.judge()
    }

    /// Writes it in `format`.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::Unsupported`] if the format is for matrices and tables
    /// and this answer has none.
    fn write(&self, out: &mut dyn Write, format: Format) -> io::Result<()> {
        match format.notation() {
            None if format == Format::Text => self.write_text(&mut Page::plain(out)),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, out);
                serde_json::to_writer(&mut out, self)?;
                writeln!(out).and_then(|()| out.flush())
            }
            Some(notation) => match &self.exports()[..] {
                [] if self.lack().is_some() => Ok(()),
                [] => Err(io::Error::new(io::ErrorKind::Unsupported, "it has no matrix or table")),
                _ if format == Format::Csv => self.write_csv(&mut Page::plain(out)),
                _ if format == Format::Latex => self.write_latex(&mut Page::plain(out)),
                exports => Page::plain(out).write_exports(notation, exports),
            },
        }
    }

    /// What was not found, in words. A format for matrices has no place to say it.
    fn missing(&self) -> Option<String> {
        self.lack()
    }

    /// The answer for people.
    fn to_text(&self) -> String {
        written(|out| self.write(out, Format::Text))
    }

    /// Its matrices or tables in LaTeX. An answer that has none gives its text, as a table.
    fn to_latex(&self) -> String {
        written(|out| {
            if self.exports().is_empty() {
                let text = self.to_text();
                let mut table = Table::new(text.lines().take(1));
                text.lines().skip(1).for_each(|line| table.push([line]));
                return Notation::Latex.write_table(out, "answer", &table);
            }
            self.write(out, Format::Latex)
        })
    }
}

impl<T: Serialize + Render> Report for T {}

fn written(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&bytes).into_owned()
}

/// What each kind of report has to say. It cannot be named outside the crate.
pub trait Render {
    fn write_text(&self, out: &mut Page) -> io::Result<()>;

    /// What the formats of other systems write.
    fn exports(&self) -> Vec<Export<'_>> {
        Vec::new()
    }

    fn write_csv(&self, out: &mut Page) -> io::Result<()> {
        out.write_exports(Notation::Csv, &self.exports())
    }

    fn write_latex(&self, out: &mut Page) -> io::Result<()> {
        out.write_exports(Notation::Latex, &self.exports())
    }

    fn lack(&self) -> Option<String> {
        None
    }

    fn judge(&self) -> Outcome {
        Outcome::Done
    }
}

/// Lets an enum of reports render as whichever it holds.
macro_rules! render_variants {
    ($name:ident: $($variant:ident),*) => {
        impl $crate::report::render::Render for $name {
            fn write_text(&self, out: &mut $crate::report::render::Page) -> std::io::Result<()> {
                match self { $(Self::$variant(inner) => inner.write_text(out)),* }
            }

            fn exports(&self) -> Vec<$crate::report::render::Export<'_>> {
                match self { $(Self::$variant(inner) => inner.exports()),* }
            }

            fn judge(&self) -> $crate::report::Outcome {
                match self { $(Self::$variant(inner) => inner.judge()),* }
            }
        }
    };
}
pub(super) use render_variants;

/// A matrix or table, and the name that it is assigned to.
pub enum Export<'a> {
    Matrix(&'static str, &'a Matrix),
    Symbolic(&'static str, &'a SymbolicMatrix),
    Table(String, Table),
}

/// Where text goes, and how a verdict is marked there.
pub struct Page<'a> {
    pub(crate) out: &'a mut dyn Write,
    pub(crate) mark: fn(bool, &str) -> String,
}

impl<'a> Page<'a> {
    fn plain(out: &'a mut dyn Write) -> Self {
        Self { out, mark: |_, text| text.into() }
    }

    pub(super) fn verdict(&self, is_good: bool, text: &str) -> String {
        (self.mark)(is_good, text)
    }

    /// Writes a matrix that was derived. Of a large one it writes the corners, and that `format`
    /// has all of it.
    pub(super) fn write_derived(&mut self, matrix: Export, format: &str) -> io::Result<()> {
        let (name, corners) = match matrix {
            Export::Matrix(name, matrix) => (name, Corners::of_matrix(matrix)),
            Export::Symbolic(name, matrix) => (name, Corners::of_symbolic(matrix)),
            Export::Table(..) => return self.write_exports(Notation::Text, &[matrix]),
        };
        let (rows, columns) = corners.whole_shape();
        if rows * columns <= MAX_SHOWN_ENTRIES {
            return self.write_exports(Notation::Text, &[matrix]);
        }
        corners.write(self.out, name)?;
        writeln!(self, "{name} is {rows} x {columns}; --format {format} gives all of it.")
    }

    /// Writes `exports` with a blank line between them.
    pub(super) fn write_exports(
        &mut self,
        notation: Notation,
        exports: &[Export],
    ) -> io::Result<()> {
        for (index, export) in exports.iter().enumerate() {
            if index > 0 {
                writeln!(self)?;
            }
            match export {
                Export::Matrix(name, matrix) => notation.write_matrix(self.out, name, matrix)?,
                Export::Symbolic(name, matrix) => {
                    notation.write_symbolic(self.out, name, matrix)?
                }
                Export::Table(name, table) => notation.write_table(self.out, name, table)?,
            }
        }
        Ok(())
    }
}

impl Write for Page<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// For `serialize_with`: a number that may be huge, or an expression, as a string.
pub(super) fn as_text<S: Serializer>(
    value: &impl Display,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}

pub(super) fn brief_natural(value: &BigUint) -> String {
    brief(&value.clone().into())
}
