//! The row kernel: adds a multiple of a sparse row to eight dense rows at once.
//!
//! The eight rows are interleaved, so each entry of the sparse row touches one cache line with one vector
//! operation, and no gather is needed. The lanes are eight rows modulo one prime, or one row modulo eight primes.
//! Primes are below 2³¹ and sums stay below 2⁶³; a sum is reduced only when its column is read.

use crate::limit::tick;

pub(in crate::groebner) const LANES: usize = 8;

/// One residue for each lane.
pub(in crate::groebner) type Residues = [u32; LANES];

pub(super) const BUNDLE: usize = 8;

/// One coordinate of several dense vectors.
pub(super) type Bundle = [Residues; BUNDLE];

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
    #[inline(always)]
    fn from(residues: Residues) -> Self {
        let mut sums = Self::default();
        (0..LANES).for_each(|lane| sums.0[lane] = residues[lane].into());
        sums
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

/// Calls one of the inner loops in the module of an instruction set.
macro_rules! dispatch {
    ($instructions:expr, $function:ident $arguments:tt) => {
        match $instructions {
            Instructions::Portable => portable::$function $arguments,
            // SAFETY: `Instructions::available` found AVX2.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { avx2::$function $arguments },
            // SAFETY: `Instructions::available` found AVX-512F.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { avx512::$function $arguments },
        }
    };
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
        dispatch!(self.instructions, add(dense, &factors, &self.wraps, columns, entries));
    }

    /// Minus the products of a sparse row with several dense vectors. Each of the `terms` is an index into `entries`
    /// and one into `vectors`.
    #[inline]
    pub fn negated_products(&self, terms: &[[u32; 2]], entries: &[Residues], vectors: &[Bundle]) -> Bundle {
        tick(BUNDLE * (8 + terms.len()) / 2);
        let sums = dispatch!(self.instructions, dot(&self.wraps, terms, entries, vectors));
        let negate = |lane: usize, residue: u32| if residue == 0 { 0 } else { self.primes[lane] - residue };
        sums.map(|sums| std::array::from_fn(|lane| negate(lane, self.read(&sums, lane))))
    }

    /// Divides a row by its first entry, which is not zero in any lane.
    pub fn make_monic(&self, entries: &mut [Residues]) {
        if let Some(&lead) = entries.first().filter(|&&lead| lead != [1; LANES]) {
            tick(4 * entries.len());
            let inverse: Residues = std::array::from_fn(|lane| self.invert(lane, lead[lane]));
            for entry in entries {
                for lane in 0..LANES {
                    entry[lane] = self.multiply(lane, entry[lane], inverse[lane]);
                }
            }
        }
    }
}

/// The two inner loops, around the `multiply_add` of one instruction set: `sum + factors · entry`, kept below 2⁶³.
macro_rules! loops {
    ($(#[$feature:meta])?) => {
        $(#[$feature])?
        pub fn add<E: Entry>(dense: &mut [Sums], factors: &Sums, wraps: &Sums, columns: &[u32], entries: &[E]) {
            let (factors, wraps) = (*factors, *wraps);
            for (&column, entry) in columns.iter().zip(entries) {
                let sum = &mut dense[column as usize];
                *sum = multiply_add(*sum, factors, entry.spread(), wraps);
            }
        }

        $(#[$feature])?
        pub fn dot(wraps: &Sums, terms: &[[u32; 2]], entries: &[Residues], vectors: &[Bundle]) -> [Sums; BUNDLE] {
            let mut sums = [Sums::default(); BUNDLE];
            for &[entry, column] in terms {
                let (factors, bundle) = (Sums::from(entries[entry as usize]), &vectors[column as usize]);
                for i in 0..BUNDLE {
                    sums[i] = multiply_add(sums[i], factors, bundle[i], *wraps);
                }
            }
            sums
        }
    };
}

mod portable {
    use super::*;

    #[inline(always)]
    fn multiply_add(mut sums: Sums, factors: Sums, entry: Residues, wraps: Sums) -> Sums {
        for (lane, sum) in sums.0.iter_mut().enumerate() {
            *sum += u64::from(factors.0[lane] as u32) * u64::from(entry[lane]);
            *sum -= wraps.0[lane] & (*sum as i64 >> 63) as u64;
        }
        sums
    }

    loops!();
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::*;

    #[inline]
    #[target_feature(enable = "avx2")]
    fn multiply_add(sums: Sums, factors: Sums, entry: Residues, wraps: Sums) -> Sums {
        // SAFETY, for every transmute: both sides are plain integers of the same total size.
        let halves = |sums: Sums| unsafe { transmute::<Sums, [__m256i; 2]>(sums) };
        let (sums, factors, wraps) = (halves(sums), halves(factors), halves(wraps));
        let entry = unsafe { transmute::<Residues, [__m128i; 2]>(entry) };
        let half = |i: usize| {
            let sum = _mm256_add_epi64(sums[i], _mm256_mul_epu32(factors[i], _mm256_cvtepu32_epi64(entry[i])));
            _mm256_sub_epi64(sum, _mm256_and_si256(wraps[i], _mm256_cmpgt_epi64(_mm256_setzero_si256(), sum)))
        };
        unsafe { transmute::<[__m256i; 2], Sums>([half(0), half(1)]) }
    }

    loops!(#[target_feature(enable = "avx2")]);
}

#[cfg(target_arch = "x86_64")]
mod avx512 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::*;

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn multiply_add(sums: Sums, factors: Sums, entry: Residues, wraps: Sums) -> Sums {
        // SAFETY, for every transmute: both sides are plain integers of the same total size.
        let whole = |sums: Sums| unsafe { transmute::<Sums, __m512i>(sums) };
        let entry = _mm512_cvtepu32_epi64(unsafe { transmute::<Residues, __m256i>(entry) });
        let sum = _mm512_add_epi64(whole(sums), _mm512_mul_epu32(whole(factors), entry));
        unsafe { transmute::<__m512i, Sums>(_mm512_min_epu64(sum, _mm512_sub_epi64(sum, whole(wraps)))) }
    }

    loops!(#[target_feature(enable = "avx512f")]);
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
            let (mut entries, mut vectors) = (Vec::new(), Vec::new());
            for _ in 0..500 {
                let [factors, entry] = [(); 2].map(|()| primes.map(|prime| random.u32(..prime)));
                kernel.subtract(&mut dense, factors, &[1], &[entry]);
                entries.push(entry);
                vectors.push([factors; BUNDLE]);
                for lane in 0..LANES {
                    let next = i64::from(expected[lane]) - i64::from(factors[lane]) * i64::from(entry[lane]);
                    expected[lane] = next.rem_euclid(primes[lane].into()) as u32;
                }
            }
            assert_eq!(dense.map(|mut sums| kernel.take(&mut sums)), [None, Some(expected), None], "{instructions:?}");
            let terms: Vec<[u32; 2]> = (0..500).map(|i| [i, i]).collect();
            assert_eq!(kernel.negated_products(&terms, &entries, &vectors), [expected; BUNDLE], "{instructions:?}");
        }
    }
}
