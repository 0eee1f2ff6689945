//! The general route: any problem as polynomial equations and inequalities, decided by Gröbner bases.
//!
//! Numeric figures say whether to look for a proof, a counterexample, or both. A proof refutes the negated goal: by
//! membership in the ideal of the hypotheses, then in its radical, then away from degenerate figures. No verdict
//! leaves this module unless the checker of certificates has accepted its evidence.

mod algebra;
mod bases;
mod certify;
mod cones;
mod evidence;
mod explain;
mod figures;
mod naming;
mod products;
mod real;
mod record;
mod route;
mod search;
mod setup;
#[cfg(test)]
mod tests;

use self::route::Route;
pub(super) use self::route::within;
use self::setup::{Failure, Setup, contradict};
use super::{Method, Options, Report, Verdict};
use crate::certificate::ideal::{Frame, Proof, excluding, kept_apart, positions};
use crate::certificate::rejection::Rejection;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::figure::survey::Survey;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::{Op, PointId, PointOp, Predicate};
use crate::geometry::translate::{Origin, Translation, states_equations};
use crate::limit::with_budget;

/// The budgets of one algebraic step, in the rounds of a search.
const EFFORTS: [u64; 5] = [3_000_000, 30_000_000, 300_000_000, 3_000_000_000, 30_000_000_000];
/// The budget of [`membership`].
const QUICK: u64 = 2_000_000;
/// The budget of a second opinion on a report of the constructive route.
const SECOND: u64 = 200_000_000;
/// The budget of the try with unknowns for every point.
const TEXTBOOK: u64 = 30_000_000;
/// How many figures a first look takes.
const SAMPLES: usize = 24;
/// How many pairs of free points are tried as the base.
const BASES: usize = 6;

const ADVICE: &str = "it may help to construct what is assumed";

/// The report of the constructive route or, where that leaves the goal open, a better one by this route.
pub(crate) fn improve(first: Report, problem: &Problem, claim: &Predicate, options: &Options) -> Report {
    let second = || within(SECOND, || Some(decide(problem, claim, options, false)));
    let better = match first.verdict {
        Verdict::Unknown if states_equations(problem, claim) => Some(decide(problem, claim, options, false)),
        Verdict::Unknown => second().filter(|second| second.verdict != Verdict::Unknown),
        Verdict::Partly if first.counterexample.is_none() => second().filter(|second| {
            second.verdict == Verdict::Proved || second.verdict == Verdict::Partly && second.counterexample.is_some()
        }),
        // Order tells the components of stated equations apart only here and there.
        Verdict::Partly if states_equations(problem, claim) => within(EFFORTS[1], || {
            let frame = frame(problem, claim, bases(problem, claim)[0], false, options.seed);
            let setup = Setup::new(problem, claim, frame, Vec::new(), positions(problem)).ok()?;
            let figures = setup.figures(SAMPLES, &[Style::Plain], options.seed).ok()?;
            Route { problem, options, setup, figures }.widen(&first.holds_when)
        }),
        _ => None,
    };
    better.unwrap_or(first)
}

/// A cheap try for a problem with stated equations: `proved` if the goal lies in their ideal or in its radical.
pub(crate) fn membership(problem: &Problem, claim: &Predicate, options: &Options) -> Option<Report> {
    if !states_equations(problem, claim) {
        return None;
    }
    let proof = with_budget(QUICK, || {
        let frame = frame(problem, claim, bases(problem, claim)[0], false, options.seed);
        let mut apart = kept_apart(problem, &[]);
        apart.extend(frame.base.map(Vec::from).into_iter().chain(frame.known.iter().map(|&(x, a)| vec![a, x])));
        let setup = Setup::new(problem, claim, frame, Vec::new(), apart).ok()?;
        let figures = setup.figures(3, &[Style::Plain], options.seed).ok().filter(|figures| figures.bad.is_empty())?;
        let route = Route { problem, options, setup, figures };
        let evidence = route.by_membership(QUICK)?;
        Some((route, evidence))
    });
    let (route, evidence) = proof.flatten()?;
    route.conclude(Some(evidence), None).ok()
}

