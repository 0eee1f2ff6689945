//! Decides goals.

mod constructive;
mod export;
mod general;
mod report;
mod wording;

pub(crate) use constructive::separating;
pub use export::{Dialect, ExportError, export};
pub use report::{Example, Method, Options, Report, Section, Verdict};

use crate::geometry::condition::Condition;
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;

/// Decides the goal with this index, from 0.
///
/// # Panics
/// If the problem has no such goal.
pub fn prove(problem: &Problem, goal: usize, options: &Options) -> Report {
    let goal = &problem.goals[goal];
    let report = options.limits.run(|| decide(problem, &goal.predicate, options));
    let mut report =
        report.unwrap_or_else(|stop| Report::new(Verdict::Unknown, Method::Constructive).because(stop.to_string()));
    let certificate = report.evidence.take().map(|mut certificate| {
        (certificate.problem, certificate.goal) = (problem.name.clone(), goal.text.clone());
        certificate.to_json()
    });
    Report { goal: goal.text.clone(), line: goal.place.line, certificate, ..report }
}

/// Decides a predicate on the problem's steps, under the limits in force.
pub(crate) fn decide(problem: &Problem, claim: &Predicate, options: &Options) -> Report {
    match options.method {
        Method::Groebner => general::decide(problem, claim, options, true),
        Method::Constructive => constructive::decide(problem, claim, options),
        Method::Auto => general::membership(problem, claim, options).unwrap_or_else(|| {
            let first = constructive::decide(problem, claim, options);
            general::improve(first, problem, claim, options)
        }),
    }
}

/// The conditions under which the claim is proved in every figure, if it is. Nothing is spent on other verdicts.
pub(crate) fn holds(problem: &Problem, claim: &Predicate, seed: u64) -> Option<Vec<Condition>> {
    constructive::holds(problem, claim, seed)
}
