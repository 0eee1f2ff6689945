//! Exact computation, guided by a rehearsal modulo a prime.
//!
//! The rehearsal finds which pairs matter and which reducers they take. Only the elements that the result depends on
//! are then computed exactly. The guide is never trusted: a replayed element is a combination of earlier ones
//! whatever the guide says, and an exact basis is checked by Buchberger's criterion.

mod engine;
mod reduce;

use engine::Engine;
pub(super) use reduce::{Form, Reducer};
use reduce::{Move, QuotientTerm, Reduction};

use super::basis::Certainty;
use super::derivation::{Derivation, Step};
use super::domain::{Domain, Point};
use super::monomials::{Mono, Monomials, ONE, Sparse};
use crate::algebra::Poly;
use crate::algebra::modular::Field;
use crate::limit::tick;

/// Polynomials over a domain, with their monomials.
#[derive(Clone)]
pub(super) struct System<D: Domain> {
    pub domain: D,
    pub table: Monomials,
    pub polynomials: Vec<Sparse<D::Value>>,
}

impl<D: Domain> System<D> {
    pub fn new(domain: D, mut table: Monomials, polys: &[Poly]) -> Self {
        let polynomials = polys.iter().map(|poly| domain.import(&mut table, poly)).collect();
        Self { domain, table, polynomials }
    }

    pub fn export(&self, polynomial: &Sparse<D::Value>) -> Poly {
        self.domain.export(&self.table, polynomial.terms())
    }

    /// The same polynomials on a table without the monomials that only the computation needed.
    pub fn compacted(mut self) -> Self {
        let mut table = self.table.fresh();
        let mut moved = vec![None; self.table.len()];
        for monomial in self.polynomials.iter_mut().flat_map(|f| &mut f.monomials) {
            *monomial = *moved[*monomial as usize].get_or_insert_with(|| table.intern(self.table.powers(*monomial)));
        }
        Self { table, ..self }
    }

    /// The reduced basis, less the elements that lead with a `dropped` variable. Its elements lie in the ideal for
    /// certain; that they are a basis of it is checked only if that is `wanted` exact.
    pub fn basis(mut self, dropped: &[usize], wanted: Certainty) -> Self {
        let exact = wanted == Certainty::Exact;
        let (mut engine, mut basis) = self.replay_basis(if exact { &[] } else { dropped }, false);
        if exact {
            basis.iter().for_each(|&element| engine.activate(&mut self.table, element, 0));
            basis = engine.reduced_basis(&mut self.table, dropped);
        }
        self.polynomials = basis.iter().map(|&element| std::mem::take(&mut engine.elements[element])).collect();
        self
    }

    /// The same by Buchberger's algorithm alone, which is best where coefficients cannot grow.
    pub fn unguided_basis(mut self, dropped: &[usize]) -> Self {
        let mut engine = Engine::new(Reducer::new(self.domain.clone(), false), &self.table, self.polynomials);
        let basis = engine.reduced_basis(&mut self.table, dropped);
        self.polynomials = basis.iter().map(|&element| std::mem::take(&mut engine.elements[element])).collect();
        self
    }

    /// Whether these polynomials, none of whose leading monomials divides another, are a Gröbner basis of an ideal
    /// that holds the `members`.
    pub fn proves_basis_with(mut self, members: Vec<Sparse<D::Value>>) -> bool {
        let mut engine = Engine::new(Reducer::new(self.domain, false), &self.table, members);
        for element in self.polynomials {
            engine.elements.push(element);
            engine.activate(&mut self.table, engine.elements.len() - 1, 0);
        }
        engine.advance(&mut self.table).is_none()
    }

    /// The reduced basis, less the elements that lead with a `dropped` variable, if this is a Gröbner basis.
    pub fn interreduced(mut self, dropped: &[usize]) -> Self {
        let mut elements = std::mem::take(&mut self.polynomials);
        elements.retain(|f| dropped.iter().all(|&variable| self.table.exponent(f.lead(), variable) == 0));
        elements.sort_by(|f, g| self.table.compare(f.lead(), g.lead()));
        let mut reducer = Reducer::new(self.domain.clone(), false);
        for element in elements {
            if !self.polynomials.iter().any(|smaller| self.table.divides(smaller.lead(), element.lead())) {
                let (_, mut form) = reducer.normal_form(&mut self.table, &self.polynomials, (ONE, &element));
                self.domain.normalize(&mut form.coefficients);
                self.polynomials.push(form);
            }
        }
        self
    }

    /// A derivation of what is, very probably, the reduced basis.
    pub fn derive_basis(mut self) -> Derivation {
        let (engine, basis) = self.replay_basis(&[], true);
        self.derivation(&engine, basis)
    }

    /// A derivation of `goal`, unless the rehearsal finds it outside the ideal.
    pub fn derive(mut self, goal: &Poly) -> Option<Derivation> {
        let goal = self.domain.import(&mut self.table, goal);
        self.rehearse(std::slice::from_ref(&goal), |system, mut guide, images| {
            let table = &mut system.table;
            let mut plan = guide.reduce_top(table, &images[0]);
            while let Some(&stuck) = plan.remainder.monomials.first() {
                match guide.advance(table) {
                    None => return Some(None),
                    Some(lead) if table.divides(lead, stuck) => plan = guide.reduce_top(table, &images[0]),
                    Some(_) => {}
                }
            }
            let (mut engine, place) = system.replay(&guide, plan.quotients.iter().map(|term| term.element), true)?;
            let choose = follow(&mut system.table, &guide, &plan.quotients, &place);
            let Reduction { scale, quotients, remainder } =
                engine.reducer.reduce(&mut system.table, &engine.elements, (ONE, &goal), choose);
            remainder.is_zero().then(|| {
                let mut derivation = system.derivation(&engine, vec![engine.elements.len()]);
                let (scale, terms) = (system.domain.poly(&scale), system.multipliers(&quotients));
                derivation.steps.push(Step { scale, polynomial: system.export(&goal), terms });
                Some(derivation)
            })
        })
    }

