//! The search's targets. Nothing is taken from the built-in table.
//!
//! `cargo bench --bench search` prints Markdown, and fails if a target is missed.

use std::process::ExitCode;
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;
use crosscode::{Found, Modulus, Question, Result, Search};
use itertools::iproduct;

struct Run {
    found: Found,
    wall: Duration,
    cpu: Duration,
}

fn run(question: Question, m: u32, t: u32, seconds: u64) -> Result<Run> {
    let search = Search::new(question, Modulus::new(m)?, &t.into())?;
    let search = search.without_table().with_time_limit(Duration::from_secs(seconds));
    let (wall, cpu) = (Instant::now(), ProcessTime::now());
    Ok(Run { found: search.run()?, wall: wall.elapsed(), cpu: cpu.elapsed() })
}

/// Prints a row, and tells whether the code was proved optimal in time.
fn report(case: &str, Run { found, wall, cpu }: &Run, seconds: u64) -> bool {
    let [wall_ms, cpu_ms] = [wall, cpu].map(|time| time.as_secs_f64() * 1e3);
    let (value, bound) = (found.value, found.upper_bound);
    println!("| {case} | {value} | {bound} | {wall_ms:.1} ms | {cpu_ms:.1} ms | {seconds} s |");
    found.is_optimal() && wall.as_secs() < seconds
}

fn main() -> Result<ExitCode> {
    println!("| Case | Found | Bound | Wall time | CPU time | Target |\n|---|--:|--:|--:|--:|--:|");
    let mut small = Vec::new();
    for (t, bits, m) in iproduct!(1..=7u32, 2..=8, 2..=8) {
        if (t.ilog2() + 2..=bits).contains(&m) {
            small.push((run(Question::Redundancy(bits), m, t, 10)?, t, bits, m));
        }
    }
    small.sort_by_key(|(run, ..)| (!run.found.is_optimal(), run.wall));
    let (slowest, t, bits, m) = &small[small.len() - 1];
    let case = format!(
        "Slowest of {} with t ≤ 7, up to 8 bits: t = {t}, {bits} bits, m = {m}",
        small.len()
    );
    let mut is_met = report(&case, slowest, 10);
    for t in 1..=5 {
        is_met &= report(&format!("Z1024, t = {t}"), &run(Question::Group(vec![10]), 10, t, 6)?, 6);
    }
    for (m, magnitudes, seconds) in [(3, [1, 2, 3], 1), (4, [2, 3, 4], 10)] {
        for t in magnitudes {
            let case = format!("Nonlinear, Z{}², t = {t}", 1 << m);
            is_met &= report(&case, &run(Question::Nonlinear(2), m, t, seconds)?, seconds);
        }
    }
    Ok(if is_met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
