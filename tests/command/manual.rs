//! Every command in a `console` block of the manual prints what the manual shows, and every
//! example in the help works.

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

/// A shell in a scratch copy of the folders that the manual may name.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let scratch = tempfile::tempdir().unwrap();
        for folder in ["docs", "theorems"] {
            copy_folder(&Path::new(ROOT).join(folder), &scratch.path().join(folder));
        }
        Self(scratch)
    }

    /// The exit status, and both streams together.
    fn run(&self, command: &str) -> (Option<i32>, String) {
        let inherited = std::env::var_os("PATH").unwrap();
        let folders = [Path::new(PROGRAM).parent().unwrap().into()]
            .into_iter()
            .chain(std::env::split_paths(&inherited));
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1; {command}")])
            .env("PATH", std::env::join_paths(folders).unwrap());
        let output = shell.current_dir(&self.0).stdin(Stdio::null()).output().unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap())
    }
}

/// Runs a page's commands in order, and returns their number.
fn check_page(page: &Path) -> usize {
    let desk = Desk::new();
    let text = fs::read_to_string(page).unwrap();
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for example in &examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let (_, output) = desk.run(command);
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

#[test]
fn every_command_has_an_example_that_works() {
    let desk = Desk::new();
    let (_, help) = desk.run("crosscode -h");
    let listed =
        help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let (_, man_page) = desk.run("crosscode man");
    for name in names.filter(|&name| name != "help") {
        let (_, help) = desk.run(&format!("crosscode {name} --help"));
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with("  crosscode ")).collect();
        assert!(!examples.is_empty() && man_page.contains(&format!("crosscode {name}")), "{name}");
        for example in examples {
            let (status, output) = desk.run(example);
            assert!(
                matches!(status, Some(0 | 1)) && !output.contains("error:"),
                "{example}\n{output}"
            );
            assert!(!output.contains('\x1b'), "{example} has colour in a pipe");
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let (_, svg) = Desk::new().run("crosscode plot '[-3 1]' -m 4 -t 2 -o -");
    assert_eq!(svg, include_str!("../../docs/theorem-14.svg"));
}
