//! Numbers of about 31 digits that know when they are only rounding noise.
//!
//! The value is a double-double (Dekker 1971). Beside it runs a signed estimate of its error, into which every
//! operation injects a little noise. A sum that is no larger than its error becomes exactly zero, so "is this
//! zero?" needs no tolerance and no scale. An undefined result is NaN.

use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use crate::algebra::Rat;

/// The relative error of one operation.
const ROUNDING: f64 = 2e-32;
/// How many times its estimated error a sum must be to count as not zero.
const MARGIN: f64 = 1e8;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Approx {
    high: f64,
    low: f64,
    drift: f64,
}

fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

fn two_product(a: f64, b: f64) -> (f64, f64) {
    let split = |x: f64| {
        let spread = x * 134_217_729.0;
        let top = spread - (spread - x);
        (top, x - top)
    };
    let (product, (a1, a2), (b1, b2)) = (a * b, split(a), split(b));
    (product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2)
}

impl Approx {
    pub const UNDEFINED: Self = Self { high: f64::NAN, low: 0.0, drift: 0.0 };

    /// The result `high + low` of an operation on numbers of the given size.
    fn rounded(high: f64, low: f64, drift: f64, size: f64) -> Self {
        let hash = (high.to_bits() ^ low.to_bits() ^ size.to_bits().rotate_left(7)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let noise = f64::from_bits(hash & (1 << 63) | 1.0_f64.to_bits() | (hash >> 11) & ((1 << 52) - 1));
        let sum = high + low;
        Self { high: sum, low: low - (sum - high), drift: drift + noise * size * ROUNDING }
    }

    /// The same value, known only to within `error`.
    pub fn blurred(self, error: f64) -> Self {
        Self::rounded(self.high, self.low, self.drift, error / ROUNDING)
    }

    pub fn to_f64(self) -> f64 {
        self.high
    }

    /// The exact value of the two doubles, or zero if undefined.
    pub fn to_rat(self) -> Rat {
        let exact = |x: f64| Rat::from(&BigRational::from_float(x).unwrap_or_default());
        exact(self.high) + exact(self.low)
    }

    pub fn is_zero(self) -> bool {
        self.high == 0.0
    }

    /// −1, 0 or 1, unless undefined.
    pub fn sign(self) -> Option<i32> {
        self.high.is_finite().then(|| i32::from(self.high > 0.0) - i32::from(self.high < 0.0))
    }

    pub fn abs(self) -> Self {
        if self.high < 0.0 { -self } else { self }
    }

    pub fn sqrt(self) -> Self {
        if self.is_zero() {
            return self;
        }
        let root = self.high.sqrt();
        let (square, error) = two_product(root, root);
        let correction = ((self.high - square) - error + self.low) / (2.0 * root);
        Self::rounded(root, correction, self.drift / (2.0 * root), root)
    }

    /// From cot θ to cot(θ/3).
    pub fn third(self) -> Self {
        let start = 1.0 / (1.0_f64.atan2(self.high) / 3.0).tan();
        let slope = 3.0 * start * start - 3.0 - 6.0 * self.high * start;
        let (one, three) = (Self::from(1.0), Self::from(3.0));
        let mut root = Self::from(start);
        for _ in 0..2 {
            let square = root * root;
            let (left, right) = (root * (square - three), self * (three * square - one));
            root = root - Self::from(((left.high - right.high) + (left.low - right.low)) / slope);
        }
        Self::rounded(root.high, root.low, self.drift * (3.0 * start * start - 1.0) / slope, 8.0 * start)
    }
}

impl From<f64> for Approx {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0, drift: 0.0 }
    }
}

impl From<&Rat> for Approx {
    fn from(value: &Rat) -> Self {
        if value.numer().bits() < 53 && value.denom().bits() < 53 {
            return Self::from(value.numer().to_f64()) / Self::from(value.denom().to_f64());
        }
        let high = value.to_f64();
        Self::rounded(high, (value - Self::from(high).to_rat()).to_f64(), 0.0, high)
    }
}

impl Add for Approx {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (high, error) = two_sum(self.high, other.high);
        let (high, low) = two_sum(high, error + (self.low + other.low));
        let sum = Self::rounded(high, low, self.drift + other.drift, self.high.abs() + other.high.abs());
        if sum.high.abs() <= MARGIN * sum.drift.abs() { Self::default() } else { sum }
    }
}

impl Neg for Approx {
    type Output = Self;
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low, drift: -self.drift }
    }
}

impl Sub for Approx {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Approx {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        let (high, error) = two_product(self.high, other.high);
        let low = error + (self.high * other.low + self.low * other.high);
        Self::rounded(high, low, self.drift * other.high + self.high * other.drift, high)
    }
}

impl Div for Approx {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        if other.is_zero() {
            return Self::UNDEFINED;
        }
        let quotient = self.high / other.high;
        let (product, error) = two_product(quotient, other.high);
        let correction = ((self.high - product) - error + self.low - quotient * other.low) / other.high;
        Self::rounded(quotient, correction, (self.drift - quotient * other.drift) / other.high, quotient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn identities_vanish_and_near_misses_do_not() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2_000 {
            let [a, b] = [(); 2].map(|()| Approx::from(random.f64() * 100.0 + 0.01).sqrt());
            let difference = (a * a - b * b) / (a + b) - (a - b);
            assert!(difference.is_zero());
            assert_eq!((a / b + Approx::from(1e-18) - a / b).sign(), Some(1));
        }
    }

    #[test]
    fn a_third_of_a_right_angle_has_cotangent_root_three() {
        assert!((Approx::from(0.0).third() - Approx::from(3.0).sqrt()).is_zero());
    }
}
