//! Intervals with integer end points over a power of two. Every result encloses the true one.

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use crate::algebra::Rat;

/// The numbers within `radius / 2^bits` of `middle / 2^bits`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    middle: BigInt,
    radius: BigInt,
    bits: usize,
}

impl Ball {
    pub fn new(value: &Rat, bits: usize) -> Self {
        let (scaled, denominator) = (value.numer().to_big() << bits, value.denom().to_big());
        let radius = u8::from(!(&scaled % &denominator).is_zero()).into();
        Self { middle: scaled / denominator, radius, bits }
    }

    fn between(low: BigInt, high: BigInt, bits: usize) -> Self {
        let middle: BigInt = (&low + &high) >> 1;
        Self { radius: high - &middle, middle, bits }
    }

    /// From the low end of this interval to the high end of a later one.
    pub fn hull(&self, later: &Self) -> Self {
        Self::between(&self.middle - &self.radius, &later.middle + &later.radius, self.bits)
    }

    pub fn middle(&self) -> Rat {
        Rat::new(self.middle.clone(), BigInt::one() << self.bits)
    }

    /// The size of the end points in bits.
    pub fn size(&self) -> usize {
        self.middle.bits().max(self.radius.bits()) as usize
    }

    /// The sign, if all the numbers have the same.
    pub fn sign(&self) -> Option<i32> {
        let certain = self.radius.is_zero() || self.middle.magnitude() > self.radius.magnitude();
        certain.then(|| i32::from(self.middle.is_positive()) - i32::from(self.middle.is_negative()))
    }

    pub fn add(&self, other: &Self) -> Self {
        Self { middle: &self.middle + &other.middle, radius: &self.radius + &other.radius, bits: self.bits }
    }

    pub fn sub(&self, other: &Self) -> Self {
        Self { middle: &self.middle - &other.middle, radius: &self.radius + &other.radius, bits: self.bits }
    }

    pub fn neg(&self) -> Self {
        Self { middle: -&self.middle, ..self.clone() }
    }

    pub fn abs(&self) -> Self {
        Self { middle: self.middle.abs(), ..self.clone() }
    }

    /// The numbers within `margin` of these.
    pub fn widened(&self, margin: &Self) -> Self {
        Self { radius: &self.radius + margin.middle.abs() + &margin.radius, ..self.clone() }
    }

    /// |a| · radius(b) + |b| · radius(a).
    fn spread(&self, other: &Self) -> BigInt {
        let spread =
            self.middle.magnitude() * other.radius.magnitude() + other.middle.magnitude() * self.radius.magnitude();
        BigInt::from_biguint(Sign::Plus, spread)
    }

    pub fn mul(&self, other: &Self) -> Self {
        let (product, error) = (&self.middle * &other.middle, self.spread(other) + &self.radius * &other.radius);
        let exact = error.is_zero() && product.trailing_zeros().is_none_or(|zeros| zeros >= self.bits as u64);
        Self { middle: product >> self.bits, radius: (error >> self.bits) + if exact { 0 } else { 2 }, bits: self.bits }
    }

    /// `None` if the divisor may be zero.
    pub fn div(&self, other: &Self) -> Option<Self> {
        other.sign().filter(|&sign| sign != 0)?;
        let size = other.middle.abs();
        let error = (self.spread(other) << self.bits) / ((&size - &other.radius) * size);
        let rounding = if self.sign() == Some(0) { 0 } else { 2 };
        Some(Self { middle: (&self.middle << self.bits) / &other.middle, radius: error + rounding, bits: self.bits })
    }

    /// The roots of those numbers that are not negative; `None` if there are none.
    pub fn sqrt(&self) -> Option<Self> {
        let root = |end: BigInt| (end.max(BigInt::zero()) << self.bits).sqrt();
        match self.sign() {
            Some(-1) => None,
            Some(0) => Some(self.clone()),
            _ => {
                Some(Self::between(root(&self.middle - &self.radius), root(&self.middle + &self.radius) + 1, self.bits))
            }
        }
    }

    /// From cot θ to cot(θ/3), which increases with it.
    pub fn third(&self) -> Self {
        let one = BigInt::one() << self.bits;
        // The largest u, in units, that is at most the root: below 1/√3, or with u³ − 3u ≤ c(3u² − 1).
        let floor = |c: BigInt| {
            let (mut low, mut high) = (&one >> 1_u8, c.abs() * 3 + &one * 2);
            while &high - &low > BigInt::one() {
                crate::limit::tick(self.bits);
                let u: BigInt = (&low + &high) >> 1;
                let (square, unit) = (&u * &u, &one * &one);
                let opening: BigInt = &square * 3 - &unit;
                if !opening.is_positive() || &u * (square - unit * 3) <= &c * opening {
                    low = u;
                } else {
                    high = u;
                }
            }
            low
        };
        Self::between(floor(&self.middle - &self.radius), floor(&self.middle + &self.radius) + 1, self.bits)
    }
}
