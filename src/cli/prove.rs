//! `porism prove`: a verdict for each goal.

use std::path::{Path, PathBuf};

use porism::{Condition, Example, Method, Options, Problem, Report, Verdict};

use super::batch::{self, Job};
use super::export;
use super::flags::{Common, Inputs};
use super::output::Status;
use super::record::{Answer, Fields};
use super::report::{Finding, Page};

const EXAMPLES: &str = "\
Examples:
  porism prove mine.geo                              decide each goal
  porism prove mine.geo --explain                    and show the algebra
  porism prove imo.txt --problem imo_2000_p1         one problem of a JGEX file
  porism prove problems/ --json > verdicts.jsonl     a folder, one record a line
  porism prove mine.geo --certificates proofs/       keep the evidence for `porism verify`";

/// Decide each goal: proved, partly, refuted, inconsistent or unknown
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    common: Common,
    /// The route by which goals are decided
    #[arg(long, value_enum, default_value_t = Route::Auto)]
    method: Route,
    /// Write a certificate for each decided goal into this folder
    #[arg(long, value_name = "DIR")]
    certificates: Option<PathBuf>,
    /// Also write one self-contained HTML page, with figures whose points can be dragged
    #[arg(long, value_name = "FILE", conflicts_with = "export")]
    report: Option<PathBuf>,
    /// Print each goal, with its hypotheses and conditions, as a script for this system, instead of its verdict
    #[arg(long, value_enum, value_name = "SYSTEM", conflicts_with_all = ["json", "explain", "certificates"])]
    export: Option<export::Target>,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Route {
    /// Substitute constructed points, and use Gröbner bases only for stated equations
    Auto,
    /// Normal forms in a tower of square roots
    Constructive,
    /// The textbook route: two unknowns for each point, and ideal or radical membership
    #[value(alias = "gröbner", alias = "grobner")]
    Groebner,
}

pub fn run(args: &Args) -> Status {
    // The batch enforces the limits.
    let mut options = Options::default();
    options.method = match args.method {
        Route::Auto => Method::Auto,
        Route::Constructive => Method::Constructive,
        Route::Groebner => Method::Groebner,
    };
    options.seed = args.common.seed;
    options.explain = args.common.explain;
    options.certificate = args.certificates.is_some();
    if let Some(target) = args.export {
        return export::run(target, &options, &args.inputs, &args.common, Prove::NOTHING);
    }
    batch::run(&Prove { args, options }, &args.inputs, &args.common)
}

struct Prove<'a> {
    args: &'a Args,
    options: Options,
}

impl Job for Prove<'_> {
    const ITEM: [&'static str; 2] = ["goal", "goals"];
    const LABEL: &'static str = "verdict";
    const NOTHING: &'static str = "there is nothing to prove; a goal is a line such as `prove collinear(A, B, C)`";
    const NOTHING_IN_JGEX: &'static str = "there is nothing to prove; a goal follows `?`, as in `? coll a b c`";

    fn items<'p>(&self, problem: &'p Problem) -> Vec<(usize, &'p str)> {
        problem.goals().collect()
    }

    fn answer(&self, problem: &Problem, index: usize) -> Result<Answer, String> {
        let mut report = porism::prove(problem, index, &self.options);
        let mut answer = match report.verdict {
            Verdict::Proved => Answer::new("proved", Status::Success),
            Verdict::Partly => Answer::new("partly", Status::Negative),
            Verdict::Refuted => Answer::new("refuted", Status::Negative),
            Verdict::Inconsistent => Answer::new("inconsistent", Status::Negative),
            _ => Answer::new("unknown", Status::Unknown),
        };
        report.reason = report.reason.map(batch::with_advice);
        if self.args.common.json {
            answer.fields = fields(&report);
        } else {
            add_rows(&mut answer, &report);
        }
        answer.certificate = report.certificate.take();
        answer.finding = self.args.report.is_some().then(|| Finding::Proof(report.into()));
        Ok(answer)
    }

    fn page(&self) -> Option<Page<'_>> {
        self.args.report.as_deref().map(|path| Page { path, options: &self.options, common: &self.args.common })
    }

    fn certificates(&self) -> Option<&Path> {
        self.args.certificates.as_deref()
    }
}

