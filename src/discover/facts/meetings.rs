//! Lines that meet in a point without a name, and lines and circles that touch.

use super::known::segment;
use super::scene::{Circle, Line, Spot, TOLERANCE, classes, cross, length, offset, pairs, side};
use super::{List, original};
use crate::geometry::step::{Centre, CircleId, CircleOp, Curve, Id, Op, PointOp, Predicate};
use crate::limit::tick;

fn unit(angle: f64) -> Spot {
    [angle.cos(), angle.sin()]
}

impl List<'_> {
    pub(super) fn concurrences(&mut self) {
        let lines = &self.scene.lines;
        let tried = self.tried_lines();
        let mut found: Vec<Vec<usize>> = Vec::new();
        for (index, &first) in tried.iter().enumerate() {
            let apart = |&line: &usize| lines[line].points.iter().all(|point| !lines[first].points.contains(point));
            let later: Vec<usize> = tried[index + 1..].iter().copied().filter(apart).collect();
            for class in classes(&later.iter().map(|&line| crossings(&lines[first], &lines[line])).collect::<Vec<_>>())
            {
                let set: Vec<usize> = [first].into_iter().chain(class.iter().map(|&k| later[k])).collect();
                if set.len() > 2 && !found.iter().any(|known| set.iter().all(|line| known.contains(line))) {
                    found.push(set);
                }
            }
        }
        for set in found {
            if !self.is_symmetric(&set) && !self.is_assumed_concurrent(&set) {
                let is_free =
                    |&point: &usize| self.problem.node(self.scene.points[point]).op == Op::Point(PointOp::Free);
                let cevians = set.iter().all(|&line| lines[line].points.iter().any(is_free));
                let drawn = set.iter().filter(|&&line| self.is_drawn(line)).count() + 5 * usize::from(cevians);
                let claim = Predicate::Concurrent(set.iter().map(|&line| self.line(line)).collect());
                self.offer(claim, (set.len() + drawn).min(11) - 2);
            }
        }
    }

    fn is_assumed_concurrent(&self, set: &[usize]) -> bool {
        self.problem.assumptions.iter().any(|statement| {
            matches!(&statement.predicate, Predicate::Concurrent(stated)
                if set.iter().all(|&line| stated.iter().any(|&id| self.scene.line_of(id) == Some(line))))
        })
    }

    /// Whether the lines are an axis and two that are known to be mirror images in it.
    fn is_symmetric(&self, set: &[usize]) -> bool {
        let points = |line: usize| &self.scene.lines[line].points;
        let [a, b, c] = *set else { return false };
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().any(|[axis, k, l]| {
            let has_image = |&&p: &&usize| {
                points(l)
                    .iter()
                    .any(|&q| points(axis).iter().filter(|&&apex| self.known.is_isosceles(apex, [p, q])).count() > 1)
            };
            points(k).iter().filter(has_image).count() > 1
        })
    }

    pub(super) fn tangencies(&mut self) {
        let scene = self.scene;
        for (index, circle) in scene.circles.iter().enumerate() {
            for (k, line) in scene.lines.iter().enumerate() {
                tick(10);
                let gap = |(&line, &(centre, radius)): (&(Spot, f64), &(Spot, f64))| {
                    (cross(unit(line.1), offset(line.0, centre)).abs() / radius - 1.0).abs() < TOLERANCE
                };
                let touches = line.places.iter().zip(&circle.places).all(gap);
                if touches && self.is_shown(k) && !self.is_plain_tangent(line, circle) {
                    let weight = if line.points.iter().any(|point| circle.points.contains(point)) { 3 } else { 10 };
                    let claim = Predicate::Touches(Curve::Line(self.line(k)), self.circle_of(circle));
                    self.offer(claim, weight);
                }
            }
            for other in scene.circles[..index].iter().filter(|other| touch(&other.places, &circle.places)) {
                if !self.is_stated(circle.steps.iter().map(|id| id.0), other) {
                    let weight = if other.points.iter().any(|point| circle.points.contains(point)) { 4 } else { 18 };
                    let claim = Predicate::Touches(Curve::Circle(self.circle_of(other)), self.circle_of(circle));
                    self.offer(claim, weight);
                }
            }
        }
        // A circle through just three points counts where it touches one of the others at a point without a name.
        let all: Vec<usize> = (0..scene.points.len()).collect();
        for [a, b] in pairs(&all) {
            for c in (b + 1..all.len()).filter(|&c| scene.join(a, c) != scene.join(a, b)) {
                tick(200 + 10 * scene.circles.len());
                let (places, shared) = (scene.circumcircle([a, b, c]), |other: &Circle| {
                    [a, b, c].iter().filter(|p| other.points.contains(p)).count()
                });
                if scene.circles.iter().all(|other| shared(other) < 3) {
                    for other in
                        scene.circles.iter().filter(|other| shared(other) == 0 && touch(&other.places, &places))
                    {
                        let claim = Predicate::Touches(Curve::Circle(self.circle([a, b, c])), self.circle_of(other));
                        self.offer(claim, 18);
                    }
                }
            }
        }
    }

    fn circle_of(&mut self, circle: &Circle) -> CircleId {
        let named = circle.steps.iter().find(|&&id| self.problem.node(id).name.is_some()).or(circle.steps.first());
        named.copied().unwrap_or_else(|| self.circle([0, 1, 2].map(|k| circle.points[k])))
    }

    fn is_stated(&self, mut steps: impl Iterator<Item = Id>, circle: &Circle) -> bool {
        steps.any(|step| {
            circle.steps.iter().any(|&other| {
                let [a, b] = [step, other.0].map(|id| original(&self.problem, id).index());
                self.known.contacts.contains(&[a, b]) || self.known.contacts.contains(&[b, a])
            })
        })
    }

    /// Whether a step says that the line touches the circle, or it is known to be perpendicular to a radius.
    fn is_plain_tangent(&self, line: &Line, circle: &Circle) -> bool {
        let is_side = |points: &[crate::geometry::step::PointId; 3]| {
            points.iter().filter(|&&p| self.scene.position(p).is_some_and(|p| line.points.contains(&p))).count() == 2
        };
        let centre = self.scene.points_where(|k, at| length(offset(at, circle.places[k].0)) / circle.places[k].1).pop();
        let steps = circle.steps.iter().map(|id| id.0).chain(centre.map(|centre| self.scene.points[centre].0));
        let inscribed = steps.into_iter().any(|id| match &self.problem.node(id).op {
            Op::Circle(CircleOp::Incircle(points) | CircleOp::InAngle(points, _))
            | Op::Point(PointOp::Triangle(Centre::Incenter | Centre::Excenter, points)) => is_side(points),
            _ => false,
        });
        let on_radius = line.points.iter().filter(|point| circle.points.contains(point)).any(|&point| {
            let inward = |&other: &usize| {
                let mut places = self.scene.figures.iter().zip(&circle.places);
                other != point
                    && places.all(|(at, &(centre, _))| {
                        let [x, y] = offset(at[point], centre);
                        side((centre, y.atan2(x)), at[other]).abs() < TOLERANCE
                    })
            };
            let along = line.points.first_chunk().map(|&ends| segment(ends));
            let mut normals = circle.points.iter().copied().chain(centre).filter(inward);
            normals.any(|other| along.is_some_and(|along| self.known.directions.same(along, segment([point, other]))))
        });
        inscribed || on_radius || self.is_stated(line.steps.iter().map(|id| id.0), circle)
    }
}

/// Where another line crosses a line in each figure, as a key; not finite for parallels.
fn crossings(line: &Line, other: &Line) -> Vec<f64> {
    tick(10 * line.places.len());
    let crossing = |(&(base, angle), &(start, slant)): (&(Spot, f64), &(Spot, f64))| {
        let sine = Some((slant - angle).sin()).filter(|sine| sine.abs() > TOLERANCE).unwrap_or(f64::NAN);
        (cross(offset(base, start), unit(slant)) / sine).asinh()
    };
    line.places.iter().zip(&other.places).map(crossing).collect()
}

fn touch(first: &[(Spot, f64)], second: &[(Spot, f64)]) -> bool {
    first.iter().zip(second).all(|(&(o, r), &(p, s))| {
        let distance = length(offset(o, p));
        distance > TOLERANCE * r
            && (distance - r - s).abs().min((distance - (r - s).abs()).abs()) < TOLERANCE * r.min(s)
    })
}
