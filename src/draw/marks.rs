//! Decides which marks a figure gets, and where: right angles, equal lengths, equal angles and parallels.
//!
//! Every mark is checked against the figure, so a counterexample carries none that is false. Like marks go to like
//! sizes only: two sets of ticks differ exactly if their lengths do.

use std::f64::consts::FRAC_PI_2;

use super::plane::V;
use super::scene::{Corner, Fact, Stroke, Tone};
use super::stage::{EXACT, Placed};
use crate::geometry::step::{LineId, PointId};

/// How many different sizes one kind of mark tells apart.
const CLASSES: usize = 3;
/// The pixels by which an arm that is drawn only to bound an angle passes its arc.
const STUB: f64 = 20.0;

/// A line, and whether the arm runs with it (+1) or against it (−1).
pub(super) type Arm = (LineId, f64);

#[derive(Clone, Debug, serde::Serialize)]
#[serde(tag = "kind")]
pub(super) enum Sign {
    Right {
        vertex: PointId,
        arms: [Arm; 2],
        side: f64,
    },
    /// With a `count` of zero, a tinted sector that claims no equality.
    Arcs {
        vertex: PointId,
        arms: [Arm; 2],
        radius: f64,
        count: usize,
        text: String,
    },
    /// At this `part` of the way between the ends.
    Ticks {
        ends: [PointId; 2],
        part: f64,
        count: usize,
    },
    Arrows {
        ends: [PointId; 2],
        part: f64,
        count: usize,
    },
}

#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Mark {
    #[serde(flatten)]
    pub sign: Sign,
    pub tone: Tone,
}

struct Marker<'p> {
    placed: Placed<'p>,
    strokes: &'p mut Vec<Stroke>,
    marks: Vec<Mark>,
    /// The sizes that have marks so far: lengths, angles and directions.
    classes: [Vec<f64>; 3],
    /// The dots and the marks so far, which a new mark keeps away from.
    taken: Vec<V>,
}

/// The marks of a figure. An arm that an angle needs is added to `strokes`.
pub(super) fn marks<'p>(placed: Placed<'p>, strokes: &'p mut Vec<Stroke>) -> Vec<Mark> {
    let scene = &placed.stage.scene;
    let taken = scene.dots.iter().map(|&(point, _)| placed.point(point)).collect();
    let mut marker = Marker { placed, strokes, marks: Vec::new(), classes: Default::default(), taken };
    let mut facts: Vec<_> = scene.facts.iter().collect();
    facts.sort_by_key(|(fact, tone)| {
        (
            std::cmp::Reverse(*tone),
            !matches!(fact, Fact::Angle(_, text) if !text.is_empty()),
            matches!(fact, Fact::Halves(_)),
        )
    });
    let halved = marker.has_room_for_halves();
    for &(ref fact, tone) in facts {
        crate::limit::tick(marker.taken.len() * 20);
        match fact {
            Fact::Right(corner) => marker.right(corner, tone),
            Fact::Halves(halves) if !halved || halves.iter().any(|&half| marker.is_divided(half)) => {}
            Fact::Lengths(segments) | Fact::Halves(segments) => marker.lengths(*segments, tone),
            Fact::Angles(corners) => marker.angles(corners, tone),
            Fact::Angle(corner, text) => marker.angle(corner, text, tone),
            Fact::Parallel(lines) => marker.parallel(*lines, tone),
        }
    }
    marker.marks
}

/// The number of strokes for a size, from 1, unless too many sizes have marks already.
fn class(known: &mut Vec<f64>, size: f64, most: usize) -> Option<usize> {
    if !known.iter().any(|known| (known - size).abs() < EXACT) && known.len() < most {
        known.push(size);
    }
    known.iter().position(|known| (known - size).abs() < EXACT).map(|index| index + 1)
}

