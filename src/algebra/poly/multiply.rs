//! Products and sums of products.
//!
//! A large product is computed one block at a time, a block being the terms that share their exponents of the first
//! few variables, so that the sums stay in the cache. They are kept in an array indexed by the other exponents where
//! that is small enough, and in a hash table otherwise.

use std::ops::{Mul, Range};

use smallvec::{SmallVec, smallvec};

use super::accumulator::{Accumulator, Limbs};
use super::layout::Layout;
use super::table::{Key, Table};
use super::{Exponents, Poly, Words};
use crate::algebra::{Int, forward_operator};
use crate::limit;

/// Up to this many term products are simply sorted.
const TINY: usize = 32;
/// From this many term products on, planning blocks pays.
const LARGE: usize = 600;
/// The most cells in the array of a block.
const MAX_CELLS: usize = 1 << 16;
/// The most pairs of runs that a plan may list.
const MAX_PAIRS: usize = 1 << 21;

/// A non-zero product `scale · short · long`.
struct Product<'a> {
    scale: &'a Int,
    short: &'a Poly,
    long: &'a Poly,
}

impl<'a> Product<'a> {
    fn new(scale: &'a Int, a: &'a Poly, b: &'a Poly) -> Option<Self> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        (!scale.is_zero() && !short.is_zero()).then_some(Self { scale, short, long })
    }

    fn stays_in(&self, layout: Layout) -> bool {
        self.short.layout == layout
            && self.long.layout == layout
            && self.short.envelope().iter().zip(self.long.envelope()).all(|(&a, b)| layout.adds(a, b))
    }
}

/// The greatest degree of any of the products in each variable.
fn degrees(products: &[Product]) -> Exponents {
    let mut degrees = Exponents::new();
    for product in products {
        let (a, b) = (product.short.exact_degrees(), product.long.exact_degrees());
        degrees.resize(degrees.len().max(a.len()).max(b.len()), 0);
        for (var, degree) in degrees.iter_mut().enumerate() {
            *degree = (*degree).max(a.get(var).unwrap_or(&0) + b.get(var).unwrap_or(&0));
        }
    }
    degrees
}

fn result_layout(products: &[Product]) -> Layout {
    let layout = products[0].long.layout;
    if products.iter().all(|product| product.stays_in(layout)) {
        return layout;
    }
    let degrees = degrees(products);
    let degree = degrees.iter().copied().max().unwrap_or(0).into();
    if layout.holds(degrees.len(), degree) { layout } else { Layout::fitting(degrees.len(), degree) }
}

fn sum(products: &[Product]) -> Poly {
    if products.is_empty() {
        return Poly::zero();
    }
    let layout = result_layout(products);
    if let [product] = products
        && product.short.len() == 1
    {
        let mut shifted = product.long.scale(&(product.scale * product.short.leading_coefficient()));
        if shifted.layout != layout {
            (shifted.monomials, shifted.layout) = (product.long.packed(layout).into_owned(), layout);
        }
        let by = product.short.packed(layout);
        shifted.monomials.iter_mut().zip(by.iter().cycle()).for_each(|(word, by)| *word += by);
        return shifted;
    }
    let (mut work, mut addends, mut operand_bits, mut product_bits) = (0usize, 0, 0, 0);
    for Product { scale, short, long } in products {
        let (a, b) =
            (short.coefficient_bits() + if scale.is_one() { 0 } else { scale.bits() }, long.coefficient_bits());
        (operand_bits, product_bits) = (operand_bits.max(a).max(b), product_bits.max(a + b));
        (work, addends) = (work.saturating_add(short.len().saturating_mul(long.len())), addends + short.len());
    }
    let sum_bits = product_bits + u64::from(addends.ilog2()) + 1;
    if i128::holds(operand_bits, sum_bits) {
        if work <= TINY && layout.words() == 1 { tiny(products, layout) } else { run::<i128>(products, layout, work) }
    } else if Limbs::<4>::holds(operand_bits, sum_bits) {
        run::<Limbs<4>>(products, layout, work)
    } else if Limbs::<8>::holds(operand_bits, sum_bits) {
        run::<Limbs<8>>(products, layout, work)
    } else {
        run::<Int>(products, layout, work)
    }
}

fn tiny(products: &[Product], layout: Layout) -> Poly {
    let mut terms = SmallVec::<[(u64, i128); TINY]>::new();
    for Product { scale, short, long } in products {
        let long_monomials = long.packed(layout);
        for (m, c) in short.packed(layout).iter().zip(&short.coefficients) {
            let c = i128::from(i128::operand(scale) * i128::operand(c));
            terms.extend(long_monomials.iter().zip(&long.coefficients).map(|(n, d)| (m + n, c * i128::from_int(d))));
        }
    }
    limit::tick(16 + 2 * terms.len());
    terms.sort_unstable_by_key(|term| std::cmp::Reverse(term.0));
    let mut result = Poly::with_capacity(layout, terms.len());
    for like in terms.chunk_by(|a, b| a.0 == b.0) {
        result.push(&[like[0].0], like.iter().map(|term| term.1).sum::<i128>().into());
    }
    result
}

