//! Integers of any size that cost no allocation while they fit a machine word.
//!
//! Invariant: a value is boxed only if it does not fit `i64`, so equal values have equal representations.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Shl, Shr, Sub};
use std::str::FromStr;

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::{forward_operator, lehmer};
use crate::limit::{self, Stop};

/// One product of numbers this long takes about a second and cannot be interrupted.
const MAX_BITS: u64 = 1 << 24;

/// An integer of any size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

impl Int {
    /// The integer 0.
    pub const ZERO: Self = Self(Small(0));
    /// The integer 1.
    pub const ONE: Self = Self(Small(1));

    /// The same value as a `BigInt`.
    pub fn to_big(&self) -> BigInt {
        self.as_big().into_owned()
    }

    pub(super) fn as_big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The nearest float; infinite when the value is out of range.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n) => *n as f64,
            Big(n) => n.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// The sign: -1, 0 or 1.
    #[inline]
    pub fn signum(&self) -> i32 {
        match &self.0 {
            Small(n) => n.signum() as i32,
            Big(n) if n.is_negative() => -1,
            Big(_) => 1,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.signum() < 0 { -self } else { self.clone() }
    }

    /// The length of the absolute value in binary; 0 for zero.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// This value to a power, with 0⁰ = 1.
    pub fn pow(&self, exponent: u32) -> Self {
        if let Some(power) = self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            return Self(Small(power));
        }
        let bits = self.bits().saturating_sub(1).saturating_mul(u64::from(exponent));
        charge_product(bits / 2, bits / 2);
        self.as_big().pow(exponent).into()
    }

    /// The greatest common divisor, which is never negative.
    pub fn gcd(&self, other: &Self) -> Self {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Self::from_word(lehmer::word_gcd(a.unsigned_abs(), b.unsigned_abs())),
            (Small(0), _) => other.abs(),
            (_, Small(0)) => self.abs(),
            (Small(a), _) => Self::from_word(lehmer::word_gcd(a.unsigned_abs(), other.residue(a.unsigned_abs()))),
            (_, Small(_)) => other.gcd(self),
            (Big(a), Big(b)) => BigInt::from(lehmer::gcd(a.magnitude(), b.magnitude())).into(),
        }
    }

    /// The least common multiple, which is never negative.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self.div_exact(&self.gcd(other)) * other).abs() }
    }

    /// The quotient by a non-zero divisor of this value.
    #[inline]
    pub fn div_exact(&self, divisor: &Self) -> Self {
        let (quotient, remainder) = self.div_rem(divisor);
        debug_assert!(remainder.is_zero(), "{divisor} does not divide {self}");
        quotient
    }

    /// The quotient rounded towards zero and the remainder, which has the sign of `self`. The divisor is not zero.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        match (&self.0, &divisor.0) {
            (Small(a), Small(b)) if *a != i64::MIN => (Self(Small(a / b)), Self(Small(a % b))),
            _ => self.div_rem_big(divisor),
        }
    }

    fn div_rem_big(&self, divisor: &Self) -> (Self, Self) {
        charge_product(self.bits().saturating_sub(divisor.bits()), divisor.bits());
        let (quotient, remainder) = self.as_big().div_rem(&divisor.as_big());
        (quotient.into(), remainder.into())
    }

    /// The non-negative square root, if this is a square.
    pub fn sqrt_exact(&self) -> Option<Self> {
        let root: Self = match &self.0 {
            Small(n) => n.checked_isqrt()?.into(),
            Big(n) if n.is_negative() => return None,
            Big(n) => n.sqrt().into(),
        };
        (&root * &root == *self).then_some(root)
    }

    /// The remainder in `0..modulus`.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        let magnitude = match &self.0 {
            Small(n) if n.unsigned_abs() < modulus => n.unsigned_abs(),
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => n
                .iter_u64_digits()
                .rev()
                .fold(0, |high, digit| ((u128::from(high) << 64 | u128::from(digit)) % u128::from(modulus)) as u64),
        };
        if self.signum() < 0 && magnitude != 0 { modulus - magnitude } else { magnitude }
    }

    /// The value of an unsigned word.
    pub(crate) fn from_word(word: u64) -> Self {
        i128::from(word).into()
    }

    fn add_big(&self, other: &Self) -> Self {
        limit::tick(8 + (self.bits().max(other.bits()) / 256) as usize);
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
            (Big(a), Small(b)) | (Small(b), Big(a)) => (&**a + *b).into(),
            (Big(a), Big(b)) => (&**a + &**b).into(),
        }
    }

    fn sub_big(&self, other: &Self) -> Self {
        limit::tick(8 + (self.bits().max(other.bits()) / 256) as usize);
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) - i128::from(*b)).into(),
            (Big(a), Small(b)) => (&**a - *b).into(),
            (Small(a), Big(b)) => (*a - &**b).into(),
            (Big(a), Big(b)) => (&**a - &**b).into(),
        }
    }

    fn mul_big(&self, other: &Self) -> Self {
        charge_product(self.bits(), other.bits());
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Big(a), Small(b)) | (Small(b), Big(a)) => (&**a * *b).into(),
            (Big(a), Big(b)) => (&**a * &**b).into(),
        }
    }
}

