//! Buchberger's algorithm with his two criteria, and the sugar strategy of Giovini, Mora, Niesi, Robbiano and
//! Traverso ("One sugar cube, please"). It shares no arithmetic with the fast engines, and is their reference.

use super::ring::{Division, Polynomial, Ring, Term, divides};
use super::scalars::Scalars;
use crate::algebra::Exponents;
use crate::limit::tick;

/// What became of a critical pair.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fate<S> {
    /// Dropped by the first criterion: the leading monomials are coprime.
    Coprime,
    /// Dropped by the second: this element's leading monomial divides the lcm, and its pairs with both are done.
    Chain(usize),
    /// The S-polynomial was divided by the elements so far. A non-zero remainder, made monic, became the next element.
    Reduced { s_polynomial: Polynomial<S>, division: Division<S> },
}

/// One critical pair, in the order of treatment.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Event<S> {
    pub pair: (usize, usize),
    pub lcm: Exponents,
    pub fate: Fate<S>,
}

/// A finished run.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Completion<S> {
    /// The non-zero inputs, then each new element.
    pub elements: Vec<Polynomial<S>>,
    /// Empty unless the ring is [`Ring::recording`].
    pub events: Vec<Event<S>>,
    /// The reduced basis: monic, by increasing leading monomial.
    pub basis: Vec<Polynomial<S>>,
    /// For each element of the basis, its cofactor for each input. Each list is empty unless they were asked for.
    pub cofactors: Vec<Vec<Polynomial<S>>>,
}

struct Pair {
    indices: (usize, usize),
    lcm: Exponents,
    sugar: u64,
}

/// A polynomial with its cofactors.
type Tracked<S> = (Polynomial<S>, Vec<Polynomial<S>>);

struct State<'a, K: Scalars> {
    ring: &'a Ring<K>,
    elements: Vec<Polynomial<K::Scalar>>,
    cofactors: Vec<Vec<Polynomial<K::Scalar>>>,
    /// The sugar of each element less the degree of its leading monomial.
    excess: Vec<u64>,
    pending: Vec<Pair>,
}

impl<K: Scalars> Ring<K> {
    /// Completes `inputs` to the reduced Gröbner basis.
    pub fn buchberger(&self, inputs: &[Polynomial<K::Scalar>]) -> Completion<K::Scalar> {
        self.complete(inputs, 0)
    }

    /// The same, and writes each element of the basis as a combination of the inputs.
    pub fn buchberger_with_cofactors(&self, inputs: &[Polynomial<K::Scalar>]) -> Completion<K::Scalar> {
        self.complete(inputs, inputs.len())
    }

    /// The S-polynomial of two non-zero polynomials.
    pub fn s_polynomial(&self, f: &[Term<K::Scalar>], g: &[Term<K::Scalar>]) -> Polynomial<K::Scalar> {
        let [u, v] = self.s_factors(f, g);
        self.subtract(self.multiple(&u, f), &v, g)
    }

    fn s_factors(&self, f: &[Term<K::Scalar>], g: &[Term<K::Scalar>]) -> [Term<K::Scalar>; 2] {
        let lcm = (lcm(&f[0].0, &g[0].0), self.constant(1).1);
        [f, g].map(|h| self.quotient(&lcm, &h[0]))
    }

    fn complete(&self, inputs: &[Polynomial<K::Scalar>], tracked: usize) -> Completion<K::Scalar> {
        let mut state = State { ring: self, elements: vec![], cofactors: vec![], excess: vec![], pending: vec![] };
        for (i, input) in inputs.iter().enumerate().filter(|(_, input)| !input.is_empty()) {
            let cofactors = (0..tracked).map(|k| if k == i { vec![self.constant(1)] } else { Vec::new() }).collect();
            state.insert((input.clone(), cofactors), 0);
        }
        let mut events = Vec::new();
        while let Some(pair) = state.take_pair() {
            let fate = state.criterion(&pair).unwrap_or_else(|| state.reduce(&pair));
            if self.records {
                events.push(Event { pair: pair.indices, lcm: pair.lcm, fate });
            }
        }
        let (basis, cofactors) = state.minimal().into_iter().map(|i| state.reduce_tail(i)).unzip();
        Completion { elements: state.elements, events, basis, cofactors }
    }
}

