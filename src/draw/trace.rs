//! A discovered locus or envelope in one figure: its curve, the part of it worth seeing, and an envelope's family.

use std::f64::consts::PI;

use super::canvas::Shape;
use super::implicit::Implicit;
use super::ink;
use super::plane::{Rect, Similarity, V};
use super::scene::{ENDLESS, Tone};
use super::stage::{Placed, Stage};
use crate::discover::{Symbol, Trace};
use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;
use crate::geometry::step::{Curve, Id};
use crate::geometry::translate::{Role, Value};

/// How many members of a family are drawn, and among how many they are spread.
const MEMBERS: usize = 36;
const SWEEP: u32 = 900;

impl Trace {
    /// The symbols that the equation has, each with its variable.
    pub(super) fn held(&self) -> impl Iterator<Item = (usize, Symbol)> {
        (2..).zip(self.symbols.iter().copied()).filter(|&(variable, _)| self.polynomial.degree(variable) > 0)
    }

    /// Whether the curve is the same in every figure.
    pub(super) fn is_fixed(&self) -> bool {
        self.frame.is_none() && self.held().next().is_none()
    }

    /// The equation in a figure, and the map from its coordinates to the problem's plane.
    fn equation(&self, stage: &Stage, figure: &Figure) -> (Implicit, Similarity) {
        let frame = self.frame.map_or(Similarity::IDENTITY, |ends| {
            let [a, b] = ends.map(|end| stage.position(figure, end));
            let turn = if stage.translation.plan.symmetry.scale { b - a } else { (b - a).unit() };
            Similarity { mirror: false, turn, shift: a }
        });
        let value = |&symbol: &Symbol| match symbol {
            Symbol::Number(id) => match stage.translation.value(id) {
                Value::Number { value, .. } => figure.value(value).to_f64(),
                _ => f64::NAN,
            },
            Symbol::Coordinate(point, axis) => {
                let V(x, y) = frame.inverse().point(stage.position(figure, point));
                [x, y][axis]
            }
        };
        let values: Vec<f64> = self.symbols.iter().map(value).collect();
        let terms = self.polynomial.terms().map(|(powers, coefficient)| {
            let held = powers.iter().skip(2).zip(&values).map(|(&power, value)| value.powi(power as i32));
            let power = |axis: usize| powers.get(axis).map_or(0, |&power| power as usize);
            ([power(0), power(1)], coefficient.to_f64() * held.product::<f64>())
        });
        (Implicit::new(&terms.collect::<Vec<_>>()), frame)
    }

    /// The curve on the page, over at least `window`, for pixels of this size.
    fn paths(&self, placed: Placed, window: Rect, pixel: f64) -> Vec<Vec<V>> {
        let (equation, frame) = self.equation(placed.stage, placed.figure);
        let map = frame.then(placed.map);
        let own_window = Rect::of(window.corners().map(|corner| map.inverse().point(corner)));
        let mut paths = equation.trace(own_window, pixel / map.scale());
        paths.iter_mut().flatten().for_each(|point| *point = map.point(*point));
        paths
    }

    pub(super) fn shapes(&self, placed: Placed, edge: Rect) -> Vec<Shape> {
        ink::curve(&self.paths(placed, edge, 1.0), edge)
    }

    /// Points of the problem's plane that a view must hold: all of a bounded curve, and the bends of another.
    pub(super) fn extent(&self, placed: Placed) -> Vec<V> {
        let (center, size) = (placed.view.center(), placed.view.longer_side());
        let look = |reach: f64| {
            let window = placed.view.grown(reach * size);
            let paths = self.paths(placed, window, reach);
            (!paths.is_empty()).then_some((window, paths))
        };
        let Some((window, paths)) = [6.0, 100.0].into_iter().find_map(look) else { return Vec::new() };
        let mut points: Vec<V> = paths.concat();
        if !points.iter().all(|&point| window.contains(point)) {
            let nearest = points.iter().copied().min_by(|a, b| a.distance(center).total_cmp(&b.distance(center)));
            let reach = 2.5 * size + nearest.map_or(0.0, |nearest| nearest.distance(center));
            let bends = paths.iter().flat_map(|path| bends(path)).filter(|bend| bend.distance(center) < reach);
            let bounds = Rect::of(bends.chain(nearest)).union(placed.view);
            let side = bounds.longer_side();
            let half = V(bounds.size().0.max(0.9 * side), bounds.size().1.max(0.7 * side)) / 2.0;
            points = Rect::around(bounds.center(), half).grown(0.35 * side).corners().into();
        }
        let outermost = |step: u8| {
            let direction = V::polar(f64::from(step) * PI / 12.0);
            points.iter().copied().max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
        };
        (0..24).filter_map(outermost).map(|point| placed.map.inverse().point(point)).collect()
    }
}

