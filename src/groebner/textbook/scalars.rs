//! The fields that the textbook algorithms work over.

use std::fmt::Debug;

use crate::algebra::modular::Field;
use crate::algebra::{Exponents, Fraction, Int, Poly, Rat};
use crate::groebner::domain::Parameters;

/// A field of coefficients.
pub(crate) trait Scalars {
    type Scalar: Clone + PartialEq + Debug;

    fn integer(&self, n: &Int) -> Self::Scalar;

    fn sum(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    fn product(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// The quotient by a non-zero scalar.
    fn ratio(&self, a: &Self::Scalar, b: &Self::Scalar) -> Self::Scalar;

    /// The scalar as a numerator and a denominator.
    fn fraction(&self, a: &Self::Scalar) -> (Poly, Poly);

    /// The terms of a polynomial over Z, read over this field.
    fn terms(&self, poly: &Poly) -> Vec<(Exponents, Self::Scalar)> {
        poly.terms().map(|(exponents, c)| (exponents, self.integer(c))).collect()
    }
}

/// The field Q.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rationals;

impl Scalars for Rationals {
    type Scalar = Rat;

    fn integer(&self, n: &Int) -> Rat {
        n.clone().into()
    }

    fn sum(&self, a: &Rat, b: &Rat) -> Rat {
        a + b
    }

    fn product(&self, a: &Rat, b: &Rat) -> Rat {
        a * b
    }

    fn ratio(&self, a: &Rat, b: &Rat) -> Rat {
        a / b
    }

    fn fraction(&self, a: &Rat) -> (Poly, Poly) {
        (a.numer().clone().into(), a.denom().clone().into())
    }
}

impl Scalars for Field {
    type Scalar = u64;

    fn integer(&self, n: &Int) -> u64 {
        self.int(n)
    }

    fn sum(&self, a: &u64, b: &u64) -> u64 {
        self.add(*a, *b)
    }

    fn product(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    fn ratio(&self, a: &u64, b: &u64) -> u64 {
        self.div(*a, *b)
    }

    fn fraction(&self, a: &u64) -> (Poly, Poly) {
        (Int::from_word(*a).into(), Poly::one())
    }
}

/// The field Q(u), where these variables are the parameters u.
#[derive(Clone, Debug)]
pub(crate) struct Fractions(pub Vec<usize>);

impl Scalars for Fractions {
    type Scalar = Fraction;

    fn integer(&self, n: &Int) -> Fraction {
        n.clone().into()
    }

    fn sum(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a + b
    }

    fn product(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a * b
    }

    fn ratio(&self, a: &Fraction, b: &Fraction) -> Fraction {
        a / b
    }

    fn fraction(&self, a: &Fraction) -> (Poly, Poly) {
        a.clone().into_parts()
    }

    fn terms(&self, poly: &Poly) -> Vec<(Exponents, Fraction)> {
        Parameters(self.0.clone()).collect(poly).map(|(exponents, c)| (exponents, c.into())).collect()
    }
}
