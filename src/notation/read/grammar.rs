//! The one grammar: entries in nested lists, and the constructors that wrap them.

use std::ops::Range;

use super::draft::{Facts, Shape, dimension};
use super::shape::{Break, BreakKind, List, Parsed};
use crate::error::{Error, Result};
use crate::matrix::check_size;
use crate::symbolic::{Cell, Expr, Node, Scanner, Spaces, is_blank, is_line_end};

/// Parses `text` from `start` to its end.
pub(super) fn parse(text: &str, start: usize, spaces: Spaces, facts: &mut Facts) -> Result<Parsed> {
    let mut parser = Parser { scanner: Scanner::at(text, start), spaces, cells: Vec::new(), facts };
    let top = parser.list(None)?;
    Ok(Parsed { cells: parser.cells, top })
}

/// What a call does with its first argument.
#[derive(Clone, Copy, PartialEq)]
enum Call {
    /// `matrix(ring, rows, columns, entries)`.
    Constructor,
    /// `Mod(value, modulus)`.
    Residue,
    /// `np.uint64(value)`.
    Cast,
}

/// The kind of call that `text` starts with, and the length of its name.
fn call_at(text: &str) -> Option<(Call, usize)> {
    let length = text.find(|next: char| !next.is_ascii_alphanumeric() && next != '.')?;
    let call = match text[..length].rsplit('.').next()? {
        "matrix" | "Matrix" | "Mat" | "ImmutableMatrix" | "array" | "asarray" | "tensor"
        | "vector" | "Vector" => Call::Constructor,
        "Mod" | "mod" | "ZmodnZObj" => Call::Residue,
        "int8" | "int16" | "int32" | "int64" | "uint8" | "uint16" | "uint32" | "uint64"
        | "float64" => Call::Cast,
        _ => return None,
    };
    text[length..].starts_with(['(', '[']).then_some((call, length))
}

pub(super) fn starts_with_call(text: &str) -> bool {
    call_at(text).is_some()
}

