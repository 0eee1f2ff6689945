//! The step of the search that changes the order: a basis in another order may hold a polynomial that factors, has a
//! fixed sign, or has so few variables that subdivision decides it.

use super::algebra::{Inverses, Saturation, independent};
use super::cones::CONE_VARIABLES;
use super::search::Search;
use crate::algebra::Poly;
use crate::certificate::ideal::ledger::Term;
use crate::geometry::clause::Signs;
use crate::groebner::{Certainty, Derivation, Ideal, Order};

/// The variables that a ranking eliminates down to: its last block, or the last two of lex.
fn eliminated_to(blocks: &[Vec<usize>]) -> Vec<usize> {
    blocks[blocks.len().saturating_sub(2).max(1).min(blocks.len())..].concat()
}

impl Search<'_> {
    /// Looks in several bases for a polynomial that factors or has a fixed sign, and reduces the inequalities.
    pub fn by_bases(&mut self) -> bool {
        let before = self.equations();
        let (equations, first) = (self.polys(&before), self.ledger.scope.variables);
        let mut grounds = vec![Vec::new(), independent(&equations)];
        grounds.dedup();
        for parameters in grounds {
            let Some(Saturation { inverted, .. }) = self.afford(|s| s.saturation(&equations, &parameters)) else {
                continue;
            };
            let ideal = self.ideal(&equations, &inverted, &parameters);
            for blocks in self.rankings(&equations) {
                let tail = eliminated_to(&blocks);
                let inverses = (first..first + inverted.len()).collect();
                let Ok(order) = Order::blocks([vec![inverses], blocks].concat()) else { continue };
                let Some(basis) = self.afford(|_| ideal.derive_basis(&order)) else { break };
                let inverse = Inverses { first, inverted: &inverted };
                let is_new = |search: &mut Self| search.settle() || search.equations() != before;
                let few = |_: &Self, poly: &Poly| poly.variables().iter().all(|x| tail.contains(x));
                let by_order = |search: &mut Self| {
                    search.reduce_inequalities(&ideal, &order, inverse)
                        && (is_new(search) || search.by_squares() || search.by_signs())
                        || (1..=CONE_VARIABLES).contains(&tail.len())
                            && parameters.is_empty()
                            && search.take(&basis, inverse, few)
                            && search.by_cones(&tail, CONE_VARIABLES)
                };
                if self.attempt(4 * self.effort, |s| s.take(&basis, inverse, Self::is_telling) && is_new(s))
                    || self.attempt(4 * self.effort, by_order)
                {
                    return true;
                }
            }
        }
        false
    }

    /// Shows that the `wanted` elements of a basis are zero.
    fn take(&mut self, basis: &Derivation, inverses: Inverses, wanted: impl Fn(&Self, &Poly) -> bool) -> bool {
        basis.conclusions.iter().all(|&line| {
            if !self.is_relevant(basis.line(line)) || !wanted(self, basis.line(line)) {
                return true;
            }
            let id = self.noting(basis.line(line));
            self.is_zero(id) || self.adopt(&basis.pruned(line), inverses)
        })
    }

    /// Block orders on the variables of the equations: one block; lengths last; all of known sign last; lex.
    fn rankings(&mut self, equations: &[Poly]) -> Vec<Vec<Vec<usize>>> {
        let occurs = |variable: &usize| equations.iter().any(|equation| equation.degree(*variable) > 0);
        let all: Vec<_> = (0..self.ledger.scope.variables).rev().filter(occurs).collect();
        let (free, signed): (Vec<_>, Vec<_>) = all.iter().partition(|&&variable| {
            let id = self.noting(&Poly::var(variable));
            Signs::NON_ZERO.within(self.ledger.signs(id))
        });
        let is_length = |x: &usize| {
            let defines = |f: &&Poly| f.var_count() == x + 1 && f.len() > 2 && f.total_degree() == 2;
            let is_root = |f: &Poly| f.term_exponents(*x).filter(|&power| power > 0).eq([2]);
            signed.contains(x) && equations.iter().filter(defines).any(is_root)
        };
        let (lengths, others): (Vec<_>, Vec<_>) = all.iter().copied().partition(is_length);
        let lex = free.iter().chain(&signed).map(|&variable| vec![variable]).collect();
        let mut rankings = vec![vec![all], vec![others, lengths], vec![free, signed], lex];
        rankings.iter_mut().for_each(|blocks| blocks.retain(|block| !block.is_empty()));
        rankings.dedup();
        rankings
    }

    /// The irreducible factors of the polynomials that are known to lie on one side of zero.
    pub fn signed_factors(&self) -> Vec<usize> {
        self.factors_where(|signs| signs != -signs)
    }

    /// Ties the factors of the inequalities, and the squares of the variables, to their normal forms. Returns whether
    /// there was one to tie.
    fn reduce_inequalities(&mut self, ideal: &Ideal, order: &Order, inverses: Inverses) -> bool {
        let (mut signed, mut tied) = (self.polys(&self.signed_factors()), false);
        let squares = (0..inverses.first).map(|x| Poly::var_power(x, 2));
        signed.extend(squares.filter(|square| self.is_relevant(square)));
        let basis = ideal.basis(order, Certainty::Probabilistic);
        for poly in signed {
            let form = basis.normal_form(&poly);
            let difference = &poly * &form.scale - &form.remainder;
            if !difference.is_zero()
                && let Some(derivation) = ideal.derive(&difference, order)
                && self.attempt(self.effort, |search| search.adopt(&derivation, inverses))
            {
                let (whole, scale) = (self.noted_term(1, &poly), self.noted_term(1, &form.scale));
                let whole = Term(whole.0 * scale.0, [whole.1, scale.1].concat());
                let (zero, rest) = (self.term(&Poly::from(-1), &difference), self.noted_term(-1, &form.remainder));
                self.watch(vec![whole, zero, rest]);
                tied = true;
            }
        }
        tied
    }
}
