//! The steps of the search that use Gröbner bases: membership, saturation and elimination.
//!
//! A run modulo a prime chooses what to try. Only exact derivations reach the ledger. Elimination down to independent
//! variables u is a basis over Q(u), and what it divides by are the conditions of non-degeneracy (Kapur 1986; Kovács,
//! Recio and Vélez, "Detecting truth, just on parts", 2019).

use super::search::{Licence, Search};
use crate::algebra::modular::Field;
use crate::algebra::{Poly, Rat};
use crate::certificate::ideal::ledger::Term;
use crate::figure::solve::value_at;
use crate::geometry::clause::Signs;
use crate::groebner::{Basis, Certainty, Derivation, Ground, Ideal, Order};
use crate::limit::with_budget;

/// The budget of a test that uses the equations alone. The other steps also find what it would.
pub(super) const MEMBERSHIP: u64 = 10_000_000;
const GUIDE: Field = Field::new(2_147_483_587);

/// Where the goal lies, with respect to the equations of the hypotheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Membership {
    Ideal,
    Radical,
    /// A budget ended the test.
    Untested,
    Neither,
}

/// Polynomials that are not zero and vanish on components of an ideal, and whether these are all its components.
pub(super) struct Saturation {
    pub inverted: Vec<usize>,
    is_unit: bool,
}

/// The polynomials that a derivation inverts, and the variable of the first inverse.
#[derive(Clone, Copy)]
pub(super) struct Inverses<'i> {
    pub first: usize,
    pub inverted: &'i [usize],
}

/// Degrevlex with later variables greater, so that a point is written in terms of those it is built from.
pub(super) fn graded(variables: usize) -> Order {
    Order::eliminating(&(0..variables).rev().collect::<Vec<_>>())
}

/// The latest variables that the equations can determine, one each; the others are probably independent.
pub(super) fn independent(equations: &[Poly]) -> Vec<usize> {
    fn claim(variable: usize, supports: &[Vec<usize>], owners: &mut [Option<usize>], seen: &mut [bool]) -> bool {
        (0..supports.len()).any(|i| {
            let free = supports[i].contains(&variable)
                && !std::mem::replace(&mut seen[i], true)
                && owners[i].is_none_or(|owner| claim(owner, supports, owners, seen));
            owners[i] = if free { Some(variable) } else { owners[i] };
            free
        })
    }
    let supports: Vec<_> = equations.iter().map(Poly::variables).collect();
    let (mut owners, mut variables) = (vec![None; supports.len()], supports.concat());
    variables.sort_unstable_by(|a, b| b.cmp(a));
    variables.dedup();
    variables.retain(|&variable| !claim(variable, &supports, &mut owners, &mut vec![false; supports.len()]));
    variables
}

