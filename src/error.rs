//! The one error type of the library.

use std::fmt;
use std::ops::Range;

/// The result of any fallible call in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or a parameter is out of range.
    Invalid,
    /// The job is past a stated limit on size or work.
    Limit,
    /// The question is well formed, but outside the class that can be decided.
    Undecided,
}

/// A refusal, with its cause and, for text, the place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    span: Option<Range<usize>>,
}

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message, span: None }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message.into())
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message.into())
    }

    pub(crate) fn undecided(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Undecided, message.into())
    }

    /// Points at `span`, unless the error already has a place. An empty span at 0 is no place.
    pub(crate) fn at(mut self, span: Range<usize>) -> Self {
        if span != (0..0) {
            self.span.get_or_insert(span);
        }
        self
    }

    /// Moves the place into the text that holds a string of `length` bytes at `quoted`. If the
    /// string has escapes, or the error has no place, it is all of `quoted`.
    pub(crate) fn within(mut self, quoted: Range<usize>, length: usize) -> Self {
        let start = quoted.start + 1;
        let inner = self.span.take().filter(|_| quoted.len() == length + 2);
        self.at(inner.map_or(quoted, |inner| start + inner.start..start + inner.end))
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the parsed text that are at fault, if the error has a place.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
