//! The constructions of numbers. Each keeps its square, so that lengths can be compared without their roots.

use super::{Role, Translated, Translator};
use crate::algebra::Rat;
use crate::geometry::circuit::Expr;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{Id, NumberId, NumberOp, PointId};
use crate::geometry::vector::orientation;

/// What the form of an expression shows. The form of a product is the greater of those of its factors.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    NonNegative,
    /// Not negative, and its square is simpler than itself.
    Root,
    Any,
}

#[derive(Clone, Copy)]
pub(super) struct Number<'c> {
    pub value: Expr<'c>,
    pub square: Expr<'c>,
    form: Form,
}

impl<'c> Number<'c> {
    fn new(value: Expr<'c>, form: Form) -> Self {
        Self { value, square: value.square(), form }
    }

    fn root(square: Expr<'c>) -> Self {
        Self { value: square.sqrt(), square, form: Form::Root }
    }

    fn abs(value: Expr<'c>) -> Self {
        Self { value: value.abs(), square: value.square(), form: Form::Root }
    }

    fn times(self, other: Self) -> Self {
        Self { value: self.value * other.value, square: self.square * other.square, form: self.form.max(other.form) }
    }

    fn over(self, other: Self) -> Self {
        Self { value: self.value / other.value, square: self.square / other.square, form: self.form.max(other.form) }
    }

    fn pow(self, exponent: u32) -> Self {
        let even = Self::new(self.square.pow(exponent / 2), Form::NonNegative);
        if exponent.is_multiple_of(2) { even } else { even.times(self) }
    }

    /// A value with the sign of `self − other`.
    pub fn compare(self, other: Self) -> Expr<'c> {
        if self.form.max(other.form) == Form::Root { self.square - other.square } else { self.value - other.value }
    }

    /// A value that vanishes with the number.
    fn vanishing(self) -> Expr<'c> {
        if self.form == Form::Root { self.square } else { self.value }
    }
}

impl<'c> Translator<'c> {
    pub(super) fn number_step(&mut self, id: Id, op: &NumberOp) -> Translated<Number<'c>> {
        let any = |value| Number::new(value, Form::Any);
        Ok(match *op {
            NumberOp::Free => any(self.parameter(id, Role::Number)),
            NumberOp::Same(a) => self.number(a),
            NumberOp::Constant(ref value) => {
                let value = Rat::from(value);
                let form = if value.signum() < 0 { Form::Any } else { Form::NonNegative };
                Number::new(self.builder.constant(value), form)
            }
            NumberOp::Add(a, b) => {
                let (a, b) = (self.number(a), self.number(b));
                Number::new(
                    a.value + b.value,
                    if a.form.max(b.form) == Form::Any { Form::Any } else { Form::NonNegative },
                )
            }
            NumberOp::Sub(a, b) => any(self.number(a).value - self.number(b).value),
            NumberOp::Mul(a, b) => self.number(a).times(self.number(b)),
            NumberOp::Div(a, b) => self.number(a).over(self.divisor(b)),
            NumberOp::Neg(a) => Number { value: -self.number(a).value, form: Form::Any, ..self.number(a) },
            NumberOp::Pow(a, exponent) if exponent >= 0 => self.number(a).pow(exponent.unsigned_abs()),
            NumberOp::Pow(a, exponent) => self.number(a).pow(0).over(self.divisor(a).pow(exponent.unsigned_abs())),
            NumberOp::Sqrt(a) => {
                let radicand = self.number(a);
                if radicand.form == Form::Any {
                    self.root(radicand.value, Degeneracy::Equals(a, 0));
                }
                Number::root(radicand.value)
            }
            NumberOp::Abs(a) => Number::abs(self.number(a).value),
            NumberOp::Distance(a, b) => Number::root((self.point(b) - self.point(a)).norm()),
            NumberOp::DistanceToLine(p, l) => {
                let line = self.line(l);
                Number::abs(line.side(self.point(p))).over(Number::root(line.direction.norm()))
            }
            NumberOp::Radius(c) => {
                let circle = self.circle(c);
                Number { value: circle.radius, square: circle.radius_squared, form: Form::Root }
            }
            NumberOp::SignedArea(ref points) => any(self.shoelace(points)),
            NumberOp::Area(ref points) => Number::abs(self.shoelace(points)),
            NumberOp::Ratio([a, b, c, d]) => {
                let (top, bottom) = (self.point(b) - self.point(a), self.apart(c, d));
                self.require(Draft::Zero(top.cross(bottom)));
                any(top.dot(bottom) / bottom.norm())
            }
            NumberOp::X(p) => any(self.point(p).x),
            NumberOp::Y(p) => any(self.point(p).y),
            NumberOp::Sin(angle) => any(self.unit(angle)?.y),
            NumberOp::Cos(angle) => any(self.unit(angle)?.x),
            NumberOp::Tan(angle) => {
                let slope = self.slope(angle)?;
                self.exclude(Degeneracy::Right(angle), &[slope.x]);
                any(slope.y / slope.x)
            }
        })
    }

    fn shoelace(&self, points: &[PointId]) -> Expr<'c> {
        let fan = points[1..].windows(2).map(|edge| orientation([points[0], edge[0], edge[1]].map(|p| self.point(p))));
        fan.fold(self.builder.int(0), |sum, area| sum + area) / 2
    }

    fn divisor(&mut self, id: NumberId) -> Number<'c> {
        let number = self.number(id);
        self.exclude(Degeneracy::Equals(id, 0), &[number.vanishing()]);
        number
    }

    /// A number that the step needs to be positive.
    pub(super) fn positive(&mut self, id: NumberId) -> Number<'c> {
        let number = self.divisor(id);
        if number.form == Form::Any {
            self.require(Draft::Positive(number.value));
        }
        number
    }
}
