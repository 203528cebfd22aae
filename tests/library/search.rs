//! The search against plain enumeration, and against values from an integer solver.

use std::collections::HashSet;
use std::time::Duration;

use crosscode::{
    Bounds, Code, ErrorKind, LongestCode, Matrix, Progress, Role, Search, SearchGoal, SearchResult,
    SolverAnswer,
};
use itertools::{Itertools, iproduct};

use crate::support::{
    Word, all_words, corrects_by_enumeration, cross_errors, kernel_by_enumeration, modulus,
    natural, small_rows,
};

fn search(question: SearchGoal, m: u32, t: i64) -> Search {
    Search::new(question, modulus(m), &natural(t)).unwrap().without_table()
}

#[track_caller]
fn optimum(question: SearchGoal, m: u32, t: i64) -> SearchResult {
    let found = search(question.clone(), m, t).run().unwrap();
    assert!(found.is_optimal() && found.is_checked, "{question:?}, m = {m}, t = {t}: {found:?}");
    if !matches!(question, SearchGoal::Nonlinear(_)) && found.value > 0 {
        assert!(corrects_by_enumeration(&found.matrix, t), "{found:?}");
    }
    found
}

fn redundancy(h: &Matrix) -> u64 {
    Code::new(h.clone(), Role::Generator).log2_size()
}

/// The most disjoint sets, where each is a mask.
fn most_disjoint(sets: &[u128]) -> usize {
    let starting_at = |i: usize| {
        let rest = sets[i + 1..].iter().copied().filter(|set| set & sets[i] == 0);
        1 + most_disjoint(&rest.collect_vec())
    };
    (0..sets.len()).map(starting_at).max().unwrap_or(0)
}

/// The points of a group, as a mask.
fn mask(points: impl Iterator<Item = Word>, exponents: &[u32]) -> u128 {
    let index = |point: Word| {
        point.iter().zip(exponents).fold(0, |index, (x, e)| index << e | x.rem_euclid(1 << e))
    };
    points.fold(0, |mask, point| mask | 1 << index(point))
}

fn longest_by_enumeration(exponents: &[u32], t: i64) -> usize {
    let elements = exponents.iter().map(|e| 0..1i64 << e).multi_cartesian_product();
    let multiples = |x: Word| {
        mask((-t..=t).map(|factor| x.iter().map(|entry| entry * factor).collect()), exponents)
    };
    let crosses = elements.map(multiples).filter(|set| i64::from(set.count_ones()) == 2 * t + 1);
    most_disjoint(&crosses.map(|set| set - 1).unique().collect_vec())
}

fn partitions(sum: u32, largest: u32) -> Vec<Vec<u32>> {
    let parts = |count: u32| (1..=largest).combinations_with_replacement(count as usize);
    (1..=sum).flat_map(parts).filter(|parts| parts.iter().sum::<u32>() == sum).collect()
}

#[test]
fn finds_the_lengths_that_an_integer_solver_proved() {
    let known: [(&[u32], _); 4] = [
        (&[5], [5, 4, 2, 1]),
        (&[3, 3], [6, 6, 0, 0]),
        (&[7], [21, 19, 9, 5]),
        (&[4, 4], [24, 24, 6, 6]),
    ];
    for (group, lengths) in known {
        assert_eq!(
            [2, 3, 4, 7].map(|t| optimum(SearchGoal::Group(group.into()), 7, t).value),
            lengths
        );
    }
    assert_eq!([1, 2, 3].map(|t| optimum(SearchGoal::Nonlinear(2), 3, t).value), [10, 5, 2]);
}

#[test]
fn agrees_with_enumeration_in_every_small_group() {
    for (bits, t) in iproduct!(2..=7, 1..=20).filter(|&(bits, t)| 1 << bits <= 19 * t) {
        let groups = partitions(bits, bits);
        let lengths = groups.iter().map(|group| longest_by_enumeration(group, t)).collect_vec();
        for (group, &length) in groups.iter().zip(&lengths) {
            let found = optimum(SearchGoal::Group(group.clone()), 7, t);
            assert_eq!(found.value, length as u64, "{group:?}, t = {t}");
        }
        for m in t.ilog2() + 2..=8 {
            let allowed = (0..groups.len()).filter(|&i| groups[i].iter().all(|&e| e <= m));
            let found = optimum(SearchGoal::Redundancy(bits), m, t);
            assert_eq!(found.matrix.columns(), allowed.map(|i| lengths[i]).max().unwrap());
            assert!(found.value == 0 || redundancy(&found.matrix) <= bits.into());
        }
    }
}

