//! A parity-check matrix in m, decided for every m at once.
//!
//! For large m each entry is P + N·2^(m−J), with integers P, N and J. A combination of entries
//! with bounded coefficients is then S + W·2^(m−J) with S bounded. Once 2^(m−J) exceeds that
//! bound, the combination is zero modulo 2^m exactly when S = 0 and 2^J divides W, which no
//! longer depends on m. Each m below that threshold is decided on its own.

mod exponents;
mod formulas;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::code::{Code, Collision, CrossError, Role};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::progress::{self, stoppable};
use crate::ring::Modulus;
use crate::symbolic::{Expr, Parameters, Split, Splitter, SymbolicMatrix, least_exponent};
pub use exponents::ExponentSet;
pub use formulas::FormulasInM;

/// The most values of m that are decided one by one.
const MAX_SINGLE_CASES: u64 = 1 << 13;

/// A matrix whose entries are sums of integers and terms c·2^(s·m−j), for one t and every m.
/// Only those m count for which 2t < 2^m and no exponent is negative.
///
/// ```
/// use crosscode::{Family, Role, read_matrix};
///
/// let h = read_matrix("[1, 2^(m-2) + 1]", Role::ParityCheck)?.matrix;
/// let family = Family::new(&h, Some(&3u8.into()))?;
/// assert_eq!(family.corrects_for()?.to_string(), "every m >= 5");
/// # Ok::<(), crosscode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Family {
    matrix: SymbolicMatrix,
    t: Option<BigUint>,
    /// The entries row by row, valid for every m ≥ `settled`.
    splits: Vec<Split>,
    least: u64,
    most: Option<u64>,
    settled: u64,
    /// If this is the dual of a family, that family's matrix: below `settled`, its kernel counts.
    primal: Option<SymbolicMatrix>,
}

impl Family {
    /// The family of `matrix`. It needs t if the entries use `t` or `k`, and to be checked.
    ///
    /// # Errors
    /// [`ErrorKind::Undecided`](crate::ErrorKind::Undecided) for an entry of another form, such
    /// as `m` or `3^m`. Also if no m counts, or an entry is past a limit.
    pub fn new(matrix: &SymbolicMatrix, t: Option<&BigUint>) -> Result<Self> {
        let parameters = Parameters::at_t(t);
        let mut splitter = Splitter::new(&parameters, t.map_or(Ok(1), least_exponent)? as i64);
        let splits = matrix
            .cells()
            .iter()
            .map(|cell| splitter.split(&cell.to_expr()))
            .collect::<Result<_>>()?;
        let Splitter { least, most, settled, .. } = splitter;
        if most.is_some_and(|most| most < least) {
            return Err(Error::invalid(
                "there is no m with 2t < 2^m at which every exponent is at least 0",
            ));
        }
        let [least, settled] = [least, settled.max(least)].map(i64::unsigned_abs);
        Ok(Self {
            matrix: matrix.clone(),
            t: t.cloned(),
            splits,
            least,
            most: most.map(i64::unsigned_abs),
            settled,
            primal: None,
        })
    }

    /// The family of H, where this one is that of G.
    pub(crate) fn dual(&self) -> Result<Self> {
        let primal = Some(self.matrix.clone());
        if let Some(most) = self.most {
            return Ok(Self { primal, settled: most + 1, ..self.clone() });
        }
        let formulas = self.formulas(Role::Generator)?;
        let dual = Self::new(&formulas.parity_check, self.t.as_ref())?;
        Ok(Self { least: self.least, settled: dual.settled.max(formulas.from), primal, ..dual })
    }

    /// The exact set of m for which the code corrects t.
    ///
    /// # Errors
    /// The family has no t, or more than 8,192 values of m lie below its threshold.
    pub fn corrects_for(&self) -> Result<ExponentSet> {
        stoppable(|| {
            let t = self.magnitude()?;
            let mut sets = self.decide(t, |checks| {
                Ok(vec![Code::new(checks, Role::ParityCheck).collision(t)?.is_none()])
            })?;
            Ok(sets.remove(0))
        })
    }

    /// A member that is small enough to store, and has the same collisions up to t and meets the
    /// same conditions of the paper as the member at `m`.
    ///
    /// # Errors
    /// The family has no t, or `m` does not count.
    pub fn stand_in(&self, m: &BigUint) -> Result<Matrix> {
        let threshold = self.threshold(&conditions_bound(self.magnitude()?));
        self.member(m.to_u64().unwrap_or(u64::MAX).min(threshold))
    }

