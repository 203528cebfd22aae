//! The list of conditions, for one m or for all.

use std::io::{self, Write};

use crosscode::{Condition, Table, Theorem};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::{Map, Value};

use crate::cli::output::Export;
use crate::cli::terminal;

/// How a kind of verdict is shown.
pub trait Verdict {
    fn holds(&self) -> bool;
    fn text(&self) -> String;
    /// The keys that it adds to a condition's JSON.
    fn json(&self) -> Vec<(&'static str, Value)>;
}

pub struct Conditions<V> {
    pub theorem: Theorem,
    pub all: Vec<Condition<V>>,
}

impl<V: Verdict> Conditions<V> {
    pub fn part(&self, is_repaired: bool) -> impl Iterator<Item = &Condition<V>> {
        self.all.iter().filter(move |condition| condition.is_repaired == is_repaired)
    }

    pub fn printed_hold(&self) -> bool {
        self.part(false).all(|condition| condition.verdict.holds())
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let width =
            self.all.iter().map(|condition| condition.statement.chars().count()).max().unwrap_or(0);
        for (is_repaired, title) in [(false, "as printed"), (true, "as repaired")] {
            writeln!(out, "Theorem {} {title}", self.theorem.number())?;
            for Condition { name, statement, verdict, .. } in self.part(is_repaired) {
                writeln!(
                    out,
                    "  {name:4}  {statement:width$}  {}",
                    terminal::verdict(verdict.holds(), &verdict.text())
                )?;
            }
        }
        writeln!(out)
    }

    pub fn export(&self) -> Export<'static> {
        let mut table = Table::new(["name", "condition", "verdict"]);
        for condition in &self.all {
            table.push([condition.name, &condition.statement, &condition.verdict.text()]);
        }
        Export::Table("conditions".into(), table)
    }
}

impl<V: Verdict> Serialize for Conditions<V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let object = |condition: &Condition<V>| -> Map<String, Value> {
            let own = [
                ("name", condition.name.into()),
                ("statement", condition.statement.as_str().into()),
                ("holds", condition.verdict.holds().into()),
            ];
            own.into_iter()
                .chain(condition.verdict.json())
                .map(|(key, value)| (key.into(), value))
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
