//! The Howell form, and the Hermite form, which is the same without the span property.

use super::dense::Dense;
use super::echelon::Echelon;
use super::precision;
use crate::error::Result;
use crate::ring::Ring;

impl<R: Ring> Echelon<R> {
    /// As [`Self::saturated`], from the low words alone where they are enough.
    pub(super) fn howell(rows: Dense<R>, width: usize) -> Result<Self> {
        match (width == rows.columns()).then(|| precision::howell(&rows)).flatten() {
            Some(echelon) => Ok(echelon),
            None => Self::saturated(rows, width),
        }
    }
}

/// The Howell form of the first `width` columns; the rest follow the row operations.
pub(super) fn howell<R: Ring>(rows: Dense<R>, width: usize) -> Result<Dense<R>> {
    Echelon::howell(rows, width).map(reduced)
}

/// A Hermite form of the first `width` columns; the rest follow the row operations.
pub(super) fn hermite<R: Ring>(rows: Dense<R>, width: usize) -> Result<Dense<R>> {
    Echelon::hermite(rows, width).map(reduced)
}

/// A form F of `matrix`, and the U with U·matrix = F.
pub(super) fn with_left<R: Ring>(
    matrix: &Dense<R>,
    form: fn(Dense<R>, usize) -> Result<Dense<R>>,
) -> Result<[Dense<R>; 2]> {
    let width = matrix.columns();
    let both = form(matrix.beside(&Dense::identity(&matrix.ring, matrix.rows())?)?, width)?;
    Ok([both.block(0..both.rows(), 0..width)?, both.block(0..both.rows(), width..both.columns())?])
}

fn reduced<R: Ring>(mut echelon: Echelon<R>) -> Dense<R> {
    echelon.reduce_above();
    echelon.rows
}
