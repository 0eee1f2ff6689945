//! Places labels clear of the ink, the dots and each other.
//!
//! Each label has candidate positions around its anchors, with a cost for the ink under each. The labels then take
//! turns to move to their cheapest candidate, given where the others are, until none wants to move.

use std::f64::consts::TAU;

use super::canvas::{Shape, arc, dot_radius};
use super::plane::{Rect, V};
use super::scene::Tone;
use crate::limit::tick;

const DIRECTIONS: u32 = 32;
/// The gaps between an anchor and its label that are tried, in pixels.
const GAPS: [f64; 5] = [7.5, 10.5, 14.0, 20.0, 28.0];
const PASSES: usize = 8;

/// A label that wants a place.
pub(super) struct Request {
    /// Half its width and height.
    pub half: V,
    /// The places that it may stand beside, each with a cost.
    pub anchors: Vec<(V, f64)>,
    /// Whether it must stand on an anchor, as in an angle.
    pub centred: bool,
}

struct Candidate {
    anchor: usize,
    bounds: Rect,
    cost: f64,
}

/// The lines and dots of a picture.
pub(super) struct Ink {
    segments: Vec<([V; 2], f64)>,
    dots: Vec<V>,
    /// Numbers on the axes.
    texts: Vec<Rect>,
}

impl Ink {
    pub fn new(shapes: &[Shape]) -> Self {
        let mut ink = Self { segments: Vec::new(), dots: Vec::new(), texts: Vec::new() };
        for shape in shapes {
            let weight = match shape.layer().1 {
                Tone::Member => 0.05,
                Tone::Aid => 0.6,
                Tone::Given => 1.0,
                Tone::Trace | Tone::Goal => 1.4,
            };
            let mut add =
                |points: &[V]| ink.segments.extend(points.windows(2).map(|pair| ([pair[0], pair[1]], weight)));
            match shape {
                Shape::Path(points, _) => add(points),
                Shape::Circle(center, radius, _) => add(&arc(*center, *radius, 0.0, TAU)),
                Shape::Dot(at, _) => ink.dots.push(*at),
                Shape::Text(at, text, _) => ink.texts.push(Rect::around(*at, text.half)),
                Shape::Tint(..) => {}
            }
        }
        ink
    }

    fn near(&self, at: V, reach: f64) -> Self {
        tick(self.segments.len() + self.dots.len());
        let segments = self.segments.iter().filter(|(segment, _)| at.distance_to_segment(*segment) < reach);
        let dots = self.dots.iter().filter(|dot| dot.distance(at) < reach);
        Self { segments: segments.copied().collect(), dots: dots.copied().collect(), texts: self.texts.clone() }
    }

    pub fn cost(&self, bounds: Rect, anchor: V) -> f64 {
        tick(4 * self.segments.len() + self.dots.len());
        let inside = |bounds: Rect, segment| bounds.clip(segment).map_or(0.0, |[a, b]| a.distance(b));
        let mut cost = 0.0;
        for &(segment, weight) in &self.segments {
            let near = inside(bounds.grown(5.0), segment);
            if near > 0.0 {
                cost += weight * (0.04 * near + 0.5 * inside(bounds.grown(2.0), segment) + inside(bounds, segment));
            }
        }
        let own = bounds.distance(anchor);
        for gap in self.dots.iter().filter(|dot| dot.distance(anchor) > 0.01).map(|&dot| bounds.distance(dot)) {
            // A label that is as near to another point as to its own is read as that point's.
            cost += if gap < dot_radius(Tone::Goal) + 0.8 { 500.0 } else { 2.5 * (own + 5.0 - gap).max(0.0) };
        }
        cost + self.texts.iter().map(|&text| collision(bounds, text)).sum::<f64>()
    }
}

fn collision(a: Rect, b: Rect) -> f64 {
    let gap = a.gap(b);
    if gap < 1.0 { 500.0 - 10.0 * gap } else { 2.0 * (7.0 - gap).max(0.0) }
}

/// The bounds that lie in a direction from a point, at a given distance from it.
fn beside(anchor: V, half: V, direction: V, gap: f64) -> Rect {
    let (mut near, mut far) = (0.0, gap + half.length());
    for _ in 0..12 {
        let middle = (near + far) / 2.0;
        if Rect::around(direction * middle, half).distance(V::default()) < gap { near = middle } else { far = middle }
    }
    Rect::around(anchor + direction * far, half)
}

fn candidates(request: &Request, ink: &Ink, middle: V) -> Vec<Candidate> {
    let mut found = Vec::new();
    for (anchor, &(at, extra)) in request.anchors.iter().enumerate() {
        let ink = ink.near(at, 45.0 + 2.0 * request.half.length());
        let mut add = |bounds, cost: f64| found.push(Candidate { anchor, bounds, cost: cost + ink.cost(bounds, at) });
        if request.centred {
            add(Rect::around(at, request.half), extra);
            continue;
        }
        let outwards = (at - middle) / at.distance(middle).max(1.0);
        for direction in (0..DIRECTIONS).map(|step| V::polar(TAU * f64::from(step) / f64::from(DIRECTIONS))) {
            // A corner of the bounds holds little ink, so a label that shows its corner may come closer.
            let slack = 3.0 * (direction.0 * direction.1).abs();
            for gap in GAPS {
                let cost = extra + 0.75 * (gap - GAPS[0]) - 0.6 * direction.dot(outwards);
                add(beside(at, request.half, direction, gap - slack), cost);
            }
        }
    }
    found.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    found
}

/// For each request, the index of its anchor and the centre of its label.
pub(super) fn place(requests: &[Request], shapes: &[Shape], middle: V) -> Vec<(usize, V)> {
    let ink = Ink::new(shapes);
    let options: Vec<Vec<Candidate>> = requests.iter().map(|request| candidates(request, &ink, middle)).collect();
    let mut chosen = vec![0; requests.len()];
    for _ in 0..PASSES {
        let before = chosen.clone();
        for index in 0..chosen.len() {
            let others = options.iter().zip(&chosen).enumerate().filter(|&(other, _)| other != index);
            let others: Vec<Rect> = others.map(|(_, (options, &chosen))| options[chosen].bounds).collect();
            let mut best = f64::INFINITY;
            for (position, candidate) in options[index].iter().enumerate() {
                if candidate.cost >= best {
                    break;
                }
                tick(others.len());
                let cost = candidate.cost + others.iter().map(|&other| collision(candidate.bounds, other)).sum::<f64>();
                if cost < best {
                    (best, chosen[index]) = (cost, position);
                }
            }
        }
        if chosen == before {
            break;
        }
    }
    options
        .iter()
        .zip(chosen)
        .map(|(options, chosen)| (options[chosen].anchor, options[chosen].bounds.center()))
        .collect()
}
