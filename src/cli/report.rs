//! `--report`: one HTML page with each statement, its verdict, its figure and its algebra. It loads nothing.
//!
//! The figures and the algebra are made after the verdict, under limits of their own, so they cannot cost it.

use std::path::Path;
use std::time::Duration;

use porism::{Condition, Discovery, DrawError, DrawOptions, Drawing, Options, Outcome, Problem, Report};
use porism::{Section, Source, Verdict};

use super::batch::guarded;
use super::flags::Common;
use super::input::Failure;
use super::output::Status;
use super::prove::figure;
use super::record::Answer;

/// The time for each figure, and the least for the algebra.
const PATIENCE: Duration = Duration::from_secs(10);
const HINT: &str = "Drag the ringed points, or move them with the arrow keys.";

/// Where the page goes, and the settings with which its results were found.
pub struct Page<'p> {
    pub path: &'p Path,
    pub options: &'p Options,
    pub common: &'p Common,
}

/// A result, with all that the library said of it.
pub enum Finding {
    Proof(Box<Report>),
    Discovery(Box<Discovery>),
}

/// A goal or a query that has been answered.
pub struct Item<'i> {
    pub problem: &'i Problem,
    pub index: usize,
    pub statement: &'i str,
    pub is_jgex: bool,
    pub time: Duration,
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\0', "")
}

/// A whole document. The policy makes the browser hold it to loading nothing.
fn document(title: &str, remark: &str, body: &str) -> String {
    let (title, remark, style, script) = (escaped(title), escaped(remark), include_str!("report.css"), Drawing::SCRIPT);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" \
         content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <h1>{title}</h1>\n<p class=\"quiet\">{remark}</p>\n{body}<script>\n{script}</script>\n</body>\n</html>\n"
    )
}

/// The page of `porism draw -o figure.html`.
pub fn figure_page(name: &str, drawing: &Drawing) -> String {
    document(name, HINT, &drawing.html())
}

/// The page around the headings and articles of a run.
pub fn page(counts: &str, body: &str) -> String {
    document("Porism report", &format!("{counts}. {HINT}"), body)
}

/// The name of a problem, and its text.
pub fn heading(source: &Source) -> String {
    let text = source.to_geo().unwrap_or_default();
    // Comments after the last statement introduce the next problem.
    let mut lines: Vec<&str> = text.lines().collect();
    while lines.pop_if(|line| line.trim().is_empty() || line.trim().starts_with('#')).is_some() {}
    let text = lines.join("\n");
    format!("<h2>{}</h2>\n<pre>{}</pre>\n", escaped(source.name()), escaped(text.trim()))
}

/// Input that could not be read.
pub fn failure(failure: &Failure) -> String {
    let name = failure.problem.as_deref().or(failure.file.as_deref()).unwrap_or_default();
    format!("<h2>{}</h2>\n{}", escaped(name), plain_article(&title("error", Status::Error, ""), &failure.to_string()))
}

fn plain_article(title: &str, message: &str) -> String {
    format!("<article><div>{title}<pre>{}</pre></div></article>\n", escaped(message))
}

fn title(label: &str, status: Status, statement: &str) -> String {
    format!("<h3><b class=\"verdict {status:?}\">{label}</b> <code>{}</code></h3>\n", escaped(statement))
}

fn words(conditions: &[Condition]) -> String {
    conditions.iter().map(|condition| condition.words.as_str()).collect::<Vec<_>>().join("\n")
}

fn proof_rows(report: &Report) -> Vec<(&'static str, String)> {
    let near = report.example.as_ref().filter(|_| report.verdict == Verdict::Partly && report.holds_when.is_empty());
    vec![
        ("holds when", words(&report.holds_when)),
        ("holds near", near.map(figure).unwrap_or_default()),
        ("fails at", report.counterexample.as_ref().map(figure).unwrap_or_default()),
        ("provided", words(&report.conditions)),
        (if report.verdict == Verdict::Proved { "by" } else { "because" }, report.reason.clone().unwrap_or_default()),
    ]
}

fn discovery_rows(discovery: &Discovery) -> Vec<(&'static str, String)> {
    let mut rows = Vec::new();
    for relation in &discovery.relations {
        rows.push(("equation", relation.formula.clone()));
        rows.push(("shape", relation.shape.clone().unwrap_or_default()));
        rows.push((if relation.conditions.is_some() { "holds when" } else { "seen when" }, words(&relation.family)));
        let undescribed = relation.partial && relation.family.is_empty();
        rows.extend(undescribed.then(|| ("holds near", figure(&relation.example))));
        rows.push(("provided", words(relation.conditions.as_deref().unwrap_or_default())));
    }
    for fact in discovery.facts.iter().flatten() {
        let provided = words(&fact.conditions).replace('\n', "; ");
        rows.push((
            "fact",
            if provided.is_empty() { fact.words.clone() } else { format!("{}, provided {provided}", fact.words) },
        ));
    }
    rows.push(("note", discovery.notes.join("\n")));
    rows.push(("because", discovery.reason.clone().unwrap_or_default()));
    rows
}

