//! Rational numbers.
//!
//! Invariant: the parts are coprime and the denominator is positive. Sums and products cancel before they multiply
//! (Henrici; Knuth, TAOCP 4.5.1), so that their parts stay in machine words for as long as they can.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::{Int, forward_operator};

/// A rational number in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rat {
    numer: Int,
    denom: Int,
}

impl Rat {
    /// The number 0.
    pub const ZERO: Self = Self { numer: Int::ZERO, denom: Int::ONE };
    /// The number 1.
    pub const ONE: Self = Self { numer: Int::ONE, denom: Int::ONE };

    /// The quotient of two integers.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn new(numer: impl Into<Int>, denom: impl Into<Int>) -> Self {
        let (numer, denom) = (numer.into(), denom.into());
        assert!(!denom.is_zero(), "division by zero");
        let common = if denom.signum() < 0 { -numer.gcd(&denom) } else { numer.gcd(&denom) };
        if common.is_one() {
            return Self { numer, denom };
        }
        Self { numer: numer.div_exact(&common), denom: denom.div_exact(&common) }
    }

    /// The numerator, which carries the sign.
    pub fn numer(&self) -> &Int {
        &self.numer
    }

    /// The denominator, which is positive.
    pub fn denom(&self) -> &Int {
        &self.denom
    }

    /// The same value as a `BigRational`.
    pub fn to_big(&self) -> BigRational {
        BigRational::new_raw(self.numer.to_big(), self.denom.to_big())
    }

    /// The nearest float, however large the parts are.
    pub fn to_f64(&self) -> f64 {
        if self.numer.bits().max(self.denom.bits()) <= u64::from(f64::MANTISSA_DIGITS) {
            return self.numer.to_f64() / self.denom.to_f64();
        }
        self.to_big().to_f64().unwrap_or(f64::NAN)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numer.is_zero()
    }

    /// Whether this is 1.
    pub fn is_one(&self) -> bool {
        self.numer.is_one() && self.denom.is_one()
    }

    /// Whether the denominator is 1.
    pub fn is_integer(&self) -> bool {
        self.denom.is_one()
    }

    /// The sign: -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        self.numer.signum()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self { numer: self.numer.abs(), denom: self.denom.clone() }
    }

    /// The greatest integer that is not above this number.
    pub fn floor(&self) -> Int {
        let (quotient, remainder) = self.numer.div_rem(&self.denom);
        if remainder.signum() < 0 { quotient - Int::ONE } else { quotient }
    }

    /// The inverse.
    ///
    /// # Panics
    /// If this is zero.
    pub fn recip(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        let numer = if self.signum() < 0 { -&self.denom } else { self.denom.clone() };
        Self { numer, denom: self.numer.abs() }
    }

    /// This number to a power.
    ///
    /// # Panics
    /// If this is zero and the exponent is negative.
    pub fn pow(&self, exponent: i32) -> Self {
        let power =
            Self { numer: self.numer.pow(exponent.unsigned_abs()), denom: self.denom.pow(exponent.unsigned_abs()) };
        if exponent < 0 { power.recip() } else { power }
    }

    /// The non-negative square root, if it is rational.
    pub fn sqrt_exact(&self) -> Option<Self> {
        Some(Self { numer: self.numer.sqrt_exact()?, denom: self.denom.sqrt_exact()? })
    }

    #[inline]
    fn combine(&self, other: &Self, operation: impl Fn(&Int, &Int) -> Int) -> Self {
        if self.is_integer() && other.is_integer() {
            return operation(&self.numer, &other.numer).into();
        }
        let common = self.denom.gcd(&other.denom);
        if common.is_one() {
            let numer = operation(&(&self.numer * &other.denom), &(&other.numer * &self.denom));
            return Self { numer, denom: &self.denom * &other.denom };
        }
        let own = self.denom.div_exact(&common);
        let numer = operation(&(&self.numer * other.denom.div_exact(&common)), &(&other.numer * &own));
        let cancelled = numer.gcd(&common);
        Self { numer: numer.div_exact(&cancelled), denom: own * other.denom.div_exact(&cancelled) }
    }
}

impl Add for &Rat {
    type Output = Rat;
    fn add(self, other: &Rat) -> Rat {
        self.combine(other, |a, b| a + b)
    }
}

impl Sub for &Rat {
    type Output = Rat;
    fn sub(self, other: &Rat) -> Rat {
        self.combine(other, |a, b| a - b)
    }
}

impl Mul for &Rat {
    type Output = Rat;
    fn mul(self, other: &Rat) -> Rat {
        let (first, second) = (self.numer.gcd(&other.denom), other.numer.gcd(&self.denom));
        if first.is_one() && second.is_one() {
            return Rat { numer: &self.numer * &other.numer, denom: &self.denom * &other.denom };
        }
        Rat {
            numer: self.numer.div_exact(&first) * other.numer.div_exact(&second),
            denom: self.denom.div_exact(&second) * other.denom.div_exact(&first),
        }
    }
}

/// Panics if the divisor is zero.
impl Div for &Rat {
    type Output = Rat;
    fn div(self, other: &Rat) -> Rat {
        Mul::mul(self, &other.recip())
    }
}

forward_operator!(Rat, Add add, AddAssign add_assign);
forward_operator!(Rat, Sub sub, SubAssign sub_assign);
forward_operator!(Rat, Mul mul, MulAssign mul_assign);
forward_operator!(Rat, Div div, DivAssign div_assign);

impl Neg for Rat {
    type Output = Rat;
    fn neg(self) -> Rat {
        Rat { numer: -self.numer, denom: self.denom }
    }
}

impl Neg for &Rat {
    type Output = Rat;
    fn neg(self) -> Rat {
        -self.clone()
    }
}

impl From<Int> for Rat {
    fn from(numer: Int) -> Self {
        Self { numer, denom: Int::ONE }
    }
}

impl From<i64> for Rat {
    fn from(n: i64) -> Self {
        Int::from(n).into()
    }
}

impl From<&BigRational> for Rat {
    fn from(value: &BigRational) -> Self {
        Self::new(value.numer().clone(), value.denom().clone())
    }
}

impl Default for Rat {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Rat {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_sign = self.signum().cmp(&other.signum());
        by_sign.then_with(|| (&self.numer * &other.denom).cmp(&(&other.numer * &self.denom)))
    }
}

impl PartialOrd for Rat {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() { self.numer.fmt(out) } else { write!(out, "{}/{}", self.numer, self.denom) }
    }
}

impl fmt::Debug for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// The text is not a rational number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a number such as -3, 1.25 or 2/7")]
#[non_exhaustive]
pub struct ParseRatError;

/// Reads an integer, an exact decimal, or a quotient of two integers.
impl FromStr for Rat {
    type Err = ParseRatError;
    fn from_str(text: &str) -> Result<Self, ParseRatError> {
        let integer = |text: &str| text.parse::<Int>().map_err(|_| ParseRatError);
        if let Some((numer, denom)) = text.split_once('/') {
            let denom = integer(denom)?;
            return if denom.is_zero() { Err(ParseRatError) } else { Ok(Self::new(integer(numer)?, denom)) };
        }
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        if !decimals.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseRatError);
        }
        Ok(Self::new(integer(&format!("{whole}{decimals}"))?, integer(&format!("1{}", "0".repeat(decimals.len())))?))
    }
}
