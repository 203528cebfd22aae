//! Codes over Z/2^m: their matrices, what they correct, coding, weights, bounds and constructions.

mod correction;
mod euclid;
mod family;
mod linear;
mod metric;
mod plane;

pub use correction::{Collision, CrossError, Overlap, WordList};
pub(crate) use family::conditions_bound;
pub use family::{Exponents, Family, Formulas};
pub use linear::{Code, Role};
pub use metric::{cross_distance, lee_distance};
pub(crate) use plane::{Column, Plane};
