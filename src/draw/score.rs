//! How badly a figure would print: a sum of penalties for crowding, and for all that suggests what is not so.
//!
//! What holds exactly is forced by the problem and costs nothing. What nearly holds is an accident, and misleads.

use super::plane::{Rect, V};
use super::scene::{Corner, Fact, Tone};
use super::stage::{EXACT, Placed};
use crate::geometry::step::{Curve, Op, PointId, PointOp};
use crate::limit::tick;

/// How many of the points that the user places are compared in threes.
const LEADING: usize = 6;

/// From 1 at a gap of zero down to 0 at `enough`.
fn shortfall(gap: f64, enough: f64) -> f64 {
    (1.0 - gap / enough).max(0.0).powi(2)
}

/// The same, but nothing for a gap that is exactly zero.
fn accident(gap: f64, enough: f64) -> f64 {
    if gap.abs() > EXACT { shortfall(gap.abs(), enough) } else { 0.0 }
}

fn angles([a, b, c]: [V; 3]) -> [f64; 3] {
    [[a, b, c], [b, c, a], [c, a, b]].map(|[at, p, q]| (p - at).angle_to(q - at).abs().to_degrees())
}

/// The penalty for a triangle that looks isosceles or right and is not.
fn special_look([a, b, c]: [f64; 3]) -> f64 {
    let isosceles: f64 = [a - b, b - c, c - a].iter().map(|&gap| accident(gap, 14.0)).sum();
    isosceles + [a, b, c].iter().map(|angle| accident(angle - 90.0, 14.0)).sum::<f64>()
}

