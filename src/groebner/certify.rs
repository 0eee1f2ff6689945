//! Exact bases over Q: a basis from modular images, and the proof that it is right.
//!
//! That a candidate H is a Gröbner basis whose ideal holds the inputs does not put H in their ideal J; {1} always
//! passes. For homogeneous inputs it does, if H has the leading monomials of a basis modulo a prime p (Arnold,
//! "Modular algorithms for computing Gröbner bases"): in each degree, dim ⟨H⟩ ≤ dim J mod p ≤ dim J ≤ dim ⟨H⟩.
//! So the inputs are homogenized, and setting the new variable to 1 in H gives a basis of their ideal.

use super::basis::Certainty;
use super::domain::Integers;
use super::exact::System;
use super::f4::Criterion;
use super::monomials::{Monomials, Sparse};
use crate::algebra::Int;
use crate::limit::with_budget;

/// The work that the fraction-free engine gets at first. Most small systems need less.
const FIRST_BUDGET: u64 = 10_000_000;

/// With more null vectors than this for each row, reducing the rows over Z is the shorter proof.
const MOST_VECTORS_PER_ROW: usize = 16;

impl System<Integers> {
    /// The reduced basis, less the elements that lead with a `dropped` variable.
    ///
    /// The fraction-free engine can drown in its intermediate coefficients, and a homogeneous basis can be far larger
    /// than the one that is wanted, so the two take turns with growing budgets.
    pub fn certified_basis(self, dropped: &[usize], threads: usize) -> Self {
        let direct = || self.clone().basis(dropped, Certainty::Exact);
        let mut budget = FIRST_BUDGET;
        loop {
            if let Some(basis) = with_budget(budget, direct) {
                return basis;
            }
            budget = budget.saturating_mul(4);
            let inputs = self.adopted_by(self.table.homogenized());
            if let Some(candidate) = with_budget(budget, || inputs.clone().lifted_basis(&[], threads)) {
                return self
                    .proved(inputs, candidate, threads)
                    .map_or_else(direct, |basis| basis.interreduced(dropped));
            }
        }
    }

    /// The polynomials made homogeneous, or the reverse: see [`Monomials::adopt`].
    pub(super) fn adopted_by(&self, mut table: Monomials) -> Self {
        let adopt = |f: &Sparse<Int>| Sparse { monomials: table.adopt(&self.table, f), ..f.clone() };
        let polynomials = self.polynomials.iter().map(adopt).collect();
        Self { domain: Integers, table, polynomials }
    }

    /// A Gröbner basis of this system, if `candidate`, lifted from its homogenized `inputs`, is right.
    pub(super) fn proved(&self, inputs: Self, candidate: Self, threads: usize) -> Option<Self> {
        let (extra, basis) = (self.table.variables(), candidate.adopted_by(self.table.clone()));
        // If the new variable is in no leading monomial, no reduction raises a degree. The claim is then the same
        // without that variable, where the matrices of all degrees overlap.
        let holds = if candidate.polynomials.iter().all(|f| candidate.table.exponent(f.lead(), extra) == 0) {
            basis.clone().meets_criterion(self.polynomials.clone(), threads)
        } else {
            candidate.meets_criterion(inputs.polynomials, threads)
        };
        holds.then_some(basis)
    }

    /// Whether this is a Gröbner basis of an ideal that holds the `members`.
    fn meets_criterion(mut self, members: Vec<Sparse<Int>>, threads: usize) -> bool {
        let count = self.polynomials.len();
        self.polynomials.extend(members.into_iter().filter(|f| !f.is_zero()));
        let criterion = Criterion::new(&mut self.table, &self.polynomials, count);
        if criterion.vectors_per_row() <= MOST_VECTORS_PER_ROW {
            return criterion.holds(threads);
        }
        drop(criterion);
        let members = self.polynomials.split_off(count);
        self.is_basis_with(members)
    }
}
