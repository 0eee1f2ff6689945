//! What a hypothesis or a goal adds to a scene.

use num_traits::{One, ToPrimitive, Zero};

use super::{Corner, Fact, Ring, Scene, Tone};
use crate::geometry::problem::Place;
use crate::geometry::step::{
    AngleId, AngleOp, CircleOp, Curve, Id, LineId, NumberId, NumberOp, Op, PointId, PointOp, Predicate,
};

impl Scene {
    pub(super) fn statement(&mut self, predicate: &Predicate, tone: Tone) {
        match *predicate {
            Predicate::All(ref parts) => parts.iter().for_each(|part| self.statement(part, tone)),
            Predicate::Not(ref inner) => match **inner {
                Predicate::Collinear(ref points) if points.len() == 3 => {
                    self.triangle([points[0], points[1], points[2]], tone);
                }
                // Marks are checked against the figure, so those of the opposite statement are never drawn.
                _ if tone == Tone::Goal => self.statement(inner, tone),
                _ => {}
            },
            Predicate::Collinear(ref points) => self.collinear(points, tone),
            Predicate::Between([p, a, b]) => self.collinear(&[a, b, p], tone),
            Predicate::Concyclic(ref points) => {
                let circle = CircleOp::Circumcircle([points[0], points[1], points[2]]);
                let circle = self.problem.add(circle, Place::default());
                self.rings.push(Ring { circle, tone, dashed: tone == Tone::Goal, whole: true });
                points.iter().for_each(|&point| self.dot(point, tone));
            }
            Predicate::Concurrent(ref lines) => {
                let vertex = self.crossing([lines[0], lines[1]]).vertex;
                lines.iter().for_each(|&line| self.carry(line, &[vertex], tone));
                self.dot(vertex, tone);
            }
            Predicate::Parallel(k, l) => {
                let lines = self.both([k, l], tone);
                self.facts.push((Fact::Parallel(lines), tone));
            }
            Predicate::Perpendicular(k, l) => {
                let lines = self.both([k, l], tone);
                let corner = self.crossing(lines);
                self.facts.push((Fact::Right(corner), tone));
            }
            Predicate::Touches(curve, circle) => {
                self.ring(circle, tone);
                match curve {
                    Curve::Circle(other) => self.ring(other, tone),
                    Curve::Line(line) => {
                        let contact = self.contact(line, circle);
                        self.carry(line, &[contact], tone);
                    }
                }
            }
            Predicate::Similar(s, t) | Predicate::Congruent(s, t) => {
                for vertices in [s, t] {
                    self.triangle(vertices, tone);
                    self.shade(&vertices, tone);
                }
            }
            Predicate::On(point, curve) => {
                self.dot(point, tone);
                match curve {
                    Curve::Line(line) => self.carry(line, &[point], tone),
                    Curve::Circle(circle) => self.ring(circle, tone),
                }
            }
            Predicate::EqualPoints(a, b) => [a, b].into_iter().for_each(|point| self.same_point(point, tone)),
            Predicate::EqualNumbers(a, b) | Predicate::Less(a, b) => match (self.length_of(a.0), self.length_of(b.0)) {
                (Some(first), Some(second)) => self.equal_lengths([first, second], tone),
                _ => self.numbers([a, b], tone),
            },
            Predicate::EqualAngles(a, b) => self.equal_angles(a, b, tone),
            Predicate::LessAngle(a, b) if tone == Tone::Goal => self.open_angles([a, b], tone),
            Predicate::Convex(ref points) => self.polygon(points, tone),
            Predicate::Acute(vertices) | Predicate::Inside(_, vertices) => self.triangle(vertices, tone),
            Predicate::LessAngle(..) | Predicate::SameSide(..) => {}
        }
    }

    fn both(&mut self, lines: [LineId; 2], tone: Tone) -> [LineId; 2] {
        lines.map(|line| {
            self.carry(line, &[], tone);
            self.canonical(line)
        })
    }

    fn collinear(&mut self, points: &[PointId], tone: Tone) {
        let line = self.join(points[0], points[1]);
        self.carry(line, points, tone);
        points.iter().for_each(|&point| self.dot(point, tone));
    }

    /// One side of `P = Q`. To be the midpoint of a segment is to halve it.
    fn same_point(&mut self, point: PointId, tone: Tone) {
        self.dot(point, tone);
        let node = self.problem.node(point);
        if let (Op::Point(PointOp::Midpoint(a, b)), None) = (node.op.clone(), &node.name) {
            self.equal_lengths([[a, point], [point, b]], tone);
        }
    }

    fn shade(&mut self, points: &[PointId], tone: Tone) {
        if tone == Tone::Goal && !self.shades.iter().any(|known| known == points) {
            self.shades.push(points.to_vec());
        }
    }

