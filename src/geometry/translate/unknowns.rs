//! The textbook translation of a named point: two unknowns, and the equations that its step states.

use super::{Translated, Translator};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::step::{Centre, Curve, PointId, PointOp};
use crate::geometry::vector::Vector;

impl<'c> Translator<'c> {
    pub(super) fn unknown_point(&mut self, id: PointId, op: &PointOp) -> Translated<Vector<'c>> {
        if matches!(op, PointOp::Free | PointOp::Same(_) | PointOp::Coordinates(..)) {
            return self.point_step(id, op);
        }
        let point = self.free_point(id);
        let equal_to = |place: Vector<'c>| vec![point.x - place.x, point.y - place.y];
        let equations = match *op {
            PointOp::On(curve) => {
                self.keep_on(id, point, [curve]);
                vec![self.incidence(point, curve)]
            }
            PointOp::OnEqualAngles([a, b, c]) => {
                let [to_a, to_c] = self.arms([a, b, c]);
                let [at_a, at_c] = [to_a.angle_to(point - self.point(a)), (point - self.point(c)).angle_to(to_c)];
                vec![at_a.cross(at_c)]
            }
            PointOp::Intersect { curves, other_than } => {
                if let [Curve::Line(k), Curve::Line(l)] = curves {
                    self.crossing(k, l);
                }
                self.chord(curves);
                self.keep_on(id, point, curves);
                self.keep_off(id, point, other_than);
                if let Some(known) = self.known_point(id, other_than).filter(|&known| other_than != Some(known)) {
                    let gap = point - self.point(known);
                    self.beware(Degeneracy::coincide(known, id), &[gap.x, gap.y]);
                }
                curves.iter().map(|&curve| self.incidence(point, curve)).collect()
            }
            PointOp::Second(first) => {
                let curves = self.curves_of(first);
                self.keep_on(id, point, curves);
                let first = self.point(first);
                equal_to(self.chord(curves).map_or(first, |chord| chord.other_end(first)))
            }
            PointOp::Foot(p, l) => vec![self.line(l).side(point), (point - self.point(p)).dot(self.line(l).direction)],
            PointOp::Triangle(Centre::Circumcenter, vertices) => {
                let [a, b, c] = self.triangle(vertices).map(|vertex| (point - vertex).norm());
                vec![a - b, a - c]
            }
            PointOp::Triangle(Centre::Orthocenter, vertices) => {
                let [a, b, c] = self.triangle(vertices);
                vec![(point - a).dot(c - b), (point - b).dot(c - a)]
            }
            _ => equal_to(self.point_step(id, op)?),
        };
        self.require(Draft::zeros(equations));
        Ok(point)
    }
}
