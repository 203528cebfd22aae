//! The Hamming distribution of a short code, from the sizes of its subcodes.

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_integer::binomial;
use num_traits::{One, Zero};

use super::Distribution;
use crate::code::{Code, Role};
use crate::matrix::Matrix;

/// The most bits of H that are eliminated, over all 2^n sets of coordinates.
const MAX_BITS_LOG2: f64 = 26.0;
const MAX_LENGTH: usize = 12;

/// The words that vanish outside a set of coordinates are the kernel of those columns of H.
/// Inclusion and exclusion over the sets counts the words of each weight.
pub(super) fn hamming_distribution(code: &Code) -> Option<Distribution> {
    let n = Some(code.length()).filter(|&n| n <= MAX_LENGTH)?;
    let h = code.checks().ok()?;
    let bits = (h.rows() * n) as f64 * f64::from(h.modulus().exponent());
    if n as f64 + bits.log2() > MAX_BITS_LOG2 {
        return None;
    }
    let mut counts = vec![BigInt::ZERO; n + 1];
    for set in (0..n).powerset() {
        let columns =
            Matrix::from_fn(h.modulus(), h.rows(), set.len(), |i, j| h.entry(i, set[j])).ok()?;
        let size = BigInt::one() << Code::new(columns, Role::ParityCheck).log2_size();
        for (more, count) in counts[set.len()..].iter_mut().enumerate() {
            *count += &size * binomial(n - set.len(), more) * (-1i8).pow(more as u32);
        }
    }
    let occurring = counts.into_iter().enumerate().filter(|(_, count)| !count.is_zero());
    Some(occurring.map(|(weight, count)| (BigUint::from(weight), count.into_parts().1)).collect())
}
