//! What a drawing shows, before any figure is chosen: strokes, circles, dots and the facts to mark.
//!
//! Everything refers to steps. What a drawing needs beyond the problem, such as the foot that carries a right angle,
//! is added as an unnamed step, so the one translation computes it too.

mod statements;
mod steps;

use crate::geometry::problem::{Node, Place, Problem};
use crate::geometry::step::{CircleId, CircleOp, Curve, Extent, Id, LineId, LineOp, Op, PointId, PointOp, Predicate};
use crate::limit::tick;

/// How loudly something is drawn. Later tones are painted over earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(super) enum Tone {
    /// A member of an envelope's family.
    Member,
    /// A line that only explains a construction.
    Aid,
    Given,
    /// A locus or an envelope.
    Trace,
    Goal,
}

/// The shortest part of a line that carries these points.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Stroke {
    pub line: LineId,
    pub points: Vec<PointId>,
    pub tone: Tone,
    /// How many pixels it runs on, against the line's direction and with it.
    pub overhang: [f64; 2],
}

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(super) struct Ring {
    pub circle: CircleId,
    pub tone: Tone,
    pub dashed: bool,
    /// Whether the view should hold all of it.
    pub whole: bool,
}

/// An angle between two lines, each with the point that its arm should run to, if the problem names one.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub vertex: PointId,
    pub arms: [(LineId, Option<PointId>); 2],
    /// Whether it counts modulo 180, so that an arm may as well run the other way.
    pub directed: bool,
}

/// Something to mark, if it is true of the figure.
#[derive(Clone, Debug)]
pub(super) enum Fact {
    Right(Corner),
    Lengths([[PointId; 2]; 2]),
    /// The halves of a segment, which are marked only while marks are few.
    Halves([[PointId; 2]; 2]),
    Angles([Corner; 2]),
    /// An angle with its name or its size, or with neither.
    Angle(Corner, String),
    Parallel([LineId; 2]),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scene {
    /// The problem, with the added steps.
    pub problem: Problem,
    /// How many of its steps are the user's.
    pub own_steps: usize,
    pub dots: Vec<(PointId, Tone)>,
    pub strokes: Vec<Stroke>,
    pub rings: Vec<Ring>,
    /// Polygons that a goal speaks of.
    pub shades: Vec<Vec<PointId>>,
    pub facts: Vec<(Fact, Tone)>,
    /// Named lengths.
    pub lengths: Vec<([PointId; 2], String)>,
    /// The triangles that should look like triangles, the declared ones first.
    pub triangles: Vec<[PointId; 3]>,
    /// The longest run of four or more points, named in alphabetical order, whose polygon is drawn.
    pub outline: Vec<PointId>,
}

/// The overhang of a line that is drawn from edge to edge.
pub(super) const ENDLESS: f64 = 1e4;

impl Scene {
    /// The scene of the named steps and the assumptions, with `goals` and the `traced` step highlighted.
    pub fn new(problem: &Problem, goals: &[&Predicate], traced: Option<Id>) -> Self {
        let mut scene = Self { problem: problem.clone(), own_steps: problem.nodes().len(), ..Self::default() };
        let assumed = || problem.assumptions.iter().map(|statement| &statement.predicate);
        let named = problem.nodes().filter(|(_, node)| node.name.is_some()).map(|(id, _)| id);
        let stated = assumed().chain(goals.iter().copied()).flat_map(Predicate::operands);
        let used = problem.ancestors(named.chain(stated).chain(traced));
        assumed().for_each(|predicate| scene.statement(predicate, Tone::Given));
        for (id, node) in problem.nodes().filter(|(id, _)| used[id.index()]) {
            tick(scene.problem.nodes().len());
            scene.step(id, node);
        }
        goals.iter().for_each(|goal| scene.statement(goal, Tone::Goal));
        match traced.map(|id| (id, &problem.node(id).op)) {
            Some((id, Op::Point(_))) => scene.dot(PointId(id), Tone::Goal),
            Some((id, Op::Line(_))) => {
                let (line, points) = (scene.canonical(LineId(id)), scene.anchors(LineId(id)));
                scene.strokes.push(Stroke { line, points, tone: Tone::Goal, overhang: [ENDLESS; 2] });
            }
            Some((id, _)) => scene.ring(CircleId(id), Tone::Goal),
            None => {}
        }
        scene.outline = scene.longest_polygon();
        scene
    }

