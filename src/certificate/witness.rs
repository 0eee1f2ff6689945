//! Single figures at rational parameters: counterexamples, and examples that keep a proof from being vacuous.

use serde::{Deserialize, Serialize};

use super::exact::{ExactFigure, Undecided};
use super::rejection::Rejection;
use crate::algebra::Rat;
use crate::geometry::formula::Formula;
use crate::geometry::plan::Plan;
use crate::geometry::problem::Problem;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::Translation;
use crate::limit::tick;

const BIT_LIMIT: usize = 1 << 18;
const PARAMETER_LIMIT: usize = 4096;
/// Beyond this many free points, their triples are not tested.
const TRIPLE_LIMIT: usize = 40;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Witness {
    /// With no known points, so that the translation needs no lemma.
    pub plan: Plan,
    pub parameters: Vec<Rat>,
    /// True for +1.
    pub branches: Vec<bool>,
    /// The precision of the intervals.
    pub bits: usize,
    /// Pairs that coincide and free triples that are collinear in every figure of the problem.
    pub forced: Vec<Vec<PointId>>,
}

impl From<Undecided> for Rejection {
    fn from(_: Undecided) -> Self {
        Self::WrongFigure("a value is undefined, or needs more precision")
    }
}

pub(super) fn translate(problem: &Problem, claims: &[&Predicate], plan: &Plan) -> Result<Translation, Rejection> {
    if plan.unknowns || plan.implicit || !plan.is_triangular(PARAMETER_LIMIT) {
        return Err(Rejection::Malformed("its plan is not constructive".into()));
    }
    Translation::new(problem, claims, &[], plan).map_err(|error| Rejection::Malformed(error.to_string()))
}

impl Witness {
    pub fn translate(&self, problem: &Problem, claims: &[&Predicate]) -> Result<Translation, Rejection> {
        translate(problem, claims, &self.plan)
    }

    /// The figure, if every step exists and every assumption holds in it.
    pub fn figure<'a>(&'a self, translation: &'a Translation) -> Result<ExactFigure<'a>, Rejection> {
        let sizes = (translation.parameters.len(), translation.branches.len());
        if sizes != (self.parameters.len(), self.branches.len()) || self.bits > BIT_LIMIT || !self.plan.known.is_empty()
        {
            return Err(Rejection::WrongFigure("it does not fit the construction"));
        }
        let mut figure = ExactFigure::new(&translation.circuit, &self.parameters, &self.branches, self.bits);
        for requirement in &translation.requirements {
            if !figure.confirms(&requirement.formula, true)? {
                return Err(Rejection::WrongFigure("a step does not exist, or an assumption fails"));
            }
        }
        Ok(figure)
    }

    /// Checks that the first claim of the translation fails in a figure that is not degenerate.
    pub fn refutes(&self, problem: &Problem, translation: &Translation) -> Result<(), Rejection> {
        let mut figure = self.figure(translation)?;
        if !figure.confirms(&translation.claims[0], false)? {
            return Err(Rejection::WrongFigure("the goal holds in the counterexample"));
        }
        self.is_general(problem, translation, &mut figure)
    }

    /// Checks that the figure has no degeneracies but the forced ones.
    pub(super) fn is_general(
        &self,
        problem: &Problem,
        translation: &Translation,
        figure: &mut ExactFigure,
    ) -> Result<(), Rejection> {
        let mut points = Vec::new();
        for (id, [x, y]) in problem.points().filter_map(|(id, _)| Some((id, translation.point(id)?))) {
            points.push((id, [figure.ball(x)?, figure.ball(y)?]));
        }
        let free = problem.free_points();
        let is_free = |id: &PointId| free[..free.len().min(TRIPLE_LIMIT)].contains(id);
        let apart = |ball: super::ball::Ball| ball.sign().is_some_and(|sign| sign != 0);
        for (j, (b, q)) in points.iter().enumerate() {
            tick(40 * j);
            for (a, p) in &points[..j] {
                let mut general = (0..2).any(|k| apart(q[k].sub(&p[k]))) || self.forced.contains(&vec![*a, *b]);
                let third = if is_free(a) && is_free(b) { &points[j + 1..] } else { &[] };
                for (c, r) in third.iter().filter(|(c, _)| is_free(c)) {
                    let area = q[0].sub(&p[0]).mul(&r[1].sub(&p[1])).sub(&q[1].sub(&p[1]).mul(&r[0].sub(&p[0])));
                    general &= apart(area) || self.forced.contains(&vec![*a, *b, *c]);
                }
                if !general {
                    return Err(Rejection::WrongFigure("it is degenerate"));
                }
            }
        }
        Ok(())
    }

    /// Checks that it is a figure that meets the conditions, and those of `holds_when`.
    pub fn meets(&self, problem: &Problem, claim: &Predicate, conditions: &[String]) -> Result<(), Rejection> {
        let (problem, predicates) = read_conditions(problem, conditions)?;
        let translation = self.translate(&problem, &[claim].into_iter().chain(&predicates).collect::<Vec<_>>())?;
        let mut figure = self.figure(&translation)?;
        let failed = |(formula, _): &(&Formula, &String)| figure.confirms(formula, true) != Ok(true);
        match translation.claims[1..].iter().zip(conditions).find(failed) {
            Some((_, condition)) => Err(Rejection::ContradictoryCondition(condition.clone())),
            None => Ok(()),
        }
    }
}

pub(super) fn assuming(problem: &Problem, predicates: &[String]) -> Result<Problem, Rejection> {
    let unread = |index: usize| Rejection::Malformed(format!("condition {} is not a predicate", index + 1));
    crate::syntax::assuming(problem, predicates).map_err(unread)
}

/// The predicates, and the problem with the steps that they mention.
pub(crate) fn read_conditions(problem: &Problem, texts: &[String]) -> Result<(Problem, Vec<Predicate>), Rejection> {
    let mut wider = assuming(problem, texts)?;
    let predicates = wider.assumptions.drain(problem.assumptions.len()..).map(|added| added.predicate).collect();
    Ok((wider, predicates))
}
