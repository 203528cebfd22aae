//! Tables that the grammar would read, but perhaps not as they were meant.

use itertools::Itertools;

use super::draft::{Draft, pattern};
use crate::error::{Error, Result};

/// Refuses a table without brackets that has empty cells between tabs, thousands separators or
/// rows of bits.
pub(super) fn refuse(draft: &Draft) -> Result<()> {
    let text = draft.text();
    if text.contains(['[', '(', '{']) {
        return Ok(());
    }
    let has_spaces = || text.contains([' ', '\u{a0}', '\u{202f}']);
    let thousands = "this may be a number with a thousands separator; write its digits together";
    let suspect = if text.contains('\t') && has_spaces() {
        pattern!("\\d[ \u{a0}\u{202f}]\\d{3}\t|\t-?\\d{1,3}[ \u{a0}\u{202f}]\\d{3}\\<")
            .find(text)
            .zip(Some(thousands))
    } else if text.contains(';') && text.contains('.') {
        pattern!(r"[1-9]\d*\.\d{3};\d|\d;-?[1-9]\d*\.\d{3}\<").find(text).zip(Some(thousands))
    } else if text.trim().bytes().all(|byte| matches!(byte, b'0' | b'1' | b'\r' | b'\n')) {
        pattern!(r"^0[01]+")
            .find(text)
            .zip(Some("this may be a row of bits; put spaces between its entries"))
    } else {
        None
    };
    if let Some((found, message)) = suspect {
        return Err(Error::invalid(message).at(found.range()));
    }
    if text.contains('\t') { refuse_empty_cells(draft) } else { Ok(()) }
}

/// Tabs that only indent or align leave the same cells empty in every row.
fn refuse_empty_cells(draft: &Draft) -> Result<()> {
    let filled = |line: &std::ops::Range<usize>| {
        draft.text()[line.clone()].split('\t').positions(|cell| !cell.trim().is_empty())
    };
    let mut rows = draft.lines_from(0).filter(|line| filled(line).nth(1).is_some());
    let first: Vec<usize> = rows.next().iter().flat_map(filled).collect();
    match rows.find(|line| filled(line).zip(&first).any(|(own, other)| own != *other)) {
        Some(line) => Err(Error::invalid(
            "between the tabs, this row has other cells empty than the first; write 0 for zero",
        )
        .at(line)),
        None => Ok(()),
    }
}
