//! The coefficients of the fraction-free engine: Z for bases over Q, Z[u] for bases over Q(u), and prime fields.

use super::monomials::{Mono, Monomials, Sparse};
use crate::algebra::modular::Field;
use crate::algebra::{Exponents, Int, Poly, gcd, gcd_cofactors};
use crate::limit::tick;

/// A prime field with a random value for each variable, to which any domain maps.
#[derive(Clone, Debug)]
pub(super) struct Point {
    pub field: Field,
    pub values: Vec<u64>,
}

impl Point {
    pub fn new(field: Field, variables: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(field.prime());
        Self { field, values: (0..variables).map(|_| field.random(&mut random)).collect() }
    }

    /// The images of polynomials, unless a term vanishes.
    pub fn images<D: Domain>(&self, domain: &D, polynomials: &[Sparse<D::Value>]) -> Option<Vec<Sparse<u64>>> {
        let image = |f: &Sparse<D::Value>| {
            let image = f.filter_map(|c| Some(domain.residue(c, self)).filter(|&residue| residue != 0));
            (image.monomials.len() == f.monomials.len()).then_some(image)
        };
        polynomials.iter().map(image).collect()
    }
}

/// A ring with greatest common divisors. The default value is zero.
pub(super) trait Domain: Clone {
    type Value: Clone + Default + PartialEq;

    fn integer(&self, n: &Int) -> Self::Value;

    fn multiply(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn subtract_product(&self, sum: &mut Self::Value, a: &Self::Value, b: &Self::Value);

    fn subtract_multiple(&self, sums: &mut [Self::Value], factor: &Self::Value, row: &[Self::Value]) {
        for (sum, entry) in sums.iter_mut().zip(row).filter(|(_, entry)| **entry != Self::Value::default()) {
            self.subtract_product(sum, factor, entry);
        }
    }

    /// The least `scale` and `quotient` with `scale · term = quotient · lead`. A scale of 1 is `None`.
    fn cancel(&self, term: &Self::Value, lead: &Self::Value) -> (Option<Self::Value>, Self::Value);

    /// Makes values, the first of them non-zero, primitive (in a field, monic). Returns what they were divided by.
    fn normalize(&self, values: &mut [Self::Value]) -> Self::Value;

    fn residue(&self, value: &Self::Value, point: &Point) -> u64;

    /// The value as a polynomial in the parameters.
    fn poly(&self, value: &Self::Value) -> Poly;

    /// The fields in which a computation can be rehearsed.
    fn guides(&self) -> impl Iterator<Item = Field> {
        crate::algebra::modular::primes().map(Field::new)
    }

    fn import(&self, table: &mut Monomials, poly: &Poly) -> Sparse<Self::Value> {
        let term =
            |(exponents, c): (Exponents, &Int)| (table.intern(exponents.into_iter().enumerate()), self.integer(c));
        let terms = poly.terms().map(term).filter(|term| term.1 != Self::Value::default()).collect();
        table.sorted(terms)
    }

    fn export<'a>(&self, table: &Monomials, terms: impl Iterator<Item = (Mono, &'a Self::Value)>) -> Poly
    where
        Self::Value: 'a,
    {
        let mut all = Vec::new();
        for (monomial, value) in terms {
            for (mut exponents, c) in self.poly(value).terms() {
                exponents.resize(exponents.len().max(table.variables()), 0);
                table.powers(monomial).for_each(|(variable, exponent)| exponents[variable] = exponent);
                all.push((exponents, c.clone()));
            }
        }
        Poly::from_terms(all)
    }
}

impl Domain for Field {
    type Value = u64;

    fn integer(&self, n: &Int) -> u64 {
        self.int(n)
    }

    fn multiply(&self, a: &u64, b: &u64) -> u64 {
        self.mul(*a, *b)
    }

    #[inline]
    fn subtract_product(&self, sum: &mut u64, a: &u64, b: &u64) {
        *sum = self.sub(*sum, self.mul(*a, *b));
    }

    fn subtract_multiple(&self, sums: &mut [u64], factor: &u64, row: &[u64]) {
        let factor = self.multiplier(*factor);
        for (sum, &entry) in sums.iter_mut().zip(row).filter(|(_, entry)| **entry != 0) {
            *sum = self.sub(*sum, self.mul_by(entry, factor));
        }
    }

    fn cancel(&self, term: &u64, lead: &u64) -> (Option<u64>, u64) {
        (None, if *lead == 1 { *term } else { self.div(*term, *lead) })
    }

    fn normalize(&self, values: &mut [u64]) -> u64 {
        let lead = values[0];
        if lead != 1 {
            let inverse = self.inv(lead);
            values.iter_mut().for_each(|value| *value = self.mul(*value, inverse));
        }
        lead
    }

