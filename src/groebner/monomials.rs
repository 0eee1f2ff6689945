//! Interned monomials, and polynomials over them.
//!
//! A monomial is a record of words that are all linear in its exponents: a hash, the degree, the exponents packed
//! four to a word, and a sort key that packs the order's weight rows. So a product is a sum of records, and a
//! comparison is one of keys (Monagan and Pearce, "A compact parallel implementation of F4"). The top bit of every
//! packed exponent is clear; it catches overflow and lets one subtraction test four divisibilities.

use std::cmp::Ordering;

use super::order::Order;
use crate::limit::{Stop, stop, tick};

/// The greatest exponent of a variable.
const MAX_EXPONENT: u32 = 0x7fff;
const GUARDS: u64 = 0x8000_8000_8000_8000;
const EMPTY: u32 = u32::MAX;
/// Where the exponents start in a record, after the hash and the degree.
const PACKED: usize = 2;

/// The index of a monomial in its [`Monomials`].
pub(super) type Mono = u32;

/// The monomial 1, in every table.
pub(super) const ONE: Mono = 0;

/// A polynomial: monomials in decreasing order, and their non-zero coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Sparse<C> {
    pub monomials: Vec<Mono>,
    pub coefficients: Vec<C>,
}

impl<C> Default for Sparse<C> {
    fn default() -> Self {
        Self { monomials: Vec::new(), coefficients: Vec::new() }
    }
}

impl<C> FromIterator<(Mono, C)> for Sparse<C> {
    fn from_iter<I: IntoIterator<Item = (Mono, C)>>(terms: I) -> Self {
        let (monomials, coefficients) = terms.into_iter().unzip();
        Self { monomials, coefficients }
    }
}

impl<C> Sparse<C> {
    pub fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    /// The leading monomial of a non-zero polynomial.
    pub fn lead(&self) -> Mono {
        self.monomials[0]
    }

    pub fn terms(&self) -> impl Iterator<Item = (Mono, &C)> {
        self.monomials.iter().copied().zip(&self.coefficients)
    }

    /// Maps the coefficients, dropping the terms that map to `None`.
    pub fn filter_map<D>(&self, mut image: impl FnMut(&C) -> Option<D>) -> Sparse<D> {
        self.terms().filter_map(|(monomial, c)| Some((monomial, image(c)?))).collect()
    }
}

/// The monomials met so far in one ring, under one order.
#[derive(Clone, Debug)]
pub(super) struct Monomials {
    variables: usize,
    order: Order,
    graded: bool,
    /// Where the sort key starts in a record.
    key: usize,
    stride: usize,
    /// The record of each variable.
    units: Vec<u64>,
    records: Vec<u64>,
    /// If one monomial divides another, its mask is a subset of the other's.
    masks: Vec<u64>,
    /// Open addressing on the top bits of the hash.
    slots: Vec<u32>,
    shift: u32,
}

impl Monomials {
    pub fn new(variables: usize, order: &Order) -> Self {
        let key = PACKED + variables.div_ceil(4);
        // A key word is a signed sum of fields, each wider than the spread of its row, so words compare as rows do.
        let mut fields = Vec::new();
        let (mut stride, mut room) = (key, 0);
        for row in order.rows(variables) {
            let spread = row.iter().map(|entry| entry.1.unsigned_abs()).fold(0, u64::saturating_add);
            let bits = u64::BITS - spread.saturating_mul(MAX_EXPONENT.into()).leading_zeros();
            if bits > 63 {
                stop(Stop::Size("the weights of a monomial order"));
            } else if bits > room {
                (stride, room) = (stride + 1, 63);
            }
            room -= bits;
            fields.extend(row.into_iter().map(|(variable, weight)| (variable, stride - 1, (weight << room) as u64)));
        }
        let mut units = vec![0; variables * stride];
        let mut random = fastrand::Rng::with_seed(1);
        for (variable, unit) in units.chunks_exact_mut(stride).enumerate() {
            (unit[0], unit[1]) = (random.u64(..), 1);
            unit[PACKED + variable / 4] = 1 << (variable % 4 * 16);
        }
        for (variable, word, field) in fields {
            units[variable * stride + word] = field.wrapping_add(units[variable * stride + word]);
        }
        let (order, graded, slots) = (order.clone(), order.is_graded(variables), vec![EMPTY; 256]);
        let mut table =
            Self { variables, order, graded, key, stride, units, records: vec![], masks: vec![], slots, shift: 56 };
        table.intern([]);
        table
    }

