//! Text from an argument, a file or standard input, and errors that point into it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use crosscode::decode_text;

use super::failure::{Failure, Result};

const MAX_INPUT_BYTES: u64 = 256 << 20;
/// How much of a long line is shown on each side of an error.
const CONTEXT_CHARACTERS: usize = 40;

const ARGUMENT: &str = "the argument";
const STANDARD_INPUT: &str = "standard input";

pub struct Source {
    name: String,
    pub text: String,
}

impl Source {
    /// `argument` is `-`, a file's name or the text itself.
    pub fn open(argument: &std::ffi::OsStr) -> Result<Self> {
        let text = argument.to_string_lossy();
        if text == "-" {
            return Self::read(STANDARD_INPUT.into(), io::stdin().lock());
        }
        let is_word = !text.contains(['[', '(', '{', ',', ';', '\n', '^', '*', '&'])
            && text.chars().filter(|next| next.is_alphabetic()).count() > 2;
        if Path::new(argument).exists()
            || (is_word
                && !text.contains("0x")
                && (text.contains(['.', '/']) || !text.contains(' ')))
        {
            return Self::file(Path::new(argument));
        }
        Ok(Self::literal(ARGUMENT, text.strip_prefix(' ').unwrap_or(&text)))
    }

    pub fn literal(name: &str, text: &str) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// One line of a stream, whose reader names the line itself.
    pub fn fragment(text: &str) -> Self {
        Self::literal("", text)
    }

    pub fn is_standard_input(&self) -> bool {
        self.name == STANDARD_INPUT
    }

    pub fn file(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        if file.metadata().is_ok_and(|found| found.len() > MAX_INPUT_BYTES) {
            return Err(too_long(&name));
        }
        Self::read(name, file)
    }

    fn read(name: String, reader: impl Read) -> Result<Self> {
        let mut bytes = Vec::new();
        reader
            .take(MAX_INPUT_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(&name, &error))?;
        if bytes.len() as u64 > MAX_INPUT_BYTES {
            return Err(too_long(&name));
        }
        let text = decode_text(&bytes).map_err(|error| unreadable(&name, &error))?;
        Ok(Self { name, text })
    }

    /// The failure for an error about this text, with the place shown if it has one.
    pub fn blame(&self, error: crosscode::Error) -> Failure {
        let place = error.span().and_then(|span| self.excerpt(span));
        let mut failure = Failure::from(error);
        failure.message.extend(place);
        if self.name == ARGUMENT && self.text.starts_with('[') && !self.text.contains([' ', ']']) {
            return failure.hint("put the whole matrix in quotes, as in '[1 2; 3 4]'");
        }
        failure
    }

    fn excerpt(&self, span: Range<usize>) -> Option<String> {
        let (before, after) = self.text.split_at_checked(span.start)?;
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let before = before.rsplit(['\n', '\r']).next()?;
        let after = after.split(['\n', '\r']).next()?;
        let column = before.chars().count();
        let shown = |text: &str, skipped: usize| -> String {
            let characters = text.chars().skip(skipped).take(CONTEXT_CHARACTERS);
            characters.map(|next| if next.is_control() { ' ' } else { next }).collect()
        };
        let (left, right) =
            (shown(before, column.saturating_sub(CONTEXT_CHARACTERS)), shown(after, 0));
        let marked =
            after.get(..span.len()).unwrap_or(after).chars().count().clamp(1, CONTEXT_CHARACTERS);
        let (indent, marks) = (" ".repeat(left.chars().count()), "^".repeat(marked));
        let place = match self.name.as_str() {
            "" => String::new(),
            name => format!("\n  in {name}, line {line}, column {}:", column + 1),
        };
        Some(format!("{place}\n    {left}{right}\n    {indent}{marks}"))
    }
}

fn unreadable(name: &str, cause: &dyn std::fmt::Display) -> Failure {
    Failure::bad_input(format!("cannot read {name}: {cause}"))
}

fn too_long(name: &str) -> Failure {
    Failure::bad_input(format!("{name} is longer than the limit of {} MiB", MAX_INPUT_BYTES >> 20))
}
