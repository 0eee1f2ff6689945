//! The search for a tree of cases under one plan.
//!
//! A case starts with as little of the problem as the claim needs. It is split when a result depends on a sign, and
//! uses more of the problem only when the claim fails in it.

use super::argument::Arguments;
use super::conditions::undefined_positions;
use super::glance::Glance;
use super::outline::{Aim, Failure, Outline, Scruples, Stray, split_node};
use super::provisos;
use crate::certificate::case::{Case, Layout, Reach};
use crate::certificate::cover::Restriction;
use crate::certificate::format::{End, Leaf, Node, Part};
use crate::certificate::tower::Halt;
use crate::certificate::tower::product::Atoms;
use crate::certificate::tower::signs::Sign;
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::plan::Plan;
use crate::geometry::problem::Problem;
use crate::geometry::step::Predicate;
use crate::geometry::translate::{Origin, Requirement, Translation};

/// Splits on the way to one case.
const DEPTH_LIMIT: usize = 200;

pub(super) struct Search<'a> {
    problem: &'a Problem,
    aim: Aim<'a>,
    scruples: &'a Scruples,
    atoms: &'a mut Atoms,
    pub outline: Outline,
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
    /// Once more, with more of the problem if there is more.
    Again,
    Split(Sign),
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, aim: Aim<'a>, scruples: &'a Scruples, atoms: &'a mut Atoms) -> Self {
        Self { problem, aim, scruples, atoms, outline: Outline::default() }
    }

    /// `claims` are translated too, so that the parameters are those of other translations with them.
    pub fn run(&mut self, plan: &Plan, claims: &[&Predicate]) -> Result<(), Failure> {
        let claim = if let Aim::Claim(claim) = self.aim { Some(claim) } else { None };
        let listing = matches!(self.aim, Aim::Components);
        // Of the components, the least degenerate count. The others need not even be solved.
        let (mut least, mut failures) = (None::<Severity>, Vec::new());
        let mut open = vec![Vec::<Restriction>::new()];
        while let Some(restrictions) = open.pop() {
            let plan = restrictions.iter().fold(plan.clone(), |plan, restriction| restriction.apply(&plan));
            let translation = Translation::new(self.problem, claims, &[], &plan)
                .map_err(|_| Failure::Beyond("an angle with no exact form"))?;
            let layout = Layout::new(self.problem, claim, &translation);
            let glance = listing.then(|| Glance::at(&layout));
            if glance.as_ref().and_then(|glance| glance.fewest).zip(least).is_some_and(|(fewest, least)| fewest > least)
            {
                continue;
            }
            let (tree, due) = (Vec::new(), Vec::new());
            let mut stage = Stage { layout: &layout, tree, due, suspects: None, arguments: None };
            let reach = if claim.is_some() && restrictions.is_empty() { Reach::Claim } else { Reach::Whole };
            match (self.branch(&mut stage, &mut Vec::new(), reach), glance) {
                (Ok(()), Some(glance)) => least = least.into_iter().chain(glance.fewest_of_figures).min(),
                (Err(failure), Some(glance)) => failures.push((glance.fewest, failure)),
                (outcome, None) => outcome?,
            }
            open.extend(stage.due.into_iter().rev().map(|further| [&restrictions[..], &[further]].concat()));
            self.outline.parts.push(Part { restrictions, tree: stage.tree });
        }
        failures
            .into_iter()
            .find(|(fewest, _)| fewest.zip(least).is_none_or(|(fewest, least)| fewest <= least))
            .map_or(Ok(()), |f| Err(f.1))
    }

    fn branch(&mut self, stage: &mut Stage, signs: &mut Vec<Sign>, mut reach: Reach) -> Result<(), Failure> {
        if signs.len() > DEPTH_LIMIT {
            return Err(Failure::Beyond("a case that depends on hundreds of signs"));
        }
        loop {
            let before = (self.outline.listed.len(), self.outline.boundary.len(), stage.due.len());
            let step = self.attempt(stage, signs, reach)?;
            if !matches!(step, Step::End(_)) {
                self.outline.listed.truncate(before.0);
                self.outline.boundary.truncate(before.1);
                stage.due.truncate(before.2);
            }
            match step {
                Step::End(end) => stage.tree.push(Node::Leaf(Leaf { reach, end })),
                Step::Again => {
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
        let (layout, outline) = (stage.layout, &mut self.outline);
        let mut case = Case::new(layout, self.atoms, reach);
        let all_kept = matches!(self.aim, Aim::Nothing);
        let kept = |position: &Degeneracy| all_kept || self.scruples.kept.contains(position);
        let entered = case.enter(signs, &mut |case, proviso| {
            provisos::deal_with(case, proviso, kept(&proviso.position), outline, &mut stage.due)
        });
        let claimed = entered.clone().and_then(|()| match self.aim {
            Aim::Claim(_) => case.holds(&layout.translation.claims[0]),
            _ => Ok(false),
        });
        match claimed {
            Ok(true) if outline.undefined.is_none() => outline.undefined = Some(undefined_positions(&mut case)),
            Ok(true) => {}
            Err(Halt::Empty) => outline.blame(case.origin),
            Err(Halt::Split(_)) if reach == Reach::Claim && restricts(layout.translation) => return Ok(Step::Again),
            Err(Halt::Split(sign)) if case.equations.is_empty() => {
                // What an earlier case taught may end this one before it is split.
                let tower = &case.values.tower;
                let known = stage.arguments.as_ref().and_then(|known| known.recall(&tower.facts, tower.atoms));
                return Ok(known.map_or(Step::Split(sign), |leaf| Step::End(End::Signs(vec![leaf]))));
            }
            _ if reach < Reach::Whole => return Ok(Step::Again),
            _ => {
                let whole = entered.is_ok();
                return stage.settle(case, claimed.err(), whole, self.aim, self.scruples, outline);
            }
        }
        Ok(Step::End(End::Holds))
    }
}

impl Stage<'_> {
    /// Looks for another end to a case in which the claim fails, or meets an `obstacle`. It is `whole` if every step
    /// has been entered.
    fn settle(
        &mut self,
        mut case: Case,
        mut obstacle: Option<Halt>,
        whole: bool,
        aim: Aim,
        scruples: &Scruples,
        outline: &mut Outline,
    ) -> Result<Step, Failure> {
        let (layout, proving) = (self.layout, matches!(aim, Aim::Claim(_)));
        let is_avoidable = |position: &Degeneracy| !scruples.forced.contains(position);
        if whole && proving {
            let suspects = self.suspects.get_or_insert_with(|| Glance::at(layout).degeneracies);
            suspects.retain(is_avoidable);
            suspects.sort_by_key(|position| !layout.rules_out(position, &outline.listed));
            for (position, points) in suspects.iter().filter_map(|position| Some((position, position.points()?))) {
                match case.is_degenerate(&points) {
                    Ok(true) => {
                        outline.listed.extend((!layout.rules_out(position, &outline.listed)).then(|| position.clone()));
                        return Ok(Step::End(End::Degenerate(points)));
                    }
                    Err(Halt::Split(sign)) => return Ok(Step::Split(sign)),
                    _ => {}
                }
            }
        }
        if !case.equations.is_empty() {
            match case.cover(&case.equations.clone(), true) {
                Ok(parts) => {
                    let states = |r: &&Requirement| r.formula.wires().iter().any(|wire| case.equations.contains(wire));
                    let stated = layout.translation.requirements.iter().rfind(states);
                    stated.filter(|_| parts.is_empty()).into_iter().for_each(|stated| outline.blame(stated.origin));
                    provisos::demand(&mut self.due, parts);
                    return Ok(Step::End(End::Thin));
                }
                Err(halt) => obstacle = Some(halt),
            }
        } else if matches!(aim, Aim::Components) && whole && !case.unsure {
            return Ok(component(outline, layout));
        }
        let arguments = self.arguments.get_or_insert_with(|| Arguments::new(layout.translation.parameters.len()));
        let mut inhabitant = arguments.inhabitant(&case);
        if inhabitant.is_none() {
            if let Some(argument) = arguments.refute(&mut case) {
                outline.blame(case.last_fact);
                return Ok(Step::End(End::Signs(argument)));
            }
            // A failed argument may have come upon a point of the case.
            inhabitant = arguments.inhabitant(&case);
        }
        match inhabitant {
            Some(figure) if obstacle.is_none() && figure.exists(layout.translation) => {
                if matches!(aim, Aim::Components) {
                    return Ok(component(outline, layout));
                }
                let suspects = self.suspects.get_or_insert_default();
                return match figure.degeneracies(layout.problem, layout.translation).into_iter().find(is_avoidable) {
                    None => Err(Failure::False(Box::new(Stray::new(layout.translation, &figure)))),
                    Some(position) if !proving || suspects.contains(&position) => Err(Failure::Unsettled),
                    Some(position) => {
                        suspects.push(position);
                        Ok(Step::Again)
                    }
                };
            }
            _ => {}
        }
        match (obstacle, case.doubted, case.open.iter().find(|sign| sign.known().is_none())) {
            (Some(Halt::Split(sign)), ..) => Ok(Step::Split(sign)),
            (_, Some(point), _) => Err(Failure::Doubted(point)),
            (Some(Halt::Beyond(what)), ..) => Err(Failure::Beyond(what)),
            (.., Some(sign)) => Ok(Step::Split(sign.clone())),
            _ => Err(Failure::Unsettled),
        }
    }
}

/// Ends a case that holds figures in general position.
fn component(outline: &mut Outline, layout: &Layout) -> Step {
    let plan = &layout.translation.plan;
    outline.components.extend((!outline.components.contains(plan)).then(|| plan.clone()));
    Step::End(End::Holds)
}

/// Whether a step or an assumption restricts signs, or states an equation.
fn restricts(translation: &Translation) -> bool {
    let mut stated = translation.requirements.iter().filter(|requirement| requirement.origin != Origin::Chart);
    stated.any(|requirement| requirement.formula.has_order() || !requirement.formula.equations().is_empty())
}
