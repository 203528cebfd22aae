use serde_json::json;

use crate::support::*;

const COROLLARY_9: &str = "'[2^(m-k-2), 2^(m-k-2); 0, 2^(m-k-1)]'";

#[test]
fn a_counterexample_is_called_one() {
    let line = "check '[6 1; 0 1]' -m 4 -t 4 --theorem 18";
    let answer = json(line, 1);
    assert_eq!(
        answer["witness"],
        json!([{"coordinate": 0, "value": "4"}, {"coordinate": 0, "value": "-4"}])
    );
    let conditions = answer["conditions"].as_array().unwrap();
    assert!(
        conditions.len() == 5
            && conditions.iter().all(|each| each["holds"] == true && each["witness"].is_null())
    );
    assert!(run(line).stdout.contains("counterexample"));
}

#[test]
fn a_good_code_that_fails_a_condition_exits_with_one() {
    let line = "check '[2 2 2; 0 4 -2]' -m 4 -t 3 --theorem 16";
    let answer = json(line, 1);
    assert_eq!(
        (&answer["corrects"], answer["conditions"].as_array().unwrap().len()),
        (&json!(true), 7)
    );
    assert!(run(line).stdout.contains("misses this code"));
    assert_eq!(json("check '[2 2 2; 0 4 -2]' -m 4", 0)["largest_t"], "3");
}

#[test]
fn m_may_be_open_or_too_large_to_store() {
    let every = json(&format!("check {COROLLARY_9} -t 2^1000-1 --theorem 8"), 0);
    assert_eq!(every["holds_for"], json!({"values": [], "from": 1001}));
    assert_eq!(every["conditions"][4]["holds_for"], every["holds_for"]);
    for m in ["10^6", "10^12", "10^100"] {
        assert_eq!(
            json(&format!("check {COROLLARY_9} -t 2^1000-1 -m {m} --theorem 8"), 0)["corrects"],
            true
        );
    }
    assert_eq!(json("check '[1, 1000003]' -m 10^12", 0)["largest_t"], "1000002");
    assert!(run("check '[2^(m-2), 1]' -m 10^12 -t 2").stdout.contains("syndrome (2^(m-1))"));
}

#[test]
fn what_cannot_be_decided_exits_with_three() {
    for line in [
        "check '[1, 3^m]' -t 2",
        "check '[1, m]' -t 2 -m 10^12",
        "derive '[1, m]'",
        "check '[1 0; 0 1]' -m 10^12",
    ] {
        assert_eq!(run(line).status, 3, "{line}");
    }
}

#[test]
fn bad_parameters_are_refused() {
    assert_refused("check '[1 2]' -m 3 -t 4", "smallest m that works is 4");
    assert_refused("check '[1 2]' -m 3 -t 0", "at least 1");
    assert_refused("check '[1 2 3]' -m 5 -t 1 --theorem 8", "2 columns");
    assert_refused("check '[1 2]' -m 5 --theorem 8", "-t");
    assert_refused("check '[1 2]' -m 5 -t 1 --theorem 9", "8 and 16");
    assert_refused("check '[1, 2^(9-m)]' -m 10^12 -t 1", "negative");
}

#[test]
fn a_list_of_words_is_checked_as_it_stands() {
    let words = "check --words '[1 0; 4 1; 6 6; 0 3; 3 4]' -m 3";
    assert_eq!(json(&format!("{words} -t 2"), 0)["corrects"], true);
    assert_eq!(json(&format!("{words} -t 3"), 1)["corrects"], false);
    assert_eq!(json(words, 0)["largest_t"], "2");
}

#[test]
fn one_kind_of_matrix_is_not_silently_taken_for_another() {
    let words = r#"{"m": 3, "words": [["1", "0"], ["0", "1"]]}"#;
    assert_eq!(json_on("check - -t 1", words, 1)["corrects"], false);
    assert_eq!(run_on("derive -", words).status, 2);
    assert_eq!(
        run_on("check - --words", run("construct cor9 -t 3 -m 4 --format json").stdout).status,
        2
    );
    assert!(run("derive 'G = [1 5]' -m 4").stderr.contains("named G"));
    assert_eq!(run("derive 'G = [1 5]' -m 4 --from-generator").stderr, "");
}
