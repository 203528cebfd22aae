//! Numbers as 64-bit limbs, the least significant first.

use std::array;

use num_bigint::BigUint;

/// The limbs of one operand that a pass over the other multiplies by. Their carries stay in
/// registers, and do not wait for each other.
const GROUP: usize = 4;

/// sum += a·b, without computing the limbs that `sum` has no room for.
pub(super) fn add_low_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    for (start, group) in (0..sum.len()).step_by(GROUP).zip(a.chunks(GROUP)) {
        let factors = array::from_fn(|k| group.get(k).copied().unwrap_or(0));
        let (mut limbs, mut carries) = (sum[start..].iter_mut(), [0; GROUP]);
        for (&other, limb) in b.iter().zip(&mut limbs) {
            add_multiple(limb, &mut carries, factors, other);
        }
        for limb in limbs {
            if carries.iter().all(|&carry| carry == 0) {
                break;
            }
            add_multiple(limb, &mut carries, factors, 0);
        }
    }
}

/// Computes limb + carries + factors·other. Its lowest limb goes to `limb`, the rest to `carries`.
#[inline(always)]
fn add_multiple(limb: &mut u64, carries: &mut [u64; GROUP], factors: [u64; GROUP], other: u64) {
    let mut high = *limb;
    for k in 0..GROUP {
        let total =
            u128::from(factors[k]) * u128::from(other) + u128::from(carries[k]) + u128::from(high);
        *(if k == 0 { &mut *limb } else { &mut carries[k - 1] }) = total as u64;
        high = (total >> 64) as u64;
    }
    carries[GROUP - 1] = high;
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
