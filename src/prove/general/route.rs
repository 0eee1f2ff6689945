//! From figures to a verdict: which evidence to look for, and the report once the checker accepts it.

use super::algebra::Membership;
use super::certify::{certify, pin};
use super::figures::Figures;
use super::search::{Licence, Search};
use super::setup::{Failure, Found, Position, Setup, Task};
use super::{EFFORTS, SAMPLES, escalate};
use crate::algebra::Poly;
use crate::certificate::format::{self, Certificate};
use crate::certificate::ideal::root::Root;
use crate::certificate::ideal::{Counterexample, Proof, Theorem, check, excluding, kept_apart};
use crate::figure::evaluate::Figure;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::geometry::translate::Role;
use crate::limit::with_budget;
use crate::prove::{Example, Method, Options, Report, Verdict};

/// How many figures are tried as an example, and how many descriptions of a family.
const TRIES: usize = 5;
/// How often new conditions are named and the proof is sought again.
const NAMINGS: usize = 3;

pub(super) struct Route<'r> {
    pub problem: &'r Problem,
    pub options: &'r Options,
    pub setup: Setup,
    pub figures: Figures,
}

/// A theorem with all that its report says.
pub(super) struct Evidence {
    theorem: Theorem,
    example: Example,
    conditions: Vec<Condition>,
    holds_when: Vec<Condition>,
    reason: String,
}

