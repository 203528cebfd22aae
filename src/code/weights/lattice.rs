//! The minimum Lee and Euclidean distance of a short code, however many words it has.
//!
//! The integer vectors that reduce to codewords form a lattice. After LLL reduction, all its
//! vectors that are short enough to beat the best weight so far are listed; a lighter word has a
//! representative among them. Everything is in integers, so the answer is exact.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::metric::Metric;
use crate::code::signed_residue;
use crate::matrix::Matrix;
use crate::progress;
use crate::ring::{Modulus, product_growth};

pub(super) const MAX_LENGTH: usize = 24;
/// Rough nanoseconds before the search gives up.
const BUDGET: f64 = 3e9;

/// The least Lee and Euclidean weight, each unless its search passes the limit or the code has one
/// word. `howell` is G in Howell form.
pub(super) fn shortest_words(howell: &Matrix) -> [Option<BigUint>; 2] {
    let reduced = Lattice::new(howell).and_then(|mut lattice| lattice.reduce().map(|()| lattice));
    let Some(mut lattice) = reduced else { return [None, None] };
    let (n, budget) = (lattice.basis.len(), lattice.budget);
    [Metric::Lee, Metric::Euclidean].map(|metric| {
        (lattice.metric, lattice.budget) = (metric, budget);
        let mut best = lattice.basis.iter().filter_map(|row| lattice.weight(row)).min()?;
        lattice.search(&mut vec![BigInt::ZERO; n], n, &BigInt::ZERO, &mut best)?;
        Some(best)
    })
}

/// A basis with its Gram–Schmidt data, scaled to integers.
struct Lattice {
    modulus: Modulus,
    metric: Metric,
    basis: Vec<Vec<BigInt>>,
    /// Entry i is the Gram determinant of the first i vectors.
    volumes: Vec<BigInt>,
    /// Entry (i, j), for j < i, is the Gram–Schmidt coefficient times `volumes[j + 1]`.
    shares: Vec<Vec<BigInt>>,
    budget: f64,
}

impl Lattice {
    /// By the span property, the rows of G and 2^m·eⱼ for each column without a pivot are a basis.
    fn new(howell: &Matrix) -> Option<Self> {
        let (n, modulus) = (howell.columns(), howell.modulus());
        let mut basis = vec![vec![BigInt::ZERO; n]; n];
        (0..n).for_each(|j| basis[j][j] = modulus.order().into());
        for row in howell.to_rows() {
            let lead = row.iter().position(|entry| !entry.is_zero())?;
            basis[lead] = row.into_iter().map(BigInt::from).collect();
        }
        let mut lattice = Self {
            modulus,
            metric: Metric::Lee,
            basis,
            volumes: vec![BigInt::one()],
            shares: Vec::new(),
            budget: BUDGET,
        };
        for i in 0..n {
            lattice.shares.push(Vec::new());
            for j in 0..=i {
                let mut value: BigInt =
                    lattice.basis[i].iter().zip(&lattice.basis[j]).map(|(a, b)| a * b).sum();
                lattice.spend(j + 1, value.bits() + lattice.volumes[j].bits())?;
                let Self { volumes, shares, .. } = &mut lattice;
                for l in 0..j {
                    value = (value * &volumes[l + 1] - &shares[i][l] * &shares[j][l]) / &volumes[l];
                }
                if j < i { shares[i].push(value) } else { volumes.push(value) }
            }
        }
        Some(lattice)
    }

    /// Pays for `count` products and quotients of this size.
    fn spend(&mut self, count: usize, bits: u64) -> Option<()> {
        self.budget -= count as f64 * (200.0 + 30.0 * product_growth(bits as f64 / 64.0));
        progress::report(
            "searching the lattice",
            ((BUDGET - self.budget) / 1e3) as usize,
            (BUDGET / 1e3) as usize,
        );
        (self.budget > 0.0).then_some(())
    }

