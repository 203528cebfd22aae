//! A snapshot of every item and every example matrix, and the errata kept in step with them.

use itertools::Itertools;

use crate::support::*;

fn assert_snapshot(name: &str, line: &str) {
    let outcome = run(line);
    assert_eq!(outcome.status, 0, "{outcome:?}");
    let description = format!("crosscode {line}");
    insta::with_settings!({
        snapshot_path => "../../snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
        description => description,
    }, {
        insta::assert_snapshot!(name, outcome.stdout);
    });
}

#[test]
fn every_item() {
    assert_snapshot("summary", "paper");
    for id in crosscode::PaperItem::ids() {
        assert_snapshot(id, &format!("paper {id}"));
    }
}

#[test]
fn every_example_matrix() {
    let examples = [
        (11, "cor9", 3, 3..=5),
        (12, "cor9", 7, 4..=5),
        (18, "cor17", 3, 4..=5),
        (19, "cor17", 7, 4..=5),
    ];
    for (number, construction, t, exponents) in examples {
        for (part, m) in (1..).zip(exponents) {
            assert_snapshot(
                &format!("example-{number}-matrix-{part}"),
                &format!("construct {construction} -t {t} -m {m}"),
            );
        }
    }
    assert_snapshot(
        "example-21-trace",
        "decode '[2 2; 0 4]' -m 4 -t 3 '12 6' --algorithm 1 --as-printed --trace",
    );
}

#[test]
fn the_errata_show_exactly_the_items_that_differ() {
    let report = json("paper", 0);
    let items = report["items"].as_array().unwrap();
    let differing = items
        .iter()
        .filter(|item| item["agrees"] == false)
        .map(|item| item["id"].as_str().unwrap());
    let commands = include_str!("../../docs/errata.md")
        .lines()
        .filter_map(|line| line.strip_prefix("$ crosscode paper "));
    let shown = commands.flat_map(|command| command.split(" |").next().unwrap().split(' '));
    assert_eq!(shown.sorted().collect_vec(), differing.sorted().collect_vec());
    // The kernel and the search on a range share no code, so each checks the other.
    for item in items.iter().filter(|item| item["theorems"] != serde_json::json!([])) {
        let is_refuted =
            item["theorems"].as_array().unwrap().iter().any(|each| each["verdict"] == "refuted");
        assert_eq!(item["agrees"], !is_refuted, "{item}");
    }
}

#[test]
fn items_go_by_their_other_names_too() {
    assert_eq!(json("paper 'Table II' thm18", 0), json("paper table-2 theorem-8", 0));
    assert_refused("paper example-99", "example-18");
}
