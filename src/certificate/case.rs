//! One case of a proof: the figures in general position on which some signs have given values.
//!
//! Any figure is a limit of parameters in general position, all in one case. Going through the steps in order shows
//! that those parameters give figures too, which tend to it, as long as it is at none of the steps' special
//! positions. So what holds in every case holds in every figure outside the provisos.

use serde::{Deserialize, Serialize};

use super::tower::product::Atoms;
use super::tower::signs::Sign;
use super::tower::{Halt, Tower};
use super::values::{Values, shared_wires};
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::{Origin, Proviso, Translation};

/// How much of the problem a case uses. Less is quicker, and proves the claim for more figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Reach {
    /// The steps that the claim needs, and of the requirements only the chart's.
    Claim,
    /// The steps that the claim and the assumptions need, with their requirements.
    Assumptions,
    Whole,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    Lemma(usize),
    Proviso(usize),
    Requirement(usize),
}

/// A translation with its lemmas, provisos and requirements in an order in which each rests on earlier ones only.
pub(crate) struct Layout<'a> {
    pub problem: &'a Problem,
    pub translation: &'a Translation,
    shared: Vec<bool>,
    /// For each wire, whether it may jump where a sign changes.
    pub(super) jumps: Vec<bool>,
    /// Each with the least reach that holds its steps.
    pub(super) events: Vec<(Reach, Event)>,
}

impl<'a> Layout<'a> {
    pub fn new(problem: &'a Problem, claim: Option<&Predicate>, translation: &'a Translation) -> Self {
        let claimed = claim.map(Predicate::operands).unwrap_or_default();
        let assumed: Vec<_> = problem.assumptions.iter().map(|statement| statement.predicate.operands()).collect();
        let (near, stated) = (problem.ancestors(claimed), problem.ancestors(assumed.iter().flatten().copied()));
        let place = |origin: Origin| match origin {
            Origin::Chart => (0, Reach::Claim),
            Origin::Step(id) if near[id.index()] => (2 * id.index() + 1, Reach::Claim),
            Origin::Step(id) => {
                (2 * id.index() + 1, if stated[id.index()] { Reach::Assumptions } else { Reach::Whole })
            }
            Origin::Assumption(index) => {
                let last = assumed[index].iter().map(|id| 2 * id.index() + 2).max().unwrap_or(0);
                let all_near = assumed[index].iter().all(|id| near[id.index()]);
                (last, if all_near { Reach::Claim } else { Reach::Assumptions })
            }
            Origin::Claim(_) => (usize::MAX, Reach::Claim),
        };
        let lemmas = translation.lemmas.iter().enumerate().map(|(i, lemma)| (Origin::Step(lemma.0.0), Event::Lemma(i)));
        let provisos = translation.provisos.iter().enumerate().map(|(i, proviso)| (proviso.origin, Event::Proviso(i)));
        let required = translation.requirements.iter().enumerate().map(|(i, r)| (r.origin, Event::Requirement(i)));
        let mut events: Vec<_> = lemmas.chain(provisos).chain(required).map(|(at, event)| (place(at), event)).collect();
        events.sort_by_key(|&((position, _), event)| (position, event));
        let events = events.into_iter().map(|((_, reach), event)| (reach, event)).collect();
        let mut jumps = Vec::with_capacity(translation.circuit.len());
        for (_, gate) in translation.circuit.gates() {
            let after_jump = gate.inputs().any(|input| jumps[input.index()]);
            jumps.push(after_jump || matches!(gate, Gate::Sign(_) | Gate::IfZero { .. }));
        }
        Self { problem, translation, shared: shared_wires(&translation.circuit), jumps, events }
    }

    /// Whether the figures at this position have no parameters at all, so that only a condition can deal with them.
    pub fn omits(&self, proviso: &Proviso) -> bool {
        let left_out = |&(step, known): &(PointId, PointId)| {
            proviso.origin == Origin::Step(step.0) && proviso.position == Degeneracy::coincide(known, step)
        };
        proviso.origin == Origin::Chart || self.translation.plan.known.iter().any(left_out)
    }

