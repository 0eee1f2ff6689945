//! Real algebraic numbers as users see them: in closed form where that is rational or quadratic, and in a certified
//! interval always.
//!
//! Invariant: the interval of an irrational number is the cell of a decimal grid that holds it, and the grid depends
//! only on the number and the digits asked for. So equal numbers have equal intervals, however they were found.

use std::fmt::{self, Debug, Display};

use crate::algebra::modular::primes_below;
use crate::algebra::{Int, Poly, Rat};
use crate::limit::tick;

/// A real algebraic number. It displays as its closed form, or as its first digits and `…`.
#[derive(Clone, PartialEq)]
pub struct Real {
    exact: Option<String>,
    /// Equal exactly if the number is rational.
    pub(super) low: Rat,
    pub(super) high: Rat,
    places: u32,
    approximation: f64,
}

impl Real {
    pub(super) fn rational(number: Rat, digits: u32) -> Self {
        let (exact, places, approximation) = (Some(number.to_string()), places(&number, digits), number.to_f64());
        Self { exact, low: number.clone(), high: number, places, approximation }
    }

    /// The irrational number between these bounds, if they are close enough to tell its digits.
    pub(super) fn between(low: &Rat, high: &Rat, digits: u32, exact: Option<&String>) -> Option<Self> {
        if (high - low) * Rat::from(1 << 60) >= low.abs() {
            return None;
        }
        let [(places, cell), other] = [low, high].map(|end| {
            let places = places(end, digits);
            (places, (end * Rat::from(ten_to(places))).floor())
        });
        let (approximation, exact) = (low.to_f64(), exact.cloned());
        let [low, high] = [cell.clone(), &cell + Int::ONE].map(|end| Rat::new(end, ten_to(places)));
        ((places, cell) == other).then_some(Self { exact, low, high, places, approximation })
    }

    /// The closed form of a rational or quadratic number, such as `-3/2` or `(1 + sqrt(5))/2`.
    pub fn exact(&self) -> Option<&str> {
        self.exact.as_deref()
    }

    /// Two decimals between which the number certainly lies.
    pub fn interval(&self) -> (String, String) {
        let scale = Rat::from(ten_to(self.places));
        (decimal(&(&self.low * &scale).floor(), self.places), decimal(&-(-&self.high * scale).floor(), self.places))
    }

    /// The number to within a unit in the last place. Beyond the range of `f64` it is infinite or zero.
    pub fn to_f64(&self) -> f64 {
        self.approximation
    }

    /// The number, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        self.low.numer().to_i64().filter(|_| self.is_rational() && self.low.is_integer())
    }

    /// Whether the number is rational.
    pub fn is_rational(&self) -> bool {
        self.low == self.high
    }

    /// The first digits, all of them right, and `…` if more follow.
    pub fn digits(&self) -> String {
        match self.interval() {
            (low, high) if low == high => low.trim_end_matches('0').trim_end_matches('.').to_owned(),
            (low, high) => format!("{}…", if self.low.signum() < 0 { high } else { low }),
        }
    }

    /// Whether the intervals leave it open that the two numbers are equal.
    pub(super) fn may_equal(&self, other: &Self) -> bool {
        (self.low < other.high && other.low < self.high) || (self.low == other.low && self.high == other.high)
    }
}

impl Display for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.exact.clone().unwrap_or_else(|| self.digits()))
    }
}

impl Debug for Real {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

fn ten_to(power: u32) -> Int {
    Int::from(10).pow(power)
}

/// The decimal places that show so many digits after the point and any zeros that follow it.
fn places(number: &Rat, digits: u32) -> u32 {
    let (numer, denom) = (number.numer().abs(), number.denom());
    let at_least = (denom.bits().saturating_sub(numer.bits() + 5) * 3 / 10) as u32;
    let shows = |&zeros: &u32| numer.is_zero() || &numer * ten_to(zeros + 1) >= *denom;
    digits + (at_least..).find(shows).expect("the number is not zero")
}

fn decimal(scaled: &Int, places: u32) -> String {
    let digits = scaled.abs().to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    format!("{}{whole}.{fraction}", if scaled.signum() < 0 { "-" } else { "" })
}

/// The text of `centre ± √square`, with small square factors taken out of the root.
pub(super) fn surd(centre: &Rat, sign: i32, square: &Rat) -> String {
    let [(above, top), (below, bottom)] = [square.numer(), square.denom()].map(split_square);
    let multiple = Rat::new(above, below * &bottom);
    let common = centre.denom().lcm(multiple.denom());
    let [whole, multiple] = [centre, &multiple].map(|part| part.numer() * common.div_exact(part.denom()));
    let root = format!("sqrt({})", top * bottom);
    let root = if multiple.is_one() { root } else { format!("{multiple}*{root}") };
    let sum = match (whole.is_zero(), sign < 0) {
        (true, negative) => format!("{}{root}", if negative { "-" } else { "" }),
        (false, negative) => format!("{whole} {} {root}", if negative { '-' } else { '+' }),
    };
    match (common.is_one(), whole.is_zero()) {
        (true, _) => sum,
        (false, true) => format!("{sum}/{common}"),
        (false, false) => format!("({sum})/{common}"),
    }
}

/// A positive integer as a² · b.
fn split_square(number: &Int) -> (Int, Int) {
    let (mut root, mut odd, mut rest) = (Int::ONE, Int::ONE, number.clone());
    for prime in primes_below(number.to_i64().map_or(u64::MAX, i64::unsigned_abs).min(2000) + 1) {
        let mut power = 0;
        while rest.residue(prime) == 0 {
            (rest, power) = (rest.div_exact(&Int::from_word(prime)), power + 1);
        }
        root *= Int::from_word(prime).pow(power / 2);
        odd *= Int::from_word(prime).pow(power % 2);
    }
    match rest.sqrt_exact() {
        Some(large) => (root * large, odd),
        None => (root, odd * rest),
    }
}

/// Integers between which 2^bits times a polynomial in one variable stays, while that is between `low` and `high`.
pub(super) fn enclose(poly: &Poly, (low, high): (&Rat, &Rat), bits: u64) -> (Int, Int) {
    let fixed = |end: &Rat| (end.numer() << bits).div_rem(end.denom()).0;
    let x = fixed(low);
    let (radius, two) = (fixed(high) - &x + Int::from(2), Int::from(2));
    let reach = x.abs() + &radius;
    // Horner's scheme on a midpoint and a bound on its error, in which each of the two shifts loses less than 1.
    let (mut value, mut error) = (Int::ZERO, Int::ZERO);
    for coefficient in poly.coefficients(poly.var_count().saturating_sub(1)).iter().rev() {
        tick(8);
        error = &(value.abs() * &radius + error * &reach) >> bits;
        error += &two;
        value = (&(value * &x) >> bits) + (coefficient.leading_coefficient() << bits);
    }
    (&value - &error, value + error)
}
