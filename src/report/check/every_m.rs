//! `check` with m left open.

use std::io::{self, Write};

use num_bigint::BigUint;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::Witness;
use super::conditions::{ConditionVerdict, Conditions};
use crate::code::{Code, Role};
use crate::error::Result;
use crate::family::ExponentSet;
use crate::paper::Theorem;
use crate::report::render::{Export, Page, Render, as_text, brief_natural};
use crate::report::{Outcome, Subject};

/// The exact set of m for which a code corrects one t.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EveryMCheck {
    #[serde(serialize_with = "as_text")]
    t: BigUint,
    /// Whether it does for every m that counts.
    pub corrects: bool,
    /// The m for which it does.
    #[serde(serialize_with = "as_set")]
    pub holds_for: ExponentSet,
    first_failure: Option<u32>,
    /// A collision at the least m for which it does not.
    pub witness: Option<Witness>,
    /// The m for which each condition holds.
    #[serde(flatten)]
    pub conditions: Option<Conditions<ExponentSet>>,
}

fn set(exponents: &ExponentSet) -> Value {
    json!({ "values": exponents.values, "from": exponents.from })
}

fn as_set<S: Serializer>(exponents: &ExponentSet, serializer: S) -> Result<S::Ok, S::Error> {
    set(exponents).serialize(serializer)
}

impl ConditionVerdict for ExponentSet {
    fn holds(&self) -> bool {
        self.first_failure.is_none()
    }

    fn text(&self) -> String {
        format!("holds for {self}")
    }

    fn json(&self) -> Vec<(String, Value)> {
        vec![("holds_for".into(), set(self))]
    }
}

impl EveryMCheck {
    pub(super) fn new(subject: &Subject, t: &BigUint, theorem: Option<Theorem>) -> Result<Self> {
        let family = subject.checks_in_m()?;
        let conditions = theorem
            .map(|theorem| theorem.conditions_for(&family).map(|all| Conditions { theorem, all }))
            .transpose()?;
        let holds_for = family.corrects_for()?;
        let (corrects, first_failure) = (holds_for.holds(), holds_for.first_failure);
        let mut witness = None;
        if let Some(m) = first_failure {
            let code = Code::new(family.stand_in(&m.into())?, Role::ParityCheck);
            witness = code.collision(t)?.map(|collision| Witness::new(collision, code.modulus()));
        }
        Ok(Self { t: t.clone(), corrects, holds_for, first_failure, witness, conditions })
    }

    /// The least m at which the printed conditions say `printed` and the code does the opposite.
    fn first_disagreement(&self, printed: bool) -> Option<u32> {
        let sets: Vec<&ExponentSet> =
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

impl Render for EveryMCheck {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        if let Some(conditions) = &self.conditions {
            conditions.write_text(out)?;
        }
        let set = out.verdict(self.corrects, &self.holds_for.to_string());
        let but =
            if self.corrects || self.holds_for.from.is_none() { "" } else { ", and no other" };
        writeln!(out, "The code corrects t = {} for {set}{but}.", brief_natural(&self.t))?;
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

    fn judge(&self) -> Outcome {
        Outcome::of_claim(self.corrects && self.conditions.iter().all(Conditions::printed_hold))
    }
}
