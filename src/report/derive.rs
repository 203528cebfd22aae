//! `derive`: G from H, or H from G.

use super::{Description, Detail, Subject};
use crate::error::Result;

/// The other matrix of a code, and its size. With m open, they are formulas in m.
///
/// # Errors
/// The subject cannot be evaluated, or a matrix would be past a limit.
pub fn derive(subject: &Subject, detail: Detail) -> Result<Description> {
    let wanted = subject.role.other();
    let mut code = subject.answer(|| match subject.m {
        Some(_) => Description::of(&subject.code()?, wanted, detail),
        None => Ok(Description::in_m(subject.family()?.formulas(subject.role)?, wanted, detail)),
    })?;
    (code.is_derived, code.leading) = (true, wanted);
    Ok(code)
}
