//! The best known codes: they correct, their stated size is right, and the paper's are no larger.

use crosscode::{Best, BigUint, Code, Construction, Question, Role, Search};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::support::{corrects_by_enumeration, modulus, natural, random_bits};

/// The code, once all that `best` says of it without H has been compared with H.
#[track_caller]
fn code_of(best: &Best, n: usize, m: u32, t: &BigUint) -> Code {
    let h = best.parity_check(modulus(m)).unwrap();
    assert_eq!(best.in_m().unwrap().evaluate(modulus(m), Some(t)).unwrap(), h);
    let code = Code::new(h, Role::ParityCheck);
    assert_eq!(code.group_type(), best.group_type(modulus(m)).unwrap(), "{best:?}");
    assert_eq!(code.log2_size() + best.redundancy(), n as u64 * u64::from(m));
    code
}

#[test]
fn every_family_corrects_by_enumeration() {
    let lengths = [1, 2, 3, 4, 5, 6, 7, 9, 17, 28, 33, 70, 200];
    let mut names = Vec::new();
    for (t, n) in iproduct!((1..=9).chain([15, 16, 23i64]), lengths) {
        for m in [2, 3, 4, 6, 9, 14].map(|more| t.ilog2() + more) {
            let best = Best::new(n, Some(modulus(m)), &natural(t)).unwrap();
            code_of(&best, n, m, &natural(t));
            let h = best.parity_check(modulus(m)).unwrap();
            assert!(best.is_checked() && (n > 33 || corrects_by_enumeration(&h, t)), "{best:?}");
            assert!(best.gap() == 0 || (t > 1 && n > 2), "{best:?}");
            names.push(best.construction().to_string());
        }
    }
    assert!(names.iter().unique().count() >= 9, "{:?}", names.iter().unique().collect_vec());
}

#[test]
fn is_never_worse_than_the_paper_nor_the_any_length_family() {
    let paper = [Construction::Corollary9, Construction::Theorem14, Construction::Corollary17];
    let mut random = Rng::with_seed(7);
    let large = (0..40).map(|_| random_bits(&mut random, 300) + 1u8);
    for t in (1..70u8).map(BigUint::from).chain(large) {
        let k = t.bits() as u32 - 1;
        for m in [k + 2, k + 3, k + 4, 2 * k + 2, 2 * k + 3, 3 * k + 9] {
            let size = |n: usize| {
                code_of(&Best::new(n, Some(modulus(m)), &t).unwrap(), n, m, &t).log2_size()
            };
            for h in paper.iter().filter_map(|family| family.parity_check(modulus(m), &t).ok()) {
                assert!(size(h.columns()) >= Code::new(h, Role::ParityCheck).log2_size());
            }
            assert!(m < k + 4 || size(11) >= u64::from(11 * m - (2 * k + 6)));
        }
    }
    // The note after Theorem 14 has 2^5 words for t = 3 and m = 5.
    assert_eq!(Best::new(2, Some(modulus(5)), &natural(3)).unwrap().redundancy(), 5);
}

#[test]
fn the_gap_covers_what_search_in_every_group_finds() {
    let groups = |bits: u32| (0..=bits / 2).map(move |low| [bits - low, low]);
    for (t, m) in iproduct!(1..=20i64, 2..=10).filter(|&(t, m)| 2 * t < 1 << m) {
        // Two columns span at most two factors, and one bit less leaves no room for two.
        let bits = Best::new(2, Some(modulus(m)), &natural(t)).unwrap().redundancy() as u32;
        for group in groups(bits - 1).filter(|group| group[0] <= m) {
            let question = Question::Group(group.into_iter().filter(|&e| e > 0).collect());
            let found = Search::new(question, modulus(m), &natural(t)).unwrap().run().unwrap();
            assert!(found.upper_bound < 2, "t = {t}, m = {m}, {group:?}");
        }
    }
}

#[test]
fn without_m_the_code_holds_from_its_least_exponent() {
    for (n, t) in iproduct!([1, 2, 3, 50], [1, 3, 100].map(natural)) {
        let best = Best::new(n, None, &t).unwrap();
        let least = best.least_exponent() as u32;
        for m in [least, least + 1, 200] {
            assert_eq!(code_of(&best, n, m, &t).collision(&t).unwrap(), None);
        }
        assert_eq!(best.redundancy(), Best::new(n, Some(modulus(200)), &t).unwrap().redundancy());
        assert!(best.parity_check(modulus(least - 1)).is_err());
    }
}

#[test]
fn a_long_code_for_a_huge_t_says_that_it_was_not_checked() {
    let t = (BigUint::from(1u8) << 1000) - 1u8;
    let best = Best::new(100_000, Some(modulus(1_000_000)), &t).unwrap();
    assert!(!best.is_checked() && best.gap() <= 1);
    assert!(Best::new(40, Some(modulus(1_000_000)), &t).unwrap().is_checked());
}
