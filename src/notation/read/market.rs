//! Matrix Market files, in array and in coordinate form.

use itertools::Itertools;

use super::Reader;
use super::facts::{Facts, dimension};
use super::grammar::Parser;
use super::text::{Draft, Text, lines, span_in};
use crate::error::{Error, Result};
use crate::matrix::check_size;
use crate::symbolic::{Cell, Expr, Node, Spaces, SymbolicMatrix};

const BANNER: &str = "%%matrixmarket";

pub(super) fn has_banner(text: &str) -> bool {
    text.trim_start().get(..BANNER.len()).is_some_and(|head| head.eq_ignore_ascii_case(BANNER))
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

pub(super) fn read(text: &str, reader: &Reader) -> Result<SymbolicMatrix> {
    let mut draft = Draft::new(text);
    let banner = span_in(text, text.trim_start().first_line());
    let words = text[banner.clone()].to_lowercase();
    let unsupported = || {
        let message = "the banner must say: matrix, array or coordinate, integer, real or pattern, and general, symmetric or skew-symmetric";
        Error::invalid(message).at(banner.clone())
    };
    let Some((
        _,
        "matrix",
        layout @ ("array" | "coordinate"),
        field @ ("integer" | "unsigned-integer" | "real" | "pattern"),
        symmetry,
    )) = words.split_whitespace().collect_tuple()
    else {
        return Err(unsupported());
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return Err(unsupported()),
    };
    draft.blank_fronts(0, &|line| line.after("%").map_or(0, |_| line.len()));
    let (text, facts) = (draft.text(), &mut Facts::default());
    let mut parser = Parser::new(text, 0, Spaces::Separate, reader, facts);
    parser.list(None)?;
    let numbers = parser.entries.cells;
    let line = |index: usize| lines(text).nth(index).map(|line| span_in(text, line));
    let size_line = line(0).unwrap_or(banner.clone());
    let (sizes, body) = (numbers.split_at_checked(if layout == "array" { 2 } else { 3 }))
        .ok_or_else(|| {
            Error::invalid("the line of sizes is missing or cut short").at(size_line.clone())
        })?;
    let sizes: Vec<usize> = sizes.iter().map(|size| dimension(&size.to_expr())).try_collect()?;
    let (rows, columns) = (sizes[0], sizes[1]);
    let mut grid = Grid::new(rows, columns).map_err(|error| error.at(size_line.clone()))?;
    grid.symmetry = symmetry;
    if columns == 0 || (symmetry != Symmetry::General && rows != columns) {
        return Err(Error::invalid("a matrix of this kind cannot have these sizes").at(size_line));
    }
    let (count, stride) = match (layout, symmetry) {
        ("coordinate", _) => (sizes[2], if field == "pattern" { 2 } else { 3 }),
        (_, Symmetry::General) => (rows * columns, 1),
        (_, Symmetry::Symmetric) => (rows * (rows + 1) / 2, 1),
        (_, Symmetry::Skew) => (rows * (rows - 1) / 2, 1),
    };
    if count.checked_mul(stride) != Some(body.len()) {
        let message = format!(
            "the sizes promise {count} entries of {stride} number(s) each, but {} numbers follow",
            body.len()
        );
        return Err(Error::invalid(message).at(size_line));
    }
    if layout == "array" {
        let first_row = |j: usize| {
            if symmetry == Symmetry::General {
                0
            } else {
                j + usize::from(symmetry == Symmetry::Skew)
            }
        };
        let places = (0..columns).flat_map(|j| (first_row(j)..rows).map(move |i| (i + 1, j + 1)));
        places.zip(body).try_for_each(|((i, j), value)| grid.set(i, j, value))?;
    } else {
        for (index, entry) in body.chunks(stride).enumerate() {
            grid.place(entry).map_err(|error| error.at(line(index + 1).unwrap_or_default()))?;
        }
    }
    Ok(SymbolicMatrix::new(rows, columns, grid.cells))
}

/// A matrix of zeros, in which entries are set one by one.
pub(super) struct Grid {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) cells: Vec<Cell>,
    is_set: Vec<bool>,
    symmetry: Symmetry,
}

impl Grid {
    pub(super) fn new(rows: usize, columns: usize) -> Result<Self> {
        check_size(rows, columns, size_of::<Cell>() as u64)?;
        let (cells, is_set) = (vec![Cell::Plus(0); rows * columns], vec![false; rows * columns]);
        Ok(Self { rows, columns, cells, is_set, symmetry: Symmetry::General })
    }

    /// Sets an entry from its row, its column and its value, which is 1 if it is left out.
    pub(super) fn place(&mut self, entry: &[Cell]) -> Result<()> {
        let (i, j) = (dimension(&entry[0].to_expr())?, dimension(&entry[1].to_expr())?);
        self.set(i, j, entry.get(2).unwrap_or(&Cell::Plus(1)))
    }

    /// Sets entry (i, j), counted from 1, and its mirror image.
    pub(super) fn set(&mut self, i: usize, j: usize, value: &Cell) -> Result<()> {
        if !(1..=self.rows).contains(&i) || !(1..=self.columns).contains(&j) {
            return Err(Error::invalid(format!(
                "entry ({i}, {j}) is outside the matrix; indices start at 1"
            )));
        }
        let (own, mirror) = ((i - 1) * self.columns + j - 1, (j - 1) * self.columns + i - 1);
        self.cells[own] = value.clone();
        if std::mem::replace(&mut self.is_set[own], true) {
            return Err(Error::invalid(format!("entry ({i}, {j}) is given twice")));
        }
        let mirrored = match self.symmetry {
            Symmetry::General => return Ok(()),
            Symmetry::Skew if i != j => Expr::new(Node::Negation(value.to_expr().into())).into(),
            _ => value.clone(),
        };
        (self.cells[mirror], self.is_set[mirror]) = (mirrored, true);
        Ok(())
    }
}
