//! Minimum distances and weight distributions, in the Lee and the Hamming metric.

mod ball;
mod enumerate;
mod lattice;
mod macwilliams;
mod supports;

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Code, Role};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, with_dense};
use crate::ring::Modulus;
use enumerate::{Tally, enumerate};
use macwilliams::Transform;

/// Each weight that occurs and the number of words that have it, by ascending weight.
pub type Distribution = Vec<(BigUint, BigUint)>;

/// The weights of a linear code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Weights {
    /// The minimum Lee distance; `None` for the code of one word.
    pub min_lee: Option<BigUint>,
    /// The minimum Hamming distance; `None` for the code of one word.
    pub min_hamming: Option<BigUint>,
    /// `None` if the code is too large for it.
    pub lee_distribution: Option<Distribution>,
    /// `None` if the code and its dual are too large for it.
    pub hamming_distribution: Option<Distribution>,
}

/// What is known of the weights in one metric.
#[derive(Default)]
struct Known {
    minimum: Option<BigUint>,
    distribution: Option<Distribution>,
}

impl From<Distribution> for Known {
    fn from(distribution: Distribution) -> Self {
        Self {
            minimum: distribution.get(1).map(|(weight, _)| weight.clone()),
            distribution: Some(distribution),
        }
    }
}

impl Code {
    /// Both minimum distances, and the distributions where they are within reach.
    ///
    /// The code is enumerated, or its dual where that is smaller and a MacWilliams identity
    /// applies: always for Hamming weights, and for Lee weights over Z2 and Z4. A minimum distance
    /// that is still open comes from a search for the shortest word.
    ///
    /// # Errors
    /// A minimum distance is out of reach. The message has the number of words.
    pub fn weights(&self) -> Result<Weights> {
        let [mut lee, mut hamming] = self.counted_weights();
        if self.log2_size() > 0 {
            if lee.minimum.is_none() {
                lee.minimum = Some(self.shortest_word().ok_or_else(|| self.out_of_reach("Lee"))?);
            }
            if hamming.minimum.is_none() {
                hamming.minimum =
                    Some(self.shortest_support().ok_or_else(|| self.out_of_reach("Hamming"))?);
            }
        }
        Ok(Weights {
            min_lee: lee.minimum,
            min_hamming: hamming.minimum,
            lee_distribution: lee.distribution,
            hamming_distribution: hamming.distribution,
        })
    }

    /// The minimum Lee distance by a search, however many words there are.
    fn shortest_word(&self) -> Option<BigUint> {
        let by_lattice = (self.length() <= lattice::MAX_LENGTH)
            .then(|| lattice::shortest_word(&self.generator().ok()?));
        by_lattice
            .flatten()
            .or_else(|| with_dense!(&self.checks().ok()?, dense => ball::shortest_word(dense)))
    }

    /// Doubling a word does not widen its support, so some shortest word is 2^(m−1) times a word
    /// of the binary code that H checks modulo 2.
    fn shortest_support(&self) -> Option<BigUint> {
        let h = self.checks().ok().filter(|_| self.modulus().exponent() > 1)?;
        let binary =
            Matrix::from_fn(Modulus::new(1).ok()?, h.rows(), h.columns(), |i, j| h.entry(i, j))
                .ok()?;
        let binary = Self::new(binary, Role::ParityCheck);
        let [lee, _] = binary.counted_weights();
        lee.minimum.or_else(|| binary.shortest_word())
    }

    /// What counting gives, in the Lee and in the Hamming metric.
    fn counted_weights(&self) -> [Known; 2] {
        let (m, n, dual) = (self.modulus().exponent(), self.length(), self.dual());
        let has_smaller_dual = dual.log2_size() < self.log2_size();
        if !(has_smaller_dual && m <= 2)
            && let Some(Tally { lee: Some(lee), hamming }) = enumerate(self, true)
        {
            return [lee.into(), hamming.into()];
        }
        if m > 2
            && let Some(hamming) = supports::hamming_distribution(self)
        {
            return [Known::default(), hamming.into()];
        }
        let Some(Tally { lee, hamming }) =
            enumerate(if has_smaller_dual { &dual } else { self }, m <= 2)
        else {
            return Default::default();
        };
        if !has_smaller_dual {
            return [Known::default(), hamming.into()];
        }
        // The Gray map makes Lee weights over Z4 the Hamming weights of twice as many bits.
        let lee = lee.map_or_else(Known::default, |lee| {
            transformed(Transform::new(&lee, n * m as usize, 1))
        });
        [lee, transformed(Transform::new(&hamming, n, m))]
    }

    fn out_of_reach(&self, metric: &str) -> Error {
        Error::limit(format!(
            "the minimum {metric} distance is out of reach: the code has 2^{} words and its dual 2^{}, and the search for a shortest word passed its limit",
            self.log2_size(),
            self.dual().log2_size()
        ))
    }
}

fn transformed(transform: Transform) -> Known {
    let is_affordable = transform.is_affordable();
    let mut occurring =
        (0usize..).map(BigUint::from).zip(transform).filter(|(_, count)| !count.is_zero());
    if is_affordable {
        return occurring.collect::<Distribution>().into();
    }
    Known { minimum: occurring.nth(1).map(|(weight, _)| weight), distribution: None }
}
