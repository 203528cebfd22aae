//! Codes with open parameters: a decision for every m at one t, and proofs for all m and t.

mod answer;
mod cases;
mod claims;
mod derive;
mod domain;
mod every_m;
mod formula;
mod merge;
mod part;
mod proving;
mod smith;
mod split;

pub use answer::ProofFile;
pub use cases::Case;
pub(crate) use claims::Claim;
pub use claims::Finding;
pub use derive::CodeFormulas;
pub(crate) use domain::{Domain, check_numerals, new_names};
pub(crate) use every_m::conditions_bound;
pub use every_m::{ExponentSet, Family, FormulasInM};
pub(crate) use formula::expression;
pub use formula::{Hypothesis, Let};
pub use smith::SmithFormulas;