/// The terms of all the operands in one list.
struct Operands<A: Accumulator> {
    layout: Layout,
    monomials: Vec<u64>,
    values: Vec<A::Operand>,
    products: SmallVec<[[Range<usize>; 2]; 4]>,
}

/// Two runs of terms to multiply, and the leading exponents of the block that they add to.
type Pair = (u64, [Range<usize>; 2]);

fn run<A: Accumulator>(products: &[Product], layout: Layout, work: usize) -> Poly {
    let count: usize = products.iter().map(|product| product.short.len() + product.long.len()).sum();
    limit::tick(40 + count);
    let (mut monomials, mut values) = (Vec::with_capacity(count * layout.words()), Vec::with_capacity(count));
    let mut ranges = SmallVec::new();
    for Product { scale, short, long } in products {
        let (start, middle) = (values.len(), values.len() + short.len());
        monomials.extend_from_slice(&short.packed(layout));
        monomials.extend_from_slice(&long.packed(layout));
        values.extend(short.coefficients.iter().map(|c| A::operand(&(c * *scale))));
        values.extend(long.coefficients.iter().map(A::operand));
        ranges.push([start..middle, middle..values.len()]);
    }
    let operands = Operands::<A> { layout, monomials, values, products: ranges };
    let mut split = 0;
    if work >= LARGE {
        let degrees = degrees(products);
        let (mut first, mut cells) = (degrees.len(), 1);
        while first > 0 && cells * (degrees[first - 1] as usize + 1) <= MAX_CELLS.min(work.saturating_mul(8)) {
            first -= 1;
            cells *= degrees[first] as usize + 1;
        }
        if layout.words() == 1 && operands.pair_count(first) <= MAX_PAIRS.min(work / 12) {
            return operands.dense(first, &degrees[first..], cells);
        }
        let splittable = |vars: usize| vars <= degrees.len() && layout.place(vars - 1).word == 0;
        while splittable(split + 1) && operands.pair_count(split + 1) <= MAX_PAIRS.min(work / 200) {
            split += 1;
        }
    }
    let capacity = work.min(1 << 10);
    match layout.words() {
        1 => operands.hashed::<u64>(split, capacity),
        2 => operands.hashed::<u128>(split, capacity),
        _ => operands.hashed::<Words>(split, capacity),
    }
}

impl<A: Accumulator> Operands<A> {
    /// The runs of terms that agree in the first `split` variables, which lie in the first word.
    fn runs(&self, terms: &Range<usize>, split: usize) -> impl Iterator<Item = (u64, Range<usize>)> {
        let mask = if split == 0 { 0 } else { u64::MAX << self.layout.place(split - 1).shift };
        let leading = move |term: usize| self.monomials[term * self.layout.words()] & mask;
        let mut rest = terms.clone();
        std::iter::from_fn(move || {
            let start = rest.next()?;
            rest.start = rest.clone().find(|&term| leading(term) != leading(start)).unwrap_or(rest.end);
            Some((leading(start), start..rest.start))
        })
    }

    fn pair_count(&self, split: usize) -> usize {
        self.products.iter().map(|[a, b]| self.runs(a, split).count() * self.runs(b, split).count()).sum()
    }

    /// All pairs of runs, by descending block, the longer run of each second.
    fn pairs(&self, split: usize) -> SmallVec<[Pair; 4]> {
        if split == 0 {
            return self.products.iter().map(|ranges| (0, ranges.clone())).collect();
        }
        let mut pairs: SmallVec<[Pair; 4]> = smallvec![];
        for [short, long] in &self.products {
            let long: Vec<_> = self.runs(long, split).collect();
            for (m, a) in self.runs(short, split) {
                limit::tick(8 * long.len());
                let ordered =
                    |b: &Range<usize>| if a.len() <= b.len() { [a.clone(), b.clone()] } else { [b.clone(), a.clone()] };
                pairs.extend(long.iter().map(|(n, b)| (m + n, ordered(b))));
            }
        }
        pairs.sort_by_key(|pair| std::cmp::Reverse(pair.0));
        pairs
    }

    fn hashed<K: Key>(&self, split: usize, capacity: usize) -> Poly {
        let words = self.layout.words();
        let keys: Vec<K> = self.monomials.chunks_exact(words).map(K::load).collect();
        let mut table = Table::<K, A>::with_capacity(capacity);
        let mut result = Poly::with_capacity(self.layout, 0);
        for block in self.pairs(split).chunk_by(|a, b| a.0 == b.0) {
            for (_, [short, long]) in block {
                let (long_keys, long_values) = (&keys[long.clone()], &self.values[long.clone()]);
                for (m, c) in keys[short.clone()].iter().zip(&self.values[short.clone()]) {
                    limit::tick(long.len() * (A::COST + words - 1));
                    for (n, d) in long_keys.iter().zip(long_values) {
                        table.sum(m.times(n)).add_product(c, d);
                    }
                }
            }
            table.drain_into(&mut result);
        }
        result
    }

