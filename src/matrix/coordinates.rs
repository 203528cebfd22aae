//! Between a vector of a kernel and its coefficients in a basis, without the basis in full.

use super::kernel::{Generators, Lead};
use crate::ring::Ring;

impl<R: Ring> Generators<R> {
    /// Sets `vector` to the combination of the generators with these `coefficients`.
    pub(crate) fn combine(&self, coefficients: &[R::Element], vector: &mut [R::Element]) {
        for (lead, coefficient) in self.leads.iter().zip(coefficients) {
            if let Lead::Free { column } = *lead {
                vector[column] = coefficient.clone();
            }
        }
        for (index, pivot) in self.pivots.iter().enumerate() {
            vector[pivot.column] = self.in_pivot_column(index, coefficients);
        }
    }

    /// The inverse of [`Self::combine`] for a basis, in which each generator is zero where the
    /// earlier ones lead.
    #[inline(always)]
    pub(crate) fn separate(&self, vector: &[R::Element], coefficients: &mut [R::Element]) {
        let ring = &self.tails.ring;
        // A basis has no more vectors than coordinates; saying so lets a short loop unroll.
        for (position, lead) in self.leads.iter().enumerate().take(vector.len()) {
            coefficients[position] = match *lead {
                Lead::Free { column } => vector[column].clone(),
                Lead::Pivot { index } => {
                    let (pivot, earlier) = (self.pivots[index], &coefficients[..position]);
                    let rest =
                        ring.subtract(&vector[pivot.column], &self.in_pivot_column(index, earlier));
                    ring.shift_right(&rest, ring.exponent() - pivot.valuation)
                }
            };
        }
    }

    /// What the first generators, with these coefficients, put in the column of pivot `index`.
    #[inline(always)]
    fn in_pivot_column(&self, index: usize, coefficients: &[R::Element]) -> R::Element {
        let ring = &self.tails.ring;
        coefficients.iter().enumerate().fold(
            R::Element::default(),
            |sum, (generator, coefficient)| {
                ring.add(&sum, &ring.multiply(coefficient, &self.tails.row(generator)[index]))
            },
        )
    }
}
