//! The predicates, as formulas on the signs of wires.

use super::points::Chord;
use super::{Origin, Proviso, Translated, Translator};
use crate::geometry::circuit::Expr;
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{Curve, PointId, Predicate};
use crate::geometry::vector::{Vector, orientation};

/// The boundary of a predicate's strict parts: positions, each with the values that vanish there.
type Edges<'c> = Vec<(Degeneracy, Vec<Expr<'c>>)>;

/// The unordered pairs of a list.
fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = (T, T)> {
    items.iter().enumerate().flat_map(|(i, &a)| items[i + 1..].iter().map(move |&b| (a, b)))
}

impl<'c> Translator<'c> {
    /// `holds` is false under an odd number of negations.
    pub(super) fn predicate(&mut self, predicate: &Predicate, holds: bool) -> Translated<Draft<'c>> {
        // A strict claim may fail, and a weak hypothesis may hold, on a boundary that general position misses.
        let is_claim = matches!(self.origin, Origin::Claim(_));
        let mut edges = Vec::new();
        let mut strict = |value: Expr<'c>, boundary: Degeneracy| {
            edges.push((boundary, vec![value]));
            Draft::Positive(value)
        };
        let draft = match *predicate {
            Predicate::Not(ref inner) => return Ok(self.predicate(inner, !holds)?.negated()),
            Predicate::All(ref parts) => {
                return Ok(Draft::All(
                    parts.iter().map(|part| self.predicate(part, holds)).collect::<Translated<_>>()?,
                ));
            }
            Predicate::Less(a, b) => {
                strict(self.number(b).compare(self.number(a)), Degeneracy::Holds(Predicate::EqualNumbers(a, b)))
            }
            Predicate::LessAngle(a, b) => {
                let [order, gap] = self.compare_angles(a, b)?;
                edges.push((Degeneracy::Holds(Predicate::EqualAngles(a, b)), vec![gap]));
                Draft::Positive(order)
            }
            Predicate::Between([p, a, b]) => {
                let [to_a, to_b] = [a, b].map(|end| self.point(end) - self.point(p));
                edges.extend([(a, to_a), (b, to_b)].map(|(end, to)| (Degeneracy::coincide(p, end), vec![to.x, to.y])));
                Draft::All(vec![Draft::Zero(to_a.cross(to_b)), Draft::Positive(-to_a.dot(to_b))])
            }
            Predicate::SameSide(p, q, l) => {
                let sides = [p, q].map(|point| self.line(l).side(self.point(point)));
                let on_line = |point| Degeneracy::Holds(Predicate::On(point, Curve::Line(l)));
                edges.extend([(on_line(p), vec![sides[0]]), (on_line(q), vec![sides[1]])]);
                Draft::Positive(sides[0] * sides[1])
            }
            Predicate::Inside(p, [a, b, c]) => self.turn_alike(&[[a, b, p], [b, c, p], [c, a, p]], &mut edges),
            Predicate::Convex(ref polygon) => {
                // Every vertex is on the inner side of every edge; turning one way would also admit a star.
                let n = polygon.len();
                let mut triples = Vec::new();
                for i in 0..n {
                    triples.extend((2..n.max(4) - 1).map(|j| [polygon[i], polygon[(i + 1) % n], polygon[(i + j) % n]]));
                }
                self.turn_alike(&triples, &mut edges)
            }
            Predicate::Acute([a, b, c]) => {
                let corner = |[a, b, c]: [PointId; 3]| {
                    strict(
                        (self.point(a) - self.point(b)).dot(self.point(c) - self.point(b)),
                        Degeneracy::RightAt([a, b, c]),
                    )
                };
                Draft::All([[c, a, b], [a, b, c], [b, c, a]].map(corner).to_vec())
            }
            Predicate::On(p, Curve::Line(l)) if is_claim != holds => {
                for (end, margin) in self.end_points(l).into_iter().zip(self.margins(self.point(p), l)) {
                    self.beware(Degeneracy::coincide(p, end), &[margin]);
                }
                self.stated_equation(predicate, holds, &mut edges)?
            }
            _ => self.stated_equation(predicate, holds, &mut edges)?,
        };
        if is_claim == holds {
            edges.into_iter().for_each(|(position, values)| self.beware(position, &values));
        }
        Ok(draft)
    }

    fn stated_equation(&mut self, predicate: &Predicate, holds: bool, edges: &mut Edges<'c>) -> Translated<Draft<'c>> {
        let draft = self.equation(predicate, edges)?;
        if matches!(self.origin, Origin::Claim(_)) && !holds {
            let (position, wires) = (Degeneracy::Holds(predicate.clone()), draft.finish().equations());
            self.out.provisos.push(Proviso { origin: self.origin, position, wires, undefined: false });
        }
        Ok(draft)
    }

    /// All the triples have the same orientation.
    fn turn_alike(&self, triples: &[[PointId; 3]], edges: &mut Edges<'c>) -> Draft<'c> {
        let areas: Vec<_> = triples.iter().map(|triple| orientation(triple.map(|point| self.point(point)))).collect();
        edges.extend(triples.iter().zip(&areas).map(|(&triple, &area)| (Degeneracy::collinear(triple), vec![area])));
        Draft::All(areas[1..].iter().map(|&area| Draft::Positive(area * areas[0])).collect())
    }

    fn equation(&self, predicate: &Predicate, edges: &mut Edges<'c>) -> Translated<Draft<'c>> {
        let sides =
            |[a, b, c]: [PointId; 3]| [(a, b), (b, c), (c, a)].map(|(p, q)| (self.point(q) - self.point(p)).norm());
        Ok(match *predicate {
            Predicate::Collinear(ref ids) => {
                Draft::zeros(pairs(&ids[1..]).map(|(b, c)| orientation([ids[0], b, c].map(|id| self.point(id)))))
            }
            Predicate::Concyclic(ref ids) => {
                let points: Vec<_> = ids.iter().map(|&id| self.point(id)).collect();
                let area = orientation([points[2], points[0], points[1]]);
                edges.push((Degeneracy::collinear([ids[0], ids[1], ids[2]]), vec![area]));
                concyclic(&points, area)
            }
            Predicate::Concurrent(ref ids) => {
                let first = self.line(ids[0]);
                Draft::zeros(pairs(&ids[1..]).map(|(k, l)| {
                    let (k, l) = (self.line(k), self.line(l));
                    k.side(first.base) * first.direction.cross(l.direction)
                        - l.side(first.base) * first.direction.cross(k.direction)
                }))
            }
            Predicate::Parallel(k, l) => Draft::Zero(self.line(k).direction.cross(self.line(l).direction)),
            Predicate::Perpendicular(k, l) => Draft::Zero(self.line(k).direction.dot(self.line(l).direction)),
            Predicate::Touches(Curve::Line(l), c) => {
                Draft::Zero(Chord::of_line(self.line(l), self.circle(c)).discriminant)
            }
            Predicate::Touches(Curve::Circle(c), d) => {
                let chord = Chord::of_circles(self.circle(c), self.circle(d));
                let axis = [chord.direction.x, chord.direction.y];
                edges.push((Degeneracy::Concentric(c, d), axis.to_vec()));
                Draft::All(vec![Draft::Zero(chord.discriminant), Draft::zeros(axis).negated()])
            }
            Predicate::Similar(s, t) => {
                let (first, second) = (sides(s), sides(t));
                let mut parts: Vec<_> =
                    pairs(&[0, 1, 2]).map(|(i, j)| Draft::Zero(first[i] * second[j] - first[j] * second[i])).collect();
                // A triangle shrunk to a point meets the equations and is similar to no other.
                for (ids, lengths) in [(s, first), (t, second)] {
                    edges.push((Degeneracy::coincide(ids[0], ids[1]), vec![lengths[0]]));
                    parts.push(Draft::zeros([lengths[0], lengths[1]]).negated());
                }
                Draft::All(parts)
            }
            Predicate::Congruent(s, t) => Draft::zeros(sides(s).into_iter().zip(sides(t)).map(|(a, b)| a - b)),
            Predicate::On(p, curve) => {
                let mut parts = vec![Draft::Zero(self.incidence(self.point(p), curve))];
                if let Curve::Line(l) = curve {
                    let margins = self.end_points(l).into_iter().zip(self.margins(self.point(p), l));
                    parts.extend(margins.map(|(_, margin)| Draft::non_negative(margin)));
                }
                Draft::All(parts)
            }
            Predicate::EqualPoints(a, b) => {
                let gap = self.point(b) - self.point(a);
                Draft::zeros([gap.x, gap.y])
            }
            Predicate::EqualNumbers(a, b) => Draft::Zero(self.number(a).compare(self.number(b))),
            Predicate::EqualAngles(a, b) => self.equal_angles(a, b)?,
            _ => unreachable!("predicates of order are translated by the caller"),
        })
    }
}

/// Each point sees AB under the same angle as C does, for three of the points that span a circle. `area` is the
/// orientation of the first three.
fn concyclic<'c>(points: &[Vector<'c>], area: Expr<'c>) -> Draft<'c> {
    let a = points[0];
    // Where the first three are collinear, which may be because two coincide, look further for B and C.
    let last = points[points.len() - 1];
    let elsewhere = points[1..].iter().rev().fold(last, |later, &p| Vector::if_zero((p - a).norm(), later, p));
    let off_line =
        points[2..].iter().rev().fold(last, |later, &p| Vector::if_zero(orientation([p, a, elsewhere]), later, p));
    let (b, c) = match points.len() {
        4 => (points[1], points[2]),
        _ => (Vector::if_zero(area, elsewhere, points[1]), Vector::if_zero(area, off_line, points[2])),
    };
    let seen_from = |p: Vector<'c>| (a - p).angle_to(b - p);
    let on_circle = Draft::zeros(points[3..].iter().map(|&p| seen_from(c).cross(seen_from(p))));
    let only_two = Draft::zeros(points[2..].iter().map(|&p| (p - a).norm() * (p - elsewhere).norm()));
    let not_on_line = [area, orientation([off_line, a, elsewhere])].map(|area| Draft::Zero(area).negated());
    Draft::All(vec![on_circle, Draft::any(not_on_line.into_iter().chain([only_two]))])
}
