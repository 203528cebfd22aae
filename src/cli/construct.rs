//! `construct`, `bounds` and `paper`: questions that need no matrix.

use clap::{Args, ValueEnum};

use super::arguments::{DetailArgument, RingArguments, count, magnitude};
use super::open::OpenArguments;
use super::output::answer;
use crate::report::{self, Format, Outcome, required_modulus};
use crate::{Construction, Error, Modulus, Result};

/// Construct a code that corrects t
///
/// Without -m, the code is written in m, and without -t one of the paper's in m, t and k.
/// The JSON is valid input to the other commands.
#[derive(Args)]
#[command(after_help = "Examples:
  crosscode construct cor17 -t 3 -m 4
  crosscode construct cor17
  crosscode construct best -n 20 -m 8 -t 3
  crosscode construct cor9 -t 1000 --format latex")]
pub struct ConstructArguments {
    /// Which construction
    name: Name,
    /// The magnitude of a cross error
    #[arg(short, value_name = "T")]
    t: Option<String>,
    /// The length
    #[arg(short, value_name = "N")]
    n: Option<String>,
    #[command(flatten)]
    ring: RingArguments,
    #[command(flatten)]
    detail: DetailArgument,
    #[command(flatten)]
    open: OpenArguments,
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

impl ConstructArguments {
    pub fn run(self, format: Format) -> Result<Outcome> {
        let m = self.ring.exponent()?;
        let t = self.t.as_ref().map(|t| magnitude(t, m.as_ref())).transpose()?;
        let n = self.n.as_ref().map(|n| count("-n", n)).transpose()?;
        let construction = match self.name {
            Name::Cor9 => Some(Construction::Corollary9),
            Name::Thm14 => Some(Construction::Theorem14),
            Name::Cor17 => Some(Construction::Corollary17),
            Name::Best => None,
        };
        self.open.check_use(t.is_none())?;
        match (construction, t) {
            (Some(own), Some(t)) => self
                .detail
                .answer(format, |detail| report::construct(own, n, m.as_ref(), &t, detail)),
            (Some(own), None) => answer(format, || {
                self.open.saved(report::construct_family(
                    own,
                    n,
                    m.as_ref(),
                    &self.open.given,
                    self.open.time_limit()?,
                ))
            }),
            (None, Some(t)) => self.detail.answer(format, |detail| {
                report::construct_best(n.unwrap_or(2), m.map(Modulus::new).transpose()?, &t, detail)
            }),
            (None, None) => Err(Error::no_value("t", "the best code depends on the magnitude")),
        }
    }
}

/// Bound the size of a code, for cross and for Lee errors
///
/// The sphere-packing bounds come first. The tighter ones after them are for cross errors, and
/// those from squares and pairs need a length of 2 or more.
///
/// -m and -q also take a range with both ends, such as 3..5, and then give a table.
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode bounds -n 2 -m 3..5 -t 3")]
pub struct BoundsArguments {
    /// The length
    #[arg(short, value_name = "N")]
    n: String,
    #[command(flatten)]
    ring: RingArguments,
    /// The magnitude of an error
    #[arg(short, value_name = "T")]
    t: String,
}

impl BoundsArguments {
    pub fn run(self, format: Format) -> Result<Outcome> {
        let n = count("-n", &self.n)?;
        let t_at = |modulus: Modulus| magnitude(&self.t, Some(&modulus.exponent().into()));
        answer(format, || match self.range()? {
            Some([first, last]) => report::bounds_over(n, first..=last, &t_at),
            None => {
                let modulus = required_modulus(self.ring.exponent()?.as_ref())?;
                report::bounds(n, modulus, &t_at(modulus)?)
            }
        })
    }

    /// The exponents at both ends, if the ring is given as a range.
    fn range(&self) -> Result<Option<[u32; 2]>> {
        let RingArguments { m, q } = &self.ring;
        let Some((first, last)) = m.as_ref().or(q.as_ref()).and_then(|text| text.split_once(".."))
        else {
            return Ok(None);
        };
        let exponent = |end: &str| -> Result<u32> {
            let ring = RingArguments {
                m: m.as_ref().map(|_| end.into()),
                q: q.as_ref().map(|_| end.into()),
            };
            Ok(required_modulus(ring.exponent()?.as_ref())?.exponent())
        };
        Ok(Some([exponent(first)?, exponent(last.trim_start_matches('='))?]))
    }
}

/// Recompute the paper of Trautmann and Viterbo (arXiv:1405.7464), item by item
#[derive(Args)]
#[command(after_help = "Examples:\n  crosscode paper\n  crosscode paper example-18 table-2")]
pub struct PaperArguments {
    /// Items to show in detail, such as example-18, table-2, theorem-8 or algorithm-2
    #[arg(value_name = "ITEM")]
    items: Vec<String>,
}

impl PaperArguments {
    pub fn run(self, format: Format) -> Result<Outcome> {
        answer(format, || report::paper(&self.items.iter().map(String::as_str).collect::<Vec<_>>()))
    }
}
