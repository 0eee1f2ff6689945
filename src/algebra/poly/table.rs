//! Packed monomials as values, and the hash table that sums coefficients by monomial.

use super::accumulator::Accumulator;
use super::{Poly, Words};
use crate::algebra::Int;

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// A packed monomial of one, two or any number of words. Its order is the monomial order.
pub(super) trait Key: Clone + Ord {
    fn load(words: &[u64]) -> Self;
    fn words(&self) -> Words;
    /// The product, which the layout is known to hold.
    fn times(&self, other: &Self) -> Self;
    /// A hash whose high bits are the best.
    fn scatter(&self) -> u64;

    #[inline]
    fn push_to(&self, poly: &mut Poly, coefficient: Int) {
        poly.push(&self.words(), coefficient);
    }
}

impl Key for u64 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        words[0]
    }

    #[inline]
    fn words(&self) -> Words {
        Words::from_buf_and_len([*self, 0, 0, 0], 1)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn scatter(&self) -> u64 {
        // Exponents crowd the high bits, which a product alone would hardly mix.
        (self ^ self >> 29).wrapping_mul(GOLDEN)
    }

    #[inline]
    fn push_to(&self, poly: &mut Poly, coefficient: Int) {
        poly.push(&[*self], coefficient);
    }
}

impl Key for u128 {
    #[inline]
    fn load(words: &[u64]) -> Self {
        Self::from(words[0]) << 64 | Self::from(words[1])
    }

    #[inline]
    fn words(&self) -> Words {
        Words::from_buf_and_len([(self >> 64) as u64, *self as u64, 0, 0], 2)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn scatter(&self) -> u64 {
        (((self >> 64) as u64).scatter() ^ *self as u64).scatter()
    }
}

impl Key for Words {
    fn load(words: &[u64]) -> Self {
        Self::from_slice(words)
    }

    fn words(&self) -> Words {
        self.clone()
    }

    fn times(&self, other: &Self) -> Self {
        self.iter().zip(other).map(|(a, b)| a + b).collect()
    }

    fn scatter(&self) -> u64 {
        self.iter().fold(0, |hash, word| (hash ^ word).scatter())
    }
}

/// Sums by monomial, kept in the order of their first appearance.
pub(super) struct Table<K, A> {
    /// Open addressing, at most a quarter full: an index into `entries` plus one, or 0.
    slots: Vec<u32>,
    shift: u32,
    pub entries: Vec<(K, A)>,
}

impl<K: Key, A: Accumulator> Table<K, A> {
    pub fn with_capacity(entries: usize) -> Self {
        let slots = (4 * entries + 4).next_power_of_two();
        Self { slots: vec![0; slots], shift: 64 - slots.trailing_zeros(), entries: Vec::with_capacity(entries) }
    }

    /// The sum for a monomial, which starts at zero.
    #[inline]
    pub fn sum(&mut self, key: K) -> &mut A {
        let mut slot = (key.scatter() >> self.shift) as usize;
        let index = loop {
            match self.slots[slot] as usize {
                0 => break self.insert(slot, key),
                used if self.entries[used - 1].0 == key => break used - 1,
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        };
        &mut self.entries[index].1
    }

    #[inline]
    fn insert(&mut self, slot: usize, key: K) -> usize {
        self.entries.push((key, A::ZERO));
        self.slots[slot] = self.entries.len() as u32;
        if 4 * self.entries.len() > self.slots.len() {
            self.grow();
        }
        self.entries.len() - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![0; 2 * self.slots.len()];
        self.shift -= 1;
        for (index, (key, _)) in self.entries.iter().enumerate() {
            let mut slot = (key.scatter() >> self.shift) as usize;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & (self.slots.len() - 1);
            }
            self.slots[slot] = index as u32 + 1;
        }
    }

    /// Moves the sums, in descending order, to the end of `poly`.
    pub fn drain_into(&mut self, poly: &mut Poly) {
        // Bare keys sort much faster than entries.
        let mut keys = Vec::with_capacity(self.entries.len());
        keys.extend(self.entries.iter().filter(|(_, sum)| !sum.is_zero()).map(|(key, _)| key.clone()));
        crate::limit::tick(3 * keys.len());
        keys.sort_unstable();
        poly.monomials.reserve(keys.len() * poly.layout.words());
        poly.coefficients.reserve(keys.len());
        for key in keys.into_iter().rev() {
            key.push_to(poly, self.sum(key.clone()).take().into_int());
        }
        if self.slots.len() <= 64 * self.entries.len() {
            self.slots.fill(0);
        } else {
            for (key, _) in &self.entries {
                let mut slot = (key.scatter() >> self.shift) as usize;
                while std::mem::take(&mut self.slots[slot]) != 0 {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
            }
        }
        self.entries.clear();
    }
}
