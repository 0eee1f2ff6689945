//! The constructive route: normal forms in a tower of square roots over Q(parameters).
//!
//! Sampled figures say which verdict to aim for. The verdict itself rests on the exact computations of
//! `certificate`, which this module steers.

mod argument;
mod certify;
mod charts;
mod conditions;
mod describe;
mod establish;
mod explain;
mod glance;
mod literals;
mod loosen;
mod oracle;
mod outline;
mod partly;
mod pool;
mod provisos;
mod race;
mod search;

#[cfg(test)]
mod tests;

pub(super) use self::argument::cancelling;
use self::certify::Certified;
pub(crate) use self::describe::separating;
use self::establish::{Proved, SIGNS, establish};
use self::explain::explain;
use self::outline::{Aim, Failure, Scruples};
use self::partly::{Extent, Partly, prove_partly};
use self::pool::{Barren, Pool};
use self::race::{Turn, race};
use self::search::Search;
use super::{Method, Options, Report, Verdict};
use crate::algebra::Poly;
use crate::certificate::format::{Cases, Certificate, Proof};
use crate::certificate::rejection::Rejection;
use crate::figure::sample::Style;
use crate::geometry::condition::Condition;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::geometry::translate::Origin;
use crate::limit::{Limits, Stop, stop};
use crate::syntax::assuming;

/// Figures of each style that are sampled before it is said that no family, or no counterexample, was found.
const HARD_SEARCH: usize = 400;

fn report(verdict: Verdict) -> Report {
    Report::new(verdict, Method::Constructive)
}

fn explained(verdict: Verdict, pool: &Pool, proof: Option<&Cases>, options: &Options) -> Report {
    Report { explanation: if options.explain { explain(pool, proof) } else { Vec::new() }, ..report(verdict) }
}

fn beyond(what: &str) -> Report {
    report(Verdict::Unknown).because(format!("the constructive route cannot deal with {what}; try --method groebner"))
}

/// Figures under the first plan that solves the stated equations or, if it reaches none, in the whole plane.
fn sample<'p>(problem: &'p Problem, claim: &'p Predicate, seed: u64) -> Result<Pool<'p>, Barren> {
    let (plans, first) = (charts::solving_plans(problem, claim), Chart::first_base(problem));
    let mut obstacle = None;
    let attempt = |plan: &mut Plan| match Pool::new(problem, claim, plan, seed) {
        Err(Barren::Unsolved(what)) => {
            obstacle.get_or_insert(what);
            Turn::Out
        }
        Err(Barren::NoneFound(_)) if plan.loci => Turn::Out,
        Ok(pool) if plan.loci && pool.has_unstated_coincidence() => Turn::Out,
        found => Turn::Won(found),
    };
    let found = match plans.is_empty() {
        true => Pool::new(problem, claim, &Plan::new(first), seed),
        false => race(plans, attempt, || None).unwrap_or(Err(Barren::Unsolved(obstacle.unwrap_or(SIGNS)))),
    };
    match found {
        Err(Barren::NoneFound(_)) if first != Chart::Plane && !problem.assumptions.is_empty() => {
            Pool::new(problem, claim, &Plan::new(Chart::Plane), seed)
        }
        found => found,
    }
}

/// The conditions under which the claim is proved for every figure, if it is.
pub(super) fn holds(problem: &Problem, claim: &Predicate, seed: u64) -> Option<Vec<Condition>> {
    let pool = sample(problem, claim, seed).ok().filter(|pool| pool.bad.is_empty() && !pool.good.is_empty())?;
    Some(establish(&pool, &charts::candidates(&pool)).ok()?.conditions)
}

pub(super) fn decide(problem: &Problem, claim: &Predicate, options: &Options) -> Report {
    let mut pool = match sample(problem, claim, options.seed) {
        Ok(pool) => pool,
        Err(Barren::Angle(angle)) => return report(Verdict::Unknown).because(angle.to_string()),
        Err(Barren::Unsolved(what)) => return beyond(what),
        Err(Barren::NoneFound(origin)) => return without_figures(problem, claim, origin),
    };
    let charts = charts::candidates(&pool);
    let (mut obstacle, mut rechecked) = (SIGNS, false);
    let counterexample = loop {
        if pool.bad.is_empty() && !pool.good.is_empty() {
            // Where a family may still be proved, some time is kept for that.
            let limits = Limits::part_of_time(if pool.varies { 0.8 } else { 1.0 });
            match limits.run(|| establish(&pool, &charts)).unwrap_or_else(|reason| match reason {
                Stop::Time if pool.varies => Err(Failure::Beyond("all the cases in the time")),
                reason => stop(reason),
            }) {
                Ok(proved) => return proved_report(&pool, proved, Vec::new(), None, options),
                Err(Failure::Beyond(what)) => obstacle = what,
                Err(Failure::False(stray)) => {
                    pool.adopt(*stray);
                    if pool.holds(&pool.bad[0]) == Some(true) {
                        (rechecked, _) = (true, pool.recheck());
                    }
                }
                Err(_) => {}
            }
        }
        if pool.varies && !rechecked {
            pool.widen(Style::Plain, HARD_SEARCH, [1, 1]);
            pool.widen(Style::Wild, HARD_SEARCH, [1, 1]);
        }
        let counterexample = pool.counterexample();
        if counterexample.is_some() || pool.bad.is_empty() || std::mem::replace(&mut rechecked, true) {
            break counterexample;
        }
        pool.recheck();
    };
    let fails_at = counterexample.as_ref().and_then(|figure| pool.example(figure));
    if pool.good.is_empty() {
        let Some(counterexample) = counterexample else { return beyond("the exact check of its counterexample") };
        let report = Report { counterexample: fails_at, ..explained(Verdict::Refuted, &pool, None, options) };
        return with_certificate(report, options, |_| Ok(Proof::Counterexample(counterexample.witness)));
    }
    // An inequality holds around any figure in which it holds, so that alone would say nothing.
    if counterexample.is_none() && pool.components[0].translation.claims[0].equations().is_empty() {
        return report(Verdict::Unknown).because("it holds in every sampled figure, but the signs were not settled");
    }
    let Some(Partly { family, example }) = prove_partly(&pool, &charts) else { return beyond(obstacle) };
    let partly = match family {
        Extent::Described { holds_when, proved } => proved_report(&pool, proved, holds_when, counterexample, options),
        Extent::Around { mut family, example, guess } => {
            let report = explained(Verdict::Partly, &pool, None, options);
            with_certificate(report.because(around(&guess, &counterexample, obstacle)), options, |_| {
                let used = family.replay(problem, claim, &example.witness)?;
                keep_used(&mut family.factors, &used);
                Ok(Proof::Family {
                    family,
                    example: example.witness,
                    counterexample: counterexample.map(|c| c.witness),
                })
            })
        }
    };
    Report { example, counterexample: fails_at, ..partly }
}

