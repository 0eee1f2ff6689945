//! What polynomials share: the names of their variables, the field, the order, and how hard to work.

use std::sync::Arc;

use super::error::{Error, invalid};
use super::polynomial::Polynomial;
use crate::algebra::modular::Field;
use crate::algebra::{Fraction, Int, Poly};
use crate::groebner::{Certainty, Ground, Ideal, Order};
use crate::limit::with_budget;
use crate::syntax::polynomial::name_list;

/// The work, a few milliseconds of it, that goes into an exact answer before a probabilistic one is settled for.
pub(super) const EXACT_ATTEMPT: u64 = 1_000_000;
/// The same for a basis that is to be solved, which costs far more than finding it: about a quarter of a second.
const EXACT_ATTEMPT_TO_SOLVE: u64 = 50_000_000;

#[derive(Clone, Debug)]
pub(super) struct Ring {
    /// The unknowns and the parameters.
    pub names: Vec<String>,
    pub ground: Ground,
    pub order: Order,
    pub threads: usize,
    pub wanted: Certainty,
    /// The work that an exact result gets when it is not wanted.
    pub patience: u64,
    pub digits: u32,
}

/// Evaluates an expression with the textbook ring over the field of a [`Ring`].
macro_rules! over_field {
    ($ring:expr, $textbook:pat => $body:expr) => {{
        use crate::groebner::Ground;
        use crate::groebner::textbook::{Fractions, Rationals, Ring};
        let (variables, order) = ($ring.names.len(), &$ring.order);
        match &$ring.ground {
            Ground::Rationals => match Ring::new(Rationals, variables, order) {
                $textbook => $body,
            },
            Ground::Prime(field) => match Ring::new(*field, variables, order) {
                $textbook => $body,
            },
            Ground::Parameters(u) => match Ring::new(Fractions(u.clone()), variables, order) {
                $textbook => $body,
            },
        }
    }};
}
pub(super) use over_field;

impl Ring {
    pub fn field(&self) -> Option<Field> {
        if let Ground::Prime(field) = self.ground { Some(field) } else { None }
    }

    pub fn parameters(&self) -> &[usize] {
        if let Ground::Parameters(parameters) = &self.ground { parameters } else { &[] }
    }

    pub fn unknowns(&self) -> Vec<usize> {
        (0..self.names.len()).filter(|variable| !self.parameters().contains(variable)).collect()
    }

    pub fn named(&self, variables: &[usize]) -> Vec<&str> {
        variables.iter().map(|&variable| self.names[variable].as_str()).collect()
    }

    /// The unknowns with these names, each of which may be a list.
    pub fn find(&self, names: &[impl AsRef<str>]) -> Result<Vec<usize>, Error> {
        let joined = names.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(",");
        let find = |name: &String| match self.names.iter().position(|own| own == name) {
            Some(variable) if self.parameters().contains(&variable) => invalid(format!("`{name}` is a parameter")),
            Some(variable) => Ok(variable),
            None => invalid(format!("`{name}` is not one of the variables ({})", self.names.join(", "))),
        };
        name_list(&joined).map_err(Error::Invalid)?.iter().map(find).collect()
    }

    /// Refuses to mix polynomials whose variables or fields differ.
    pub fn admit(&self, other: &Self) -> Result<(), Error> {
        if self.names == other.names && self.ground == other.ground {
            return Ok(());
        }
        invalid("these polynomials have different variables or fields: read them together")
    }

    pub fn with_order(&self, order: Order) -> Arc<Self> {
        Arc::new(Self { order, ..self.clone() })
    }

    pub fn for_solving(&self) -> Self {
        Self { order: Order::degrevlex(), patience: EXACT_ATTEMPT_TO_SOLVE, ..self.clone() }
    }

    pub fn ideal(&self, generators: Vec<Poly>) -> Ideal {
        Ideal::new(self.names.len(), generators).over(self.ground.clone()).threads(self.threads)
    }

    /// An exact result if that is wanted or cheap, and otherwise a probabilistic one. The attempt has one thread,
    /// so that the choice is the same on every machine.
    pub fn settle<T>(&self, ideal: &Ideal, compute: impl Fn(&Ideal, Certainty) -> T) -> T {
        let attempt = || with_budget(self.patience, || compute(&ideal.clone().threads(1), Certainty::Exact));
        (self.wanted != Certainty::Exact).then(attempt).flatten().unwrap_or_else(|| compute(ideal, self.wanted))
    }

    /// An element of the ring. In characteristic p, a constant denominator is inverted and coefficients are reduced.
    pub fn element(self: &Arc<Self>, value: impl Into<Fraction>) -> Polynomial {
        let mut value = value.into();
        if let Some(field) = self.field() {
            let (numer, denom) = value.into_parts();
            let scale =
                field.inv(denom.term_coefficients().iter().map(|c| field.int(c)).find(|&c| c != 0).unwrap_or(1));
            let reduce = |poly: &Poly| poly.map_coefficients(|c| Int::from_word(field.mul(field.int(c), scale)));
            value = Fraction::new(reduce(&numer), reduce(&denom));
        }
        Polynomial { ring: self.clone(), value }
    }
}
