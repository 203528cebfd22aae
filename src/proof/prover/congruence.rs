//! Congruences: cancelling what can be cancelled, and combining them into simpler ones.

use itertools::Itertools;
use num_traits::{Signed, Zero};

use super::algebra::nearest;
use super::powers::exponent_sum;
use super::simplify::scaled;
use super::state::{Flow, State, Stop, once};
use crate::proof::kernel::{Atom, Polynomial, Step};

/// The most consequences that are drawn at once.
const MAX_CONSEQUENCES: usize = 40;
const MAX_REDUCTION_ROUNDS: usize = 4000;

/// The fact value − modulus·quotient = 0.
#[derive(Clone)]
pub(super) struct Congruence {
    pub(super) fact: usize,
    pub(super) modulus: Polynomial,
    pub(super) value: Polynomial,
    pub(super) quotient: Polynomial,
    /// How many definitions there were when nothing more could be cancelled.
    tidy_at: Option<usize>,
}

impl Congruence {
    pub(super) fn new(
        fact: usize,
        modulus: Polynomial,
        value: Polynomial,
        quotient: Polynomial,
    ) -> Self {
        Self { fact, modulus, value, quotient, tidy_at: None }
    }

    /// The same fact, read as one about `value`, if that differs by a multiple of the modulus.
    pub(super) fn about(&self, value: Polynomial) -> Option<Self> {
        let quotient = &self.quotient + (&value - &self.value).over(&self.modulus)?;
        Some(Self::new(self.fact, self.modulus.clone(), value, quotient))
    }

    /// The same fact, read modulo a divisor of the modulus.
    fn weakened(&self, modulus: Polynomial) -> Option<Self> {
        let quotient = &self.quotient * self.modulus.over(&modulus)?;
        Some(Self::new(self.fact, modulus, self.value.clone(), quotient))
    }

    fn says_the_same(&self, other: &Self) -> bool {
        self.modulus == other.modulus && (self.value == other.value || self.value == -&other.value)
    }

    /// What it must be multiplied by to hold modulo a multiple of its modulus.
    pub(super) fn lift(&self, modulus: &Polynomial) -> Polynomial {
        modulus.over(&self.modulus).unwrap_or_default()
    }
}

pub(super) fn common_modulus(congruences: &[Congruence]) -> Polynomial {
    congruences.iter().fold(1.into(), |modulus: Polynomial, c| modulus.common_multiple(&c.modulus))
}

