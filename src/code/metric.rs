//! The cross and Lee distances.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use crate::ring::{Modulus, Ring};

/// The representative in (−2^(m−1), 2^(m−1)].
pub(crate) fn signed_residue(value: &BigInt, modulus: Modulus) -> BigInt {
    let order = BigInt::from(modulus.order());
    let residue = value.mod_floor(&order);
    if residue > &order >> 1u8 { residue - order } else { residue }
}

pub(super) fn signed<R: Ring>(ring: &R, element: &R::Element) -> BigInt {
    signed_residue(&ring.lift(element).into(), ring.modulus())
}

/// The Lee weights of the non-zero differences. A shorter word is padded with zeros.
fn differences<T: Clone + Into<BigInt>>(
    modulus: Modulus,
    v: &[T],
    w: &[T],
) -> impl Iterator<Item = BigUint> {
    let entry = |word: &[T], j: usize| word.get(j).cloned().map_or(BigInt::ZERO, Into::into);
    (0..v.len().max(w.len()))
        .map(move |j| signed_residue(&(entry(v, j) - entry(w, j)), modulus).into_parts().1)
        .filter(|weight| !weight.is_zero())
}

/// The Lee distance Σ |vᵢ − wᵢ|, where |x| = min(x, 2^m − x). A shorter word is padded with zeros.
pub fn lee_distance<T: Clone + Into<BigInt>>(modulus: Modulus, v: &[T], w: &[T]) -> BigUint {
    differences(modulus, v, w).sum()
}

/// The cross distance: the Lee distance of words that differ in at most one coordinate, and
/// `None`, for ∞, of all others.
///
/// ```
/// use crosscode::{Modulus, cross_distance};
///
/// let z8 = Modulus::new(3)?;
/// assert_eq!(cross_distance(z8, &[1, 0], &[1, 7]), Some(1u8.into()));
/// assert_eq!(cross_distance(z8, &[0, 0], &[1, 1]), None);
/// # Ok::<(), crosscode::Error>(())
/// ```
pub fn cross_distance<T: Clone + Into<BigInt>>(
    modulus: Modulus,
    v: &[T],
    w: &[T],
) -> Option<BigUint> {
    let mut differences = differences(modulus, v, w);
    let first = differences.next().unwrap_or_default();
    differences.next().is_none().then_some(first)
}
