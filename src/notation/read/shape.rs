//! From nested lists to rows and columns. What could be read two ways is refused.

use std::iter::once;
use std::ops::Range;

use itertools::Itertools;

use super::draft::{Facts, Shape};
use crate::error::{Error, Result};
use crate::matrix::check_size;
use crate::symbolic::{Cell, SymbolicMatrix};

/// All entries in reading order, and the lists that hold them.
pub(super) struct Parsed {
    pub(super) cells: Vec<Cell>,
    /// The whole text, as a list without brackets.
    pub(super) top: List,
}

pub(super) struct List {
    pub(super) span: Range<usize>,
    /// Its entries, those of inner lists included.
    pub(super) cells: Range<usize>,
    pub(super) lists: Vec<List>,
    /// The first entry that is in no inner list.
    pub(super) first_entry: Option<Range<usize>>,
    pub(super) breaks: Vec<Break>,
    pub(super) has_commas: bool,
    /// Whether commas or spaces separate any entries, or spaces any inner lists.
    pub(super) has_wide_rows: bool,
}

/// A separator that may end a row, with the index and the place of the entry after it.
pub(super) struct Break {
    pub(super) kind: BreakKind,
    pub(super) cell: usize,
    pub(super) position: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum BreakKind {
    Semicolon,
    Line,
    LineAfterComma,
}

struct Row {
    length: usize,
    position: usize,
}

impl Parsed {
    pub(super) fn into_matrix(self, facts: &Facts) -> Result<SymbolicMatrix> {
        let (rows, columns) = self.shape(facts.shape.as_ref())?;
        check_size(rows, columns, size_of::<Cell>() as u64)?;
        let matrix = SymbolicMatrix::new(rows, columns, self.cells);
        Ok(if facts.transposed {
            SymbolicMatrix::from_fn(columns, rows, |i, j| matrix.entry(j, i))
        } else {
            matrix
        })
    }

    fn shape(&self, declared: Option<&Shape>) -> Result<(usize, usize)> {
        let count = self.cells.len();
        let mut list = &self.top;
        let mut depth = 0;
        // The text and LaTeX's `\left(` each wrap the matrix in one more list.
        while let [only] = &list.lists[..]
            && list.first_entry.is_none()
            && (depth == 0 || (depth == 1 && only.has(BreakKind::Semicolon)))
        {
            (list, depth) = (only, depth + 1);
        }
        let rows = match (&list.lists[..], depth) {
            ([], 0) => list.table_rows()?,
            ([], _) => list.bracketed_rows(declared.is_some())?,
            _ => list.nested_rows()?,
        };
        let columns = rows[0].length;
        if let Some((index, row)) = rows.iter().find_position(|row| row.length != columns) {
            let message = format!(
                "rows differ in length: row 1 has {columns} entries, and row {} has {}",
                index + 1,
                row.length
            );
            return Err(Error::invalid(message).at(row.position..row.position + 1));
        }
        let shape =
            declared.map_or(Ok((rows.len(), columns)), |shape| shape.fit(rows.len(), columns))?;
        if count == 0 && shape.1 == 0 {
            return Err(Error::invalid("the matrix is empty: the input has no entries"));
        }
        Ok(shape)
    }
}

impl Shape {
    /// The declared shape, if the entries have it or are one flat list that fills it.
    fn fit(&self, found_rows: usize, found_columns: usize) -> Result<(usize, usize)> {
        let count = found_rows * found_columns;
        let other =
            |side: Option<usize>| side.and_then(|side| count.checked_div(side)).unwrap_or(0);
        let rows =
            self.rows.unwrap_or(if found_rows == 1 { other(self.columns) } else { found_rows });
        let columns = self.columns.unwrap_or(other(self.rows));
        if rows.checked_mul(columns) == Some(count) && (found_rows == 1 || found_rows == rows) {
            return Ok((rows, columns));
        }
        let message = format!(
            "the matrix is declared as {rows} x {columns}, but its entries are {found_rows} x {found_columns}"
        );
        Err(Error::invalid(message).at(self.span.clone()))
    }
}

impl List {
    pub(super) fn new(position: usize, cell: usize) -> Self {
        Self {
            span: position..position,
            cells: cell..cell,
            lists: Vec::new(),
            first_entry: None,
            breaks: Vec::new(),
            has_commas: false,
            has_wide_rows: false,
        }
    }

    fn has(&self, kind: BreakKind) -> bool {
        self.breaks.iter().any(|found| found.kind == kind)
    }

    fn split(&self, ends_row: impl Fn(BreakKind) -> bool) -> Vec<Row> {
        let starts = self
            .breaks
            .iter()
            .filter(|found| ends_row(found.kind))
            .map(|found| (found.cell, found.position));
        (once((self.cells.start, self.span.start)).chain(starts).chain(once((self.cells.end, 0))))
            .tuple_windows()
            .map(|((start, position), (end, _))| Row { length: end - start, position })
            .collect()
    }

    /// Without brackets, lines are rows. Semicolons separate cells, except in `1 2; 3 4`.
    fn table_rows(&self) -> Result<Vec<Row>> {
        let lines = self.split(|kind| kind != BreakKind::Semicolon);
        match self.breaks.iter().find(|found| found.kind == BreakKind::Semicolon) {
            Some(_) if self.has_wide_rows && lines.len() == 1 => Ok(self.split(|_| true)),
            Some(found) if self.has_wide_rows => Err(Error::invalid(
                "semicolons here could separate rows or cells; remove any decimal commas and spaces within numbers, or put the matrix in brackets",
            )
            .at(found.position..found.position + 1)),
            _ => Ok(lines),
        }
    }

    /// In brackets, semicolons and lines end rows, but a line that ends in a comma goes on.
    fn bracketed_rows(&self, is_declared: bool) -> Result<Vec<Row>> {
        let rows = self.split(|kind| kind != BreakKind::LineAfterComma);
        let lines = self.split(|_| true);
        let is_square_block = lines.len() > 1
            && lines[0].length > 1
            && lines.iter().map(|line| line.length).all_equal();
        if rows.len() == 1 && is_square_block && !is_declared {
            let message =
                "these lines could be one row or several; end each row with `;`, or join the lines";
            return Err(Error::invalid(message).at(lines[1].position..lines[1].position + 1));
        }
        Ok(rows)
    }

    /// Each inner list is a row, however its lines are wrapped.
    fn nested_rows(&self) -> Result<Vec<Row>> {
        if let Some(entry) = &self.first_entry {
            return Err(Error::invalid("this entry stands outside the brackets of the rows")
                .at(entry.clone()));
        }
        if let Some(found) = self.breaks.first().filter(|_| self.has_wide_rows) {
            let message = "these brackets stand both beside and below one another; write one matrix, without blocks";
            return Err(Error::invalid(message).at(found.position..found.position + 1));
        }
        let row = |list: &List| {
            if !list.lists.is_empty() || list.has(BreakKind::Semicolon) {
                let message =
                    "this is a matrix where a row should be; give one matrix, with two dimensions";
                return Err(Error::invalid(message).at(list.span.clone()));
            }
            Ok(Row { length: list.cells.len(), position: list.span.start })
        };
        self.lists.iter().map(row).collect()
    }
}
