//! Conditions on a figure, both as `.geo` predicates and in words.

use super::problem::Problem;
use super::step::{AngleId, CircleId, NumberId, PointId, Predicate};

/// A condition under which a verdict holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Condition {
    /// A `.geo` predicate that can be pasted after `assume`, such as `not collinear(A, B, C)`.
    pub text: String,
    /// The same for a reader, such as `A, B, C are not collinear`.
    pub words: String,
}

/// A special position of a figure, which a condition may exclude.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Degeneracy {
    Holds(Predicate),
    Concentric(CircleId, CircleId),
    AtCenter(PointId, CircleId),
    /// A number has this value.
    Equals(NumberId, i32),
    /// The sine of an angle vanishes.
    Flat(AngleId),
    /// The cosine of an angle vanishes.
    Right(AngleId),
    /// The angle at the middle point is right.
    RightAt([PointId; 3]),
    /// Two circles touch from the inside.
    Nested(CircleId, CircleId),
}

/// How degenerate a figure is. Where a problem leaves the choice, points on a line are preferred to points that coincide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Severity {
    coincidences: usize,
    all: usize,
}

impl Severity {
    pub fn of(positions: &[Degeneracy]) -> Self {
        let coincide = |position: &&Degeneracy| matches!(position, Degeneracy::Holds(Predicate::EqualPoints(..)));
        Self { coincidences: positions.iter().filter(coincide).count(), all: positions.len() }
    }
}

impl Degeneracy {
    pub fn coincide(a: PointId, b: PointId) -> Self {
        Self::Holds(Predicate::EqualPoints(a.min(b), a.max(b)))
    }

    pub fn collinear(mut points: [PointId; 3]) -> Self {
        points.sort();
        Self::Holds(Predicate::Collinear(points.to_vec()))
    }

    /// Two points coincide, or three are collinear.
    pub fn of(points: &[PointId]) -> Option<Self> {
        match *points {
            [a, b] => Some(Self::coincide(a, b)),
            [a, b, c] => Some(Self::collinear([a, b, c])),
            _ => None,
        }
    }

    /// The two points that coincide, or the three that are collinear.
    pub fn points(&self) -> Option<Vec<PointId>> {
        match self {
            Self::Holds(Predicate::EqualPoints(a, b)) => Some(vec![*a, *b]),
            Self::Holds(Predicate::Collinear(points)) if points.len() == 3 => Some(points.clone()),
            _ => None,
        }
    }

    /// The condition that excludes this position.
    pub fn excluded(&self, problem: &Problem) -> Condition {
        let (text, words) = match *self {
            Self::Holds(ref predicate) => return problem.condition(&predicate.clone().negated()),
            Self::Concentric(c, d) => {
                let (c, d) = (problem.text(c), problem.text(d));
                (format!("center({c}) != center({d})"), format!("{c} and {d} are not concentric"))
            }
            Self::AtCenter(p, c) => {
                let (p, c) = (problem.text(p), problem.text(c));
                (format!("{p} != center({c})"), format!("{p} is not the centre of {c}"))
            }
            Self::Equals(number, value) => {
                let number = problem.text(number);
                (format!("{number} != {value}"), format!("{number} is not {value}"))
            }
            Self::Flat(angle) | Self::Right(angle) if problem.is_directed(angle) => {
                let (angle, degrees) = (problem.text(angle), if matches!(self, Self::Flat(_)) { 0 } else { 90 });
                (format!("{angle} != {degrees}"), format!("{angle} is not {degrees}°"))
            }
            Self::Flat(angle) => {
                let angle = problem.text(angle);
                (format!("sin({angle}) != 0"), format!("{angle} is not a multiple of 180°"))
            }
            Self::Right(angle) => {
                let angle = problem.text(angle);
                (format!("cos({angle}) != 0"), format!("{angle} is not a right angle"))
            }
            Self::RightAt(points) => {
                let angle = format!("angle({})", problem.list(&points));
                (format!("{angle} != 90"), format!("{angle} is not a right angle"))
            }
            Self::Nested(c, d) => {
                let (c, d) = (problem.text(c), problem.text(d));
                let text = format!("dist(center({c}), center({d})) != abs(radius({c}) - radius({d}))");
                (text, format!("{c} and {d} do not touch from the inside"))
            }
        };
        Condition { text, words }
    }
}

impl Problem {
    pub(crate) fn condition(&self, predicate: &Predicate) -> Condition {
        let text = self.predicate_text(predicate);
        Condition { words: self.words(predicate, true).unwrap_or_else(|| text.clone()), text }
    }

    fn words(&self, predicate: &Predicate, holds: bool) -> Option<String> {
        let operands = predicate.operands();
        let name = |i: usize| self.text(operands[i]);
        let all = self.list(&operands);
        let pick = |yes: &'static str, no: &'static str| if holds { yes } else { no };
        let (are, is, lies) = (pick("are", "are not"), pick("is", "is not"), pick("lies", "does not lie"));
        Some(match predicate {
            Predicate::Not(inner) => return self.words(inner, !holds),
            Predicate::Collinear(_) => format!("{all} {are} collinear"),
            Predicate::Concyclic(_) => format!("{all} {are} concyclic"),
            Predicate::Concurrent(_) => format!("{all} {are} concurrent"),
            Predicate::Parallel(..) => format!("{} and {} {are} parallel", name(0), name(1)),
            Predicate::Perpendicular(..) => format!("{} and {} {are} perpendicular", name(0), name(1)),
            Predicate::Touches(..) => format!("{} {} {}", name(0), pick("touches", "does not touch"), name(1)),
            Predicate::On(..) => format!("{} {lies} on {}", name(0), name(1)),
            Predicate::EqualPoints(..) => format!("{} and {} {}", name(0), name(1), pick("coincide", "are distinct")),
            Predicate::Between(_) => format!("{} {lies} between {} and {}", name(0), name(1), name(2)),
            Predicate::SameSide(..) => {
                let side = pick("the same side", "different sides");
                format!("{} and {} lie on {side} of {}", name(0), name(1), name(2))
            }
            Predicate::Inside(_, triangle) => format!("{} {lies} inside the triangle {}", name(0), self.list(triangle)),
            Predicate::Convex(_) => format!("the polygon {all} {is} convex"),
            Predicate::Acute(_) => format!("the triangle {all} {is} acute"),
            _ => return None,
        })
    }
}
