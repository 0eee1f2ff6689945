//! The constructions of points.

use super::{Circle, Line, Role, Translated, Translator};
use crate::geometry::circuit::Expr;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{Centre, CircleId, Curve, Extent, LineId, LineOp, Op, PointId, PointOp, Predicate};
use crate::geometry::vector::{Vector, orientation, vector};

/// Where a circle meets a line or another circle: at `middle ± direction · √discriminant / |direction|²`.
pub(super) struct Chord<'c> {
    pub middle: Vector<'c>,
    pub direction: Vector<'c>,
    pub discriminant: Expr<'c>,
    center: Vector<'c>,
}

impl<'c> Chord<'c> {
    pub fn of_line(line: Line<'c>, circle: Circle<'c>) -> Self {
        let discriminant = line.direction.norm() * circle.radius_squared - line.side(circle.center).square();
        Self { middle: line.foot(circle.center), direction: line.direction, discriminant, center: circle.center }
    }

    pub fn of_circles(c: Circle<'c>, d: Circle<'c>) -> Self {
        let axis = d.center - c.center;
        let reach = (axis.norm() + c.radius_squared - d.radius_squared) / 2;
        let discriminant = axis.norm() * c.radius_squared - reach.square();
        Self { middle: c.center + axis * (reach / axis.norm()), direction: axis.perp(), discriminant, center: c.center }
    }

    pub fn other_end(&self, end: Vector<'c>) -> Vector<'c> {
        second_point(self.center, end, self.direction)
    }
}

/// Where the line through `point` in `direction` meets the circle about `center` through `point` again.
pub(super) fn second_point<'c>(center: Vector<'c>, point: Vector<'c>, direction: Vector<'c>) -> Vector<'c> {
    point + direction * ((center - point).dot(direction) * 2 / direction.norm())
}

