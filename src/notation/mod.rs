//! Matrices from and to the text of other systems.

mod encoding;
mod read;
mod write;

pub use encoding::decode_text;
pub use read::{Input, read_matrix};
pub use write::{Notation, Table};