    fn residue(&self, value: &u64, _: &Point) -> u64 {
        *value
    }

    fn poly(&self, value: &u64) -> Poly {
        Int::from_word(*value).into()
    }

    fn guides(&self) -> impl Iterator<Item = Field> {
        std::iter::repeat(*self)
    }
}

/// Z, whose field of fractions is Q.
#[derive(Clone, Copy, Debug)]
pub(super) struct Integers;

impl Domain for Integers {
    type Value = Int;

    fn integer(&self, n: &Int) -> Int {
        n.clone()
    }

    fn multiply(&self, a: &Int, b: &Int) -> Int {
        a * b
    }

    #[inline]
    fn subtract_product(&self, sum: &mut Int, a: &Int, b: &Int) {
        *sum -= a * b;
    }

    fn cancel(&self, term: &Int, lead: &Int) -> (Option<Int>, Int) {
        let common = if lead.signum() < 0 { -term.gcd(lead) } else { term.gcd(lead) };
        ((common != *lead).then(|| lead.div_exact(&common)), term.div_exact(&common))
    }

    fn normalize(&self, values: &mut [Int]) -> Int {
        tick(values.len());
        let mut content = Int::ZERO;
        for value in values.iter() {
            content = content.gcd(value);
            if content.is_one() {
                break;
            }
        }
        let content = if values[0].signum() < 0 { -content } else { content };
        if !content.is_one() {
            values.iter_mut().for_each(|value| *value = value.div_exact(&content));
        }
        content
    }

    fn residue(&self, value: &Int, point: &Point) -> u64 {
        point.field.int(value)
    }

    fn poly(&self, value: &Int) -> Poly {
        value.clone().into()
    }
}

/// Z[u] for these variables u, whose field of fractions is Q(u). They never occur in a monomial.
#[derive(Clone, Debug)]
pub(super) struct Parameters(pub Vec<usize>);

impl Parameters {
    /// The terms of `poly` as a polynomial in the other variables, in no particular order.
    pub fn collect(&self, poly: &Poly) -> impl Iterator<Item = (Exponents, Poly)> + use<> {
        let mut groups = std::collections::BTreeMap::<Exponents, Vec<(Exponents, Int)>>::new();
        for (mut outer, c) in poly.terms() {
            let mut inner = Exponents::from_elem(0, outer.len());
            for &u in self.0.iter().filter(|&&u| u < poly.var_count()) {
                inner[u] += std::mem::take(&mut outer[u]);
            }
            groups.entry(outer).or_default().push((inner, c.clone()));
        }
        groups.into_iter().map(|(outer, terms)| (outer, Poly::from_terms(terms)))
    }
}

impl Domain for Parameters {
    type Value = Poly;

    fn integer(&self, n: &Int) -> Poly {
        n.clone().into()
    }

    fn multiply(&self, a: &Poly, b: &Poly) -> Poly {
        a * b
    }

    fn subtract_product(&self, sum: &mut Poly, a: &Poly, b: &Poly) {
        *sum -= a * b;
    }

    fn cancel(&self, term: &Poly, lead: &Poly) -> (Option<Poly>, Poly) {
        if let Some(quotient) = term.div_exact(lead) {
            return (None, quotient);
        }
        let (_, quotient, scale) = gcd_cofactors(term, lead);
        (Some(scale), quotient)
    }

    fn normalize(&self, values: &mut [Poly]) -> Poly {
        // The shortest coefficients first: they bring the gcd down soonest.
        let mut by_length: Vec<&Poly> = values.iter().filter(|value| !value.is_zero()).collect();
        by_length.sort_by_key(|value| value.len());
        let mut content = by_length[0].clone();
        for value in &by_length[1..] {
            if !content.is_one() && value.div_exact(&content).is_none() {
                content = gcd(&content, value);
            }
        }
        if content.leading_coefficient().signum() != values[0].leading_coefficient().signum() {
            content = -content;
        }
        if !content.is_one() {
            values.iter_mut().for_each(|value| *value = value.div_exact(&content).expect("the content divides"));
        }
        content
    }

    fn residue(&self, value: &Poly, point: &Point) -> u64 {
        value.eval_mod(&point.values, point.field)
    }

    fn poly(&self, value: &Poly) -> Poly {
        value.clone()
    }

    fn import(&self, table: &mut Monomials, poly: &Poly) -> Sparse<Poly> {
        let terms = self.collect(poly).map(|(outer, c)| (table.intern(outer.into_iter().enumerate()), c)).collect();
        table.sorted(terms)
    }
}