/// The whole route, with constructed points substituted. If `textbook`, every named point first has its unknowns,
/// and is substituted only if that gives no verdict with moderate effort.
pub(crate) fn decide(problem: &Problem, claim: &Predicate, options: &Options, textbook: bool) -> Report {
    let is_constructed = |(id, _)| problem.node(id).op != Op::Point(PointOp::Free);
    let textbook = textbook && problem.points().any(is_constructed);
    if textbook && let Some(Ok(report)) = with_budget(TEXTBOOK, || attempt(problem, claim, options, true, 2)) {
        return report;
    }
    match attempt(problem, claim, options, false, EFFORTS.len()) {
        Ok(report) if textbook => {
            let note = "constructed points were substituted, since unknowns for them gave no verdict";
            let reason = report.reason.as_ref().map_or_else(|| note.to_owned(), |reason| format!("{reason} ({note})"));
            report.because(reason)
        }
        Ok(report) => report,
        Err(report) => *report,
    }
}

/// A verdict in one kind of frame within so many rounds of effort, or else `unknown`.
fn attempt(
    problem: &Problem,
    claim: &Predicate,
    options: &Options,
    textbook: bool,
    rounds: usize,
) -> Result<Report, Box<Report>> {
    for (index, base) in bases(problem, claim).into_iter().enumerate() {
        let frame = frame(problem, claim, base, textbook, options.seed);
        let setup =
            Setup::new(problem, claim, frame, Vec::new(), positions(problem)).map_err(|fault| unknown(cause(fault)))?;
        if let Ok(figures) = setup.figures(SAMPLES, &[Style::Plain], options.seed) {
            let mut route = Route { problem, options, setup, figures };
            return route.decide(rounds).map_err(|cause| {
                let advice = if options.method == Method::Groebner { "try `--method auto`" } else { ADVICE };
                let mut report = unknown(format!("{cause}; {advice}"));
                report.explanation.extend(options.explain.then(|| route.setup.explain(None)).into_iter().flatten());
                report
            });
        }
        // A contradiction is mostly found sooner than the other bases are tried.
        if index == 0
            && let Ok(report) = inconsistent(problem, claim, options, textbook, EFFORTS[0])
        {
            return Ok(report);
        }
    }
    escalate(&EFFORTS[1..rounds], |effort| inconsistent(problem, claim, options, textbook, effort)).map_err(|_| {
        unknown("no real figure was found, and no contradiction either; check the hypotheses, or try another --seed")
    })
}

fn unknown(reason: impl Into<String>) -> Box<Report> {
    Box::new(Report::new(Verdict::Unknown, Method::Groebner).because(reason))
}

/// Tries `work` with more effort each time, as long as that may help.
fn escalate<T>(efforts: &[u64], mut work: impl FnMut(u64) -> Result<T, Failure>) -> Result<T, Failure> {
    let mut outcomes = efforts.iter().map(|&effort| work(effort));
    outcomes.find(|outcome| !matches!(outcome, Err(Failure::Starved))).unwrap_or(Err(Failure::Starved))
}

/// The pairs of points that the steps, the assumptions or the conditions keep apart.
fn distinct(problem: &Problem, claim: &Predicate, conditions: &[Predicate]) -> Vec<Vec<PointId>> {
    let steps = Translation::new(problem, &[claim], &[], &Plan::new(Chart::Plane)).map(|steps| steps.provisos);
    let undefined = steps.iter().flatten().filter(|proviso| proviso.undefined).filter_map(|p| p.position.points());
    let excluded: Vec<_> = undefined.map(|points| excluding(&points)).chain(conditions.iter().cloned()).collect();
    kept_apart(problem, &excluded)
}

