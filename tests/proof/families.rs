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
        let matrix = match matrix.strip_prefix("column ") {
            Some(column) => vec![("length", "n"), ("column", column)],
            None => vec![("H", matrix)],
        };
        let corrects =
            corrects.strip_prefix("Lee ").map_or(("corrects", corrects), |t| ("corrects_lee", t));
        let claims = (matrix.into_iter().chain([corrects, ("size", size)]))
            .filter(|(_, text)| !text.is_empty())
            .map(|(key, text)| format!("{key} = {text:?}"));
        let letters = given.chars().filter(|c| c.is_ascii_lowercase() && !"kmt".contains(*c));
        let (variables, given) = (letters.unique().collect_vec(), given.split(", ").collect_vec());
        (verdict, format!("variables = {variables:?}\ngiven = {given:?}\n{}", claims.format("\n")))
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
    assert!(confirmed.count() >= 85);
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

#[test]
fn a_lone_counterexample_is_found_where_two_entries_meet() {
    for (row, t) in [
        ("t + 1, t + 100004", 100_002),
        ("2*t + 1, 2*t + 1000004", 500_001),
        ("3*t + 1, 3*t + 1000038", 666_691),
    ] {
        let verdict =
            prove(&format!("given = ['m >= 2*k + 30']\nH = '[{row}]'\ncorrects = 't'")).verdict;
        let Verdict::Refuted(found) = verdict else { panic!("[{row}]: {verdict:?}") };
        // The entries differ by a prime, and this is the first t at which it divides them.
        assert_eq!(found.value("t"), Some(&t.into()));
    }
}

#[test]
fn conditions_on_a_row_are_proved_at_every_level() {
    let levels = "'0 <= j1 <= k', '1 <= a1', '2^j1*a1 <= t', 'b1 != 0', '-t <= 2^j1*b1 <= t'";
    for (room, difference, expected) in [
        ("m >= k + 2", "b1*2^(m-k-1)", "proved"),
        ("m >= 2*k + 3", "a1 - b1*(t+1)", "proved"),
        ("m >= 2*k + 1", "a1 - b1*(t+1)", "refuted"),
        ("2 <= t <= 3', 'm >= 2*t", "(a1*(t+1) + b1)*2^(m-2*t)", "proved"),
    ] {
        let text = format!(
            "variables = ['j1', 'a1', 'b1']\ngiven = ['{room}', {levels}]\n\
             holds = ['2^(m-j1) !| {difference}']"
        );
        let verdict = prove(&text).verdict;
        assert_eq!(verdict.word(), expected, "{text}");
        if let Verdict::Refuted(found) = verdict {
            assert!(Oracle::new(&text).assert_false_at(&found));
        }
    }
}
