//! Values of a polynomial at a point, which has a coordinate for every variable that occurs.

use super::Poly;
use crate::algebra::modular::Field;
use crate::algebra::{Int, Rat};
use crate::limit;

impl Poly {
    /// The exact value.
    pub fn eval_rat(&self, point: &[Rat]) -> Rat {
        // Each variable is made homogeneous with its denominator, so that the only gcd is the last.
        let (mut terms, mut denom) = (self.coefficients.clone(), Int::ONE);
        for var in self.variables() {
            limit::tick(self.len());
            let (degree, x) = (self.degree(var), &point[var]);
            let mut weights = vec![None; degree as usize + 1];
            for (term, e) in terms.iter_mut().zip(self.term_exponents(var)) {
                *term *= &*weights[e as usize].get_or_insert_with(|| x.numer().pow(e) * x.denom().pow(degree - e));
            }
            denom *= x.denom().pow(degree);
        }
        Rat::new(terms.iter().fold(Int::ZERO, |sum, term| sum + term), denom)
    }

    /// The value in floating point, with no bound on its error.
    pub fn eval_f64(&self, point: &[f64]) -> f64 {
        limit::tick(4 * self.len());
        let mut terms: Vec<f64> = self.coefficients.iter().map(Int::to_f64).collect();
        for var in self.variables() {
            let powers: Vec<f64> = (0..=self.degree(var)).map(|e| point[var].powi(e as i32)).collect();
            terms.iter_mut().zip(self.term_exponents(var)).for_each(|(term, e)| *term *= powers[e as usize]);
        }
        terms.iter().fold(0.0, |sum, term| sum + term)
    }

    /// The value in a prime field.
    pub fn eval_mod(&self, point: &[u64], field: Field) -> u64 {
        self.term_values(point, field).iter().fold(0, |sum, &term| field.add(sum, term))
    }

    /// The value of each term in a prime field.
    pub(crate) fn term_values(&self, point: &[u64], field: Field) -> Vec<u64> {
        let mut values: Vec<u64> = self.coefficients.iter().map(|c| field.int(c)).collect();
        self.multiply_by_monomials(&mut values, point, field);
        values
    }

    /// Multiplies each of `values` by the value of the monomial in the same position.
    pub(crate) fn multiply_by_monomials(&self, values: &mut [u64], point: &[u64], field: Field) {
        let mut powers = smallvec::SmallVec::<[u64; 64]>::new();
        for (var, &bound) in self.degree_bounds().iter().enumerate() {
            if bound != 0 && point[var] != 1 {
                limit::tick(2 + (self.len() + bound as usize) / 2);
                powers.clear();
                powers.extend(field.powers(point[var], bound as usize));
                let powers = &powers[..];
                values
                    .iter_mut()
                    .zip(self.term_exponents(var))
                    .for_each(|(v, e)| *v = field.mul(*v, powers[e as usize]));
            }
        }
    }
}