/// Every lattice has a triangular basis with powers of two on its diagonal, so these are all codes.
fn every_parity_check(n: usize, m: u32) -> impl Iterator<Item = Matrix> {
    let row = move |i: usize| {
        let tails = all_words(m, n - 1 - i).collect_vec();
        let rows =
            iproduct!(0..=m, tails).map(|(e, tail)| [vec![0; i], vec![1 << e], tail].concat());
        rows.collect_vec()
    };
    let matrices = (0..n).map(row).multi_cartesian_product();
    matrices.map(move |rows| Matrix::from_rows(modulus(m), rows).unwrap())
}

#[test]
fn agrees_with_a_search_over_all_matrices_and_so_do_the_bounds() {
    for (n, m) in [(1, 2), (1, 5), (2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (3, 2), (3, 3)] {
        let codes = every_parity_check(n, m).sorted_by_cached_key(redundancy).collect_vec();
        for t in 1..1 << (m - 1) {
            let best = codes.iter().find(|h| corrects_by_enumeration(h, t)).unwrap();
            let size = kernel_by_enumeration(best).len();
            let found = optimum(SearchGoal::Length(n), m, t);
            assert_eq!(1 << found.value, size, "n = {n}, m = {m}, t = {t}");
            assert_eq!(kernel_by_enumeration(&found.matrix).len(), size);
            let bounds = Bounds::new(n, modulus(m), &natural(t)).unwrap();
            assert!(n != 1 || bounds.order_linear == size.into());
            assert!(n != 2 || bounds.pair_linear == Some(size.into()));
            let all = [bounds.square, bounds.square_linear, bounds.pair_linear];
            assert_eq!(all.iter().flatten().count(), if n == 1 { 0 } else { 3 });
            assert!(
                all.into_iter().flatten().chain([bounds.order_linear]).all(|b| b >= size.into())
            );
        }
    }
}

#[test]
fn nonlinear_codes_agree_with_enumeration() {
    for (n, m, t) in [(1, 2, 1), (1, 4, 1), (1, 5, 3), (2, 2, 1), (2, 3, 2), (2, 3, 3), (3, 2, 1)] {
        let (errors, exponents) = (cross_errors(n, t), vec![m; n]);
        let cross = |word: &Word| {
            let add = |error: &Word| word.iter().zip(error).map(|(a, b)| a + b).collect();
            mask(errors.iter().map(add), &exponents)
        };
        // Any code can be moved to hold the zero word.
        let crosses = all_words(m, n).map(|word| cross(&word)).collect_vec();
        let others = crosses.iter().copied().filter(|set| set & crosses[0] == 0).collect_vec();
        let largest = 1 + most_disjoint(&others);
        let words = small_rows(&optimum(SearchGoal::Nonlinear(n), m, t).matrix);
        assert_eq!(words.len(), largest, "n = {n}, m = {m}, t = {t}");
        assert!(words.iter().map(cross).array_combinations().all(|[a, b]| a & b == 0));
        let square = Bounds::new(n, modulus(m), &natural(t)).unwrap().square;
        assert!(square.is_none_or(|bound| bound >= largest.into()));
    }
}

#[test]
fn the_table_holds_codes_and_the_search_finds_them_again() {
    let mut cells = HashSet::new();
    for entry in LongestCode::table() {
        let (h, t) = (entry.parity_check().unwrap(), entry.t.into());
        assert!(corrects_by_enumeration(&h, t), "{entry}");
        assert!(h.modulus().exponent() <= entry.m && redundancy(&h) <= entry.redundancy.into());
        assert!(h.columns() == entry.length() && entry.length() <= entry.upper_bound);
        if cells.insert((entry.t, entry.redundancy)) {
            assert_eq!(entry.m, entry.t.ilog2() + 2);
        }
    }
    for (t, bits) in iproduct!(1..=15u32, 2..=10) {
        assert_eq!(cells.contains(&(t, bits)), bits >= t.ilog2() + 2);
        for m in (t.ilog2() + 2..=bits + 1).filter(|_| bits <= 8) {
            let question = SearchGoal::Redundancy(bits);
            let listed =
                Search::new(question.clone(), modulus(m), &t.into()).unwrap().run().unwrap();
            let found = optimum(question, m, t.into());
            assert_eq!((listed.value, listed.upper_bound), (found.value, found.value));
        }
    }
}

#[test]
fn a_search_by_length_matches_the_longest_codes() {
    for (t, m, n) in iproduct!([2, 3, 5, 6, 9], [5, 6, 8], [3, 5, 8, 13, 22]) {
        let found = optimum(SearchGoal::Length(n), m, t);
        let bits = redundancy(&found.matrix);
        assert_eq!((found.matrix.columns(), bits + found.value), (n, n as u64 * u64::from(m)));
        assert!(optimum(SearchGoal::Redundancy(bits as u32 - 1), m, t).value < n as u64);
    }
}

#[test]
fn a_stopped_search_gives_a_code_and_a_true_bound() {
    let interrupted = Progress::new();
    interrupted.interrupt();
    for question in [SearchGoal::Redundancy(7), SearchGoal::Length(6), SearchGoal::Nonlinear(2)] {
        let (m, t) = if question == SearchGoal::Nonlinear(2) { (3, 1) } else { (7, 7) };
        let (search, best) = (search(question.clone(), m, t), optimum(question, m, t).value);
        let timed_out = search.clone().with_time_limit(Duration::ZERO).run();
        for found in [timed_out, interrupted.watch(|| search.run())].map(Result::unwrap) {
            assert!(!found.is_optimal() && (found.value..=found.upper_bound).contains(&best));
        }
    }
}

#[test]
fn the_number_of_cores_does_not_change_the_code() {
    let on = |cores: usize| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        pool.install(|| optimum(SearchGoal::Group(vec![8]), 8, 7).matrix)
    };
    assert_eq!(on(1), on(3));
}

