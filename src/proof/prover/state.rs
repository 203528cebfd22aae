//! One branch of the search, and the ways to take a step in it.

use std::collections::VecDeque;

use super::congruence::Congruence;
use super::hints::Hint;
use super::powers::Powers;
use super::search::Effort;
use super::tree::{Split, Tree};
use crate::proof::deadline::Deadline;
use crate::proof::kernel::{
    Atom, Budget, Closure, Context, Fact, Name, Polynomial, Statement, Step, Summand,
};

/// A branch longer than this is taken to be going round in circles.
const MAX_FACTS: usize = 4000;
/// The work allowed for one step, so that the clock is read often.
const STEP_UNITS: u64 = 2_000_000;

/// Why work on a branch ends.
pub(super) enum Stop {
    Refuted(Tree),
    Stuck,
}

/// `Ok` means that the branch is still open, and work on it can go on.
pub(super) type Flow<T = ()> = Result<T, Stop>;

/// What is known in a branch, sorted by its use. Facts are held by their numbers in `context`.
#[derive(Clone)]
pub(super) struct Knowledge<'a> {
    pub(super) statement: &'a Statement,
    pub(super) deadline: Deadline,
    pub(super) effort: Effort,
    pub(super) hints: &'a [Hint],
    pub(super) context: Context,
    /// For each name of the context, the fact that came with it.
    origins: Vec<usize>,
    /// Facts not yet sorted into the lists below.
    pub(super) pending: VecDeque<usize>,
    /// Equations atom − value = 0. No value contains the atom of an earlier one.
    pub(super) definitions: Vec<(Atom, usize)>,
    pub(super) bounds: Vec<usize>,
    /// Equations that define no atom.
    pub(super) equations: Vec<usize>,
    /// Equations that fix a large m. A proof that treats m as a variable has far fewer cases.
    pub(super) postponed: Vec<usize>,
    pub(super) non_zero: Vec<usize>,
    pub(super) indivisible: Vec<usize>,
    pub(super) congruences: Vec<Congruence>,
    pub(super) powers: Powers,
    /// Whether the code has still to be counted.
    pub(super) must_count: bool,
    /// The variables of the word in a branch of the counting rule.
    pub(super) word: Vec<Name>,
    /// Case splits already made, so that none is made twice.
    pub(super) tried: Vec<Fact>,
}

/// A branch, and the steps that led to it since it was forked.
pub(super) struct State<'a> {
    pub(super) known: Knowledge<'a>,
    /// Steps of which only the last branch is open, with the number of its facts.
    trail: Vec<(Split, usize)>,
}

impl<'a> State<'a> {
    pub(super) fn new(statement: &'a Statement, start: Context, deadline: Deadline) -> Self {
        let known = Knowledge {
            statement,
            deadline,
            effort: Effort::default(),
            hints: &[],
            origins: vec![0; start.names.len()],
            pending: (0..start.facts.len()).collect(),
            context: start,
            definitions: vec![],
            bounds: vec![],
            equations: vec![],
            postponed: vec![],
            non_zero: vec![],
            indivisible: vec![],
            congruences: vec![],
            powers: Powers::default(),
            must_count: false,
            word: vec![],
            tried: vec![],
        };
        Self { known, trail: vec![] }
    }

    pub(super) fn fact(&self, number: usize) -> &Fact {
        &self.known.context.facts[number]
    }

    /// What the fact says something of: the p of p ≥ 0, p = 0 or d | p.
    pub(super) fn polynomial(&self, number: usize) -> &Polynomial {
        match self.fact(number) {
            Fact::NonNegative(p) | Fact::Zero(p) | Fact::NonZero(p) => p,
            Fact::Divides(_, p) | Fact::DoesNotDivide(_, p) => p,
        }
    }

    /// Later variables are the more unknown: they are bounded and defined by earlier ones.
    pub(super) fn rank(&self, name: &Name) -> usize {
        self.known.context.names.iter().position(|other| other == name).unwrap_or(0)
    }

    /// Whether it belongs to the family of matrices rather than to a codeword.
    pub(super) fn is_parameter(&self, name: &Name) -> bool {
        self.known.statement.variables.contains(name) || matches!(&**name, "i" | "j")
    }

    pub(super) fn fresh_names(&self, letter: char) -> impl Iterator<Item = Name> {
        let names = (0..).map(move |index| Name::from(format!("{letter}{index}")));
        names.filter(|name| !self.known.context.names.contains(name))
    }

    pub(super) fn fresh(&self, letter: char) -> Name {
        self.fresh_names(letter).next().unwrap_or_default()
    }

    /// Runs `work` on a copy of this branch, and returns the refutation if it finds one.
    pub(super) fn attempt(&self, work: impl FnOnce(&mut Self) -> Flow) -> Option<Tree> {
        let mut fork = Self { known: self.known.clone(), trail: vec![] };
        let Err(Stop::Refuted(tree)) = work(&mut fork) else { return None };
        Some(fork.trail.into_iter().rev().fold(tree, |tree, (mut split, facts)| {
            split.branches.push((facts, tree));
            split.finish()
        }))
    }

