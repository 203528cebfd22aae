//! The strategy: which case split to make next.
//!
//! A split loses nothing, since each branch knows more than its parent. So the splits that surely
//! make progress are made without looking back. Only when none is left does the search guess, and
//! it takes a guess back if a branch stays open.

use itertools::Itertools;
use num_traits::Signed;

use super::congruence::Congruence;
use super::powers::coordinates;
use super::ranges::Range;
use super::state::{Flow, State, Stop};
use crate::proof::kernel::{Atom, Fact, Name, Polynomial, Step};

const MAX_GUESSES: u8 = 3;
const MAX_NESTED_SPLITS: u16 = 120;
/// The widest range of a variable that is gone through value by value.
pub(super) const MAX_CASES: u32 = 128;
/// A range this narrow is gone through before anything clever is tried on exponents.
const FEW_CASES: u32 = 8;

/// How hard to try.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// How many more guesses may be nested. `None` before the first, where depths are tried in turn.
    pub(super) guesses: Option<u8>,
    /// Whether to go through the values of bounded variables.
    pub(super) enumerates: bool,
    pub(super) postpones_m: bool,
    nested_splits: u16,
}

impl Default for Effort {
    fn default() -> Self {
        Self { guesses: None, enumerates: true, postpones_m: true, nested_splits: 0 }
    }
}

enum Guess {
    Cases(Fact),
    Valuation(Polynomial),
    Parity(Name),
    /// Take the quotient of this congruence for an unknown like any other.
    Solve(usize),
}

