//! `porism discover`: the answer to each query.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use porism::{Condition, Discovery, Method, Options, Outcome, Problem, Relation};

use super::batch::{self, Job};
use super::flags::{Common, Inputs};
use super::output::{self, Status};
use super::prove::{explanation_field, explanation_rows, figure, figure_json};
use super::record::{Answer, Fields};
use super::report::{Finding, Page};

const EXAMPLES: &str = "\
Examples:
  porism examples heron | porism discover -          a formula
  porism examples limacon | porism discover -        a locus
  porism discover mine.geo --latex                   the equations for LaTeX
  porism discover mine.geo --json > found.jsonl      every polynomial in full";

/// The time between two lines of progress, and before the first.
const PROGRESS_EVERY: Duration = Duration::from_secs(2);

/// Find formulas, loci, envelopes and the theorems in a figure
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    common: Common,
    /// Write the equations for LaTeX's math mode
    #[arg(long)]
    latex: bool,
    /// Also write one self-contained HTML page, with figures whose points can be dragged
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// How a relation is found; it is proved exactly either way
    #[arg(long, value_enum, default_value_t = Way::Auto)]
    method: Way,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Way {
    /// Whichever is quicker
    Auto,
    /// By evaluation and interpolation modulo primes
    #[value(alias = "interpolation")]
    Constructive,
    /// By elimination with a Gröbner basis
    #[value(alias = "elimination", alias = "gröbner", alias = "grobner")]
    Groebner,
}

pub fn run(args: &Args) -> Status {
    // The batch enforces the limits.
    let mut options = Options::default();
    options.method = match args.method {
        Way::Auto => Method::Auto,
        Way::Constructive => Method::Constructive,
        Way::Groebner => Method::Groebner,
    };
    (options.seed, options.explain) = (args.common.seed, args.common.explain);
    batch::run(&Discover { args, options }, &args.inputs, &args.common)
}

struct Discover<'a> {
    args: &'a Args,
    options: Options,
}

impl Job for Discover<'_> {
    const ITEM: [&'static str; 2] = ["query", "queries"];
    const LABEL: &'static str = "status";
    const NOTHING: &'static str = "there is nothing to discover; a query is a line such as `discover facts`";

    fn items<'p>(&self, problem: &'p Problem) -> Vec<(usize, &'p str)> {
        problem.queries().collect()
    }

    fn page(&self) -> Option<Page<'_>> {
        self.args.report.as_deref().map(|path| Page { path, options: &self.options, common: &self.args.common })
    }

    fn answer(&self, problem: &Problem, index: usize) -> Result<Answer, String> {
        let (start, line) = (Instant::now(), self.items(problem)[index].0);
        let due = Cell::new(PROGRESS_EVERY);
        let progress = |stage: &str| {
            let spent = start.elapsed();
            if spent >= due.get() {
                due.set(spent + PROGRESS_EVERY);
                output::note(format_args!("{}, line {line}, after {} s: {stage}", problem.name(), spent.as_secs()));
            }
        };
        let mut discovery = porism::discover_with_progress(problem, index, &self.options, &progress);
        let mut answer = match discovery.outcome {
            Outcome::Found => Answer::new("found", Status::Success),
            Outcome::None => Answer::new("none", Status::Success),
            _ => Answer::new("unknown", Status::Unknown),
        };
        discovery.reason = discovery.reason.map(batch::with_advice);
        if self.args.common.json {
            answer.fields = fields(&discovery);
        } else {
            self.add_rows(&mut answer, &discovery);
        }
        answer.finding = self.args.report.is_some().then(|| Finding::Discovery(discovery.into()));
        Ok(answer)
    }
}

fn fields(discovery: &Discovery) -> Fields {
    fn texts(conditions: &[Condition]) -> Vec<&str> {
        conditions.iter().map(|condition| condition.text.as_str()).collect()
    }
    let details = |relation: &Relation| {
        let mut fields = Fields::default();
        fields.add("formula", &relation.formula);
        fields.add("latex", &relation.latex);
        relation.sign.iter().for_each(|sign| fields.add("sign", if *sign == '+' { "+" } else { "-" }));
        relation.determines.iter().for_each(|name| fields.add("determines", name));
        fields.add("terms", relation.terms);
        fields.add("degree", relation.degree);
        relation.shape.iter().for_each(|shape| fields.add("shape", shape));
        fields.add("partial", relation.partial);
        fields.add("family", texts(&relation.family));
        fields.add("conditions", relation.conditions.as_deref().map(texts));
        fields.add_raw("example", &figure_json(&relation.example));
        fields.to_json()
    };
    let mut fields = Fields::default();
    if let Some(facts) = &discovery.facts {
        fields.add("facts", facts.iter().map(|fact| &fact.text).collect::<Vec<_>>());
        fields.add("conditions", facts.iter().map(|fact| texts(&fact.conditions)).collect::<Vec<_>>());
    } else {
        fields.add("relations", discovery.relations.iter().map(|relation| &relation.polynomial).collect::<Vec<_>>());
        fields.add_raw(
            "details",
            &format!("[{}]", discovery.relations.iter().map(details).collect::<Vec<_>>().join(", ")),
        );
    }
    if !discovery.notes.is_empty() {
        fields.add("notes", &discovery.notes);
    }
    discovery.reason.iter().for_each(|reason| fields.add("reason", reason));
    explanation_field(&mut fields, &discovery.explanation);
    fields
}

impl Discover<'_> {
    fn add_rows(&self, answer: &mut Answer, discovery: &Discovery) {
        let (relations, found) = (&discovery.relations, discovery.outcome == Outcome::Found);
        let mut lines: Vec<String> = relations.iter().flat_map(|relation| self.lines(relation)).collect();
        for fact in discovery.facts.iter().flatten() {
            lines.push(fact.text.clone());
            lines.extend(
                fact.conditions.iter().filter(|_| self.options.explain).map(|c| format!("  provided {}", c.words)),
            );
        }
        if found && lines.is_empty() {
            lines.push("nothing beyond what the steps state".to_owned());
        }
        // A formula names what it is about. A curve or a list does not.
        if found && relations.first().is_some_and(|relation| relation.determines.is_some() && !relation.partial) {
            answer.headline = Some(lines.join("\n"));
        } else {
            answer.row("", lines.join("\n"));
        }
        answer.row("note", discovery.notes.join("\n"));
        answer.row("because", discovery.reason.as_deref().unwrap_or_default());
        explanation_rows(answer, &discovery.explanation);
    }

    /// The equation, and what goes under it.
    fn lines(&self, relation: &Relation) -> Vec<String> {
        let mut lines = vec![if self.args.latex { &relation.latex } else { &relation.formula }.clone()];
        let mut add = |caption: &str, text: &str| {
            lines.extend(
                text.lines().enumerate().map(|(k, line)| format!("  {:12}{line}", if k == 0 { caption } else { "" })),
            );
        };
        if relation.formula.contains('…') {
            add("in all", &format!("{} terms of degree up to {}; --json has them", relation.terms, relation.degree));
        }
        add("sign", &relation.sign.map_or(String::new(), |sign| format!("{sign} in every sampled figure")));
        add("shape", relation.shape.as_deref().unwrap_or_default());
        let family: Vec<_> = relation.family.iter().map(|condition| condition.words.as_str()).collect();
        add(if relation.conditions.is_some() { "holds when" } else { "seen when" }, &family.join("\n"));
        if relation.partial && family.is_empty() {
            add("holds near", &figure(&relation.example));
        }
        lines
    }
}
