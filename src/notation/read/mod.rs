//! Reading a matrix as people have it: typed, pasted or saved.
//!
//! There is one grammar of nested lists (`grammar`, `shape`). The readers of the dialects only
//! blank out what is not an entry, noting any modulus or shape that it declares. They keep every
//! byte in its place, so errors point into the text as the user wrote it.

mod ambiguity;
mod decoration;
mod draft;
mod grammar;
mod json;
mod latex;
mod market;
mod preamble;
mod shape;

use num_bigint::BigUint;

use crate::code::Role;
use crate::error::Result;
use crate::ring::Modulus;
use crate::symbolic::{Spaces, SymbolicMatrix};
use draft::{Draft, Facts};

/// A matrix, with the parameters that its text declares.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Input {
    /// The entries.
    pub matrix: SymbolicMatrix,
    /// The modulus, from `Zmod(16)`, `Mod(1, 16)`, `m = 4` or the like.
    pub modulus: Option<Modulus>,
    /// The magnitude, from `t = 3` or this program's JSON.
    pub t: Option<BigUint>,
    /// What the text calls the matrix: the name that it is assigned to, or its key in JSON.
    pub name: Option<String>,
}

/// Reads one matrix in the notation of PARI/GP, Sage, Magma, GAP, Mathematica, MATLAB, NumPy,
/// SymPy, Julia, LaTeX, Matrix Market, CSV or this program. Where JSON holds both matrices of a
/// code, `role` picks one.
///
/// ```
/// use crosscode::{Role, read_matrix};
///
/// let input = read_matrix("H = matrix(Zmod(16), [[2,2,2],[0,4,-2]])", Role::ParityCheck)?;
/// let h = input.matrix.evaluate(input.modulus.unwrap(), None)?;
/// assert_eq!(h.entry(1, 2), 14u8.into());
/// # Ok::<(), crosscode::Error>(())
/// ```
///
/// # Errors
/// The text is malformed, ambiguous or past a limit. The error has the place.
pub fn read_matrix(text: &str, role: Role) -> Result<Input> {
    let mut facts = Facts::default();
    let matrix = if json::is_object(text) {
        json::read(text, role, &mut facts)?
    } else if market::has_banner(text) {
        market::read(text)?
    } else {
        let mut draft = Draft::new(text);
        let mut spaces = Spaces::Separate;
        if !is_plain(text) {
            decoration::blank_comments(&mut draft)?;
            decoration::take_moduli(&mut draft, &mut facts)?;
            spaces = latex::translate(&mut draft);
            decoration::blank_furniture(&mut draft, &mut facts)?;
            preamble::skip(&mut draft, &mut facts)?;
        }
        preamble::blank_margin(&mut draft)?;
        ambiguity::refuse(&draft)?;
        grammar::parse(draft.text(), 0, spaces, &mut facts)?.into_matrix(&facts)?
    };
    Ok(Input { matrix, modulus: facts.modulus, t: facts.t, name: facts.name })
}

/// Whether the text is only numbers and separators, so that no dialect need look at it.
fn is_plain(text: &str) -> bool {
    let plain = |byte: u8| {
        matches!(
            byte,
            b'0'..=b'9' | b' ' | b'\t' | b'\n' | b'\r' | b',' | b';' | b'-' | b'[' | b']'
        )
    };
    // Whole chunks without an early exit let the compiler vectorise the test.
    text.as_bytes()
        .chunks(4096)
        .all(|chunk| chunk.iter().fold(true, |all, &byte| all & plain(byte)))
        && !["--", "[,"].iter().any(|sign| text.contains(sign))
}