impl State<'_> {
    /// The congruences whose modulus is known to be positive.
    pub(super) fn usable_congruences(&self) -> Vec<Congruence> {
        self.known.congruences.iter().filter(|c| self.is_positive(&c.modulus)).cloned().collect()
    }

    /// Σ multiplier·congruence, each lifted to `modulus` first.
    pub(super) fn combine(
        &mut self,
        parts: &[(Polynomial, &Congruence)],
        modulus: &Polynomial,
    ) -> Flow<Congruence> {
        let (mut value, mut quotient) = (Polynomial::default(), Polynomial::default());
        let mut summands = Vec::new();
        for (multiplier, part) in parts.iter().filter(|(multiplier, _)| !multiplier.is_zero()) {
            let lifted = multiplier * part.lift(modulus);
            value = value + &lifted * &part.value;
            quotient = quotient + multiplier * &part.quotient;
            summands.push((lifted, vec![part.fact]));
        }
        Ok(Congruence::new(self.sum(summands)?, modulus.clone(), value, quotient))
    }

    /// Divides the modulus and the value by a positive factor of both.
    pub(super) fn cancel_shared(&mut self, c: Congruence, factor: &Polynomial) -> Flow<Congruence> {
        if factor.is_one() {
            return Ok(c);
        }
        let (modulus, value) =
            c.modulus.over(factor).zip(c.value.over(factor)).ok_or(Stop::Stuck)?;
        let fact = self.cancel(factor.clone(), &value - &modulus * &c.quotient)?;
        Ok(Congruence::new(fact, modulus, value, c.quotient))
    }

    /// Divides the value by an odd factor, where the modulus is a power of two.
    pub(super) fn cancel_odd(&mut self, c: Congruence, odd: &Polynomial) -> Flow<Congruence> {
        if odd.is_one() {
            return Ok(c);
        }
        let (value, half) = c.value.over(odd).zip((odd - 1).over(&2.into())).ok_or(Stop::Stuck)?;
        let (constant, parts) = c.modulus.as_powers().ok_or(Stop::Stuck)?;
        let e = exponent_sum(constant, &parts);
        let power = self.product_rule(&e, constant, &parts)?;
        self.sum(vec![once(c.fact), (-&c.quotient, vec![power])])?;
        let name = self.fresh('q');
        let quotient = Polynomial::variable(&name);
        let step = Step::CancelOdd { half, value: value.clone(), e, quotient: c.quotient, name };
        let cancelled = self.step(step)?;
        let fact = self.sum(vec![once(cancelled), (quotient.clone(), vec![power])])?;
        Ok(Congruence::new(fact, c.modulus, value, quotient))
    }

    /// An equivalent congruence with nothing left to cancel. `None` if it says nothing.
    fn tidy(&mut self, c: Congruence) -> Flow<Option<Congruence>> {
        let (modulus, of_modulus) = self.reduction(&c.modulus);
        let (value, of_value) = self.reduction(&c.value);
        let fact =
            self.sum([vec![once(c.fact)], of_value, scaled(of_modulus, &-&c.quotient)].concat())?;
        let mut c = Congruence::new(fact, modulus, value, c.quotient);
        if !c.modulus.is_modulus() {
            self.known.pending.push_back(fact);
            return Ok(None);
        }
        while self.is_positive(&c.modulus) {
            // Odd factors go first, because taking off multiples of the modulus would hide them.
            if let Some(odd) = c.modulus.as_powers().and_then(|_| c.value.odd_factor()) {
                c = self.cancel_odd(c, &odd)?;
                continue;
            }
            let smaller = c.about(c.value.modulo(&c.modulus)).ok_or(Stop::Stuck)?;
            if smaller.value.is_zero() {
                return Ok(None);
            }
            let shared = smaller.modulus.shared_content(&smaller.value);
            if shared.is_one() && smaller.value == c.value {
                c.tidy_at = Some(self.known.definitions.len());
                break;
            }
            c = self.cancel_shared(smaller, &shared)?;
        }
        Ok(Some(c))
    }

    /// Tidies the congruences, and says whether that brought facts to sort.
    pub(super) fn tidy_congruences(&mut self) -> Flow<bool> {
        for c in std::mem::take(&mut self.known.congruences) {
            let is_tidy = c.tidy_at == Some(self.known.definitions.len());
            let tidy = if is_tidy { Some(c) } else { self.tidy(c)? };
            let known = &mut self.known.congruences;
            known.extend(tidy.filter(|c| !known.iter().any(|other| other.says_the_same(c))));
        }
        Ok(!self.known.pending.is_empty())
    }

    /// Congruences that follow from `known` and are not among them, in the hope of a small one.
    pub(super) fn consequences(&mut self, known: &[Congruence]) -> Flow<Vec<Congruence>> {
        let mut raw = self.short_combinations(known)?;
        for [first, second] in known.iter().array_combinations() {
            let modulus = first.modulus.common_multiple(&second.modulus);
            let (left, right) =
                (&first.value * first.lift(&modulus), &second.value * second.lift(&modulus));
            let mut multipliers = Vec::new();
            for name in left.variables().into_iter().filter(|name| !self.is_parameter(name)) {
                let unknown = Atom::Variable(name);
                let (x, y) = (left.cofactor(&unknown), right.cofactor(&unknown));
                let common = x.common_factor(&y);
                multipliers.extend(y.over(&common).zip(x.over(&common)));
                multipliers.push((1.into(), x.long_division(&y).0));
                multipliers.push((y.long_division(&x).0, 1.into()));
            }
            multipliers.extend([(1.into(), 1.into()), (1.into(), (-1).into())]);
            let mut seen = Vec::new();
            for (x, y) in multipliers.into_iter().filter(|(x, y)| !x.is_zero() && !y.is_zero()) {
                if !seen.contains(&(x.clone(), y.clone())) && raw.len() < 2 * MAX_CONSEQUENCES {
                    raw.push(self.combine(&[(x.clone(), first), (-&y, second)], &modulus)?);
                    seen.push((x, y));
                }
            }
        }
        for c in known {
            let terms =
                c.value.terms().iter().map(|(atoms, x)| Polynomial::term(atoms.clone(), x.clone()));
            let divisors = terms.map(|term| c.modulus.shared_content(&term)).sorted().dedup();
            raw.extend(divisors.filter(|d| !d.is_one()).filter_map(|divisor| c.weakened(divisor)));
        }
        let mut found: Vec<Congruence> = Vec::new();
        for c in raw {
            let tidy = if found.len() < MAX_CONSEQUENCES { self.tidy(c)? } else { None };
            found.extend(
                tidy.filter(|c| !known.iter().chain(&found).any(|other| other.says_the_same(c))),
            );
        }
        Ok(found)
    }

    /// Lattice reduction on the coefficients, modulo the numerical part of the moduli.
    fn short_combinations(&mut self, known: &[Congruence]) -> Flow<Vec<Congruence>> {
        let numerical =
            |c: &Congruence| c.weakened(Polynomial::number(c.modulus.leading()?.1.clone()));
        let rows = known.iter().filter_map(numerical).collect_vec();
        let modulus = common_modulus(&rows);
        let values = rows.iter().map(|c| &c.value * c.lift(&modulus)).collect_vec();
        if values.iter().flat_map(Polynomial::variables).any(|name| self.is_parameter(&name)) {
            return Ok(vec![]);
        }
        let monomials = values.iter().flat_map(|value| value.terms().keys()).sorted().dedup();
        let trivial =
            monomials.map(|atoms| Polynomial::term(atoms.clone(), 1) * &modulus).collect_vec();
        // Each vector, with the multiple of each row that went into it.
        let mut vectors = (values.iter().chain(&trivial).enumerate())
            .map(|(index, value)| {
                let unit = (0..rows.len()).map(|row| Polynomial::from(i32::from(row == index)));
                (value.clone(), unit.collect_vec())
            })
            .collect_vec();
        for _ in (0..MAX_REDUCTION_ROUNDS).take_while(|_| !self.known.deadline.has_passed()) {
            vectors.retain(|(value, _)| !value.is_zero());
            vectors.sort_by_cached_key(|(value, _)| value.dot(value));
            let reducible = (0..vectors.len()).array_combinations().find_map(|[short, long]| {
                let (product, norm) = (
                    vectors[long].0.dot(&vectors[short].0),
                    vectors[short].0.dot(&vectors[short].0),
                );
                (product.abs() * 2u8 > norm && !norm.is_zero())
                    .then(|| (short, long, nearest(&product, &norm)))
            });
            let Some((short, long, multiple)) = reducible else { break };
            let (multiple, (value, multiples)) =
                (Polynomial::number(multiple), vectors[short].clone());
            vectors[long].0 = &vectors[long].0 - value * &multiple;
            for (entry, other) in vectors[long].1.iter_mut().zip(multiples) {
                *entry = &*entry - other * &multiple;
            }
        }
        let mut found = Vec::new();
        for (value, multiples) in vectors {
            let multiples = multiples.iter().map(|multiple| multiple.modulo(&modulus));
            found.extend(self.combine(&multiples.zip(&rows).collect_vec(), &modulus)?.about(value));
        }
        Ok(found)
    }
}
