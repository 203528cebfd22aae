//! Exit statuses, and errors on their way to standard error.

use std::fmt::Display;
use std::io;

use crosscode::ErrorKind;

use super::terminal;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// The claim is false, there is no solution, or a word cannot be decoded.
    False = 1,
    BadInput = 2,
    Undecided = 3,
}

impl Status {
    pub fn of_claim(holds: bool) -> Self {
        if holds { Self::Done } else { Self::False }
    }
}

#[derive(Debug)]
pub struct Failure {
    pub message: String,
    pub status: Status,
}

impl Failure {
    pub fn bad_input(message: impl Display) -> Self {
        Self { message: message.to_string(), status: Status::BadInput }
    }

    /// Adds a line that says what to do.
    pub fn hint(self, hint: impl Display) -> Self {
        Self { message: format!("{}\nhint: {hint}", self.message), ..self }
    }

    pub fn report(&self) -> Status {
        terminal::complain(
            if self.status == Status::Undecided { "undecided" } else { "error" },
            &self.message,
        );
        self.status
    }
}

impl From<crosscode::Error> for Failure {
    fn from(error: crosscode::Error) -> Self {
        let status =
            if error.kind() == ErrorKind::Undecided { Status::Undecided } else { Status::BadInput };
        Self { message: error.to_string(), status }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::bad_input(format!("cannot write the result: {error}"))
    }
}
