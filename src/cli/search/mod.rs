//! `search`: the best code by exact search, here or through an outside solver.

mod report;
mod table;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, Args, ValueEnum};
use crosscode::{BigUint, Modulus, Parameters, Progress, Question, Reading, Search};
use itertools::Itertools;

use crate::cli::arguments::{RingArguments, count, integer, magnitude, required_modulus};
use crate::cli::failure::{Failure, Result, Status};
use crate::cli::output::{Output, to_file, to_stdout};
use crate::cli::source::Source;
use crate::cli::terminal::{self, watched};
use report::{Ending, Searched};

/// Search for the largest or the longest code, and prove it optimal
///
/// At the time limit, or on Ctrl-C, the best code so far is printed with a bound.
#[derive(Args)]
#[command(
    group = ArgGroup::new("question").required(true).args(["n", "redundancy", "group", "table"]),
    after_help = "Examples:
  crosscode search -n 5 -m 6 -t 3
  crosscode search --redundancy 8 -m 4 -t 2
  crosscode search -n 2 -m 3 -t 1 --nonlinear
  crosscode search --group 1024 -t 7 --export cnf --at-least 63 -o problem.cnf"
)]
pub struct Arguments {
    /// Find the largest code of this length
    #[arg(short, value_name = "N")]
    n: Option<String>,
    /// Find the longest linear code with at most 2^R syndromes
    #[arg(long, value_name = "R")]
    redundancy: Option<String>,
    /// Find the longest linear code with syndromes in one group: 8,8 for Z8 x Z8
    #[arg(long, value_name = "ORDERS")]
    group: Option<String>,
    #[command(flatten)]
    ring: RingArguments,
    /// The magnitude of a cross error
    #[arg(short, value_name = "T", required_unless_present = "table")]
    t: Option<String>,
    /// With -n: allow any set of words as a code
    #[arg(long, conflicts_with_all = ["redundancy", "group", "table"])]
    nonlinear: bool,
    /// The time limit [default: 60]
    #[arg(long, value_name = "S", conflicts_with_all = ["table", "export", "solution"])]
    seconds: Option<String>,
    /// Take nothing from the built-in table; with --table, compute it again
    #[arg(long)]
    from_scratch: bool,
    /// Show the built-in table of longest codes, for one t or m if they are given
    #[arg(long)]
    table: bool,
    /// Write the problem for an outside solver, and do not search
    #[arg(long, value_name = "KIND", conflicts_with = "table")]
    export: Option<Kind>,
    /// With --export: ask for this many columns or words [default for cnf: one more than is known]
    #[arg(long, value_name = "COUNT", requires = "export")]
    at_least: Option<String>,
    /// With --export, or --table --from-scratch: write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Read and check a solver's answer to the exported problem; - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["table", "export"])]
    solution: Option<OsString>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// DIMACS CNF, for SAT solvers
    Cnf,
    /// The CPLEX LP format, for integer programming
    Lp,
}

impl Arguments {
    pub fn run(self, output: &Output) -> Result<Status> {
        let m = self.ring.exponent()?;
        let t = self.t.as_ref().map(|t| magnitude(t, m.as_ref())).transpose()?;
        if self.output.is_some() && self.export.is_none() && !(self.table && self.from_scratch) {
            return Err(Failure::bad_input(
                "-o goes with --export, or with --table --from-scratch",
            ));
        }
        let Some(t) = t.clone().filter(|_| !self.table) else {
            match (self.from_scratch, m.is_some() || t.is_some()) {
                (false, _) => table::show(m.as_ref(), t.as_ref(), output)?,
                (true, false) => self.write(|out| out.write_all(table::recompute().as_bytes()))?,
                (true, true) => {
                    return Err(Failure::bad_input(
                        "the table is computed whole: leave out -m and -t",
                    ));
                }
            }
            return Ok(Status::Done);
        };
        let question = self.question()?;
        let modulus = match (&question, &m) {
            (Question::Group(exponents), None) => {
                Modulus::new(exponents.iter().map(|&e| u64::from(e)).fold(t.bits() + 1, u64::max))?
            }
            _ => required_modulus(m.as_ref())?,
        };
        let mut search = Search::new(question.clone(), modulus, &t)?;
        if self.from_scratch {
            search = search.without_table();
        }
        if let Some(kind) = self.export {
            self.export(&search, kind, modulus, &t)?;
            return Ok(Status::Done);
        }
        let (found, ending) = if let Some(name) = &self.solution {
            let source =
                if name == "-" { Source::open(name) } else { Source::file(Path::new(name)) }?;
            match search.instance()?.read_solution(&source.text)? {
                Reading::Code(found) => (found, Ending::Read),
                Reading::Wrong(reason) => {
                    terminal::complain("not a code", reason);
                    return Ok(Status::False);
                }
            }
        } else {
            let search = search.with_time_limit(self.time_limit()?);
            (watched(&interruptible(), || search.run())?, Ending::Searched)
        };
        output.emit(&Searched::new(&question, t, found, ending))?;
        Ok(Status::Done)
    }

