use std::collections::BTreeSet;

use crosscode::{
    BigInt, BigUint, Code, Construction, Distribution, ErrorKind, Matrix, Role, WordList,
};
use fastrand::Rng;
use itertools::Itertools;

use crate::known_answers::{heptacode, octacode};
use crate::support::*;

fn distribution(pairs: impl IntoIterator<Item = (i64, i64)>) -> Option<Distribution> {
    Some(pairs.into_iter().map(|(weight, count)| (natural(weight), natural(count))).collect())
}

fn counted(words: &BTreeSet<Word>, weight: impl Fn(i64) -> i64) -> Option<Distribution> {
    let weights = words.iter().map(|word| word.iter().map(|&x| weight(x)).sum::<i64>()).sorted();
    distribution(weights.dedup_with_count().map(|(count, weight)| (weight, count as i64)))
}

#[test]
fn distributions_match_the_list_of_words() {
    let mut random = Rng::with_seed(50);
    for _ in 0..300 {
        let m = random.u32(1..=4);
        let (rows, n) = (random.usize(0..=4), random.usize(1..=11 / m as usize));
        let h = random_matrix(&mut random, m, rows, n);
        for (role, words) in
            [(Role::ParityCheck, kernel_by_enumeration(&h)), (Role::Generator, span(&h))]
        {
            let weights = Code::new(h.clone(), role).weights().unwrap();
            assert_eq!(weights.lee_distribution, counted(&words, |x| x.min((1 << m) - x)), "{h:?}");
            assert_eq!(weights.hamming_distribution, counted(&words, |x| x.min(1)), "{h:?}");
            assert_eq!(
                weights.min_lee.as_ref(),
                weights.lee_distribution.unwrap().get(1).map(|pair| &pair.0)
            );
        }
    }
}

#[test]
fn published_distributions() {
    let weights = Code::new(octacode(), Role::Generator).weights().unwrap();
    assert_eq!((weights.min_lee, weights.min_hamming), (Some(natural(6)), Some(natural(4))));
    assert_eq!(
        weights.lee_distribution,
        distribution([(0, 1), (6, 112), (8, 30), (10, 112), (16, 1)])
    );
    assert_eq!(
        weights.hamming_distribution,
        distribution([(0, 1), (4, 14), (5, 112), (7, 112), (8, 17)])
    );
    let weights = Code::new(heptacode(), Role::Generator).weights().unwrap();
    assert_eq!(weights.lee_distribution, distribution([(0, 1), (6, 42), (8, 7), (10, 14)]));
}

/// 2^s·H over Z/2^(m+s) has the lattice of H, but far too many words to list. Short codes go
/// through lattice reduction, and long ones through the search by weight.
#[test]
fn the_search_for_a_shortest_word_agrees_with_the_definition() {
    let mut random = Rng::with_seed(51);
    for case in 0..200 {
        let (m, rows) = (random.u32(2..=5), random.usize(1..=3));
        let n = if case % 4 == 0 { random.usize(25..30) } else { random.usize(2..=7) };
        let small =
            (0..rows).map(|_| (0..n).map(|_| random.i64(0..1 << m)).collect_vec()).collect_vec();
        let large =
            Matrix::from_fn(modulus(m + 70), rows, n, |i, j| BigInt::from(small[i][j]) << 70)
                .unwrap();
        let mut sphere = BTreeSet::from([vec![0; n]]);
        let shortest = (1..).find(|_| {
            let grown = |word: &Word, j: usize, step: i64| {
                let mut next = word.clone();
                next[j] += step;
                (word[j] * step >= 0).then_some(next)
            };
            sphere = itertools::iproduct!(&sphere, 0..n, [1, -1])
                .filter_map(|(word, j, step)| grown(word, j, step))
                .collect();
            sphere.iter().any(|word| syndrome(&small, m, word).iter().all(|&s| s == 0))
        });
        let weights = Code::new(large, Role::ParityCheck).weights().unwrap();
        assert_eq!(
            (weights.min_lee, weights.lee_distribution),
            (shortest.map(natural), None),
            "{small:?} m = {m}"
        );
    }
}

/// With a unit check on every coordinate, the words are those of a parity code over q letters.
#[test]
fn hamming_weights_of_codes_too_large_to_list_match_the_formula() {
    for (m, n) in [(40, 2), (1000, 5), (8, 30)] {
        let h = Matrix::from_fn(modulus(m), 1, n, |_, j| 2 * j + 1).unwrap();
        let q = BigInt::from(1) << m;
        let count = |w: usize| {
            ((&q - 1u8).pow(w as u32) + (&q - 1u8) * (-1i8).pow(w as u32)) / &q
                * num_integer::binomial(n, w)
        };
        let expected = (0..=n).filter(|&w| w != 1).map(|w| (w.into(), count(w).into_parts().1));
        assert_eq!(
            Code::new(h, Role::ParityCheck).weights().unwrap().hamming_distribution,
            Some(expected.collect())
        );
    }
}

