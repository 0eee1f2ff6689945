//! Rational functions as products of powers of known polynomials, the atoms.
//!
//! Multiplying and dividing add exponents. Only a sum expands anything, and then only what its terms do not share.
//! The result is divided by the atoms that go into it, and what is left is a new atom. Every value is exact whatever
//! the atoms are; that they are coprime, which the prover's [`Oracle`] sees to, only keeps values small.

use std::borrow::Cow;

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::image::Image;
use crate::algebra::{Int, Poly, Rat};
use crate::limit::{Stop, stop, tick};

pub(crate) type AtomId = u32;

/// Atoms in ascending order, each with a non-zero exponent.
pub(crate) type Powers = SmallVec<[(AtomId, i32); 6]>;

const EXPONENT_LIMIT: i32 = 1 << 16;
const BIT_LIMIT: u64 = 1 << 22;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Product {
    pub scale: Rat,
    pub powers: Powers,
}

/// Joins two lists of powers with a function of their exponents, in which a missing one is 0.
pub(super) fn merge(a: &[(AtomId, i32)], b: &[(AtomId, i32)], join: impl Fn(i32, i32) -> i32) -> Powers {
    let (mut merged, mut i, mut j) = (Powers::new(), 0, 0);
    while let Some(atom) = a.get(i).into_iter().chain(b.get(j)).map(|power| power.0).min() {
        let take = |list: &[(AtomId, i32)], at: &mut usize| {
            list.get(*at).filter(|power| power.0 == atom).inspect(|_| *at += 1).map_or(0, |power| power.1)
        };
        match join(take(a, &mut i), take(b, &mut j)) {
            0 => {}
            exponent if exponent.abs() > EXPONENT_LIMIT => stop(Stop::Size("the degree of a coordinate")),
            exponent => merged.push((atom, exponent)),
        }
    }
    merged
}

impl Product {
    pub fn constant(scale: Rat) -> Self {
        Self { scale, powers: Powers::new() }
    }

    pub fn power(atom: AtomId, exponent: i32) -> Self {
        Self { scale: Rat::ONE, powers: smallvec![(atom, exponent)] }
    }

    pub fn times(&self, other: &Self) -> Self {
        let bits = self.scale.numer().bits() + self.scale.denom().bits();
        if bits > BIT_LIMIT {
            stop(Stop::Size("the digits of a coordinate"));
        }
        tick(12 + (bits as usize / 64).pow(2));
        Self { scale: &self.scale * &other.scale, powers: merge(&self.powers, &other.powers, |a, b| a + b) }
    }

    pub fn pow(&self, exponent: i32) -> Self {
        Self { scale: self.scale.pow(exponent), powers: merge(&self.powers, &[], |a, _| a.saturating_mul(exponent)) }
    }

    /// The greatest positive product whose quotients into all of these are polynomials over Z.
    pub fn common<'a>(mut products: impl Iterator<Item = &'a Self>) -> Self {
        let first = products.next().map_or(Self::constant(Rat::ONE), |p| Self { scale: p.scale.abs(), ..p.clone() });
        products.fold(first, |Self { scale, powers }, next| Self {
            scale: Rat::new(scale.numer().gcd(next.scale.numer()), scale.denom().lcm(next.scale.denom())),
            powers: merge(&powers, &next.powers, i32::min),
        })
    }
}

/// A primitive polynomial of positive degree with a positive leading coefficient.
pub(crate) struct Atom {
    pub poly: Poly,
    pub image: Image,
    /// False once the oracle has found factors, which then stand for it.
    pub live: bool,
    pub split: Option<Product>,
    /// Whether the oracle has found that it has no factors.
    pub irreducible: bool,
    /// Whether it has divided something.
    pub used: bool,
    /// Whether its sign has been asked for.
    pub signed: bool,
}

/// Finds factors for the prover. Nothing rests on it: each factor is confirmed by exact division.
pub(crate) trait Oracle {
    /// An atom and a proper factor of it that also divides the polynomial.
    fn shared_factor(&self, atoms: &[Atom], poly: &Poly, image: &Image) -> Option<(AtomId, Poly)>;
    /// The irreducible factors.
    fn factors(&self, poly: &Poly) -> Vec<Poly>;
}

/// A sum of multiples of products with positive exponents.
type Sum = Vec<(Int, Powers)>;

#[derive(Default)]
pub(crate) struct Atoms {
    pub list: Vec<Atom>,
    oracle: Option<&'static dyn Oracle>,
    sums: FxHashMap<Sum, Option<Product>>,
    variables: Vec<AtomId>,
}

impl Atoms {
    pub fn with_oracle(oracle: &'static dyn Oracle) -> Self {
        Self { oracle: Some(oracle), ..Self::default() }
    }

    pub fn poly(&self, atom: AtomId) -> &Poly {
        &self.list[atom as usize].poly
    }

    /// The atom that is the variable with this number.
    pub fn variable(&mut self, index: usize) -> AtomId {
        while self.variables.len() <= index {
            let atom = self.product(&Poly::var(self.variables.len())).powers[0].0;
            self.variables.push(atom);
        }
        self.variables[index]
    }

    /// A non-zero polynomial as a product.
    pub fn product(&mut self, poly: &Poly) -> Product {
        self.intern(poly, Image::of(poly))
    }

