//! The search for a tree of cases under one plan.
//!
//! A case starts with as little of the problem as the claim needs. It is split when a result depends on a sign, and
//! uses more of the problem only when the claim fails in it.

use super::argument::Arguments;
use super::conditions;
use super::pool::Stray;
use crate::certificate::case::{Case, Layout, Reach};
use crate::certificate::cover::Restriction;
use crate::certificate::format::{End, Leaf, Node, Part};
use crate::certificate::tower::Halt;
use crate::certificate::tower::product::Atoms;
use crate::certificate::tower::signs::{Sign, Symbol};
use crate::figure::sample::Sampler;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::plan::Plan;
use crate::geometry::problem::Problem;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::{Origin, Proviso, Translation};
use crate::limit::{Stop, stop};

/// Splits on the way to one case.
const DEPTH_LIMIT: usize = 200;
/// Figures that are sampled to find the degenerate cases of a part.
const SUSPECT_SAMPLES: usize = 24;
/// An atom longer than this is not factored just to spare a condition.
const SHORT_ATOM: usize = 40;

/// What is to be shown.
#[derive(Clone, Copy)]
pub(super) enum Aim<'a> {
    Claim(&'a Predicate),
    /// That there is no figure, with no conditions.
    Nothing,
    /// Only which parts may hold figures in general position.
    Components,
}

#[derive(Clone, Debug)]
pub(super) enum Failure {
    /// The claim fails in this figure, as far as floating point tells.
    False(Box<Stray>),
    /// The claim fails in a case that was not shown to be empty.
    Unsettled,
    /// This step's known point was not shown to lie on its curves.
    Doubted(PointId),
    Beyond(&'static str),
}

/// Which special positions a condition may exclude.
#[derive(Clone, Default)]
pub(super) struct Scruples {
    /// Degeneracies that every figure has.
    pub forced: Vec<Degeneracy>,
    /// Positions that must be looked into.
    pub kept: Vec<Degeneracy>,
}

pub(super) struct Search<'a> {
    problem: &'a Problem,
    aim: Aim<'a>,
    scruples: &'a Scruples,
    atoms: &'a mut Atoms,
    pub parts: Vec<Part>,
    /// The positions that the proof needs conditions for.
    pub listed: Vec<Degeneracy>,
    /// Positions at which a step is undefined, worth telling.
    pub shown: Option<Vec<Degeneracy>>,
    /// For [`Aim::Components`], the plans of the parts found.
    pub components: Vec<Plan>,
    /// The last step or assumption that emptied a case.
    pub culprit: Origin,
}

/// What is kept while the cases of one part are searched.
struct Stage<'a> {
    layout: &'a Layout<'a>,
    tree: Vec<Node<Leaf>>,
    due: Vec<Restriction>,
    suspects: Option<Vec<Degeneracy>>,
    arguments: Option<Arguments>,
}

enum Step {
    End(End),
    Widen,
    Split(Sign),
}

