//! Numbers as 64-bit limbs, the least significant first.

use num_bigint::BigUint;

/// sum += a·b, without computing the limbs that `sum` has no room for.
pub(super) fn add_low_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let mut carry = 0u128;
    for (place, limb) in sum.iter_mut().enumerate() {
        let (mut low, mut high) = (carry + u128::from(*limb), 0u64);
        let (a_end, b_end) = (a.len().min(place + 1), b.len().min(place + 1));
        if let Some(a) = a.get(place + 1 - b_end..a_end) {
            for (&x, &y) in a.iter().zip(b[place + 1 - a_end..b_end].iter().rev()) {
                let (total, overflow) = low.overflowing_add(u128::from(x) * u128::from(y));
                (low, high) = (total, high + u64::from(overflow));
            }
        } else if carry == 0 {
            return;
        }
        *limb = low as u64;
        carry = low >> 64 | u128::from(high) << 64;
    }
}

/// Turns x into −1 − x. Between two of these, an addition subtracts.
pub(super) fn complement(limbs: &mut [u64]) {
    for limb in limbs {
        *limb = !*limb;
    }
}

/// Reduces modulo 2^bits, where the last of those bits lies in the last limb.
pub(super) fn truncate(limbs: &mut [u64], bits: u64) {
    if let Some(last) = limbs.last_mut() {
        *last &= u64::MAX >> (bits.wrapping_neg() % 64);
    }
}

/// Fills `limbs` with the low limbs of `value`.
pub(super) fn load(limbs: &mut [u64], value: &BigUint) {
    limbs.fill(0);
    for (limb, digit) in limbs.iter_mut().zip(value.iter_u64_digits()) {
        *limb = digit;
    }
}

pub(super) fn to_natural(limbs: &[u64]) -> BigUint {
    let halves: Vec<[u32; 2]> =
        limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigUint::from_slice(halves.as_flattened())
}
