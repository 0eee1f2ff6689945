//! Which motions of the plane leave a statement unchanged, and so how much of the figure a chart may fix.
//!
//! The test is syntactic and errs towards less symmetry: each number gets its degree in the unit of length.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::problem::Problem;
use super::step::{AngleId, AngleOp, CircleOp, LineOp, NumberId, NumberOp, Op, PointOp, Predicate};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Symmetry {
    /// Translations and rotations.
    pub motion: bool,
    pub scale: bool,
    pub mirror: bool,
}

impl Symmetry {
    pub const NONE: Self = Self { motion: false, scale: false, mirror: false };

    /// The symmetry of the steps marked in `used`, the assumptions and the claims.
    pub fn of(problem: &Problem, used: &[bool], claims: &[&Predicate]) -> Self {
        let symmetry = Self { motion: true, scale: true, mirror: true };
        let mut survey = Survey { problem, degrees: vec![None; used.len()], symmetry };
        for (id, node) in problem.nodes().filter(|(id, _)| used[id.index()]) {
            survey.degrees[id.index()] = survey.step(&node.op);
        }
        let assumed = problem.assumptions.iter().map(|statement| &statement.predicate);
        assumed.chain(claims.iter().copied()).for_each(|predicate| survey.predicate(predicate));
        if survey.symmetry.motion { survey.symmetry } else { Self::NONE }
    }

    /// What both allow.
    pub fn and(self, other: Self) -> Self {
        Self {
            motion: self.motion && other.motion,
            scale: self.scale && other.scale,
            mirror: self.mirror && other.mirror,
        }
    }
}

/// The degree of a number in the unit of length. `None` for the constant zero, which has every degree.
type Degree = Option<BigRational>;

fn whole(degree: i32) -> Degree {
    Some(BigRational::from_integer(degree.into()))
}

struct Survey<'p> {
    problem: &'p Problem,
    degrees: Vec<Degree>,
    symmetry: Symmetry,
}

impl Survey<'_> {
    fn degree(&self, number: NumberId) -> Degree {
        self.degrees[number.0.index()].clone()
    }

    fn agree(&mut self, a: Degree, b: Degree) -> Degree {
        self.symmetry.scale &= a.is_none() || b.is_none() || a == b;
        a.or(b)
    }

    /// Whether a mirror turns the angle into its negative, modulo 180.
    fn is_odd(&self, angle: AngleId) -> bool {
        match &self.problem.node(angle).op {
            Op::Angle(AngleOp::Directed(..)) => true,
            Op::Angle(AngleOp::Sum { degrees, terms }) => {
                (degrees / BigRational::from_integer(90.into())).is_integer()
                    && terms.iter().all(|&(_, term)| self.is_odd(term))
            }
            _ => false,
        }
    }

    fn step(&mut self, op: &Op) -> Degree {
        match *op {
            Op::Number(ref op) => return self.number(op),
            Op::Point(PointOp::Coordinates(..)) => self.symmetry.motion = false,
            Op::Point(PointOp::Rotate(..)) => self.symmetry.mirror = false,
            Op::Point(PointOp::Divide(_, _, k)) | Op::Circle(CircleOp::Apollonius(_, _, k)) => {
                self.agree(self.degree(k), whole(0));
            }
            Op::Circle(CircleOp::Radius(_, radius)) => {
                self.agree(self.degree(radius), whole(1));
            }
            Op::Line(LineOp::AtAngle(_, _, angle)) | Op::Circle(CircleOp::OfAngle(_, _, angle)) => {
                self.symmetry.mirror &= self.is_odd(angle);
            }
            _ => {}
        }
        None
    }

    fn number(&mut self, op: &NumberOp) -> Degree {
        match *op {
            NumberOp::Constant(ref value) if value.is_zero() => None,
            NumberOp::Free | NumberOp::Constant(_) | NumberOp::Ratio(_) | NumberOp::Pow(_, 0) => whole(0),
            NumberOp::Same(a) | NumberOp::Neg(a) | NumberOp::Abs(a) => self.degree(a),
            NumberOp::Add(a, b) | NumberOp::Sub(a, b) => self.agree(self.degree(a), self.degree(b)),
            NumberOp::Mul(a, b) => Some(self.degree(a)? + self.degree(b)?),
            NumberOp::Div(a, b) => Some(self.degree(a)? - self.degree(b)?),
            NumberOp::Pow(a, exponent) => Some(self.degree(a)? * whole(exponent)?),
            NumberOp::Sqrt(a) => Some(self.degree(a)? / whole(2)?),
            NumberOp::Distance(..) | NumberOp::DistanceToLine(..) | NumberOp::Radius(_) => Some(BigRational::one()),
            NumberOp::Area(_) => whole(2),
            NumberOp::SignedArea(_) => {
                self.symmetry.mirror = false;
                whole(2)
            }
            NumberOp::X(_) | NumberOp::Y(_) => {
                self.symmetry.motion = false;
                whole(1)
            }
            NumberOp::Sin(angle) | NumberOp::Cos(angle) | NumberOp::Tan(angle) => {
                self.symmetry.mirror &= !self.problem.is_directed(angle);
                whole(0)
            }
        }
    }

    fn predicate(&mut self, predicate: &Predicate) {
        match *predicate {
            Predicate::EqualNumbers(a, b) | Predicate::Less(a, b) => {
                self.agree(self.degree(a), self.degree(b));
            }
            Predicate::EqualAngles(a, b) if self.problem.is_directed(a) || self.problem.is_directed(b) => {
                self.symmetry.mirror &= self.is_odd(a) && self.is_odd(b);
            }
            Predicate::Not(ref inner) => self.predicate(inner),
            Predicate::All(ref parts) => parts.iter().for_each(|part| self.predicate(part)),
            _ => {}
        }
    }
}
