//! Calls: their arguments are counted and checked, and each builds its step.

use super::names::letters;
use super::value::{Kind, Value, predicate_for_object};
use super::{Checked, Resolver};
use crate::geometry::step::{
    AngleId, AngleOp, Centre, CircleId, CircleOp, Curve, Extent, LineId, LineOp, NumberId, NumberOp, PointId, PointOp,
};
use crate::syntax::ast::{Expr, Form, Name, Operator};
use crate::syntax::bounds;
use crate::syntax::diagnostic::Fault;
use crate::syntax::functions::{self, Function};

pub(super) fn is_function(name: &Name<'_>) -> bool {
    Function::find(&name.text).is_some()
}

/// The arguments of a call to a known function, in a number that it takes.
pub(super) struct Arguments<'r, 'a> {
    resolver: &'r mut Resolver,
    /// In its standard spelling.
    pub function: &'static str,
    items: &'r [Expr<'a>],
    /// The points of arguments such as `ABC` or `ABC, DEF`, which then stand for the arguments.
    run: Option<Vec<PointId>>,
}

impl<'r, 'a> Arguments<'r, 'a> {
    pub fn of(resolver: &'r mut Resolver, span: &'a str, name: &Name<'a>, items: &'r [Expr<'a>]) -> Checked<'a, Self> {
        let known = Function::find(&name.text).ok_or_else(|| functions::unknown(name.span))?;
        let Function { name: function, forms } = known;
        if items.len() > bounds::POINTS {
            return Err(Fault::new(span, format!("this call is over the limit of {} arguments", bounds::POINTS)));
        }
        let least = |form: &str| form.split(", ").filter(|&part| part != "…").count();
        if forms.iter().any(|form| items.len() == least(form) || (items.len() > least(form) && form.ends_with('…'))) {
            return Ok(Self { resolver, function, items, run: None });
        }
        let of_points = forms.iter().find(|form| !form.contains(|c: char| c.is_ascii_lowercase()));
        let run = match (items, of_points) {
            ([Expr { form: Form::Name(run), .. }], Some(form)) => {
                resolver.split(run, least(form).max(if form.ends_with('…') { letters(run).len() } else { 0 }))?
            }
            (_, Some(form)) if !form.ends_with('…') => resolver.runs(items)?.filter(|run| run.len() == least(form)),
            _ => None,
        };
        if run.is_some() {
            return Ok(Self { resolver, function, items, run });
        }
        let plural = if items.len() == 1 { "" } else { "s" };
        let fault = Fault::new(span, format!("`{function}` does not take {} argument{plural}", items.len()));
        Err(match (function, items) {
            ("angle", [_]) => {
                fault.hint("name three points, with the vertex in the middle: `angle(B, A, C)` or `∠BAC`")
            }
            _ => fault.hint(known.usage()),
        })
    }

    pub fn count(&self) -> usize {
        self.run.as_ref().map_or(self.items.len(), Vec::len)
    }

    fn operand(&mut self, index: usize) -> Checked<'a, (Value, &'a str)> {
        Ok((self.resolver.value(&self.items[index])?, self.items[index].span))
    }

    /// An argument as the kind that its place needs. One of another kind is often in the wrong place.
    fn convert<T>(
        &mut self,
        index: usize,
        to: impl FnOnce(&mut Resolver, Value, &'a str) -> Checked<'a, T>,
    ) -> Checked<'a, T> {
        let (value, span) = self.operand(index)?;
        to(self.resolver, value, span).map_err(|fault| {
            let hints = Function::find(self.function).map(Function::usage).into_iter().chain(fault.hint.clone());
            fault.hint(hints.collect::<Vec<_>>().join("; "))
        })
    }

    pub fn point(&mut self, index: usize) -> Checked<'a, PointId> {
        match &self.run {
            Some(points) => Ok(points[index]),
            None => self.convert(index, Resolver::as_point),
        }
    }