    /// LLL with the factor 3/4.
    fn reduce(&mut self) -> Option<()> {
        let mut i = 1;
        while i < self.basis.len() {
            self.spend(self.basis.len(), self.volumes[i].bits())?;
            (0..i).rev().for_each(|j| self.shorten(i, j));
            let swapped = (&self.volumes[i - 1] * &self.volumes[i + 1]
                + self.shares[i][i - 1].pow(2))
                / &self.volumes[i];
            if &swapped * 4u8 < &self.volumes[i] * 3u8 {
                self.swap(i, swapped);
                i = (i - 1).max(1);
            } else {
                i += 1;
            }
        }
        Some(())
    }

    /// Subtracts the nearest multiple of vector j from vector i.
    fn shorten(&mut self, i: usize, j: usize) {
        let volume = &self.volumes[j + 1];
        let factor = (&self.shares[i][j] * 2u8 + volume).div_floor(&(volume * 2u8));
        self.shares[i][j] -= &factor * volume;
        for table in [&mut self.basis, &mut self.shares] {
            let (before, after) = table.split_at_mut(i);
            after[0]
                .iter_mut()
                .zip(&before[j])
                .for_each(|(entry, other)| *entry -= &factor * other);
        }
    }

    /// Exchanges vectors i − 1 and i, after which the first i have the volume `swapped`.
    fn swap(&mut self, i: usize, swapped: BigInt) {
        let Self { basis, volumes, shares, .. } = self;
        basis.swap(i - 1, i);
        let share = shares[i].pop().unwrap_or_default();
        shares.swap(i - 1, i);
        for later in &mut shares[i + 1..] {
            let old = later[i].clone();
            later[i] = (&volumes[i + 1] * &later[i - 1] - &share * &old) / &volumes[i];
            later[i - 1] = (&swapped * old + &share * &later[i]) / &volumes[i + 1];
        }
        shares[i].push(share);
        volumes[i] = swapped;
    }

    /// `None` for a vector that reduces to the zero word.
    fn weight(&self, vector: &[BigInt]) -> Option<BigUint> {
        let weight =
            |entry| self.metric.big_weight(signed_residue(entry, self.modulus).magnitude());
        Some(vector.iter().map(weight).sum::<BigUint>()).filter(|weight| !weight.is_zero())
    }

    /// Tries every value for the first `open` coefficients. The others already give the vector a
    /// squared length of at least `used`.
    fn search(
        &mut self,
        coefficients: &mut [BigInt],
        open: usize,
        used: &BigInt,
        best: &mut BigUint,
    ) -> Option<()> {
        let n = self.basis.len();
        let Some(j) = open.checked_sub(1) else {
            self.spend(n * n / 4, best.bits())?;
            let entry = |l: usize| {
                coefficients.iter().zip(&self.basis).map(|(factor, row)| factor * &row[l]).sum()
            };
            if let Some(weight) = self.weight(&(0..n).map(entry).collect::<Vec<BigInt>>()) {
                *best = weight.min(best.clone());
            }
            return Some(());
        };
        let offset: BigInt = (open..n).map(|i| &self.shares[i][j] * &coefficients[i]).sum();
        let (volume, scale) = (self.volumes[open].clone(), &self.volumes[open] * &self.volumes[j]);
        let below = (-&offset).div_floor(&volume);
        for (mut value, step) in [(&below + 1u8, 1i8), (below, -1)] {
            loop {
                self.spend(2, scale.bits())?;
                let length = used + (&value * &volume + &offset).pow(2) / &scale;
                // No vector is longer than its Lee weight.
                let power = if self.metric == Metric::Lee { 2 } else { 1 };
                if *length.magnitude() >= best.pow(power) {
                    break;
                }
                coefficients[j] = value.clone();
                self.search(coefficients, j, &length, best)?;
                value += step;
            }
        }
        Some(())
    }
}
