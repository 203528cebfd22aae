//! Elimination for large matrices, in which nearly all the work is a matrix product.
//!
//! Each routine takes the steps of its plain namesake in [`super::plain`], with the same
//! pivots, and defers the row operations. The results are therefore equal, entry for entry.

use std::mem;
use std::ops::Range;

use super::deferred::Deferred;
use super::dense::Dense;
use super::echelon::{Echelon, Pivot, push_annihilated};
use super::product;
use super::triangular::back_substitute;
use crate::error::Result;
use crate::progress;
use crate::ring::{Ring, View};

pub(super) fn left_to_right<R: Ring>(
    mut rows: Dense<R>,
    width: usize,
    saturate: bool,
    depth: usize,
) -> Result<Echelon<R>> {
    let mut elimination = Elimination::new(&mut rows, width, depth);
    for column in 0..width {
        if !elimination.has_rows() {
            break;
        }
        if let Some(valuation) = elimination.take_column(column) {
            let row = elimination.eliminate(Pivot { column, valuation }, column + 1);
            if saturate && valuation > 0 {
                push_annihilated(elimination.matrix.rows, row, valuation, width)?;
            }
        }
        if (column + 1) % depth == 0 {
            elimination.flush(column + 1);
        }
    }
    elimination.flush(width);
    let pivots = elimination.pivots;
    Ok(Echelon { rows, pivots })
}

pub(super) fn by_valuation<R: Ring>(mut rows: Dense<R>, width: usize, depth: usize) -> Echelon<R> {
    let exponent = rows.ring.exponent();
    let mut elimination = Elimination::new(&mut rows, width, depth);
    // Lower bounds for the valuations in each column. Elimination never lowers a column's least.
    let mut floors = vec![0; width];
    let (mut from, mut misses) = (0, 0);
    while let Some(level) = floors.iter().copied().min().filter(|&level| level < exponent) {
        for column in 0..width {
            if !elimination.has_rows() {
                floors.clear();
                break;
            }
            if floors[column] != level {
                continue;
            }
            floors[column] = elimination.take_column(column).unwrap_or(exponent);
            if floors[column] == level {
                floors[column] = exponent;
                from += floors[from..].iter().take_while(|&&floor| floor == exponent).count();
                elimination.eliminate(Pivot { column, valuation: level }, from);
                if elimination.matrix.is_full() {
                    elimination.flush(from);
                }
                continue;
            }
            elimination.put_back(column);
            misses += 1;
            // By now the columns read in vain have cost as much as a pass over all rows.
            if misses > (width - from) / 64 {
                elimination.flush(from);
                elimination.measure(from, &mut floors[from..]);
                misses = 0;
            }
        }
    }
    elimination.flush(width);
    let pivots = elimination.pivots;
    Echelon { rows, pivots }
}

pub(super) fn reduce_above<R: Ring>(Echelon { rows, pivots }: &mut Echelon<R>, depth: usize) {
    let ring = rows.ring.clone();
    let units = clear_above_leading_units(rows, pivots);
    let (mut matrix, mut entries) = (Deferred::new(rows, depth), Vec::new());
    for (row, &Pivot { column, valuation }) in pivots.iter().enumerate().skip(units) {
        progress::report("reducing", row, pivots.len());
        matrix.take_column(0..row, column, &mut entries);
        let pivot = mem::take(&mut matrix.rows.row_mut(row)[column]);
        matrix.push(row, 0, entries.iter().map(|entry| ring.shift_right(entry, valuation)));
        matrix.rows.row_mut(row)[column] = pivot;
        if valuation > 0 {
            let spare = ring.exponent() - valuation;
            for (remainder, entry) in matrix.column_mut(0..row, column).zip(&entries) {
                *remainder = ring.shift_right(&ring.shift_left(entry, spare), spare);
            }
        }
        if matrix.is_full() || row + 1 == pivots.len() {
            // The steps are still outstanding from the first column that was not taken.
            let taken = &pivots[row + 1 - matrix.steps()..=row];
            let gap = taken.windows(2).find(|pair| pair[0].column + 1 < pair[1].column);
            matrix.flush(0..row, gap.map_or(column, |pair| pair[0].column) + 1);
        }
    }
}

