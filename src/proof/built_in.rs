//! The files of theorems/, which are built into the library.

use itertools::Itertools;

use super::{Statement, Verdict};

/// A statement of `theorems/`, which is built into the library.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BuiltInTheorem {
    /// The name of its file without the ending, such as `theorem-8-printed`.
    pub name: &'static str,
    /// Its title.
    pub title: String,
    /// What [`Statement::verify`] makes of it.
    pub verdict: Verdict,
}

/// The name, statement and proof of each file of theorems/.
const BUILT_IN: &[(&str, &str, Option<&str>)] = include!(concat!(env!("OUT_DIR"), "/theorems.rs"));

/// The built-in theorems whose name is `item` or starts with `item` and a hyphen, each checked
/// afresh, in the order of their names. The empty string selects all.
///
/// ```
/// let verdicts: Vec<_> = crosscode::theorems("theorem-13").iter().map(|t| t.verdict.word()).collect();
/// assert_eq!(verdicts, ["proved", "refuted"]);
/// ```
pub fn theorems(item: &str) -> Vec<BuiltInTheorem> {
    let is_wanted =
        |name: &str| item.is_empty() || format!("{name}-").starts_with(&format!("{item}-"));
    let wanted =
        BUILT_IN.iter().filter(|(name, ..)| is_wanted(name)).sorted_by_key(|(name, ..)| name);
    wanted
        .map(|&(name, text, proof)| match text.parse::<Statement>() {
            Ok(statement) => BuiltInTheorem {
                name,
                title: statement.title().into(),
                verdict: statement.verify(proof),
            },
            Err(error) => BuiltInTheorem {
                name,
                title: name.into(),
                verdict: Verdict::Rejected(error.to_string()),
            },
        })
        .collect()
}