impl<'c> Translator<'c> {
    pub(super) fn point_step(&mut self, id: PointId, op: &PointOp) -> Translated<Vector<'c>> {
        Ok(match *op {
            PointOp::Free => match self.out.plan.loci.then(|| self.problem.placement(id, self.out.plan.chart.points()))
            {
                Some(Some(placement)) => self.placed_point(id, placement),
                _ => self.free_point(id),
            },
            PointOp::Same(p) => self.point(p),
            PointOp::On(Curve::Line(l)) => {
                let line = self.line(l);
                let t = self.parameter(id, Role::Along(line.extent, line.direction.norm().wire));
                self.beware_straight_angles(l.0);
                self.keep_within(id, l, [t, -t + 1]);
                line.base + line.direction * t
            }
            PointOp::On(Curve::Circle(c)) => {
                let circle = self.circle(c);
                second_point(circle.center, circle.through, self.free_direction(id))
            }
            PointOp::OnEqualAngles([a, b, c]) => {
                let [to_a, to_c] = self.arms([a, b, c]);
                let turn = self.free_direction(id);
                let from_c = Line::new(self.point(c), to_c.turn(turn.conjugate()));
                let (point, determinant) = Line::new(self.point(a), to_a.turn(turn)).meet(from_c);
                self.exclude(Degeneracy::collinear([a, c, id]), &[determinant]);
                point
            }
            PointOp::Coordinates(x, y) => vector(self.number(x).value, self.number(y).value),
            PointOp::Midpoint(a, b) => (self.point(a) + self.point(b)).half(),
            PointOp::Divide(a, b, t) => self.point(a) + (self.point(b) - self.point(a)) * self.number(t).value,
            PointOp::Foot(p, l) => self.line(l).foot(self.point(p)),
            PointOp::Intersect { curves, other_than } => self.intersection(id, curves, other_than),
            PointOp::Second(first) => {
                let curves = self.curves_of(first);
                let sign = -self.branch(first.0);
                let point = self.common_point(curves, sign);
                self.keep_on(id, point, curves);
                point
            }
            PointOp::ReflectInPoint(p, o) => self.point(o) * self.builder.int(2) - self.point(p),
            PointOp::ReflectInLine(p, l) => {
                let (line, point) = (self.line(l), self.point(p));
                point - line.direction.perp() * (line.side(point) * 2 / line.direction.norm())
            }
            PointOp::Rotate(p, o, angle) => self.point(o) + (self.point(p) - self.point(o)).turn(self.unit(angle)?),
            PointOp::Translate([p, a, b]) => self.point(p) + (self.point(b) - self.point(a)),
            PointOp::Invert(p, c) => {
                let (circle, offset) = (self.circle(c), self.off_center(p, c));
                circle.center + offset * (circle.radius_squared / offset.norm())
            }
            PointOp::CenterOf(c) => self.circle(c).center,
            PointOp::Triangle(centre, vertices) => self.centre(centre, vertices),
        })
    }

    pub(super) fn free_point(&mut self, id: PointId) -> Vector<'c> {
        vector(self.parameter(id, Role::Coordinate(0)), self.parameter(id, Role::Coordinate(1)))
    }

    pub(super) fn free_direction(&mut self, id: PointId) -> Vector<'c> {
        let (zero, one) = (self.builder.int(0), self.builder.int(1));
        // A point at its pole keeps its unused parameter, so that the others keep their numbers.
        let cotangent = self.parameter(id, Role::Cotangent);
        if self.out.plan.poles.contains(&id) { vector(one, zero) } else { vector(cotangent, one) }
    }

    /// From the centre to a point that the step needs to be elsewhere.
    pub(super) fn off_center(&mut self, p: PointId, c: CircleId) -> Vector<'c> {
        let offset = self.point(p) - self.circle(c).center;
        self.exclude(Degeneracy::AtCenter(p, c), &[offset.x, offset.y]);
        offset
    }

    pub(super) fn centre(&mut self, centre: Centre, ids: [PointId; 3]) -> Vector<'c> {
        let [a, b, c] = if centre == Centre::Centroid { ids.map(|id| self.point(id)) } else { self.triangle(ids) };
        let (u, v) = (b - a, c - a);
        let one = self.builder.int(1);
        match centre {
            Centre::Centroid => (a + b + c) * (one / 3),
            Centre::Circumcenter => (a + b).half() + u.perp() * (v.dot(c - b) / orientation([a, b, c]) / 2),
            Centre::Orthocenter => a - (c - b).perp() * (u.dot(v) / orientation([a, b, c])),
            Centre::Incenter | Centre::Excenter => {
                let opposite = if centre == Centre::Incenter { (c - b).length() } else { -(c - b).length() };
                a + (u * v.length() + v * u.length()) * (one / (u.length() + v.length() + opposite))
            }
        }
    }

    pub(super) fn curves_of(&self, intersection: PointId) -> [Curve; 2] {
        match self.problem.node(intersection).op {
            Op::Point(PointOp::Intersect { curves, .. }) => curves,
            _ => unreachable!("a second point refers to an intersection"),
        }
    }

    fn intersection(&mut self, id: PointId, curves: [Curve; 2], other_than: Option<PointId>) -> Vector<'c> {
        let known = self.known_point(id, other_than);
        let point = match known.and_then(|known| Some((known, self.chord(curves)?))) {
            Some((known, chord)) => {
                let end = self.point(known);
                for curve in curves {
                    let lemma = self.incidence(end, curve).wire;
                    self.out.lemmas.push((id, lemma));
                }
                let point = chord.other_end(end);
                if other_than != Some(known) {
                    let gap = (chord.center - end).dot(chord.direction);
                    self.beware(Degeneracy::coincide(known, id), &[gap]);
                }
                point
            }
            None if matches!(curves, [Curve::Line(_), Curve::Line(_)]) => {
                self.common_point(curves, self.builder.int(1))
            }
            None => {
                let sign = self.branch(id.0);
                self.common_point(curves, sign)
            }
        };
        self.keep_on(id, point, curves);
        self.keep_off(id, point, other_than);
        point
    }

    /// The plan's known point for a step, if leaving out the branch through it leaves out only degenerate figures.
    pub(super) fn known_point(&self, id: PointId, other_than: Option<PointId>) -> Option<PointId> {
        let &(_, known) = self.out.plan.known.iter().find(|&&(step, known)| step == id && known < id)?;
        let named = |point: PointId| self.problem.points().any(|(other, _)| other == point);
        let allowed = other_than == Some(known) || named(id) && named(known) && !self.problem.has_second(id);
        allowed.then_some(known)
    }

    /// The chord of two curves, unless both are lines.
    pub(super) fn chord(&mut self, curves: [Curve; 2]) -> Option<Chord<'c>> {
        match curves {
            [Curve::Line(_), Curve::Line(_)] => None,
            [Curve::Line(l), Curve::Circle(c)] | [Curve::Circle(c), Curve::Line(l)] => {
                Some(Chord::of_line(self.line(l), self.circle(c)))
            }
            [Curve::Circle(c), Curve::Circle(d)] => {
                self.axis(c, d);
                Some(Chord::of_circles(self.circle(c), self.circle(d)))
            }
        }
    }

    fn common_point(&mut self, curves: [Curve; 2], sign: Expr<'c>) -> Vector<'c> {
        match (curves, self.chord(curves)) {
            ([other, Curve::Circle(c)] | [Curve::Circle(c), other], Some(chord)) => {
                let root = self.root(chord.discriminant, Degeneracy::Holds(Predicate::Touches(other, c)));
                chord.middle + chord.direction * (sign * root / chord.direction.norm())
            }
            ([Curve::Line(k), Curve::Line(l)], _) => self.crossing(k, l),
            _ => unreachable!("a circle has a chord with any curve"),
        }
    }

    pub(super) fn crossing(&mut self, k: LineId, l: LineId) -> Vector<'c> {
        let (point, determinant) = self.line(k).meet(self.line(l));
        self.exclude(Degeneracy::Holds(Predicate::Parallel(k, l)), &[determinant]);
        point
    }

    /// Zero exactly on the circle, or on the whole line.
    pub(super) fn incidence(&self, point: Vector<'c>, curve: Curve) -> Expr<'c> {
        match curve {
            Curve::Line(l) => self.line(l).side(point),
            Curve::Circle(c) => self.circle(c).power(point),
        }
    }

    /// How far a point of the line is past its start, and short of its end, each times a positive number.
    pub(super) fn margins(&self, point: Vector<'c>, l: LineId) -> [Expr<'c>; 2] {
        let line = self.line(l);
        let past = (point - line.base).dot(line.direction);
        [past, line.direction.norm() - past]
    }

    /// The end points of a ray or segment.
    pub(super) fn end_points(&self, l: LineId) -> Vec<PointId> {
        match self.problem.node(l).op {
            Op::Line(LineOp::Same(other)) => self.end_points(other),
            Op::Line(LineOp::Through(Extent::Ray, a, _)) => vec![a],
            Op::Line(LineOp::Through(Extent::Segment, a, b)) => vec![a, b],
            _ => Vec::new(),
        }
    }

    fn keep_within(&mut self, id: PointId, l: LineId, margins: [Expr<'c>; 2]) {
        for (end, margin) in self.end_points(l).into_iter().zip(margins) {
            self.require(Draft::non_negative(margin));
            self.beware(Degeneracy::coincide(end, id), &[margin]);
        }
    }

    /// Keeps a point within those of the curves that are rays or segments.
    pub(super) fn keep_on(&mut self, id: PointId, point: Vector<'c>, curves: impl IntoIterator<Item = Curve>) {
        for curve in curves {
            match curve {
                Curve::Line(l) if self.line(l).extent != Extent::Line => {
                    self.keep_within(id, l, self.margins(point, l))
                }
                _ => {}
            }
        }
    }

    pub(super) fn keep_off(&mut self, id: PointId, point: Vector<'c>, other_than: Option<PointId>) {
        if let Some(other) = other_than {
            let gap = point - self.point(other);
            self.exclude(Degeneracy::coincide(other, id), &[gap.x, gap.y]);
        }
    }
}