/// Reduces the rows of the first unit pivots among themselves, and returns their number.
///
/// Their pivot columns become an identity matrix, so only the other columns need computing.
/// That takes a copy of those columns, and is skipped unless they are the smaller part.
fn clear_above_leading_units<R: Ring>(rows: &mut Dense<R>, pivots: &[Pivot]) -> usize {
    let units = &pivots[..pivots.iter().take_while(|pivot| pivot.valuation == 0).count()];
    if 2 * units.len() < rows.columns() {
        return 0;
    }
    let ring = rows.ring.clone();
    let others: Vec<usize> = (0..rows.columns())
        .filter(|column| units.binary_search_by_key(column, |pivot| pivot.column).is_err())
        .collect();
    let mut values =
        Dense::from_fn(&ring, units.len(), others.len(), |i, j| rows.row(i)[others[j]].clone())
            .expect("a part of a matrix that exists");
    back_substitute(&mut values, |i, later| rows.row(i)[units[later].column].clone(), |_, _| ());
    for (i, pivot) in units.iter().enumerate() {
        let row = rows.row_mut(i);
        row[pivot.column + 1..].fill(R::Element::default());
        for (&column, value) in others.iter().zip(values.row_mut(i)) {
            row[column] = mem::take(value);
        }
    }
    units.len()
}

/// The state that both orders of pivots share.
struct Elimination<'a, R: Ring> {
    ring: R,
    matrix: Deferred<'a, R>,
    width: usize,
    pivots: Vec<Pivot>,
    /// The column that was last taken, below the pivot rows.
    column: Vec<R::Element>,
    /// Room for one row.
    scratch: Vec<R::Element>,
}

impl<'a, R: Ring> Elimination<'a, R> {
    fn new(rows: &'a mut Dense<R>, width: usize, depth: usize) -> Self {
        let (ring, matrix) = (rows.ring.clone(), Deferred::new(rows, depth));
        Self { ring, matrix, width, pivots: Vec::new(), column: Vec::new(), scratch: Vec::new() }
    }

    /// The rows without a pivot.
    fn below(&self) -> Range<usize> {
        self.pivots.len()..self.matrix.rows.rows()
    }

    fn has_rows(&self) -> bool {
        !self.below().is_empty()
    }

    fn flush(&mut self, from: usize) {
        self.matrix.flush(self.below(), from);
    }

    /// Takes `column` out of the matrix, and returns its least valuation unless it is zero.
    fn take_column(&mut self, column: usize) -> Option<u32> {
        self.matrix.take_column(self.below(), column, &mut self.column);
        Some(self.ring.least_valuation(&self.column)).filter(|&least| least < self.ring.exponent())
    }

    fn put_back(&mut self, column: usize) {
        let below = self.below();
        for (entry, taken) in self.matrix.column_mut(below, column).zip(self.column.drain(..)) {
            *entry = taken;
        }
    }

    /// Finds the least valuation in each column from `from` on. No step may be outstanding.
    fn measure(&mut self, from: usize, valuations: &mut [u32]) {
        self.scratch.clear();
        self.scratch.resize(valuations.len(), R::Element::default());
        for row in self.below() {
            for (bits, entry) in self.scratch.iter_mut().zip(&self.matrix.rows.row(row)[from..]) {
                *bits |= entry;
            }
        }
        for (valuation, bits) in valuations.iter_mut().zip(&self.scratch) {
            *valuation = self.ring.valuation(bits);
        }
    }

    /// Puts `pivot` in the column that was taken, and returns its row.
    /// The rows without a pivot must be zero before column `from`.
    fn eliminate(&mut self, pivot: Pivot, from: usize) -> usize {
        let (ring, top) = (&self.ring, self.pivots.len());
        progress::report("eliminating", top, self.width.min(self.matrix.rows.rows()));
        let offset = (self.column.iter())
            .position(|entry| ring.valuation(entry) == pivot.valuation)
            .expect("the least valuation of the column");
        self.column.swap(0, offset);
        self.matrix.swap_rows(top, top + offset);
        self.matrix.apply(top..top + 1, from);

        let row = &mut self.matrix.rows.row_mut(top)[from..];
        // The inverse of a huge number is worth avoiding where the pivot is alone in its row.
        if !row.iter().all(|entry| ring.is_zero(entry)) {
            let factor = [ring.negate(&ring.normalizing_unit(&self.column[0]))];
            self.scratch.clear();
            self.scratch.extend(row.iter_mut().map(mem::take));
            product::subtract(
                ring,
                row,
                row.len(),
                View::of_row(&factor),
                View::of_row(&self.scratch),
            );
        }
        let quotients =
            self.column[1..].iter().map(|entry| ring.shift_right(entry, pivot.valuation));
        self.matrix.push(top, top + 1, quotients);
        self.matrix.rows.row_mut(top)[pivot.column] = ring.power_of_two(pivot.valuation);
        self.pivots.push(pivot);
        top
    }
}
