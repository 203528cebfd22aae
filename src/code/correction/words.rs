//! Overlaps in a plain list of words.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use itertools::Itertools;
use num_bigint::BigUint;

use super::strategy::{self, Fingerprints, Goal, Problem, Witness};
use super::{CrossError, Overlap};
use crate::code::metric::signed;
use crate::error::Result;
use crate::matrix::Dense;
use crate::progress;
use crate::ring::Ring;

/// An overlap of magnitude at most `limit`.
pub(super) fn search<R: Ring>(
    words: &Dense<R>,
    limit: &BigUint,
    goal: Goal,
) -> Result<Option<Overlap>> {
    strategy::search(&Words(words), limit, goal)
}

struct Words<'a, R: Ring>(&'a Dense<R>);

impl<R: Ring> Problem for Words<'_, R> {
    type Found = Overlap;
    const ITEMS: &'static str = "words";

    fn items(&self) -> usize {
        self.0.rows()
    }

    /// The centres are counted with every unit, which leaves them room in the table.
    fn hashing_cost(&self) -> (usize, f64) {
        (self.items() * (2 * self.0.columns() + 1), 40.0 + f64::from(self.0.ring.exponent()) / 8.0)
    }

    fn pair_cost(&self, _limit: &BigUint) -> f64 {
        100.0 + self.0.columns() as f64 + f64::from(self.0.ring.exponent()) / 8.0
    }

    /// A point's fingerprint is a sum over its coordinates, so an error changes one term.
    fn by_hashing(&self, reach: usize) -> Option<Overlap> {
        let (ring, count, hasher) = (&self.0.ring, self.items(), FixedState::default());
        let mut fingerprints = Fingerprints::with_capacity(self.hashing_cost().0 * reach);
        for index in 0..count {
            progress::report("hashing crosses", index, count);
            let terms = || self.0.row(index).iter().enumerate();
            let centre = terms().map(|term| hasher.hash_one(term)).fold(0, u64::wrapping_add);
            fingerprints.push(centre, index);
            for ((j, entry), size) in terms().cartesian_product(1..=reach) {
                let (others, value) =
                    (centre.wrapping_sub(hasher.hash_one((j, entry))), ring.small(size as u64));
                for moved in [ring.add(entry, &value), ring.subtract(entry, &value)] {
                    fingerprints.push(
                        others.wrapping_add(hasher.hash_one((j, &moved))),
                        size * count + index,
                    );
                }
            }
        }
        // Magnitude 0 comes first in the order of indices, so a repeated word is found as such.
        fingerprints.first_confirmed(|earlier, later| {
            let (first, second) = (earlier % count, later % count);
            (first != second).then(|| {
                self.by_pair(
                    first.min(second),
                    first.max(second),
                    &(later / count).into(),
                    Goal::Least,
                )
            })?
        })
    }

    fn by_pair(
        &self,
        first: usize,
        second: usize,
        limit: &BigUint,
        _goal: Goal,
    ) -> Option<Overlap> {
        let (ring, from, to) = (&self.0.ring, self.0.row(first), self.0.row(second));
        let mut differing = (0..from.len()).filter(|&j| from[j] != to[j]);
        let gap = |j: usize| signed(ring, &ring.subtract(&to[j], &from[j]));
        let errors = match [(); 3].map(|()| differing.next()) {
            [None, ..] => [CrossError::new(0, 0), CrossError::new(0, 0)],
            [Some(j), None, _] => {
                [CrossError::new(j, gap(j) - gap(j) / 2), CrossError::new(j, -gap(j) / 2)]
            }
            [Some(i), Some(j), None] => [CrossError::new(i, gap(i)), CrossError::new(j, -gap(j))],
            _ => return None,
        };
        Some(Overlap { words: [first, second], errors })
            .filter(|overlap| overlap.magnitude() <= *limit)
    }
}