#[test]
fn reads_the_answers_of_solvers() {
    // The candidates in Z16 for t = 2 are 1, 2, 3, 5, 6, 7.
    let instance = search(SearchGoal::Group(vec![4]), 4, 2).instance().unwrap();
    let answers = [
        "c unsat in a comment\ns SATISFIABLE\nv 1 -2 3 -4\nv -5 -6 7 0\n",
        "SAT\r\n1 -2 3 0\r\n",
        "# Objective value = 2\nx1 1\nx2 -0\nx3 0.9999999\ng1 1\n",
        "Optimal - objective value 2\n 0 x1 1 1\n 2 x3 1 1\n",
        "Status: INTEGER OPTIMAL\n 1 x1 * 1 0 1\n 2 x2 * 0 0 1\n 3 x3 * 1 0 1\n",
        "<variable name=\"x1\" index=\"0\" value=\"1\"/>\n<variable name=\"x3\" index=\"2\" value=\"1\"/>",
    ];
    for answer in answers {
        let Ok(SolverAnswer::Code(found)) = instance.read_solution(answer) else {
            panic!("{answer}")
        };
        assert_eq!(small_rows(&found.matrix), [[1, 3]]);
    }
    for wrong in ["v 1 2 0", "v -1 0"] {
        assert!(matches!(instance.read_solution(wrong), Ok(SolverAnswer::Wrong(_))));
    }
    let kind = |answer: &str| instance.read_solution(answer).unwrap_err().kind();
    assert_eq!(["s UNSATISFIABLE", "s UNKNOWN"].map(kind), [ErrorKind::Undecided; 2]);
    assert_eq!(["", "hello", "x1 0.5", "x7 1", "s SATISFIABLE"].map(kind), [ErrorKind::Invalid; 5]);
}
