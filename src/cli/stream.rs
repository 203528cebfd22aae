//! Vectors in, one line each out: what `encode` and `decode` share.

use std::io::{self, BufRead, BufReader, Read, Write};

use crosscode::{BigInt, BigUint, Modulus, Parameters, Role, Symbol, decode_text};
use encoding_rs_io::DecodeReaderBytesBuilder;
use num_integer::Integer;

use super::arguments::Loaded;
use super::failure::{Failure, Result};
use super::output::{Format, to_stdout};
use super::source::Source;

const MAX_LINE_BYTES: usize = 64 << 20;

/// A type for entries, with its way to and from text.
pub trait Entry: Symbol + Clone + From<u64> + TryFrom<BigUint> {
    fn push_decimal(&self, line: &mut Vec<u8>);

    /// Exact, and short where it can be, so that the line reads back.
    fn push_text(&self, line: &mut Vec<u8>) {
        self.push_decimal(line);
    }
}

impl Entry for u64 {
    fn push_decimal(&self, line: &mut Vec<u8>) {
        line.extend(itoa::Buffer::new().format(*self).as_bytes());
    }
}

impl Entry for BigUint {
    fn push_decimal(&self, line: &mut Vec<u8>) {
        line.extend(self.to_string().as_bytes());
    }

    fn push_text(&self, line: &mut Vec<u8>) {
        match super::output::brief_natural(self) {
            short if short.is_ascii() => line.extend(short.as_bytes()),
            _ => self.push_decimal(line),
        }
    }
}

/// Appends `vector` as a JSON list, as cells of CSV, or separated by spaces.
pub fn push_vector<T: Entry>(line: &mut Vec<u8>, vector: &[T], format: Format) {
    let [open, between, close]: [&[u8]; 3] = match format {
        Format::Json if vector.is_empty() => [b"[", b"", b"]"],
        Format::Json => [b"[\"", b"\",\"", b"\"]"],
        Format::Csv => [b"", b",", b""],
        _ => [b"", b" ", b""],
    };
    line.extend(open);
    for (index, entry) in vector.iter().enumerate() {
        if index > 0 {
            line.extend(between);
        }
        if format == Format::Text { entry.push_text(line) } else { entry.push_decimal(line) }
    }
    line.extend(close);
}

/// Where vectors come from, and how their entries are read.
pub struct Stream<'a> {
    /// If there are none, the lines of standard input.
    pub arguments: &'a [String],
    pub matrix: &'a Loaded,
    pub modulus: Modulus,
    /// Whether entries count modulo 2^m, as a word's do and a message's do not.
    pub reduces: bool,
    pub format: Format,
}

impl Stream<'_> {
    /// Calls `answer` on each vector, to append its output. A malformed line ends the stream,
    /// after the answers to all earlier lines are written.
    pub fn run<T: Entry>(
        &self,
        mut answer: impl FnMut(&[T], &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        if !matches!(self.format, Format::Text | Format::Json | Format::Csv) {
            return Err(Failure::bad_input(
                "a stream of words has only the formats text, json and csv",
            ));
        }
        if self.arguments.is_empty() && self.matrix.source.is_standard_input() {
            return Err(Failure::bad_input(
                "the matrix came from standard input, so give the vectors as arguments",
            ));
        }
        if let [only] = self.arguments
            && (only == "-" || std::path::Path::new(only).is_file())
        {
            return Err(Failure::bad_input(format!("`{only}` is not a vector"))
                .hint("to read vectors from a file, give none, and add `< FILE`"));
        }
        let mut lines: Box<dyn Lines> = match self.arguments {
            [] => Box::new(InputLines::new()),
            arguments => Box::new(arguments.iter()),
        };
        let (mut text, mut vector, mut line) = (Vec::new(), Vec::new(), Vec::new());
        let mut outcome = Ok(());
        to_stdout(|out| {
            for number in 1u64.. {
                let handled = lines.read(&mut text, out)?.and_then(|has_line| {
                    line.clear();
                    if has_line && self.parse(&text, &mut vector)? {
                        answer(&vector, &mut line)?;
                    }
                    Ok(has_line)
                });
                match handled {
                    Ok(true) => out.write_all(&line)?,
                    Ok(false) => break,
                    Err(failure) => {
                        let kind = if self.arguments.is_empty() { "line" } else { "vector" };
                        outcome = Err(Failure {
                            message: format!("{kind} {number}: {}", failure.message),
                            ..failure
                        });
                        break;
                    }
                }
            }
            Ok(())
        })?;
        outcome
    }

    /// Whether the line holds a vector, and is not blank or a comment.
    fn parse<T: Entry>(&self, line: &[u8], vector: &mut Vec<T>) -> Result<bool> {
        vector.clear();
        if plain_numbers(line, vector).is_some() {
            return Ok(!vector.is_empty() || !self.arguments.is_empty());
        }
        let text = decode_text(line)?;
        let text = text.trim_matches(|next: char| next.is_whitespace() || next == '\u{1a}');
        // A spreadsheet's error, such as `#N/A` or `#REF!`, stands for a lost entry.
        let first_cell = text.split([',', ';', '\t', ' ']).next().unwrap_or_default();
        let is_comment =
            text.starts_with('#') && first_cell != "#N/A" && !first_cell.ends_with(['!', '?']);
        if text.trim_matches([',', ';']).is_empty() || is_comment {
            return Ok(false);
        }
        vector.clear();
        if text == "[]" {
            return Ok(true);
        }
        let Loaded { source, entries, .. } =
            Loaded::read(Source::fragment(text), Role::ParityCheck, self.matrix.m.clone())?;
        if entries.rows().min(entries.columns()) > 1 {
            return Err(Failure::bad_input("this is a matrix; give one vector"));
        }
        let parameters = Parameters::new().with_m(self.modulus.exponent());
        let parameters =
            self.matrix.t.iter().fold(parameters, |parameters, t| parameters.with_t(t.clone()));
        for (i, j) in itertools::iproduct!(0..entries.rows(), 0..entries.columns()) {
            let value: BigInt =
                entries.entry(i, j).evaluate(&parameters).map_err(|error| source.blame(error))?;
            let value =
                if self.reduces { value.mod_floor(&self.modulus.order().into()) } else { value };
            let entry = value.to_biguint().and_then(|value| T::try_from(value).ok());
            vector.push(entry.ok_or_else(|| {
                Failure::bad_input(format!("digit {} of the message is out of range", i + j))
            })?);
        }
        Ok(true)
    }
}

