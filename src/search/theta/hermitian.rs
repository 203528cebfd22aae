//! The eigenvalues of small Hermitian matrices, by Jacobi's rotations.

use itertools::Itertools;
use num_complex::Complex64;

const MAX_SWEEPS: usize = 10;

/// A matrix A, as V*·D·V with V unitary and D nearly diagonal. Its storage is used again and again.
#[derive(Default)]
pub(super) struct Hermitian {
    size: usize,
    d: Vec<Complex64>,
    v: Vec<Complex64>,
}

impl Hermitian {
    /// Takes up the matrix with these entries on and above its diagonal. An entry of D may stay
    /// if it is at most `tolerance` times the norm of the matrix.
    pub(super) fn diagonalise(
        &mut self,
        size: usize,
        tolerance: f64,
        entry: impl Fn(usize, usize) -> Complex64,
    ) {
        self.size = size;
        self.d.clear();
        self.v.clear();
        for (i, j) in (0..size).cartesian_product(0..size) {
            self.d.push(match i.cmp(&j) {
                std::cmp::Ordering::Less => entry(i, j),
                std::cmp::Ordering::Equal => entry(i, i).re.into(),
                std::cmp::Ordering::Greater => entry(j, i).conj(),
            });
            self.v.push(if i == j { Complex64::ONE } else { Complex64::ZERO });
        }
        let small = tolerance * tolerance * self.d.iter().map(Complex64::norm_sqr).sum::<f64>();
        for _ in 0..MAX_SWEEPS {
            let mut is_diagonal = true;
            for [p, q] in (0..size).array_combinations() {
                if self.d[p * size + q].norm_sqr() > small {
                    self.rotate(p, q);
                    is_diagonal = false;
                }
            }
            if is_diagonal {
                break;
            }
        }
    }

    /// Clears entry (p, q) of D.
    fn rotate(&mut self, p: usize, q: usize) {
        let n = self.size;
        let (first, second, off) = (self.d[p * n + p].re, self.d[q * n + q].re, self.d[p * n + q]);
        let (gap, square) = ((first - second) / 2.0, off.norm_sqr());
        // The tangent of the angle, divided by |off|.
        let ratio = 1.0 / (gap + (gap * gap + square).sqrt().copysign(gap));
        let cosine = 1.0 / (1.0 + ratio * ratio * square).sqrt();
        let sine = off * (ratio * cosine);
        for rows in [&mut self.d, &mut self.v] {
            let (above, below) = rows.split_at_mut(q * n);
            for (x, y) in above[p * n..][..n].iter_mut().zip(below) {
                (*x, *y) = (*x * cosine + sine * *y, *y * cosine - sine.conj() * *x);
            }
        }
        for i in 0..n {
            (self.d[i * n + p], self.d[i * n + q]) =
                (self.d[p * n + i].conj(), self.d[q * n + i].conj());
        }
        (self.d[p * n + p], self.d[q * n + q]) =
            ((first + ratio * square).into(), (second - ratio * square).into());
        (self.d[p * n + q], self.d[q * n + p]) = (Complex64::ZERO, Complex64::ZERO);
    }

    /// Whether Gershgorin's discs of D lie below `bound`, and so every eigenvalue.
    pub(super) fn is_below(&self, bound: f64) -> bool {
        self.d.chunks(self.size).enumerate().all(|(i, row)| {
            let size = |(j, entry): (usize, &Complex64)| {
                if i == j { entry.re } else { entry.norm_sqr().sqrt() }
            };
            row.iter().enumerate().map(size).sum::<f64>() < bound
        })
    }

    /// An entry of the nearest matrix with no negative eigenvalue.
    pub(super) fn positive_part(&self, i: usize, j: usize) -> Complex64 {
        let values = self.d.iter().step_by(self.size + 1).map(|value| value.re);
        let terms = values.zip(self.v.chunks(self.size)).filter(|&(value, _)| value > 0.0);
        terms.map(|(value, vector)| vector[i].conj() * vector[j] * value).sum()
    }
}
