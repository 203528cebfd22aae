//! Errors on their way to standard error, with the flag that would mend them.

use itertools::Itertools;

use super::terminal;
use crate::report::{Outcome, printable};
use crate::{Error, ErrorKind, Reason, Result};

pub const BAD_INPUT: u8 = 2;

pub trait Hint: Sized {
    /// Adds a line that says what to do, to an error for which `applies`.
    fn hint_if(self, applies: fn(&Error) -> bool, hint: &str) -> Self;

    fn hint(self, hint: &str) -> Self {
        self.hint_if(|_| true, hint)
    }
}

impl<T> Hint for Result<T> {
    fn hint_if(self, applies: fn(&Error) -> bool, hint: &str) -> Self {
        self.map_err(|error| match applies(&error) {
            true => error.reworded(|message| format!("{message}\nhint: {hint}")),
            false => error,
        })
    }
}

/// Prints `error`, and returns the exit status.
pub fn report(error: &Error) -> u8 {
    let hint = match error.reason() {
        Some(Reason::NoValue(name)) if name == "m" => "\nhint: give -m M for Z/2^M, or -q Q",
        Some(Reason::NoValue(name)) if name == "t" => "\nhint: give -t T",
        Some(Reason::NoValue(_)) => "\nhint: give it one with --set NAME=VALUE",
        _ => "",
    };
    let (label, status) = match error.kind() {
        ErrorKind::Undecided => ("undecided", Outcome::Undecided as u8),
        _ => ("error", BAD_INPUT),
    };
    terminal::complain(label, error.to_string().split('\n').map(printable).join("\n") + hint);
    status
}
