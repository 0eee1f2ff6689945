//! `porism convert`: JGEX problems as `.geo`.

use super::flags::Inputs;
use super::input::Entries;
use super::output::{self, Status};

const EXAMPLES: &str = "\
Examples:
  porism convert imo_ag_30.txt > imo.geo
  porism convert imo_ag_30.txt --problem translated_imo_2000_p1";

/// Print JGEX problems as .geo
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
}

pub fn run(args: &Args) -> Status {
    let (mut status, mut gap) = (Status::Success, "");
    for entry in Entries::new(&args.inputs, "there is no problem to convert") {
        match entry.and_then(|entry| entry.source.to_geo().map_err(|diagnostic| entry.failure(diagnostic))) {
            Ok(text) => output::print(&format!("{}{text}", std::mem::replace(&mut gap, "\n"))),
            Err(failure) => {
                output::note(failure);
                status = Status::Error;
            }
        }
    }
    status
}
