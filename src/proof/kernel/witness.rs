//! Checks an example or a counterexample, by evaluation.

use itertools::Itertools;
use num_bigint::BigInt;

use super::budget::{Budget, Point, power_of_two};
use super::fact::all_hold;
use super::obligation::{SIZE, Subject, modulus};
use super::statement::{Interval, Statement};
use crate::error::{Error, Result};

/// Whether `test` holds at some point that adds values from `intervals` to `point`.
pub(crate) fn any_point(
    intervals: &[Interval],
    point: &mut Point,
    budget: &mut Budget,
    test: &mut impl FnMut(&Point, &mut Budget) -> Result<bool>,
) -> Result<bool> {
    let Some((first, rest)) = intervals.split_first() else { return test(point, budget) };
    let (mut value, high) = (budget.value(&first.low, point)?, budget.value(&first.high, point)?);
    while value <= high {
        budget.spend(8 + value.bits() / 256)?;
        point.insert(first.name.clone(), value.clone());
        if any_point(rest, point, budget, test)? {
            return Ok(true);
        }
        value += 1;
    }
    Ok(false)
}

impl Statement {
    /// Whether `point` gives each variable a value, and meets every hypothesis.
    pub(crate) fn admits(&self, point: &Point, budget: &mut Budget) -> Result<bool> {
        if let Some(name) = self.variables.iter().find(|&name| !point.contains_key(name)) {
            return Err(Error::invalid(format!("`{name}` has no value")));
        }
        if !all_hold(&self.hypotheses, point, budget)? {
            return Ok(false);
        }
        for exclusion in &self.exclusions {
            budget.spend(point.values().map(|value| 1 + value.bits() / 1024).sum())?;
            let mut excluded =
                |point: &Point, budget: &mut Budget| all_hold(&exclusion.facts, point, budget);
            if any_point(&exclusion.integers, &mut point.clone(), budget, &mut excluded)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Succeeds only if `point` meets the hypotheses and is a solution of the obligation `name`.
    pub(crate) fn check_counterexample(&self, name: &str, point: &Point) -> Result<Subject> {
        let budget = &mut Budget::new();
        if !self.admits(point, budget)? {
            return Err(Error::invalid("the counterexample does not meet the hypotheses"));
        }
        let obligation = (self.obligations(budget)?.into_iter())
            .find(|obligation| obligation.subject.name() == name)
            .ok_or_else(|| Error::invalid(format!("the statement has no obligation `{name}`")))?;
        if obligation.subject == Subject::Size
            && point.get(SIZE) != Some(&self.size_at(point, budget)?)
        {
            return Err(Error::invalid("the counterexample miscounts the code"));
        }
        if !all_hold(&obligation.context.facts, point, budget)? {
            return Err(Error::invalid(format!("the counterexample does not break `{name}`")));
        }
        Ok(obligation.subject)
    }

    /// The number of codewords. An entry 2^v·odd with the least v divides all others, so it clears
    /// its column by invertible row operations, and its own row then leaves 2^v choices for 2^m.
    pub(crate) fn size_at(&self, point: &Point, budget: &mut Budget) -> Result<BigInt> {
        let mask: BigInt = budget.value(&modulus(), point)? - 1;
        let m = mask.bits();
        let mut rows: Vec<Vec<BigInt>> = (self.matrix.iter())
            .map(|row| {
                row.iter().map(|entry| Ok(budget.value(&entry.value, point)? & &mask)).collect()
            })
            .collect::<Result<_>>()?;
        let mut log2 = m * self.width() as u64;
        while let Some((v, r, c)) = ((0..rows.len()).cartesian_product(0..self.width()))
            .filter_map(|(r, c)| Some((rows[r][c].trailing_zeros()?, r, c)))
            .min()
        {
            let pivot_row = rows.swap_remove(r);
            let odd = &pivot_row[c] >> v;
            for row in &mut rows {
                let factor = &row[c] >> v;
                for (entry, above) in row.iter_mut().zip(&pivot_row) {
                    *entry =
                        (budget.multiply(entry, &odd)? - budget.multiply(above, &factor)?) & &mask;
                }
            }
            log2 -= m - v;
        }
        power_of_two(&log2.into())
    }
}
