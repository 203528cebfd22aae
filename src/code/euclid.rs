//! Euclid's algorithm, stopped part of the way, in quasi-linear time.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive, Zero};

use crate::progress;
use crate::ring::{both, divide, signed_product};

/// Two integers: a pair of remainders, or a point of the plane.
pub(super) type Pair = [BigInt; 2];

/// Leading bits kept beyond those that decide the quotients.
const GUARD_BITS: u64 = 8;
/// Shorter strides are cheaper step by step.
const MIN_STRIDE: u64 = 8;
/// The longest stride whose leading bits fit in a `u128`.
const WORD_STRIDE: u64 = (128 - GUARD_BITS) / 2;
/// A descent up to this long goes by such strides, and a longer one by halves.
const SHORT_DESCENT: u64 = 16 * WORD_STRIDE;
/// A descent of this length takes milliseconds.
const REPORTED_DESCENT: u64 = 1 << 15;

/// The rows of a 2 x 2 matrix that takes a pair of remainders to a later pair.
pub(super) struct Steps([Pair; 2]);

impl Steps {
    fn none() -> Self {
        Self([[BigInt::one(), BigInt::ZERO], [BigInt::ZERO, BigInt::one()]])
    }

    fn is_none(&self) -> bool {
        self.0[0][1].is_zero()
    }

    pub(super) fn apply(&self, [first, second]: [&BigInt; 2]) -> Pair {
        both(self.0[1][1].bits().min(second.bits()), &|row| {
            let [x, y] = &self.0[row];
            signed_product(x, first) + signed_product(y, second)
        })
    }

    fn then(&self, later: Self) -> Self {
        if self.is_none() {
            return later;
        }
        let [[a, c], [b, d]] = [0, 1].map(|j| later.apply([&self.0[0][j], &self.0[1][j]]));
        Self([[a, b], [c, d]])
    }
}

/// From remainders r₀ > r₁ ≥ 0 down to the last two that, like their difference, have about
/// `floor` bits or more: the steps, and those two.
///
/// Losing s bits takes only the leading 2s bits. With the guard bits, the error of dropping the
/// rest is far below the remainders and their difference, so the quotients are the true ones.
pub(super) fn descend(remainders: Pair, floor: u64) -> (Steps, Pair) {
    let length = remainders[0].bits().saturating_sub(floor);
    descend_part(remainders, floor, 0, length)
}

/// As [`descend`], after `done` bits of a descent of `total`.
fn descend_part(mut remainders: Pair, floor: u64, done: u64, total: u64) -> (Steps, Pair) {
    if let [Some(first), Some(second)] = remainders.each_ref().map(BigInt::to_u128) {
        return descend_in_words([first, second], floor);
    }
    let (mut steps, start) = (Steps::none(), remainders[0].bits());
    let length = start.saturating_sub(floor);
    let longest = if length <= SHORT_DESCENT { WORD_STRIDE } else { length.div_ceil(2) };
    while remainders[1].bits() > floor {
        crate::progress::may_stop();
        let bits = remainders[0].bits();
        let (stride, done) = (longest.min(bits - floor), done + start - bits);
        if length >= REPORTED_DESCENT {
            progress::report("reducing a lattice", done as usize, total as usize);
        }
        if stride >= MIN_STRIDE {
            let dropped = bits.saturating_sub(2 * stride + GUARD_BITS);
            let high = remainders.each_ref().map(|value| value >> dropped);
            let low = [0, 1].map(|i| &remainders[i] - (&high[i] << dropped));
            let (leading, high) = descend_part(high, bits - stride - dropped, done, total);
            if !leading.is_none() {
                let low = leading.apply(low.each_ref());
                remainders = [0, 1].map(|i| (&high[i] << dropped) + &low[i]);
                steps = steps.then(leading);
                continue;
            }
        }
        let (quotient, next) = divide(&remainders[0], &remainders[1]);
        if next.bits() <= floor || (&remainders[1] - &next).bits() <= floor {
            break;
        }
        remainders[0] = next;
        remainders.swap(0, 1);
        steps.0[0] = [0, 1].map(|j| &steps.0[0][j] - signed_product(&quotient, &steps.0[1][j]));
        steps.0.swap(0, 1);
    }
    (steps, remainders)
}

/// The signs in the matrix alternate, so only the magnitudes are kept.
fn descend_in_words([mut first, mut second]: [u128; 2], floor: u64) -> (Steps, Pair) {
    let is_long = |value: u128| u64::from(u128::BITS - value.leading_zeros()) > floor;
    let (mut rows, mut count) = ([[1u128, 0], [0, 1]], 0);
    while is_long(second) {
        let quotient = first / second;
        let next = first - quotient * second;
        if !is_long(next) || !is_long(second - next) {
            break;
        }
        (first, second) = (second, next);
        rows = [rows[1], [0, 1].map(|j| rows[0][j] + quotient * rows[1][j])];
        count += 1;
    }
    let entry = |i: usize, j: usize| {
        let magnitude = BigInt::from(rows[i][j]);
        if (i + j + count) % 2 == 1 { -magnitude } else { magnitude }
    };
    (Steps([0, 1].map(|i| [0, 1].map(|j| entry(i, j)))), [first.into(), second.into()])
}
