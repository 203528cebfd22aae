//! Weights by visiting every word.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::Distribution;
use crate::code::Code;
use crate::matrix::with_dense;
use crate::progress;
use crate::ring::Ring;

/// The most entries that are visited, counting four more for each word. It is under a minute.
const MAX_STEPS_LOG2: f64 = 34.0;
/// A Lee distribution may have this many weights, and they this many bits in all.
const MAX_WEIGHTS_LOG2: f64 = 22.0;
const MAX_WEIGHT_BITS_LOG2: f64 = 28.0;
/// Weights below this are counted in an array.
const DENSE_WEIGHTS: usize = 1 << 22;

pub(super) struct Tally {
    pub(super) lee: Option<Distribution>,
    pub(super) hamming: Distribution,
    /// Counted along with the Lee weights.
    pub(super) min_euclidean: Option<BigUint>,
    /// Over Z4, the number of words with so many entries ±1 and so many entries 2.
    pub(super) compositions: Vec<([u64; 2], u64)>,
}

/// `None` if the code is too large, or its Lee distribution is wanted and too long.
pub(super) fn enumerate(code: &Code, with_lee: bool) -> Option<Tally> {
    let (m, n, log2_size) = (code.modulus().exponent(), code.length(), code.log2_size());
    // The code is 2^(m − exponent) times a code over Z/2^exponent, which fits a small word.
    let exponent = code.group_type().first().copied().unwrap_or(1);
    let log2_weights = ((n as f64).log2() + f64::from(exponent) - 1.0).min(log2_size as f64);
    let is_too_long =
        log2_weights > MAX_WEIGHTS_LOG2.min(MAX_WEIGHT_BITS_LOG2 - f64::from(m).log2());
    if log2_size as f64 + (n as f64 + 4.0).log2() > MAX_STEPS_LOG2
        || exponent > u32::BITS
        || (with_lee && is_too_long)
    {
        return None;
    }
    let steps = steps(code, exponent)?;
    // Entries sit in the top bits, so that sums wrap by themselves and the sign is the top bit.
    let unused = u32::BITS - exponent;
    let mut word = vec![0u32; n];
    let [mut lee, mut hamming, mut compositions] = <[Histogram; 3]>::default();
    let (mut euclidean, is_quaternary) = (u128::MAX, m == 2 && with_lee);
    for index in 1..=1u64 << log2_size {
        let support = word.iter().filter(|&&entry| entry != 0).count() as u64;
        let sizes =
            word.iter().map(|entry| u64::from(entry.cast_signed().unsigned_abs() >> unused));
        let weight: u64 = if with_lee { sizes.clone().sum() } else { 0 };
        if is_quaternary {
            let twos = (weight << (m - exponent)) - support;
            compositions.add(twos * (n as u64 + 1) + support - twos, 1);
        } else {
            hamming.add(support, 1);
            lee.add(weight, 1);
            // A sum of squares is at least the sum, and at least its square over the count.
            if (1..euclidean).contains(&weight.into())
                && u128::from(weight).pow(2) < euclidean.saturating_mul(support.into())
            {
                euclidean = euclidean.min(sizes.map(|size| u128::from(size * size)).sum());
            }
        }
        let Some(step) = steps.get(index.trailing_zeros() as usize) else { break };
        word.iter_mut().zip(step).for_each(|(entry, change)| *entry = entry.wrapping_add(*change));
        if index % (1 << 16) == 0 {
            progress::report("listing words", (index >> 16) as usize, 1 << (log2_size - 16));
        }
    }
    let composition = |(key, count)| ([key % (n as u64 + 1), key / (n as u64 + 1)], count);
    let compositions: Vec<_> = compositions.occurring().map(composition).collect();
    let shift = if is_quaternary { 0 } else { m - exponent };
    for &([ones, twos], count) in &compositions {
        hamming.add(ones + twos, count);
        lee.add(ones + 2 * twos, count);
        if ones + twos > 0 {
            euclidean = euclidean.min((ones + 4 * twos).into());
        }
    }
    Some(Tally {
        lee: with_lee.then(|| lee.scaled(shift)),
        hamming: hamming.scaled(0),
        min_euclidean: (euclidean < u128::MAX).then(|| BigUint::from(euclidean) << (2 * shift)),
        compositions,
    })
}

/// What to add to the word when bit i of a counter turns on and the lower bits turn off.
///
/// The rows of the Howell form, each doubled until its pivot vanishes, give every word as exactly
/// one sum of distinct rows.
fn steps(code: &Code, exponent: u32) -> Option<Vec<Vec<u32>>> {
    let rows: Vec<Vec<u32>> = with_dense!(&code.generator().ok()?, dense => {
        let ring = &dense.ring;
        let top_bits = |entry| (ring.low_word(&ring.shift_right(entry, ring.exponent() - exponent)) as u32) << (u32::BITS - exponent);
        (0..dense.rows()).map(|i| dense.row(i).iter().map(top_bits).collect()).collect()
    });
    let (mut steps, mut lower) = (Vec::new(), vec![0u32; code.length()]);
    for row in rows {
        let pivot = row.iter().find(|&&entry| entry != 0)?;
        for shift in 0..u32::BITS - pivot.trailing_zeros() {
            let step: Vec<u32> = row
                .iter()
                .zip(&lower)
                .map(|(entry, sum)| (entry << shift).wrapping_sub(*sum))
                .collect();
            lower
                .iter_mut()
                .zip(&row)
                .for_each(|(sum, entry)| *sum = sum.wrapping_add(entry << shift));
            steps.push(step);
        }
    }
    Some(steps)
}

#[derive(Default)]
struct Histogram {
    dense: Vec<u64>,
    sparse: BTreeMap<u64, u64>,
}

impl Histogram {
    fn add(&mut self, weight: u64, words: u64) {
        if let Some(count) = self.dense.get_mut(weight as usize) {
            *count += words;
        } else if weight < DENSE_WEIGHTS as u64 {
            self.dense.resize(weight as usize, 0);
            self.dense.push(words);
        } else {
            *self.sparse.entry(weight).or_default() += words;
        }
    }

    fn occurring(self) -> impl Iterator<Item = (u64, u64)> {
        (0..).zip(self.dense).chain(self.sparse).filter(|&(_, count)| count > 0)
    }

    /// With each weight times 2^shift.
    fn scaled(self, shift: u32) -> Distribution {
        self.occurring()
            .map(|(weight, count)| (BigUint::from(weight) << shift, count.into()))
            .collect()
    }
}
