//! The value of an expression, and its conversion to the kind that its place calls for.

use num_rational::BigRational;

use super::{Checked, Resolver};
use crate::geometry::step::{
    AngleId, CircleId, Curve, Extent, Id, LineId, LineOp, NumberId, NumberOp, Op, PointId, PointOp, Step,
};
use crate::syntax::advice::SECOND_POINT;
use crate::syntax::ast::{Expr, Form, Relation};
use crate::syntax::diagnostic::{Fault, quote};

#[derive(Clone)]
pub(super) enum Value {
    /// A named step.
    Step(Id),
    /// A construction that is not yet a step.
    Fresh(Op),
    /// A line or a distance, as its use decides.
    Pair([PointId; 2]),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Point,
    Line,
    Circle,
    Number,
    Angle,
}

impl Step for Op {
    type Id = Id;

    fn id(id: Id) -> Id {
        id
    }
}

impl<S: Step> From<S> for Value {
    fn from(step: S) -> Self {
        Self::Fresh(step.into())
    }
}

impl Resolver {
    pub(super) fn value<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, Value> {
        self.check_size(expr.span)?;
        match &expr.form {
            Form::Name(name) => self.look_up(name),
            Form::Number(number) => self.literal(expr.span, number),
            Form::Call(name, items) => self.call(expr.span, name, items),
            Form::Tuple(items) => match &items[..] {
                [x, y] => Ok(PointOp::Coordinates(self.number(x)?, self.number(y)?).into()),
                _ => Err(Fault::new(expr.span, format!("a point has two coordinates, not {}", items.len()))),
            },
            Form::OtherThan(parts) => match self.value(&parts[0])? {
                Value::Fresh(Op::Point(PointOp::Intersect { curves, other_than: None })) => {
                    if let [Curve::Line(_), Curve::Line(_)] = curves {
                        return Err(Fault::new(expr.span, "two lines meet only once").hint("leave out `other than`"));
                    }
                    Ok(PointOp::Intersect { curves, other_than: Some(self.point(&parts[1])?) }.into())
                }
                _ => Err(Fault::new(parts[0].span, "`other than` can only follow `intersect(…)`")),
            },
            Form::Chain(first, others) => self.chain(first, others),
            Form::Negative(inner) => self.negative(inner),
            Form::Power(parts) => self.power(expr.span, &parts[0], &parts[1]),
            Form::Degrees(inner) => {
                let value = self.value(inner)?;
                Ok(self.as_sum(value, inner.span)?.into_op().into())
            }
            Form::Relations(first, others)
                if matches!((&first.form, &others[..]), (Form::Call(..), [(Relation::Unequal, _)])) =>
            {
                Err(predicate_for_object(expr.span).hint(SECOND_POINT))
            }
            Form::Relations(..) | Form::Not(_) | Form::And(_) => Err(predicate_for_object(expr.span)),
        }
    }

    pub(super) fn op<'v>(&'v self, value: &'v Value) -> Option<&'v Op> {
        match value {
            Value::Step(id) => Some(&self.problem.node(*id).op),
            Value::Fresh(op) => Some(op),
            Value::Pair(_) => None,
        }
    }

    /// A pair counts as a number here.
    pub(super) fn kind(&self, value: &Value) -> Kind {
        match self.op(value) {
            Some(Op::Point(_)) => Kind::Point,
            Some(Op::Line(_)) => Kind::Line,
            Some(Op::Circle(_)) => Kind::Circle,
            Some(Op::Number(_)) | None => Kind::Number,
            Some(Op::Angle(_)) => Kind::Angle,
        }
    }

