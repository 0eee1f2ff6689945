//! The row kernel: adds a multiple of a sparse row to eight dense rows at once.
//!
//! The eight rows are interleaved, so each entry of the sparse row touches one cache line with one vector
//! operation, and no gather is needed. The lanes are eight rows modulo one prime, or one row modulo eight primes.
//! Primes are below 2³¹ and sums stay below 2⁶³; a sum is reduced only when its column is read.

use crate::limit::tick;

pub(in crate::groebner) const LANES: usize = 8;

/// One residue for each lane.
pub(in crate::groebner) type Residues = [u32; LANES];

/// One column of the dense rows, not yet reduced.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(align(64))]
pub(super) struct Sums([u64; LANES]);

impl Sums {
    pub fn set(&mut self, lane: usize, residue: u32) {
        self.0[lane] = residue.into();
    }
}

impl From<Residues> for Sums {
    fn from(residues: Residues) -> Self {
        Self(residues.map(u64::from))
    }
}

/// An entry of a sparse row: the same in all lanes, or one for each.
pub(super) trait Entry: Copy {
    fn spread(self) -> Residues;
}

impl Entry for u32 {
    #[inline(always)]
    fn spread(self) -> Residues {
        [self; LANES]
    }
}

impl Entry for Residues {
    #[inline(always)]
    fn spread(self) -> Residues {
        self
    }
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// The sets that can run here, slowest first.
    fn available() -> impl Iterator<Item = Self> {
        let sets = [
            (Self::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Self::Avx512, is_x86_feature_detected!("avx512f")),
        ];
        sets.into_iter().filter_map(|(set, present)| present.then_some(set))
    }
}

/// Arithmetic modulo one prime for each lane.
#[derive(Clone, Copy)]
pub(super) struct Kernel {
    primes: Residues,
    /// ⌊(2⁶⁴ − 1) / p⌋, for Barrett's reduction.
    reciprocals: [u64; LANES],
    /// The greatest multiple of p up to 2⁶³.
    wraps: Sums,
    instructions: Instructions,
}

impl Kernel {
    pub fn new(primes: Residues) -> Self {
        debug_assert!(primes.iter().all(|&prime| prime < 1 << 31));
        Self {
            primes,
            reciprocals: primes.map(|prime| u64::MAX / u64::from(prime)),
            wraps: Sums(primes.map(|prime| (1 << 63) - (1 << 63) % u64::from(prime))),
            instructions: Instructions::available().last().unwrap_or(Instructions::Portable),
        }
    }

    #[inline]
    fn reduce(&self, lane: usize, sum: u64) -> u32 {
        let prime = u64::from(self.primes[lane]);
        let quotient = (u128::from(sum) * u128::from(self.reciprocals[lane])) >> 64;
        let rest = sum - quotient as u64 * prime;
        rest.min(rest.wrapping_sub(prime)) as u32
    }

    #[inline]
    pub fn read(&self, sums: &Sums, lane: usize) -> u32 {
        self.reduce(lane, sums.0[lane])
    }

    /// Clears a column and returns its residues, unless all are zero.
    #[inline]
    pub fn take(&self, sums: &mut Sums) -> Option<Residues> {
        if sums.0.iter().fold(0, |any, sum| any | sum) == 0 {
            return None;
        }
        let residues = std::array::from_fn(|lane| self.read(sums, lane));
        *sums = Sums::default();
        (residues != [0; LANES]).then_some(residues)
    }

    #[inline]
    pub fn multiply(&self, lane: usize, a: u32, b: u32) -> u32 {
        self.reduce(lane, u64::from(a) * u64::from(b))
    }

    /// The inverse by Fermat's theorem, or anything for zero.
    pub fn invert(&self, lane: usize, a: u32) -> u32 {
        let exponent = self.primes[lane] - 2;
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.multiply(lane, power, power);
            if exponent >> bit & 1 == 1 { self.multiply(lane, square, a) } else { square }
        })
    }

    /// Subtracts `factors` times the sparse row from the dense rows.
    #[inline]
    pub fn subtract<E: Entry>(&self, dense: &mut [Sums], factors: Residues, columns: &[u32], entries: &[E]) {
        tick(1 + columns.len() / 2);
        let factors = Sums(std::array::from_fn(|lane| u64::from(self.primes[lane] - factors[lane])));
        match self.instructions {
            Instructions::Portable => add_portable(dense, &factors, &self.wraps, columns, entries),
            // SAFETY: `Instructions::available` found AVX2.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::add_avx2(dense, &factors, &self.wraps, columns, entries) },
            // SAFETY: `Instructions::available` found AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::add_avx512(dense, &factors, &self.wraps, columns, entries) },
        }
    }
}

