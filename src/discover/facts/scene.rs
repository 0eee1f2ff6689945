//! What is true in all the sampled figures at once, found by sorting numeric keys. None of it is proved yet.

use std::f64::consts::PI;

use crate::figure::evaluate::Figure;
use crate::geometry::problem::Problem;
use crate::geometry::step::{CircleId, Id, LineId, PointId};
use crate::geometry::translate::{Translation, Value};
use crate::limit::tick;

/// Keys are angles, logarithms and the like, so one tolerance serves them all.
pub(super) const TOLERANCE: f64 = 1e-9;

pub(super) type Spot = [f64; 2];

pub(super) fn offset(from: Spot, to: Spot) -> Spot {
    [to[0] - from[0], to[1] - from[1]]
}

pub(super) fn cross(u: Spot, v: Spot) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

pub(super) fn length([x, y]: Spot) -> f64 {
    x.hypot(y)
}

/// The groups of items whose keys agree in every figure, each in ascending order, and sorted by their first item.
pub(super) fn classes(keys: &[Vec<f64>]) -> Vec<Vec<usize>> {
    tick(40 * keys.len());
    let mut order: Vec<usize> = (0..keys.len()).filter(|&item| keys[item].iter().all(|key| key.is_finite())).collect();
    order.sort_by(|&a, &b| keys[a][0].total_cmp(&keys[b][0]));
    let mut found: Vec<Vec<usize>> = Vec::new();
    for run in order.chunk_by(|&a, &b| keys[b][0] - keys[a][0] < TOLERANCE) {
        let start = found.len();
        for &item in run {
            tick(found.len() - start);
            let agrees = |class: &&mut Vec<usize>| {
                keys[class[0]].iter().zip(&keys[item]).all(|(a, b)| (a - b).abs() < TOLERANCE)
            };
            match found[start..].iter_mut().find(agrees) {
                Some(class) => class.push(item),
                None => found.push(vec![item]),
            }
        }
    }
    found.iter_mut().for_each(|class| class.sort_unstable());
    found.sort();
    found
}

/// A key for angles that is the same for those that differ by a multiple of `period`.
pub(super) fn periodic(angles: impl Iterator<Item = f64>, period: f64) -> Vec<f64> {
    // The odd shift keeps round angles away from the cut.
    angles.map(|angle| (angle + 0.123_456_7).rem_euclid(period)).collect()
}

/// The unordered pairs of a list.
pub(super) fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> {
    items.iter().enumerate().flat_map(|(i, &b)| items[..i].iter().map(move |&a| [a, b]))
}

/// A line through two named points, or one that a step constructs.
pub(super) struct Line {
    /// All the named points on it.
    pub points: Vec<usize>,
    pub steps: Vec<LineId>,
    /// In each figure, a point and the angle of its direction.
    pub places: Vec<(Spot, f64)>,
}

pub(super) struct Circle {
    pub points: Vec<usize>,
    pub steps: Vec<CircleId>,
    /// In each figure, the centre and the radius.
    pub places: Vec<(Spot, f64)>,
}

pub(super) struct Scene {
    /// The different named points. Everything else refers to them by position.
    pub points: Vec<PointId>,
    /// Every named point, with its position or that of an earlier one in the same place.
    pub positions: Vec<(PointId, usize)>,
    /// The points in each figure.
    pub figures: Vec<Vec<Spot>>,
    pub lines: Vec<Line>,
    /// Those that a step constructs, and those through four or more points.
    pub circles: Vec<Circle>,
    /// For the points a and b, at a·n + b, their line.
    joins: Vec<usize>,
}

