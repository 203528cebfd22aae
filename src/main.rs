//! The `crosscode` command.

fn main() -> std::process::ExitCode {
    crosscode::cli::run(std::env::args_os().collect()).into()
}
