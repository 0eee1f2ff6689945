//! What the steps and the assumptions state outright.

use rustc_hash::FxHashMap;

use super::known::{Known, segment};
use super::scene::{Scene, TOLERANCE, length, offset, pairs};
use crate::geometry::problem::{Node, Problem};
use crate::geometry::step::{
    AngleId, AngleOp, Centre, CircleId, CircleOp, Curve, Id, LineId, LineOp, NumberId, NumberOp, Op, PointId, PointOp,
    Predicate,
};

pub(super) fn stated<'a>(problem: &'a Problem, scene: &'a Scene) -> Known<'a> {
    let mut reader =
        Reader { problem, scene, known: Known::new(scene, problem.nodes().len()), images: FxHashMap::default() };
    for (id, node) in problem.nodes() {
        if let Op::Point(op) = &node.op {
            reader.point(PointId(id), op);
        }
    }
    problem.assumptions.iter().for_each(|statement| _ = reader.predicate(&statement.predicate));
    for (id, node) in problem.nodes() {
        match &node.op {
            Op::Line(op) => _ = reader.line(id, op),
            Op::Circle(op) => _ = reader.circle(id, op),
            _ => {}
        }
    }
    reader.motions();
    reader.inradii();
    reader.known.add_centred_circles();
    reader.known.reword();
    reader.known
}

/// The step that a chain of other names starts from.
pub(super) fn original(problem: &Problem, id: impl Into<Id>) -> Id {
    let id = id.into();
    match problem.node(id).op {
        Op::Point(PointOp::Same(PointId(other)))
        | Op::Line(LineOp::Same(LineId(other)))
        | Op::Circle(CircleOp::Same(CircleId(other)))
        | Op::Number(NumberOp::Same(NumberId(other))) => original(problem, other),
        _ => id,
    }
}

/// Each method gives up, with `None`, at a point that has no name.
struct Reader<'a> {
    problem: &'a Problem,
    scene: &'a Scene,
    known: Known<'a>,
    /// For the operands of each reflection, rotation and translation, the points and their images.
    images: FxHashMap<Vec<Id>, Vec<[usize; 2]>>,
}

