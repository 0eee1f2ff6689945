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
use crate::geometry::translate::states_equations;
use crate::limit::with_budget;

/// The work of a route's first turn, and the least work that goes into bettering a `partly` with no description.
const FIRST_TURN: u64 = 30_000_000;
const LAST_TURN: u64 = 500_000_000;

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
        Method::Auto => {
            general::membership(problem, claim, options).unwrap_or_else(|| by_both(problem, claim, options))
        }
    }
}

/// With stated equations either route may be the only one that ends, so they take turns.
fn by_both(problem: &Problem, claim: &Predicate, options: &Options) -> Report {
    let constructive = || constructive::decide(problem, claim, options);
    let mut budget = if states_equations(problem, claim) { FIRST_TURN } else { u64::MAX };
    loop {
        if let Some(first) = with_budget(budget, constructive) {
            return general::improve(first, problem, claim, options);
        }
        match with_budget(budget, || general::decide(problem, claim, options, false)) {
            None => budget = budget.saturating_mul(4),
            Some(report) if report.verdict == Verdict::Unknown => return constructive(),
            Some(report) if report.verdict == Verdict::Partly && report.holds_when.is_empty() => {
                let says_more = |other: &Report| other.verdict == Verdict::Proved || !other.holds_when.is_empty();
                return general::within(budget.max(LAST_TURN), || Some(constructive()))
                    .filter(says_more)
                    .unwrap_or(report);
            }
            Some(report) => return report,
        }
    }
}

/// The conditions under which the claim is proved in every figure, if it is. Nothing is spent on other verdicts.
pub(crate) fn holds(problem: &Problem, claim: &Predicate, seed: u64) -> Option<Vec<Condition>> {
    constructive::holds(problem, claim, seed)
}
