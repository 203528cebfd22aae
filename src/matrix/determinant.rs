//! The determinant, as the product of the pivots of an elimination that scales no row.

use num_bigint::BigUint;

use super::deferred::Deferred;
use super::{Dense, Matrix, eliminate, with_dense};
use crate::error::Result;
use crate::progress::{self, stoppable};
use crate::ring::Ring;

impl Matrix {
    /// The determinant, in [0, 2^m).
    ///
    /// ```
    /// use crosscode::{Matrix, Modulus};
    ///
    /// let a = Matrix::from_rows(Modulus::new(3)?, [[2, 4], [1, 1]])?;
    /// assert_eq!(a.determinant()?, 6u8.into());
    /// # Ok::<(), crosscode::Error>(())
    /// ```
    ///
    /// # Errors
    /// The matrix is not square.
    pub fn determinant(&self) -> Result<BigUint> {
        self.check_square("a determinant")?;
        stoppable(|| Ok(with_dense!(self, dense => dense.ring.lift(&determinant(dense.clone())))))
    }
}

fn determinant<R: Ring>(mut rows: Dense<R>) -> R::Element {
    let (ring, n, depth) = (rows.ring.clone(), rows.rows(), eliminate::depth(&rows).unwrap_or(1));
    let (mut matrix, mut column) = (Deferred::new(&mut rows, depth), Vec::new());
    let mut product = ring.small(1);
    for top in 0..n {
        progress::report("eliminating", top, n);
        matrix.take_column(top..n, top, &mut column);
        let least = ring.least_valuation(&column);
        let offset = column.iter().position(|entry| ring.valuation(entry) == least).unwrap_or(0);
        if offset > 0 {
            column.swap(0, offset);
            matrix.swap_rows(top, top + offset);
            product = ring.negate(&product);
        }
        product = ring.multiply(&product, &column[0]);
        if ring.is_zero(&product) {
            break;
        }
        // The inverse of a huge number is worth avoiding where there is nothing to clear.
        if column[1..].iter().all(|entry| ring.is_zero(entry)) {
            continue;
        }
        let unit = ring.normalizing_unit(&column[0]);
        let quotient = |entry| ring.multiply(&ring.shift_right(entry, least), &unit);
        matrix.apply(top..top + 1, top + 1);
        matrix.push(top, top + 1, column[1..].iter().map(quotient));
        if matrix.is_full() {
            matrix.flush(top + 1..n, top + 1);
        }
    }
    product
}
