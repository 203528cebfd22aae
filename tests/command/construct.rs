use serde_json::json;

use crate::support::*;

#[test]
fn a_construction_carries_m_and_t_to_the_other_commands() {
    let code = json("construct cor17 -t 3 -m 4", 0);
    assert_eq!(code["parity_check"], json!([["2", "2", "2"], ["0", "4", "14"]]));
    assert_eq!(json_on("check -", &code.to_string(), 0)["corrects"], true);
    assert_eq!(json_on("check - -t 4", &code.to_string(), 1)["corrects"], false);
    assert_eq!(json_on("derive -", &code.to_string(), 0)["generator"], code["generator"]);
}

#[test]
fn size_only_leaves_out_the_matrices() {
    for (ring, size) in [("-m 4", json!(6)), ("", json!("3*m-6"))] {
        let code = json(&format!("construct cor17 -t 3 {ring} --size-only"), 0);
        assert_eq!((&code["log2_size"], code.get("generator")), (&size, None));
    }
}

#[test]
fn without_m_a_construction_is_written_in_m() {
    let code = json("construct thm14 -t 3", 0);
    assert_eq!((&code["log2_size"], &code["from"]), (&json!("2*m-6"), &json!(6)));
    assert_eq!(
        json_on("check -", &code.to_string(), 0)["holds_for"],
        json!({"values": [], "from": 6})
    );
}

#[test]
fn parameters_out_of_range_get_the_smallest_m() {
    assert_refused("construct cor9 -t 7 -m 3", "smallest m that works is 4");
    assert_refused("construct thm14 -t 3 -m 5", "smallest m that works is 6");
    assert_refused("construct thm14 -t 4 -m 9", "only for t = 2");
    assert_refused("construct cor9 -t 1 -m 9 -n 3", "length 2");
}

#[test]
fn bounds_take_one_m_or_a_range() {
    assert_eq!(json("bounds -n 4 -m 5 -t 2", 0)["lee"], ((1 << 20) / 41).to_string());
    let table = json("bounds -n 2 -m 3..5 -t 3", 0);
    assert_eq!(table["rows"][2]["cross"], (1024 / 13).to_string());
    assert_eq!(json("bounds -n 2 -q 8..32 -t 3", 0), table);
    assert_refused("bounds -n 2 -m 5..3 -t 1", "empty");
    assert_refused("bounds -n 10^9 -m 10^6 -t 1", "limit");
    assert_refused("bounds -n 2 -m 2 -t 2", "2t must be below");
}