impl State<'_> {
    /// Refutes the branch, or gives up. It never returns `Ok`.
    pub(super) fn search(&mut self) -> Flow {
        self.known.effort.nested_splits += 1;
        if self.known.effort.nested_splits > MAX_NESTED_SPLITS {
            return Err(Stop::Stuck);
        }
        // Each tactic returns `Ok` only where it does not apply.
        self.settle()?;
        self.refute_by_divisibility()?;
        self.follow_hints()?;
        self.split_on_exponent_sign()?;
        self.separate_exponents()?;
        self.count()?;
        self.solve_equations()?;
        let mut congruences = self.usable_congruences();
        if self.known.indivisible.is_empty() || self.known.word.is_empty() {
            self.bound_a_quotient(&congruences, 0)?;
            for _ in 0..2 {
                let more = self.consequences(&congruences)?;
                self.bound_a_quotient(&more, 0)?;
                self.split_on_sign()?;
                congruences.extend(more);
                if congruences.len() > 8 {
                    break;
                }
            }
        }
        self.split_on_remainder()?;
        self.compare_exponents()?;
        if self.known.effort.enumerates {
            self.bound_a_quotient(&congruences, 4)?;
            self.enumerate(true, None)?;
            self.bound_a_quotient(&congruences, 64)?;
            self.enumerate(false, None)?;
        }
        self.guess()?;
        Err(Stop::Stuck)
    }

    /// Searches on in every branch of `step`.
    pub(super) fn commit(&mut self, step: Step) -> Flow {
        self.split(step, &|fork, _| fork.search())?;
        Err(Stop::Stuck)
    }

    /// Whether this split is a new one; from now on it is not.
    fn is_untried(&mut self, fact: &Fact) -> bool {
        let is_new = !self.known.tried.contains(fact);
        self.known.tried.extend(is_new.then(|| fact.clone()));
        is_new
    }

    fn cases(&mut self, fact: Fact) -> Flow {
        if self.is_untried(&fact) { self.commit(Step::Cases(fact)) } else { Ok(()) }
    }

    fn count(&mut self) -> Flow {
        let ready = self.known.must_count && self.loose_exponents().is_empty();
        let Some(rows) = ready.then(|| self.triangular_system()).flatten() else { return Ok(()) };
        self.known.must_count = false;
        self.known.word = rows.iter().map(|row| row.name.clone()).collect();
        self.commit(Step::Count(rows))
    }

    fn split_on_exponent_sign(&mut self) -> Flow {
        self.loose_exponents().into_iter().try_for_each(|e| self.cases(Fact::NonNegative(e)))
    }

    /// Splits an equation into its factors, or takes a step of Euclid's algorithm on it.
    fn solve_equations(&mut self) -> Flow {
        for fact in self.known.equations.clone() {
            let equation = self.polynomial(fact).clone();
            if let Some(name) = equation.content().variables().first() {
                let rest = equation.cofactor(&Atom::Variable(name.clone()));
                self.known.equations.retain(|&other| other != fact);
                return self.commit(Step::Factor(Polynomial::variable(name), rest));
            }
            let unknowns = equation.variables().into_iter().map(Atom::Variable).collect_vec();
            for (x, y) in unknowns.iter().cartesian_product(&unknowns).filter(|(x, y)| x != y) {
                let (of_x, of_y) = (equation.cofactor(x), equation.cofactor(y));
                let is_linear = [&of_x, &of_y].iter().all(|of| !of.contains(x) && !of.contains(y));
                let (quotient, _) = of_x.long_division(&of_y);
                if is_linear && !quotient.is_zero() {
                    let value =
                        Polynomial::atom(y.clone()) + quotient * Polynomial::atom(x.clone());
                    let name = self.fresh('s');
                    let definition = &value - Polynomial::variable(&name);
                    let last = self.step(Step::Divide { value, by: 1.into(), name })?;
                    self.known.pending.extend([last - 1, last]);
                    let definition = self.equate(definition)?;
                    self.define(y.clone(), definition)?;
                    return self.search();
                }
            }
        }
        Ok(())
    }

    fn bound_a_quotient(&mut self, congruences: &[Congruence], limit: i32) -> Flow {
        for c in congruences {
            let divides = Fact::Divides(c.modulus.clone(), c.value.clone());
            if !self.known.tried.contains(&divides)
                && let Some(range) = self.quotient_range(c, limit)
            {
                self.known.tried.extend([divides, Fact::Divides(c.modulus.clone(), -&c.value)]);
                return self.each_value(c, &range, u32::MAX);
            }
        }
        Ok(())
    }

    /// Gives a sign to what is not zero, and to variables that occur in products.
    fn split_on_sign(&mut self) -> Flow {
        while let Some(index) =
            self.known.non_zero.len().checked_sub(1).filter(|_| !self.known.must_count)
        {
            let fact = self.known.non_zero.remove(index);
            if self.reduced(self.polynomial(fact)).as_number().is_none() {
                return self.commit(Step::Apart(fact));
            }
        }
        let bounds =
            self.known.bounds.iter().map(|&bound| self.polynomial(bound).clone()).collect_vec();
        let products =
            bounds.iter().flat_map(|bound| bound.terms().keys()).filter(|atoms| atoms.len() > 1);
        for atom in products.flatten().filter(|atom| matches!(atom, Atom::Variable(_))) {
            let x = Polynomial::atom(atom.clone());
            let gives_sign = |bound: &Polynomial| {
                !bound.constant().is_positive() && [&x, &-&x].contains(&&bound.without_constant())
            };
            if !bounds.iter().any(gives_sign) {
                self.cases(Fact::Zero(x))?;
            }
        }
        Ok(())
    }

    /// Turns "no multiple of a small number" into its remainders.
    fn split_on_remainder(&mut self) -> Flow {
        for (index, fact) in self.known.indivisible.clone().into_iter().enumerate() {
            if let Fact::DoesNotDivide(by, value) = self.fact(fact).clone()
                && let Some(by) = by.as_number().filter(|by| by.is_positive() && by.bits() <= 4)
                && self.known.word.is_empty()
            {
                self.known.indivisible.remove(index);
                return self.each_remainder(&value, &by, Some(fact));
            }
        }
        Ok(())
    }

    /// Removes a linear relation among the basic exponents, as Euclid's algorithm would: the greater
    /// of two from opposite sides is replaced by their difference.
    fn separate_exponents(&mut self) -> Flow {
        let basic = self.known.powers.basic.clone();
        for (index, exponent) in basic.iter().enumerate() {
            let Some(found) = coordinates(exponent, &basic[..index], self.known.deadline) else {
                continue;
            };
            self.enumerate(true, Some(FEW_CASES))?;
            let (opposite, beside): (Vec<_>, Vec<_>) =
                found.multiples.iter().partition(|(_, multiple)| multiple.is_positive());
            let beside = beside.iter().map(|(e, _)| e).chain([exponent]);
            let differences = beside.cartesian_product(&opposite).map(|(x, (y, _))| x - y);
            let simplest = differences.min_by_key(|difference| difference.atoms().count());
            if let Some(difference) = &simplest {
                self.cases(Fact::NonNegative(difference.clone()))?;
            }
            let x = simplest.unwrap_or_else(|| exponent.clone());
            if let Some(range) = self.range(&x).filter(|_| x.as_number().is_none()) {
                let x = self.as_quotient(x)?;
                return self.each_value(&x, &range, MAX_CASES);
            }
        }
        Ok(())
    }

    /// Lets the powers of a modulus cancel against those of a value.
    fn compare_exponents(&mut self) -> Flow {
        for c in self.usable_congruences() {
            for exponent in c.value.power_content().exponents() {
                let ceilings = c.modulus.exponents().cartesian_product(0..=2);
                let near = (ceilings
                    .map(|(other, gap)| (other, Fact::at_most(exponent, other + gap))))
                .find(|(_, ceiling)| self.can_show(ceiling, Self::settle));
                let other = near
                    .as_ref()
                    .map(|(other, _)| *other)
                    .or(c.modulus.exponents().next())
                    .cloned();
                near.map_or(Ok(()), |(_, ceiling)| self.cases(ceiling))?;
                let bits =
                    c.modulus.as_number().map(|number| Polynomial::number(number.bits() - 1));
                self.cases(Fact::at_most(other.or(bits).unwrap_or_default(), exponent))?;
            }
        }
        Ok(())
    }

    /// Goes through the values of the parameter, or of the unknown, with the narrowest range,
    /// unless that is wider than `limit`.
    fn enumerate(&mut self, parameters: bool, limit: Option<u32>) -> Flow {
        let bounds = self.known.bounds.iter().map(|&bound| self.polynomial(bound));
        let names =
            bounds.flat_map(Polynomial::variables).sorted_by_key(|name| self.rank(name)).dedup();
        let mut narrowest: Option<(Polynomial, Range)> = None;
        let is_postponed = |name: &Name| **name == *"m" && !self.known.postponed.is_empty();
        let names =
            names.filter(|name| self.is_parameter(name) == parameters && !is_postponed(name));
        let gaps = self.known.powers.basic.iter().filter(|e| !parameters && e.atoms().count() > 1);
        for x in names.map(|name| Polynomial::variable(&name)).chain(gaps.cloned()) {
            let Some((low, high)) = self.range(&x) else { continue };
            let is_single = low == high;
            if narrowest.as_ref().is_none_or(|(_, (least, most))| &high - &low < most - least) {
                narrowest = Some((x, (low, high)));
            }
            if is_single {
                break;
            }
        }
        let is_allowed = |(low, high): &Range| limit.is_none_or(|limit| high - low < limit.into());
        if let Some((x, range)) = narrowest.filter(|(_, range)| is_allowed(range)) {
            let x = self.as_quotient(x)?;
            return self.each_value(&x, &range, MAX_CASES);
        }
        if let Some(equation) = self.known.postponed.pop_if(|_| limit.is_none()) {
            self.known.effort.postpones_m = false;
            self.known.pending.push_back(equation);
            return self.search();
        }
        Ok(())
    }

    fn guesses(&self) -> Vec<Guess> {
        let congruences = self.usable_congruences();
        let entries =
            self.known.statement.matrix.iter().flatten().filter(|_| self.known.must_count);
        let values = congruences.iter().map(|c| c.value.clone());
        let values = values.chain(entries.map(|entry| self.reduced(&entry.value))).collect_vec();
        let basic = &self.known.powers.basic;
        let mut guesses = Vec::new();

        let products = values.iter().filter(|value| !value.content().variables().is_empty());
        let factors = products.flat_map(|value| {
            let variables =
                value.content().variables().into_iter().map(|name| Polynomial::variable(&name));
            variables.chain([value.primitive_part()])
        });
        let factors = factors.filter(|factor| factor.as_number().is_none() && !factor.is_odd());
        guesses.extend(factors.sorted().dedup().map(Guess::Valuation));
        let in_products = |value: &Polynomial| {
            let atoms =
                value.terms().keys().filter(|atoms| atoms.len() > 1 || self.known.must_count);
            atoms.flat_map(|atoms| Polynomial::term(atoms.clone(), 1).variables()).collect_vec()
        };
        let equations = self.known.equations.iter().map(|&equation| self.polynomial(equation));
        let names = values
            .iter()
            .chain(equations)
            .flat_map(in_products)
            .sorted_by_key(|name| self.rank(name));
        guesses.extend(names.dedup().map(Guess::Parity));
        guesses.extend(basic.iter().map(|e| Guess::Cases(Fact::Zero(e.clone()))));
        guesses.extend(
            basic.iter().array_combinations().map(|[x, y]| Guess::Cases(Fact::at_most(x, y))),
        );
        let bounds = self.known.bounds.iter().map(|&bound| self.polynomial(bound));
        let ends = bounds
            .filter(|bound| bound.variables() == ["t".into()] && bound.exponents().count() == 1);
        guesses.extend(ends.map(|bound| Guess::Cases(Fact::Zero(bound.clone()))));
        guesses.extend(congruences.iter().map(|c| Guess::Solve(c.fact)));
        guesses
    }

    fn guess(&mut self) -> Flow {
        let depths = match self.known.effort.guesses {
            None => 0..MAX_GUESSES,
            Some(left) => left.saturating_sub(1)..left,
        };
        let guesses = if depths.is_empty() { vec![] } else { self.guesses() };
        for (left, guess) in depths.cartesian_product(&guesses) {
            let refutation = self.attempt(|fork| {
                fork.known.effort.guesses = Some(left);
                match guess {
                    Guess::Cases(fact) => fork.cases(fact.clone()),
                    Guess::Parity(name) => {
                        fork.each_remainder(&Polynomial::variable(name), &2.into(), None)
                    }
                    Guess::Valuation(value) => fork.commit(Step::Valuation {
                        value: value.clone(),
                        e: fork.fresh('p'),
                        half: fork.fresh('h'),
                    }),
                    Guess::Solve(equation) => {
                        fork.known.pending.push_back(*equation);
                        fork.search()
                    }
                }
            });
            refutation.map_or(Ok(()), |tree| Err(Stop::Refuted(tree)))?;
        }
        Ok(())
    }
}
