//! The distances in a plain list of words.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::Zero;

use super::{Distribution, Weights};
use crate::code::{Code, Role, WordList};
use crate::error::{Error, Result};
use crate::matrix::{Matrix, with_dense};
use crate::progress::{self, stoppable};
use crate::ring::Ring;

/// The most entries that are compared, counting four more for each pair. It is under a minute.
const MAX_STEPS_LOG2: f64 = 34.0;
/// Up to this m, and a length of 2^24, a Lee weight fits 64 bits and a Euclidean one 128.
const MAX_SMALL_EXPONENT: u32 = 40;

/// The Lee, Hamming and Euclidean distance.
type Distances = [BigUint; 3];

impl WordList {
    /// The least distances between two words of the list, and the number of words of each weight.
    /// A word that is listed twice has distance 0.
    ///
    /// ```
    /// use crosscode::{Matrix, Modulus, WordList};
    ///
    /// let words = WordList::new(Matrix::from_rows(Modulus::new(3)?, [[1, 0], [4, 1], [6, 6]])?);
    /// assert_eq!(words.weights()?.min_euclidean, Some(10u8.into())); // (1, 0) to (4, 1)
    /// # Ok::<(), crosscode::Error>(())
    /// ```
    ///
    /// # Errors
    /// The list is no linear code, and has too many pairs.
    pub fn weights(&self) -> Result<Weights> {
        stoppable(|| self.find_weights())
    }

    fn find_weights(&self) -> Result<Weights> {
        let words = self.words();
        let (order, zero) = (words.modulus().order(), vec![BigUint::ZERO; words.columns()]);
        let (mut lee, mut hamming) = (BTreeMap::new(), BTreeMap::new());
        let mut lightest = None;
        for i in 0..words.rows() {
            progress::report("weighing words", i, words.rows());
            let weights = distances(&row(words, i), &zero, &order);
            *lee.entry(weights[0].clone()).or_default() += 1u8;
            *hamming.entry(weights[1].clone()).or_default() += 1u8;
            if !weights[1].is_zero() {
                lower(&mut lightest, weights);
            }
        }
        let least = if has_repeats(words) {
            Some(Distances::default())
        } else if fills_its_span(words) {
            lightest
        } else {
            closest_pair(words)?
        };
        let [min_lee, min_hamming, min_euclidean] =
            least.map_or_else(Default::default, |least| least.map(Some));
        let listed =
            |counts: BTreeMap<BigUint, BigUint>| Some(counts.into_iter().collect::<Distribution>());
        Ok(Weights {
            min_lee,
            min_hamming,
            min_euclidean,
            lee_distribution: listed(lee),
            hamming_distribution: listed(hamming),
        })
    }
}

fn row(words: &Matrix, i: usize) -> Vec<BigUint> {
    (0..words.columns()).map(|j| words.entry(i, j)).collect()
}

fn has_repeats(words: &Matrix) -> bool {
    with_dense!(words, dense => {
        let mut seen = foldhash::HashSet::default();
        !(0..dense.rows()).all(|i| seen.insert(dense.row(i)))
    })
}

/// Whether the words, which must differ, are a linear code.
fn fills_its_span(words: &Matrix) -> bool {
    words.rows().is_power_of_two()
        && Code::new(words.clone(), Role::Generator).log2_size() == u64::from(words.rows().ilog2())
}

fn distances(v: &[BigUint], w: &[BigUint], order: &BigUint) -> Distances {
    let [mut lee, mut hamming, mut euclidean] = Distances::default();
    for (a, b) in v.iter().zip(w).filter(|(a, b)| a != b) {
        let difference = a.max(b) - a.min(b);
        let size = (order - &difference).min(difference);
        euclidean += &size * &size;
        hamming += 1u8;
        lee += size;
    }
    [lee, hamming, euclidean]
}

fn lower(least: &mut Option<Distances>, found: Distances) {
    let least = least.get_or_insert_with(|| found.clone());
    for (least, found) in least.iter_mut().zip(found).filter(|(least, found)| *found < **least) {
        *least = found;
    }
}

fn closest_pair(words: &Matrix) -> Result<Option<Distances>> {
    let (count, n, m) = (words.rows(), words.columns(), words.modulus().exponent());
    let is_small = m <= MAX_SMALL_EXPONENT && n < 1 << 24;
    let price = if is_small { 1.0 } else { 64.0 + (f64::from(m) / 64.0).powf(1.6) };
    if ((count as f64).powi(2) / 2.0 * (n as f64 + 4.0) * price).log2() > MAX_STEPS_LOG2 {
        return Err(Error::limit(format!(
            "the distances are out of reach: {count} words of length {n} have too many pairs"
        )));
    }
    if is_small && count > 1 {
        let entries: Vec<u64> = with_dense!(words, dense => {
            dense.entries().iter().map(|entry| dense.ring.low_word(entry)).collect()
        });
        return Ok(Some(closest_small_pair(&entries, n, m)));
    }
    let (rows, order, mut least) = (words.to_rows(), words.modulus().order(), None);
    for (index, [v, w]) in rows.iter().array_combinations().enumerate() {
        progress::report("comparing words", index, count * (count - 1) / 2);
        lower(&mut least, distances(v, w, &order));
    }
    Ok(least)
}

fn closest_small_pair(entries: &[u64], n: usize, m: u32) -> Distances {
    // With the difference in the top bits, its sign is the top bit.
    let unused = u64::BITS - m;
    let size = |(a, b): (&u64, &u64)| {
        (a.wrapping_sub(*b) << unused).cast_signed().unsigned_abs() >> unused
    };
    let (mut lee, mut hamming, mut euclidean) = (u64::MAX, u64::MAX, u128::MAX);
    for (i, v) in entries.chunks_exact(n).enumerate() {
        progress::report("comparing words", i, entries.len() / n);
        for w in entries[(i + 1) * n..].chunks_exact(n) {
            let (mut sum, mut count, mut squares) = (0, 0, 0);
            for size in v.iter().zip(w).map(size) {
                sum += size;
                count += u64::from(size > 0);
                squares += u128::from(size).pow(2);
            }
            (lee, hamming, euclidean) = (lee.min(sum), hamming.min(count), euclidean.min(squares));
        }
    }
    [lee.into(), hamming.into(), euclidean.into()]
}
