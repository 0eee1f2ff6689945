//! `porism algebra`: the polynomial toolbox.
//!
//! Each subcommand reads its polynomials through `source`, calls the library once, and returns an [`Answer`].
//! Reading and computing run under the limits; printing does not, so that an answer is never cut short.

mod answer;
mod arithmetic;
mod bases;
mod curve;
mod solutions;
mod source;
mod steps;

use std::time::Instant;

use porism::toolbox::Error;
use serde_json::json;

use self::answer::Answer;
pub use self::source::shield_minus_signs;
use self::source::{Flags, Inputs};
use super::output::{self, Status};

const EXAMPLES: &str = "\
An INPUT is a file, - for standard input, or polynomials and equations with commas between them.

Examples:
  porism algebra solve 'x^2 + y^2 = 1' 'x*y = 1/4'
  porism algebra basis --order lex system.ms
  porism algebra curve 'x^3 + y^3 = 3*x*y' -o folium.svg";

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
    /// Count the complex solutions, and give the real ones exactly or in certified intervals
    #[command(after_help = "Examples:\n  porism algebra solve 'x^2 + y^2 = 1' 'y = x^3'\n  \
                            porism algebra solve --params a,b 'x + y = a' 'x*y = b'")]
    Solve(Inputs),
    Basis(bases::Basis),
    Divide(steps::Divide),
    Member(arithmetic::Member),
    Eliminate(bases::Eliminate),
    Intersect(bases::Intersect),
    Saturate(bases::Saturate),
    Fglm(bases::Fglm),
    Resultant(arithmetic::Resultant),
    /// Print the greatest common divisor of the polynomials
    #[command(after_help = "Example:\n  porism algebra gcd 'x^4 - y^4' 'x^6 - y^6'")]
    Gcd(Inputs),
    /// Factor each polynomial over Q
    #[command(after_help = "Example:\n  porism algebra factor 'x^3 + y^3 + z^3 - 3*x*y*z'")]
    Factor(Inputs),
    #[command(alias = "implicitise")]
    Implicitize(bases::Implicitize),
    /// Find the singular points of a curve or surface
    #[command(after_help = "Example:\n  porism algebra singular-points '(x^2 + y^2 - 1)^3 + 27*x^2*y^2'")]
    SingularPoints(Inputs),
    Envelope(bases::Envelope),
    Curve(curve::Curve),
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
        Command::Solve(inputs) => {
            let system = inputs.system(flags)?;
            Ok(solutions::report(&system, system.solve()?, "solution"))
        }
        Command::SingularPoints(inputs) => {
            let system = inputs.system(flags)?;
            Ok(solutions::report(&system, system.singular_points()?, "singular point"))
        }
        Command::Gcd(inputs) => arithmetic::gcd(&inputs.system(flags)?),
        Command::Factor(inputs) => arithmetic::factor(&inputs.system(flags)?),
        Command::Basis(command) => command.run(flags),
        Command::Divide(command) => command.run(flags),
        Command::Member(command) => command.run(flags),
        Command::Eliminate(command) => command.run(flags),
        Command::Intersect(command) => command.run(flags),
        Command::Saturate(command) => command.run(flags),
        Command::Fglm(command) => command.run(flags),
        Command::Resultant(command) => command.run(flags),
        Command::Implicitize(command) => command.run(flags),
        Command::Envelope(command) => command.run(flags),
        Command::Curve(command) => command.run(flags),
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
