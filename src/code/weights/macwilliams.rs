//! The MacWilliams identities: a code's weights from those of its dual.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use super::Distribution;
use crate::progress;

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
        progress::may_stop();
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

/// The least Euclidean weight of a non-zero word of a code over Z4.
/// `dual` has the number of words of its dual with so many entries ±1 and so many entries 2.
///
/// By the identity for symmetrized weight enumerators, the code's Euclidean weight enumerator is a
/// multiple of the sum, over the dual, of the products of one of `FACTORS` for each entry.
pub(super) fn least_euclidean(dual: &[([u64; 2], u64)], n: usize) -> Option<usize> {
    /// For an entry 0, ±1 and 2: 1 + 2z + z⁴, 1 − z⁴ and 1 − 2z + z⁴, by their terms in z and z⁴.
    const FACTORS: [[i8; 2]; 3] = [[2, 1], [0, -1], [-2, 1]];
    // The series z·f′/f of a product f is the sum of those of its factors, and gives f term by term.
    let mut logarithms = FACTORS.map(|_| vec![BigInt::ZERO]);
    let mut products = vec![vec![BigInt::from(1)]; dual.len()];
    let occurs = |&degree: &usize| {
        progress::report("transforming weights", degree, 4 * n);
        for (series, terms) in logarithms.iter_mut().zip(FACTORS) {
            let next =
                [1, 4].into_iter().zip(terms).map(|(power, term)| match degree.cmp(&power) {
                    Ordering::Less => BigInt::ZERO,
                    Ordering::Equal => BigInt::from(power) * term,
                    Ordering::Greater => &series[degree - power] * -term,
                });
            series.push(next.sum());
        }
        let mut count = BigInt::ZERO;
        for (&([ones, twos], words), product) in dual.iter().zip(&mut products) {
            let [of_zero, of_one, of_two] = &logarithms;
            let logarithm = |i: usize| {
                &of_zero[i] * (n as u64 - ones - twos) + &of_one[i] * ones + &of_two[i] * twos
            };
            let next: BigInt = (1..=degree).map(|i| logarithm(i) * &product[degree - i]).sum();
            product.push(next / degree);
            count += &product[degree] * words;
        }
        !count.is_zero()
    };
    (1..=4 * n).find(occurs)
}
