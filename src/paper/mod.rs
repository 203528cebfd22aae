//! Trautmann and Viterbo, arXiv:1405.7464, as printed: its conditions, algorithms, examples and tables.

mod algorithms;
mod claim;
mod conditions;
mod decoding;
mod examples;
mod families;
mod items;
mod open_conditions;
mod printed;
mod spheres;
mod sufficiency;

pub use algorithms::{Algorithm, AlgorithmVersion, DecoderTrace, PaperDecoder};
pub use claim::PaperClaim;
pub use conditions::{Condition, Theorem, Violation};
pub(crate) use items::Grid;
pub use items::PaperItem;