#[test]
fn remark_10_holds_where_the_code_cannot_be_listed() {
    let t = (BigUint::from(1u8) << 1000u16) - 1u8;
    let h = Construction::Corollary9.parity_check(modulus(100_000), &t).unwrap();
    let weights = Code::new(h, Role::ParityCheck).weights().unwrap();
    assert_eq!(
        (weights.min_lee, weights.min_hamming),
        (Some(natural(1) << 1001u16), Some(natural(1)))
    );
}

#[test]
fn what_cannot_finish_is_refused_with_the_count() {
    let mut random = Rng::with_seed(52);
    let h = Matrix::from_fn(modulus(8), 100, 200, |_, _| random.u8(..)).unwrap();
    let error = Code::new(h, Role::ParityCheck).weights().unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("2^800 words"),
        "{error}"
    );
}

fn lee(x: i64, m: u32) -> i64 {
    x.rem_euclid(1 << m).min((-x).rem_euclid(1 << m))
}

fn least_euclidean(words: &BTreeSet<Word>, m: u32) -> Option<BigUint> {
    let weights = words.iter().map(|word| word.iter().map(|&x| lee(x, m).pow(2)).sum::<i64>());
    weights.filter(|&weight| weight > 0).min().map(natural)
}

/// Over Z2 and Z4, a code that is larger than its dual goes through a MacWilliams identity.
#[test]
fn the_euclidean_minimum_matches_the_list_of_words() {
    let mut random = Rng::with_seed(53);
    for _ in 0..400 {
        let m = [1, 2, 2, 3, 4][random.usize(..5)];
        let (rows, n) = (random.usize(0..=4), random.usize(1..=12 / m as usize));
        let h = random_matrix(&mut random, m, rows, n);
        for (role, words) in
            [(Role::ParityCheck, kernel_by_enumeration(&h)), (Role::Generator, span(&h))]
        {
            let weights = Code::new(h.clone(), role).weights().unwrap();
            assert_eq!(weights.min_euclidean, least_euclidean(&words, m), "{h:?}");
        }
    }
    let weights = Code::new(octacode(), Role::Generator).weights().unwrap();
    assert_eq!(weights.min_euclidean, Some(natural(8)));
}

/// The lattice of a small code, in a ring where its words cannot be listed. Further coordinates
/// that must be zero take it from lattice reduction to the search by weight.
#[test]
fn the_searches_find_the_euclidean_minimum() {
    let mut random = Rng::with_seed(54);
    let mut answered = 0;
    for case in 0..200 {
        let (m, rows, n) = (random.u32(2..=3), random.usize(1..=2), random.usize(2..=4));
        let h = Matrix::from_fn(modulus(m), rows, n, |_, _| random.u8(..)).unwrap();
        let more = if case % 2 == 0 { 0 } else { 25 };
        let large = Matrix::from_fn(modulus(m + 70), rows + more, n + more, |i, j| {
            if i < rows && j < n { h.entry(i, j) << 70 } else { u8::from(i + n == j + rows).into() }
        });
        let large = large.unwrap();
        let expected = least_euclidean(&kernel_by_enumeration(&h), m);
        let expected = expected.into_iter().chain([natural(1 << (2 * m))]).min().unwrap();
        if more == 0 || expected <= natural(5) {
            let weights = Code::new(large, Role::ParityCheck).weights().unwrap();
            assert_eq!(weights.min_euclidean, Some(expected), "{h:?}");
            answered += more.min(1);
        }
    }
    assert!(answered > 50);
}

#[test]
fn a_list_of_words_has_the_distances_of_its_pairs() {
    let mut random = Rng::with_seed(55);
    for case in 0..300 {
        let (m, n) = (random.u32(1..=4), random.usize(1..=4));
        let count = random.usize(1..=8);
        let words = match case % 3 {
            0 => span(&random_matrix(&mut random, m, 2, n)).into_iter().collect_vec(),
            _ => (0..count).map(|_| (0..n).map(|_| random.i64(0..1 << m)).collect()).collect(),
        };
        let least = |weight: fn(i64) -> i64| {
            let distance = |[v, w]: [&Word; 2]| -> i64 {
                v.iter().zip(w).map(|(a, b)| weight(lee(a - b, m))).sum()
            };
            words.iter().array_combinations().map(distance).min().map(natural)
        };
        // Times 2^shift, the same words test the path for large entries.
        for shift in [0u32, 36, 100] {
            let scaled = Matrix::from_fn(modulus(m + shift), words.len(), n, |i, j| {
                BigInt::from(words[i][j]) << shift
            });
            let found = WordList::new(scaled.unwrap()).weights().unwrap();
            assert_eq!(found.min_lee, least(|x| x).map(|d| d << shift), "{words:?}");
            assert_eq!(found.min_hamming, least(|x| x.min(1)), "{words:?}");
            assert_eq!(found.min_euclidean, least(|x| x * x).map(|d| d << (2 * shift)));
            if shift == 0 && words.iter().all_unique() {
                let set = words.iter().cloned().collect();
                assert_eq!(found.lee_distribution, counted(&set, |x| lee(x, m)));
                assert_eq!(found.hamming_distribution, counted(&set, |x| x.min(1)));
            }
        }
    }
}
