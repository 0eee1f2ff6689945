//! Contradictions of the form "a sum of products of positive polynomials lies in the ideal" (Handelman 1988), found by
//! linear programming. They rule out the components that squaring a length or an angle has added.

use super::algebra::{Inverses, graded};
use super::search::Search;
use crate::algebra::Poly;
use crate::certificate::ideal::ledger::Term;
use crate::geometry::clause::Signs;
use crate::groebner::{Certainty, Ideal};
use crate::prove::constructive::cancelling;

/// The most products among which a sum is looked for.
const PRODUCT_LIMIT: usize = 300;
/// A longer polynomial is no factor of a product.
const FACTOR_TERMS: usize = 40;
const DEGREE_LIMIT: u32 = 10;

/// A term that is known to be positive, and its value.
#[derive(Clone)]
struct Positive {
    term: Term,
    value: Poly,
}

/// All products of the factors up to a degree, unless they are too many.
fn products(factors: &[Positive], degree: u32) -> Option<Vec<Positive>> {
    let mut products = vec![Positive { term: Term(Poly::one(), Vec::new()), value: Poly::one() }];
    for factor in factors {
        let mut next = 0;
        while let Some(Positive { term, value }) = products.get(next) {
            if value.total_degree() + factor.value.total_degree() <= degree {
                let term = Term(&term.0 * &factor.term.0, [&term.1[..], &factor.term.1].concat());
                products.push(Positive { term, value: value * &factor.value });
            }
            next += 1;
            if products.len() > PRODUCT_LIMIT {
                return None;
            }
        }
    }
    Some(products)
}

impl Search<'_> {
    /// Tries each equation alone, and then all together.
    pub fn by_products(&mut self) -> bool {
        self.note_unsettled_parts();
        let equations = self.polys(&self.equations());
        let mut choices: Vec<_> = equations.chunks(1).filter(|alone| alone[0].variables().len() > 1).collect();
        choices.extend((equations.len() > 1).then_some(&equations[..]));
        self.settle() || choices.into_iter().any(|chosen| self.attempt(self.effort / 4, |s| s.sum_in_ideal(chosen)))
    }

    /// Where only a product of several factors has a known sign, notes that product without the other factors.
    fn note_unsettled_parts(&mut self) {
        for id in self.noted.clone() {
            let is_open = |factor: &usize| Signs::NON_ZERO.within(self.ledger.signs(*factor));
            let is_simple = |factor: &usize| self.poly(id).div_exact(&self.poly(*factor).pow(2)).is_none();
            if self.is_non_zero(id) && !is_open(&id) {
                let open = self.factors[&id].iter().copied().filter(is_open).filter(is_simple);
                let part: Poly = open.map(|factor| self.poly(factor).clone()).product();
                let rest = self.poly(id).div_exact(&part).unwrap_or_default();
                if !part.is_constant() && !rest.is_constant() {
                    let (part, rest) = (self.noted_term(1, &part), self.noted_term(1, &rest));
                    let product = Term(part.0 * rest.0, [part.1, rest.1].concat());
                    self.watch(vec![product, Term(Poly::from(-1), vec![(id, 1)])]);
                }
            }
        }
    }

    /// The polynomials of known sign that are no products of others, and the squares of those that are not zero.
    fn positives(&self, variables: &[usize]) -> Vec<Positive> {
        let fits = |poly: &Poly| {
            !poly.is_constant() && poly.len() <= FACTOR_TERMS && poly.variables().iter().all(|x| variables.contains(x))
        };
        let is_open = |id: &usize| self.ledger.signs(*id) == Signs::NON_ZERO;
        let positive = |id: usize| {
            let is_prime = self.is_irreducible(id) || self.factors[&id].iter().all(is_open);
            let (sign, power) = match self.ledger.signs(id) {
                Signs::POSITIVE if is_prime => (1, 1),
                Signs::NEGATIVE if is_prime => (-1, 1),
                Signs::NON_ZERO if self.is_irreducible(id) && self.poly(id).total_degree() == 1 => (1, 2),
                _ => return None,
            };
            let value = self.poly(id).pow(power).scale(&sign.into());
            Some(Positive { term: Term(Poly::from(sign), vec![(id, power)]), value })
        };
        let mut found: Vec<Positive> = Vec::new();
        for next in self.noted.iter().copied().filter(|&id| fits(self.poly(id))).filter_map(positive) {
            if found.iter().all(|earlier| earlier.value != next.value) {
                found.push(next);
            }
        }
        found
    }

    fn sum_in_ideal(&mut self, equations: &[Poly]) -> bool {
        let first = self.ledger.scope.variables;
        let (ideal, order) = (Ideal::new(first, equations.to_vec()), graded(first));
        let factors = self.positives(&equations.iter().flat_map(Poly::variables).collect::<Vec<_>>());
        let basis = ideal.basis(&order, Certainty::Probabilistic);
        let least = equations.iter().map(Poly::total_degree).min().unwrap_or(1);
        let most = if equations.len() == 1 { least + 2 } else { DEGREE_LIMIT };
        let mut candidates = (least..=most).map_while(|degree| products(&factors, degree));
        let sum = candidates.find_map(|products| {
            let forms: Vec<_> = products.iter().map(|product| basis.normal_form(&product.value)).collect();
            let sign = |scale: &Poly| Poly::from(i64::from(scale.leading_coefficient().signum()));
            let weights =
                cancelling(&forms.iter().map(|form| &form.remainder * sign(&form.scale)).collect::<Vec<_>>())?;
            let weighted = weights.into_iter().map(|(k, weight)| {
                let (weight, Positive { term, value }) =
                    ((&forms[k].scale * sign(&forms[k].scale)).scale(&weight), &products[k]);
                Positive { value: value * &weight, term: Term(&term.0 * weight, term.1.clone()) }
            });
            Some(weighted.collect::<Vec<_>>())
        });
        let Some(sum) = sum else { return false };
        let total: Poly = sum.iter().map(|part| part.value.clone()).sum();
        let is_derived = |search: &mut Self, derivation| search.adopt(&derivation, Inverses { first, inverted: &[] });
        if !total.is_zero() && !ideal.derive(&total, &order).is_some_and(|derivation| is_derived(self, derivation)) {
            return false;
        }
        let whole = self.term(&Poly::from(-1), &total);
        self.conclude(whole.1[0].0, sum.into_iter().map(|part| part.term).chain([whole]).collect());
        self.settle()
    }
}
