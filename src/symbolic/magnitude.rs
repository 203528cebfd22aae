//! The standing hypothesis on t and m: t ≥ 1 and 2t < 2^m.

use num_bigint::BigUint;

use super::brief;
use crate::error::{Error, Reason, Result};

/// k + 2, the least m with 2t < 2^m.
pub(crate) fn least_exponent(t: &BigUint) -> Result<u64> {
    match t.bits() {
        0 => Err(Error::invalid("t must be at least 1")),
        bits => Ok(bits + 1),
    }
}

pub(crate) fn check_magnitude(t: &BigUint, m: &BigUint) -> Result<()> {
    let least = least_exponent(t)?;
    if *m < least.into() {
        return Err(Error::invalid(format!(
            "t = {} is too large for m = {m}: 2t must be below 2^m, so the smallest m that works is {least}",
            brief(&t.clone().into())
        )).because(Reason::MagnitudeTooLarge(least)));
    }
    Ok(())
}
