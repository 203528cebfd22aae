//! Splits a domain until elimination runs through on each part, and has each answer proved.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;
use serde::Serialize;

use super::domain::Domain;
use super::formula::{Hypothesis, Let};
use crate::error::{Error, Result};
use crate::progress;
use crate::proof::deadline::Deadline;
use crate::proof::elimination::{Branch, Definition, Echelon, Formula, Stop, is_linear, terms};
use crate::proof::kernel::{Fact, Monomial, Name, Point, Polynomial, Step};
use crate::proof::{Statement, Verdict};

/// The most cases, before they are merged.
const MAX_CASES: usize = 256;
const MAX_DEPTH: usize = 96;
/// How far t goes in the search for a point of a case that the first samples have missed.
const WIDER_T: u32 = 2100;
/// The longest time for a claim that can also be made in another way.
const FIRST_TRY: Duration = Duration::from_secs(1);

/// An answer on a part of the domain. At each point of the domain, exactly one case applies.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Case<T> {
    /// The variables that `given` and the formulas may use.
    #[serde(rename = "let", skip_serializing_if = "Vec::is_empty")]
    pub definitions: Vec<Let>,
    /// Where it applies, within the domain.
    pub given: Vec<Hypothesis>,
    /// The answer there.
    #[serde(flatten)]
    pub formulas: T,
    /// Proved if the kernel has accepted the answer, and otherwise unknown.
    #[serde(serialize_with = "as_word")]
    pub verdict: Verdict,
    /// Whether a point was found at which it applies. If not, it may apply nowhere.
    pub has_example: bool,
    /// What the kernel has accepted.
    #[serde(skip)]
    pub proofs: Vec<ProofFile>,
}

/// The texts of a statement file and of its proof file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProofFile {
    /// The statement.
    pub statement: String,
    /// Its proof or counterexample.
    pub certificate: String,
}

pub(super) fn as_word<S: serde::Serializer>(
    verdict: &Verdict,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(verdict.word())
}

/// What is read off an echelon form.
pub(super) trait Answer: Clone {
    type Formulas;

    fn polynomials(&self) -> Vec<&Polynomial>;
    /// Whether it says at `point` what `other` says.
    fn agrees_at(&self, other: &Self, point: &Point) -> bool;
    /// What the kernel must accept for it to be right. No new variable may have a `taken` name.
    fn claims(&self, domain: &Domain, taken: &[Name]) -> Vec<Obligation>;
    fn formulas(&self, domain: &Domain) -> Self::Formulas;
}

/// Claims in the syntax of a statement file, perhaps for each value of one more variable.
pub(super) struct Obligation {
    pub(super) title: String,
    /// The variable, and the ends of its range.
    pub(super) range: Option<(Name, [Polynomial; 2])>,
    /// Ways to say it, the plainest first. One proof is enough.
    pub(super) claims: Vec<String>,
}

/// One step on the way from the domain to a part of it.
#[derive(Clone, PartialEq)]
pub(super) enum Item {
    /// New variables, and the facts that determine them.
    Definitions(Vec<Definition>, Vec<Fact>),
    Condition(Fact, Standing),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Standing {
    Shown,
    /// The shown conditions imply it.
    Implied,
    /// A later definition makes no sense without it, so it is shown whatever implies it.
    Guard,
}

/// A part of the domain, and the answer there.
pub(super) struct Part<'a, A> {
    pub(super) items: Vec<Item>,
    pub(super) branch: Branch<'a>,
    pub(super) answer: A,
    /// Its proofs, once they have been made.
    pub(super) proofs: Option<Vec<ProofFile>>,
}

pub(super) fn narrowed<'a>(branch: &Branch<'a>, items: &[Item]) -> Branch<'a> {
    items.iter().fold(branch.clone(), |branch, item| match item {
        Item::Definitions(definitions, facts) => branch.narrowed(definitions, facts),
        Item::Condition(fact, _) => branch.narrowed(&[], std::slice::from_ref(fact)),
    })
}

pub(super) fn mentions(polynomial: &Polynomial, definitions: &[Definition]) -> bool {
    polynomial.find_variable(&|name| definitions.iter().any(|each| each.name == *name)).is_some()
}

/// That no power in `value` is a fraction.
pub(super) fn exponent_signs(value: &Polynomial) -> impl Iterator<Item = Fact> {
    let exponents = terms(value).map(|term| term.exponent);
    exponents.filter(|exponent| exponent.as_number().is_none()).map(Fact::NonNegative)
}

struct Splitter<'a, 'b, A> {
    domain: &'a Domain,
    whole: Branch<'a>,
    read_off: &'b dyn Fn(&Echelon, &Branch) -> A,
    wider_samples: OnceCell<Rc<[Point]>>,
    parts: Vec<Part<'a, A>>,
}

