//! Polynomials over a field as sorted lists of terms, and division with quotients.

use std::cmp::Ordering;

use super::scalars::Scalars;
use crate::algebra::{Exponents, Int, Poly, gcd_cofactors};
use crate::groebner::order::{Order, WeightRow, compare};
use crate::groebner::text;
use crate::limit::{Stop, stop, tick};

/// A monomial, with an exponent for each variable of the ring, and its coefficient.
pub(crate) type Term<S> = (Exponents, S);

/// Non-zero terms by decreasing monomial.
pub(crate) type Polynomial<S> = Vec<Term<S>>;

/// One step of a division: `factor` times a divisor is subtracted, which rewrites one term.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rewrite<S> {
    pub divisor: usize,
    pub factor: Term<S>,
    /// The whole polynomial after the step, with the terms that are already in the remainder.
    pub result: Polynomial<S>,
}

/// `dividend = Σ quotients[i] · divisors[i] + remainder`, where no leading monomial divides a term of the remainder.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Division<S> {
    pub quotients: Vec<Polynomial<S>>,
    pub remainder: Polynomial<S>,
    /// Empty unless the ring is [`Ring::recording`].
    pub rewrites: Vec<Rewrite<S>>,
}

/// A polynomial ring with a monomial order.
pub(crate) struct Ring<K> {
    pub field: K,
    variables: usize,
    rows: Vec<WeightRow>,
    pub(super) records: bool,
}

impl<K: Scalars> Ring<K> {
    pub fn new(field: K, variables: usize, order: &Order) -> Self {
        Self { field, variables, rows: order.rows(variables), records: false }
    }

    /// Makes divisions and Buchberger's algorithm record their steps.
    #[must_use]
    pub fn recording(self) -> Self {
        Self { records: true, ..self }
    }

    /// The polynomial `poly / denominator`. It has only the ring's variables, and the denominator is not zero here.
    pub fn import(&self, poly: &Poly, denominator: &Int) -> Polynomial<K::Scalar> {
        let (zero, denominator) = (self.field.integer(&Int::ZERO), self.field.integer(denominator));
        let mut terms = self.field.terms(poly);
        terms.retain(|term| term.1 != zero);
        for (exponents, coefficient) in &mut terms {
            exponents.resize(self.variables, 0);
            *coefficient = self.field.ratio(coefficient, &denominator);
        }
        terms.sort_by(|a, b| self.compare(&b.0, &a.0));
        terms
    }

    /// The polynomial as a numerator and its least denominator.
    pub fn export(&self, f: &[Term<K::Scalar>]) -> (Poly, Poly) {
        let fractions: Vec<_> = f.iter().map(|(exponents, c)| (exponents, self.field.fraction(c))).collect();
        let over = |a: &Poly, b: &Poly| a.div_exact(b).expect("a common multiple is divisible");
        let common = fractions.iter().fold(Poly::one(), |lcm, (_, (_, d))| gcd_cofactors(d, &lcm).1 * lcm);
        let term = |(e, (n, d)): (&Exponents, (Poly, Poly))| Poly::from_terms([(e, Int::ONE)]) * n * over(&common, &d);
        (fractions.into_iter().map(term).sum(), common)
    }

    /// The polynomial as `x^2*y - 1/2*y + 1`.
    pub fn display<N: AsRef<str>>(&self, f: &[Term<K::Scalar>], names: &[N]) -> String {
        let mut sum = String::new();
        for (exponents, coefficient) in f {
            let (numerator, denominator) = self.field.fraction(coefficient);
            let numerator = text::factor(numerator.display(names));
            let coefficient = match denominator.display(names) {
                _ if denominator.is_one() => numerator,
                below if below.contains([' ', '*']) => format!("{numerator}/({below})"),
                below => format!("{numerator}/{below}"),
            };
            text::push_term(&mut sum, coefficient, &text::monomial(exponents.iter().copied().enumerate(), names));
        }
        if sum.is_empty() { "0".to_owned() } else { sum }
    }

    pub(super) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        compare(&self.rows, a, b)
    }

    pub(super) fn constant(&self, n: i64) -> Term<K::Scalar> {
        (Exponents::from_elem(0, self.variables), self.field.integer(&n.into()))
    }

    /// The quotient of two terms, where the second divides the first.
    pub(super) fn quotient(&self, a: &Term<K::Scalar>, b: &Term<K::Scalar>) -> Term<K::Scalar> {
        (a.0.iter().zip(&b.0).map(|(x, y)| x - y).collect(), self.field.ratio(&a.1, &b.1))
    }

    /// `factor · f`.
    pub(super) fn multiple(&self, factor: &Term<K::Scalar>, f: &[Term<K::Scalar>]) -> Polynomial<K::Scalar> {
        let add = |(x, y): (&u32, &u32)| x.checked_add(*y).unwrap_or_else(|| stop(Stop::Size("exponents")));
        f.iter().map(|(e, c)| (e.iter().zip(&factor.0).map(add).collect(), self.field.product(c, &factor.1))).collect()
    }

    /// `f − factor · g`.
    pub(super) fn subtract(
        &self,
        f: Polynomial<K::Scalar>,
        factor: &Term<K::Scalar>,
        g: &[Term<K::Scalar>],
    ) -> Polynomial<K::Scalar> {
        tick(10 * (1 + f.len() + g.len()));
        let zero = self.constant(0).1;
        let opposite = (factor.0.clone(), self.field.product(&factor.1, &self.constant(-1).1));
        let mut rest = f.into_iter().peekable();
        let mut difference = Vec::new();
        for (exponents, mut coefficient) in self.multiple(&opposite, g) {
            difference.extend(std::iter::from_fn(|| rest.next_if(|term| self.compare(&term.0, &exponents).is_gt())));
            if let Some(like) = rest.next_if(|term| term.0 == exponents) {
                coefficient = self.field.sum(&coefficient, &like.1);
            }
            if coefficient != zero {
                difference.push((exponents, coefficient));
            }
        }
        difference.extend(rest);
        difference
    }

    /// Divides, always by the first divisor that can cancel the greatest term left. Zero divisors are passed over.
    pub fn divide(&self, dividend: &[Term<K::Scalar>], divisors: &[Polynomial<K::Scalar>]) -> Division<K::Scalar> {
        let (mut quotients, mut rewrites) = (vec![Vec::new(); divisors.len()], Vec::new());
        let (mut remainder, mut settled) = (dividend.to_vec(), 0);
        while let Some(term) = remainder.get(settled) {
            tick(divisors.len());
            let Some(divisor) = divisors.iter().position(|g| g.first().is_some_and(|lead| divides(&lead.0, &term.0)))
            else {
                settled += 1;
                continue;
            };
            let factor = self.quotient(term, &divisors[divisor][0]);
            remainder = self.subtract(remainder, &factor, &divisors[divisor]);
            if self.records {
                rewrites.push(Rewrite { divisor, factor: factor.clone(), result: remainder.clone() });
            }
            quotients[divisor].push(factor);
        }
        Division { quotients, remainder, rewrites }
    }
}

pub(super) fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}
