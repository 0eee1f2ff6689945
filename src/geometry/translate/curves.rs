//! The constructions of lines and circles.

use rustc_hash::FxHashSet;

use super::points::Chord;
use super::{Circle, Line, Translated, Translator};
use crate::geometry::circuit::Expr;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{AngleOp, Centre, CircleId, CircleOp, Curve, Id, LineOp, Op, PointId, Predicate};
use crate::geometry::vector::{Vector, orientation, vector};

impl<'c> Translator<'c> {
    pub(super) fn line_step(&mut self, id: Id, op: &LineOp) -> Translated<Line<'c>> {
        Ok(match *op {
            LineOp::Same(l) => self.line(l),
            LineOp::Through(extent, a, b) => Line { base: self.point(a), direction: self.apart(a, b), extent },
            LineOp::Parallel(p, l) => Line::new(self.point(p), self.line(l).direction),
            LineOp::Perpendicular(p, l) => Line::new(self.point(p), self.line(l).direction.perp()),
            LineOp::AtAngle(p, l, angle) => Line::new(self.point(p), self.line(l).direction.turn(self.slope(angle)?)),
            LineOp::PerpendicularBisector(a, b) => {
                Line::new((self.point(a) + self.point(b)).half(), self.apart(a, b).perp())
            }
            LineOp::Bisector(points) => self.bisector(points),
            LineOp::ExternalBisector(points) => {
                let internal = self.bisector(points);
                Line::new(internal.base, internal.direction.perp())
            }
            LineOp::Trisector(points) => {
                let [a, b, c] = self.triangle(points);
                let opening = (a - b).angle_to(c - b);
                let third = vector((opening.x / opening.y.abs()).third(), opening.y.sign());
                Line::new(b, (a - b).turn(third))
            }
            LineOp::TangentAt(p, c) => {
                let (point, circle) = (self.point(p), self.circle(c));
                self.require(Draft::Zero(circle.power(point)));
                Line::new(point, (point - circle.center).perp())
            }
            LineOp::TangentFrom(..) | LineOp::OuterTangent(..) => {
                let sign = self.branch(id);
                self.tangent(op, sign)
            }
            LineOp::Second(first) => {
                let sign = -self.branch(first.0);
                match &self.problem.node(first).op {
                    Op::Line(op) => self.tangent(op, sign),
                    _ => unreachable!("a second line refers to a line"),
                }
            }
            LineOp::RadicalAxis(c, d) => {
                self.axis(c, d);
                let chord = Chord::of_circles(self.circle(c), self.circle(d));
                Line::new(chord.middle, chord.direction)
            }
        })
    }

    fn bisector(&mut self, points: [PointId; 3]) -> Line<'c> {
        let [u, v] = self.arms(points);
        let inward = u * v.length() + v * u.length();
        // At a straight angle the sum of the arms vanishes, and their difference still gives the line.
        let flat = inward + (u * v.length() - v * u.length()).perp();
        Line::new(self.point(points[1]), Vector::if_zero(u.cross(v), flat, inward))
    }

    /// A direction that halves an angle shrinks to nothing as the angle becomes straight. The parameter of a point
    /// that is free on such a line has no limit there.
    pub(super) fn beware_straight_angles(&mut self, line: Id) {
        let (mut open, mut seen) = (vec![line], FxHashSet::default());
        while let Some(id) = open.pop() {
            match self.problem.node(id).op {
                _ if !seen.insert(id) => {}
                Op::Line(LineOp::Bisector(points) | LineOp::ExternalBisector(points))
                | Op::Angle(AngleOp::School(points)) => {
                    self.beware(Degeneracy::collinear(points), &[orientation(points.map(|point| self.point(point)))]);
                }
                ref op @ (Op::Line(_) | Op::Angle(_)) => open.extend(op.operands()),
                _ => {}
            }
        }
    }

    /// From one centre to the other, for a step that needs them apart.
    pub(super) fn axis(&mut self, c: CircleId, d: CircleId) -> Vector<'c> {
        let axis = self.circle(d).center - self.circle(c).center;
        self.exclude(Degeneracy::Concentric(c, d), &[axis.x, axis.y]);
        axis
    }

    fn tangent(&mut self, op: &LineOp, sign: Expr<'c>) -> Line<'c> {
        match *op {
            LineOp::TangentFrom(p, c) => {
                let (point, circle) = (self.point(p), self.circle(c));
                let on_circle = Degeneracy::Holds(Predicate::On(p, Curve::Circle(c)));
                let length = self.root(circle.power(point), on_circle);
                Line::new(point, (circle.center - point).turn(vector(length, sign * circle.radius)))
            }
            LineOp::OuterTangent(c, d) => {
                let (axis, first) = (self.axis(c, d), self.circle(c));
                let shrink = first.radius - self.circle(d).radius;
                let length = self.root(axis.norm() - shrink.square(), Degeneracy::Nested(c, d));
                let normal = axis.turn(vector(shrink, sign * length));
                Line::new(first.center + normal * (first.radius / axis.norm()), normal.perp())
            }
            _ => unreachable!("only tangents come in pairs"),
        }
    }

    pub(super) fn circle_step(&mut self, id: Id, op: &CircleOp) -> Translated<Circle<'c>> {
        Ok(match *op {
            CircleOp::Same(c) => self.circle(c),
            CircleOp::Through(o, a) => {
                self.apart(o, a);
                Circle::new(self.point(o), self.point(a))
            }
            CircleOp::Radius(o, r) => {
                let (center, radius) = (self.point(o), self.positive(r));
                let through = vector(center.x + radius.value, center.y);
                Circle { center, radius: radius.value, radius_squared: radius.square, through }
            }
            CircleOp::Circumcircle(points) => {
                Circle::new(self.centre(Centre::Circumcenter, points), self.point(points[0]))
            }
            CircleOp::Diameter(a, b) => {
                self.apart(a, b);
                Circle::new((self.point(a) + self.point(b)).half(), self.point(a))
            }
            CircleOp::Incircle(points) => {
                let center = self.centre(Centre::Incenter, points);
                let [a, b, c] = points.map(|point| self.point(point));
                let (area, perimeter) =
                    (orientation([a, b, c]), (b - a).length() + (c - a).length() + (c - b).length());
                let through = Line::new(a, b - a).foot(center);
                Circle { center, radius: area.abs() / perimeter, radius_squared: (area / perimeter).square(), through }
            }
            CircleOp::OfAngle(a, b, angle) => {
                let (chord, slope) = (self.apart(a, b), self.slope(angle)?);
                self.exclude(Degeneracy::Flat(angle), &[slope.y]);
                Circle::new((self.point(a) + self.point(b) + chord.perp() * (slope.x / slope.y)).half(), self.point(a))
            }
            CircleOp::Apollonius(a, b, k) => {
                let (span, ratio) = (self.apart(a, b), self.positive(k));
                self.exclude(Degeneracy::Equals(k, 1), &[ratio.square - 1]);
                let center = self.point(a) + span * (ratio.square / (ratio.square - 1));
                let radius_squared = span.norm() * ratio.square / (ratio.square - 1).square();
                let through = self.point(a) + span * (ratio.value / (ratio.value + 1));
                Circle { center, radius: radius_squared.sqrt(), radius_squared, through }
            }
            CircleOp::InAngle(points, c) => self.circle_in_angle(id, points, c),
        })
    }

    /// The centre is B + t(u + v) for the unit arms u and v, and the touching makes t the root of a quadratic.
    fn circle_in_angle(&mut self, id: Id, points: [PointId; 3], outer: CircleId) -> Circle<'c> {
        let [a, b, c] = self.triangle(points);
        let (u, v, circle) = ((a - b).unit(), (c - b).unit(), self.circle(outer));
        let (sine, cosine) = (u.cross(v).abs(), u.dot(v));
        let leading = (cosine + 1).square();
        let half_linear = (u + v).dot(b - circle.center) + circle.radius * sine;
        let discriminant = half_linear.square() - leading * circle.power(b);
        // The two circles merge only where an arm touches the outer circle, which then holds neither strictly.
        self.require(Draft::Positive(discriminant));
        let t = (self.branch(id) * discriminant.sqrt() - half_linear) / leading;
        let radius = t * sine;
        self.require(Draft::Positive(t));
        self.require(Draft::Positive(circle.radius - radius));
        Circle { center: b + (u + v) * t, radius, radius_squared: radius.square(), through: b + u * (t * (cosine + 1)) }
    }
}
