//! Exact algebra and checked proofs for cross-error correcting codes over Z/2^m.

mod code;
mod error;
mod matrix;
mod notation;
mod paper;
mod progress;
mod proof;
mod ring;
mod search;
mod symbolic;

pub use num_bigint::{BigInt, BigUint};

pub use code::{
    Bounds, Code, Collision, Construction, CrossError, Decoded, Decoder, Distribution, Encoder,
    Exponents, Family, Formulas, Overlap, Role, Symbol, Weights, WordList, cross_distance,
    cross_sphere_volume, lee_distance, lee_sphere_volume,
};
pub use error::{Error, ErrorKind, Result};
pub use matrix::{Form, Matrix, Solution, Transformed};
pub use notation::{Input, Notation, Table, decode_text, read_matrix};
pub use paper::{
    Algorithm, Claim, Condition, PaperDecoder, PaperItem, Theorem, Trace, Version, Violation,
};
pub use progress::Progress;
pub use proof::{Attempt, BuiltInTheorem, Counterexample, Statement, Verdict, theorems};
pub use ring::Modulus;
pub use search::{Best, Found, Instance, LongestCode, Question, Reading, Search};
pub use symbolic::{Expr, Parameters, SymbolicMatrix, brief};
