//! Matrix Market files, in array and in coordinate form.

use itertools::Itertools;

use super::draft::{Draft, Facts, dimension, pattern};
use super::grammar;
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

pub(super) fn read(text: &str) -> Result<SymbolicMatrix> {
    let mut draft = Draft::new(text);
    let banner = draft.line_from(text.len() - text.trim_start().len());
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
    draft.replace(pattern!(r"^\h*%.*"), "");
    let numbers = grammar::parse(draft.text(), 0, Spaces::Separate, &mut Facts::default())?.cells;
    let size_line = draft.lines_from(0).next().unwrap_or(banner.clone());
    let (sizes, body) = (numbers.split_at_checked(if layout == "array" { 2 } else { 3 }))
        .ok_or_else(|| {
            Error::invalid("the line of sizes is missing or cut short").at(size_line.clone())
        })?;
    let sizes: Vec<usize> = sizes.iter().map(|size| dimension(&size.to_expr())).try_collect()?;
    let (rows, columns) = (sizes[0], sizes[1]);
    check_size(rows, columns, size_of::<Cell>() as u64)
        .map_err(|error| error.at(size_line.clone()))?;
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
    let mut grid = Grid { rows, columns, symmetry, cells: vec![None; rows * columns] };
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
            let (i, j) = (dimension(&entry[0].to_expr())?, dimension(&entry[1].to_expr())?);
            grid.set(i, j, entry.get(2).unwrap_or(&Cell::Plus(1))).map_err(|error| {
                error.at(draft.lines_from(0).nth(index + 1).unwrap_or_default())
            })?;
        }
    }
    let cells = grid.cells.into_iter().map(|cell| cell.unwrap_or(Cell::Plus(0)));
    Ok(SymbolicMatrix::new(rows, columns, cells.collect()))
}

struct Grid {
    rows: usize,
    columns: usize,
    symmetry: Symmetry,
    cells: Vec<Option<Cell>>,
}

impl Grid {
    /// Sets entry (i, j), counted from 1, and its mirror image.
    fn set(&mut self, i: usize, j: usize, value: &Cell) -> Result<()> {
        if !(1..=self.rows).contains(&i) || !(1..=self.columns).contains(&j) {
            return Err(Error::invalid(format!(
                "entry ({i}, {j}) is outside the matrix; indices start at 1"
            )));
        }
        if self.cells[(i - 1) * self.columns + j - 1].replace(value.clone()).is_some() {
            return Err(Error::invalid(format!("entry ({i}, {j}) is given twice")));
        }
        let mirrored = match self.symmetry {
            Symmetry::General => return Ok(()),
            Symmetry::Skew if i != j => Expr::new(Node::Negation(value.to_expr().into())).into(),
            _ => value.clone(),
        };
        self.cells[(j - 1) * self.columns + i - 1] = Some(mirrored);
        Ok(())
    }
}
