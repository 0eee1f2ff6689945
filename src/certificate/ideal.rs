//! The proofs of the general route, and their check.
//!
//! The checker turns the problem into a polynomial [`System`]. A theorem is an [`Argument`] that the hypotheses, the
//! conditions and the negated goal contradict each other, and a [`Root`] that shows the first two not to do so alone.
//! A counterexample is a root at which the goal is false.

pub(crate) mod ledger;
pub(crate) mod root;

use serde::{Deserialize, Serialize};

use self::ledger::Argument;
use self::root::Root;
use super::rejection::Rejection;
use super::verdict::Verdict;
use super::witness::read_conditions;
use crate::algebra::Poly;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::condition::Degeneracy;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::{Op, PointId, PointOp, Predicate};
use crate::geometry::system::System;
use crate::geometry::translate::{Origin, Translation};

/// Beyond this many free points, their triples are not tested.
const TRIPLE_LIMIT: usize = 40;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Proof {
    pub frame: Frame,
    pub theorem: Option<Theorem>,
    pub counterexample: Option<Counterexample>,
    /// For `inconsistent`, an argument against each part of [`Frame::cover`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub contradiction: Vec<Argument>,
}

/// How points become variables.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Frame {
    /// Two free points, put at the origin and on the x-axis.
    pub base: Option<[PointId; 2]>,
    /// Whether constructed points have unknowns, or are substituted.
    pub textbook: bool,
    /// As in [`Plan::known`]. Each earlier point must lie on both curves by its construction.
    pub known: Vec<(PointId, PointId)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Theorem {
    /// For `partly`, strict signs that mark out a family for which there are no words.
    pub family: Vec<(Poly, Signs)>,
    pub argument: Argument,
    pub example: Root,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Counterexample {
    pub figure: Root,
    /// The figure's degeneracies, each with an argument that a figure without the unlisted ones has it too.
    pub forced: Vec<(Vec<PointId>, Argument)>,
}

impl Frame {
    /// The system whose claims are the goal and then the conditions.
    pub fn translate(
        &self,
        problem: &Problem,
        claim: &Predicate,
        conditions: &[Predicate],
    ) -> Result<(Translation, System), Rejection> {
        let plan = Plan::new(self.base.map_or(Chart::Plane, Chart::Base));
        let plan = Plan { unknowns: self.textbook, implicit: true, known: self.known.clone(), ..plan };
        let claims: Vec<_> = [claim].into_iter().chain(conditions).collect();
        let translation =
            Translation::new(problem, &claims, &[], &plan).map_err(|error| Rejection::Malformed(error.to_string()))?;
        let coordinates = problem.points().filter_map(|(id, _)| translation.point(id)).flatten();
        let wanted: Vec<_> = coordinates.chain(translation.lemmas.iter().map(|&(_, wire)| wire)).collect();
        let system = System::new(&translation, &wanted);
        for &(point, wire) in &translation.lemmas {
            let earlier =
                system.hypotheses.iter().filter(|h| matches!(h.origin, Some(Origin::Step(id)) if id < point.0));
            let mut equations = earlier.flat_map(|h| h.clause.facts()).filter(|&(_, signs)| signs == Signs::ZERO);
            let follows = |[lemma, _]: [Poly; 2]| {
                lemma.is_zero() || equations.any(|(equation, _)| lemma.div_exact(&equation.primitive().1).is_some())
            };
            if !system.fraction(wire).is_some_and(follows) {
                return Err(Rejection::Unproved("a known point is not shown to lie on both curves"));
            }
        }
        Ok((translation, system))
    }

    /// Systems with clauses, of which every figure meets one: the frame's own, and one for each pair that it takes to
    /// differ and that may coincide.
    pub fn cover(&self, problem: &Problem, claim: &Predicate) -> Result<Vec<(System, Vec<Clause>)>, Rejection> {
        let apart = kept_apart(problem, &[]);
        let known: Vec<_> = apart.iter().map(|pair| excluding(pair)).collect();
        let given = |system: &System| [&hypotheses(system), &system.claims[1..]].concat();
        let (translation, system) = self.translate(problem, claim, &known)?;
        let mut parts = vec![(given(&system), system)];
        for pair in self.pairs(problem, &translation).iter().filter(|pair| !apart.contains(pair)) {
            // Both the coordinates and the distance show that the points coincide.
            let claims = [&known[..], &[excluding(pair).negated(), excluding(pair)]].concat();
            let (_, system) = Self { textbook: self.textbook, ..Self::default() }.translate(problem, claim, &claims)?;
            let mut clauses = given(&system);
            let distance = clauses.pop().map(Clause::negated);
            parts.push((clauses.into_iter().chain(distance).collect(), system));
        }
        Ok(parts.into_iter().map(|(clauses, system)| (system, clauses)).collect())
    }

    /// The pairs of points that the frame takes to differ, and that no step keeps apart.
    pub fn pairs(&self, problem: &Problem, translation: &Translation) -> Vec<Vec<PointId>> {
        let is_stated = |x: PointId, a| matches!(problem.node(x).op, Op::Point(PointOp::Intersect { other_than, .. }) if other_than == Some(a));
        let known =
            self.known.iter().filter(|&&(x, a)| translation.lemmas.iter().any(|l| l.0 == x) && !is_stated(x, a));
        let base = self.base.filter(|_| translation.plan.chart != Chart::Plane);
        known.map(|&(x, a)| [a, x]).chain(base).map(|[a, b]| vec![a.min(b), a.max(b)]).collect()
    }
}

/// The pairs of named points and the triples of free points: a figure is degenerate if a pair coincides or a triple
/// is collinear.
pub(crate) fn positions(problem: &Problem) -> Vec<Vec<PointId>> {
    let (named, free): (Vec<_>, _) = (problem.points().map(|(id, _)| id).collect(), problem.free_points());
    let mut positions = Vec::new();
    for (k, &c) in free.iter().enumerate().take(TRIPLE_LIMIT) {
        (0..k).for_each(|j| positions.extend(free[..j].iter().map(|&a| vec![a, free[j], c])));
    }
    for (j, &b) in named.iter().enumerate() {
        positions.extend(named[..j].iter().map(|&a| vec![a, b]));
    }
    positions
}

/// The condition that excludes one of the [`positions`].
pub(crate) fn excluding(position: &[PointId]) -> Predicate {
    if let [a, b] = *position { Predicate::EqualPoints(a, b) } else { Predicate::Collinear(position.to_vec()) }
        .negated()
}

/// The pairs that the assumptions and these conditions evidently keep apart, each in order.
pub(crate) fn kept_apart(problem: &Problem, conditions: &[Predicate]) -> Vec<Vec<PointId>> {
    let mut pairs = Vec::new();
    for predicate in problem.assumptions.iter().map(|statement| &statement.predicate).chain(conditions) {
        let Predicate::Not(inner) = predicate else { continue };
        let points = Degeneracy::Holds(*inner.clone()).points().unwrap_or_default();
        for (j, &b) in points.iter().enumerate() {
            pairs.extend(points[..j].iter().map(|&a| vec![a.min(b), a.max(b)]));
        }
    }
    pairs
}

fn hypotheses(system: &System) -> Vec<Clause> {
    system.hypotheses.iter().map(|hypothesis| hypothesis.clause.clone()).collect()
}

/// Checks that the proof establishes the verdict, with these conditions and these restrictions for `partly`.
pub(crate) fn check(
    problem: &Problem,
    claim: &Predicate,
    (verdict, conditions, holds_when): (Verdict, &[String], &[String]),
    proof: &Proof,
) -> Result<(), Rejection> {
    match (verdict, &proof.theorem, &proof.counterexample) {
        (Verdict::Inconsistent, None, None) => {
            let parts = proof.frame.cover(problem, claim)?;
            if parts.len() != proof.contradiction.len() {
                return Err(Rejection::MissingCase("the points of the frame may coincide"));
            }
            let mut arguments = proof.contradiction.iter().zip(&parts);
            arguments.try_for_each(|(argument, (system, clauses))| argument.check(clauses, system.variables.len()))?;
        }
        (Verdict::Proved, Some(theorem), None) if holds_when.is_empty() && theorem.family.is_empty() => {}
        (Verdict::Partly, Some(_), _) | (Verdict::Refuted, None, Some(_)) => {}
        _ => return Err(Rejection::Malformed("its proof is not of the kind that its verdict needs".into())),
    }
    proof.counterexample.iter().try_for_each(|found| found.check(problem, claim, &proof.frame))?;
    proof.theorem.iter().try_for_each(|theorem| theorem.check(problem, claim, &proof.frame, [conditions, holds_when]))
}

impl Theorem {
    fn check(
        &self,
        problem: &Problem,
        claim: &Predicate,
        frame: &Frame,
        [conditions, holds_when]: [&[String]; 2],
    ) -> Result<(), Rejection> {
        let texts = [holds_when, conditions].concat();
        let (problem, mut predicates) = read_conditions(problem, &texts)?;
        let apart = kept_apart(&problem, &predicates);
        predicates.extend(apart.iter().map(|pair| excluding(pair)));
        let (translation, system) = frame.translate(&problem, claim, &predicates)?;
        if let Some(pair) = frame.pairs(&problem, &translation).iter().find(|pair| !apart.contains(pair)) {
            return Err(Rejection::MissingCondition(problem.predicate_text(&excluding(pair))));
        }

        let mut given = hypotheses(&system);
        given.extend(self.family.iter().map(|(poly, signs)| Clause::Sign(poly.clone(), *signs & Signs::NON_ZERO)));
        let example = self.example.enclose(system.variables.len())?;
        if !given.iter().all(|clause| example.meets(clause)) {
            return Err(Rejection::WrongFigure("a step does not exist, or an assumption fails"));
        }
        if let Some((_, text)) = system.claims[1..].iter().zip(texts).find(|(clause, _)| !example.meets(clause)) {
            return Err(Rejection::ContradictoryCondition(text));
        }
        // An equation or an order among the conditions would pass a part of the figures off as nearly all.
        let is_denial = |clause: &Clause| clause.clone().negated().facts().iter().any(|fact| fact.1 == Signs::ZERO);
        if !system.claims[1..][holds_when.len()..][..conditions.len()].iter().all(is_denial) {
            return Err(Rejection::Malformed("a condition does not deny an equation".into()));
        }
        given.extend_from_slice(&system.claims[1..]);
        given.push(system.claims[0].clone().negated());
        self.argument.check(&given, system.variables.len())
    }
}

impl Counterexample {
    fn check(&self, problem: &Problem, claim: &Predicate, frame: &Frame) -> Result<(), Rejection> {
        let positions = positions(problem);
        let general: Vec<_> = positions.iter().map(|position| excluding(position)).collect();
        let (_, system) = frame.translate(problem, claim, &general)?;
        let figure = self.figure.enclose(system.variables.len())?;
        let mut given = hypotheses(&system);
        if !given.iter().all(|clause| figure.meets(clause)) {
            return Err(Rejection::WrongFigure("a step does not exist, or an assumption fails"));
        } else if !figure.meets(&system.claims[0].clone().negated()) {
            return Err(Rejection::WrongFigure("the goal holds in the counterexample"));
        }
        let mut forced = Vec::new();
        for (position, clause) in positions.iter().zip(&system.claims[1..]) {
            match self.forced.iter().find(|(listed, _)| listed == position) {
                Some((_, argument)) => forced.push((clause.clone(), argument)),
                None if figure.meets(clause) => given.push(clause.clone()),
                None => return Err(Rejection::WrongFigure("it is degenerate")),
            }
        }
        let variables = system.variables.len();
        forced
            .into_iter()
            .try_for_each(|(clause, argument)| argument.check(&[&given[..], &[clause]].concat(), variables))
    }
}
