//! `construct`: a code for given parameters.

mod best;

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::Serialize;

use super::render::{Export, Page, Render, as_text, brief_natural};
use super::subject::required_modulus;
use super::{Description, Detail};
use crate::code::{Construction, Family, Role};
use crate::error::{Error, Result};
use crate::progress::stoppable;
pub(super) use best::NOT_RECHECKED;
pub use best::{Optimality, construct_best};

/// A code that corrects t.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Constructed {
    /// The name of its family.
    pub construction: String,
    /// The magnitude.
    #[serde(serialize_with = "as_text")]
    pub t: BigUint,
    /// How near it is to the best, if the best was asked for.
    #[serde(flatten)]
    pub optimality: Option<Optimality>,
    /// The code, with the construction's own H.
    #[serde(flatten)]
    pub code: Description,
}

/// One of the paper's codes. Without m, it is written in m.
///
/// # Errors
/// The construction has no code for this n, m and t.
pub fn construct(
    construction: Construction,
    n: Option<usize>,
    m: Option<&BigUint>,
    t: &BigUint,
    detail: Detail,
) -> Result<Constructed> {
    let in_m = construction.in_m(t)?;
    if n.is_some_and(|n| n != in_m.columns()) {
        let n = in_m.columns();
        return Err(Error::invalid(format!("{construction} has only codes of length {n}")));
    }
    let code = stoppable(|| match m {
        Some(_) => {
            Description::of_own_checks(construction.parity_check(required_modulus(m)?, t)?, detail)
        }
        None => {
            let formulas = Family::new(&in_m, Some(t))?.formulas(Role::ParityCheck)?;
            Ok(Description::in_m(formulas, Role::ParityCheck, detail))
        }
    })?;
    Ok(Constructed { construction: construction.to_string(), t: t.clone(), optimality: None, code })
}

impl Render for Constructed {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        let magnitude = format!("for t = {}", brief_natural(&self.t));
        // One family is named after its t.
        writeln!(
            out,
            "{}, {magnitude}",
            self.construction.trim_end_matches(&magnitude).trim_end()
        )?;
        self.optimality.iter().try_for_each(|optimality| optimality.write_text(out))?;
        self.code.write_text(out)
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.code.exports()
    }
}
