//! The prover, with no hints, on families that are not in the paper.

use crosscode::{Progress, Verdict};
use fastrand::Rng;
use itertools::Itertools;
use rayon::prelude::*;

use crate::oracle::Oracle;
use crate::{prove, statement};

/// The expected verdict and the statement of each line of families.txt.
fn families() -> Vec<(&'static str, String)> {
    let lines = include_str!("families.txt").lines().filter(|line| !line.starts_with('#'));
    let family = |line: &'static str| {
        let [verdict, given, matrix, corrects, size] =
            line.split('&').map(str::trim).collect_array().unwrap();
        let claims = [("H", matrix), ("corrects", corrects), ("size", size)].into_iter();
        let claims = claims
            .filter(|(_, text)| !text.is_empty())
            .map(|(key, text)| format!("{key} = {text:?}"));
        (verdict, format!("given = {:?}\n{}", given.split(", ").collect_vec(), claims.format("\n")))
    };
    lines.map(family).collect()
}

#[test]
fn true_families_are_proved_and_near_misses_refuted() {
    let confirmed = families().into_par_iter().filter(|(expected, text)| {
        let attempt = prove(text);
        assert_eq!(attempt.verdict.word(), *expected, "{text}\n{:?}", attempt.verdict);
        assert_eq!(statement(text).verify(attempt.certificate.as_deref()), attempt.verdict);
        match &attempt.verdict {
            Verdict::Refuted(found) => Oracle::new(text).assert_false_at(found),
            _ => Oracle::new(text).assert_true_where_small(&mut Rng::with_seed(1)) > 0,
        }
    });
    assert!(confirmed.count() >= 60);
}

#[test]
fn a_family_that_fails_only_from_a_million_on_is_refuted_there() {
    let family = |bound: &str| {
        prove(&format!("given = ['m >= k + 60', '{bound}']\nH = '[1, 1000003]'\ncorrects = 't'"))
    };
    assert_eq!(family("t <= 1000002").verdict, Verdict::Proved);
    let Verdict::Refuted(found) = family("t >= 1").verdict else { panic!("not refuted") };
    assert_eq!(found.value("t"), Some(&1_000_003.into()));

    let borrowed = family("t <= 1000002").certificate;
    let all_t = statement("given = ['m >= k + 60', 't >= 1']\nH = '[1, 1000003]'\ncorrects = 't'");
    assert_eq!(all_t.verify(borrowed.as_deref()).word(), "rejected");
}

#[test]
fn hypotheses_that_nothing_meets_are_reported() {
    for given in ["'m >= k + 2', 'm <= k'", "'t >= 4', 'k = 1'", "'2 | t', 't = 3'"] {
        let attempt = prove(&format!("given = [{given}]\nH = '[0, 0]'\ncorrects = 't'"));
        assert!(
            matches!(&attempt.verdict, Verdict::Unknown(why) if why.contains("nothing satisfies")),
            "{attempt:?}"
        );
        assert_eq!(attempt.certificate, None);
    }
}

#[test]
fn what_is_not_proved_is_unknown_and_a_hint_can_settle_it() {
    let text = "variables = ['x']\nH = '[x]'\ncorrects = 't'\n\
        [[given_no]]\nintegers = ['1 <= c <= 2*t']\nsuch_that = ['2^m | c*x']\n";
    let text = format!("given = ['t <= 2', 'm = 3']\n{text}");
    assert!(matches!(prove(&text).verdict, Verdict::Unknown(why) if why.contains("`axis 0`")));
    let hinted = format!("{text}[[hint]]\nfor = 'axis'\nsteps = ['use c = a']");
    assert_eq!(prove(&hinted).verdict, Verdict::Proved);
}

#[test]
fn claims_beyond_one_matrix_are_decided() {
    let any_length = "variables = ['n']\nlength = 'n'\ncolumn = '[1; i]'\ncorrects = 't'\ngiven = ['m >= k + 2', ";
    for (text, expected) in [
        (format!("{any_length} '1 <= n <= 4']"), "proved"),
        (format!("{any_length} '1 <= n <= 5']"), "refuted"),
        ("given = ['m >= 2*k + 4']\nH = '[1, 2*t + 1]'\ncorrects_lee = 't'".into(), "proved"),
        ("given = ['m >= 2*k + 4']\nH = '[1, t + 1]'\ncorrects_lee = 't'".into(), "refuted"),
        ("given = ['m >= 9']\nH = '[1, 10, 11]'\ncorrects_lee = '2'".into(), "refuted"),
        ("holds = ['2 | t*t + t', '4 !| 2*t + 1', 'k < t']".into(), "proved"),
        ("holds = ['k*k <= t']".into(), "refuted"),
    ] {
        let verdict = prove(&text).verdict;
        assert_eq!(verdict.word(), expected, "{text}\n{verdict:?}");
        match &verdict {
            Verdict::Refuted(found) => assert!(Oracle::new(&text).assert_false_at(found)),
            _ => assert!(Oracle::new(&text).assert_true_where_small(&mut Rng::with_seed(2)) > 0),
        }
    }
}

#[test]
fn an_interrupt_ends_the_search() {
    let text = "given = ['m >= 2*k + 3']\nH = '[1, t + 1]'\ncorrects = 't'";
    let progress = Progress::new();
    assert_eq!(progress.watch(|| prove(text)).verdict, Verdict::Proved);
    progress.interrupt();
    assert_eq!(progress.watch(|| prove(text)).verdict.word(), "unknown");
}
