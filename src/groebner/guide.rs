//! The image of an ideal modulo one prime. It predicts what exact computation will find, and proves nothing.

use super::basis::{AnySystem, Basis, Certainty, on_system};
use super::domain::{Domain, Parameters, Point};
use super::exact::System;
use super::ideal::{Ground, Ideal};
use super::order::Order;
use super::staircase::Staircase;
use crate::algebra::modular::{Field, primes_below};
use crate::algebra::{Int, Poly};

/// Guides use the primes below this, which is far from any round number.
const PRIME_START: u64 = 2_113_929_301;

/// A basis modulo one prime, with random values for the parameters.
#[derive(Clone)]
pub(crate) struct Guide {
    basis: Basis,
    point: Point,
    parameters: Parameters,
}

impl Guide {
    pub(super) fn new(ideal: &Ideal, order: &Order) -> Self {
        let (point, image) = on_system!(ideal.system(order), system => image(system, &ideal.ground));
        let (system, _) = image.prime_basis(&[], Certainty::Probabilistic, ideal.threads);
        let basis = Basis::new(AnySystem::Prime(system), ideal.unknowns(&[]), Certainty::Probabilistic);
        Self { basis, point, parameters: Parameters(ideal.parameters().to_vec()) }
    }

    /// Very probably that of the true basis.
    pub fn staircase(&self) -> Staircase {
        self.basis.staircase()
    }

    /// Whether `poly` is, very probably, in the ideal.
    pub fn contains(&self, poly: &Poly) -> bool {
        let value = |c: &Poly| Int::from_word(self.parameters.residue(c, &self.point));
        self.basis.contains(&Poly::from_terms(self.parameters.collect(poly).map(|(outer, c)| (outer, value(&c)))))
    }
}

/// The image at the first point where no term vanishes.
fn image<D: Domain>(system: System<D>, ground: &Ground) -> (Point, System<Field>) {
    let own = if let Ground::Prime(field) = ground { Some(*field) } else { None };
    let found = own.into_iter().chain(primes_below(PRIME_START).map(Field::new)).find_map(|field| {
        let point = Point::new(field, system.table.variables());
        Some((point.images(&system.domain, &system.polynomials)?, point))
    });
    let (polynomials, point) = found.expect("only finitely many primes are unlucky");
    let image = System { domain: point.field, table: system.table, polynomials };
    (point, image)
}
