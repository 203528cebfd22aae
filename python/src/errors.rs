//! The library's errors as Python exceptions.

use crosscode::{ErrorKind, Reason};
use pyo3::exceptions::{PyKeyboardInterrupt, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(crosscode, Error, PyValueError, "The input is bad. The message says why.");
pyo3::create_exception!(crosscode, LimitError, Error, "The job is past a limit on size or work.");
pyo3::create_exception!(
    crosscode,
    UndecidedError,
    Error,
    "The question is well formed, but no answer was found."
);

pub fn exception(error: crosscode::Error) -> PyErr {
    let hint = match error.reason() {
        Some(Reason::NoValue(name)) if name == "m" => "\nhint: give m=M for Z/2^M, or q=Q",
        Some(Reason::NoValue(name)) if name == "t" => "\nhint: give t=T",
        _ => "",
    };
    let message = with_keywords(&error.to_string()) + hint;
    match error.kind() {
        ErrorKind::Limit => LimitError::new_err(message),
        ErrorKind::Undecided => UndecidedError::new_err(message),
        ErrorKind::Interrupted => PyKeyboardInterrupt::new_err(()),
        _ => Error::new_err(message),
    }
}

/// Writes `--from-generator` as `from_generator=`. Indented lines quote the user, and stay.
pub fn with_keywords(message: &str) -> String {
    let word = |word: &str| match word.strip_prefix("--") {
        Some(flag) if flag.starts_with(char::is_alphabetic) => {
            let name = flag.trim_end_matches(|next: char| !next.is_alphabetic());
            format!("{}={}", name.replace('-', "_"), &flag[name.len()..])
        }
        _ => word.into(),
    };
    let line = |line: &str| match line.starts_with(' ') {
        true => line.to_owned(),
        false => line.split_inclusive([' ', '\n']).map(word).collect(),
    };
    message.split_inclusive('\n').map(line).collect()
}

/// The one of `choices` that the argument `keyword` names.
pub fn choose<T: Copy>(keyword: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|(other, _)| *other == name).map(|(_, choice)| *choice).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        Error::new_err(format!("{keyword} must be one of {}, not {name:?}", names.join(", ")))
    })
}
