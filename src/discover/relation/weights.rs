//! Homogeneity. Where a parameter only scales the values, each has a degree in it, and so has their relation.

use crate::algebra::modular::Field;
use crate::algebra::{Exponents, Fraction, Poly};
use crate::discover::tower::Tower;

/// For each parameter that only scales the values, their degrees in it.
pub(super) fn scalings(tower: &Tower, values: &[Fraction]) -> Vec<Vec<i64>> {
    let support = tower.support(values);
    let levels = tower.levels_in(&support);
    let degrees = |&var: &usize| {
        let degree = |poly: &Poly| {
            let degree = poly.degree(var);
            poly.terms().all(|(e, _)| e.get(var).is_none_or(|&e| e == degree)).then_some(i64::from(degree))
        };
        values.iter().map(|value| Some(degree(value.numer())? - degree(value.denom())?)).collect()
    };
    let free = support.iter().filter(|&&var| levels.iter().all(|level| level.polynomial.degree(var) == 0));
    free.filter_map(degrees).collect()
}

pub(super) fn weight(exponents: &Exponents, degrees: &[i64]) -> i64 {
    exponents.iter().zip(degrees).map(|(&exponent, degree)| i64::from(exponent) * degree).sum()
}

/// One of the [`scalings`], in units of the degree of one given value.
pub(super) struct Weights {
    pub unit: usize,
    degrees: Vec<i64>,
}

impl Weights {
    pub fn find(tower: &Tower, values: &[Fraction]) -> Option<Self> {
        scalings(tower, values).into_iter().find_map(|degrees| {
            // Fixing a value whose degree does not divide the others would split the relation.
            let divides = |&unit: &usize| degrees[unit] != 0 && degrees.iter().all(|d| d % degrees[unit] == 0);
            let unit = (1..values.len()).find(divides).filter(|_| values.len() > 2)?;
            Some(Self { unit, degrees: degrees.iter().map(|degree| degree / degrees[unit]).collect() })
        })
    }

    /// The homogeneous polynomial that has these terms where the unit is `value`.
    pub fn restore(&self, terms: &mut [(Exponents, u64)], value: u64, field: Field) {
        let top = terms.iter().map(|(exponents, _)| weight(exponents, &self.degrees)).max().unwrap_or(0);
        let inverse = field.inv(value);
        for (exponents, c) in terms {
            exponents[self.unit] = (top - weight(exponents, &self.degrees)) as u32;
            *c = field.mul(*c, field.pow(inverse, exponents[self.unit].into()));
        }
    }
}
