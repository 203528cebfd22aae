//! The program as a user runs it.

mod algebra;
mod check;
mod construct;
mod manual;
mod support;