impl<'a, A> Splitter<'a, '_, A> {
    fn explore(&mut self, branch: Branch<'a>, items: Vec<Item>) -> Result<()> {
        progress::report("splitting into cases", self.parts.len(), MAX_CASES);
        let step = match Echelon::new(&branch, &self.domain.entries) {
            _ if self.parts.len() == MAX_CASES || items.len() > MAX_DEPTH => {
                return Err(Error::limit(format!(
                    "the answer has more than the limit of {MAX_CASES} cases; narrow it with --given, or give one t"
                )));
            }
            Ok(echelon) => {
                let answer = (self.read_off)(&echelon, &branch);
                self.parts.push(Part { items, branch, answer, proofs: None });
                return Ok(());
            }
            Err(Stop::Split(step)) => step,
            Err(Stop::TooLarge) => {
                return Err(Error::limit("an entry has grown past the limit of 1024 terms"));
            }
            Err(_) if self.domain.deadline.has_passed() => {
                return Err(Error::undecided("the time ran out before all cases were found"));
            }
            Err(_) => {
                return Err(Error::undecided("the order of two exponents could not be settled"));
            }
        };
        let ways =
            self.ways(&branch, *step).into_iter().map(|added| (narrowed(&branch, &added), added));
        let ways = ways.filter(|(part, _)| !part.is_empty()).collect_vec();
        let is_forced = ways.len() == 1;
        for (mut part, mut added) in ways {
            if part.samples.is_empty() {
                part.resample(self.wider_samples.get_or_init(|| self.domain.points(WIDER_T)));
            }
            for item in &mut added {
                if let (Item::Condition(_, standing @ Standing::Shown), true) = (item, is_forced) {
                    *standing = Standing::Implied;
                }
            }
            self.explore(part, [&items[..], &added].concat())?;
        }
        Ok(())
    }

    /// The ways to go on from `step`. Exactly one of them applies at each point.
    fn ways(&self, branch: &Branch, step: Step) -> Vec<Vec<Item>> {
        let name = |choices: &[&str]| self.domain.unused_name(choices, &branch.context.names);
        let shown = |fact: Fact| Item::Condition(fact, Standing::Shown);
        match step {
            Step::Divide { value, by, .. } => {
                let half = name(&["h", "g", "l", "h"]);
                let rest = &value - Polynomial::variable(&half) * 2;
                let definition = Definition { name: half, formula: Formula::Quotient(value, by) };
                let halving = Item::Definitions(
                    vec![definition],
                    vec![Fact::at_most(0, &rest), Fact::at_most(&rest, 1)],
                );
                [1, 0].map(|parity| vec![halving.clone(), shown(Fact::Zero(&rest - parity))]).into()
            }
            Step::Valuation { value, .. } => {
                let [e, odd] = [name(&["e", "f", "r", "s", "r"]), name(&["u", "w", "y", "z", "u"])];
                let (power, u) = (
                    Polynomial::power_of_two(&Polynomial::variable(&e)),
                    Polynomial::variable(&odd),
                );
                let facts = vec![
                    Fact::at_most(0, Polynomial::variable(&e)),
                    Fact::Zero(&value - &power * &u),
                    Fact::DoesNotDivide(2.into(), u),
                ];
                let definitions = vec![
                    Definition { name: e, formula: Formula::Valuation(value.clone()) },
                    Definition { name: odd, formula: Formula::Quotient(value.clone(), power) },
                ];
                let signs = exponent_signs(&value).collect_vec();
                // No way would apply where one of them fails.
                if let Some(open) = signs.iter().find(|sign| !branch.proves(sign)) {
                    return self.ways(branch, Step::Cases(open.clone()));
                }
                let guards = signs.into_iter().chain([Fact::NonZero(value.clone())]);
                let guard = |fact: Fact| {
                    let is_general = fact.polynomials().iter().all(|p| {
                        p.find_variable(&|name| !self.whole.context.names.contains(name)).is_none()
                    });
                    let standing = if is_general && self.whole.proves(&fact) {
                        Standing::Implied
                    } else {
                        Standing::Guard
                    };
                    Item::Condition(fact, standing)
                };
                let named =
                    guards.map(guard).chain([Item::Definitions(definitions, facts)]).collect();
                vec![named, vec![shown(Fact::Zero(value))]]
            }
            Step::Cases(fact) => vec![vec![shown(fact.clone())], vec![shown(fact.negation())]],
            _ => unreachable!("elimination asks for no other step"),
        }
    }
}

