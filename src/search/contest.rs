//! The search for long codes in many groups at once. A tree that several have is searched once.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::Range;

use itertools::Itertools;

use super::budget::Budget;
use super::counting;
use super::group::Group;
use super::packing::{Engine, Standing};
use super::tree::{Component, Factors, Shape, Tree};

/// The least effort of a turn, for each vertex.
const TURN_EFFORT: u64 = 1 << 12;
/// Above this size an engine takes tens of megabytes, and only one such is kept.
const SMALL_VERTICES: usize = 2048;

/// Up to here, entering every group takes milliseconds and is done even when time is up.
const QUICK_REDUNDANCY: u32 = 10;
/// The effort of splitting a group into trees, for each element.
const ENTRY_EFFORT: u64 = 200;
/// The effort of setting up the search of a tree, for each pair of vertices.
const ENGINE_EFFORT: u64 = 2;

/// The least redundancy in the range that is not proved too small for length n, or else the range's
/// end; and the best code in the range that was found.
pub(super) fn least_redundancy(
    range: Range<u64>,
    m: u32,
    t: u32,
    n: usize,
    budget: &mut Budget,
) -> (u64, Option<(Group, Vec<u32>)>) {
    let (mut least, mut entered) = (range.start, range.start..range.start);
    if range.is_empty() {
        return (least, None);
    }
    let mut contest = Contest::new(t, n);
    for redundancy in least as u32..range.end as u32 {
        // n columns span at most n factors.
        let groups = counting::roomy_groups(redundancy, m, t, n);
        if !contest.enter_all(groups.filter(|group| group.exponents().len() <= n), budget) {
            break;
        }
        entered.end += 1;
    }
    let redundancy = |entrant: &Entrant| u64::from(entrant.group.redundancy());
    loop {
        let winner = contest.entrants.iter().find(|entrant| entrant.length >= n);
        let most = winner.map_or(range.end, redundancy);
        let found =
            winner.map(|winner| (winner.group.clone(), contest.columns(winner)[..n].into()));
        // A code in a smaller group is also one in some group of any larger order.
        let is_impossible = |&r: &u64| {
            contest.entrants.iter().all(|entrant| redundancy(entrant) != r || entrant.bound < n)
        };
        least = entered.clone().rfind(is_impossible).map_or(least, |r| r + 1);
        budget.report(&format!("{most} bits of redundancy, at least {least}"));
        let matters =
            |entrant: &Entrant| (least..most).contains(&redundancy(entrant)) && entrant.bound >= n;
        if !contest.take_turn(matters, budget) {
            return (least, found);
        }
    }
}

struct Part {
    tree: Tree,
    standing: Standing,
    engine: Option<Box<dyn Engine>>,
    /// For each level, the most columns that the counting bound puts in one node.
    crowding: Vec<usize>,
}

/// A group, and what is known of its longest code.
struct Entrant {
    group: Group,
    /// The index of each tree's part, and the generators of its nodes.
    components: Vec<(usize, Vec<u32>)>,
    length: usize,
    bound: usize,
}

pub(super) struct Contest {
    factors: Factors,
    /// A length that is enough. The bounds say nothing of longer codes.
    enough: usize,
    parts: Vec<Part>,
    indices: HashMap<Shape, usize>,
    /// For each level, the part that is one node of it, whose bound holds for every such node.
    single_nodes: HashMap<u8, usize>,
    entrants: Vec<Entrant>,
}

impl Contest {
    pub(super) fn new(t: u32, enough: usize) -> Self {
        Self {
            factors: Factors::new(t),
            enough,
            parts: Vec::new(),
            indices: HashMap::new(),
            single_nodes: HashMap::new(),
            entrants: Vec::new(),
        }
    }

    /// Whether the budget lasted for all the groups. The first is always entered.
    pub(super) fn enter_all(
        &mut self,
        groups: impl IntoIterator<Item = Group>,
        budget: &mut Budget,
    ) -> bool {
        groups.into_iter().all(|group| {
            let is_in_time = self.entrants.is_empty()
                || group.redundancy() <= QUICK_REDUNDANCY
                || !budget.is_over();
            if is_in_time {
                budget.report("splitting the groups");
                budget.spend(ENTRY_EFFORT << group.redundancy());
                self.enter(group);
            }
            is_in_time
        })
    }

    pub(super) fn enter(&mut self, group: Group) {
        for level in self.factors.least_level()..=group.exponent() as u8 {
            let part = self.part(Shape::one_node(level));
            self.single_nodes.insert(level, part);
        }
        let components = (Component::all(&group, &self.factors).into_iter())
            .map(|component| (self.part(component.shape), component.generators))
            .collect();
        let mut entrant = Entrant { group, components, length: 0, bound: 0 };
        entrant.tally(&self.parts, self.enough);
        self.entrants.push(entrant);
    }

    fn part(&mut self, shape: Shape) -> usize {
        if let Some(&index) = self.indices.get(&shape) {
            return index;
        }
        let (index, tree) = (self.parts.len(), Tree::new(shape.clone(), &self.factors));
        let standing = Standing::new(tree.greedy(&self.factors), self.enough);
        self.parts.push(Part { tree, standing, engine: None, crowding: Vec::new() });
        self.indices.insert(shape, index);
        self.recount(index);
        index
    }

