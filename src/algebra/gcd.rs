//! Greatest common divisors in Z\[x\].
//!
//! One graded image modulo a prime bounds the gcd's degree in z from above, which settles coprime operands and
//! suggests when one divides the other. Otherwise the sparsest of the gcd and its cofactors is interpolated. A result
//! is returned only if it divides both operands and reaches the bound, so chance affects the time and nothing else.

use std::borrow::Cow;

use fastrand::Rng;

use super::grading::{Graded, Grading};
use super::interpolate::{Interpolation, Source};
use super::modular::{Field, Unity};
use super::{Exponents, Int, Poly};
use crate::limit::{self, Stop};

/// The gcd, integer content included, with a positive leading coefficient; zero if both operands are.
pub fn gcd(a: &Poly, b: &Poly) -> Poly {
    split(a, b).map_or_else(Poly::one, |(common, ..)| common)
}

/// The [`gcd`] `g` with `a / g` and `b / g`. Two zeros give three.
pub fn gcd_cofactors(a: &Poly, b: &Poly) -> (Poly, Poly, Poly) {
    split(a, b).unwrap_or_else(|| (Poly::one(), a.clone(), b.clone()))
}

/// A gcd and the two cofactors.
type Split = (Poly, Poly, Poly);

/// May return nothing when the gcd is 1.
fn split(a: &Poly, b: &Poly) -> Option<Split> {
    limit::tick(8);
    if a.is_one() || b.is_one() {
        return None;
    }
    if a.is_zero() || b.is_zero() {
        let sign = |p: &Poly| Poly::constant(p.leading_coefficient().signum().into());
        return Some((a * sign(a) + b * sign(b), sign(a), sign(b)));
    }
    let (a_term, b_term) = (Term::content(a), Term::content(b));
    let common = a_term.gcd(&b_term);
    let found = if a.len() == 1 || b.len() == 1 { None } else { split_stripped(&a_term.divide(a), &b_term.divide(b)) };
    let Some((mut g, mut a_rest, mut b_rest)) = found else {
        return (!common.is_one())
            .then(|| (common.to_poly(), common.divide(a).into_owned(), common.divide(b).into_owned()));
    };
    if g.leading_coefficient().signum() < 0 {
        (g, a_rest, b_rest) = (-g, -a_rest, -b_rest);
    }
    Some((common.multiply(g), a_term.over(&common).multiply(a_rest), b_term.over(&common).multiply(b_rest)))
}

/// A monomial with a positive coefficient.
struct Term(Exponents, Int);

impl Term {
    fn content(poly: &Poly) -> Self {
        Self(poly.least_exponents(), poly.content())
    }

    fn gcd(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| *a.min(b)).collect(), self.1.gcd(&other.1))
    }

    fn over(mut self, divisor: &Self) -> Self {
        self.0.iter_mut().zip(&divisor.0).for_each(|(a, b)| *a -= b);
        Self(self.0, self.1.div_exact(&divisor.1))
    }

    fn is_one(&self) -> bool {
        self.1.is_one() && self.0.iter().all(|&e| e == 0)
    }

    fn to_poly(&self) -> Poly {
        Poly::from_terms([(&self.0, self.1.clone())])
    }

    fn multiply(&self, poly: Poly) -> Poly {
        if self.is_one() { poly } else { poly * self.to_poly() }
    }

    fn divide<'a>(&self, multiple: &'a Poly) -> Cow<'a, Poly> {
        if self.is_one() { Cow::Borrowed(multiple) } else { Cow::Owned(multiple.unscale(&self.1).lowered(&self.0)) }
    }
}

