//! From figures to a verdict: which evidence to look for, and with how much effort.

use super::certify::{dimension, pin};
use super::evidence::Evidence;
use super::figures::{Figures, severity};
use super::naming::Description;
use super::search::{Licence, Search};
use super::setup::{Failure, Found, Position, Setup, Task};
use super::{EFFORTS, SAMPLES, escalate};
use crate::figure::evaluate::Figure;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::geometry::condition::Condition;
use crate::geometry::problem::Problem;
use crate::limit::{Limits, with_budget};
use crate::prove::{Options, Report};

/// How often new conditions are named and the proof is sought again.
const NAMINGS: usize = 3;
/// The budget of a proof under conditions in words. Without them there is still the family around an example.
const DESCRIBED: u64 = 15_000_000;
/// How many figures of each kind are kept.
const KEPT: usize = 64;
/// No more good figures than this, among many bad ones, may be accidents.
const RARE: usize = 8;

pub(super) struct Route<'r> {
    pub problem: &'r Problem,
    pub options: &'r Options,
    pub setup: Setup,
    pub figures: Figures,
}

impl Route<'_> {
    /// The verdict within the first so many `rounds` of effort, or else why there is none. With all rounds, a goal
    /// that fails nowhere may end as `partly`.
    pub fn decide(&mut self, rounds: usize) -> Result<Report, &'static str> {
        let (mut efforts, mut restricted) = (&EFFORTS[..rounds], None);
        if self.figures.bad.is_empty() {
            match escalate(&efforts[..2], |effort| self.theorem(effort)) {
                Ok(evidence) if evidence.is_whole() => return self.conclude(Some(evidence), None),
                Ok(evidence) => (efforts, restricted) = (&[], Some(evidence)),
                Err(Failure::Starved) => efforts = &efforts[2..],
                Err(Failure::Exhausted) => efforts = &[],
            }
        }
        self.look_harder();
        if let Some(counterexample) = self.counterexample(&self.figures.bad) {
            self.drop_accidents();
            if self.figures.good.is_empty() {
                return self.conclude(None, Some(counterexample));
            }
            let evidence = restricted.or_else(|| self.described(0));
            let evidence = evidence.or_else(|| escalate(&EFFORTS[..rounds], |effort| self.family(effort)).ok());
            let evidence = evidence.ok_or("the goal fails in some figures, and is not proved for the others")?;
            return self.conclude(Some(evidence), Some(counterexample));
        } else if restricted.is_some() {
            return self.conclude(restricted, None);
        } else if let Some(counterexample) = self.counterexample(&self.figures.good[..self.figures.good.len().min(1)]) {
            return self.conclude(self.family(EFFORTS[0]).ok(), Some(counterexample));
        } else if self.figures.good.is_empty() {
            // At a multiple root the goal may fail by rounding alone.
            self.figures.good = std::mem::take(&mut self.figures.bad);
            let evidence = escalate(efforts, |effort| self.theorem(effort));
            let evidence = evidence.map_err(|_| "the goal seems to fail, and no such figure could be certified")?;
            return self.conclude(Some(evidence), None);
        }
        self.persist(efforts, rounds == EFFORTS.len())
    }

    /// For a goal that fails in no figure: a proof with these efforts or, if that `is_last`, one for a family.
    fn persist(&self, efforts: &[u64], is_last: bool) -> Result<Report, &'static str> {
        const OPEN: &str = "the goal holds in the figures tried, and no proof was found";
        let whole = || self.conclude(Some(escalate(efforts, |effort| self.theorem(effort)).map_err(|_| OPEN)?), None);
        // An inequality holds around any figure in which it holds, so that alone would say nothing.
        if !is_last || self.setup.translation.claims[0].equations().is_empty() {
            return whole();
        }
        let family =
            |efforts| self.conclude(Some(escalate(efforts, |effort| self.family(effort)).map_err(|_| OPEN)?), None);
        match family(&EFFORTS[..2]) {
            Ok(partly) => Ok(within(2 * EFFORTS[2], || whole().ok()).unwrap_or(partly)),
            Err(_) => whole().or_else(|_| family(&EFFORTS[2..3])),
        }
    }

    /// `partly`, under conditions that leave more figures than these do.
    pub fn widen(&mut self, narrow: &[Condition]) -> Option<Report> {
        self.look_harder();
        let texts: Vec<_> = narrow.iter().map(|condition| condition.text.clone()).collect();
        let covered =
            if texts.is_empty() { 0 } else { self.setup.description(&texts, &self.figures.good)?.figures.len() };
        if covered == self.figures.good.len() || self.figures.bad.is_empty() {
            return None;
        }
        let evidence = self.described(covered + covered / 4)?;
        self.conclude(Some(evidence), Some(self.counterexample(&self.figures.bad)?)).ok()
    }

    /// Forgets rare good figures that are good by rounding, or in a special position only.
    fn drop_accidents(&mut self) {
        if self.figures.good.len() > RARE {
            return;
        }
        let solver = Solver::new(&self.setup.problem, &self.setup.translation, self.options.seed);
        let is_sound = |figure: &Figure| {
            let (nudged, _) =
                pin(&solver, figure.clone(), |value| vec![value + 1e-4 * value.sin().abs().max(0.1)], |_| true);
            nudged.holds(&self.setup.translation.claims[0]) == Some(true)
                && self.counterexample(std::slice::from_ref(figure)).is_none()
        };
        self.figures.good = self.figures.good.iter().filter(|figure| is_sound(figure)).cloned().collect();
    }

    /// Takes more figures: to find a rare family where the goal holds or fails, and to tell the two kinds apart.
    fn look_harder(&mut self) {
        let count = SAMPLES * if self.figures.good.is_empty() || self.figures.bad.is_empty() { 8 } else { 3 };
        if let Ok(more) = self.setup.figures(count, &[Style::Plain, Style::Wild], self.options.seed)
            && severity(&more.forced) <= severity(&self.figures.forced)
        {
            self.figures = more;
            self.figures.good.truncate(KEPT);
            self.figures.bad.truncate(KEPT);
        }
    }

    /// The positions that the problem does not seem to force.
    fn general(&self) -> Vec<Position> {
        self.setup.positions.iter().filter(|position| !self.figures.forced.contains(position)).cloned().collect()
    }

    pub fn by_membership(&self, effort: u64) -> Option<Evidence> {
        let (setup, relevant) = (&self.setup, self.setup.relevant());
        let clauses = [vec![setup.system.claims[0].clone().negated()], setup.given(&[])].concat();
        let mut search = Search::new(&clauses, &relevant, &[], effort);
        let membership = setup.place(&mut search);
        search.ledger.contradiction()?;
        let found = Found { refutation: search.finish(), excluded: Vec::new(), membership };
        self.evidence(setup, found, 0, &self.figures.good)
    }

    /// A proof for all figures but degenerate ones and a set of lower dimension. Conditions that may exclude more
    /// than that become `holds_when`.
    fn theorem(&self, effort: u64) -> Result<Evidence, Failure> {
        let (general, figures) = (self.general(), &self.figures.good);
        let task = Task { excluded: &general, figures, licence: Licence::GeneralPosition, effort };
        let (mut named, mut restrictions): (Option<Setup>, _) = (None, 0);
        for _ in 0..NAMINGS {
            let setup = named.as_ref().unwrap_or(&self.setup);
            let found = setup.prove(task)?;
            if found.refutation.assumed.is_empty() {
                let found = fewest(setup, found, task);
                return self.evidence(setup, found, restrictions, figures).ok_or(Failure::Exhausted);
            }
            let mut conditions = Vec::new();
            for (poly, _) in &found.refutation.assumed {
                let condition = with_budget(10 * effort, || setup.name(poly, figures, &self.figures.forced));
                // A bare polynomial says little, so it waits until a proof without it has had its chance.
                let spelled = || setup.spell(poly).filter(|_| effort > EFFORTS[1]);
                let condition = condition.flatten().or_else(spelled).ok_or(Failure::Starved)?;
                if !conditions.contains(&condition) {
                    conditions.push(condition);
                }
            }
            let wider = setup.stating(conditions).ok_or(Failure::Starved)?;
            if !with_budget(10 * effort, || self.are_thin(&wider, &general)).ok_or(Failure::Starved)? {
                if effort == EFFORTS[0] {
                    return Err(Failure::Starved);
                }
                restrictions = wider.stated.len();
            }
            named = Some(wider);
        }
        Err(Failure::Starved)
    }

    /// Whether the stated conditions certainly fail only on a set of lower dimension than the real figures have.
    fn are_thin(&self, setup: &Setup, general: &[Position]) -> bool {
        let (parameters, given) = (setup.translation.parameters.len(), self.setup.given(general));
        let samples = self.setup.samples(&self.figures.good[..self.figures.good.len().min(3)]);
        let Some(real) = samples.into_iter().filter_map(|at| dimension(at, parameters, &given)).max() else {
            return false;
        };
        let (clauses, all) = (setup.given(general), setup.all_variables());
        let first = setup.system.hypotheses.len();
        (first..first + setup.stated.len()).all(|condition| {
            let (before, after) = (&clauses[..condition], &clauses[first + setup.stated.len()..]);
            let clauses = [before, after, &[clauses[condition].clone().negated()]].concat();
            Search::new(&clauses, &all, &[], u64::MAX).has_dimension_below(parameters, real)
        })
    }

    /// A proof under conditions in words that tell `more_than` so many good figures from the bad.
    fn described(&self, more_than: usize) -> Option<Evidence> {
        let Figures { good, bad, forced } = &self.figures;
        let general = self.general();
        let descriptions = with_budget(EFFORTS[2], || self.setup.descriptions(good, bad, forced))?;
        let mut wide = descriptions.into_iter().filter(|description| description.figures.len() > more_than).take(2);
        wide.find_map(|Description { conditions, figures }| {
            let count = conditions.len();
            let setup = self.setup.stating(conditions)?;
            let task = Task { excluded: &general, figures: &figures, licence: Licence::Nothing, effort: EFFORTS[0] };
            let found = fewest(&setup, with_budget(DESCRIBED, || setup.prove(task).ok())??, task);
            self.evidence(&setup, found, count, &figures)
        })
    }

    /// A proof for the figures around a good one.
    fn family(&self, effort: u64) -> Result<Evidence, Failure> {
        let mut failure = Failure::Exhausted;
        for figures in self.figures.good.chunks(1).take(2) {
            let found = self.setup.prove(Task { excluded: &[], figures, licence: Licence::Neighbourhood, effort });
            match found.and_then(|found| self.evidence(&self.setup, found, 0, figures).ok_or(Failure::Exhausted)) {
                Ok(evidence) => return Ok(evidence),
                Err(why) => failure = failure.max(why),
            }
        }
        Err(failure)
    }
}

/// What `work` finds within a budget, and before any limit: a verdict in hand must not be lost to the deadline.
pub(in crate::prove) fn within<T>(budget: u64, work: impl FnOnce() -> Option<T>) -> Option<T> {
    Limits::default().run(|| with_budget(budget, work)).ok().flatten().flatten()
}

/// The proof without those of its conditions that a short search can do without.
fn fewest(setup: &Setup, mut found: Found, task: Task) -> Found {
    let apart: Vec<_> = task.excluded.iter().filter(|position| setup.assumes(position)).cloned().collect();
    let mut tried = apart.clone();
    while let Some(position) = found.excluded.iter().rev().find(|position| !tried.contains(position)).cloned() {
        let others = task.excluded.iter().filter(|&other| found.excluded.contains(other) || apart.contains(other));
        let others: Vec<_> = others.filter(|&other| *other != position).cloned().collect();
        let task = Task { excluded: &others, licence: Licence::Nothing, effort: EFFORTS[0], ..task };
        if let Some(Ok(simpler)) = with_budget(3 * EFFORTS[0], || setup.prove(task)) {
            found = Found { membership: found.membership, ..simpler };
        }
        tried.push(position);
    }
    found
}
