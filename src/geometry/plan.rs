//! The choices that a translation leaves open. Every plan describes the same figures, up to symmetry and up to
//! the conditions that it adds; plans differ, by a factor of 100 or more, in the size of their polynomials.

use serde::{Deserialize, Serialize};

use crate::algebra::Poly;

use super::problem::Problem;
use super::step::{Curve, Id, Op, PointId, PointOp};
use super::symmetry::Symmetry;

/// How the first free points are placed. Each chart reaches every figure in which its points are distinct and, if
/// there are three, not collinear. Lengths are multiplied by a positive parameter where the scale matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Chart {
    /// Every free point has two parameters.
    Plane,
    /// A = (0, 0) and B = (1, 0).
    Base([PointId; 2]),
    /// A = (u, 0), B = (v, 0) and C = (0, 1).
    Altitude([PointId; 3]),
    /// A = (1, 0), and B and C on the unit circle.
    Circumcircle([PointId; 3]),
    /// A = (−u, 0) and B = (v, 0), where u and v are the cotangents of the angles at A and B divided by `parts`,
    /// which is 2, 3, 4 or 6. With 2 the incentre is (0, 1) and the sides are rational.
    Angles { points: [PointId; 3], parts: u32 },
}

impl Chart {
    pub fn points(&self) -> &[PointId] {
        match self {
            Self::Plane => &[],
            Self::Base(points) => points,
            Self::Altitude(points) | Self::Circumcircle(points) | Self::Angles { points, .. } => points,
        }
    }

    /// `Base` on the first two free points, if there are two.
    pub fn first_base(problem: &Problem) -> Self {
        match problem.free_points()[..] {
            [a, b, ..] => Self::Base([a, b]),
            _ => Self::Plane,
        }
    }

    /// Whether the chart's points are different free points of the problem.
    pub fn fits(&self, problem: &Problem) -> bool {
        let (points, free) = (self.points(), problem.free_points());
        let distinct = points.iter().enumerate().all(|(i, point)| free.contains(point) && !points[..i].contains(point));
        distinct && !matches!(self, Self::Angles { parts, .. } if ![2, 3, 4, 6].contains(parts))
    }
}

/// A parameter that is no longer free: it is a root of a polynomial of degree one or two in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Solution {
    pub parameter: usize,
    /// In the parameters that no earlier solution has bound.
    pub polynomial: Poly,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Plan {
    /// Ignored, as if it were `Plane`, where the statement has coordinates.
    pub chart: Chart,
    /// The most symmetry that the chart may use. The translation lowers it to what the statement has.
    pub symmetry: Symmetry,
    /// Pairs (X, A) of a named or `other than` intersection and an earlier point said to lie on both curves. X is
    /// then the mirror image of A, with no root and no branch. The translation lists that claim as a lemma.
    pub known: Vec<(PointId, PointId)>,
    /// Points on a circle or hyperbola that take the one position which their rational parameter misses.
    pub poles: Vec<PointId>,
    /// Restricts the figures to one component of the stated equations.
    pub solved: Vec<Solution>,
    /// The textbook translation: every named point gets two unknowns, and its step becomes equations.
    pub unknowns: bool,
    /// Only the points on a circle or hyperbola get unknowns, which leaves out no position.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub implicit: bool,
    /// A free point that the hypotheses put on lines or a circle of earlier free points is constructed there.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub loci: bool,
}

impl Plan {
    pub fn new(chart: Chart) -> Self {
        let symmetry = Symmetry { motion: true, scale: true, mirror: true };
        Self {
            chart,
            symmetry,
            known: Vec::new(),
            poles: Vec::new(),
            solved: Vec::new(),
            unknowns: false,
            implicit: false,
            loci: false,
        }
    }

    /// Whether a named point with this step gets unknowns.
    pub fn has_unknowns(&self, op: &PointOp) -> bool {
        self.unknowns || self.implicit && matches!(op, PointOp::On(Curve::Circle(_)) | PointOp::OnEqualAngles(_))
    }

    /// Whether the solutions form a triangular system in this many parameters.
    pub fn is_triangular(&self, parameters: usize) -> bool {
        self.solved.iter().enumerate().all(|(i, Solution { parameter, polynomial })| {
            let in_bounds = polynomial.var_count() <= parameters && (1..=2).contains(&polynomial.degree(*parameter));
            in_bounds && self.solved[..i].iter().all(|earlier| polynomial.degree(earlier.parameter) == 0)
        })
    }
}

impl Problem {
    pub(crate) fn free_points(&self) -> Vec<PointId> {
        let free = |(id, op): (Id, &Op)| matches!(op, Op::Point(PointOp::Free)).then_some(PointId(id));
        self.nodes().map(|(id, node)| (id, &node.op)).filter_map(free).collect()
    }
}
