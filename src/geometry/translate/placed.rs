//! Free points that the hypotheses place. Like a chart, this leaves out some degenerate figures.

use super::points::second_point;
use super::{Line, Origin, Role, Translator};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Draft;
use crate::geometry::locus::{Locus, Placement};
use crate::geometry::step::{Centre, Extent, PointId};
use crate::geometry::vector::{Vector, orientation};

impl<'c> Translator<'c> {
    pub(super) fn placed_point(&mut self, id: PointId, placement: Placement) -> Vector<'c> {
        let origin = std::mem::replace(&mut self.origin, Origin::Chart);
        let point = match placement {
            Placement::On(locus) if locus.is_circle() => {
                let Line { base: center, direction: radius, .. } = self.span(locus);
                second_point(center, center + radius, self.free_direction(id))
            }
            Placement::On(locus) => {
                let Line { base, direction, .. } = self.span(locus);
                base + direction * self.parameter(id, Role::Along(Extent::Line, direction.norm().wire))
            }
            Placement::Meet([k, l], triangle) => {
                let (k, l) = (self.span(k), self.span(l));
                if let Some(ids) = triangle {
                    self.exclude(Degeneracy::collinear(ids), &[orientation(ids.map(|id| self.point(id)))]);
                }
                let (point, determinant) = k.meet(l);
                self.require(Draft::Zero(determinant).negated());
                point
            }
        };
        self.origin = origin;
        point
    }

    /// The line itself, or the way from a circle's centre to one of its points.
    fn span(&mut self, locus: Locus) -> Line<'c> {
        let middle = |this: &Self, [a, b]: [PointId; 2]| (this.point(a) + this.point(b)).half();
        match locus {
            Locus::Parallel(p, [a, b]) => Line::new(self.point(p), self.apart(a, b)),
            Locus::Perpendicular(p, [a, b]) => Line::new(self.point(p), self.apart(a, b).perp()),
            Locus::PerpendicularBisector([a, b]) => Line::new(middle(self, [a, b]), self.apart(a, b).perp()),
            Locus::About(o, [a, b]) if o == b => Line::new(self.point(o), self.point(a) - self.point(b)),
            Locus::About(o, [a, b]) => Line::new(self.point(o), self.point(b) - self.point(a)),
            Locus::Diameter([a, b]) => Line::new(middle(self, [a, b]), (self.point(a) - self.point(b)).half()),
            Locus::Circumcircle(points) => {
                let center = self.centre(Centre::Circumcenter, points);
                Line::new(center, self.point(points[0]) - center)
            }
        }
    }
}
