//! Codes over Z/2^m: their matrices, what they correct, coding, weights, bounds and constructions.

mod bounds;
mod construction;
mod correction;
mod euclid;
mod family;
mod linear;
mod metric;
mod plane;

pub use bounds::{Bounds, cross_sphere_volume, lee_sphere_volume};
pub use construction::Construction;
pub use correction::{Collision, CrossError, Overlap, WordList};
pub(crate) use family::conditions_bound;
pub use family::{Exponents, Family, Formulas};
pub use linear::{Code, Role};
pub use metric::{cross_distance, lee_distance};
pub(crate) use plane::{Column, Plane};