fn add_portable<E: Entry>(dense: &mut [Sums], factors: &Sums, wraps: &Sums, columns: &[u32], entries: &[E]) {
    for (&column, entry) in columns.iter().zip(entries) {
        let (sums, entry) = (&mut dense[column as usize].0, entry.spread());
        for lane in 0..LANES {
            let sum = sums[lane] + u64::from(factors.0[lane] as u32) * u64::from(entry[lane]);
            sums[lane] = sum - (wraps.0[lane] & (sum as i64 >> 63) as u64);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Entry, Residues, Sums};

    #[target_feature(enable = "avx2")]
    pub fn add_avx2<E: Entry>(dense: &mut [Sums], factors: &Sums, wraps: &Sums, columns: &[u32], entries: &[E]) {
        // SAFETY, for every transmute: both sides are plain integers of the same total size.
        let halves = |sums: &Sums| unsafe { transmute::<Sums, [__m256i; 2]>(*sums) };
        let (factors, wraps) = (halves(factors), halves(wraps));
        for (&column, entry) in columns.iter().zip(entries) {
            let entry = unsafe { transmute::<Residues, [__m128i; 2]>(entry.spread()) };
            let target = &mut dense[column as usize];
            let old = halves(target);
            let half = |i: usize| {
                let sum = _mm256_add_epi64(old[i], _mm256_mul_epu32(factors[i], _mm256_cvtepu32_epi64(entry[i])));
                _mm256_sub_epi64(sum, _mm256_and_si256(wraps[i], _mm256_cmpgt_epi64(_mm256_setzero_si256(), sum)))
            };
            *target = unsafe { transmute::<[__m256i; 2], Sums>([half(0), half(1)]) };
        }
    }

    #[target_feature(enable = "avx512f")]
    pub fn add_avx512<E: Entry>(dense: &mut [Sums], factors: &Sums, wraps: &Sums, columns: &[u32], entries: &[E]) {
        // SAFETY, for every transmute: both sides are plain integers of the same total size.
        let whole = |sums: &Sums| unsafe { transmute::<Sums, __m512i>(*sums) };
        let (factors, wraps) = (whole(factors), whole(wraps));
        for (&column, entry) in columns.iter().zip(entries) {
            let entry = _mm512_cvtepu32_epi64(unsafe { transmute::<Residues, __m256i>(entry.spread()) });
            let target = &mut dense[column as usize];
            let sum = _mm512_add_epi64(whole(target), _mm512_mul_epu32(factors, entry));
            *target = unsafe { transmute::<__m512i, Sums>(_mm512_min_epu64(sum, _mm512_sub_epi64(sum, wraps))) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_instruction_set_agrees_with_plain_arithmetic() {
        let primes = [2, 3, 251, 65521, 1_073_741_827, 2_147_483_587, 2_147_483_629, 2_147_483_647];
        for instructions in Instructions::available() {
            let kernel = Kernel { instructions, ..Kernel::new(primes) };
            let mut random = fastrand::Rng::with_seed(7);
            let mut dense = [Sums::default(); 3];
            let mut expected = [0; LANES];
            for _ in 0..500 {
                let [factors, entry] = [(); 2].map(|()| primes.map(|prime| random.u32(..prime)));
                kernel.subtract(&mut dense, factors, &[1], &[entry]);
                for lane in 0..LANES {
                    let next = i64::from(expected[lane]) - i64::from(factors[lane]) * i64::from(entry[lane]);
                    expected[lane] = next.rem_euclid(primes[lane].into()) as u32;
                }
            }
            assert_eq!(dense.map(|mut sums| kernel.take(&mut sums)), [None, Some(expected), None], "{instructions:?}");
        }
    }
}
