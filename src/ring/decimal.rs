//! Decimal digits of huge numbers, both ways, in quasi-linear time.
//!
//! A numeral is halved again and again. Since 10^d = 5^d·2^d, the products and quotients need only
//! 5^d, which is a third shorter.

use std::cell::RefCell;
use std::f64::consts::LOG10_2;

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, DivRem};
use num_bigint::{BigInt, BigUint, Sign};

use super::huge::{both, from_dashu, to_dashu};

/// Numerals up to this long are converted whole.
const WHOLE_DIGITS: usize = 1200;
/// The most numerals that [`with_numerals_kept`] keeps.
const MAX_KEPT: usize = 16;

/// A number and its digits.
type Numeral = (BigUint, String);

thread_local! {
    static KEPT: RefCell<Option<Vec<Numeral>>> = const { RefCell::new(None) };
}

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
    let earlier = |kept: &Option<Vec<Numeral>>| {
        kept.iter().flatten().find(|(known, _)| known == value).map(|(_, digits)| digits.clone())
    };
    if let Some(digits) = KEPT.with_borrow(earlier) {
        return digits;
    }
    // A reciprocal pays where the power divides more than once.
    let divisor = |(low, power): (usize, UBig)| match 3 * low < most_digits {
        true => (low, ConstDivisor::new_with_reciprocal(power)),
        false => (low, ConstDivisor::new(power)),
    };
    let cuts: Vec<_> = cuts(most_digits).into_iter().map(divisor).collect();
    let digits = write(&to_dashu(value), &cuts, 0).trim_start_matches('0').to_owned();
    KEPT.with_borrow_mut(|kept| {
        if let Some(kept) = kept.as_mut().filter(|kept| kept.len() < MAX_KEPT) {
            kept.push((value.clone(), digits.clone()));
        }
    });
    digits
}

/// Runs a job that writes its first long numbers again later, and converts those only once.
pub(crate) fn with_numerals_kept<T>(job: impl FnOnce() -> T) -> T {
    crate::scope::collecting(&KEPT, job).0
}

/// As [`to_decimal`], with the sign.
pub(crate) fn to_signed_decimal(value: &BigInt) -> String {
    let digits = to_decimal(value.magnitude());
    if value.sign() == Sign::Minus { format!("-{digits}") } else { digits }
}

/// The digits, with zeros in front if there are fewer than `width`.
fn write(value: &UBig, cuts: &[(usize, ConstDivisor)], width: usize) -> String {
    let Some(((low, power), later)) = cuts.split_last() else {
        return format!("{value:0width$}");
    };
    let (low_bits, shifted) = value.clone().split_bits(*low);
    let (high, remainder) = shifted.div_rem(power);
    let halves = [high, (remainder << *low) | low_bits];
    both(2 * *low as u64, &|half| write(&halves[half], later, *low)).concat()
}
