//! Finds the values that a quotient or a variable can take, and goes through them.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::congruence::Congruence;
use super::state::{Flow, State, Stop};
use crate::proof::kernel::{Fact, Polynomial, Step};

/// A variable with no bound below 2 to this power counts as unbounded.
const MAX_BOUND_BITS: u32 = 256;
/// The same for a variable in an exponent.
const MAX_EXPONENT_BITS: u32 = 11;

/// The integers from the first to the second.
pub(super) type Range = (BigInt, BigInt);

impl State<'_> {
    /// A range for the quotient of `c` within ±`limit`.
    pub(super) fn quotient_range(&self, c: &Congruence, limit: i32) -> Option<Range> {
        let end = |value: &Polynomial| {
            let holds =
                |&most: &i32| self.follows(&Fact::at_most(value + 1, &c.modulus * (most + 1)));
            let smaller =
                || (0..).map(|bits| (1 << bits) - 1).take_while(|&most| most < limit).find(holds);
            holds(&limit).then(|| smaller().unwrap_or(limit))
        };
        let high = end(&c.value)?;
        Some(((-end(&-&c.value)?).into(), high.into()))
    }

    /// The least and the greatest value that `x` is not shown to avoid, if it is bounded.
    pub(super) fn range(&self, x: &Polynomial) -> Option<Range> {
        let at_most = |x: &Polynomial, most: &BigInt| {
            self.can_show(&Fact::at_most(x, Polynomial::number(most.clone())), Self::settle)
        };
        let within = |bits: &u32| [x, &-x].iter().all(|x| at_most(x, &(BigInt::one() << *bits)));
        let in_exponent =
            self.known.powers.basic.iter().any(|e| x.atoms().any(|atom| e.contains(atom)));
        let limit =
            Some(if in_exponent { MAX_EXPONENT_BITS } else { MAX_BOUND_BITS }).filter(within)?;
        let bits = [2, 4, 8, 16, 32, 64].into_iter().filter(|&bits| bits < limit).find(within);
        let reach = BigInt::one() << bits.unwrap_or(limit);
        let greatest = |x: &Polynomial| {
            let (mut low, mut high) = (-&reach, reach.clone());
            while low < high {
                let middle = (&low + &high).div_floor(&2.into());
                if at_most(x, &middle) { high = middle } else { low = middle + 1 }
            }
            high
        };
        Some((-greatest(&-x), greatest(x)))
    }

    /// `x` as the quotient of a congruence modulo 1.
    pub(super) fn as_quotient(&mut self, x: Polynomial) -> Flow<Congruence> {
        Ok(Congruence::new(self.sum(vec![])?, 1.into(), x.clone(), x))
    }

    /// Splits on whether the quotient is at most `most`, and tells `work` if it is above.
    fn cut(
        &mut self,
        c: &Congruence,
        most: &BigInt,
        work: &dyn Fn(&mut Self, bool) -> Flow,
    ) -> Flow {
        let modulus = match c.modulus.as_number() {
            Some(_) => (c.modulus.clone(), vec![]),
            None => (1.into(), vec![self.derive(Fact::NonNegative(c.modulus.clone()))?]),
        };
        let above = Fact::at_most(Polynomial::number(most + 1), &c.quotient);
        let case = self.known.context.facts.len();
        self.split(Step::Cases(above), &|fork, branch| {
            if !c.modulus.is_one() {
                let scaled = (modulus.0.clone(), [&modulus.1[..], &[case]].concat());
                let sign = if branch == 1 { 1 } else { -1 };
                let on_value = fork.sum(vec![scaled, (sign.into(), vec![c.fact])])?;
                fork.known.pending.retain(|&fact| fact != case);
                fork.known.pending.push_back(on_value);
            }
            work(fork, branch == 1)
        })?;
        Err(Stop::Stuck)
    }

    /// Searches on with each value in `range` for the quotient of `c`; the others must be absurd.
    /// Of a range wider than `most_cases`, only the two halves are told apart.
    pub(super) fn each_value(&mut self, c: &Congruence, range: &Range, most_cases: u32) -> Flow {
        let (low, high) = range;
        let inside = |fork: &mut Self| match high - low >= most_cases.into() {
            true => fork.cut(c, &(low + high).div_floor(&2.into()), &|half, _| half.search()),
            false => fork.bisect(c, range),
        };
        self.cut(c, &(low - 1), &|fork, above| match above {
            false => fork.settle(),
            true => {
                fork.cut(c, high, &|fork, above| if above { fork.settle() } else { inside(fork) })
            }
        })
    }

    fn bisect(&mut self, c: &Congruence, (low, high): &Range) -> Flow {
        if low >= high {
            self.equate(&c.value - &c.modulus * Polynomial::number(low.clone()))?;
            return self.search();
        }
        let middle = (low + high).div_floor(&2.into());
        self.cut(c, &middle, &|fork, above| match above {
            false => fork.bisect(c, &(low.clone(), middle.clone())),
            true => fork.bisect(c, &(&middle + 1, high.clone())),
        })
    }

    /// Divides with remainder by a small number, and searches on with each remainder.
    pub(super) fn each_remainder(
        &mut self,
        value: &Polynomial,
        by: &BigInt,
        excluded: Option<usize>,
    ) -> Flow {
        let name = self.fresh('q');
        let (quotient, divisor) = (Polynomial::variable(&name), Polynomial::number(by.clone()));
        let last = self.step(Step::Divide { value: value.clone(), by: divisor.clone(), name })?;
        self.known.pending.extend([last - 1, last]);
        if let Some(fact) = excluded {
            let non_zero = self.step(Step::Indivisible { fact, quotient: quotient.clone() })?;
            self.known.pending.push_back(non_zero);
        }
        let remainder = self.as_quotient(value - divisor * quotient)?;
        self.bisect(&remainder, &(BigInt::ZERO, by - 1))
    }
}
