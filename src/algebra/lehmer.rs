//! The gcd of natural numbers: binary on words, and Lehmer's method on longer ones (Knuth, TAOCP 4.5.2, algorithm L).

use num_bigint::BigUint;

use crate::limit;

/// The gcd of two words.
#[inline]
pub(super) fn word_gcd(a: u64, b: u64) -> u64 {
    let (mut small, mut large) = (a.min(b), a.max(b));
    if small <= 1 {
        return if small == 0 { large } else { 1 };
    }
    // One division first: the operands often differ greatly in size, or one divides the other.
    large %= small;
    if large == 0 {
        return small;
    }
    let twos = (small | large).trailing_zeros();
    small >>= small.trailing_zeros();
    while large != 0 {
        large >>= large.trailing_zeros();
        (small, large) = (small.min(large), small.abs_diff(large));
    }
    small << twos
}

/// The gcd of two numbers of any length.
pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (mut large, mut small) = (a.max(b).to_u64_digits(), a.min(b).to_u64_digits());
    while small.len() > 1 {
        limit::tick(40 + large.len());
        small.resize(large.len(), 0);
        match cofactors(&large, &small) {
            Some(matrix) => transform(&mut large, &mut small, matrix),
            None => {
                let remainder = from_limbs(&large) % from_limbs(&small);
                large = std::mem::replace(&mut small, remainder.to_u64_digits());
            }
        }
        for limbs in [&mut large, &mut small] {
            while limbs.last() == Some(&0) {
                limbs.pop();
            }
        }
    }
    let Some(&word) = small.first() else { return from_limbs(&large) };
    let remainder = large.iter().rev().fold(0, |high, &limb| (high << 64 | u128::from(limb)) % u128::from(word));
    word_gcd(word, remainder as u64).into()
}

/// The number with these limbs, least significant first.
pub(super) fn from_limbs(limbs: &[u64]) -> BigUint {
    let halves: smallvec::SmallVec<[u32; 16]> =
        limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
    BigUint::from_slice(&halves)
}

/// The product of the Euclidean steps that the leading 62 bits determine, if there is any.
fn cofactors(large: &[u64], small: &[u64]) -> Option<[i64; 4]> {
    let top = large.len() - 1;
    let shift = 66 - large[top].leading_zeros();
    let leading = |limbs: &[u64]| ((u128::from(limbs[top]) << 64 | u128::from(limbs[top - 1])) >> shift) as i64;
    euclid_steps(leading(large), leading(small))
}

/// The same from those bits: `[a, b, c, d]` takes `(x, y)` to `(a·x + b·y, c·x + d·y)`.
pub(crate) fn euclid_steps(mut x: i64, mut y: i64) -> Option<[i64; 4]> {
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

fn transform(large: &mut [u64], small: &mut [u64], matrix: [i64; 4]) {
    let [a, b, c, d] = matrix.map(i128::from);
    let (mut first, mut second) = (0, 0);
    for (x, y) in large.iter_mut().zip(small) {
        first += a * i128::from(*x) + b * i128::from(*y);
        second += c * i128::from(*x) + d * i128::from(*y);
        (*x, *y) = (first as u64, second as u64);
        first >>= 64;
        second >>= 64;
    }
}
