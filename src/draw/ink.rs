//! Turns a sketch into shapes, cut off at the edge of the paper.

use std::f64::consts::TAU;

use super::canvas::{Pen, Shape, arc};
use super::labels::Ink;
use super::marks::{Arm, Mark, Sign};
use super::plane::{Rect, Similarity, V};
use super::scene::Tone;
use super::sketch::Sketch;
use super::stage::Placed;
use super::text::{LABEL_SIZE, Symbol, Text};

/// The pixels between the strokes of a repeated mark.
const SPACING: f64 = 3.4;

impl Sketch {
    /// All but the labels. Lines and circles end at `edge`.
    pub fn shapes(&self, placed: Placed, edge: Rect) -> Vec<Shape> {
        let mut shapes = Vec::new();
        for polygon in &self.shades {
            let points: Vec<V> = polygon.iter().map(|&point| placed.point(point)).collect();
            shapes.extend(points.iter().all(|&at| edge.contains(at)).then_some(Shape::Tint(points, Tone::Goal)));
        }
        for stroke in &self.strokes {
            shapes.extend(edge.clip(placed.ends(stroke)).map(|ends| Shape::Path(ends.into(), stroke.tone.pen())));
        }
        for ring in &self.rings {
            let (center, radius) = placed.circle(ring.circle);
            shapes.extend(circle(center, radius, Pen { dashed: ring.dashed, ..ring.tone.pen() }, edge));
        }
        shapes.extend(self.marks.iter().flat_map(|mark| mark.shapes(placed)));
        shapes.extend(self.dots.iter().map(|&(point, tone)| Shape::Dot(placed.point(point), tone)));
        shapes
    }
}

/// The parts of a traced curve within `edge`.
pub(super) fn curve(paths: &[Vec<V>], edge: Rect) -> Vec<Shape> {
    let mut parts: Vec<Vec<V>> = Vec::new();
    for path in paths {
        for [a, b] in path.windows(2).filter_map(|pair| edge.clip([pair[0], pair[1]])) {
            match parts.last_mut() {
                Some(part) if part[part.len() - 1].distance(a) < 1e-6 => part.push(b),
                _ => parts.push(vec![a, b]),
            }
        }
    }
    parts.into_iter().map(|part| Shape::Path(part, Tone::Trace.pen())).collect()
}

/// A circle, or its arcs within `edge`.
pub(super) fn circle(center: V, radius: f64, pen: Pen, edge: Rect) -> Vec<Shape> {
    if edge.grown(-radius).contains(center) {
        return vec![Shape::Circle(center, radius, pen)];
    }
    let (low, high) = ((edge.low - center) / radius, (edge.high - center) / radius);
    let upright = [low.0, high.0].into_iter().flat_map(|x| [x.acos(), -x.acos()]);
    let level = [low.1, high.1].into_iter().flat_map(|y| [y.asin(), TAU / 2.0 - y.asin()]);
    let mut cuts: Vec<f64> = upright.chain(level).filter(|a| a.is_finite()).map(|a| a.rem_euclid(TAU)).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.extend(cuts.first().map(|first| first + TAU));
    let inside = cuts.windows(2).filter(|cut| edge.contains(center + V::polar((cut[0] + cut[1]) / 2.0) * radius));
    inside.map(|cut| Shape::Path(arc(center, radius, cut[0], cut[1] - cut[0]), pen)).collect()
}

