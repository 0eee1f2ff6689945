//! A goal as a polynomial system, with its conditions and its numeric figures.

use std::cell::Cell;

use super::algebra::{MEMBERSHIP, Membership};
use super::record::Refutation;
use super::search::{Licence, Search};
use crate::certificate::ideal::{Frame, excluding, kept_apart};
use crate::certificate::rejection::Rejection;
use crate::certificate::witness::read_conditions;
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::problem::{Problem, Statement};
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::system::System;
use crate::geometry::translate::{Origin, Translation};

/// How many times the budget of one step a whole search may take.
const STEPS: u64 = 16;

/// A pair of named points that may coincide, or a triple of free points that may be collinear.
pub(super) type Position = Vec<PointId>;

pub(super) struct Setup {
    /// With the steps that the stated conditions mention.
    pub problem: Problem,
    pub claim: Predicate,
    pub frame: Frame,
    /// Its claims are the goal, the stated conditions, and the exclusion of each position.
    pub translation: Translation,
    pub system: System,
    pub stated: Vec<Condition>,
    pub positions: Vec<Position>,
    /// How a test of membership last failed, and with what effort, so that it is not made twice.
    unplaced: Cell<Option<(Membership, u64)>>,
}

/// What a search is given.
#[derive(Clone, Copy)]
pub(super) struct Task<'t> {
    /// The positions that it may exclude.
    pub excluded: &'t [Position],
    pub figures: &'t [Figure],
    pub licence: Licence,
    pub effort: u64,
}

/// A proof of the goal.
pub(super) struct Found {
    pub refutation: Refutation,
    pub excluded: Vec<Position>,
    /// `None` for a goal that states no equation.
    pub membership: Option<Membership>,
}

/// Why a search found nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Failure {
    /// More effort would not help.
    Exhausted,
    Starved,
}

impl Setup {
    pub fn new(
        problem: &Problem,
        claim: &Predicate,
        frame: Frame,
        stated: Vec<Condition>,
        positions: Vec<Position>,
    ) -> Result<Self, Rejection> {
        let texts: Vec<_> = stated.iter().map(|condition| condition.text.clone()).collect();
        let (problem, mut conditions) = read_conditions(problem, &texts)?;
        conditions.extend(positions.iter().map(|position| excluding(position)));
        let (translation, system) = frame.translate(&problem, claim, &conditions)?;
        Ok(Self {
            problem,
            claim: claim.clone(),
            frame,
            translation,
            system,
            stated,
            positions,
            unplaced: Cell::default(),
        })
    }

    /// The same with more conditions.
    pub fn stating(&self, conditions: Vec<Condition>) -> Option<Self> {
        let stated = [self.stated.clone(), conditions].concat();
        let setup = Self::new(&self.problem, &self.claim, self.frame.clone(), stated, self.positions.clone()).ok()?;
        (setup.translation.parameters.len() == self.translation.parameters.len()).then_some(setup)
    }

    /// A figure of a setup that differs only in its conditions.
    pub fn own(&self, figure: &Figure) -> Figure {
        Figure::new(&self.translation, figure.parameters.clone(), figure.branches.clone())
    }

    pub fn samples(&self, figures: &[Figure]) -> Vec<Vec<Approx>> {
        figures.iter().map(|figure| self.own(figure).variables(&self.system)).collect()
    }

    /// The hypotheses, the stated conditions, and last the exclusion of each of these positions.
    pub fn given(&self, excluded: &[Position]) -> Vec<Clause> {
        let (stated, general) = self.system.claims[1..].split_at(self.stated.len());
        let exclusion = |position| Some(&general[self.positions.iter().position(|known| known == position)?]);
        let hypotheses = self.system.hypotheses.iter().map(|hypothesis| &hypothesis.clause);
        hypotheses.chain(stated).chain(excluded.iter().filter_map(exclusion)).cloned().collect()
    }

    /// Whether an assumption excludes the position.
    pub fn assumes(&self, position: &Position) -> bool {
        self.triangles().contains(position) || kept_apart(&self.problem, &[]).contains(position)
    }

