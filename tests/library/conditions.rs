//! The conditions of Theorems 8 and 16 against the printed sets, built element by element.

use crosscode::{Code, Matrix, Role, Theorem, Violation};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::support::*;

/// The printed verdicts, then the repaired ones.
fn by_enumeration(rows: &[Word], m: u32, t: i64) -> Vec<bool> {
    let (first, second, k) = (&rows[0], rows.last().unwrap(), t.ilog2());
    let congruent = |a: i64, b: i64, bits: u32| (a - b) % (1 << bits) == 0;
    let up_to_sign = |a: i64, b: i64, bits: u32| congruent(a, b, bits) || congruent(a, -b, bits);
    let outside_quotients = |y: i64, x: i64, top: i64, bits: u32| {
        let inverse = |b: i64| (1..1 << bits).find(|c| congruent(b * c, 1, bits)).unwrap();
        !iproduct!(1..=top, (1..=top).step_by(2).map(inverse).collect_vec())
            .any(|(a, c)| up_to_sign(y, a * c * x, bits))
    };
    let disjoint = |(x, y): (i64, i64), tops: [i64; 2], bits: u32| {
        !iproduct!(1..=tops[0], 1..=tops[1]).any(|(a, b)| up_to_sign(a * x, b * y, bits))
    };
    let pairs = || second.iter().copied().array_combinations().map(|[x, y]| (x, y));
    let mut verdicts =
        vec![!iproduct!(first, 0..=k + 1).any(|(&x, j)| up_to_sign(x, 1 << (m - j), m))];
    if let [x, y] = second[..] {
        for (top, bits) in [(t, m), (t >> k, m - k)] {
            verdicts
                .extend([outside_quotients(y, x, top, bits), outside_quotients(x, y, top, bits)]);
        }
    } else {
        verdicts.extend(pairs().map(|pair| disjoint(pair, [t, t], m)));
        verdicts.extend(pairs().map(|pair| disjoint(pair, [t, t >> k], m - k)));
    }
    verdicts.push(!iproduct!(first, 1..=2 * t).any(|(x, a)| congruent(a * x, 0, m)));
    verdicts.extend(pairs().map(|pair| (0..=k).all(|j| disjoint(pair, [t >> j; 2], m - j))));
    verdicts
}

#[test]
fn every_condition_and_its_witness_match_the_definition() {
    let mut random = Rng::with_seed(20);
    let mut seen = Vec::new();
    for case in 0..6000 {
        let t = random.i64(1..=20);
        let m = t.ilog2() + random.u32(2..=7);
        let (theorem, n) = [(Theorem::Eight, 2), (Theorem::Sixteen, 3)][case % 2];
        let height = random.usize(1..=2);
        let h = random_matrix(&mut random, m, height, n);
        let (rows, conditions) = (small_rows(&h), theorem.conditions(&h, &natural(t)).unwrap());
        let verdicts = conditions.iter().map(|condition| condition.verdict.is_none()).collect_vec();
        assert_eq!(verdicts, by_enumeration(&rows, m, t), "{h:?} t = {t}");
        for condition in &conditions {
            seen.push((n, condition.name, condition.verdict.is_none()));
            match &condition.verdict {
                Some(Violation::Entry { column, log2_order }) => {
                    assert_eq!(m - rows[0][*column].trailing_zeros().min(m), *log2_order);
                }
                Some(Violation::Relation { columns, coefficients, level }) => {
                    let [a, b] = coefficients.each_ref().map(|value| i64::try_from(value).unwrap());
                    let [u, v] = columns.map(|j| rows[height - 1][j]);
                    assert_eq!((a * u - b * v) % (1 << (m - level)), 0);
                    assert!((1..=t).contains(&a) && (1..=t >> level).contains(&b.abs()));
                }
                _ => {}
            }
        }
        if conditions.iter().all(|condition| !condition.is_repaired || condition.verdict.is_none())
        {
            assert!(corrects_by_enumeration(&h, t), "{h:?} t = {t}");
        }
    }
    assert_eq!(
        seen.iter().unique().count(),
        2 * (7 + 11),
        "each condition is seen to hold and to fail"
    );
}

#[test]
fn the_printed_theorems_have_counterexamples_that_the_repair_rejects() {
    let cases: [(Theorem, Matrix, &str); 3] = [
        (Theorem::Eight, matrix(4, &[[6, 1], [0, 1]]), "R1"),
        (Theorem::Eight, matrix(5, &[[1, 14], [1, 14]]), "R2xy"),
        (Theorem::Sixteen, matrix(5, &[[12, 2, 10], [16, 30, 5]]), "R1"),
    ];
    for (theorem, h, broken) in cases {
        let conditions = theorem.conditions(&h, &natural(4)).unwrap();
        let failing = conditions.iter().filter(|each| each.verdict.is_some()).map(|each| each.name);
        assert_eq!(failing.collect_vec(), [broken]);
        assert!(!corrects_by_enumeration(&h, 4));
        assert!(Code::new(h, Role::ParityCheck).collision(&natural(4)).unwrap().is_some());
    }
}