impl Placed<'_> {
    pub fn ugliness(&self) -> f64 {
        let scene = &self.stage.scene;
        let dots: Vec<V> = scene.dots.iter().map(|&(point, _)| self.point(point)).collect();
        let segments: Vec<[V; 2]> = scene.strokes.iter().map(|stroke| self.ends(stroke)).collect();
        let circles: Vec<(V, f64)> =
            scene.rings.iter().filter(|ring| ring.whole).map(|ring| self.circle(ring.circle)).collect();
        tick((dots.len() + segments.len() + circles.len()).pow(2));
        let pinned: f64 = self.stage.pin_errors(self.figure).iter().map(|error| error.abs()).sum();
        let size = self.view.size();
        let total = crowding(&dots)
            + near_misses(&dots, &segments, &circles)
            + false_directions(&segments)
            + self.odd_circles(&circles)
            + self.odd_triangles()
            + self.odd_choices()
            + self.cramped_marks()
            + self.far_from_origin()
            + 6.0 * shortfall(size.0.min(size.1), 380.0)
            + 1e4 * pinned;
        if total.is_nan() { f64::INFINITY } else { total }
    }

    /// Whether the figure has a feature that is far too small to see, or a circle far too large.
    pub fn is_illegible(&self) -> bool {
        const SPECK: f64 = 0.05;
        let scene = &self.stage.scene;
        let dots: Vec<_> = scene.dots.iter().map(|&(point, _)| (point, self.point(point))).collect();
        let is_blurred = |(index, &(a, p)): (usize, &(PointId, V))| {
            dots[..index].iter().any(|&(b, q)| p.distance(q) < SPECK && !self.coincide(a, b))
        };
        let is_flat = |vertices: &[PointId; 3]| {
            let [a, b, c] = vertices.map(|point| self.point(point));
            (b - a).cross(c - a).abs() < SPECK * Rect::of([a, b, c]).longer_side()
        };
        dots.iter().enumerate().any(is_blurred)
            || scene.triangles.iter().any(is_flat)
            || scene.rings.iter().any(|ring| ring.tone != Tone::Goal && self.circle(ring.circle).1 > 1e6)
    }

    fn odd_circles(&self, circles: &[(V, f64)]) -> f64 {
        let mut total = 0.0;
        let defined = || circles.iter().filter(|(center, radius)| center.is_finite() && radius.is_finite());
        for (index, &(center, radius)) in defined().enumerate() {
            let whole = self.view.grown(1.0 - radius).contains(center);
            total += 5.0 * shortfall(radius, 60.0) + if whole { 0.0 } else { 1.2 + (radius / 600.0).min(3.0) };
            for &(other, other_radius) in defined().take(index) {
                let (apart, unlike) = (center.distance(other), (radius - other_radius).abs());
                total += 4.0 * accident(apart + unlike, 50.0);
                total += accident(apart - unlike, 10.0) + accident(apart - radius - other_radius, 10.0);
            }
        }
        total
    }

    fn odd_triangles(&self) -> f64 {
        let penalty = |(index, vertices): (usize, &[PointId; 3])| {
            let at = vertices.map(|point| self.point(point));
            let (angles, size) = (angles(at), Rect::of(at).longer_side());
            let thin: f64 = angles.iter().map(|&angle| 14.0 * shortfall(angle, 45.0)).sum();
            let blunt = |&angle: &f64| if angle > 90.0 + EXACT { 1.0 + (angle - 90.0) / 25.0 } else { 0.0 };
            let penalty = thin + angles.iter().map(blunt).sum::<f64>() + 4.0 * special_look(angles);
            if index == 0 { penalty + 12.0 * shortfall(size, 260.0) } else { 0.3 * penalty }
        };
        self.stage.scene.triangles.iter().enumerate().map(penalty).filter(|penalty| penalty.is_finite()).sum()
    }

    /// The penalties for the points that are free, wholly or along a curve.
    fn odd_choices(&self) -> f64 {
        let scene = &self.stage.scene;
        let (mut total, mut loose) = (0.0, Vec::new());
        for (point, _) in scene.problem.points() {
            match scene.problem.node(point).op {
                Op::Point(PointOp::Free | PointOp::On(Curve::Circle(_))) if loose.len() < LEADING => loose.push(point),
                _ => {}
            }
        }
        // A point of a line looks best between the two that make the line, and not halfway.
        for stroke in scene.strokes.iter().filter(|stroke| stroke.tone == Tone::Given && stroke.points.len() > 2) {
            let [a, b] = [0, 1].map(|end| self.point(stroke.points[end]));
            for &point in &stroke.points[2..] {
                let part = (self.point(point) - a).dot(b - a) / (b - a).dot(b - a);
                let chosen = matches!(scene.problem.node(point).op, Op::Point(PointOp::On(_)));
                let penalty = if (0.0..=1.0).contains(&part) { accident(part - 0.5, 0.12) } else { 0.5 };
                total += if chosen { 3.0 * penalty } else { 0.5 * penalty };
            }
        }
        let at: Vec<V> = loose.iter().map(|&point| self.point(point)).collect();
        for (k, &c) in at.iter().enumerate() {
            for (j, &b) in at[..k].iter().enumerate() {
                for &a in &at[..j] {
                    let angles = angles([a, b, c]);
                    let flat = accident(180.0 - angles.into_iter().fold(0.0, f64::max), 25.0);
                    let thin = accident(angles.into_iter().fold(180.0, f64::min), 35.0);
                    total += (2.0 * special_look(angles) + 6.0 * flat + 8.0 * thin) / at.len() as f64;
                }
            }
        }
        total + self.crossed_outline() + self.strays(&loose)
    }

    /// A quadrilateral or a longer polygon reads best if it is convex, with its vertices in the order of their names.
    fn crossed_outline(&self) -> f64 {
        let outline = &self.stage.scene.outline;
        let at = |index: usize| self.point(outline[index % outline.len()]);
        let turns = (0..outline.len()).map(|i| (at(i + 1) - at(i)).angle_to(at(i + 2) - at(i + 1)).abs());
        let sharp: f64 = turns.clone().map(|turn| 10.0 * shortfall(180.0 - turn.to_degrees(), 80.0)).sum();
        if turns.sum::<f64>() < std::f64::consts::TAU + EXACT { sharp } else { 8.0 }
    }

    /// A further free point belongs inside the polygon or the triangle that the problem starts from, and what is
    /// erected on its sides belongs outside.
    fn strays(&self, loose: &[PointId]) -> f64 {
        let scene = &self.stage.scene;
        let home =
            if scene.outline.is_empty() { scene.triangles.first().map_or(&[][..], |t| t) } else { &scene.outline };
        let is_outside = |point: PointId| {
            let from = |index: usize| self.point(home[index % home.len()]) - self.point(point);
            (0..home.len()).map(|index| from(index).angle_to(from(index + 1))).sum::<f64>().abs() < 1.0
        };
        let is_further = |point: PointId| {
            home.iter().max().is_some_and(|&last| last < point)
                && scene.problem.node(point).op == Op::Point(PointOp::Free)
        };
        let strays = loose.iter().filter(|&&point| is_further(point) && is_outside(point)).count().min(1);
        let middle = V::mean(home.iter().map(|&point| self.point(point)));
        let is_inwards = |&&(point, _): &&(PointId, Tone)| match scene.problem.node(point).op {
            Op::Point(PointOp::Rotate(p, center, _)) if home.contains(&p) && home.contains(&center) => {
                let side = |at: V| (self.point(p) - self.point(center)).cross(at - self.point(center));
                side(self.point(point)) * side(middle) > 0.0
            }
            _ => false,
        };
        7.0 * (strays + scene.dots.iter().filter(is_inwards).count()) as f64
    }

    /// Where coordinates show, modest ones read best.
    fn far_from_origin(&self) -> f64 {
        let corners = self.view.corners().map(|corner| self.map.inverse().point(corner).length());
        let reach = corners.into_iter().fold(0.0, f64::max);
        if self.stage.has_axes() { 4.0 * (reach / 5.0).ln().max(0.0) + (1.5 / reach).ln().max(0.0) } else { 0.0 }
    }

    /// Marks need room, and equal angles should look equal without an arm drawn backwards.
    fn cramped_marks(&self) -> f64 {
        let opening = |corner: &Corner| {
            let [u, v] = corner.arms.map(|(line, end)| match end {
                Some(end) => self.point(end) - self.point(corner.vertex),
                None => self.line(line).1,
            });
            u.angle_to(v).abs().to_degrees()
        };
        let narrow = |angle: f64| 6.0 * shortfall(angle.min(180.0 - angle), 28.0) + accident(angle - 90.0, 10.0);
        let penalty = |(fact, tone): &(Fact, Tone)| {
            let penalty = match fact {
                Fact::Angles(corners) => {
                    let [first, second] = corners.each_ref().map(opening);
                    let aimed = corners.iter().flat_map(|corner| corner.arms).all(|(_, end)| end.is_some());
                    narrow(first) + if aimed && (first - second).abs() > EXACT { 1.0 } else { 0.0 }
                }
                Fact::Angle(corner, _) => narrow(opening(corner)),
                Fact::Lengths(segments) => {
                    segments.iter().map(|&[a, b]| shortfall(self.point(a).distance(self.point(b)), 90.0)).sum()
                }
                _ => 0.0,
            };
            if *tone == Tone::Goal { 2.0 * penalty } else { penalty }
        };
        self.stage.scene.facts.iter().map(penalty).filter(|penalty| penalty.is_finite()).sum()
    }
}