    /// The syndrome of `error` in m, valid for every large m.
    pub fn syndrome(&self, error: &CrossError) -> Vec<Expr> {
        let column =
            self.splits.iter().skip(error.coordinate).step_by(self.matrix.columns().max(1));
        let times = |entry: &Split| {
            Split::new(
                &entry.constant * &error.value,
                &(&entry.multiple * &error.value),
                entry.depth,
            )
        };
        column.map(|entry| times(entry).to_expr()).collect()
    }

    /// The largest t that the code corrects for every large m, a collision at t + 1, and an m
    /// from which both hold. The collision's syndrome is that at this m.
    ///
    /// # Errors
    /// [`ErrorKind::Undecided`](crate::ErrorKind::Undecided) if the largest t grows with m.
    pub fn largest_magnitude(&self) -> Result<(BigUint, Collision, u32)> {
        // If the constants of a column, or of two, cancel at all, they do within this bound.
        let bound = (self.largest_constant() + 1u8) << self.depth();
        let member = self.member(self.threshold(&bound))?;
        let (t, _) = Code::new(member, Role::ParityCheck).largest_magnitude()?;
        if t >= bound {
            return Err(Error::undecided(
                "the largest t grows with m; ask about one t, or about one m up to 2^24",
            ));
        }
        let from = self.member(self.threshold(&(&t + 1u8)))?;
        let modulus = from.modulus();
        let (t, collision) = Code::new(from, Role::ParityCheck).largest_magnitude()?;
        Ok((t, collision, modulus.exponent()))
    }

    pub(crate) fn magnitude(&self) -> Result<&BigUint> {
        self.t.as_ref().ok_or_else(|| Error::no_value("t", "the magnitude t is missing"))
    }

    /// The set of m for each of the verdicts that `test` returns. They must depend only on which
    /// combinations a·x + b·y of entries or of ±2^(m−j), j ≤ k + 1, vanish for |a|, |b| ≤ `bound`.
    pub(crate) fn decide(
        &self,
        bound: &BigUint,
        test: impl Fn(Matrix) -> Result<Vec<bool>>,
    ) -> Result<Vec<ExponentSet>> {
        let last = self.most.unwrap_or_else(|| self.threshold(bound));
        if last - self.least >= MAX_SINGLE_CASES {
            return Err(Error::limit(format!(
                "every m from {} to {last} would have to be decided on its own, past the limit of {MAX_SINGLE_CASES} values; ask about one m",
                self.least
            )));
        }
        let mut verdicts = Vec::new();
        for m in self.least..=last {
            progress::report("deciding each m", verdicts.len(), (last - self.least) as usize);
            verdicts.push(test(self.member(m)?)?);
        }
        let set = |index: usize| {
            ExponentSet::new(
                self.least as u32,
                verdicts.iter().map(|row| row[index]).collect(),
                self.most.is_none(),
            )
        };
        Ok((0..verdicts[0].len()).map(set).collect())
    }

    /// An m from which no combination with coefficients up to `bound` changes its verdict.
    fn threshold(&self, bound: &BigUint) -> u64 {
        if let Some(most) = self.most {
            return most + 1;
        }
        let depth = self.depth().max(self.t.as_ref().map_or(0, BigUint::bits));
        let spread = self.largest_constant() * bound * 2u8;
        self.settled.max(depth + spread.bits())
    }

    fn depth(&self) -> u64 {
        self.splits.iter().map(|entry| entry.depth).max().unwrap_or(0)
    }

    fn largest_constant(&self) -> BigUint {
        self.splits
            .iter()
            .map(|entry| entry.constant.magnitude())
            .max()
            .cloned()
            .unwrap_or_else(BigUint::zero)
    }

    fn member(&self, m: u64) -> Result<Matrix> {
        match self.primal.as_ref().filter(|_| m < self.settled) {
            Some(primal) => primal.evaluate(Modulus::new(m)?, self.t.as_ref())?.kernel(),
            None => self.matrix.evaluate(Modulus::new(m)?, self.t.as_ref()),
        }
    }

    /// The multiple of 2^(m − depth) in entry `index`.
    fn multiple_at(&self, index: usize, depth: u64) -> BigInt {
        &self.splits[index].multiple << (depth - self.splits[index].depth)
    }
}

/// The paper's conditions modulo 2^(m−k) are combinations with coefficients up to t·2^k.
pub(crate) fn conditions_bound(t: &BigUint) -> BigUint {
    t << t.bits().saturating_sub(1)
}
