//! Errors and collisions as the commands show them.

use std::fmt;

use crosscode::{Collision, CrossError, Modulus};
use itertools::Itertools;
use serde::ser::{Serialize, SerializeStruct, Serializer};

/// In JSON, `{coordinate, value}`.
pub struct ShownError(pub CrossError);

impl Serialize for ShownError {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("error", 2)?;
        object.serialize_field("coordinate", &self.0.coordinate)?;
        object.serialize_field("value", &self.0.value.to_string())?;
        object.end()
    }
}

/// A collision whose syndrome is numbers, or expressions in m.
pub struct ShownCollision {
    pub errors: [ShownError; 2],
    pub syndrome: String,
}

impl ShownCollision {
    pub fn new(collision: Collision, modulus: Modulus) -> Self {
        let syndrome = collision.syndrome.into_iter().map(|entry| modulus.brief(entry)).join(", ");
        Self { errors: collision.errors.map(ShownError), syndrome }
    }
}

impl Serialize for ShownCollision {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.errors.serialize(serializer)
    }
}

impl fmt::Display for ShownCollision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} and {} both have the syndrome ({})",
            self.errors[0].0, self.errors[1].0, self.syndrome
        )
    }
}
