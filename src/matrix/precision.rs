//! Answers for a large m that the low 64 bits of the entries already decide.
//!
//! Each function checks that they do, and returns `None` otherwise. The attempt costs little
//! beside an elimination on several limbs.

use super::dense::Dense;
use super::echelon::Echelon;
use crate::ring::{Modulus, Ring, Word};

const BITS: u32 = u64::BITS;

fn low_words<R: Ring>(matrix: &Dense<R>) -> Option<Dense<Word<u64>>> {
    if matrix.ring.exponent() <= BITS {
        return None;
    }
    let entry = |i: usize, j: usize| matrix.ring.low_word(&matrix.row(i)[j]);
    Dense::from_fn(&Word::new(Modulus::new(BITS).ok()?), matrix.rows(), matrix.columns(), entry)
        .ok()
}

/// Rows with the span of `matrix` and the span property, if that span has index below 2^64.
///
/// If the index modulo 2^64 is that small, the span holds 2^63 times each unit vector, up to
/// multiples of 2^64. By Nakayama's lemma it holds them exactly, so higher bits do not matter.
pub(super) fn howell<R: Ring>(matrix: &Dense<R>) -> Option<Echelon<R>> {
    let (ring, width) = (&matrix.ring, matrix.columns());
    if matrix.rows() < width {
        return None;
    }
    let Echelon { rows, pivots } = Echelon::saturated(low_words(matrix)?, width).ok()?;
    let log2_index: u32 = pivots.iter().map(|pivot| pivot.valuation).sum();
    if pivots.len() < width || log2_index >= BITS {
        return None;
    }
    let rows = Dense::from_fn(ring, width, width, |i, j| ring.small(rows.row(i)[j])).ok()?;
    Some(Echelon { rows, pivots })
}

/// The valuations of the Smith form, if its whole diagonal is non-zero modulo 2^64.
pub(super) fn smith_valuations<R: Ring>(matrix: &Dense<R>) -> Option<Vec<u32>> {
    let valuations = Echelon::by_valuation(low_words(matrix)?, matrix.columns()).valuations();
    (valuations.len() == matrix.rows().min(matrix.columns())).then_some(valuations)
}
