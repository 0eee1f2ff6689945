//! `porism draw`: a picture of each problem.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueEnum;
use porism::{DrawError, DrawOptions, Drawing, Problem};

use super::flags::{Common, Inputs};
use super::input::{Entries, Entry, Failure};
use super::output::{self, Status};
use super::{files, pool};

const EXAMPLES: &str = "\
Examples:
  porism draw mine.geo -o figure.svg                    or .png, .tex (TikZ), .html (with points to drag)
  porism draw mine.geo --counterexample -o wrong.png    a figure in which the goal fails
  porism draw imo.txt -o figures/ --format png          every problem of a file
  porism draw mine.geo --seed 1 -o figure.svg           another figure";

const NOTHING: &str = "there is nothing to draw; a figure starts with a line such as `triangle A, B, C`";

/// Draw a problem as SVG, PNG or TikZ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("explain", |flag| flag.hide(true)))]
#[command(mut_arg("timeout", |flag| flag.help("Time for each drawing; 0 for no limit")))]
#[command(mut_arg("memory", |flag| flag.help("Memory for each drawing, such as 500M or 8G; 0 for no limit")))]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    /// A file, whose extension gives the format; a folder, for every problem; or - for standard output
    #[arg(long, short, value_name = "OUT")]
    output: PathBuf,
    /// The format, where OUT does not give one [default: svg]
    #[arg(long, value_enum)]
    format: Option<Kind>,
    /// Highlight only the Nth goal, from 1
    #[arg(long, value_name = "N")]
    goal: Option<NonZeroUsize>,
    /// Show a figure in which the goal fails
    #[arg(long)]
    counterexample: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(ValueEnum, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Svg,
    Png,
    #[value(alias = "tex")]
    Tikz,
}

impl Kind {
    fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Tikz => "tex",
        }
    }

    fn bytes(self, drawing: &Drawing) -> Vec<u8> {
        match self {
            Self::Svg => drawing.svg().into(),
            Self::Png => drawing.png(),
            Self::Tikz => drawing.tikz().into(),
        }
    }
}

pub fn run(args: &Args) -> Status {
    let kind = args.output.extension().and_then(|e| Kind::from_str(&e.to_string_lossy(), true).ok());
    let mut status = Status::Success;
    let work = |entry: Result<Entry, Failure>| -> Result<(), String> {
        let entry = entry.map_err(|failure| failure.to_string())?;
        let problem: Problem = entry.parse().map_err(|failure| failure.to_string())?;
        let mut options = DrawOptions::default();
        (options.seed, options.limits, options.counterexample) =
            (args.common.seed, args.common.limits(), args.counterexample);
        options.goal = args.goal.map(|goal| goal.get() - 1);
        options.capitals = entry.source.format() == porism::Format::Jgex;
        let drawing = porism::draw(&problem, &options)
            .map_err(|error: DrawError| entry.refusal(error.to_string()).to_string())?;
        drawing.notes().iter().for_each(|note| output::note(format_args!("{}: {note}", problem.name())));
        let format = kind.or(args.format).unwrap_or(Kind::Svg);
        let name = format!("{}.{}", files::safe_name(problem.name()), format.extension());
        files::write_whole(
            &if kind.is_some() { args.output.clone() } else { args.output.join(name) },
            &format.bytes(&drawing),
        )
    };
    pool::map_in_order(args.common.jobs(), Entries::new(&args.inputs, NOTHING), work, |result| {
        if let Err(message) = result {
            output::note(message);
            status = Status::Error;
        }
    });
    status
}
