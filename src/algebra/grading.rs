//! Reduction to one variable: each xᵢ becomes aᵢ·z^wᵢ for a point a and small weights w.
//!
//! The weights are chosen so that one term alone has the top degree in z (after Huang and Monagan, "A new sparse
//! polynomial GCD by separating terms"). The same then holds for every factor. So a factor that is not a monomial
//! keeps a positive degree in z, and its image is known up to a monomial: gcds and factoring need neither contents
//! nor leading coefficients.

use fastrand::Rng;

use super::modular::{Field, Multiplier};
use super::{Exponents, Int, Poly};
use crate::limit::{self, Stop};

/// Images are dense, so their degree is bounded.
const MAX_SPAN: u64 = 1 << 24;

/// A weight for each variable.
pub(super) struct Grading {
    weights: Exponents,
}

impl Grading {
    /// Weights for `vars` variables that isolate a top term of `poly`, grown from random ones up to `spread`.
    pub fn isolating(poly: &Poly, vars: usize, spread: u32, rng: &mut Rng) -> Self {
        let mut grading = Self { weights: (0..vars).map(|_| rng.u32(spread.min(1)..=spread)).collect() };
        let mut degrees = grading.degrees(poly);
        for round in 0.. {
            limit::tick(8 + poly.len());
            let top = degrees.iter().copied().max().unwrap_or(0);
            let first = degrees.iter().position(|&degree| degree == top);
            let last = degrees.iter().rposition(|&degree| degree == top);
            let Some((first, last)) = first.zip(last).filter(|(first, last)| first != last) else { break };
            let start = rng.usize(..vars);
            let differs = |&var: &usize| poly.term_exponent(first, var) != poly.term_exponent(last, var);
            let var = (start..vars).chain(0..start).find(differs).expect("distinct terms differ in some variable");
            // Steps grow slowly, so that ties cannot keep coming back.
            let step = rng.u32(1..=1 + round / (4 + 2 * vars as u32));
            grading.weights[var] += step;
            degrees.iter_mut().zip(poly.term_exponents(var)).for_each(|(d, e)| *d += u64::from(step) * u64::from(e));
        }
        grading
    }

    /// The `spread` that balances the cost of evaluating `terms` terms against that of the univariate work. Greater
    /// weights leave fewer terms in each degree, and so fewer images to take.
    pub fn balanced_spread(terms: usize, degrees: &[u32]) -> u32 {
        let reach = degrees.iter().map(|&degree| degree as usize).sum::<usize>().max(1);
        if degrees.iter().filter(|&&degree| degree > 0).count() < 3 { 0 } else { (2 * terms.isqrt() / reach) as u32 }
    }

    /// The number of variables.
    pub fn vars(&self) -> usize {
        self.weights.len()
    }

    /// The weighted degree of each term.
    pub fn degrees(&self, poly: &Poly) -> Vec<u64> {
        let mut degrees = vec![0; poly.len()];
        for (var, &weight) in self.weights.iter().enumerate().filter(|(_, weight)| **weight != 0) {
            limit::tick(1 + poly.len() / 4);
            degrees.iter_mut().zip(poly.term_exponents(var)).for_each(|(d, e)| *d += u64::from(weight) * u64::from(e));
        }
        degrees
    }

    /// A non-zero polynomial seen as one in z, divided by the highest power of z that divides it.
    pub fn view<'a>(&self, poly: &'a Poly) -> Graded<'a> {
        let degrees = self.degrees(poly);
        let (low, high) = degrees.iter().fold((u64::MAX, 0), |(low, high), &d| (low.min(d), high.max(d)));
        if high - low > MAX_SPAN {
            limit::stop(Stop::Size("the degree of a polynomial"));
        }
        Graded { poly, grades: degrees.iter().map(|d| (d - low) as u32).collect(), span: (high - low) as usize }
    }
}

/// A polynomial with the degree in z of each term.
pub(super) struct Graded<'a> {
    pub poly: &'a Poly,
    pub grades: Vec<u32>,
    /// The greatest grade. The least is 0.
    pub span: usize,
}

impl Graded<'_> {
    /// The `span + 1` coefficients in z at a point.
    pub fn image(&self, field: Field, point: &[u64]) -> Vec<u64> {
        let mut image = vec![0; self.span + 1];
        for (&grade, value) in self.grades.iter().zip(self.poly.term_values(point, field)) {
            image[grade as usize] = field.add(image[grade as usize], value);
        }
        image
    }

    /// The `span + 1` coefficients in z at an integer point.
    pub fn exact_image(&self, point: &[Int]) -> Vec<Int> {
        let mut values = self.poly.term_coefficients().to_vec();
        for var in self.poly.variables() {
            limit::tick(values.len());
            let powers: Vec<Int> = (0..=self.poly.degree(var)).map(|e| point[var].pow(e)).collect();
            values.iter_mut().zip(self.poly.term_exponents(var)).for_each(|(value, e)| *value *= &powers[e as usize]);
        }
        let mut image = vec![Int::ZERO; self.span + 1];
        self.grades.iter().zip(values).for_each(|(&grade, value)| image[grade as usize] += value);
        image
    }

    /// The value of each monomial at a point.
    pub fn monomial_values(&self, field: Field, point: &[u64]) -> Vec<u64> {
        let mut values = vec![1; self.poly.len()];
        self.poly.multiply_by_monomials(&mut values, point, field);
        values
    }

    /// Prepares to take the images at `start · ratioʲ` for j = 0, 1, …, for several starts at once.
    pub fn progression(&self, field: Field, starts: &[&[u64]], ratio: &[u64]) -> Progression {
        let mut ends = vec![0; self.span + 1];
        self.grades.iter().for_each(|&grade| ends[grade as usize] += 1);
        ends.iter_mut().fold(0, |before, count| before + std::mem::replace(count, before));
        let mut order = vec![0; self.grades.len()];
        for (term, &grade) in self.grades.iter().enumerate() {
            order[ends[grade as usize]] = term;
            ends[grade as usize] += 1;
        }
        let ratios = self.monomial_values(field, ratio);
        let sorted = |values: Vec<u64>| order.iter().map(|&term| values[term]).collect();
        Progression {
            field,
            ratios: order.iter().map(|&term| field.multiplier(ratios[term])).collect(),
            values: starts.iter().map(|start| sorted(self.poly.term_values(start, field))).collect(),
            ends,
        }
    }
}

/// Images along geometric sequences of points, at one multiplication for each term.
pub(super) struct Progression {
    field: Field,
    /// The terms are sorted by grade, and these are the ends of the grades.
    ends: Vec<usize>,
    ratios: Vec<Multiplier>,
    values: Vec<Vec<u64>>,
}

impl Progression {
    /// The next image along the sequence from one of the starts.
    pub fn next_image(&mut self, start: usize) -> Vec<u64> {
        let (field, values, mut first) = (self.field, &mut self.values[start], 0);
        limit::tick(8 + self.ends.len() + values.len() / 2);
        let coefficient = |&end: &usize| {
            let mut sum = 0;
            for (value, &ratio) in values[first..end].iter_mut().zip(&self.ratios[first..end]) {
                sum = field.add(sum, *value);
                *value = field.mul_by(*value, ratio);
            }
            first = end;
            sum
        };
        self.ends.iter().map(coefficient).collect()
    }
}
