//! The list of conditions, for one m or for all.

use std::io::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Map, Value};

use crate::notation::Table;
use crate::paper::{Condition, Theorem};
use crate::report::render::{Export, Page};

/// How a kind of verdict is shown.
pub trait ConditionVerdict {
    fn holds(&self) -> bool;
    fn text(&self) -> String;
    /// The keys that it adds to a condition's JSON.
    fn json(&self) -> Vec<(String, Value)>;
}

/// The conditions of a theorem, each with a verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conditions<V> {
    /// The theorem.
    pub theorem: Theorem,
    /// The printed conditions, then the repaired ones.
    pub all: Vec<Condition<V>>,
}

impl<V: ConditionVerdict> Conditions<V> {
    pub(super) fn part(&self, is_repaired: bool) -> impl Iterator<Item = &Condition<V>> {
        self.all.iter().filter(move |condition| condition.is_repaired == is_repaired)
    }

    pub(super) fn printed_hold(&self) -> bool {
        self.part(false).all(|condition| condition.verdict.holds())
    }

    pub(in crate::report) fn write_text(&self, out: &mut Page) -> io::Result<()> {
        let width =
            self.all.iter().map(|condition| condition.statement.chars().count()).max().unwrap_or(0);
        for (is_repaired, title) in [(false, "as printed"), (true, "as repaired")] {
            writeln!(out, "Theorem {} {title}", self.theorem.number())?;
            for Condition { name, statement, verdict, .. } in self.part(is_repaired) {
                writeln!(
                    out,
                    "  {name:4}  {statement:width$}  {}",
                    out.verdict(verdict.holds(), &verdict.text())
                )?;
            }
        }
        writeln!(out)
    }

    pub(super) fn export(&self) -> Export<'static> {
        let mut table = Table::new(["name", "condition", "verdict"]);
        for condition in &self.all {
            table.push([condition.name, &condition.statement, &condition.verdict.text()]);
        }
        Export::Table("conditions".into(), table)
    }
}

impl<V: ConditionVerdict> Serialize for Conditions<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let object = |condition: &Condition<V>| -> Map<String, Value> {
            let own = [
                ("name", condition.name.into()),
                ("statement", condition.statement.as_str().into()),
                ("holds", condition.verdict.holds().into()),
            ];
            own.into_iter()
                .map(|(key, value)| (key.into(), value))
                .chain(condition.verdict.json())
                .collect()
        };
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("theorem", &self.theorem.number())?;
        map.serialize_entry("conditions", &self.part(false).map(object).collect::<Vec<_>>())?;
        map.serialize_entry(
            "repaired_conditions",
            &self.part(true).map(object).collect::<Vec<_>>(),
        )?;
        map.end()
    }
}
