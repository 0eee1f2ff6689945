//! Fraction-free reduction of one polynomial.
//!
//! The polynomial lives in an array indexed by monomial, with a heap of the monomials present, so subtracting a
//! multiple of a reducer costs one look-up for each of its terms.

use crate::groebner::domain::Domain;
use crate::groebner::monomials::{Mono, Monomials, ONE, Sparse};
use crate::limit::tick;

/// What to do with the greatest term that is left.
pub(in crate::groebner) enum Move {
    /// Cancel it with this element, whose leading monomial divides it.
    Cancel(usize),
    /// Put it in the remainder.
    Keep,
    /// Put it in the remainder and drop all smaller terms.
    Stop,
}

/// The term `coefficient · multiplier` of the quotient by an element.
#[derive(Clone)]
pub(in crate::groebner) struct QuotientTerm<V> {
    pub coefficient: V,
    pub multiplier: Mono,
    pub element: usize,
}

/// `scale · dividend = Σ quotient terms · their elements + remainder`.
pub(in crate::groebner) struct Reduction<V> {
    pub scale: V,
    /// In the order of cancellation. Empty unless the reducer keeps quotients.
    pub quotients: Vec<QuotientTerm<V>>,
    pub remainder: Sparse<V>,
}

/// The normal form `remainder / scale`.
pub(in crate::groebner) struct Form<V> {
    pub scale: V,
    pub remainder: Sparse<V>,
}

impl<V> Form<V> {
    pub fn one(domain: &impl Domain<Value = V>) -> Self {
        Self { scale: domain.integer(&1.into()), remainder: Sparse::from_iter([(ONE, domain.integer(&1.into()))]) }
    }
}

/// Work space for reductions, all zero between them.
pub(in crate::groebner) struct Reducer<D: Domain> {
    pub domain: D,
    pub keeps_quotients: bool,
    sums: Vec<D::Value>,
    queued: Vec<bool>,
    heap: Vec<Mono>,
}

impl<D: Domain> Reducer<D> {
    pub fn new(domain: D, keeps_quotients: bool) -> Self {
        Self { domain, keeps_quotients, sums: Vec::new(), queued: Vec::new(), heap: Vec::new() }
    }

    /// Reduces `multiplier · dividend` as `choose` directs.
    pub fn reduce(
        &mut self,
        table: &mut Monomials,
        elements: &[Sparse<D::Value>],
        (multiplier, dividend): (Mono, &Sparse<D::Value>),
        mut choose: impl FnMut(&Monomials, Mono) -> Move,
    ) -> Reduction<D::Value> {
        for (monomial, value) in dividend.terms() {
            let slot = self.enqueue(table, multiplier, monomial);
            self.sums[slot] = value.clone();
        }
        let (mut quotients, mut remainder) = (Vec::new(), Sparse::default());
        // Each scaling, with the numbers of quotient and remainder terms that came before it and so still owe it.
        let mut scalings = Vec::new();
        while let Some(monomial) = self.pop(table) {
            let value = std::mem::take(&mut self.sums[monomial as usize]);
            if value == D::Value::default() {
                continue;
            }
            let next = choose(table, monomial);
            let Move::Cancel(element) = next else {
                remainder.monomials.push(monomial);
                remainder.coefficients.push(value);
                if let Move::Stop = next {
                    self.clear();
                }
                continue;
            };
            let reducer = &elements[element];
            let (scale, coefficient) = self.domain.cancel(&value, &reducer.coefficients[0]);
            if let Some(scale) = scale {
                tick(self.heap.len());
                for &slot in &self.heap {
                    self.sums[slot as usize] = self.domain.multiply(&self.sums[slot as usize], &scale);
                }
                scalings.push((scale, quotients.len(), remainder.monomials.len()));
            }
            tick(8 + 2 * reducer.monomials.len());
            let multiplier = table.quotient(monomial, reducer.lead());
            for (monomial, value) in reducer.terms().skip(1) {
                let slot = self.enqueue(table, multiplier, monomial);
                self.domain.subtract_product(&mut self.sums[slot], &coefficient, value);
            }
            if self.keeps_quotients {
                quotients.push(QuotientTerm { coefficient, multiplier, element });
            }
        }
        let mut scale = self.domain.integer(&1.into());
        while let Some((factor, quotients_end, remainder_end)) = scalings.pop() {
            scale = self.domain.multiply(&scale, &factor);
            let (quotients_start, remainder_start) = scalings.last().map_or((0, 0), |earlier| (earlier.1, earlier.2));
            let owing = quotients[quotients_start..quotients_end].iter_mut().map(|term| &mut term.coefficient);
            for value in owing.chain(&mut remainder.coefficients[remainder_start..remainder_end]) {
                *value = self.domain.multiply(value, &scale);
            }
        }
        Reduction { scale, quotients, remainder }
    }

