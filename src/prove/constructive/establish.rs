//! Proves a claim for all figures, by whichever plan gets there first.

use super::certify::Certified;
use super::conditions;
use super::oracle;
use super::pool::{Pool, Stray};
use super::race::{Turn, race};
use super::search::{Aim, Failure, Scruples, Search};
use crate::certificate::format::Cases;
use crate::certificate::tower::product::Atoms;
use crate::figure::sample::Style;
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::step::{PointId, Predicate};

/// Figures that are sampled before more work goes into a claim that may be false.
const SECOND_LOOK: usize = 100;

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
    /// Kept from turn to turn, so that little work is done twice.
    atoms: Atoms,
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
        oracle::mend(&mut self.atoms);
        loop {
            let mut search = Search::new(&problem, Aim::Claim(pool.claim), &self.scruples, &mut self.atoms);
            match search.run(&self.plan, &[pool.claim]) {
                Err(Failure::Doubted(point)) => {
                    self.plan.known.retain(|&(step, _)| step != point);
                    continue;
                }
                Err(Failure::False(_)) if !self.freed.is_empty() => return Err(Failure::Unsettled),
                outcome => outcome?,
            }
            let Search { parts, listed, shown, .. } = search;
            if let Some(position) = listed.iter().find(|position| pool.meets(position)) {
                if self.scruples.kept.contains(position) {
                    return Err(Failure::Beyond("a condition that the figures do not meet"));
                }
                self.plan.known.retain(|&(step, known)| *position != Degeneracy::coincide(known, step));
                self.scruples.kept.push(position.clone());
                continue;
            }
            let needed: Vec<_> = conditions::excluding(&problem, &listed).into_iter().map(|c| c.text).collect();
            let example = pool.certify(pool.good.iter().cloned(), |figure| match needed.is_empty() {
                true => figure.witness.figure(pool.translation_of(figure)).map(drop),
                false => figure.witness.meets(pool.problem, pool.claim, &needed),
            });
            let example = example.ok_or(Failure::Beyond("a condition that the figures do not meet"))?;
            let conditions = conditions::excluding(&problem, &[shown.unwrap_or_default(), listed].concat());
            let (freed, plan, factors) = (self.freed.clone(), self.plan.clone(), oracle::live(&mut self.atoms));
            return Ok(Proved { cases: Cases { freed, plan, factors, parts }, conditions, example });
        }
    }
}

/// Tries these charts. A figure in which the claim fails ends the race.
pub(super) fn establish(pool: &Pool, charts: &[Chart]) -> Result<Proved, Failure> {
    let mut scruples = Scruples { forced: pool.forced.clone(), kept: Vec::new() };
    denied(pool.claim, &mut scruples.kept);
    let entrant = |&chart| {
        let plan = Plan { known: pool.known.clone(), ..Plan::new(chart) };
        Entrant { freed: Vec::new(), plan, scruples: scruples.clone(), atoms: oracle::atoms() }
    };
    let mut failure = None;
    let attempt = |entrant: &mut Entrant| match entrant.attempt(pool) {
        Ok(proved) => Turn::Won(Ok(proved)),
        Err(Failure::False(figure)) => Turn::Won(Err(Failure::False(figure))),
        Err(other) => {
            if std::env::var("TRACE").is_ok() {
                eprintln!("  {:?} {other:?}", entrant.plan.chart);
            }
            failure = failure.take().filter(|first| matches!(first, Failure::Unsettled)).or(Some(other));
            Turn::Out
        }
    };
    let second_look = || {
        let mut figures = pool.figures(Style::Wild, if pool.varies { SECOND_LOOK } else { 0 }, 0);
        let bad = figures.find(|sample| pool.holds(sample) == Some(false) && pool.admits(sample))?;
        Some(Err(Failure::False(Box::new(Stray::new(pool.translation(&bad), &bad.figure)))))
    };
    race(charts.iter().map(entrant).collect(), attempt, second_look)
        .unwrap_or(Err(failure.unwrap_or(Failure::Unsettled)))
}