pub(super) fn split_node<L>(sign: &Sign, atoms: &Atoms) -> Node<L> {
    let (mut branches, mut polynomials) = (Vec::new(), Vec::new());
    for symbol in &sign.symbols {
        match *symbol {
            Symbol::Branch(index) => branches.push(index),
            Symbol::Atom(atom) => polynomials.push(atoms.poly(atom).clone()),
        }
    }
    Node::Split { branches, polynomials }
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, aim: Aim<'a>, scruples: &'a Scruples, atoms: &'a mut Atoms) -> Self {
        let (parts, listed, components) = (Vec::new(), Vec::new(), Vec::new());
        Self { problem, aim, scruples, atoms, parts, listed, shown: None, components, culprit: Origin::Chart }
    }

    /// `claims` are translated too, so that the parameters are those of other translations with them.
    pub fn run(&mut self, plan: &Plan, claims: &[&Predicate]) -> Result<(), Failure> {
        let mut open = vec![Vec::<Restriction>::new()];
        while let Some(restrictions) = open.pop() {
            let plan = restrictions.iter().fold(plan.clone(), |plan, restriction| restriction.apply(&plan));
            let translation = Translation::new(self.problem, claims, &[], &plan)
                .map_err(|_| Failure::Beyond("an angle with no exact form"))?;
            let claim = if let Aim::Claim(claim) = self.aim { Some(claim) } else { None };
            let layout = Layout::new(self.problem, claim, &translation);
            let mut stage =
                Stage { layout: &layout, tree: Vec::new(), due: Vec::new(), suspects: None, arguments: None };
            let reach = if claim.is_some() && restrictions.is_empty() { Reach::Claim } else { Reach::Whole };
            self.branch(&mut stage, &mut Vec::new(), reach)?;
            open.extend(stage.due.into_iter().map(|further| [&restrictions[..], &[further]].concat()));
            self.parts.push(Part { restrictions, tree: stage.tree });
        }
        Ok(())
    }

    fn branch(&mut self, stage: &mut Stage, signs: &mut Vec<Sign>, mut reach: Reach) -> Result<(), Failure> {
        if signs.len() > DEPTH_LIMIT {
            stop(Stop::Size("the signs that one case depends on"));
        }
        loop {
            let before = (self.listed.len(), stage.due.len());
            let step = self.attempt(stage, signs, reach)?;
            if !matches!(step, Step::End(_)) {
                self.listed.truncate(before.0);
                stage.due.truncate(before.1);
            }
            match step {
                Step::End(end) => stage.tree.push(Node::Leaf(Leaf { reach, end })),
                Step::Widen => {
                    reach = if reach == Reach::Claim { Reach::Assumptions } else { Reach::Whole };
                    continue;
                }
                Step::Split(Sign { symbols, .. }) => {
                    let sign = Sign { symbols, negative: false };
                    stage.tree.push(split_node(&sign, self.atoms));
                    for side in [sign.clone(), -sign] {
                        signs.push(side);
                        self.branch(stage, signs, reach)?;
                        signs.pop();
                    }
                }
            }
            return Ok(());
        }
    }

    fn attempt(&mut self, stage: &mut Stage, signs: &[Sign], reach: Reach) -> Result<Step, Failure> {
        let layout = stage.layout;
        let mut case = Case::new(layout, self.atoms, reach);
        let mut guard = Guard { aim: self.aim, scruples: self.scruples, listed: &mut self.listed, due: &mut stage.due };
        let entered = case.enter(signs, &mut |case, proviso| guard.special(case, proviso));
        let claimed = entered.clone().and_then(|()| match self.aim {
            Aim::Claim(_) => case.holds(&layout.translation.claims[0]),
            _ => Ok(false),
        });
        if claimed == Ok(true) && self.shown.is_none() {
            self.shown = Some(conditions::undefined_positions(&mut case));
        }
        if claimed != Ok(true) && !matches!(claimed, Err(Halt::Split(_))) && reach == Reach::Whole {
            self.culprit = later(self.culprit, case.origin, claimed == Err(Halt::Empty));
        }
        match claimed {
            Ok(true) | Err(Halt::Empty) => return Ok(Step::End(End::Holds)),
            Err(Halt::Split(_)) if reach == Reach::Claim && orders(layout.translation) => return Ok(Step::Widen),
            Err(Halt::Split(sign)) if case.equations.is_empty() => return Ok(Step::Split(sign)),
            _ if reach < Reach::Whole => return Ok(Step::Widen),
            _ => {}
        }
        if entered.is_ok() && !matches!(self.aim, Aim::Nothing) {
            let suspects = stage.suspects.get_or_insert_with(|| suspects(layout, &self.scruples.forced));
            suspects.sort_by_key(|position| !layout.rules_out(position, guard.listed));
            for (position, points) in suspects.iter().filter_map(|position| Some((position, position.points()?))) {
                match case.is_degenerate(&points) {
                    Ok(true) => {
                        guard.list(layout, position);
                        return Ok(Step::End(End::Degenerate(points)));
                    }
                    Err(Halt::Split(sign)) => return Ok(Step::Split(sign)),
                    _ => {}
                }
            }
        }
        let mut obstacle = claimed.err();
        if !case.equations.is_empty() {
            match case.cover(&case.equations.clone(), true) {
                Ok(parts) => {
                    self.culprit = later(self.culprit, origin_of_equation(&case), parts.is_empty());
                    guard.demand(parts);
                    return Ok(Step::End(End::Thin));
                }
                Err(halt) => obstacle = Some(halt),
            }
        } else if matches!(self.aim, Aim::Components) && entered.is_ok() && !case.unsure {
            if !self.components.contains(&layout.translation.plan) {
                self.components.push(layout.translation.plan.clone());
            }
            return Ok(Step::End(End::Holds));
        }
        let arguments = stage.arguments.get_or_insert_with(|| Arguments::new(layout.translation.parameters.len()));
        let inhabitant = arguments.inhabitant(&case);
        if let Some(figure) =
            inhabitant.as_ref().filter(|figure| obstacle.is_none() && figure.exists(layout.translation))
        {
            let degeneracies = figure.degeneracies(layout.problem, layout.translation);
            match degeneracies.into_iter().find(|position| !self.scruples.forced.contains(position)) {
                Some(position) if !stage.suspects.iter().flatten().any(|suspect| *suspect == position) => {
                    stage.suspects.get_or_insert_default().push(position);
                    return Ok(if matches!(self.aim, Aim::Nothing) {
                        return Err(Failure::Unsettled);
                    } else {
                        Step::Widen
                    });
                }
                Some(_) => return Err(Failure::Unsettled),
                None => return Err(Failure::False(Box::new(Stray::new(layout.translation, figure)))),
            }
        }
        if let Some(argument) = inhabitant.is_none().then(|| arguments.refute(&mut case)).flatten() {
            self.culprit = later(self.culprit, case.last_fact, true);
            return Ok(Step::End(End::Signs(argument)));
        }
        match (obstacle, case.open.iter().find(|sign| sign.known().is_none()), case.doubted) {
            (Some(Halt::Split(sign)), ..) => Ok(Step::Split(sign)),
            (_, _, Some(point)) => Err(Failure::Doubted(point)),
            (Some(Halt::Beyond(what)), ..) => Err(Failure::Beyond(what)),
            (_, Some(sign), _) => Ok(Step::Split(sign.clone())),
            _ => Err(Failure::Unsettled),
        }
    }
}

