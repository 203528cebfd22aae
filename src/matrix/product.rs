//! The matrix product, shared among threads when it is large.

use rayon::prelude::*;

use crate::ring::{Ring, Update, View};

/// A product below this cost, about a third of a millisecond, never touches the thread pool.
const THREADED_COST: u64 = 1 << 25;

/// target −= left·right, where row i of the target starts at i·stride.
/// Each entry is an exact sum, so the threads cannot change it.
pub(super) fn subtract<R: Ring>(
    ring: &R,
    target: &mut [R::Element],
    stride: usize,
    left: View<R::Element>,
    right: View<R::Element>,
) {
    let (rows, columns) = (left.rows, right.columns);
    if rows == 0 || columns == 0 || left.columns == 0 {
        return;
    }
    let is_large = ring.product_cost(left, right) >= THREADED_COST;
    let threads = if is_large { rayon::current_num_threads() } else { 1 };
    if threads == 1 {
        ring.subtract_product(Update { target, stride, left, right });
    } else if rows == 1 {
        let share = columns.div_ceil(threads);
        target[..columns].par_chunks_mut(share).enumerate().for_each(|(part, target)| {
            let right = right.with_columns(part * share..part * share + target.len());
            ring.subtract_product(Update { target, stride, left, right });
        });
    } else {
        let share = rows.div_ceil(threads);
        let target = &mut target[..(rows - 1) * stride + columns];
        target.par_chunks_mut(share * stride).enumerate().for_each(|(part, target)| {
            let left = left.with_rows(part * share..rows.min((part + 1) * share));
            ring.subtract_product(Update { target, stride, left, right });
        });
    }
}
