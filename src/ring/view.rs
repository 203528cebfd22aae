//! A borrowed block of a matrix: an operand of a product.

use std::ops::Range;

/// Entry (i, j) is at i·row_step + j·column_step.
#[derive(Debug)]
pub(crate) struct View<'a, T> {
    entries: &'a [T],
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    row_step: usize,
    column_step: usize,
}

impl<T> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for View<'_, T> {}

impl<'a, T> View<'a, T> {
    /// Entries that are stored row after row.
    pub(crate) fn new(entries: &'a [T], rows: usize, columns: usize) -> Self {
        Self { entries, rows, columns, row_step: columns, column_step: 1 }
    }

    pub(crate) fn of_row(row: &'a [T]) -> Self {
        Self::new(row, 1, row.len())
    }

    pub(crate) fn transposed(self) -> Self {
        let Self { entries, rows, columns, row_step, column_step } = self;
        Self { entries, rows: columns, columns: rows, row_step: column_step, column_step: row_step }
    }

    pub(crate) fn with_rows(self, rows: Range<usize>) -> Self {
        let entries = self.entries.get(rows.start * self.row_step..).unwrap_or_default();
        Self { entries, rows: rows.len(), ..self }
    }

    pub(crate) fn with_columns(self, columns: Range<usize>) -> Self {
        self.transposed().with_rows(columns).transposed()
    }

    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> &'a T {
        &self.entries[row * self.row_step + column * self.column_step]
    }

    /// A row of a view that is neither transposed nor empty.
    #[inline]
    pub(crate) fn row(&self, row: usize) -> &'a [T] {
        debug_assert_eq!(self.column_step, 1);
        &self.entries[row * self.row_step..][..self.columns]
    }
}

/// target −= left·right, where no dimension is zero and `right` is not transposed.
#[derive(Debug)]
pub(crate) struct Update<'a, T> {
    /// Row i starts at i·stride.
    pub(crate) target: &'a mut [T],
    pub(crate) stride: usize,
    pub(crate) left: View<'a, T>,
    pub(crate) right: View<'a, T>,
}

impl<T> Update<'_, T> {
    #[inline]
    pub(crate) fn target_row(&mut self, row: usize) -> &mut [T] {
        &mut self.target[row * self.stride..][..self.right.columns]
    }
}

/// Cuts 0..length into ranges of `size`. The last may be shorter.
pub(crate) fn blocks(length: usize, size: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    (0..length).step_by(size).map(move |start| start..length.min(start + size))
}
