//! The program as a user runs it.

mod algebra;
mod check;
mod coding;
mod construct;
mod manual;
mod search;
mod paper;
mod support;
