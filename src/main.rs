//! The `crosscode` command.

#[global_allocator]
static ALLOCATOR: crosscode::cli::Allocator = crosscode::cli::Allocator;

fn main() -> std::process::ExitCode {
    crosscode::cli::run(std::env::args_os().collect()).into()
}
