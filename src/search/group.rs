//! The abelian 2-groups in which syndromes lie.

use std::iter::{repeat_n, successors};

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;

use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;

/// ⊕ Z/2^e. If its order is below 2^32, an element is its coordinates side by side in one word, with
/// the first in the highest bits.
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
        Self::with_large_multiple(redundancy, m, 0, 0)
    }

    /// Those of [`Self::all`] in which 2^k·A has at least 2^`bits` elements.
    pub(super) fn with_large_multiple(redundancy: u32, m: u32, k: u32, bits: u32) -> Vec<Self> {
        if redundancy == 0 {
            return Vec::from_iter((bits == 0).then(|| Self { exponents: Vec::new() }));
        }
        let most_bits = |first: u32| {
            redundancy / first * first.saturating_sub(k) + (redundancy % first).saturating_sub(k)
        };
        let starting_with = |first: u32| {
            let bits = bits.saturating_sub(first.saturating_sub(k));
            let rests = Self::with_large_multiple(redundancy - first, first, k, bits).into_iter();
            rests.map(move |rest| Self { exponents: [vec![first], rest.exponents].concat() })
        };
        let firsts = (1..=redundancy.min(m)).rev().filter(|&first| most_bits(first) >= bits);
        firsts.flat_map(starting_with).collect()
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

    /// The bits that may be set in an element of order at most 2^e.
    pub(super) fn torsion_bits(&self, e: u32) -> u32 {
        let bits = |(shift, exponent): (u32, u32)| {
            (1 << (shift + exponent)) - (1 << (shift + exponent.saturating_sub(e)))
        };
        self.fields().map(bits).sum()
    }

    pub(super) fn arithmetic(&self) -> Arithmetic {
        Arithmetic {
            all: self.torsion_bits(self.exponent()),
            highest: self.torsion_bits(1),
            lowest: self.fields().map(|(shift, _)| 1 << shift).sum(),
        }
    }

    /// The subgroup that these columns span, and the columns in its coordinates.
    pub(super) fn span(&self, columns: &[u32]) -> (Self, Vec<u32>) {
        // Rows modulo 2^32. Once an entry of least valuation has cleared its column, its row is
        // independent of the rest.
        let row = |(shift, exponent): (u32, u32)| -> Vec<u32> {
            columns.iter().map(|column| column >> shift << (32 - exponent)).collect()
        };
        let (mut rows, mut exponents) = (self.fields().map(row).collect_vec(), Vec::new());
        let mut spanning = vec![0; columns.len()];
        while let Some((i, j)) = iproduct!(0..rows.len(), 0..columns.len())
            .min_by_key(|&(i, j)| rows[i][j].trailing_zeros())
            .filter(|&(i, j)| rows[i][j] != 0)
        {
            let pivot_row = rows.remove(i);
            let zeros = pivot_row[j].trailing_zeros();
            for row in &mut rows {
                let (unit, factor) = (pivot_row[j] >> zeros, row[j] >> zeros);
                for (entry, other) in row.iter_mut().zip(&pivot_row) {
                    *entry = entry.wrapping_mul(unit).wrapping_sub(other.wrapping_mul(factor));
                }
            }
            for (column, entry) in spanning.iter_mut().zip(pivot_row) {
                *column = *column << (32 - zeros) | entry >> zeros;
            }
            exponents.push(32 - zeros);
        }
        (Self { exponents }, spanning)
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

/// Sums in a group, on all coordinates at once. The fields are masks of the coordinates' bits.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic {
    all: u32,
    highest: u32,
    lowest: u32,
}

impl Arithmetic {
    pub(super) fn add(self, x: u32, y: u32) -> u32 {
        ((x & !self.highest) + (y & !self.highest)) ^ ((x ^ y) & self.highest)
    }

    /// x, 2x, 3x and so on.
    pub(super) fn multiples(self, x: u32) -> impl Iterator<Item = u32> {
        successors(Some(x), move |&y| Some(self.add(y, x)))
    }

    pub(super) fn negative(self, x: u32) -> u32 {
        self.add(x ^ self.all, self.lowest)
    }
}

/// A set of elements, at one bit each.
pub(super) struct Marks(Vec<u64>);

impl Marks {
    pub(super) fn new(elements: usize) -> Self {
        Self(vec![0; elements.div_ceil(64)])
    }

    pub(super) fn has(&self, element: u32) -> bool {
        self.0[element as usize / 64] >> (element % 64) & 1 == 1
    }

    pub(super) fn set(&mut self, element: u32) {
        self.0[element as usize / 64] |= 1 << (element % 64);
    }
}

/// The inverse modulo 2^32, where the odd numbers form a group of exponent 2^30.
pub(super) fn odd_inverse(odd: u32) -> u32 {
    odd.wrapping_pow((1 << 30) - 1)
}