    /// The first `N` arguments.
    pub fn points<const N: usize>(&mut self) -> Checked<'a, [PointId; N]> {
        let mut points = [self.point(0)?; N];
        for (index, point) in points.iter_mut().enumerate().skip(1) {
            *point = self.point(index)?;
        }
        Ok(points)
    }

    pub fn all<T>(&mut self, each: fn(&mut Self, usize) -> Checked<'a, T>) -> Checked<'a, Vec<T>> {
        (0..self.count()).map(|index| each(self, index)).collect()
    }

    pub fn line(&mut self, index: usize) -> Checked<'a, LineId> {
        self.convert(index, |resolver, value, span| resolver.as_line("a line", value, span))
    }

    pub fn circle(&mut self, index: usize) -> Checked<'a, CircleId> {
        self.convert(index, Resolver::as_circle)
    }

    pub fn curve(&mut self, index: usize) -> Checked<'a, Curve> {
        self.convert(index, Resolver::as_curve)
    }

    fn number(&mut self, index: usize) -> Checked<'a, NumberId> {
        self.convert(index, Resolver::as_number)
    }

    fn angle(&mut self, index: usize) -> Checked<'a, AngleId> {
        self.operand(index).and_then(|(value, span)| self.resolver.as_angle(value, span))
    }

    /// An angle that is known modulo 360, as a turn, a sine or a cosine needs.
    fn full_angle(&mut self, index: usize) -> Checked<'a, AngleId> {
        let (value, span) = self.operand(index)?;
        if self.resolver.is_directed(&value) {
            let message = format!("a directed angle counts modulo 180, so `{}` of it has two values", self.function);
            return Err(Fault::new(span, message).hint("use the angle of three points, `angle(A, B, C)`, or `tan`"));
        }
        self.resolver.as_angle(value, span)
    }

    /// Builds from a point and then a point or a line.
    fn with_point_or_line<T>(
        &mut self,
        of_point: fn(PointId, PointId) -> T,
        of_line: fn(PointId, LineId) -> T,
    ) -> Checked<'a, T> {
        let (first, (value, span)) = (self.point(0)?, self.operand(1)?);
        Ok(match self.resolver.kind(&value) {
            Kind::Point => of_point(first, self.resolver.as_point(value, span)?),
            _ => of_line(first, self.resolver.as_line("a point or a line", value, span)?),
        })
    }

    fn circle_about(&mut self) -> Checked<'a, CircleOp> {
        let (centre, (value, span)) = (self.point(0)?, self.operand(1)?);
        match self.resolver.kind(&value) {
            Kind::Point => Ok(CircleOp::Through(centre, self.resolver.as_point(value, span)?)),
            Kind::Number => Ok(CircleOp::Radius(centre, self.resolver.as_number(value, span)?)),
            _ => Err(self.resolver.mismatch("a point or a radius", &value, span)),
        }
    }

    fn point_op(&mut self) -> Checked<'a, Option<PointOp>> {
        Ok(Some(match self.function {
            "midpoint" => PointOp::Midpoint(self.point(0)?, self.point(1)?),
            "divide" => PointOp::Divide(self.point(0)?, self.point(1)?, self.number(2)?),
            "foot" => PointOp::Foot(self.point(0)?, self.line(1)?),
            "intersect" => PointOp::Intersect { curves: [self.curve(0)?, self.curve(1)?], other_than: None },
            "reflect" => self.with_point_or_line(PointOp::ReflectInPoint, PointOp::ReflectInLine)?,
            "rotate" => PointOp::Rotate(self.point(0)?, self.point(1)?, self.full_angle(2)?),
            "translate" => PointOp::Translate(self.points()?),
            "invert" => PointOp::Invert(self.point(0)?, self.circle(1)?),
            "center" => PointOp::CenterOf(self.circle(0)?),
            "circumcenter" => PointOp::Triangle(Centre::Circumcenter, self.points()?),
            "orthocenter" => PointOp::Triangle(Centre::Orthocenter, self.points()?),
            "centroid" => PointOp::Triangle(Centre::Centroid, self.points()?),
            "incenter" => PointOp::Triangle(Centre::Incenter, self.points()?),
            "excenter" => PointOp::Triangle(Centre::Excenter, self.points()?),
            _ => return Ok(None),
        }))
    }

    fn line_op(&mut self) -> Checked<'a, Option<LineOp>> {
        Ok(Some(match self.function {
            "line" => LineOp::Through(Extent::Line, self.point(0)?, self.point(1)?),
            "ray" => LineOp::Through(Extent::Ray, self.point(0)?, self.point(1)?),
            "segment" => LineOp::Through(Extent::Segment, self.point(0)?, self.point(1)?),
            "parallel_through" => LineOp::Parallel(self.point(0)?, self.line(1)?),
            "perpendicular_through" => LineOp::Perpendicular(self.point(0)?, self.line(1)?),
            "line_at_angle" => LineOp::AtAngle(self.point(0)?, self.line(1)?, self.angle(2)?),
            "perpendicular_bisector" => LineOp::PerpendicularBisector(self.point(0)?, self.point(1)?),
            "angle_bisector" => LineOp::Bisector(self.points()?),
            "external_bisector" => LineOp::ExternalBisector(self.points()?),
            "trisector" => LineOp::Trisector(self.points()?),
            "tangent" => LineOp::TangentAt(self.point(0)?, self.circle(1)?),
            "radical_axis" => LineOp::RadicalAxis(self.circle(0)?, self.circle(1)?),
            _ => return Ok(None),
        }))
    }

    fn circle_op(&mut self) -> Checked<'a, Option<CircleOp>> {
        Ok(Some(match self.function {
            "circle" if self.count() == 2 => self.circle_about()?,
            "circle" | "circumcircle" => CircleOp::Circumcircle(self.points()?),
            "circle_on_diameter" => CircleOp::Diameter(self.point(0)?, self.point(1)?),
            "incircle" => CircleOp::Incircle(self.points()?),
            "circle_of_angle" => CircleOp::OfAngle(self.point(0)?, self.point(1)?, self.angle(2)?),
            "apollonius" => CircleOp::Apollonius(self.point(0)?, self.point(1)?, self.number(2)?),
            "circle_in_angle" => CircleOp::InAngle(self.points()?, self.circle(3)?),
            _ => return Ok(None),
        }))
    }

    fn measure(&mut self) -> Checked<'a, Option<Value>> {
        Ok(Some(match self.function {
            "sqrt" => self.operand(0).and_then(|operand| self.resolver.square_root(operand))?,
            "abs" => self.operand(0).and_then(|operand| self.resolver.absolute(operand))?,
            "dist" => self.with_point_or_line(NumberOp::Distance, NumberOp::DistanceToLine)?.into(),
            "radius" => NumberOp::Radius(self.circle(0)?).into(),
            "signed_area" => NumberOp::SignedArea(self.all(Self::point)?).into(),
            "area" => NumberOp::Area(self.all(Self::point)?).into(),
            "ratio" => NumberOp::Ratio(self.points()?).into(),
            "x" => NumberOp::X(self.point(0)?).into(),
            "y" => NumberOp::Y(self.point(0)?).into(),
            "sin" => NumberOp::Sin(self.full_angle(0)?).into(),
            "cos" => NumberOp::Cos(self.full_angle(0)?).into(),
            "tan" => NumberOp::Tan(self.angle(0)?).into(),
            "angle" if self.count() == 2 => AngleOp::Directed(self.line(0)?, self.line(1)?).into(),
            "angle" => AngleOp::School(self.points()?).into(),
            _ => return Ok(None),
        }))
    }
}

