//! `discover facts`: what holds in the sampled figures and is not known already is put to the prover.
//!
//! The kinds are tried in a fixed order, simple points first, and each proved fact adds to what is known. So a fact is
//! listed only if those before it do not give it at once.

mod angles;
mod known;
mod meetings;
mod scene;
mod segments;
mod stated;

use self::known::Known;
use self::scene::Scene;
use self::stated::original;
use super::search::barren;
use super::{Context, Discovery, Fact, Unanswered};
use crate::figure::solve::Solver;
use crate::geometry::condition::Condition;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::{Place, Problem};
use crate::geometry::step::{
    Centre, CircleId, CircleOp, Curve, Extent, Id, LineId, LineOp, NumberOp, Op, PointId, PointOp, Predicate, Step,
};
use crate::geometry::translate::Translation;
use crate::limit::with_budget;
use crate::prove::{Method, Options, Verdict, decide, holds};

/// Enough that what holds on one branch of a few is seldom taken for a candidate.
const FIGURES: usize = 16;
/// The work, in ticks, for one proof at first, and once all the quick ones are listed.
const BUDGETS: [u64; 2] = [30_000_000, 1_000_000_000];

/// A list with fewer facts than this has room for those that follow at once from the steps.
const SHORT: usize = 12;
/// The weight of such a fact, which puts it last.
const BASIC: usize = 0;

pub(super) fn answer(problem: &Problem, context: Context, out: &mut Discovery) -> Result<(), Unanswered> {
    out.facts = Some(Vec::new());
    let mut problem = problem.clone();
    // An incentre brings its circle into play.
    for (_, node) in problem.clone().nodes() {
        if let (Op::Point(PointOp::Triangle(Centre::Incenter, points)), Some(_)) = (&node.op, &node.name) {
            problem.add(CircleOp::Incircle(*points), Place::default());
        }
    }
    let named = problem.ancestors(problem.nodes().filter(|(_, node)| node.name.is_some()).map(|(id, _)| id));
    let is_incircle =
        |op: &Op| matches!(op, Op::Circle(CircleOp::Incircle(points)) if points.iter().all(|p| named[p.0.index()]));
    let extra: Vec<Id> = problem.nodes().filter(|(_, node)| is_incircle(&node.op)).map(|(id, _)| id).collect();
    let translation = Translation::new(&problem, &[], &extra, &Plan::new(Chart::first_base(&problem)))?;
    (context.progress)("sampling figures");
    let figures = Solver::new(&problem, &translation, context.options.seed).figures(FIGURES);
    let figures = figures.map_err(|origin| barren(&problem, origin, context))?;
    let scene = Scene::new(&problem, &translation, &figures);

    let plain = stated::stated(&problem, &scene);
    let mut known = plain.clone();
    known.close();
    let evident = known.clone();
    let (problem, (scores, deferred, unproved, basics)) = (problem.clone(), Default::default());
    let has_equations = translation.requirements.iter().any(|requirement| !requirement.formula.equations().is_empty());
    let mut list = List {
        problem,
        scene: &scene,
        plain,
        evident,
        known,
        has_equations,
        context,
        out,
        scores,
        deferred,
        unproved,
        basics,
    };
    list.incidences();
    list.segments();
    list.angles();
    list.concurrences();
    list.tangencies();
    for claim in std::mem::take(&mut list.basics) {
        if list.scores.len() < SHORT {
            list.offer(claim, BASIC);
        }
    }
    for (claim, weight) in std::mem::take(&mut list.deferred) {
        if list.attempt(&claim, weight, BUDGETS[1]).is_none() {
            list.unproved.push(list.problem.predicate_text(&claim));
        }
    }
    let List { unproved, out, .. } = list;
    if !unproved.is_empty() {
        out.notes.push(format!(
            "left out, since they hold in {} sampled figures but were not proved: {}",
            figures.len(),
            unproved.len()
        ));
    }
    out.explain(context, "not proved for every figure", || unproved);
    Ok(())
}

