use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::*;

#[test]
fn derive_goes_both_ways_through_its_own_json() {
    let code = json("derive '[2 2 2; 0 4 -2]' -m 4", 0);
    assert_eq!(code["generator"], json!([["1", "5", "2"], ["0", "8", "0"], ["0", "0", "8"]]));
    assert_eq!((&code["type"], &code["log2_size"]), (&json!([4, 1, 1]), &json!(6)));
    assert_eq!(json_on("derive -", &code.to_string(), 0), code);
    assert_eq!(json_on("derive - --from-generator", &code.to_string(), 0), code);
}

#[test]
fn a_code_without_rows_keeps_its_length() {
    let code = json("derive '[1 0; 0 1]' -q 8", 0);
    assert_eq!(code["generator"], json!([]));
    assert_eq!(json_on("derive - --from-generator", &code.to_string(), 0), code);
}

#[test]
fn huge_entries_print_as_powers_of_two() {
    let text = run("derive '[2^(m-3) 2^(m-3) 2^(m-3); 0 2^(m-2) 7*2^(m-3)]' -m 10^6").stdout;
    assert!(
        text.len() < 400 && text.contains("2^999997") && text.contains("2^2999994 words"),
        "{text}"
    );
}

#[test]
fn a_literal_may_start_with_a_minus_sign() {
    assert_eq!(json("solve '-2 2' -4 -m 4", 0)["solution"], json!(["0", "6"]));
    assert_eq!(json("form hermite '-t, 1' -t 1 -m 2", 0)["form"], json!([["1", "3"]]));
}

#[test]
fn an_unsolvable_system_exits_with_one() {
    let answer = json("solve '[2 2]' 1 -m 4", 1);
    assert_eq!(
        (&answer["solution"], &answer["kernel"]),
        (&json!(null), &json!([["1", "7"], ["0", "8"]]))
    );
}

#[test]
fn bad_arguments_are_refused_with_the_cause() {
    assert_refused("derive '[1 2]' -q 12", "not a power of two");
    assert_refused("derive '[1 2]' -m 0", "at least 1");
    assert_refused("derive '[1 2]' -m -3", "at least 1");
    assert_refused("derive '[1 2]' -m 2^24+1", "limit");
    assert_refused("derive '[1 2]' -m 9^9^9^9", "too large");
    assert_refused("derive '[t 2]' -m 3 -t 4", "2t must be below");
    assert_refused("derive 'matrix(Zmod(8), [[1,2]])' -m 4", "modulus 8");
    assert_refused("derive no-such-file.csv -m 4", "cannot read no-such-file.csv");
    assert_refused("form howell '[1 2]'", "-m");
    assert_refused("solve '[1 2]' '[1 2]' -m 4", "one entry for each row");
    assert_refused("derive '[1 2\n3 x]' -m 4", "line 2, column 3:\n    3 x]\n      ^");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(PROGRAM);
    command.args(["derive", &"1 ".repeat(2000), "-m", "8"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