    pub(super) fn mismatch<'a>(&self, wanted: &str, value: &Value, span: &'a str) -> Fault<'a> {
        let found = match self.kind(value) {
            _ if matches!(value, Value::Pair(_)) => "a line or a distance",
            Kind::Point => "a point",
            Kind::Line => "a line",
            Kind::Circle => "a circle",
            Kind::Number => "a number",
            Kind::Angle => "an angle",
        };
        Fault::new(span, format!("expected {wanted}, but {} is {found}", quote(span)))
    }

    pub(super) fn as_constant(&self, value: &Value) -> Option<BigRational> {
        match self.op(value) {
            Some(Op::Number(NumberOp::Constant(constant))) => Some(constant.clone()),
            _ => None,
        }
    }

    pub(super) fn as_pair(&self, value: &Value) -> Option<[PointId; 2]> {
        match value {
            Value::Step(id) => self.pairs.get(id).copied(),
            Value::Fresh(_) => None,
            Value::Pair(pair) => Some(*pair),
        }
    }

    pub(super) fn add<S: Step>(&mut self, step: S) -> S::Id {
        self.problem.add(step, self.place)
    }

    /// The step for a value, which must be of this kind.
    fn step<'a>(&mut self, kind: Kind, wanted: &str, value: Value, span: &'a str) -> Checked<'a, Id> {
        if let (Kind::Line, Some([a, b])) = (kind, self.as_pair(&value)) {
            return Ok(self.add(LineOp::Through(Extent::Line, a, b)).0);
        }
        if self.kind(&value) != kind {
            let fault = self.mismatch(wanted, &value, span);
            return Err(match (kind, self.kind(&value)) {
                (Kind::Number, Kind::Angle) => fault.hint("`sin`, `cos` and `tan` make a number of an angle"),
                (Kind::Number, Kind::Line) => fault.hint("a length is `AB` or `dist(A, B)`"),
                (Kind::Number, Kind::Point) => {
                    fault.hint("points have no arithmetic, but there are `midpoint`, `divide` and `translate`")
                }
                (Kind::Line, Kind::Point) => fault.hint("a line is `AB`, and a circle about O is `circle(O, A)`"),
                (Kind::Point, Kind::Circle) => fault.hint("the centre of a circle c is `center(c)`"),
                _ => fault,
            });
        }
        Ok(match value {
            Value::Step(id) => id,
            Value::Fresh(op) => self.add(op),
            Value::Pair([a, b]) => self.add(NumberOp::Distance(a, b)).0,
        })
    }

    pub(super) fn as_point<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, PointId> {
        self.step(Kind::Point, "a point", value, span).map(PointId)
    }

    pub(super) fn as_line<'a>(&mut self, wanted: &str, value: Value, span: &'a str) -> Checked<'a, LineId> {
        self.step(Kind::Line, wanted, value, span).map(LineId)
    }

    pub(super) fn as_number<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, NumberId> {
        self.step(Kind::Number, "a number", value, span).map(NumberId)
    }

    pub(super) fn as_circle<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, CircleId> {
        self.step(Kind::Circle, "a circle", value, span).map(CircleId)
    }

    pub(super) fn as_curve<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, Curve> {
        match self.kind(&value) {
            Kind::Circle => self.as_circle(value, span).map(Curve::Circle),
            _ => self.as_line("a line or a circle", value, span).map(Curve::Line),
        }
    }

    /// An angle, or a constant taken as degrees.
    pub(super) fn as_angle<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, AngleId> {
        if self.kind(&value) == Kind::Angle {
            return self.step(Kind::Angle, "an angle", value, span).map(AngleId);
        }
        let constant = self.as_sum(value, span)?;
        Ok(self.add(constant.into_op()))
    }

    pub(super) fn point<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, PointId> {
        self.value(expr).and_then(|value| self.as_point(value, expr.span))
    }

    pub(super) fn number<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, NumberId> {
        self.value(expr).and_then(|value| self.as_number(value, expr.span))
    }

    pub(super) fn curve<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, Curve> {
        self.value(expr).and_then(|value| self.as_curve(value, expr.span))
    }
}

pub(super) fn predicate_for_object(span: &str) -> Fault<'_> {
    Fault::new(span, format!("expected an object, but {} is a predicate", quote(span)))
        .hint("a predicate stands after `assume`, `prove` or `where`")
}