    fn longest_polygon(&self) -> Vec<PointId> {
        let points: Vec<PointId> = self.problem.points().map(|(point, _)| point).take(16).collect();
        let carries = |stroke: &Stroke, pair: [PointId; 2]| pair.iter().all(|point| stroke.points.contains(point));
        let sides = |run: &[PointId]| {
            let side = |i: usize| self.strokes.iter().position(|s| carries(s, [run[i], run[(i + 1) % run.len()]]));
            (0..run.len()).map(side).collect::<Option<std::collections::BTreeSet<_>>>()
        };
        // The P of a triangle ABC, or its orthocentre, is no fourth vertex, although it is joined to A and C.
        let code = |point: PointId| self.problem.text(point).chars().map(u32::from).sum::<u32>();
        let is_vertex = |&point: &PointId| {
            !matches!(
                self.problem.node(point).op,
                Op::Point(PointOp::Triangle(..) | PointOp::Foot(..) | PointOp::Midpoint(..))
            )
        };
        let is_polygon = |run: &&[PointId]| {
            let lettered = run.windows(2).all(|pair| code(pair[0]) + 1 == code(pair[1]));
            lettered && run.iter().all(is_vertex) && sides(run).is_some_and(|sides| sides.len() == run.len())
        };
        (4..=8).rev().find_map(|length| points.windows(length).find(is_polygon)).unwrap_or_default().to_vec()
    }

    /// The steps that the scene refers to.
    pub fn steps(&self) -> Vec<Id> {
        let dots = self.dots.iter().map(|(point, _)| point.0);
        let carried = self.strokes.iter().flat_map(|stroke| &stroke.points).map(|point| point.0);
        let lines = self.strokes.iter().map(|stroke| stroke.line.0);
        let added = (self.own_steps..self.problem.nodes().len()).map(Id::new);
        dots.chain(carried).chain(lines).chain(self.rings.iter().map(|ring| ring.circle.0)).chain(added).collect()
    }

    fn point(&mut self, op: PointOp) -> PointId {
        self.problem.add(op, Place::default())
    }

    fn join(&mut self, a: PointId, b: PointId) -> LineId {
        self.problem.add(LineOp::Through(Extent::Line, a.min(b), a.max(b)), Place::default())
    }

    fn line_op(&self, line: LineId) -> LineOp {
        match &self.problem.node(line).op {
            Op::Line(LineOp::Same(other)) => self.line_op(*other),
            Op::Line(op) => op.clone(),
            _ => unreachable!("a line's step makes a line"),
        }
    }

    fn circle_op(&self, circle: CircleId) -> CircleOp {
        match &self.problem.node(circle).op {
            Op::Circle(CircleOp::Same(other)) => self.circle_op(*other),
            Op::Circle(op) => op.clone(),
            _ => unreachable!("a circle's step makes a circle"),
        }
    }

    /// One step for all the ways to write the line through two points.
    fn canonical(&mut self, line: LineId) -> LineId {
        match self.line_op(line) {
            LineOp::Through(_, a, b) if !self.only_directs(b) => self.join(a, b),
            _ => line,
        }
    }

    /// Whether the point only gives a line its direction, as in `line(O, rotate(P, O, 30))`.
    fn only_directs(&self, point: PointId) -> bool {
        let node = self.problem.node(point);
        let Op::Point(PointOp::Translate([start, ..]) | PointOp::Rotate(_, start, _)) = node.op else { return false };
        let is_arrow = |op: &Op| matches!(*op, Op::Line(LineOp::Through(_, a, b)) if (a, b) == (start, point));
        let mut users = self.users(point.0).peekable();
        node.name.is_none() && users.peek().is_some() && users.all(|(_, user)| is_arrow(&user.op))
    }

    /// The user's steps that refer to this one.
    fn users(&self, id: Id) -> impl Iterator<Item = (Id, &Node)> {
        self.problem.nodes().take(self.own_steps).filter(move |(_, node)| node.op.operands().contains(&id))
    }

    fn center(&mut self, circle: CircleId) -> PointId {
        match self.circle_op(circle) {
            CircleOp::Through(center, _) | CircleOp::Radius(center, _) => center,
            _ => self.point(PointOp::CenterOf(circle)),
        }
    }

    fn contact(&mut self, line: LineId, circle: CircleId) -> PointId {
        let center = self.center(circle);
        self.point(PointOp::Foot(center, line))
    }

