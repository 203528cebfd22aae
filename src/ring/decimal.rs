//! Decimal digits of huge numbers, both ways, in quasi-linear time.
//!
//! A numeral is halved again and again. Since 10^d = 5^d·2^d, the products and quotients need only
//! 5^d, which is a third shorter.

use std::f64::consts::LOG10_2;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem};
use num_bigint::{BigInt, BigUint, Sign};

use super::huge::{both, from_dashu, to_dashu};

/// Numerals up to this long are converted whole.
const WHOLE_DIGITS: usize = 1200;

/// Where a numeral of some length is cut, from the last cuts to the first: each has a number of
/// low digits, and 5 to that power.
fn cuts(digits: usize) -> Vec<(usize, UBig)> {
    let count = digits.div_ceil(WHOLE_DIGITS).next_power_of_two().ilog2() as usize;
    let shortest = digits.div_ceil(1 << count);
    let mut cuts = vec![(shortest, UBig::from(5u8).pow(shortest))];
    while cuts.len() < count {
        let (low, power) = &cuts[cuts.len() - 1];
        cuts.push((2 * low, power.sqr()));
    }
    cuts
}

/// The value of a string of ASCII digits.
pub(crate) fn from_decimal(digits: &str) -> BigUint {
    if digits.len() <= WHOLE_DIGITS {
        return BigUint::parse_bytes(digits.as_bytes(), 10).unwrap_or_default();
    }
    from_dashu(&read(digits, &cuts(digits.len())))
}

fn read(digits: &str, cuts: &[(usize, UBig)]) -> UBig {
    let Some(((low, power), later)) = cuts.split_last() else {
        return digits.parse().unwrap_or_default();
    };
    let halves: [&str; 2] = digits.split_at(digits.len().saturating_sub(*low)).into();
    let [high, rest] = both(power.bit_len() as u64, &|half| read(halves[half], later));
    ((high * power) << *low) + rest
}

/// What `value.to_string()` gives.
pub(crate) fn to_decimal(value: &BigUint) -> String {
    let most_digits = (value.bits() as f64 * LOG10_2) as usize + 2;
    if most_digits <= WHOLE_DIGITS {
        return value.to_string();
    }
    write(&to_dashu(value), &cuts(most_digits), 0).trim_start_matches('0').into()
}

/// As [`to_decimal`], with the sign.
pub(crate) fn to_signed_decimal(value: &BigInt) -> String {
    let digits = to_decimal(value.magnitude());
    if value.sign() == Sign::Minus { format!("-{digits}") } else { digits }
}

/// The digits, with zeros in front if there are fewer than `width`.
fn write(value: &UBig, cuts: &[(usize, UBig)], width: usize) -> String {
    let Some(((low, power), later)) = cuts.split_last() else {
        return format!("{value:0width$}");
    };
    let (low_bits, shifted) = value.clone().split_bits(*low);
    let (high, remainder) = shifted.div_rem(power);
    let halves = [high, (remainder << *low) | low_bits];
    both(power.bit_len() as u64, &|half| write(&halves[half], later, *low)).concat()
}
