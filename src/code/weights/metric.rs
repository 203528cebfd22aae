//! The two metrics in which the size of an entry counts.

use num_bigint::BigUint;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Metric {
    /// The sum of the entries' Lee weights.
    Lee,
    /// The sum of their squares.
    Euclidean,
}

impl Metric {
    /// What an entry of Lee weight `size` adds.
    pub(super) fn weight(self, size: u64) -> u64 {
        if self == Self::Lee { size } else { size * size }
    }

    pub(super) fn big_weight(self, size: &BigUint) -> BigUint {
        if self == Self::Lee { size.clone() } else { size * size }
    }
}
