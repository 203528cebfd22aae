//! Rows that are written as runs of digits, as codes over Z2, Z4 and Z8 usually are.

use super::entries::{Entries, MAX_ENTRIES, too_many};
use super::facts::Facts;
use super::shape::Rows;
use super::text::{is_digit, span_in};
use crate::error::{Error, Result};
use crate::ring::Modulus;
use crate::symbolic::Cell;

const FLAG: &str = "`--packed` reads each run of digits as a row";

/// A list of entries, looked at as runs of digits.
pub(super) struct Runs<'a> {
    pub(super) text: &'a str,
    /// A slice of `text`.
    pub(super) list: &'a str,
    /// The shape of the integers, if they have one.
    pub(super) shape: Option<(usize, usize)>,
    /// The first integer with a leading zero.
    pub(super) padded: Option<&'a str>,
}

impl<'a> Runs<'a> {
    fn iter(&self) -> impl Iterator<Item = &'a str> {
        let parts =
            |next: char| next.is_whitespace() || ",;[](){}<>\"'“”‘’\u{feff}\u{1a}".contains(next);
        self.list.split(parts).filter(|run| !run.is_empty())
    }

    fn has_base(&self, base: u32) -> bool {
        self.iter().all(|run| run.chars().all(|digit| digit.is_digit(base)))
    }

    /// Stores one row for each run, and returns their shape.
    pub(super) fn unpack(&self, entries: &mut Entries) -> Result<(usize, usize)> {
        if self.list.bytes().filter(u8::is_ascii_digit).count() > MAX_ENTRIES {
            return Err(too_many());
        }
        let mut rows = Rows::default();
        for run in self.iter() {
            if !run.chars().all(is_digit) {
                return Err(
                    Error::invalid("a packed row has only digits").at(span_in(self.text, run))
                );
            }
            run.bytes().try_for_each(|digit| entries.push(Cell::Plus((digit - b'0').into())))?;
            rows.push(run.len(), span_in(self.text, run).start);
        }
        rows.shape()
    }

    /// Whether packed rows are the only sensible meaning. If integers are sensible too, they are
    /// kept, with a warning.
    pub(super) fn are_rows(&self, modulus: Option<Modulus>, facts: &mut Facts) -> Result<bool> {
        let is_grid = self.shape.is_some_and(|(rows, columns)| rows > 1 && columns > 1);
        if self.padded.is_none() && (is_grid || self.shape.is_none() || facts.shape.is_some()) {
            return Ok(false);
        }
        let m = modulus.map(Modulus::exponent);
        let is_small_ring = m.is_some_and(|m| m <= 3);
        let is_column = self.shape.is_some_and(|(rows, columns)| rows > 1 && columns == 1);
        let first = self.iter().next().unwrap_or_default();
        let length = first.len();
        let has_digits = length > 1 && self.has_base(1 << m.unwrap_or(3).min(3));
        let could_be = has_digits && !is_grid && self.iter().all(|run| run.len() == length);
        // Two digits side by side are more likely a number than a row.
        let is_usual = is_small_ring && (length > 2 || is_column);

        if let Some(number) = self.padded {
            let is_clear = is_usual || (m.is_none() && length > 2 && self.iter().nth(1).is_some());
            if could_be && is_clear {
                return Ok(true);
            }
            let is_bits = is_column && self.has_base(2) && !self.list.contains(['[', ';']);
            if has_digits && (is_bits || (is_clear && length.min(number.len()) > 2)) {
                let message = "this may be a row of bits or digits; put spaces between its entries, \
                    or write each row as one run and give `--packed`";
                return Err(Error::invalid(message).at(span_in(self.text, number)));
            }
            facts.warn(format!(
                "`{number:.40}` has a leading zero, but is read as one integer; {FLAG}"
            ));
            return Ok(false);
        }
        let is_bare_column = could_be && is_column && length > 3 && !self.list.contains(['[', ';']);
        if is_bare_column && is_small_ring {
            facts.warn("the lines are read as packed rows, as by `--packed`; for one column of integers, write [a; b; …]");
            return Ok(true);
        }
        let is_reduced = |run: &str| {
            let bits = run.parse().map_or(run.len() as u32 * 3, |value: u64| value.max(1).ilog2());
            m.is_some_and(|m| bits < m)
        };
        if could_be && (is_usual || is_bare_column) && !self.iter().all(is_reduced) {
            facts.warn(format!("`{first:.40}` is read as one integer; {FLAG}"));
        }
        Ok(false)
    }
}
