//! Exact arithmetic in a tower of square roots over Q(parameters), for all the figures of one case at once.
//!
//! An element is a sum of terms, each a rational function times real positive roots times unknown signs. So one
//! computation covers every branch and every sign, until an operation needs to know one and asks for a split.
//! All statements are about parameters in general position, where no atom vanishes.

mod decide;
mod denest;
pub(crate) mod image;
pub(crate) mod product;
mod roots;
pub(crate) mod signs;

use std::rc::Rc;

use self::product::{AtomId, Atoms, Product};
use self::signs::{Facts, Set, Sign, either};
use crate::algebra::{Int, Rat};

/// Why a computation in a case has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The case holds no figure.
    Empty,
    /// The result depends on this sign.
    Split(Sign),
    /// The tower has no such value; the text says which.
    Beyond(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term {
    /// Positions in [`Tower::roots`].
    pub roots: Set<u32>,
    /// Never negative in an element, where the value takes the minus.
    pub sign: Sign,
    pub value: Product,
}

impl From<Product> for Term {
    fn from(value: Product) -> Self {
        Self { roots: Set::new(), sign: Sign::default(), value }
    }
}

impl From<Sign> for Term {
    fn from(sign: Sign) -> Self {
        Self { sign, ..Product::constant(Rat::ONE).into() }
    }
}

impl Term {
    /// The root at this position.
    fn root(index: usize) -> Self {
        Self { roots: Set::from_slice(&[index as u32]), ..Sign::default().into() }
    }

    pub fn negated(mut self) -> Self {
        self.value.scale = -self.value.scale;
        self
    }
}

/// Non-zero terms in ascending order of roots and signs, no two alike in both. Zero has none.
pub(crate) type Element = Rc<[Term]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Radicand {
    Integer(Int),
    /// The absolute value of an atom.
    Atom(AtomId),
    /// An element with roots in it.
    Nested,
}

/// A positive real number whose square has polynomial coefficients and only earlier roots.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub radicand: Radicand,
    pub square: Element,
}

pub(crate) struct Tower<'a> {
    pub atoms: &'a mut Atoms,
    pub facts: Facts,
    pub roots: Vec<Root>,
}

impl<'a> Tower<'a> {
    pub fn new(atoms: &'a mut Atoms) -> Self {
        Self { atoms, facts: Facts::default(), roots: Vec::new() }
    }

    /// The sum of any terms.
    pub fn collect(&mut self, terms: impl IntoIterator<Item = Term>) -> Element {
        let reduced = |mut term: Term| {
            if !term.sign.symbols.is_empty() {
                term.sign = self.facts.reduce(term.sign);
            }
            if std::mem::take(&mut term.sign.negative) { term.negated() } else { term }
        };
        let mut terms: Vec<Term> = terms.into_iter().map(reduced).collect();
        terms.sort_by(|a, b| (&a.roots, &a.sign).cmp(&(&b.roots, &b.sign)));
        let (mut sums, mut terms) = (Vec::new(), terms.into_iter().peekable());
        while let Some(Term { roots, sign, value }) = terms.next() {
            let mut alike = vec![value];
            alike.extend(std::iter::from_fn(|| terms.next_if(|t| t.roots == roots && t.sign == sign)).map(|t| t.value));
            sums.extend(self.atoms.sum(alike).map(|value| Term { roots, sign, value }));
        }
        sums.into()
    }

    /// Appends the terms of a product, not yet collected.
    pub fn spread(&self, x: &[Term], y: &[Term], out: &mut Vec<Term>) {
        for (a, b) in x.iter().flat_map(|a| y.iter().map(move |b| (a, b))) {
            let term =
                Term { roots: either(&a.roots, &b.roots), sign: &a.sign * &b.sign, value: a.value.times(&b.value) };
            let start = out.len();
            out.push(term);
            for root in a.roots.iter().filter(|root| b.roots.contains(root)) {
                let partial = out.split_off(start);
                self.spread(&partial, &self.roots[*root as usize].square, out);
            }
        }
    }

    pub fn mul(&mut self, x: &[Term], y: &[Term]) -> Element {
        let mut terms = Vec::new();
        self.spread(x, y, &mut terms);
        self.collect(terms)
    }

    pub fn add(&mut self, x: &[Term], y: &[Term]) -> Element {
        self.collect(x.iter().chain(y).cloned())
    }

    pub fn sub(&mut self, x: &[Term], y: &[Term]) -> Element {
        self.collect(x.iter().cloned().chain(y.iter().cloned().map(Term::negated)))
    }

    /// The element with one term for each product of roots, or the split that this needs.
    pub fn settled(&mut self, x: &[Term]) -> Result<Element, Halt> {
        let x = self.collect(x.iter().cloned());
        match x.windows(2).find(|pair| pair[0].roots == pair[1].roots) {
            Some(pair) => Err(Halt::Split(&pair[0].sign * &pair[1].sign)),
            None => Ok(x),
        }
    }

    /// The terms without and with the last root of an element, unless it has none.
    pub fn halves(x: &[Term]) -> Option<(Vec<Term>, Vec<Term>)> {
        let last = x.iter().filter_map(|term| term.roots.last()).max()?;
        Some(x.iter().cloned().partition(|term| !term.roots.contains(last)))
    }

    /// a² − b².
    pub fn norm(&mut self, a: &[Term], b: &[Term]) -> Element {
        let mut terms = Vec::new();
        self.spread(b, b, &mut terms);
        terms = terms.into_iter().map(Term::negated).collect();
        self.spread(a, a, &mut terms);
        self.collect(terms)
    }

    /// `None` for zero.
    pub fn inverse(&mut self, x: &[Term]) -> Result<Option<Element>, Halt> {
        let x = self.settled(x)?;
        let Some((a, b)) = Self::halves(&x) else {
            return Ok(x.first().map(|term| [Term { value: term.value.pow(-1), ..term.clone() }].into()));
        };
        let (norm, conjugate) = (self.norm(&a, &b), self.sub(&a, &b));
        match self.inverse(&norm)? {
            Some(inverse) => Ok(Some(self.mul(&conjugate, &inverse))),
            // The roots are dependent: b = ±a, and the element is 2a or zero.
            None if self.sign(&x)?.is_some() => self.inverse(&[&a[..], &a].concat()),
            None => Ok(None),
        }
    }
}
