//! A set of values of m.

use std::fmt;

use itertools::Itertools;

/// The m for which something holds: finitely many, and perhaps every m from some point on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExponentSet {
    /// Single values, ascending, and all below `from`.
    pub values: Vec<u32>,
    /// The least m such that it holds for that m and all larger ones.
    pub from: Option<u32>,
    /// The least m that counts but is not in the set; `None` if it holds for all that count.
    pub first_failure: Option<u32>,
}

impl ExponentSet {
    /// From the verdicts at `least`, `least` + 1, …, of which the last may go on for ever.
    pub(super) fn new(least: u32, verdicts: Vec<bool>, last_goes_on: bool) -> Self {
        let at = |index: usize| least + index as u32;
        let tail = verdicts.iter().rposition(|holds| !holds).map_or(0, |index| index + 1);
        let from = (last_goes_on && tail < verdicts.len()).then_some(at(tail));
        Self {
            values: verdicts
                .iter()
                .positions(|&holds| holds)
                .map(at)
                .filter(|&m| from.is_none_or(|from| m < from))
                .collect(),
            from,
            first_failure: verdicts.iter().position(|holds| !holds).map(at),
        }
    }

    /// Whether it holds at `m`.
    pub fn contains(&self, m: u32) -> bool {
        self.from.is_some_and(|from| m >= from) || self.values.binary_search(&m).is_ok()
    }
}

/// `m = 5 and every m >= 7`.
impl fmt::Display for ExponentSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = |run: &[u32]| match run {
            [first, _, .., last] => format!("{first} to {last}"),
            _ => run.iter().join(", "),
        };
        let values = self.values.chunk_by(|a, b| a + 1 == *b).map(run).join(", ");
        match (values.is_empty(), self.from) {
            (true, None) => write!(f, "no m"),
            (true, Some(from)) => write!(f, "every m >= {from}"),
            (false, None) => write!(f, "m = {values} only"),
            (false, Some(from)) => write!(f, "m = {values} and every m >= {from}"),
        }
    }
}