/// Deals with the special positions of one case.
struct Guard<'a> {
    aim: Aim<'a>,
    scruples: &'a Scruples,
    listed: &'a mut Vec<Degeneracy>,
    due: &'a mut Vec<Restriction>,
}

impl Guard<'_> {
    fn list(&mut self, layout: &Layout, position: &Degeneracy) {
        if !layout.rules_out(position, self.listed) {
            self.listed.push(position.clone());
        }
    }

    fn demand(&mut self, parts: Vec<Restriction>) {
        for part in parts {
            if !self.due.contains(&part) {
                self.due.push(part);
            }
        }
    }

    fn special(&mut self, case: &mut Case, proviso: &Proviso) -> Result<(), Halt> {
        let (layout, position) = (case.layout, &proviso.position);
        if layout.rules_out(position, self.listed) {
            return Ok(());
        }
        let kept = matches!(self.aim, Aim::Nothing) || self.scruples.kept.contains(position);
        if kept && layout.omits(proviso) {
            return Err(Halt::Beyond("a figure that its coordinates leave out"));
        } else if kept {
            let parts = case.cover(&proviso.wires, true)?;
            self.demand(parts);
        } else if layout.omits(proviso) || !self.is_void(case, proviso) {
            self.listed.push(position.clone());
        }
        Ok(())
    }

    /// Whether it is quickly seen that the position needs no condition.
    fn is_void(&self, case: &mut Case, proviso: &Proviso) -> bool {
        let is_short = |wire| {
            let value = case.values.known[crate::geometry::circuit::Wire::index(wire)].as_deref().unwrap_or_default();
            let atoms = value.iter().flat_map(|term| &term.value.powers).filter(|power| power.1 > 0);
            value.len() < 2 && atoms.into_iter().all(|power| case.values.tower.atoms.poly(power.0).len() <= SHORT_ATOM)
        };
        let of_order = matches!(proviso.origin, Origin::Claim(_)) && claims_order(&case.layout.translation.claims[0]);
        let worth_it = of_order
            || proviso.wires.iter().copied().all(is_short)
            || proviso.wires.iter().all(|&wire| case.values.is_zero(wire) == Ok(true));
        let deep = of_order || matches!(proviso.origin, Origin::Assumption(_));
        worth_it && case.cover(&proviso.wires, deep).is_ok_and(|parts| parts.is_empty())
    }
}

fn claims_order(formula: &Formula) -> bool {
    match formula {
        Formula::Positive(_) | Formula::NonNegative(_) => true,
        Formula::All(parts) | Formula::Any(parts) => parts.iter().any(claims_order),
        Formula::Zero(_) | Formula::NonZero(_) => false,
    }
}

/// Whether a step or an assumption restricts signs, or states an equation.
fn orders(translation: &Translation) -> bool {
    let mut stated = translation.requirements.iter().filter(|requirement| requirement.origin != Origin::Chart);
    stated.any(|requirement| claims_order(&requirement.formula) || !requirement.formula.equations().is_empty())
}

fn origin_of_equation(case: &Case) -> Origin {
    let states = |formula: &Formula| formula.wires().iter().any(|wire| case.equations.contains(wire));
    let requirements = &case.layout.translation.requirements;
    requirements.iter().rfind(|requirement| states(&requirement.formula)).map_or(Origin::Chart, |found| found.origin)
}

/// The later of two origins, if the second is `guilty`.
fn later(first: Origin, second: Origin, guilty: bool) -> Origin {
    let rank = |origin| match origin {
        Origin::Chart => (0, 0),
        Origin::Step(id) => (1, id.index()),
        Origin::Assumption(index) | Origin::Claim(index) => (2, index),
    };
    if guilty && rank(second) > rank(first) { second } else { first }
}

/// The degeneracies that some sampled figures of a part have, stated equations aside.
fn suspects(layout: &Layout, forced: &[Degeneracy]) -> Vec<Degeneracy> {
    let mut sampler = Sampler::new(layout.problem, layout.translation, 0);
    sampler.shun = false;
    sampler
        .waive(|origin, formula| origin != Origin::Chart && (claims_order(formula) || !formula.equations().is_empty()));
    sampler.patience = 8;
    let mut found = Vec::new();
    for figure in (0..SUSPECT_SAMPLES).filter_map(|_| sampler.sample().ok()) {
        for position in figure.degeneracies(layout.problem, layout.translation).into_iter().rev() {
            if !found.contains(&position) && !forced.contains(&position) {
                found.push(position);
            }
        }
    }
    // A condition on three points says more than one on two, so fewer are needed.
    found.sort_by_key(|position| position.points().map(|points| (3 - points.len(), points)));
    found
}
