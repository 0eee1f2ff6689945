//! Arithmetic on numbers and angles. Constants are folded exactly, and an angle is kept as a flat sum.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::calls::is_function;
use super::value::{Kind, Value};
use super::{Checked, Resolver};
use crate::geometry::step::{AngleId, AngleOp, NumberOp, Op};
use crate::syntax::ast::{Expr, Form, Operator};
use crate::syntax::bounds;
use crate::syntax::diagnostic::{Fault, quote};

/// Bits in a number of [`bounds::DIGITS`] digits.
const BITS: u64 = bounds::DIGITS as u64 * 3322 / 1000;

/// A constant plus multiples of measured angles. A multiple may be zero: its angle must still exist, and a directed
/// one still makes the sum count modulo 180.
pub(super) struct Angle {
    degrees: BigRational,
    terms: BTreeMap<AngleId, BigRational>,
}

impl Angle {
    pub fn single(angle: AngleId) -> Self {
        Self { degrees: BigRational::zero(), terms: BTreeMap::from([(angle, BigRational::one())]) }
    }

    pub fn into_op(self) -> AngleOp {
        AngleOp::Sum { degrees: self.degrees, terms: self.terms.into_iter().map(|(angle, k)| (k, angle)).collect() }
    }

    fn plus(mut self, other: Self) -> Self {
        self.degrees += other.degrees;
        for (angle, multiple) in other.terms {
            *self.terms.entry(angle).or_default() += multiple;
        }
        self
    }

    fn times(mut self, factor: &BigRational) -> Self {
        self.degrees *= factor;
        self.terms.values_mut().for_each(|multiple| *multiple *= factor);
        self
    }

    fn into_value(self, span: &str) -> Checked<'_, Value> {
        let limit = BigInt::from(bounds::MULTIPLE);
        if self.terms.values().any(|multiple| multiple.numer().abs() > limit || *multiple.denom() > limit) {
            return Err(Fault::new(
                span,
                format!("this multiple or fraction of an angle is over the limit of {limit}"),
            ));
        } else if self.terms.len() > bounds::ANGLES {
            return Err(Fault::new(span, format!("this sum is over the limit of {} angles", bounds::ANGLES)));
        }
        constant(self.degrees.clone(), span)?;
        Ok(self.into_op().into())
    }
}

fn bits(number: &BigRational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

fn too_long(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this constant is over the limit of {} digits", bounds::DIGITS))
}

fn constant(number: BigRational, span: &str) -> Checked<'_, Value> {
    if bits(&number) > BITS { Err(too_long(span)) } else { Ok(NumberOp::Constant(number).into()) }
}

fn by_zero(span: &str) -> Fault<'_> {
    Fault::new(span, "this divides by zero")
}

/// An operand, with its place in the source.
type Operand<'a> = (Value, &'a str);

