//! The exact search alone against recursion, since tabu search would hide a lost branch.

use fastrand::Rng;

use super::exact::{Decision, Verdict};
use super::{Bits, Graph, Packing};

fn largest_by_recursion(graph: &Graph<2>, mut candidates: Bits<2>) -> usize {
    let Some(vertex) = candidates.first() else { return 0 };
    let with = 1 + largest_by_recursion(graph, candidates - graph.conflicts[vertex]);
    candidates.remove(vertex);
    with.max(largest_by_recursion(graph, candidates))
}

/// Rings of vertices with random cliques, closed under turning all rings at once.
fn random_packing(random: &mut Rng) -> Packing {
    let turns = random.usize(1..=12);
    let vertices = turns * random.usize(1..=36 / turns);
    let turn = |vertex: usize, by: usize| vertex / turns * turns + (vertex + by) % turns;
    let mut cliques: Vec<Vec<usize>> = (0..vertices).map(|vertex| vec![vertex]).collect();
    for _ in 0..random.usize(vertices / turns..=3 * vertices / turns) {
        let seed: Vec<usize> = (0..random.usize(2..=4)).map(|_| random.usize(..vertices)).collect();
        cliques.extend((0..turns).map(|by| seed.iter().map(|&vertex| turn(vertex, by)).collect()));
    }
    let symmetries = vec![(0..vertices).map(|vertex| turn(vertex, 1) as u16).collect()];
    Packing { vertices, cliques, symmetries }
}

fn decide(graph: &Graph<2>, target: usize) -> Option<Vec<usize>> {
    let mut decision = Decision::new(graph, target);
    loop {
        // So little effort that the lanes keep trading work.
        match decision.advance(graph, 2000).0 {
            Verdict::Found(packing) => return Some(packing),
            Verdict::Impossible => return None,
            Verdict::Open => {}
        }
    }
}

#[test]
fn branch_and_bound_finds_the_largest_packing_and_no_larger() {
    let mut random = Rng::with_seed(7);
    for _ in 0..400 {
        let graph = Graph::<2>::new(random_packing(&mut random));
        let largest = largest_by_recursion(&graph, (0..graph.conflicts.len()).collect());
        let found = decide(&graph, largest).unwrap();
        let taken: Bits<2> = found.iter().copied().collect();
        assert_eq!(found.len(), largest);
        assert!(found.iter().all(|&vertex| (graph.conflicts[vertex] & taken).to_vec() == [vertex]));
        assert_eq!(decide(&graph, largest + 1), None);
    }
}