fn closer(opener: char) -> char {
    match opener {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

/// The common case, without building an expression: digits that no operator follows.
/// Returns the text after them too.
#[inline(always)]
fn plain_number(text: &[u8], spaces: Spaces) -> Option<(Cell, &[u8])> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    let (mut rest, mut value) = (digits, 0u64);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        (rest, value) = (after, value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')));
    }
    let largest = b"18446744073709551615";
    let length = digits.len() - rest.len();
    let fits =
        length < largest.len() || (length == largest.len() && digits[..length] <= largest[..]);
    let is_whole = matches!(
        (rest, spaces),
        ([b',' | b';' | b']', ..], _)
            | (
                [b'\n' | b'\r' | b'\t', ..]
                    | [b' ', b'0'..=b'9', ..]
                    | [b' ', b'-', b'0'..=b'9', ..],
                Spaces::Separate
            )
    );
    let cell = if digits.len() < text.len() { Cell::Minus(value) } else { Cell::Plus(value) };
    (length > 0 && fits && is_whole).then_some((cell, rest))
}

/// What stands between two items.
#[derive(Default)]
struct Gap {
    span: Range<usize>,
    /// The first comma or semicolon.
    delimiter: Option<char>,
    has_line_end: bool,
    /// A delimiter that follows another, or starts a line.
    empty_cell: Option<usize>,
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    spaces: Spaces,
    cells: Vec<Cell>,
    facts: &'a mut Facts,
}

impl Parser<'_> {
    /// The items up to `close`, or to the end of the text.
    fn list(&mut self, close: Option<char>) -> Result<List> {
        let mut list = List::new(self.scanner.position, self.cells.len());
        let mut row_delimiter = None;
        let mut is_first = true;
        loop {
            let gap = self.gap();
            match self.scanner.peek() {
                next if next == close => break,
                None | Some(']' | '}' | ')') => {
                    let expected = close.map_or("an entry".into(), |close| format!("`{close}`"));
                    return Err(self.scanner.unexpected(&expected));
                }
                _ => {}
            }
            let empty_cell =
                gap.empty_cell.or((is_first && !gap.has_line_end && gap.delimiter.is_some())
                    .then_some(gap.span.start));
            if let Some(place) = empty_cell {
                return Err(
                    Error::invalid("this cell is empty; write 0 for zero").at(place..place + 1)
                );
            }
            if !is_first {
                self.separate(&mut list, &gap, &mut row_delimiter)?;
            }
            is_first = false;
            let start = self.scanner.position;
            match self.item(close == Some(']'))? {
                Some(inner) => list.lists.push(inner),
                None => _ = list.first_entry.get_or_insert(start..self.scanner.position),
            }
            if let Some(uses_commas) = row_delimiter {
                self.more_plain_numbers(uses_commas);
            }
        }
        self.scanner.position += close.map_or(0, char::len_utf8);
        list.span.end = self.scanner.position;
        list.cells.end = self.cells.len();
        Ok(list)
    }

    fn gap(&mut self) -> Gap {
        let start = self.scanner.position;
        let mut gap = Gap::default();
        while let Some(next) = self.scanner.peek() {
            match next {
                ' ' => {}
                ',' | ';' if gap.delimiter.is_some() || gap.has_line_end => {
                    gap.empty_cell.get_or_insert(self.scanner.position);
                }
                ',' | ';' => gap.delimiter = Some(next),
                _ if next.is_ascii_graphic() => break,
                // Empty cells that only pad a line are no error.
                _ if is_line_end(next) => (gap.has_line_end, gap.empty_cell) = (true, None),
                _ if is_blank(next) => {}
                _ => break,
            }
            self.scanner.position += next.len_utf8();
        }
        gap.span = start..self.scanner.position;
        gap
    }

    /// Records a gap between two items. `row_delimiter` is whether this row uses commas.
    fn separate(
        &mut self,
        list: &mut List,
        gap: &Gap,
        row_delimiter: &mut Option<bool>,
    ) -> Result<()> {
        let kind = match (gap.delimiter, gap.has_line_end) {
            (Some(';'), false) => BreakKind::Semicolon,
            (Some(','), true) => BreakKind::LineAfterComma,
            (_, true) => BreakKind::Line,
            (delimiter, false) if !list.lists.is_empty() => {
                list.has_wide_rows |= delimiter.is_none();
                return Ok(());
            }
            (None, false) if gap.span.is_empty() || self.spaces == Spaces::Ignored => {
                return Err(self.scanner.unexpected("a separator or an operator"));
            }
            (delimiter, false) => {
                list.has_commas |= delimiter.is_some();
                list.has_wide_rows = true;
                if *row_delimiter.get_or_insert(delimiter.is_some()) == delimiter.is_some() {
                    return Ok(());
                }
                // A stray sign is the likelier cause, and has its own message.
                self.item(false)?;
                let message =
                    "this row separates entries by both commas and spaces; use one of them";
                return Err(Error::invalid(message).at(gap.span.clone()));
            }
        };
        *row_delimiter = None;
        check_size(1, self.cells.len(), size_of::<Cell>() as u64)?;
        list.breaks.push(Break { kind, cell: self.cells.len(), position: gap.span.end });
        Ok(())
    }

    /// Parses a list and returns it, or parses an entry and stores it.
    fn item(&mut self, in_square_brackets: bool) -> Result<Option<List>> {
        let rest = self.scanner.rest();
        if let Some((cell, after)) = plain_number(rest.as_bytes(), self.spaces) {
            self.scanner.position += rest.len() - after.len();
            self.cells.push(cell);
            return Ok(None);
        }
        match self.scanner.peek() {
            Some('[' | '{') => return self.nested().map(Some),
            Some('(') => {
                if let Some(tuple) = self.tuple(in_square_brackets) {
                    return Ok(Some(tuple));
                }
                self.entry(self.spaces)?;
            }
            Some('"' | '\'' | '“' | '‘') => {
                self.scanner.position = self.scanner.here().end;
                self.entry(Spaces::Ignored)?;
                self.scanner.take_while(is_blank);
                if !self.scanner.eat(&['"', '\'', '”', '’']) {
                    return Err(self.scanner.unexpected("the end of the quoted entry"));
                }
            }
            // GAP displays zero as a dot.
            Some('.') if rest[1..].chars().next().is_none_or(char::is_whitespace) => {
                self.scanner.position += 1;
                self.cells.push(Cell::Plus(0));
            }
            _ => match call_at(rest) {
                Some((call, length)) => return self.call(call, length),
                None => self.entry(self.spaces)?,
            },
        }
        Ok(None)
    }

    /// Takes the plain numbers that follow with this row's own separator, which needs no record.
    fn more_plain_numbers(&mut self, uses_commas: bool) {
        let mut rest = self.scanner.rest().as_bytes();
        while let ([b',', b' ', entry @ ..] | [b',', entry @ ..], true)
        | ([b' ' | b'\t', entry @ ..], false) = (rest, uses_commas)
            && let Some((cell, after)) = plain_number(entry, self.spaces)
        {
            self.cells.push(cell);
            rest = after;
        }
        self.scanner.position = self.scanner.text.len() - rest.len();
    }

    fn entry(&mut self, spaces: Spaces) -> Result<()> {
        let expr = self.scanner.expression(spaces)?;
        if let Some(name) = expr.find_variable(&|name| !matches!(name, "m" | "t" | "k")) {
            let message = if self.scanner.rest().trim_start().starts_with(['=', ':'])
                && !self.cells.is_empty()
            {
                "a second definition starts here; give one matrix".into()
            } else {
                format!("unknown name `{name}`; entries may use only m, t and k")
            };
            return Err(Error::invalid(message).at(name.span.clone()));
        }
        self.cells.push(expr.into());
        Ok(())
    }

    fn nested(&mut self) -> Result<List> {
        self.scanner.enter()?;
        let close = self.scanner.peek().map(closer);
        self.scanner.position += 1;
        let list = self.list(close)?;
        self.scanner.leave();
        Ok(list)
    }

    /// A list in round brackets, unless they enclose an expression.
    fn tuple(&mut self, in_square_brackets: bool) -> Option<List> {
        let (scanner, count) = (self.scanner.clone(), self.cells.len());
        let list = self.nested().ok().filter(|list| {
            let continues =
                self.scanner.rest().trim_start_matches(' ').starts_with(['*', '^', '+', '-']);
            let is_several = list.cells.len() > 1 && (list.has_commas || !in_square_brackets);
            !continues && (is_several || !list.lists.is_empty())
        });
        if list.is_none() {
            self.scanner = scanner;
            self.cells.truncate(count);
        }
        list
    }

    fn call(&mut self, call: Call, name_length: usize) -> Result<Option<List>> {
        let start = self.scanner.position;
        self.scanner.enter()?;
        self.scanner.position += name_length;
        let close = self.scanner.peek().map_or(')', closer);
        self.scanner.position += 1;
        self.scanner.skip_space();
        let value = match call {
            Call::Constructor => Some(self.constructor_arguments(start)?),
            Call::Residue | Call::Cast => self.item(false)?,
        };
        if call == Call::Residue {
            self.expect(',')?;
            let order = self.scanner.expression(Spaces::Ignored)?;
            self.facts.note_order(&order)?;
        }
        self.expect(close)?;
        self.scanner.leave();
        Ok(value)
    }

    /// The entries among a constructor's arguments. Numbers before them are dimensions.
    fn constructor_arguments(&mut self, start: usize) -> Result<List> {
        let name = &self.scanner.text[start..self.scanner.position];
        let (mut entries, mut sizes) = (None, Vec::new());
        while !matches!(self.scanner.peek(), None | Some(')')) {
            if entries.is_none() && self.scanner.rest().starts_with(['[', '{', '(']) {
                entries = Some(self.nested()?);
            } else if let Some(size) = self.scalar_argument(entries.is_some())? {
                sizes.push(size);
            }
            self.scanner.skip_space();
            if !self.scanner.eat(&[',']) {
                break;
            }
            self.scanner.skip_space();
        }
        let span = start..self.scanner.position;
        let mut scalars = List::new(start, self.cells.len());
        let (rows, columns) = match (&sizes[..], &entries) {
            ([], Some(_)) => (None, None),
            ([entry], None) if name.starts_with("Mat(") => {
                self.cells.push(entry.clone().into());
                scalars.cells.end += 1;
                return Ok(scalars);
            }
            ([rows, columns], _) => (Some(dimension(rows)?), Some(dimension(columns)?)),
            // One number counts the rows in Sage's `matrix`, and the columns in Magma's `Matrix`.
            ([rows], Some(_)) if name.starts_with('m') => (Some(dimension(rows)?), None),
            ([side], Some(list)) if dimension(side)?.checked_pow(2) == Some(list.cells.len()) => {
                (Some(dimension(side)?), None)
            }
            _ => return Err(Error::invalid(
                "give this constructor a list of rows, or both dimensions and a list of entries",
            )
            .at(span)),
        };
        if rows.is_some() {
            self.facts.shape = Some(Shape { rows, columns, span });
        }
        Ok(entries.unwrap_or(scalars))
    }

    /// A dimension, or `None` for a ring or an option that does not change the entries.
    fn scalar_argument(&mut self, follows_entries: bool) -> Result<Option<Expr>> {
        let argument = self.scanner.expression(Spaces::Ignored)?;
        self.scanner.skip_space();
        let unknown =
            || Error::invalid("this argument is not understood").at(argument.span.clone());
        match &argument.node {
            Node::Variable(name) if self.scanner.eat(&['=']) => {
                if !matches!(name.as_str(), "dtype" | "sparse" | "immutable") {
                    return Err(unknown());
                }
                self.scanner.take_while(|next| !matches!(next, ',' | ')'));
            }
            _ if follows_entries => return Err(unknown()),
            Node::Variable(_) if self.scanner.rest().starts_with("()") => {
                self.scanner.position += 2
            }
            Node::Variable(_) => {}
            _ => return Ok(Some(argument)),
        }
        Ok(None)
    }

    fn expect(&mut self, wanted: char) -> Result<()> {
        self.scanner.skip_space();
        if self.scanner.eat(&[wanted]) {
            Ok(())
        } else {
            Err(self.scanner.unexpected(&format!("`{wanted}`")))
        }
    }
}