/// The list under construction.
struct List<'a> {
    /// With the steps that the facts mention.
    problem: Problem,
    scene: &'a Scene,
    /// What is stated or listed, with what only says the same in other words.
    plain: Known<'a>,
    /// What follows at once from the steps alone.
    evident: Known<'a>,
    /// What follows at once from the steps and the list.
    known: Known<'a>,
    has_equations: bool,
    context: Context<'a>,
    out: &'a mut Discovery,
    /// In step with the facts, descending.
    scores: Vec<usize>,
    deferred: Vec<(Predicate, usize)>,
    unproved: Vec<String>,
    /// Parallels, right angles and ratios that are `evident`, the simplest first.
    basics: Vec<Predicate>,
}

impl List<'_> {
    fn add<S: Step>(&mut self, step: S) -> S::Id {
        self.problem.add(step, Place::default())
    }

    fn points(&self, positions: &[usize]) -> Vec<PointId> {
        positions.iter().map(|&position| self.scene.points[position]).collect()
    }

    fn through(&mut self, [a, b]: [usize; 2]) -> LineId {
        self.add(LineOp::Through(Extent::Line, self.scene.points[a], self.scene.points[b]))
    }

    /// A line of the scene, by two of its points or else by its step.
    fn line(&mut self, line: usize) -> LineId {
        let line = &self.scene.lines[line];
        line.points.first_chunk().map_or_else(|| line.steps[0], |&ends| self.through(ends))
    }

    fn circle(&mut self, points: [usize; 3]) -> CircleId {
        self.add(CircleOp::Circumcircle(points.map(|position| self.scene.points[position])))
    }

    /// Lists the claim if it is proved. `weight` says how surprising its kind is. Returns whether to count on it.
    fn offer(&mut self, claim: Predicate, weight: usize) -> bool {
        self.attempt(&claim, weight, BUDGETS[0]).unwrap_or_else(|| {
            self.deferred.push((claim, weight));
            true
        })
    }

    /// `None` if the budget ran out.
    fn attempt(&mut self, claim: &Predicate, weight: usize, budget: u64) -> Option<bool> {
        let said = self.problem.condition(claim);
        (self.context.progress)(&format!("{} facts so far, proving {}", self.scores.len(), said.text));
        let Some(conditions) = with_budget(budget, || self.prove(claim))? else {
            self.unproved.push(said.text);
            return Some(false);
        };
        let score = if weight == BASIC || self.is_local(claim) { 0 } else { weight + self.depth(claim) };
        let place = self.scores.partition_point(|&other| other >= score);
        self.scores.insert(place, score);
        self.out.facts.get_or_insert_default().insert(place, Fact { text: said.text, words: said.words, conditions });
        Some(true)
    }

    fn prove(&self, claim: &Predicate) -> Option<Vec<Condition>> {
        let (seed, method) = (self.context.options.seed, self.context.options.method);
        let quick = (method != Method::Groebner).then(|| holds(&self.problem, claim, seed)).flatten();
        if quick.is_some() || method != Method::Groebner && !self.has_equations {
            return quick;
        }
        let report = decide(&self.problem, claim, &Options { seed, method, ..Options::default() });
        (report.verdict == Verdict::Proved).then_some(report.conditions)
    }

    /// Whether the claim is about a rigid part that is built on two free points, such as a square on one side.
    fn is_local(&self, claim: &Predicate) -> bool {
        let needed = self.problem.ancestors(claim.operands());
        let is_free = |op: &Op| matches!(op, Op::Point(PointOp::Free | PointOp::On(_)) | Op::Number(NumberOp::Free));
        let free: Vec<Id> = self.problem.nodes().filter(|(_, node)| is_free(&node.op)).map(|(id, _)| id).collect();
        !self.has_equations && free.len() > 2 && free.iter().filter(|id| needed[id.index()]).count() <= 2
    }

    /// How much construction a claim rests on. A point that is only a mean of others counts for little.
    fn depth(&self, claim: &Predicate) -> usize {
        let needed = self.problem.ancestors(claim.operands());
        let cost = |op: &Op| match op {
            Op::Point(PointOp::Free | PointOp::Same(_) | PointOp::Coordinates(..)) => 0,
            Op::Point(
                PointOp::Midpoint(..) | PointOp::Divide(..) | PointOp::ReflectInPoint(..) | PointOp::Translate(_),
            ) => 1,
            Op::Point(_) => 2,
            _ => 0,
        };
        let steps: usize =
            self.problem.nodes().filter(|(id, _)| needed[id.index()]).map(|(_, node)| cost(&node.op)).sum();
        steps.min(8)
    }

    /// Coincidences, collinear and concyclic sets, and points on named curves.
    fn incidences(&mut self) {
        let scene = self.scene;
        for &(point, position) in &scene.positions {
            let first = scene.points[position];
            let assumed = [(point, first), (first, point)].map(|(a, b)| Predicate::EqualPoints(a, b));
            let is_assumed = self.problem.assumptions.iter().any(|statement| assumed.contains(&statement.predicate));
            if point != first && original(&self.problem, point) == point.0 && !is_assumed {
                self.offer(Predicate::EqualPoints(first, point), 16);
            }
        }
        let mut lines: Vec<_> = scene.lines.iter().map(|line| &line.points).collect();
        lines.retain(|points| points.len() > 2 && !self.plain.is_collinear(points));
        for points in lines {
            let weight = if self.is_median(points) || self.evident.is_collinear(points) { 2 } else { 7 + points.len() };
            if self.offer(Predicate::Collinear(self.points(points)), weight) {
                self.plain.line_up(points);
                self.known.line_up(points);
            }
        }
        self.known.close();
        for points in scene.circles.iter().map(|circle| &circle.points).filter(|points| points.len() > 3) {
            let weight = if points.len() < 6 && self.is_on_diameter(points) { 2 } else { 2 * points.len() + 2 };
            if !self.known.is_concyclic(points) && self.offer(Predicate::Concyclic(self.points(points)), weight) {
                self.known.circles.push(points.clone());
            }
        }
        self.known.close();
        let lines = scene.lines.iter().flat_map(|line| line.steps.iter().map(|&id| (Curve::Line(id), &line.points, 2)));
        let circles = scene.circles.iter().flat_map(|c| c.steps.iter().map(|&id| (Curve::Circle(id), &c.points, 3)));
        for (curve, points, enough) in lines.chain(circles) {
            let id = Id::from(curve);
            if self.problem.node(id).name.is_some() && original(&self.problem, id) == id {
                // Once enough points are on it, the set that was listed above says the rest.
                let (on, off): (Vec<usize>, Vec<usize>) =
                    points.iter().partition(|&&p| self.known.incidences.contains(&(id.index(), p)));
                for &point in off.iter().take(usize::saturating_sub(enough, on.len())) {
                    self.offer(Predicate::On(scene.points[point], curve), 8);
                    if let (Curve::Circle(_), Some(&other)) = (curve, on.first()) {
                        self.share_radius(points, [point, other]);
                    }
                }
            }
        }
    }

    /// Records that two points of a circle are equally far from its centre, if that is a named point.
    fn share_radius(&mut self, circle: &[usize], [p, q]: [usize; 2]) {
        let scene = self.scene;
        let Some(places) = scene.circles.iter().find(|c| c.points == circle).map(|c| &c.places) else { return };
        for centre in scene.points_where(|k, at| scene::length(scene::offset(at, places[k].0)) / places[k].1) {
            self.plain.compare([centre, p], [centre, q]);
            self.known.compare([centre, p], [centre, q]);
        }
    }

    /// Whether the points are a centroid, a vertex of its triangle and one more.
    fn is_median(&self, points: &[usize]) -> bool {
        let ids = self.points(points);
        let with_vertex = |&id: &PointId| matches!(self.problem.node(id).op, Op::Point(PointOp::Triangle(Centre::Centroid, vertices)) if vertices.iter().any(|vertex| ids.contains(vertex)));
        ids.len() == 3 && ids.iter().any(with_vertex)
    }

    /// Whether the others are known to see two of the points at a right angle.
    fn is_on_diameter(&self, points: &[usize]) -> bool {
        scene::pairs(points).any(|ends| {
            let mut others = points.iter().filter(|point| !ends.contains(point));
            others.all(|&p| self.known.directions.same(known::segment([p, ends[0]]), known::segment([p, ends[1]])))
        })
    }
}
