//! From syntax trees to a problem: names are looked up, kinds are checked, and steps are added.
//!
//! An expression is added as a step only when another one uses it, so a name is bound to the construction itself.

mod arithmetic;
mod calls;
mod names;
mod predicates;
mod value;

use nom::Offset;
use rustc_hash::FxHashMap;

use self::calls::Arguments;
use self::value::Value;
use super::ast::{self, Expr, Form, Name};
use super::diagnostic::{Fault, quote};
use super::token::skip;
use super::{advice, bounds, grammar};
use crate::geometry::problem::{Pin, Place, Problem, Query, Question, Statement};
use crate::geometry::step::{
    AngleId, AngleOp, CircleId, CircleOp, Curve, Id, LineId, LineOp, NumberId, NumberOp, Op, PointId, PointOp,
    Predicate,
};

type Checked<'a, T> = Result<T, Fault<'a>>;

/// Reads the statements of one `.geo` problem, whose text starts at line `first_line`.
pub(super) fn problem(text: &str, first_line: usize) -> Checked<'_, Problem> {
    let mut resolver = Resolver::default();
    let mut cursor = Cursor::new(text, first_line);
    let mut rest = skip(text);
    while !rest.is_empty() {
        let (statement, after) = grammar::cut_statement(rest)?;
        if !statement.is_empty() {
            resolver.read(statement, cursor.place_of(statement)).map_err(|fault| {
                let is_wrapped =
                    fault.message.starts_with("expected a predicate") && skip(after).starts_with(['=', '+', '-', '*']);
                if is_wrapped { fault.hint(advice::WRAPPED) } else { decimal_comma(statement, fault) }
            })?;
        }
        rest = skip(after);
    }
    Ok(resolver.problem)
}

/// The problem with these predicates as further assumptions, or the position of the first text that is not one.
pub(crate) fn assuming(problem: &Problem, predicates: &[String]) -> Result<Problem, usize> {
    let scope = problem.nodes().filter_map(|(id, node)| Some((node.name.clone()?, id))).collect();
    let mut resolver = Resolver { problem: problem.clone(), scope, ..Resolver::default() };
    for (index, predicate) in predicates.iter().enumerate() {
        let text = format!("assume {predicate}");
        let whole = grammar::cut_statement(&text).is_ok_and(|(_, rest)| rest.is_empty());
        let added = whole && resolver.read(&text, Place::default()).is_ok();
        if !added || resolver.problem.assumptions.len() != problem.assumptions.len() + index + 1 {
            return Err(index);
        }
    }
    Ok(resolver.problem)
}

/// Finds the places of slices of a text, taken from left to right, in one pass.
pub(super) struct Cursor<'a> {
    rest: &'a str,
    place: Place,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, first_line: usize) -> Self {
        Self { rest: text, place: Place { line: first_line, column: 1 } }
    }

    pub fn place_of(&mut self, span: &str) -> Place {
        let (passed, rest) = self.rest.split_at(self.rest.offset(span));
        for c in passed.chars() {
            let Place { line, column } = self.place;
            self.place =
                if c == '\n' { Place { line: line + 1, column: 1 } } else { Place { line, column: column + 1 } };
        }
        self.rest = rest;
        self.place
    }
}

/// Names the likely cause of a fault that touches a comma between two digits.
fn decimal_comma<'a>(statement: &'a str, fault: Fault<'a>) -> Fault<'a> {
    let start = statement.offset(fault.span);
    let near = &statement.as_bytes()[start.saturating_sub(2)..statement.len().min(start + fault.span.len() + 2)];
    let numbers = near.split(|c| !c.is_ascii_alphanumeric() && *c != b',');
    let is_number = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_digit);
    let found = numbers.into_iter().any(|run| {
        let parts: Vec<_> = run.split(|&c| c == b',').collect();
        parts.windows(2).any(|pair| is_number(pair[0]) && is_number(pair[1]))
    });
    if found {
        fault.hint("if this is a decimal comma, write a point, as in `0.5`; thousands take no separator")
    } else {
        fault
    }
}

/// A statement's text on one line, without comments.
pub(super) fn one_line(span: &str) -> String {
    let words = span.lines().flat_map(|line| line.split('#').next().unwrap_or_default().split_whitespace());
    words.collect::<Vec<_>>().join(" ")
}

/// A problem under construction, with the names defined so far.
#[derive(Default)]
pub(super) struct Resolver {
    pub problem: Problem,
    scope: FxHashMap<String, Id>,
    /// The numbers defined as a bare pair, as in `l = AB`, which still serve as the line.
    pairs: FxHashMap<Id, [PointId; 2]>,
    points: usize,
    /// Where the current statement starts.
    place: Place,
}

