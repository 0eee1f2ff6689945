//! What the prover is asked, and what it answers.

use crate::certificate::format::Certificate;
pub use crate::certificate::verdict::Verdict;
use crate::geometry::condition::Condition;
use crate::limit::Limits;

/// The route by which goals are decided.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Substitutes the constructed points, and uses Gröbner bases only for stated equations.
    #[default]
    Auto,
    /// Normal forms in a tower of square roots over the parameters.
    Constructive,
    /// The textbook route: two unknowns for each point, and membership in the ideal or its radical.
    Groebner,
}

/// The settings of [`prove`](crate::prove()). Start from the default and change fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The route.
    pub method: Method,
    /// The bounds on each goal.
    pub limits: Limits,
    /// Seeds the sampled figures. The same seed gives the same report.
    pub seed: u64,
    /// Whether to fill [`Report::explanation`].
    pub explain: bool,
    /// Whether to fill [`Report::certificate`].
    pub certificate: bool,
}

/// The values of the named points and the free numbers in one figure, rounded from exact ones.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Example {
    /// Each named point with its coordinates.
    pub points: Vec<(String, [f64; 2])>,
    /// Each free number with its value.
    pub numbers: Vec<(String, f64)>,
}

/// One part of the algebra behind a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Section {
    /// What the lines show.
    pub title: String,
    /// Plain text, one formula or remark a line.
    pub lines: Vec<String>,
}

impl Section {
    pub(crate) fn new(title: &str, lines: Vec<String>) -> Self {
        Self { title: title.to_owned(), lines }
    }
}

/// The verdict on one goal, with all that comes with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The goal as the source states it.
    pub goal: String,
    /// The line of the source on which the goal starts, from 1.
    pub line: usize,
    /// The verdict.
    pub verdict: Verdict,
    /// The non-degeneracy conditions of a `Proved` or `Partly` goal.
    pub conditions: Vec<Condition>,
    /// For `Partly`: conditions of order or branch that together make the goal `Proved`. Empty if the family has no
    /// such description, and then `example` shows it.
    pub holds_when: Vec<Condition>,
    /// For `Partly`: a figure of the family in which the goal holds.
    pub example: Option<Example>,
    /// A figure in which the goal fails: always for `Refuted`, and for `Partly` if one was found.
    pub counterexample: Option<Example>,
    /// The route that decided the goal: `Constructive` or `Groebner`.
    pub method: Method,
    /// For `Inconsistent`, the step or hypothesis at fault. For `Unknown`, the cause and what to try. On the
    /// Gröbner route, whether the ideal, its radical or a condition gave the proof.
    pub reason: Option<String>,
    /// The algebra, if [`Options::explain`] asks for it.
    pub explanation: Vec<Section>,
    /// The JSON text of the certificate, if [`Options::certificate`] asks for it and the verdict has one.
    pub certificate: Option<String>,
    /// The certificate, before it names its problem and goal.
    pub(crate) evidence: Option<Box<Certificate>>,
}

impl Report {
    /// A report with nothing but its verdict. The caller of a route fills in the goal and its line.
    pub(crate) fn new(verdict: Verdict, method: Method) -> Self {
        Self {
            goal: String::new(),
            line: 0,
            verdict,
            conditions: Vec::new(),
            holds_when: Vec::new(),
            example: None,
            counterexample: None,
            method,
            reason: None,
            explanation: Vec::new(),
            certificate: None,
            evidence: None,
        }
    }

    pub(crate) fn because(self, reason: impl Into<String>) -> Self {
        Self { reason: Some(reason.into()), ..self }
    }
}