    /// The points of a line that show how it was made.
    fn anchors(&mut self, line: LineId) -> Vec<PointId> {
        let op = match self.line_op(line) {
            LineOp::Second(first) => self.line_op(first),
            op => op,
        };
        match op {
            LineOp::Through(_, a, b) if self.only_directs(b) => vec![a],
            LineOp::Through(_, a, b) => vec![a, b],
            LineOp::Parallel(p, _) | LineOp::Perpendicular(p, _) | LineOp::AtAngle(p, ..) | LineOp::TangentAt(p, _) => {
                vec![p]
            }
            LineOp::PerpendicularBisector(a, b) => vec![self.point(PointOp::Midpoint(a, b))],
            LineOp::Bisector([_, b, _]) | LineOp::ExternalBisector([_, b, _]) | LineOp::Trisector([_, b, _]) => vec![b],
            LineOp::TangentFrom(p, c) => vec![p, self.contact(line, c)],
            LineOp::OuterTangent(c, d) => vec![self.contact(line, c), self.contact(line, d)],
            LineOp::RadicalAxis(c, _) => vec![self.contact(line, c)],
            LineOp::Same(_) | LineOp::Second(_) => Vec::new(),
        }
    }

    fn dot(&mut self, point: PointId, tone: Tone) {
        match self.dots.iter_mut().find(|(known, _)| *known == point) {
            Some((_, known)) => *known = tone.max(*known),
            None => self.dots.push((point, tone)),
        }
    }

    /// Draws a line far enough to carry its anchors and these points.
    fn carry(&mut self, line: LineId, points: &[PointId], tone: Tone) {
        let (anchors, line) = (self.anchors(line), self.canonical(line));
        let index = self.strokes.iter().position(|stroke| stroke.line == line && stroke.tone == tone);
        let index = index.unwrap_or_else(|| {
            let earlier = self.strokes.iter().find(|stroke| stroke.line == line);
            let overhang = earlier.map_or([0.0; 2], |stroke| stroke.overhang);
            self.strokes.push(Stroke { line, points: Vec::new(), tone, overhang });
            self.strokes.len() - 1
        });
        let carried = &mut self.strokes[index].points;
        for point in anchors.iter().chain(points) {
            if !carried.contains(point) {
                carried.push(*point);
            }
        }
    }

    fn segment(&mut self, a: PointId, b: PointId, tone: Tone) -> LineId {
        let line = self.join(a, b);
        self.carry(line, &[], tone);
        line
    }

    fn polygon(&mut self, points: &[PointId], tone: Tone) {
        for (&a, &b) in points.iter().zip(points.iter().cycle().skip(1)) {
            self.segment(a, b, tone);
        }
    }

    fn triangle(&mut self, points: [PointId; 3], tone: Tone) {
        self.polygon(&points, tone);
        if !self.has_triangle(points) {
            self.triangles.push(points);
        }
    }

    fn has_triangle(&self, points: [PointId; 3]) -> bool {
        self.triangles.iter().any(|known| points.iter().all(|point| known.contains(point)))
    }

    fn ring(&mut self, circle: CircleId, tone: Tone) {
        self.rings.push(Ring { circle, tone, dashed: false, whole: true });
    }

    /// The school angle at the middle point, with its arms drawn.
    fn corner(&mut self, [a, vertex, b]: [PointId; 3], tone: Tone) -> Corner {
        let arms = [a, b].map(|end| (self.segment(vertex, end, tone), Some(end)));
        Corner { vertex, arms, directed: false }
    }

    /// The angle between two lines, which are drawn on until they meet.
    fn crossing(&mut self, lines: [LineId; 2]) -> Corner {
        let anchors = lines.map(|line| self.anchors(line));
        let shared = anchors[0].iter().find(|point| anchors[1].contains(point)).copied();
        let vertex = shared
            .unwrap_or_else(|| self.point(PointOp::Intersect { curves: lines.map(Curve::Line), other_than: None }));
        let arms = [0, 1].map(|side| {
            self.carry(lines[side], &[vertex], Tone::Aid);
            (self.canonical(lines[side]), anchors[side].iter().find(|&&point| point != vertex).copied())
        });
        Corner { vertex, arms, directed: true }
    }

    fn right_angle(&mut self, vertex: PointId, lines: [LineId; 2], tone: Tone) {
        let arms = lines.map(|line| {
            self.carry(line, &[vertex], Tone::Aid);
            (self.canonical(line), None)
        });
        self.facts.push((Fact::Right(Corner { vertex, arms, directed: true }), tone));
    }
}
