//! Trautmann and Viterbo, arXiv:1405.7464, as printed: its conditions, algorithms, examples and tables.

mod algorithms;
mod conditions;

pub use algorithms::{Algorithm, PaperDecoder, Trace, Version};
pub use conditions::{Condition, Theorem, Violation};
