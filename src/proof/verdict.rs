//! What became of a statement, in words for people and in JSON.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::certificate::{Flaw, Witness};
use super::kernel::{Budget, Point, Polynomial, SIZE, Statement, Subject};
use crate::code::ErrorAt;
use crate::error::Result;
use crate::symbolic::brief;

/// The standing of a statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// The kernel accepted a proof for all values that meet the hypotheses.
    Proved,
    /// The kernel evaluated this counterexample.
    Refuted(Counterexample),
    /// It holds on this finite range. Nothing is known beyond.
    Checked(String),
    /// The search found neither a proof nor a counterexample; the text says what is left.
    Unknown(String),
    /// The proof is missing or wrong, for this reason. The statement may still be true.
    Rejected(String),
}

impl Verdict {
    /// `proved`, `refuted`, `checked`, `unknown` or `rejected`.
    pub fn word(&self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Refuted(_) => "refuted",
            Self::Checked(_) => "checked",
            Self::Unknown(_) => "unknown",
            Self::Rejected(_) => "rejected",
        }
    }

    /// The counterexample, if it is refuted.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        if let Self::Refuted(counterexample) = self { Some(counterexample) } else { None }
    }

    /// The counterexample, the range or the reason, as a phrase. A proof has none.
    pub fn detail(&self) -> Option<String> {
        match self {
            Self::Proved => None,
            Self::Refuted(counterexample) => Some(counterexample.to_string()),
            Self::Checked(text) | Self::Unknown(text) | Self::Rejected(text) => Some(text.clone()),
        }
    }
}

/// Values at which a statement is false. It displays as a phrase, and serialises as an object
/// with the variables, a `reason`, and the `witness`, `codeword`, `size` or `words` at fault.
#[derive(Clone, Debug, PartialEq)]
pub struct Counterexample {
    values: Vec<(String, BigInt)>,
    reason: String,
    evidence: Map<String, Value>,
}

impl Counterexample {
    /// The value of `m`, `t`, `k` or a declared variable.
    pub fn value(&self, name: &str) -> Option<&BigInt> {
        self.values.iter().find(|(other, _)| other == name).map(|(_, value)| value)
    }

    /// Has the kernel check `witness`, and describes it.
    pub(super) fn checked(statement: &Statement, witness: &Witness) -> Result<Self> {
        let point = &witness.point;
        let (reason, evidence) = match &witness.flaw {
            Flaw::Obligation(name) => {
                describe(statement, &statement.check_counterexample(name, point)?, point)?
            }
            Flaw::Words(words) => {
                let key = statement.check_words(point, words)?;
                let listed =
                    words.iter().map(|word| format!("({})", word.iter().format(", "))).join(", ");
                let reason = match key {
                    "volume" => format!("the cross about the first of {listed} has another volume"),
                    "every_code" => {
                        format!("the code {{{listed}}} corrects t, and breaks the claim")
                    }
                    _ => format!("the words {listed} are far enough apart, yet their crosses meet"),
                };
                let symbols = |word: &Vec<u16>| word.iter().map(u16::to_string).collect_vec();
                (reason, json!({ "words": words.iter().map(symbols).collect_vec() }))
            }
        };
        let names = statement.variables.iter().sorted_by_key(|name| ***name == *"k");
        let values = names.map(|name| (name.to_string(), point[name].clone())).collect();
        Ok(Self { values, reason, evidence: evidence.as_object().cloned().unwrap_or_default() })
    }
}

