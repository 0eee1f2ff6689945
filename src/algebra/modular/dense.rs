//! Dense polynomials in one variable over a prime field.
//!
//! A polynomial is a list of coefficients in ascending order whose last is not zero; the empty list is zero.

use super::Field;
use crate::limit;

/// Drops leading zeros.
pub(super) fn trimmed(mut a: Vec<u64>) -> Vec<u64> {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl Field {
    /// Adds `factor · source` to the start of `target`.
    #[inline]
    pub fn add_scaled(self, target: &mut [u64], source: &[u64], factor: u64) {
        let by = self.multiplier(factor);
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, self.mul_by(term, by));
        }
    }

    /// The polynomial `a + factor · b`.
    pub fn poly_add_scaled(self, a: &[u64], b: &[u64], factor: u64) -> Vec<u64> {
        let mut sum = a.to_vec();
        sum.resize(a.len().max(b.len()), 0);
        self.add_scaled(&mut sum, b, factor);
        trimmed(sum)
    }

    /// The polynomial `factor · a`.
    pub fn poly_scale(self, mut a: Vec<u64>, factor: u64) -> Vec<u64> {
        let by = self.multiplier(factor);
        a.iter_mut().for_each(|c| *c = self.mul_by(*c, by));
        trimmed(a)
    }

    /// The multiple of `a` with leading coefficient 1, or zero.
    pub fn poly_monic(self, a: Vec<u64>) -> Vec<u64> {
        match a.last() {
            None | Some(1) => a,
            Some(_) if a.len() == 1 => vec![1],
            Some(&leading) => self.poly_scale(a, self.inv(leading)),
        }
    }

    /// The product.
    pub fn poly_mul(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.is_empty() || b.is_empty() {
            return Vec::new();
        }
        let coefficient = |k: usize| {
            let first = (k + 1).saturating_sub(b.len());
            limit::tick(2 + a.len().min(b.len()) / 4);
            self.dot(a[first..].iter().copied().zip(b[..=k - first].iter().rev().copied()))
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }

    /// The quotient by a non-zero polynomial. Leading zeros in `a` give leading zeros in the result.
    pub fn poly_quotient(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let degree = b.len() - 1;
        let mut quotient = vec![0; a.len().saturating_sub(degree)];
        let inverse = if b[degree] == 1 || quotient.is_empty() { 1 } else { self.inv(b[degree]) };
        for k in (0..quotient.len()).rev() {
            limit::tick(2 + degree.min(quotient.len()) / 2);
            let known = self.dot(quotient[k + 1..].iter().copied().zip(b[..degree].iter().rev().copied()));
            let top = self.sub(a[k + degree], known);
            quotient[k] = if inverse == 1 { top } else { self.mul(top, inverse) };
        }
        quotient
    }

    /// The quotient and remainder by a non-zero polynomial.
    pub fn poly_div_rem(self, a: &[u64], b: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let quotient = self.poly_quotient(a, b);
        let remainder = (0..a.len().min(b.len() - 1))
            .map(|k| self.sub(a[k], self.dot(quotient.iter().copied().zip(b[..=k].iter().rev().copied()))))
            .collect();
        (quotient, trimmed(remainder))
    }

    /// The remainder by a non-zero polynomial.
    pub fn poly_rem(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        self.poly_div_rem(a, b).1
    }

    /// The monic gcd. Leading zeros are allowed in the operands.
    pub fn poly_gcd(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut a, mut b) = (trimmed(a.to_vec()), trimmed(b.to_vec()));
        // Pseudo-remainders: at the usual degrees an inversion costs more than a whole step.
        while b.len() > 1 {
            let degree = b.len() - 1;
            if a.len() > b.len() + 8 {
                a = self.poly_rem(&a, &b);
            }
            let leading = self.multiplier(b[degree]);
            while a.len() > degree {
                limit::tick(a.len());
                let top = self.multiplier(a[a.len() - 1]);
                a.pop();
                let offset = a.len() - degree;
                a[..offset].iter_mut().for_each(|c| *c = self.mul_by(*c, leading));
                for (c, &d) in a[offset..].iter_mut().zip(&b) {
                    *c = self.sub(self.mul_by(*c, leading), self.mul_by(d, top));
                }
                a = trimmed(a);
            }
            std::mem::swap(&mut a, &mut b);
        }
        self.poly_monic(if b.is_empty() { a } else { b })
    }

    /// The inverse of `a` modulo a non-constant polynomial, if they are coprime.
    pub fn poly_inv(self, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
        let (mut r0, mut r1, mut t0, mut t1) = (modulus.to_vec(), self.poly_rem(a, modulus), Vec::new(), vec![1]);
        while r1.len() > 1 {
            let (quotient, remainder) = self.poly_div_rem(&r0, &r1);
            let next = self.poly_add_scaled(&t0, &self.poly_mul(&quotient, &t1), self.neg(1));
            (r0, r1, t0, t1) = (r1, remainder, t1, next);
        }
        r1.first().map(|&unit| self.poly_scale(t1, self.inv(unit)))
    }

    /// A power of `base` modulo a non-constant polynomial.
    pub fn poly_pow_mod(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
        let mut power = vec![1];
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            power = self.poly_rem(&self.poly_mul(&power, &power), modulus);
            if exponent >> bit & 1 == 1 {
                power = self.poly_rem(&self.poly_mul(&power, base), modulus);
            }
        }
        power
    }

    /// The derivative.
    pub fn poly_derivative(self, a: &[u64]) -> Vec<u64> {
        trimmed(a.iter().enumerate().skip(1).map(|(k, &c)| self.mul(c, k as u64)).collect())
    }

    /// The value at `x`.
    pub fn poly_eval(self, a: &[u64], x: u64) -> u64 {
        let by = self.multiplier(x);
        a.iter().rev().fold(0, |value, &c| self.add(self.mul_by(value, by), c))
    }

    /// The values at several points, whose evaluations overlap in the processor.
    pub fn poly_eval_all(self, a: &[u64], points: &[u64]) -> Vec<u64> {
        let points: Vec<_> = points.iter().map(|&x| self.multiplier(x)).collect();
        let mut values = vec![0; points.len()];
        for &c in a.iter().rev() {
            limit::tick(1 + points.len() / 2);
            values.iter_mut().zip(&points).for_each(|(value, &x)| *value = self.add(self.mul_by(*value, x), c));
        }
        values
    }

    /// The monic polynomial with these roots.
    pub fn poly_from_roots(self, roots: &[u64]) -> Vec<u64> {
        let mut product = vec![0; roots.len()];
        product.push(1);
        for (done, &root) in roots.iter().enumerate() {
            limit::tick(1 + done / 2);
            let by = self.multiplier(root);
            for k in roots.len() - done - 1..roots.len() {
                product[k] = self.sub(product[k], self.mul_by(product[k + 1], by));
            }
        }
        product
    }

    /// The polynomial of least degree that takes these values at these distinct points (Lagrange).
    pub fn poly_interpolate(self, points: &[u64], values: &[u64]) -> Vec<u64> {
        let master = self.poly_from_roots(points);
        let derivative = self.poly_derivative(&master);
        let mut weights: Vec<u64> = self.poly_eval_all(&derivative, points);
        self.inv_all(&mut weights);
        let mut result = vec![0; points.len()];
        for ((&x, &value), weight) in points.iter().zip(values).zip(weights) {
            limit::tick(2 * points.len());
            let (x, scale) = (self.multiplier(x), self.multiplier(self.mul(value, weight)));
            let mut quotient = 0;
            for (sum, &c) in result.iter_mut().zip(&master[1..]).rev() {
                quotient = self.add(self.mul_by(quotient, x), c);
                *sum = self.add(*sum, self.mul_by(quotient, scale));
            }
        }
        trimmed(result)
    }
}
