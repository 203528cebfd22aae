//! The reductions that a proof of optimality leans on, at sizes past the reach of enumeration.

use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};

use super::budget::Budget;
use super::cyclic::Cyclic;
use super::group::Group;
use super::packing::Packing;
use super::space::Space;
use super::table::LongestCode;
use super::tree::{Component, Factors, Tree};
use super::{counting, greedy, rotation, theta};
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

#[test]
fn counting_by_heights_is_counting_in_each_tree() {
    for (group, t) in
        iproduct!([6, 11].into_iter().flat_map(|r| Group::all(r, r)), [1, 2, 5, 7, 12, 33])
    {
        let factors = Factors::new(t);
        let capacity = |level: u8| counting::node_capacity(level.into(), t) as usize;
        let bound = |component: Component| {
            Tree::new(component.shape, &factors).counting_bound(&factors, capacity).0
        };
        let by_trees: usize = Component::all(&group, &factors).into_iter().map(bound).sum();
        assert_eq!(counting::most_columns(&group, t), by_trees as u64, "{group:?}, t = {t}");
        let (r, m) = (group.redundancy(), group.exponent());
        assert!(by_trees == 0 || counting::roomy_groups(r, m, t, by_trees).contains(&group));
    }
}

fn assert_is_code(group: &Group, t: u32, columns: &[u32]) {
    let syndromes = iproduct!(columns, 1..=t).map(|(&x, a)| group.multiple(x, a));
    assert!(
        syndromes.flat_map(|y| [y, group.multiple(y, u32::MAX)]).all_unique(),
        "{group:?}, t = {t}"
    );
}

#[test]
fn the_spectral_bound_spares_every_code_and_beats_counting() {
    let budget = &mut Budget::unlimited();
    let is_cyclic = |entry: &&LongestCode| entry.group.exponents() == [entry.redundancy];
    for entry in LongestCode::table().iter().filter(is_cyclic).filter(|entry| entry.t % 4 == 3) {
        let cyclic = Cyclic::new(entry.redundancy, entry.t);
        assert!(!theta::rules_out(&cyclic, entry.length(), budget), "{entry}");
    }
    // The first code all but meets the count, so a bound that is a little too low would show.
    for (t, r) in [(16, 12), (20, 11), (31, 12)] {
        let (cyclic, group) = (Cyclic::new(r, t), Group::new(vec![r]));
        let start = cyclic.progression(usize::MAX, budget);
        let columns = cyclic.polish(&start, usize::MAX, &mut budget.part(1 << 24));
        assert_is_code(&group, t, &columns);
        assert!(columns.len() > greedy::columns(&group, t, usize::MAX, budget).len());
        assert!(!theta::rules_out(&cyclic, columns.len(), budget));
    }
    assert_eq!(counting::most_columns(&Group::new(vec![12]), 31), 65);
    assert!(theta::rules_out(&Cyclic::new(12, 31), 52, budget));
}

#[test]
fn one_rotation_of_each_code_is_enough() {
    let rules_out = |r: u32, t: u32, n: usize| {
        rotation::rules_out(r, t, n, &mut Budget::unlimited().part(1 << 22))
    };
    // The table's bounds are from another search, and hold for every group.
    let (mut met, mut cases) = (0, 0);
    let is_cyclic = |entry: &&LongestCode| entry.group.exponents() == [entry.redundancy];
    for entry in LongestCode::table().iter().filter(is_cyclic) {
        let (r, t) = (entry.redundancy, entry.t);
        assert!(counting::most_in_cyclic(r, t) >= entry.length() as u64, "{entry}");
        assert!(!rules_out(r, t, entry.length()), "{entry}");
        if r <= 8 {
            (met, cases) = (met + usize::from(rules_out(r, t, entry.upper_bound + 1)), cases + 1);
        }
    }
    assert!(10 * met >= 9 * cases, "{met} of {cases}");
    // Past the table, with classes of up to 127 columns.
    for (t, r) in [(20, 10), (31, 11), (40, 12), (70, 13), (100, 14)] {
        let (cyclic, budget) = (Cyclic::new(r, t), Budget::unlimited());
        let columns = cyclic.polish(&[1], usize::MAX, &mut budget.part(1 << 22));
        assert_is_code(&Group::new(vec![r]), t, &columns);
        assert!(!rules_out(r, t, columns.len()), "t = {t}, r = {r}");
    }
}

#[test]
fn the_greedy_choice_is_a_code_to_which_nothing_can_be_added() {
    for (exponents, t) in [(vec![7, 3], 5), (vec![5, 5, 1], 3), (vec![16], 130), (vec![15, 1], 129)]
    {
        let group = Group::new(exponents);
        let columns = greedy::columns(&group, t, usize::MAX, &mut Budget::unlimited());
        assert_is_code(&group, t, &columns);
        let syndromes = |x: u32| {
            (1..=t).map(move |a| (x, a)).map(|(x, a)| group.unsigned(group.multiple(x, a)))
        };
        let taken: BTreeSet<u32> = columns.iter().flat_map(|&x| syndromes(x)).collect();
        assert!(group.columns(t).all(|x| syndromes(x).any(|y| taken.contains(&y))));
    }
}

#[test]
fn columns_keep_their_relations_in_the_subgroup_that_they_span() {
    let mut random = fastrand::Rng::with_seed(5);
    for group in Group::all(8, 8) {
        let columns = [0; 3].map(|_| group.multiple(random.u32(..256), 1 << random.u32(..2)));
        let sums = |group: &Group, columns: &[u32]| {
            let add = |sum: u32, (&x, a)| group.arithmetic().add(sum, group.multiple(x, a));
            let factors = iproduct!(0..256, 0..16, 0..4).map(<[u32; 3]>::from);
            factors.map(|factors| columns.iter().zip(factors).fold(0, add)).collect_vec()
        };
        let (span, spanning) = group.span(&columns);
        let (before, after) = (sums(&group, &columns), sums(&span, &spanning));
        assert!(before.iter().zip(&after).all(|(&x, &y)| (x == 0) == (y == 0)), "{group:?}");
        let h = span.checks(&spanning, 8).unwrap();
        assert_eq!(crate::Code::new(h, crate::Role::Generator).group_type(), span.exponents());
    }
}
