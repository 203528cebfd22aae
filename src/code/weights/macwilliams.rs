//! The MacWilliams identity: a code's Hamming weights from those of its dual.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::Distribution;

/// The most bits of a whole distribution, and the most bit operations to compute it.
const MAX_BITS_LOG2: f64 = 28.0;
const MAX_WORK_LOG2: f64 = 36.0;

/// The counts A₀, A₁, …, Aₙ, where Aⱼ = Σ Bₓ·Kⱼ(x) / Σ Bₓ over the dual's counts Bₓ, and Kⱼ is
/// the Krawtchouk polynomial for length n and 2^m letters.
pub(super) struct Transform {
    n: usize,
    m: u32,
    log2_dual_size: u64,
    degree: usize,
    /// x, Bₓ·Kⱼ₋₁(x) and Bₓ·Kⱼ(x), for j = `degree`.
    terms: Vec<(usize, BigInt, BigInt)>,
}

impl Transform {
    pub(super) fn new(dual: &Distribution, n: usize, m: u32) -> Self {
        let size: BigUint = dual.iter().map(|(_, count)| count).sum();
        let term = |(weight, count): &(BigUint, BigUint)| {
            Some((weight.to_usize()?, BigInt::ZERO, count.clone().into()))
        };
        Self {
            n,
            m,
            log2_dual_size: size.bits() - 1,
            degree: 0,
            terms: dual.iter().filter_map(term).collect(),
        }
    }

    /// Whether all counts can be computed, not only the first few.
    pub(super) fn is_affordable(&self) -> bool {
        let log2_bits = 2.0 * (self.n as f64).log2() + f64::from(self.m).log2();
        log2_bits <= MAX_BITS_LOG2 && log2_bits + (self.terms.len() as f64).log2() <= MAX_WORK_LOG2
    }
}

impl Iterator for Transform {
    type Item = BigUint;

    /// (j+1)·Kⱼ₊₁ = ((n−j)(q−1) + j − qx)·Kⱼ − (q−1)(n−j+1)·Kⱼ₋₁, with products by q as shifts.
    fn next(&mut self) -> Option<BigUint> {
        let (j, left) = (self.degree, self.n.checked_sub(self.degree)?);
        let count: BigInt = self.terms.iter().map(|(_, _, current)| current).sum();
        for (x, previous, current) in &mut self.terms {
            let shared = &*current * left - &*previous * (left + 1);
            let next = (((&shared - &*current * *x) << self.m) - shared + &*current * j) / (j + 1);
            *previous = std::mem::replace(current, next);
        }
        self.degree += 1;
        Some(count.into_parts().1 >> self.log2_dual_size)
    }
}