    /// A copy with the same indices and at least so many variables.
    pub fn widened(&self, variables: usize) -> Self {
        if variables <= self.variables {
            return self.clone();
        }
        let mut wider = Self::new(variables, &self.order);
        for monomial in 0..self.len() as Mono {
            wider.intern(self.powers(monomial));
        }
        wider
    }

    /// An empty table for the same ring.
    pub fn fresh(&self) -> Self {
        Self::new(self.variables, &self.order)
    }

    /// An empty table with one more variable, its last, which homogenizes.
    pub fn homogenized(&self) -> Self {
        Self::new(self.variables + 1, &self.order.homogenized(self.variables))
    }

    /// The monomials of a polynomial of the table `source`, in the same places. If this table has one variable more,
    /// that makes the polynomial homogeneous; if it has one less, the last is set to 1.
    pub fn adopt<C>(&mut self, source: &Self, polynomial: &Sparse<C>) -> Vec<Mono> {
        tick(8 * polynomial.monomials.len());
        let (variables, degree) = (self.variables, source.total_degree(polynomial));
        let powers = |m: Mono| source.powers(m).chain([(source.variables, degree - source.degree(m))]);
        polynomial.monomials.iter().map(|&m| self.intern(powers(m).filter(|power| power.0 < variables))).collect()
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// Whether the order compares total degrees first.
    pub fn is_graded(&self) -> bool {
        self.graded
    }

    pub fn len(&self) -> usize {
        self.masks.len()
    }

    #[inline]
    fn record(&self, monomial: Mono) -> &[u64] {
        &self.records[monomial as usize * self.stride..][..self.stride]
    }

    #[inline]
    fn packed(&self, monomial: Mono) -> &[u64] {
        &self.record(monomial)[PACKED..self.key]
    }

    #[inline]
    pub fn degree(&self, monomial: Mono) -> u32 {
        self.record(monomial)[1] as u32
    }

    #[inline]
    pub fn mask(&self, monomial: Mono) -> u64 {
        self.masks[monomial as usize]
    }

    pub fn exponent(&self, monomial: Mono, variable: usize) -> u32 {
        u32::from((self.packed(monomial)[variable / 4] >> (variable % 4 * 16)) as u16)
    }

    /// The variables that occur, in increasing order, with their exponents.
    pub fn powers(&self, monomial: Mono) -> impl Iterator<Item = (usize, u32)> {
        (0..self.variables).map(move |v| (v, self.exponent(monomial, v))).filter(|power| power.1 > 0)
    }

    #[inline]
    pub fn compare(&self, a: Mono, b: Mono) -> Ordering {
        let words = self.record(a)[self.key..].iter().zip(&self.record(b)[self.key..]);
        words.into_iter().find(|(x, y)| x != y).map_or(Ordering::Equal, |(&x, &y)| (x as i64).cmp(&(y as i64)))
    }

    #[inline]
    pub fn divides(&self, a: Mono, b: Mono) -> bool {
        self.mask(a) & !self.mask(b) == 0
            && self.packed(a).iter().zip(self.packed(b)).all(|(x, y)| ((y | GUARDS) - x) & GUARDS == GUARDS)
    }

    /// Whether `a` divides the least common multiple of `b` and `c`.
    #[inline]
    pub fn divides_lcm(&self, a: Mono, b: Mono, c: Mono) -> bool {
        let covered = |((x, y), z): ((&u64, &u64), &u64)| (((y | GUARDS) - x) | ((z | GUARDS) - x)) & GUARDS == GUARDS;
        self.mask(a) & !(self.mask(b) | self.mask(c)) == 0
            && self.packed(a).iter().zip(self.packed(b)).zip(self.packed(c)).all(covered)
    }

    /// The total degree of the least common multiple.
    pub fn lcm_degree(&self, a: Mono, b: Mono) -> u32 {
        let larger = |x: u64, y: u64, shift: u32| u32::from(((x >> shift) as u16).max((y >> shift) as u16));
        let words = self.packed(a).iter().zip(self.packed(b));
        words.map(|(&x, &y)| larger(x, y, 0) + larger(x, y, 16) + larger(x, y, 32) + larger(x, y, 48)).sum()
    }

    pub fn lcm(&mut self, a: Mono, b: Mono) -> Mono {
        let larger = |variable| (variable, self.exponent(a, variable).max(self.exponent(b, variable)));
        self.intern((0..self.variables).map(larger).collect::<Vec<_>>())
    }

    /// The product of powers of distinct variables.
    pub fn intern(&mut self, powers: impl IntoIterator<Item = (usize, u32)>) -> Mono {
        let start = self.records.len();
        self.records.resize(start + self.stride, 0);
        for (variable, exponent) in powers.into_iter().filter(|power| power.1 > 0) {
            if exponent > MAX_EXPONENT {
                overflow();
            }
            let unit = &self.units[variable * self.stride..][..self.stride];
            for (word, step) in self.records[start..].iter_mut().zip(unit) {
                *word = word.wrapping_add(step.wrapping_mul(exponent.into()));
            }
        }
        self.settle()
    }

    #[inline]
    pub fn product(&mut self, a: Mono, b: Mono) -> Mono {
        let (x, y) = (&self.record(a)[..self.key], &self.record(b)[..self.key]);
        let hash = x[0].wrapping_add(y[0]);
        let is_sum = |z: &[u64]| z[0] == hash && (PACKED..x.len()).all(|i| z[i] == x[i] + y[i]);
        match self.probe(hash, is_sum) {
            Ok(found) => found,
            Err(_) => self.combine(a, b, u64::wrapping_add),
        }
    }

    /// The quotient `a / b`, where `b` divides `a`.
    pub fn quotient(&mut self, a: Mono, b: Mono) -> Mono {
        debug_assert!(self.divides(b, a));
        self.combine(a, b, u64::wrapping_sub)
    }

    /// Sorts terms with distinct monomials into a polynomial.
    pub fn sorted<C>(&self, mut terms: Vec<(Mono, C)>) -> Sparse<C> {
        terms.sort_by(|a, b| self.compare(b.0, a.0));
        terms.into_iter().collect()
    }

    /// The greatest total degree of a term.
    pub fn total_degree<C>(&self, polynomial: &Sparse<C>) -> u32 {
        polynomial.monomials.iter().map(|&monomial| self.degree(monomial)).max().unwrap_or(0)
    }

    #[inline(never)]
    fn combine(&mut self, a: Mono, b: Mono, operation: impl Fn(u64, u64) -> u64) -> Mono {
        for i in 0..self.stride {
            self.records.push(operation(self.record(a)[i], self.record(b)[i]));
        }
        self.settle()
    }

    /// The monomial whose record matches, or else the free slot where it belongs.
    #[inline]
    fn probe(&self, hash: u64, matches: impl Fn(&[u64]) -> bool) -> Result<Mono, usize> {
        let mut slot = (hash >> self.shift) as usize;
        loop {
            match self.slots[slot] {
                EMPTY => return Err(slot),
                found if matches(&self.record(found)[..self.key]) => return Ok(found),
                _ => slot = (slot + 1) & (self.slots.len() - 1),
            }
        }
    }

    /// Interns the record that was just appended, taking it off again if it is known.
    fn settle(&mut self) -> Mono {
        let new = self.len() as Mono;
        let record = &self.record(new)[..self.key];
        match self.probe(record[0], |other| other == record) {
            Ok(found) => {
                self.records.truncate(self.len() * self.stride);
                found
            }
            Err(slot) => {
                if self.packed(new).iter().any(|word| word & GUARDS != 0) {
                    overflow();
                } else if new == EMPTY >> 1 {
                    stop(Stop::Size("the number of monomials"));
                }
                let width = (64 / self.variables.max(1)).clamp(1, 16);
                let bits = |(v, exponent): (usize, u32)| ((1u64 << exponent.min(width as u32)) - 1) << (v * width % 64);
                self.masks.push(self.powers(new).map(bits).fold(0, |mask, bits| mask | bits));
                self.slots[slot] = new;
                if self.len() * 4 > self.slots.len() {
                    self.grow();
                }
                new
            }
        }
    }

    fn grow(&mut self) {
        self.slots = vec![EMPTY; self.slots.len() * 2];
        self.shift -= 1;
        for monomial in 0..self.len() as Mono {
            if let Err(slot) = self.probe(self.record(monomial)[0], |_| false) {
                self.slots[slot] = monomial;
            }
        }
    }
}

fn overflow() -> ! {
    stop(Stop::Size("exponents in a Gröbner basis (32767)"))
}