/// The cases of an answer about the matrix of `domain`.
pub(super) fn cases<A: Answer>(
    domain: &Domain,
    read_off: &dyn Fn(&Echelon, &Branch) -> A,
) -> Result<Vec<Case<A::Formulas>>> {
    let mut splitter = Splitter {
        domain,
        whole: domain.whole(),
        read_off,
        wider_samples: OnceCell::new(),
        parts: Vec::new(),
    };
    splitter.explore(domain.whole(), Vec::new())?;
    let parts = super::merge::merged(domain, splitter.parts)?;
    let count = parts.len();
    let finish = |(done, part): (usize, Part<A>)| {
        progress::report("proving each case", done, count);
        // A case that cannot be proved must leave time for the later ones.
        let turn = if done + 1 < count { domain.deadline.share(2) } else { domain.deadline };
        let (verdict, proofs) = match part
            .proofs
            .clone()
            .map_or_else(|| part.prove(domain, turn), |proofs| Ok(Ok(proofs)))?
        {
            Ok(proofs) => (Verdict::Proved, proofs),
            Err(verdict) => (verdict, Vec::new()),
        };
        let (definitions, given) = part.shown(domain);
        let (formulas, has_example) =
            (part.answer.formulas(domain), !part.branch.samples.is_empty());
        Ok(Case { definitions, given, formulas, verdict, has_example, proofs })
    };
    parts.into_iter().enumerate().map(finish).collect()
}

impl<A: Answer> Part<'_, A> {
    /// The items that its answer and its conditions need. A parity needs no variable for the half.
    fn needed(&self) -> Vec<Item> {
        let mut items = self.items.clone();
        for index in (0..items.len()).rev() {
            let Item::Definitions(definitions, facts) = items[index].clone() else { continue };
            let parity = |fact: &Fact| parity(fact, &definitions[0], &facts);
            let uses =
                |fact: &Fact| fact.polynomials().iter().any(|each| mentions(each, &definitions));
            let is_needed_by = |item: &Item| match item {
                Item::Definitions(_, facts) => facts.iter().any(uses),
                Item::Condition(fact, standing) => {
                    *standing != Standing::Implied && uses(fact) && parity(fact).is_none()
                }
            };
            if items[index + 1..].iter().any(is_needed_by)
                || self.answer.polynomials().iter().any(|each| mentions(each, &definitions))
            {
                continue;
            }
            items.remove(index);
            items.retain_mut(|item| match item {
                Item::Condition(fact, _) if uses(fact) => {
                    parity(fact).map(|plain| *fact = plain).is_some()
                }
                _ => true,
            });
        }
        items
    }

    /// The variables in the order in which a relation is best solved for them: the last first.
    fn names(&self, domain: &Domain) -> Vec<Name> {
        let defined = &self.branch.context.names[3 + domain.variables.len()..];
        [&["k".into(), "t".into()], &domain.variables[..], &["m".into()], defined].concat()
    }

    fn shown(&self, domain: &Domain) -> (Vec<Let>, Vec<Hypothesis>) {
        let (mut halves, mut definitions, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        for item in self.needed() {
            match item {
                Item::Definitions(own, facts) => {
                    halves.push((own[0].clone(), facts));
                    definitions.extend(own);
                }
                Item::Condition(_, Standing::Implied) => {}
                Item::Condition(fact, _) => {
                    conditions.push(
                        halves
                            .iter()
                            .find_map(|(half, facts)| parity(&fact, half, facts))
                            .unwrap_or(fact),
                    );
                }
            }
        }
        // The odd part of a number comes with its valuation, but often only that is used.
        let mut used: Vec<&Polynomial> = self.answer.polynomials();
        used.extend(conditions.iter().flat_map(Fact::polynomials));
        let (mut lets, whole) = (Vec::new(), domain.whole());
        for definition in definitions.iter().rev() {
            if used.iter().any(|each| mentions(each, std::slice::from_ref(definition))) {
                used.extend(match &definition.formula {
                    Formula::Quotient(value, by) => vec![value, by],
                    Formula::Valuation(value) => vec![value],
                });
                let (Formula::Quotient(value, _) | Formula::Valuation(value)) = &definition.formula;
                let is_rounded = matches!(&definition.formula, Formula::Quotient(_, by) if *by == 2.into())
                    && !conditions.contains(&Fact::Divides(2.into(), value.clone()));
                let (definition, shift) = (definition.clone(), shift(value, &whole));
                lets.insert(0, Let { definition, shift, is_rounded });
            }
        }
        let names = self.names(domain);
        (
            lets,
            conditions
                .iter()
                .filter(|fact| !conditions.iter().any(|other| is_tighter(other, fact)))
                .map(|fact| Hypothesis::of(fact, &names))
                .unique_by(ToString::to_string)
                .collect(),
        )
    }

    /// The proofs of its answer, or the verdict if one is missing.
    pub(super) fn prove(
        &self,
        domain: &Domain,
        deadline: Deadline,
    ) -> Result<Result<Vec<ProofFile>, Verdict>> {
        let (mut variables, mut facts) = (Vec::new(), Vec::new());
        for item in self.needed() {
            match item {
                Item::Definitions(definitions, own) => {
                    variables.extend(definitions.into_iter().map(|each| each.name));
                    facts.extend(own);
                }
                Item::Condition(fact, _) => facts.push(fact),
            }
        }
        let mut proofs = Vec::new();
        for Obligation { title, range, claims } in
            self.answer.claims(domain, &self.branch.context.names)
        {
            let (mut variables, mut facts, mut samples) =
                (variables.clone(), facts.clone(), self.branch.samples.clone());
            if let Some((name, [low, high])) = range {
                let own = Polynomial::variable(&name);
                let bounds =
                    [Fact::at_most(0, &own), Fact::at_most(&low, &own), Fact::at_most(&own, &high)];
                let at = |end: Polynomial| {
                    let definition = Definition {
                        name: name.clone(),
                        formula: Formula::Quotient(end, 1.into()),
                    };
                    self.branch.narrowed(&[definition], &bounds).samples.to_vec()
                };
                samples = at(low).into_iter().interleave(at(high)).collect();
                variables.push(name);
                facts.extend(bounds);
            }
            let names = [&self.names(domain)[..], &variables].concat();
            let given = facts
                .iter()
                .map(|fact| Hypothesis::of(fact, &names).to_string())
                .unique()
                .collect_vec();
            let caveat = if samples.is_empty() { "may_be_vacuous = true\n" } else { "" };
            let mut outcome = Err(Verdict::Unknown(String::new()));
            for (index, way) in claims.iter().enumerate() {
                let is_last = index + 1 == claims.len();
                let turn = if is_last { deadline } else { deadline.share(4).within(FIRST_TRY) };
                let text = domain.statement(&title, &variables, &given, &format!("{caveat}{way}"));
                outcome = certified(text, samples.clone(), turn)?;
                if outcome.is_ok() {
                    break;
                }
            }
            match outcome {
                Ok(proof) => proofs.push(proof),
                Err(verdict) => return Ok(Err(verdict)),
            }
        }
        Ok(Ok(proofs))
    }
}

