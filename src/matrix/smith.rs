//! The Smith form.

use super::dense::Dense;
use super::echelon::Echelon;
use super::precision;
use super::triangular::back_substitute;
use crate::error::Result;
use crate::ring::Ring;

/// The valuations of the non-zero diagonal entries, ascending.
pub(super) fn valuations<R: Ring>(matrix: &Dense<R>) -> Vec<u32> {
    precision::smith_valuations(matrix)
        .unwrap_or_else(|| Echelon::by_valuation(matrix.clone(), matrix.columns()).valuations())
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
    let mut right = Dense::zero(ring, width, width)?;
    let echelon = Echelon::by_valuation(matrix.beside(&Dense::identity(ring, rows)?)?, width);
    let (pivots, rank) = (&echelon.pivots, echelon.pivots.len());
    let mut is_free = vec![true; width];
    for pivot in pivots {
        is_free[pivot.column] = false;
    }
    let free: Vec<usize> = (0..width).filter(|&column| is_free[column]).collect();

    // The rows, divided by their pivots, are a triangle with a unit diagonal. V is its inverse.
    let quotient = |i: usize, column: usize| {
        ring.shift_right(&echelon.rows.row(i)[column], pivots[i].valuation)
    };
    let mut inverse = Dense::from_fn(ring, rank, width, |i, j| match j.checked_sub(rank) {
        Some(j) => ring.negate(&quotient(i, free[j])),
        None => ring.small((i == j).into()),
    })?;
    back_substitute(&mut inverse, |i, later| quotient(i, pivots[later].column), |_, _| ());
    for (i, pivot) in pivots.iter().enumerate() {
        right.row_mut(pivot.column).swap_with_slice(inverse.row_mut(i));
    }
    drop(inverse);
    for (j, &column) in free.iter().enumerate() {
        right.row_mut(column)[rank + j] = ring.small(1);
    }
    Ok([
        diagonal(matrix, echelon.valuations())?,
        echelon.rows.block(0..rows, width..width + rows)?,
        right,
    ])
}
