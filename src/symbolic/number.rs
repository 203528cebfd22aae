//! Numerals: decimal, hexadecimal, and floats that are exactly an integer.

use num_bigint::BigUint;

use super::evaluate::MAX_VALUE_BITS;
use crate::error::{Error, Result};
use crate::ring::from_decimal;

/// A double holds every integer up to 2^53; past that, printing it may have changed it.
const FLOAT_MANTISSA_BITS: u64 = 53;

/// The length in bytes of the numeral that `text` starts with.
pub(super) fn numeral_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, is_digit: fn(&u8) -> bool| -> usize {
        from + bytes[from..].iter().take_while(|byte| is_digit(byte)).count()
    };
    if let [b'0', b'x' | b'X', first, ..] = bytes
        && first.is_ascii_hexdigit()
    {
        return run(2, u8::is_ascii_hexdigit);
    }
    let mut end = run(0, u8::is_ascii_digit);
    if bytes.get(end) == Some(&b'.') && bytes.get(end + 1) != Some(&b'.') {
        end = run(end + 1, u8::is_ascii_digit);
    }
    match bytes[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => run(end + 1, u8::is_ascii_digit),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => run(end + 2, u8::is_ascii_digit),
        _ => end,
    }
}

/// The value of a numeral that [`numeral_length`] delimited.
pub(super) fn numeral_value(numeral: &str) -> Result<BigUint> {
    if numeral.len() as u64 > MAX_VALUE_BITS / 4 {
        let limit = MAX_VALUE_BITS / 4;
        return Err(Error::limit(format!("a number may have at most {limit} digits")));
    }
    match numeral.strip_prefix("0x").or(numeral.strip_prefix("0X")) {
        Some(hex) => Ok(BigUint::parse_bytes(hex.as_bytes(), 16).unwrap_or_default()),
        None if numeral.contains(['.', 'e', 'E']) => float_value(numeral),
        None => Ok(from_decimal(numeral)),
    }
}

fn float_value(numeral: &str) -> Result<BigUint> {
    let rounded =
        || Error::invalid("this float may have lost digits; write the integer out in full");
    let (mantissa, exponent) = numeral.split_once(['e', 'E']).unwrap_or((numeral, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i32 = exponent.parse().map_err(|_| rounded())?;
    let digits = format!("{whole}{fraction}");
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(BigUint::ZERO);
    }
    let padding = i64::from(exponent) - fraction.len() as i64;
    let zeros = padding + (digits.len() - significant.len()) as i64;
    if zeros < 0 {
        return Err(Error::invalid("this is a fraction; only integers are allowed"));
    }
    // `1.2346e+08` shows five digits of nine; `1e8` is how people write a round number.
    if zeros > 16 || (padding > 0 && !fraction.is_empty()) {
        return Err(rounded());
    }
    let value = from_decimal(significant) * 10u64.pow(zeros as u32);
    if value.bits() > FLOAT_MANTISSA_BITS {
        return Err(rounded());
    }
    Ok(value)
}
