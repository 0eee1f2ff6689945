//! A scene fitted to its chosen figure: strokes merged, marks decided and labels placed.
//!
//! A sketch still refers to steps, so the page in which points are dragged can draw it again for any other figure.

use std::f64::consts::TAU;

use super::canvas::Shape;
use super::labels::{self, Request};
use super::marks::{Mark, Sign, marks};
use super::plane::V;
use super::scene::{ENDLESS, Ring, Stroke, Tone};
use super::stage::Placed;
use super::text::{LABEL_SIZE, Symbol, Text};
use crate::geometry::step::{CircleId, LineId, Op, PointId};

/// What a label follows when the figure moves.
#[derive(Clone, Debug, serde::Serialize)]
#[serde(tag = "kind")]
pub(super) enum Anchor {
    /// This part of the way between two points.
    Between { ends: [PointId; 2], part: f64 },
    /// The point of a circle in this direction from its centre.
    Rim { circle: CircleId, direction: V },
    /// So many pixels along a line from one of its points.
    Along { line: LineId, from: PointId, distance: f64 },
    /// So many pixels inside the angle of the mark with this index.
    Inside { mark: usize, distance: f64 },
}

#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Label {
    pub anchor: Anchor,
    /// From the anchor to the centre of the text.
    pub offset: V,
    pub text: Text,
    pub tone: Tone,
    /// The name as the problem writes it.
    pub name: String,
}

#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Sketch {
    pub shades: Vec<Vec<PointId>>,
    pub strokes: Vec<Stroke>,
    pub rings: Vec<Ring>,
    pub marks: Vec<Mark>,
    pub dots: Vec<(PointId, Tone)>,
    pub labels: Vec<Label>,
}

/// A label before it has a place: its name, its text, and the anchors that it may take, each with a cost.
type Wish = (String, Text, Vec<(Anchor, f64)>);

impl Sketch {
    /// The sketch without its labels, which need the finished ink.
    pub fn new(placed: Placed) -> Self {
        let scene = &placed.stage.scene;
        let mut strokes = strokes(placed);
        let marks = marks(placed, &mut strokes);
        let dots = scene.dots.iter().copied().filter(|&(point, _)| placed.point(point).is_finite()).collect();
        // Many tints would only cover each other.
        let shades = if scene.shades.len() <= 3 { scene.shades.clone() } else { Vec::new() };
        Self { shades, strokes, rings: rings(placed), marks, dots, labels: Vec::new() }
    }

    pub fn anchor(&self, placed: Placed, anchor: &Anchor) -> V {
        match *anchor {
            Anchor::Between { ends: [a, b], part } => placed.point(a).towards(placed.point(b), part),
            Anchor::Rim { circle, direction } => placed.circle(circle).0 + direction * placed.circle(circle).1,
            Anchor::Along { line, from, distance } => placed.point(from) + placed.line(line).1 * distance,
            Anchor::Inside { mark, distance } => match self.marks[mark].sign {
                Sign::Arcs { vertex, arms, .. } => {
                    let [u, v] = arms.map(|(line, sign)| placed.line(line).1 * sign);
                    placed.point(vertex) + u.turn(V::polar(u.angle_to(v) / 2.0)) * distance
                }
                _ => unreachable!("only an angle has an inside"),
            },
        }
    }

    /// Places every name among `shapes`. With `capitals`, the names of points start with one.
    pub fn label(&mut self, placed: Placed, shapes: &[Shape], capitals: bool) {
        let mut wishes = self.point_names(placed, capitals);
        wishes.extend(self.other_names(placed));
        let seen = placed.view.grown(20.0);
        for (_, _, anchors) in &mut wishes {
            anchors.retain(|(anchor, _)| seen.contains(self.anchor(placed, anchor)));
        }
        wishes.retain(|(_, _, anchors)| !anchors.is_empty());
        let request = |(_, text, anchors): &Wish| Request {
            half: text.half,
            anchors: anchors.iter().map(|(anchor, cost)| (self.anchor(placed, anchor), *cost)).collect(),
            centred: matches!(anchors[0].0, Anchor::Inside { .. }),
        };
        let requests: Vec<Request> = wishes.iter().map(request).collect();
        let places = labels::place(&requests, shapes, placed.view.center());
        for ((name, text, mut anchors), (index, center)) in wishes.into_iter().zip(places) {
            let anchor = anchors.swap_remove(index).0;
            let tone = if let Anchor::Inside { mark, .. } = anchor { self.marks[mark].tone } else { Tone::Given };
            self.labels.push(Label { offset: center - self.anchor(placed, &anchor), anchor, text, tone, name });
        }
    }

