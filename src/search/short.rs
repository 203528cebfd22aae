//! Short codes of one row, for a t so large that no group can be gone through.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed};

use super::budget::Budget;
use crate::ring::{divide, signed_product, square_root};

/// The columns fit in a `u128` with room to spare.
pub(super) const MAX_REDUNDANCY: u64 = 127;
/// Each column makes the next some times rarer, and this many are out of reach.
pub(super) const MAX_LENGTH: usize = 64;
/// The effort of one step of Euclid's algorithm.
const STEP_EFFORT: u64 = 12;

/// The columns 1, q and q + 1 modulo 2^r, if `theorems/length-3.toml` covers one of a few likely q.
pub(super) fn three_columns(redundancy: u64, t: &BigUint) -> Option<Vec<BigUint>> {
    let (order, t) = (BigInt::one() << redundancy, &BigInt::from(t.clone()));
    let is_covered = |q: &BigInt| {
        q > t && signed_product(t, &(q + 2)) < order && {
            let (quotient, v) = divide(&order, q);
            let u = quotient - &v;
            v.is_positive() && u > *t && u != q + 1
        }
    };
    // With 2^r = j·s − d for its root s, and q = s − i, the remainder v is about i² − d.
    let near_the_root = || {
        let root = square_root(&order);
        let first = &root - square_root(&divide(&(&root - divide(&order, &root).1), &root).1);
        (0..3).map(|more| &first - more).find(is_covered)
    };
    let q = Some(t + 1).filter(is_covered).or_else(near_the_root)?.into_parts().1;
    Some(vec![BigUint::one(), q.clone(), q + 1u8])
}

/// The greedy choice of n odd columns modulo 2^r, with each pair decided by its plane lattice.
pub(super) fn odd_columns(
    redundancy: u64,
    t: u128,
    n: usize,
    budget: &mut Budget,
) -> Option<Vec<BigUint>> {
    let order = 1u128 << redundancy;
    // Each column with its inverse.
    let mut columns = vec![(1u128, 1u128)];
    for x in ((t + 1) | 1..order / 2).step_by(2) {
        if x % 4096 == 1 {
            if budget.is_over() {
                break;
            }
            budget.report("choosing columns greedily");
        }
        let mut steps = 0;
        let suits = |&(_, inverse): &(u128, u128)| {
            is_apart(x.wrapping_mul(inverse) % order, order, t, &mut steps)
        };
        if columns.iter().rev().all(suits) {
            // Each step of Newton's iteration doubles the 3 bits to which x is its own inverse.
            columns.push((
                x,
                (0..6).fold(x, |y, _| y.wrapping_mul(2u128.wrapping_sub(x.wrapping_mul(y)))),
            ));
        }
        if columns.len() == n {
            return Some(columns.into_iter().map(|(column, _)| column.into()).collect());
        }
        budget.spend(STEP_EFFORT * steps);
    }
    None
}

/// Whether a·ratio ≡ b has no solution with 0 < a ≤ t and |b| ≤ t.
fn is_apart(ratio: u128, order: u128, t: u128, steps: &mut u64) -> bool {
    // The first remainder up to t has the least factor among all such b.
    let (mut remainders, mut factors) = ((order, ratio), (0, 1));
    while remainders.1 > t {
        let (quotient, next) = remainders.0.div_rem(&remainders.1);
        (remainders, factors) =
            ((remainders.1, next), (factors.1, factors.0 + quotient * factors.1));
        *steps += 1;
    }
    factors.1 > t
}
