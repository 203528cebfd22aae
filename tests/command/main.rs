//! The program as a user runs it.

mod algebra;
mod check;
mod coding;
mod construct;
mod input;
mod manual;
mod open;
mod paper;
mod proofs;
mod search;
mod support;
