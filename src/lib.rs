//! Exact algebra and checked proofs for cross-error correcting codes over Z/2^m.

mod error;
mod symbolic;

pub use num_bigint::{BigInt, BigUint};

pub use error::{Error, ErrorKind, Result};
pub use symbolic::{Expr, Parameters, brief};
