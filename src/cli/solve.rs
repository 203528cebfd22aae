//! `solve`: all x with x·Aᵀ = b.

use std::ffi::OsString;
use std::io::{self, Write};

use clap::Args;
use crosscode::{Matrix, Notation, Role};
use serde::{Serialize, Serializer};

use super::arguments::{Loaded, MatrixArguments};
use super::failure::{Result, Status};
use super::output::{Export, Output, Report, write_exports};
use super::source::Source;
use super::terminal::with_progress;

/// Solve x*A^T = b, even when pivots are zero divisors
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode solve '[2 2 2; 0 4 -2]' '[4 8]' -m 4")]
pub struct Arguments {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// The vector b, with one entry for each row of MATRIX
    vector: OsString,
}

#[derive(Serialize)]
struct Solutions {
    m: u32,
    n: usize,
    #[serde(serialize_with = "as_vector")]
    solution: Option<Matrix>,
    kernel: Matrix,
}

fn as_vector<S: Serializer>(
    row: &Option<Matrix>,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    let entries = |row: &Matrix| -> Vec<String> {
        row.to_rows().concat().iter().map(ToString::to_string).collect()
    };
    row.as_ref().map(entries).serialize(serializer)
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let mut matrix = self.matrix.load(Role::ParityCheck)?;
        let mut vector =
            Loaded::read(Source::open(&self.vector)?, Role::ParityCheck, matrix.m.clone())?;
        (matrix.m, vector.t) = (vector.m.clone(), matrix.t.clone());
        let (a, b) = (matrix.evaluate()?, vector.evaluate()?);
        let found = with_progress(|| a.solve(&b))?;
        let status = Status::of_claim(found.particular.is_some());
        output.emit(&Solutions {
            m: a.modulus().exponent(),
            n: a.columns(),
            solution: found.particular,
            kernel: found.kernel,
        })?;
        Ok(status)
    }
}

impl Report for Solutions {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let summary = match (&self.solution, self.kernel.rows()) {
            (None, _) => "There is no solution. The rows of K span the kernel.",
            (Some(_), 0) => "The only solution is x.",
            (Some(_), _) => "The solutions are x plus any combination of the rows of K.",
        };
        writeln!(out, "{summary}\n")?;
        write_exports(out, Notation::Text, &self.exports())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        let solution = self.solution.iter().map(|row| Export::Matrix("x", row));
        solution.chain([Export::Matrix("K", &self.kernel)]).collect()
    }
}
