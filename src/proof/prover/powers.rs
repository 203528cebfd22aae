//! Writes every power of two as a product of as few basic ones as the hypotheses allow.
//!
//! With m ≥ k + 2, the basic powers are K = 2^k and D = 2^(m−k−2), and 2^m becomes 4·K·D. From
//! there on, powers can be treated as variables that are at least 1.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::simplex::combination;
use super::state::{Flow, State, Stop, once};
use crate::proof::deadline::Deadline;
use crate::proof::kernel::{Atom, Fact, MAX_WRITTEN_EXPONENT, Polynomial, Step, modulus};

/// The most basic powers in one product.
const MAX_FACTORS: usize = 24;

#[derive(Clone, Default)]
pub(super) struct Powers {
    /// The exponents of the basic powers. None is negative.
    pub(super) basic: Vec<Polynomial>,
    /// Exponents for which the bound 2^e ≥ e + 1 has been added.
    grown: Vec<Polynomial>,
    /// Bounds on exponents that have been turned into bounds on powers.
    transferred: Vec<Polynomial>,
    /// Bounds on exponents that have been read off bounds on powers.
    logarithms: Vec<Polynomial>,
    /// The exponents and bounds among which nothing more could be done.
    examined: Vec<Polynomial>,
}

/// Some positive multiple of an exponent, as Σ multiple·basic exponent + `constant`.
pub(super) struct Coordinates {
    pub(super) multiples: Vec<(Polynomial, BigInt)>,
    pub(super) constant: BigInt,
}

/// `target` as a combination of `exponents` and 1, with any signs.
pub(super) fn coordinates(
    target: &Polynomial,
    exponents: &[Polynomial],
    deadline: Deadline,
) -> Option<Coordinates> {
    let columns = exponents.iter().flat_map(|e| [e.without_constant(), -&e.without_constant()]);
    let found = combination(&columns.collect_vec(), &target.without_constant(), deadline)?;
    let multiples = (found.weights.into_iter())
        .map(|(index, weight)| {
            (exponents[index / 2].clone(), if index % 2 == 0 { weight } else { -weight })
        })
        .collect_vec();
    let used: BigInt = multiples.iter().map(|(e, multiple)| e.constant() * multiple).sum();
    Some(Coordinates { constant: target.constant() * &found.scale - used, multiples })
}

/// Each exponent as often as it is counted, unless that makes too many.
fn repeated(counts: impl Iterator<Item = (Polynomial, BigInt)>) -> Option<Vec<Polynomial>> {
    let all = counts
        .flat_map(|(e, count)| std::iter::repeat_n(e, count.to_usize().unwrap_or(usize::MAX)));
    Some(all.take(MAX_FACTORS + 1).collect_vec()).filter(|parts| parts.len() <= MAX_FACTORS)
}

/// `target` as a number plus a sum of `exponents`, with repeats.
fn decomposition(
    target: &Polynomial,
    exponents: &[Polynomial],
    deadline: Deadline,
) -> Option<(u64, Vec<Polynomial>)> {
    let columns = [exponents, &[1.into()]].concat();
    let found = combination(&columns, target, deadline)?;
    if let Some((index, _)) =
        found.weights.iter().find(|(_, weight)| !weight.is_multiple_of(&found.scale))
    {
        // Half of an exponent is of no use, but the others may do without it.
        let mut others = exponents.to_vec();
        others.remove(Some(*index).filter(|&index| index < exponents.len())?);
        return decomposition(target, &others, deadline);
    }
    let parts = found.weights.into_iter().filter(|(index, _)| *index < exponents.len());
    let parts = repeated(parts.map(|(index, count)| (exponents[index].clone(), count)))?;
    let constant = (target - exponent_sum(0, &parts)).as_number()?.to_u64()?;
    (constant <= MAX_WRITTEN_EXPONENT.into()).then_some((constant, parts))
}

pub(super) fn exponent_sum(constant: u64, parts: &[Polynomial]) -> Polynomial {
    parts.iter().fold(Polynomial::number(constant), |sum, part| sum + part)
}