impl Marker<'_> {
    fn length(&self, [a, b]: [PointId; 2]) -> f64 {
        self.placed.point(a).distance(self.placed.point(b))
    }

    /// Whether a tick on this segment could be read as one on a part of it, or on a longer one.
    fn is_divided(&self, ends: [PointId; 2]) -> bool {
        let segment = ends.map(|end| self.placed.point(end));
        let within =
            |at: V, [a, b]: [V; 2]| at.distance_to_segment([a, b]) < EXACT && at.distance(a).min(at.distance(b)) > 1.0;
        let covers = |mark: &Mark| match mark.sign {
            Sign::Ticks { ends: known, .. } if !self.same_segment(known, ends) => {
                within(segment[0].towards(segment[1], 0.5), known.map(|end| self.placed.point(end)))
            }
            _ => false,
        };
        let mut dots = self.placed.stage.scene.dots.iter();
        dots.any(|&(point, _)| within(self.placed.point(point), segment)) || self.marks.iter().any(covers)
    }

    /// Midpoints get their ticks only if few kinds of tick suffice.
    fn has_room_for_halves(&self) -> bool {
        let mut sizes = Vec::new();
        self.placed.stage.scene.facts.iter().all(|(fact, _)| match fact {
            Fact::Lengths([first, _]) | Fact::Halves([first, _]) => {
                class(&mut sizes, self.length(*first), CLASSES).is_some()
            }
            _ => true,
        })
    }

    fn direction(&self, (line, sign): Arm) -> V {
        self.placed.line(line).1 * sign
    }

    fn opening(&self, arms: [Arm; 2]) -> f64 {
        self.direction(arms[0]).angle_to(self.direction(arms[1])).abs()
    }

    /// How far ink runs from a point in a direction.
    fn reach(&self, from: V, direction: V) -> f64 {
        let along =
            self.strokes.iter().map(|stroke| self.placed.ends(stroke)).filter(|&[a, b]| {
                from.distance_to_segment([a, b]) < 1e-3 && (b - a).unit().cross(direction).abs() < EXACT
            });
        along.flatten().map(|end| (end - from).dot(direction)).fold(0.0, f64::max)
    }

    /// The ways to choose the arms of a corner, each with how well it suits the ink and the problem's own words.
    fn choices(&self, corner: &Corner) -> Vec<([Arm; 2], f64)> {
        let vertex = self.placed.point(corner.vertex);
        let [first, second] = corner.arms.map(|(line, end)| {
            let ways = [1.0, -1.0].into_iter().filter_map(|sign| {
                let direction = self.direction((line, sign));
                let aimed = end.is_some_and(|end| (self.placed.point(end) - vertex).dot(direction) > EXACT);
                let reach = self.reach(vertex, direction);
                let merit = reach.min(30.0) / 10.0 + reach.min(300.0) / 1e3 + f64::from(aimed);
                (direction.is_finite() && vertex.is_finite() && (aimed || corner.directed))
                    .then_some(((line, sign), merit))
            });
            ways.collect::<Vec<_>>()
        });
        let pairs = first.iter().flat_map(|&(a, merit)| second.iter().map(move |&(b, more)| ([a, b], merit + more)));
        pairs.collect()
    }

    fn clearance(&self, at: V) -> f64 {
        self.taken.iter().map(|&other| other.distance(at)).fold(40.0, f64::min)
    }

    /// Draws the stub of an arm that has no ink.
    fn support(&mut self, vertex: PointId, arms: [Arm; 2], length: f64) {
        for (line, sign) in arms {
            if self.reach(self.placed.point(vertex), self.direction((line, sign))) < length - 12.0 {
                let overhang = if sign > 0.0 { [0.0, length] } else { [length, 0.0] };
                self.strokes.push(Stroke { line, points: vec![vertex], tone: Tone::Aid, overhang });
            }
        }
    }

    fn right(&mut self, corner: &Corner, tone: Tone) {
        let at = self.placed.point(corner.vertex);
        let inside = |arms: [Arm; 2]| at + (self.direction(arms[0]) + self.direction(arms[1])) * 10.0;
        let is_crossed =
            |arms| self.strokes.iter().any(|s| inside(arms).distance_to_segment(self.placed.ends(s)) < 9.9);
        let merit = |&(arms, merit): &([Arm; 2], f64)| {
            merit + self.clearance(inside(arms)).min(14.0) / 10.0 - 0.6 * f64::from(is_crossed(arms))
        };
        let Some((arms, _)) = self.choices(corner).into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b))) else {
            return;
        };
        let marked = self.marks.iter().any(|mark| match mark.sign {
            Sign::Right { vertex, arms: known, .. } => {
                let turn = (2.0 * self.direction(known[0]).angle_to(self.direction(arms[0]))).sin();
                self.placed.point(vertex).distance(at) < EXACT && turn.abs() < EXACT
            }
            _ => false,
        });
        if !marked && (self.opening(arms) - FRAC_PI_2).abs() < EXACT {
            self.taken.push(inside(arms));
            self.support(corner.vertex, arms, 20.0);
            let side = if tone == Tone::Goal { 13.0 } else { 10.0 };
            self.marks.push(Mark { sign: Sign::Right { vertex: corner.vertex, arms, side }, tone });
        }
    }

    /// The place between two points that is nearest the middle and clear of other things.
    fn free_part(&mut self, ends: [PointId; 2]) -> f64 {
        let [a, b] = ends.map(|end| self.placed.point(end));
        let segments: Vec<[V; 2]> = self.strokes.iter().map(|stroke| self.placed.ends(stroke)).collect();
        let merit = |part: f64| {
            let at = a.towards(b, part);
            let gaps = segments.iter().filter(|&&[p, q]| (q - p).unit().cross((b - a).unit()).abs() > EXACT);
            let ink = gaps.map(|&segment| at.distance_to_segment(segment)).fold(9.0, f64::min);
            self.clearance(at).min(20.0) + ink - 25.0 * (part - 0.5).abs()
        };
        let parts = (4..=16).map(|twentieths| f64::from(twentieths) / 20.0);
        let part = parts.max_by(|&p, &q| merit(p).total_cmp(&merit(q))).unwrap_or(0.5);
        self.taken.push(a.towards(b, part));
        part
    }

    fn same_segment(&self, first: [PointId; 2], second: [PointId; 2]) -> bool {
        let near = |a: PointId, b: PointId| self.length([a, b]) < EXACT;
        near(first[0], second[0]) && near(first[1], second[1]) || near(first[0], second[1]) && near(first[1], second[0])
    }

    fn lengths(&mut self, segments: [[PointId; 2]; 2], tone: Tone) {
        let [length, other] = segments.map(|ends| self.length(ends));
        let fits = (length - other).abs() < EXACT && length > 14.0 && !self.same_segment(segments[0], segments[1]);
        let Some(count) = fits.then(|| class(&mut self.classes[0], length, CLASSES + 1)).flatten() else { return };
        for ends in segments {
            let marked =
                |mark: &Mark| matches!(mark.sign, Sign::Ticks { ends: known, .. } if self.same_segment(known, ends));
            if !self.marks.iter().any(marked) {
                let part = self.free_part(ends);
                self.marks.push(Mark { sign: Sign::Ticks { ends, part, count }, tone });
            }
        }
    }

    fn angles(&mut self, corners: &[Corner; 2], tone: Tone) {
        let [first, second] = corners.each_ref().map(|corner| self.choices(corner));
        let pairs = first.iter().flat_map(|a| second.iter().map(move |b| ([a.0, b.0], a.1 + b.1)));
        let equal = pairs.filter(|([a, b], _)| (self.opening(*a) - self.opening(*b)).abs() < EXACT);
        let merit = |&([arms, _], merit): &([[Arm; 2]; 2], f64)| merit - 0.4 * self.opening(arms);
        let Some((arms, _)) = equal.max_by(|a, b| merit(a).total_cmp(&merit(b))) else {
            // The angles of a goal that fails are still shown.
            return corners.iter().filter(|_| tone == Tone::Goal).for_each(|corner| self.angle(corner, "", tone));
        };
        let opening = self.opening(arms[0]);
        if (opening - FRAC_PI_2).abs() < EXACT {
            corners.iter().for_each(|corner| self.right(corner, tone));
        } else if let Some(count) = class(&mut self.classes[1], opening, CLASSES) {
            (0..2).for_each(|side| self.arcs(corners[side].vertex, arms[side], count, String::new(), tone));
        }
    }

    /// One angle. The text `°` stands for its size.
    fn angle(&mut self, corner: &Corner, text: &str, tone: Tone) {
        let merit = |&(arms, merit): &([Arm; 2], f64)| merit - 0.1 * self.opening(arms);
        if let Some((arms, _)) = self.choices(corner).into_iter().max_by(|a, b| merit(a).total_cmp(&merit(b))) {
            let degrees = (self.opening(arms).to_degrees() * 100.0).round() / 100.0;
            let text = if text == "°" { format!("{degrees}°") } else { text.to_owned() };
            self.arcs(corner.vertex, arms, 0, text, tone);
        }
    }

    fn arcs(&mut self, vertex: PointId, arms: [Arm; 2], count: usize, text: String, tone: Tone) {
        let (at, opening) = (self.placed.point(vertex), self.opening(arms));
        let middle = |arms: [Arm; 2]| (self.direction(arms[0]) + self.direction(arms[1])).unit();
        let (mut radius, mine) = ((15.0 / opening).clamp(22.0, 54.0), middle(arms));
        // Angles that touch or overlap at one vertex get different radii.
        for index in 0..self.marks.len() {
            let Sign::Arcs { vertex: other, arms: known, radius: used, count: strokes, .. } = self.marks[index].sign
            else {
                continue;
            };
            let apart = middle(known).angle_to(mine).abs();
            if self.placed.point(other).distance(at) > EXACT || apart > (opening + self.opening(known)) / 2.0 + 0.01 {
                continue;
            } else if apart < EXACT && (opening - self.opening(known)).abs() < EXACT {
                if let Sign::Arcs { text: known, count: strokes, .. } = &mut self.marks[index].sign {
                    *strokes = count.max(*strokes);
                    known.push_str(if known.is_empty() { &text } else { "" });
                }
                return;
            }
            if radius < used + 3.0 * strokes as f64 + 2.0 && used < radius + 3.0 * count as f64 + 2.0 {
                radius = used + 3.0 * strokes.max(1) as f64 + 2.0;
            }
        }
        if opening > 0.01 {
            self.support(vertex, arms, radius + STUB);
            self.taken.push(at + mine * radius);
            self.marks.push(Mark { sign: Sign::Arcs { vertex, arms, radius, count, text }, tone });
        }
    }

    /// The outermost points of the loudest stroke along a line, in a direction.
    fn inked(&self, line: LineId, direction: V) -> Option<[PointId; 2]> {
        let (base, _) = self.placed.line(line);
        let on_line = |stroke: &&Stroke| {
            let [a, b] = self.placed.ends(stroke);
            stroke.points.len() > 1 && [a, b].iter().all(|&end| (end - base).cross(direction).abs() < 1e-4)
        };
        let stroke = self.strokes.iter().filter(on_line).max_by_key(|stroke| (stroke.tone, stroke.line == line))?;
        let along = |&&point: &&PointId| self.placed.point(point).dot(direction);
        let order = |a: &&PointId, b: &&PointId| along(a).total_cmp(&along(b));
        let ends = [*stroke.points.iter().min_by(order)?, *stroke.points.iter().max_by(order)?];
        (self.length(ends) > 24.0).then_some(ends)
    }

    fn parallel(&mut self, lines: [LineId; 2], tone: Tone) {
        let [(base, u), (other, v)] = lines.map(|line| self.placed.line(line));
        let direction = if u.dot(V(1.0, 0.123)) > 0.0 { u } else { -u };
        let [Some(first), Some(second)] = lines.map(|line| self.inked(line, direction)) else { return };
        let fits = u.cross(v).abs() < EXACT && (other - base).cross(u).abs() > EXACT;
        let Some(count) = fits.then(|| class(&mut self.classes[2], direction.angle(), CLASSES)).flatten() else {
            return;
        };
        for ends in [first, second] {
            let marked =
                |mark: &Mark| matches!(mark.sign, Sign::Arrows { ends: known, .. } if self.same_segment(known, ends));
            if !self.marks.iter().any(marked) {
                let part = self.free_part(ends);
                self.marks.push(Mark { sign: Sign::Arrows { ends, part, count }, tone });
            }
        }
    }
}