    /// Whether no figure is at this position, because a step or an assumption says so, or a condition does.
    pub fn rules_out(&self, position: &Degeneracy, conditions: &[Degeneracy]) -> bool {
        let denies = |denied: &Predicate| match (denied, position) {
            (
                Predicate::Collinear(three),
                Degeneracy::Holds(held @ (Predicate::Collinear(_) | Predicate::EqualPoints(..))),
            ) if three.len() == 3 => held.operands().iter().all(|&id| three.contains(&PointId(id))),
            (&Predicate::EqualPoints(a, b), _) => *position == Degeneracy::coincide(a, b),
            _ => false,
        };
        let undefined = self.translation.provisos.iter().filter(|proviso| proviso.undefined).map(|p| &p.position);
        let mut assumed = self.problem.assumptions.iter().map(|statement| &statement.predicate);
        assumed.any(|assumed| matches!(assumed, Predicate::Not(denied) if denies(denied)))
            || (conditions.iter().chain(undefined))
                .any(|other| other == position || matches!(other, Degeneracy::Holds(denied) if denies(denied)))
    }
}

pub(crate) struct Case<'a> {
    pub layout: &'a Layout<'a>,
    pub values: Values<'a>,
    pub(super) reach: Reach,
    /// How many of the layout's events are behind.
    pub(super) passed: usize,
    /// Wires that vanish in every figure, but not in general position.
    pub equations: Vec<Wire>,
    /// Signs on which requirements depend that could therefore not be used.
    pub open: Vec<Sign>,
    /// Whether some equation was left undecided.
    pub unsure: bool,
    /// The step whose known point was not shown to lie on its curves.
    pub doubted: Option<PointId>,
    /// What was being entered last.
    pub origin: Origin,
    /// What added a fact last.
    pub last_fact: Origin,
}

impl<'a> Case<'a> {
    pub fn new(layout: &'a Layout<'a>, atoms: &'a mut Atoms, reach: Reach) -> Self {
        let values = Values::new(Tower::new(atoms), layout.translation, &layout.shared);
        let (equations, open) = (Vec::new(), Vec::new());
        Self {
            layout,
            values,
            reach,
            passed: 0,
            equations,
            open,
            unsure: false,
            doubted: None,
            origin: Origin::Chart,
            last_fact: Origin::Chart,
        }
    }

