//! `porism prove --export`: each goal as a script for another system.

use porism::{Dialect, Options, Problem};

use super::flags::{Common, Inputs};
use super::input::Entries;
use super::output::{self, Status};

#[derive(clap::ValueEnum, Clone, Copy)]
pub enum Target {
    /// Run it with `Singular -q < FILE`
    Singular,
    /// Plain Python; run it with `sage FILE.py`
    Sage,
}

/// Prints the scripts one after another, which is again a script. Whatever else there is to say goes to standard error.
pub fn run(target: Target, options: &Options, inputs: &Inputs, common: &Common, nothing: &'static str) -> Status {
    let dialect = match target {
        Target::Singular => Dialect::Singular,
        Target::Sage => Dialect::Sage,
    };
    let mut options = options.clone();
    options.limits = common.limits();
    let mut worst = None;
    for entry in Entries::new(inputs, nothing) {
        match entry.and_then(|entry| Ok((entry.parse()?, entry.file))) {
            Ok((problem, file)) => {
                for (index, (line, _)) in problem.goals().enumerate() {
                    let script = script(&problem, index, &options, dialect);
                    let status = script.map(|script| output::print(&script)).map_or_else(
                        |message| {
                            output::note(format!("{file}:{line}:1: no script: {message}"));
                            Status::Unknown
                        },
                        |()| Status::Success,
                    );
                    worst = worst.max(Some(status));
                }
            }
            Err(failure) => {
                output::note(failure.to_string());
                worst = Some(Status::Error);
            }
        }
    }
    worst.unwrap_or_else(|| output::fail(nothing))
}

/// The goal under the conditions of its verdict, of which an undecided goal has none.
fn script(problem: &Problem, index: usize, options: &Options, dialect: Dialect) -> Result<String, String> {
    let report = porism::prove(problem, index, options);
    let conditions = [report.holds_when, report.conditions].concat();
    let script = options.limits.run(|| porism::export(problem, index, &conditions, dialect));
    script.map_err(|stop| stop.to_string())?.map_err(|error| error.to_string())
}