    /// One label for each position: points that coincide share it, as in `M = N`.
    fn point_names(&self, placed: Placed, capitals: bool) -> Vec<Wish> {
        let mut groups: Vec<(PointId, Vec<&str>)> = Vec::new();

        for (point, name) in placed.stage.scene.problem.points() {
            crate::limit::tick(groups.len());
            match groups.iter_mut().find(|(first, _)| placed.coincide(*first, point)) {
                Some((_, names)) => names.push(name),
                None => groups.push((point, vec![name])),
            }
        }
        let wish = |(point, names): (PointId, Vec<&str>)| {
            let symbols = names.iter().flat_map(|name| [Symbol::plain("="), Symbol::new(name, capitals)]).skip(1);
            let anchor = Anchor::Between { ends: [point; 2], part: 0.0 };
            (names.join(" = "), Text::new(symbols.collect(), LABEL_SIZE), vec![(anchor, 0.0)])
        };
        groups.into_iter().map(wish).collect()
    }

    fn other_names(&self, placed: Placed) -> Vec<Wish> {
        let scene = &placed.stage.scene;
        let mut wishes = Vec::new();
        let mut add = |name: &str, anchors: Vec<(Anchor, f64)>| {
            let sized = name.ends_with('°');
            let symbol = if sized { Symbol::plain(name) } else { Symbol::new(name, false) };
            // A name such as `outer_bisector` is a word for the reader of the file, not a letter for the figure.
            if sized || symbol.stem.chars().count() == 1 && symbol.subscript.chars().count() <= 2 {
                let size = if sized { 0.75 } else { 0.9 } * LABEL_SIZE;
                wishes.push((name.to_owned(), Text::new(vec![symbol], size), anchors));
            }
        };
        for (id, node) in scene.problem.nodes() {
            match (&node.op, &node.name) {
                (Op::Line(_), Some(name)) => add(name, self.along(placed, LineId(id))),
                (Op::Circle(_), Some(name)) => {
                    let direction = |step| V::polar(TAU * f64::from(step) / 24.0);
                    let rim = |direction: V| (Anchor::Rim { circle: CircleId(id), direction }, -0.3 * direction.1);
                    add(name, (0..24).map(direction).map(rim).collect());
                }
                _ => {}
            }
        }
        for &(ends, ref name) in &scene.lengths {
            let between = |part: f64| (Anchor::Between { ends, part }, 30.0 * (part - 0.5).abs());
            add(name, [0.5, 0.42, 0.58, 0.34, 0.66].map(between).into());
        }
        for (mark, known) in self.marks.iter().enumerate() {
            if let Sign::Arcs { radius, text, .. } = &known.sign {
                let inside =
                    |more: u8| (Anchor::Inside { mark, distance: radius + f64::from(more) }, 0.3 * f64::from(more));
                add(text, (8..60).step_by(3).map(inside).collect());
            }
        }
        wishes
    }

