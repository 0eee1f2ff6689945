//! Prime fields whose elements are plain words in `0..p`, and the primes to build them on.
//!
//! Products are reduced by a precomputed reciprocal (Möller and Granlund, "Improved division by invariant integers").

use std::sync::LazyLock;

use crate::algebra::{Int, Rat};

/// The integers modulo a prime below 2⁶³.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    prime: u64,
    shift: u32,
    reciprocal: u64,
}

/// An element prepared for many multiplications (Shoup's method).
#[derive(Clone, Copy, Debug)]
pub struct Multiplier {
    value: u64,
    quotient: u64,
}

impl Field {
    /// The field of this characteristic, which the caller knows to be prime.
    pub const fn new(prime: u64) -> Self {
        assert!(prime >= 2 && prime < 1 << 63, "the characteristic is out of range");
        let shift = prime.leading_zeros();
        Self { prime, shift, reciprocal: (u128::MAX / (prime << shift) as u128) as u64 }
    }

    /// The characteristic.
    #[inline]
    pub fn prime(self) -> u64 {
        self.prime
    }

    /// The sum.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.prime))
    }

    /// The difference.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    /// The opposite.
    #[inline]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// The product. One of the factors, `b`, may be any word.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.divide(u128::from(a << self.shift) * u128::from(b)).1
    }

    /// The quotient and remainder by the prime of `shifted >> shift`, which is below `prime · 2⁶⁴`.
    #[inline]
    fn divide(self, shifted: u128) -> (u64, u64) {
        let divisor = self.prime << self.shift;
        let estimate = (u128::from(self.reciprocal) * (shifted >> 64)).wrapping_add(shifted);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (shifted as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = remainder > estimate as u64;
        let remainder = std::hint::select_unpredictable(over, remainder.wrapping_add(divisor), remainder);
        let quotient = quotient.wrapping_sub(u64::from(over));
        (
            quotient.wrapping_add(u64::from(remainder >= divisor)),
            remainder.min(remainder.wrapping_sub(divisor)) >> self.shift,
        )
    }

    /// Prepares an element for [`Field::mul_by`], which is about twice as fast as [`Field::mul`].
    #[inline]
    pub fn multiplier(self, value: u64) -> Multiplier {
        Multiplier { value, quotient: self.divide(u128::from(value << self.shift) << 64).0 }
    }

    /// The product by a prepared element.
    #[inline]
    pub fn mul_by(self, a: u64, by: Multiplier) -> u64 {
        let quotient = ((u128::from(a) * u128::from(by.quotient)) >> 64) as u64;
        let remainder = a.wrapping_mul(by.value).wrapping_sub(quotient.wrapping_mul(self.prime));
        remainder.min(remainder.wrapping_sub(self.prime))
    }

    /// For an odd prime: 2⁶⁴, and the product divided by it, which is cheaper than the plain one (Montgomery).
    pub(crate) fn montgomery(self) -> (u64, impl Fn(u64, u64) -> u64) {
        let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(self.prime.wrapping_mul(x)));
        let inverse = (0..5).fold(self.prime, newton);
        let mul = move |a: u64, b: u64| {
            let (low, high) = a.carrying_mul(b, 0);
            self.sub(high, low.wrapping_mul(inverse).carrying_mul(self.prime, 0).1)
        };
        (self.divide(1 << 64 << self.shift).1, mul)
    }

    /// The sum of the products of the pairs, with a single reduction.
    #[inline]
    pub fn dot(self, pairs: impl IntoIterator<Item = (u64, u64)>) -> u64 {
        let (sum, carries) = pairs.into_iter().fold((0u128, 0u64), |(sum, carries), (a, b)| {
            let (sum, carry) = sum.overflowing_add(u128::from(a) * u128::from(b));
            (sum, carries + u64::from(carry))
        });
        let step = |high: u64, low: u64| self.divide((u128::from(high) << 64 | u128::from(low)) << self.shift).1;
        let high = (sum >> 64) as u64;
        // A carry needs 2¹²⁸/p² products, so there are fewer carries than p.
        step(if carries == 0 && high < self.prime { high } else { step(carries, high) }, sum as u64)
    }

    /// A power, with 0⁰ = 1.
    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The powers of `base` from the 0th to the `degree`th.
    pub fn powers(self, base: u64, degree: usize) -> impl Iterator<Item = u64> {
        let by = self.multiplier(base);
        std::iter::successors(Some(1), move |&power| Some(self.mul_by(power, by))).take(degree + 1)
    }

    /// The inverse of a non-zero element; 0 for zero.
    pub fn inv(self, a: u64) -> u64 {
        let (mut r0, mut r1, mut t0, mut t1) = (self.prime, a, 0i64, 1i64);
        while r1 != 0 {
            let quotient = r0 / r1;
            (r0, r1, t0, t1) = (r1, r0 - quotient * r1, t1, t0 - quotient as i64 * t1);
        }
        if t0 < 0 { self.prime - t0.unsigned_abs() } else { t0 as u64 }
    }

    /// Inverts non-zero elements in place at the cost of one inversion.
    pub fn inv_all(self, values: &mut [u64]) {
        let mut product = 1;
        let before: Vec<u64> = values
            .iter()
            .map(|&value| {
                let next = self.mul(product, value);
                std::mem::replace(&mut product, next)
            })
            .collect();
        let mut inverse = self.inv(product);
        for (value, before) in values.iter_mut().zip(before).rev() {
            (*value, inverse) = (self.mul(inverse, before), self.mul(inverse, *value));
        }
    }

    /// The quotient by a non-zero element.
    pub fn div(self, a: u64, b: u64) -> u64 {
        self.mul(a, self.inv(b))
    }

    /// The smaller square root, if there is one (Tonelli and Shanks).
    pub fn sqrt(self, a: u64) -> Option<u64> {
        if a == 0 || self.prime == 2 {
            return Some(a);
        }
        let mut order = (self.prime - 1).trailing_zeros();
        let odd = (self.prime - 1) >> order;
        let half = self.pow(a, odd / 2);
        let mut root = self.mul(half, a);
        let mut error = self.mul(half, root);
        let mut generator = None;
        while error != 1 {
            let mut squares = std::iter::successors(Some(error), |&x| Some(self.mul(x, x))).take(order as usize);
            let least = squares.position(|x| x == 1)? as u32;
            let unit = generator
                .or_else(|| (2..self.prime).find(|&z| self.pow(z, self.prime / 2) != 1).map(|z| self.pow(z, odd)))?;
            let step = self.pow(unit, 1 << (order - least - 1));
            let square = self.mul(step, step);
            (root, error, order, generator) = (self.mul(root, step), self.mul(error, square), least, Some(square));
        }
        Some(root.min(self.prime - root))
    }

    /// The image of an integer.
    #[inline]
    pub fn int(self, n: &Int) -> u64 {
        n.residue(self.prime)
    }

    /// The image of a rational number, unless the prime divides its denominator.
    pub fn rat(self, q: &Rat) -> Option<u64> {
        let denom = self.int(q.denom());
        (denom != 0).then(|| self.div(self.int(q.numer()), denom))
    }

    /// The representative of least absolute value.
    #[inline]
    pub fn symmetric(self, a: u64) -> i64 {
        if a > self.prime / 2 { a as i64 - self.prime as i64 } else { a as i64 }
    }

    /// A random non-zero element.
    #[inline]
    pub fn random(self, rng: &mut fastrand::Rng) -> u64 {
        rng.u64(1..self.prime)
    }
}

/// Whether `n`, below 2⁶³, is prime. Miller and Rabin's test is exact in that range with the first twelve primes.
pub fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 || BASES.iter().any(|&base| n.is_multiple_of(base)) {
        return BASES.contains(&n);
    }
    if n < 41 * 41 {
        return true;
    }
    let (ring, twos) = (Field::new(n), (n - 1).trailing_zeros());
    BASES.iter().all(|&base| {
        let start = ring.pow(base, (n - 1) >> twos);
        let squares = std::iter::successors(Some(start), |&x| Some(ring.mul(x, x)));
        start == 1 || squares.take(twos as usize).any(|x| x == n - 1)
    })
}

/// The primes below `bound`, which is at most 2⁶³, in descending order.
pub fn primes_below(bound: u64) -> impl Iterator<Item = u64> {
    (2..bound).rev().filter(|&n| is_prime(n))
}

/// The primes below 2⁶² in descending order. The first few cost nothing.
pub fn primes() -> impl Iterator<Item = u64> {
    static FIRST: LazyLock<Vec<u64>> = LazyLock::new(|| primes_below(1 << 62).take(4).collect());
    FIRST.iter().copied().chain(primes_below(FIRST[FIRST.len() - 1]))
}
