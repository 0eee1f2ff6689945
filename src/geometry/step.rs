//! The vocabulary of problems: every construction and every predicate, over typed references to earlier steps.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

/// The position of a step in its problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct Id(u32);

impl Id {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A construction of one kind, which knows the type of a reference to it.
pub(crate) trait Step: Into<Op> {
    type Id;
    fn id(id: Id) -> Self::Id;
}

macro_rules! kinds {
    ($($kind:ident: $op:ident, $id:ident;)*) => {
        /// A construction of any kind.
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Op {
            $($kind($op),)*
        }
        $(
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
            pub(crate) struct $id(pub Id);

            impl From<$id> for Id {
                fn from(id: $id) -> Id {
                    id.0
                }
            }

            impl From<$op> for Op {
                fn from(op: $op) -> Op {
                    Op::$kind(op)
                }
            }

            impl Step for $op {
                type Id = $id;
                fn id(id: Id) -> $id {
                    $id(id)
                }
            }
        )*
    };
}

kinds! {
    Point: PointOp, PointId;
    Line: LineOp, LineId;
    Circle: CircleOp, CircleId;
    Number: NumberOp, NumberId;
    Angle: AngleOp, AngleId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Curve {
    Line(LineId),
    Circle(CircleId),
}

impl From<Curve> for Id {
    fn from(curve: Curve) -> Id {
        match curve {
            Curve::Line(line) => line.0,
            Curve::Circle(circle) => circle.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Centre {
    Circumcenter,
    Orthocenter,
    Centroid,
    Incenter,
    /// Opposite the first vertex.
    Excenter,
}

/// How much of the line through two points is meant. End points belong to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Extent {
    Line,
    Ray,
    Segment,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum PointOp {
    Free,
    /// Another name for a point.
    Same(PointId),
    On(Curve),
    /// `X on equal_angles(A, B, C)`: free on the hyperbola angle(AB, AX) = angle(CX, CB).
    OnEqualAngles([PointId; 3]),
    Coordinates(NumberId, NumberId),
    Midpoint(PointId, PointId),
    Divide(PointId, PointId, NumberId),
    Foot(PointId, LineId),
    /// A common point. Where there are two, each is a branch.
    Intersect {
        curves: [Curve; 2],
        other_than: Option<PointId>,
    },
    /// The Y of `X, Y = intersect(k, l)`. Refers to X, which is an `Intersect` with a circle in it.
    Second(PointId),
    ReflectInPoint(PointId, PointId),
    ReflectInLine(PointId, LineId),
    /// A point, the centre and the angle, anticlockwise.
    Rotate(PointId, PointId, AngleId),
    /// P + (B − A).
    Translate([PointId; 3]),
    Invert(PointId, CircleId),
    CenterOf(CircleId),
    Triangle(Centre, [PointId; 3]),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LineOp {
    Same(LineId),
    Through(Extent, PointId, PointId),
    Parallel(PointId, LineId),
    Perpendicular(PointId, LineId),
    /// `line_at_angle(P, l, α)`: the line k through P with angle(l, k) = α.
    AtAngle(PointId, LineId, AngleId),
    PerpendicularBisector(PointId, PointId),
    /// Internal, at the middle point.
    Bisector([PointId; 3]),
    ExternalBisector([PointId; 3]),
    /// Internal, at the middle point B of A, B, C: the one nearer BA. The other is that of C, B, A.
    Trisector([PointId; 3]),
    /// At a point of the circle.
    TangentAt(PointId, CircleId),
    /// The k of `k, l = tangents(P, c)`. Each of the two is a branch.
    TangentFrom(PointId, CircleId),
    /// The k of `k, l = outer_tangents(c, d)`. Each of the two is a branch.
    OuterTangent(CircleId, CircleId),
    /// The l of a pair of tangents. Refers to k.
    Second(LineId),
    RadicalAxis(CircleId, CircleId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum CircleOp {
    Same(CircleId),
    /// The centre and a point.
    Through(PointId, PointId),
    Radius(PointId, NumberId),
    Circumcircle([PointId; 3]),
    Diameter(PointId, PointId),
    Incircle([PointId; 3]),
    /// `circle_of_angle(A, B, α)`: the points X with angle(XA, XB) = α.
    OfAngle(PointId, PointId, AngleId),
    /// `apollonius(A, B, k)`: the points X with XA = k · XB.
    Apollonius(PointId, PointId, NumberId),
    /// `circle_in_angle(A, B, C, c)`: inside the angle at B, touching its arms, and c from inside. Each is a branch.
    InAngle([PointId; 3], CircleId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NumberOp {
    Free,
    Same(NumberId),
    Constant(BigRational),
    Add(NumberId, NumberId),
    Sub(NumberId, NumberId),
    Mul(NumberId, NumberId),
    Div(NumberId, NumberId),
    Neg(NumberId),
    Pow(NumberId, i32),
    Sqrt(NumberId),
    Abs(NumberId),
    Distance(PointId, PointId),
    DistanceToLine(PointId, LineId),
    Radius(CircleId),
    SignedArea(Vec<PointId>),
    Area(Vec<PointId>),
    /// The signed AB/CD of parallel segments.
    Ratio([PointId; 4]),
    X(PointId),
    Y(PointId),
    Sin(AngleId),
    Cos(AngleId),
    Tan(AngleId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum AngleOp {
    /// At the middle point, from 0 to 180.
    School([PointId; 3]),
    /// From the first line to the second, modulo 180.
    Directed(LineId, LineId),
    /// A constant, in degrees, plus multiples of `School` and `Directed` angles, never of other sums. A directed
    /// angle has a whole multiple, and makes the sum count modulo 180.
    Sum { degrees: BigRational, terms: Vec<(BigRational, AngleId)> },
}

/// `a != b` is `Not(Equal…)`, and `a > b` is `Less…(b, a)`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Predicate {
    /// Three or more points.
    Collinear(Vec<PointId>),
    /// Four or more points, on a circle and not on a line.
    Concyclic(Vec<PointId>),
    /// Three or more lines. Parallel lines count.
    Concurrent(Vec<LineId>),
    Parallel(LineId, LineId),
    Perpendicular(LineId, LineId),
    Touches(Curve, CircleId),
    /// By their sides, of either orientation.
    Similar([PointId; 3], [PointId; 3]),
    Congruent([PointId; 3], [PointId; 3]),
    On(PointId, Curve),
    EqualPoints(PointId, PointId),
    EqualNumbers(NumberId, NumberId),
    EqualAngles(AngleId, AngleId),
    Less(NumberId, NumberId),
    /// Of angles with no directed part.
    LessAngle(AngleId, AngleId),
    /// The first point lies strictly between the other two.
    Between([PointId; 3]),
    SameSide(PointId, PointId, LineId),
    Inside(PointId, [PointId; 3]),
    /// Three or more vertices, in order, either way round.
    Convex(Vec<PointId>),
    /// The triangle has three acute angles.
    Acute([PointId; 3]),
    Not(Box<Predicate>),
    /// Every one holds: a JGEX problem with several goals, or `p and q`.
    All(Vec<Predicate>),
}

/// A list of the steps that the arguments refer to; each argument is a reference or a collection of them.
macro_rules! ids {
    ($($one:expr),* $(; $($many:expr),*)?) => {
        [$(Id::from(*$one)),*].into_iter()$($(.chain($many.iter().map(|&id| Id::from(id))))*)?.collect()
    };
}

impl Op {
    /// The steps that this one refers to.
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Op::Point(op) => op.operands(),
            Op::Line(op) => op.operands(),
            Op::Circle(op) => op.operands(),
            Op::Number(op) => op.operands(),
            Op::Angle(AngleOp::School(points)) => ids![; points],
            Op::Angle(AngleOp::Directed(k, l)) => ids![k, l],
            Op::Angle(AngleOp::Sum { terms, .. }) => terms.iter().map(|(_, angle)| angle.0).collect(),
        }
    }
}

impl PointOp {
    fn operands(&self) -> Vec<Id> {
        match self {
            Self::Free => Vec::new(),
            Self::Same(p) | Self::Second(p) => ids![p],
            Self::On(curve) => ids![curve],
            Self::OnEqualAngles(points) | Self::Translate(points) | Self::Triangle(_, points) => ids![; points],
            Self::Coordinates(x, y) => ids![x, y],
            Self::Midpoint(a, b) | Self::ReflectInPoint(a, b) => ids![a, b],
            Self::Divide(a, b, t) => ids![a, b, t],
            Self::Foot(p, l) | Self::ReflectInLine(p, l) => ids![p, l],
            Self::Intersect { curves, other_than } => ids![; curves, other_than],
            Self::Rotate(p, o, angle) => ids![p, o, angle],
            Self::Invert(p, c) => ids![p, c],
            Self::CenterOf(c) => ids![c],
        }
    }
}

impl LineOp {
    fn operands(&self) -> Vec<Id> {
        match self {
            Self::Same(l) | Self::Second(l) => ids![l],
            Self::Through(_, a, b) | Self::PerpendicularBisector(a, b) => ids![a, b],
            Self::Parallel(p, l) | Self::Perpendicular(p, l) => ids![p, l],
            Self::AtAngle(p, l, angle) => ids![p, l, angle],
            Self::Bisector(points) | Self::ExternalBisector(points) | Self::Trisector(points) => ids![; points],
            Self::TangentAt(p, c) | Self::TangentFrom(p, c) => ids![p, c],
            Self::OuterTangent(c, d) | Self::RadicalAxis(c, d) => ids![c, d],
        }
    }
}

impl CircleOp {
    fn operands(&self) -> Vec<Id> {
        match self {
            Self::Same(c) => ids![c],
            Self::Through(a, b) | Self::Diameter(a, b) => ids![a, b],
            Self::Radius(o, r) => ids![o, r],
            Self::Circumcircle(points) | Self::Incircle(points) => ids![; points],
            Self::OfAngle(a, b, angle) => ids![a, b, angle],
            Self::Apollonius(a, b, k) => ids![a, b, k],
            Self::InAngle(points, c) => ids![c; points],
        }
    }
}

impl NumberOp {
    fn operands(&self) -> Vec<Id> {
        match self {
            Self::Free | Self::Constant(_) => Vec::new(),
            Self::Same(a) | Self::Neg(a) | Self::Pow(a, _) | Self::Sqrt(a) | Self::Abs(a) => ids![a],
            Self::Add(a, b) | Self::Sub(a, b) | Self::Mul(a, b) | Self::Div(a, b) => ids![a, b],
            Self::Distance(a, b) => ids![a, b],
            Self::DistanceToLine(p, l) => ids![p, l],
            Self::Radius(c) => ids![c],
            Self::SignedArea(points) | Self::Area(points) => ids![; points],
            Self::Ratio(points) => ids![; points],
            Self::X(p) | Self::Y(p) => ids![p],
            Self::Sin(angle) | Self::Cos(angle) | Self::Tan(angle) => ids![angle],
        }
    }
}

impl Predicate {
    /// The steps that this predicate refers to.
    pub fn operands(&self) -> Vec<Id> {
        match self {
            Self::Collinear(points) | Self::Concyclic(points) | Self::Convex(points) => ids![; points],
            Self::Concurrent(lines) => ids![; lines],
            Self::Parallel(k, l) | Self::Perpendicular(k, l) => ids![k, l],
            Self::Touches(curve, c) => ids![curve, c],
            Self::Similar(s, t) | Self::Congruent(s, t) => ids![; s, t],
            Self::On(p, curve) => ids![p, curve],
            Self::EqualPoints(a, b) => ids![a, b],
            Self::EqualNumbers(a, b) | Self::Less(a, b) => ids![a, b],
            Self::EqualAngles(a, b) | Self::LessAngle(a, b) => ids![a, b],
            Self::Between(points) | Self::Acute(points) => ids![; points],
            Self::SameSide(p, q, l) => ids![p, q, l],
            Self::Inside(p, points) => ids![p; points],
            Self::Not(inner) => inner.operands(),
            Self::All(parts) => parts.iter().flat_map(Self::operands).collect(),
        }
    }

    /// The opposite predicate.
    pub fn negated(self) -> Self {
        match self {
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }
}
