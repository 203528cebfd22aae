//! Elimination by row operations: the steps that every normal form shares. Each picks between the
//! [`plain`] and the [`blocked`] routine, which return the same rows.
//!
//! Pivots are sought in the first `width` columns only. The columns after those are carried
//! along, and that is how transforms are recorded.

use super::dense::Dense;
use super::echelon::Echelon;
use super::{blocked, plain};
use crate::error::Result;
use crate::ring::Ring;

/// The most steps that are deferred. The work outside the large products grows with it.
const MAX_DEPTH: usize = 64;
/// Elements larger than this are allocated, and gain from blocks in a matrix of any size.
const INLINE_BYTES: u64 = 64;

/// How many steps to defer for this matrix; `None` if it is for the plain routines.
pub(super) fn depth<R: Ring>(rows: &Dense<R>) -> Option<usize> {
    let (height, width) = (rows.rows(), rows.columns());
    let pays = height >= 48
        || (height >= 8 && height * width >= 4096)
        || rows.ring.element_bytes() > INLINE_BYTES;
    // The deferred steps then take at most three quarters of the room of the matrix.
    let depth = height.div_ceil(4).min(width.div_ceil(2)).min(MAX_DEPTH);
    (pays && depth > 0).then_some(depth)
}

impl<R: Ring> Echelon<R> {
    /// Pivots from left to right, by invertible row operations.
    pub(super) fn hermite(rows: Dense<R>, width: usize) -> Result<Self> {
        Self::left_to_right(rows, width, false)
    }

    /// Pivots from left to right, with the span property and no zero rows.
    pub(super) fn saturated(rows: Dense<R>, width: usize) -> Result<Self> {
        let mut echelon = Self::left_to_right(rows, width, true)?;
        echelon.rows.truncate(echelon.pivots.len());
        Ok(echelon)
    }

    /// Pivots in order of valuation, so that each divides its whole row.
    pub(super) fn by_valuation(rows: Dense<R>, width: usize) -> Self {
        match depth(&rows) {
            Some(depth) => blocked::by_valuation(rows, width, depth),
            None => plain::by_valuation(rows, width),
        }
    }

    /// Makes the entries above each pivot smaller than it. Pivots must run from left to right.
    pub(super) fn reduce_above(&mut self) {
        match depth(&self.rows) {
            Some(depth) => blocked::reduce_above(self, depth),
            None => plain::reduce_above(self),
        }
    }

    fn left_to_right(rows: Dense<R>, width: usize, saturate: bool) -> Result<Self> {
        match depth(&rows) {
            Some(depth) => blocked::left_to_right(rows, width, saturate, depth),
            None => plain::left_to_right(rows, width, saturate),
        }
    }
}
