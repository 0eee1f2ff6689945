//! `porism examples`: the files of theorems/, which the binary carries.

use super::output::{self, Status};

/// Each file's stem and text, as build.rs lists them.
const THEOREMS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/theorems.rs"));

const EXAMPLES: &str = "\
Examples:
  porism examples
  porism examples ptolemy > mine.geo
  porism examples --all | porism prove -";

/// List the bundled theorems, or print some
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The theorems to print; without any, they are listed
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Print every theorem
    #[arg(long, conflicts_with = "names")]
    all: bool,
}

pub fn run(args: &Args) -> Status {
    let texts: Result<Vec<_>, _> = match &args.names[..] {
        [] if args.all => Ok(THEOREMS.iter().map(|&(_, text)| text).collect()),
        [] => return list(),
        names => names.iter().map(|name| find(name)).collect(),
    };
    texts.map_or_else(output::fail, |texts| {
        output::print(&texts.join("\n"));
        Status::Success
    })
}

fn list() -> Status {
    let width = THEOREMS.iter().map(|(stem, _)| stem.len()).max().unwrap_or(0);
    let row = |(stem, text): &(&str, &str)| {
        let first = porism::Reader::new(text.as_bytes()).next();
        format!("{stem:width$}  {}\n", first.as_ref().map_or("", porism::Source::name))
    };
    output::print(&THEOREMS.iter().map(row).collect::<String>());
    Status::Success
}

pub fn find(name: &str) -> Result<&'static str, String> {
    let wanted = name.trim_end_matches(".geo").to_lowercase().replace([' ', '-'], "_");
    if let Some((_, text)) = THEOREMS.iter().find(|(stem, _)| *stem == wanted) {
        return Ok(text);
    }
    let likeness = THEOREMS.iter().map(|(stem, _)| (strsim::jaro_winkler(stem, &wanted), stem));
    let nearest = likeness.filter(|&(likeness, _)| likeness > 0.8).max_by(|a, b| a.0.total_cmp(&b.0));
    let hint = nearest.map_or("`porism examples` lists them".into(), |(_, stem)| format!("did you mean `{stem}`?"));
    Err(format!("no bundled theorem is named `{name}`; {hint}"))
}
