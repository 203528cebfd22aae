//! Answers for every m, against the answer at each m far past the threshold.

use crosscode::{Code, ErrorKind, Family, Parameters, Role, Theorem};
use fastrand::Rng;
use itertools::Itertools;

use crate::support::*;

fn random_family(random: &mut Rng, rows: usize, n: usize) -> String {
    let has_constants = random.u8(..4) > 0;
    let mut entry = || {
        let top = format!("{}*2^(m-{})", random.i8(-9..=9), random.u8(0..=7));
        match random.u8(..8) {
            0..=2 if has_constants => format!("{top} + {}", random.i16(-40..=40)),
            3 if has_constants => random.i16(-300..300).to_string(),
            4 if has_constants => format!("({top} + 1)^2"),
            5 => format!("{top} + 4^(m-{})", random.u8(..6)),
            _ => top,
        }
    };
    format!("[{}]", (0..rows).map(|_| (0..n).map(|_| entry()).join(", ")).join("; "))
}

#[test]
fn the_sets_of_m_are_exact() {
    let mut random = Rng::with_seed(30);
    let mut irregular = 0;
    for case in 0..400 {
        let (theorem, n) = [(Theorem::Eight, 2), (Theorem::Sixteen, 3)][case % 2];
        let (t, rows) = (natural(random.i64(1..=17)), random.usize(1..=2));
        let text = random_family(&mut random, rows, n);
        let (entries, family) = (symbolic(&text), Family::new(&symbolic(&text), Some(&t)).unwrap());
        let mut sets = theorem
            .conditions_for(&family)
            .unwrap()
            .into_iter()
            .map(|each| each.verdict)
            .collect_vec();
        sets.push(family.corrects_for().unwrap());
        let verdicts = |h: crosscode::Matrix| {
            let conditions =
                theorem.conditions(&h, &t).unwrap().into_iter().map(|each| each.verdict.is_none());
            conditions
                .chain([Code::new(h, Role::ParityCheck).collision(&t).unwrap().is_none()])
                .collect_vec()
        };
        for m in (1..=50).chain([200]) {
            let expected =
                entries.evaluate(modulus(m), Some(&t)).map_or(vec![false; sets.len()], verdicts);
            assert_eq!(
                sets.iter().map(|set| set.contains(m)).collect_vec(),
                expected,
                "{text} t = {t} m = {m}"
            );
        }
        let huge = family.stand_in(&natural(1 << 60)).unwrap();
        assert_eq!(verdicts(huge), sets.iter().map(|set| set.from.is_some()).collect_vec());
        assert!(sets.iter().all(|set| set.from.is_none_or(|from| !set.contains(from - 1))));
        irregular += sets.iter().filter(|set| !set.values.is_empty() && set.from.is_some()).count();
    }
    assert!(irregular > 10);
}

#[test]
fn formulas_and_the_largest_t_hold_at_each_m() {
    let mut random = Rng::with_seed(31);
    for _ in 0..400 {
        let (rows, n) = (random.usize(1..=3), random.usize(1..=4));
        let text = random_family(&mut random, rows, n);
        let (entries, family) = (symbolic(&text), Family::new(&symbolic(&text), None).unwrap());
        let code_at = |m: u32, role| Code::new(entries.evaluate(modulus(m), None).unwrap(), role);
        for role in [Role::ParityCheck, Role::Generator] {
            let formulas = family.formulas(role).unwrap();
            for m in [0, 1, 2, 70].map(|past| formulas.from as u32 + past) {
                let code = code_at(m, role);
                for (matrix, role) in [
                    (&formulas.generator, Role::Generator),
                    (&formulas.parity_check, Role::ParityCheck),
                ] {
                    let claimed = Code::new(matrix.evaluate(modulus(m), None).unwrap(), role);
                    assert_eq!(claimed.generator(), code.generator(), "{text} m = {m}");
                }
                assert_eq!(
                    formulas.log2_size.evaluate(&Parameters::new().with_m(m)),
                    Ok(code.log2_size().into())
                );
            }
        }
        let largest_at = |m| code_at(m, Role::ParityCheck).largest_magnitude().unwrap().0;
        match family.largest_magnitude() {
            Ok((t, _, from)) => {
                assert!([from, from + 1, 120].iter().all(|&m| largest_at(m) == t), "{text}")
            }
            Err(_) => assert!(largest_at(100) < largest_at(120), "{text}"),
        }
    }
}

#[test]
fn a_falling_exponent_leaves_finitely_many_m() {
    let family = Family::new(&symbolic("[1, 2^(9-m)]"), Some(&natural(1))).unwrap();
    let good = (2..=9).filter(|&m| corrects_by_enumeration(&matrix(m, &[[1, 1 << (9 - m)]]), 1));
    let set = family.corrects_for().unwrap();
    assert_eq!((set.values, set.from), (good.collect(), None));
}

#[test]
fn entries_outside_the_class_are_undecided() {
    for text in ["[1, m]", "[1, 3^m]", "[1, 2^(m*m)]", "[1, 2^2^m]", "[1, (-2)^m]", "[1, m^m]"] {
        assert_eq!(
            Family::new(&symbolic(text), None).unwrap_err().kind(),
            ErrorKind::Undecided,
            "{text}"
        );
    }
}