fn crowding(dots: &[V]) -> f64 {
    let mut total = 0.0;
    for (index, &a) in dots.iter().enumerate() {
        for gap in dots[..index].iter().map(|&b| a.distance(b)).filter(|&gap| gap > EXACT) {
            total +=
                2.0 * shortfall(gap, 110.0) + 14.0 * shortfall(gap, 42.0) + (8.0 / gap).min(1e3) * shortfall(gap, 42.0);
        }
    }
    total
}

/// Points that nearly lie on a line or a circle.
fn near_misses(dots: &[V], segments: &[[V; 2]], circles: &[(V, f64)]) -> f64 {
    let at = |&dot: &V| {
        let lines = segments.iter().map(|&segment| dot.distance_to_segment(segment));
        let gaps = lines.chain(circles.iter().map(|&(center, radius)| dot.distance(center) - radius));
        gaps.map(|gap| 2.0 * accident(gap, 20.0)).sum::<f64>()
    };
    dots.iter().map(at).sum()
}

/// Lines that are nearly parallel or nearly perpendicular.
fn false_directions(segments: &[[V; 2]]) -> f64 {
    let directions: Vec<V> = segments.iter().map(|&[a, b]| (b - a).unit()).collect();
    let mut total = 0.0;
    for (index, &u) in directions.iter().enumerate() {
        total +=
            directions[..index].iter().map(|&v| accident(u.cross(v), 0.16) + accident(u.dot(v), 0.08)).sum::<f64>();
    }
    total * 8.0 / (directions.len() as f64).max(8.0)
}
