//! Times the two commands as a user runs them, and prints the table of docs/proofs.md. A command
//! that takes a second or more ends the run with an error.

use std::error::Error;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const RUNS: usize = 11;
const TARGET: Duration = Duration::from_secs(1);

/// The median time on the clock, start-up included.
fn median(arguments: &[&str]) -> Result<Duration, Box<dyn Error>> {
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let mut command = Command::new(env!("CARGO_BIN_EXE_crosscode"));
        if !command.args(arguments).stdout(Stdio::null()).status()?.success() {
            return Err(format!("{arguments:?} failed").into());
        }
        times.push(start.elapsed());
    }
    times.sort();
    Ok(times[RUNS / 2])
}

fn main() -> Result<(), Box<dyn Error>> {
    if !std::env::args().any(|argument| argument == "--bench") {
        return Ok(());
    }
    let folder = tempfile::tempdir()?;
    let proof = folder.path().join("scratch.proof").display().to_string();
    println!("| Command | Time |\n|---|---|");
    for (verb, path) in [("verify", "theorems"), ("prove", "theorems/corollary-17.toml")] {
        let certificate = if verb == "prove" { &["--certificate", &proof][..] } else { &[] };
        let time = median(&[&[verb, path], certificate].concat())?;
        println!("| `{verb} {path}` | {} ms |", time.as_millis());
        if time >= TARGET {
            return Err(format!("`{verb} {path}` is slower than the target of {TARGET:?}").into());
        }
    }
    Ok(())
}
