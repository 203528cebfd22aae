//! What systems print around a matrix: comments, prompts, frames and the name of the ring.

use super::draft::{Draft, Facts, Shape, dimension, pattern};
use crate::error::{Error, Result};
use crate::symbolic::{Scanner, Spaces, is_line_end};

pub(super) fn blank_comments(draft: &mut Draft) -> Result<()> {
    if let Some(found) = pattern!(r"^# type: (diagonal|sparse|permutation).*").find(draft.text()) {
        return Err(Error::invalid("Octave stores only part of this matrix; save full(A) instead")
            .at(found.range()));
    }
    let has_latex_rows = super::latex::is_latex(draft.text());
    let mut position = 0;
    while let Some(found) =
        pattern!(r"/\*(?s:.)*?\*/|\(\*(?s:.)*?\*\)|#|%|//|\\\\").find_at(draft.text(), position)
    {
        let (marker, text) = (found.as_str(), draft.text());
        position = found.end();
        if marker.len() > 2 {
            draft.blank(found.range());
            continue;
        }
        if marker == r"\\" && has_latex_rows {
            continue;
        }
        let line = draft.line_from(found.start());
        let body = &text[found.end()..line.end];
        let starts_line = text[..found.start()]
            .trim_end_matches([' ', '\t', '"'])
            .chars()
            .next_back()
            .is_none_or(is_line_end);
        let follows_digit = text[..found.start()].ends_with(|last: char| last.is_ascii_digit());
        let is_comment = match marker {
            "#" => !pattern!(r"\A(N/A|REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|#{2,}[,;\t])")
                .is_match(body),
            "%" if follows_digit || pattern!(r"\A\d+\h*=").is_match(body) => false,
            // `5 % 3` and `1//2` are arithmetic, which the grammar must see in order to refuse.
            _ => starts_line || !pattern!(r"\A\h*[-(0-9][^A-Za-z]*\z").is_match(body),
        };
        position = line.end;
        if is_comment {
            // A spreadsheet quotes a comment that has a comma in it.
            let quoted = starts_line && text[..line.start].ends_with('"');
            draft.blank(line.start - usize::from(quoted)..line.end);
        }
    }
    Ok(())
}

/// Notes each modulus. A ring becomes the name `ZZ`; a reduction after the matrix is blanked.
pub(super) fn take_moduli(draft: &mut Draft, facts: &mut Facts) -> Result<()> {
    let ring = pattern!(
        r"\<(Zmod|ZmodnZ|Integers|IntegerRing|IntegerModRing|ResidueClassRing|GF)\h*\(|\<residue_ring\(ZZ,|\<[Ii]ntegers\h+mod(ulo)?\h"
    );
    let reduction =
        pattern!(r"[\])}]\h*(\*\h*Mod\h*\(\h*1\h*,|\(mod\h|\\pmod\h*\{|(%|\\?b?mod)\h)");
    for (heads, kept, name) in [(ring, 0, "ZZ"), (reduction, 1, "")] {
        for head in draft.matches(heads) {
            let words = &draft.text()[head.start + kept..head.end];
            let is_field = words.starts_with("GF");
            let mut scanner = Scanner::at(draft.text(), head.end);
            let is_bracketed = words.contains(['(', '{']);
            let spaces = if is_bracketed { Spaces::Ignored } else { Spaces::Separate };
            let Ok(order) = scanner.expression(spaces) else { continue };
            if is_bracketed {
                scanner.skip_space();
                if !scanner.eat(&[')', '}']) {
                    continue;
                }
            }
            if is_field && order.to_string() != "2" {
                return Err(Error::invalid("a finite field other than GF(2) is not a ring Z/2^m")
                    .at(order.span));
            }
            facts.note_order(&order)?;
            draft.overwrite(head.start + kept..scanner.position, name);
        }
    }
    Ok(())
}

/// Blanks prompts, frames, rules and labels, and notes a shape or transposition at the end.
pub(super) fn blank_furniture(draft: &mut Draft, facts: &mut Facts) -> Result<()> {
    if draft.text().contains(">>>") {
        draft.replace(pattern!(r"^\.\.\. "), "");
    }
    const PROMPT: &str = r"^\h*(sage:|\.\.\.\.:|\.\.\.:|(\(\d+:\d+\) )?(gp |gap|julia|octave(:\d+)?)?>+|\?|(In|Out) ?\[\d+\](//\w+)?(:=|:|=)|```\w*)";
    draft.replace(pattern!(PROMPT), "");
    draft.replace(pattern!(r"^[\[\] |:+=─━┼├┤┬┴┌┐└┘-]*(--|==|─)[\[\] |:+=─━┼├┤┬┴┌┐└┘-]*$"), "");
    draft.replace(pattern!(r"[|│⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠]"), "");
    if let Some(found) =
        pattern!(r"^\h*(\[,([2-9]|\d\d+)\]|Columns? \d+( through \d+)?:?\h*$)").find(draft.text())
    {
        let message = "the matrix was printed in blocks of columns; print it on wider lines, or save it as CSV";
        return Err(Error::invalid(message).at(found.range()));
    }
    // Julia's mark for a zero stands further from its neighbours than a sign of multiplication.
    draft.replace(pattern!(r"^ ?⋅|  ⋅"), " 0");
    if pattern!(r"\[,1\]").is_match(draft.text()) {
        draft.replace(pattern!(r"\[,\d+\]|^\h*\[\d+,\]"), "");
    }
    draft.replace(pattern!(r"\*\h*One\h*\(\h*(ZZ|R)\h*\)"), "");
    for typed in draft.matches(pattern!(r"\<(U?Int\d*|BigInt|Float\d+|ZZ|R)\[")) {
        draft.blank(typed.start..typed.end - 1);
    }
    if let Some(found) = pattern!(r"[\])](~|'|\.T|\.transpose\(\))[ ;\t\r\n]*\z")
        .captures(draft.text())
        .and_then(|found| found.get(1))
    {
        facts.transposed = true;
        draft.blank(found.range());
    }
    if let Some(found) = pattern!(r"\.reshape\(\(?(\d+),\h*(\d+)\)?\)").captures(draft.text()) {
        let span = found.get_match().range();
        let [rows, columns] =
            [1, 2].map(|index| found[index].parse().and_then(|size| dimension(&size)));
        facts.shape =
            Some(Shape { rows: Some(rows?), columns: Some(columns?), span: span.clone() });
        draft.blank(span);
    }
    Ok(())
}
