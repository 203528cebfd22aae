//! Running the program.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_crosscode");

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs the program on a line of arguments, quoted as for a shell.
pub fn run(line: &str) -> Outcome {
    run_on(line, "")
}

pub fn run_on(line: &str, stdin: impl AsRef<[u8]>) -> Outcome {
    let mut command = Command::new(PROGRAM);
    command.args(shell_words::split(line).unwrap());
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut pipe, bytes) = (child.stdin.take().unwrap(), stdin.as_ref().to_vec());
    // The program may refuse its arguments before it reads anything.
    std::thread::spawn(move || pipe.write_all(&bytes));
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The JSON of a run that must end with `status`.
#[track_caller]
pub fn json(line: &str, status: i32) -> Value {
    json_on(line, "", status)
}

#[track_caller]
pub fn json_on(line: &str, stdin: &str, status: i32) -> Value {
    let outcome = run_on(&format!("{line} --format json"), stdin);
    assert_eq!(outcome.status, status, "{line}: {outcome:?}");
    serde_json::from_str(&outcome.stdout).unwrap()
}

/// Asserts exit status 2, no result, and `cause` in the message.
#[track_caller]
pub fn assert_refused(line: &str, cause: &str) {
    let outcome = run(line);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (2, ""), "{line}: {outcome:?}");
    assert!(outcome.stderr.contains(cause), "{line}: {outcome:?}");
}