/// For operands without integer or monomial content. The gcd may have either sign.
fn split_stripped(a: &Poly, b: &Poly) -> Option<Split> {
    if a.len() > b.len() {
        return split_stripped(b, a).map(|(g, b_rest, a_rest)| (g, a_rest, b_rest));
    }
    if a == b {
        return Some((a.clone(), Poly::one(), Poly::one()));
    }
    let (a_bounds, b_bounds) = (a.degree_bounds(), b.degree_bounds());
    if a_bounds.iter().zip(&b_bounds).all(|(&m, &n)| m == 0 || n == 0) {
        return None;
    }
    let vars = a_bounds.len().max(b_bounds.len());
    let mut rng = Rng::with_seed(0);
    for unity in Unity::all() {
        let Some(mut pair) = Pair::new(a, b, Grading::isolating(a, vars, 0, &mut rng), unity.field, &mut rng) else {
            continue;
        };
        if pair.degree == 0 {
            return None;
        }
        for (unknown, operand) in [(1, &pair.a), (2, &pair.b)] {
            if pair.degree == operand.span
                && let Some(found) = pair.check(unknown, Poly::one())
            {
                return Some(found);
            }
        }
        let degrees: Vec<u32> = (0..vars).map(|var| a.degree(var).max(b.degree(var))).collect();
        let spread = Grading::balanced_spread(a.len() + b.len(), &degrees);
        if spread > 0 {
            pair =
                Pair::new(a, b, Grading::isolating(a, vars, spread, &mut rng), unity.field, &mut rng).unwrap_or(pair);
        }
        let coefficient_bits = a.coefficient_bits().max(b.coefficient_bits());
        let attempt =
            Interpolation { source: &pair, grading: &pair.grading, unity: &unity, degrees: &degrees, coefficient_bits };
        if let Some(found) = attempt.run(&mut rng, |unknown, guess| pair.check(unknown, guess)) {
            return Some(found);
        }
    }
    limit::stop(Stop::Size("unlucky primes in a gcd"))
}

/// Two operands under a grading that isolates a top term of the first.
struct Pair<'a> {
    a: Graded<'a>,
    b: Graded<'a>,
    grading: Grading,
    /// An upper bound on the gcd's degree in z, exact unless the image was unlucky.
    degree: usize,
}

impl<'a> Pair<'a> {
    /// Fails if the prime divides the top term, for then the image bounds nothing.
    fn new(a: &'a Poly, b: &'a Poly, grading: Grading, field: Field, rng: &mut Rng) -> Option<Self> {
        let point: smallvec::SmallVec<[u64; 12]> = (0..grading.vars()).map(|_| field.random(rng)).collect();
        let (a, b) = (grading.view(a), grading.view(b));
        let image = a.image(field, &point);
        let degree = (image[a.span] != 0).then(|| field.poly_gcd(&image, &b.image(field, &point)).len() - 1)?;
        Some(Self { a, b, grading, degree })
    }

    /// Completes and proves a guess at the gcd (unknown 0) or at a cofactor (1 or 2).
    fn check(&self, unknown: usize, guess: Poly) -> Option<Split> {
        let (a, b) = (self.a.poly, self.b.poly);
        if self.grading.view(&guess).span
            != [self.degree, self.a.span - self.degree, self.b.span.checked_sub(self.degree)?][unknown]
        {
            return None;
        }
        if unknown == 0 {
            let (a_rest, b_rest) = (a.div_exact(&guess)?, b.div_exact(&guess)?);
            return Some((guess, a_rest, b_rest));
        }
        let (own, other) = if unknown == 1 { (a, b) } else { (b, a) };
        let g = own.div_exact(&guess)?;
        let rest = other.div_exact(&g)?;
        Some(if unknown == 1 { (g, guess, rest) } else { (g, rest, guess) })
    }
}

/// The unknowns are the gcd and its cofactors, each multiplied by a term.
impl Source for Pair<'_> {
    fn images(&self, field: Field, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Vec<Vec<u64>>> {
        let mut progressions = [&self.a, &self.b].map(|operand| operand.progression(field, &[start], ratio));
        std::iter::from_fn(move || {
            let [a, b] = progressions.each_mut().map(|progression| progression.next_image(0));
            let (top, monic) = (a[self.a.span], field.poly_gcd(&a, &b));
            (top != 0 && monic.len() == self.degree + 1 && monic.len() <= b.len()).then(|| {
                let (a_rest, b_rest) = (field.poly_quotient(&a, &monic), field.poly_quotient(&b, &monic));
                vec![field.poly_scale(monic, top), a_rest, b_rest]
            })
        })
    }
}