/// The proof of `statement`, whose hypotheses the `samples` meet, or the verdict if there is none.
fn certified(
    statement: String,
    samples: Rc<[Point]>,
    deadline: Deadline,
) -> Result<Result<ProofFile, Verdict>> {
    let attempt = match statement.parse::<Statement>() {
        Ok(read) => read.certify(samples, deadline)?,
        Err(error) => {
            return Ok(Err(Verdict::Unknown(format!("the kernel cannot read this case: {error}"))));
        }
    };
    Ok(match (attempt.verdict, attempt.certificate) {
        (Verdict::Proved, Some(certificate)) => Ok(ProofFile { statement, certificate }),
        (verdict, _) => Err(verdict),
    })
}

/// Whether `own` is the linear bound `other` with a better constant, or as an equation.
fn is_tighter(own: &Fact, other: &Fact) -> bool {
    let Fact::NonNegative(bound) = other else { return false };
    let slack = |side: &Polynomial| (bound - side).as_number();
    is_linear(other)
        && match own {
            Fact::NonNegative(side) => slack(side).is_some_and(|slack| slack.is_positive()),
            Fact::Zero(side) => {
                [side, &-side].into_iter().filter_map(slack).any(|x| !x.is_negative())
            }
            _ => false,
        }
}

/// What to add to the exponents of `value` so that none is negative anywhere: all that one subtracts.
fn shift(value: &Polynomial, whole: &Branch) -> Polynomial {
    let is_defined = |name: &Name| !whole.context.names.contains(name);
    let is_safe = |exponent: &Polynomial| {
        exponent.find_variable(&is_defined).is_none() && whole.holds(&Fact::at_most(0, exponent))
    };
    let mut most: BTreeMap<Monomial, BigInt> = BTreeMap::new();
    for term in terms(value).filter(|term| !is_safe(&term.exponent)) {
        for (atoms, coefficient) in term.exponent.terms() {
            let own = most.entry(atoms.clone()).or_default();
            *own = (-coefficient).max(own.clone());
        }
    }
    most.into_iter().collect()
}

/// `fact` as the parity of a number, if it says that of the number that `half` halves.
fn parity(fact: &Fact, half: &Definition, defining: &[Fact]) -> Option<Fact> {
    let (Formula::Quotient(value, _), [Fact::NonNegative(rest), _]) = (&half.formula, defining)
    else {
        return None;
    };
    let even = Fact::Divides(2.into(), value.clone());
    [(0, even.clone()), (1, even.negation())]
        .into_iter()
        .find(|(r, _)| *fact == Fact::Zero(rest - *r))
        .map(|(_, plain)| plain)
}
