//! The command line. Each command is one file: arguments in, a library call, a report out.

mod arguments;
mod bounds;
mod check;
mod construct;
mod decode;
mod derive;
mod describe;
mod encode;
mod failure;
mod form;
mod output;
mod paper;
mod plot;
mod prove;
mod search;
mod shell;
mod solve;
mod source;
mod stream;
mod terminal;
mod verify;
mod weights;
mod witness;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::{Result, Status};
use output::{Format, Output};

/// Exact algebra and checked proofs for cross-error correcting codes over Z/2^m.
#[derive(Parser)]
#[command(name = "crosscode", version, max_term_width = 100, after_help = EXAMPLE_AND_STATUS)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// How to write the result: text, json, latex, gp, sage, magma, gap, numpy or csv
    #[arg(
        long,
        global = true,
        value_enum,
        default_value_t,
        display_order = 100,
        hide_possible_values = true
    )]
    format: Format,
}

const EXAMPLE_AND_STATUS: &str = "\
Example:
  crosscode derive '[2 2 2; 0 4 -2]' -m 4

Exit status:
  0 done, or the claim holds     2 bad input, or past a limit
  1 false, or no solution        3 undecided";

#[derive(Subcommand)]
enum Command {
    Derive(derive::Arguments),
    Form(form::Arguments),
    Solve(solve::Arguments),
    Check(check::Arguments),
    Construct(construct::Arguments),
    Bounds(bounds::Arguments),
    Search(search::Arguments),
    Weights(weights::Arguments),
    Encode(encode::Arguments),
    Decode(decode::Arguments),
    Paper(paper::Arguments),
    Prove(prove::Arguments),
    Verify(verify::Arguments),
    Plot(plot::Arguments),
    Completions(shell::Completions),
    Man(shell::ManPage),
}

impl Command {
    fn run(self, output: &Output) -> Result<Status> {
        match self {
            Self::Derive(arguments) => arguments.run(output),
            Self::Form(arguments) => arguments.run(output),
            Self::Solve(arguments) => arguments.run(output),
            Self::Check(arguments) => arguments.run(output),
            Self::Construct(arguments) => arguments.run(output),
            Self::Bounds(arguments) => arguments.run(output),
            Self::Search(arguments) => arguments.run(output),
            Self::Weights(arguments) => arguments.run(output),
            Self::Encode(arguments) => arguments.run(output),
            Self::Decode(arguments) => arguments.run(output),
            Self::Paper(arguments) => arguments.run(output),
            Self::Prove(arguments) => arguments.run(output),
            Self::Verify(arguments) => arguments.run(output),
            Self::Plot(arguments) => arguments.run(output),
            Self::Completions(arguments) => arguments.run(Cli::command()),
            Self::Man(arguments) => arguments.run(Cli::command()),
        }
    }
}

pub fn main() -> ExitCode {
    let cli = Cli::parse_from(std::env::args_os().map(protect_literal));
    let status =
        cli.command.run(&Output::new(cli.format)).unwrap_or_else(|failure| failure.report());
    ExitCode::from(status as u8)
}

/// Puts a space before a literal such as `-3 1` or `-t, 1`, so that it is not taken for a flag.
fn protect_literal(argument: OsString) -> OsString {
    match argument.as_encoded_bytes() {
        [b'-', b'0'..=b'9' | b'(' | b' ', ..]
        | [b'-', b'm' | b't' | b'k', b' ' | b',' | b';' | b'*' | b'^' | b'+' | b'-', ..] => {
            [" ".into(), argument].into_iter().collect()
        }
        _ => argument,
    }
}
