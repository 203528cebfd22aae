//! What stands before the entries: titles, headers, assignments and a column of row labels.

use std::ops::Range;

use super::draft::{Draft, Facts, Shape, dimension, pattern};
use super::grammar::starts_with_call;
use crate::error::{Error, Result};
use crate::symbolic::{Expr, Scanner, Spaces, is_blank};

const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// Blanks everything before the first entry.
pub(super) fn skip(draft: &mut Draft, facts: &mut Facts) -> Result<()> {
    let mut position = 0;
    let mut header = None;
    let mut line = 0..0;
    loop {
        // One line may hold many assignments, and its end is sought only once.
        line = match position < line.end
            && !draft.text()[position..line.end].trim_start().is_empty()
        {
            true => position..line.end,
            false => draft.lines_from(position).next().unwrap_or_default(),
        };
        if line.is_empty() {
            break;
        }
        let text = &draft.text()[line.clone()];
        if let Some(end) = assignment(draft, line.clone(), facts)? {
            (position, header) = (end, None);
        } else if text
            .trim_matches(|next| is_blank(next) || matches!(next, ',' | ';' | '"'))
            .is_empty()
        {
            position = line.end;
        } else if (announces_shape(text, line.clone(), facts)? || is_heading(text))
            && draft.lines_from(line.end).next().is_some()
        {
            (position, header) = (line.end, Some(line.clone()));
        } else {
            break;
        }
    }
    if let Some(header) = header {
        apply_header(draft, header)?;
    }
    draft.blank(0..position);
    Ok(())
}

/// Blanks the empty first columns that a spreadsheet leaves when a table starts further right.
pub(super) fn blank_margin(draft: &mut Draft) -> Result<()> {
    let margin = |line: &Range<usize>| {
        let text = &draft.text()[line.clone()];
        let rest = text.trim_start_matches([',', ';']);
        (!rest.trim().is_empty()).then_some(line.start..line.end - rest.len())
    };
    let Some(first) =
        draft.lines_from(0).find_map(|line| margin(&line)).filter(|first| !first.is_empty())
    else {
        return Ok(());
    };
    let margins: Vec<Range<usize>> = draft.lines_from(0).filter_map(|line| margin(&line)).collect();
    if margins.iter().any(|other| other.len() != first.len()) {
        return Err(Error::invalid(
            "this cell is empty; write 0 for zero, or remove a header of numbers",
        )
        .at(first));
    }
    margins.into_iter().for_each(|span| draft.blank(span));
    Ok(())
}

/// The end of an assignment's left side or, if it sets a parameter or a ring, of the whole of it.
fn assignment(draft: &Draft, line: Range<usize>, facts: &mut Facts) -> Result<Option<usize>> {
    let left_side =
        pattern!(r"\A\h*(%\d+|[A-Za-z_\\][0-9A-Za-z_{}\\]*)\h*(:=|=|<-)(\h*ZZ\h*(;|$))?");
    let Some(found) = left_side.captures(&draft.text()[line.clone()]) else { return Ok(None) };
    let (name, end) = (&found[1], line.start + found[0].len());
    facts.name = Some(name.into());
    let mut scanner = Scanner::at(&draft.text()[..line.end], end);
    let value = match name {
        "m" | "t" | "q" | "n" => scanner.expression(Spaces::Separate).ok(),
        _ => None,
    };
    scanner.skip_space();
    let Some(value) = value.filter(|value| value.find_variable(&|_| true).is_none()) else {
        return Ok(Some(end));
    };
    if !scanner.eat(&[';', ',']) && scanner.peek().is_some() {
        return Ok(Some(end));
    }
    match name {
        "m" => facts.note_exponent(&value)?,
        "q" => facts.note_order(&value)?,
        "t" => facts.note_magnitude(&value)?,
        _ => {}
    }
    Ok(Some(scanner.position))
}

/// Notes the dimensions in a line such as `2×3 Matrix{Int64}:`.
fn announces_shape(text: &str, span: Range<usize>, facts: &mut Facts) -> Result<bool> {
    let Some(found) = pattern!(r"\A\h*(\d+)\h?[x×]\h?(\d+)\h+[A-Za-z]{3}").captures(text) else {
        return Ok(false);
    };
    let [rows, columns] =
        [1, 2].map(|index| found[index].parse().and_then(|size| dimension(&size)));
    facts.shape = Some(Shape { rows: Some(rows?), columns: Some(columns?), span });
    Ok(true)
}

