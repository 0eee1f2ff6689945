//! Values of a polynomial by Horner's rule, in whatever kind of number.

use crate::algebra::{Exponents, Int, Poly, Rat};
use crate::certificate::ball::Ball;
use crate::figure::approx::Approx;
use crate::limit::tick;

/// The precision of every interval here.
pub(super) const BITS: usize = 448;

pub(super) trait Arithmetic {
    type Number;

    fn int(&self, value: &Int) -> Self::Number;
    fn sum(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;
    fn product(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;

    /// The point has a coordinate for every variable that occurs.
    fn evaluate(&self, poly: &Poly, point: &[Self::Number]) -> Self::Number {
        let terms: Vec<_> = poly.terms().collect();
        if terms.is_empty() { self.int(&Int::ZERO) } else { nested(self, &terms, &poly.variables(), point) }
    }
}

/// The terms are in descending lexicographic order, and differ only in `variables`.
fn nested<A: Arithmetic + ?Sized>(
    arithmetic: &A,
    terms: &[(Exponents, &Int)],
    variables: &[usize],
    point: &[A::Number],
) -> A::Number {
    let Some((&var, later)) = variables.split_first() else { return arithmetic.int(terms[0].1) };
    let raised = |value, times: u32| (0..times).fold(value, |value, _| arithmetic.product(&value, &point[var]));
    let runs = terms.chunk_by(|a, b| a.0[var] == b.0[var]);
    let parts = runs.map(|run| (nested(arithmetic, run, later, point), run[0].0[var]));
    let last = parts.reduce(|(sum, high), (part, low)| (arithmetic.sum(&raised(sum, high - low), &part), low));
    last.map_or_else(|| arithmetic.int(&Int::ZERO), |(sum, low)| raised(sum, low))
}

/// Intervals that enclose the true value.
pub(super) struct Balls;

impl Arithmetic for Balls {
    type Number = Ball;

    fn int(&self, value: &Int) -> Ball {
        ball(&value.clone().into())
    }

    fn sum(&self, a: &Ball, b: &Ball) -> Ball {
        a.add(b)
    }

    fn product(&self, a: &Ball, b: &Ball) -> Ball {
        tick(80 + (a.size() / 64) * (b.size() / 64));
        a.mul(b)
    }
}

pub(super) fn ball(value: &Rat) -> Ball {
    Ball::new(value, BITS)
}

/// The sign of a number that is certainly not zero.
pub(super) fn strict_sign(ball: &Ball) -> Option<i32> {
    ball.sign().filter(|&sign| sign != 0)
}

/// The numbers of sampled figures, which guide and never decide.
pub(super) struct Floats;

impl Arithmetic for Floats {
    type Number = Approx;

    fn int(&self, value: &Int) -> Approx {
        (&Rat::from(value.clone())).into()
    }

    fn sum(&self, a: &Approx, b: &Approx) -> Approx {
        *a + *b
    }

    fn product(&self, a: &Approx, b: &Approx) -> Approx {
        tick(12);
        *a * *b
    }
}
