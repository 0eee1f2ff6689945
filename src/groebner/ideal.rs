//! Ideals and the operations on them (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapters 3 and 4).
//!
//! An operation takes the [`Certainty`] that is wanted and returns a [`Basis`] that says which it has. The `derive`
//! operations return proofs. Extra variables come after those of the ideal and of the arguments.

use super::basis::{AnySystem, Basis, Certainty, on_system};
use super::certify::FIRST_BUDGET;
use super::derivation::Derivation;
use super::domain::{Integers, Parameters};
use super::exact::System;
use super::guide::Guide;
use super::monomials::Monomials;
use super::order::Order;
use crate::algebra::Poly;
use crate::algebra::modular::Field;
use crate::limit::with_budget;

/// The field of coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    Rationals,
    Prime(Field),
    /// Q(u), where these variables are the parameters u.
    Parameters(Vec<usize>),
}

/// An ideal, given by generators.
#[derive(Clone, Debug)]
pub(crate) struct Ideal {
    pub(super) variables: usize,
    pub(super) generators: Vec<Poly>,
    pub(super) ground: Ground,
    pub(super) threads: usize,
}

impl Ideal {
    /// The ideal over Q in the variables `0..variables`, or as many as the generators have.
    pub fn new(variables: usize, generators: Vec<Poly>) -> Self {
        let variables = generators.iter().map(Poly::var_count).fold(variables, usize::max);
        Self { variables, generators, ground: Ground::Rationals, threads: 1 }
    }

    /// The ideal with the same generators over another field.
    #[must_use]
    pub fn over(self, ground: Ground) -> Self {
        match ground {
            Ground::Parameters(parameters) if parameters.is_empty() => Self { ground: Ground::Rationals, ..self },
            ground => Self { ground, ..self },
        }
    }

    /// Lets F4 use so many threads. No result depends on their number.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.clamp(1, 256), ..self }
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self, order: &Order, wanted: Certainty) -> Basis {
        self.compute(order, &[], wanted)
    }

    /// The basis modulo one prime, with random values for any parameters: the fastest way to a likely answer.
    pub fn guide(&self, order: &Order) -> Guide {
        Guide::new(self, order)
    }

    /// The degrevlex basis of the polynomials of the ideal that are free of `variables`.
    pub fn eliminate(&self, variables: &[usize], wanted: Certainty) -> Basis {
        let variables: Vec<usize> = variables.iter().copied().filter(|&variable| variable < self.variables).collect();
        self.compute(&Order::eliminating(&variables), &variables, wanted)
    }

    /// The degrevlex basis of I : f^∞, the ideal without the components on which `f` vanishes.
    pub fn saturate(&self, f: &Poly, wanted: Certainty) -> Basis {
        let extended = self.inverting(f);
        extended.eliminate(&[extended.variables - 1], wanted)
    }

    /// The degrevlex basis of the intersection with the ideal that `others` generate.
    pub fn intersect(&self, others: &[Poly], wanted: Certainty) -> Basis {
        let extra = self.fresh_variable(others);
        let (t, rest) = (Poly::var(extra), Poly::one() - Poly::var(extra));
        let generators = self.generators.iter().map(|f| f * &t).chain(others.iter().map(|g| g * &rest)).collect();
        Self { variables: extra + 1, generators, ..self.clone() }.eliminate(&[extra], wanted)
    }

    /// The ideal with one more variable y, its last, and one more generator 1 − y·f (Rabinowitsch's trick).
    pub fn inverting(&self, f: &Poly) -> Self {
        let extra = self.fresh_variable(std::slice::from_ref(f));
        let mut extended = Self { variables: extra + 1, ..self.clone() };
        extended.generators.push(Poly::one() - Poly::var(extra) * f);
        extended
    }

    /// Whether `goal` lies in the ideal.
    pub fn contains(&self, goal: &Poly, wanted: Certainty) -> bool {
        let order = Order::degrevlex();
        match wanted {
            Certainty::Probabilistic => self.guide(&order).contains(goal),
            Certainty::Exact => self.contains_exactly(goal, &order),
        }
    }

    /// A derivation can end long before the basis is complete, but it suffers from growing coefficients where a
    /// certified basis does not. So the two take turns.
    fn contains_exactly(&self, goal: &Poly, order: &Order) -> bool {
        let by_basis = || self.basis(order, Certainty::Exact).contains(goal);
        let mut budget = FIRST_BUDGET;
        loop {
            if let Some(derivation) = with_budget(budget, || self.derive(goal, order)) {
                return derivation.is_some() || by_basis();
            }
            budget = budget.saturating_mul(4);
            if let Some(answer) = with_budget(budget, by_basis) {
                return answer;
            }
        }
    }

    /// Whether a power of `goal` lies in the ideal, which is whether it vanishes at every complex solution.
    pub fn radical_contains(&self, goal: &Poly, wanted: Certainty) -> bool {
        self.inverting(goal).contains(&Poly::one(), wanted)
    }

    /// A derivation whose last step is `goal`. It stops as soon as the basis so far suffices. `None` rests on a
    /// modular run: it says that the goal is very probably not in the ideal.
    pub fn derive(&self, goal: &Poly, order: &Order) -> Option<Derivation> {
        let wide = Self { variables: self.variables.max(goal.var_count()), ..self.clone() };
        on_system!(wide.system(order), system => system.derive(goal))
    }

    /// A derivation whose conclusions are, very probably, the reduced basis.
    pub fn derive_basis(&self, order: &Order) -> Derivation {
        on_system!(self.system(order), system => system.derive_basis())
    }

    pub(super) fn parameters(&self) -> &[usize] {
        if let Ground::Parameters(parameters) = &self.ground { parameters } else { &[] }
    }

    fn fresh_variable(&self, polys: &[Poly]) -> usize {
        polys
            .iter()
            .map(Poly::var_count)
            .chain(self.parameters().iter().map(|u| u + 1))
            .fold(self.variables, usize::max)
    }

    pub(super) fn unknowns(&self, dropped: &[usize]) -> Vec<usize> {
        (0..self.variables).filter(|v| !self.parameters().contains(v) && !dropped.contains(v)).collect()
    }

    pub(super) fn system(&self, order: &Order) -> AnySystem {
        let (table, polys) = (Monomials::new(self.fresh_variable(&[]), order), &self.generators);
        match &self.ground {
            Ground::Rationals => AnySystem::Rational(System::new(Integers, table, polys)),
            Ground::Prime(field) => AnySystem::Prime(System::new(*field, table, polys)),
            Ground::Parameters(u) => AnySystem::Parametric(System::new(Parameters(u.clone()), table, polys)),
        }
    }

    /// The reduced basis without the elements in which a `dropped` variable occurs; the order eliminates these.
    fn compute(&self, order: &Order, dropped: &[usize], wanted: Certainty) -> Basis {
        let (system, certainty) = match (self.system(order), wanted) {
            (AnySystem::Prime(system), _) => {
                let (system, certainty) = system.prime_basis(dropped, wanted, self.threads);
                (AnySystem::Prime(system), certainty)
            }
            (AnySystem::Rational(system), Certainty::Probabilistic) => {
                (AnySystem::Rational(system.lifted_basis(dropped, self.threads)), wanted)
            }
            (AnySystem::Rational(system), Certainty::Exact) => {
                (AnySystem::Rational(system.certified_basis(dropped, self.threads)), wanted)
            }
            (other, _) => (on_system!(map other, system => system.basis(dropped, wanted)), wanted),
        };
        Basis::new(system, self.unknowns(dropped), certainty)
    }
}
