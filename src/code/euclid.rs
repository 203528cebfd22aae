//! Euclid's algorithm, stopped part of the way, in less than quadratic time.

use num_bigint::BigInt;
use num_integer::Integer;

/// Two integers: a pair of remainders, or a point of the plane.
pub(super) type Pair = [BigInt; 2];

/// Leading bits kept beyond those that decide the quotients.
const GUARD_BITS: u64 = 64;
/// Shorter descents are cheaper step by step.
const MIN_STRIDE: u64 = 64;

/// The rows of a 2 x 2 matrix that takes a pair of remainders to a later pair.
pub(super) struct Steps([Pair; 2]);

impl Steps {
    pub(super) fn apply(&self, [first, second]: [&BigInt; 2]) -> Pair {
        self.0.each_ref().map(|[x, y]| x * first + y * second)
    }

    fn then(&self, later: &Self) -> Self {
        let [[a, c], [b, d]] = [0, 1].map(|j| later.apply([&self.0[0][j], &self.0[1][j]]));
        Self([[a, b], [c, d]])
    }
}

/// The steps from remainders r₀ > r₁ ≥ 0 down to the last two that, like their difference, have
/// about `floor` bits or more.
///
/// Losing s bits takes only the leading 2s bits. With the guard bits, the error of dropping the
/// rest is far below the remainders and their difference, so the quotients are the true ones.
pub(super) fn descend(mut remainders: Pair, floor: u64) -> Steps {
    let mut steps = Steps([[1.into(), 0.into()], [0.into(), 1.into()]]);
    let half = remainders[0].bits().saturating_sub(floor).div_ceil(2);
    while remainders[1].bits() > floor {
        crate::progress::may_stop();
        let bits = remainders[0].bits();
        let stride = half.min(bits - floor);
        if stride >= MIN_STRIDE {
            let dropped = bits.saturating_sub(2 * stride + GUARD_BITS);
            let leading = descend(
                remainders.each_ref().map(|value| value >> dropped),
                bits - stride - dropped,
            );
            remainders = leading.apply(remainders.each_ref());
            steps = steps.then(&leading);
        }
        let (quotient, next) = remainders[0].div_rem(&remainders[1]);
        if next.bits() <= floor || (&remainders[1] - &next).bits() <= floor {
            break;
        }
        remainders[0] = next;
        remainders.swap(0, 1);
        steps.0[0] = [0, 1].map(|j| &steps.0[0][j] - &quotient * &steps.0[1][j]);
        steps.0.swap(0, 1);
    }
    steps
}