impl Route<'_> {
    /// The verdict within the first so many `rounds` of effort, or else why there is none. With all rounds, a goal
    /// that fails nowhere may end as `partly`.
    pub fn decide(&mut self, rounds: usize) -> Result<Report, &'static str> {
        let (mut efforts, is_last) = (&EFFORTS[..rounds], rounds == EFFORTS.len());
        if self.figures.bad.is_empty() {
            match escalate(&efforts[..2], |effort| self.theorem(effort)) {
                Ok(evidence) => return self.conclude(Verdict::Proved, Some(evidence), None),
                Err(Failure::Starved) => efforts = &efforts[2..],
                Err(Failure::Exhausted) => efforts = &[],
            }
        }
        self.look_harder();
        let Figures { good, bad, .. } = &self.figures;
        if let Some(counterexample) = self.counterexample(bad) {
            let partly = || self.described().or_else(|| escalate(&EFFORTS[..rounds], |e| self.family(e)).ok());
            return if good.is_empty() {
                self.conclude(Verdict::Refuted, None, Some(counterexample))
            } else {
                let evidence = partly().ok_or("the goal fails in some figures, and is not proved for the others")?;
                self.conclude(Verdict::Partly, Some(evidence), Some(counterexample))
            };
        } else if let Some(counterexample) = self.counterexample(&good[..good.len().min(1)]) {
            let family = self.family(EFFORTS[0]).ok();
            let verdict = if family.is_some() { Verdict::Partly } else { Verdict::Refuted };
            return self.conclude(verdict, family, Some(counterexample));
        }
        // At a multiple root the goal may fail by rounding alone.
        let seems_false = good.is_empty();
        if seems_false {
            self.figures.good = std::mem::take(&mut self.figures.bad);
        }
        if let Ok(evidence) = escalate(efforts, |effort| self.theorem(effort)) {
            return self.conclude(Verdict::Proved, Some(evidence), None);
        } else if seems_false {
            return Err("the goal seems to fail, and no such figure could be certified");
        }
        let family = escalate(&EFFORTS[..if is_last { 3 } else { 0 }], |effort| self.family(effort));
        let family = family.map_err(|_| "the goal holds in the figures tried, and Gröbner bases give no proof")?;
        self.conclude(Verdict::Partly, Some(family), None)
    }

    /// Looks for a rare family of the kind that is missing: where the goal holds, or where it fails.
    fn look_harder(&mut self) {
        if (self.figures.good.is_empty() || self.figures.bad.is_empty())
            && let Ok(more) = self.setup.figures(8 * SAMPLES, &[Style::Plain, Style::Wild], self.options.seed)
            && more.forced.len() <= self.figures.forced.len()
        {
            self.figures = more;
            self.figures.good.truncate(2 * SAMPLES);
            self.figures.bad.truncate(2 * SAMPLES);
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

    /// A proof for all figures but degenerate ones and a set of lower dimension.
    fn theorem(&self, effort: u64) -> Result<Evidence, Failure> {
        let (general, figures) = (self.general(), &self.figures.good);
        let task = Task { excluded: &general, figures, licence: Licence::GeneralPosition, effort };
        let mut named: Option<Setup> = None;
        for _ in 0..NAMINGS {
            let setup = named.as_ref().unwrap_or(&self.setup);
            let found = setup.prove(task)?;
            if found.refutation.assumed.is_empty() {
                let found = fewest(setup, found, task);
                return self.evidence(setup, found, 0, figures).ok_or(Failure::Exhausted);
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
            if self.figures.has_equations && with_budget(10 * effort, || self.are_thin(&wider, &general)) != Some(true)
            {
                return Err(Failure::Starved);
            }
            named = Some(wider);
        }
        Err(Failure::Starved)
    }

    /// Whether the stated conditions fail only on a set of lower dimension than the real figures have: so many random
    /// hyperplanes miss it. Without stated equations it is enough that they hold in the samples of every branch.
    fn are_thin(&self, setup: &Setup, general: &[Position]) -> bool {
        let solver = Solver::new(&self.setup.problem, &self.setup.translation, self.options.seed);
        let nudged = |value: f64| vec![value + 1e-3 * value.abs().max(1.0), value - 1e-5 * value.abs().max(1.0)];
        let (_, moved) = pin(&solver, self.figures.good[0].clone(), nudged, |_| true);
        let mut random = fastrand::Rng::with_seed(self.options.seed);
        let mut hyperplane = || {
            let terms = (0..moved.len()).map(Poly::var).chain([Poly::one()]);
            Clause::Sign(terms.map(|term| term.scale(&random.i64(1..1 << 20).into())).sum(), Signs::ZERO)
        };
        let mut clauses = self.setup.given(general);
        clauses.extend(moved.iter().filter(|&&moved| moved).map(|_| hyperplane()));
        let all = setup.all_variables();
        setup.system.claims[1..=setup.stated.len()].iter().all(|condition| {
            let clauses = [&clauses[..], &[condition.clone().negated()]].concat();
            Search::new(&clauses, &all, &[], u64::MAX).seems_empty()
        })
    }

    /// A proof under conditions in words that tell the good figures from the bad.
    fn described(&self) -> Option<Evidence> {
        let Figures { good, bad, forced, .. } = &self.figures;
        let general = self.general();
        let descriptions = with_budget(EFFORTS[2], || self.setup.descriptions(good, bad, forced))?;
        descriptions.into_iter().take(TRIES).find_map(|(conditions, example)| {
            let (count, figures) = (conditions.len(), &good[example..]);
            let setup = self.setup.stating(conditions)?;
            let task = Task { excluded: &general, figures, licence: Licence::Nothing, effort: EFFORTS[0] };
            let found = fewest(&setup, setup.prove(task).ok()?, task);
            self.evidence(&setup, found, count, &figures[..1])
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

    /// Lists the conditions of a proof, of which the first `restrictions` stated ones are `holds_when`, and finds a
    /// figure that meets them all.
    fn evidence(&self, setup: &Setup, found: Found, restrictions: usize, figures: &[Figure]) -> Option<Evidence> {
        let Found { refutation, mut excluded, membership } = found;
        let is_bare = setup.stated.is_empty() && excluded.iter().all(|position| self.is_assumed(position));
        excluded.extend(setup.frame.pairs(&setup.problem, &setup.translation));
        let assumed = self.problem.assumptions.iter().filter_map(|statement| match &statement.predicate {
            Predicate::Not(inner) => Degeneracy::Holds(*inner.clone()).points().filter(|points| points.len() == 3),
            _ => None,
        });
        let mut listed: Vec<Position> = Vec::new();
        for mut position in assumed.chain(excluded.iter().cloned()) {
            position.sort();
            if !listed.iter().any(|wider| position.iter().all(|point| wider.contains(point))) {
                listed.push(position);
            }
        }
        let mut conditions: Vec<_> =
            listed.iter().map(|position| self.problem.condition(&excluding(position))).collect();
        conditions.extend_from_slice(&setup.stated[restrictions..]);

        let mut clauses = setup.given(&excluded);
        clauses.extend(refutation.assumed.iter().map(|(poly, signs)| Clause::Sign(poly.clone(), *signs)));
        let (figure, example) =
            figures.iter().take(TRIES).find_map(|figure| self.certify(setup, figure, [&clauses, &[]]))?;
        let reason = match membership {
            Some(Membership::Ideal) => "the goal lies in the ideal of the hypotheses",
            Some(Membership::Radical) => "the goal lies in the radical of the hypotheses, and not in their ideal",
            _ if !refutation.assumed.is_empty() => "the goal holds in the figures around the example",
            Some(Membership::Neither) if is_bare => {
                "the goal lies in neither the ideal of the hypotheses nor its radical; it follows once their \
                 inequalities are used"
            }
            Some(Membership::Neither) => {
                "the goal lies in neither the ideal of the hypotheses nor its radical; it follows under the conditions"
            }
            _ if is_bare => "the goal follows from the equations and inequalities of the hypotheses",
            _ => "the goal follows from the hypotheses under the conditions",
        };
        Some(Evidence {
            theorem: Theorem { family: refutation.assumed, argument: refutation.argument, example },
            example: figure,
            conditions,
            holds_when: setup.stated[..restrictions].to_vec(),
            reason: reason.to_owned(),
        })
    }

    /// Whether an assumption excludes the position.
    fn is_assumed(&self, position: &Position) -> bool {
        let stated = self.problem.assumptions.iter().any(|statement| statement.predicate == excluding(position));
        stated || kept_apart(self.problem, &[]).contains(position)
    }

    /// An exact figure near this one, with the same degeneracies, that meets the clauses.
    fn certify(&self, setup: &Setup, figure: &Figure, clauses: [&[Clause]; 2]) -> Option<(Example, Root)> {
        let Setup { problem, translation, system, .. } = setup;
        let (figure, solver) = (setup.own(figure), Solver::new(problem, translation, self.options.seed));
        let outline = |figure: &Figure| (setup.degeneracies(figure), figure.holds(&translation.claims[0]));
        let wanted = outline(&figure);
        let (figure, root) = certify(&solver, system, &figure, clauses, |moved| outline(moved) == wanted)?;
        let points =
            problem.points().filter_map(|(id, name)| Some((name.to_owned(), figure.at(translation.point(id)?))));
        let numbers = translation.parameters.iter().filter(|parameter| parameter.role == Role::Number);
        let numbers = numbers.map(|parameter| (problem.text(parameter.step), figure.value(parameter.wire).to_f64()));
        Some((Example { points: points.collect(), numbers: numbers.collect() }, root))
    }

    /// A certified counterexample near one of these figures.
    fn counterexample(&self, figures: &[Figure]) -> Option<(Example, Counterexample)> {
        let setup = &self.setup;
        let present = figures.first()?.degeneracies(&setup.problem, &setup.translation);
        let present: Vec<_> = present.iter().filter_map(Degeneracy::points).collect();
        let absent: Vec<_> = setup.positions.iter().filter(|position| !present.contains(position)).cloned().collect();
        let argue = |position: Position| {
            let clauses = setup.given(&[std::slice::from_ref(&position), &absent[..]].concat());
            let refutation = escalate(&EFFORTS[..3], |effort| setup.contradict(&clauses, effort)).ok()?;
            Some((position, refutation.argument))
        };
        let (mut clauses, mut subtle) = (setup.given(&absent), vec![setup.system.claims[0].clone().negated()]);
        if figures[0].holds(&setup.translation.claims[0]) == Some(false) {
            clauses.append(&mut subtle);
        }
        let certified = |figure| self.certify(setup, figure, [&clauses, &subtle]);
        let (example, figure) = figures.iter().take(TRIES).find_map(certified)?;
        Some((example, Counterexample { figure, forced: present.into_iter().map(argue).collect::<Option<_>>()? }))
    }

    /// The report, if the checker accepts the evidence.
    pub fn conclude(
        &self,
        verdict: Verdict,
        evidence: Option<Evidence>,
        against: Option<(Example, Counterexample)>,
    ) -> Result<Report, &'static str> {
        let mut report = Report::new(verdict, Method::Groebner);
        let mut proof = Proof { frame: self.setup.frame.clone(), theorem: None, counterexample: None };
        (report.counterexample, proof.counterexample) = against.unzip();
        if let Some(Evidence { theorem, example, conditions, holds_when, reason }) = evidence {
            let example = (verdict == Verdict::Partly).then_some(example);
            report = Report { conditions, holds_when, example, ..report.because(reason) };
            proof.theorem = Some(theorem);
        }
        let [conditions, holds_when]: [Vec<_>; 2] =
            [&report.conditions, &report.holds_when].map(|list| list.iter().map(|c| c.text.clone()).collect());
        check(self.problem, &self.setup.claim, (verdict, &conditions, &holds_when), &proof)
            .map_err(|_| "the checker does not accept the evidence that was found")?;
        if self.options.explain {
            report.explanation = self.setup.explain(proof.theorem.as_ref().map(|theorem| &theorem.argument));
        }
        if self.options.certificate {
            let mut certificate = Certificate::new(verdict, format::Proof::Ideal(Box::new(proof)));
            (certificate.conditions, certificate.holds_when) = (conditions, holds_when);
            report.evidence = Some(Box::new(certificate));
        }
        Ok(report)
    }
}

/// The proof without those of its conditions that a short search can do without.
fn fewest(setup: &Setup, mut found: Found, task: Task) -> Found {
    let apart = kept_apart(&setup.problem, &[]);
    let mut tried: Vec<Position> = apart.clone();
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
