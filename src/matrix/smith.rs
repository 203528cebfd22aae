//! The Smith form.

use super::dense::Dense;
use super::echelon::{Echelon, Pivot};
use crate::error::Result;
use crate::ring::Ring;

/// The valuations of the non-zero diagonal entries, ascending.
pub(super) fn valuations<R: Ring>(matrix: &Dense<R>) -> Vec<u32> {
    let echelon = Echelon::by_valuation(matrix.clone(), matrix.columns());
    echelon.pivots.iter().map(|pivot| pivot.valuation).collect()
}

/// The matrix in the shape of `matrix` with these powers of two on its diagonal.
pub(super) fn diagonal<R: Ring>(
    matrix: &Dense<R>,
    valuations: impl IntoIterator<Item = u32>,
) -> Result<Dense<R>> {
    let mut form = Dense::zero(&matrix.ring, matrix.rows(), matrix.columns())?;
    for (i, valuation) in valuations.into_iter().enumerate() {
        form.row_mut(i)[i] = matrix.ring.power_of_two(valuation);
    }
    Ok(form)
}

/// D, U and V with U·matrix·V = D.
pub(super) fn with_transforms<R: Ring>(matrix: &Dense<R>) -> Result<[Dense<R>; 3]> {
    let (ring, rows, width) = (&matrix.ring, matrix.rows(), matrix.columns());
    // Column operations on V are row operations on its transpose.
    let mut columns = Dense::identity(ring, width)?;
    let echelon = Echelon::by_valuation(matrix.beside(&Dense::identity(ring, rows)?)?, width);
    let mut is_pivot = vec![false; width];
    for (i, &Pivot { column, valuation }) in echelon.pivots.iter().enumerate() {
        is_pivot[column] = true;
        for other in (0..width).filter(|&other| !is_pivot[other]) {
            let quotient = ring.shift_right(&echelon.rows.row(i)[other], valuation);
            columns.subtract_row(other, &quotient, column, 0);
        }
    }
    let order: Vec<usize> = (echelon.pivots.iter().map(|pivot| pivot.column))
        .chain((0..width).filter(|&column| !is_pivot[column]))
        .collect();
    Ok([
        diagonal(matrix, echelon.pivots.iter().map(|pivot| pivot.valuation))?,
        echelon.rows.block(0..rows, width..width + rows)?,
        Dense::from_fn(ring, width, width, |i, j| columns.row(order[j])[i].clone())?,
    ])
}
