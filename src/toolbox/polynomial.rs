//! One polynomial with its ring, and the bridge to the textbook algorithms.

use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use super::error::{Error, invalid};
use super::real::Real;
use super::ring::{Ring, over_field};
use crate::algebra::{Fraction, Int};
use crate::groebner::textbook::{self, Rationals, Scalars, Term};

/// A polynomial over Q, a prime field or Q(parameters). It displays expanded, greatest term first, as text that can
/// be read again: `x^2*y - 1/2*y + 1`.
#[derive(Clone)]
pub struct Polynomial {
    pub(super) ring: Arc<Ring>,
    /// The denominator is free of unknowns, except in an input that divides by them.
    pub(super) value: Fraction,
}

impl Polynomial {
    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The multiple whose leading coefficient is 1, or 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        if self.proper().is_err() {
            return self.clone();
        }
        over_field!(self.ring, textbook => {
            let mut terms = self.import(&textbook);
            if let Some((_, lead)) = terms.first().cloned() {
                terms.iter_mut().for_each(|term| term.1 = textbook.field.ratio(&term.1, &lead));
            }
            self.ring.export(&textbook, &terms)
        })
    }

    /// The polynomial as a rewriting rule: its leading monomial, and what that equals where the polynomial vanishes.
    /// Zero gives no rule.
    pub fn rule(&self) -> Option<(Self, Self)> {
        let monic = self.monic();
        let lead = over_field!(self.ring, textbook => self.ring.export(&textbook, monic.import(&textbook).get(..1)?));
        let rest = self.ring.element(&lead.value - monic.proper().ok()?);
        Some((lead, rest))
    }

    /// The terms, greatest first, each as the exponents of [`System::variables`](super::System::variables) and a
    /// coefficient. `None` unless the coefficients are numbers.
    pub fn terms(&self) -> Option<Vec<(Vec<u32>, Real)>> {
        let below = self.value.denom().as_constant().filter(|_| self.ring.parameters().is_empty())?;
        let terms =
            textbook::Ring::new(Rationals, self.ring.names.len(), &self.ring.order).import(self.value.numer(), &below);
        Some(
            terms.into_iter().map(|(exponents, c)| (exponents.to_vec(), Real::rational(c, self.ring.digits))).collect(),
        )
    }

    /// The value, unless it divides by an unknown.
    pub(super) fn proper(&self) -> Result<&Fraction, Error> {
        if self.value.denom().variables().iter().all(|variable| self.ring.parameters().contains(variable)) {
            return Ok(&self.value);
        }
        invalid("a polynomial cannot divide by a variable")
    }

    pub(super) fn import<K: Scalars>(&self, textbook: &textbook::Ring<K>) -> textbook::Polynomial<K::Scalar> {
        let mut terms = textbook.import(self.value.numer(), &Int::ONE);
        if let Some((_, below)) =
            textbook.field.terms(self.value.denom()).pop().filter(|_| !self.value.denom().is_one())
        {
            terms.iter_mut().for_each(|term| term.1 = textbook.field.ratio(&term.1, &below));
        }
        terms
    }
}

impl Ring {
    pub fn export<K: Scalars>(self: &Arc<Self>, textbook: &textbook::Ring<K>, terms: &[Term<K::Scalar>]) -> Polynomial {
        let (numer, denom) = textbook.export(terms);
        self.element(Fraction::new(numer, denom))
    }

    pub fn export_all<K: Scalars>(
        self: &Arc<Self>,
        textbook: &textbook::Ring<K>,
        list: &[textbook::Polynomial<K::Scalar>],
    ) -> Vec<Polynomial> {
        list.iter().map(|terms| self.export(textbook, terms)).collect()
    }
}

impl Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ring = &self.ring;
        if self.proper().is_err() {
            return out.pad(&self.value.display(&ring.names));
        }
        out.pad(&over_field!(ring, textbook => textbook.display(&self.import(&textbook), &ring.names)))
    }
}

impl Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, out)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value && self.ring.admit(&other.ring).is_ok()
    }
}

impl Eq for Polynomial {}
