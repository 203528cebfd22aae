//! Minimum distances and weight distributions, in the Lee, Hamming and Euclidean metric.

mod ball;
mod enumerate;
mod lattice;
mod list;
mod macwilliams;
mod metric;
mod supports;

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Code, Role};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, with_dense};
use crate::progress::stoppable;
use crate::ring::Modulus;
use enumerate::{Tally, enumerate};
use macwilliams::Transform;
use metric::Metric;

/// Each weight that occurs and the number of words that have it, by ascending weight.
pub type Distribution = Vec<(BigUint, BigUint)>;

/// The weights of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Weights {
    /// The minimum Lee distance; `None` for the code of one word.
    pub min_lee: Option<BigUint>,
    /// The minimum Hamming distance; `None` for the code of one word.
    pub min_hamming: Option<BigUint>,
    /// The minimum Euclidean distance, a sum of squared Lee weights; `None` for the code of one
    /// word, or if it is out of reach.
    pub min_euclidean: Option<BigUint>,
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

impl Known {
    fn least(minimum: Option<BigUint>) -> Self {
        Self { minimum, distribution: None }
    }
}

impl Code {
    /// The minimum distances, and the distributions where they are within reach.
    ///
    /// The code is enumerated, or its dual where that is smaller and a MacWilliams identity
    /// applies: always for Hamming weights, and for the others over Z2 and Z4. A minimum distance
    /// that is still open comes from a search for the shortest word.
    ///
    /// # Errors
    /// The minimum Lee or Hamming distance is out of reach. The message has the number of words.
    pub fn weights(&self) -> Result<Weights> {
        stoppable(|| self.find_weights())
    }

    fn find_weights(&self) -> Result<Weights> {
        let [mut lee, mut hamming, mut euclidean] = self.counted_weights();
        if self.log2_size() > 0 {
            if lee.minimum.is_none() {
                let [least, in_squares] = self.shortest_in_lattice();
                let least = (least.or_else(|| self.shortest_in_ball(Metric::Lee, 1)))
                    .ok_or_else(|| self.out_of_reach("Lee"))?;
                let floor = u64::try_from(&least).ok();
                euclidean.minimum =
                    in_squares.or_else(|| self.shortest_in_ball(Metric::Euclidean, floor?));
                lee.minimum = Some(least);
            }
            if hamming.minimum.is_none() {
                hamming.minimum =
                    Some(self.shortest_support().ok_or_else(|| self.out_of_reach("Hamming"))?);
            }
        }
        Ok(Weights {
            min_lee: lee.minimum,
            min_hamming: hamming.minimum,
            min_euclidean: euclidean.minimum,
            lee_distribution: lee.distribution,
            hamming_distribution: hamming.distribution,
        })
    }

    /// The minimum Lee and Euclidean distance of a short code, however many words there are.
    fn shortest_in_lattice(&self) -> [Option<BigUint>; 2] {
        let howell = (self.length() <= lattice::MAX_LENGTH).then(|| self.generator().ok());
        howell.flatten().map_or([None, None], |howell| lattice::shortest_words(&howell))
    }

    /// The minimum distance, known to be at least `floor`, of a code of any length.
    fn shortest_in_ball(&self, metric: Metric, floor: u64) -> Option<BigUint> {
        with_dense!(&self.checks().ok()?, dense => ball::shortest_word(dense, metric, floor))
            .map(BigUint::from)
    }

    /// Doubling a word does not widen its support, so some shortest word is 2^(m−1) times a word
    /// of the binary code that H checks modulo 2.
    fn shortest_support(&self) -> Option<BigUint> {
        let h = self.checks().ok().filter(|_| self.modulus().exponent() > 1)?;
        let binary =
            Matrix::from_fn(Modulus::new(1).ok()?, h.rows(), h.columns(), |i, j| h.entry(i, j))
                .ok()?;
        let binary = Self::new(binary, Role::ParityCheck);
        let [lee, ..] = binary.counted_weights();
        (lee.minimum.or_else(|| binary.shortest_in_lattice()[0].take()))
            .or_else(|| binary.shortest_in_ball(Metric::Lee, 1))
    }

    /// What counting gives, in the Lee, the Hamming and the Euclidean metric.
    fn counted_weights(&self) -> [Known; 3] {
        let (m, n, dual) = (self.modulus().exponent(), self.length(), self.dual());
        let has_smaller_dual = dual.log2_size() < self.log2_size();
        if !(has_smaller_dual && m <= 2)
            && let Some(Tally { lee: Some(lee), hamming, min_euclidean, .. }) =
                enumerate(self, true)
        {
            return [lee.into(), hamming.into(), Known::least(min_euclidean)];
        }
        let only_hamming =
            |hamming: Distribution| [Known::default(), hamming.into(), Known::default()];
        if m > 2
            && let Some(hamming) = supports::hamming_distribution(self)
        {
            return only_hamming(hamming);
        }
        let Some(Tally { lee, hamming, compositions, .. }) =
            enumerate(if has_smaller_dual { &dual } else { self }, m <= 2)
        else {
            return Default::default();
        };
        if !has_smaller_dual {
            return only_hamming(hamming);
        }
        // The Gray map makes Lee weights over Z4 the Hamming weights of twice as many bits.
        let lee = lee.map_or_else(Known::default, |lee| {
            transformed(Transform::new(&lee, n * m as usize, 1))
        });
        let euclidean = match m {
            1 => lee.minimum.clone(),
            2 => macwilliams::least_euclidean(&compositions, n).map(BigUint::from),
            _ => None,
        };
        [lee, transformed(Transform::new(&hamming, n, m)), Known::least(euclidean)]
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
    Known::least(occurring.nth(1).map(|(weight, _)| weight))
}