impl Resolver {
    pub(super) fn call<'a>(&mut self, span: &'a str, name: &Name<'a>, items: &[Expr<'a>]) -> Checked<'a, Value> {
        if let [factor] = items
            && !is_function(name)
            && let Ok(value) = self.look_up(name)
        {
            // `a(b + c)`, where `a` is no function.
            let right = self.value(factor)?;
            return self.combine(Operator::Mul, (value, name.span), (right, factor.span));
        }
        let mut arguments = Arguments::of(self, span, name, items)?;
        if let Some(op) = arguments.point_op()? {
            Ok(op.into())
        } else if let Some(op) = arguments.line_op()? {
            Ok(op.into())
        } else if let Some(op) = arguments.circle_op()? {
            Ok(op.into())
        } else if let Some(value) = arguments.measure()? {
            Ok(value)
        } else {
            Err(match arguments.function {
                "equal_angles" => Fault::new(span, "`equal_angles` is a hyperbola, which can only carry a free point")
                    .hint("write `X on equal_angles(A, B, C)`"),
                pair @ ("tangents" | "outer_tangents" | "trisectors") => {
                    Fault::new(span, format!("`{pair}` gives two lines")).hint(format!("name both: `k, l = {pair}(…)`"))
                }
                line @ ("parallel" | "perpendicular") => {
                    predicate_for_object(span).hint(format!("the line is `{line}_through(P, l)`"))
                }
                _ => predicate_for_object(span),
            })
        }
    }
}
