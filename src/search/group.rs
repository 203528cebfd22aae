//! The abelian 2-groups in which syndromes lie.

use std::iter::repeat_n;

use num_bigint::BigInt;

use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;

/// ⊕ Z/2^e, of order below 2^32. An element is its coordinates side by side in one word, with the
/// first in the highest bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Group {
    /// The e, descending.
    exponents: Vec<u32>,
}

impl Group {
    pub(super) fn new(mut exponents: Vec<u32>) -> Self {
        exponents.sort_unstable_by(|a, b| b.cmp(a));
        Self { exponents }
    }

    /// The group of order 2^`redundancy` and exponent at most 2^m with the fewest factors.
    pub(super) fn narrowest(redundancy: u32, m: u32) -> Self {
        let rest = Some(redundancy % m).filter(|&rest| rest > 0);
        Self { exponents: repeat_n(m, (redundancy / m) as usize).chain(rest).collect() }
    }

    /// Every group of order 2^`redundancy` and exponent at most 2^m.
    pub(super) fn all(redundancy: u32, m: u32) -> Vec<Self> {
        if redundancy == 0 {
            return vec![Self { exponents: Vec::new() }];
        }
        let starting_with = |first: u32| {
            let rests = Self::all(redundancy - first, first).into_iter();
            rests.map(move |rest| Self { exponents: [vec![first], rest.exponents].concat() })
        };
        (1..=redundancy.min(m)).rev().flat_map(starting_with).collect()
    }

    pub(super) fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The least m with 2^m·x = 0 for every x, but at least 1.
    pub(super) fn exponent(&self) -> u32 {
        self.exponents.first().copied().unwrap_or(1)
    }

    /// log₂ of the order.
    pub(super) fn redundancy(&self) -> u32 {
        self.exponents.iter().sum()
    }

    /// The lowest bit and the exponent of each coordinate.
    fn fields(&self) -> impl Iterator<Item = (u32, u32)> {
        self.exponents.iter().scan(self.redundancy(), |shift, &exponent| {
            *shift -= exponent;
            Some((*shift, exponent))
        })
    }

    pub(super) fn coordinates(&self, element: u32) -> impl Iterator<Item = u32> {
        self.fields().map(move |(shift, exponent)| element >> shift & ((1 << exponent) - 1))
    }

    /// The factor counts modulo 2^32.
    pub(super) fn multiple(&self, element: u32, factor: u32) -> u32 {
        let part = |(shift, exponent): (u32, u32)| {
            ((element >> shift).wrapping_mul(factor) & ((1 << exponent) - 1)) << shift
        };
        self.fields().map(part).sum()
    }

    /// The lesser of x and −x.
    pub(super) fn unsigned(&self, element: u32) -> u32 {
        element.min(self.multiple(element, u32::MAX))
    }

    /// One of ±x for each x of order above 2t, ascending: the columns that H may have.
    pub(super) fn columns(&self, t: u32) -> impl Iterator<Item = u32> {
        (0..1 << self.redundancy())
            .filter(move |&x| self.multiple(x, 2 << t.ilog2()) != 0 && self.unsigned(x) == x)
    }

    /// Every y with 2y = `element`.
    pub(super) fn halves(&self, element: u32) -> Vec<u32> {
        if self.coordinates(element).any(|coordinate| coordinate % 2 == 1) {
            return Vec::new();
        }
        self.fields().fold(vec![element >> 1], |halves, (shift, exponent)| {
            halves.into_iter().flat_map(|half| [half, half | 1 << (shift + exponent - 1)]).collect()
        })
    }

    /// H with these columns, for an m that is at least the group's exponent.
    pub(super) fn checks(&self, columns: &[u32], m: u32) -> Result<Matrix> {
        let fields: Vec<_> = self.fields().collect();
        Matrix::from_fn(Modulus::new(m)?, fields.len(), columns.len(), |i, j| {
            BigInt::from(columns[j] >> fields[i].0) << (m - fields[i].1)
        })
    }
}
