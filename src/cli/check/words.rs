//! `check --words`: a plain list of words.

use std::io::{self, Write};

use crosscode::{BigUint, Matrix, Overlap, WordList};
use itertools::Itertools;
use serde::Serialize;

use crate::cli::arguments::Loaded;
use crate::cli::failure::{Result, Status};
use crate::cli::output::{Output, Report, brief_natural};
use crate::cli::terminal::{self, with_progress};
use crate::cli::witness::ShownError;

#[derive(Serialize)]
struct Checked {
    size: String,
    #[serde(flatten)]
    answer: Answer,
    /// The first word plus the first error is the second word plus the second error.
    witness: Option<[ShownError; 2]>,
    witness_rows: Option<[usize; 2]>,
    #[serde(skip)]
    t: BigUint,
    #[serde(skip)]
    words: Matrix,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum Answer {
    Corrects(bool),
    LargestT(String),
}

pub fn run(loaded: &Loaded, output: &Output) -> Result<Status> {
    let words = loaded.evaluate()?;
    let list = WordList::new(words.clone());
    let (t, overlap): (BigUint, Option<Overlap>) = with_progress(|| match &loaded.t {
        Some(t) => list.overlap(t).map(|overlap| (t.clone(), overlap)),
        None => list.largest_magnitude(),
    })?;
    let answer = if loaded.t.is_some() {
        Answer::Corrects(overlap.is_none())
    } else {
        Answer::LargestT(t.to_string())
    };
    let status = Status::of_claim(!matches!(answer, Answer::Corrects(false)));
    let (witness, witness_rows) =
        overlap.map(|overlap| (overlap.errors.map(ShownError), overlap.words)).unzip();
    output.emit(&Checked {
        size: words.rows().to_string(),
        answer,
        witness,
        witness_rows,
        t,
        words,
    })?;
    Ok(status)
}

impl Report for Checked {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (size, t) = (&self.size, brief_natural(&self.t));
        match self.answer {
            Answer::Corrects(true) => writeln!(
                out,
                "The code of size {size} {} t = {t}.",
                terminal::verdict(true, "corrects")
            )?,
            Answer::Corrects(false) => writeln!(
                out,
                "The code of size {size} {} t = {t}.",
                terminal::verdict(false, "does not correct")
            )?,
            Answer::LargestT(_) => {
                writeln!(out, "The largest t that the code of size {size} corrects is {t}.")?
            }
        }
        if let (Some([ShownError(first), ShownError(second)]), Some(rows)) =
            (&self.witness, self.witness_rows)
        {
            let entry = |i: usize, j: usize| self.words.modulus().brief(self.words.entry(i, j));
            let [v, w] = rows.map(|i| (0..self.words.columns()).map(|j| entry(i, j)).join(", "));
            if v == w {
                writeln!(out, "({v}) is listed twice, in rows {} and {}.", rows[0], rows[1])?;
            } else {
                writeln!(out, "({v}) with {first} is also ({w}) with {second}.")?;
            }
        }
        Ok(())
    }
}
