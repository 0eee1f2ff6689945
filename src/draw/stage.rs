//! A scene with its translation, and the positions of its steps on the page in any one figure.

use num_traits::ToPrimitive;

use super::DrawError;
use super::plane::{Rect, Similarity, V};
use super::scene::{Scene, Stroke};
use crate::figure::evaluate::Figure;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::step::{CircleId, Id, LineId, PointId, Predicate};
use crate::geometry::translate::{Origin, Translation, Value};

/// The room for a figure's points and circles, in pixels. Labels may reach beyond it.
pub(super) const ROOM: V = V(560.0, 460.0);
/// Positions on the page that are closer than this are the same by construction.
pub(super) const EXACT: f64 = 1e-6;
/// A circle is cut off if its radius is more than this many times the extent of the points.
const WHOLE_CIRCLE: f64 = 0.95;

pub(super) struct Stage {
    pub scene: Scene,
    pub translation: Translation,
    /// The dots, and the other points that strokes must reach.
    pub in_view: Vec<PointId>,
    pub pins: Vec<(PointId, V)>,
    /// Other positions in the problem's own plane that must be in view.
    pub extent: Vec<V>,
}

impl Stage {
    pub fn new(scene: Scene, claims: &[&Predicate]) -> Result<Self, DrawError> {
        let translation = Translation::new(&scene.problem, claims, &scene.steps(), &Plan::new(Chart::Plane));
        let mut translation = translation.map_err(|angle| DrawError::NoFigure(angle.to_string()))?;
        // An added step that does not exist is left out of the drawing; it rules out no figure.
        let is_added = |origin| matches!(origin, Origin::Step(id) if id.index() >= scene.own_steps);
        translation.requirements.retain(|requirement| !is_added(requirement.origin));
        let mut in_view: Vec<PointId> = scene.dots.iter().map(|&(point, _)| point).collect();
        in_view.extend(scene.strokes.iter().flat_map(|stroke| &stroke.points));
        in_view.sort();
        in_view.dedup();
        let at = |at: &[num_rational::BigRational; 2]| V::from(at.each_ref().map(|c| c.to_f64().unwrap_or(f64::NAN)));
        let mut pins: Vec<_> = scene.problem.pins.iter().map(|pin| (pin.point, at(&pin.at))).collect();
        pins.retain(|&(point, at)| at.is_finite() && translation.point(point).is_some());
        Ok(Self { scene, translation, in_view, pins, extent: Vec::new() })
    }

    /// Whether the problem speaks of coordinates, so that its figures may not be moved.
    pub fn has_axes(&self) -> bool {
        !self.translation.plan.symmetry.motion
    }

    /// Where a point is in the problem's own plane.
    pub fn position(&self, figure: &Figure, point: PointId) -> V {
        self.translation.point(point).map_or(V(f64::NAN, f64::NAN), |wires| figure.at(wires).into())
    }

    /// The figure, posed and scaled to fill the room.
    pub fn place<'s>(&'s self, figure: &'s Figure) -> Placed<'s> {
        let posed = Placed { stage: self, figure, map: self.pose(figure), view: Rect::EMPTY };
        let mut bounds = Rect::of(self.in_view.iter().map(|&point| posed.point(point)));
        bounds = bounds.union(Rect::of(self.extent.iter().map(|&at| posed.map.point(at))));
        let circles = || self.scene.rings.iter().filter(|ring| ring.whole).map(|ring| posed.circle(ring.circle));
        let smallest = circles().map(|(_, radius)| radius).fold(f64::INFINITY, f64::min);
        let limit = if self.in_view.len() < 4 { smallest } else { 0.0 }.max(WHOLE_CIRCLE * bounds.longer_side());
        for (center, radius) in circles().filter(|&(center, radius)| radius <= limit && center.is_finite()) {
            bounds = bounds.union(Rect::around(center, V(radius, radius)));
        }
        if self.has_axes() && bounds.distance(V::default()) <= 2.0 * bounds.longer_side().max(1.0) {
            bounds = bounds.union(Rect::around(V::default(), V::default()));
        }
        if bounds.is_empty() || bounds.longer_side() <= 1e-12 * bounds.center().length() {
            bounds = Rect::around(if bounds.is_empty() { V::default() } else { bounds.center() }, V(1.0, 1.0));
        }
        // Points on one line still get a strip of paper.
        let least = 0.06 * bounds.longer_side();
        bounds = bounds.union(Rect::around(bounds.center(), V(least, least)));
        let scale = (ROOM.0 / bounds.size().0).min(ROOM.1 / bounds.size().1);
        let fit = Similarity { mirror: false, turn: V(scale, 0.0), shift: -bounds.low * scale };
        Placed { map: posed.map.then(fit), view: Rect { low: V::default(), high: bounds.size() * scale }, ..posed }
    }
}

/// A figure on the page. What is undefined in it is NaN.
#[derive(Clone, Copy)]
pub(super) struct Placed<'s> {
    pub stage: &'s Stage,
    pub figure: &'s Figure,
    /// From the problem's plane to pixels.
    pub map: Similarity,
    /// The bounds of all that must be seen.
    pub view: Rect,
}

impl Placed<'_> {
    fn value(&self, id: impl Into<Id>) -> Value {
        self.stage.translation.value(id)
    }

    pub fn point(&self, point: PointId) -> V {
        self.map.point(self.stage.position(self.figure, point))
    }

    /// Whether two points are the same to all the digits of the figure.
    pub fn coincide(&self, a: PointId, b: PointId) -> bool {
        let [a, b] = [a, b].map(|point| self.stage.translation.point(point));
        a.zip(b).is_some_and(|(a, b)| self.figure.coincide(a, b))
    }

    /// A point of the line, and its direction as a unit vector.
    pub fn line(&self, line: LineId) -> (V, V) {
        let Value::Line { base, direction, .. } = self.value(line) else { return (V(f64::NAN, 0.0), V(f64::NAN, 0.0)) };
        (self.map.point(self.figure.at(base).into()), self.map.vector(self.figure.at(direction).into()).unit())
    }

    pub fn circle(&self, circle: CircleId) -> (V, f64) {
        let Value::Circle { center, radius_squared } = self.value(circle) else { return (V(f64::NAN, 0.0), f64::NAN) };
        let radius = self.figure.value(radius_squared).to_f64().sqrt() * self.map.scale();
        (self.map.point(self.figure.at(center).into()), radius)
    }

    /// The ends of a stroke, in the direction of its line.
    pub fn ends(&self, stroke: &Stroke) -> [V; 2] {
        let (base, direction) = self.line(stroke.line);
        let along = stroke.points.iter().map(|&point| (self.point(point) - base).dot(direction));
        let (low, high) = along.fold((f64::NAN, f64::NAN), |(low, high), t| (t.min(low), t.max(high)));
        [base + direction * (low - stroke.overhang[0]), base + direction * (high + stroke.overhang[1])]
    }
}