/// The ends of a path, and the points at which it turns back in x or in y.
fn bends(path: &[V]) -> impl Iterator<Item = V> {
    let turns = |p: &&[V]| (p[1].0 - p[0].0) * (p[2].0 - p[1].0) < 0.0 || (p[1].1 - p[0].1) * (p[2].1 - p[1].1) < 0.0;
    path.windows(3).filter(turns).map(|points| points[1]).chain([path[0], path[path.len() - 1]])
}

/// Members of the family of a line or a circle: the values of one parameter that give them.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Family {
    step: Id,
    parameter: usize,
    /// The parameters that stay as they are while equations are solved.
    held: Vec<bool>,
    values: Vec<f64>,
    #[serde(skip)]
    pub shapes: Vec<Shape>,
}

impl Family {
    /// The family in which the latest parameter that moves the curve, and that no equation holds fixed, runs.
    pub fn new(placed: Placed, curve: Curve, traces: &[Trace], edge: Rect) -> Option<Self> {
        let translation = &placed.stage.translation;
        let step_of = |(_, symbol)| match symbol {
            Symbol::Number(id) => id.0,
            Symbol::Coordinate(point, _) => point.0,
        };
        let frames = traces.iter().filter_map(|trace| trace.frame).flatten().map(Id::from);
        let fixed: Vec<Id> = traces.iter().flat_map(Trace::held).map(step_of).chain(frames).collect();
        let held: Vec<bool> = translation.parameters.iter().map(|parameter| fixed.contains(&parameter.step)).collect();
        (0..held.len()).rev().filter(|&parameter| !held[parameter]).find_map(|parameter| {
            let mut held = held.clone();
            held[parameter] = true;
            let family = Self { step: curve.into(), parameter, held, values: Vec::new(), shapes: Vec::new() };
            family.spread(placed, curve, edge)
        })
    }

    /// Picks members that differ from their neighbours by equal amounts on the page.
    fn spread(mut self, placed: Placed, curve: Curve, edge: Rect) -> Option<Self> {
        let Stage { scene, translation, .. } = placed.stage;
        let solver = Solver::new(&scene.problem, translation, 0);
        let weights: Vec<f64> = self.held.iter().map(|&held| f64::from(!held)).collect();
        let unit = match translation.parameters[self.parameter].role {
            Role::Cotangent => 1.0,
            _ => placed.figure.parameters[self.parameter].to_f64().abs().max(1.0),
        };
        let (mut seen, mut last, mut total) = (Vec::new(), None::<[V; 2]>, 0.0);
        for step in 0..SWEEP {
            let value = unit * (PI * ((f64::from(step) + 0.5) / f64::from(SWEEP) - 0.5)).tan();
            let mut figure = placed.figure.clone();
            figure.parameters[self.parameter] = value.into();
            let figure = solver.project(figure, &weights).ok();
            let member = figure.and_then(|figure| member(Placed { figure: &figure, ..placed }, curve, edge));
            let place = member.as_ref().map(|&(place, _)| place);
            total += place.zip(last).map_or(0.0, |([a, b], [c, d])| (a.distance(c) + b.distance(d)).min(40.0));
            seen.extend(member.map(|(_, shapes)| (total, value, shapes)));
            last = place;
        }
        let gap = total / MEMBERS as f64;
        let mut due = gap / 2.0;
        for (way, value, shapes) in seen {
            if way >= due {
                due += gap;
                self.values.push(value);
                self.shapes.extend(shapes);
            }
        }
        (total > 1.0).then_some(self)
    }
}

/// A member that is in view: two vectors that change about as fast as its look does, and its shapes.
fn member(placed: Placed, curve: Curve, edge: Rect) -> Option<([V; 2], Vec<Shape>)> {
    let pen = Tone::Member.pen();
    match curve {
        Curve::Line(line) => {
            let (base, direction) = placed.line(line);
            let foot = base + direction * (edge.center() - base).dot(direction);
            let ends = edge.clip([foot - direction * ENDLESS, foot + direction * ENDLESS])?;
            Some(([foot, direction.turn(direction) * 100.0], vec![Shape::Path(ends.into(), pen)]))
        }
        Curve::Circle(circle) => {
            let (center, radius) = placed.circle(circle);
            let shapes = ink::circle(center, radius, pen, edge);
            (!shapes.is_empty()).then_some(([center, V(radius, 0.0)], shapes))
        }
    }
}
