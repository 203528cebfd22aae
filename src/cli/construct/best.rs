//! `construct best`: the best known code, in as much detail as its size allows.

use std::io::{self, Write};

use crosscode::{
    Best, BigUint, Code, ErrorKind, Expr, Family, Matrix, Modulus, Notation, Role, SymbolicMatrix,
};
use serde::Serialize;

use crate::cli::describe::{Description, InM, NOT_RECHECKED, Size};
use crate::cli::failure::Result;
use crate::cli::output::{Export, Report, as_decimal, write_exports};
use crate::cli::terminal::verdict;

/// G is derived if it has at most this many 64-bit words.
const GENERATOR_WORDS: f64 = (1 << 22) as f64;
/// H is given in numbers if writing them in decimal takes at most about this many word products.
const DECIMAL_COST: f64 = (1 << 28) as f64;

#[derive(Serialize)]
pub struct BestCode {
    redundancy: u64,
    /// The most bits of redundancy that another linear code could save.
    gap: u64,
    optimal: bool,
    checked: bool,
    #[serde(flatten)]
    code: Detail,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Detail {
    Full(Description),
    FullInM(InM),
    Long {
        #[serde(flatten)]
        size: Size,
        #[serde(skip_serializing_if = "Option::is_none")]
        parity_check: Option<Checks>,
    },
    LongInM {
        n: usize,
        from: u64,
        #[serde(serialize_with = "as_decimal")]
        log2_size: Expr,
        #[serde(skip_serializing_if = "Option::is_none")]
        parity_check: Option<Checks>,
    },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Checks {
    Numbers(Matrix),
    InM(SymbolicMatrix),
}

/// How much of a code is wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Size,
    ParityCheck,
    Everything,
}

impl BestCode {
    pub fn new(
        best: &Best,
        n: usize,
        modulus: Option<Modulus>,
        t: &BigUint,
        wanted: Wanted,
    ) -> Result<Self> {
        let code = match modulus {
            Some(modulus) => Detail::at(best, n, modulus, wanted),
            None => Detail::in_m(best, n, t, wanted),
        };
        Ok(Self {
            code: code.map_err(|failure| failure.hint("--size-only gives the size without H"))?,
            redundancy: best.redundancy(),
            gap: best.gap(),
            optimal: best.gap() == 0,
            checked: best.is_checked(),
        })
    }
}

impl Detail {
    fn at(best: &Best, n: usize, modulus: Modulus, wanted: Wanted) -> Result<Self> {
        let words = f64::from(modulus.exponent().div_ceil(64));
        let parity_check = if wanted == Wanted::Size {
            None
        } else if n > 3 && (best.rows() * n) as f64 * words.powf(1.5) > DECIMAL_COST {
            Some(Checks::InM(best.in_m()?))
        } else {
            let h = best.parity_check(modulus)?;
            if wanted == Wanted::Everything && (n as f64).powi(2) * words <= GENERATOR_WORDS {
                let code = Code::new(h.clone(), Role::ParityCheck);
                return Ok(Self::Full(Description::of(&code, Some(h))?));
            }
            Some(Checks::Numbers(h))
        };
        Ok(Self::Long { size: Size::new(modulus, n, best.group_type(modulus)?), parity_check })
    }

    fn in_m(best: &Best, n: usize, t: &BigUint, wanted: Wanted) -> Result<Self> {
        let h = (wanted != Wanted::Size).then(|| best.in_m()).transpose()?;
        if let Some(h) = h.as_ref().filter(|_| wanted == Wanted::Everything) {
            match Family::new(h, Some(t)).and_then(|family| family.formulas(Role::ParityCheck)) {
                Ok(formulas) => {
                    return Ok(Self::FullInM(InM::new(formulas, Role::ParityCheck, false)));
                }
                Err(error) if error.kind() == ErrorKind::Limit => {}
                Err(error) => return Err(error.into()),
            }
        }
        let (from, log2_size) = (best.least_exponent(), best.log2_size());
        Ok(Self::LongInM { n, from, log2_size, parity_check: h.map(Checks::InM) })
    }
}

impl Checks {
    fn export(&self) -> Export<'_> {
        match self {
            Self::Numbers(h) => Export::Matrix("H", h),
            Self::InM(h) => Export::Symbolic("H", h),
        }
    }
}

impl Report for BestCode {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let Self { redundancy, gap, .. } = self;
        let standing = match gap {
            0 => format!("{} among linear codes", verdict(true, "optimal")),
            _ => format!("at most {gap} more than the best linear code"),
        };
        writeln!(out, "{redundancy} bits of redundancy: {standing}")?;
        let checked = "Confirmed by the exact criterion";
        writeln!(out, "{}", if self.checked { checked } else { NOT_RECHECKED })?;
        let parity_check = match &self.code {
            Detail::Full(code) => return code.write_text(out),
            Detail::FullInM(code) => return code.write_text(out),
            Detail::Long { size, parity_check } => size.write_text(out).map(|()| parity_check)?,
            Detail::LongInM { n, from, log2_size, parity_check } => {
                InM::write_size(out, *n, *from, log2_size).map(|()| parity_check)?
            }
        };
        parity_check.iter().try_for_each(|h| {
            writeln!(out, "\nG is too large to show.\n")?;
            write_exports(out, Notation::Text, &[h.export()])
        })
    }

    fn exports(&self) -> Vec<Export<'_>> {
        match &self.code {
            Detail::Full(code) => code.exports(),
            Detail::FullInM(code) => code.exports(),
            Detail::Long { size, parity_check: None } => size.exports(),
            Detail::Long { parity_check, .. } | Detail::LongInM { parity_check, .. } => {
                parity_check.iter().map(Checks::export).collect()
            }
        }
    }
}
