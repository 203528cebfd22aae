//! The library against its definitions, by enumeration on seeded random input.

mod known_answers;
mod normal_forms;
mod reading;
mod support;
