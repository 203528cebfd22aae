//! Linear codes over Z/2^m.

mod linear;

pub use linear::{Code, Role};
