//! `form`: the Howell, Hermite and Smith forms.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use crosscode::{Form, Matrix, Notation, Role};
use serde::Serialize;

use super::arguments::MatrixArguments;
use super::failure::{Result, Status};
use super::output::{Export, Output, Report, write_exports};
use super::terminal::with_progress;

/// Compute the Howell, Hermite or Smith form of a matrix
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode form smith '[4 2 6; 4 5 6; 0 0 2]' -m 3 --transform")]
pub struct Arguments {
    /// Which form
    form: Name,
    #[command(flatten)]
    matrix: MatrixArguments,
    /// Also give U, and for the Smith form V, with U*A*V equal to the form
    #[arg(long)]
    transform: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    Howell,
    Hermite,
    Smith,
}

#[derive(Serialize)]
struct Forms {
    m: u32,
    n: usize,
    form: Matrix,
    #[serde(skip_serializing_if = "Option::is_none")]
    left: Option<Matrix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    right: Option<Matrix>,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let matrix = self.matrix.load(Role::ParityCheck)?.evaluate()?;
        let form = match self.form {
            Name::Howell => Form::Howell,
            Name::Hermite => Form::Hermite,
            Name::Smith => Form::Smith,
        };
        let (form, left, right) = with_progress(|| {
            if self.transform {
                matrix.transformed(form).map(|all| (all.form, Some(all.left), all.right))
            } else {
                matrix.normal_form(form).map(|form| (form, None, None))
            }
        })?;
        output.emit(&Forms {
            m: matrix.modulus().exponent(),
            n: matrix.columns(),
            form,
            left,
            right,
        })?;
        Ok(Status::Done)
    }
}

impl Report for Forms {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.left.is_some() {
            writeln!(out, "U*A{} = F, with\n", if self.right.is_some() { "*V" } else { "" })?;
        }
        write_exports(out, Notation::Text, &self.exports())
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
