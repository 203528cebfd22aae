//! The searches for linear codes.

use num_traits::ToPrimitive;

use super::best::{Best, assert_corrects};
use super::budget::Budget;
use super::contest::{Contest, Entrant};
use super::families::Families;
use super::group::Group;
use super::table::LongestCode;
use super::{Found, MAX_REDUNDANCY, Search};
use crate::code::{Code, Role, first_where};
use crate::error::{Error, Result};
use crate::matrix::Matrix;

/// The longest code that is looked for by its redundancy.
const MAX_LENGTH: u64 = 1 << 20;
/// Up to here, entering every group takes milliseconds and is done even when time is up.
const QUICK_REDUNDANCY: u32 = 10;

impl Search {
    fn m(&self) -> u32 {
        self.modulus.exponent()
    }

    /// t, if a column for it fits in the largest group that is searched.
    fn small_t(&self) -> Option<u32> {
        self.t.to_u32().filter(|t| t.ilog2() + 2 <= MAX_REDUNDANCY)
    }

    /// H with these columns, confirmed by the exact criterion.
    pub(super) fn confirmed(&self, group: &Group, columns: &[u32]) -> Result<Matrix> {
        if !columns.is_empty() {
            assert_corrects(&group.checks(columns, group.exponent())?, &self.t)?;
        }
        let group = if columns.is_empty() { &Group::new(Vec::new()) } else { group };
        group.checks(columns, self.m())
    }

    pub(super) fn constructed(&self, n: usize) -> Result<Best> {
        Best::choose(n, Some(self.modulus), &self.t, self.uses_table)
    }

    pub(super) fn largest(&self, n: usize, budget: &mut Budget) -> Result<Found> {
        let best = self.constructed(n)?;
        let (space, known) = (n as u64 * u64::from(self.m()), best.redundancy());
        let mut found = Found {
            matrix: best.parity_check(self.modulus)?,
            value: space - known,
            upper_bound: space - known + best.gap(),
            is_checked: best.is_checked(),
            is_out_of_reach: false,
        };
        let mut least = known - best.gap();
        if let Some(t) = self.small_t() {
            let mut contest = Contest::new(t, n);
            let mut entered = least..least;
            for redundancy in least..known.min(u64::from(MAX_REDUNDANCY) + 1) {
                // n columns span at most n factors.
                let mut groups = Group::all(redundancy as u32, self.m());
                groups.retain(|group| group.exponents().len() <= n);
                if !enter(&mut contest, groups, budget) {
                    break;
                }
                entered.end += 1;
            }
            loop {
                let redundancy = |entrant: &Entrant| u64::from(entrant.group.redundancy());
                let winner = contest.entrants.iter().find(|entrant| entrant.length >= n);
                let most = winner.map_or(known, redundancy);
                // A code in a smaller group is also one in some group of any larger order.
                let is_impossible = |&r: &u64| {
                    contest
                        .entrants
                        .iter()
                        .all(|entrant| redundancy(entrant) != r || entrant.bound < n)
                };
                least = entered.clone().rfind(is_impossible).map_or(least, |r| r + 1);
                budget.report(&format!("{most} bits of redundancy, at least {least}"));
                let matters = |entrant: &Entrant| {
                    (least..most).contains(&redundancy(entrant)) && entrant.bound >= n
                };
                if !contest.take_turn(matters, budget) {
                    break;
                }
            }
            if let Some(winner) = contest.entrants.iter().find(|entrant| entrant.length >= n) {
                found.matrix = self.confirmed(&winner.group, &contest.columns(winner)[..n])?;
                found.value = Code::new(found.matrix.clone(), Role::ParityCheck).log2_size();
                found.is_checked = true;
            }
        }
        found.upper_bound = space - least;
        found.is_out_of_reach = least > MAX_REDUNDANCY.into();
        Ok(found)
    }

    pub(super) fn longest(&self, redundancy: u32, budget: &mut Budget) -> Result<Found> {
        let mut found = self.longest_known(redundancy)?;
        let Some(t) = self.small_t().filter(|_| redundancy <= MAX_REDUNDANCY) else {
            return Ok(Found { is_out_of_reach: true, ..found });
        };
        if found.is_optimal() {
            return Ok(found);
        }
        let mut contest = Contest::new(t, found.upper_bound as usize);
        let is_complete = enter(&mut contest, Group::all(redundancy, self.m()), budget);
        let (group, columns, bound) = contest.longest(self.m(), found.value as usize, budget);
        if is_complete {
            found.upper_bound = found.upper_bound.min(bound as u64);
        }
        if columns.len() as u64 > found.value {
            found =
                Found::checked(self.confirmed(&group, &columns)?, columns.len(), found.upper_bound);
        }
        Ok(found)
    }

    /// The longest code and the bound that need no search.
    fn longest_known(&self, redundancy: u32) -> Result<Found> {
        let row = self.t.to_u32().map(|t| LongestCode::row(t, self.m().into()));
        let entry = row.and_then(|mut row| row.find(|entry| entry.redundancy == redundancy));
        if let Some(entry) = entry.filter(|_| self.uses_table) {
            let h = self.confirmed(&entry.group, &entry.columns)?;
            return Ok(Found::checked(h, entry.length(), entry.upper_bound as u64));
        }
        let (m, allowed) = (self.m().into(), u64::from(redundancy));
        let bounds = Families::new(m, &self.t, 0);
        let bound =
            first_where(1, MAX_LENGTH + 2, |n| bounds.closed_bound(n as usize) > allowed) - 1;
        if bound > MAX_LENGTH {
            return Err(Error::limit(format!(
                "{redundancy} bits of redundancy may allow more than the limit of 2^20 columns; ask for one length"
            )));
        }
        let families = Families::new(m, &self.t, bound as usize);
        let is_too_long = |n: u64| families.plan(n as usize, self.uses_table).redundancy > allowed;
        let n = first_where(1, bound + 1, is_too_long) as usize - 1;
        if n == 0 {
            return Ok(Found::checked(self.confirmed(&Group::new(Vec::new()), &[])?, 0, bound));
        }
        let best = Best::of(&families, n, self.uses_table)?;
        let found = Found::checked(best.parity_check(self.modulus)?, n, bound);
        Ok(Found { is_checked: best.is_checked(), ..found })
    }

    pub(super) fn longest_in(&self, group: Group, budget: &mut Budget) -> Result<Found> {
        let Some(t) = self.small_t().filter(|_| group.redundancy() <= MAX_REDUNDANCY) else {
            if self.t.bits() < group.exponent().into() {
                return Err(Error::limit(format!(
                    "the search is limited to groups of order 2^{MAX_REDUNDANCY}; a larger one can be exported"
                )));
            }
            return Ok(Found::checked(self.confirmed(&group, &[])?, 0, 0));
        };
        let mut contest = Contest::new(t, usize::MAX);
        contest.enter(group);
        let (group, columns, bound) = contest.longest(self.m(), 0, budget);
        Ok(Found::checked(self.confirmed(&group, &columns)?, columns.len(), bound as u64))
    }
}

/// Whether there was time to enter all the groups. The first is always entered.
fn enter(contest: &mut Contest, groups: Vec<Group>, budget: &Budget) -> bool {
    groups.into_iter().enumerate().all(|(index, group)| {
        let is_in_time = index == 0 || group.redundancy() <= QUICK_REDUNDANCY || !budget.is_over();
        if is_in_time {
            budget.report("splitting the groups");
            contest.enter(group);
        }
        is_in_time
    })
}
