//! A working copy of the input that readers blank in place, and what they learn from it.

use std::borrow::Cow;
use std::iter::repeat_n;
use std::ops::Range;

use num_bigint::BigUint;
use regex::Regex;

use crate::error::{Error, Result};
use crate::ring::Modulus;
use crate::symbolic::{Expr, Parameters, is_line_end};

/// A regular expression that is compiled on first use. `\d` and `\w` are ASCII, `\h` is a
/// space within a line, and `\<` is a word boundary.
macro_rules! pattern {
    ($source:expr) => {{
        static PATTERN: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| $crate::notation::read::draft::compile($source));
        &*PATTERN
    }};
}
pub(super) use pattern;

pub(super) fn compile(source: &str) -> Regex {
    let classes = [
        (r"\\", r"\x5c"),
        (r"\d", "[0-9]"),
        (r"\w", "[0-9A-Za-z_]"),
        (r"\h", "[ \t\u{a0}]"),
        (r"\<", r"(?-u:\b)"),
    ];
    let ascii =
        classes.iter().fold(source.to_owned(), |text, (short, long)| text.replace(short, long));
    Regex::new(&format!("(?mR){ascii}")).expect("the patterns are constants, each run by a test")
}

pub(super) struct Draft<'a>(Cow<'a, str>);

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self(text.into())
    }

    pub(super) fn text(&self) -> &str {
        &self.0
    }

    /// Writes `with`, which must be no longer than `span`, and pads with spaces.
    pub(super) fn overwrite(&mut self, span: Range<usize>, with: &str) {
        let padded: String = with.chars().chain(repeat_n(' ', span.len() - with.len())).collect();
        self.0.to_mut().replace_range(span, &padded);
    }

    pub(super) fn blank(&mut self, span: Range<usize>) {
        self.overwrite(span, "");
    }

    /// Overwrites every match of `pattern`.
    pub(super) fn replace(&mut self, pattern: &Regex, with: &str) {
        for span in self.matches(pattern) {
            self.overwrite(span, with);
        }
    }

    pub(super) fn matches(&self, pattern: &Regex) -> Vec<Range<usize>> {
        pattern.find_iter(&self.0).map(|found| found.range()).collect()
    }

    /// From `start` to the end of its line.
    pub(super) fn line_from(&self, start: usize) -> Range<usize> {
        start..self.0[start..].find(is_line_end).map_or(self.0.len(), |length| start + length)
    }

    /// The lines from `start` on that are not blank.
    pub(super) fn lines_from(&self, start: usize) -> impl Iterator<Item = Range<usize>> {
        let lines = self.0[start..].split(is_line_end).filter(|line| !line.trim().is_empty());
        lines.map(|line| span_in(&self.0, line))
    }
}

/// Where `part`, a slice of `whole`, lies in it.
pub(super) fn span_in(whole: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr() as usize - whole.as_ptr() as usize;
    start..start + part.len()
}

/// What the input says beside its entries.
#[derive(Default)]
pub(super) struct Facts {
    pub(super) modulus: Option<Modulus>,
    pub(super) t: Option<BigUint>,
    pub(super) name: Option<String>,
    pub(super) shape: Option<Shape>,
    pub(super) transposed: bool,
}

/// Dimensions that the input declares.
pub(super) struct Shape {
    pub(super) rows: Option<usize>,
    pub(super) columns: Option<usize>,
    pub(super) span: Range<usize>,
}

impl Facts {
    /// Notes a modulus q. One written as `2^m` or `q` says nothing about its size.
    pub(super) fn note_order(&mut self, q: &Expr) -> Result<()> {
        if q.find_variable(&|_| true).is_some() && matches!(q.to_string().as_str(), "2^m" | "q") {
            return Ok(());
        }
        self.note_modulus(Modulus::from_order(&q.evaluate(&Parameters::new())?), q)
    }

    pub(super) fn note_exponent(&mut self, m: &Expr) -> Result<()> {
        self.note_modulus(Modulus::new(m.evaluate(&Parameters::new())?), m)
    }

    pub(super) fn note_magnitude(&mut self, t: &Expr) -> Result<()> {
        let value = t.evaluate(&Parameters::new())?.to_biguint();
        self.t =
            Some(value.ok_or_else(|| Error::invalid("t must be at least 1").at(t.span.clone()))?);
        Ok(())
    }

    fn note_modulus(&mut self, modulus: Result<Modulus>, place: &Expr) -> Result<()> {
        let modulus = modulus.map_err(|error| error.at(place.span.clone()))?;
        match self.modulus.replace(modulus) {
            Some(other) if other != modulus => {
                Err(Error::invalid(format!("the input has two moduli, {other} and {modulus}"))
                    .at(place.span.clone()))
            }
            _ => Ok(()),
        }
    }
}

/// A number of rows or columns.
pub(super) fn dimension(expr: &Expr) -> Result<usize> {
    usize::try_from(expr.evaluate(&Parameters::new())?).map_err(|_| {
        Error::invalid("this is not a possible number of rows or columns").at(expr.span.clone())
    })
}
