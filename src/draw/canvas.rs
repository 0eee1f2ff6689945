//! The one drawing interface, and the finished picture that is painted through it.

use super::plane::{Rect, V};
use super::scene::Tone;
use super::text::Text;

pub(super) type Colour = [u8; 3];

pub(super) const WHITE: Colour = [255; 3];
pub(super) const BLACK: Colour = [20, 22, 26];
/// The pixels of a dash and of the gap after it.
pub(super) const DASH: [f64; 2] = [7.0, 4.5];

/// The opacity of a tinted polygon or sector.
pub(super) const TINT: f64 = 0.16;

impl Tone {
    pub const ALL: [Self; 5] = [Self::Member, Self::Aid, Self::Given, Self::Trace, Self::Goal];

    /// The vermilion and the blues are from Okabe and Ito's palette for colour-blind readers.
    pub fn colour(self) -> Colour {
        match self {
            Self::Member => [150, 200, 232],
            Self::Aid => [134, 141, 150],
            Self::Given => [66, 74, 86],
            Self::Trace => [0, 114, 178],
            Self::Goal => [213, 94, 0],
        }
    }

    /// The width tells the tones apart in a print without colour.
    pub fn pen(self) -> Pen {
        let width = match self {
            Self::Member | Self::Aid => 0.8,
            Self::Given => 1.3,
            Self::Trace | Self::Goal => 2.4,
        };
        Pen { tone: self, width, dashed: false }
    }

    pub fn mark_pen(self) -> Pen {
        Pen { width: self.pen().width.min(1.5) * 0.9, ..self.pen() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pen {
    pub tone: Tone,
    pub width: f64,
    pub dashed: bool,
}

/// What a format must be able to draw. Positions are pixels from the lower left corner.
pub(super) trait Canvas {
    fn path(&mut self, points: &[V], pen: Pen);
    fn circle(&mut self, center: V, radius: f64, pen: Pen);
    /// Fills a polygon with a light tint.
    fn tint(&mut self, points: &[V], tone: Tone);
    fn dot(&mut self, at: V, tone: Tone);
    fn text(&mut self, center: V, text: &Text, tone: Tone);
}

pub(super) fn dot_radius(tone: Tone) -> f64 {
    if tone == Tone::Goal { 4.2 } else { 3.0 }
}

/// Dots and letters are darker than the lines of their tone.
pub(super) fn solid(tone: Tone) -> Colour {
    match tone {
        Tone::Given => BLACK,
        Tone::Aid => [105, 112, 122],
        _ => tone.colour(),
    }
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Tint(Vec<V>, Tone),
    Path(Vec<V>, Pen),
    Circle(V, f64, Pen),
    Dot(V, Tone),
    Text(V, Text, Tone),
}

impl Shape {
    /// Shapes of a greater layer are painted later.
    pub fn layer(&self) -> (u8, Tone) {
        match *self {
            Self::Tint(_, tone) => (0, tone),
            Self::Path(_, pen) | Self::Circle(_, _, pen) => (1, pen.tone),
            Self::Dot(_, tone) => (2, tone),
            Self::Text(_, _, tone) => (3, tone),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Picture {
    pub title: String,
    /// The edges of the paper. Its sides are whole numbers of pixels.
    pub frame: Rect,
    pub shapes: Vec<Shape>,
}

impl Picture {
    pub fn paint(&self, canvas: &mut impl Canvas) {
        let at = |point: &V| *point - self.frame.low;
        let all = |points: &[V]| points.iter().map(at).collect::<Vec<_>>();
        for shape in &self.shapes {
            match shape {
                Shape::Tint(points, tone) => canvas.tint(&all(points), *tone),
                Shape::Path(points, pen) => canvas.path(&all(points), *pen),
                Shape::Circle(center, radius, pen) => canvas.circle(at(center), *radius, *pen),
                Shape::Dot(center, tone) => canvas.dot(at(center), *tone),
                Shape::Text(center, text, tone) => canvas.text(at(center), text, *tone),
            }
        }
    }
}

/// Points along an arc, so close that the chords stray from it by a fiftieth of a pixel.
pub(super) fn arc(center: V, radius: f64, start: f64, sweep: f64) -> Vec<V> {
    let count = (sweep.abs() * (radius / 0.16).sqrt()).ceil().clamp(2.0, 2000.0);
    (0..=count as usize).map(|step| center + V::polar(start + sweep * step as f64 / count) * radius).collect()
}
