//! Proves a claim for all figures, by whichever plan gets there first.

use super::certify::Certified;
use super::loosen::{Loosening, sample_wider};
use super::outline::{Aim, Failure, Outline, Scruples, Stray};
use super::pool::Pool;
use super::race::{Turn, race};
use super::search::Search;
use super::{charts, conditions, oracle};
use crate::certificate::format::Cases;
use crate::certificate::tower::product::Atoms;
use crate::figure::sample::Style;
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::step::{PointId, Predicate};
use crate::limit::with_budget;

/// Figures that are sampled before more work goes into a claim that may be false.
const SECOND_LOOK: usize = 100;
/// How many plans may end in signs that cannot be settled before the rest are given up.
const UNSETTLED_LIMIT: usize = 5;
const BOUNDARY_WORK: u64 = 200_000;

pub(super) const SIGNS: &str = "the signs in this figure";
const UNMET: &str = "a condition that the figures do not meet";

pub(super) struct Proved {
    /// With every atom as a factor.
    pub cases: Cases,
    pub conditions: Vec<Condition>,
    pub example: Certified,
}

/// The charts of the problem itself, and the best ones of the problem with some points freed.
enum Entrant {
    Ready(Box<Attempt>),
    /// The chart at this place among the candidates.
    Loosened(usize),
}

struct Attempt {
    freed: Vec<PointId>,
    plan: Plan,
    scruples: Scruples,
    /// Kept from turn to turn, so that little work is done twice.
    atoms: Atoms,
}

/// The positions at which a claim of the form "not …" fails, which no condition may therefore assume away.
fn denied(claim: &Predicate) -> Vec<Degeneracy> {
    match claim {
        Predicate::Not(inner) => {
            let written = Degeneracy::Holds((**inner).clone());
            written.points().and_then(|points| Degeneracy::of(&points)).into_iter().chain([written]).collect()
        }
        Predicate::All(parts) => parts.iter().flat_map(denied).collect(),
        _ => Vec::new(),
    }
}

impl Attempt {
    fn new(pool: &Pool, chart: Chart, freed: Vec<PointId>) -> Box<Self> {
        let scruples = Scruples { forced: pool.forced.clone(), kept: denied(pool.claim) };
        let plan = Plan { known: pool.known.clone(), ..pool.plan(chart) };
        Box::new(Self { freed, plan, scruples, atoms: oracle::atoms() })
    }

    /// A proof whose conditions exclude none of the sampled figures.
    fn search(&mut self, pool: &Pool) -> Result<Outline, Failure> {
        let problem = pool.problem.with_free(&self.freed, pool.claim);
        oracle::mend(&mut self.atoms);
        loop {
            let mut search = Search::new(&problem, Aim::Claim(pool.claim), &self.scruples, &mut self.atoms);
            match search.run(&self.plan, &[pool.claim]) {
                Err(Failure::Doubted(point)) => self.plan.known.retain(|&(step, _)| step != point),
                Err(Failure::False(_)) if !self.freed.is_empty() => return Err(Failure::Beyond(SIGNS)),
                Err(failure) => return Err(failure),
                Ok(()) => {
                    let outline = search.outline;
                    let Some(position) = outline.listed.iter().find(|position| pool.meets(position)) else {
                        return Ok(outline);
                    };
                    if self.scruples.kept.contains(position) {
                        return Err(Failure::Beyond(UNMET));
                    }
                    self.plan.known.retain(|&(step, known)| *position != Degeneracy::coincide(known, step));
                    self.scruples.kept.push(position.clone());
                }
            }
        }
    }

    fn prove(&mut self, pool: &Pool) -> Result<Proved, Failure> {
        let mut outline = self.search(pool)?;
        let needed: Vec<_> = conditions::excluding(pool.problem, &outline.listed).into_iter().map(|c| c.text).collect();
        let example = pool.certify(pool.good.iter().cloned(), |figure| match needed.is_empty() {
            true => figure.witness.figure(pool.translation_of(figure)).map(drop),
            false => figure.witness.meets(pool.problem, pool.claim, &needed),
        });
        let example = example.ok_or(Failure::Beyond(UNMET))?;
        // "Proved provided that the two sides differ" says little of an inequality, so look at its boundary too.
        let (plan, scruples) = (self.plan.clone(), self.scruples.clone());
        for position in outline.boundary.clone() {
            self.scruples.kept.push(position);
            match with_budget(BOUNDARY_WORK, || self.search(pool)) {
                Some(Ok(wider)) if self.plan == plan && wider.listed.iter().all(|p| outline.listed.contains(p)) => {
                    outline = wider;
                }
                _ => (self.plan, self.scruples.kept) = (plan.clone(), scruples.kept.clone()),
            }
        }
        if oracle::mend(&mut self.atoms) {
            outline = self.search(pool)?;
        }
        let positions = [outline.undefined.unwrap_or_default(), outline.listed].concat();
        let (freed, factors) = (self.freed.clone(), oracle::live(&mut self.atoms));
        let cases = Cases { freed, plan, factors, parts: outline.parts };
        Ok(Proved { cases, conditions: conditions::excluding(pool.problem, &positions), example })
    }
}

/// Tries these charts. A figure in which the claim fails ends the race.
pub(super) fn establish(pool: &Pool, charts: &[Chart]) -> Result<Proved, Failure> {
    let mut entrants: Vec<_> = charts.iter().map(|&c| Entrant::Ready(Attempt::new(pool, c, Vec::new()))).collect();
    entrants.insert(entrants.len().min(2), Entrant::Loosened(0));
    entrants.insert(entrants.len().min(6), Entrant::Loosened(1));
    let (mut loosening, mut obstacle, mut unsettled) = (Loosening::default(), None, 0);
    let attempt = |entrant: &mut Entrant| {
        if let Entrant::Loosened(place) = *entrant {
            loosening.finish(pool);
            let problem = pool.problem.with_free(&loosening.freed, pool.claim);
            let wider = (!loosening.freed.is_empty()).then(|| sample_wider(&problem, pool)).flatten();
            let Some(wider) = wider else { return Turn::Out };
            let Some(&chart) = charts::candidates(&wider).get(place) else { return Turn::Out };
            *entrant = Entrant::Ready(Attempt::new(&wider, chart, loosening.freed.clone()));
        }
        let Entrant::Ready(attempt) = entrant else { return Turn::Out };
        match attempt.prove(pool) {
            Ok(proved) => Turn::Won(Ok(proved)),
            Err(Failure::Unsettled) if unsettled + 1 < UNSETTLED_LIMIT => {
                unsettled += 1;
                Turn::Out
            }
            Err(Failure::Beyond(what)) => {
                obstacle.get_or_insert(what);
                Turn::Out
            }
            Err(failure) => Turn::Won(Err(failure)),
        }
    };
    let second_look = || {
        let mut figures = pool.figures(Style::Wild, if pool.varies { SECOND_LOOK } else { 0 }, 0);
        let bad = figures.find(|sample| pool.holds(sample) == Some(false) && pool.admits(sample))?;
        Some(Err(Failure::False(Box::new(Stray::new(pool.translation(&bad), &bad.figure)))))
    };
    let outcome = race(entrants, attempt, second_look);
    outcome.unwrap_or(Err(obstacle.filter(|_| unsettled == 0).map_or(Failure::Unsettled, Failure::Beyond)))
}
