//! Symbolic elimination modulo a power of two: it counts a code, and proves divisibilities.

use itertools::Itertools;

use super::congruence::{Congruence, common_modulus};
use super::powers::exponent_sum;
use super::simplify::scaled;
use super::state::{Flow, State, Stop, once};
use crate::proof::kernel::{Atom, Fact, Pivot, Polynomial, Step, Term, modulus};

type Row = Vec<Polynomial>;

/// Clears the first `width` columns of `rows` and of `passengers`, by pivots taken from `rows`.
/// A pivot is a power of two times an odd polynomial, and its power divides its row and column.
/// Returns the pivot rows with their columns; `rows` keeps what no pivot could clear.
fn eliminate(
    rows: &mut Vec<Row>,
    passengers: &mut [Row],
    width: usize,
    modulus: &Polynomial,
) -> Vec<(usize, Row)> {
    let mut pivots = Vec::new();
    loop {
        for row in rows.iter_mut().chain(passengers.iter_mut()) {
            row[..width].iter_mut().for_each(|entry| *entry = entry.modulo(modulus));
        }
        let pivot = (0..rows.len()).cartesian_product(0..width).find_map(|(r, c)| {
            let power = rows[r][c].power_content();
            let odd = rows[r][c].over(&power).filter(Polynomial::is_odd)?;
            let column = rows.iter().chain(passengers.iter()).map(|row| &row[c]);
            let mut multiples = column.chain(&rows[r][..width]).chain([modulus]);
            multiples.all(|entry| entry.over(&power).is_some()).then_some((r, c, power, odd))
        });
        let Some((r, c, power, odd)) = pivot else { return pivots };
        let pivot_row = rows.remove(r);
        for row in rows.iter_mut().chain(passengers.iter_mut()).filter(|row| !row[c].is_zero()) {
            let factor = row[c].over(&power).unwrap_or_default();
            for (entry, above) in row.iter_mut().zip(&pivot_row) {
                *entry = &*entry * &odd - above * &factor;
            }
        }
        pivots.push((c, pivot_row));
    }
}

impl State<'_> {
    /// The counting step, if the matrix can be made triangular without a case split.
    pub(super) fn triangular_system(&self) -> Option<Vec<Pivot>> {
        let statement = self.known.statement;
        let (modulus, width) = (self.reduced(&modulus()), statement.width());
        let reduced = |row: &Vec<Term>| -> Row {
            row.iter().map(|entry| self.reduced(&entry.value)).collect()
        };
        let mut rows = statement.matrix.iter().map(reduced).collect_vec();
        let mut pivots = eliminate(&mut rows, &mut [], width, &modulus);
        if !rows.iter().flatten().all(Polynomial::is_zero) {
            return None;
        }
        // A column without a pivot is free: its only condition is that 2^m divides 2^m times it.
        let free =
            (0..width).filter(|column| pivots.iter().all(|(c, _)| c != column)).collect_vec();
        for column in free {
            pivots.push((column, (0..width).map(|c| &modulus * i32::from(c == column)).collect()));
        }
        (pivots.iter().zip(self.fresh_names('v')).enumerate())
            .map(|(index, ((column, row), name))| {
                let power = row[*column].power_content();
                let (constant, parts) = modulus.over(&power)?.as_powers()?;
                let later = pivots[index + 1..].iter().map(|(c, _)| row[*c].over(&power));
                Some(Pivot {
                    column: *column,
                    name,
                    e: exponent_sum(constant, &parts),
                    half: (row[*column].over(&power)? - 1).over(&2.into())?,
                    later: later.collect::<Option<_>>()?,
                })
            })
            .collect()
    }

    /// Refutes the branch if something that is assumed to be no multiple is one.
    pub(super) fn refute_by_divisibility(&mut self) -> Flow {
        for fact in self.known.indivisible.clone() {
            let Fact::DoesNotDivide(modulus, value) = self.fact(fact).clone() else { continue };
            let (modulus, of_modulus) = self.reduction(&modulus);
            let (value, of_value) = self.reduction(&value);
            if let Some(c) = self.multiple(&modulus, &value)? {
                self.step(Step::Indivisible { fact, quotient: c.quotient.clone() })?;
                let undone = [scaled(of_value, &(-1).into()), scaled(of_modulus, &c.quotient)];
                self.step(Step::Sum([vec![once(c.fact)], undone.concat()].concat()))?;
            }
        }
        Ok(())
    }

    /// Derives that `modulus` divides `value` from the known congruences.
    fn multiple(&mut self, modulus: &Polynomial, value: &Polynomial) -> Flow<Option<Congruence>> {
        if let Some(quotient) = value.over(modulus) {
            return Ok(Some(Congruence::new(
                self.sum(vec![])?,
                modulus.clone(),
                value.clone(),
                quotient,
            )));
        }
        if !self.is_positive(modulus) {
            return Ok(None);
        }
        let known = self.usable_congruences();
        let common = common_modulus(&known).common_multiple(modulus);
        let lift = common.over(modulus).ok_or(Stop::Stuck)?;
        let target = value * &lift;
        let values = known.iter().map(|c| &c.value * c.lift(&common)).collect_vec();

        // Each attempt has odd·target ≡ Σ multiplier·value: the multipliers, then the odd factor.
        let unit = |place: usize| {
            (0..=known.len()).map(move |at| Polynomial::from(i32::from(at == place)))
        };
        let mut attempts: Vec<Row> = Vec::new();
        for (index, single) in values.iter().enumerate() {
            let quotients = [&target, &target.modulo(&common)].map(|p| p.long_division(single).0);
            for quotient in quotients {
                let row = unit(index).zip(unit(known.len()));
                attempts.push(row.map(|(own, last)| own * &quotient + last).collect());
            }
        }
        let word = self.known.word.iter().cloned().map(Atom::Variable).collect_vec();
        let row_of = |(index, value): (usize, &Polynomial)| -> Row {
            word.iter().map(|symbol| value.cofactor(symbol)).chain(unit(index)).collect()
        };
        let mut passenger = [row_of((known.len(), &-&target))];
        let mut rows = values.iter().enumerate().map(row_of).collect();
        eliminate(&mut rows, &mut passenger, word.len(), &common);
        attempts.push(passenger[0][word.len()..].to_vec());

        for mut multipliers in attempts {
            let odd = multipliers.pop().unwrap_or_default();
            let rest =
                multipliers.iter().zip(&values).fold(&odd * &target, |rest, (x, y)| rest - x * y);
            if rest.over(&common).is_some() {
                let c =
                    self.combine(&multipliers.into_iter().zip(&known).collect_vec(), &common)?;
                let c = self.cancel_shared(c.about(&odd * &target).ok_or(Stop::Stuck)?, &lift)?;
                return self.cancel_odd(c, &odd).map(Some);
            }
        }
        Ok(None)
    }
}
