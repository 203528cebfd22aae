//! `check`: what a code corrects, and which of the paper's conditions its matrix meets.

mod conditions;
mod every_m;
mod one_m;
mod words;

use clap::Args;
use crosscode::Theorem;

use super::arguments::MatrixArguments;
use super::failure::{Failure, Result, Status};
use super::output::Output;

/// Decide whether H corrects cross errors, and check the conditions of Theorems 8 and 16
///
/// Without -t, find the largest t. Without -m, decide every m at once. For a matrix written in m,
/// -m may be far too large to store.
#[derive(Args)]
#[command(after_help = "Examples:
  crosscode check '[2 2; 0 4]' -m 4 -t 3 --theorem 8
  crosscode check '[-3*2^(m-4), 2^(m-4)]' -t 2
  crosscode check '[1 0; 4 1; 6 6; 0 3; 3 4]' --words -m 3 -t 2")]
pub struct Arguments {
    #[command(flatten)]
    matrix: MatrixArguments,
    /// Also check each condition of Theorem 8 or 16 (18 and 24 in the paper's source)
    #[arg(long, value_name = "8|16", value_parser = theorem)]
    theorem: Option<Theorem>,
    /// The rows of MATRIX are all the words of a code, linear or not
    #[arg(long, conflicts_with = "theorem")]
    words: bool,
}

fn theorem(number: &str) -> std::result::Result<Theorem, &'static str> {
    match number {
        "8" | "18" => Ok(Theorem::Eight),
        "16" | "24" => Ok(Theorem::Sixteen),
        _ => Err(
            "the theorems with conditions are 8 and 16, labelled 18 and 24 in the paper's source",
        ),
    }
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let (loaded, is_list) = self.matrix.load_code_or_words(self.words)?;
        if self.theorem.is_some() {
            loaded.required_t()?;
            if is_list {
                return Err(Failure::bad_input(
                    "the theorems are about a matrix H, not a list of words",
                ));
            }
        }
        match (is_list, &loaded.m, &loaded.t) {
            (true, ..) => words::run(&loaded, output),
            (false, None, Some(t)) => every_m::run(&loaded, t, self.theorem, output),
            (false, _, Some(t)) => one_m::at_magnitude(&loaded, t, self.theorem, output),
            (false, _, None) => one_m::largest_magnitude(&loaded, output),
        }
    }
}
