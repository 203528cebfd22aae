//! The modulus 2^m.

use std::fmt;

use num_bigint::{BigInt, BigUint};

use crate::error::{Error, Result};

/// The modulus 2^m of the ring Z/2^m, for 1 ≤ m ≤ 2^24.
///
/// ```
/// let z16 = crosscode::Modulus::new(4)?;
/// assert_eq!((z16.exponent(), z16.to_string()), (4, "16".into()));
/// # Ok::<(), crosscode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus(u32);

impl Modulus {
    /// The largest m for which ring elements are stored.
    pub const MAX_EXPONENT: u32 = 1 << 24;

    /// The modulus 2^m.
    ///
    /// # Errors
    /// m is below 1 or above [`Self::MAX_EXPONENT`].
    pub fn new(m: impl Into<BigInt>) -> Result<Self> {
        let m: BigInt = m.into();
        match u32::try_from(&m) {
            Ok(m @ 1..=Self::MAX_EXPONENT) => Ok(Self(m)),
            _ if m < BigInt::from(1) => Err(Error::invalid("m must be at least 1")),
            _ => {
                Err(Error::limit(format!("m is above the limit of 2^24 = {}", Self::MAX_EXPONENT)))
            }
        }
    }

    /// The modulus q, which must be a power of two.
    ///
    /// # Errors
    /// q is not 2^m for an m that [`Self::new`] accepts.
    pub fn from_order(q: &BigInt) -> Result<Self> {
        match q.to_biguint().filter(|q| q.count_ones() == 1) {
            Some(q) if q.bits() == 1 => Err(Error::invalid("the modulus must be at least 2")),
            Some(q) => Self::new(q.bits() - 1),
            None if q.bits() > 128 => Err(Error::invalid("the modulus is not a power of two")),
            None => Err(Error::invalid(format!("the modulus {q} is not a power of two"))),
        }
    }

    /// The exponent m.
    pub fn exponent(self) -> u32 {
        self.0
    }

    /// The ring as a cyclic group: `Z16`, or `Z(2^100)`.
    pub(crate) fn group_name(self) -> String {
        if self.0 <= 16 { format!("Z{self}") } else { format!("Z({self})") }
    }

    /// The number 2^m.
    pub fn order(self) -> BigUint {
        BigUint::from(1u8) << self.0
    }
}

/// `16` for a small modulus, `2^1000` for a large one.
impl fmt::Display for Modulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            m @ ..=16 => write!(f, "{}", 1u32 << m),
            m => write!(f, "2^{m}"),
        }
    }
}
