//! Steps and predicates as `.geo` text that reads back as the same thing.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::problem::Problem;
use super::step::{AngleOp, Centre, CircleOp, Extent, Id, LineOp, NumberOp, Op, PointId, PointOp, Predicate};

/// How tightly an expression binds, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

impl Problem {
    /// A step's name, or else its expression.
    pub(crate) fn text(&self, id: impl Into<Id>) -> String {
        self.bound(id.into(), Binding::Sum)
    }

    /// A step as the source states it, such as `X = intersect(AB, c)`.
    pub(crate) fn step_text(&self, id: Id) -> String {
        let node = self.node(id);
        let expression = self.expression(&node.op).0;
        match (&node.name, &node.op) {
            (None, _) => expression,
            (Some(name), Op::Point(PointOp::Free) | Op::Number(NumberOp::Free)) => format!("{expression} {name}"),
            (Some(name), Op::Point(PointOp::On(_) | PointOp::OnEqualAngles(_))) => format!("{name} on {expression}"),
            (Some(name), _) => format!("{name} = {expression}"),
        }
    }

    pub(crate) fn list<I: Into<Id> + Copy>(&self, ids: &[I]) -> String {
        ids.iter().map(|&id| self.text(id)).collect::<Vec<_>>().join(", ")
    }

    /// `AB` where that names this pair and nothing else, or else `function(A, B)`.
    pub(crate) fn pair_text(&self, function: &str, a: PointId, b: PointId) -> String {
        if let (Some(first), Some(second)) = (&self.node(a).name, &self.node(b).name) {
            let joined = format!("{first}{second}");
            let is_point = |name: &str| self.points().any(|(_, other)| other == name);
            let splits = self.points().filter(|(_, name)| joined.strip_prefix(name).is_some_and(is_point));
            if splits.count() == 1 && self.nodes().all(|(_, node)| node.name.as_ref() != Some(&joined)) {
                return joined;
            }
        }
        format!("{function}({})", self.list(&[a, b]))
    }

    fn bound(&self, id: Id, needed: Binding) -> String {
        let node = self.node(id);
        if let Some(name) = &node.name {
            return name.clone();
        }
        let (text, binding) = self.expression(&node.op);
        if binding < needed { format!("({text})") } else { text }
    }

    fn expression(&self, op: &Op) -> (String, Binding) {
        let call = |function: &str| format!("{function}({})", self.list(&op.operands()));
        let text = match op {
            Op::Point(PointOp::Same(_) | PointOp::On(_))
            | Op::Line(LineOp::Same(_))
            | Op::Circle(CircleOp::Same(_)) => self.list(&op.operands()),
            Op::Point(PointOp::Second(PointId(first))) => return self.expression(&self.node(*first).op),
            Op::Line(LineOp::Second(first)) => return self.expression(&self.node(*first).op),
            Op::Point(PointOp::Free) => "point".to_owned(),
            Op::Point(PointOp::Intersect { curves, other_than }) => {
                let other = other_than.map(|point| format!(" other than {}", self.text(point))).unwrap_or_default();
                return (format!("intersect({}){other}", self.list(curves)), Binding::Sum);
            }
            Op::Point(point) => call(point_function(point)),
            Op::Line(LineOp::Through(Extent::Line, a, b)) => self.pair_text("line", *a, *b),
            Op::Line(line) => call(line_function(line)),
            Op::Circle(circle) => call(circle_function(circle)),
            Op::Number(number) => return self.number_text(number, call),
            Op::Angle(AngleOp::Sum { degrees, terms }) => {
                let term = |(factor, angle): &(BigRational, _)| match factor.abs() {
                    size if size.is_one() => (factor.is_negative(), self.text(*angle)),
                    size => (factor.is_negative(), format!("{size} * {}", self.text(*angle))),
                };
                let constant = (!degrees.is_zero() || terms.is_empty()).then(|| (false, degrees.to_string()));
                let signed = |(i, (minus, text)): (usize, (bool, String))| match (i, minus) {
                    (0, false) => text,
                    (0, true) => format!("-{text}"),
                    (_, false) => format!(" + {text}"),
                    (_, true) => format!(" - {text}"),
                };
                return (
                    constant.into_iter().chain(terms.iter().map(term)).enumerate().map(signed).collect(),
                    Binding::Sum,
                );
            }
            Op::Angle(_) => call("angle"),
        };
        (text, Binding::Atom)
    }

