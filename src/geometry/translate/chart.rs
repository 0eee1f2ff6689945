//! The coordinates of the chart's points, which use up the symmetry of the statement.

use super::{Line, Object, Role, Translator};
use crate::geometry::circuit::Expr;
use crate::geometry::formula::Draft;
use crate::geometry::plan::Chart;
use crate::geometry::step::PointId;
use crate::geometry::vector::{Vector, vector};

impl<'c> Translator<'c> {
    pub(super) fn place_chart(&mut self) {
        let chart = self.out.plan.chart;
        let (zero, one) = (self.builder.int(0), self.builder.int(1));
        let places = match chart {
            Chart::Plane => return,
            Chart::Base(_) => vec![vector(zero, zero), vector(one, zero)],
            Chart::Altitude([a, b, _]) => {
                let [u, v] = [a, b].map(|point| self.parameter(point, Role::Cotangent));
                vec![vector(u, zero), vector(v, zero), vector(zero, one)]
            }
            Chart::Circumcircle([_, b, c]) => {
                let on_circle = |t: Expr<'c>| vector(t.square() - 1, t * 2) * (one / (t.square() + 1));
                let [b, c] = [b, c].map(|point| on_circle(self.parameter(point, Role::Cotangent)));
                vec![vector(one, zero), b, c]
            }
            Chart::Angles { points, parts } => self.by_angles(points, parts),
        };
        let mut scale = one;
        if !self.out.plan.symmetry.scale {
            scale = self.parameter(chart.points()[1], Role::Scale);
            self.require(Draft::Positive(scale));
        }
        for (point, place) in chart.points().iter().zip(places) {
            self.objects[point.0.index()] = Object::Point(place * scale);
        }
        match *chart.points() {
            [a, b, c] => drop(self.triangle([a, b, c])),
            [a, b] => drop(self.apart(a, b)),
            _ => {}
        }
    }

    fn by_angles(&mut self, [a, b, c]: [PointId; 3], parts: u32) -> Vec<Vector<'c>> {
        let (zero, one) = (self.builder.int(0), self.builder.int(1));
        let [u, v] = [a, b].map(|point| self.parameter(point, Role::AnglePart(parts)));
        let [at_a, at_b] = [u, v].map(|cotangent| vector(cotangent, one));
        let root3 = self.builder.int(3).sqrt();
        // The three parts add up to 180° / parts.
        let whole = match parts {
            2 => vector(zero, one),
            3 => vector(one, root3),
            4 => vector(one, one),
            _ => vector(root3, one),
        };
        let at_c = at_a.turn(at_b).angle_to(whole);
        // All but these three follow from them, and spare the prover a search for the same facts.
        let sines = [at_a, at_b, at_a.turn(at_b)].into_iter().flat_map(|part| (1..=parts).map(move |k| part.pow(k).y));
        for positive in [u, v, at_c.y].into_iter().chain(sines) {
            self.require(Draft::Positive(positive));
        }
        if parts.is_multiple_of(3) {
            let thirds = [at_a, at_b, at_c].map(|part| part.pow(parts / 3));
            self.out.thirds = thirds.iter().map(|third| (third.x / third.y).wire).collect();
        }
        let (first, second) = (vector(-u, zero), vector(v, zero));
        let (apex, _) = Line::new(first, at_a.pow(parts)).meet(Line::new(second, at_b.pow(parts).conjugate()));
        let side = if self.out.plan.symmetry.mirror { one } else { self.branch(c.0) };
        vec![first, second, vector(apex.x, apex.y * side)]
    }
}
