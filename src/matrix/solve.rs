//! Solving x·Aᵀ = b.

use super::dense::Dense;
use super::kernel::Generators;
use crate::error::Result;
use crate::ring::Ring;

/// A solution as one row, if there is one, and the kernel in Howell form.
///
/// The solutions are the vectors (1, x) in the kernel of [−b | A]. By the span property, the
/// Howell form of that kernel starts with such a row if any exists, and its rows that start with
/// zero span the kernel of A. The solution is thus the least one in lexicographic order.
pub(super) fn solve<R: Ring>(
    matrix: &Dense<R>,
    target: &[R::Element],
) -> Result<(Option<Dense<R>>, Dense<R>)> {
    let ring = &matrix.ring;
    let negated = Dense::from_fn(ring, target.len(), 1, |i, _| ring.negate(&target[i]))?;
    let kernel = Generators::howell(negated.beside(matrix)?)?.to_dense()?;
    let lead = kernel.entries().first().map_or(ring.exponent(), |entry| ring.valuation(entry));
    let columns = 1..kernel.columns();
    let solution = (lead == 0).then(|| kernel.block(0..1, columns.clone())).transpose()?;
    Ok((solution, kernel.block(usize::from(lead < ring.exponent())..kernel.rows(), columns)?))
}
