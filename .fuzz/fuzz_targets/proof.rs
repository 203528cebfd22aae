//! No text refutes a built-in theorem that is true, or proves one that is false. The first line of
//! an input names the theorem, and the rest is the proof file.

#![no_main]

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crosscode::{BuiltInTheorem, Statement, Verdict, theorems};

/// Each statement, and whether it is true.
static THEOREMS: LazyLock<BTreeMap<&str, (Statement, bool)>> = LazyLock::new(|| {
    let entry = |BuiltInTheorem { name, verdict, .. }| {
        let path = format!("{}/../theorems/{name}.toml", env!("CARGO_MANIFEST_DIR"));
        let statement = std::fs::read_to_string(path).unwrap().parse().unwrap();
        (name, (statement, verdict.counterexample().is_none()))
    };
    theorems("").into_iter().map(entry).collect()
});

libfuzzer_sys::fuzz_target!(init: LazyLock::force(&THEOREMS), |text: &str| {
    let Some((name, proof)) = text.split_once('\n') else { return };
    let Some((statement, is_true)) = THEOREMS.get(name) else { return };
    match statement.verify(Some(proof)) {
        Verdict::Proved => assert!(is_true, "{name} is false"),
        Verdict::Refuted(found) => assert!(!is_true, "{name} is true, not false {found}"),
        verdict => assert_eq!(verdict.word(), "rejected"),
    }
});
