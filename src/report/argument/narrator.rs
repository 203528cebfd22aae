//! Tells the proof of one obligation.
//!
//! At each split the story follows one branch. The others are ruled out first: silently if that is
//! routine, and otherwise in an aside. A routine fact is not told, so whatever rests on it cites
//! the told facts behind it.

use itertools::Itertools;

use super::pen::{Pen, listed};
use super::prose::Paragraph;
use super::routine::{MAX_CITED, Weighed, is_identity};
use super::sentences::Rule;
use super::voice::Voice;
use crate::error::{Error, Result};
use crate::proof::kernel::{Fact, Polynomial, Statement, Step};
use crate::proof::outline::{End, Outline, Split};

/// Deeper asides help no reader.
const MAX_DEPTH: usize = 64;

pub(super) struct Narrator<'a> {
    statement: &'a Statement,
    outline: &'a Outline,
    weighed: Weighed<'a>,
    voice: Voice<'a>,
    /// The last fact `p != d*quotient`, the fact that d does not divide p, and that quotient.
    multiple: Option<(usize, usize, &'a Polynomial)>,
    depth: usize,
}

impl<'a> Narrator<'a> {
    pub(super) fn new(statement: &'a Statement, outline: &'a Outline, pen: Pen) -> Self {
        let (weighed, voice) =
            (Weighed::new(statement, outline), Voice::new(statement, &outline.facts, pen));
        Self { statement, outline, weighed, voice, multiple: None, depth: 0 }
    }

    pub(super) fn is_routine(&self) -> bool {
        self.weighed.is_routine(0)
    }

    /// The whole story. With `has_goal`, the obligation's last fact denies what is to be shown.
    pub(super) fn tell(mut self, has_goal: bool) -> Result<Vec<Paragraph>> {
        self.passage(0, has_goal)?;
        Ok(self.voice.paragraphs.into_iter().filter(|each| !each.text.is_empty()).collect())
    }

    fn rule(&mut self, split: &'a Split) -> Rule<'_, 'a> {
        Rule { statement: self.statement, outline: self.outline, split, voice: &mut self.voice }
    }

    fn introduce(&mut self, branch: usize) {
        let names = &self.outline.branches[branch].names;
        names.iter().for_each(|name| self.voice.pen.introduce_made_up(name));
    }

    /// Supposes the facts of `branch`, and follows it to its end.
    fn passage(&mut self, branch: usize, has_goal: bool) -> Result<()> {
        let mut current = Some(self.suppose(branch, has_goal));
        while let Some(branch) = current.take() {
            let limb = &self.outline.branches[branch];
            let last = limb.facts.clone().last();
            match limb.end {
                End::Absurd => self.close(last.into_iter().collect()),
                End::Clash(fact) => self.close(last.into_iter().chain([fact]).collect()),
                End::Split(split) => current = self.step(&self.outline.splits[split])?,
            }
        }
        Ok(())
    }

    /// Says the facts of `branch` that are used, and gives the branch that goes on. What divides
    /// is supposed at once with its quotient.
    fn suppose(&mut self, mut branch: usize, has_goal: bool) -> usize {
        let outline = self.outline;
        let mut supposed = outline.branches[branch].facts.clone().map(|f| (f, None)).collect_vec();
        self.introduce(branch);
        self.voice.unspoken = supposed.pop_if(|_| has_goal).map(|(fact, _)| fact);
        self.voice.unspoken.into_iter().for_each(|goal| self.voice.take_as_known(goal));
        while let End::Split(split) = outline.branches[branch].end
            && let split @ Split { step: Step::Quotient { .. }, .. } = &outline.splits[split]
            && let Some(place) = supposed.iter_mut().find(|(fact, _)| split.premises == [*fact])
        {
            branch = split.branches.start;
            self.introduce(branch);
            let fact = outline.branches[branch].facts.start;
            *place = (fact, Some(self.rule(split).state_quotient(fact)));
            self.voice.sources[split.premises[0]] = [fact].into();
        }
        supposed.retain(|(fact, _)| outline.is_used[*fact]);
        let only = supposed.iter().exactly_one().ok().map(|(fact, _)| *fact);
        if !supposed.is_empty() {
            let words =
                |(fact, words): (_, Option<_>)| words.unwrap_or_else(|| self.voice.state(fact));
            let list = listed(supposed.into_iter().map(words));
            self.voice.say(format!("Suppose that {list}."));
            self.voice.latest = only;
        }
        branch
    }