impl Mark {
    fn shapes(&self, placed: Placed) -> Vec<Shape> {
        let direction = |(line, sign): Arm| placed.line(line).1 * sign;
        let path = |points: Vec<V>| Shape::Path(points, self.tone.mark_pen());
        match self.sign {
            Sign::Right { vertex, arms, side } => {
                let (at, [u, v]) = (placed.point(vertex), arms.map(|arm| direction(arm) * side));
                vec![path(vec![at + u, at + u + v, at + v])]
            }
            Sign::Arcs { vertex, arms, radius, count, .. } => {
                let (at, [u, v]) = (placed.point(vertex), arms.map(direction));
                let ring = |index: usize| arc(at, radius + 3.0 * index as f64, u.angle(), u.angle_to(v));
                let tinted = count == 0 || self.tone == Tone::Goal;
                let sector = tinted.then(|| Shape::Tint([vec![at], ring(0)].concat(), self.tone));
                (0..count).map(ring).map(path).chain(sector).collect()
            }
            Sign::Ticks { ends, part, count } | Sign::Arrows { ends, part, count } => {
                let [a, b] = ends.map(|end| placed.point(end));
                let (along, arrow) = ((b - a).unit(), matches!(self.sign, Sign::Arrows { .. }));
                let one = |index: usize| {
                    let shift = (index as f64 - (count - 1) as f64 / 2.0) * if arrow { 1.5 * SPACING } else { SPACING };
                    let (at, side) = (a.towards(b, part) + along * shift, along.perp() * 5.0);
                    let back = along * 3.0;
                    path(if arrow {
                        vec![at + side - back, at + back, at - side - back]
                    } else {
                        vec![at + side, at - side]
                    })
                };
                (0..count).map(one).collect()
            }
        }
    }
}

/// The axes of a problem with coordinates. One that is out of view runs along the nearest edge. Their numbers
/// step aside from the shapes of the `figure`.
pub(super) fn axes(map: Similarity, [x, y]: [&str; 2], edge: Rect, figure: &[Shape]) -> Vec<Shape> {
    let (pen, back, inner) = (Tone::Aid.pen(), map.inverse(), edge.grown(-6.0));
    let (origin, ink) = (map.point(V::default()), Ink::new(figure));
    let cross = V(origin.0.clamp(inner.low.0, inner.high.0), origin.1.clamp(inner.low.1, inner.high.1));
    let rough = 70.0 * back.scale();
    let power = 10.0_f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= rough).unwrap_or(10.0 * power);
    let text = |at: V, symbol, size| Shape::Text(at, Text::new(vec![symbol], size * LABEL_SIZE), Tone::Aid);
    let mut shapes = Vec::new();
    for (along, aside, name) in [(V(1.0, 0.0), V(0.0, -1.0), x), (V(0.0, 1.0), V(-1.0, 0.0), y)] {
        let [start, end] = [edge.low, edge.high].map(|corner| cross + along * (corner - cross).dot(along));
        shapes.push(Shape::Path(vec![start, end], pen));
        shapes.push(Shape::Path(vec![end - along * 7.0 + aside * 3.0, end, end - along * 7.0 - aside * 3.0], pen));
        shapes.push(text(end - along * 5.0 - aside * 12.0, Symbol::new(name, false), 0.85));
        let [first, last] = [start + along * 10.0, end - along * 18.0].map(|at| back.point(at).dot(along) / step);
        for multiple in (0..40).map(|index| first.ceil() + f64::from(index)).take_while(|&multiple| multiple <= last) {
            let at = cross + along * (map.point(along * (multiple * step)) - cross).dot(along);
            if at.distance(cross) > 12.0 {
                let number = Text::new(vec![Symbol::plain(decimal(multiple * step))], 0.68 * LABEL_SIZE);
                shapes.push(Shape::Path(vec![at - aside * 2.5, at + aside * 2.5], pen));
                let [out, on] = [aside, along].map(|way| way * (6.0 + number.half.dot(way).abs()));
                let places =
                    [(out, 0.0), (out + on, 3.0), (out - on, 3.0), (-out, 6.0), (on - out, 8.0), (-on - out, 8.0)];
                let cost = |&(offset, cost): &(V, f64)| cost + ink.cost(Rect::around(at + offset, number.half), at);
                let best = places.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
                shapes.extend(best.map(|(offset, _)| Shape::Text(at + offset, number, Tone::Aid)));
            }
        }
    }
    shapes
}

fn decimal(value: f64) -> String {
    let value = format!("{value:.11e}").parse().unwrap_or(value) + 0.0;
    let plain = value == 0.0 || (1e-4..1e7).contains(&value.abs());
    if plain { value.to_string() } else { format!("{value:e}") }.replace('-', "−")
}