    fn question(&self) -> Result<Question> {
        if let Some(orders) = &self.group {
            let exponent = |order: &str| -> Result<u32> {
                let order =
                    integer("--group", order.trim().trim_start_matches('Z'), &Parameters::new())?;
                Ok(Modulus::from_order(&order)?.exponent())
            };
            return Ok(Question::Group(orders.split([',', 'x']).map(exponent).try_collect()?));
        }
        if let Some(redundancy) = &self.redundancy {
            let bits = u32::try_from(integer("--redundancy", redundancy, &Parameters::new())?);
            let bits =
                bits.map_err(|_| Failure::bad_input("--redundancy must be from 0 to 2^32 - 1"))?;
            return Ok(Question::Redundancy(bits));
        }
        let n = count("-n", self.n.as_deref().unwrap_or_default())?;
        Ok(if self.nonlinear { Question::Nonlinear(n) } else { Question::Length(n) })
    }

    fn time_limit(&self) -> Result<Duration> {
        let Some(text) = &self.seconds else { return Ok(Search::DEFAULT_TIME_LIMIT) };
        let seconds: f64 = match text.trim().parse() {
            Ok(seconds) => seconds,
            Err(_) => integer("--seconds", text, &Parameters::new())?
                .to_string()
                .parse()
                .unwrap_or(f64::NAN),
        };
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Failure::bad_input("--seconds must be a number that is not negative"));
        }
        Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
    }

    fn export(&self, search: &Search, kind: Kind, modulus: Modulus, t: &BigUint) -> Result<()> {
        let instance = search.instance()?;
        let flags = match instance.question() {
            Question::Redundancy(redundancy) => format!("--redundancy {redundancy}"),
            Question::Group(exponents) => {
                format!("--group {}", exponents.iter().map(|e| 1u32 << e).format(","))
            }
            _ => format!("--nonlinear -n {}", count("-n", self.n.as_deref().unwrap_or_default())?),
        };
        let m = modulus.exponent();
        let note =
            format!("to check an answer: crosscode search {flags} -m {m} -t {t} --solution FILE");
        let at_least = match (&self.at_least, kind) {
            (Some(at_least), _) => Some(count("--at-least", at_least)?),
            (None, Kind::Lp) if self.n.is_none() || self.nonlinear => None,
            (None, _) => Some(
                (instance.improvement())
                    .map_err(|error| Failure::from(error).hint("give --at-least"))?,
            ),
        };
        match (kind, at_least) {
            (Kind::Cnf, Some(at_least)) => self.write(instance.cnf(at_least, &note)?),
            _ => self.write(|out| instance.write_lp(out, at_least, &note)),
        }
    }

    fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match &self.output {
            Some(path) => to_file(path, write),
            None => to_stdout(|out| write(out)),
        }
    }
}

/// A handle that the first Ctrl-C interrupts. A second one ends the program.
fn interruptible() -> Progress {
    let progress = Progress::new();
    let (handle, mut is_first) = (progress.clone(), true);
    let installed = ctrlc::set_handler(move || match std::mem::take(&mut is_first) {
        true => handle.interrupt(),
        false => std::process::exit(130),
    });
    if let Err(error) = installed {
        terminal::complain("warning", format!("Ctrl-C will lose the search's result: {error}"));
    }
    progress
}