/// Accounts for a product of numbers of these lengths, and refuses one that is too long.
fn charge_product(a_bits: u64, b_bits: u64) {
    if a_bits.saturating_add(b_bits) > MAX_BITS {
        limit::stop(Stop::Size("the size of an integer"));
    }
    limit::tick(8 + ((a_bits / 64 + 1) * (b_bits / 64 + 1) / 4) as usize);
}

macro_rules! operator {
    ($trait:ident $method:ident, $checked:ident, $big:ident) => {
        impl $trait for &Int {
            type Output = Int;
            #[inline]
            fn $method(self, other: &Int) -> Int {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int(Small(result));
                }
                self.$big(other)
            }
        }
    };
}
operator!(Add add, checked_add, add_big);
operator!(Sub sub, checked_sub, sub_big);
operator!(Mul mul, checked_mul, mul_big);
forward_operator!(Int, Add add, AddAssign add_assign);
forward_operator!(Int, Sub sub, SubAssign sub_assign);
forward_operator!(Int, Mul mul, MulAssign mul_assign);

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        match self.0 {
            Small(n) => (-i128::from(n)).into(),
            Big(n) => (-*n).into(),
        }
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Shl<u64> for &Int {
    type Output = Int;
    fn shl(self, count: u64) -> Int {
        match self.0 {
            Small(n) if count < 64 => (i128::from(n) << count).into(),
            _ => {
                charge_product(self.bits().saturating_add(count), 0);
                (&*self.as_big() << count).into()
            }
        }
    }
}

/// Rounds towards minus infinity.
impl Shr<u64> for &Int {
    type Output = Int;
    fn shr(self, count: u64) -> Int {
        match &self.0 {
            Small(n) => Int(Small(n >> count.min(63))),
            Big(n) => (&**n >> count).into(),
        }
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Self {
        Self(Small(n))
    }
}

impl From<i32> for Int {
    #[inline]
    fn from(n: i32) -> Self {
        Self(Small(n.into()))
    }
}

impl From<u32> for Int {
    #[inline]
    fn from(n: u32) -> Self {
        Self(Small(n.into()))
    }
}

impl From<i128> for Int {
    #[inline]
    fn from(n: i128) -> Self {
        Self(i64::try_from(n).map_or_else(|_| Big(Box::new(n.into())), Small))
    }
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| Big(Box::new(n)), Small))
    }
}

impl Default for Int {
    fn default() -> Self {
        Self::ZERO
    }
}

impl Ord for Int {
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(out),
            Big(n) => n.fmt(out),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl FromStr for Int {
    type Err = ParseBigIntError;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<i64>().map(Self::from).or_else(|_| text.parse::<BigInt>().map(Self::from))
    }
}
