//! Back-substitution for many right-hand sides at once.

use std::ops::Range;

use super::dense::Dense;
use super::product;
use crate::progress;
use crate::ring::{Ring, View, blocks};

/// The rows that take the finished rows below them in one product.
const BLOCK_ROWS: usize = 32;

/// From the last row to the first: subtracts `coefficient(i, later)` times each later row from
/// row i of `values`, then hands the row to `finish`.
pub(super) fn back_substitute<R: Ring>(
    values: &mut Dense<R>,
    coefficient: impl Fn(usize, usize) -> R::Element,
    mut finish: impl FnMut(usize, &mut [R::Element]),
) {
    let (ring, count, width) = (values.ring.clone(), values.rows(), values.columns());
    if width == 0 {
        return;
    }
    let mut factors = Vec::new();
    let mut subtract = |values: &mut Dense<R>, rows: Range<usize>, later: Range<usize>| {
        factors.clear();
        for i in rows.clone() {
            factors.extend(later.clone().map(|later| coefficient(i, later)));
        }
        let (above, below) = values.entries_mut().split_at_mut(later.start * width);
        let left = View::new(&factors, rows.len(), later.len());
        let right = View::new(below, later.len(), width);
        product::subtract(&ring, &mut above[rows.start * width..], width, left, right);
    };
    for block in blocks(count, BLOCK_ROWS).rev() {
        progress::report("substituting", count - block.end, count);
        subtract(values, block.clone(), block.end..count);
        for i in block.clone().rev() {
            subtract(values, i..i + 1, i + 1..block.end);
            finish(i, values.row_mut(i));
        }
    }
}
