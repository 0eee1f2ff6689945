//! Values of a polynomial at a point, which has a coordinate for every variable that occurs.

use smallvec::SmallVec;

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
        if field.prime() == 2 {
            return self.multiply_by_tables(values, point, field, 1, |a, b| a & b);
        }
        let (one, mul) = field.montgomery();
        self.multiply_by_tables(values, point, field, one, mul);
    }

    /// Looks up the powers of one variable at a time, or of two if there are terms enough to pay for the table.
    /// The tables hold multiples of `one`, which `mul` divides out.
    fn multiply_by_tables(
        &self,
        values: &mut [u64],
        point: &[u64],
        field: Field,
        one: u64,
        mul: impl Fn(u64, u64) -> u64,
    ) {
        let bounds = self.degree_bounds();
        let mut table = SmallVec::<[u64; 64]>::new();
        let mut vars = (0..bounds.len()).rev().filter(|&var| bounds[var] != 0 && point[var] != 1).peekable();
        while let Some(var) = vars.next() {
            let (mut place, by) = (self.layout.place(var), field.multiplier(point[var]));
            table.clear();
            table.extend(
                std::iter::successors(Some(one), |&x| Some(field.mul_by(x, by))).take(bounds[var] as usize + 1),
            );
            let neighbour = |&next: &usize| next + 1 == var && self.layout.place(next).word == place.word;
            let (used, stride) = (table.len(), place.mask as usize + 1);
            if let Some(next) =
                vars.next_if(|next| neighbour(next) && 2 * stride * bounds[*next] as usize <= values.len())
            {
                table.resize(stride * (bounds[next] as usize + 1), 0);
                let by = field.multiplier(point[next]);
                for row in (stride..table.len()).step_by(stride) {
                    (row..row + used).for_each(|k| table[k] = field.mul_by(table[k - stride], by));
                }
                place.mask |= place.mask * stride as u64;
            }
            limit::tick(2 + (values.len() + table.len()) / 3);
            let (table, mask) = (&table[..], place.mask);
            let words = self.monomials.iter().skip(place.word).step_by(self.layout.words());
            for (value, word) in values.iter_mut().zip(words) {
                *value = mul(*value, table[(word >> place.shift & mask) as usize]);
            }
        }
    }
}
