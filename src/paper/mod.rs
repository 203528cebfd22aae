//! Trautmann and Viterbo, arXiv:1405.7464, as printed: its conditions, algorithms, examples and tables.

mod conditions;

pub use conditions::{Condition, Theorem, Violation};
