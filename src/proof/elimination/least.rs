//! Finds an entry of least valuation, or the question on which that depends.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::branch::Branch;
use super::dyadic::{Dyadic, complexity, leading, lowered, odd_content, quotient, terms, tidy};
use super::tracked::{Equation, Tracked};
use super::{Flow, Stop, is_within_limits, split};
use crate::proof::kernel::{Atom, Budget, Fact, Name, Point, Polynomial, Step};

const MAX_TERMS: usize = 1024;
/// The points from which it guesses whether parities are enough.
const POLL: usize = 200;

/// The least valuation of some entries.
pub(super) struct Least {
    /// 2^level divides them all.
    pub(super) level: Polynomial,
    /// The entries that are 2^level times an odd number. There are none if `level` is the ceiling.
    pub(super) pivots: Vec<usize>,
    /// The entries, rewritten so far that each term shows that factor.
    pub(super) forms: Vec<Tracked>,
}

fn value_at(polynomial: &Polynomial, point: &Point) -> Option<BigInt> {
    Budget::new().value(polynomial, point).ok()
}

impl Least {
    /// Rewrites entry `index` no further than it takes to show the factor, and returns the cofactor.
    pub(super) fn divide(&self, branch: &Branch, index: usize, entry: &mut Tracked) -> Polynomial {
        let shown =
            branch.stages(entry).find(|stage| branch.is_multiple(&stage.value, &self.level));
        *entry = shown.unwrap_or_else(|| self.forms[index].clone());
        lowered(&entry.value, &self.level)
    }
}

