//! Z/2^m in one machine word: wrap, then mask.

use num_bigint::BigUint;

use super::dispatch::Dispatch;
use super::tiles::Masked;
use super::{Modulus, Ring, Update};

/// Z/2^m for an m of at most the bits of `T`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word<T> {
    modulus: Modulus,
    mask: T,
}

macro_rules! word_ring {
    ($($word:ident $(in $lane:ty)?),*) => {$(
        impl Ring for Word<$word> {
            type Element = $word;

            fn new(modulus: Modulus) -> Self {
                Self { modulus, mask: <$word>::MAX >> (<$word>::BITS - modulus.exponent()) }
            }

            #[inline]
            fn modulus(&self) -> Modulus {
                self.modulus
            }

            #[inline]
            fn small(&self, value: u64) -> $word {
                value as $word & self.mask
            }

            fn natural(&self, value: &BigUint) -> $word {
                let mut digits = value.iter_u64_digits().map(u128::from);
                let low = digits.next().unwrap_or(0) | digits.next().unwrap_or(0) << 64;
                low as $word & self.mask
            }

            fn lift(&self, a: &$word) -> BigUint {
                BigUint::from(*a)
            }

            #[inline]
            fn lift_small(&self, a: &$word) -> Option<u64> {
                num_traits::ToPrimitive::to_u64(a)
            }

            #[inline]
            fn low_word(&self, a: &$word) -> u64 {
                *a as u64
            }

            #[inline]
            fn add(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_add(*b) & self.mask
            }

            #[inline]
            fn negate(&self, a: &$word) -> $word {
                a.wrapping_neg() & self.mask
            }

            #[inline]
            fn subtract(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_sub(*b) & self.mask
            }

            #[inline]
            fn multiply(&self, a: &$word, b: &$word) -> $word {
                a.wrapping_mul(*b) & self.mask
            }

            #[inline]
            fn shift_left(&self, a: &$word, shift: u32) -> $word {
                a.unbounded_shl(shift) & self.mask
            }

            #[inline]
            fn shift_right(&self, a: &$word, shift: u32) -> $word {
                a.unbounded_shr(shift)
            }

            #[inline]
            fn valuation(&self, a: &$word) -> u32 {
                a.trailing_zeros().min(self.exponent())
            }

            fn normalizing_unit(&self, a: &$word) -> $word {
                super::newton_unit(self, a)
            }

            $(fn subtract_product(&self, update: Update<$word>) {
                <$lane>::dispatch(Masked { update, mask: self.mask });
            })?
        }
    )*};
}

// No instruction set multiplies vectors of bytes, or of 128-bit words.
word_ring!(u8 in u16, u16 in u16, u32 in u32, u64 in u64, u128);