    /// For monomials of one word. The variables from `split` on, of these degrees, index `cells` sums.
    fn dense(&self, split: usize, degrees: &[u32], cells: usize) -> Poly {
        let mut indices = vec![0u32; self.monomials.len()];
        let mut digits = SmallVec::<[(u64, u64, u32); 12]>::new();
        for (var, &degree) in (split..).zip(degrees).filter(|(_, degree)| **degree != 0) {
            let place = self.layout.place(var);
            for (index, &word) in indices.iter_mut().zip(self.monomials.iter()) {
                *index = *index * (degree + 1) + place.read(&[word]);
            }
            // The reciprocal divides exactly, since indices and radices are at most 2¹⁶.
            let radix = u64::from(degree) + 1;
            digits.push((radix, (1 << 40) / radix + 1, place.shift));
        }
        let monomial = |mut index: u64, mut word: u64| {
            for &(radix, reciprocal, shift) in digits.iter().rev() {
                let quotient = (index * reciprocal) >> 40;
                word |= (index - quotient * radix) << shift;
                index = quotient;
            }
            word
        };
        let mut sums = vec![A::ZERO; cells];
        // One byte marks each group of four cells that the block has touched.
        let mut marks = vec![0u8; cells.div_ceil(4).next_multiple_of(8)];
        let mut result = Poly::with_capacity(self.layout, self.values.len());
        for block in self.pairs(split).chunk_by(|a, b| a.0 == b.0) {
            let (mut low, mut high) = (usize::MAX, 0);
            for (_, [short, long]) in block {
                let (long_indices, long_values) = (&indices[long.clone()], &self.values[long.clone()]);
                high = high.max((indices[short.start] + indices[long.start]) as usize);
                low = low.min((indices[short.end - 1] + indices[long.end - 1]) as usize);
                for (&i, c) in indices[short.clone()].iter().zip(&self.values[short.clone()]) {
                    limit::tick(long.len() * A::COST);
                    for (&j, d) in long_indices.iter().zip(long_values) {
                        let cell = (i + j) as usize;
                        sums[cell].add_product(c, d);
                        marks[cell / 4] = 1;
                    }
                }
            }
            for (group, bytes) in marks.as_chunks_mut::<8>().0[..=high / 32].iter_mut().enumerate().skip(low / 32).rev()
            {
                let mut marked = u64::from_le_bytes(std::mem::take(bytes));
                while marked != 0 {
                    let bit = marked.ilog2() as usize;
                    marked ^= 1 << bit;
                    let start = 32 * group + bit / 2;
                    for cell in (start..cells.min(start + 4)).rev() {
                        if !sums[cell].is_zero() {
                            result.push(&[monomial(cell as u64, block[0].0)], sums[cell].take().into_int());
                        }
                    }
                }
            }
        }
        limit::tick(2 * result.len());
        result
    }
}

impl Poly {
    /// The sum of the products `c · a · b`, without building any of them.
    pub fn sum_of_products(products: &[(Int, &Self, &Self)]) -> Self {
        let products = products.iter().filter_map(|(scale, a, b)| Product::new(scale, a, b));
        sum(&products.collect::<SmallVec<[_; 8]>>())
    }

    /// This polynomial to a power, with 0⁰ = 1.
    pub fn pow(&self, exponent: u32) -> Self {
        if exponent <= 1 {
            return if exponent == 0 { Self::one() } else { self.clone() };
        }
        // Refuses an impossible degree before any work is done.
        let degrees = self.exact_degrees();
        Layout::fitting(degrees.len(), u64::from(degrees.iter().copied().max().unwrap_or(0)) * u64::from(exponent));
        if self.len() <= 1 {
            let power = |(exponents, c): (Exponents, &Int)| {
                (exponents.iter().map(|e| e * exponent).collect::<Exponents>(), c.pow(exponent))
            };
            return Self::from_terms(self.terms().map(power));
        }
        // For sparse polynomials, squaring costs more than repeated multiplication (Fateman).
        (2..exponent).fold(self * self, |power, _| power * self)
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        sum(Product::new(&Int::ONE, self, other).as_slice())
    }
}

forward_operator!(Poly, Mul mul, MulAssign mul_assign);

impl std::iter::Product for Poly {
    fn product<I: Iterator<Item = Poly>>(factors: I) -> Poly {
        factors.reduce(Mul::mul).unwrap_or_else(Poly::one)
    }
}