impl Branch<'_> {
    /// The least valuation of `entries`, where anything from `ceiling` on counts as `ceiling`.
    pub(super) fn least(&self, entries: &[Tracked], ceiling: &Polynomial) -> Flow<Least> {
        let rewrite = |entry: &Tracked| match self.is_multiple(&entry.value, ceiling) {
            true => entry.clone(),
            false => self.rewritten(&self.rewritten(entry)),
        };
        self.least_of_forms(entries.iter().map(rewrite).collect(), Some(ceiling))
    }

    /// The valuation of a side of an equation, by parities alone. If it has one, the branch is empty.
    pub(super) fn least_of_constraint(&self, null: &Tracked) -> Flow<Least> {
        self.least_of_forms(vec![self.substituted(null)], None)
    }

    fn least_of_forms(&self, mut forms: Vec<Tracked>, ceiling: Option<&Polynomial>) -> Flow<Least> {
        // Each round joins equal powers, so this bound is only a guard.
        for _ in 0..64 {
            if forms.iter().any(|form| form.value.terms().len() > MAX_TERMS) {
                return Err(Stop::TooLarge);
            }
            if self.deadline.has_passed() {
                break;
            }
            let Some(level) = self.least_exponent(&forms, ceiling)? else {
                return Ok(Least {
                    level: ceiling.cloned().unwrap_or_default(),
                    pivots: Vec::new(),
                    forms,
                });
            };
            let level = match self
                .only_value(&level)
                .map(|number| (Fact::Zero(&level - &number), number))
            {
                Some((is_equal, number)) if self.holds(&is_equal) => number,
                Some((is_equal, _)) => return split(self.cases(is_equal)?),
                None => level,
            };
            // The terms that may be odd once 2^level is taken out.
            let may_be_odd = |term: &Dyadic| !self.is_at_most(&(&level + 1), &term.exponent);
            let low: Vec<Vec<Dyadic>> =
                forms.iter().map(|form| terms(&form.value).filter(may_be_odd).collect()).collect();
            let is_odd = |&index: &usize| matches!(&low[index][..], [only] if only.variables.is_empty() && only.exponent == level);
            let pivots: Vec<usize> = (0..forms.len()).filter(is_odd).collect();
            if !pivots.is_empty() {
                return Ok(Least { level, pivots, forms });
            }
            if !self.join_powers(&mut forms, &low, &level) {
                return split(self.question(&forms, &low, &level, ceiling)?);
            }
            if ceiling.is_some() {
                forms = forms.iter().map(|form| self.rewritten(form)).collect();
            }
        }
        Err(Stop::Stuck)
    }

    /// The q with value = 2^exponent·q. `value` is rewritten to show it.
    pub(super) fn divide(&self, value: &mut Tracked, exponent: &Polynomial) -> Flow<Polynomial> {
        let is_refuted = |point: &Point| {
            let zeros = value_at(&value.value, point).and_then(|value| value.trailing_zeros());
            zeros
                .zip(value_at(exponent, point))
                .is_some_and(|(zeros, wanted)| wanted > zeros.into())
        };
        if !self.is_multiple(&value.value, exponent) && self.some_samples(POLL).any(is_refuted) {
            return Err(Stop::Stuck);
        }
        let least = self.least(std::slice::from_ref(value), exponent)?;
        match least.pivots.is_empty() {
            true => Ok(least.divide(self, 0, value)),
            false => split(self.cases(Fact::at_most(exponent, &least.level))?),
        }
    }

    /// An h, and something of value 2h + 1 that stands for `odd`.
    pub(super) fn half(&self, odd: &Polynomial) -> Flow<(Polynomial, Tracked)> {
        let (one, odd) = (Polynomial::from(1), Tracked::new(odd));
        let is_plainly_odd = |stage: &Tracked| self.is_multiple(&(&stage.value - 1), &one);
        let form = match self.stages(&odd).find(is_plainly_odd) {
            Some(stage) => stage,
            None => self.least(std::slice::from_ref(&odd), &one)?.forms.remove(0),
        };
        let mut even = form.plus(&(-1).into(), &Tracked::new(&one));
        Ok((self.divide(&mut even, &one)?, even.plus(&one, &Tracked::new(&one))))
    }

    /// The exponent of a term that is at most all others and `ceiling`, unless all reach that.
    fn least_exponent(
        &self,
        forms: &[Tracked],
        ceiling: Option<&Polynomial>,
    ) -> Flow<Option<Polynomial>> {
        let all = forms.iter().flat_map(|form| terms(&form.value));
        let by_simplicity: BTreeSet<_> =
            all.map(|term| (complexity(&term.exponent), term.exponent)).collect();
        let live: Vec<&Polynomial> = by_simplicity
            .iter()
            .map(|(_, e)| e)
            .filter(|e| ceiling.is_none_or(|top| !self.is_at_most(top, e)))
            .collect();
        let Some(mut least) = live.first().copied() else { return Ok(None) };
        for _ in 0..live.len() {
            let rivals: Vec<_> =
                live.iter().filter(|other| !self.is_at_most(least, other)).collect();
            match (rivals.iter().find(|other| self.is_at_most(other, least)), rivals.first()) {
                (Some(lower), _) => least = lower,
                (None, Some(&&other)) => return split(self.cases(Fact::at_most(least, other))?),
                (None, None) => {
                    return match ceiling.filter(|top| !self.is_at_most(least, top)) {
                        Some(top) => split(self.cases(Fact::at_most(top + 1, least))?),
                        None => Ok(Some(least.clone())),
                    };
                }
            }
        }
        Err(Stop::Stuck)
    }

    /// Writes 2^level for each power that is proved equal to it, and says whether there was one.
    fn join_powers(&self, forms: &mut [Tracked], low: &[Vec<Dyadic>], level: &Polynomial) -> bool {
        let mut has_changed = false;
        for (form, low) in forms.iter_mut().zip(low) {
            let is_equal = |term: &&Dyadic| {
                term.exponent != *level && self.holds(&Fact::Zero(&term.exponent - level))
            };
            for Dyadic { odd, variables, exponent } in low.iter().filter(is_equal).cloned() {
                let null = Tracked::null(Equation::Powers(exponent, level.clone()));
                *form =
                    std::mem::take(form).plus(&Polynomial::from_iter([(variables, -odd)]), &null);
                has_changed = true;
            }
        }
        has_changed
    }

    /// The step that brings some entry nearer to being plainly odd, or plainly even, at `level`.
    fn question(
        &self,
        forms: &[Tracked],
        low: &[Vec<Dyadic>],
        level: &Polynomial,
        ceiling: Option<&Polynomial>,
    ) -> Flow<Step> {
        let plain = low.iter().filter(|low| low.iter().all(|term| term.variables.is_empty()));
        if let Some(term) = plain.flatten().find(|term| term.exponent != *level) {
            return self.cases(Fact::at_most(level + 1, &term.exponent));
        }
        let open = (0..forms.len()).filter(|&index| !low[index].is_empty());
        let index = open.min_by_key(|&index| complexity(&forms[index].value)).ok_or(Stop::Stuck)?;
        let names =
            low[index].iter().flat_map(|term| &term.variables).filter_map(|atom| match atom {
                Atom::Variable(name) => Some(name),
                Atom::PowerOfTwo(_) => None,
            });
        let names: Vec<&Name> = names.collect();
        if let Some(step) =
            names.iter().find_map(|name| self.pin(name).or_else(|| self.pending_parity(name)))
        {
            return Ok(step);
        }
        // The power of two, past 2^level, that divides every entry at a point.
        let depth = |point: &Point| {
            let zeros = |form: &Tracked| Some(value_at(&form.value, point)?.trailing_zeros());
            let zeros = forms.iter().map(zeros).collect::<Option<Vec<_>>>()?.into_iter().flatten();
            let least = zeros.min().filter(|&least| {
                ceiling.and_then(|top| value_at(top, point)) > Some(least.into())
            })?;
            least.checked_sub(value_at(level, point)?.to_u64()?)
        };
        let deepest = self.some_samples(POLL).filter_map(depth).max();
        let is_shallow = ceiling.is_none() || deepest.is_some_and(|depth| depth <= 1);
        let is_known_odd = |name: &&&Name| {
            self.context.facts.contains(&Fact::DoesNotDivide(2.into(), Polynomial::variable(name)))
        };
        match names.iter().find(is_known_odd).or(names.first().filter(|_| is_shallow)) {
            Some(name) => Ok(Step::Divide {
                value: Polynomial::variable(name),
                by: 2.into(),
                name: self.fresh_name('h'),
            }),
            None => self.valuation(&forms[index].value, level),
        }
    }

    /// The small number that `value` is proved to be on the whole branch.
    fn only_value(&self, value: &Polynomial) -> Option<Polynomial> {
        let number = Polynomial::number(value_at(value, self.samples.first()?)?);
        (is_within_limits(&Polynomial::power_of_two(&number))
            && self.proves(&Fact::Zero(value - &number)))
        .then_some(number)
    }

    /// `value` with a number for each exponent and variable that plainly has only one value.
    pub(crate) fn settled(&self, value: &Polynomial) -> Polynomial {
        let settle = |part: Polynomial| {
            let number = self
                .samples
                .first()
                .and_then(|point| value_at(&part, point))
                .filter(|number| number.bits() <= 12);
            number
                .map(Polynomial::number)
                .filter(|number| self.holds(&Fact::Zero(&part - number)))
                .unwrap_or(part)
        };
        let term = |Dyadic { odd, variables, exponent }| {
            let start = Polynomial::number(odd) * Polynomial::power_of_two(&settle(exponent));
            variables
                .into_iter()
                .fold(start, |product, atom| product * settle(Polynomial::atom(atom)))
        };
        tidy(&settle(terms(value).map(term).fold(0.into(), |sum: Polynomial, term| sum + term)))
    }

    /// The step that gives m, t or k its value, if it has only one.
    fn pin(&self, name: &Name) -> Option<Step> {
        let x = Some(name)
            .filter(|name| self.statement.variables[..3].contains(name))
            .map(|name| Polynomial::variable(name))?;
        self.cases(Fact::Zero(&x - self.only_value(&x)?)).ok()
    }

    /// The step that settles the parity of `name`, if some variable is known to be its half.
    fn pending_parity(&self, name: &Name) -> Option<Step> {
        let (x, facts) = (Polynomial::variable(name), &self.context.facts);
        let remainder = (self.context.names.iter().map(|half| &x - Polynomial::variable(half) * 2))
            .find(|rest| {
                facts.contains(&Fact::at_most(0, rest)) && facts.contains(&Fact::at_most(rest, 1))
            })?;
        [0, 1].into_iter().find_map(|value| self.cases(Fact::Zero(&remainder - value)).ok())
    }

    /// The step that names the valuation of `value`, without the factors whose valuation is plain.
    fn valuation(&self, value: &Polynomial, level: &Polynomial) -> Flow<Step> {
        let lead = leading(value).ok_or(Stop::Stuck)?;
        let value = match (value.terms().len(), lead.variables.first()) {
            (1, Some(variable)) => Polynomial::atom(variable.clone()),
            _ => {
                let content = odd_content([value]) * Polynomial::number(lead.odd.signum());
                lowered(&quotient(value, &content).ok_or(Stop::Stuck)?, level)
            }
        };
        Ok(Step::Valuation { value, e: self.fresh_name('f'), half: self.fresh_name('h') })
    }

    /// The split on `fact`, unless the branch has been split on it before.
    pub(super) fn cases(&self, fact: Fact) -> Flow<Step> {
        let is_known =
            [&fact, &fact.negation()].iter().any(|side| self.context.facts.contains(side));
        if is_known { Err(Stop::Stuck) } else { Ok(Step::Cases(fact)) }
    }
}
