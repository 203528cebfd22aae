//! A statement written out again from what the kernel read, so that nothing in its file can hide.

use itertools::Itertools;

use super::Statement;
use super::kernel::{Exclusion, Term};

fn matrix(rows: &[Vec<Term>]) -> String {
    format!(
        "[{}]",
        rows.iter().map(|row| row.iter().map(|entry| &entry.written).join(", ")).join("; ")
    )
}

fn exclusion(Exclusion { integers, conditions, .. }: &Exclusion) -> String {
    let names = integers.iter().map(|interval| &interval.name).join(", ");
    let start = if names.is_empty() { "not all of".into() } else { format!("no {names} with") };
    format!("{start} ({})", conditions.iter().format(", "))
}

impl Statement {
    /// All that it assumes, as the kernel read it: the relations, then each `given_no`.
    pub fn given(&self) -> Vec<String> {
        let caveat = self.kernel.may_be_vacuous.then(|| "which perhaps no integers meet".into());
        let exclusions = self.kernel.exclusions.iter().map(exclusion);
        self.hypotheses().0.into_iter().chain(exclusions).chain(caveat).collect()
    }

    /// What it claims, as the kernel read it. The first says what H is, if there is one.
    pub fn claims(&self) -> Vec<String> {
        let statement = &self.kernel;
        let with = |term: &Option<Term>, words: &str| {
            term.as_ref().map(|term| words.replace('#', &term.written.to_string()))
        };
        let h = matrix(&statement.matrix);
        let code = match (&statement.length, statement.matrix.is_empty()) {
            (None, true) => None,
            (None, false) => Some(format!("H = {h}")),
            (Some(_), true) => with(&statement.length, "the length is #"),
            (Some(_), false) => {
                with(&statement.length, &format!("H has the columns {h} for 0 <= i < #"))
            }
        };
        let claims = [
            code,
            with(&statement.corrects, "it corrects #"),
            with(&statement.corrects_lee, "it corrects Lee errors of weight #"),
            with(&statement.size, "it has # words"),
            (!statement.generator.is_empty())
                .then(|| format!("G = {} spans it", matrix(&statement.generator))),
            with(&statement.volume, "a cross has # words"),
            with(&statement.distance_suffices, "every code of cross distance # or more corrects t"),
        ];
        let of_codes = statement
            .every_code
            .iter()
            .map(|each| format!("every code that corrects t has {each}"));
        claims
            .into_iter()
            .flatten()
            .chain(of_codes)
            .chain(statement.holds.iter().map(ToString::to_string))
            .collect()
    }
}
