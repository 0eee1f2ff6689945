//! A polynomial restricted to one fixed line, modulo a prime.
//!
//! If the image of one polynomial does not divide that of another, neither does the polynomial, which spares almost
//! every trial division. And a value that is not zero here is not zero.

use super::product::{Atom, Atoms, Powers, Product};
use crate::algebra::modular::Field;
use crate::algebra::{Int, Poly};

pub(crate) const FIELD: Field = Field::new((1 << 31) - 1);

#[derive(Clone, Debug)]
pub(crate) struct Image {
    /// In ascending order.
    pub coefficients: Vec<u64>,
    /// The monic multiple, for an atom.
    pub monic: Vec<u64>,
    /// Bit k is set if a variable whose number is k modulo 64 may occur.
    pub variables: u64,
}

/// Numbers with no relation of low degree among them.
fn scattered(index: u64) -> u64 {
    let mixed = (index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 20) % FIELD.prime()
}

impl Image {
    fn new(coefficients: Vec<u64>, poly: &Poly) -> Self {
        let variables = poly.variables().iter().fold(0, |bits, variable| bits | 1 << (variable % 64));
        Self { coefficients, monic: Vec::new(), variables }
    }

    pub fn of(poly: &Poly) -> Self {
        let places: Vec<u64> = (0..=poly.total_degree().into()).collect();
        let value = |&t: &u64| {
            let coordinate = |k| FIELD.add(scattered(2 * k), FIELD.mul(scattered(2 * k + 1), t));
            poly.eval_mod(&(0..poly.var_count() as u64).map(coordinate).collect::<Vec<_>>(), FIELD)
        };
        Self::new(FIELD.poly_interpolate(&places, &places.iter().map(value).collect::<Vec<_>>()), poly)
    }

    /// The image of `poly`, which is the sum of these products.
    pub(super) fn of_sum(terms: &[(Int, Powers)], atoms: &[Atom], poly: &Poly) -> Self {
        let sum = terms.iter().fold(Vec::new(), |sum, (scale, powers)| {
            let factors = powers.iter().flat_map(|&(atom, k)| std::iter::repeat_n(&atoms[atom as usize], k as usize));
            let product = factors.fold(vec![1], |product, atom| FIELD.poly_mul(&product, &atom.image.coefficients));
            FIELD.poly_add_scaled(&sum, &product, FIELD.int(scale))
        });
        Self::new(sum, poly)
    }

    /// Makes it fit to be a divisor: the variables are exactly those of the polynomial.
    pub(super) fn prepared(self, poly: &Poly) -> Self {
        Self { monic: FIELD.poly_monic(self.coefficients.clone()), ..Self::new(self.coefficients, poly) }
    }

    pub(super) fn may_divide(&self, other: &Self) -> bool {
        let (divisor, dividend) = (&self.monic, &other.coefficients);
        let fits = self.variables & !other.variables == 0 && divisor.len() <= dividend.len();
        dividend.is_empty() || fits && !divisor.is_empty() && FIELD.poly_rem(dividend, divisor).is_empty()
    }

    /// The image of an exact quotient, unless that of the divisor is zero.
    pub(super) fn over(self, divisor: &Self) -> Option<Self> {
        let divisor = Some(&divisor.coefficients).filter(|divisor| !divisor.is_empty())?;
        Some(Self { coefficients: FIELD.poly_quotient(&self.coefficients, divisor), ..self })
    }

    pub(super) fn over_constant(self, divisor: &Int) -> Option<Self> {
        let divisor = Some(FIELD.int(divisor)).filter(|&divisor| divisor != 0)?;
        Some(Self { coefficients: FIELD.poly_scale(self.coefficients, FIELD.inv(divisor)), ..self })
    }
}

impl Atoms {
    /// The value at one place on the line, unless an atom vanishes there.
    pub fn residue(&self, product: &Product, place: u64) -> Option<u64> {
        let mut sides = [FIELD.rat(&product.scale)?, 1];
        for &(atom, exponent) in &product.powers {
            let base =
                Some(FIELD.poly_eval(&self.list[atom as usize].image.coefficients, place)).filter(|&b| b != 0)?;
            let side = &mut sides[usize::from(exponent < 0)];
            *side = FIELD.mul(*side, FIELD.pow(base, exponent.unsigned_abs().into()));
        }
        Some(if sides[1] == 1 { sides[0] } else { FIELD.mul(sides[0], FIELD.inv(sides[1])) })
    }
}
