//! Every command in a `console` block of the manual prints what the manual shows.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::support::PROGRAM;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Whether `output` is `shown`, where a line `...` stands for any lines.
fn matches(shown: &[&str], output: &[&str]) -> bool {
    match shown {
        [] => output.is_empty(),
        ["...", rest @ ..] => (0..=output.len()).any(|skipped| matches(rest, &output[skipped..])),
        [first, rest @ ..] => output.first() == Some(first) && matches(rest, &output[1..]),
    }
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

/// Runs a page's commands in order, in a scratch copy of the folders that they may name.
fn check_page(page: &Path) -> usize {
    let scratch = tempfile::tempdir().unwrap();
    for folder in
        ["docs", "theorems"].into_iter().filter(|name| Path::new(ROOT).join(name).exists())
    {
        copy_folder(&Path::new(ROOT).join(folder), &scratch.path().join(folder));
    }
    let inherited = std::env::var_os("PATH").unwrap();
    let folders = [Path::new(PROGRAM).parent().unwrap().into()]
        .into_iter()
        .chain(std::env::split_paths(&inherited));
    let path = std::env::join_paths(folders).unwrap();
    let text = fs::read_to_string(page).unwrap();
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for example in &examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {command}")])
            .env("PATH", &path)
            .current_dir(&scratch);
        let output =
            String::from_utf8(shell.stdin(Stdio::null()).output().unwrap().stdout).unwrap();
        let [shown, lines] = [shown, &output]
            .map(|text| text.trim_end().lines().map(str::trim_end).collect::<Vec<_>>());
        assert!(matches(&shown, &lines), "{}: `{command}` prints\n{output}", page.display());
    }
    examples.len()
}

#[test]
fn the_manual_shows_what_the_program_prints() {
    let mut pages: Vec<PathBuf> = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.retain(|page| page.extension().is_some_and(|ending| ending == "md"));
    pages.push(Path::new(ROOT).join("README.md"));
    assert!(pages.iter().map(|page| check_page(page)).sum::<usize>() > 0);
}
