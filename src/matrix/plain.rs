//! Elimination one row operation at a time, for small matrices.
//!
//! In Z/2^m an entry of least valuation divides all others, so a pivot needs no gcd.

use super::dense::Dense;
use super::echelon::{Echelon, Pivot, push_annihilated};
use crate::error::Result;
use crate::progress;
use crate::ring::Ring;

pub(super) fn left_to_right<R: Ring>(
    rows: Dense<R>,
    width: usize,
    saturate: bool,
) -> Result<Echelon<R>> {
    let mut echelon = Echelon { rows, pivots: Vec::new() };
    for column in 0..width {
        if let Some((row, valuation)) = echelon.least_valuation(column) {
            echelon.eliminate(row, Pivot { column, valuation }, column, width);
            if saturate && valuation > 0 {
                push_annihilated(&mut echelon.rows, echelon.pivots.len() - 1, valuation, width)?;
            }
        }
    }
    Ok(echelon)
}

pub(super) fn by_valuation<R: Ring>(rows: Dense<R>, width: usize) -> Echelon<R> {
    let mut echelon = Echelon { rows, pivots: Vec::new() };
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

pub(super) fn reduce_above<R: Ring>(echelon: &mut Echelon<R>) {
    for row in 0..echelon.pivots.len() {
        progress::report("reducing", row, echelon.pivots.len());
        for above in 0..row {
            echelon.reduce(above, row, echelon.pivots[row].column);
        }
    }
}

impl<R: Ring> Echelon<R> {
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
