//! `check` with m left open.

use std::io::{self, Write};

use crosscode::{BigUint, Code, Exponents, Role, Theorem};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::conditions::{Conditions, Verdict};
use crate::cli::arguments::Loaded;
use crate::cli::failure::{Result, Status};
use crate::cli::output::{Export, Output, Report, as_decimal, brief_natural};
use crate::cli::terminal::{self, with_progress};
use crate::cli::witness::ShownCollision;

#[derive(Serialize)]
struct EveryM {
    #[serde(serialize_with = "as_decimal")]
    t: BigUint,
    /// For every m that counts.
    corrects: bool,
    #[serde(serialize_with = "as_set")]
    holds_for: Exponents,
    /// The least m at which the code fails, and a witness there.
    first_failure: Option<u32>,
    witness: Option<ShownCollision>,
    #[serde(flatten)]
    conditions: Option<Conditions<Exponents>>,
}

fn set(exponents: &Exponents) -> Value {
    json!({ "values": exponents.values, "from": exponents.from })
}

fn as_set<S: Serializer>(
    exponents: &Exponents,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    set(exponents).serialize(serializer)
}

pub fn run(
    loaded: &Loaded,
    t: &BigUint,
    theorem: Option<Theorem>,
    output: &Output,
) -> Result<Status> {
    let family = loaded.family()?;
    let decide = || -> crosscode::Result<EveryM> {
        let conditions = theorem
            .map(|theorem| theorem.conditions_for(&family).map(|all| Conditions { theorem, all }))
            .transpose()?;
        let holds_for = family.corrects_for()?;
        let mut witness = None;
        if let Some(m) = holds_for.first_failure {
            let code = Code::new(family.stand_in(&m.into())?, Role::ParityCheck);
            witness =
                code.collision(t)?.map(|collision| ShownCollision::new(collision, code.modulus()));
        }
        Ok(EveryM {
            t: t.clone(),
            corrects: holds_for.holds(),
            first_failure: holds_for.first_failure,
            holds_for,
            witness,
            conditions,
        })
    };
    let report = with_progress(decide).map_err(|error| loaded.source.blame(error))?;
    output.emit(&report)?;
    Ok(Status::of_claim(
        report.corrects && report.conditions.as_ref().is_none_or(Conditions::printed_hold),
    ))
}

impl Verdict for Exponents {
    fn holds(&self) -> bool {
        self.first_failure.is_none()
    }

    fn text(&self) -> String {
        format!("holds for {self}")
    }

    fn json(&self) -> Vec<(&'static str, Value)> {
        vec![("holds_for", set(self))]
    }
}

impl EveryM {
    /// The least m at which the printed conditions say `printed` and the code does the opposite.
    fn first_disagreement(&self, printed: bool) -> Option<u32> {
        let sets: Vec<&Exponents> =
            self.conditions.as_ref()?.part(false).map(|condition| &condition.verdict).collect();
        // A verdict changes only at or right after a value that some set names.
        let named = sets
            .iter()
            .chain([&&self.holds_for])
            .flat_map(|set| set.values.iter().chain(&set.from))
            .copied()
            .collect::<Vec<_>>();
        (named.into_iter().flat_map(|m| [m, m + 1]))
            .filter(|&m| {
                sets.iter().all(|set| set.contains(m)) == printed
                    && self.holds_for.contains(m) != printed
            })
            .min()
    }
}

impl Report for EveryM {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(conditions) = &self.conditions {
            conditions.write_text(out)?;
        }
        let set = terminal::verdict(self.corrects, &self.holds_for.to_string());
        writeln!(out, "The code corrects t = {} for {set}.", brief_natural(&self.t))?;
        if let (Some(m), Some(witness)) = (self.first_failure, &self.witness) {
            writeln!(out, "At m = {m}, {witness}.")?;
        }
        if let Some(m) = self.first_disagreement(true) {
            writeln!(
                out,
                "At m = {m}, every printed condition holds and the code fails: a counterexample to the theorem."
            )?;
        }
        if let Some(m) = self.first_disagreement(false) {
            writeln!(
                out,
                "At m = {m}, the code corrects and a printed condition fails: the theorem misses this code."
            )?;
        }
        Ok(())
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.conditions.iter().map(Conditions::export).collect()
    }
}
