//! Buchberger's algorithm without fractions, with a record of where each element came from.
//!
//! Elements are only ever appended, and each is a combination of earlier ones, so all lie in the ideal of the inputs.

use super::reduce::{Move, QuotientTerm, Reducer, Reduction};
use crate::groebner::domain::Domain;
use crate::groebner::monomials::{Mono, Monomials, ONE, Sparse};
use crate::groebner::pairs::{Head, Pairs};
use crate::limit::tick;

/// `content · element = scale · multiplier · source − Σ quotients`.
pub(super) struct Origin<V> {
    pub content: V,
    pub scale: V,
    pub multiplier: Mono,
    pub source: usize,
    pub quotients: Vec<QuotientTerm<V>>,
}

pub(super) struct Engine<D: Domain> {
    pub reducer: Reducer<D>,
    /// The inputs, then what was derived.
    pub elements: Vec<Sparse<D::Value>>,
    /// The origin of each derived element.
    pub origins: Vec<Origin<D::Value>>,
    pairs: Pairs,
    /// The active elements with their masks, best reducer first.
    divisors: Vec<(u64, Head)>,
    /// The inputs not yet taken up, with their degrees; the next one is last.
    waiting: Vec<(u32, usize)>,
}

impl<D: Domain> Engine<D> {
    pub fn new(reducer: Reducer<D>, table: &Monomials, inputs: Vec<Sparse<D::Value>>) -> Self {
        let non_zero = inputs.iter().enumerate().filter(|(_, input)| !input.is_zero());
        let mut waiting: Vec<_> = non_zero.map(|(i, input)| (table.total_degree(input), i)).collect();
        waiting.sort_by(|a, b| b.0.cmp(&a.0).then_with(|| table.compare(inputs[b.1].lead(), inputs[a.1].lead())));
        Self { reducer, elements: inputs, origins: Vec::new(), pairs: Pairs::default(), divisors: Vec::new(), waiting }
    }

    pub fn inputs(&self) -> usize {
        self.elements.len() - self.origins.len()
    }

    /// Normalizes the non-zero remainder of `multiplier · source` and appends it.
    pub fn append(&mut self, multiplier: Mono, source: usize, reduction: Reduction<D::Value>) -> usize {
        let Reduction { scale, quotients, mut remainder } = reduction;
        let content = self.reducer.domain.normalize(&mut remainder.coefficients);
        self.elements.push(remainder);
        self.origins.push(Origin { content, scale, multiplier, source, quotients });
        self.elements.len() - 1
    }

    /// Puts an element, whose leading monomial is irreducible, into the basis.
    pub fn activate(&mut self, table: &mut Monomials, element: usize, sugar: u32) {
        let lead = self.elements[element].lead();
        let excess = sugar.max(table.total_degree(&self.elements[element])) - table.degree(lead);
        let head = Head { element, lead, excess };
        self.pairs.insert(table, head);
        self.divisors.retain(|(_, old)| !table.divides(lead, old.lead));
        let cost = |head: &Head| self.elements[head.element].monomials.len();
        let place = self.divisors.partition_point(|(_, old)| cost(old) <= cost(&head));
        self.divisors.insert(place, (table.mask(lead), head));
    }

    /// Reduces inputs and S-polynomials until one gives a new element, and returns its leading monomial.
    /// `None` means that the active elements are a Gröbner basis.
    pub fn advance(&mut self, table: &mut Monomials) -> Option<Mono> {
        while !self.pairs.is_unit() {
            let least = self.pairs.least_sugar();
            let (mut sugar, multiplier, source, mut partner);
            if let Some(input) = self.waiting.pop_if(|input| least.is_none_or(|sugar| input.0 <= sugar)) {
                (sugar, multiplier, source, partner) = (input.0, ONE, input.1, None);
            } else {
                let pair = self.pairs.take_least(table)?;
                let [old, new] = pair.heads;
                (sugar, multiplier) = (pair.sugar, table.quotient(pair.lcm, new.lead));
                (source, partner) = (new.element, Some(old));
            }
            let choose = |table: &Monomials, monomial: Mono| {
                partner.take().or_else(|| divisor(&self.divisors, table, monomial)).map_or(Move::Keep, |head| {
                    sugar = sugar.max(table.degree(monomial) + head.excess);
                    Move::Cancel(head.element)
                })
            };
            let reduction = self.reducer.reduce(table, &self.elements, (multiplier, &self.elements[source]), choose);
            if !reduction.remainder.is_zero() {
                let element = self.append(multiplier, source, reduction);
                self.activate(table, element, sugar);
                return Some(self.elements[element].lead());
            }
        }
        None
    }

    /// Cancels leading terms of `goal` while the basis so far can. The remainder keeps only its first term.
    pub fn reduce_top(&mut self, table: &mut Monomials, goal: &Sparse<D::Value>) -> Reduction<D::Value> {
        let choose = |table: &Monomials, monomial: Mono| {
            divisor(&self.divisors, table, monomial).map_or(Move::Stop, |head| Move::Cancel(head.element))
        };
        self.reducer.reduce(table, &self.elements, (ONE, goal), choose)
    }

    /// Completes the basis and returns the elements of the reduced basis that lead with none of the `dropped`
    /// variables, by increasing leading monomial.
    pub fn reduced_basis(&mut self, table: &mut Monomials, dropped: &[usize]) -> Vec<usize> {
        while self.advance(table).is_some() {}
        self.divisors.retain(|(_, head)| dropped.iter().all(|&variable| table.exponent(head.lead, variable) == 0));
        self.divisors.sort_by(|a, b| table.compare(a.1.lead, b.1.lead));
        for i in 0..self.divisors.len() {
            let (smaller, source) = (&self.divisors[..i], self.divisors[i].1.element);
            if self.elements[source].monomials.iter().any(|&monomial| divisor(smaller, table, monomial).is_some()) {
                let choose = |table: &Monomials, monomial: Mono| {
                    divisor(smaller, table, monomial).map_or(Move::Keep, |head| Move::Cancel(head.element))
                };
                let reduction = self.reducer.reduce(table, &self.elements, (ONE, &self.elements[source]), choose);
                self.divisors[i].1.element = self.append(ONE, source, reduction);
            }
        }
        self.divisors.iter().map(|(_, head)| head.element).collect()
    }
}

fn divisor(divisors: &[(u64, Head)], table: &Monomials, monomial: Mono) -> Option<Head> {
    tick(1 + divisors.len() / 8);
    let absent = !table.mask(monomial);
    divisors.iter().find(|(mask, head)| mask & absent == 0 && table.divides(head.lead, monomial)).map(|found| found.1)
}
