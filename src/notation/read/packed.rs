//! Rows that are written as runs of digits, as codes over Z2, Z4 and Z8 usually are.

use std::ops::Range;

use super::entries::{Entries, MAX_ENTRIES, too_many};
use super::facts::Facts;
use super::shape::Rows;
use super::text::{is_digit, span_in};
use crate::error::{Error, Result};
use crate::ring::Modulus;
use crate::symbolic::Cell;

const FLAG: &str = "`--packed` reads each run of digits as a row";

fn is_between_runs(character: char) -> bool {
    character.is_whitespace() || ",;[](){}<>\"'“”‘’\u{feff}\u{1a}".contains(character)
}

fn runs(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_between_runs).filter(|run| !run.is_empty())
}

/// The rows in this part of the text, one for each run.
pub(super) fn unpack(text: &str, part: Range<usize>) -> Result<(Entries, Rows)> {
    let (mut entries, mut rows) = (Entries::default(), Rows::default());
    if text[part.clone()].bytes().filter(u8::is_ascii_digit).count() > MAX_ENTRIES {
        return Err(too_many());
    }
    for run in runs(&text[part]) {
        if !run.chars().all(is_digit) {
            return Err(Error::invalid("a packed row has only digits").at(span_in(text, run)));
        }
        run.bytes().try_for_each(|digit| entries.push(Cell::Plus((digit - b'0').into())))?;
        rows.push(run.len(), span_in(text, run).start);
    }
    Ok((entries, rows))
}

/// Whether packed rows are the only sensible meaning of `list`, a slice of `text`. If integers are
/// sensible too, they are kept, with a warning.
///
/// `shape` is that of the integers, if they have one. `padded` is the first with a leading zero.
pub(super) fn is_meant(
    text: &str,
    list: &str,
    shape: Option<(usize, usize)>,
    padded: Option<&str>,
    modulus: Option<Modulus>,
    facts: &mut Facts,
) -> Result<bool> {
    let is_column = shape.is_some_and(|(_, columns)| columns == 1);
    let is_grid = shape.is_some_and(|(rows, columns)| rows > 1 && columns > 1);
    if is_grid && padded.is_none() {
        return Ok(false);
    }
    let base = modulus.map_or(8, |modulus| 1 << modulus.exponent().min(3));
    let is_small = modulus.is_some_and(|modulus| modulus.exponent() <= 3);
    let is_below = |base: u32| runs(list).all(|run| run.chars().all(|digit| digit.is_digit(base)));
    let first = runs(list).next().unwrap_or_default();
    let (length, is_several) = (first.len(), runs(list).nth(1).is_some());
    let has_digits = length > 1 && is_below(base);
    let could_be = has_digits && runs(list).all(|run| run.len() == length);

    if let Some(number) = padded {
        let is_clear = match modulus {
            Some(_) => is_small && (length > 2 || (is_column && is_several)),
            None => length > 2 && is_several,
        };
        if could_be && is_clear && !is_grid {
            return Ok(true);
        }
        let is_bits = is_column && is_several && is_below(2) && !list.contains('[');
        if has_digits && ((is_clear && length > 2 && number.len() > 2) || is_bits) {
            let message = "this may be a row of bits or digits; put spaces between its entries, or write each row as one run and give `--packed`";
            return Err(Error::invalid(message).at(span_in(text, number)));
        }
        facts
            .warn(format!("`{number:.40}` has a leading zero, but is read as one integer; {FLAG}"));
        return Ok(false);
    }
    let is_bare_column = is_column && is_several && length > 3 && !list.contains(['[', ';']);
    if could_be && is_small && is_bare_column {
        facts.warn("the lines are read as packed rows, as by `--packed`; for one column of integers, write [a; b; …]");
        return Ok(true);
    }
    let is_unreduced = || {
        let bits =
            |run: &str| run.parse().map_or(run.len() as u32 * 3, |value: u64| value.max(1).ilog2());
        modulus.is_none_or(|modulus| runs(list).any(|run| bits(run) >= modulus.exponent()))
    };
    let is_suspect =
        if is_small { length > 2 || (is_column && is_several) } else { is_bare_column };
    if could_be && is_suspect && is_unreduced() {
        facts.warn(format!("`{first:.40}` is read as one integer; {FLAG}"));
    }
    Ok(false)
}
