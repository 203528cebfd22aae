//! Sorts new facts by their use, and eliminates the atoms that equations define.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::congruence::Congruence;
use super::state::{Flow, State, Stop, once};
use crate::proof::kernel::{Atom, Fact, Polynomial, Step, Summand};

/// A fixed m above this is first treated as a variable.
const MAX_EAGER_M: u32 = 64;

/// The same summands, each times `factor`.
pub(super) fn scaled(summands: Vec<Summand>, factor: &Polynomial) -> Vec<Summand> {
    summands.into_iter().map(|(multiplier, facts)| (multiplier * factor, facts)).collect()
}

impl State<'_> {
    /// `polynomial` free of defined atoms, and the summands that were added to make it so.
    pub(super) fn reduction(&self, polynomial: &Polynomial) -> (Polynomial, Vec<Summand>) {
        let mut reduced = polynomial.clone();
        let mut summands = Vec::new();
        for (atom, equation) in &self.known.definitions {
            let mut multiplier = Polynomial::default();
            while reduced.contains(atom) {
                let cofactor = reduced.cofactor(atom);
                reduced = reduced - self.polynomial(*equation) * &cofactor;
                multiplier = multiplier - cofactor;
            }
            if !multiplier.is_zero() {
                summands.push((multiplier, vec![*equation]));
            }
        }
        (reduced, summands)
    }

    pub(super) fn reduced(&self, polynomial: &Polynomial) -> Polynomial {
        self.reduction(polynomial).0
    }

    fn reduced_fact(&mut self, fact: usize) -> Flow<usize> {
        let (_, summands) = self.reduction(self.polynomial(fact));
        self.sum([vec![once(fact)], summands].concat())
    }

    /// Sorts the pending facts.
    pub(super) fn absorb(&mut self) -> Flow {
        while let Some(fact) = self.known.pending.pop_front() {
            match self.fact(fact).clone() {
                Fact::NonNegative(_) => self.add_bound(fact)?,
                Fact::Zero(_) => self.add_equation(fact)?,
                Fact::NonZero(_) => self.known.non_zero.push(fact),
                Fact::DoesNotDivide(..) => self.known.indivisible.push(fact),
                Fact::Divides(modulus, value) => {
                    let name = self.fresh('q');
                    let quotient = Polynomial::variable(&name);
                    let fact = self.step(Step::Quotient { fact, name })?;
                    if value.variables().iter().all(|name| self.is_parameter(name)) {
                        self.known.pending.push_back(fact);
                    }
                    self.known.congruences.push(Congruence::new(fact, modulus, value, quotient));
                }
            }
        }
        for fact in self.known.non_zero.clone() {
            let (reduced, summands) = self.reduction(self.polynomial(fact));
            if reduced.is_zero() {
                if summands.is_empty() {
                    self.step(Step::Apart(fact))?;
                }
                self.sum(scaled(summands, &(-1).into()))?;
            }
        }
        Ok(())
    }

    /// Keeps the bound with its coefficients coprime and its constant rounded, unless one as good
    /// is there.
    fn add_bound(&mut self, fact: usize) -> Flow {
        let mut fact = self.reduced_fact(fact)?;
        let (mut constant, mut slope) =
            (self.polynomial(fact).constant(), self.polynomial(fact).without_constant());
        if slope.is_zero() {
            return Ok(());
        }
        let common = slope.terms().values().fold(BigInt::ZERO, |gcd, factor| gcd.gcd(factor));
        if !common.is_one() {
            constant = constant.div_floor(&common);
            let common = Polynomial::number(common);
            slope = slope.over(&common).unwrap_or_default();
            let rounded = Fact::NonNegative(&slope + Polynomial::number(constant.clone()));
            let negation = self.known.context.facts.len();
            let side = |fork: &mut Self| {
                fork.sum(vec![once(fact), (common.clone(), vec![negation])]).map(drop)
            };
            fact = self.try_step(Step::Cases(rounded), &side)?.unwrap_or(fact);
        }
        let is_parallel = |other: &Polynomial| {
            let terms = other.terms().iter().filter(|(atoms, _)| !atoms.is_empty());
            terms.eq(slope.terms())
        };
        match self.known.bounds.iter().position(|&other| is_parallel(self.polynomial(other))) {
            Some(index) if self.polynomial(self.known.bounds[index]).constant() <= constant => {
                return Ok(());
            }
            Some(index) => self.known.bounds[index] = fact,
            None => self.known.bounds.push(fact),
        }
        let opposite = -self.polynomial(fact);
        let is_linear = slope.terms().keys().all(|atoms| matches!(atoms[..], [Atom::Variable(_)]));
        if is_linear && self.known.bounds.iter().any(|&other| *self.polynomial(other) == opposite) {
            self.equate(opposite)?;
        }
        Ok(())
    }

    /// From factor·rest = 0, which is known, to rest = 0.
    pub(super) fn cancel(&mut self, factor: Polynomial, rest: Polynomial) -> Flow<usize> {
        self.step(Step::Factor(factor, rest))
    }

    /// Queues p ≥ 0 and −p ≥ 0 for the equation p = 0.
    fn add_both_bounds(&mut self, equation: usize) -> Flow {
        for sign in [1, -1] {
            let bound = self.sum(vec![(sign.into(), vec![equation]), (0.into(), vec![])])?;
            self.known.pending.push_back(bound);
        }
        Ok(())
    }

    fn add_equation(&mut self, fact: usize) -> Flow {
        let mut fact = self.reduced_fact(fact)?;
        let mut equation = self.polynomial(fact).clone();
        let Some(common) = equation.content().terms().values().next().cloned() else {
            return Ok(());
        };
        if !common.is_one() {
            let common = Polynomial::number(common);
            equation = equation.over(&common).unwrap_or_default();
            fact = self.cancel(common, equation.clone())?;
        }
        let m = Polynomial::variable("m");
        let fixes_large_m = [&m - &equation, &m + &equation]
            .iter()
            .any(|value| value.as_number().is_some_and(|value| value > MAX_EAGER_M.into()));
        if fixes_large_m && self.known.effort.postpones_m {
            self.known.postponed.push(fact);
            return self.add_both_bounds(fact);
        }
        let mut variables = equation.variables();
        variables.sort_by_key(|name| std::cmp::Reverse(self.rank(name)));
        for name in variables {
            if self.define(Atom::Variable(name), fact)? {
                return Ok(());
            }
        }
        let is_known = |&other: &usize| [&equation, &-&equation].contains(&self.polynomial(other));
        if self.known.equations.iter().any(is_known) {
            return Ok(());
        }
        self.known.equations.push(fact);
        // A term that is a power of two divides the rest.
        for (atoms, factor) in equation.terms() {
            let modulus = Polynomial::term(atoms.clone(), factor.abs());
            if modulus.is_modulus() && !atoms.is_empty() {
                let quotient = Polynomial::number(-factor.signum());
                let value = &equation + &modulus * &quotient;
                self.known.congruences.push(Congruence::new(fact, modulus, value, quotient));
            }
        }
        self.add_both_bounds(fact)
    }

    /// Makes the equation the definition of `atom`, if it can be solved for it.
    pub(super) fn define(&mut self, atom: Atom, equation: usize) -> Flow<bool> {
        let equation = self.reduced_fact(equation)?;
        let polynomial = self.polynomial(equation);
        let sign = polynomial.cofactor(&atom);
        let is_in_exponent = matches!(&atom, Atom::Variable(name)
            if polynomial.exponents().any(|e| e.find_variable(&|other| other == name).is_some()));
        if is_in_exponent || !sign.as_number().is_some_and(|sign| sign.abs().is_one()) {
            return Ok(false);
        }
        let equation = self.sum(vec![(sign, vec![equation])])?;
        let known = &mut self.known;
        let facts = &known.context.facts;
        let is_stale =
            |fact: &mut usize| facts[*fact].polynomials().iter().any(|p| p.contains(&atom));
        known.pending.extend(known.equations.extract_if(.., is_stale));
        known.pending.extend(known.bounds.extract_if(.., is_stale));
        known.definitions.push((atom, equation));
        Ok(true)
    }

    /// Queues `value` = 0, which follows from the bounds on both sides.
    pub(super) fn equate(&mut self, value: Polynomial) -> Flow<usize> {
        let non_zero = self.known.context.facts.len();
        let side = |fork: &mut Self| {
            fork.known.pending.retain(|&fact| fact != non_zero);
            fork.split(Step::Apart(non_zero), &|fork, _| fork.refute_directly())
        };
        let equation = self.try_step(Step::Cases(Fact::Zero(value)), &side)?;
        let equation = equation.ok_or(Stop::Stuck)?;
        self.known.pending.push_back(equation);
        Ok(equation)
    }

    /// Looks for a contradiction among the bounds, with no work on powers or congruences.
    pub(super) fn refute_directly(&mut self) -> Flow {
        self.absorb()?;
        self.refute_by_bounds()
    }

    /// Draws every conclusion that needs no case split.
    pub(super) fn settle(&mut self) -> Flow {
        loop {
            self.absorb()?;
            let changed = self.arrange_powers()?
                || self.take_logarithms()?
                || self.cancel_powers()?
                || self.cancel_powers_in_bounds()?;
            if !changed && !self.tidy_congruences()? {
                return self.refute_by_bounds();
            }
        }
    }

    /// From 2^e·rest ≥ 0 to rest ≥ 0, and from 2^e·rest ≥ 1 to rest ≥ 1.
    fn cancel_powers_in_bounds(&mut self) -> Flow<bool> {
        for (index, bound) in self.known.bounds.clone().into_iter().enumerate() {
            let (least, slope) =
                (-self.polynomial(bound).constant(), self.polynomial(bound).without_constant());
            let content = slope.power_content();
            let Some(power) = content.exponents().next().map(Polynomial::power_of_two) else {
                continue;
            };
            if least.is_negative()
                || least.bits() > 1
                || slope.terms().len() < 2
                || !self.is_positive(&power)
            {
                continue;
            }
            let (rest, least) = (slope.over(&power).unwrap_or_default(), Polynomial::number(least));
            let above_one = self.derive(Fact::at_most(1, &power))?;
            let negation = self.known.context.facts.len();
            let summands = vec![
                (1.into(), vec![above_one, negation]),
                once(negation),
                once(bound),
                (-&least + 1, vec![above_one]),
            ];
            let side = |fork: &mut Self| fork.sum(summands.clone()).map(drop);
            let cancelled = self.try_step(Step::Cases(Fact::at_most(&least, rest)), &side)?;
            self.known.bounds.remove(index);
            self.known.pending.extend(cancelled);
            return Ok(true);
        }
        Ok(false)
    }

    /// Divides an equation by the powers of two that all its terms share.
    fn cancel_powers(&mut self) -> Flow<bool> {
        for index in 0..self.known.equations.len() {
            let equation = self.polynomial(self.known.equations[index]).clone();
            let content = equation.power_content();
            if !content.is_one() && self.is_positive(&content) {
                let rest = equation.over(&content).unwrap_or_default();
                let fact = self.cancel(content, rest)?;
                self.known.equations.remove(index);
                self.known.pending.push_back(fact);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