    fn recount(&mut self, index: usize) {
        let capacity = |level: u8| {
            self.single_nodes.get(&level).map_or(usize::MAX, |&i| self.parts[i].standing.bound)
        };
        let (bound, crowding) = self.parts[index].tree.counting_bound(&self.factors, capacity);
        let part = &mut self.parts[index];
        (part.standing.bound, part.crowding) = (part.standing.bound.min(bound), crowding);
    }

    /// The group and columns of the longest code among the entrants of exponent at most 2^m, and a
    /// bound on its length. Lengths up to `known` are not looked for, nor bounded.
    pub(super) fn longest(
        &mut self,
        m: u32,
        known: usize,
        budget: &mut Budget,
    ) -> (Group, Vec<u32>, usize) {
        let is_allowed = |entrant: &Entrant| entrant.group.exponent() <= m;
        loop {
            let allowed = || self.entrants.iter().filter(|entrant| is_allowed(entrant));
            let leader = allowed().min_by_key(|entrant| Reverse(entrant.length));
            let leader = leader.expect("some group has been entered");
            let (group, columns) = (leader.group.clone(), self.columns(leader));
            let length = columns.len().max(known);
            let bound = allowed().map(|entrant| entrant.bound).fold(length, usize::max);
            budget.report(&format!("length {length}, at most {bound}"));
            if !self.take_turn(|entrant| is_allowed(entrant) && entrant.bound > length, budget) {
                return (group, columns, bound);
            }
        }
    }

    /// The best code of an entrant, ascending.
    fn columns(&self, entrant: &Entrant) -> Vec<u32> {
        let columns = entrant.components.iter().flat_map(|(index, generators)| {
            let Part { tree, standing, .. } = &self.parts[*index];
            standing.best.iter().map(|&vertex| tree.column(&entrant.group, generators, vertex))
        });
        columns.sorted().collect()
    }

    /// Works on one part of the entrants that `matters` picks. False if there is nothing to do.
    fn take_turn(&mut self, matters: impl Fn(&Entrant) -> bool, budget: &mut Budget) -> bool {
        let Some(index) = self.next_part(matters).filter(|_| !budget.is_over()) else {
            return false;
        };
        let is_large = |part: &Part| part.tree.vertices() > SMALL_VERTICES;
        if is_large(&self.parts[index]) && self.parts[index].engine.is_none() {
            self.parts.iter_mut().filter(|part| is_large(part)).for_each(|part| part.engine = None);
        }
        let Part { tree, standing, engine, .. } = &mut self.parts[index];
        let running = engine.get_or_insert_with(|| {
            budget.spend(ENGINE_EFFORT * (tree.vertices() as u64).pow(2));
            tree.packing(&self.factors).engine(standing)
        });
        let (bound, end) = (standing.bound, turn_end(tree, standing));
        while standing.is_open() && standing.spent < end && !budget.is_over() {
            let before = standing.spent;
            running.step(standing);
            budget.spend(standing.spent - before);
        }
        engine.take_if(|_| !standing.is_open());
        if standing.bound < bound && self.single_nodes.values().contains(&index) {
            (0..self.parts.len()).for_each(|index| self.recount(index));
        }
        self.entrants.iter_mut().for_each(|entrant| entrant.tally(&self.parts, self.enough));
        true
    }

    /// The entrant in place p gets a share of 1/p, for each of its open parts.
    fn next_part(&self, matters: impl Fn(&Entrant) -> bool) -> Option<usize> {
        let ranked = (self.entrants.iter().filter(|entrant| matters(entrant)))
            .sorted_by_key(|entrant| Reverse((entrant.length, entrant.bound)));
        let claims = ranked.zip(1u64..).flat_map(|(entrant, place)| {
            let own = entrant.components.iter().map(|&(index, _)| index).dedup();
            let open = own.filter(|&index| self.parts[index].standing.is_open());
            open.flat_map(|index| self.crowded_nodes(index).chain([index])).map(move |index| {
                let Part { tree, standing, .. } = &self.parts[index];
                (turn_end(tree, standing).saturating_mul(place), index)
            })
        });
        claims.min().map(|(_, index)| index)
    }

    /// The single nodes in which a part's bound counts on more columns than anyone has found.
    fn crowded_nodes(&self, index: usize) -> impl Iterator<Item = usize> {
        (0u8..).zip(&self.parts[index].crowding).filter_map(|(level, &count)| {
            let single = *self.single_nodes.get(&level)?;
            let standing = &self.parts[single].standing;
            (standing.is_open() && count > standing.best.len()).then_some(single)
        })
    }
}

/// The effort that a part will have had after its next turn.
fn turn_end(tree: &Tree, standing: &Standing) -> u64 {
    standing.spent + (standing.spent / 4).min(1 << 30).max(TURN_EFFORT * tree.vertices() as u64)
}

impl Entrant {
    fn tally(&mut self, parts: &[Part], enough: usize) {
        let standings = || self.components.iter().map(|&(index, _)| &parts[index].standing);
        self.length = standings().map(|standing| standing.best.len()).sum();
        let bound: usize = standings().map(|standing| standing.bound).sum();
        self.bound = bound.min(enough).max(self.length);
    }
}
