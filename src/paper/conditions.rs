//! The conditions of Theorems 8 and 16, as printed and as repaired.

use std::fmt;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::code::{Column, Plane};
use crate::error::{Error, Result};
use crate::family::{ExponentSet, Family, conditions_bound};
use crate::matrix::{Dense, Matrix, with_dense};
use crate::progress::stoppable;
use crate::ring::{Modulus, Ring, Word};
use crate::symbolic::{brief, check_magnitude};

const LETTERS: [char; 3] = ['x', 'y', 'z'];

/// A theorem of Trautmann and Viterbo that gives conditions on H = [x1 y1 …; x2 y2 …].
/// As printed, both are false for t ≥ 4. Repaired, they are sufficient but not necessary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theorem {
    /// Theorem 8, for length 2. Its label in the paper's source is 18.
    Eight,
    /// Theorem 16, for length 3. Its label in the paper's source is 24.
    Sixteen,
}

/// One condition and its verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Condition<Verdict> {
    /// `1` to `5`, or `2xy` and the like; the repaired ones start with `R`.
    pub name: &'static str,
    /// The condition in symbols.
    pub statement: String,
    /// Whether this is a repaired condition, not a printed one.
    pub is_repaired: bool,
    /// For one matrix, what breaks the condition; for a family, the m at which it holds.
    pub verdict: Verdict,
}

/// The values that break a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// An entry of the first row is one that the condition excludes.
    Entry {
        /// Its column, counted from 0.
        column: usize,
        /// It has order 2^`log2_order`.
        log2_order: u32,
    },
    /// a·u ≡ b·v modulo 2^(m − level), for the second-row entries u and v.
    Relation {
        /// The columns of u and v, counted from 0.
        columns: [usize; 2],
        /// a and b.
        coefficients: [BigInt; 2],
        /// The level.
        level: u32,
    },
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = |column: &usize| LETTERS.get(*column).unwrap_or(&'h');
        match self {
            Self::Entry { column, log2_order: 0 } => write!(f, "{}1 = 0", letter(column)),
            Self::Entry { column, log2_order } => {
                write!(f, "{}1 has order {}", letter(column), brief(&(BigInt::one() << log2_order)))
            }
            Self::Relation { columns, coefficients, level } => {
                let side = |(column, coefficient): (&usize, &BigInt)| match brief(coefficient) {
                    text if text[1..].contains(['+', '-']) => {
                        format!("({text})*{}2", letter(column))
                    }
                    text => format!("{text}*{}2", letter(column)),
                };
                let modulus = if *level == 0 { "2^m".into() } else { format!("2^(m-{level})") };
                write!(
                    f,
                    "{} mod {modulus}",
                    columns.iter().zip(coefficients).map(side).join(" = ")
                )
            }
        }
    }
}

/// A row of H. Each condition is about one of them.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Row {
    First,
    Second,
}

/// What a condition forbids. A pair is the columns of the second-row entries u and v.
#[derive(Clone, Copy)]
pub(super) enum Test {
    /// A first-row entry that is 0 or ±2^(m−j), j ≤ k + 1.
    Powers,
    /// A first-row entry of order at most 2t.
    Orders,
    /// a·u ≡ b·v with 1 ≤ |a|, |b| ≤ t and b odd.
    OddMultiples([usize; 2]),
    /// u ≡ ±v modulo 2^(m−k): the printed sets reach only ⌊t/2^k⌋ = 1.
    TopLevel([usize; 2]),
    /// a·u ≡ b·v with 1 ≤ |a|, |b| ≤ t.
    Multiples([usize; 2]),
    /// a·u ≡ ±v modulo 2^(m−k) with 1 ≤ a ≤ t.
    TopLevelMultiples([usize; 2]),
    /// The same points as `Multiples`, each divided by the largest 2^j that it can be.
    EveryLevel([usize; 2]),
}

