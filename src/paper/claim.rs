//! One thing that the paper says, beside what the library computes.

use std::fmt::Display;

use itertools::Itertools;

use super::printed::Rows;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::ring::Modulus;
use crate::symbolic::{Expr, Parameters};

/// A printed value or statement, and the computed one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PaperClaim {
    /// What it is about; unique within its item.
    pub subject: String,
    /// What the paper says.
    pub printed: String,
    /// What the library finds.
    pub computed: String,
    /// Whether the two agree.
    pub agrees: bool,
    /// For a general statement, the finite range on which it was checked.
    pub range: Option<String>,
}

impl PaperClaim {
    pub(super) fn new(
        subject: impl Display,
        printed: impl Display,
        computed: impl Display,
        agrees: bool,
    ) -> Self {
        Self {
            subject: subject.to_string(),
            printed: printed.to_string(),
            computed: computed.to_string(),
            agrees,
            range: None,
        }
    }

    /// Two values, which agree if they are written alike.
    pub(super) fn value(
        subject: impl Display,
        printed: impl Display,
        computed: impl Display,
    ) -> Self {
        let agrees = printed.to_string() == computed.to_string();
        Self::new(subject, printed, computed, agrees)
    }

    pub(super) fn checked_on(self, range: &str) -> Self {
        Self { range: Some(range.into()), ..self }
    }

    /// A general statement, which stands unless `fault` finds something wrong with one of `cases`.
    pub(super) fn general<Case>(
        subject: &str,
        printed: impl Display,
        (range, cases): (&str, impl IntoIterator<Item = Case>),
        mut fault: impl FnMut(Case) -> Result<Option<String>>,
    ) -> Result<Self> {
        let first = cases.into_iter().find_map(|case| fault(case).transpose()).transpose()?;
        Ok(match first {
            Some(counterexample) => Self::new(subject, printed, counterexample, false),
            None => Self::new(subject, printed, "no counterexample", true).checked_on(range),
        })
    }
}

pub(super) fn matrix(m: u32, rows: Rows) -> Result<Matrix> {
    Matrix::from_rows(Modulus::new(m)?, rows)
}

/// A printed formula at given parameters.
pub(super) fn formula(text: &str, m: u32, t: u32) -> Result<num_bigint::BigInt> {
    text.parse::<Expr>()?.evaluate(&Parameters::new().with_m(m).with_t(t))
}

/// `[1 5 2; 0 8 0]`.
pub(super) fn inline<T: Display>(rows: &[impl AsRef<[T]>]) -> String {
    format!("[{}]", rows.iter().map(|row| row.as_ref().iter().join(" ")).join("; "))
}

/// `(12, 4)`.
pub(super) fn tuple(entries: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", entries.into_iter().join(", "))
}

/// Every word of length n over Z/2^m, in lexicographic order.
pub(super) fn all_words(m: u32, n: usize) -> impl Iterator<Item = Vec<u32>> + Clone {
    (0..n).map(move |_| 0..1u32 << m).multi_cartesian_product()
}