impl Scene {
    pub fn new(problem: &Problem, translation: &Translation, figures: &[Figure]) -> Self {
        let (mut wires, mut points, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for (id, at) in problem.points().filter_map(|(id, _)| Some((id, translation.point(id)?))) {
            tick(wires.len());
            let twin = wires.iter().position(|&other| figures.iter().all(|figure| figure.coincide(other, at)));
            positions.push((id, twin.unwrap_or(points.len())));
            if twin.is_none() {
                wires.push(at);
                points.push(id);
            }
        }
        let spots = figures.iter().map(|figure| wires.iter().map(|&at| figure.at(at)).collect()).collect();
        let mut scene =
            Self { points, positions, figures: spots, lines: Vec::new(), circles: Vec::new(), joins: Vec::new() };
        scene.find_lines();
        scene.find_circles();
        for (id, _) in problem.nodes() {
            scene.add_step(id, translation.value(id), figures);
        }
        scene
    }

    pub fn position(&self, point: PointId) -> Option<usize> {
        self.positions.iter().find(|(id, _)| *id == point).map(|&(_, position)| position)
    }

    /// The line through two different points.
    pub fn join(&self, a: usize, b: usize) -> usize {
        self.joins[a * self.points.len() + b]
    }

    fn angles(&self, a: usize, b: usize) -> impl Iterator<Item = f64> {
        self.figures.iter().map(move |at| (at[b][1] - at[a][1]).atan2(at[b][0] - at[a][0]))
    }

    /// The logarithm of a distance, in each figure.
    pub fn log_lengths(&self, [a, b]: [usize; 2]) -> Vec<f64> {
        self.figures.iter().map(|at| length(offset(at[a], at[b])).ln()).collect()
    }

    fn find_lines(&mut self) {
        let n = self.points.len();
        for a in 0..n {
            let keys: Vec<_> = (a + 1..n).map(|b| periodic(self.angles(a, b), PI)).collect();
            self.joins.resize(n * n, usize::MAX);
            for class in classes(&keys) {
                let points: Vec<usize> = [a].into_iter().chain(class.iter().map(|k| a + 1 + k)).collect();
                if self.join(a, points[1]) == usize::MAX {
                    for [p, q] in pairs(&points) {
                        (self.joins[p * n + q], self.joins[q * n + p]) = (self.lines.len(), self.lines.len());
                    }
                    let places = self.figures.iter().map(|at| at[a]).zip(self.angles(a, points[1])).collect();
                    self.lines.push(Line { points, steps: Vec::new(), places });
                }
            }
        }
    }

    /// The points of a circle through A and B see AB under one angle.
    fn find_circles(&mut self) {
        let all: Vec<usize> = (0..self.points.len()).collect();
        for [a, b] in pairs(&all) {
            let later: Vec<usize> = (b + 1..all.len()).filter(|&p| self.join(a, p) != self.join(a, b)).collect();
            let seen =
                |&p: &usize| periodic(self.angles(p, a).zip(self.angles(p, b)).map(|(to_a, to_b)| to_b - to_a), PI);
            for class in
                classes(&later.iter().map(seen).collect::<Vec<_>>()).into_iter().filter(|class| class.len() > 1)
            {
                let points: Vec<usize> = [a, b].into_iter().chain(class.iter().map(|&k| later[k])).collect();
                tick(self.circles.len());
                if !self.circles.iter().any(|known| points.iter().all(|point| known.points.contains(point))) {
                    self.circles.push(Circle {
                        places: self.circumcircle([a, b, points[2]]),
                        points,
                        steps: Vec::new(),
                    });
                }
            }
        }
    }

    pub fn circumcircle(&self, [a, b, c]: [usize; 3]) -> Vec<(Spot, f64)> {
        let place = |at: &Vec<Spot>| {
            let (u, v) = (offset(at[a], at[b]), offset(at[a], at[c]));
            let [p, q] = [u, v].map(|side| length(side).powi(2) / (2.0 * cross(u, v)));
            let radius = [v[1] * p - u[1] * q, u[0] * q - v[0] * p];
            ([at[a][0] + radius[0], at[a][1] + radius[1]], length(radius))
        };
        self.figures.iter().map(place).collect()
    }

    /// The named points for which a measure is negligible in every figure.
    pub fn points_where(&self, measure: impl Fn(usize, Spot) -> f64) -> Vec<usize> {
        tick(4 * self.points.len());
        let everywhere =
            |&p: &usize| self.figures.iter().enumerate().all(|(k, at)| measure(k, at[p]).abs() < TOLERANCE);
        (0..self.points.len()).filter(everywhere).collect()
    }

    fn add_step(&mut self, id: Id, value: Value, figures: &[Figure]) {
        match value {
            Value::Line { base, direction, .. } => {
                let place = |figure: &Figure| (figure.at(base), figure.at(direction)[1].atan2(figure.at(direction)[0]));
                let places: Vec<_> = figures.iter().map(place).collect();
                let points = self.points_where(|k, at| side(places[k], at));
                let same = |line: &Line| {
                    let agree = |(&a, &b): (&(Spot, f64), &(Spot, f64))| {
                        side(a, b.0).abs() + (a.1 - b.1).sin().abs() < TOLERANCE
                    };
                    line.points == points && line.places.iter().zip(&places).all(agree)
                };
                tick(self.lines.len());
                match self.lines.iter().position(same) {
                    Some(known) => self.lines[known].steps.push(LineId(id)),
                    None => self.lines.push(Line { points, steps: vec![LineId(id)], places }),
                }
            }
            Value::Circle { center, radius_squared } => {
                let place = |figure: &Figure| (figure.at(center), figure.value(radius_squared).to_f64().sqrt());
                let places: Vec<_> = figures.iter().map(place).collect();
                let points = self.points_where(|k, at| length(offset(places[k].0, at)) / places[k].1 - 1.0);
                let agree = |(a, b): (&(Spot, f64), &(Spot, f64))| {
                    length(offset(a.0, b.0)) + (a.1 - b.1).abs() < TOLERANCE * a.1
                };
                match self.circles.iter().position(|circle| circle.places.iter().zip(&places).all(agree)) {
                    Some(known) => self.circles[known].steps.push(CircleId(id)),
                    None => self.circles.push(Circle { points, steps: vec![CircleId(id)], places }),
                }
            }
            _ => {}
        }
    }

    pub fn line_of(&self, step: LineId) -> Option<usize> {
        self.lines.iter().position(|line| line.steps.contains(&step))
    }

    /// The classes of lines whose directions differ by multiples of `period`.
    pub fn directions(&self, period: f64) -> Vec<Vec<usize>> {
        classes(
            &self
                .lines
                .iter()
                .map(|line| periodic(line.places.iter().map(|place| place.1), period))
                .collect::<Vec<_>>(),
        )
    }
}

/// The signed distance of a point from a line, beside the size of their coordinates.
pub(super) fn side((base, angle): (Spot, f64), point: Spot) -> f64 {
    cross([angle.cos(), angle.sin()], offset(base, point)) / (1.0 + length(base) + length(point))
}