impl Theorem {
    /// The number that the paper prints.
    pub fn number(self) -> u32 {
        match self {
            Self::Eight => 8,
            Self::Sixteen => 16,
        }
    }

    /// The printed conditions in the paper's order, then the repaired ones. A verdict of `None`
    /// means that the condition holds. A single row serves as both of the theorem's rows.
    ///
    /// # Errors
    /// H does not have the theorem's shape, or t is not in 1 ≤ t < 2^(m−1).
    pub fn conditions(self, h: &Matrix, t: &BigUint) -> Result<Vec<Condition<Option<Violation>>>> {
        check_magnitude(t, &h.modulus().exponent().into())?;
        self.check_shape(h.rows(), h.columns())?;
        let t = BigInt::from(t.clone());
        let verdict = |test: Test| with_dense!(h, dense => test.violation(dense, &t));
        Ok(self.tests().map(|(name, test)| self.condition(name, test, verdict(test))).collect())
    }

    /// The same conditions, each with the exact set of m at which it holds.
    ///
    /// # Errors
    /// As for [`Self::conditions`] and [`Family::corrects_for`].
    pub fn conditions_for(self, family: &Family) -> Result<Vec<Condition<ExponentSet>>> {
        stoppable(|| {
            let t = family.magnitude()?;
            let holds = |h: Matrix| {
                Ok(self.conditions(&h, t)?.iter().map(|each| each.verdict.is_none()).collect())
            };
            let sets = family.decide(&conditions_bound(t), holds)?;
            Ok(self
                .tests()
                .zip(sets)
                .map(|((name, test), set)| self.condition(name, test, set))
                .collect())
        })
    }

    /// Whether `entries`, as that row of H, meet all printed or all repaired conditions on it.
    pub(super) fn row_meets(
        self,
        row: Row,
        is_repaired: bool,
        entries: &[u32],
        modulus: Modulus,
        t: u32,
    ) -> bool {
        let ring = Word::<u32>::new(modulus);
        Dense::from_fn(&ring, 1, entries.len(), |_, j| entries[j]).is_ok_and(|h| {
            let mut tests = self
                .tests()
                .filter(|(_, test)| test.row() == row && test.is_repaired() == is_repaired);
            tests.all(|(_, test)| test.violation(&h, &t.into()).is_none())
        })
    }

    pub(super) fn check_shape(self, rows: usize, columns: usize) -> Result<()> {
        if !(1..=2).contains(&rows) || columns != self.length() {
            return Err(Error::invalid(format!(
                "Theorem {} is about a matrix of one or two rows and {} columns, but this one is {} x {}",
                self.number(),
                self.length(),
                rows,
                columns
            )));
        }
        Ok(())
    }

    pub(super) fn length(self) -> usize {
        match self {
            Self::Eight => 2,
            Self::Sixteen => 3,
        }
    }

    pub(super) fn tests(self) -> impl Iterator<Item = (&'static str, Test)> {
        let tests: &[(&str, Test)] = match self {
            Self::Eight => &[
                ("1", Test::Powers),
                ("2", Test::OddMultiples([0, 1])),
                ("3", Test::OddMultiples([1, 0])),
                ("4", Test::TopLevel([0, 1])),
                ("5", Test::TopLevel([1, 0])),
                ("R1", Test::Orders),
                ("R2xy", Test::EveryLevel([0, 1])),
            ],
            Self::Sixteen => &[
                ("1", Test::Powers),
                ("2xy", Test::Multiples([0, 1])),
                ("2xz", Test::Multiples([0, 2])),
                ("2yz", Test::Multiples([1, 2])),
                ("3xy", Test::TopLevelMultiples([0, 1])),
                ("3xz", Test::TopLevelMultiples([0, 2])),
                ("3yz", Test::TopLevelMultiples([1, 2])),
                ("R1", Test::Orders),
                ("R2xy", Test::EveryLevel([0, 1])),
                ("R2xz", Test::EveryLevel([0, 2])),
                ("R2yz", Test::EveryLevel([1, 2])),
            ],
        };
        tests.iter().copied()
    }

