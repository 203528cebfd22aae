//! `form`: the Howell, Hermite and Smith forms.

use std::io::{self, Write};

use serde::Serialize;

use super::Subject;
use super::render::{Export, Page, Render};
use crate::error::Result;
use crate::matrix::{Form, Matrix};
use crate::notation::Notation;

/// A normal form F of a matrix A.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct NormalForm {
    m: u32,
    n: usize,
    /// F.
    pub form: Matrix,
    /// U, with U·A·V = F.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left: Option<Matrix>,
    /// V, for the Smith form.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub right: Option<Matrix>,
}

/// A normal form, with its transforms if they are asked for.
///
/// # Errors
/// The subject cannot be evaluated, or a matrix would be past a limit.
pub fn form(subject: &Subject, form: Form, with_transforms: bool) -> Result<NormalForm> {
    let matrix = subject.evaluate()?;
    let (form, left, right) = match with_transforms {
        true => matrix.transformed(form).map(|all| (all.form, Some(all.left), all.right))?,
        false => (matrix.normal_form(form)?, None, None),
    };
    Ok(NormalForm { m: matrix.modulus().exponent(), n: matrix.columns(), form, left, right })
}

impl Render for NormalForm {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        if self.left.is_some() {
            writeln!(out, "U*A{} = F, with\n", if self.right.is_some() { "*V" } else { "" })?;
        }
        out.write_exports(Notation::Text, &self.exports())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        let matrices =
            [("F", Some(&self.form)), ("U", self.left.as_ref()), ("V", self.right.as_ref())];
        matrices
            .into_iter()
            .filter_map(|(name, matrix)| Some(Export::Matrix(name, matrix?)))
            .collect()
    }
}