    /// The triples that are assumed not to be collinear, each in order.
    pub fn triangles(&self) -> Vec<Position> {
        let triple = |statement: &Statement| {
            let Predicate::Not(inner) = &statement.predicate else { return None };
            let mut points = Degeneracy::Holds(*inner.clone()).points().filter(|points| points.len() == 3)?;
            points.sort();
            Some(points)
        };
        self.problem.assumptions.iter().filter_map(triple).collect()
    }

    pub fn all_variables(&self) -> Vec<bool> {
        vec![true; self.system.variables.len()]
    }

    /// The variables of the steps that the goal, the assumptions and the stated conditions rest on.
    pub fn relevant(&self) -> Vec<bool> {
        let Self { problem, translation, .. } = self;
        let stated = problem.assumptions.iter().map(|statement| &statement.predicate).chain([&self.claim]);
        let steps = problem.ancestors(stated.flat_map(Predicate::operands));
        let matters = |origin| !matches!(origin, Origin::Step(id) if !steps[id.index()]);
        let required = translation.requirements.iter().filter(|r| matters(r.origin)).map(|r| &r.formula);
        let formulas = required.chain(&translation.claims[..=self.stated.len()]);
        let cone = translation.circuit.cone(formulas.flat_map(|formula| formula.wires()));
        self.system.variables.iter().map(|wire| cone[wire.index()]).collect()
    }

    /// Tries to prove the goal from the steps that it rests on, and then from all.
    pub fn prove(&self, task: Task) -> Result<Found, Failure> {
        let (relevant, all) = (self.relevant(), self.all_variables());
        self.prove_from(&relevant, task).or_else(|failure| {
            if relevant == all { Err(failure) } else { self.prove_from(&all, task).map_err(|other| other.max(failure)) }
        })
    }

    fn prove_from(&self, relevant: &[bool], task: Task) -> Result<Found, Failure> {
        let clauses = [vec![self.system.claims[0].clone().negated()], self.given(task.excluded)].concat();
        let samples = self.samples(task.figures);
        let mut search = Search::new(&clauses, relevant, &samples, task.effort);
        search.licence = task.licence;
        let mut membership = None;
        let proved = search.attempt(task.effort.saturating_mul(STEPS), |search| {
            membership = self.place(search);
            search.run()
        });
        if !proved {
            return Err(if search.starved { Failure::Starved } else { Failure::Exhausted });
        }
        let refutation = search.finish();
        let used = &refutation.used[clauses.len() - task.excluded.len()..];
        let excluded = task.excluded.iter().zip(used).filter(|(_, used)| **used).map(|(position, _)| position.clone());
        Ok(Found { excluded: excluded.collect(), refutation, membership })
    }

    /// Proves those equations of the goal that follow from the equations of the hypotheses alone.
    pub fn place(&self, search: &mut Search) -> Option<Membership> {
        match self.unplaced.get() {
            Some((Membership::Untested, effort)) if effort < search.effort.min(MEMBERSHIP) => {}
            Some((membership, _)) => return Some(membership),
            None => {}
        }
        let mut equations = self.system.equations();
        equations.retain(|equation| search.is_relevant(equation));
        let goals = self.system.claims[0].facts().into_iter().filter(|&(_, signs)| signs == Signs::ZERO);
        let membership = goals.map(|(goal, _)| search.place(goal, &equations)).max()?;
        self.unplaced.set((membership > Membership::Radical).then_some((membership, search.effort)));
        Some(membership)
    }
}

/// Tries to show that no values of the variables of a system meet the clauses.
pub(super) fn contradict(system: &System, clauses: &[Clause], effort: u64) -> Result<Refutation, Failure> {
    let (all, clauses) = (vec![true; system.variables.len()], [&[Clause::All(Vec::new())], clauses].concat());
    let mut search = Search::new(&clauses, &all, &[], effort);
    if search.attempt(effort.saturating_mul(STEPS), Search::run) {
        let mut refutation = search.finish();
        refutation.used.remove(0);
        return Ok(refutation);
    }
    Err(if search.starved { Failure::Starved } else { Failure::Exhausted })
}
