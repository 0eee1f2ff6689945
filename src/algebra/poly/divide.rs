//! Exact division and pseudo-division.
//!
//! The remainder of an exact division lives in a hash table. Nearly all its monomials are the dividend's, which are
//! already sorted, so only the few others pass through a heap.

use std::collections::BinaryHeap;

use super::accumulator::{Accumulator, Limbs};
use super::layout::Layout;
use super::table::{Key, Table};
use super::{Poly, Words};
use crate::algebra::Int;
use crate::limit;

enum Failure {
    Inexact,
    /// A coefficient outgrew the accumulator, so nothing is known yet.
    Overflow,
}

/// The quotient of two monomials, if there is one.
#[inline]
fn monomial_quotient(layout: Layout, a: &[u64], b: &[u64]) -> Option<Words> {
    let mut quotient = Words::new();
    for (&a, &b) in a.iter().zip(b) {
        quotient.push(a.checked_sub(b).filter(|&difference| layout.adds(difference, b))?);
    }
    Some(quotient)
}

fn coefficient_quotient(a: &Int, b: &Int) -> Option<Int> {
    let (quotient, remainder) = a.div_rem(b);
    remainder.is_zero().then_some(quotient)
}

/// A division whose operands have been packed alike.
struct Division<'a> {
    layout: Layout,
    dividend: (&'a [u64], &'a Poly),
    divisor: (&'a [u64], &'a Poly),
}

impl Division<'_> {
    fn by_term(&self) -> Option<Poly> {
        let mut quotient = Poly::with_capacity(self.layout, self.dividend.1.len());
        for (monomial, c) in self.dividend.0.chunks_exact(self.layout.words()).zip(&self.dividend.1.coefficients) {
            let monomial = monomial_quotient(self.layout, monomial, self.divisor.0)?;
            quotient.push(&monomial, coefficient_quotient(c, self.divisor.1.leading_coefficient())?);
        }
        Some(quotient)
    }

    /// Necessary conditions that cost next to nothing: the end terms divide, and so do the values at (1, …, 1).
    fn is_plausible(&self) -> bool {
        let words = self.layout.words();
        let (a, b) = (&self.dividend.1.coefficients, &self.divisor.1.coefficients);
        let divides = |i: usize, j: usize| {
            monomial_quotient(self.layout, &self.dividend.0[i * words..][..words], &self.divisor.0[j * words..])
                .is_some()
                && coefficient_quotient(&a[i], &b[j]).is_some()
        };
        let value = |all: &[Int]| all.iter().map(|c| c.to_i64().map(i128::from)).sum::<Option<i128>>();
        divides(0, 0)
            && divides(a.len() - 1, b.len() - 1)
            && value(b).zip(value(a)).is_none_or(|(b, a)| a.checked_rem(b).unwrap_or(a) == 0)
    }

    /// The greatest exponents that the quotient can have, packed.
    fn quotient_bound(&self) -> Option<Vec<u64>> {
        let (mut degrees, own) = (self.dividend.1.exact_degrees(), self.divisor.1.exact_degrees());
        for (var, &degree) in own.iter().enumerate() {
            degrees[var] = degrees.get(var)?.checked_sub(degree)?;
        }
        let mut bound = Vec::new();
        self.layout.pack(&degrees, &mut bound);
        Some(bound)
    }

    fn run<K: Key>(&self, bound: &[u64]) -> Option<Poly> {
        let retry = |outcome, wider: fn(&Self, &[u64]) -> Result<Poly, Failure>| match outcome {
            Err(Failure::Overflow) => wider(self, bound),
            decided => decided,
        };
        let outcome = retry(self.attempt::<K, i128>(bound), Self::attempt::<K, Limbs<4>>);
        retry(retry(outcome, Self::attempt::<K, Limbs<8>>), Self::attempt::<K, Int>).ok()
    }

    fn attempt<K: Key, A: Accumulator>(&self, bound: &[u64]) -> Result<Poly, Failure> {
        let (dividend, divisor, words) = (self.dividend.1, self.divisor.1, self.layout.words());
        // A sum holds one coefficient of the dividend and at most one product for each term of the divisor.
        let (dividend_bits, divisor_bits) = (dividend.coefficient_bits(), divisor.coefficient_bits());
        let headroom = divisor_bits + u64::from(divisor.len().ilog2()) + 2;
        if !A::holds(divisor_bits, dividend_bits + 1) {
            return Err(Failure::Overflow);
        }
        let tail = self.divisor.0.chunks_exact(words).zip(&divisor.coefficients).skip(1);
        let tail: Vec<(K, A::Operand)> = tail.map(|(monomial, c)| (K::load(monomial), A::operand(&-c))).collect();
        limit::tick(40 + 2 * dividend.len());
        let mut remainder = Table::<K, A>::with_capacity(dividend.len());
        for (monomial, c) in self.dividend.0.chunks_exact(words).zip(&dividend.coefficients) {
            *remainder.sum(K::load(monomial)) = A::from_int(c);
        }
        let mut quotient = Poly::with_capacity(self.layout, dividend.len() / 2);
        let (mut next, mut others) = (0, BinaryHeap::<(K, usize)>::new());
        loop {
            let index = if next < dividend.len() && others.peek().is_none_or(|top| top.0 < remainder.entries[next].0) {
                next += 1;
                next - 1
            } else if let Some((_, index)) = others.pop() {
                index
            } else {
                return Ok(quotient);
            };
            let (key, sum) = &mut remainder.entries[index];
            if sum.is_zero() {
                continue;
            }
            // Within the bound, no product with the divisor overflows its fields.
            let monomial = monomial_quotient(self.layout, &key.words(), self.divisor.0)
                .filter(|monomial| monomial_quotient(self.layout, bound, monomial).is_some())
                .ok_or(Failure::Inexact)?;
            let c =
                coefficient_quotient(&sum.take().into_int(), divisor.leading_coefficient()).ok_or(Failure::Inexact)?;
            if !A::holds(c.bits(), c.bits() + headroom) {
                return Err(Failure::Overflow);
            }
            limit::tick(4 + tail.len() * (A::COST + words - 1));
            let (key, factor, known) = (K::load(&monomial), A::operand(&c), remainder.entries.len());
            for (monomial, d) in &tail {
                remainder.sum(key.times(monomial)).add_product(&factor, d);
            }
            limit::tick(8 * (remainder.entries.len() - known));
            others.extend(remainder.entries[known..].iter().map(|entry| entry.0.clone()).zip(known..));
            quotient.push(&monomial, c);
        }
    }
}

