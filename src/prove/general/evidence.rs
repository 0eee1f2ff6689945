//! From a finished search to a report: exact figures, the conditions in words, and the checker's consent.

use super::algebra::Membership;
use super::certify::certify;
use super::route::Route;
use super::setup::{Found, Position, Setup, contradict};
use super::{EFFORTS, escalate};
use crate::certificate::format::{self, Certificate};
use crate::certificate::ideal::root::Root;
use crate::certificate::ideal::{Counterexample, Proof, Theorem, check, excluding};
use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;
use crate::geometry::clause::Clause;
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::geometry::translate::Role;
use crate::prove::{Example, Method, Options, Report, Verdict};

/// How many figures are tried as an example.
const TRIES: usize = 5;

/// A theorem with all that its report says.
pub(super) struct Evidence {
    theorem: Theorem,
    example: Example,
    conditions: Vec<Condition>,
    holds_when: Vec<Condition>,
    reason: &'static str,
}

impl Evidence {
    /// Whether it covers every figure, outside its conditions.
    pub fn is_whole(&self) -> bool {
        self.holds_when.is_empty() && self.theorem.family.is_empty()
    }
}

/// Which test gave the proof. A proof `is_local` if it holds near the example, and `is_bare` if it needs no condition.
fn reason(membership: Option<Membership>, is_local: bool, is_bare: bool) -> &'static str {
    match membership {
        _ if is_local => "the goal is proved for all figures near the example",
        Some(Membership::Ideal) => "the goal lies in the ideal of the hypotheses",
        Some(Membership::Radical) => "the goal lies in the radical of the hypotheses, and not in their ideal",
        Some(Membership::Neither) if is_bare => {
            "the goal lies in neither the ideal of the hypotheses nor its radical; it follows over the reals, with \
             their inequalities"
        }
        Some(Membership::Neither) => {
            "the goal lies in neither the ideal of the hypotheses nor its radical; it follows under the conditions"
        }
        _ if is_bare => "the goal follows over the reals from the equations and inequalities of the hypotheses",
        _ => "the goal follows from the hypotheses under the conditions",
    }
}

impl Route<'_> {
    /// Lists the conditions of a proof, of which the first `restrictions` stated ones are `holds_when`, and finds a
    /// figure that meets them all.
    pub fn evidence(&self, setup: &Setup, found: Found, restrictions: usize, figures: &[Figure]) -> Option<Evidence> {
        let Found { refutation, mut excluded, membership } = found;
        let is_bare = setup.stated.is_empty() && excluded.iter().all(|position| setup.assumes(position));
        excluded.extend(setup.frame.pairs(&setup.problem, &setup.translation));
        let mut listed: Vec<Position> = Vec::new();
        for position in setup.triangles().into_iter().chain(excluded.iter().cloned()) {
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
        let is_local = !refutation.assumed.is_empty();
        Some(Evidence {
            theorem: Theorem { family: refutation.assumed, argument: refutation.argument, example },
            example: figure,
            conditions,
            holds_when: setup.stated[..restrictions].to_vec(),
            reason: reason(membership, is_local, is_bare),
        })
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
    pub fn counterexample(&self, figures: &[Figure]) -> Option<(Example, Counterexample)> {
        let setup = &self.setup;
        let present = figures.first()?.degeneracies(&setup.problem, &setup.translation);
        let present: Vec<_> = present.iter().filter_map(Degeneracy::points).collect();
        let absent: Vec<_> = setup.positions.iter().filter(|position| !present.contains(position)).cloned().collect();
        let argue = |position: Position| {
            let clauses = setup.given(&[std::slice::from_ref(&position), &absent[..]].concat());
            let refutation = escalate(&EFFORTS[..3], |effort| contradict(&setup.system, &clauses, effort)).ok()?;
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

    /// The report on a theorem, a counterexample or both, if the checker accepts them.
    pub fn conclude(
        &self,
        evidence: Option<Evidence>,
        against: Option<(Example, Counterexample)>,
    ) -> Result<Report, &'static str> {
        let verdict = match &evidence {
            Some(evidence) if evidence.is_whole() && against.is_none() => Verdict::Proved,
            Some(_) => Verdict::Partly,
            None => Verdict::Refuted,
        };
        let mut report = Report::new(verdict, Method::Groebner);
        let mut proof = Proof { frame: self.setup.frame.clone(), ..Proof::default() };
        (report.counterexample, proof.counterexample) = against.unzip();
        if let Some(Evidence { theorem, example, conditions, holds_when, reason }) = evidence {
            let example = (verdict == Verdict::Partly).then_some(example);
            report = Report { conditions, holds_when, example, ..report.because(reason) };
            proof.theorem = Some(theorem);
        }
        if self.options.explain {
            report.explanation = self.setup.explain(proof.theorem.as_ref().map(|theorem| &theorem.argument));
        }
        checked(report, proof, (self.problem, &self.setup.claim), self.options)
    }
}

/// The report with its certificate, if the checker accepts the proof.
pub(super) fn checked(
    mut report: Report,
    proof: Proof,
    (problem, claim): (&Problem, &Predicate),
    options: &Options,
) -> Result<Report, &'static str> {
    let [conditions, holds_when]: [Vec<_>; 2] =
        [&report.conditions, &report.holds_when].map(|list| list.iter().map(|c| c.text.clone()).collect());
    check(problem, claim, (report.verdict, &conditions, &holds_when), &proof)
        .map_err(|_| "the checker does not accept the evidence that was found")?;
    if options.certificate {
        let mut certificate = Certificate::new(report.verdict, format::Proof::Ideal(Box::new(proof)));
        (certificate.conditions, certificate.holds_when) = (conditions, holds_when);
        report.evidence = Some(Box::new(certificate));
    }
    Ok(report)
}