/// Pairs of free points, those that are known to differ first, and last no pair: the problem may force any two to
/// coincide.
fn bases(problem: &Problem, claim: &Predicate) -> Vec<Option<[PointId; 2]>> {
    let (free, known) = (problem.free_points(), [kept_apart(problem, &[]), distinct(problem, claim, &[])]);
    let pairs = free.iter().enumerate().flat_map(|(j, &b)| free[..j].iter().map(move |&a| [a, b]));
    let mut pairs: Vec<_> = pairs.take(BASES).collect();
    pairs.sort_by_key(|pair| known.each_ref().map(|apart| !apart.contains(&pair.to_vec())));
    pairs.into_iter().map(Some).chain([None]).collect()
}

/// A pair of free points that differ in every figure that meets the conditions.
pub(super) fn safe_base(problem: &Problem, claim: &Predicate, conditions: &[Predicate]) -> Option<[PointId; 2]> {
    let apart = distinct(problem, claim, conditions);
    bases(problem, claim).into_iter().flatten().find(|pair| apart.contains(&pair.to_vec()))
}

/// Why a problem has no system.
pub(super) fn cause(fault: Rejection) -> String {
    if let Rejection::Malformed(reason) = fault { reason } else { fault.to_string() }
}

/// With substitution, an intersection whose other result is an earlier point needs no root.
fn frame(problem: &Problem, claim: &Predicate, base: Option<[PointId; 2]>, textbook: bool, seed: u64) -> Frame {
    let mut frame = Frame { base, textbook, known: Vec::new() };
    let plan = Plan::new(base.map_or(Chart::Plane, Chart::Base));
    let Some(plain) = Translation::new(problem, &[claim], &[], &plan).ok().filter(|_| !textbook) else { return frame };
    let mut sampler = Solver::new(problem, &plain, seed).sampler;
    if !sampler.twins.is_empty()
        && let Ok(survey) = Survey::new(problem, &[claim], &plain, &mut sampler, 4)
    {
        frame.known = survey.known;
        while frame.translate(problem, claim, &[]).is_err() && frame.known.pop().is_some() {}
    }
    frame
}

/// Shows that no figure exists, and names the last line that the argument uses.
fn inconsistent(
    problem: &Problem,
    claim: &Predicate,
    options: &Options,
    textbook: bool,
    effort: u64,
) -> Result<Report, Failure> {
    let frame = Frame { base: bases(problem, claim)[0], textbook, known: Vec::new() };
    let (mut contradiction, mut used) = (Vec::new(), Vec::new());
    for (system, clauses) in frame.cover(problem, claim).map_err(|_| Failure::Exhausted)? {
        let refutation = contradict(&system, &clauses, effort)?;
        let hypotheses = system.hypotheses.iter().zip(&refutation.used).filter(|(_, used)| **used);
        used.extend(hypotheses.filter_map(|(hypothesis, _)| hypothesis.origin));
        contradiction.push(refutation.argument);
    }
    let stated = used.into_iter().filter_map(|origin| match origin {
        Origin::Step(id) => Some((problem.node(id).place.line, problem.step_text(id))),
        Origin::Assumption(index) => {
            let assumption = &problem.assumptions[index];
            Some((assumption.place.line, format!("assume {}", assumption.text)))
        }
        Origin::Chart | Origin::Claim(_) => None,
    });
    let reason = match stated.max_by_key(|(line, _)| *line) {
        Some((line, text)) => format!("no figure has `{text}` (line {line}) together with the rest"),
        None => "the hypotheses contradict each other".to_owned(),
    };
    let mut report = Report::new(Verdict::Inconsistent, Method::Groebner).because(reason);
    if options.explain
        && let Ok(setup) = Setup::new(problem, claim, frame.clone(), Vec::new(), Vec::new())
    {
        report.explanation = setup.explain(None);
    }
    let proof = Proof { frame, contradiction, ..Proof::default() };
    evidence::checked(report, proof, (problem, claim), options).map_err(|_| Failure::Exhausted)
}
