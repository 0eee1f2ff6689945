//! Factoring over Q.
//!
//! A square-free part is first tested for irreducibility, by a variable of degree one or by the factor degrees of
//! images modulo small primes. Otherwise one graded image is factored over Z, and its factors are lifted one by one.
//! Each factor is proved by division, and is irreducible because its image is.

mod cyclotomic;
mod degrees;
mod hensel;
mod recombine;
mod zassenhaus;

use fastrand::Rng;

use super::grading::Grading;
use super::interpolate::Interpolation;
use super::modular::{Field, Unity};
use super::{Factored, Int, Poly, gcd_cofactors, square_free};
use crate::limit::{self, Stop};
use degrees::FactorDegrees;
use hensel::Lifting;

/// The factorisation into irreducible polynomials over Q.
pub fn factor(poly: &Poly) -> Factored {
    let Factored { unit, factors: parts } = square_free(poly);
    let mut factors = Vec::new();
    for (part, power) in parts {
        factors.extend(irreducibles(part).into_iter().map(|factor| (factor.primitive().1, power)));
    }
    factors.sort();
    Factored { unit, factors }
}

/// The factors, up to sign, of a primitive square-free polynomial that is a variable or is divisible by none.
fn irreducibles(mut rest: Poly) -> Vec<Poly> {
    let (mut found, mut rng) = (Vec::new(), Rng::with_seed(0));
    let mut attempts = Unity::all().zip(0..);
    while !rest.is_constant() {
        if let Some(var) = rest.degrees().iter().position(|&degree| degree == 1) {
            // In a·x + b, all that is not common to a and b is one factor.
            let parts = rest.coefficients(var);
            let (common, constant, linear) = gcd_cofactors(&parts[0], &parts[1]);
            found.push(Poly::from_coefficients(var, &[constant, linear]));
            rest = common;
        } else if let [var] = rest.variables()[..] {
            found.extend(cyclotomic::extract(&mut rest, var));
            if rest.is_constant() {
                break;
            }
            let dense: Vec<Int> = rest.coefficients(var).iter().map(|c| c.leading_coefficient().clone()).collect();
            let degrees = FactorDegrees::sieve(dense.len() - 1, |field| zassenhaus::reduce(&dense, field));
            found.extend(zassenhaus::factor(dense, &degrees).iter().map(|factor| sparse(factor, var)));
            break;
        } else if let [x, y] = rest.variables()[..]
            && rest.terms().all(|(exponents, _)| exponents.iter().sum::<u32>() == rest.degree(x))
        {
            // A form in x and y factors as its value at y = 1 does.
            let restore = |factor: Poly| {
                let (coefficients, degree) = (factor.coefficients(x), factor.degree(x));
                let raised = coefficients.iter().zip((0..=degree).rev()).map(|(c, k)| c * Poly::var_power(y, k));
                Poly::from_coefficients(x, &raised.collect::<Vec<_>>())
            };
            found.extend(irreducibles(rest.coefficients(y).into_iter().sum()).into_iter().map(restore));
            break;
        } else {
            let Some((unity, attempt)) = attempts.next() else {
                limit::stop(Stop::Size("unlucky images in factoring"))
            };
            lift_factors(&mut rest, &mut found, &unity, attempt, &mut rng);
        }
    }
    found
}

/// The polynomial in `var` with these coefficients, in ascending order.
fn sparse(dense: &[Int], var: usize) -> Poly {
    Poly::from_terms(dense.iter().zip(0..dense.len() as u32).rev().map(|(c, e)| ([e], c.clone()))).rename(|_| var)
}

/// Moves to `found` the factors of `rest` that one image over Z leads to: all of them, unless the image is unlucky.
fn lift_factors(rest: &mut Poly, found: &mut Vec<Poly>, unity: &Unity, attempt: u32, rng: &mut Rng) {
    let vars = rest.var_count();
    let mut grading = Grading::isolating(rest, vars, 0, rng);
    let graded = grading.view(rest);
    let degrees = FactorDegrees::sieve(graded.span, |field: Field| {
        graded.image(field, &(0..vars).map(|_| field.random(rng)).collect::<Vec<_>>())
    });
    if degrees.is_irreducible() {
        return found.push(std::mem::replace(rest, Poly::one()));
    }
    let spread = Grading::balanced_spread(2 * rest.len() / rest.total_degree() as usize, &rest.degrees());
    if spread > 0 {
        grading = Grading::isolating(rest, vars, spread, rng);
    }
    // By Hilbert's irreducibility theorem, the points where a factor splits further thin out as the range grows.
    let range = 64 << (2 * attempt).min(50);
    let base: Vec<Int> = (0..vars).map(|_| Int::from(rng.i64(2..range) * if rng.bool() { 1 } else { -1 })).collect();
    let image = grading.view(rest).exact_image(&base);
    let reduced = zassenhaus::reduce(&image, unity.field);
    if reduced[0] == 0 || !degrees::is_separable(&reduced, unity.field) {
        return;
    }
    // The sieved degrees bind the factors of `rest`, but not the further factors of an unlucky image.
    let degrees = FactorDegrees::any(image.len() - 1);
    let mut images = zassenhaus::factor(zassenhaus::primitive(&image), &degrees);
    images.sort_by_key(Vec::len);
    for image in &images[..images.len() - 1] {
        let source = Lifting::new(grading.view(rest), &base, image);
        let degrees: &Vec<u32> = &(0..vars).map(|var| rest.degree(var)).collect();
        let coefficient_bits = rest.coefficient_bits();
        let interpolation = Interpolation { source: &source, grading: &grading, unity, degrees, coefficient_bits };
        let split = interpolation.run(rng, |unknown, guess| {
            let other = rest.div_exact(&guess)?;
            let (factor, cofactor) = if unknown == 0 { (guess, other) } else { (other, guess) };
            (zassenhaus::primitive(&grading.view(&factor).exact_image(&base)) == *image).then_some((factor, cofactor))
        });
        let Some((factor, cofactor)) = split else { return };
        found.push(factor);
        *rest = cofactor;
    }
    found.push(std::mem::replace(rest, Poly::one()));
}
