//! The line or circle on which a stated hypothesis puts a free point.
//!
//! One rational parameter along that curve meets the hypothesis with no square root, and with no special case for a
//! vertical line. Only hypotheses among free points count, so a locus rests on no step. Predicates of order do not
//! count, so assuming the conditions of a `partly` verdict changes no parameter.

use super::problem::Problem;
use super::step::{Curve, LineId, LineOp, NumberId, NumberOp, Op, PointId, PointOp, Predicate};

type Pair = [PointId; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Locus {
    /// Through the point, parallel to the pair.
    Parallel(PointId, Pair),
    /// Through the point, perpendicular to the pair.
    Perpendicular(PointId, Pair),
    PerpendicularBisector(Pair),
    /// About the point, with the distance of the pair as its radius.
    About(PointId, Pair),
    Diameter(Pair),
    Circumcircle([PointId; 3]),
}

impl Locus {
    pub fn is_circle(&self) -> bool {
        matches!(self, Self::About(..) | Self::Diameter(_) | Self::Circumcircle(_))
    }
}

/// What the hypotheses leave of a free point's freedom.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Placement {
    On(Locus),
    /// Two lines that have a common point are not parallel, unless the three points, if there are any, are collinear.
    Meet([Locus; 2], Option<[PointId; 3]>),
}

/// The common point of two lines, if only a degenerate figure can make them the same line.
fn meet(loci: [Locus; 2]) -> Option<Placement> {
    let direction = |locus| match locus {
        Locus::Parallel(_, pair) => Some((pair, false)),
        Locus::Perpendicular(_, pair) | Locus::PerpendicularBisector(pair) => Some((pair, true)),
        _ => None,
    };
    let (([a, b], first_is_turned), (other, second_is_turned)) = (direction(loci[0])?, direction(loci[1])?);
    let joins = |locus| matches!(locus, Locus::Parallel(point, pair) if pair.contains(&point));
    let new: Vec<_> = other.into_iter().filter(|&point| point != a && point != b).collect();
    match (first_is_turned == second_is_turned, &new[..]) {
        (false, []) => Some(Placement::Meet(loci, None)),
        (true, &[c]) => Some(Placement::Meet(loci, Some([a, b, c]))),
        (true, &[c, _]) if loci.into_iter().all(joins) => Some(Placement::Meet(loci, Some([a, b, c]))),
        _ => None,
    }
}

/// Where `point` is in two pairs.
enum Occurrence {
    /// With its partner, and the other pair.
    Once(PointId, Pair),
    /// With its two partners.
    Twice(Pair),
}

fn occurrence(point: PointId, pairs: [Pair; 2], is_placed: &dyn Fn(PointId) -> bool) -> Option<Occurrence> {
    let partner = |[a, b]: Pair| [(a, b), (b, a)].into_iter().find(|&(p, q)| p == point && is_placed(q)).map(|p| p.1);
    match (partner(pairs[0]), partner(pairs[1]), pairs) {
        (Some(a), Some(b), _) => (a != b).then_some(Occurrence::Twice([a, b])),
        (Some(a), None, [_, other]) | (None, Some(a), [other, _]) => {
            other.into_iter().all(is_placed).then_some(Occurrence::Once(a, other))
        }
        (None, None, _) => None,
    }
}

impl Problem {
    /// Two lines, or else a line, or else a circle, that the hypotheses give for a free point in terms of free points
    /// that are `placed` first or stand before it.
    pub(crate) fn placement(&self, point: PointId, placed: &[PointId]) -> Option<Placement> {
        let is_placed = |other: PointId| {
            other != point
                && self.node(other).op == Op::Point(PointOp::Free)
                && (other < point || placed.contains(&other))
        };
        let mut open: Vec<_> = self.assumptions.iter().rev().map(|statement| &statement.predicate).collect();
        let mut loci = Vec::new();
        while let Some(predicate) = open.pop() {
            match predicate {
                Predicate::All(parts) => open.extend(parts.iter().rev()),
                _ => loci.extend(self.locus_by(predicate, point, &is_placed)),
            }
        }
        loci.sort_by_key(Locus::is_circle);
        let first = *loci.first()?;
        Some(loci[1..].iter().find_map(|&second| meet([first, second])).unwrap_or(Placement::On(first)))
    }

    fn locus_by(&self, predicate: &Predicate, point: PointId, is_placed: &dyn Fn(PointId) -> bool) -> Option<Locus> {
        let others = |points: &[PointId]| {
            let mut others: Vec<_> =
                points.iter().copied().filter(|&p| points.contains(&point) && is_placed(p)).collect();
            others.sort();
            others.dedup();
            others
        };
        let line = |points: &[PointId]| others(points).first_chunk().map(|&[a, b]| Locus::Parallel(a, [a, b]));
        let in_lines = |k, l| occurrence(point, [self.ends(k)?, self.ends(l)?], is_placed);
        match *predicate {
            Predicate::Collinear(ref points) => line(points),
            Predicate::On(p, Curve::Line(l)) => line(&[&self.ends(l)?[..], &[p]].concat()),
            Predicate::Concyclic(ref points) => others(points).first_chunk().copied().map(Locus::Circumcircle),
            Predicate::Parallel(k, l) => Some(match in_lines(k, l)? {
                Occurrence::Once(a, pair) => Locus::Parallel(a, pair),
                Occurrence::Twice(pair) => Locus::Parallel(pair[0], pair),
            }),
            Predicate::Perpendicular(k, l) => Some(match in_lines(k, l)? {
                Occurrence::Once(a, pair) => Locus::Perpendicular(a, pair),
                Occurrence::Twice(pair) => Locus::Diameter(pair),
            }),
            Predicate::EqualNumbers(s, t) => {
                Some(match occurrence(point, [self.span(s)?, self.span(t)?], is_placed)? {
                    Occurrence::Once(a, pair) => Locus::About(a, pair),
                    Occurrence::Twice(pair) => Locus::PerpendicularBisector(pair),
                })
            }
            _ => None,
        }
    }

    fn ends(&self, line: LineId) -> Option<Pair> {
        if let Op::Line(LineOp::Through(_, a, b)) = self.node(line).op { Some([a, b]) } else { None }
    }

    fn span(&self, number: NumberId) -> Option<Pair> {
        if let Op::Number(NumberOp::Distance(a, b)) = self.node(number).op { Some([a, b]) } else { None }
    }
}
