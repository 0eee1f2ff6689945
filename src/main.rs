//! The `porism` command.

mod cli;

/// Counts each thread's bytes, so that `--memory` can stop one goal and let the others go on.
#[global_allocator]
static ALLOCATOR: porism::Meter = porism::Meter;

fn main() -> std::process::ExitCode {
    cli::main()
}