impl Reader<'_> {
    fn at<const N: usize>(&self, points: [PointId; N]) -> Option<[usize; N]> {
        points.iter().map(|&point| self.scene.position(point)).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    fn put(&mut self, point: PointId, curve: impl Into<Id>) {
        let curve = original(self.problem, curve).index();
        self.known.incidences.extend(self.scene.position(point).map(|point| (curve, point)));
    }

    fn points_on(&self, curve: impl Into<Id>) -> Vec<usize> {
        let curve = original(self.problem, curve).index();
        self.known.incidences.iter().filter(|(other, _)| *other == curve).map(|&(_, point)| point).collect()
    }

    fn direction(&self, line: impl Into<Id>) -> usize {
        self.known.step(original(self.problem, line).index())
    }

    /// The segment is parallel or perpendicular to the line.
    fn direct(&mut self, line: impl Into<Id>, ends: [usize; 2]) {
        if ends[0] != ends[1] {
            self.known.directions.merge(self.direction(line), segment(ends));
        }
    }

    fn join(&self, [a, b]: [usize; 2]) -> Option<usize> {
        (a != b).then(|| self.scene.join(a, b))
    }

    /// The line halves the angle between two segments.
    fn halve(&mut self, line: usize, first: [usize; 2], second: [usize; 2]) -> Option<()> {
        self.known.angles.push([self.join(first)?, line, line, self.join(second)?]);
        Some(())
    }

    /// The named point at the centre of a circle.
    fn centre(&self, circle: CircleId) -> Option<usize> {
        let places = &self.scene.circles.iter().find(|known| known.steps.contains(&circle))?.places;
        self.scene.points_where(|k, at| length(offset(at, places[k].0)) / places[k].1).pop()
    }

    fn point(&mut self, id: PointId, op: &PointOp) -> Option<()> {
        let [x] = self.at([id])?;
        match *op {
            PointOp::On(curve) => self.put(id, curve),
            PointOp::Intersect { curves, .. } => curves.into_iter().for_each(|curve| self.put(id, curve)),
            PointOp::Second(first) => {
                return self.problem.node(first).op.operands().iter().take(2).map(|&c| self.put(id, c)).last();
            }
            PointOp::Midpoint(a, b) | PointOp::Divide(a, b, _) | PointOp::ReflectInPoint(a, b) => {
                let [a, b] = self.at([a, b])?;
                self.known.line_up(&[a, b, x]);
                if is_proportional(self.scene, [a, b], [a, x]) {
                    self.known.compare([a, b], [a, x]);
                }
            }
            PointOp::Foot(p, l) => {
                self.put(id, l);
                self.direct(l, self.at([p, id])?);
            }
            PointOp::ReflectInLine(p, l) => self.direct(l, self.at([p, id])?),
            PointOp::Invert(p, c) => self.known.line_up(&[self.centre(c)?, self.scene.position(p)?, x]),
            PointOp::Triangle(centre, vertices) => {
                let [a, b, c] = self.at(vertices)?;
                for [a, b, c] in [[a, b, c], [b, c, a], [c, a, b]] {
                    match centre {
                        Centre::Circumcenter => self.known.compare([x, a], [x, b]),
                        Centre::Orthocenter => self.known.align([x, a], [b, c]),
                        Centre::Incenter | Centre::Excenter => self.halve(self.join([a, x])?, [a, b], [a, c])?,
                        Centre::Centroid => {}
                    }
                }
            }
            _ => {}
        }
        if let PointOp::ReflectInLine(p, _)
        | PointOp::ReflectInPoint(p, _)
        | PointOp::Rotate(p, ..)
        | PointOp::Translate([p, ..]) = *op
        {
            let pair = self.at([p, id])?;
            self.images.entry(self.problem.node(id).op.operands().split_off(1)).or_default().push(pair);
        }
        Some(())
    }

    /// A motion keeps lengths. A translation or half turn keeps directions too, and a mirror halves their angles.
    fn motions(&mut self) {
        let mut motions: Vec<_> = std::mem::take(&mut self.images).into_iter().collect();
        motions.sort();
        for (operands, mut images) in motions {
            let position = |k: usize| self.scene.position(PointId(*operands.get(k)?));
            let mirror = self.scene.line_of(LineId(operands[0]));
            match (position(0), position(1)) {
                (Some(a), Some(b)) => images.push([a, b]),
                (Some(centre), None) => images.push([centre; 2]),
                _ => images.extend(self.points_on(operands[0]).into_iter().map(|point| [point; 2])),
            }
            if operands.len() == 1 {
                images.extend(images.clone().into_iter().map(|[p, image]| [image, p]));
            }
            let is_shift = position(0).is_some() && position(1).is_some();
            for [[p, x], [q, y]] in pairs(&images) {
                self.known.compare([p, q], [x, y]);
                if let Some(mirror) = mirror {
                    self.halve(mirror, [p, q], [x, y]);
                } else if self.is_square(self.join([p, q]).zip(self.join([x, y]))) {
                    self.known.align([p, q], [x, y]);
                }
                if is_shift {
                    self.known.align([p, x], [q, y]);
                    self.known.compare([p, x], [q, y]);
                }
            }
        }
    }

    /// The feet of an incentre or an excentre on the sides are equally far from it.
    fn inradii(&mut self) {
        let radius = |(id, node): (Id, &Node)| {
            let Op::Point(PointOp::Foot(centre, line)) = node.op else { return None };
            let Op::Point(PointOp::Triangle(Centre::Incenter | Centre::Excenter, vertices)) =
                self.problem.node(centre).op
            else {
                return None;
            };
            let on = self.points_on(line);
            let is_side = self.at(vertices)?.iter().filter(|vertex| on.contains(vertex)).count() == 2;
            self.at([centre, PointId(id)]).filter(|_| is_side)
        };
        let radii: Vec<[usize; 2]> = self.problem.nodes().filter_map(radius).collect();
        pairs(&radii).filter(|[a, b]| a[0] == b[0]).for_each(|[a, b]| self.known.compare(a, b));
    }

    /// Whether two lines are parallel or perpendicular.
    fn is_square(&self, lines: Option<(usize, usize)>) -> bool {
        lines.is_some_and(|(k, l)| {
            let mut places = self.scene.lines[k].places.iter().zip(&self.scene.lines[l].places);
            places.all(|(a, b)| (2.0 * (a.1 - b.1)).sin().abs() < TOLERANCE)
        })
    }

    fn line(&mut self, id: Id, op: &LineOp) -> Option<()> {
        let op = match (op, op_of(self.problem, op)) {
            (LineOp::Second(_), Some(first)) => first,
            _ => op,
        };
        match *op {
            LineOp::Through(_, a, b) => [a, b].into_iter().for_each(|end| self.put(end, id)),
            LineOp::Parallel(p, _) | LineOp::Perpendicular(p, _) | LineOp::AtAngle(p, ..) => self.put(p, id),
            LineOp::TangentAt(p, _) | LineOp::TangentFrom(p, _) => self.put(p, id),
            LineOp::Bisector([_, p, _]) | LineOp::ExternalBisector([_, p, _]) | LineOp::Trisector([_, p, _]) => {
                self.put(p, id)
            }
            _ => {}
        }
        let points = self.points_on(id);
        pairs(&points).for_each(|pair| self.direct(id, pair));
        let mut touch = |c: CircleId| self.known.contacts.push([id.index(), original(self.problem, c).index()]);
        match *op {
            LineOp::Parallel(_, l) | LineOp::Perpendicular(_, l) => {
                self.known.directions.merge(self.direction(id), self.direction(l))
            }
            LineOp::PerpendicularBisector(a, b) => {
                let [a, b] = self.at([a, b])?;
                self.direct(id, [a, b]);
                points.iter().for_each(|&p| self.known.compare([p, a], [p, b]));
            }
            LineOp::Bisector(points) | LineOp::ExternalBisector(points) => {
                let [a, b, c] = self.at(points)?;
                self.halve(self.scene.line_of(LineId(id))?, [b, a], [b, c])?;
            }
            LineOp::Trisector([a, b, c]) => {
                let twin = Op::Line(LineOp::Trisector([c, b, a]));
                let twin = self.problem.nodes().find(|(_, node)| node.op == twin)?.0;
                let [near, far] = [id, twin].map(|line| self.scene.line_of(LineId(line)));
                self.known.angles.push([self.join(self.at([b, a])?)?, near?, near?, far?]);
            }
            LineOp::TangentAt(p, c) => {
                touch(c);
                self.put(p, c);
                self.direct(id, [self.centre(c)?, self.scene.position(p)?]);
            }
            LineOp::TangentFrom(_, c) => touch(c),
            LineOp::OuterTangent(c, d) => [c, d].into_iter().for_each(touch),
            LineOp::RadicalAxis(c, d) => self.direct(id, [self.centre(c)?, self.centre(d)?]),
            _ => {}
        }
        Some(())
    }

    fn circle(&mut self, id: Id, op: &CircleOp) -> Option<()> {
        match *op {
            CircleOp::Through(_, a) => self.put(a, id),
            CircleOp::Diameter(a, b) | CircleOp::OfAngle(a, b, _) => [a, b].into_iter().for_each(|p| self.put(p, id)),
            CircleOp::Circumcircle(points) => points.into_iter().for_each(|p| self.put(p, id)),
            CircleOp::InAngle(_, c) => self.known.contacts.push([id.index(), original(self.problem, c).index()]),
            _ => {}
        }
        let points = self.points_on(id);
        self.known.circles.push(points.clone());
        match *op {
            CircleOp::Diameter(a, b) => {
                let [a, b] = self.at([a, b])?;
                points.iter().for_each(|&p| self.known.align([p, a], [p, b]));
            }
            CircleOp::Radius(o, r) => {
                let (o, radius) = (self.scene.position(o)?, self.length(r));
                points.iter().zip(radius.iter().cycle()).for_each(|(&p, &radius)| self.known.compare([o, p], radius));
            }
            _ => {}
        }
        let is_centre =
            |&(point, _): &(PointId, usize)| self.problem.node(point).op == PointOp::CenterOf(CircleId(id)).into();
        let o = match *op {
            CircleOp::Through(o, _) | CircleOp::Radius(o, _) => self.scene.position(o)?,
            _ => self.scene.positions.iter().copied().find(is_centre)?.1,
        };
        pairs(&points).for_each(|[p, q]| self.known.compare([o, p], [o, q]));
        Some(())
    }

    /// The segment of whose length the number is a multiple or a power.
    fn length(&self, number: NumberId) -> Option<[usize; 2]> {
        let is_constant = |id: NumberId| matches!(self.problem.node(id).op, Op::Number(NumberOp::Constant(_)));
        let Op::Number(op) = &self.problem.node(number).op else { return None };
        match *op {
            NumberOp::Distance(a, b) => self.at([a, b]),
            NumberOp::Same(a) | NumberOp::Pow(a, _) => self.length(a),
            NumberOp::Mul(a, b) | NumberOp::Div(a, b) if is_constant(b) => self.length(a),
            NumberOp::Mul(a, b) if is_constant(a) => self.length(b),
            _ => None,
        }
    }

    fn arms(&self, angle: AngleId) -> Option<[usize; 2]> {
        match self.problem.node(angle).op {
            Op::Angle(AngleOp::School([a, b, c])) => Some([self.join(self.at([b, a])?)?, self.join(self.at([b, c])?)?]),
            Op::Angle(AngleOp::Directed(k, l)) => Some([self.scene.line_of(k)?, self.scene.line_of(l)?]),
            _ => None,
        }
    }

    fn predicate(&mut self, predicate: &Predicate) -> Option<()> {
        let positions = |points: &[PointId]| points.iter().filter_map(|&p| self.scene.position(p)).collect::<Vec<_>>();
        match *predicate {
            Predicate::All(ref parts) => parts.iter().for_each(|part| _ = self.predicate(part)),
            Predicate::Collinear(ref points) => self.known.line_up(&positions(points)),
            Predicate::Between(points) => self.known.line_up(&positions(&points)),
            Predicate::Concyclic(ref points) => self.known.circles.push(positions(points)),
            Predicate::On(point, curve) => self.put(point, curve),
            Predicate::Parallel(k, l) | Predicate::Perpendicular(k, l) => {
                self.known.directions.merge(self.direction(k), self.direction(l));
            }
            Predicate::Touches(curve, c) => {
                self.known.contacts.push([curve, Curve::Circle(c)].map(|id| original(self.problem, id).index()));
            }
            Predicate::EqualNumbers(a, b) => {
                let (a, b) = (self.length(a)?, self.length(b)?);
                is_proportional(self.scene, a, b).then(|| self.known.compare(a, b))?;
            }
            Predicate::Congruent(s, t) => {
                let (s, t) = (self.at(s)?, self.at(t)?);
                pairs(&[0, 1, 2]).for_each(|[i, j]| self.known.compare([s[i], s[j]], [t[i], t[j]]));
            }
            Predicate::EqualAngles(first, second) => match (self.arms(first), self.arms(second)) {
                (Some([a, b]), Some([c, d])) => self.known.angles.extend([[a, b, c, d], [a, b, d, c]]),
                (Some([k, l]), None) | (None, Some([k, l])) if self.is_square(Some((k, l))) => {
                    let [k, l] = [k, l].map(|line| self.scene.lines[line].points.first_chunk().copied());
                    self.known.align(k?, l?);
                }
                _ => {}
            },
            _ => {}
        }
        Some(())
    }
}

/// The step of the first line of a pair.
fn op_of<'p>(problem: &'p Problem, second: &LineOp) -> Option<&'p LineOp> {
    let LineOp::Second(first) = *second else { return None };
    if let Op::Line(op) = &problem.node(first).op { Some(op) } else { None }
}

fn is_proportional(scene: &Scene, first: [usize; 2], second: [usize; 2]) -> bool {
    let ratios: Vec<f64> = scene.log_lengths(first).iter().zip(scene.log_lengths(second)).map(|(a, b)| a - b).collect();
    ratios.iter().all(|ratio| (ratio - ratios[0]).abs() < TOLERANCE)
}
