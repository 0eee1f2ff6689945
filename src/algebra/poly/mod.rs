//! Sparse polynomials over Z in any number of variables: the type, its construction and what can be read off it.
//!
//! Invariant: monomials strictly descend in the lexicographic order with variable 0 greatest, and no coefficient is
//! zero. Each polynomial carries its own packing, which no result depends on.

mod accumulator;
mod add;
mod divide;
mod evaluate;
mod layout;
mod multiply;
mod reshape;
mod table;
mod text;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use smallvec::{SmallVec, smallvec};

use super::Int;
use crate::limit;
use layout::Layout;

/// The exponents of a monomial, by variable.
pub type Exponents = SmallVec<[u32; 12]>;

/// The words of one packed monomial.
type Words = SmallVec<[u64; 4]>;

/// A polynomial with integer coefficients in variables numbered from 0.
#[derive(Clone)]
pub struct Poly {
    layout: Layout,
    monomials: Vec<u64>,
    coefficients: Vec<Int>,
}

impl Poly {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { layout: Layout::STANDARD, monomials: Vec::new(), coefficients: Vec::new() }
    }

    /// The polynomial 1.
    pub fn one() -> Self {
        Self::constant(Int::ONE)
    }

    /// A constant polynomial.
    pub fn constant(value: Int) -> Self {
        if value.is_zero() {
            return Self::zero();
        }
        Self { layout: Layout::STANDARD, monomials: vec![0], coefficients: vec![value] }
    }

    /// The variable with this number.
    pub fn var(var: usize) -> Self {
        Self::var_power(var, 1)
    }

    /// A power of one variable.
    pub fn var_power(var: usize, exponent: u32) -> Self {
        let layout = Layout::fitting(var + 1, exponent.into());
        let (place, mut monomials) = (layout.place(var), vec![0; layout.words()]);
        monomials[place.word] = u64::from(exponent) << place.shift;
        Self { layout, monomials, coefficients: vec![Int::ONE] }
    }

    /// The sum of terms given in any order. Missing exponents are 0.
    pub fn from_terms<E: AsRef<[u32]>>(terms: impl IntoIterator<Item = (E, Int)>) -> Self {
        let mut poly = Self::zero();
        let (mut vars, mut degree) = (0, 0);
        for (exponents, coefficient) in terms {
            let exponents = exponents.as_ref();
            limit::tick(2 + exponents.len() / 4);
            if coefficient.is_zero() {
                continue;
            }
            vars = vars.max(exponents.iter().rposition(|&e| e != 0).map_or(0, |var| var + 1));
            degree = exponents.iter().fold(degree, |degree, &e| degree | u64::from(e));
            if !poly.layout.holds(vars, degree) {
                let layout = Layout::fitting(vars, degree);
                (poly.monomials, poly.layout) = (poly.packed(layout).into_owned(), layout);
            }
            poly.layout.pack(exponents, &mut poly.monomials);
            poly.coefficients.push(coefficient);
        }
        poly.sorted()
    }

    /// Restores the invariant of terms that are in any order, none of them zero.
    fn sorted(mut self) -> Self {
        if self.packed_monomials().is_sorted_by(|a, b| a > b) {
            return self;
        }
        limit::tick(8 * self.len());
        let mut order: Vec<(u64, usize)> = self.packed_monomials().map(|words| words[0]).zip(0..).collect();
        order.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| self.monomial(b.1).cmp(self.monomial(a.1))));
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut result = Self::with_capacity(self.layout, order.len());
        for run in order.chunk_by(|a, b| self.monomial(a.1) == self.monomial(b.1)) {
            let first = std::mem::take(&mut coefficients[run[0].1]);
            result.push(self.monomial(run[0].1), run[1..].iter().fold(first, |sum, term| sum + &coefficients[term.1]));
        }
        result
    }

    fn with_capacity(layout: Layout, terms: usize) -> Self {
        Self { layout, monomials: Vec::with_capacity(terms * layout.words()), coefficients: Vec::with_capacity(terms) }
    }

    /// Appends a term below all others, unless it is zero.
    #[inline]
    fn push(&mut self, monomial: &[u64], coefficient: Int) {
        if !coefficient.is_zero() {
            match monomial {
                [word] => self.monomials.push(*word),
                _ => self.monomials.extend_from_slice(monomial),
            }
            self.coefficients.push(coefficient);
        }
    }

    #[inline]
    fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.words()..][..self.layout.words()]
    }

    #[inline]
    fn packed_monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.monomials.chunks_exact(self.layout.words())
    }

    /// The bitwise or of all monomials: it has the same variables, and its exponents the same length in bits.
    fn envelope(&self) -> Words {
        let words = self.layout.words();
        if words == 1 {
            return smallvec![self.monomials.iter().fold(0, |all, word| all | word)];
        }
        (0..words).map(|word| self.packed_monomials().fold(0, |all, monomial| all | monomial[word])).collect()
    }

    /// The exponents of the envelope: cheap bounds on the degrees, zero exactly for absent variables.
    pub(super) fn degree_bounds(&self) -> Exponents {
        let envelope = self.envelope();
        let mut bounds = smallvec![0; self.layout.var_count(&envelope)];
        self.layout.unpack(&envelope, &mut bounds);
        bounds
    }

    /// The monomials in another layout that holds them.
    fn packed(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            return Cow::Borrowed(&self.monomials);
        }
        Cow::Owned(self.moved(layout, |var| var))
    }

    /// The monomials in `layout`, with each variable's exponent added to that of its `target`.
    fn moved(&self, layout: Layout, mut target: impl FnMut(usize) -> usize) -> Vec<u64> {
        let mut moved = vec![0; self.len() * layout.words()];
        for (var, _) in self.degree_bounds().iter().enumerate().filter(|(_, bound)| **bound != 0) {
            limit::tick(1 + self.len() / 4);
            let (from, to) = (self.layout.place(var), layout.place(target(var)));
            for (new, old) in moved.chunks_exact_mut(layout.words()).zip(self.packed_monomials()) {
                new[to.word] += u64::from(from.read(old)) << to.shift;
            }
        }
        moved
    }

    /// A layout that holds both polynomials, if possible that of the longer.
    fn common_layout(&self, other: &Self) -> Layout {
        if self.layout == other.layout {
            return self.layout;
        }
        let (a, b) = (self.degree_bounds(), other.degree_bounds());
        let (vars, degree) = (a.len().max(b.len()), a.iter().chain(&b).fold(0, |all, &e| all | u64::from(e)));
        let longer = if self.len() >= other.len() { self.layout } else { other.layout };
        if longer.holds(vars, degree) { longer } else { Layout::fitting(vars, degree) }
    }

    /// The terms in descending lexicographic order, each with [`Poly::var_count`] exponents.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Exponents, &Int)> + ExactSizeIterator + Clone {
        let vars = self.var_count();
        self.packed_monomials().zip(&self.coefficients).map(move |(monomial, coefficient)| {
            let mut exponents = smallvec![0; vars];
            self.layout.unpack(monomial, &mut exponents);
            (exponents, coefficient)
        })
    }

    /// The coefficient of each term, in the order of [`Poly::terms`].
    pub(crate) fn term_coefficients(&self) -> &[Int] {
        &self.coefficients
    }

    /// The exponent of one variable in each term, in the order of [`Poly::terms`].
    #[inline]
    pub(crate) fn term_exponents(&self, var: usize) -> impl Iterator<Item = u32> {
        let place = self.layout.place(var);
        self.packed_monomials().map(move |monomial| place.read(monomial))
    }

    /// The exponent of one variable in one term.
    pub(super) fn term_exponent(&self, term: usize, var: usize) -> u32 {
        self.layout.place(var).read(self.monomial(term))
    }

    /// The number of terms.
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms: the same as [`Poly::is_zero`].
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is the zero polynomial.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.is_empty()
    }

    /// Whether this is the polynomial 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.is_constant() && self.leading_coefficient().is_one()
    }

    /// Whether no variable occurs.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.len() <= 1 && self.monomials.iter().all(|&word| word == 0)
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Int> {
        self.is_constant().then(|| self.leading_coefficient().clone())
    }

    /// The coefficient of the greatest monomial; 0 for the zero polynomial.
    #[inline]
    pub fn leading_coefficient(&self) -> &Int {
        static ZERO: Int = Int::ZERO;
        self.coefficients.first().unwrap_or(&ZERO)
    }

    /// The highest variable that occurs, plus one.
    pub fn var_count(&self) -> usize {
        self.layout.var_count(&self.envelope())
    }

    /// The variables that occur, in ascending order.
    pub fn variables(&self) -> Vec<usize> {
        self.degree_bounds().iter().enumerate().filter(|(_, bound)| **bound != 0).map(|(var, _)| var).collect()
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree(&self, var: usize) -> u32 {
        self.term_exponents(var).max().unwrap_or(0)
    }

    /// The degree in each of the first [`Poly::var_count`] variables.
    pub fn degrees(&self) -> Vec<u32> {
        self.exact_degrees().into_vec()
    }

    fn exact_degrees(&self) -> Exponents {
        let mut degrees = self.degree_bounds();
        for (var, degree) in degrees.iter_mut().enumerate().filter(|(_, bound)| **bound > 1) {
            *degree = self.degree(var);
        }
        degrees
    }

    /// The greatest sum of the exponents of a term; 0 for the zero polynomial.
    pub fn total_degree(&self) -> u32 {
        let sum = |exponents: Exponents| exponents.iter().fold(0u32, |sum, &e| sum.saturating_add(e));
        self.terms().map(|(exponents, _)| sum(exponents)).max().unwrap_or(0)
    }

    /// The length in bits of the largest coefficient.
    pub fn coefficient_bits(&self) -> u64 {
        let (mut small, mut big) = (0, 0);
        for coefficient in &self.coefficients {
            match coefficient.to_i64() {
                Some(n) => small |= n.unsigned_abs(),
                None => big = big.max(coefficient.bits()),
            }
        }
        big.max(u64::from(64 - small.leading_zeros()))
    }
}

impl Default for Poly {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<Int> for Poly {
    fn from(value: Int) -> Self {
        Self::constant(value)
    }
}

impl From<i64> for Poly {
    fn from(value: i64) -> Self {
        Self::constant(value.into())
    }
}

impl PartialEq for Poly {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && {
            let layout = self.common_layout(other);
            self.packed(layout) == other.packed(layout)
        }
    }
}

impl Eq for Poly {}

/// Shorter polynomials come first, then those with greater monomials, so that x₀ precedes x₁.
impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| {
            let layout = self.common_layout(other);
            other.packed(layout).cmp(&self.packed(layout)).then_with(|| self.coefficients.cmp(&other.coefficients))
        })
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Poly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let bounds = self.degree_bounds();
        self.packed(Layout::fitting(bounds.len(), bounds.iter().fold(0, |all, &e| all | u64::from(e)))).hash(state);
        self.coefficients.hash(state);
    }
}
