//! Answers `discover` queries.
//!
//! Formulas, loci and envelopes are one problem: the relations among some functions of a figure. Real figures are
//! sampled (`search`). Around one that satisfies no relation so far, the figures are an exact algebraic function of
//! free parameters (`germ`, over a `tower`). The relation that this function satisfies is guessed and then proved
//! (`relation`). Starting from real, non-degenerate figures is what keeps spurious factors out.

mod answer;
mod borders;
mod components;
mod conic;
mod curve;
mod envelope;
mod facts;
mod family;
mod formula;
mod germ;
mod horner;
mod relation;
mod search;
mod spurious;
mod tower;
mod typeset;

pub use answer::{Discovery, Fact, Outcome, Relation};
pub(crate) use answer::{Symbol, Trace};

use crate::geometry::problem::{Problem, Question};
use crate::prove::{Options, Section};

/// Answers the query with this index, from 0.
///
/// [`Options::method`] says how a relation is guessed before it is proved: `Constructive` by modular evaluation and
/// interpolation, `Groebner` by elimination.
///
/// ```
/// let source = "triangle A, B, C\nm = dist(A, midpoint(B, C))\ndiscover m from AB, BC, CA";
/// let discovery = porism::discover(&porism::parse(source)?[0], 0, &porism::Options::default());
/// assert_eq!(discovery.relations[0].formula, "m² = (2AB² − BC² + 2CA²) / 4");
/// # Ok::<(), porism::Diagnostic>(())
/// ```
///
/// # Panics
/// If the problem has no such query.
pub fn discover(problem: &Problem, query: usize, options: &Options) -> Discovery {
    discover_with_progress(problem, query, options, &|_| {})
}

/// Like [`discover`], and calls `progress` often with a few words on the work in hand.
///
/// # Panics
/// If the problem has no such query.
pub fn discover_with_progress(
    problem: &Problem,
    query: usize,
    options: &Options,
    progress: &dyn Fn(&str),
) -> Discovery {
    let query = &problem.queries[query];
    let mut discovery = Discovery {
        query: query.text.clone(),
        line: query.place.line,
        outcome: Outcome::Found,
        relations: Vec::new(),
        facts: None,
        notes: Vec::new(),
        reason: None,
        explanation: Vec::new(),
    };
    let (context, out) = (Context { options, progress }, &mut discovery);
    let ended = options.limits.run(|| match &query.question {
        Question::Formula { wanted, from } => formula::answer(problem, *wanted, from, context, out),
        Question::Locus { point, condition } => curve::locus(problem, *point, condition.as_ref(), context, out),
        Question::Envelope(curve) => curve::envelope(problem, *curve, context, out),
        Question::Facts => facts::answer(problem, context, out),
    });
    if let Err(Unanswered::Undecided(reason) | Unanswered::NoFigure(reason)) =
        ended.unwrap_or_else(|stop| Err(stop.into()))
    {
        (discovery.outcome, discovery.reason) = (Outcome::Unknown, Some(reason));
    }
    discovery
}

/// The settings of one query.
#[derive(Clone, Copy)]
struct Context<'a> {
    options: &'a Options,
    progress: &'a dyn Fn(&str),
}

/// Why a query ends as `unknown`.
enum Unanswered {
    Undecided(String),
    /// The problem is proved to have no figure.
    NoFigure(String),
}

impl<E: std::error::Error> From<E> for Unanswered {
    fn from(error: E) -> Self {
        Self::Undecided(error.to_string())
    }
}

impl Discovery {
    fn explain(&mut self, context: Context, title: &str, lines: impl FnOnce() -> Vec<String>) {
        if context.options.explain {
            let lines = lines();
            self.explanation.extend((!lines.is_empty()).then(|| Section { title: title.to_owned(), lines }));
        }
    }

    fn proved_none(&mut self, reason: String) {
        (self.outcome, self.reason) = (Outcome::None, Some(reason));
    }
}
