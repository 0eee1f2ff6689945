//! Proves a claim for all figures, by whichever plan gets there first.
//!
//! Plans take turns with growing budgets of work, which unlike time make the winner the same on every machine.

use super::certify::Certified;
use super::pool::Pool;
use super::search::{Aim, Failure, Scruples, Search};
use super::{charts, conditions};
use crate::certificate::format::Cases;
use crate::figure::sample::Style;
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::step::{PointId, Predicate};
use crate::limit::with_budget;

/// The work of the first plan in the first round: a few milliseconds.
const FIRST_BUDGET: u64 = 1_000_000;
const GROWTH: u64 = 4;
/// Figures that are sampled before more work goes into a claim that may be false.
const SECOND_LOOK: usize = 150;

pub(super) struct Proved {
    /// With every atom as a factor.
    pub cases: Cases,
    pub conditions: Vec<Condition>,
    pub example: Certified,
}

struct Entrant {
    freed: Vec<PointId>,
    plan: Plan,
    scruples: Scruples,
}

/// The positions at which a claim of the form "not …" fails, which no condition may therefore assume away.
fn denied(claim: &Predicate, positions: &mut Vec<Degeneracy>) {
    match claim {
        Predicate::Not(inner) => positions.push(Degeneracy::Holds((**inner).clone())),
        Predicate::All(parts) => parts.iter().for_each(|part| denied(part, positions)),
        _ => {}
    }
}

impl Entrant {
    fn attempt(&mut self, pool: &Pool) -> Result<Proved, Failure> {
        let problem = pool.problem.with_free(&self.freed);
        loop {
            let mut search = Search::new(&problem, Aim::Claim(pool.claim), &self.scruples);
            match search.run(&self.plan, &[pool.claim]) {
                Err(Failure::Doubted(point)) => {
                    self.plan.known.retain(|&(step, _)| step != point);
                    continue;
                }
                outcome => outcome?,
            }
            if let Some(position) = search.listed.iter().find(|position| pool.meets(position)) {
                let position = position.clone();
                self.plan.known.retain(|&(step, known)| position != Degeneracy::coincide(known, step));
                self.scruples.kept.push(position);
                continue;
            }
            let needed: Vec<_> = conditions::excluding(&problem, &search.listed).into_iter().map(|c| c.text).collect();
            let example = pool.certify(pool.good.iter().cloned(), |figure| match needed.is_empty() {
                true => figure.witness.figure(pool.translation_of(figure)).map(drop),
                false => figure.witness.meets(pool.problem, pool.claim, &needed),
            });
            let example = example.ok_or(Failure::Beyond("a figure that meets the conditions"))?;
            let positions = [search.shown.unwrap_or_default(), search.listed].concat();
            let live = search.atoms.list.into_iter().filter(|atom| atom.live);
            let (freed, plan) = (self.freed.clone(), self.plan.clone());
            let cases = Cases { freed, plan, factors: live.map(|atom| atom.poly).collect(), parts: search.parts };
            return Ok(Proved { cases, conditions: conditions::excluding(&problem, &positions), example });
        }
    }
}

/// `None` if no plan is done with a budget of `cap`.
pub(super) fn establish(pool: &mut Pool, cap: u64) -> Option<Result<Proved, Failure>> {
    let mut scruples = Scruples { forced: pool.forced.clone(), kept: Vec::new() };
    denied(pool.claim, &mut scruples.kept);
    let charts = match pool.components[0].translation.plan.chart {
        Chart::Plane => vec![Chart::Plane],
        _ => charts::candidates(pool.problem, pool.claim),
    };
    let entrant = |chart| {
        let plan = Plan { known: pool.known.clone(), ..Plan::new(chart) };
        Entrant { freed: Vec::new(), plan, scruples: scruples.clone() }
    };
    let mut entrants: Vec<_> = charts.into_iter().map(entrant).collect();
    if let Ok(only) = std::env::var("CHART") { let k: usize = only.parse().unwrap(); if k >= entrants.len() { return Some(Err(Failure::Beyond("none"))); } entrants = vec![entrants.swap_remove(k)]; }
    let (mut budget, mut looked, mut failure) = (FIRST_BUDGET, !pool.varies, None);
    while !entrants.is_empty() {
        let mut index = 0;
        while index < entrants.len() {
            let units = if entrants.len() == 1 { cap } else { budget.min(cap) };
            let t0 = std::time::Instant::now();
            let r = with_budget(units, || entrants[index].attempt(pool));
            if std::env::var("TRACE").is_ok() { eprintln!("{:?} {units} {:?} {:?}", entrants[index].plan.chart, r.as_ref().map(|r| r.as_ref().map(|p| (p.cases.parts.iter().map(|p| p.tree.len()).collect::<Vec<_>>(), p.cases.factors.len(), p.cases.factors.iter().map(|f| f.len()).max()))), t0.elapsed()); }
            match r {
                Some(Ok(proved)) => return Some(Ok(proved)),
                Some(Err(fault)) => {
                    failure = failure.filter(|first| *first == Failure::Fails).or(Some(fault));
                    entrants.remove(index);
                }
                None if units == cap && entrants.len() == 1 => return None,
                None => index += 1,
            }
            if !std::mem::replace(&mut looked, true) {
                pool.widen(Style::Wild, SECOND_LOOK, [0, 1]);
                if !pool.bad.is_empty() {
                    return Some(Err(Failure::Fails));
                }
            }
        }
        if budget >= cap && !entrants.is_empty() {
            return None;
        }
        budget = budget.saturating_mul(GROWTH);
    }
    failure.map(Err)
}
