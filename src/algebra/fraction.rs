//! Rational functions: the field of fractions of Z\[x\].
//!
//! Invariant: the parts are coprime, integer content included, and the denominator has a positive leading
//! coefficient. Sums and products take gcds of the operands' parts, which are smaller than the result's (Henrici).

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::{Int, Poly, Rat, forward_operator, gcd_cofactors, sqrt};

/// A quotient of polynomials in lowest terms. With a constant denominator it is a polynomial over Q.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fraction {
    numer: Poly,
    denom: Poly,
}

impl Fraction {
    /// The quotient of two polynomials.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn new(numer: Poly, denom: Poly) -> Self {
        let (_, numer, denom) = gcd_cofactors(&numer, &denom);
        Self::from_coprime(numer, denom)
    }

    fn from_coprime(numer: Poly, denom: Poly) -> Self {
        assert!(!denom.is_zero(), "division by zero");
        if denom.leading_coefficient().signum() < 0 {
            Self { numer: -numer, denom: -denom }
        } else {
            Self { numer, denom }
        }
    }

    /// The constant 0.
    pub fn zero() -> Self {
        Poly::zero().into()
    }

    /// The constant 1.
    pub fn one() -> Self {
        Poly::one().into()
    }

    /// The variable with this number.
    pub fn var(var: usize) -> Self {
        Poly::var(var).into()
    }

    /// The numerator.
    pub fn numer(&self) -> &Poly {
        &self.numer
    }

    /// The denominator, whose leading coefficient is positive.
    pub fn denom(&self) -> &Poly {
        &self.denom
    }

    /// The numerator and the denominator.
    pub fn into_parts(self) -> (Poly, Poly) {
        (self.numer, self.denom)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numer.is_one() && self.denom.is_one()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Rat> {
        Some(Rat::new(self.numer.as_constant()?, self.denom.as_constant()?))
    }

    /// The inverse.
    ///
    /// # Panics
    /// If this is zero.
    pub fn recip(&self) -> Self {
        Self::from_coprime(self.denom.clone(), self.numer.clone())
    }

    /// This fraction to a power.
    ///
    /// # Panics
    /// If this is zero and the exponent is negative.
    pub fn pow(&self, exponent: i32) -> Self {
        let [numer, denom] = [&self.numer, &self.denom].map(|part| part.pow(exponent.unsigned_abs()));
        if exponent < 0 { Self::from_coprime(denom, numer) } else { Self { numer, denom } }
    }

    /// The square root whose numerator has a positive leading coefficient, if this is a square.
    pub fn sqrt_exact(&self) -> Option<Self> {
        Some(Self { numer: sqrt(&self.numer)?, denom: sqrt(&self.denom)? })
    }

    /// The value at a point, unless the denominator vanishes there.
    pub fn eval_rat(&self, point: &[Rat]) -> Option<Rat> {
        let denom = self.denom.eval_rat(point);
        (!denom.is_zero()).then(|| self.numer.eval_rat(point) / denom)
    }

    /// The fraction written with these names for its variables, with the parentheses that it needs.
    pub fn display<S: AsRef<str>>(&self, names: &[S]) -> String {
        let (numer, denom) = (self.numer.display(names), self.denom.display(names));
        if self.denom.is_one() {
            return numer;
        }
        let numer = if self.numer.len() > 1 { format!("({numer})") } else { numer };
        if self.denom.len() > 1 || denom.contains('*') {
            format!("{numer}/({denom})")
        } else {
            format!("{numer}/{denom}")
        }
    }

    fn combine(&self, other: &Self, sign: i32) -> Self {
        if self.denom == other.denom {
            let numer = if sign > 0 { &self.numer + &other.numer } else { &self.numer - &other.numer };
            return if self.denom.is_one() { numer.into() } else { Self::new(numer, self.denom.clone()) };
        }
        let (common, own, others) = gcd_cofactors(&self.denom, &other.denom);
        let numer = Poly::sum_of_products(&[(Int::ONE, &self.numer, &others), (sign.into(), &other.numer, &own)]);
        if common.is_one() {
            return Self { numer, denom: own * others };
        }
        let (_, numer, common) = gcd_cofactors(&numer, &common);
        Self { numer, denom: own * others * common }
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    fn add(self, other: &Fraction) -> Fraction {
        self.combine(other, 1)
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: &Fraction) -> Fraction {
        self.combine(other, -1)
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: &Fraction) -> Fraction {
        if self == other || self.denom.is_one() && other.denom.is_one() {
            return Fraction { numer: &self.numer * &other.numer, denom: &self.denom * &other.denom };
        }
        let (_, a, d) = gcd_cofactors(&self.numer, &other.denom);
        let (_, c, b) = gcd_cofactors(&other.numer, &self.denom);
        Fraction { numer: a * c, denom: b * d }
    }
}

/// Panics if the divisor is zero.
impl Div for &Fraction {
    type Output = Fraction;
    fn div(self, other: &Fraction) -> Fraction {
        Mul::mul(self, &other.recip())
    }
}

forward_operator!(Fraction, Add add, AddAssign add_assign);
forward_operator!(Fraction, Sub sub, SubAssign sub_assign);
forward_operator!(Fraction, Mul mul, MulAssign mul_assign);
forward_operator!(Fraction, Div div, DivAssign div_assign);

impl Neg for Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction { numer: -self.numer, denom: self.denom }
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        -self.clone()
    }
}

impl From<Poly> for Fraction {
    fn from(numer: Poly) -> Self {
        Self { numer, denom: Poly::one() }
    }
}

impl From<&Rat> for Fraction {
    fn from(value: &Rat) -> Self {
        Self { numer: value.numer().clone().into(), denom: value.denom().clone().into() }
    }
}

impl From<Rat> for Fraction {
    fn from(value: Rat) -> Self {
        Self::from(&value)
    }
}

impl From<Int> for Fraction {
    fn from(value: Int) -> Self {
        Poly::constant(value).into()
    }
}

impl From<i64> for Fraction {
    fn from(value: i64) -> Self {
        Poly::from(value).into()
    }
}

impl Default for Fraction {
    fn default() -> Self {
        Self::zero()
    }
}

impl fmt::Debug for Fraction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.display::<&str>(&[]))
    }
}
