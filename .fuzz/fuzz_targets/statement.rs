//! Any text is read as a statement or refused. What is shown of it reads back the same.

#![no_main]

use crosscode::Statement;
use crosscode_fuzz::assert_points_into;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Statement>() {
        Ok(statement) => {
            let shown = [statement.given(), statement.claims()].concat().concat();
            assert!(shown.bytes().all(|byte| matches!(byte, b' '..=b'~')), "{shown:?}");
            let (relations, _) = statement.hypotheses();
            if let Some(again) = assuming(&relations) {
                assert_eq!(again.hypotheses().0, relations);
            }
        }
        Err(error) => assert_points_into(text, &error),
    }
});

fn assuming(relations: &[String]) -> Option<Statement> {
    let words = relations.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
    let is_declared =
        |word: &&str| word.starts_with(char::is_alphabetic) && !["m", "t", "k"].contains(word);
    let names = Vec::from_iter(std::collections::BTreeSet::from_iter(words.filter(is_declared)));
    let text = format!("variables = {names:?}\ngiven = {relations:?}\nholds = ['m >= 1']");
    match text.parse() {
        Ok(statement) => Some(statement),
        Err(error) if error.kind() == crosscode::ErrorKind::Limit => None,
        Err(error) => panic!("{error} in\n{text}"),
    }
}
