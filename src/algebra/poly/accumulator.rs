//! Fixed-width stand-ins for `Int` in the inner loops of multiplication and division.
//!
//! The arithmetic is unchecked: the caller picks a type after bounding every sum that it will hold.

use num_bigint::{BigInt, Sign};

use crate::algebra::{Int, lehmer};

/// A running sum of products.
pub(super) trait Accumulator: Clone {
    /// What is multiplied.
    type Operand;
    const ZERO: Self;
    /// The greatest length in bits of an operand.
    const OPERAND_BITS: u64;
    /// The greatest length in bits of a sum.
    const SUM_BITS: u64;
    /// The units of work in one product.
    const COST: usize;

    fn operand(value: &Int) -> Self::Operand;
    fn from_int(value: &Int) -> Self;
    fn into_int(self) -> Int;
    fn is_zero(&self) -> bool;
    fn add_product(&mut self, a: &Self::Operand, b: &Self::Operand);

    fn holds(operand_bits: u64, sum_bits: u64) -> bool {
        operand_bits <= Self::OPERAND_BITS && sum_bits <= Self::SUM_BITS
    }

    /// Returns the sum and leaves zero.
    #[inline]
    fn take(&mut self) -> Self {
        std::mem::replace(self, Self::ZERO)
    }
}

impl Accumulator for i128 {
    type Operand = i64;
    const ZERO: Self = 0;
    const OPERAND_BITS: u64 = 63;
    const SUM_BITS: u64 = 127;
    const COST: usize = 1;

    #[inline]
    fn operand(value: &Int) -> i64 {
        value.to_i64().expect("the operands were measured")
    }

    #[inline]
    fn from_int(value: &Int) -> Self {
        value.to_i64().map_or_else(|| Self::try_from(&*value.as_big()).expect("the sums were measured"), Self::from)
    }

    #[inline]
    fn into_int(self) -> Int {
        self.into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        *self == 0
    }

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += Self::from(*a) * Self::from(*b);
    }
}

/// An integer in two's complement, least significant word first.
#[derive(Clone, Copy)]
pub(super) struct Limbs<const N: usize>([u64; N]);

impl<const N: usize> Limbs<N> {
    fn negated(self) -> Self {
        let mut borrow = false;
        Self(self.0.map(|limb| {
            let difference;
            (difference, borrow) = 0u64.borrowing_sub(limb, borrow);
            difference
        }))
    }
}

impl<const N: usize> Accumulator for Limbs<N> {
    type Operand = Self;
    const ZERO: Self = Self([0; N]);
    const OPERAND_BITS: u64 = Self::SUM_BITS;
    const SUM_BITS: u64 = 64 * N as u64 - 1;
    const COST: usize = N * N / 8;

    fn operand(value: &Int) -> Self {
        Self::from_int(value)
    }

    fn from_int(value: &Int) -> Self {
        let mut magnitude = Self::ZERO;
        match value.to_i64() {
            Some(n) => magnitude.0[0] = n.unsigned_abs(),
            None => value.as_big().iter_u64_digits().enumerate().for_each(|(k, limb)| magnitude.0[k] = limb),
        }
        if value.signum() < 0 { magnitude.negated() } else { magnitude }
    }

    fn into_int(self) -> Int {
        let low = self.0[0] as i64;
        if self.0[1..].iter().all(|&limb| limb == (low >> 63) as u64) {
            return low.into();
        }
        let (sign, magnitude) =
            if (self.0[N - 1] as i64) < 0 { (Sign::Minus, self.negated()) } else { (Sign::Plus, self) };
        BigInt::from_biguint(sign, lehmer::from_limbs(&magnitude.0)).into()
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |all, limb| all | limb) == 0
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        for i in 0..N {
            let mut carry = 0;
            for j in 0..N - i {
                (self.0[i + j], carry) = a.0[i].carrying_mul_add(b.0[j], carry, self.0[i + j]);
            }
        }
    }
}

impl Accumulator for Int {
    type Operand = Self;
    const ZERO: Self = Int::ZERO;
    const OPERAND_BITS: u64 = u64::MAX;
    const SUM_BITS: u64 = u64::MAX;
    const COST: usize = 1;

    fn operand(value: &Int) -> Self {
        value.clone()
    }

    fn from_int(value: &Int) -> Self {
        value.clone()
    }

    fn into_int(self) -> Int {
        self
    }

    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}
