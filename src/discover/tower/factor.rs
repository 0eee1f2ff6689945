//! Factors over the tower, by norms (Trager, "Algebraic factoring and rational function integration", 1976).
//!
//! This keeps the tower a field where levels are not square roots: cos 40° lies in the field of cos 20°.

use super::Tower;
use crate::algebra::{Fraction, Int, Poly, factor};
use crate::certificate::ball::Ball;
use crate::discover::horner::{Arithmetic, Balls, strict_sign};
use crate::limit::with_budget;

/// The work, in ticks, for a polynomial with parameters, and for one without.
const BUDGETS: [u64; 2] = [1_000_000, 50_000_000];
/// How many shifts are tried for a norm without repeated factors.
const SHIFTS: i64 = 4;

impl Tower {
    /// The coefficients of a proper factor that vanishes at `root`, a root of the monic polynomial in the next variable.
    pub(super) fn proper_factor(&self, poly: &Poly, root: &Ball) -> Option<Vec<Fraction>> {
        let (var, point) = (self.width(), [&self.point[..], std::slice::from_ref(root)].concat());
        let is_constant = poly.variables()[0] >= self.parameters;
        let work = || {
            let multiple = (1..=SHIFTS).find_map(|seed| self.norm_factor(poly, &point, seed))?;
            let (mut divisor, mut rest) = (poly.clone(), multiple);
            while !rest.is_zero() {
                let remainder = self.reduced(divisor.pseudo_div_rem(&rest, var).1);
                (divisor, rest) = (rest, remainder.primitive().1);
            }
            // Whatever led to it, it vanishes if it divides the polynomial and the cofactor does not vanish.
            let (cofactor, remainder) = poly.pseudo_div_rem(&divisor, var);
            let is_proper = (1..poly.degree(var)).contains(&divisor.degree(var));
            let vanishes =
                self.reduced(remainder).is_zero() && strict_sign(&Balls.evaluate(&cofactor, &point)).is_some();
            (is_proper && vanishes).then(|| divisor.coefficients(var).into_iter().map(Fraction::from).collect())
        };
        with_budget(BUDGETS[usize::from(is_constant)], work)?
    }

    /// A polynomial whose gcd with `poly` is the factor sought, if this shift shows it. Zero if that is `poly` itself.
    fn norm_factor(&self, poly: &Poly, point: &[Ball], seed: i64) -> Option<Poly> {
        let (var, y) = (self.width(), Poly::var(self.width()));
        let term = |(k, level): (i64, &super::Level)| Poly::var(level.variable).scale(&Int::from(seed * k + k * k % 3));
        let shift = (1..).zip(&self.levels).map(term).fold(Poly::zero(), |sum, term| sum + term);
        let mut factors = factor(&self.norm(&poly.substitute(var, &(&y - &shift)))).factors;
        factors.retain(|(factor, _)| factor.degree(var) > 0);
        match &factors[..] {
            _ if factors.iter().any(|(_, power)| *power > 1) => None,
            [_] => Some(Poly::zero()),
            _ => {
                let back = factors.iter().map(|(factor, _)| factor.substitute(var, &(&y + &shift)));
                let mut back = back.map(|multiple| self.reduced(multiple.pseudo_div_rem(poly, var).1));
                back.find(|multiple| strict_sign(&Balls.evaluate(multiple, point)).is_none())
            }
        }
    }
}
