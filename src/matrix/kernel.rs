//! The kernel { x : x·Aᵀ = 0 }, by back-substitution.
//!
//! A is eliminated from its last column to its first. Every column that has no unit pivot then
//! leads one generator: a 1 in a free column, or 2^(m−v) under a pivot 2^v. The other pivot
//! columns get the least value that satisfies their row. With the Howell elimination these
//! generators are already the Howell form of the kernel; with pivots in order of valuation they
//! are a basis. Only the pivot columns are stored, so a wide A costs memory linear in its width.

use super::dense::Dense;
use super::echelon::{Echelon, Pivot};
use super::triangular::back_substitute;
use crate::error::Result;
use crate::ring::Ring;

/// Where a generator starts.
#[derive(Clone, Copy, Debug)]
pub(super) enum Lead {
    Free { column: usize },
    Pivot { index: usize },
}

/// Generators of a kernel, each as its lead and its entries in the pivot columns.
#[derive(Clone, Debug)]
pub(crate) struct Generators<R: Ring> {
    width: usize,
    pub(super) pivots: Vec<Pivot>,
    pub(super) leads: Vec<Lead>,
    /// One row for each generator, one column for each pivot.
    pub(super) tails: Dense<R>,
}

impl<R: Ring> Generators<R> {
    /// The rows of the Howell form of the kernel.
    pub(super) fn howell(matrix: Dense<R>) -> Result<Self> {
        let echelon = from_the_right(matrix)?;
        let leads = column_leads(&echelon).collect();
        Self::substitute(&echelon, leads)
    }

    /// A basis of the kernel, in descending order of the generators' orders.
    /// It depends on the kernel alone, not on the matrix that describes it.
    pub(crate) fn basis(matrix: Dense<R>) -> Result<Self> {
        let mut canonical = from_the_right(matrix)?;
        canonical.reduce_above();
        let width = canonical.rows.columns();
        let echelon = Echelon::by_valuation(canonical.rows, width);
        let free = column_leads(&echelon).filter(|lead| matches!(lead, Lead::Free { .. }));
        let torsion =
            (0..echelon.pivots.len()).rev().filter(|&index| echelon.pivots[index].valuation > 0);
        let leads = free.chain(torsion.map(|index| Lead::Pivot { index })).collect();
        Self::substitute(&echelon, leads)
    }

    /// `echelon` has its columns reversed; the result does not.
    fn substitute(echelon: &Echelon<R>, leads: Vec<Lead>) -> Result<Self> {
        let (ring, width, count) =
            (&echelon.rows.ring, echelon.rows.columns(), echelon.pivots.len());
        let mut values =
            Dense::from_fn(ring, count, leads.len(), |i, generator| match leads[generator] {
                Lead::Free { column } => ring.negate(&echelon.rows.row(i)[width - 1 - column]),
                Lead::Pivot { .. } => R::Element::default(),
            })?;
        let coefficient =
            |i: usize, later: usize| echelon.rows.row(i)[echelon.pivots[later].column].clone();
        back_substitute(&mut values, coefficient, |i, row| {
            let valuation = echelon.pivots[i].valuation;
            for (value, lead) in row.iter_mut().zip(&leads) {
                *value = match lead {
                    Lead::Pivot { index } if *index == i => {
                        ring.power_of_two(ring.exponent() - valuation)
                    }
                    _ => ring.shift_right(value, valuation),
                };
            }
        });
        let unreversed = |pivot: &Pivot| Pivot { column: width - 1 - pivot.column, ..*pivot };
        Ok(Self {
            width,
            pivots: echelon.pivots.iter().map(unreversed).collect(),
            leads,
            tails: values.transpose()?,
        })
    }

    /// The generators as the rows of a matrix.
    pub(crate) fn to_dense(&self) -> Result<Dense<R>> {
        let ring = &self.tails.ring;
        let mut rows = Dense::zero(ring, self.leads.len(), self.width)?;
        for (i, lead) in self.leads.iter().enumerate() {
            if let Lead::Free { column } = *lead {
                rows.row_mut(i)[column] = ring.small(1);
            }
            for (pivot, value) in self.pivots.iter().zip(self.tails.row(i)) {
                rows.row_mut(i)[pivot.column] = value.clone();
            }
        }
        Ok(rows)
    }
}

fn from_the_right<R: Ring>(mut matrix: Dense<R>) -> Result<Echelon<R>> {
    let width = matrix.columns();
    matrix.reverse_columns();
    Echelon::howell(matrix, width)
}

/// The leads in the order of the original columns.
fn column_leads<R: Ring>(reversed: &Echelon<R>) -> impl Iterator<Item = Lead> {
    let width = reversed.rows.columns();
    let mut leads: Vec<Option<Lead>> =
        (0..width).map(|column| Some(Lead::Free { column })).collect();
    for (index, pivot) in reversed.pivots.iter().enumerate() {
        leads[width - 1 - pivot.column] = (pivot.valuation > 0).then_some(Lead::Pivot { index });
    }
    leads.into_iter().flatten()
}
