//! LaTeX, rewritten in place to `[a, b; c, d]`.

use super::draft::{Draft, pattern};
use crate::symbolic::Spaces;

pub(super) fn is_latex(text: &str) -> bool {
    pattern!(r"\\begin\{|\\left|[0-9}]\h*&").is_match(text)
}

/// Returns what spaces mean in the result. Text that is not LaTeX stays as it is.
pub(super) fn translate(draft: &mut Draft) -> Spaces {
    if !is_latex(draft.text()) {
        return Spaces::Separate;
    }
    let has_columns = draft.text().contains('&');
    // Row ends go first, so that `\\[2pt]` and `\\ ` are not taken for `\[` and `\ `.
    draft.replace(pattern!(r"\\\\(\[[0-9.]+[a-z]{2}\])?|\\cr\<"), ";");
    let opening = pattern!(
        r"\\begin\{(array|tabular)\}\h*\{([^{}]|\{[^{}]*\})*\}|\\begin\{([pbB]|small)?matrix\}"
    );
    let start = opening.find(draft.text()).map_or(0, |found| found.start());
    draft.replace(opening, "[");
    draft.replace(pattern!(r"\\end\{(array|tabular|([pbB]|small)?matrix)\}"), "]");
    draft.replace(pattern!(r"\\[lcvd]?dots"), "...");
    draft.replace(pattern!(r"\\cdot|\\times"), "*");
    draft.replace(pattern!(r"\\q?quad"), if has_columns { "" } else { "," });
    draft.replace(
        pattern!(r"\\(begin|end)\{(equation|align|displaymath|center)\*?\}|\\(left|right)\.?|\\[Bb]igg?[lr]?|\\hline|\\h?phantom\{-\}|\\[\[\](),;:! ]|[$~]"),
        "",
    );
    for span in draft.matches(pattern!(r"&|\r|\n")).into_iter().filter(|span| span.start >= start) {
        let separator = if &draft.text()[span.clone()] == "&" { "," } else { "" };
        draft.overwrite(span, separator);
    }
    // A displayed matrix often ends its sentence.
    if let Some(stop) =
        pattern!(r"[\])] *([.,]) *\z").captures(draft.text()).and_then(|found| found.get(1))
    {
        draft.blank(stop.range());
    }
    Spaces::Ignored
}
