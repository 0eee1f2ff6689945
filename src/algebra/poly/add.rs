//! The linear operations: sums by merging, scaling, and contents.

use std::cmp::Ordering;
use std::ops::{Add, Neg, Sub};

use super::Poly;
use crate::algebra::{Int, forward_operator};
use crate::limit;

impl Poly {
    fn merge<const SUBTRACT: bool>(&self, other: &Self) -> Self {
        limit::tick(8 + self.len() + other.len());
        let layout = self.common_layout(other);
        let (left, right, words) = (self.packed(layout), other.packed(layout), layout.words());
        let signed = |c: &Int| if SUBTRACT { -c } else { c.clone() };
        let mut sum = Self::with_capacity(layout, self.len() + other.len());
        let (mut i, mut j) = (0, 0);
        while i < self.len() && j < other.len() {
            let (a, b) = (&left[i * words..][..words], &right[j * words..][..words]);
            let (c, d) = (&self.coefficients[i], &other.coefficients[j]);
            let order = if words == 1 { a[0].cmp(&b[0]) } else { a.cmp(b) };
            match order {
                Ordering::Greater => sum.push(a, c.clone()),
                Ordering::Less => sum.push(b, signed(d)),
                Ordering::Equal => sum.push(a, if SUBTRACT { c - d } else { c + d }),
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        sum.monomials.extend_from_slice(&left[i * words..]);
        sum.coefficients.extend_from_slice(&self.coefficients[i..]);
        sum.monomials.extend_from_slice(&right[j * words..]);
        sum.coefficients.extend(other.coefficients[j..].iter().map(signed));
        sum
    }

    /// The same monomials with new coefficients, none of which may be zero.
    pub(super) fn with_coefficients(&self, coefficients: Vec<Int>) -> Self {
        limit::tick(8 + self.len());
        Self { layout: self.layout, monomials: self.monomials.clone(), coefficients }
    }

    /// The polynomial with `map` applied to each coefficient.
    pub(crate) fn map_coefficients(&self, mut map: impl FnMut(&Int) -> Int) -> Self {
        limit::tick(8 + self.len());
        let mut result = Self::with_capacity(self.layout, self.len());
        self.packed_monomials().zip(&self.coefficients).for_each(|(monomial, c)| result.push(monomial, map(c)));
        result
    }

    /// The product by an integer.
    pub fn scale(&self, factor: &Int) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        self.with_coefficients(self.coefficients.iter().map(|c| c * factor).collect())
    }

    /// The quotient by a non-zero integer that divides every coefficient.
    pub(crate) fn unscale(&self, divisor: &Int) -> Self {
        match divisor.to_i64() {
            Some(1) => self.clone(),
            Some(-1) => -self,
            _ => self.with_coefficients(self.coefficients.iter().map(|c| c.div_exact(divisor)).collect()),
        }
    }

    /// The gcd of the coefficients, which is never negative.
    pub fn content(&self) -> Int {
        // The ends tend to be the smallest coefficients.
        let mut content = self.coefficients.last().map_or(Int::ZERO, Int::abs);
        for coefficient in &self.coefficients {
            if content.is_one() {
                break;
            }
            limit::tick(2);
            content = content.gcd(coefficient);
        }
        content
    }

    /// The content with the sign of the leading coefficient, and the quotient by it. Zero gives `(0, 0)`.
    pub fn primitive(&self) -> (Int, Self) {
        let content = if self.leading_coefficient().signum() < 0 { -self.content() } else { self.content() };
        let part = self.unscale(&content);
        (content, part)
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.merge::<false>(other)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.merge::<true>(other)
    }
}

forward_operator!(Poly, Add add, AddAssign add_assign);
forward_operator!(Poly, Sub sub, SubAssign sub_assign);

impl Neg for Poly {
    type Output = Poly;
    fn neg(mut self) -> Poly {
        self.coefficients.iter_mut().for_each(|c| *c = -std::mem::take(c));
        self
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.with_coefficients(self.coefficients.iter().map(Neg::neg).collect())
    }
}

/// Adds in a balanced tree, so that no term is copied more than logarithmically often.
impl std::iter::Sum for Poly {
    fn sum<I: Iterator<Item = Poly>>(terms: I) -> Poly {
        let mut stack: Vec<Poly> = Vec::new();
        for mut term in terms {
            while let Some(top) = stack.pop_if(|top| top.len() <= 2 * term.len()) {
                term += top;
            }
            stack.push(term);
        }
        stack.into_iter().rev().reduce(Add::add).unwrap_or_default()
    }
}