    /// Ends a passage on these facts, which contradict each other.
    fn close(&mut self, mut facts: Vec<usize>) {
        let (all, voice) = (&self.outline.facts, &mut self.voice);
        let mut told = voice.behind(facts.iter().copied());
        let multiple = self.multiple.take().filter(|(unequal, ..)| facts.contains(unequal));
        facts.retain(|&fact| multiple.is_none_or(|(unequal, ..)| unequal != fact));
        if let Some((_, denial, quotient)) = multiple
            && let told = voice.behind(facts)
            && !told.contains(&denial)
        {
            let is_said = voice.latest.is_some_and(|fact| {
                let Fact::DoesNotDivide(d, p) = &all[denial] else { return false };
                voice.pen.fact(&all[fact]) == voice.pen.fact(&Fact::Zero(p - d * quotient))
            });
            let mut words = voice.pen.fact(&all[denial].negation());
            if !is_said && quotient.as_number().is_none() {
                words += &format!(", with the quotient {}", voice.pen.term(quotient));
            }
            voice.infer(&told, &words);
            if voice.unspoken != Some(denial) {
                let (_, denied) = voice.cite(&voice.behind([denial]));
                voice.say(format!("This contradicts {denied}."));
            }
        } else if let Some(goal) = voice.unspoken.take() {
            told.remove(&goal);
            let wanted = voice.pen.fact(&all[goal].negation());
            if voice.latest.is_none_or(|fact| voice.pen.fact(&all[fact]) != wanted) {
                voice.infer(&told, &wanted);
            }
        } else {
            let (follows, others) = voice.cite(&told);
            voice.say(match (follows, told.len()) {
                (_, 0) | (true, 1) => "That is impossible.".into(),
                (true, _) => format!("This contradicts {others}."),
                (false, 1) => format!("But {others} is impossible."),
                (false, _) => format!("But {others} contradict each other."),
            });
        }
    }

    /// Rules out `branch` in a passage of its own.
    fn aside(&mut self, branch: usize, has_goal: bool) -> Result<()> {
        if self.depth == MAX_DEPTH {
            return Err(Error::limit(format!("cases are told to a depth of {MAX_DEPTH}")));
        }
        let (pen, unspoken) = (self.voice.pen.clone(), self.voice.unspoken);
        self.depth += 1;
        self.voice.start_paragraph(self.depth, "-");
        self.passage(branch, has_goal)?;
        self.depth -= 1;
        self.voice.start_paragraph(self.depth, "");
        (self.voice.pen, self.voice.unspoken) = (pen, unspoken);
        Ok(())
    }

    /// The branch that the story follows: the conclusion of a rule, or the longest case.
    fn main_branch(&self, split: &Split) -> Option<usize> {
        let effort = |&branch: &usize| {
            let is_open = !self.weighed.is_plainly_false(branch);
            (is_open, !self.weighed.is_routine(branch), self.weighed.steps(branch))
        };
        let longest = split.branches.clone().max_by_key(effort);
        match split.step {
            Step::Cases(_) | Step::Apart(_) => longest,
            Step::Factor(..) => split.branches.clone().skip(1).max_by_key(effort),
            Step::Instance { .. } => longest.filter(|&branch| !self.weighed.is_routine(branch)),
            Step::Combine(_) => None,
            _ => split.branches.clone().last(),
        }
    }

    /// Tells one split, and gives the branch that goes on.
    fn step(&mut self, split: &'a Split) -> Result<Option<usize>> {
        let (outline, main) = (self.outline, self.main_branch(split));
        let is_silent = |&branch: &usize| {
            let is_new = !outline.branches[branch].names.is_empty();
            self.weighed.is_plainly_false(branch) || (self.weighed.is_routine(branch) && !is_new)
        };
        let (silent, asides): (Vec<_>, Vec<_>) =
            split.branches.clone().filter(|&branch| Some(branch) != main).partition(is_silent);
        let grounds = silent.into_iter().flat_map(|branch| self.weighed.grounds(branch));
        let told = self.voice.behind(grounds.chain(split.premises.iter().copied()));

        let outer = self.voice.pen.clone();
        if !asides.is_empty() {
            self.rule(split).announce();
        }
        for &branch in &asides {
            let is_case = match split.step {
                Step::Cases(_) | Step::Apart(_) | Step::Instance { .. } => true,
                Step::Factor(..) => branch > split.branches.start,
                _ => false,
            };
            self.aside(branch, !is_case)?;
        }
        self.voice.pen = outer;
        let Some(main) = main else {
            self.rule(split).end(&told);
            return Ok(None);
        };
        let facts = outline.branches[main].facts.clone();
        let is_plain = asides.is_empty() && !self.weighed.has_idea(split);
        let is_last = !matches!(outline.branches[main].end, End::Split(_));
        let is_law = asides.is_empty()
            && matches!(&outline.facts[facts.clone()], [Fact::Zero(p)] if is_identity(p));
        match &split.step {
            _ if asides.is_empty() && self.weighed.is_plainly_true(main) => {}
            Step::Grows(_) if is_plain => {
                self.voice.take_as_known(facts.start);
                self.voice.sources[facts.start].extend(told);
            }
            Step::Indivisible { quotient, .. } => {
                self.multiple = Some((facts.start, split.premises[0], quotient));
                self.voice.sources[facts.start] = told;
            }
            _ if is_law || (is_plain && (told.len() <= MAX_CITED || is_last)) => {
                facts.for_each(|fact| self.voice.sources[fact] = told.clone());
            }
            Step::Sum(_) if matches!(outline.branches[main].end, End::Absurd) => {
                self.rule(split).end(&told);
                return Ok(None);
            }
            _ => {
                self.introduce(main);
                self.rule(split).conclude(main, &told, !asides.is_empty());
                self.voice.latest = facts.filter(|&fact| outline.is_used[fact]).exactly_one().ok();
            }
        }
        Ok(Some(main))
    }
}
