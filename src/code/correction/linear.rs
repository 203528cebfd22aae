//! Collisions of a linear code.
//!
//! H corrects t exactly when each column has order above 2t, and no two columns x, y have
//! a·x + b·y = 0 with |a|, |b| ≤ t other than a = b = 0.

use std::cell::OnceCell;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};

use super::strategy::{self, Fingerprints, Goal, Problem, Witness};
use super::{Collision, CrossError};
use crate::code::plane::{Column, Plane};
use crate::error::Result;
use crate::matrix::Dense;
use crate::progress;
use crate::ring::Ring;

/// A collision of magnitude at most `limit`.
pub(super) fn search<R: Ring>(
    checks: &Dense<R>,
    limit: &BigUint,
    goal: Goal,
) -> Result<Option<Collision>> {
    let columns = Columns { rows: checks.transpose()?, prepared: OnceCell::new() };
    match columns.within_one().filter(|found| found.magnitude() <= *limit) {
        None => strategy::search(&columns, limit, goal),
        Some(found) if goal == Goal::Any || found.magnitude().is_one() => Ok(Some(found)),
        Some(found) => {
            Ok(strategy::search(&columns, &(found.magnitude() - 1u8), goal)?.or(Some(found)))
        }
    }
}

struct Columns<R: Ring> {
    /// Column j of H is row j here.
    rows: Dense<R>,
    prepared: OnceCell<Vec<Column<R>>>,
}

impl<R: Ring> Columns<R> {
    /// The least collision of two errors in the same coordinate: ± half the column's order.
    fn within_one(&self) -> Option<Collision> {
        let ring = &self.rows.ring;
        let order_bits = |j: usize| ring.exponent() - ring.least_valuation(self.rows.row(j));
        let j = (0..self.items()).min_by_key(|&j| order_bits(j))?;
        let half: BigInt = (BigInt::one() << order_bits(j)) >> 1u8;
        Some(self.collision([
            CrossError::new(j, half.clone().max(BigInt::one())),
            CrossError::new(j, -half),
        ]))
    }

    fn syndrome(&self, error: &CrossError) -> Vec<R::Element> {
        let mut syndrome = self.rows.row(error.coordinate).to_vec();
        self.rows.ring.scale(&mut syndrome, &self.rows.ring.integer(&error.value));
        syndrome
    }

    fn collision(&self, errors: [CrossError; 2]) -> Collision {
        let syndrome =
            self.syndrome(&errors[0]).iter().map(|entry| self.rows.ring.lift(entry)).collect();
        Collision { errors, syndrome }
    }

    fn words_per_entry(&self) -> f64 {
        f64::from(self.rows.ring.exponent().div_ceil(64))
    }
}

impl<R: Ring> Problem for Columns<R> {
    type Found = Collision;
    const ITEMS: &'static str = "columns";

    fn items(&self) -> usize {
        self.rows.rows()
    }

    fn hashing_cost(&self) -> (usize, f64) {
        (self.items(), 30.0 + 6.0 * self.rows.columns() as f64 * self.words_per_entry())
    }

    fn pair_cost(&self, limit: &BigUint) -> f64 {
        // A power of two that divides all of H costs only shifts.
        let ring = &self.rows.ring;
        let bits = f64::from(ring.exponent() - ring.least_valuation(self.rows.entries()));
        let product = 5.0 * self.words_per_entry() + 12.0 * (bits / 64.0).powf(1.46);
        let euclid = (limit.bits() as f64).min(bits / 2.0) * (100.0 + bits / 32.0);
        400.0 + product * self.rows.columns() as f64 + euclid.min(40.0 * product + 300.0 * bits)
    }

    /// A syndrome and its negative get one fingerprint, which halves the table.
    fn by_hashing(&self, reach: usize) -> Option<Collision> {
        let (ring, n, hasher) = (&self.rows.ring, self.items(), FixedState::default());
        let mut fingerprints = Fingerprints::with_capacity(n * reach);
        let mut plus = vec![R::Element::default(); self.rows.columns()];
        let mut minus = plus.clone();
        for j in 0..n {
            if j % 1024 == 0 {
                progress::report("hashing syndromes", j, n);
            }
            plus.fill(R::Element::default());
            for step in 0..reach {
                for ((plus, minus), entry) in plus.iter_mut().zip(&mut minus).zip(self.rows.row(j))
                {
                    *plus = ring.add(plus, entry);
                    *minus = ring.negate(plus);
                }
                fingerprints.push(
                    hasher.hash_one(&plus).wrapping_add(hasher.hash_one(&minus)),
                    step * n + j,
                );
            }
        }
        let error =
            |index: usize, sign: i8| CrossError::new(index % n, BigInt::from(index / n + 1) * sign);
        fingerprints.first_confirmed(|earlier, later| {
            let (first, syndrome) = (error(earlier, 1), self.syndrome(&error(earlier, 1)));
            let second = [error(later, 1), error(later, -1)]
                .into_iter()
                .find(|second| self.syndrome(second) == syndrome)?;
            Some(self.collision([first, second]))
        })
    }

    fn by_pair(
        &self,
        first: usize,
        second: usize,
        limit: &BigUint,
        goal: Goal,
    ) -> Option<Collision> {
        let ring = &self.rows.ring;
        let columns = (self.prepared).get_or_init(|| {
            (0..self.items()).map(|j| Column::new(ring, self.rows.row(j).to_vec())).collect()
        });
        let (plane, side) =
            (Plane::new(ring, &columns[first], &columns[second]), BigInt::from(limit.clone()));
        let [a, b] = match goal {
            Goal::Any => plane.points_in_box(&side, &side).into_iter().next()?,
            Goal::Least => Some(plane.shortest())
                .filter(|point| point.iter().all(|value| value.magnitude() <= limit))?,
        };
        let b = if a.is_negative() { b } else { -b };
        Some(self.collision([CrossError::new(first, a.abs()), CrossError::new(second, b)]))
    }
}
