//! Seeded property tests, and the random inputs that they share.

mod divisors;
mod factors;
mod numbers;
mod ring;
mod roots;

use fastrand::Rng;

use super::{Factored, Int, Poly};

impl Factored {
    fn expand(&self) -> Poly {
        self.factors.iter().map(|(factor, power)| factor.pow(*power)).product::<Poly>().scale(&self.unit)
    }
}

/// An integer of up to `bits` bits, often with long runs of equal bits, where carries go wrong.
fn random_int(rng: &mut Rng, bits: u64) -> Int {
    let words = bits.div_ceil(64);
    let word = |rng: &mut Rng| if bits > 32 && rng.u8(..4) == 0 { [0, u64::MAX][rng.usize(..2)] } else { rng.u64(..) };
    let full = (0..words).fold(Int::ZERO, |high, _| (&high << 64) + Int::from_word(word(rng)));
    let magnitude = &full >> (64 * words - bits);
    if rng.bool() { -magnitude } else { magnitude }
}

/// The kind of polynomial to draw.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub vars: usize,
    pub degree: u32,
    pub terms: usize,
    pub bits: u64,
}

impl Shape {
    /// A non-zero polynomial of up to this many terms, each in at most five variables.
    pub fn draw(self, rng: &mut Rng) -> Poly {
        let term = |_| {
            let mut exponents = vec![0; self.vars];
            (0..self.vars.min(5)).for_each(|_| exponents[rng.usize(..self.vars)] = rng.u32(..=self.degree));
            (exponents, random_int(rng, self.bits))
        };
        let poly = Poly::from_terms((0..self.terms).map(term));
        if poly.is_zero() { Poly::one() } else { poly }
    }

    /// A shape from a range that covers every packing and every accumulator.
    fn any(rng: &mut Rng) -> Self {
        Self {
            vars: [1, 2, 3, 5, 10, 11, 16, 25, 200][rng.usize(..9)],
            degree: [1, 2, 3, 7, 15, 40, 300][rng.usize(..7)],
            terms: [1, 2, 3, 6, 20, 60][rng.usize(..6)],
            bits: [1, 4, 31, 61, 63, 64, 125, 250, 300][rng.usize(..9)],
        }
    }
}
