//! The paper's three decoders, as printed and as repaired.

use itertools::{Itertools, iproduct};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::code::{Construction, CrossError, check_length, signed_residue};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::symbolic::brief;

/// A decoding algorithm of Trautmann and Viterbo, by its printed number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// For Corollary 9.
    One,
    /// For Theorem 14 with t = 2.
    Two,
    /// For Corollary 17.
    Three,
}

/// Which text of an algorithm is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AlgorithmVersion {
    /// Line for line as in the paper, with residues in [0, 2^m). It decodes some words wrongly.
    Printed,
    /// With s₁ read as a signed residue and the magnitude tested, and in Algorithm 2 with the
    /// sign in the first coordinate turned and a zero syndrome accepted.
    Repaired,
}

/// One of the paper's algorithms, set up for its code.
#[derive(Clone, Debug)]
pub struct PaperDecoder {
    algorithm: Algorithm,
    version: AlgorithmVersion,
    h: Matrix,
    t: BigInt,
}

/// What an algorithm did with one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderTrace {
    /// The syndrome r·Hᵀ.
    pub syndrome: Vec<BigUint>,
    /// Each step, in words and symbols.
    pub steps: Vec<String>,
    /// The word c = r − e that it returns, and e; `None` for failure.
    pub result: Option<(Vec<BigUint>, CrossError)>,
}

impl Algorithm {
    /// The number that the paper prints.
    pub fn number(self) -> u32 {
        self as u32 + 1
    }

    pub(super) fn construction(self) -> Construction {
        match self {
            Self::One => Construction::Corollary9,
            Self::Two => Construction::Theorem14,
            Self::Three => Construction::Corollary17,
        }
    }
}

impl PaperDecoder {
    /// The algorithm for `h`, which must be its construction's matrix for this t.
    ///
    /// # Errors
    /// It is another matrix, or the algorithm does not exist for this t.
    pub fn new(
        algorithm: Algorithm,
        version: AlgorithmVersion,
        h: &Matrix,
        t: &BigUint,
    ) -> Result<Self> {
        let (number, construction) = (algorithm.number(), algorithm.construction());
        if algorithm == Algorithm::Two && *t != 2u8.into() {
            return Err(Error::invalid("Algorithm 2 is for t = 2 only"));
        }
        if *h != construction.parity_check(h.modulus(), t)? {
            return Err(Error::invalid(format!(
                "Algorithm {number} decodes only the matrix of {construction} for this m and t"
            )));
        }
        Ok(Self { algorithm, version, h: h.clone(), t: t.clone().into() })
    }

    /// Runs the algorithm on the received word r.
    ///
    /// # Errors
    /// The word has the wrong length.
    pub fn decode(&self, word: &[BigUint]) -> Result<DecoderTrace> {
        check_length("word", word.len(), self.h.columns())?;
        let column = Matrix::from_fn(self.h.modulus(), word.len(), 1, |i, _| word[i].clone())?;
        let syndrome = self.h.product(&column)?.to_rows().concat();
        let name = if syndrome.len() == 1 { "s" } else { "(s1 s2)" };
        let mut steps = vec![format!("{name} = r*H^T = {}", self.shown(&syndrome))];
        let s: Vec<BigInt> = syndrome.iter().cloned().map(BigInt::from).collect();
        let error = match self.algorithm {
            Algorithm::Two => self.by_multiples(&s[0], &mut steps),
            Algorithm::One | Algorithm::Three => self.by_ratio(&s[0], &s[1], &mut steps),
        };
        let result = error.map(|error| {
            let e =
                |j: usize| if j == error.coordinate { error.value.clone() } else { BigInt::ZERO };
            let codeword = (0..word.len())
                .map(|j| self.reduced(BigInt::from(word[j].clone()) - e(j)).into_parts().1)
                .collect_vec();
            steps.push(format!("e = ({})", (0..word.len()).map(|j| brief(&e(j))).join(" ")));
            steps.push(format!("c = r - e = {}", self.shown(&codeword)));
            (codeword, error)
        });
        Ok(DecoderTrace { syndrome, steps, result })
    }

    /// Algorithms 1 and 3: the ratio of s₂ to s₁ names the column.
    fn by_ratio(&self, s1: &BigInt, s2: &BigInt, steps: &mut Vec<String>) -> Option<CrossError> {
        let ratios = [
            ("s2 = 0", BigInt::ZERO),
            ("2*s1 = s2", 2.into()),
            ("(2t+1)*s1 = s2", &self.t * 2u8 + 1u8),
        ];
        let Some(coordinate) = ratios[..self.h.columns()]
            .iter()
            .position(|(_, ratio)| self.reduced(ratio * s1) == *s2)
        else {
            steps.push("no case applies: failure".into());
            return None;
        };
        steps.push(format!("{}, which points to coordinate {coordinate}", ratios[coordinate].0));
        let unit = BigInt::from(self.h.entry(0, 0));
        let dividend = match self.version {
            AlgorithmVersion::Printed => s1.clone(),
            AlgorithmVersion::Repaired => signed_residue(s1, self.h.modulus()),
        };
        let (value, remainder) = dividend.div_rem(&unit);
        if !remainder.is_zero() {
            steps.push(format!("2^(m-k-2) = {} does not divide s1: failure", brief(&unit)));
            return None;
        }
        steps.push(format!(
            "s1 / 2^(m-k-2) = {} / {} = {}",
            brief(&dividend),
            brief(&unit),
            brief(&value)
        ));
        if self.version == AlgorithmVersion::Repaired && value.magnitude() > self.t.magnitude() {
            steps.push("that is more than t: failure".into());
            return None;
        }
        Some(CrossError { coordinate, value })
    }

    /// Algorithm 2: the syndrome is one of eight multiples of 2^(m−4).
    fn by_multiples(&self, s: &BigInt, steps: &mut Vec<String>) -> Option<CrossError> {
        let is_repaired = self.version == AlgorithmVersion::Repaired;
        if is_repaired && s.is_zero() {
            steps.push("s = 0, so there is no error".into());
            return Some(CrossError::new(0, 0));
        }
        let unit = BigInt::one() << (self.h.modulus().exponent() - 4);
        for ((coordinate, factor, name), i, j) in
            iproduct!([(0, 3i8, "3*"), (1, 1, "")], 0..2, 0..2)
        {
            let value = (-1i8).pow(i) << j;
            if self.reduced(&unit * factor * value) == *s {
                steps.push(format!(
                    "s = (-1)^{i}*{name}2^{j}*2^(m-4), which points to coordinate {coordinate}"
                ));
                return Some(CrossError::new(
                    coordinate,
                    if is_repaired && coordinate == 0 { -value } else { value },
                ));
            }
        }
        steps.push("no case applies: failure".into());
        None
    }

    fn reduced(&self, value: BigInt) -> BigInt {
        value.mod_floor(&self.h.modulus().order().into())
    }

    fn shown(&self, vector: &[BigUint]) -> String {
        format!("({})", vector.iter().map(|entry| self.h.modulus().brief(entry.clone())).join(" "))
    }
}
