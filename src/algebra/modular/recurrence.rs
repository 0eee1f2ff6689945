//! Reading a sparse polynomial off its values at a geometric sequence (Ben-Or and Tiwari).
//!
//! The values satisfy a linear recurrence, whose characteristic roots are the values of the monomials at the ratio.
//! The ratio is made of roots of unity of order 2ᵏ, so that Graeffe's root squaring finds the roots and their
//! logarithms together (after Grenet, van der Hoeven and Lecerf, "Randomized root finding over finite FFT-fields").

use std::sync::LazyLock;

use super::{Field, is_prime};
use crate::limit;

/// The shortest linear recurrence of the values seen so far (Berlekamp and Massey, without divisions).
pub(crate) struct Recurrence {
    connection: Vec<u64>,
    previous: Vec<u64>,
    previous_discrepancy: u64,
    gap: usize,
    seen: usize,
}

impl Recurrence {
    pub fn new() -> Self {
        Self { connection: vec![1], previous: vec![1], previous_discrepancy: 1, gap: 1, seen: 0 }
    }

    /// Reads on in a growing sequence. Returns the characteristic polynomial once it has predicted a value.
    pub fn advance(&mut self, values: &[u64], field: Field) -> Option<Vec<u64>> {
        while self.seen < values.len() {
            let order = self.connection.len() - 1;
            limit::tick(8 + 2 * order);
            self.seen += 1;
            let discrepancy = field.dot(self.connection.iter().copied().zip(values[..self.seen].iter().rev().copied()));
            if discrepancy == 0 && self.seen > 2 * order {
                return Some(self.connection.iter().rev().copied().collect());
            }
            let grows = self.seen > 2 * order;
            let mut next = Vec::with_capacity(self.seen + 1);
            next.extend(self.connection.iter().map(|&c| field.mul(c, self.previous_discrepancy)));
            next.resize(if grows { self.seen - order + 1 } else { order + 1 }, 0);
            field.add_scaled(next.get_mut(self.gap..).unwrap_or_default(), &self.previous, field.neg(discrepancy));
            let old = std::mem::replace(&mut self.connection, next);
            if grows {
                (self.previous, self.previous_discrepancy, self.gap) = (old, discrepancy, 0);
            }
            self.gap += 1;
        }
        None
    }
}

impl Field {
    /// The `c` with `Σ cᵢ · nodesᵢʲ = valuesⱼ` for as many `j` as there are nodes, which are distinct.
    pub(crate) fn solve_vandermonde(self, nodes: &[u64], values: &[u64]) -> Vec<u64> {
        if nodes.len() <= 1 {
            return values[..nodes.len()].to_vec();
        }
        let master = self.poly_from_roots(nodes);
        let numerator = |k: usize| self.dot(master[k + 1..].iter().copied().zip(values.iter().copied()));
        let numerator: Vec<u64> = (0..nodes.len()).map(numerator).collect();
        let mut weights = self.poly_eval_all(&self.poly_derivative(&master), nodes);
        self.inv_all(&mut weights);
        self.poly_eval_all(&numerator, nodes)
            .iter()
            .zip(weights)
            .map(|(&value, weight)| self.mul(value, weight))
            .collect()
    }
}

/// A prime field with a root of unity of order 2^[`Unity::BITS`].
#[derive(Clone)]
pub(crate) struct Unity {
    pub field: Field,
    /// Row `i` holds the first 16 powers of the root's 16ⁱth power.
    powers: [[u64; 16]; Self::BITS as usize / 4],
}

impl Unity {
    pub const BITS: u32 = 48;

    /// Several hundred such fields, of which the first costs nothing.
    pub fn all() -> impl Iterator<Item = Self> {
        static FIRST: LazyLock<Option<Unity>> = LazyLock::new(|| Unity::below(1 << 62));
        let mut last: Option<u64> = None;
        std::iter::from_fn(move || {
            let next = last.map_or_else(|| FIRST.clone(), |prime| Self::below(prime - 1))?;
            last = Some(next.field.prime());
            Some(next)
        })
    }

    fn below(bound: u64) -> Option<Self> {
        let prime = (1..bound >> Self::BITS).rev().map(|cofactor| cofactor << Self::BITS | 1).find(|&n| is_prime(n))?;
        let field = Field::new(prime);
        let mut root = field.pow((2..prime).find(|&z| field.pow(z, prime / 2) != 1)?, prime >> Self::BITS);
        let powers = std::array::from_fn(|_| {
            let row = std::array::from_fn(|digit| field.pow(root, digit as u64));
            root = field.mul(root, row[15]);
            row
        });
        Some(Self { field, powers })
    }

    /// A power of the root of unity of order 2^`bits`.
    pub fn power(&self, exponent: u64, bits: u32) -> u64 {
        let exponent = exponent << (Self::BITS - bits);
        let digits = self.powers.iter().enumerate().skip((Self::BITS - bits) as usize / 4);
        digits.map(|(i, row)| row[(exponent >> (4 * i) & 15) as usize]).reduce(|a, b| self.field.mul(a, b)).unwrap_or(1)
    }

    /// The logarithms of the roots of a polynomial, if they are distinct and their orders divide 2^`bits`.
    pub fn root_logarithms(&self, poly: &[u64], bits: u32) -> Option<Vec<u64>> {
        let (field, size) = (self.field, poly.len());
        if size == 1 {
            return Some(Vec::new());
        }
        // Level i has the 2ⁱth powers of the roots: with f = e(x²) + x·o(x²), the next is e² − x·o².
        let mut levels = Vec::with_capacity(size * bits as usize);
        levels.extend_from_slice(poly);
        for level in 1..bits as usize {
            for k in 0..size {
                limit::tick(2 + size / 8);
                let f = &levels[(level - 1) * size..][..size];
                let first = (2 * k + 1).saturating_sub(size);
                let signed = |i: usize| if i.is_multiple_of(2) { f[i] } else { field.prime() - f[i] };
                let half = field.dot((first..k).map(|i| (signed(i), f[2 * k - i])));
                levels.push(field.add(field.add(half, half), field.mul(f[k], signed(k))));
            }
        }
        // Going back, each level reveals one more bit of every logarithm.
        let (mut logarithms, mut next, mut points) = (vec![0], Vec::new(), Vec::new());
        for (known, f) in (0..bits).zip(levels.chunks_exact(size).rev()) {
            points.clear();
            points.extend(logarithms.iter().map(|&e| {
                let x = self.power(e, known + 1);
                (x, field.multiplier(field.mul(x, x)), 0, 0)
            }));
            for pair in f.chunks(2).rev() {
                limit::tick(1 + points.len());
                for (_, square, even, odd) in &mut points {
                    *even = field.add(field.mul_by(*even, *square), pair[0]);
                    *odd = field.add(field.mul_by(*odd, *square), pair.get(1).copied().unwrap_or(0));
                }
            }
            next.clear();
            for (&e, &(x, _, even, odd)) in logarithms.iter().zip(&points) {
                let odd = field.mul(odd, x);
                next.extend((field.add(even, odd) == 0).then_some(e));
                next.extend((even == odd).then_some(e | 1 << known));
            }
            std::mem::swap(&mut logarithms, &mut next);
        }
        (logarithms.len() + 1 == size).then_some(logarithms)
    }
}