    pub(super) fn condition<Verdict>(
        self,
        name: &'static str,
        test: Test,
        verdict: Verdict,
    ) -> Condition<Verdict> {
        let first_row =
            LETTERS[..self.length()].iter().map(|letter| format!("{letter}1")).join(", ");
        let with = |[u, v]: [usize; 2], text: &str| {
            text.replace('U', &format!("{}2", LETTERS[u])).replace('V', &format!("{}2", LETTERS[v]))
        };
        let statement = match test {
            Test::Powers => format!("{first_row} ∉ ±{{0, 2^(m-1), .., 2^(m-k-1)}} mod 2^m"),
            Test::Orders => format!("{first_row} have order above 2t"),
            Test::OddMultiples(pair) => with(pair, "V ∉ ±{1..t} {odd ≤ t}^-1 U mod 2^m"),
            Test::TopLevel(pair) => with(pair, "V ∉ ±{1..t/2^k} {odd ≤ t/2^k}^-1 U mod 2^(m-k)"),
            Test::Multiples(pair) => with(pair, "{1..t} U ∩ ±{1..t} V = ∅ mod 2^m"),
            Test::TopLevelMultiples(pair) => with(pair, "{1..t} U ∩ ±{1..t/2^k} V = ∅ mod 2^(m-k)"),
            Test::EveryLevel(pair) => {
                with(pair, "{1..t/2^j} U ∩ ±{1..t/2^j} V = ∅ mod 2^(m-j), j = 0..k")
            }
        };
        Condition { name, statement, is_repaired: test.is_repaired(), verdict }
    }
}

impl Test {
    fn row(self) -> Row {
        if matches!(self, Self::Powers | Self::Orders) { Row::First } else { Row::Second }
    }

    fn is_repaired(self) -> bool {
        matches!(self, Self::Orders | Self::EveryLevel(_))
    }

    pub(super) fn violation<R: Ring>(self, h: &Dense<R>, t: &BigInt) -> Option<Violation> {
        let (ring, k, one) = (&h.ring, t.bits() as u32 - 1, &BigInt::one());
        let (columns, level, [width, height]) = match self {
            Self::Powers | Self::Orders => {
                return h.row(0).iter().enumerate().find_map(|(column, entry)| {
                    let valuation = ring.valuation(entry);
                    let is_power =
                        [entry, &ring.negate(entry)].contains(&&ring.power_of_two(valuation));
                    let log2_order = ring.exponent() - valuation;
                    (log2_order <= k + 1 && (is_power || matches!(self, Self::Orders)))
                        .then_some(Violation::Entry { column, log2_order })
                });
            }
            Self::OddMultiples(pair) | Self::Multiples(pair) | Self::EveryLevel(pair) => {
                (pair, 0, [t, t])
            }
            Self::TopLevel(pair) => (pair, k, [one, one]),
            Self::TopLevelMultiples(pair) => (pair, k, [t, one]),
        };
        // A congruence modulo 2^(m−level) is one modulo 2^m, times 2^level.
        let [u, v] = columns
            .map(|j| Column::new(ring, vec![ring.shift_left(&h.row(h.rows() - 1)[j], level)]));
        let [a, b] = (Plane::new(ring, &u, &v).points_in_box(width, height).into_iter()).find(
            |[a, b]| {
                !a.is_zero()
                    && !b.is_zero()
                    && (b.is_odd() || !matches!(self, Self::OddMultiples(_)))
            },
        )?;
        let common = match self {
            Self::EveryLevel(_) => a.trailing_zeros().min(b.trailing_zeros())? as u32,
            _ => 0,
        };
        let coefficients = [a.abs(), -b * a.signum()].map(|value| value >> common);
        Some(Violation::Relation { columns, coefficients, level: level + common })
    }
}
