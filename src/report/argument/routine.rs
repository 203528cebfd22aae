//! Which parts of a proof a reader can be left to do.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::Signed;

use super::pen::joined;
use crate::proof::kernel::{Atom, Fact, Polynomial, Step};
use crate::proof::outline::{End, Outline, Split};

/// The most steps, and the most choices between cases, in what is left to the reader.
const MAX_STEPS: usize = 24;
const MAX_FORKS: usize = 3;
/// The most facts that a reader is asked to put together at once.
pub(super) const MAX_CITED: usize = 4;

/// An outline, with what each of its branches would ask of a reader.
pub(super) struct Weighed<'a> {
    pub(super) outline: &'a Outline,
    efforts: Vec<Effort>,
}

#[derive(Clone, Copy, Default)]
struct Effort {
    steps: usize,
    forks: usize,
    has_idea: bool,
}

/// Whether it follows at a glance from the laws of powers, each of which is at least 1.
pub(super) fn is_evident(fact: &Fact) -> bool {
    let least = |p: &Polynomial| -> Option<BigInt> {
        let is_power = |atom: &Atom| matches!(atom, Atom::PowerOfTwo(_));
        let bound = |(atoms, x): (&Vec<Atom>, &BigInt)| {
            (atoms.is_empty() || (x.is_positive() && atoms.iter().all(is_power))).then(|| x.clone())
        };
        joined(p)?.terms().iter().map(bound).sum()
    };
    match fact {
        Fact::NonNegative(p) => least(p).is_some_and(|least| !least.is_negative()),
        Fact::Zero(p) => joined(p).is_some_and(|p| p.terms().is_empty()),
        Fact::NonZero(p) => [p, &-p].into_iter().filter_map(least).any(|x| x.is_positive()),
        Fact::Divides(d, p) => *d == 1.into() || is_evident(&Fact::Zero(p.clone())),
        Fact::DoesNotDivide(..) => false,
    }
}

impl<'a> Weighed<'a> {
    pub(super) fn new(outline: &'a Outline) -> Self {
        let mut weighed =
            Self { outline, efforts: vec![Effort::default(); outline.branches.len()] };
        for (index, branch) in outline.branches.iter().enumerate().rev() {
            let End::Split(split) = branch.end else { continue };
            let split = &outline.splits[split];
            let is_fork = |&branch: &usize| {
                matches!(outline.branches[branch].end, End::Split(_))
                    && !weighed.is_plainly_false(branch)
            };
            let is_choice = matches!(split.step, Step::Cases(_) | Step::Apart(_));
            let own = Effort {
                steps: 1,
                forks: usize::from(is_choice && split.branches.clone().all(|b| is_fork(&b))),
                has_idea: weighed.has_idea(split),
            };
            let parts = split.branches.clone().map(|branch| weighed.efforts[branch]);
            weighed.efforts[index] = parts.fold(own, |sum, part| Effort {
                steps: sum.steps + part.steps,
                forks: sum.forks + part.forks,
                has_idea: sum.has_idea || part.has_idea,
            });
        }
        weighed
    }

    /// Whether the step does more than linear arithmetic and the laws of powers.
    pub(super) fn has_idea(&self, split: &Split) -> bool {
        let facts = &self.outline.facts;
        match &split.step {
            Step::Cases(_) | Step::Apart(_) | Step::Indivisible { .. } => false,
            Step::Power(..) | Step::Grows(_) | Step::Monotone(..) => false,
            Step::Factor(p, q) => p.as_number().is_none() && q.as_number().is_none(),
            Step::Sum(summands) => {
                let result = &self.outline.branches[split.branches.start];
                let is_quick = matches!(result.end, End::Absurd)
                    && split.premises.iter().unique().count() <= MAX_CITED;
                summands.iter().any(|(_, factors)| factors.len() > 1)
                    && !(is_quick || is_evident(&facts[result.facts.start]))
            }
            _ => true,
        }
    }

    pub(super) fn steps(&self, branch: usize) -> usize {
        self.efforts[branch].steps
    }

    pub(super) fn is_routine(&self, branch: usize) -> bool {
        let Effort { steps, forks, has_idea } = self.efforts[branch];
        !has_idea && steps <= MAX_STEPS && forks <= MAX_FORKS
    }

    fn is_plainly_false(&self, branch: usize) -> bool {
        let facts = &self.outline.facts[self.outline.branches[branch].facts.clone()];
        facts.last().is_some_and(|fact| is_evident(&fact.negation()))
    }

    /// Whether a reader needs no reason against this routine branch: it is plainly false, or it
    /// says that an exponent in a law of powers is negative.
    pub(super) fn goes_without_saying(&self, split: &Split, branch: usize) -> bool {
        let is_law = matches!(split.step, Step::Power(..) | Step::Grows(_));
        (is_law && branch + 1 < split.branches.end) || self.is_plainly_false(branch)
    }

    /// The earlier facts that rule out a routine branch.
    pub(super) fn grounds(&self, branch: usize) -> BTreeSet<usize> {
        let limb = &self.outline.branches[branch];
        let mut grounds = match limb.end {
            End::Absurd => BTreeSet::new(),
            End::Clash(fact) => [fact].into(),
            End::Split(split) => {
                let split = &self.outline.splits[split];
                let holds_anyway = |&branch: &usize| {
                    let facts = self.outline.branches[branch].facts.clone();
                    self.outline.facts[facts].iter().all(is_evident)
                };
                match split.branches.clone().find(holds_anyway) {
                    Some(branch) => self.grounds(branch),
                    None => (split.branches.clone())
                        .filter(|&branch| !self.goes_without_saying(split, branch))
                        .flat_map(|branch| self.grounds(branch))
                        .chain(split.premises.iter().copied())
                        .collect(),
                }
            }
        };
        grounds.retain(|fact| !limb.facts.contains(fact));
        grounds
    }
}
