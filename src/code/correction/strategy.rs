//! Choosing between two searches: hashing every error, or examining every pair.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::progress;
use crate::symbolic::brief;

/// Costs are rough nanoseconds on one core. This is five minutes.
const MAX_COST: f64 = 3e11;
/// What is spent on finding a collision by luck, before a job is refused.
const LAST_TRY_COST: f64 = 2e8;
/// A fingerprint shares its word with an index of this many bits, so a table takes up to 1 GiB.
const INDEX_BITS: u32 = 27;
/// Each round of hashing reaches this much further, so that a poor code fails early.
const GROWTH: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Any,
    Least,
}

pub(super) trait Witness {
    fn magnitude(&self) -> BigUint;
}

/// Items, such as columns or words, of which no two may come within some magnitude.
pub(super) trait Problem {
    type Found: Witness;
    /// What the items are called in a message.
    const ITEMS: &'static str;

    fn items(&self) -> usize;
    /// How many fingerprints each unit of magnitude adds, and the cost of one.
    fn hashing_cost(&self) -> (usize, f64);
    fn pair_cost(&self, limit: &BigUint) -> f64;
    /// The least witness of magnitude at most `reach`.
    fn by_hashing(&self, reach: usize) -> Option<Self::Found>;
    /// A witness of magnitude at most `limit` for one pair; its least, if that is the goal.
    fn by_pair(
        &self,
        first: usize,
        second: usize,
        limit: &BigUint,
        goal: Goal,
    ) -> Option<Self::Found>;
}

/// A witness of magnitude at most `limit`, found the cheaper way.
pub(super) fn search<P: Problem>(
    problem: &P,
    limit: &BigUint,
    goal: Goal,
) -> Result<Option<P::Found>> {
    let pairs = problem.items() as f64 * (problem.items() as f64 - 1.0) / 2.0;
    if pairs <= 0.0 {
        return Ok(None);
    }
    let pairs_cost = pairs * problem.pair_cost(limit);
    let (per_unit, cost_each) = problem.hashing_cost();
    let reach_for =
        |budget: f64| ((budget / cost_each) as usize).min(1 << INDEX_BITS) / (per_unit + 1);
    let hashable = limit.to_usize().filter(|&limit| limit <= reach_for(pairs_cost.min(MAX_COST)));
    let reach = hashable.unwrap_or_else(|| match goal {
        Goal::Any => reach_for(LAST_TRY_COST.min(pairs_cost / 16.0)),
        Goal::Least => reach_for(MAX_COST.min(pairs_cost / 4.0)),
    });
    let rounds: Vec<usize> = std::iter::successors(Some(reach), |reach| Some(reach / GROWTH))
        .take_while(|&reach| reach > 0)
        .collect();
    for &reach in rounds.iter().rev() {
        if let Some(found) = problem.by_hashing(reach) {
            return Ok(Some(found));
        }
    }
    if hashable.is_some() && reach > 0 {
        return Ok(None);
    }
    if pairs_cost > MAX_COST {
        return Err(Error::limit(format!(
            "{} {} are too many for t up to {}: comparing their {pairs:.0} pairs would take about {:.0} minutes, and the errors are too many to hash; nothing collides up to t = {reach}",
            problem.items(),
            P::ITEMS,
            brief(&limit.clone().into()),
            pairs_cost / 6e10,
        )));
    }
    Ok(all_pairs(problem, limit.clone(), goal))
}

fn all_pairs<P: Problem>(problem: &P, mut limit: BigUint, goal: Goal) -> Option<P::Found> {
    let mut least = None;
    for second in 1..problem.items() {
        progress::report("comparing pairs", second * second, problem.items().pow(2));
        for first in 0..second {
            if let Some(found) = problem.by_pair(first, second, &limit, goal) {
                let magnitude = found.magnitude();
                if goal == Goal::Any || magnitude.bits() == 0 {
                    return Some(found);
                }
                (limit, least) = (magnitude - 1u8, Some(found));
            }
        }
    }
    least
}

/// Hashes with the index of what was hashed. Equal hashes only suggest a collision.
pub(super) struct Fingerprints(Vec<u64>);

impl Fingerprints {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self(Vec::with_capacity(capacity))
    }

    pub(super) fn push(&mut self, hash: u64, index: usize) {
        self.0.push(hash << INDEX_BITS | index as u64);
    }

    /// Among the pairs of indices with equal hashes that `confirm` accepts, its answer for the
    /// pair whose later index is least. Indices must grow with the magnitude.
    pub(super) fn first_confirmed<T>(
        mut self,
        confirm: impl Fn(usize, usize) -> Option<T>,
    ) -> Option<T> {
        self.0.sort_unstable();
        let index = |fingerprint: u64| (fingerprint & ((1 << INDEX_BITS) - 1)) as usize;
        let (mut bound, mut first) = (usize::MAX, None);
        for run in self.0.chunk_by(|a, b| a >> INDEX_BITS == b >> INDEX_BITS) {
            for (position, &later) in run.iter().enumerate().skip(1) {
                if index(later) >= bound {
                    break;
                }
                if let Some(found) = run[..position]
                    .iter()
                    .find_map(|&earlier| confirm(index(earlier), index(later)))
                {
                    (bound, first) = (index(later), Some(found));
                }
            }
        }
        first
    }
}
