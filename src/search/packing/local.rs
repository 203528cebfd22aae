//! Tabu search: add a vertex that fits, else swap one in, and now and then force one in.

use fastrand::Rng;

use super::{Conflicts, Standing};

/// The effort of updating one neighbour, and of choosing a move.
const UPDATE_EFFORT: u64 = 4;
const MOVE_EFFORT: u64 = 60;
/// The fewest moves for each one that is forced.
const LEAST_CALM: u32 = 32;
/// The effort of a step of a [`Climb`].
const STEP_EFFORT: u64 = 1 << 22;

/// A set with constant-time insertion, removal and random choice.
struct Pool {
    members: Vec<u32>,
    places: Vec<u32>,
}

impl Pool {
    fn new(vertices: usize) -> Self {
        Self { members: Vec::new(), places: vec![0; vertices] }
    }

    fn insert(&mut self, vertex: usize) {
        self.places[vertex] = self.members.len() as u32;
        self.members.push(vertex as u32);
    }

    fn remove(&mut self, vertex: usize) {
        let place = self.places[vertex];
        self.members.swap_remove(place as usize);
        if let Some(&moved) = self.members.get(place as usize) {
            self.places[moved as usize] = place;
        }
    }

    fn pick(&self, random: &mut Rng, is_allowed: impl Fn(usize) -> bool) -> Option<usize> {
        let (before, after) =
            self.members.split_at(random.u32(..=self.members.len() as u32) as usize);
        after.iter().chain(before).map(|&vertex| vertex as usize).find(|&v| is_allowed(v))
    }
}

pub(super) struct Walker {
    random: Rng,
    chosen: Pool,
    /// How many chosen vertices are in the way of each vertex. A chosen one counts itself twice,
    /// which keeps it out of the pools.
    blockers: Vec<u32>,
    /// The vertices with no blocker, and those with one.
    pools: [Pool; 2],
    /// The exclusive or of each vertex's blockers, which names a single one.
    blocker: Vec<u32>,
    barred_until: Vec<u64>,
    moves: u64,
    /// One move in this many is forced. It is drawn afresh from time to time, since loose
    /// packings need long calm walks and tight ones need shaking.
    calm: u32,
    least_calm: u32,
    spent: u64,
}

impl Walker {
    pub(super) fn new<G: Conflicts>(graph: &G, start: &[usize], seed: u64) -> Self {
        let vertices = graph.vertices();
        let mut walker = Self {
            random: Rng::with_seed(seed),
            chosen: Pool::new(vertices),
            blockers: vec![0; vertices],
            pools: [Pool::new(vertices), Pool::new(vertices)],
            blocker: vec![0; vertices],
            barred_until: vec![0; vertices],
            moves: 0,
            calm: 1,
            least_calm: LEAST_CALM,
            spent: 0,
        };
        (0..vertices).for_each(|vertex| walker.pools[0].insert(vertex));
        start.iter().for_each(|&vertex| walker.toggle(graph, vertex, 1));
        walker
    }

    /// The best packing that it meets within `effort`, if that beats the standing.
    pub(super) fn walk<G: Conflicts>(
        &mut self,
        graph: &G,
        standing: &Standing,
        effort: u64,
    ) -> Option<Vec<usize>> {
        let (mut record, mut best) = (standing.best.len(), None);
        self.spent = 0;
        while self.spent < effort && record < standing.bound {
            self.make_move(graph);
            if self.chosen.members.len() > record {
                record = self.chosen.members.len();
                best = Some(self.chosen.members.iter().map(|&vertex| vertex as usize).collect());
            }
        }
        best
    }

    fn make_move<G: Conflicts>(&mut self, graph: &G) {
        let vertices = graph.vertices();
        if self.moves.is_multiple_of(32 * vertices as u64) {
            self.calm = self.least_calm << self.random.u32(..7);
        }
        self.moves += 1;
        self.spent += MOVE_EFFORT;
        let is_allowed = |vertex: usize| self.barred_until[vertex] < self.moves;
        let is_forced = self.random.u32(..self.calm) == 0;
        let pools = &self.pools[..if is_forced { 1 } else { 2 }];
        let vertex = (pools.iter().find_map(|pool| pool.pick(&mut self.random, is_allowed)))
            .unwrap_or_else(|| self.random.u32(..vertices as u32) as usize);
        match self.blockers[vertex] {
            0 => {}
            1 => self.evict(graph, self.blocker[vertex] as usize),
            _ => {
                let mut blockers = self.chosen.members.clone();
                blockers.retain(|&other| graph.is_conflict(vertex, other as usize));
                blockers.into_iter().for_each(|other| self.evict(graph, other as usize));
            }
        }
        self.toggle(graph, vertex, 1);
    }

    fn evict<G: Conflicts>(&mut self, graph: &G, vertex: usize) {
        self.toggle(graph, vertex, -1);
        let tenure = 2 + self.random.u32(..=self.pools[1].members.len().min(10) as u32);
        self.barred_until[vertex] = self.moves + u64::from(tenure);
    }

    /// Adds the vertex for a `change` of 1, and removes it for −1.
    fn toggle<G: Conflicts>(&mut self, graph: &G, vertex: usize, change: i32) {
        if change > 0 {
            self.chosen.insert(vertex)
        } else {
            self.chosen.remove(vertex)
        }
        self.spent += G::LIST_EFFORT;
        let mut update = |other: usize| {
            let before = self.blockers[other];
            let after = before.wrapping_add_signed(change);
            self.blockers[other] = after;
            self.blocker[other] ^= vertex as u32;
            if let Some(pool) = self.pools.get_mut(before as usize) {
                pool.remove(other);
            }
            if let Some(pool) = self.pools.get_mut(after as usize) {
                pool.insert(other);
            }
            self.spent += UPDATE_EFFORT;
        };
        update(vertex);
        graph.for_each_conflict(vertex, update);
    }
}

/// Tabu search alone, on a graph of any size, from a packing that is good already.
pub(in crate::search) struct Climb<'a, G> {
    graph: &'a G,
    walker: Walker,
    pub(in crate::search) standing: Standing,
}

impl<'a, G: Conflicts> Climb<'a, G> {
    pub(in crate::search) fn new(graph: &'a G, start: Vec<usize>, enough: usize) -> Self {
        // The damage of one forced move must heal before the next, or the packing melts.
        let least_calm = LEAST_CALM * start.len().max(1) as u32;
        let walker = Walker { least_calm, ..Walker::new(graph, &start, 0) };
        Self { graph, walker, standing: Standing::new(start, enough) }
    }

    /// Goes on for some milliseconds, and tells the effort.
    pub(in crate::search) fn step(&mut self) -> u64 {
        if let Some(best) = self.walker.walk(self.graph, &self.standing, STEP_EFFORT) {
            self.standing.best = best;
        }
        self.walker.spent
    }
}
