//! A reduced Gröbner basis and what can be asked of it.

use super::domain::{Domain, Integers, Parameters};
use super::exact::{Form, Reducer, System};
use super::monomials::{Monomials, ONE};
use super::order::Order;
use super::staircase::Staircase;
use crate::algebra::modular::Field;
use crate::algebra::{Exponents, Poly};
use crate::limit::{Stop, stop};

/// How far a result can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certainty {
    /// Proved by exact arithmetic.
    Exact,
    /// Found with random choices or modulo primes, and not checked. It is wrong only with very small probability.
    Probabilistic,
}

/// A system over one of the three kinds of field.
#[derive(Clone)]
pub(super) enum AnySystem {
    Rational(System<Integers>),
    Prime(System<Field>),
    Parametric(System<Parameters>),
}

/// Evaluates an expression on the system inside an [`AnySystem`]; after `map`, wraps the resulting system again.
macro_rules! on_system {
    (map $any:expr, $system:pat => $body:expr) => {
        match $any {
            AnySystem::Rational($system) => AnySystem::Rational($body),
            AnySystem::Prime($system) => AnySystem::Prime($body),
            AnySystem::Parametric($system) => AnySystem::Parametric($body),
        }
    };
    ($any:expr, $system:pat => $body:expr) => {
        match $any {
            AnySystem::Rational($system) => $body,
            AnySystem::Prime($system) => $body,
            AnySystem::Parametric($system) => $body,
        }
    };
}
pub(super) use on_system;

/// The normal form `remainder / scale`, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NormalForm {
    /// A positive integer; over Q(u) a polynomial in u; in characteristic p always 1.
    pub scale: Poly,
    pub remainder: Poly,
}

/// A reduced Gröbner basis, by increasing leading monomial. Over Q its elements are primitive over Z with positive
/// leading coefficients, over Q(u) primitive over Z[u], and in characteristic p monic with coefficients in `0..p`.
#[derive(Clone)]
pub(crate) struct Basis {
    pub(super) system: AnySystem,
    /// The variables that are neither parameters nor eliminated.
    unknowns: Vec<usize>,
    certainty: Certainty,
}

impl Basis {
    pub(super) fn new(system: AnySystem, unknowns: Vec<usize>, certainty: Certainty) -> Self {
        Self { system: on_system!(map system, system => system.compacted()), unknowns, certainty }
    }

    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// Whether the basis is {1}, so that there is no solution.
    pub fn is_unit(&self) -> bool {
        on_system!(&self.system, system => system.polynomials.first().is_some_and(|f| f.lead() == ONE))
    }

    pub fn polynomials(&self) -> Vec<Poly> {
        on_system!(&self.system, system => system.polynomials.iter().map(|f| system.export(f)).collect())
    }

    /// The exponents of each element's leading monomial, and its coefficient, which over Q(u) is a polynomial in u.
    pub fn leading_terms(&self) -> Vec<(Exponents, Poly)> {
        on_system!(&self.system, System { domain, table, polynomials } => {
            let exponents = |lead| (0..table.variables()).map(|variable| table.exponent(lead, variable)).collect();
            polynomials.iter().map(|f| (exponents(f.lead()), domain.poly(&f.coefficients[0]))).collect()
        })
    }

    pub fn staircase(&self) -> Staircase {
        let corners = on_system!(&self.system, system => {
            system.polynomials.iter().map(|f| system.table.powers(f.lead()).collect()).collect()
        });
        Staircase { unknowns: self.unknowns.clone(), corners }
    }

    pub fn normal_form(&self, poly: &Poly) -> NormalForm {
        on_system!(&self.system, system => normal_form(system, poly))
    }

    pub fn contains(&self, poly: &Poly) -> bool {
        self.normal_form(poly).remainder.is_zero()
    }

    /// The basis for another order, by FGLM, or `None` if there are infinitely many solutions.
    /// It is as certain as this one.
    pub fn fglm(&self, order: &Order, threads: usize) -> Option<Self> {
        let count = self.staircase().count()?.to_i64().and_then(|count| u32::try_from(count).ok());
        let count = count.unwrap_or_else(|| stop(Stop::Size("the number of solutions"))) as usize;
        let target = Monomials::new(on_system!(&self.system, system => system.table.variables()), order);
        let system = match self.system.clone() {
            AnySystem::Rational(mut system) => {
                AnySystem::Rational(system.lifted_fglm(&target, (&self.unknowns, count), self.certainty, threads))
            }
            other => on_system!(map other, mut system => system.fglm(target, &self.unknowns, count)),
        };
        Some(Self::new(system, self.unknowns.clone(), self.certainty))
    }
}

fn normal_form<D: Domain>(basis: &System<D>, poly: &Poly) -> NormalForm {
    let mut table = basis.table.widened(poly.var_count());
    let dividend = Form { remainder: basis.domain.import(&mut table, poly), ..Form::one(&basis.domain) };
    let form = Reducer::new(basis.domain.clone(), false).multiple(&mut table, &basis.polynomials, ONE, &dividend);
    NormalForm { scale: basis.domain.poly(&form.scale), remainder: basis.domain.export(&table, form.remainder.terms()) }
}
