//! Row operations that are collected, and then applied as one matrix product.
//!
//! The true matrix is `rows − factorsᵀ·sources`. An elimination step needs only one true column
//! and one true row, and each of those is a product of a vector and a thin matrix.

use std::mem;
use std::ops::Range;

use super::dense::Dense;
use super::product;
use crate::ring::{Ring, View};

/// A matrix with up to `depth` steps "subtract multiples of this row" outstanding.
pub(super) struct Deferred<'a, R: Ring> {
    /// A row that is added takes no part in the outstanding steps. Each step may add one.
    pub(super) rows: &'a mut Dense<R>,
    depth: usize,
    steps: usize,
    /// For each step, the multiple that each of `height` rows is to lose.
    factors: Vec<R::Element>,
    height: usize,
    /// For each step, the row whose multiples are subtracted.
    sources: Vec<R::Element>,
}

impl<'a, R: Ring> Deferred<'a, R> {
    pub(super) fn new(rows: &'a mut Dense<R>, depth: usize) -> Self {
        let height = rows.rows() + depth;
        let factors = Vec::with_capacity(depth * height);
        let sources = Vec::with_capacity(depth * rows.columns());
        Self { rows, depth, steps: 0, factors, height, sources }
    }

    pub(super) fn steps(&self) -> usize {
        self.steps
    }

    pub(super) fn is_full(&self) -> bool {
        self.steps == self.depth
    }

    /// Moves the true entries of `column` in these rows to `entries`, and leaves zeros.
    /// The outstanding steps must not touch the column in other rows that are still to be read.
    pub(super) fn take_column(
        &mut self,
        rows: Range<usize>,
        column: usize,
        entries: &mut Vec<R::Element>,
    ) {
        let columns = self.rows.columns();
        entries.clear();
        entries.extend(self.column_mut(rows.clone(), column).map(mem::take));
        let sources = View::new(&self.sources, self.steps, columns);
        let left = sources.transposed().with_rows(column..column + 1);
        product::subtract(&self.rows.ring, entries, rows.len(), left, self.factors(rows));
        for source in self.sources.iter_mut().skip(column).step_by(columns) {
            *source = R::Element::default();
        }
    }

    /// The stored entries, which are the true ones in a column that was taken.
    pub(super) fn column_mut(
        &mut self,
        rows: Range<usize>,
        column: usize,
    ) -> impl Iterator<Item = &mut R::Element> {
        let columns = self.rows.columns();
        let entries = &mut self.rows.entries_mut()[rows.start * columns..rows.end * columns];
        entries.chunks_exact_mut(columns).map(move |row| &mut row[column])
    }

    pub(super) fn swap_rows(&mut self, first: usize, second: usize) {
        self.rows.swap_rows(first, second);
        for factors in self.factors.chunks_exact_mut(self.height) {
            factors.swap(first, second);
        }
    }

    /// Applies the outstanding steps to these rows, from column `from` on.
    /// They must take no part in a later [`Self::flush`] of the same steps.
    pub(super) fn apply(&mut self, rows: Range<usize>, from: usize) {
        let (ring, columns) = (self.rows.ring.clone(), self.rows.columns());
        let left = View::new(&self.factors, self.steps, self.height).with_columns(rows.clone());
        let right = View::new(&self.sources, self.steps, columns).with_columns(from..columns);
        if let Some(target) = self.rows.entries_mut().get_mut(rows.start * columns + from..) {
            product::subtract(&ring, target, columns, left.transposed(), right);
        }
    }

    /// Applies the outstanding steps, which concern no other rows or earlier columns, and ends them.
    pub(super) fn flush(&mut self, rows: Range<usize>, from: usize) {
        self.apply(rows, from);
        self.factors.clear();
        self.sources.clear();
        (self.steps, self.height) = (0, self.rows.rows() + self.depth);
    }

    /// Adds a step: the rows from `first` on lose these multiples of the stored row `source`.
    pub(super) fn push(
        &mut self,
        source: usize,
        first: usize,
        factors: impl Iterator<Item = R::Element>,
    ) {
        self.sources.extend_from_slice(self.rows.row(source));
        self.factors.resize(self.steps * self.height + first, R::Element::default());
        self.factors.extend(factors);
        self.steps += 1;
        self.factors.resize(self.steps * self.height, R::Element::default());
    }

    fn factors(&self, rows: Range<usize>) -> View<'_, R::Element> {
        View::new(&self.factors, self.steps, self.height).with_columns(rows)
    }
}
