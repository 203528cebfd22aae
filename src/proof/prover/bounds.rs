//! Refutes a system of polynomial inequalities by a non-negative sum of their products.
//!
//! Each bound limits its leading monomial by smaller ones. The products tried are those whose
//! leading monomials multiply to one that occurs, so that they can cancel it.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::algebra::monomial_quotient;
use super::simplex::combination;
use super::state::{Flow, State, Stop};
use crate::proof::kernel::{Atom, Monomial, Polynomial, Summand};

const MAX_PRODUCTS: usize = 600;
const MAX_DEGREE: usize = 8;

/// The ways to write `monomial` as a product of leading monomials, as lists of bounds.
fn covers(monomial: &[Atom], leading: &[(Monomial, usize)]) -> Vec<Vec<usize>> {
    if monomial.is_empty() {
        return vec![vec![]];
    }
    let mut found = Vec::new();
    for (index, (atoms, bound)) in leading.iter().enumerate() {
        if let Some(rest) =
            monomial_quotient(monomial, atoms).filter(|_| found.len() < MAX_PRODUCTS)
        {
            let longer = covers(&rest, &leading[index..]).into_iter();
            found.extend(longer.map(|cover| [vec![*bound], cover].concat()));
        }
    }
    found
}

impl State<'_> {
    /// Lexicographic, with later variables first and powers of two last.
    fn leading_monomial(&self, polynomial: &Polynomial) -> Monomial {
        let rank = |atom: &Atom| match atom {
            Atom::Variable(name) => 1 + self.rank(name),
            Atom::PowerOfTwo(_) => 0,
        };
        let key = |atoms: &&Monomial| atoms.iter().map(rank).sorted().rev().collect_vec();
        polynomial.terms().keys().max_by_key(key).cloned().unwrap_or_default()
    }

    pub(super) fn refute_by_bounds(&mut self) -> Flow {
        if self.known.deadline.has_passed() {
            return Err(Stop::Stuck);
        }
        let bounds = self.known.bounds.clone();
        let mut summands: Vec<Summand> =
            bounds.iter().map(|&bound| (1.into(), vec![bound])).collect();
        let mut columns = bounds.iter().map(|&bound| self.polynomial(bound).clone()).collect_vec();
        self.refute_by_sum(&summands, &columns)?;

        let with_leading = |facts: &[usize]| {
            facts
                .iter()
                .map(|&fact| (self.leading_monomial(self.polynomial(fact)), fact))
                .collect_vec()
        };
        let (leading, equations) = (with_leading(&bounds), with_leading(&self.known.equations));
        let mut seen = BTreeSet::new();
        let mut next = 0;
        while next < columns.len() && columns.len() < MAX_PRODUCTS {
            for monomial in columns[next].clone().terms().keys() {
                let is_full = columns.len() >= MAX_PRODUCTS || self.known.deadline.has_passed();
                if is_full
                    || !(2..=MAX_DEGREE).contains(&monomial.len())
                    || !seen.insert(monomial.clone())
                {
                    continue;
                }
                let products =
                    covers(monomial, &leading).into_iter().filter(|cover| cover.len() > 1);
                let mut more: Vec<Summand> = products.map(|cover| (1.into(), cover)).collect();
                for (atoms, equation) in &equations {
                    let rest = monomial_quotient(monomial, atoms).filter(|rest| !rest.is_empty());
                    let multiples = rest.into_iter().cartesian_product([1, -1]);
                    more.extend(
                        multiples
                            .map(|(rest, sign)| (Polynomial::term(rest, sign), vec![*equation])),
                    );
                }
                columns.extend(more.iter().map(|(multiplier, facts)| {
                    facts
                        .iter()
                        .fold(multiplier.clone(), |product, &fact| product * self.polynomial(fact))
                }));
                summands.extend(more);
            }
            next += 1;
        }
        if columns.len() > bounds.len() {
            self.refute_by_sum(&summands, &columns)?;
        }
        Ok(())
    }

    fn refute_by_sum(&mut self, summands: &[Summand], columns: &[Polynomial]) -> Flow {
        if let Some(found) = combination(columns, &(-1).into(), self.known.deadline) {
            let weighted = found.weights.into_iter().map(|(index, weight)| {
                (Polynomial::number(weight) * &summands[index].0, summands[index].1.clone())
            });
            self.sum(weighted.collect())?;
        }
        Ok(())
    }
}