fn describe(statement: &Statement, subject: &Subject, point: &Point) -> Result<(String, Value)> {
    let of = |name: &str| point.get(name).cloned().unwrap_or_default();
    let column = |fixed: Option<usize>, name: &str| fixed.map_or_else(|| of(name), BigInt::from);
    let collision = |errors: [(BigInt, BigInt); 2]| {
        let [first, second] = errors.each_ref().map(|(at, value)| ErrorAt(at, value));
        let witness = errors.each_ref().map(|(at, value)| ErrorAt(small(at), value));
        let second = if second.1.is_zero() { "0".into() } else { second.to_string() };
        (format!("the errors {first} and {second}"), json!({ "witness": witness }))
    };
    Ok(match subject {
        Subject::Sign(_, amount) => {
            let value = brief(&Budget::new().value(amount, point)?);
            (
                format!(
                    "{amount} is {value}, but no exponent, magnitude or length may be negative"
                ),
                json!({}),
            )
        }
        Subject::Axis(i) => {
            let half: BigInt = of("a") / 2;
            let (errors, evidence) =
                collision([(column(*i, "i"), of("a") - &half), (column(*i, "i"), -half)]);
            let is_one_word = of("a").trailing_zeros().is_some_and(|v| of("m") <= v.into());
            let is_t = statement.corrects.iter().all(|t| t.value == Polynomial::variable("t"));
            let fault = match (is_one_word, is_t) {
                (false, _) => "have the same syndrome",
                (true, true) => "are the same word, since 2t >= 2^m; add `m >= k + 2` to `given`",
                (true, false) => "are the same word, since twice the magnitude is 2^m or more",
            };
            (format!("{errors} {fault}"), evidence)
        }
        Subject::Pair(columns) => {
            let (i, j) = columns.unzip();
            let (errors, evidence) =
                collision([(column(i, "i"), of("a")), (column(j, "j"), -of("b"))]);
            (format!("{errors} have the same syndrome"), evidence)
        }
        Subject::Lee(_) => {
            let word = (0..statement.width()).map(|c| of(&format!("e{c}"))).collect_vec();
            let shown = word.iter().map(brief).join(", ");
            let exact = word.iter().map(BigInt::to_string).collect_vec();
            (
                format!("the word ({shown}) has syndrome 0 and too small a Lee weight"),
                json!({ "codeword": exact }),
            )
        }
        Subject::Size => {
            let claimed = statement.size.iter().map(|size| Budget::new().value(&size.value, point));
            let (claimed, size) = (claimed.sum::<Result<BigInt>>()?, of(SIZE));
            let reason = format!("the code has {} words, not {}", brief(&size), brief(&claimed));
            (reason, json!({ "size": size.to_string(), "claimed_size": claimed.to_string() }))
        }
        Subject::Holds(index) => (format!("{} is false", statement.holds[*index]), json!({})),
    })
}

/// What an obligation asks for, in words.
pub(super) fn demand(statement: &Statement, subject: &Subject) -> String {
    match subject {
        Subject::Sign(_, amount) => format!("{amount} is not negative"),
        Subject::Axis(None) => "no two errors in one coordinate collide".into(),
        Subject::Axis(Some(i)) => format!("no two errors in coordinate {i} collide"),
        Subject::Pair(None) => "no errors in two different coordinates collide".into(),
        Subject::Pair(Some((i, j))) => format!("no errors in coordinates {i} and {j} collide"),
        Subject::Lee(i) => format!("no codeword of small Lee weight is non-zero in coordinate {i}"),
        Subject::Size => "the code has the stated size".into(),
        Subject::Holds(index) => statement.holds[*index].to_string(),
    }
}

/// A JSON number, or a string if it is too large for one.
fn small(value: &BigInt) -> Value {
    value.to_u64().map_or_else(|| value.to_string().into(), Value::from)
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = self.values.iter().filter(|(name, _)| name != "k");
        let values = shown.map(|(name, value)| format!("{name} = {}", brief(value)));
        write!(f, "at {}, {}", values.format(", "), self.reason)
    }
}

impl Serialize for Counterexample {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let values = self.values.iter().map(|(name, value)| {
            (
                name.clone(),
                if name == "m" || name == "k" { small(value) } else { value.to_string().into() },
            )
        });
        let reason = ("reason".into(), self.reason.clone().into());
        serializer.collect_map(values.chain([reason]).chain(self.evidence.clone()))
    }
}