fn fields(report: &Report) -> Fields {
    fn texts(conditions: &[Condition]) -> Vec<&str> {
        conditions.iter().map(|condition| condition.text.as_str()).collect()
    }
    let mut fields = Fields::default();
    // All that the verdict rests on, so that assuming this one list turns `partly` into `proved`.
    fields.add("conditions", [texts(&report.holds_when), texts(&report.conditions)].concat());
    if report.verdict == Verdict::Partly {
        fields.add("holds_when", texts(&report.holds_when));
    }
    for (key, figure) in [("example", &report.example), ("counterexample", &report.counterexample)] {
        figure.iter().for_each(|figure| fields.add_raw(key, &figure_json(figure)));
    }
    fields.add("method", if report.method == Method::Groebner { "groebner" } else { "constructive" });
    report.reason.iter().for_each(|reason| fields.add("reason", reason));
    explanation_field(&mut fields, &report.explanation);
    fields
}

pub(super) fn figure_json(figure: &Example) -> String {
    let mut values = Fields::default();
    figure.points.iter().for_each(|(name, at)| values.add(name, at));
    figure.numbers.iter().for_each(|(name, value)| values.add(name, value));
    values.to_json()
}

pub(super) fn explanation_field(fields: &mut Fields, sections: &[porism::Section]) {
    if !sections.is_empty() {
        let section = |section: &porism::Section| serde_json::json!({"title": section.title, "lines": section.lines});
        fields.add("explanation", sections.iter().map(section).collect::<Vec<_>>());
    }
}

fn add_rows(answer: &mut Answer, report: &Report) {
    fn words(conditions: &[Condition]) -> String {
        conditions.iter().map(|condition| condition.words.as_str()).collect::<Vec<_>>().join("\n")
    }
    let partly = report.verdict == Verdict::Partly;
    answer.row("holds when", words(&report.holds_when));
    if let Some(example) = report.example.as_ref().filter(|_| partly && report.holds_when.is_empty()) {
        answer.row("holds near", figure(example));
    }
    match &report.counterexample {
        Some(counterexample) => answer.row("fails at", figure(counterexample)),
        None if partly => answer.row("fails at", "no figure that was tried, but the others are not proved"),
        None => {}
    }
    answer.row("provided", words(&report.conditions));
    let caption = if report.verdict == Verdict::Proved { "by" } else { "because" };
    answer.row(caption, report.reason.as_deref().unwrap_or_default());
    explanation_rows(answer, &report.explanation);
}

pub(super) fn explanation_rows(answer: &mut Answer, sections: &[porism::Section]) {
    for section in sections {
        let lines = section.lines.iter().map(|line| format!("\n  {line}"));
        answer.row("", format!("\n{}{}", section.title, lines.collect::<String>()));
    }
}

/// The points and numbers of a figure, in lines that fit a terminal beside their caption.
pub(super) fn figure(example: &Example) -> String {
    const WIDTH: usize = 76;
    let points = example.points.iter().map(|(name, [x, y])| format!("{name} ({}, {})", rounded(*x), rounded(*y)));
    let numbers = example.numbers.iter().map(|(name, value)| format!("{name} = {}", rounded(*value)));
    let mut lines: Vec<String> = Vec::new();
    for item in points.chain(numbers) {
        match lines.last_mut() {
            Some(line) if line.chars().count() + 2 + item.chars().count() <= WIDTH => *line += &format!("  {item}"),
            _ => lines.push(item),
        }
    }
    lines.join("\n")
}

/// Six significant digits. `--json` has them all.
fn rounded(value: f64) -> String {
    // Adding zero turns −0 into 0.
    let value = format!("{value:.5e}").parse().unwrap_or(value) + 0.0;
    if value == 0.0 || (1e-5..1e9).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coordinates_are_short() {
        let shown = [-0.0, 2.0, 0.25, -1.0 / 3.0, 1234.56789, 3e-12].map(rounded);
        assert_eq!(shown, ["0", "2", "0.25", "-0.333333", "1234.57", "3e-12"]);
    }
}