impl Resolver {
    /// Adds one statement, and gives `place` to all that it defines.
    pub fn read<'a>(&mut self, text: &'a str, place: Place) -> Checked<'a, ()> {
        self.place = place;
        match grammar::parse(text)? {
            ast::Statement::Points(names) => self.bind_each(&names, &PointOp::Free.into())?,
            ast::Statement::Numbers(names) => self.bind_each(&names, &NumberOp::Free.into())?,
            ast::Statement::Triangle(names) => self.triangle(names)?,
            ast::Statement::Define(names, value) => match &names[..] {
                [name] => self.definition(name, &value)?,
                [first, second] => self.two_definitions([first, second], &value)?,
                _ => return Err(Fault::new(names[2].span, "at most two names can be defined at once")),
            },
            ast::Statement::On(names, curve) => {
                let op = match &curve.form {
                    Form::Call(name, items) if name.text.eq_ignore_ascii_case("equal_angles") => {
                        PointOp::OnEqualAngles(Arguments::of(self, curve.span, name, items)?.points()?)
                    }
                    _ => PointOp::On(self.curve(&curve)?),
                };
                self.bind_each(&names, &op.into())?;
            }
            ast::Statement::Assume(claim) => {
                let assumption = self.statement(&claim)?;
                self.problem.assumptions.push(assumption);
            }
            ast::Statement::Prove(claim) => {
                let goal = self.statement(&claim)?;
                self.problem.goals.push(goal);
            }
            ast::Statement::Discover(span, question) => {
                let question = self.question(&question)?;
                self.problem.queries.push(Query { question, text: one_line(span), place });
            }
            ast::Statement::Pin(point, at) => self.pin(&point, &at)?,
        }
        self.check_size(text)
    }

    fn check_size<'a>(&self, span: &'a str) -> Checked<'a, ()> {
        if self.problem.nodes().len() > bounds::STEPS {
            return Err(Fault::new(span, format!("this problem is over the limit of {} steps", bounds::STEPS)));
        }
        Ok(())
    }

    fn statement<'a>(&mut self, claim: &Expr<'a>) -> Checked<'a, Statement> {
        Ok(Statement { predicate: self.predicate(claim)?, text: one_line(claim.span), place: self.place })
    }

    fn bind<'a>(&mut self, name: &Name<'a>, op: Op) -> Checked<'a, Id> {
        if let Some(&earlier) = self.scope.get(&*name.text) {
            let line = self.problem.node(earlier).place.line;
            let fault = Fault::new(name.span, format!("{} is already defined, on line {line}", quote(name.span)));
            let [was_free, is_free] = [&self.problem.node(earlier).op, &op].map(|op| *op == PointOp::Free.into());
            return Err(fault.hint(match op {
                _ if line == self.place.line && was_free && is_free => "choose another name",
                _ if is_free => {
                    "leave it out here; if a new problem starts, put a line `theorem \"its name\"` above it"
                }
                Op::Point(_) if was_free => {
                    "a constructed point needs no `point` line; to state a fact about a free one, start with `assume`"
                }
                _ => "choose another name; to state a fact about this one, start with `assume` or `prove`",
            }));
        }
        self.points += usize::from(matches!(op, Op::Point(_)));
        if self.points > bounds::POINTS {
            return Err(Fault::new(name.span, format!("this problem is over the limit of {} points", bounds::POINTS)));
        }
        let id = self.problem.define(&name.text, op, self.place);
        self.scope.insert(name.text.to_string(), id);
        Ok(id)
    }

    fn bind_each<'a>(&mut self, names: &[Name<'a>], op: &Op) -> Checked<'a, ()> {
        names.iter().try_for_each(|name| self.bind(name, op.clone()).map(drop))
    }

    fn triangle<'a>(&mut self, mut names: Vec<Name<'a>>) -> Checked<'a, ()> {
        let span = names[names.len() - 1].span;
        if let [run] = &names[..] {
            names = names::letters(run);
        }
        let [a, b, c] = &names[..] else {
            return Err(Fault::new(span, "a triangle has three vertices").hint("write `triangle A, B, C`"));
        };
        let vertices = [a, b, c].into_iter().map(|name| self.bind(name, PointOp::Free.into()).map(PointId));
        let predicate = Predicate::Collinear(vertices.collect::<Result<_, _>>()?).negated();
        let text = format!("not collinear({}, {}, {})", a.text, b.text, c.text);
        self.problem.assumptions.push(Statement { predicate, text, place: self.place });
        Ok(())
    }

    fn definition<'a>(&mut self, name: &Name<'a>, expr: &Expr<'a>) -> Checked<'a, ()> {
        let value = self.value(expr)?;
        self.refuse_disguised_claim(name, &value)?;
        let pair = self.as_pair(&value);
        let op = match value {
            Value::Fresh(op) => op,
            Value::Pair([a, b]) => NumberOp::Distance(a, b).into(),
            Value::Step(id) => match &self.problem.node(id).op {
                Op::Point(_) => PointOp::Same(PointId(id)).into(),
                Op::Line(_) => LineOp::Same(LineId(id)).into(),
                Op::Circle(_) => CircleOp::Same(CircleId(id)).into(),
                op @ (Op::Number(NumberOp::Constant(_)) | Op::Angle(AngleOp::Sum { .. })) => op.clone(),
                Op::Number(_) => NumberOp::Same(NumberId(id)).into(),
                Op::Angle(_) => arithmetic::Angle::single(AngleId(id)).into_op().into(),
            },
        };
        let id = self.bind(name, op)?;
        self.pairs.extend(pair.map(|pair| (id, pair)));
        Ok(())
    }

    fn two_definitions<'a>(&mut self, names: [&Name<'a>; 2], expr: &Expr<'a>) -> Checked<'a, ()> {
        let one_value = || {
            Fault::new(expr.span, "this has one value, but there are two names")
                .hint("pairs come from `intersect` with a circle, `tangents`, `outer_tangents` and `trisectors`")
        };
        let Form::Call(function, items) = &expr.form else { return Err(one_value()) };
        let mut arguments = Arguments::of(self, expr.span, function, items)?;
        let first: Op = match arguments.function {
            "intersect" => match [arguments.curve(0)?, arguments.curve(1)?] {
                [Curve::Line(_), Curve::Line(_)] => return Err(one_value()),
                curves => PointOp::Intersect { curves, other_than: None }.into(),
            },
            "tangents" => LineOp::TangentFrom(arguments.point(0)?, arguments.circle(1)?).into(),
            "outer_tangents" => LineOp::OuterTangent(arguments.circle(0)?, arguments.circle(1)?).into(),
            "trisectors" => LineOp::Trisector(arguments.points()?).into(),
            _ => return Err(one_value()),
        };
        let id = self.bind(names[0], first.clone())?;
        let second = match first {
            Op::Line(LineOp::Trisector([a, b, c])) => LineOp::Trisector([c, b, a]).into(),
            Op::Line(_) => LineOp::Second(LineId(id)).into(),
            _ => PointOp::Second(PointId(id)).into(),
        };
        self.bind(names[1], second).map(drop)
    }

    fn question<'a>(&mut self, question: &ast::Question<'a>) -> Checked<'a, Question> {
        Ok(match question {
            ast::Question::Formula(wanted, given) => {
                let wanted = self.quantity(wanted)?;
                let mut from = Vec::new();
                for expr in given {
                    let number = self.quantity(expr)?;
                    if number == wanted || from.contains(&number) {
                        return Err(Fault::new(expr.span, format!("{} is listed twice", quote(expr.span))));
                    }
                    from.push(number);
                }
                Question::Formula { wanted, from }
            }
            ast::Question::Locus(point, condition) => Question::Locus {
                point: self.point(point)?,
                condition: condition.as_ref().map(|claim| self.predicate(claim)).transpose()?,
            },
            ast::Question::Envelope(curve) => Question::Envelope(self.curve(curve)?),
            ast::Question::Facts => Question::Facts,
        })
    }

    /// A named number, since a relation is written in names. A pair gets its own spelling as a name.
    fn quantity<'a>(&mut self, expr: &Expr<'a>) -> Checked<'a, NumberId> {
        let Form::Name(name) = &expr.form else {
            self.number(expr)?;
            let fault = Fault::new(expr.span, "a formula relates named numbers");
            return Err(fault.hint("name this first, as in `s = area(A, B, C)`"));
        };
        if matches!(self.value(expr)?, Value::Pair(_)) {
            self.definition(name, expr)?;
        }
        self.number(expr)
    }

    fn pin<'a>(&mut self, point: &Expr<'a>, at: &Expr<'a>) -> Checked<'a, ()> {
        let malformed =
            |span| Fault::new(span, "a pin needs a named point and two constants").hint("write `pin A at (0, 1.5)`");
        let (Form::Name(_), Form::Tuple(items)) = (&point.form, &at.form) else { return Err(malformed(at.span)) };
        let [x, y] = &items[..] else { return Err(malformed(at.span)) };
        let point = self.point(point)?;
        let mut constant = |expr: &Expr<'a>| {
            let value = self.value(expr)?;
            self.as_constant(&value).ok_or_else(|| malformed(expr.span))
        };
        let at = [constant(x)?, constant(y)?];
        self.problem.pins.push(Pin { point, at });
        Ok(())
    }
}
