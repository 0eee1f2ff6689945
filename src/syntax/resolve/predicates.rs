//! Predicates: calls, relations and their chains, `not` and `and`.

use super::calls::Arguments;
use super::value::{Kind, Value};
use super::{Checked, Resolver};
use crate::geometry::step::{Curve, Predicate};
use crate::syntax::ast::{Expr, Form, Relation};
use crate::syntax::diagnostic::Fault;

impl Resolver {
    pub(super) fn predicate<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, Predicate> {
        let mut parts = Vec::new();
        match &expr.form {
            Form::Not(inner) => return Ok(self.predicate(inner)?.negated()),
            Form::And(claims) => {
                for claim in claims {
                    match self.predicate(claim)? {
                        Predicate::All(more) => parts.extend(more),
                        part => parts.push(part),
                    }
                }
            }
            Form::Relations(first, others) => {
                let mut left = (self.value(first)?, first.span);
                for (relation, next) in others {
                    let right = (self.value(next)?, next.span);
                    parts.push(self.relate(*relation, left, right.clone())?);
                    left = right;
                }
            }
            Form::Call(name, items) if super::calls::is_function(name) => {
                parts.extend(named_predicate(&mut Arguments::of(self, expr.span, name, items)?)?);
            }
            _ => {}
        }
        if parts.is_empty() {
            let value = self.value(expr)?;
            let fault = self.mismatch("a predicate", &value, expr.span);
            return Err(fault.hint("a predicate is a claim, such as `AB = CD`, `P on c` or `collinear(A, B, C)`"));
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Predicate::All(parts) })
    }

    fn relate<'a>(
        &mut self,
        relation: Relation,
        left: (Value, &'a str),
        right: (Value, &'a str),
    ) -> Checked<'a, Predicate> {
        let kinds = [self.kind(&left.0), self.kind(&right.0)];
        let of_angles = kinds.contains(&Kind::Angle);
        let directed = [&left, &right].into_iter().find(|side| self.is_directed(&side.0)).map(|side| side.1);
        Ok(match relation {
            Relation::Unequal => self.relate(Relation::Equal, left, right)?.negated(),
            Relation::Greater => self.relate(Relation::Less, right, left)?,
            Relation::AtMost => self.relate(Relation::Less, right, left)?.negated(),
            Relation::AtLeast => self.relate(Relation::Less, left, right)?.negated(),
            Relation::Off => self.relate(Relation::On, left, right)?.negated(),
            Relation::On => Predicate::On(self.as_point(left.0, left.1)?, self.as_curve(right.0, right.1)?),
            Relation::Parallel | Relation::Perpendicular => {
                let build = if relation == Relation::Parallel { Predicate::Parallel } else { Predicate::Perpendicular };
                build(self.as_line("a line", left.0, left.1)?, self.as_line("a line", right.0, right.1)?)
            }
            Relation::Equal => match kinds[0] {
                Kind::Point => Predicate::EqualPoints(self.as_point(left.0, left.1)?, self.as_point(right.0, right.1)?),
                Kind::Line | Kind::Circle => {
                    let fault = self.mismatch("a point, a number or an angle", &left.0, left.1);
                    return Err(fault.hint("to compare curves, say that points of one are `on` the other"));
                }
                _ if of_angles => {
                    Predicate::EqualAngles(self.as_angle(left.0, left.1)?, self.as_angle(right.0, right.1)?)
                }
                _ => Predicate::EqualNumbers(self.as_number(left.0, left.1)?, self.as_number(right.0, right.1)?),
            },
            Relation::Less => match directed {
                Some(span) => {
                    let fault = Fault::new(span, "a directed angle counts modulo 180, so it has no order");
                    return Err(fault.hint("use the angle of three points, `angle(A, B, C)`"));
                }
                None if of_angles => {
                    Predicate::LessAngle(self.as_angle(left.0, left.1)?, self.as_angle(right.0, right.1)?)
                }
                None => Predicate::Less(self.as_number(left.0, left.1)?, self.as_number(right.0, right.1)?),
            },
        })
    }
}

/// `None` if the function builds an object.
fn named_predicate<'a>(arguments: &mut Arguments<'_, 'a>) -> Checked<'a, Option<Predicate>> {
    Ok(Some(match arguments.function {
        "collinear" => Predicate::Collinear(arguments.all(Arguments::point)?),
        "concyclic" => Predicate::Concyclic(arguments.all(Arguments::point)?),
        "concurrent" => Predicate::Concurrent(arguments.all(Arguments::line)?),
        "parallel" => Predicate::Parallel(arguments.line(0)?, arguments.line(1)?),
        "perpendicular" => Predicate::Perpendicular(arguments.line(0)?, arguments.line(1)?),
        "touches" => match (arguments.curve(0)?, arguments.curve(1)?) {
            (curve, Curve::Circle(circle)) | (Curve::Circle(circle), curve) => Predicate::Touches(curve, circle),
            (line, _) => Predicate::Touches(line, arguments.circle(1)?),
        },
        "similar" | "congruent" => {
            let build = if arguments.function == "similar" { Predicate::Similar } else { Predicate::Congruent };
            let [a, b, c, d, e, f] = arguments.points()?;
            build([a, b, c], [d, e, f])
        }
        "between" => Predicate::Between(arguments.points()?),
        "same_side" => Predicate::SameSide(arguments.point(0)?, arguments.point(1)?, arguments.line(2)?),
        "inside" => arguments.points().map(|[p, a, b, c]| Predicate::Inside(p, [a, b, c]))?,
        "convex" => Predicate::Convex(arguments.all(Arguments::point)?),
        "acute" => Predicate::Acute(arguments.points()?),
        _ => return Ok(None),
    }))
}
