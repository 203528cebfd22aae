//! A linear code, described by either of its matrices.

use std::iter::repeat_n;
use std::sync::OnceLock;

use crate::error::Result;
use crate::matrix::{Form, Generators, Matrix, with_dense};
use crate::progress::stoppable;
use crate::ring::Modulus;

/// Which of a code's two matrices is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// H: the code is { v : v·Hᵀ = 0 }.
    ParityCheck,
    /// G: the rows span the code.
    Generator,
}

impl Role {
    /// G for H, and H for G.
    #[must_use]
    pub fn other(self) -> Self {
        match self {
            Self::ParityCheck => Self::Generator,
            Self::Generator => Self::ParityCheck,
        }
    }
}

/// A linear code of length n over Z/2^m: a subgroup of (Z/2^m)^n. It is { v : v·Hᵀ = 0 }, and
/// the span of the rows of G. Nothing is computed until it is asked for.
///
/// ```
/// use crosscode::{Code, Role};
///
/// let code = Code::new("[2 2; 0 4] * Mod(1, 16)".parse()?, Role::ParityCheck);
/// assert!(code.corrects(3)? && code.contains(&[4, -4])?);
/// assert_eq!(code.syndrome(&[0, 1])?, [2u8.into(), 4u8.into()]);
/// assert_eq!(code.codewords()?.count(), 8);
/// assert_eq!(code, Code::new("[4 4; 0 8] * Mod(1, 16)".parse()?, Role::Generator));
/// # Ok::<(), crosscode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Code {
    pub(super) matrix: Matrix,
    pub(super) role: Role,
    derived_checks: OnceLock<Matrix>,
    smith_valuations: OnceLock<Vec<u32>>,
}

impl Code {
    /// The code of which `matrix` is the parity-check or the generator matrix.
    pub fn new(matrix: Matrix, role: Role) -> Self {
        Self { matrix, role, derived_checks: OnceLock::new(), smith_valuations: OnceLock::new() }
    }

    /// The matrix that it was made from, and which of the two that is.
    pub fn given(&self) -> (&Matrix, Role) {
        (&self.matrix, self.role)
    }

    /// The modulus of the words' entries.
    pub fn modulus(&self) -> Modulus {
        self.matrix.modulus()
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.matrix.columns()
    }

    /// The dual code, in which G and H change places.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { role: self.role.other(), derived_checks: OnceLock::new(), ..self.clone() }
    }

    /// G in Howell form, so two codes are equal exactly when these are.
    ///
    /// # Errors
    /// G would take more than 1 GiB.
    pub fn generator(&self) -> Result<Matrix> {
        match self.role {
            Role::ParityCheck => self.matrix.kernel(),
            Role::Generator => self.matrix.normal_form(Form::Howell),
        }
    }

    /// H in Howell form.
    ///
    /// # Errors
    /// H would take more than 1 GiB.
    pub fn parity_check(&self) -> Result<Matrix> {
        self.dual().generator()
    }

    /// The fewest rows that span the code. Row i has order 2^e for entry i of
    /// [`Self::group_type`], and each word is one combination of them.
    /// Equal codes have equal bases.
    ///
    /// # Errors
    /// The basis or H would take more than 1 GiB.
    pub fn basis(&self) -> Result<Matrix> {
        stoppable(
            || with_dense!(&self.checks()?, dense => Generators::basis(dense.clone())?.to_dense().map(Matrix::new)),
        )
    }

    /// The e with C ≅ ⊕ Z/2^e, descending. Time and memory are linear in n.
    pub fn group_type(&self) -> Vec<u32> {
        let m = self.modulus().exponent();
        let valuations = self.smith_valuations.get_or_init(|| self.matrix.smith_valuations());
        match self.role {
            Role::Generator => valuations.iter().map(|valuation| m - valuation).collect(),
            Role::ParityCheck => repeat_n(m, self.length() - valuations.len())
                .chain(valuations.iter().copied().rev().filter(|&valuation| valuation > 0))
                .collect(),
        }
    }

    /// log₂ of the number of words.
    pub fn log2_size(&self) -> u64 {
        self.group_type().into_iter().map(u64::from).sum()
    }

    /// H as it was given, or derived if G was.
    pub(crate) fn checks(&self) -> Result<Matrix> {
        match (self.role, self.derived_checks.get()) {
            (Role::ParityCheck, _) => Ok(self.matrix.clone()),
            (Role::Generator, Some(known)) => Ok(known.clone()),
            (Role::Generator, None) => {
                self.matrix.kernel().inspect(|h| _ = self.derived_checks.set(h.clone()))
            }
        }
    }
}
