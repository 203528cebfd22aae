//! Elimination by row operations: the steps that every normal form shares.
//!
//! In Z/2^m an entry of least valuation divides all others, so a pivot needs no gcd.
//! Pivots are sought in the first `width` columns only. The columns after those are carried
//! along, and that is how transforms are recorded.
//!
//! The routines here are the plain ones. Large matrices go to [`blocked`], which takes the same
//! steps and so returns the same rows.

use super::dense::Dense;
use super::{blocked, precision};
use crate::error::Result;
use crate::progress;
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
    /// Pivots from left to right, by invertible row operations.
    pub(super) fn hermite(rows: Dense<R>, width: usize) -> Result<Self> {
        Self::left_to_right(rows, width, false)
    }

    /// Pivots from left to right, with the span property and no zero rows.
    pub(super) fn howell(rows: Dense<R>, width: usize) -> Result<Self> {
        if width == rows.columns()
            && let Some(echelon) = precision::howell(&rows)
        {
            return Ok(echelon);
        }
        let mut echelon = Self::left_to_right(rows, width, true)?;
        echelon.rows.truncate(echelon.pivots.len());
        Ok(echelon)
    }

    /// Pivots in order of valuation, so that each divides its whole row.
    pub(super) fn by_valuation(rows: Dense<R>, width: usize) -> Self {
        if let Some(depth) = blocked::depth(&rows) {
            return blocked::by_valuation(rows, width, depth);
        }
        let mut echelon = Self { rows, pivots: Vec::new() };
        let mut level = 0;
        while level < echelon.rows.ring.exponent() {
            for column in 0..width {
                if let Some((row, valuation)) = echelon.least_valuation(column)
                    && valuation == level
                {
                    echelon.eliminate(row, Pivot { column, valuation }, 0, width);
                }
            }
            let next = (0..width).filter_map(|column| echelon.least_valuation(column));
            level = next.map(|(_, valuation)| valuation).min().unwrap_or(u32::MAX);
        }
        echelon
    }

    pub(super) fn valuations(&self) -> Vec<u32> {
        self.pivots.iter().map(|pivot| pivot.valuation).collect()
    }

    /// Makes the entries above each pivot smaller than it. Pivots must run from left to right.
    pub(super) fn reduce_above(&mut self) {
        if let Some(depth) = blocked::depth(&self.rows) {
            return blocked::reduce_above(self, depth);
        }
        for row in 0..self.pivots.len() {
            progress::report("reducing", row, self.pivots.len());
            for above in 0..row {
                self.reduce(above, row, self.pivots[row].column);
            }
        }
    }

    fn left_to_right(rows: Dense<R>, width: usize, saturate: bool) -> Result<Self> {
        if let Some(depth) = blocked::depth(&rows) {
            return blocked::left_to_right(rows, width, saturate, depth);
        }
        let mut echelon = Self { rows, pivots: Vec::new() };
        for column in 0..width {
            if let Some((row, valuation)) = echelon.least_valuation(column) {
                echelon.eliminate(row, Pivot { column, valuation }, column, width);
                if saturate && valuation > 0 {
                    push_annihilated(
                        &mut echelon.rows,
                        echelon.pivots.len() - 1,
                        valuation,
                        width,
                    )?;
                }
            }
        }
        Ok(echelon)
    }

    /// The first row without a pivot whose entry in `column` is non-zero and of least valuation.
    fn least_valuation(&self, column: usize) -> Option<(usize, u32)> {
        let ring = &self.rows.ring;
        (self.pivots.len()..self.rows.rows())
            .map(|row| (row, ring.valuation(&self.rows.row(row)[column])))
            .filter(|&(_, valuation)| valuation < ring.exponent())
            .min_by_key(|&(_, valuation)| valuation)
    }

    /// Makes `row`, which is zero before column `from`, the next pivot row and clears below it.
    fn eliminate(&mut self, row: usize, pivot: Pivot, from: usize, width: usize) {
        let (ring, top) = (self.rows.ring.clone(), self.pivots.len());
        progress::report("eliminating", top, width.min(self.rows.rows()));
        self.rows.swap_rows(top, row);
        let unit = ring.normalizing_unit(&self.rows.row(top)[pivot.column]);
        ring.scale(&mut self.rows.row_mut(top)[from..], &unit);
        self.pivots.push(pivot);
        for below in top + 1..self.rows.rows() {
            self.reduce(below, top, from);
        }
    }

    /// Leaves in row `target` the remainder of its entry by the pivot of row `source`.
    fn reduce(&mut self, target: usize, source: usize, from: usize) {
        let Pivot { column, valuation } = self.pivots[source];
        let quotient = self.rows.ring.shift_right(&self.rows.row(target)[column], valuation);
        self.rows.subtract_row(target, &quotient, source, from);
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
