//! Z/2^m on big integers.
//!
//! Matrices of codes are mostly small signed multiples of powers of two. Products strip the
//! powers and signs first, so such entries cost time linear in m.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive, Zero};

use super::{Modulus, Ring};

/// Z/2^m for any m.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Big(Modulus);

/// value mod 2^bits.
fn low_bits(value: BigUint, bits: u64) -> BigUint {
    if value.bits() <= bits { value } else { value & ((BigUint::one() << bits) - 1u8) }
}

/// The representative of least magnitude of value mod 2^bits.
fn centred(value: BigUint, bits: u64) -> BigInt {
    let value = low_bits(value, bits);
    if value.bit(bits - 1) {
        BigInt::from_biguint(Sign::Minus, (BigUint::one() << bits) - value)
    } else {
        value.into()
    }
}

/// The representative in [0, 2^bits) of value.
fn reduced(value: BigInt, bits: u64) -> BigUint {
    let (sign, magnitude) = value.into_parts();
    let magnitude = low_bits(magnitude, bits);
    if sign == Sign::Minus && !magnitude.is_zero() {
        (BigUint::one() << bits) - magnitude
    } else {
        magnitude
    }
}

/// The inverse of an odd number mod 2^bits, by Newton's iteration.
fn odd_inverse(odd: &BigUint, bits: u64) -> BigUint {
    if bits <= 3 {
        return low_bits(odd.clone(), bits);
    }
    let half = bits.div_ceil(2);
    let odd = low_bits(odd.clone(), bits);
    let inverse = centred(odd_inverse(&odd, half), half + 1);
    let excess = reduced(centred(odd, bits) * &inverse, bits) >> half;
    let correction = reduced(centred(excess, bits - half) * &inverse, bits - half);
    reduced(inverse - BigInt::from(correction << half), bits)
}

impl Big {
    fn bits(&self) -> u64 {
        self.exponent().into()
    }
}

impl Ring for Big {
    type Element = BigUint;

    fn new(modulus: Modulus) -> Self {
        Self(modulus)
    }

    fn modulus(&self) -> Modulus {
        self.0
    }

    fn element_bytes(&self) -> u64 {
        size_of::<BigUint>() as u64 + self.bits().div_ceil(8)
    }

    fn small(&self, value: u64) -> BigUint {
        low_bits(value.into(), self.bits())
    }

    fn natural(&self, value: &BigUint) -> BigUint {
        low_bits(value.clone(), self.bits())
    }

    fn lift(&self, a: &BigUint) -> BigUint {
        a.clone()
    }

    fn lift_small(&self, a: &BigUint) -> Option<u64> {
        a.to_u64()
    }

    fn add(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let mut sum = a + b;
        sum.set_bit(self.bits(), false);
        sum
    }

    fn negate(&self, a: &BigUint) -> BigUint {
        if a.is_zero() { BigUint::ZERO } else { self.0.order() - a }
    }

    fn subtract(&self, a: &BigUint, b: &BigUint) -> BigUint {
        if a >= b { a - b } else { self.negate(&(b - a)) }
    }

    fn multiply(&self, a: &BigUint, b: &BigUint) -> BigUint {
        let (a_zeros, b_zeros) = (self.valuation(a), self.valuation(b));
        let shift = u64::from(a_zeros + b_zeros);
        if shift >= self.bits() {
            return BigUint::ZERO;
        }
        let bits = self.bits() - shift;
        reduced(centred(a >> a_zeros, bits) * centred(b >> b_zeros, bits), bits) << shift
    }

    fn shift_left(&self, a: &BigUint, shift: u32) -> BigUint {
        low_bits(a.clone(), self.bits() - u64::from(shift)) << shift
    }

    fn shift_right(&self, a: &BigUint, shift: u32) -> BigUint {
        a >> shift
    }

    fn valuation(&self, a: &BigUint) -> u32 {
        a.trailing_zeros().map_or(self.exponent(), |zeros| zeros as u32)
    }

    fn normalizing_unit(&self, a: &BigUint) -> BigUint {
        let zeros = self.valuation(a);
        let bits = self.bits() - u64::from(zeros);
        // The sign is extended so that a unit such as −1 stays cheap to multiply by.
        self.integer(&centred(odd_inverse(&(a >> zeros), bits), bits))
    }
}