/// What is said of a family that has no proved description.
fn around(guess: &[String], counterexample: &Option<Certified>, obstacle: &str) -> String {
    let rest = match counterexample {
        None => format!("; a proof for all cannot deal with {obstacle}"),
        Some(_) if guess.is_empty() => String::new(),
        Some(_) => format!(
            "; samples suggest that it holds when {}, which `assume` would put to the proof",
            guess.join(" and ")
        ),
    };
    format!("proved for all figures near the example{rest}")
}

fn keep_used(factors: &mut Vec<Poly>, used: &[bool]) {
    let mut used = used.iter();
    factors.retain(|_| used.next() == Some(&true));
}

/// The report on a proof for all figures, or for those that meet `holds_when`.
fn proved_report(
    pool: &Pool,
    Proved { mut cases, conditions, example }: Proved,
    holds_when: Vec<Condition>,
    counterexample: Option<Certified>,
    options: &Options,
) -> Report {
    let verdict = if holds_when.is_empty() { Verdict::Proved } else { Verdict::Partly };
    let report = explained(verdict, pool, Some(&cases), options);
    with_certificate(Report { conditions, holds_when, ..report }, options, |report| {
        let problem = assuming(pool.problem, &texts(&report.holds_when)).unwrap_or_default();
        let used = cases.replay(&problem, pool.claim, &texts(&report.conditions))?;
        keep_used(&mut cases.factors, &used);
        Ok(Proof::Cases {
            cases,
            example: example.witness,
            counterexample: counterexample.map(|figure| figure.witness),
        })
    })
}

fn texts(conditions: &[Condition]) -> Vec<String> {
    conditions.iter().map(|condition| condition.text.clone()).collect()
}

/// Adds the certificate, if it is asked for. Writing one runs the checker, to learn which factors it needs.
fn with_certificate(
    mut report: Report,
    options: &Options,
    proof: impl FnOnce(&Report) -> Result<Proof, Rejection>,
) -> Report {
    if options.certificate {
        match proof(&report) {
            Ok(proof) => {
                let mut certificate = Certificate::new(report.verdict, proof);
                (certificate.conditions, certificate.holds_when) =
                    (texts(&report.conditions), texts(&report.holds_when));
                report.evidence = Some(Box::new(certificate));
            }
            Err(fault) => return beyond(&format!("the certificate of its own proof ({fault})")),
        }
    }
    report
}

/// Tries to prove that there is no figure. No sample got past `origin`.
fn without_figures(problem: &Problem, claim: &Predicate, origin: Origin) -> Report {
    let describe = |origin| match origin {
        Origin::Step(id) => Some((problem.step_text(id), problem.node(id).place.line)),
        Origin::Assumption(index) => {
            problem.assumptions.get(index).map(|stated| (format!("assume {}", stated.text), stated.place.line))
        }
        Origin::Chart | Origin::Claim(_) => None,
    };
    let (scruples, mut atoms) = (Scruples::default(), oracle::atoms());
    for chart in [Chart::first_base(problem), Chart::Plane] {
        let mut search = Search::new(problem, Aim::Nothing, &scruples, &mut atoms);
        if search.run(&Plan::new(chart), &[claim]).is_ok() {
            let reason = match search.outline.culprit.and_then(describe).or(describe(origin)) {
                Some((text, line)) => format!("no figure has `{text}` (line {line}) together with the rest"),
                None => "the hypotheses contradict each other".to_owned(),
            };
            return report(Verdict::Inconsistent).because(reason);
        }
    }
    let place = describe(origin).map_or(String::new(), |(text, line)| format!(" with `{text}` (line {line})"));
    report(Verdict::Unknown).because(format!(
        "no figure{place} was found in general position, and none was shown to be impossible; check that line, or try \
         another --seed"
    ))
}
