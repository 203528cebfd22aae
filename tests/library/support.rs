//! Random input, and the definitions computed the slow way.

use std::collections::BTreeSet;

use crosscode::{BigInt, BigUint, Matrix, Modulus};
use fastrand::Rng;
use itertools::Itertools;

pub type Word = Vec<i64>;

/// Both sides of each change of representation.
pub const BOUNDARIES: [u32; 15] = [1, 8, 9, 16, 17, 32, 33, 64, 65, 128, 129, 256, 257, 512, 513];

pub fn modulus(m: u32) -> Modulus {
    Modulus::new(m).unwrap()
}

pub fn matrix<const N: usize>(m: u32, rows: &[[i64; N]]) -> Matrix {
    Matrix::from_fn(modulus(m), rows.len(), N, |i, j| rows[i][j]).unwrap()
}

pub fn small_rows(matrix: &Matrix) -> Vec<Word> {
    let small = |row: Vec<BigUint>| row.iter().map(|x| i64::try_from(x).unwrap()).collect();
    matrix.to_rows().into_iter().map(small).collect()
}

pub fn random_bits(random: &mut Rng, bits: u32) -> BigUint {
    BigUint::new((0..bits / 32 + 1).map(|_| random.u32(..)).collect()) >> (32 - bits % 32)
}

/// Uniform entries would nearly always give unit pivots, so rows and entries get powers of two.
pub fn random_matrix(random: &mut Rng, m: u32, rows: usize, columns: usize) -> Matrix {
    let shift = |random: &mut Rng| if random.bool() { 0 } else { random.u32(0..=m) };
    let row_shifts = (0..rows).map(|_| shift(random)).collect_vec();
    Matrix::from_fn(modulus(m), rows, columns, |i, _| {
        BigInt::from(random_bits(random, m)) << row_shifts[i].max(shift(random))
    })
    .unwrap()
}

pub fn all_words(m: u32, n: usize) -> impl Iterator<Item = Word> {
    (0..1i64 << (m as usize * n)).map(move |index| {
        (0..n).rev().map(|j| index >> (m as usize * j) & ((1 << m) - 1)).collect()
    })
}

pub fn syndrome(rows: &[Word], m: u32, word: &[i64]) -> Word {
    let dot = |row: &Word| row.iter().zip(word).map(|(a, b)| a * b).sum::<i64>().rem_euclid(1 << m);
    rows.iter().map(dot).collect()
}

pub fn kernel_by_enumeration(matrix: &Matrix) -> BTreeSet<Word> {
    let (rows, m) = (small_rows(matrix), matrix.modulus().exponent());
    all_words(m, matrix.columns())
        .filter(|word| syndrome(&rows, m, word).iter().all(|&s| s == 0))
        .collect()
}

pub fn span_of(rows: &[Word], m: u32, n: usize) -> BTreeSet<Word> {
    rows.iter().fold(BTreeSet::from([vec![0; n]]), |span, row| {
        (span.iter().cartesian_product(0..1i64 << m))
            .map(|(word, c)| word.iter().zip(row).map(|(w, r)| (w + c * r) % (1 << m)).collect())
            .collect()
    })
}

pub fn span(matrix: &Matrix) -> BTreeSet<Word> {
    span_of(&small_rows(matrix), matrix.modulus().exponent(), matrix.columns())
}

pub fn natural(value: i64) -> BigUint {
    value.try_into().unwrap()
}

/// Every cross error of magnitude at most t as a word, the zero word included.
pub fn cross_errors(n: usize, t: i64) -> Vec<Word> {
    let error = |(i, value): (usize, i64)| (0..n).map(|j| if i == j { value } else { 0 }).collect();
    (0..n).cartesian_product(-t..=t).map(error).unique().collect()
}

pub fn corrects_by_enumeration(h: &Matrix, t: i64) -> bool {
    let (rows, m) = (small_rows(h), h.modulus().exponent());
    cross_errors(h.columns(), t).iter().map(|error| syndrome(&rows, m, error)).all_unique()
}

pub fn symbolic(text: &str) -> crosscode::SymbolicMatrix {
    crosscode::read_matrix(text, crosscode::Role::ParityCheck).unwrap().matrix
}
