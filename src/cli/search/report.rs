//! The result of `search`.

use std::io::{self, Write};

use crosscode::{BigUint, Code, Found, Notation, Question, Role};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::cli::describe::{NOT_RECHECKED, cyclic_group, word_count};
use crate::cli::output::{Export, Report, brief_natural, write_exports};
use crate::cli::terminal::verdict;

/// Where the code came from.
#[derive(Clone, Copy)]
pub enum Ending {
    Searched,
    Read,
}

pub struct Searched<'a> {
    question: &'a Question,
    t: BigUint,
    found: Found,
    ending: Ending,
    /// log₂ of the number of words, if the code is linear.
    log2_size: Option<u64>,
}

impl<'a> Searched<'a> {
    pub fn new(question: &'a Question, t: BigUint, found: Found, ending: Ending) -> Self {
        let log2_size = match question {
            Question::Nonlinear(_) => None,
            Question::Length(_) => Some(found.value),
            _ => Some(Code::new(found.matrix.clone(), Role::ParityCheck).log2_size()),
        };
        Self { question, t, found, ending, log2_size }
    }

    fn m(&self) -> u32 {
        self.found.matrix.modulus().exponent()
    }

    fn n(&self) -> usize {
        self.found.matrix.columns()
    }

    fn redundancy(&self, log2_size: u64) -> u64 {
        self.n() as u64 * u64::from(self.m()) - log2_size
    }

    /// What no code can beat, in words.
    fn bound(&self) -> String {
        let bound = self.found.upper_bound;
        match self.question {
            Question::Length(_) => format!("no linear code has more than {}", word_count(bound)),
            Question::Nonlinear(_) => format!("no code has more than {}", words(bound)),
            Question::Redundancy(bits) => {
                format!("no linear code with at most 2^{bits} syndromes is longer than {bound}")
            }
            _ => format!("no code in this group is longer than {bound}"),
        }
    }
}

fn words(count: u64) -> String {
    if count == 1 { "1 word".into() } else { format!("{count} words") }
}

impl Serialize for Searched<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Found { matrix, value, upper_bound, is_checked, .. } = &self.found;
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("m", &self.m())?;
        map.serialize_entry("t", &self.t.to_string())?;
        map.serialize_entry("n", &self.n())?;
        if let Some(log2_size) = self.log2_size {
            map.serialize_entry("parity_check", matrix)?;
            map.serialize_entry("log2_size", &log2_size)?;
            map.serialize_entry("redundancy", &self.redundancy(log2_size))?;
            map.serialize_entry("upper_bound", upper_bound)?;
        } else {
            map.serialize_entry("words", matrix)?;
            map.serialize_entry("size", &value.to_string())?;
            map.serialize_entry("upper_bound", &upper_bound.to_string())?;
        }
        map.serialize_entry("optimal", &self.found.is_optimal())?;
        map.serialize_entry("checked", is_checked)?;
        map.end()
    }
}

impl Report for Searched<'_> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let (n, ring, t) = (self.n(), cyclic_group(self.m()), brief_natural(&self.t));
        if n == 0 {
            return writeln!(out, "No code: a column needs order above 2t, and none has that here");
        }
        let size = match self.log2_size {
            Some(bits) => {
                format!("{}, {} bits of redundancy", word_count(bits), self.redundancy(bits))
            }
            None => words(self.found.value),
        };
        writeln!(out, "A code of length {n} over {ring}, for t = {t}: {size}")?;
        if self.found.is_optimal() {
            writeln!(out, "{}: {}", verdict(true, "Optimal"), self.bound())?;
        } else {
            let cause = match (self.ending, self.found.is_out_of_reach) {
                (Ending::Read, _) => "a solver's claim is not checked",
                (_, true) => "the search stops at 15 bits of redundancy",
                (_, false) => "the search did not finish",
            };
            writeln!(out, "Not proved optimal ({cause}): {}", self.bound())?;
        }
        if !self.found.is_checked {
            writeln!(out, "{NOT_RECHECKED}")?;
        }
        writeln!(out)?;
        write_exports(out, Notation::Text, &self.exports())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Export::Matrix(if self.log2_size.is_some() { "H" } else { "W" }, &self.found.matrix)]
    }
}
