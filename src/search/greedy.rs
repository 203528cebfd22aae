//! The greedy choice: go through a group, and take h whenever ±h, …, ±t·h are all still free.

use std::iter::successors;

use itertools::Itertools;

use super::budget::Budget;
use super::group::{Arithmetic, Group, Marks, odd_inverse};

/// The effort of looking at one element.
const ELEMENT_EFFORT: u64 = 12;
/// The elements between two looks at the budget.
const STRETCH: usize = 1 << 16;
/// For a smaller t, the sieve saves less than it costs.
const SIEVED_T: u32 = 128;

/// The way through the group. Elements of one order always come in ascending order.
#[derive(Clone, Copy)]
enum Way {
    Natural,
    LargeOrdersFirst,
    SmallOrdersFirst,
}

/// The longest result of three ways through the group. It stops at `enough` columns.
pub(super) fn columns(group: &Group, t: u32, enough: usize, budget: &mut Budget) -> Vec<u32> {
    // Each way looks at each element about once. The effort is paid in advance, and never cuts it short.
    let (effort, mut best) = ((3 * ELEMENT_EFFORT) << group.redundancy(), Vec::new());
    budget.spend(effort);
    let budget = &mut budget.part(effort);
    for way in [Way::Natural, Way::LargeOrdersFirst, Way::SmallOrdersFirst] {
        if best.len() < enough {
            best = std::cmp::max_by_key(along(group, way, t, enough, budget), best, Vec::len);
        }
    }
    best
}

fn along(group: &Group, way: Way, t: u32, enough: usize, budget: &mut Budget) -> Vec<u32> {
    let (low, high) = (t.ilog2() + 2, group.exponent());
    // Each part is the elements of order at most 2^e, less those of order at most 2^f.
    let parts: Vec<(u32, u32)> = match way {
        Way::Natural => vec![(high, low - 1)],
        Way::LargeOrdersFirst => (low..=high).rev().map(|e| (e, e - 1)).collect(),
        Way::SmallOrdersFirst => (low..=high).map(|e| (e, e - 1)).collect(),
    };
    let mut choice = Choice::new(group, t);
    for (e, f) in parts {
        let (allowed, too_few) = (group.torsion_bits(e), group.torsion_bits(f));
        let next = |&x: &u32| (x != allowed).then(|| x.wrapping_sub(allowed) & allowed);
        for (index, x) in successors(Some(0), next).enumerate() {
            let is_taken = x & !too_few != 0 && choice.take(x);
            if choice.columns.len() == enough {
                return choice.columns;
            }
            if index % STRETCH == 0 {
                budget.spend(ELEMENT_EFFORT * (STRETCH as u64).min(1 << allowed.count_ones()));
            }
            if index % STRETCH == 0 || (is_taken && t >= SIEVED_T) {
                if budget.is_stopped() {
                    return choice.columns;
                }
                budget.report("choosing columns greedily");
            }
        }
    }
    choice.columns
}

struct Choice<'a> {
    group: &'a Group,
    arithmetic: Arithmetic,
    t: usize,
    columns: Vec<u32>,
    /// The syndromes of the columns.
    taken: Marks,
    /// Some x that are known to have a multiple that is taken, as −x then has too.
    sieved: Marks,
    /// Of 1, 3, 5 and so on up to t, if there is a sieve.
    inverses: Vec<u32>,
}

impl<'a> Choice<'a> {
    fn new(group: &'a Group, t: u32) -> Self {
        let marks = || Marks::new(1 << group.redundancy());
        let odd = (1..=if t >= SIEVED_T { t } else { 0 }).step_by(2);
        Self {
            group,
            arithmetic: group.arithmetic(),
            t: t as usize,
            columns: Vec::new(),
            taken: marks(),
            sieved: marks(),
            inverses: odd.map(odd_inverse).collect(),
        }
    }

    /// Takes x if it fits and is the lesser of ±x.
    fn take(&mut self, x: u32) -> bool {
        let (arithmetic, t) = (self.arithmetic, self.t);
        let multiples = |x: u32| arithmetic.multiples(x).take(t);
        let negative = arithmetic.negative(x);
        if x > negative
            || self.sieved.has(x)
            || self.sieved.has(negative)
            || multiples(x).any(|y| self.taken.has(y))
        {
            return false;
        }
        multiples(x).chain(multiples(negative)).for_each(|y| self.taken.set(y));
        self.columns.push(x);
        if !self.inverses.is_empty() {
            self.sieve(x);
        }
        true
    }

    /// Strikes out some b·column/a. While few syndromes are taken, an element that does not fit is
    /// slow to show it. So the early columns strike out the most, and all together a few times as
    /// many as there are elements.
    fn sieve(&mut self, column: u32) {
        let (group, t) = (self.group, self.t);
        let count = (1 << group.redundancy()) / (t * self.columns.len());
        // Entry j has quotients by 2^j. The last ones strike out large orders, of which there are most.
        let halves = |quotients: &Vec<u32>| {
            let halves = quotients.iter().flat_map(|&y| group.halves(y)).take(count).collect_vec();
            (!halves.is_empty()).then_some(halves)
        };
        let by_power =
            successors(Some(vec![column]), halves).take(t.ilog2() as usize + 1).collect_vec();
        let quotients = by_power.iter().enumerate().rev().flat_map(|(j, quotients)| {
            self.inverses[..(t >> j).div_ceil(2)].iter().cartesian_product(quotients)
        });
        for (&inverse, &quotient) in quotients.take(count) {
            let step = group.multiple(quotient, inverse);
            self.arithmetic.multiples(step).take(t).for_each(|y| self.sieved.set(y));
        }
    }
}
