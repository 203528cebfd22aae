//! `paper`: the paper's items, printed beside computed.

use std::io::{self, Write};

use itertools::Itertools;
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::render::{Export, Page, Render};
use crate::error::Result;
use crate::notation::{Notation, Table};
use crate::paper::{Claim, PaperItem};
use crate::progress::{self, stoppable};
use crate::proof::{BuiltInTheorem, Verdict};

/// The width of the summary, which cuts longer lines.
const WIDTH: usize = 100;

/// Items of the paper, as printed and as computed.
#[derive(Clone, Debug)]
pub struct PaperReport {
    /// The items.
    pub items: Vec<PaperItem>,
    is_summary: bool,
}

/// The named items in detail, or without names a summary of all.
///
/// # Errors
/// The paper has no item of that name.
pub fn paper(names: &[&str]) -> Result<PaperReport> {
    let is_summary = names.is_empty();
    let names = if is_summary { PaperItem::ids().collect() } else { names.to_vec() };
    let item = |(done, name): (usize, &&str)| {
        progress::report(name, done, names.len());
        PaperItem::compute(name)
    };
    Ok(PaperReport {
        items: stoppable(|| names.iter().enumerate().map(item).collect())?,
        is_summary,
    })
}

impl Serialize for PaperReport {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let object = |item: &PaperItem| {
            let by_subject = |value: fn(&Claim) -> Option<&String>| -> Map<String, Value> {
                item.claims
                    .iter()
                    .filter_map(|claim| {
                        Some((claim.subject.clone(), value(claim)?.as_str().into()))
                    })
                    .collect()
            };
            let theorem = |theorem: &BuiltInTheorem| json!({ "name": theorem.name, "verdict": theorem.verdict.word() });
            json!({
                "id": item.id,
                "title": item.title,
                "agrees": item.agrees(),
                "printed": by_subject(|claim| Some(&claim.printed)),
                "computed": by_subject(|claim| Some(&claim.computed)),
                "differs": differing(item).map(|claim| &claim.subject).collect_vec(),
                "checked_on": by_subject(|claim| claim.range.as_ref()),
                "theorems": item.theorems.iter().map(theorem).collect_vec(),
            })
        };
        json!({ "items": self.items.iter().map(object).collect_vec() }).serialize(serializer)
    }
}

fn differing(item: &PaperItem) -> impl Iterator<Item = &Claim> {
    item.claims.iter().filter(|claim| !claim.agrees)
}

/// How far an item that agrees is known to be true.
fn standing(item: &PaperItem) -> &'static str {
    if !item.theorems.is_empty()
        && item.theorems.iter().all(|theorem| theorem.verdict == Verdict::Proved)
    {
        "proved"
    } else if item.claims.iter().any(|claim| claim.range.is_some()) {
        "checked on a range"
    } else {
        "recomputed"
    }
}

fn table(claims: &[Claim]) -> Table {
    let mut table = Table::new(["subject", "printed", "computed", "verdict"]);
    for claim in claims {
        table.push([
            claim.subject.as_str(),
            &claim.printed,
            &claim.computed,
            if claim.agrees { "agrees" } else { "DIFFERS" },
        ]);
    }
    table
}

fn write_detail(out: &mut Page, item: &PaperItem) -> io::Result<()> {
    let mark = out.mark;
    let verdict = |agrees: bool| mark(agrees, if agrees { "agrees" } else { "DIFFERS" });
    writeln!(out, "{}: {} ({})\n", item.id, item.title, verdict(item.agrees()))?;
    if item.claims.iter().all(|claim| claim.range.is_none() && claim.computed.len() < WIDTH / 2) {
        Notation::Text.write_table(out, item.id, &table(&item.claims))?;
    } else {
        for Claim { subject, printed, computed, agrees, range, .. } in &item.claims {
            let range =
                range.as_ref().map_or(String::new(), |range| format!(" (checked on {range})"));
            writeln!(
                out,
                "{subject}: {}\n  printed   {printed}\n  computed  {computed}{range}",
                verdict(*agrees)
            )?;
        }
    }
    if !item.theorems.is_empty() {
        writeln!(out, "\nIn theorems/:")?;
    }
    for BuiltInTheorem { name, title, verdict, .. } in &item.theorems {
        let range = if let Verdict::Checked(range) = verdict {
            format!(", on {range}")
        } else {
            String::new()
        };
        writeln!(out, "  {:8} {name}: {title}{range}", verdict.word())?;
    }
    Ok(())
}

fn write_summary(out: &mut Page, items: &[PaperItem]) -> io::Result<()> {
    let (right, wrong): (Vec<&PaperItem>, Vec<&PaperItem>) =
        items.iter().partition(|item| item.agrees());
    writeln!(out, "{} items {}", right.len(), out.verdict(true, "agree"))?;
    for (name, group) in right
        .iter()
        .into_group_map_by(|item| standing(item))
        .into_iter()
        .sorted_by_key(|(name, _)| *name)
    {
        writeln!(out, "  {name:18}  {}", group.iter().map(|item| item.id).join(" "))?;
    }
    writeln!(out, "{} items {}", wrong.len(), out.verdict(false, "differ"))?;
    for item in wrong {
        let finding = |claim: &Claim| match claim.printed.len() + claim.computed.len() < WIDTH / 5 {
            true => format!("{}: {}, not {}", claim.subject, claim.computed, claim.printed),
            false if claim.printed.starts_with('[') => {
                format!("{}: the printed {}", claim.subject, claim.printed)
            }
            false => claim.computed.clone(),
        };
        let mut line = format!("  {:18}  {}", item.id, differing(item).map(finding).join("; "));
        if line.len() > WIDTH {
            line = format!("{} ...", line[..WIDTH - 3].rsplit_once(' ').unwrap_or_default().0);
        }
        writeln!(out, "{line}")?;
    }
    writeln!(out, "`crosscode paper ITEM` shows an item in full, with what is proved about it.")
}

impl Render for PaperReport {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        if self.is_summary {
            return write_summary(out, &self.items);
        }
        for (index, item) in self.items.iter().enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            write_detail(out, item)?;
        }
        Ok(())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.items
            .iter()
            .map(|item| Export::Table(item.id.replace('-', "_"), table(&item.claims)))
            .collect()
    }
}
