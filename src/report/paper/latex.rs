//! The paper's items in LaTeX, for text mode with `amsmath`. All text here is the library's own.

use itertools::Itertools;

use super::{differing, footnote, rulings};
use crate::paper::{Grid, PaperClaim, PaperItem};

/// What stands for each sign of a formula, in the order in which they are replaced.
const SIGNS: &[(&str, &str)] = &[
    ("{", r"\{"),
    ("}", r"\}"),
    ("<=", r"\le"),
    (">=", r"\ge"),
    ("*", r" \cdot "),
    (" mod ", r" \bmod "),
    ("d+", "d_+"),
    ("_lin", r"_{\mathrm{lin}}"),
];

/// A heading, a table and the notes below it. Nothing floats, so it stays where it is pasted.
pub(super) fn item(item: &PaperItem) -> String {
    let name = item.id[..1].to_uppercase() + &item.id[1..].replace('-', " ");
    let name = name.replace("theorem", "Theorem").replace("corollary", "Corollary");
    let heading = format!("\\textbf{{{name}:}} {}", prose(item.title));
    let (table, notes) = match item.grid() {
        Some(grid) => {
            let note = |claim| format!("$^*$ {}", prose(&footnote(claim)));
            (bounds(&grid), differing(item).map(note).collect_vec())
        }
        None => {
            let note = |(verdict, file, title): (_, &str, String)| {
                format!("{}: {verdict} (\\texttt{{{}}})", prose(&title), file.replace('_', r"\_"))
            };
            (comparison(&item.claims), rulings(item).into_iter().map(note).collect_vec())
        }
    };
    let paragraphs = [heading, table].into_iter().chain(notes);
    let body = paragraphs.format("\n\\par\\nopagebreak\\smallskip\n");
    format!("\\begin{{flushleft}}\n{body}\n\\end{{flushleft}}")
}

/// One of the paper's tables, with the computed values.
fn bounds(grid: &Grid) -> String {
    let cell = |claim: &PaperClaim| match claim.agrees {
        true => claim.computed.clone(),
        false => format!("\\textbf{{{}}}$^*$", claim.computed),
    };
    let row = |(order, claims): &(u32, &[PaperClaim])| {
        format!("{order} & {}", claims.iter().map(cell).join(" & "))
    };
    let header = grid.header.iter().map(|name| prose(name)).join(" & ");
    tabular(&format!("|{}", "c|".repeat(grid.header.len())), &header, grid.rows.iter().map(row))
}

fn comparison(claims: &[PaperClaim]) -> String {
    let row = |claim: &PaperClaim| {
        let range = claim.range.iter().map(|range| format!("; checked on {range}")).join("");
        let cells = [&claim.subject, &claim.printed, &format!("{}{range}", claim.computed)];
        let verdict = if claim.agrees { "agrees" } else { r"\textbf{differs}" };
        format!(
            "{} & {verdict}",
            cells.map(|text| format!("\\raggedright {}", prose(text))).join(" & ")
        )
    };
    let columns = r"@{}p{0.17\linewidth}p{0.25\linewidth}p{0.35\linewidth}l@{}";
    tabular(columns, "subject & printed & computed & verdict", claims.iter().map(row))
}

fn tabular(columns: &str, header: &str, rows: impl Iterator<Item = String>) -> String {
    let rows = rows.map(|row| format!("  {row} \\\\\n")).join("");
    format!(
        "\\begin{{tabular}}{{{columns}}}\n  \\hline\n  {header} \\\\ \\hline\n{rows}  \\hline\n\\end{{tabular}}"
    )
}

/// A sentence in which each run of symbols, up to a punctuation mark, becomes one formula.
fn prose(sentence: &str) -> String {
    let mut pieces = Vec::new();
    let mut run = Vec::new();
    let mut terms = terms(sentence).peekable();
    while let Some(term) = terms.next() {
        // The article is the one word of a single letter, and no article stands before "times".
        let is_article = term == "a" && terms.peek() != Some(&"times");
        let bare = term.trim_end_matches([',', ':', ';']);
        if is_article || is_word(bare) {
            pieces.extend([formula(&run.drain(..).join(" ")), term.into()]);
        } else {
            run.push(bare);
            if bare != term || terms.peek().is_none() {
                pieces.push(formula(&run.drain(..).join(" ")) + &term[bare.len()..]);
            }
        }
    }
    pieces.into_iter().filter(|piece| !piece.is_empty()).join(" ")
}

/// Splits at the spaces outside brackets.
fn terms(sentence: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0u32;
    sentence.split(move |next| {
        match next {
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        next == ' ' && depth == 0
    })
}

fn is_word(term: &str) -> bool {
    let has_syllable =
        term.chars().tuple_windows().any(|(a, b)| a.is_alphabetic() && b.is_alphabetic());
    let is_label = term.ends_with(')') && !term.contains('(');
    is_label || (has_syllable && term != "mod" && !term.contains('^'))
}

fn formula(text: &str) -> String {
    if text.chars().all(|next| next.is_ascii_digit()) {
        return text.into();
    }
    let signs =
        SIGNS.iter().fold(text.to_string(), |text, (sign, latex)| text.replace(sign, latex));
    format!("${}$", matrices(&scripts(&signs)))
}

/// Exponents go into braces, and the digits after a letter become its index: `Z8^2`, `y2`.
fn scripts(text: &str) -> String {
    let mut latex = String::new();
    // For each open bracket, whether it starts an exponent.
    let mut brackets = Vec::new();
    let mut rest = text.chars().peekable();
    while let Some(next) = rest.next() {
        match next {
            '(' => {
                let is_exponent = latex.ends_with('^');
                brackets.push(is_exponent);
                latex.push(if is_exponent { '{' } else { '(' });
            }
            ')' if brackets.pop() == Some(true) => latex.push('}'),
            _ if (next == '^' || next.is_alphabetic())
                && rest.peek().is_some_and(char::is_ascii_digit) =>
            {
                let digits: String = rest.peeking_take_while(char::is_ascii_digit).collect();
                latex += &match next {
                    '^' => format!("^{{{digits}}}"),
                    'Z' => format!("\\mathbf{{Z}}_{{{digits}}}"),
                    _ => format!("{next}_{{{digits}}}"),
                };
            }
            _ => latex.push(next),
        }
    }
    latex
}

/// `[1 5; 0 8]`.
fn matrices(text: &str) -> String {
    let Some((before, (rows, after))) =
        text.split_once('[').and_then(|(before, rest)| Some((before, rest.split_once(']')?)))
    else {
        return text.into();
    };
    let rows = rows.split("; ").map(|row| row.replace(' ', " & ")).join(r" \\ ");
    format!(
        "{before}\\left(\\begin{{smallmatrix}} {rows} \\end{{smallmatrix}}\\right){}",
        matrices(after)
    )
}
