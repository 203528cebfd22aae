//! Z/2^m in a fixed number of limbs, which needs no allocation.

use std::array;
use std::ops::BitOrAssign;

use num_bigint::BigUint;

use super::{Modulus, Ring, limbs};

/// Z/2^m for an m of at most 64·N.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fixed<const N: usize> {
    modulus: Modulus,
    mask: [u64; N],
}

/// An element of [`Fixed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Limbs<const N: usize>([u64; N]);

impl<const N: usize> Default for Limbs<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> BitOrAssign<&Self> for Limbs<N> {
    fn bitor_assign(&mut self, other: &Self) {
        self.0 = array::from_fn(|i| self.0[i] | other.0[i]);
    }
}

impl<const N: usize> Limbs<N> {
    /// The 64 bits from `start` on. Bits outside the number are zero.
    fn window(&self, start: i64) -> u64 {
        let limb = |i: i64| usize::try_from(i).ok().and_then(|i| self.0.get(i)).map_or(0, |&x| x);
        let pair = u128::from(limb((start >> 6) + 1)) << 64 | u128::from(limb(start >> 6));
        (pair >> (start & 63)) as u64
    }
}

impl<const N: usize> Fixed<N> {
    #[inline]
    fn masked(&self, limbs: [u64; N]) -> Limbs<N> {
        Limbs(array::from_fn(|i| limbs[i] & self.mask[i]))
    }

    /// sum + a·b.
    #[inline]
    fn add_product(&self, Limbs(mut sum): Limbs<N>, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        for i in 0..N {
            let mut carry = 0;
            // A constant range and a test, so that the compiler unrolls the triangle.
            for j in 0..N {
                if i + j < N {
                    carry += u128::from(a.0[i]) * u128::from(b.0[j]) + u128::from(sum[i + j]);
                    sum[i + j] = carry as u64;
                    carry >>= 64;
                }
            }
        }
        self.masked(sum)
    }

    fn add_with_carry(&self, a: [u64; N], b: [u64; N], mut carry: u128) -> Limbs<N> {
        self.masked(array::from_fn(|i| {
            let total = u128::from(a[i]) + u128::from(b[i]) + carry;
            carry = total >> 64;
            total as u64
        }))
    }
}

impl<const N: usize> Ring for Fixed<N> {
    type Element = Limbs<N>;

    fn new(modulus: Modulus) -> Self {
        let bits = |i: usize| modulus.exponent().saturating_sub(64 * i as u32);
        Self { modulus, mask: array::from_fn(|i| !u64::MAX.unbounded_shl(bits(i))) }
    }

    fn modulus(&self) -> Modulus {
        self.modulus
    }

    fn small(&self, value: u64) -> Limbs<N> {
        self.masked(array::from_fn(|i| if i == 0 { value } else { 0 }))
    }

    fn natural(&self, value: &BigUint) -> Limbs<N> {
        let mut low = [0; N];
        limbs::load(&mut low, value);
        self.masked(low)
    }

    fn lift(&self, a: &Limbs<N>) -> BigUint {
        limbs::to_natural(&a.0)
    }

    fn lift_small(&self, a: &Limbs<N>) -> Option<u64> {
        a.0[1..].iter().all(|&limb| limb == 0).then_some(a.0[0])
    }

    fn low_word(&self, a: &Limbs<N>) -> u64 {
        a.0[0]
    }

    fn add(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.add_with_carry(a.0, b.0, 0)
    }

    fn negate(&self, a: &Limbs<N>) -> Limbs<N> {
        self.subtract(&Limbs::default(), a)
    }

    fn subtract(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.add_with_carry(a.0, b.0.map(|limb| !limb), 1)
    }

    fn multiply(&self, a: &Limbs<N>, b: &Limbs<N>) -> Limbs<N> {
        self.add_product(Limbs::default(), a, b)
    }

    fn shift_left(&self, a: &Limbs<N>, shift: u32) -> Limbs<N> {
        self.masked(array::from_fn(|i| a.window(64 * i as i64 - i64::from(shift))))
    }

    fn shift_right(&self, a: &Limbs<N>, shift: u32) -> Limbs<N> {
        Limbs(array::from_fn(|i| a.window(64 * i as i64 + i64::from(shift))))
    }

    fn valuation(&self, a: &Limbs<N>) -> u32 {
        let first = a.0.iter().position(|&limb| limb != 0);
        first.map_or(self.exponent(), |i| 64 * i as u32 + a.0[i].trailing_zeros())
    }

    fn normalizing_unit(&self, a: &Limbs<N>) -> Limbs<N> {
        super::newton_unit(self, a)
    }

    fn subtract_multiple(&self, target: &mut [Limbs<N>], factor: &Limbs<N>, source: &[Limbs<N>]) {
        let negated = self.negate(factor);
        for (entry, other) in target.iter_mut().zip(source) {
            *entry = self.add_product(*entry, &negated, other);
        }
    }
}