impl Resolver {
    /// A written number. `2e-3` is refused where it could also be `2 * e - 3`.
    pub(super) fn literal<'a>(&self, span: &'a str, number: &BigRational) -> Checked<'a, Value> {
        let name = span.find(['e', 'E']).and_then(|at| span[at..].split(['+', '-', ')']).next());
        match name.and_then(|name| self.scope.get(name)) {
            Some(&id) if self.kind(&Value::Step(id)) == Kind::Number => {
                Err(Fault::new(span, format!("{} is ambiguous: a power of ten, or a product", quote(span)))
                    .hint("write the product with `*`, or the power of ten with `10^`"))
            }
            _ => Ok(NumberOp::Constant(number.clone()).into()),
        }
    }

    pub(super) fn chain<'a>(&mut self, first: &Expr<'a>, others: &[(Operator, Expr<'a>)]) -> Checked<'a, Value> {
        let mut total = self.value(first)?;
        for (operator, expr) in others {
            if *operator == Operator::Div {
                self.refuse_hidden_product(expr)?;
            }
            let operand = self.value(expr)?;
            total = self.combine(*operator, (total, first.span), (operand, expr.span))?;
        }
        Ok(total)
    }

    /// `a(b + c)` parses as a call, so after `/` or before `^` it would bind more tightly than it reads.
    fn refuse_hidden_product<'a>(&self, expr: &Expr<'a>) -> Checked<'a, ()> {
        match &expr.form {
            Form::Call(name, _)
                if expr.span.starts_with(name.span) && !is_function(name) && self.look_up(name).is_ok() =>
            {
                Err(Fault::new(expr.span, "it is unclear how far this product reaches").hint("write it with `*`"))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn combine<'a>(
        &mut self,
        operator: Operator,
        left: Operand<'a>,
        right: Operand<'a>,
    ) -> Checked<'a, Value> {
        let span = right.1;
        let constants = (self.as_constant(&left.0), self.as_constant(&right.0));
        if operator == Operator::Div && constants.1.as_ref().is_some_and(Zero::is_zero) {
            return Err(by_zero(span));
        }
        if self.kind(&left.0) == Kind::Angle || self.kind(&right.0) == Kind::Angle {
            return match (operator, constants) {
                (Operator::Add | Operator::Sub, _) => {
                    let sign = BigInt::from(if operator == Operator::Add { 1 } else { -1 }).into();
                    self.as_sum(left.0, left.1)?.plus(self.as_sum(right.0, span)?.times(&sign)).into_value(span)
                }
                (Operator::Mul, (Some(factor), _)) => self.scale(right, &factor),
                (Operator::Mul, (_, Some(factor))) => self.scale(left, &factor),
                (Operator::Div, (_, Some(divisor))) => self.scale(left, &divisor.recip()),
                _ => Err(Fault::new(span, "an angle can only be multiplied or divided by a constant")
                    .hint("`sin`, `cos` and `tan` make a number of an angle")),
            };
        }
        if let (Some(a), Some(b)) = constants {
            let folded = match operator {
                Operator::Add => a + b,
                Operator::Sub => a - b,
                Operator::Mul => a * b,
                Operator::Div => a / b,
            };
            return constant(folded, span);
        }
        let (a, b) = (self.as_number(left.0, left.1)?, self.as_number(right.0, span)?);
        Ok(Value::from(match operator {
            Operator::Add => NumberOp::Add(a, b),
            Operator::Sub => NumberOp::Sub(a, b),
            Operator::Mul => NumberOp::Mul(a, b),
            Operator::Div => NumberOp::Div(a, b),
        }))
    }

    fn scale<'a>(&mut self, (angle, span): Operand<'a>, factor: &BigRational) -> Checked<'a, Value> {
        if !factor.is_integer() && self.is_directed(&angle) {
            return Err(Fault::new(span, "a directed angle counts modulo 180, so it has no fractions")
                .hint("multiply the other side instead, or use the angle of three points, `angle(A, B, C)`"));
        }
        self.as_sum(angle, span)?.times(factor).into_value(span)
    }

    pub(super) fn is_directed(&self, value: &Value) -> bool {
        match self.op(value) {
            Some(Op::Angle(AngleOp::Directed(..))) => true,
            Some(Op::Angle(AngleOp::Sum { terms, .. })) => {
                terms.iter().any(|(_, angle)| self.is_directed(&Value::Step(angle.0)))
            }
            _ => false,
        }
    }

    /// An angle, or a constant taken as degrees, as a sum.
    pub(super) fn as_sum<'a>(&mut self, value: Value, span: &'a str) -> Checked<'a, Angle> {
        match self.op(&value) {
            Some(Op::Number(NumberOp::Constant(degrees))) => {
                Ok(Angle { degrees: degrees.clone(), terms: BTreeMap::new() })
            }
            Some(Op::Angle(AngleOp::Sum { degrees, terms })) => Ok(Angle {
                degrees: degrees.clone(),
                terms: terms.iter().map(|(k, angle)| (*angle, k.clone())).collect(),
            }),
            Some(Op::Angle(_)) => self.as_angle(value, span).map(Angle::single),
            _ => Err(self
                .mismatch("an angle", &value, span)
                .hint("an angle is `angle(A, B, C)`, `angle(k, l)`, or a rational constant in degrees; name one as in `α = angle(B, A, C)`")),
        }
    }

    pub(super) fn negative<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, Value> {
        let value = self.value(expr)?;
        match self.as_constant(&value) {
            Some(number) => constant(-number, expr.span),
            None if self.kind(&value) == Kind::Angle => self.scale((value, expr.span), &-BigRational::one()),
            None => Ok(NumberOp::Neg(self.as_number(value, expr.span)?).into()),
        }
    }

    pub(super) fn power<'a>(&mut self, span: &'a str, base: &Expr<'a>, exponent: &Expr<'a>) -> Checked<'a, Value> {
        self.refuse_hidden_product(base)?;
        let (mut value, power) = (self.value(base)?, self.value(exponent)?);
        let power = self.as_constant(&power).filter(|power| *power.denom() <= BigInt::from(2)).ok_or_else(|| {
            Fault::new(exponent.span, "an exponent must be a constant: a whole number, or half of one")
        })?;
        let whole =
            power.numer().to_i32().filter(|whole| whole.unsigned_abs() <= bounds::EXPONENT).ok_or_else(|| {
                Fault::new(exponent.span, format!("this exponent is over the limit of {}", bounds::EXPONENT))
            })?;
        if !power.is_integer() {
            value = self.square_root((value, base.span))?;
        }
        match self.as_constant(&value) {
            Some(number) if number.is_zero() && whole < 0 => Err(by_zero(span)),
            Some(number) if (bits(&number) - 1) * u64::from(whole.unsigned_abs()) > BITS => Err(too_long(span)),
            Some(number) => constant(number.pow(whole), span),
            None if whole == 1 && !power.is_integer() => Ok(value),
            None => Ok(NumberOp::Pow(self.as_number(value, base.span)?, whole).into()),
        }
    }

    pub(super) fn square_root<'a>(&mut self, (value, span): Operand<'a>) -> Checked<'a, Value> {
        if let Some(square) = self.as_constant(&value).filter(|square| !square.is_negative()) {
            let root = BigRational::new(square.numer().sqrt(), square.denom().sqrt());
            if &root * &root == square {
                return constant(root, span);
            }
        }
        Ok(NumberOp::Sqrt(self.as_number(value, span)?).into())
    }

    pub(super) fn absolute<'a>(&mut self, (value, span): Operand<'a>) -> Checked<'a, Value> {
        match self.as_constant(&value) {
            Some(number) => constant(number.abs(), span),
            None if let Value::Pair([a, b]) = value => Ok(NumberOp::Distance(a, b).into()),
            None => Ok(NumberOp::Abs(self.as_number(value, span)?).into()),
        }
    }
}
