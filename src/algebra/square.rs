//! Square-free decomposition (Yun) and square roots of polynomials.

use fastrand::Rng;

use super::grading::Grading;
use super::modular::{Field, primes};
use super::{Int, Poly, gcd_cofactors};

/// A polynomial as an integer times powers of pairwise coprime polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    /// The content, with the sign of the leading coefficient; 0 for the zero polynomial.
    pub unit: Int,
    /// Primitive non-constant polynomials with positive leading coefficients, in ascending order, and their powers.
    pub factors: Vec<(Poly, u32)>,
}

/// A decomposition into square-free factors. Variables that divide `poly` stand alone; the other factors have
/// distinct powers.
pub fn square_free(poly: &Poly) -> Factored {
    let (unit, part) = poly.primitive();
    let (exponents, part) = part.monomial_content();
    let powers = exponents.into_iter().enumerate().filter(|(_, power)| *power > 0);
    let mut factors: Vec<_> = powers.map(|(var, power)| (Poly::var(var), power)).collect();
    if !part.is_constant() {
        // The derivation z·d/dz moves every factor, so one pass serves for all the variables.
        let grading = Grading::isolating(&part, part.var_count(), 0, &mut Rng::with_seed(0));
        let derive = |poly: &Poly| {
            let mut degrees = grading.degrees(poly).into_iter();
            poly.map_coefficients(|c| c * Int::from_word(degrees.next().unwrap_or(0)))
        };
        let (repeated, mut rest, mut slope) = gcd_cofactors(&part, &derive(&part));
        if repeated.is_one() {
            factors.push((std::mem::take(&mut rest), 1));
        }
        let mut power = 0;
        while !rest.is_constant() {
            let factor;
            (factor, rest, slope) = gcd_cofactors(&rest, &(slope - derive(&rest)));
            power += 1;
            factors.extend((!factor.is_one()).then_some((factor, power)));
        }
    }
    factors.sort();
    Factored { unit, factors }
}

/// The square root with a positive leading coefficient, if `poly` is a square in Z\[x\].
pub fn sqrt(poly: &Poly) -> Option<Poly> {
    if poly.is_zero() {
        return Some(Poly::zero());
    }
    let vars = poly.var_count();
    for end in [0, poly.len() - 1] {
        poly.term_coefficients()[end].sqrt_exact()?;
        (0..vars).all(|var| poly.term_exponent(end, var).is_multiple_of(2)).then_some(())?;
    }
    // Any value of a square is a square. This spares the divisions, in which a wrong root can swell.
    if poly.len() > 8 {
        let (field, mut rng) = (Field::new(primes().next()?), Rng::with_seed(0));
        for _ in 0..4 {
            let point: Vec<u64> = (0..vars).map(|_| field.random(&mut rng)).collect();
            (field.pow(poly.eval_mod(&point, field), field.prime() / 2) <= 1).then_some(())?;
        }
    }
    root_by_coefficients(poly)
}

/// The schoolbook method in the greatest variable, from the root of the leading coefficient.
fn root_by_coefficients(poly: &Poly) -> Option<Poly> {
    if poly.len() == 1 {
        let (exponents, c) = poly.terms().next()?;
        let halves = exponents.iter().map(|e| e.is_multiple_of(2).then_some(e / 2)).collect::<Option<Vec<_>>>()?;
        return Some(Poly::from_terms([(halves, c.sqrt_exact()?)]));
    }
    let var = *poly.variables().first()?;
    let square = poly.coefficients(var);
    let half = (square.len() % 2 == 1).then_some(square.len() / 2)?;
    let (mut root, one) = (vec![Poly::zero(); half + 1], Poly::one());
    root[half] = root_by_coefficients(&square[2 * half])?;
    let divisor = root[half].scale(&2.into());
    for k in (0..2 * half).rev() {
        crate::limit::tick(half);
        let known = (k.saturating_sub(half)..=k / 2)
            .map(|i| (Int::from(if 2 * i == k { -1 } else { -2 }), &root[i], &root[k - i]));
        let rest = Poly::sum_of_products(&known.chain([(Int::ONE, &square[k], &one)]).collect::<Vec<_>>());
        match k.checked_sub(half) {
            Some(next) => root[next] = rest.div_exact(&divisor)?,
            None => rest.is_zero().then_some(())?,
        }
    }
    Some(Poly::from_coefficients(var, &root))
}
