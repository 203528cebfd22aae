//! `invert` and `determinant`: questions about a square matrix.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::Serialize;

use super::Subject;
use super::render::{Export, Outcome, Page, Render, as_text};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::notation::Notation;

const SINGULAR: &str = "There is no inverse, since the determinant is even.";

/// The inverse of a matrix.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Inverse {
    m: u32,
    n: usize,
    /// `None` if the determinant is even.
    pub inverse: Option<Matrix>,
}

/// The determinant of a matrix.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Determinant {
    m: u32,
    n: usize,
    /// In [0, 2^m).
    #[serde(serialize_with = "as_text")]
    pub determinant: BigUint,
    /// The same, for other systems to read in their ring.
    #[serde(skip)]
    as_matrix: Matrix,
}

/// The inverse, if there is one.
///
/// # Errors
/// The subject cannot be evaluated, is not square, or is past a limit beside its inverse.
pub fn invert(subject: &Subject) -> Result<Inverse> {
    let a = subject.evaluate()?;
    Ok(Inverse { m: a.modulus().exponent(), n: a.columns(), inverse: a.inverse()? })
}

/// The determinant.
///
/// # Errors
/// The subject cannot be evaluated, or is not square.
pub fn determinant(subject: &Subject) -> Result<Determinant> {
    let a = subject.evaluate()?;
    let determinant = a.determinant()?;
    let as_matrix = Matrix::from_rows(a.modulus(), [[determinant.clone()]])?;
    Ok(Determinant { m: a.modulus().exponent(), n: a.columns(), determinant, as_matrix })
}

impl Render for Inverse {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        match self.inverse {
            Some(_) => out.write_exports(Notation::Text, &self.exports()),
            None => writeln!(out, "{SINGULAR}"),
        }
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.inverse.iter().map(|inverse| Export::Matrix("B", inverse)).collect()
    }

    fn lack(&self) -> Option<String> {
        self.inverse.is_none().then(|| SINGULAR.into())
    }

    fn judge(&self) -> Outcome {
        Outcome::of_claim(self.inverse.is_some())
    }
}

impl Render for Determinant {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        writeln!(out, "{}", self.as_matrix.modulus().brief(self.determinant.clone()))
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Export::Matrix("d", &self.as_matrix)]
    }
}