    /// Goes through the steps with these signs positive. `special` must deal with the figures at each proviso.
    pub fn enter(
        &mut self,
        signs: &[Sign],
        special: &mut dyn FnMut(&mut Self, &'a Proviso) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        signs.iter().try_for_each(|sign| self.values.tower.assume(sign.clone()))?;
        let translation = self.layout.translation;
        for &(reach, event) in &self.layout.events {
            match event {
                _ if reach > self.reach => {}
                Event::Lemma(index) => {
                    let (point, wire) = translation.lemmas[index];
                    if !self.values.is_zero(wire)? {
                        self.doubted = Some(point);
                        return Err(Halt::Beyond("a second intersection whose first is not on both curves"));
                    }
                }
                Event::Proviso(index) => {
                    let proviso = &translation.provisos[index];
                    let unused = self.reach == Reach::Claim && matches!(proviso.origin, Origin::Assumption(_));
                    if !proviso.undefined && !unused {
                        self.origin = proviso.origin;
                        proviso.wires.iter().try_for_each(|&wire| self.values.of(wire).map(drop))?;
                        special(self, proviso)?;
                    }
                }
                Event::Requirement(index) => {
                    let requirement = &translation.requirements[index];
                    if self.reach > Reach::Claim || requirement.origin == Origin::Chart {
                        self.origin = requirement.origin;
                        let facts = self.values.tower.facts.0.len();
                        self.assume(&requirement.formula)?;
                        if self.values.tower.facts.0.len() > facts {
                            self.last_fact = requirement.origin;
                        }
                    }
                }
            }
            self.passed += 1;
        }
        Ok(())
    }

    /// Adds to the facts what follows from a formula that holds in the limit.
    fn assume(&mut self, formula: &Formula) -> Result<(), Halt> {
        match self.assume_decided(formula) {
            Err(Halt::Split(sign)) => self.open.push(sign),
            Err(Halt::Beyond(_)) => self.open.push(Sign::default()),
            other => other?,
        }
        Ok(())
    }

    fn assume_decided(&mut self, formula: &Formula) -> Result<(), Halt> {
        // An equation may hold in the limit alone, and then its companions say nothing about general position.
        let before = self.equations.len();
        for wire in formula.equations() {
            if !self.values.is_zero(wire).inspect_err(|_| self.unsure = true)? {
                self.equations.push(wire);
            }
        }
        match *formula {
            _ if self.equations.len() > before => Ok(()),
            Formula::Zero(_) => Ok(()),
            Formula::NonZero(wire) => (!self.values.is_zero(wire)?).then_some(()).ok_or(Halt::Empty),
            Formula::Positive(wire) | Formula::NonNegative(wire) => match self.values.sign(wire)? {
                Some(sign) => self.values.tower.assume(sign),
                None => matches!(formula, Formula::NonNegative(_)).then_some(()).ok_or(Halt::Empty),
            },
            Formula::All(ref parts) => parts.iter().try_for_each(|part| self.assume(part)),
            Formula::Any(ref parts) => {
                let mut possible = Vec::new();
                for part in parts {
                    part.wires().into_iter().try_for_each(|wire| self.values.of(wire).map(drop))?;
                    let (facts, open) = (self.values.tower.facts.clone(), self.open.len());
                    let holds = self.assume(part).is_ok();
                    let added = std::mem::replace(&mut self.values.tower.facts, facts).0;
                    let added = added.last().filter(|_| added.len() > self.values.tower.facts.0.len());
                    let certain = added.is_none() && self.open.len() == open && self.equations.len() == before;
                    self.equations.truncate(before);
                    match holds {
                        true if certain => return Ok(()),
                        true => possible.push((part, added.cloned())),
                        false => {}
                    }
                }
                match &possible[..] {
                    [] => Err(Halt::Empty),
                    [(only, _)] => self.assume(only),
                    _ => Err(Halt::Split(possible.into_iter().find_map(|(_, sign)| sign).unwrap_or_default())),
                }
            }
        }
    }

    /// Whether the formula holds in general position.
    pub fn holds(&mut self, formula: &Formula) -> Result<bool, Halt> {
        formula.decide(&mut |atom, wire| match atom {
            Formula::Zero(_) => self.values.is_zero(wire),
            Formula::NonZero(_) => self.values.is_zero(wire).map(|zero| !zero),
            _ => match self.values.sign(wire)? {
                Some(sign) => self.values.tower.is_positive(sign),
                None => Ok(matches!(atom, Formula::NonNegative(_))),
            },
        })
    }

    /// Whether two named points always coincide, or three always are collinear. The reach must be whole.
    pub fn is_degenerate(&mut self, points: &[PointId]) -> Result<bool, Halt> {
        let mut arms = Vec::new();
        for pair in points.windows(2) {
            let (Some(from), Some(to)) =
                (self.layout.translation.point(pair[0]), self.layout.translation.point(pair[1]))
            else {
                return Ok(false);
            };
            for (from, to) in from.into_iter().zip(to) {
                let (from, to) = (self.values.of(from)?, self.values.of(to)?);
                arms.push(self.values.tower.sub(&to, &from));
            }
        }
        let tower = &mut self.values.tower;
        match &arms[..] {
            [x, y] => Ok(tower.is_zero(x)? && tower.is_zero(y)?),
            [x, y, u, v] => {
                let (left, right) = (tower.mul(x, v), tower.mul(y, u));
                let area = tower.sub(&left, &right);
                tower.is_zero(&area)
            }
            _ => Ok(false),
        }
    }
}
