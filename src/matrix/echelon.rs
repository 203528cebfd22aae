//! Rows in echelon form: what every elimination returns.

use super::dense::Dense;
use crate::error::Result;
use crate::ring::Ring;

/// An entry 2^valuation that has only zeros below it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pivot {
    pub(crate) column: usize,
    pub(crate) valuation: u32,
}

/// Rows of which row i holds pivot i. Rows past the last pivot are zero within the width.
pub(super) struct Echelon<R: Ring> {
    pub(super) rows: Dense<R>,
    pub(super) pivots: Vec<Pivot>,
}

impl<R: Ring> Echelon<R> {
    pub(super) fn valuations(&self) -> Vec<u32> {
        self.pivots.iter().map(|pivot| pivot.valuation).collect()
    }
}

/// Adds the least multiple of a pivot row in which the pivot vanishes: it is in the span and
/// starts with more zeros, so the rows below must span it.
pub(super) fn push_annihilated<R: Ring>(
    rows: &mut Dense<R>,
    pivot_row: usize,
    valuation: u32,
    width: usize,
) -> Result<()> {
    let (ring, row) = (&rows.ring, rows.row(pivot_row));
    if ring.least_valuation(&row[..width]) >= valuation {
        return Ok(());
    }
    let shift = ring.exponent() - valuation;
    let multiple: Vec<R::Element> = row.iter().map(|entry| ring.shift_left(entry, shift)).collect();
    rows.push_row(multiple)
}