impl Search<'_> {
    pub fn polys(&self, ids: &[usize]) -> Vec<Poly> {
        ids.iter().map(|&id| self.poly(id).clone()).collect()
    }

    /// The ideal of the equations and of y·p − 1, with a new variable y, for each inverted p.
    pub fn ideal(&self, equations: &[Poly], inverted: &[usize], parameters: &[usize]) -> Ideal {
        let first = self.ledger.scope.variables;
        let inverses = inverted.iter().zip(first..).map(|(&id, y)| Poly::var(y) * self.poly(id) - Poly::one());
        Ideal::new(first, equations.iter().cloned().chain(inverses).collect())
            .over(Ground::Parameters(parameters.to_vec()))
    }

    /// Shows that a polynomial is zero because it lies in the ideal of the equations, or else in its radical.
    pub fn place(&mut self, goal: &Poly, equations: &[Poly]) -> Membership {
        let (goal, first) = (self.ledger.number(goal.primitive().1), self.ledger.scope.variables);
        let (order, budget) = (graded(first + 1), self.effort.min(MEMBERSHIP));
        if self.is_zero(goal) {
            return Membership::Ideal;
        }
        match with_budget(budget, || self.ideal(equations, &[], &[]).derive(self.poly(goal), &order)) {
            Some(Some(derivation)) => {
                self.replay(&derivation, Inverses { first, inverted: &[] });
                return Membership::Ideal;
            }
            Some(None) => {}
            None => return Membership::Untested,
        }
        match with_budget(budget, || self.ideal(equations, &[goal], &[]).derive(&Poly::one(), &order)) {
            Some(Some(derivation)) => {
                self.rule_out(goal, Signs::NON_ZERO, |search| {
                    search.replay(&derivation, Inverses { first, inverted: &[goal] });
                    true
                });
                Membership::Radical
            }
            Some(None) => {
                let exact = || self.ideal(equations, &[goal], &[]).basis(&order, Certainty::Exact).is_unit();
                if with_budget(budget / 4, exact) == Some(false) { Membership::Neither } else { Membership::Untested }
            }
            None => Membership::Untested,
        }
    }

    /// Shows that the equations have no solution at which the other polynomials are not zero. General position is
    /// tried first, being far cheaper, but its special cases are taken up last. An equation that factors is left to
    /// the cases of its factors.
    pub fn by_ideal(&mut self) -> bool {
        let (ids, first) = (self.equations(), self.ledger.scope.variables);
        let equations = self.polys(&ids);
        let mut parameters = independent(&equations);
        parameters.extend((0..first).filter(|&x| equations.iter().all(|equation| equation.degree(x) == 0)));
        let adopted = |search: &mut Self, found: &Option<(Derivation, Vec<usize>)>| {
            found.as_ref().is_some_and(|(derivation, inverted)| {
                search.attempt(u64::MAX, |s| s.adopt(derivation, Inverses { first, inverted }) && s.settle())
            })
        };
        let generic = self.derive_unit(&equations, &parameters);
        let divisors = generic.as_ref().and_then(|(derivation, _)| self.divisors(derivation));
        if self.settle() {
            return true;
        } else if divisors.is_some_and(|divisors| divisors.iter().all(|&id| self.is_non_zero(id))) {
            return adopted(self, &generic);
        } else if ids.iter().any(|&id| !self.is_irreducible(id) && self.poly(id).variables().len() > 1) {
            return false;
        }
        let plain = if parameters.is_empty() { None } else { self.derive_unit(&equations, &[]) };
        adopted(self, &plain) || adopted(self, &generic)
    }

    /// A derivation of something that is not zero, and the polynomials that it inverts.
    fn derive_unit(&mut self, equations: &[Poly], parameters: &[usize]) -> Option<(Derivation, Vec<usize>)> {
        let Saturation { inverted, .. } = self.afford(|s| s.saturation(equations, parameters)).filter(|s| s.is_unit)?;
        self.afford(|search| {
            let order = graded(search.ledger.scope.variables + inverted.len());
            // Membership is cheaper than an inverse, where it suffices.
            if let [first, rest @ ..] = &inverted[..] {
                let ideal = search.ideal(equations, rest, parameters);
                if ideal.guide(&order).contains(search.poly(*first)) {
                    return Some((ideal.derive(search.poly(*first), &order)?, rest.to_vec()));
                }
            }
            Some((search.ideal(equations, &inverted, parameters).derive(&Poly::one(), &order)?, inverted))
        })?
    }

    /// A goal that something is not zero is its own condition, if it holds in general position.
    pub fn by_own_condition(&mut self) -> bool {
        if self.licence != Licence::GeneralPosition {
            return false;
        }
        let goal = super::search::atoms(&self.ledger.clauses[0]);
        let own = goal.into_iter().find(|&(id, _)| self.is_zero(id) && !self.vanishes_in_a_sample(id));
        own.is_some_and(|(id, _)| {
            self.assume(id, Signs::NON_ZERO);
            true
        })
    }

    fn vanishes_in_a_sample(&self, id: usize) -> bool {
        self.samples.is_empty() || self.samples.iter().any(|sample| value_at(self.poly(id), sample).is_zero())
    }

    /// Modulo a prime and at random parameters, removes the components on which a polynomial vanishes that must not.
    pub fn saturation(&self, equations: &[Poly], parameters: &[usize]) -> Saturation {
        let (variables, mut random) = (self.ledger.scope.variables, fastrand::Rng::with_seed(1));
        let values: Vec<_> = parameters.iter().map(|&u| (u, Rat::from(random.i64(1 << 20..1 << 30)))).collect();
        let image =
            |poly: &Poly| poly.specialised(values.iter().filter(|v| poly.degree(v.0) > 0).map(|(u, v)| (*u, v)));
        let modular = |generators: Vec<Poly>| Ideal::new(variables, generators).over(Ground::Prime(GUIDE));
        let start = modular(equations.iter().map(image).collect()).basis(&graded(variables), Certainty::Probabilistic);

        let candidates = self.noted.iter().copied().filter(|&id| self.is_non_zero(id) && self.is_irreducible(id));
        let candidates: Vec<_> =
            candidates.map(|id| (id, image(self.poly(id)))).filter(|c| !c.1.is_constant()).collect();
        if start.is_unit() {
            return Saturation { inverted: Vec::new(), is_unit: true };
        } else if let Some((id, _)) = candidates.iter().find(|(_, poly)| start.contains(poly)) {
            return Saturation { inverted: vec![*id], is_unit: true };
        }
        let saturated = |basis: &Basis, by: &Poly| {
            let by = basis.normal_form(by).remainder;
            modular(basis.polynomials()).saturate(&by, Certainty::Probabilistic)
        };
        let start = saturated(&start, &Poly::one());
        let (mut basis, mut kept) = (start.clone(), Vec::new());
        for candidate in &candidates {
            let next = saturated(&basis, &candidate.1);
            if next.polynomials() != basis.polynomials() {
                kept.push(candidate);
                basis = next;
            }
            if basis.is_unit() {
                // A later one may do the work of earlier ones.
                for i in (0..kept.len() - 1).rev() {
                    let mut others = kept[..i].iter().chain(&kept[i + 1..]);
                    if others.by_ref().fold(start.clone(), |basis, other| saturated(&basis, &other.1)).is_unit() {
                        kept.remove(i);
                    }
                }
                break;
            }
        }
        Saturation { inverted: kept.iter().map(|candidate| candidate.0).collect(), is_unit: basis.is_unit() }
    }

    /// Whether the first so many variables range over a set of less than this dimension. The answer yes is exact.
    pub fn has_dimension_below(&mut self, variables: usize, dimension: usize) -> bool {
        self.note_clauses();
        if self.settle() {
            return true;
        }
        let equations = self.polys(&self.equations());
        let Saturation { inverted, .. } = self.saturation(&equations, &[]);
        let others: Vec<_> = (variables..self.ledger.scope.variables + inverted.len()).collect();
        let image = self.ideal(&equations, &inverted, &[]).eliminate(&others, Certainty::Exact);
        image.staircase().dimension().is_none_or(|found| found < dimension)
    }

    /// The irreducible polynomials that a derivation divides by. The simplest come first: their cases are the
    /// easiest, and then help with the others.
    fn divisors(&mut self, derivation: &Derivation) -> Option<Vec<usize>> {
        let mut divisors = Vec::new();
        let factored = self.attempt(self.effort, |search| {
            for step in &derivation.steps {
                let id = search.noting(&step.scale);
                divisors.extend_from_slice(&search.factors[&id]);
            }
            true
        });
        divisors.sort_by_cached_key(|&id| (self.poly(id).total_degree(), self.poly(id).len(), id));
        divisors.dedup();
        factored.then_some(divisors)
    }

    /// Replays a derivation, once nothing that it divides by can be zero.
    pub fn adopt(&mut self, derivation: &Derivation, inverses: Inverses) -> bool {
        let Some(divisors) = self.divisors(derivation) else { return false };
        if !divisors.into_iter().all(|id| self.settle() || self.is_non_zero(id) || self.dismiss(id)) {
            return false;
        } else if !self.settle() {
            self.replay(derivation, inverses);
        }
        true
    }

    /// Disposes of the case in which a divisor vanishes: by a proof, or else by a condition.
    fn dismiss(&mut self, id: usize) -> bool {
        if self.licence != Licence::GeneralPosition || self.vanishes_in_a_sample(id) {
            return self.rule_out(id, Signs::ZERO, Self::refute);
        }
        let proved = self.attempt(self.effort, |search| {
            search.licence = Licence::Nothing;
            search.rule_out(id, Signs::ZERO, Self::refute)
        });
        if !proved {
            self.assume(id, Signs::NON_ZERO);
        }
        true
    }

    fn replay(&mut self, derivation: &Derivation, Inverses { first, inverted }: Inverses) {
        // Several derivations from one ideal share its inverses.
        if self.ledger.scope.variables == first {
            inverted.iter().zip(first..).for_each(|(&id, variable)| self.invert(id, variable));
        }
        for step in &derivation.steps {
            let (mut left, scale) =
                (self.term(&Poly::from(-1), &step.polynomial), self.term(&Poly::one(), &step.scale));
            left = Term(left.0 * scale.0, [left.1, scale.1].concat());
            let target = left.1[0].0;
            if self.is_zero(target) {
                continue;
            }
            let right = step.terms.iter().map(|(multiplier, line)| self.term(multiplier, derivation.line(*line)));
            let terms = right.chain([left]).collect();
            self.conclude(target, terms);
        }
    }
}
