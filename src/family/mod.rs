//! Codes with open parameters: answers for all m and t, with proofs.

mod cases;
mod claims;
mod derive;
mod domain;
mod formula;
mod merge;
mod smith;

pub use cases::{Case, ProofFile};
pub(crate) use claims::Claim;
pub use claims::Finding;
pub use derive::CodeFormulas;
pub(crate) use domain::{Domain, new_names};
pub use formula::{Hypothesis, Let};
pub use smith::SmithFormulas;