impl State<'_> {
    /// Whether it is a positive number times basic powers.
    pub(super) fn is_positive(&self, polynomial: &Polynomial) -> bool {
        polynomial.is_modulus()
            && polynomial.exponents().all(|e| self.known.powers.basic.contains(e))
    }

    /// The exponents of the powers in use that are not basic.
    pub(super) fn loose_exponents(&self) -> Vec<Polynomial> {
        let (known, ring) = (&self.known, modulus());
        let facts = [&known.bounds, &known.equations, &known.non_zero, &known.indivisible];
        let of_facts = facts.into_iter().flatten().flat_map(|&fact| self.fact(fact).polynomials());
        let of_congruences = known.congruences.iter().flat_map(|c| [&c.modulus, &c.value]);
        let entries = known.statement.matrix.iter().flatten().map(|entry| &entry.value);
        let of_code = entries.chain([&ring]).filter(|_| known.must_count);
        let all =
            of_facts.chain(of_congruences).chain(of_code).map(|p| self.reduced(p)).collect_vec();
        let exponents = all.iter().flat_map(Polynomial::exponents).sorted().dedup();
        exponents.filter(|e| !known.powers.basic.contains(e)).cloned().collect()
    }

    /// The equation 2^total = 2^constant·Π 2^part, where `total` is known to be their sum.
    pub(super) fn product_rule(
        &mut self,
        total: &Polynomial,
        constant: u64,
        parts: &[Polynomial],
    ) -> Flow<usize> {
        let Some((last, earlier)) = parts.split_last() else {
            return self.step(Step::Power(Polynomial::number(constant), 0.into(), total.clone()));
        };
        let before = exponent_sum(constant, earlier);
        let outer = self.step(Step::Power(before.clone(), last.clone(), total.clone()))?;
        if earlier.is_empty() || (constant == 0 && earlier.len() == 1) {
            return Ok(outer);
        }
        let inner = self.product_rule(&before, constant, earlier)?;
        self.sum(vec![once(outer), (Polynomial::power_of_two(last), vec![inner])])
    }

    /// Replaces the power with this exponent by a product.
    fn expand(&mut self, exponent: &Polynomial, constant: u64, parts: &[Polynomial]) -> Flow {
        let equation = self.product_rule(exponent, constant, parts)?;
        self.known.powers.basic.retain(|other| other != exponent);
        if !self.define(Atom::PowerOfTwo(exponent.clone()), equation)? {
            return Err(Stop::Stuck);
        }
        Ok(())
    }

    /// Does the next piece of work on powers, and says whether there was any.
    pub(super) fn arrange_powers(&mut self) -> Flow<bool> {
        let mut changed = false;
        for exponent in self.loose_exponents() {
            if self.follows(&Fact::NonNegative(exponent.clone())) {
                self.known.powers.basic.push(exponent);
            }
        }
        for exponent in self.known.powers.basic.clone() {
            let reduced = self.reduced(&exponent);
            if reduced != exponent {
                self.expand(&exponent, 0, &[reduced])?;
                changed = true;
            }
        }
        let bounds = self.exponent_bounds();
        let inputs = [&self.known.powers.basic[..], &[0.into()], &bounds].concat();
        if changed || inputs == self.known.powers.examined {
            return Ok(changed);
        }
        // A bound such as 5 − k would tie two powers to a constant product, which helps nothing.
        let gaps = (bounds.iter())
            .filter(|gap| gap.without_constant().terms().values().any(Signed::is_positive))
            .filter(|&gap| {
                let power = Polynomial::power_of_two(gap);
                self.reduced(&power) == power && !self.known.powers.basic.contains(gap)
            })
            .cloned()
            .collect_vec();
        if self.refine(&[])? || self.refine(&gaps)? {
            return Ok(true);
        }
        self.known.powers.examined = inputs;
        for exponent in self.known.powers.basic.clone() {
            if !self.known.powers.grown.contains(&exponent) {
                let bound = self.step(Step::Grows(exponent.clone()))?;
                let non_negative = self.derive(Fact::NonNegative(exponent.clone()))?;
                let at_least_one = self.sum(vec![once(bound), once(non_negative)])?;
                self.known.pending.extend([at_least_one, bound]);
                self.known.powers.grown.push(exponent);
            }
        }
        bounds.iter().try_for_each(|bound| self.transfer(bound))?;
        Ok(!self.known.pending.is_empty())
    }

    /// Turns a bound between two products of powers into one on their exponents.
    pub(super) fn take_logarithms(&mut self) -> Flow<bool> {
        for bound in self.known.bounds.clone() {
            let Some(gap) = self.logarithm(self.polynomial(bound)) else { continue };
            let powers = &mut self.known.powers;
            if powers.logarithms.contains(&gap) || powers.transferred.contains(&gap) {
                continue;
            }
            powers.logarithms.push(gap.clone());
            let side = |fork: &mut Self| {
                fork.absorb()?;
                fork.transfer(&(-&gap - 1))?;
                fork.refute_directly()
            };
            if !self.follows(&Fact::NonNegative(gap.clone())) {
                let fact = self.try_step(Step::Cases(Fact::NonNegative(gap.clone())), &side)?;
                self.known.pending.extend(fact);
            }
        }
        Ok(!self.known.pending.is_empty())
    }

    /// For x·2^e − y·2^f − z ≥ 0, the best c with e − f − c ≥ 0.
    fn logarithm(&self, bound: &Polynomial) -> Option<Polynomial> {
        let is_strict = bound.terms().len() == 3 && bound.constant().is_negative();
        let sides = if is_strict { bound.without_constant() } else { bound.clone() };
        let terms = sides.terms().iter().sorted_by_key(|(_, factor)| *factor);
        let [(low, y), (high, x)] = terms.collect_array()?;
        let exponent = |atoms: &Vec<Atom>| {
            let powers =
                Some(Polynomial::term(atoms.clone(), 1)).filter(|p| self.is_positive(p))?;
            Some(exponent_sum(0, &powers.as_powers()?.1))
        };
        if !x.is_positive() || !y.is_negative() || (low.is_empty() && *x >= -y) {
            return None;
        }
        let reaches = |&c: &i64| {
            let (above, below) = (x << c.max(0), -y << (-c).max(0));
            above > below || (above == below && !is_strict)
        };
        let c = (y.bits() as i64 - x.bits() as i64 - 1..).find(reaches)?;
        Some(exponent(high)? - exponent(low)? - Polynomial::number(c))
    }

    /// The bounds that speak only of what occurs in exponents.
    fn exponent_bounds(&self) -> Vec<Polynomial> {
        let basic = &self.known.powers.basic;
        let in_exponents = |atoms: &Vec<Atom>| {
            atoms.is_empty() || basic.iter().any(|exponent| exponent.terms().contains_key(atoms))
        };
        let bounds = self.known.bounds.iter().map(|&bound| self.polynomial(bound));
        bounds.filter(|bound| bound.terms().keys().all(in_exponents)).cloned().collect()
    }

    /// Expands one basic power in terms of the others and of the powers of `gaps`.
    fn refine(&mut self, gaps: &[Polynomial]) -> Flow<bool> {
        let basic = self.known.powers.basic.clone();
        for exponent in &basic {
            let others = basic.iter().filter(|&other| other != exponent).chain(gaps);
            if let Some((constant, parts)) =
                decomposition(exponent, &others.cloned().collect_vec(), self.known.deadline)
            {
                self.expand(exponent, constant, &parts)?;
                let new = parts.into_iter().dedup().filter(|part| !basic.contains(part));
                self.known.powers.basic.extend(new);
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Turns a bound on exponents into one on products of basic powers.
    fn transfer(&mut self, bound: &Polynomial) -> Flow {
        let powers = &mut self.known.powers;
        if powers.transferred.contains(bound) {
            return Ok(());
        }
        let Some(found) = coordinates(bound, &powers.basic, self.known.deadline) else {
            return Ok(());
        };
        powers.transferred.push(bound.clone());
        let side = |sign: i32| {
            let counts = found.multiples.iter().map(|(e, multiple)| (e.clone(), multiple * sign));
            let constant =
                (&found.constant * sign).clamp(BigInt::zero(), MAX_WRITTEN_EXPONENT.into());
            constant.to_u64().zip(repeated(counts.filter(|(_, count)| count.is_positive())))
        };
        let (Some((low_constant, low)), Some((high_constant, high))) = (side(-1), side(1)) else {
            return Ok(());
        };
        if (low_constant == 0 && low.is_empty()) || found.constant > MAX_WRITTEN_EXPONENT.into() {
            return Ok(());
        }
        let (smaller, larger) =
            (exponent_sum(low_constant, &low), exponent_sum(high_constant, &high));
        let powers = self.step(Step::Monotone(smaller.clone(), larger.clone()))?;
        let of_smaller = self.product_rule(&smaller, low_constant, &low)?;
        let of_larger = self.product_rule(&larger, high_constant, &high)?;
        let products =
            self.sum(vec![once(powers), once(of_smaller), ((-1).into(), vec![of_larger])])?;
        self.known.pending.push_back(products);
        Ok(())
    }
}