impl Poly {
    /// The quotient in Z\[x\], if the divisor is not zero and divides this polynomial.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        limit::tick(8 + self.len() / 2);
        let layout = self.common_layout(divisor);
        let (a, b) = (self.packed(layout), divisor.packed(layout));
        let division = Division { layout, dividend: (&a, self), divisor: (&b, divisor) };
        if divisor.len() == 1 {
            return division.by_term();
        }
        if self.len() == 1 || !division.is_plausible() {
            return None;
        }
        let bound = division.quotient_bound()?;
        match layout.words() {
            1 => division.run::<u64>(&bound),
            2 => division.run::<u128>(&bound),
            _ => division.run::<Words>(&bound),
        }
    }

    /// The `(q, r)` with `lᵏ · self = q · divisor + r` and `r` zero or of lower degree in `var` than the divisor,
    /// where `l` is the divisor's leading coefficient in `var` and `k = max(0, deg self − deg divisor + 1)`.
    ///
    /// # Panics
    /// If the divisor is zero.
    pub fn pseudo_div_rem(&self, divisor: &Self, var: usize) -> (Self, Self) {
        let (mut remainder, mut tail) = (self.coefficients(var), divisor.coefficients(var));
        let leading = tail.pop().expect("division by zero");
        let (mut tops, zero) = (Vec::new(), Self::zero());
        while remainder.len() > tail.len() {
            let top = remainder.pop().unwrap_or_default();
            let offset = remainder.len() - tail.len();
            limit::tick(remainder.len());
            for (k, c) in remainder.iter_mut().enumerate().skip(if leading.is_one() { offset } else { 0 }) {
                let below = k.checked_sub(offset).map_or(&zero, |k| &tail[k]);
                *c = Self::sum_of_products(&[(Int::ONE, &leading, c), (-Int::ONE, &top, below)]);
            }
            tops.push(top);
        }
        tops.reverse();
        let mut power = Self::one();
        for top in tops.iter_mut().skip(1) {
            power *= &leading;
            *top *= &power;
        }
        (Self::from_coefficients(var, &tops), Self::from_coefficients(var, &remainder))
    }
}
