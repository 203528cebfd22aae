//! The search for proofs. It is not trusted: whatever it finds goes to the kernel.

mod algebra;
mod bounds;
mod congruence;
mod count;
mod hints;
mod powers;
mod ranges;
mod search;
mod simplex;
mod simplify;
mod state;
mod tree;

pub(super) use hints::{assignments, check_hints};

use super::deadline::Deadline;
use super::kernel::{Context, Obligation, Statement, Step, Subject};
use crate::error::Result;
use state::State;

/// Steps that discharge `obligation`, if they are found before the deadline.
pub(super) fn discharge(
    statement: &Statement,
    obligation: &Obligation,
    deadline: impl Into<Deadline>,
) -> Result<Option<Vec<Step>>> {
    let hints = hints::hints_for(statement, &obligation.subject.name())?;
    let start = statement.start(obligation);
    let facts = start.facts.len();
    let mut state = State::new(statement, start, deadline.into());
    state.known.hints = &hints;
    state.known.must_count = obligation.subject == Subject::Size;
    Ok(state.attempt(State::search).map(|tree| tree.into_steps(facts)))
}

/// Whether the relations in `given` are found to contradict each other.
pub(super) fn is_contradictory(statement: &Statement, deadline: impl Into<Deadline>) -> bool {
    let start = Context { names: statement.variables.clone(), facts: statement.hypotheses.clone() };
    let mut state = State::new(statement, start, deadline.into());
    state.known.effort.guesses = Some(1);
    state.attempt(State::search).is_some()
}