    /// Tries `attempt` with one guide after another, and the images of `goals`, until it succeeds.
    fn rehearse<T>(
        &mut self,
        goals: &[Sparse<D::Value>],
        mut attempt: impl FnMut(&mut Self, Engine<Field>, Vec<Sparse<u64>>) -> Option<T>,
    ) -> T {
        let domain = self.domain.clone();
        let outcome = domain.guides().find_map(|field| {
            tick(100);
            let point = Point::new(field, self.table.variables());
            let guide = Engine::new(Reducer::new(field, true), &self.table, point.images(&domain, &self.polynomials)?);
            attempt(self, guide, point.images(&domain, goals)?)
        });
        outcome.expect("only finitely many primes are unlucky")
    }

    fn replay_basis(&mut self, dropped: &[usize], keep_quotients: bool) -> (Engine<D>, Vec<usize>) {
        self.rehearse(&[], |system, mut guide, _| {
            let basis = guide.reduced_basis(&mut system.table, dropped);
            let (engine, place) = system.replay(&guide, basis.iter().copied(), keep_quotients)?;
            Some((engine, basis.iter().map(|&element| place[element]).collect()))
        })
    }

    /// Computes exactly the elements of `guide` that `targets` depend on, and says where each of them is.
    /// Fails if one has other monomials than it had in the rehearsal.
    fn replay(
        &mut self,
        guide: &Engine<Field>,
        targets: impl Iterator<Item = usize>,
        keep_quotients: bool,
    ) -> Option<(Engine<D>, Vec<usize>)> {
        let origins = || (guide.inputs()..guide.elements.len()).zip(&guide.origins);
        let mut needed = vec![false; guide.elements.len()];
        targets.for_each(|element| needed[element] = true);
        for (element, origin) in origins().rev() {
            if needed[element] {
                needed[origin.source] = true;
                origin.quotients.iter().for_each(|term| needed[term.element] = true);
            }
        }
        let reducer = Reducer::new(self.domain.clone(), keep_quotients);
        let mut engine = Engine::new(reducer, &self.table, self.polynomials.clone());
        let mut place: Vec<usize> = (0..guide.elements.len()).collect();
        for (element, origin) in origins().filter(|&(element, _)| needed[element]) {
            let choose = follow(&mut self.table, guide, &origin.quotients, &place);
            let dividend = (origin.multiplier, &engine.elements[place[origin.source]]);
            let reduction = engine.reducer.reduce(&mut self.table, &engine.elements, dividend, choose);
            if reduction.remainder.monomials != guide.elements[element].monomials {
                return None;
            }
            place[element] = engine.append(origin.multiplier, place[origin.source], reduction);
        }
        Some((engine, place))
    }

    fn derivation(&self, engine: &Engine<D>, conclusions: Vec<usize>) -> Derivation {
        let (inputs, derived) = engine.elements.split_at(engine.inputs());
        let step = |(element, origin): (_, &engine::Origin<D::Value>)| {
            let first = self.domain.export(&self.table, [(origin.multiplier, &origin.scale)].into_iter());
            let mut terms: Vec<_> = self.multipliers(&origin.quotients).into_iter().map(|(q, i)| (-q, i)).collect();
            match terms.binary_search_by_key(&origin.source, |term| term.1) {
                Ok(found) => terms[found].0 += first,
                Err(place) => terms.insert(place, (first, origin.source)),
            }
            Step { scale: self.domain.poly(&origin.content), polynomial: self.export(element), terms }
        };
        let steps = derived.iter().zip(&engine.origins).map(step).collect();
        Derivation { inputs: inputs.iter().map(|input| self.export(input)).collect(), steps, conclusions }
    }

    /// The quotient by each element, in the order of the elements.
    fn multipliers(&self, quotients: &[QuotientTerm<D::Value>]) -> Vec<(Poly, usize)> {
        let mut sorted: Vec<_> = quotients.iter().collect();
        sorted.sort_by_key(|term| term.element);
        let sum = |terms: &[&QuotientTerm<D::Value>]| {
            (self.domain.export(&self.table, terms.iter().map(|t| (t.multiplier, &t.coefficient))), terms[0].element)
        };
        sorted.chunk_by(|a, b| a.element == b.element).map(sum).collect()
    }
}

/// The moves of a rehearsed reduction.
fn follow(
    table: &mut Monomials,
    guide: &Engine<Field>,
    plan: &[QuotientTerm<u64>],
    place: &[usize],
) -> impl FnMut(&Monomials, Mono) -> Move + use<> {
    let target = |term: &QuotientTerm<u64>| {
        (table.product(term.multiplier, guide.elements[term.element].lead()), place[term.element])
    };
    let mut moves: Vec<(Mono, usize)> = plan.iter().rev().map(target).collect();
    move |_, monomial| moves.pop_if(|next| next.0 == monomial).map_or(Move::Keep, |next| Move::Cancel(next.1))
}