    /// Places along the ink of a line, of which those near its ends and far from any point are best.
    fn along(&self, placed: Placed, line: LineId) -> Vec<(Anchor, f64)> {
        let (base, direction) = placed.line(line);
        let on_line =
            |stroke: &&Stroke| placed.ends(stroke).iter().all(|&end| (end - base).cross(direction).abs() < 1e-4);
        let visible =
            |stroke: &Stroke| Some((*stroke.points.first()?, placed.view.grown(15.0).clip(placed.ends(stroke))?));
        let Some((from, [a, b])) = self.strokes.iter().filter(on_line).filter(|s| s.tone > Tone::Aid).find_map(visible)
        else {
            return Vec::new();
        };
        let at = |part: f64| {
            let distance = (a.towards(b, part) - placed.point(from)).dot(direction);
            let gaps = self.dots.iter().map(|&(dot, _)| placed.point(dot).distance(a.towards(b, part)));
            let crowding = 0.2 * (60.0 - gaps.fold(60.0, f64::min));
            (Anchor::Along { line, from, distance }, 4.0 * part.min(1.0 - part) + crowding)
        };
        (0..10).map(|step| at(0.05 + 0.1 * f64::from(step))).collect()
    }
}

/// The scene's strokes, with those of one tone joined where they overlap, and none that is hidden under another.
fn strokes(placed: Placed) -> Vec<Stroke> {
    let mut pending = placed.stage.scene.strokes.clone();
    pending.retain(|stroke| placed.ends(stroke).iter().all(|end| end.is_finite()));
    pending.sort_by_key(|stroke| stroke.tone);
    let touches = |a: &Stroke, b: &Stroke| {
        let (first, second) = (placed.ends(a), placed.ends(b));
        let meets = |ends: [V; 2], other| ends.iter().any(|end| end.distance_to_segment(other) < 1e-4);
        placed.line(a.line).1.cross(placed.line(b.line).1).abs() < 1e-8
            && (meets(first, second) || meets(second, first))
    };
    let mut strokes: Vec<Stroke> = Vec::new();
    while let Some(mut stroke) = pending.pop() {
        crate::limit::tick(40 * pending.len());
        while let Some(index) = pending.iter().position(|other| other.tone == stroke.tone && touches(&stroke, other)) {
            let other = pending.remove(index);
            stroke.points.extend(other.points);
            stroke.overhang = [stroke.overhang[0].max(other.overhang[0]); 2];
        }
        let [a, b] = placed.ends(&stroke);
        if a.distance(b) < 1e-4 && stroke.tone > Tone::Aid {
            // A line with one point shows its direction alone, unless a longer stroke runs along it.
            let carried = strokes
                .iter()
                .chain(&pending)
                .any(|other| touches(&stroke, other) && placed.ends(other)[0].distance(placed.ends(other)[1]) > 1.0);
            stroke.overhang = [if carried { 0.0 } else { ENDLESS }; 2];
        } else if stroke.tone == Tone::Goal && stroke.points.len() > 2 && is_claimed_line(placed, &stroke) {
            stroke.overhang = stroke.overhang.map(|overhang| overhang.max(22.0));
        }
        let ends = placed.ends(&stroke);
        let covers = |other: &Stroke| ends.iter().all(|end| end.distance_to_segment(placed.ends(other)) < 1e-4);
        if ends[0].distance(ends[1]) > 1e-4 && !strokes.iter().any(covers) {
            strokes.push(stroke);
        }
    }
    strokes
}

/// Whether a goal says that the stroke's points are on one line, which is then drawn a little past them.
fn is_claimed_line(placed: Placed, stroke: &Stroke) -> bool {
    let dots = &placed.stage.scene.dots;
    stroke.points.iter().all(|&point| dots.contains(&(point, Tone::Goal)))
}

/// Each circle once, in its loudest tone.
fn rings(placed: Placed) -> Vec<Ring> {
    let mut all = placed.stage.scene.rings.clone();
    all.sort_by_key(|ring| std::cmp::Reverse(ring.tone));
    let mut rings: Vec<Ring> = Vec::new();
    for ring in all {
        let (center, radius) = placed.circle(ring.circle);
        let same = |known: &Ring| {
            let (other, other_radius) = placed.circle(known.circle);
            center.distance(other) + (radius - other_radius).abs() < 1e-4
        };
        if center.is_finite() && radius.is_finite() && !rings.iter().any(same) {
            rings.push(ring);
        }
    }
    rings
}
