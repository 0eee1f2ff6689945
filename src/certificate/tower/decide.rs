//! Whether an element is zero, and what its sign is.
//!
//! Neither needs the roots to be independent. The sign of a + b is that of a or of b as a² − b² is positive or
//! negative, so every sign comes down to signs of atoms.

use super::image::FIELD;
use super::product::{AtomId, Product};
use super::signs::{Sign, Symbol};
use super::{Element, Halt, Term, Tower};
use crate::algebra::Int;
use crate::limit::tick;

impl Tower<'_> {
    /// Adds that a sign is positive.
    pub fn assume(&mut self, sign: Sign) -> Result<(), Halt> {
        if self.facts.add(sign) { Ok(()) } else { Err(Halt::Empty) }
    }

    pub fn is_positive(&self, sign: Sign) -> Result<bool, Halt> {
        let sign = self.facts.reduce(sign);
        sign.known().ok_or(Halt::Split(sign))
    }

    /// The sign that all the terms of an atom have, if the facts show one.
    pub fn evident_sign(&mut self, atom: AtomId) -> Option<Sign> {
        let variables: Vec<_> = (0..self.atoms.poly(atom).var_count()).map(|k| self.atoms.variable(k)).collect();
        let mut signs = self.atoms.poly(atom).terms().map(|(exponents, coefficient)| {
            tick(20);
            let odd = variables.iter().zip(exponents).filter(|(_, exponent)| exponent % 2 == 1);
            let start = Sign { negative: coefficient.signum() < 0, ..Sign::default() };
            self.facts.reduce(odd.fold(start, |sign, (&variable, _)| &sign * &Symbol::Atom(variable).into()))
        });
        let first = signs.next()?;
        signs.all(|sign| sign == first).then_some(first)
    }

    pub fn product_sign(&mut self, product: &Product) -> Result<Sign, Halt> {
        let mut product = product.clone();
        self.atoms.refine(&mut product, |exponent| exponent % 2 != 0);
        let mut sign = Sign { negative: product.scale.signum() < 0, ..Sign::default() };
        for &(atom, _) in product.powers.iter().filter(|power| power.1 % 2 != 0) {
            self.atoms.list[atom as usize].signed = true;
            let own = Sign::from(Symbol::Atom(atom));
            if let Some(evident) = self.evident_sign(atom) {
                self.assume(&own * &evident)?;
            }
            sign = &sign * &own;
        }
        Ok(self.facts.reduce(sign))
    }

    /// `None` for zero.
    pub fn sign(&mut self, x: &[Term]) -> Result<Option<Sign>, Halt> {
        let x = self.collect(x.iter().cloned());
        if let Some(sign) = self.termwise_sign(&x)? {
            return Ok(Some(sign));
        }
        let Some((a, mut b)) = Self::halves(&self.settled(&x)?) else { return Ok(None) };
        let norm = self.norm(&a, &b);
        b.iter_mut().for_each(|term| _ = term.roots.pop());
        if a.is_empty() {
            return self.sign(&b);
        }
        let larger = self.sign(&norm)?;
        if let Some(known) = larger.as_ref().and_then(Sign::known) {
            return self.sign(if known { &a } else { &b });
        }
        let (first, second) = match (self.sign(&a)?, self.sign(&b)?) {
            (Some(first), Some(second)) => (first, second),
            (first, second) => return Ok(first.or(second)),
        };
        let alike = &first * &second;
        Ok(match (self.is_positive(alike.clone()), larger) {
            (Ok(true), _) => Some(first),
            (Ok(false), larger) => larger.map(|larger| self.facts.reduce(&first * &larger)),
            (Err(_), larger) => return Err(Halt::Split(larger.unwrap_or(alike))),
        })
    }

    /// The sign that all the terms have, if there are any and the facts show one.
    pub fn termwise_sign(&mut self, x: &[Term]) -> Result<Option<Sign>, Halt> {
        let mut common: Option<Sign> = None;
        for term in x {
            let sign = &self.product_sign(&term.value)? * &term.sign;
            if common.is_some_and(|common| self.is_positive(&common * &sign) != Ok(true)) {
                return Ok(None);
            }
            common = Some(self.facts.reduce(sign));
        }
        Ok(common)
    }

    pub fn is_zero(&mut self, x: &[Term]) -> Result<bool, Halt> {
        let x = self.collect(x.iter().cloned());
        if x.len() < 2 || self.is_unit(&x) {
            return Ok(x.is_empty());
        }
        let x = self.settled(&x)?;
        Ok(self.sign(&x)?.is_none())
    }

    /// The element at one point modulo a prime, unless it has a pole there.
    fn residues(&mut self, x: &[Term]) -> Option<Element> {
        let residue = |term: &Term| {
            let value = self.atoms.residue(&term.value, 0)?;
            Some(Term { value: Product::constant(Int::from(FIELD.symmetric(value)).into()), ..term.clone() })
        };
        let terms = x.iter().map(residue).collect::<Option<Vec<_>>>()?;
        Some(self.collect(terms))
    }

    /// Whether the product of all the conjugates, by roots and by signs, is seen not to be zero modulo a prime.
    fn is_unit(&mut self, x: &[Term]) -> bool {
        let roots = self.roots.clone();
        let mut attempt = || {
            for (index, root) in roots.iter().enumerate() {
                self.roots[index].square = self.residues(&root.square)?;
            }
            let mut x = self.residues(x)?;
            while x.len() > 1 || x.iter().any(|term| !term.roots.is_empty()) {
                let (a, b) = Self::halves(&x).unwrap_or_else(|| {
                    let last = x.iter().filter_map(|term| term.sign.symbols.last()).max();
                    x.iter().cloned().partition(|term| term.sign.symbols.last() != last)
                });
                let norm = self.norm(&a, &b);
                x = self.residues(&norm)?;
            }
            Some(x.len() == 1)
        };
        let unit = attempt() == Some(true);
        self.roots = roots;
        unit
    }
}
