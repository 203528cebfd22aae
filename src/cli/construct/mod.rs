//! `construct`: a code for given parameters.

mod best;

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use crosscode::{Best, BigUint, Code, Construction, Family, Role};
use serde::Serialize;

use crate::cli::arguments::{RingArguments, count, magnitude, required_modulus};
use crate::cli::describe::{Description, InM, Size};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::{Export, Output, Report, as_decimal, brief_natural};
use crate::cli::terminal::with_progress;
use best::{BestCode, Wanted};

/// Construct a code that corrects t
///
/// Without -m, the code is written in m. The JSON is valid input to the other commands.
#[derive(Args)]
#[command(after_help = "Examples:
  crosscode construct cor17 -t 3 -m 4
  crosscode construct best -n 20 -m 8 -t 3
  crosscode construct cor9 -t 1000 --format latex")]
pub struct Arguments {
    /// Which construction
    name: Name,
    /// The magnitude of a cross error
    #[arg(short, value_name = "T")]
    t: String,
    /// The length
    #[arg(short, value_name = "N")]
    n: Option<String>,
    #[command(flatten)]
    ring: RingArguments,
    /// Give the size without the matrices
    #[arg(long)]
    size_only: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    /// Corollary 9: length 2
    Cor9,
    /// Theorem 14: length 2, for t = 2 and 3
    Thm14,
    /// Corollary 17: length 3
    Cor17,
    /// The best known linear code of length N (2 if -n is left out), with its gap to the bound
    Best,
}

#[derive(Serialize)]
struct Constructed<C> {
    construction: String,
    #[serde(serialize_with = "as_decimal")]
    t: BigUint,
    #[serde(flatten)]
    code: C,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let m = self.ring.exponent()?;
        let t = magnitude(&self.t, m.as_ref())?;
        let construction = match self.name {
            Name::Best => return self.best(m.as_ref(), t, output),
            Name::Cor9 => Construction::Corollary9,
            Name::Thm14 => Construction::Theorem14,
            Name::Cor17 => Construction::Corollary17,
        };
        let in_m = construction.in_m(&t)?;
        if self.n.as_ref().map(|n| count("-n", n)).transpose()?.is_some_and(|n| n != in_m.columns())
        {
            return Err(Failure::bad_input(format!(
                "{construction} has only codes of length {}",
                in_m.columns()
            )));
        }
        let name = construction.to_string();
        if m.is_none() {
            let formulas = Family::new(&in_m, Some(&t))?.formulas(Role::ParityCheck)?;
            let code = InM::new(formulas, Role::ParityCheck, self.size_only);
            output.emit(&Constructed { construction: name, t, code })?;
            return Ok(Status::Done);
        }
        let h = construction.parity_check(required_modulus(m.as_ref())?, &t)?;
        let code = Code::new(h.clone(), Role::ParityCheck);
        if self.size_only {
            output.emit(&Constructed { construction: name, t, code: Size::of(&code) })?;
        } else {
            output.emit(&Constructed {
                construction: name,
                t,
                code: Description::of(&code, Some(h))?,
            })?;
        }
        Ok(Status::Done)
    }

    fn best(&self, m: Option<&BigUint>, t: BigUint, output: &Output) -> Result<Status> {
        let n = self.n.as_ref().map_or(Ok(2), |n| count("-n", n))?;
        let modulus = m.map(|m| required_modulus(Some(m))).transpose()?;
        let wanted = match (self.size_only, output.is_export()) {
            (true, _) => Wanted::Size,
            (false, true) => Wanted::ParityCheck,
            (false, false) => Wanted::Everything,
        };
        let best = with_progress(|| Best::new(n, modulus, &t))?;
        let code = with_progress(|| BestCode::new(&best, n, modulus, &t, wanted))?;
        output.emit(&Constructed { construction: best.construction().into(), t, code })?;
        Ok(Status::Done)
    }
}

impl<C: Report> Report for Constructed<C> {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}, for t = {}", self.construction, brief_natural(&self.t))?;
        self.code.write_text(out)
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.code.exports()
    }
}
