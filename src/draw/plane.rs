//! Vectors, rectangles and similarities in floating point.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A point or a vector, with y upwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, serde::Serialize)]
pub(super) struct V(pub f64, pub f64);

impl V {
    pub fn polar(angle: f64) -> Self {
        Self(angle.cos(), angle.sin())
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    pub fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    pub fn length(self) -> f64 {
        self.0.hypot(self.1)
    }

    pub fn distance(self, other: Self) -> f64 {
        (self - other).length()
    }

    pub fn unit(self) -> Self {
        self / self.length()
    }

    /// A quarter turn anticlockwise.
    pub fn perp(self) -> Self {
        Self(-self.1, self.0)
    }

    pub fn conjugate(self) -> Self {
        Self(self.0, -self.1)
    }

    /// The product as complex numbers.
    pub fn turn(self, by: Self) -> Self {
        Self(self.0 * by.0 - self.1 * by.1, self.0 * by.1 + self.1 * by.0)
    }

    pub fn angle(self) -> f64 {
        self.1.atan2(self.0)
    }

    /// The signed angle from this vector to the other, between −π and π.
    pub fn angle_to(self, other: Self) -> f64 {
        self.cross(other).atan2(self.dot(other))
    }

    pub fn towards(self, other: Self, part: f64) -> Self {
        self + (other - self) * part
    }

    pub fn is_finite(self) -> bool {
        self.0.is_finite() && self.1.is_finite()
    }

    pub fn distance_to_segment(self, [a, b]: [Self; 2]) -> f64 {
        let part = (self - a).dot(b - a) / (b - a).dot(b - a).max(f64::MIN_POSITIVE);
        self.distance(a.towards(b, part.clamp(0.0, 1.0)))
    }

    pub fn mean(points: impl Iterator<Item = Self>) -> Self {
        let (sum, count) = points.fold((Self::default(), 0.0), |(sum, count), point| (sum + point, count + 1.0));
        sum / count
    }
}

impl From<[f64; 2]> for V {
    fn from([x, y]: [f64; 2]) -> Self {
        Self(x, y)
    }
}

impl Add for V {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for V {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Neg for V {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Mul<f64> for V {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Div<f64> for V {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        Self(self.0 / divisor, self.1 / divisor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub(super) struct Rect {
    pub low: V,
    pub high: V,
}

impl Rect {
    pub const EMPTY: Self =
        Self { low: V(f64::INFINITY, f64::INFINITY), high: V(f64::NEG_INFINITY, f64::NEG_INFINITY) };

    pub fn around(center: V, half: V) -> Self {
        Self { low: center - half, high: center + half }
    }

    /// The bounds of those points that are defined.
    pub fn of(points: impl IntoIterator<Item = V>) -> Self {
        let finite = points.into_iter().filter(|point| point.is_finite());
        finite.fold(Self::EMPTY, |all, point| all.union(Self { low: point, high: point }))
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            low: V(self.low.0.min(other.low.0), self.low.1.min(other.low.1)),
            high: V(self.high.0.max(other.high.0), self.high.1.max(other.high.1)),
        }
    }

    pub fn is_empty(self) -> bool {
        self.low.0 > self.high.0
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - V(margin, margin), high: self.high + V(margin, margin) }
    }

    pub fn size(self) -> V {
        self.high - self.low
    }

    pub fn longer_side(self) -> f64 {
        self.size().0.max(self.size().1)
    }

    pub fn center(self) -> V {
        self.low.towards(self.high, 0.5)
    }

    pub fn corners(self) -> [V; 4] {
        [self.low, V(self.high.0, self.low.1), self.high, V(self.low.0, self.high.1)]
    }

    pub fn contains(self, point: V) -> bool {
        (self.low.0..=self.high.0).contains(&point.0) && (self.low.1..=self.high.1).contains(&point.1)
    }

    /// Zero inside.
    pub fn distance(self, point: V) -> f64 {
        let outside = |low: f64, at: f64, high: f64| (low - at).max(at - high).max(0.0);
        V(outside(self.low.0, point.0, self.high.0), outside(self.low.1, point.1, self.high.1)).length()
    }

    /// The width of the space between two rectangles; negative if they overlap.
    pub fn gap(self, other: Self) -> f64 {
        let (before, after) = (other.low - self.high, self.low - other.high);
        before.0.max(before.1).max(after.0).max(after.1)
    }

    /// The part of a segment that lies inside (Liang and Barsky 1984).
    pub fn clip(self, [a, b]: [V; 2]) -> Option<[V; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (start, step, low, high) in
            [(a.0, b.0 - a.0, self.low.0, self.high.0), (a.1, b.1 - a.1, self.low.1, self.high.1)]
        {
            if step != 0.0 {
                let (first, second) = ((low - start) / step, (high - start) / step);
                (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
            } else if !(low..=high).contains(&start) {
                return None;
            }
        }
        (enter <= leave && a.is_finite() && b.is_finite()).then(|| [a.towards(b, enter), a.towards(b, leave)])
    }
}

/// z ↦ shift + turn · z as complex numbers, after a reflection in the x axis if `mirror`.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(super) struct Similarity {
    pub mirror: bool,
    pub turn: V,
    pub shift: V,
}

impl Similarity {
    pub const IDENTITY: Self = Self { mirror: false, turn: V(1.0, 0.0), shift: V(0.0, 0.0) };

    pub fn vector(self, vector: V) -> V {
        if self.mirror { vector.conjugate() } else { vector }.turn(self.turn)
    }

    pub fn point(self, point: V) -> V {
        self.vector(point) + self.shift
    }

    pub fn scale(self) -> f64 {
        self.turn.length()
    }

    /// This map, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        Self { mirror: self.mirror != next.mirror, turn: next.vector(self.turn), shift: next.point(self.shift) }
    }

    pub fn inverse(self) -> Self {
        let turn = if self.mirror { self.turn } else { self.turn.conjugate() } / self.turn.dot(self.turn);
        let linear = Self { turn, shift: V::default(), ..self };
        Self { shift: -linear.vector(self.shift), ..linear }
    }
}
