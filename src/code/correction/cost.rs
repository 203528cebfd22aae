//! What the exact criterion costs on a linear code, in rough nanoseconds on one core.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::ring::product_growth;

/// What the cost depends on, beside the length and t.
#[derive(Clone, Copy)]
pub(crate) struct CheckCost {
    pub(crate) rows: usize,
    pub(crate) m: u64,
    /// m, less the power of two that divides all of H, which costs only shifts.
    pub(crate) bits: u64,
}

impl CheckCost {
    fn words(self) -> f64 {
        self.m.div_ceil(64) as f64
    }

    /// Of hashing one syndrome.
    pub(super) fn syndrome(self) -> f64 {
        30.0 + 6.0 * self.rows as f64 * self.words()
    }

    /// Of looking for a collision of two columns, up to this magnitude.
    pub(super) fn pair(self, limit: &BigUint) -> f64 {
        let bits = self.bits as f64;
        let product = 5.0 * self.words() + 12.0 * product_growth(bits / 64.0);
        let euclid = (limit.bits() as f64).min(bits / 2.0) * (100.0 + bits / 32.0);
        400.0 + product * self.rows as f64 + euclid.min(40.0 * product + 300.0 * bits)
    }

    /// Of building n columns, and confirming the cheaper way that they correct t.
    pub(crate) fn whole(self, n: usize, t: &BigUint) -> f64 {
        let n = n as f64;
        let hashing = n * t.to_f64().unwrap_or(f64::MAX) * self.syndrome();
        hashing.min(n * (n - 1.0) / 2.0 * self.pair(t)) + 4.0 * n * self.syndrome()
    }
}
