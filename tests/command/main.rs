//! The program as a user runs it.

mod algebra;
mod manual;
mod support;
