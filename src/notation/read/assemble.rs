//! From the text of the entries to a matrix.

use super::entries::{MAX_ENTRIES, too_many};
use super::facts::Facts;
use super::grammar::Parser;
use super::text::span_in;
use super::{Reader, doubts, packed};
use crate::error::{Error, Result};
use crate::matrix::check_size;
use crate::symbolic::{Cell, Spaces, SymbolicMatrix};

/// Reads `text` from `start` to its end.
pub(super) fn read(
    text: &str,
    start: usize,
    spaces: Spaces,
    reader: &Reader,
    facts: &mut Facts,
) -> Result<SymbolicMatrix> {
    if text.len() > 2 * MAX_ENTRIES && least_entries(text) > MAX_ENTRIES {
        return Err(too_many());
    }
    let mut parser = Parser::new(text, start, spaces, reader, facts);
    let factor = parser.leading_factor();
    factor.iter().try_for_each(|factor| parser.check_names(factor))?;
    let top = parser.list(None)?;
    let Parser { mut entries, is_padded, whole, flat_doubt, .. } = parser;
    let in_part = whole.filter(|(count, _)| *count < entries.len()).map(|(_, operator)| operator);
    let is_beside = top.inner.count > 1 && top.is_one_line();
    if let Some(operator) =
        in_part.or(factor.as_ref().filter(|_| is_beside).map(|factor| factor.span.clone()))
    {
        return Err(Error::invalid("this may be meant for some of the rows only; write those out")
            .at(operator));
    }

    let is_table = top.inner.count == 0;
    // The text and LaTeX's `\left(` each wrap the matrix in one more list.
    let is_wrapped = top.holds_one_list();
    let list = top.unwrapped(|_| true);
    let list =
        if is_wrapped { list.unwrapped(|only| only.first_semicolon.is_some()) } else { list };
    let mut shape = list.rows(text, is_table, facts).and_then(|rows| rows.shape());

    let written = &text[list.span.clone()];
    let padded = is_padded.then(|| doubts::padded_number(written)).flatten();
    let is_packed = reader.packed
        || ((padded.is_some() || (shape.is_ok() && facts.shape.is_none()))
            && packed::is_meant(
                text,
                written,
                shape.as_ref().ok().copied(),
                padded,
                reader.modulus.or(facts.modulus),
                facts,
            )?);
    if is_packed {
        drop(entries);
        let rows;
        (entries, rows) = packed::unpack(text, span_in(text, written))?;
        shape = rows.shape();
    }
    let (rows, columns) = shape?;
    let (rows, columns) =
        facts.shape.as_ref().map_or(Ok((rows, columns)), |shape| shape.fit(rows, columns))?;
    if entries.len() == 0 && columns == 0 {
        return Err(Error::invalid("the matrix is empty: the input has no entries"));
    }
    check_size(rows, columns, size_of::<Cell>() as u64)?;
    factor.iter().try_for_each(|factor| entries.scale(factor))?;
    entries.cells.shrink_to_fit();
    let matrix = SymbolicMatrix::new(rows, columns, entries.cells);
    if is_table && !is_packed {
        doubts::doubt_table(written, &list, &matrix, facts)?;
    }
    let is_flat =
        list.is_flat() && rows == 1 && columns > 1 && facts.shape.is_none() && !facts.transposed;
    flat_doubt.into_iter().filter(|_| is_flat).for_each(|doubt| facts.warn(doubt));
    Ok(if facts.transposed { matrix.transpose() } else { matrix })
}

/// The numbers that follow a separator at once, which is nearly always all of the entries.
fn least_entries(text: &str) -> usize {
    let starts = |pair: &&[u8]| {
        matches!(pair, [b' ' | b'\t' | b'\n' | b'\r' | b',' | b';' | b'[', b'0'..=b'9'])
    };
    text.as_bytes().windows(2).filter(starts).count()
}