/// The common case, without allocation: unsigned numbers between spaces, tabs or single commas.
fn plain_numbers<T: From<u64>>(line: &[u8], vector: &mut Vec<T>) -> Option<()> {
    let mut rest = line.trim_ascii();
    while !rest.is_empty() {
        let length = rest.iter().position(|byte| !byte.is_ascii_digit()).unwrap_or(rest.len());
        let (digits, after) = rest.split_at(length);
        let value = digits.iter().try_fold(0u64, |value, digit| {
            value.checked_mul(10)?.checked_add((digit - b'0').into())
        })?;
        vector.push((length > 0).then(|| value.into())?);
        rest = after.strip_prefix(b",").unwrap_or(after).trim_ascii_start();
    }
    Some(())
}

trait Lines {
    /// Puts the next line in `line`, if there is one. The outer error is that of `out`.
    fn read(&mut self, line: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<Result<bool>>;
}

impl Lines for std::slice::Iter<'_, String> {
    fn read(&mut self, line: &mut Vec<u8>, _out: &mut dyn Write) -> io::Result<Result<bool>> {
        Ok(Ok(self.next().map(|argument| argument.as_bytes().clone_into(line)).is_some()))
    }
}

/// Standard input in constant memory, with any line ends, and UTF-16 turned into UTF-8.
struct InputLines {
    reader: BufReader<Box<dyn Read>>,
    follows_return: bool,
}

impl InputLines {
    fn new() -> Self {
        let decoded = DecodeReaderBytesBuilder::new()
            .utf8_passthru(true)
            .strip_bom(true)
            .build(io::stdin().lock());
        Self { reader: BufReader::with_capacity(1 << 16, Box::new(decoded)), follows_return: false }
    }
}

impl Lines for InputLines {
    fn read(&mut self, line: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<Result<bool>> {
        line.clear();
        while line.len() <= MAX_LINE_BYTES {
            // Whoever writes the next line may be waiting for the last answer.
            if self.reader.buffer().is_empty() {
                out.flush()?;
            }
            let bytes = match self.reader.fill_buf() {
                Ok([]) => return Ok(Ok(!line.is_empty())),
                Ok(bytes) => bytes,
                Err(error) => {
                    return Ok(Err(Failure::bad_input(format!(
                        "cannot read standard input: {error}"
                    ))));
                }
            };
            let start = usize::from(std::mem::take(&mut self.follows_return) && bytes[0] == b'\n');
            let end = memchr::memchr2(b'\n', b'\r', &bytes[start..]).map(|length| start + length);
            line.extend(&bytes[start..end.unwrap_or(bytes.len())]);
            self.follows_return = end.is_some_and(|end| bytes[end] == b'\r');
            let used = end.map_or(bytes.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() {
                return Ok(Ok(true));
            }
        }
        Ok(Err(Failure::bad_input(format!(
            "it is longer than the limit of {} MiB",
            MAX_LINE_BYTES >> 20
        ))))
    }
}
