//! Exact bases over Q: a basis from modular images, and the proof that it is right.
//!
//! That a candidate H is a Gröbner basis whose ideal holds the inputs does not put H in their ideal J; {1} always
//! passes. For homogeneous inputs it does, if H has the leading monomials of a basis modulo a prime p (Arnold,
//! "Modular algorithms for computing Gröbner bases"): in each degree, dim ⟨H⟩ ≤ dim J mod p ≤ dim J ≤ dim ⟨H⟩.
//! So for a graded order the inputs are homogenized, and setting the new variable to 1 in H gives the basis.
//!
//! For another order, H is lifted from the proved degrevlex basis, with p prime to its leading coefficients, and is
//! right if it lies in J. For a primitive remainder by H of a member of J would be, modulo p, a non-zero member of
//! J mod p that none of the leading monomials of J mod p divides. The same holds within an elimination ideal.

use rustc_hash::FxHashMap;

use super::basis::Certainty;
use super::domain::Integers;
use super::exact::{Form, Reducer, System};
use super::f4::Criterion;
use super::monomials::{Mono, Monomials, ONE, Sparse};
use super::order::Order;
use crate::algebra::Int;
use crate::limit::with_budget;

/// The work that the fraction-free engine gets at first. Most small systems need less.
pub(super) const FIRST_BUDGET: u64 = 10_000_000;

/// With more null vectors than this for each row, reducing the rows over Z is the shorter proof.
const MOST_VECTORS_PER_ROW: usize = 16;

impl System<Integers> {
    /// The reduced basis, less the elements that lead with a `dropped` variable.
    ///
    /// The fraction-free engine can drown in its intermediate coefficients, and a homogeneous or degrevlex basis can
    /// be far larger than the one that is wanted, so the two take turns with growing budgets.
    pub fn certified_basis(self, dropped: &[usize], threads: usize) -> Self {
        let direct = || self.clone().basis(dropped, Certainty::Exact);
        let (mut budget, mut degrevlex) = (FIRST_BUDGET, None);
        loop {
            if let Some(basis) = with_budget(budget, direct) {
                return basis;
            }
            budget = budget.saturating_mul(4);
            if self.table.is_graded() {
                let inputs = self.adopted_by(self.table.homogenized());
                if let Some(candidate) = with_budget(budget, || inputs.clone().lifted_basis(&[], threads)) {
                    let basis = self.proved(inputs, candidate, threads);
                    return basis.map_or_else(direct, |basis| basis.interreduced(dropped));
                }
            } else {
                let table = Monomials::new(self.table.variables(), &Order::degrevlex());
                degrevlex =
                    degrevlex.or_else(|| with_budget(budget, || self.adopted_by(table).certified_basis(&[], threads)));
                let Some(known) = &degrevlex else { continue };
                let lift = || known.adopted_by(self.table.fresh()).lifted_basis(dropped, threads);
                if let Some(candidate) = with_budget(budget, lift) {
                    return if known.contains_all(&candidate) { candidate } else { direct() };
                }
            }
        }
    }

    /// The polynomials in another table: see [`Monomials::adopt`].
    pub(super) fn adopted_by(&self, mut table: Monomials) -> Self {
        let adopt = |f: &Sparse<Int>| {
            let terms = table.adopt(&self.table, f).into_iter().zip(f.coefficients.iter().cloned()).collect();
            table.sorted(terms)
        };
        let polynomials = self.polynomials.iter().map(adopt).collect();
        Self { domain: Integers, table, polynomials }
    }

    /// Whether the polynomials of `other` lie in the ideal of this Gröbner basis. Their degrees can be high, so the
    /// normal form of each monomial is built up one variable at a time, and the terms of a division never pile up.
    pub(super) fn contains_all(&self, other: &Self) -> bool {
        let Self { mut table, polynomials: members, .. } = other.adopted_by(self.table.clone());
        let mut reducer = Reducer::new(Integers, false);
        let one = reducer.multiple(&mut table, &self.polynomials, ONE, &Form::one(&Integers));
        let mut forms = FxHashMap::from_iter([(ONE, one)]);
        for mut monomial in members.iter().flat_map(|f| f.monomials.iter().copied()) {
            let mut missing = Vec::new();
            while !forms.contains_key(&monomial) {
                let variable = table.intern(table.powers(monomial).last().map(|power| (power.0, 1)));
                let parent = table.quotient(monomial, variable);
                missing.push((std::mem::replace(&mut monomial, parent), variable, parent));
            }
            for (monomial, variable, parent) in missing.into_iter().rev() {
                forms.insert(monomial, reducer.multiple(&mut table, &self.polynomials, variable, &forms[&parent]));
            }
        }
        members.iter().all(|f| {
            let common = f.monomials.iter().fold(Int::ONE, |common, monomial| common.lcm(&forms[monomial].scale));
            let mut sums = FxHashMap::<Mono, Int>::default();
            for (monomial, c) in f.terms() {
                let Form { scale, remainder } = &forms[&monomial];
                let factor = common.div_exact(scale) * c;
                remainder.terms().for_each(|(standard, entry)| *sums.entry(standard).or_default() += &factor * entry);
            }
            sums.values().all(Int::is_zero)
        })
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
        self.proves_basis_with(members)
    }
}