fn cells(line: &str) -> Vec<&str> {
    let unquoted = |cell| {
        str::trim_matches(cell, |next| is_blank(next) || matches!(next, '"' | '\'' | '“' | '”'))
    };
    if line.contains(DELIMITERS) {
        line.split(DELIMITERS).map(unquoted).collect()
    } else {
        line.split_whitespace().map(unquoted).collect()
    }
}

/// Whether a line is words. A row with one mistyped entry is not: dropping it would change the code.
fn is_heading(line: &str) -> bool {
    if starts_with_call(line.trim_start())
        || pattern!(r"\A\h*[\[{(]|[\[{]\h*([-0-9\[{(]|$)").is_match(line)
    {
        return false;
    }
    let is_value = |cell: &str| {
        pattern!(r"\A(nan|NaN|NAN|[Ii]nf|NA|#?N/A|None|null|NULL|[Tt]rue|TRUE|[Ff]alse|FALSE)\z")
            .is_match(cell)
            || (cell.parse::<Expr>().is_ok()
                && (cell.contains(['^', '*'])
                    || !cell.starts_with(char::is_alphabetic)
                        && cell.contains(|next: char| next.is_ascii_digit())))
            || pattern!(r"\A([-+−]?[0-9.]|-[A-Za-z]\z|[A-Za-z]\h*[-+]\h*[0-9A-Za-z]\<)")
                .is_match(cell)
    };
    let is_word = |cell: &str| {
        cell.contains(char::is_alphabetic)
            && !is_value(cell)
            && !pattern!(r"\A([-+]?[mtk]|[-+mtk0-9 ]*[()][-+*^mtk0-9() ]*)\z").is_match(cell)
    };
    let cells = cells(line);
    let words = cells.iter().filter(|cell| is_word(cell)).count();
    let values = cells.iter().filter(|cell| is_value(cell)).count();
    if values == 0 {
        return words > 0;
    }
    let is_prose = pattern!(r"[A-Za-z]{3,}\h+[^ ]").is_match(line) && !is_value(cells[0]);
    let is_capitalised = line.trim_start().starts_with(char::is_uppercase);
    is_prose && (words > values || (words == values && is_capitalised))
}

/// Holds the header against the rows, and blanks a first column of labels, as data frames have.
fn apply_header(draft: &mut Draft, header: Range<usize>) -> Result<()> {
    let text = draft.text();
    let names = cells(&text[header.clone()]);
    let rows: Vec<Range<usize>> = draft.lines_from(header.end).collect();
    let width = rows.first().map_or(0, |row| cells(&text[row.clone()]).len());
    let counts_from = |first: usize| {
        rows.iter().zip(first..).all(|(row, label)| {
            cells(&text[row.clone()]).first() == Some(&label.to_string().as_str())
        })
    };
    // A title of a few words has none of these marks.
    let line = &text[header.clone()];
    let is_header = line.starts_with("  ")
        || (names.len() > 1 && (line.starts_with('"') || line.contains(DELIMITERS)));
    if is_header && names.len() + 1 == width && rows.len() > 1 && (counts_from(0) || counts_from(1))
    {
        let message = "the header has no name for the first column, which may be row numbers; remove them or the header";
        return Err(Error::invalid(message).at(header));
    }
    let ends_empty = |row: &Range<usize>| cells(&text[row.clone()]).last() == Some(&"");
    if names.len() == width && !ends_empty(&header) && rows.iter().all(ends_empty) {
        return Err(
            Error::invalid("the last column of the header is empty; write 0 for zero").at(header)
        );
    }
    let has_labels = names.len() == width
        && width > 1
        && matches!(
            names[0].to_lowercase().as_str(),
            "" | "index" | "id" | "row" | "no" | "no." | "unnamed: 0"
        )
        && names[1..].iter().all(|name| !name.is_empty());
    if has_labels {
        let label = |row: &Range<usize>| {
            pattern!(r"\A([^,;\t]*[,;\t]| *[^ ]+)")
                .find(&text[row.clone()])
                .map(|found| row.start..row.start + found.end())
        };
        let labels: Vec<Range<usize>> = rows.iter().filter_map(label).collect();
        labels.into_iter().for_each(|span| draft.blank(span));
    }
    Ok(())
}
