//! Factoring in one variable over Z: factor modulo a word-size prime, lift, and recombine (Zassenhaus).
//!
//! A polynomial is a list of coefficients in ascending order whose last is not zero.

use super::degrees::{FactorDegrees, is_separable};
use super::recombine::recombine;
use crate::algebra::Int;
use crate::algebra::modular::{Field, primes};
use crate::limit;

pub(super) fn reduce(poly: &[Int], field: Field) -> Vec<u64> {
    limit::tick(poly.len());
    poly.iter().map(|c| field.int(c)).collect()
}

/// The multiple with coprime coefficients of which the leading one is positive.
pub(super) fn primitive(poly: &[Int]) -> Vec<Int> {
    let content = poly.iter().fold(Int::ZERO, |content, c| content.gcd(c));
    let content = if poly[poly.len() - 1].signum() < 0 { -content } else { content };
    poly.iter().map(|c| c.div_exact(&content)).collect()
}

/// The representative of least absolute value.
pub(super) fn balanced(value: &Int, modulus: &Int) -> Int {
    let remainder = value.div_rem(modulus).1;
    if remainder.abs() <= modulus >> 1 { remainder } else { &remainder - modulus * Int::from(remainder.signum()) }
}

/// The product, with balanced coefficients.
pub(super) fn multiply(a: &[Int], b: &[Int], modulus: &Int) -> Vec<Int> {
    let mut product = vec![Int::ZERO; a.len() + b.len() - 1];
    for (i, c) in a.iter().enumerate() {
        limit::tick(b.len());
        product[i..].iter_mut().zip(b).for_each(|(sum, d)| *sum += c * d);
    }
    product.iter().map(|c| balanced(c, modulus)).collect()
}

/// The irreducible factors, each [`primitive`], of a primitive square-free polynomial.
pub(super) fn factor(poly: Vec<Int>, degrees: &FactorDegrees) -> Vec<Vec<Int>> {
    if degrees.is_irreducible() {
        return vec![primitive(&poly)];
    }
    let (field, factors) = modular_factors(&poly);
    if factors.len() == 1 {
        return vec![primitive(&poly)];
    }
    // For a factor g, this bounds the coefficients of lc(f)/lc(g)·g and of f·g′/g (Mignotte).
    let size = poly.len() as u64;
    let bound = poly.iter().map(Int::bits).max().unwrap_or(0) + size + 2 * u64::from(size.ilog2() + 1);
    let (lifted, modulus) = lift(&poly, &factors, field, bound + super::recombine::spare_bits(poly.len()));
    recombine(poly, lifted, &modulus, degrees)
}

/// The monic factors modulo a prime. Where recombining them would be costly, the best of several primes is taken.
fn modular_factors(poly: &[Int]) -> (Field, Vec<Vec<u64>>) {
    let count =
        |parts: &[(usize, Vec<u64>)]| parts.iter().map(|(degree, part)| (part.len() - 1) / degree).sum::<usize>();
    let mut candidates = primes().map(Field::new).filter_map(|field| {
        let image = reduce(poly, field);
        is_separable(&image, field).then(|| (field, field.split_distinct_degree(&field.poly_monic(image))))
    });
    let mut best = candidates.next().expect("few primes divide a discriminant");
    for tried in 0..12 {
        if count(&best.1) > 20 + 2 * tried
            && let Some(other) = candidates.next().filter(|other| count(&other.1) < count(&best.1))
        {
            best = other;
        }
    }
    let (field, parts) = best;
    (field, parts.into_iter().flat_map(|(degree, part)| field.split_equal_degree(part, degree)).collect())
}

/// Lifts the monic factors, a word at a time, to a power of the prime that has more than `bits` bits.
fn lift(poly: &[Int], factors: &[Vec<u64>], field: Field, bits: u64) -> (Vec<Vec<Int>>, Int) {
    let (image, prime) = (reduce(poly, field), Int::from_word(field.prime()));
    let inverse = |factor: &Vec<u64>| field.poly_inv(&field.poly_quotient(&image, factor), factor);
    let inverses: Vec<_> = factors.iter().map(|factor| inverse(factor).expect("the image is square-free")).collect();
    let mut lifted: Vec<Vec<Int>> =
        factors.iter().map(|f| f.iter().map(|&c| field.symmetric(c).into()).collect()).collect();
    let mut modulus = prime.clone();
    while modulus.bits() <= bits {
        let next = &modulus * &prime;
        let leading = poly[poly.len() - 1..].to_vec();
        let product = lifted.iter().fold(leading, |product, factor| multiply(&product, factor, &next));
        let error: Vec<u64> = poly.iter().zip(product).map(|(c, d)| field.int(&(c - d).div_exact(&modulus))).collect();
        for ((lifted, factor), inverse) in lifted.iter_mut().zip(factors).zip(&inverses) {
            let correction = field.poly_rem(&field.poly_mul(&field.poly_rem(&error, factor), inverse), factor);
            lifted.iter_mut().zip(correction).for_each(|(c, d)| *c += &modulus * Int::from(field.symmetric(d)));
        }
        modulus = next;
    }
    (lifted, modulus)
}
