//! A linear code as a set of words: membership, listing and equality.

use std::iter::successors;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::coding::check_length;
use super::{Code, Encoder};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::progress::to_the_end;

impl Code {
    /// Whether it corrects every cross error of magnitude at most t. [`Self::collision`] says why not.
    ///
    /// # Errors
    /// Those of [`Self::collision`].
    pub fn corrects(&self, t: impl Into<BigInt>) -> Result<bool> {
        Ok(self.collision(&t.into().to_biguint().unwrap_or_default())?.is_none())
    }

    /// word·Hᵀ, for H as it was given, or for its Howell form if G was.
    ///
    /// # Errors
    /// The word has the wrong length, or H would take more than 1 GiB.
    pub fn syndrome<T: Clone + Into<BigInt>>(&self, word: &[T]) -> Result<Vec<BigUint>> {
        check_length("word", word.len(), self.length())?;
        let column = Matrix::from_fn(self.modulus(), word.len(), 1, |i, _| word[i].clone())?;
        Ok(self.checks()?.product(&column)?.to_rows().concat())
    }

    /// Whether `word`, taken modulo 2^m, is a codeword.
    ///
    /// # Errors
    /// Those of [`Self::syndrome`].
    pub fn contains<T: Clone + Into<BigInt>>(&self, word: &[T]) -> Result<bool> {
        Ok(self.syndrome(word)?.iter().all(BigUint::is_zero))
    }

    /// Every codeword once, in the lexicographic order of the messages. Each is made when it is asked for.
    ///
    /// # Errors
    /// H would take more than 1 GiB.
    pub fn codewords(&self) -> Result<impl Iterator<Item = Vec<BigUint>> + use<>> {
        let (mut encoder, exponents) = (Encoder::<BigUint>::new(self)?, self.group_type());
        let messages = successors(Some(vec![BigUint::ZERO; exponents.len()]), move |message| {
            let place =
                (0..message.len()).rfind(|&i| message[i].count_ones() < exponents[i].into())?;
            let mut next = message.clone();
            next[place] += 1u8;
            next[place + 1..].fill(BigUint::ZERO);
            Some(next)
        });
        Ok(messages.map_while(move |message| encoder.encode(&message).ok().map(<[_]>::to_vec)))
    }

    /// For codes of one size, whether one lies in the other. Neither G nor H is derived.
    fn is_nested_with(&self, other: &Self) -> Result<bool> {
        let (own, others) = (&self.matrix, &other.matrix);
        if self.role != other.role {
            let products = own.product(&others.transpose())?;
            return Ok(products.to_u64s().is_some_and(|all| all.iter().all(u64::is_zero)));
        }
        let entry = |i: usize, j: usize| match i.checked_sub(own.rows()) {
            None => own.entry(i, j),
            Some(i) => others.entry(i, j),
        };
        let both =
            Matrix::from_fn(own.modulus(), own.rows() + others.rows(), own.columns(), entry)?;
        Ok(Self::new(both, self.role).log2_size() == self.log2_size())
    }
}

/// Codes are equal if they have the same words, whichever matrices describe them.
///
/// # Panics
/// The two matrices together, or the product G·Hᵀ, would take more than 1 GiB. To get an error
/// instead, compare the results of [`Code::generator`].
impl PartialEq for Code {
    fn eq(&self, other: &Self) -> bool {
        (self.modulus(), self.length()) == (other.modulus(), other.length())
            && self.log2_size() == other.log2_size()
            && to_the_end(|| self.is_nested_with(other)).expect("matrices within the limit")
    }
}

impl Eq for Code {}
