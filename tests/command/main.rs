//! The program as a user runs it.

mod algebra;
mod check;
mod manual;
mod support;