    fn number_text(&self, op: &NumberOp, call: impl Fn(&str) -> String) -> (String, Binding) {
        use Binding::{Atom, Product, Sum};
        let infix = |a: Id, left, sign: &str, b: Id, right| {
            (format!("{} {sign} {}", self.bound(a, left), self.bound(b, right)), left)
        };
        let function = match *op {
            NumberOp::Free => return ("number".to_owned(), Atom),
            NumberOp::Same(a) => return (self.bound(a.0, Atom), Atom),
            NumberOp::Constant(ref c) => {
                return (c.to_string(), if c.is_integer() && !c.is_negative() { Atom } else { Sum });
            }
            NumberOp::Add(a, b) => return infix(a.0, Sum, "+", b.0, Product),
            NumberOp::Sub(a, b) => return infix(a.0, Sum, "-", b.0, Product),
            NumberOp::Mul(a, b) => return infix(a.0, Product, "*", b.0, Product),
            NumberOp::Div(a, b) => return infix(a.0, Product, "/", b.0, Atom),
            NumberOp::Neg(a) => return (format!("-{}", self.bound(a.0, Atom)), Sum),
            NumberOp::Pow(a, n) if n < 0 => return (format!("{}^({n})", self.bound(a.0, Atom)), Product),
            NumberOp::Pow(a, n) => return (format!("{}^{n}", self.bound(a.0, Atom)), Product),
            NumberOp::Distance(a, b) => return (self.pair_text("dist", a, b), Atom),
            NumberOp::Sqrt(_) => "sqrt",
            NumberOp::Abs(_) => "abs",
            NumberOp::DistanceToLine(..) => "dist",
            NumberOp::Radius(_) => "radius",
            NumberOp::SignedArea(_) => "signed_area",
            NumberOp::Area(_) => "area",
            NumberOp::Ratio(_) => "ratio",
            NumberOp::X(_) => "x",
            NumberOp::Y(_) => "y",
            NumberOp::Sin(_) => "sin",
            NumberOp::Cos(_) => "cos",
            NumberOp::Tan(_) => "tan",
        };
        (call(function), Atom)
    }

    pub(crate) fn predicate_text(&self, predicate: &Predicate) -> String {
        let operands = predicate.operands();
        let infix = |sign: &str| format!("{} {sign} {}", self.text(operands[0]), self.text(operands[1]));
        let function = match predicate {
            Predicate::On(..) => return infix("on"),
            Predicate::EqualPoints(..) | Predicate::EqualNumbers(..) | Predicate::EqualAngles(..) => return infix("="),
            Predicate::Less(..) | Predicate::LessAngle(..) => return infix("<"),
            Predicate::Not(inner) => {
                return match **inner {
                    Predicate::EqualPoints(..) | Predicate::EqualNumbers(..) | Predicate::EqualAngles(..) => {
                        infix("!=")
                    }
                    Predicate::All(_) => format!("not ({})", self.predicate_text(inner)),
                    _ => format!("not {}", self.predicate_text(inner)),
                };
            }
            Predicate::All(parts) => {
                return parts.iter().map(|part| self.predicate_text(part)).collect::<Vec<_>>().join(" and ");
            }
            Predicate::Collinear(_) => "collinear",
            Predicate::Concyclic(_) => "concyclic",
            Predicate::Concurrent(_) => "concurrent",
            Predicate::Parallel(..) => "parallel",
            Predicate::Perpendicular(..) => "perpendicular",
            Predicate::Touches(..) => "touches",
            Predicate::Similar(..) => "similar",
            Predicate::Congruent(..) => "congruent",
            Predicate::Between(_) => "between",
            Predicate::SameSide(..) => "same_side",
            Predicate::Inside(..) => "inside",
            Predicate::Convex(_) => "convex",
            Predicate::Acute(_) => "acute",
        };
        format!("{function}({})", self.list(&operands))
    }
}

fn point_function(op: &PointOp) -> &'static str {
    match op {
        PointOp::OnEqualAngles(_) => "equal_angles",
        PointOp::Midpoint(..) => "midpoint",
        PointOp::Divide(..) => "divide",
        PointOp::Foot(..) => "foot",
        PointOp::ReflectInPoint(..) | PointOp::ReflectInLine(..) => "reflect",
        PointOp::Rotate(..) => "rotate",
        PointOp::Translate(_) => "translate",
        PointOp::Invert(..) => "invert",
        PointOp::CenterOf(_) => "center",
        PointOp::Triangle(Centre::Circumcenter, _) => "circumcenter",
        PointOp::Triangle(Centre::Orthocenter, _) => "orthocenter",
        PointOp::Triangle(Centre::Centroid, _) => "centroid",
        PointOp::Triangle(Centre::Incenter, _) => "incenter",
        PointOp::Triangle(Centre::Excenter, _) => "excenter",
        _ => "",
    }
}

fn line_function(op: &LineOp) -> &'static str {
    match op {
        LineOp::Through(Extent::Ray, ..) => "ray",
        LineOp::Through(Extent::Segment, ..) => "segment",
        LineOp::Through(..) | LineOp::Same(_) | LineOp::Second(_) => "line",
        LineOp::Parallel(..) => "parallel_through",
        LineOp::Perpendicular(..) => "perpendicular_through",
        LineOp::AtAngle(..) => "line_at_angle",
        LineOp::PerpendicularBisector(..) => "perpendicular_bisector",
        LineOp::Bisector(_) => "angle_bisector",
        LineOp::ExternalBisector(_) => "external_bisector",
        LineOp::Trisector(_) => "trisector",
        LineOp::TangentAt(..) => "tangent",
        LineOp::TangentFrom(..) => "tangents",
        LineOp::OuterTangent(..) => "outer_tangents",
        LineOp::RadicalAxis(..) => "radical_axis",
    }
}

fn circle_function(op: &CircleOp) -> &'static str {
    match op {
        CircleOp::Same(_) | CircleOp::Through(..) | CircleOp::Radius(..) | CircleOp::Circumcircle(_) => "circle",
        CircleOp::Diameter(..) => "circle_on_diameter",
        CircleOp::Incircle(_) => "incircle",
        CircleOp::OfAngle(..) => "circle_of_angle",
        CircleOp::Apollonius(..) => "apollonius",
        CircleOp::InAngle(..) => "circle_in_angle",
    }
}
