//! `check` at one m, which may be too large to store.

use std::io::{self, Write};

use crosscode::{BigUint, Code, Collision, Family, Matrix, Modulus, Role, Theorem, Violation};
use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::conditions::{Conditions, Verdict};
use crate::cli::arguments::Loaded;
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::{Export, Output, Report, as_decimal, brief_natural};
use crate::cli::terminal::{self, with_progress};
use crate::cli::witness::{ShownCollision, ShownError};

#[derive(Serialize)]
struct AtMagnitude {
    #[serde(serialize_with = "as_decimal")]
    t: BigUint,
    corrects: bool,
    witness: Option<ShownCollision>,
    #[serde(flatten)]
    conditions: Option<Conditions<Option<Violation>>>,
}

#[derive(Serialize)]
struct Largest {
    #[serde(serialize_with = "as_decimal")]
    largest_t: BigUint,
    /// At `largest_t` + 1.
    collision: ShownCollision,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<u32>,
}

fn is_storable(m: &BigUint) -> bool {
    *m <= Modulus::MAX_EXPONENT.into()
}

fn in_m(family: &Family, collision: Collision) -> ShownCollision {
    let syndrome = family.syndrome(&collision.errors[0]).iter().join(", ");
    ShownCollision { errors: collision.errors.map(ShownError), syndrome }
}

pub fn at_magnitude(
    loaded: &Loaded,
    t: &BigUint,
    theorem: Option<Theorem>,
    output: &Output,
) -> Result<Status> {
    let (family, h): (Option<Family>, Matrix) = match loaded.m.as_ref().filter(|m| !is_storable(m))
    {
        Some(m) => {
            let family = loaded.family()?;
            let stand_in = family.stand_in(m).map_err(|error| loaded.source.blame(error))?;
            (Some(family), stand_in)
        }
        None => (None, loaded.evaluate()?),
    };
    let report = with_progress(|| {
        let conditions = theorem
            .map(|theorem| theorem.conditions(&h, t).map(|all| Conditions { theorem, all }))
            .transpose()?;
        let witness =
            Code::new(h.clone(), Role::ParityCheck).collision(t)?.map(|collision| match &family {
                Some(family) => in_m(family, collision),
                None => ShownCollision::new(collision, h.modulus()),
            });
        Ok::<_, Failure>(AtMagnitude {
            t: t.clone(),
            corrects: witness.is_none(),
            witness,
            conditions,
        })
    })?;
    output.emit(&report)?;
    Ok(Status::of_claim(
        report.corrects && report.conditions.as_ref().is_none_or(Conditions::printed_hold),
    ))
}

pub fn largest_magnitude(loaded: &Loaded, output: &Output) -> Result<Status> {
    let report = if loaded.m.as_ref().is_some_and(is_storable) {
        let code = Code::new(loaded.evaluate()?, Role::ParityCheck);
        let (largest_t, collision) = with_progress(|| code.largest_magnitude())?;
        Largest { largest_t, collision: ShownCollision::new(collision, code.modulus()), from: None }
    } else {
        let family = loaded.family()?;
        let (largest_t, collision, from) = with_progress(|| family.largest_magnitude())
            .map_err(|error| loaded.source.blame(error))?;
        Largest { largest_t, collision: in_m(&family, collision), from: Some(from) }
    };
    output.emit(&report)?;
    Ok(Status::Done)
}

impl Verdict for Option<Violation> {
    fn holds(&self) -> bool {
        self.is_none()
    }

    fn text(&self) -> String {
        self.as_ref().map_or("holds".into(), |violation| format!("fails: {violation}"))
    }

    fn json(&self) -> Vec<(&'static str, Value)> {
        let witness = match self {
            Some(Violation::Entry { column, log2_order }) => {
                json!({ "column": column, "log2_order": log2_order })
            }
            Some(Violation::Relation { columns, coefficients: [a, b], level }) => {
                json!({ "columns": columns, "coefficients": [a.to_string(), b.to_string()], "level": level })
            }
            Some(other) => other.to_string().into(),
            None => Value::Null,
        };
        vec![("witness", witness)]
    }
}

impl Report for AtMagnitude {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(conditions) = &self.conditions {
            conditions.write_text(out)?;
        }
        let t = brief_natural(&self.t);
        match &self.witness {
            None => writeln!(out, "The code {} t = {t}.", terminal::verdict(true, "corrects"))?,
            Some(witness) => writeln!(
                out,
                "The code {} t = {t}:\n{witness}.",
                terminal::verdict(false, "does not correct")
            )?,
        }
        match (self.conditions.as_ref().map(Conditions::printed_hold), self.corrects) {
            (Some(true), false) => writeln!(
                out,
                "Yet every printed condition holds: H is a counterexample to the theorem as printed."
            ),
            (Some(false), true) => {
                writeln!(out, "Yet a printed condition fails: the theorem misses this code.")
            }
            _ => Ok(()),
        }
    }

    fn exports(&self) -> Vec<Export<'_>> {
        self.conditions.iter().map(Conditions::export).collect()
    }
}

impl Report for Largest {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let range = self.from.map_or(String::new(), |from| format!(", for every m >= {from}"));
        writeln!(
            out,
            "The largest t that the code corrects is {}{range}.",
            brief_natural(&self.largest_t)
        )?;
        writeln!(out, "Past that, {}.", self.collision)
    }
}
