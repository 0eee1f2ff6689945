//! `porism draw`: a picture of each problem.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::ValueEnum;
use porism::{DrawError, DrawOptions, Drawing, Format};

use super::flags::{Common, Inputs};
use super::input::{Entries, Entry, Failure};
use super::output::{self, Status};
use super::record::Fields;
use super::{batch, files, pool, report};

const EXAMPLES: &str = "\
Examples:
  porism draw mine.geo -o figure.svg                    or .png, .tex (TikZ), .html (with points to drag)
  porism draw mine.geo --counterexample -o wrong.png    a figure in which the goal fails
  porism draw mine.geo --seed 1 -o figure.svg           another figure
  porism draw imo.txt -o figures/ --format png          every problem of a file";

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
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<Kind>,
    /// Highlight only the Nth goal, from 1
    #[arg(long, value_name = "N")]
    goal: Option<NonZeroUsize>,
    /// Draw the answer to the Nth query, from 1 [default: the first locus or envelope]
    #[arg(long, value_name = "N", conflicts_with_all = ["goal", "counterexample"])]
    query: Option<NonZeroUsize>,
    /// Show a figure in which a goal fails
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
    #[value(alias = "htm")]
    Html,
}

impl Kind {
    fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Tikz => "tex",
            Self::Html => "html",
        }
    }

    fn bytes(self, name: &str, drawing: &Drawing) -> Vec<u8> {
        match self {
            Self::Svg => drawing.svg().into(),
            Self::Png => drawing.png(),
            Self::Tikz => drawing.tikz().into(),
            Self::Html => report::figure_page(name, drawing).into(),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Stdout,
    File,
    Folder,
}

impl Args {
    fn target(&self) -> Result<(Target, Kind), String> {
        let (path, chosen) = (&self.output, self.format.unwrap_or(Kind::Svg));
        let is_folder = path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator);
        let extension = path.extension().map(|extension| extension.to_string_lossy());
        match extension.as_deref().map(|extension| (extension, Kind::from_str(extension, true))) {
            _ if path == "-" && self.common.json => Err("--json and `-o -` cannot share standard output".into()),
            _ if path == "-" => Ok((Target::Stdout, chosen)),
            _ if is_folder => Ok((Target::Folder, chosen)),
            None => Ok((if path.exists() { Target::File } else { Target::Folder }, chosen)),
            Some((_, Ok(kind))) if self.format.is_none_or(|format| format == kind) => Ok((Target::File, kind)),
            Some((extension, Ok(_))) => Err(format!("--format does not agree with the extension .{extension}")),
            Some((extension, Err(_))) => Err(format!(
                "there is no format .{extension}; use .svg, .png, .tex or .html, or end a folder's name with /"
            )),
        }
    }

    fn options(&self, entry: &Entry) -> DrawOptions {
        let mut options = DrawOptions::default();
        [options.goal, options.query] = [self.goal, self.query].map(|number| number.map(|number| number.get() - 1));
        (options.seed, options.limits) = (self.common.seed, self.common.limits());
        (options.counterexample, options.capitals) = (self.counterexample, entry.source.format() == Format::Jgex);
        options
    }
}

pub fn run(args: &Args) -> Status {
    let (target, kind) = match args.target() {
        Ok(chosen) => chosen,
        Err(message) => return output::fail(message),
    };
    let mut entries = Entries::new(&args.inputs, NOTHING).counting_namesakes(true);
    let first: Vec<_> = entries.by_ref().take(2).collect();
    if target != Target::Folder && matches!(first[..], [Ok(_), Ok(_)]) {
        return output::fail("there are several problems; pick one with --problem NAME, or draw all with -o FOLDER/");
    }
    if target == Target::Folder
        && first.iter().any(Result::is_ok)
        && let Err(message) = files::make_folder(&args.output)
    {
        return output::fail(message);
    }
    let mut worst = Status::Success;
    let work = |entry| one(args, entry, target, kind);
    pool::map_in_order(args.common.jobs(), first.into_iter().chain(entries), work, |outcome: Outcome| {
        if args.common.json {
            output::print(&(outcome.fields.to_json() + "\n"));
        }
        outcome.messages.iter().for_each(output::note);
        worst = worst.max(outcome.status);
    });
    worst
}

/// What became of one problem.
#[derive(Default)]
struct Outcome {
    status: Status,
    fields: Fields,
    messages: Vec<String>,
}

fn one(args: &Args, entry: Result<Entry, Failure>, target: Target, kind: Kind) -> Outcome {
    let (start, mut outcome) = (Instant::now(), Outcome::default());
    let (file, problem) = match &entry {
        Ok(entry) => (Some(&*entry.file), Some(entry.source.name())),
        Err(failure) => (failure.file.as_deref(), failure.problem.as_deref()),
    };
    outcome.fields.add("file", file);
    outcome.fields.add("problem", problem);
    let done = entry.map_err(|failure| (Status::Error, failure)).and_then(|entry| {
        let bug = |message| (Status::Error, entry.refusal(message));
        batch::guarded(|| draw(args, &entry, target, kind, &mut outcome)).map_err(bug)?
    });
    if let Err((status, failure)) = done {
        outcome.status = status;
        outcome.fields.add("status", "error");
        outcome.fields.add("message", failure.to_string());
        outcome.messages.push(failure.to_string());
    }
    outcome.fields.add_raw("seconds", &format!("{:.6}", start.elapsed().as_secs_f64()));
    outcome
}

fn draw(args: &Args, entry: &Entry, target: Target, kind: Kind, out: &mut Outcome) -> Result<(), (Status, Failure)> {
    let problem = entry.parse().map_err(|failure| (Status::Error, failure))?;
    let name = problem.name();
    let drawing = porism::draw(&problem, &args.options(entry)).map_err(|error| {
        let status = match error {
            DrawError::NoFigure(_) | DrawError::NoCounterexample => Status::Negative,
            DrawError::Stopped(_) => Status::Unknown,
            _ => Status::Error,
        };
        (status, entry.refusal(format!("cannot draw \"{name}\": {}", batch::with_advice(error.to_string()))))
    })?;
    let path = if target == Target::Folder { args.output.join(file_name(entry, kind)) } else { args.output.clone() };
    write(&path, &kind.bytes(name, &drawing), target).map_err(|message| (Status::Error, entry.refusal(message)))?;

    let mut points = Fields::default();
    drawing.points().iter().for_each(|(name, at)| points.add(name, at));
    out.fields.add("status", "drawn");
    out.fields.add("path", path.to_string_lossy());
    out.fields.add_raw("points", &points.to_json());
    out.fields.add("notes", drawing.notes());
    let place = format!("{}:{}:1", entry.file, entry.source.line());
    out.messages.extend(drawing.notes().iter().map(|note| format!("{place}: note: {note}")));
    Ok(())
}

/// `NAME.svg`, or `NAME~2.svg` for the second problem of that name.
fn file_name(entry: &Entry, kind: Kind) -> String {
    let repeat = if entry.namesakes == 0 { String::new() } else { format!("~{}", entry.namesakes + 1) };
    format!("{}{repeat}.{}", files::safe_name(entry.source.name()), kind.extension())
}

fn write(path: &Path, bytes: &[u8], target: Target) -> Result<(), String> {
    if target != Target::Stdout {
        return files::write_whole(path, bytes);
    }
    output::print_bytes(bytes, || {});
    Ok(())
}