impl<K: Scalars> State<'_, K> {
    fn lead(&self, i: usize) -> &Exponents {
        &self.elements[i][0].0
    }

    fn insert(&mut self, (f, cofactors): Tracked<K::Scalar>, sugar: u64) {
        let new = self.elements.len();
        self.excess.push(f.iter().map(|term| degree(&term.0)).fold(sugar, u64::max) - degree(&f[0].0));
        self.elements.push(f);
        self.cofactors.push(cofactors);
        for old in 0..new {
            let lcm = lcm(self.lead(old), self.lead(new));
            let sugar = degree(&lcm) + self.excess[old].max(self.excess[new]);
            self.pending.push(Pair { indices: (old, new), lcm, sugar });
        }
    }

    /// The pair of least sugar, and of these the one with the least lcm.
    fn take_pair(&mut self) -> Option<Pair> {
        tick(self.pending.len());
        let order = |a: &Pair, b: &Pair| a.sugar.cmp(&b.sugar).then_with(|| self.ring.compare(&a.lcm, &b.lcm));
        let (least, _) = self.pending.iter().enumerate().min_by(|a, b| order(a.1, b.1))?;
        Some(self.pending.remove(least))
    }

    fn criterion(&self, Pair { indices: (i, j), lcm, .. }: &Pair) -> Option<Fate<K::Scalar>> {
        if degree(lcm) == degree(self.lead(*i)) + degree(self.lead(*j)) {
            return Some(Fate::Coprime);
        }
        let done = |a: usize, b: usize| a != b && self.pending.iter().all(|pair| pair.indices != (a.min(b), a.max(b)));
        (0..self.elements.len()).find(|&k| divides(self.lead(k), lcm) && done(*i, k) && done(*j, k)).map(Fate::Chain)
    }

    fn reduce(&mut self, &Pair { indices: (i, j), sugar, .. }: &Pair) -> Fate<K::Scalar> {
        let ring = self.ring;
        let s_polynomial = ring.s_polynomial(&self.elements[i], &self.elements[j]);
        let division = ring.divide(&s_polynomial, &self.elements);
        if !division.remainder.is_empty() {
            let [u, v] = ring.s_factors(&self.elements[i], &self.elements[j]);
            let both = self.cofactors[i].iter().zip(&self.cofactors[j]);
            let cofactors = both.map(|(a, b)| ring.subtract(ring.multiple(&u, a), &v, b)).collect();
            self.insert(self.monic(&division.remainder, cofactors, &division.quotients), sugar);
        }
        Fate::Reduced { s_polynomial, division }
    }

    /// Makes a remainder monic, given the cofactors of its dividend and the quotients by the elements.
    fn monic(
        &self,
        remainder: &[Term<K::Scalar>],
        mut cofactors: Vec<Polynomial<K::Scalar>>,
        quotients: &[Polynomial<K::Scalar>],
    ) -> Tracked<K::Scalar> {
        let ring = self.ring;
        let (unit, one) = ring.constant(1);
        let inverse = (unit, ring.field.ratio(&one, &remainder[0].1));
        for (k, cofactor) in cofactors.iter_mut().enumerate() {
            for (quotient, theirs) in quotients.iter().zip(&self.cofactors) {
                *cofactor =
                    quotient.iter().fold(std::mem::take(cofactor), |f, term| ring.subtract(f, term, &theirs[k]));
            }
            *cofactor = ring.multiple(&inverse, cofactor);
        }
        (ring.multiple(&inverse, remainder), cofactors)
    }

    /// The elements of a minimal basis, by increasing leading monomial.
    fn minimal(&self) -> Vec<usize> {
        let mut sorted: Vec<usize> = (0..self.elements.len()).collect();
        sorted.sort_by(|&i, &j| self.ring.compare(self.lead(i), self.lead(j)));
        let needed = |&place: &usize| !sorted[..place].iter().any(|&k| divides(self.lead(k), self.lead(sorted[place])));
        (0..sorted.len()).filter(needed).map(|place| sorted[place]).collect()
    }

    fn reduce_tail(&self, i: usize) -> Tracked<K::Scalar> {
        let Division { quotients, mut remainder, .. } = self.ring.divide(&self.elements[i][1..], &self.elements);
        remainder.insert(0, self.elements[i][0].clone());
        self.monic(&remainder, self.cofactors[i].clone(), &quotients)
    }
}

fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&exponent| u64::from(exponent)).sum()
}

fn lcm(a: &[u32], b: &[u32]) -> Exponents {
    a.iter().zip(b).map(|(x, y)| *x.max(y)).collect()
}
