//! Which way up a figure is drawn, and how it is brought onto its pins.

use super::plane::{Rect, Similarity, V};
use super::stage::Stage;
use crate::figure::evaluate::Figure;
use crate::geometry::step::PointId;

impl Stage {
    /// A motion that the statement does not notice: onto the pins, or else with a base level and its apex above it.
    pub fn pose(&self, figure: &Figure) -> Similarity {
        if self.has_axes() {
            return Similarity::IDENTITY;
        }
        let pose = if self.pins.len() > 1 { self.onto_pins(figure) } else { self.upright(figure) };
        let pose = pose.filter(|pose| pose.scale().is_normal()).unwrap_or(Similarity::IDENTITY);
        match self.pins[..] {
            [(point, pin)] => Similarity { shift: pin - pose.vector(self.position(figure, point)), ..pose },
            _ => pose,
        }
    }

    fn upright(&self, figure: &Figure) -> Option<Similarity> {
        let at = |point: PointId| self.position(figure, point);
        let dots = || self.scene.dots.iter().map(|&(point, _)| at(point));
        let holds_triangle =
            self.scene.triangles.iter().take(1).flatten().all(|point| self.scene.outline.contains(point));
        let [apex, left, right] = if let ([a, b, c, ..], true) = (&self.scene.outline[..], holds_triangle) {
            [*c, *a, *b].map(at)
        } else if let Some(&[a, b, c]) = self.scene.triangles.first() {
            // The base of an isosceles triangle or a hypotenuse, else the side with most points, else BC.
            let merit = |[apex, p, q]: &[V; 3]| {
                let (u, v, exact) = (*p - *apex, *q - *apex, 1e-9 * (*q - *p).dot(*q - *p));
                let carried = dots().filter(|&dot| (dot - *p).cross(*q - *p).abs() < exact).count();
                ((u.dot(u) - v.dot(v)).abs() < exact, u.dot(v).abs() < exact, carried.max(3))
            };
            [[b, a, c], [c, a, b], [a, b, c]].map(|points| points.map(at)).into_iter().max_by_key(merit)?
        } else {
            let mut points = self.in_view.iter().map(|&point| at(point));
            [V::mean(dots().filter(|dot| dot.is_finite())), points.next()?, points.next()?]
        };
        let below = (right - left).cross(apex - left) < 0.0;
        let mirror = below && self.translation.plan.symmetry.mirror;
        let base = (right - left).unit();
        let turn = if mirror { base } else { base.conjugate() * if below { -1.0 } else { 1.0 } };
        Some(Similarity { mirror, turn, shift: V::default() })
    }

    /// The similarity that brings the pinned points nearest to their pins, in the sense of least squares.
    fn onto_pins(&self, figure: &Figure) -> Option<Similarity> {
        let pairs = || self.pins.iter().map(|&(point, pin)| (self.position(figure, point), pin));
        let (from, to) = (V::mean(pairs().map(|pair| pair.0)), V::mean(pairs().map(|pair| pair.1)));
        let spread: f64 = pairs().map(|(at, _)| (at - from).dot(at - from)).sum();
        let overlap = pairs().fold(V::default(), |sum, (at, pin)| sum + (pin - to).turn((at - from).conjugate()));
        let turn = if self.translation.plan.symmetry.scale { overlap / spread } else { overlap.unit() };
        Some(Similarity { mirror: false, turn, shift: to - from.turn(turn) })
    }

    /// Whether the pose alone may not be enough to meet the pins.
    pub fn pins_bind(&self) -> bool {
        let symmetry = self.translation.plan.symmetry;
        self.pins.len() > usize::from(symmetry.motion) + usize::from(symmetry.scale)
    }

    /// The pinned points that are visibly not at their pins.
    pub fn missed_pins(&self, figure: &Figure) -> Vec<PointId> {
        let errors = self.pin_errors(figure);
        let missed = self.pins.iter().zip(errors.chunks(2)).filter(|(_, error)| error[0].hypot(error[1]) > 2e-3);
        missed.map(|(&(point, _), _)| point).collect()
    }

    /// The coordinates of the way from each pinned point to its pin, as parts of the pins' extent.
    pub fn pin_errors(&self, figure: &Figure) -> Vec<f64> {
        let extent = Rect::of(self.pins.iter().map(|&(_, pin)| pin)).longer_side();
        let (pose, unit) = (self.pose(figure), if extent > 0.0 { extent } else { 1.0 });
        let errors = self.pins.iter().map(|&(point, pin)| (pin - pose.point(self.position(figure, point))) / unit);
        errors.filter(|_| self.pins_bind()).flat_map(|V(x, y)| [x, y]).collect()
    }

    /// Moves a figure towards its pins by damped Gauss–Newton steps. The caller restores what that may break.
    pub fn pull_to_pins(&self, figure: &mut Figure) {
        let norm = |errors: &[f64]| errors.iter().map(|error| error * error).sum::<f64>();
        let moved = |figure: &Figure, changes: &mut dyn Iterator<Item = (usize, f64)>| {
            let mut moved = figure.clone();
            changes.for_each(|(i, change)| moved.parameters[i] = (moved.parameters[i].to_f64() + change).into());
            moved.update(&self.translation, 0..self.translation.circuit.len());
            moved
        };
        let mut errors = self.pin_errors(figure);
        for _ in 0..30 {
            if norm(&errors) < 1e-20 {
                return;
            }
            let sizes: Vec<f64> = figure.parameters.iter().map(|value| value.to_f64().abs().max(1.0)).collect();
            let slopes = |(index, size): (usize, &f64)| {
                let nudged = self.pin_errors(&moved(figure, &mut std::iter::once((index, 1e-7 * size))));
                nudged.iter().zip(&errors).map(|(after, before)| (after - before) * 1e7).collect()
            };
            let step = shortest_step(&sizes.iter().enumerate().map(slopes).collect::<Vec<_>>(), &errors);
            let better = [1.0, 0.3, 0.05].into_iter().find_map(|part| {
                let next = moved(figure, &mut step.iter().zip(&sizes).map(|(s, size)| -part * s * size).enumerate());
                let next_errors = self.pin_errors(&next);
                (norm(&next_errors) < 0.999 * norm(&errors)).then_some((next, next_errors))
            });
            let Some(better) = better else { return };
            (*figure, errors) = better;
        }
    }
}

/// The shortest x with Σ x[i] · columns[i] near `wanted`, by conjugate gradients on the normal equations.
fn shortest_step(columns: &[Vec<f64>], wanted: &[f64]) -> Vec<f64> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let slopes = |rest: &[f64]| columns.iter().map(|column| dot(column, rest)).collect::<Vec<_>>();
    let (mut step, mut rest) = (vec![0.0; columns.len()], wanted.to_vec());
    let mut direction = slopes(&rest);
    let mut steepness = dot(&direction, &direction);
    let flat = 1e-10 * steepness;
    for _ in 0..wanted.len() {
        let image = |row: usize| columns.iter().zip(&direction).map(|(column, part)| column[row] * part).sum();
        let image: Vec<f64> = (0..wanted.len()).map(image).collect();
        let length = steepness / dot(&image, &image);
        if steepness <= flat || !length.is_finite() {
            break;
        }
        step.iter_mut().zip(&direction).for_each(|(step, part)| *step += length * part);
        rest.iter_mut().zip(&image).for_each(|(rest, part)| *rest -= length * part);
        let next = slopes(&rest);
        let ratio = dot(&next, &next) / steepness;
        direction.iter_mut().zip(&next).for_each(|(part, next)| *part = next + ratio * *part);
        steepness *= ratio;
    }
    step
}
