//! The minimum Lee distance of a long code with few syndromes.
//!
//! A word of weight d is the difference of two vectors of weights ⌈d/2⌉ and ⌊d/2⌋ with one
//! syndrome. So vectors are listed by weight until two share a syndrome.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use num_bigint::BigUint;

use crate::matrix::Dense;
use crate::ring::Ring;

/// The most memory for syndromes, which also keeps the search to a second or two.
const MAX_BYTES: u64 = 128 << 20;

/// `None` if the search passes its limit. The code must have a non-zero word.
pub(super) fn shortest_word<R: Ring>(checks: &Dense<R>) -> Option<BigUint> {
    let (ring, zero) = (&checks.ring, vec![R::Element::default(); checks.rows()]);
    let mut search = Search {
        columns: checks.transpose().ok()?,
        half: 1 << (ring.exponent() - 1).min(62),
        budget: MAX_BYTES / (64 + checks.rows() as u64 * ring.element_bytes()),
        seen: [(zero.clone(), 0)].into_iter().collect(),
        weight: 0,
        shortest: u64::MAX,
    };
    while search.shortest == u64::MAX {
        search.weight += 1;
        search.budget = search.budget.checked_sub(1)?;
        search.extend(&zero, 0, search.weight)?;
    }
    Some(search.shortest.into())
}

struct Search<R: Ring> {
    /// Column j of H is row j here.
    columns: Dense<R>,
    /// The largest Lee weight of one entry, whose negative is itself.
    half: u64,
    budget: u64,
    /// The weight of the first vector with each syndrome.
    seen: HashMap<Vec<R::Element>, u64>,
    weight: u64,
    shortest: u64,
}

impl<R: Ring> Search<R> {
    /// Spends the weight that is `left` on the coordinates from `first` on, in every way.
    fn extend(&mut self, syndrome: &[R::Element], first: usize, left: u64) -> Option<()> {
        let ring = self.columns.ring.clone();
        for (j, size) in itertools::iproduct!(first..self.columns.rows(), 1..=left.min(self.half)) {
            let value = ring.small(size);
            for value in
                [ring.negate(&value), value].iter().take(if size == self.half { 1 } else { 2 })
            {
                // No word is shorter than this, or a lighter vector would have found it.
                if self.shortest == 2 * self.weight - 1 {
                    return Some(());
                }
                self.budget = self.budget.checked_sub(1)?;
                let mut next = syndrome.to_vec();
                ring.subtract_multiple(&mut next, value, self.columns.row(j));
                if size < left {
                    self.extend(&next, j + 1, left - size)?;
                    continue;
                }
                match self.seen.entry(next) {
                    Entry::Occupied(other) => {
                        self.shortest = self.shortest.min(self.weight + other.get())
                    }
                    Entry::Vacant(place) => _ = place.insert(self.weight),
                }
            }
        }
        Some(())
    }
}