    /// A scale, and the remainder of that scale times the dividend on division by `basis`.
    pub fn normal_form(
        &mut self,
        table: &mut Monomials,
        basis: &[Sparse<D::Value>],
        dividend: (Mono, &Sparse<D::Value>),
    ) -> (D::Value, Sparse<D::Value>) {
        let choose = |table: &Monomials, monomial: Mono| {
            tick(1 + basis.len() / 4);
            basis.iter().position(|element| table.divides(element.lead(), monomial)).map_or(Move::Keep, Move::Cancel)
        };
        let Reduction { scale, remainder, .. } = self.reduce(table, basis, dividend, choose);
        (scale, remainder)
    }

    /// The normal form of a monomial multiple of `form`, in lowest terms.
    pub fn multiple(
        &mut self,
        table: &mut Monomials,
        basis: &[Sparse<D::Value>],
        multiplier: Mono,
        form: &Form<D::Value>,
    ) -> Form<D::Value> {
        let (factor, mut remainder) = self.normal_form(table, basis, (multiplier, &form.remainder));
        remainder.coefficients.insert(0, self.domain.multiply(&form.scale, &factor));
        self.domain.normalize(&mut remainder.coefficients);
        Form { scale: remainder.coefficients.remove(0), remainder }
    }

    fn clear(&mut self) {
        for slot in self.heap.drain(..) {
            (self.sums[slot as usize], self.queued[slot as usize]) = (D::Value::default(), false);
        }
    }

    /// Makes room for the product of two monomials and returns its index.
    #[inline]
    fn enqueue(&mut self, table: &mut Monomials, a: Mono, b: Mono) -> usize {
        let monomial = table.product(a, b);
        let slot = monomial as usize;
        if slot >= self.sums.len() {
            self.sums.resize(table.len(), D::Value::default());
            self.queued.resize(table.len(), false);
        }
        if !std::mem::replace(&mut self.queued[slot], true) {
            self.heap.push(monomial);
            self.sift_up(table, self.heap.len() - 1, monomial);
        }
        slot
    }

    // `BinaryHeap` cannot compare through a table that changes while the heap lives.
    fn sift_up(&mut self, table: &Monomials, mut hole: usize, monomial: Mono) {
        while hole > 0 && table.compare(self.heap[(hole - 1) / 2], monomial).is_lt() {
            self.heap[hole] = self.heap[(hole - 1) / 2];
            hole = (hole - 1) / 2;
        }
        self.heap[hole] = monomial;
    }

    fn pop(&mut self, table: &Monomials) -> Option<Mono> {
        let (top, last) = (*self.heap.first()?, self.heap.pop()?);
        self.queued[top as usize] = false;
        let mut hole = 0;
        while let Some(&left) = self.heap.get(2 * hole + 1) {
            let right_wins = self.heap.get(2 * hole + 2).is_some_and(|&right| table.compare(left, right).is_lt());
            let child = 2 * hole + 1 + usize::from(right_wins);
            (self.heap[hole], hole) = (self.heap[child], child);
        }
        if !self.heap.is_empty() {
            self.sift_up(table, hole, last);
        }
        Some(top)
    }
}
