//! Roots and irreducible factors of dense polynomials over a prime field (Cantor and Zassenhaus).

use super::Field;
use super::dense::trimmed;
use crate::limit;

const X: [u64; 2] = [0, 1];

impl Field {
    /// The distinct roots of a non-zero polynomial, in ascending order.
    pub fn poly_roots(self, a: &[u64]) -> Vec<u64> {
        let a = self.poly_monic(trimmed(a.to_vec()));
        if a.len() < 2 {
            return Vec::new();
        }
        if self.prime() == 2 {
            return (0..2).filter(|&x| self.poly_eval(&a, x) == 0).collect();
        }
        let frobenius = self.poly_pow_mod(&X, self.prime(), &a);
        let linear = self.poly_gcd(&self.poly_add_scaled(&frobenius, &X, self.neg(1)), &a);
        let mut roots: Vec<u64> = self.split_equal_degree(linear, 1).iter().map(|factor| self.neg(factor[0])).collect();
        roots.sort_unstable();
        roots
    }

    /// For a monic square-free polynomial: each degree of its irreducible factors, with the product of those factors.
    pub fn split_distinct_degree(self, a: &[u64]) -> Vec<(usize, Vec<u64>)> {
        let size = a.len() - 1;
        // Raising to the pth power is linear: column k of its matrix is x^(kp).
        let mut power = self.poly_pow_mod(&X, self.prime(), a);
        let mut rows = vec![Vec::new(); size];
        let mut column = vec![1];
        for _ in 0..size {
            rows.iter_mut().enumerate().for_each(|(k, row)| row.push(column.get(k).copied().unwrap_or(0)));
            column = self.poly_rem(&self.poly_mul(&column, &power), a);
        }
        let (mut rest, mut parts, mut degree) = (a.to_vec(), Vec::new(), 1);
        while 2 * degree < rest.len() {
            let part = self.poly_gcd(&self.poly_add_scaled(&power, &X, self.neg(1)), &rest);
            if part.len() > 1 {
                rest = self.poly_quotient(&rest, &part);
                parts.push((degree, part));
            }
            limit::tick(size * size / 4);
            power = trimmed(rows.iter().map(|row| self.dot(row.iter().copied().zip(power.iter().copied()))).collect());
            degree += 1;
        }
        if rest.len() > 1 {
            parts.push((rest.len() - 1, rest));
        }
        parts
    }

    /// The factors of a monic product of distinct irreducibles of one degree. The characteristic is odd.
    pub fn split_equal_degree(self, product: Vec<u64>, degree: usize) -> Vec<Vec<u64>> {
        let mut rng = fastrand::Rng::with_seed(self.prime());
        let (mut pending, mut factors) = (vec![product], Vec::new());
        while let Some(a) = pending.pop() {
            if a.len() <= degree + 1 {
                factors.extend((a.len() > 1).then_some(a));
                continue;
            }
            // The norm of a random element is a square modulo about half of the factors.
            let mut conjugate = trimmed((0..2 * degree).map(|_| rng.u64(..self.prime())).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.poly_pow_mod(&conjugate, self.prime(), &a);
                norm = self.poly_rem(&self.poly_mul(&norm, &conjugate), &a);
            }
            let character = self.poly_pow_mod(&norm, self.prime() / 2, &a);
            let part = self.poly_gcd(&self.poly_add_scaled(&character, &[1], 1), &a);
            pending.push(self.poly_quotient(&a, &part));
            pending.push(part);
        }
        factors
    }
}