    fn enter(&mut self, branch: Context) {
        let known = &mut self.known;
        known.origins.extend(branch.names.iter().map(|_| known.context.facts.len()));
        known.context.extend(branch);
    }

    fn open(&self, mut step: Step) -> Flow<(Split, Vec<Context>)> {
        let Knowledge { context, statement, origins, deadline, .. } = &self.known;
        if context.facts.len() > MAX_FACTS || deadline.has_passed() {
            return Err(Stop::Stuck);
        }
        let branches =
            context.branches(&step, statement, &mut Budget(STEP_UNITS)).or(Err(Stop::Stuck))?;
        let mut cites: Vec<usize> = step.cited_facts().into_iter().map(|fact| *fact).collect();
        for (name, &origin) in context.names.iter().zip(origins).filter(|(_, origin)| **origin > 0)
        {
            if step.polynomials().iter().any(|p| p.find_variable(&|other| other == name).is_some())
            {
                cites.push(origin);
            }
        }
        let cites = cites.into_iter().collect();
        Ok((Split { step, base: context.facts.len(), cites, branches: vec![] }, branches))
    }

    fn on_sight(&self, branch: &Context) -> Option<Tree> {
        self.known.context.closure(branch).map(|closure| match closure {
            Closure::Absurd => Tree::on_sight(None),
            Closure::Clash(fact) => Tree::on_sight(Some(fact)),
        })
    }

    /// Refutes the branches by `work`, the last first. `None` if one resists. If a refutation does
    /// not need its branch, it is one of this whole state.
    fn refute_all(
        &self,
        mut split: Split,
        branches: Vec<Context>,
        work: &dyn Fn(&mut Self, usize) -> Flow,
    ) -> Flow<Option<Split>> {
        for (index, branch) in branches.into_iter().enumerate().rev() {
            let count = branch.facts.len();
            let tree = self.on_sight(&branch).or_else(|| {
                self.attempt(|fork| {
                    fork.enter(branch);
                    fork.known.pending.extend(split.base..split.base + count);
                    work(fork, index)
                })
            });
            match tree {
                None => return Ok(None),
                Some(tree) if tree.is_within(split.base) => return Err(Stop::Refuted(tree)),
                Some(tree) => split.branches.push((count, tree)),
            }
        }
        split.branches.reverse();
        Ok(Some(split))
    }

    /// Takes `step` if `work`, which is told their index, refutes all its branches.
    pub(super) fn split(&self, step: Step, work: &dyn Fn(&mut Self, usize) -> Flow) -> Flow {
        let (split, branches) = self.open(step)?;
        match self.refute_all(split, branches, work)? {
            Some(split) => Err(Stop::Refuted(split.finish())),
            None => Ok(()),
        }
    }

    /// Takes `step` if `side` refutes all its branches but the last, and goes on in that one.
    /// Returns the number of the last new fact. The new facts are left unsorted.
    pub(super) fn try_step(
        &mut self,
        step: Step,
        side: &dyn Fn(&mut Self) -> Flow,
    ) -> Flow<Option<usize>> {
        let (split, mut branches) = self.open(step)?;
        let main = branches.pop().ok_or(Stop::Stuck)?;
        let Some(mut split) = self.refute_all(split, branches, &|fork, _| side(fork))? else {
            return Ok(None);
        };
        if let Some(tree) = self.on_sight(&main) {
            split.branches.push((main.facts.len(), tree));
            return Err(Stop::Refuted(split.finish()));
        }
        self.trail.push((split, main.facts.len()));
        self.enter(main);
        Ok(Some(self.known.context.facts.len() - 1))
    }

    /// Takes a step whose premises follow from the bounds.
    pub(super) fn step(&mut self, step: Step) -> Flow<usize> {
        self.try_step(step, &Self::refute_directly)?.ok_or(Stop::Stuck)
    }

    pub(super) fn sum(&mut self, summands: Vec<Summand>) -> Flow<usize> {
        match &summands[..] {
            [(one, facts)]
                if one.is_one() && facts.len() == 1 && !self.fact(facts[0]).is_absurd() =>
            {
                Ok(facts[0])
            }
            _ => self.step(Step::Sum(summands)),
        }
    }

    /// The number of `fact`, which is known or follows from the bounds.
    pub(super) fn derive(&mut self, fact: Fact) -> Flow<usize> {
        match self.known.context.facts.iter().position(|known| *known == fact) {
            Some(number) => Ok(number),
            None => self.step(Step::Cases(fact)),
        }
    }

    /// Whether `work` refutes the negation of `fact`. Nothing is recorded.
    pub(super) fn can_show(&self, fact: &Fact, work: impl FnOnce(&mut Self) -> Flow) -> bool {
        let assume_and_work = |fork: &mut Self| {
            fork.known.pending.push_back(fork.known.context.facts.len());
            fork.known.context.facts.push(fact.negation());
            work(fork)
        };
        self.attempt(assume_and_work).is_some()
    }

    pub(super) fn follows(&self, fact: &Fact) -> bool {
        self.can_show(fact, Self::refute_directly)
    }
}

/// The summand that is just this fact.
pub(super) fn once(fact: usize) -> Summand {
    (1.into(), vec![fact])
}