    fn intern(&mut self, poly: &Poly, image: Image) -> Product {
        let (content, mut poly) = poly.primitive();
        let mut image = image.over_constant(&content).unwrap_or_else(|| Image::of(&poly));
        let mut product = Product::constant(content.into());
        let mut next = 0;
        while !poly.is_constant() {
            if let Some(atom) = self.list.get_mut(next) {
                let divides = atom.live && atom.image.may_divide(&image);
                match divides.then(|| poly.div_exact(&atom.poly)).flatten() {
                    Some(quotient) => {
                        image = image.over(&atom.image).unwrap_or_else(|| Image::of(&quotient));
                        (poly, atom.used) = (quotient, true);
                        product = product.times(&Product::power(next as AtomId, 1));
                    }
                    None => next += 1,
                }
            } else if let Some((atom, factor)) = self.oracle.and_then(|o| o.shared_factor(&self.list, &poly, &image)) {
                self.split(atom, &[factor]);
            } else {
                let image = image.prepared(&poly);
                self.list.push(Atom {
                    poly,
                    image,
                    live: true,
                    split: None,
                    irreducible: false,
                    used: false,
                    signed: false,
                });
                return product.times(&Product::power(next as AtomId, 1));
            }
        }
        product
    }

    fn split(&mut self, atom: AtomId, factors: &[Poly]) {
        self.list[atom as usize].live = false;
        factors.iter().for_each(|factor| drop(self.product(factor)));
        let Atom { poly, image, .. } = &self.list[atom as usize];
        self.list[atom as usize].split = Some(self.intern(&poly.clone(), image.clone()));
    }

    /// Replaces the atoms that have been split.
    pub fn update(&self, product: &mut Product) {
        let split =
            |&(atom, exponent): &(AtomId, i32)| Some((atom, exponent, self.list[atom as usize].split.as_ref()?));
        while let Some((atom, exponent, parts)) = product.powers.iter().find_map(split) {
            *product = product.times(&Product::power(atom, -exponent)).times(&parts.pow(exponent));
        }
    }

    /// Makes those atoms irreducible whose exponents are picked, if there is an oracle.
    pub fn refine(&mut self, product: &mut Product, picked: impl Fn(i32) -> bool) {
        self.update(product);
        let Some(oracle) = self.oracle else { return };
        while let Some(&(atom, _)) = product.powers.iter().find(|p| picked(p.1) && !self.list[p.0 as usize].irreducible)
        {
            let factors = oracle.factors(self.poly(atom));
            self.list[atom as usize].irreducible = true;
            if factors != std::slice::from_ref(self.poly(atom)) {
                let first = self.list.len();
                self.split(atom, &factors);
                self.list[first..].iter_mut().for_each(|piece| piece.irreducible = true);
                self.update(product);
            }
        }
    }

    /// The sum, unless it is zero.
    pub fn sum(&mut self, mut terms: Vec<Product>) -> Option<Product> {
        terms.iter_mut().for_each(|term| self.update(term));
        terms.sort_by(|a, b| a.powers.cmp(&b.powers));
        terms.dedup_by(|next, kept| (next.powers == kept.powers).then(|| kept.scale += &next.scale).is_some());
        terms.retain(|term| !term.scale.is_zero());
        if terms.len() < 2 {
            return terms.pop();
        }
        let mut common = Product::common(terms.iter());
        if terms[0].scale.signum() < 0 {
            common.scale = -common.scale;
        }
        let inverse = common.pow(-1);
        let rest: Sum = terms.iter().map(|t| t.times(&inverse)).map(|t| (t.scale.numer().clone(), t.powers)).collect();
        if let Some(known) = self.sums.get(&rest) {
            return known.as_ref().map(|known| known.times(&common));
        }
        let poly = self.expand(rest.clone());
        let known = (!poly.is_zero()).then(|| self.intern(&poly, Image::of_sum(&rest, &self.list, &poly)));
        self.sums.insert(rest, known.clone());
        known.map(|known| known.times(&common))
    }

    /// Multiplies out, with the atoms that several terms share taken outside, as in Horner's rule.
    pub fn expand(&self, mut terms: Sum) -> Poly {
        let mut pairs = Vec::new();
        while !terms.is_empty() {
            let holders = |atom: AtomId| terms.iter().filter(|term| term.1.iter().any(|power| power.0 == atom)).count();
            let atoms = terms.iter().flat_map(|term| term.1.iter().map(|power| power.0));
            tick(terms.len() * atoms.clone().count());
            let saving = |&atom: &AtomId| (holders(atom) - 1) * (self.poly(atom).len() - 1);
            let (scale, inner, mut outer) = match atoms.max_by_key(saving).filter(|atom| saving(atom) > 0) {
                Some(atom) => {
                    let mut group: Sum = terms.extract_if(.., |term| term.1.iter().any(|p| p.0 == atom)).collect();
                    let outer = group.iter().fold(group[0].1.clone(), |outer, term| merge(&outer, &term.1, i32::min));
                    group.iter_mut().for_each(|term| term.1 = merge(&term.1, &outer, |a, b| a - b));
                    (Int::ONE, Some(self.expand(group)), outer)
                }
                None => terms.pop().map(|(scale, powers)| (scale, None, powers)).unwrap_or_default(),
            };
            // The longest first, so that the short ones multiply a long one and not the reverse.
            outer.sort_by_key(|power| std::cmp::Reverse(self.poly(power.0).len()));
            let outer = outer.iter().flat_map(|&(atom, k)| std::iter::repeat_n(self.poly(atom), k as usize));
            let mut factors = inner.map(Cow::Owned).into_iter().chain(outer.map(Cow::Borrowed));
            let [last, first] = [factors.next_back(), factors.next()].map(|f| f.unwrap_or(Cow::Owned(Poly::one())));
            pairs.push((scale, factors.fold(first, |product, factor| Cow::Owned(&*product * &*factor)), last));
        }
        Poly::sum_of_products(&pairs.iter().map(|(scale, a, b)| (scale.clone(), &**a, &**b)).collect::<Vec<_>>())
    }
}
