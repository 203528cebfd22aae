//! Proofs and counterexamples as they are written for people.

use std::collections::BTreeSet;
use std::fs;
use std::time::Duration;

use crosscode::Statement;
use crosscode::report::{Format, argument};
use regex::Regex;

fn told(text: &str, format: Format) -> String {
    let statement: Statement = text.parse().unwrap();
    let certificate = statement.prove(Duration::from_secs(600)).unwrap().certificate.unwrap();
    argument(&statement, &certificate, format).unwrap()
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn corollary_9_takes_one_page() {
    let statement = include_str!("../../theorems/corollary-9.toml").parse().unwrap();
    let certificate = include_str!("../../theorems/corollary-9.proof");
    let text = argument(&statement, certificate, Format::Text).unwrap();
    assert!(text.lines().count() <= 60 && text.lines().all(|line| line.len() <= 88), "{text}");
    insta::with_settings!({snapshot_path => "../../snapshots", prepend_module_to_snapshot => false}, {
        insta::assert_snapshot!("corollary-9-argument", text);
    });
}

#[test]
fn each_fact_is_numbered_before_it_is_cited() {
    let (number, label) = (Regex::new(r"(.)\(([0-9]+)\)").unwrap(), '~');
    let formula = Regex::new(r"\$[^$]*\$").unwrap();
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/theorems")).unwrap();
    let files = folder.map(|entry| entry.unwrap().path());
    for proof in files.filter(|file| file.extension().is_some_and(|ending| ending == "proof")) {
        let [text, certificate] =
            [&proof.with_extension("toml"), &proof].map(|file| fs::read_to_string(file).unwrap());
        let latex = argument(&text.parse().unwrap(), &certificate, Format::Latex).unwrap();
        let body = formula.replace_all(latex.split_once("Claim.").unwrap().1, "");
        let (mut given, mut cited) = (BTreeSet::new(), BTreeSet::new());
        for found in number.captures_iter(&body) {
            let is_new = found[1].starts_with(label);
            assert_ne!(is_new, given.contains(&found[2]), "{proof:?}: {}", &found[0]);
            if is_new { &mut given } else { &mut cited }.insert(found[2].to_owned());
        }
        assert_eq!(given, cited, "{proof:?}");
        assert!(!body.contains(['@', '#']), "{proof:?}");
    }
}

#[test]
fn a_hypothesis_that_no_step_uses_is_only_in_the_claim() {
    let text =
        told("given = ['m >= 2*k + 3', 't != 77']\nH = '[1, t+1]'\ncorrects = 't'", Format::Text);
    assert_eq!(text.matches("77").count(), 1, "{text}");
}

#[test]
fn no_contradiction_is_drawn_from_the_hypotheses_alone() {
    // The supposition enters only through an exponent here.
    let text = told("given = ['t < 2^(m-1)']\nholds = ['m >= k + 1']", Format::Text);
    let argument = on_one_line(text.split_once("Why").unwrap().1);
    assert!(argument.contains("Suppose that m <= k") || !argument.contains("contradict"), "{text}");
}

#[test]
fn a_fact_that_keeps_an_exponent_from_being_negative_is_cited() {
    // Without l <= k + 1, 1 could be a multiple of 2^(k+2-l).
    let statement = "variables = ['l', 's']\ngiven = ['m >= k + 2', '0 <= l <= k + 1']
        holds = ['2^m !| 2^(m-k-2) - s*2^(m-l)']";
    let text = on_one_line(&told(statement, Format::Text));
    assert!(text.split_once("Why").unwrap().1.contains("l <= k+1"), "{text}");
}

#[test]
fn a_refutation_shows_the_errors_and_their_syndrome() {
    // Modulo 64, 3*(1, 22) = (3, 2) = 1*(3, 2).
    let text =
        told("given = ['m = 6', 't = 3']\nH = '[1, 3; 22, 2]'\ncorrects = 't'", Format::Text);
    let end = "The errors 3 in coordinate 0 and 1 in coordinate 1 both have the syndrome (3, 2).";
    assert!(on_one_line(&text).ends_with(end), "{text}");
}

#[test]
fn a_title_stays_text() {
    let latex = told("title = '\\input{x} $ 100% *a* #1;'\nholds = ['k < t']", Format::Latex);
    assert!(latex.contains(r"\textbackslash{}input\{x\} \$ 100\% {*}a{*} \#1;"), "{latex}");
}

#[test]
fn only_what_the_kernel_accepts_is_written() {
    let weaker = include_str!("../../theorems/corollary-9.toml").replace("k + 2", "k + 1");
    let certificate = include_str!("../../theorems/corollary-9.proof");
    let error = argument(&weaker.parse().unwrap(), certificate, Format::Text).unwrap_err();
    assert!(error.to_string().contains("obligation"), "{error}");
}

#[test]
fn a_huge_power_is_not_multiplied_out() {
    let statement = "variables = ['x']\nmay_be_vacuous = true
        given = ['x > 2^(m+10^15) - 2^m']\nholds = ['x >= 2^(m+10^15) - 2^m']";
    let text = told(statement, Format::Text);
    assert!(text.contains("We have 2^m+x >= 2^(m+1000000000000000)"), "{text}");
}
