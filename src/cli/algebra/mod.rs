//! `porism algebra`: the polynomial toolbox.
//!
//! Each subcommand reads its polynomials through `source`, calls the library once, and returns an [`Answer`].
//! Reading and computing run under the limits; printing does not, so that an answer is never cut short.

mod answer;
mod bases;
mod source;

use std::time::Instant;

use porism::toolbox::Error;
use serde_json::json;

use self::answer::Answer;
pub use self::source::shield_minus_signs;
use self::source::Flags;
use super::output::{self, Status};

const EXAMPLES: &str = "\
An INPUT is a file, - for standard input, or polynomials and equations with commas between them.

Examples:
  porism algebra basis katsura.ms
  porism algebra basis --order lex 'x^2 + y^2 = 1' 'x*y = 1/4'";

/// Compute with polynomials: Gröbner bases, elimination, solving, factoring and plane curves
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    flags: Flags,
}

#[derive(clap::Subcommand)]
enum Command {
    Basis(bases::Basis),
}

pub fn run(Args { command, flags }: &Args) -> Status {
    let start = Instant::now();
    let outcome = flags.common.limits().run(|| answer(command, flags)).unwrap_or_else(|stop| Err(stop.into()));
    match outcome {
        Ok(answer) => answer.print(flags, start.elapsed()),
        Err(error) => complain(&error, flags),
    }
}

fn answer(command: &Command, flags: &Flags) -> Result<Answer, Error> {
    match command {
        Command::Basis(command) => command.run(flags),
    }
}

fn complain(error: &Error, flags: &Flags) -> Status {
    let (status, record) = match error {
        Error::Stopped(stop) => {
            output::note(format_args!("unknown: {stop}"));
            (Status::Unknown, json!({"status": "unknown", "message": stop.to_string()}))
        }
        Error::Text(diagnostic) => {
            output::note(diagnostic);
            let (line, column) = (diagnostic.line(), diagnostic.column());
            (Status::Error, json!({"status": "error", "message": diagnostic.message(), "line": line, "column": column}))
        }
        other => (output::fail(other), json!({"status": "error", "message": other.to_string()})),
    };
    if flags.common.json {
        output::print(&format!("{record}\n"));
    }
    status
}
