//! The plot of one equation in coordinates of its own, for the algebra toolbox.

use super::canvas::{Picture, Shape};
use super::compose::frame;
use super::implicit::Implicit;
use super::labels::{self, Request};
use super::plane::{Rect, Similarity, V};
use super::scene::Tone;
use super::stage::ROOM;
use super::text::{LABEL_SIZE, Symbol, Text};
use super::{Drawing, ink};

/// The pixels that each side of the paper has at least, so that the axes keep their numbers.
const LEAST_SIDE: f64 = 120.0;

/// A plane curve with some points marked.
pub(crate) struct Graph<'a> {
    pub title: String,
    /// The names of the horizontal and the vertical coordinate.
    pub axes: [&'a str; 2],
    /// The middle of the view, and half its width and height.
    pub center: [f64; 2],
    pub half: [f64; 2],
    /// The powers and the coefficient of each term, in coordinates that run from −1 to 1 along the view's longer side.
    pub terms: Vec<([usize; 2], f64)>,
    /// The points P₁, P₂, …, and whether each is highlighted.
    pub points: Vec<([f64; 2], bool)>,
}

impl Graph<'_> {
    pub fn draw(self) -> Drawing {
        let (center, half) = (V::from(self.center), V::from(self.half));
        let scale = (ROOM.0 / half.0).min(ROOM.1 / half.1) / 2.0;
        let map = Similarity { mirror: false, turn: V(scale, 0.0), shift: -center * scale };
        let edge = Rect::around(V::default(), self.half.map(|half| (half * scale).max(LEAST_SIDE / 2.0)).into());
        let unit = half.0.max(half.1) * scale;
        let mut paths =
            Implicit::new(&self.terms).trace(Rect { low: edge.low / unit, high: edge.high / unit }, 1.0 / unit);
        paths.iter_mut().flatten().for_each(|point| *point = *point * unit);
        let curve = ink::curve(&paths, edge);
        let mut shapes = ink::axes(map, self.axes, edge, &curve);
        shapes.extend(curve);

        let (mut points, mut texts, mut requests) = (Vec::new(), Vec::new(), Vec::new());
        for ((point, highlighted), number) in self.points.into_iter().zip(1..) {
            let (name, at) = (format!("P{number}"), map.point(point.into()));
            if edge.contains(at) {
                let text = Text::new(vec![Symbol::new(&name, false)], LABEL_SIZE);
                shapes.push(Shape::Dot(at, if highlighted { Tone::Goal } else { Tone::Given }));
                requests.push(Request { half: text.half, anchors: vec![(at, 0.0)], centred: false });
                texts.push(text);
            }
            points.push((name, point));
        }
        let places = labels::place(&requests, &shapes, V::default());
        shapes.extend(places.into_iter().zip(texts).map(|((_, at), text)| Shape::Text(at, text, Tone::Given)));
        shapes.sort_by_key(Shape::layer);
        let picture = Picture { title: self.title, frame: frame(&shapes, edge), shapes };
        Drawing { picture, points, notes: Vec::new(), model: serde_json::Value::Null }
    }
}
