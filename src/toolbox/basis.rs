//! Reduced Gröbner bases, and the choice of the way to one.

use std::fmt::{self, Debug};
use std::sync::Arc;

use super::error::{Error, guarded, invalid};
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::system::System;
use crate::algebra::Fraction;
use crate::groebner::{self, Certainty, Ideal, Order};
use crate::limit::with_budget;

/// The work that a direct computation gets in an order other than degrevlex, before FGLM is considered.
const DIRECT_ATTEMPT: u64 = 2_000_000;
/// The most solutions for which FGLM's dense linear algebra is preferred.
const FGLM_SOLUTIONS: i64 = 4000;

/// A reduced Gröbner basis, by increasing leading monomial. Denominators are cleared, and common factors removed; in
/// characteristic p the elements are monic. The basis of the zero ideal is empty.
#[derive(Clone)]
pub struct Basis {
    pub(super) ring: Arc<Ring>,
    pub(super) inner: groebner::Basis,
    pub(super) certainty: Certainty,
}

impl System {
    /// The reduced Gröbner basis in the system's order.
    pub fn basis(&self) -> Result<Basis, Error> {
        guarded(|| Ok(self.ring.basis(&self.ideal()?)))
    }
}

impl Ring {
    /// The basis in the ring's order. With finitely many solutions, it is far cheaper by way of degrevlex and FGLM.
    pub fn basis(self: &Arc<Self>, ideal: &Ideal) -> Basis {
        let direct = |ideal: &Ideal, order: &Order| self.settle(ideal, |ideal, wanted| ideal.basis(order, wanted));
        let graded = Order::degrevlex();
        if self.order == graded {
            return self.wrap(direct(ideal, &graded));
        }
        let at_once = with_budget(DIRECT_ATTEMPT, || direct(&ideal.clone().threads(1), &self.order));
        let converted = || {
            ideal.guide(&graded).staircase().count()?.to_i64().filter(|&count| count <= FGLM_SOLUTIONS)?;
            direct(ideal, &graded).fglm(&self.order, self.threads)
        };
        self.wrap(at_once.or_else(converted).unwrap_or_else(|| direct(ideal, &self.order)))
    }

    pub fn wrap(self: &Arc<Self>, inner: groebner::Basis) -> Basis {
        Basis { ring: self.clone(), certainty: inner.certainty(), inner }
    }
}

/// The certainty of what rests on two results.
pub(super) fn least(a: Certainty, b: Certainty) -> Certainty {
    if a == Certainty::Exact { b } else { a }
}

impl Basis {
    /// The same basis, as one that rests on something of this certainty.
    pub(super) fn at_most(self, certainty: Certainty) -> Self {
        Self { certainty: least(self.certainty, certainty), ..self }
    }

    /// Whether the basis is proved, or rests on unchecked work modulo primes.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// Each element as text. For a large basis this is much quicker than displaying its polynomials.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.inner.lines(&self.ring.names)
    }

    /// The elements, as a system.
    pub fn to_system(&self) -> System {
        System::new(&self.ring, self.inner.polynomials())
    }

    /// The dimension of the set of solutions over the algebraic closure, or `None` if there is no solution.
    pub fn dimension(&self) -> Option<usize> {
        self.inner.staircase().dimension()
    }

    /// The number of solutions with their multiplicities, if it is finite and below 2⁶³.
    pub fn count(&self) -> Option<u64> {
        self.inner.staircase().count()?.to_i64()?.try_into().ok()
    }

    /// The remainder of a polynomial by the basis, which is zero exactly if it lies in the ideal.
    pub fn normal_form(&self, polynomial: &Polynomial) -> Result<Polynomial, Error> {
        self.ring.admit(&polynomial.ring)?;
        guarded(|| {
            let value = polynomial.proper()?;
            let form = self.inner.normal_form(value.numer());
            Ok(self.ring.element(Fraction::new(form.remainder, form.scale * value.denom())))
        })
    }

    /// The basis for another order, by the algorithm of Faugère, Gianni, Lazard and Mora.
    pub fn change_order(&self, order: Order) -> Result<Self, Error> {
        guarded(|| match self.inner.fglm(&order, self.ring.threads) {
            Some(inner) => Ok(Self { ring: self.ring.with_order(order), inner, certainty: self.certainty }),
            None => invalid("FGLM needs finitely many solutions, and this system has infinitely many"),
        })
    }
}

impl Debug for Basis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.lines()).finish()
    }
}
