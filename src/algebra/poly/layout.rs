//! How exponents are packed into words (Monagan and Pearce, "Polynomial division using dynamic arrays, heaps, and
//! packed exponent vectors").
//!
//! Variable 0 takes the highest field of the first word, so comparing words is the lexicographic order and adding
//! them multiplies monomials. There are no guard bits: a product picks a layout that holds its degrees beforehand.

use crate::limit::{self, Stop};

/// Dense methods allocate in proportion to a degree, so degrees stay below 2²⁰.
const MAX_DEGREE_BITS: u32 = 20;

/// The shape of a packed monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Layout {
    bits: u8,
    per_word: u8,
    words: u32,
}

/// The place of one variable's exponent.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub word: usize,
    pub shift: u32,
    pub mask: u64,
}

impl Place {
    #[inline]
    pub fn read(self, monomial: &[u64]) -> u32 {
        (monomial[self.word] >> self.shift & self.mask) as u32
    }
}

impl Layout {
    /// Ten variables of degree up to 63 in one word. Nearly all polynomials share it, and so are never repacked.
    pub const STANDARD: Self = Self { bits: 6, per_word: 10, words: 1 };

    /// A layout with the fewest words for `vars` variables of degree up to `degree`.
    pub fn fitting(vars: usize, degree: u64) -> Self {
        if Self::STANDARD.holds(vars, degree) {
            return Self::STANDARD;
        }
        // Fields of at least four bits save repacking at each of the first few products.
        let needed = (64 - degree.leading_zeros()).max(4);
        if needed > MAX_DEGREE_BITS {
            limit::stop(Stop::Size("the degree of a polynomial"));
        }
        let words = vars.max(1).div_ceil(64 / needed as usize);
        let bits = (64 / vars.max(1).div_ceil(words)).min(MAX_DEGREE_BITS as usize);
        Self { bits: bits as u8, per_word: (64 / bits) as u8, words: words as u32 }
    }

    #[inline]
    pub fn holds(self, vars: usize, degree: u64) -> bool {
        vars <= self.capacity() && degree >> self.bits == 0
    }

    #[inline]
    pub fn words(self) -> usize {
        self.words as usize
    }

    /// How many variables there is room for.
    #[inline]
    pub fn capacity(self) -> usize {
        self.words() * usize::from(self.per_word)
    }

    /// A variable beyond the capacity gets an empty place, which reads as 0.
    #[inline]
    pub fn place(self, var: usize) -> Place {
        if var >= self.capacity() {
            return Place { word: 0, shift: 0, mask: 0 };
        }
        let per_word = usize::from(self.per_word);
        let (word, field) = if var < per_word { (0, var) } else { (var / per_word, var % per_word) };
        Place { word, shift: (per_word - 1 - field) as u32 * u32::from(self.bits), mask: (1 << self.bits) - 1 }
    }

    /// Whether the exponents of two words add without overflowing their fields.
    #[inline]
    pub fn adds(self, a: u64, b: u64) -> bool {
        let (sum, carry) = a.overflowing_add(b);
        !carry && (a ^ b ^ sum) & self.boundaries() == 0
    }

    /// The bit just above each field, where a carry or a borrow shows.
    #[inline]
    pub fn boundaries(self) -> u64 {
        const BY_WIDTH: [u64; MAX_DEGREE_BITS as usize + 1] = {
            let mut table = [0; MAX_DEGREE_BITS as usize + 1];
            let mut width = 1;
            while width < table.len() {
                let mut bit = width;
                while bit < 64 {
                    table[width] |= 1 << bit;
                    bit += width;
                }
                width += 1;
            }
            table
        };
        BY_WIDTH[usize::from(self.bits)]
    }

    /// Appends the packed form of exponents that this layout holds.
    #[inline]
    pub fn pack(self, exponents: &[u32], out: &mut Vec<u64>) {
        let mut exponents = exponents.iter();
        for _ in 0..self.words {
            let field = |word: u64, _| word << self.bits | u64::from(exponents.next().copied().unwrap_or(0));
            out.push((0..self.per_word).fold(0, field));
        }
    }

    /// Writes the exponents of the first variables, as many as `out` and the layout have room for.
    #[inline]
    pub fn unpack(self, monomial: &[u64], out: &mut [u32]) {
        let (bits, mask) = (u32::from(self.bits), (1 << self.bits) - 1);
        let mut out = out.iter_mut();
        for word in monomial {
            for (field, exponent) in (0..u32::from(self.per_word)).rev().zip(&mut out) {
                *exponent = (word >> (field * bits) & mask) as u32;
            }
        }
    }

    /// The highest variable of a monomial, plus one.
    pub fn var_count(self, monomial: &[u64]) -> usize {
        monomial.iter().rposition(|&word| word != 0).map_or(0, |last| {
            (last + 1) * usize::from(self.per_word) - (monomial[last].trailing_zeros() / u32::from(self.bits)) as usize
        })
    }
}
