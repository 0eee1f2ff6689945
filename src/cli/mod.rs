//! The command line: flags, reports and exit codes. It uses only the library's public API.
//!
//! A command is a module with a clap `Args` struct and a `run` that returns a [`Status`]. One that answers each goal
//! or query of many problems implements [`batch::Job`].

mod algebra;
mod batch;
mod convert;
mod discover;
mod draw;
mod examples;
mod export;
mod files;
mod flags;
mod input;
mod output;
mod pool;
mod prove;
mod record;
mod report;
mod verify;

use std::path::Path;
use std::process::ExitCode;

use clap::error::{ContextKind, ContextValue};
use clap::{CommandFactory, Parser, Subcommand};

use self::output::Status;

const EXAMPLES: &str = "\
Examples:
  porism examples                                 list the bundled theorems
  porism examples euler_line | porism prove -     prove one of them
  porism prove --json problems/ > verdicts.jsonl  decide every .geo and JGEX file in a folder

Exit codes:
  0  all proved or answered     1  a goal is partly, refuted or inconsistent
  2  bad input or usage         3  a result is unknown";

/// Decides and discovers theorems of plane geometry by exact algebra.
#[derive(Parser)]
#[command(name = "porism", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Prove(prove::Args),
    Verify(verify::Args),
    Discover(discover::Args),
    Draw(draw::Args),
    Convert(convert::Args),
    Algebra(algebra::Args),
    Examples(examples::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  porism completions bash > ~/.local/share/bash-completion/completions/porism")]
    Completions {
        shell: clap_complete::Shell,
    },
}

pub fn main() -> ExitCode {
    let command = Cli::try_parse_from(algebra::shield_minus_signs(std::env::args_os()))
        .unwrap_or_else(|error| with_tip(error).exit())
        .command;
    output::stop_cleanly_on_interrupt();
    let status = pool::on_large_stack(|| match command {
        Command::Prove(args) => prove::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Discover(args) => discover::run(&args),
        Command::Draw(args) => draw::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Algebra(args) => algebra::run(&args),
        Command::Examples(args) => examples::run(&args),
        Command::Completions { shell } => completions(shell),
    });
    ExitCode::from(status.code())
}

/// Offers `prove` to someone who gave a file and no command.
fn with_tip(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let tip = format!("to decide the goals in this file, use 'porism prove {word}'");
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
    }
    error
}

fn completions(shell: clap_complete::Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "porism", &mut script);
    output::print(&String::from_utf8_lossy(&script));
    Status::Success
}
