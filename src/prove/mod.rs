//! Decides goals.

mod report;

pub use report::{Example, Method, Options, Report, Section, Verdict};

use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;

/// Decides the goal with this index, from 0.
///
/// # Panics
/// If the problem has no such goal.
pub fn prove(problem: &Problem, goal: usize, options: &Options) -> Report {
    let goal = &problem.goals[goal];
    let report = options.limits.run(|| decide(problem, &goal.predicate, options));
    let report =
        report.unwrap_or_else(|stop| Report::new(Verdict::Unknown, Method::Constructive).because(stop.to_string()));
    Report { goal: goal.text.clone(), line: goal.place.line, ..report }
}

/// Decides a predicate on the problem's steps, under the limits in force.
pub(crate) fn decide(_problem: &Problem, _claim: &Predicate, _options: &Options) -> Report {
    Report::new(Verdict::Unknown, Method::Constructive).because("no method decides this goal")
}
