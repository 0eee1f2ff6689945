//! Rational numbers from their images modulo more and more primes.

use crate::algebra::modular::{Crt, Field, primes, rational_reconstruction};
use crate::algebra::{Int, Poly};
use crate::limit::tick;

/// A fraction is believed when it is this many bits shorter than the modulus.
const MARGIN: u64 = 48;

/// Lifts a list of rational numbers until `accept` takes it, as numerators and their common denominator.
///
/// `image` may pass over a prime. An unlucky prime gives a shorter list than the true one, and is dropped.
pub(super) fn lift<T>(
    mut image: impl FnMut(Field) -> Option<Vec<u64>>,
    mut accept: impl FnMut(&[Int], &Int) -> Option<T>,
) -> T {
    let (mut values, mut modulus, mut next_attempt) = (Vec::new(), Int::ONE, 0);
    for field in primes().map(Field::new) {
        tick(100);
        let Some(residues) = image(field).filter(|residues| residues.len() >= values.len()) else { continue };
        if residues.len() > values.len() {
            (values, modulus, next_attempt) = (vec![Int::ZERO; residues.len()], Int::ONE, 0);
        }
        let step = Crt::new(&modulus, field);
        values.iter_mut().zip(residues).for_each(|(value, residue)| *value = step.combine(value, residue));
        modulus = step.modulus();
        if modulus.bits() >= next_attempt {
            next_attempt = modulus.bits() + modulus.bits() / 8;
            if let Some(found) = reconstruct(&values, &modulus).and_then(|(above, below)| accept(&above, &below)) {
                return found;
            }
        }
    }
    unreachable!("only finitely many primes are unlucky")
}

/// The numbers share most of their denominator, so each is first multiplied by what is known of it.
fn reconstruct(values: &[Int], modulus: &Int) -> Option<(Vec<Int>, Int)> {
    let (mut numerators, mut common) = (Vec::<Int>::with_capacity(values.len()), Int::ONE);
    for value in values {
        let residue = (value * &common).div_rem(modulus).1;
        let least = [&residue - modulus, &residue + modulus, residue].into_iter().min_by_key(Int::bits)?;
        if least.bits() + MARGIN <= modulus.bits() {
            numerators.push(least);
            continue;
        }
        let fraction = rational_reconstruction(&least, modulus)?;
        if fraction.numer().bits() + fraction.denom().bits() + MARGIN > modulus.bits() {
            return None;
        }
        numerators.iter_mut().chain([&mut common]).for_each(|earlier| *earlier *= fraction.denom());
        numerators.push(fraction.numer().clone());
    }
    Some((numerators, common))
}

/// The polynomial in variable 0 with these coefficients, in ascending order.
pub(super) fn univariate(coefficients: &[Int]) -> Poly {
    Poly::from_terms(coefficients.iter().enumerate().rev().map(|(power, c)| ([power as u32], c.clone())))
}

/// The coefficients of a polynomial in variable 0 modulo a prime, in ascending order up to the last that is not zero.
pub(super) fn reduced(poly: &Poly, field: Field) -> Vec<u64> {
    let mut dense: Vec<u64> = poly.coefficients(0).iter().map(|c| field.int(c.leading_coefficient())).collect();
    while dense.pop_if(|c| *c == 0).is_some() {}
    dense
}
