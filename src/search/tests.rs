//! The reductions that a proof of optimality leans on, at sizes past the reach of enumeration.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::group::Group;
use super::packing::Packing;
use super::space::Space;
use super::tree::{Component, Factors, Tree};
use crate::ring::Modulus;

/// The cliques, each with its vertices renamed.
fn renamed(packing: &Packing, name: impl Fn(usize) -> usize) -> BTreeSet<BTreeSet<usize>> {
    let cliques = packing.cliques.iter().filter(|clique| !clique.is_empty());
    cliques.map(|clique| clique.iter().map(|&vertex| name(vertex)).collect()).collect()
}

fn assert_symmetries_keep_the_cliques(packing: &Packing) {
    let cliques = renamed(packing, |vertex| vertex);
    for symmetry in &packing.symmetries {
        assert!(symmetry.iter().all_unique());
        assert_eq!(renamed(packing, |vertex| symmetry[vertex].into()), cliques);
    }
}

#[test]
fn the_trees_of_a_group_pose_the_problem_of_the_definition() {
    for (group, t) in iproduct!([7, 10].into_iter().flat_map(|r| Group::all(r, r)), [2, 7, 11]) {
        if group.exponents().len() > 4 {
            continue;
        }
        let (factors, mut from_trees) = (Factors::new(t), BTreeSet::new());
        for Component { shape, generators } in Component::all(&group, &factors) {
            let tree = Tree::new(shape, &factors);
            let packing = tree.packing(&factors);
            assert_symmetries_keep_the_cliques(&packing);
            let column = |vertex: usize| tree.column(&group, &generators, vertex) as usize;
            from_trees.extend(renamed(&packing, column));
        }
        let syndromes = iproduct!(group.columns(t).collect_vec(), 1..=t)
            .map(|(x, factor)| (group.unsigned(group.multiple(x, factor)), x as usize));
        let defined =
            syndromes.into_grouping_map().collect::<BTreeSet<_>>().into_values().collect();
        assert_eq!(from_trees, defined, "{group:?}, t = {t}");
    }
}

#[test]
fn the_symmetries_of_a_space_keep_its_crosses() {
    for (n, m, t) in [(2, 4, 2), (3, 3, 3), (4, 2, 1)] {
        let space = Space { n, modulus: Modulus::new(m).unwrap(), t };
        assert_symmetries_keep_the_cliques(&space.packing(&space.search_order()));
    }
}
