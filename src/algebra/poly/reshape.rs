//! Operations that move terms around: views in one variable, derivatives, substitution and renaming.

use super::layout::Layout;
use super::{Exponents, Poly, Words};
use crate::algebra::{Int, Rat};
use crate::limit;

impl Poly {
    /// The exponents of the greatest monomial that divides every term, and the quotient by it.
    pub fn monomial_content(&self) -> (Vec<u32>, Self) {
        let exponents = self.least_exponents();
        (exponents.to_vec(), self.clone().lowered(&exponents))
    }

    /// The quotient by a monomial that divides every term.
    pub(crate) fn lowered(mut self, exponents: &[u32]) -> Self {
        if exponents.iter().any(|&e| e != 0) {
            let mut packed = Vec::new();
            self.layout.pack(exponents, &mut packed);
            self.monomials.iter_mut().zip(packed.iter().cycle()).for_each(|(word, by)| *word -= by);
        }
        self
    }

    /// The least exponent of each of the first [`Poly::var_count`] variables.
    pub(crate) fn least_exponents(&self) -> Exponents {
        let least = |var: usize| {
            // The last terms are the likeliest to lack a variable.
            let place = self.layout.place(var);
            let mut exponents = self.packed_monomials().rev().map(|monomial| place.read(monomial));
            exponents.try_fold(u32::MAX, |least, e| (e != 0).then_some(least.min(e))).unwrap_or(0)
        };
        (0..self.var_count()).map(least).collect()
    }

    /// The partial derivative.
    pub fn derivative(&self, var: usize) -> Self {
        limit::tick(8 + self.len());
        let place = self.layout.place(var);
        let mut result = Self::with_capacity(self.layout, self.len());
        for (monomial, c) in self.packed_monomials().zip(&self.coefficients) {
            let exponent = place.read(monomial);
            if exponent != 0 {
                let mut lowered = Words::from_slice(monomial);
                lowered[place.word] -= 1 << place.shift;
                result.push(&lowered, c * Int::from(exponent));
            }
        }
        result
    }

    /// The coefficients of the powers of `var` in ascending order; none for the zero polynomial.
    pub fn coefficients(&self, var: usize) -> Vec<Self> {
        let count = if self.is_zero() { 0 } else { self.degree(var) as usize + 1 };
        limit::tick(8 * count + 2 * self.len());
        let place = self.layout.place(var);
        let mut parts = vec![Self::with_capacity(self.layout, 0); count];
        for (monomial, c) in self.packed_monomials().zip(&self.coefficients) {
            let mut rest = Words::from_slice(monomial);
            rest[place.word] &= !(place.mask << place.shift);
            parts[place.read(monomial) as usize].push(&rest, c.clone());
        }
        parts
    }

    /// The sum of `coefficients[k] · varᵏ`.
    pub fn from_coefficients(var: usize, coefficients: &[Self]) -> Self {
        let present = coefficients.iter().zip(0..).filter(|(c, _)| !c.is_zero());
        present.map(|(c, k)| c * Self::var_power(var, k)).sum()
    }

    /// The polynomial with `value` in place of `var`.
    pub fn substitute(&self, var: usize, value: &Self) -> Self {
        let one = Self::one();
        let horner = |sum: Self, c: Self| Self::sum_of_products(&[(Int::ONE, &sum, value), (Int::ONE, &c, &one)]);
        self.coefficients(var).into_iter().rev().reduce(horner).unwrap_or_default()
    }

    /// A positive multiple of the polynomial with these values for some variables.
    pub fn specialised<'a>(&self, values: impl IntoIterator<Item = (usize, &'a Rat)>) -> Self {
        values.into_iter().fold(self.clone(), |poly, (var, value)| {
            let degree = poly.degree(var);
            let weight = |power: u32| value.numer().pow(power) * value.denom().pow(degree - power);
            poly.coefficients(var).iter().zip(0..).map(|(coefficient, power)| coefficient.scale(&weight(power))).sum()
        })
    }

    /// The polynomial with each variable that occurs replaced by its image. Variables may be merged.
    pub fn rename(&self, mut image: impl FnMut(usize) -> usize) -> Self {
        let degrees = self.exact_degrees();
        let (mut targets, mut merged) = (vec![0; degrees.len()], Vec::<u64>::new());
        for (var, &degree) in degrees.iter().enumerate().filter(|(_, degree)| **degree != 0) {
            targets[var] = image(var);
            merged.resize(merged.len().max(targets[var] + 1), 0);
            merged[targets[var]] += u64::from(degree);
        }
        let layout = Layout::fitting(merged.len(), merged.iter().copied().max().unwrap_or(0));
        Self { layout, monomials: self.moved(layout, |var| targets[var]), coefficients: self.coefficients.clone() }
            .sorted()
    }
}
