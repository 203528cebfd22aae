//! The discrete Fourier transform, of lengths that are powers of two.

use num_complex::Complex64;

/// The roots of unity for transforms up to some length.
pub(super) struct Fourier {
    /// Entry h + j is e^(πi·j/h), for j < h and h a power of two.
    roots: Vec<Complex64>,
}

impl Fourier {
    /// Only square roots are taken. Unlike sines, they round alike on every machine.
    pub(super) fn new(length: usize) -> Self {
        let (mut roots, mut step) = (vec![Complex64::ONE; 2], Complex64::I);
        while roots.len() < length {
            let finer: Vec<_> =
                roots[roots.len() / 2..].iter().flat_map(|&root| [root, root * step]).collect();
            roots.extend(finer);
            let cosine = ((1.0 + step.re) / 2.0).sqrt();
            step = Complex64::new(cosine, step.im / (2.0 * cosine));
        }
        Self { roots }
    }

    /// Entry p becomes Σ values[d]·e^(2πi·cd/length), where c is p with its bits reversed.
    pub(super) fn forward(&self, values: &mut [Complex64]) {
        for half in (0..values.len().ilog2()).rev().map(|bits| 1 << bits) {
            self.butterflies(values, half, |low, high, root| (low + high, (low - high) * root));
        }
    }

    /// The inverse of [`Self::forward`], times the length.
    pub(super) fn backward(&self, values: &mut [Complex64]) {
        for half in (0..values.len().ilog2()).map(|bits| 1 << bits) {
            self.butterflies(values, half, |low, high, root| {
                let turned = high * root.conj();
                (low + turned, low - turned)
            });
        }
    }

    fn butterflies(
        &self,
        values: &mut [Complex64],
        half: usize,
        butterfly: impl Fn(Complex64, Complex64, Complex64) -> (Complex64, Complex64),
    ) {
        for block in values.chunks_exact_mut(2 * half) {
            let (lows, highs) = block.split_at_mut(half);
            for ((low, high), &root) in lows.iter_mut().zip(highs).zip(&self.roots[half..]) {
                (*low, *high) = butterfly(*low, *high, root);
            }
        }
    }
}

/// The place of the frequency −c, if c is at place p of a transform.
pub(super) fn opposite(place: usize) -> usize {
    if place == 0 { 0 } else { place ^ ((1 << place.ilog2()) - 1) }
}