impl Page<'_> {
    pub fn article(&self, item: &Item, answer: &Result<Answer, String>) -> String {
        let answer = match answer {
            Ok(answer) => answer,
            Err(message) => return plain_article(&title("error", Status::Error, item.statement), message),
        };
        let title = title(answer.label, answer.status, item.statement);
        let Some(finding) = &answer.finding else {
            return plain_article(&title, &answer.rows.iter().map(|(_, text)| text.as_str()).collect::<String>());
        };
        let rows = match finding {
            Finding::Proof(report) => proof_rows(report),
            Finding::Discovery(discovery) => discovery_rows(discovery),
        };
        let rows = rows.iter().filter(|(_, text)| !text.is_empty());
        let rows: String =
            rows.map(|(caption, text)| format!("<dt>{caption}</dt><dd>{}</dd>\n", escaped(text))).collect();
        let section = |section: &Section| {
            format!("<h4>{}</h4>\n<pre>{}</pre>\n", escaped(&section.title), escaped(&section.lines.join("\n")))
        };
        let mut algebra: String =
            guarded(|| self.algebra(item, finding)).unwrap_or_default().iter().map(section).collect();
        if !algebra.is_empty() {
            algebra = format!("<details><summary>The algebra</summary>\n{algebra}</details>\n");
        }
        let figures = self.figures(item, finding);
        format!("<article>\n<div>{title}<dl>\n{rows}</dl>\n{algebra}</div>\n<div>{figures}</div>\n</article>\n")
    }

    /// The working, from a second run if the first did not keep it. It is left out if that run ends otherwise.
    fn algebra(&self, item: &Item, finding: &Finding) -> Vec<Section> {
        let mut options = self.options.clone();
        (options.explain, options.certificate) = (true, false);
        options.limits = self.common.limits().time(PATIENCE + 2 * item.time);
        match finding {
            Finding::Proof(first) if self.options.explain || first.verdict == Verdict::Unknown => {
                first.explanation.clone()
            }
            Finding::Discovery(first) if self.options.explain || first.outcome == Outcome::Unknown => {
                first.explanation.clone()
            }
            Finding::Proof(first) => {
                let again = porism::prove(item.problem, item.index, &options);
                if again.verdict == first.verdict { again.explanation } else { Vec::new() }
            }
            Finding::Discovery(first) => {
                let again = porism::discover(item.problem, item.index, &options);
                if again.outcome == first.outcome { again.explanation } else { Vec::new() }
            }
        }
    }

    fn figures(&self, item: &Item, finding: &Finding) -> String {
        let mut options = DrawOptions::default();
        (options.seed, options.capitals) = (self.common.seed, item.is_jgex);
        options.limits = self.common.limits().time(PATIENCE);
        let verdict = match finding {
            Finding::Discovery(found) => {
                return captioned("", || porism::draw_discovery(item.problem, found, &options));
            }
            Finding::Proof(report) => report.verdict,
        };
        let of_goal = |caption: &str, counterexample: bool| {
            let mut options = options.clone();
            (options.goal, options.counterexample) = (Some(item.index), counterexample);
            captioned(caption, || porism::draw(item.problem, &options))
        };
        match verdict {
            Verdict::Inconsistent => String::new(),
            Verdict::Refuted => of_goal("A counterexample.", true),
            Verdict::Partly => of_goal("A figure in which it holds.", false) + &of_goal("A counterexample.", true),
            _ => of_goal("", false),
        }
    }
}

/// A figure under its caption, or under its notes if it is not what the caption says; or why there is none.
fn captioned(caption: &str, draw: impl FnOnce() -> Result<Drawing, DrawError>) -> String {
    let drawn = guarded(|| draw().map(|drawing| (drawing.notes().join("; "), drawing.html())));
    let (text, figure) = match drawn.and_then(|result| result.map_err(|error| error.to_string())) {
        Ok((notes, figure)) if notes.is_empty() => (caption.to_owned(), figure),
        Ok((notes, figure)) => (format!("Note: {notes}."), figure),
        Err(message) => (format!("Not drawn: {message}."), String::new()),
    };
    if text.is_empty() { figure } else { format!("<p class=\"quiet\">{}</p>\n{figure}", escaped(&text)) }
}