    pub(super) fn equal_lengths(&mut self, segments: [[PointId; 2]; 2], tone: Tone) {
        for [a, b] in segments {
            self.segment(a, b, tone);
        }
        self.facts.push((Fact::Lengths(segments), tone));
    }

    /// The steps that a formula is made of, down to what it measures.
    fn terms(&self, roots: [Id; 2]) -> Vec<Id> {
        let (mut terms, mut next) = (roots.to_vec(), 0);
        while let Some(&id) = terms.get(next) {
            next += 1;
            if let op @ (Op::Number(_) | Op::Angle(_)) = &self.problem.node(id).op {
                let fresh: Vec<Id> = op.operands().into_iter().filter(|operand| !terms.contains(operand)).collect();
                terms.extend(fresh);
            }
        }
        terms
    }

    /// Highlights what a formula is sought for.
    pub fn highlight(&mut self, number: NumberId) {
        self.numbers([number; 2], Tone::Goal);
    }

    fn numbers(&mut self, numbers: [NumberId; 2], tone: Tone) {
        if tone == Tone::Goal {
            self.terms(numbers.map(Id::from)).into_iter().for_each(|id| self.measured(id, tone));
        }
    }

    /// Draws what one step measures.
    pub(super) fn measured(&mut self, number: Id, tone: Tone) {
        let Op::Number(op) = self.problem.node(number).op.clone() else { return };
        match op {
            NumberOp::Distance(a, b) => drop(self.segment(a, b, tone)),
            NumberOp::Ratio([a, b, c, d]) => drop([self.segment(a, b, tone), self.segment(c, d, tone)]),
            NumberOp::DistanceToLine(point, line) => {
                let foot = self.point(PointOp::Foot(point, line));
                let drop = self.segment(point, foot, tone);
                self.right_angle(foot, [line, drop], Tone::Given);
            }
            NumberOp::Area(points) | NumberOp::SignedArea(points) => {
                self.polygon(&points, Tone::Given);
                self.shade(&points, tone);
            }
            NumberOp::Radius(circle) => self.ring(circle, tone),
            NumberOp::Sin(angle) | NumberOp::Cos(angle) | NumberOp::Tan(angle) => self.open_angles([angle; 2], tone),
            _ => {}
        }
    }

    /// The corner that an angle measures, if it is not a sum of several.
    fn corner_of(&mut self, angle: AngleId) -> Option<Corner> {
        match self.problem.node(angle).op.clone() {
            Op::Angle(AngleOp::School(points)) => Some(self.corner(points, Tone::Given)),
            Op::Angle(AngleOp::Directed(k, l)) => Some(self.crossing([k, l])),
            Op::Angle(AngleOp::Sum { degrees, terms }) => match &terms[..] {
                [(factor, term)] if degrees.is_zero() && (factor.is_one() || (-factor).is_one()) => {
                    self.corner_of(*term)
                }
                _ => None,
            },
            _ => None,
        }
    }

    pub(super) fn degrees_of(&self, angle: AngleId) -> Option<f64> {
        match &self.problem.node(angle).op {
            Op::Angle(AngleOp::Sum { degrees, terms }) if terms.is_empty() => degrees.to_f64(),
            _ => None,
        }
    }

    fn equal_angles(&mut self, a: AngleId, b: AngleId, tone: Tone) {
        let sides = [(a, b), (b, a)].into_iter().find_map(|(one, other)| Some((self.corner_of(one)?, other)));
        match sides {
            Some((corner, other)) => self.sized_angle(corner, other, tone),
            None => self.open_angles([a, b], tone),
        }
    }

    /// Marks that a corner is as large as `angle`.
    pub(super) fn sized_angle(&mut self, corner: Corner, angle: AngleId, tone: Tone) {
        let fact = match (self.degrees_of(angle), self.corner_of(angle)) {
            (Some(degrees), _) if degrees.rem_euclid(180.0) == 90.0 => Fact::Right(corner),
            (Some(_), _) => Fact::Angle(corner, "°".into()),
            (_, Some(other)) => Fact::Angles([corner, other]),
            _ => {
                self.open_angles([angle; 2], tone);
                Fact::Angle(corner, String::new())
            }
        };
        self.facts.push((fact, tone));
    }

    /// Shows each corner in two sums of angles, with no claim that any two are equal.
    fn open_angles(&mut self, angles: [AngleId; 2], tone: Tone) {
        for id in self.terms(angles.map(Id::from)) {
            if matches!(self.problem.node(id).op, Op::Angle(AngleOp::School(_) | AngleOp::Directed(..))) {
                self.named_angle(AngleId(id), String::new(), tone);
            }
        }
    }

    pub(super) fn named_angle(&mut self, angle: AngleId, name: String, tone: Tone) {
        if let Some(corner) = self.corner_of(angle) {
            self.facts.push((Fact::Angle(corner, name), tone));
        }
    }
}
