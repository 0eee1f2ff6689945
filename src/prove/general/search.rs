//! The search for a contradiction: its state and its cases.
//!
//! Every conclusion goes through the checker's own [`Ledger`]. Each polynomial of interest is factored, and signs
//! spread through its factorisation and its terms until nothing changes. What that leaves open goes to Gröbner
//! bases (`algebra`, `bases`), to cases, and to the rules for real numbers (`real`, `cones`), in that order.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cones::CONE_VARIABLES;
use crate::algebra::{Int, Poly, factor};
use crate::certificate::ideal::ledger::{Ledger, Move, Term, narrowed};
use crate::figure::approx::Approx;
use crate::figure::solve::value_at;
use crate::geometry::clause::{Clause, Signs};
use crate::limit::{tick, with_budget};

/// Signs are not sought term by term in a longer polynomial.
const TERM_LIMIT: usize = 300;
/// The most cases within each other.
const DEPTH_LIMIT: usize = 200;

/// What the search may take for granted, beyond its clauses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Licence {
    Nothing,
    /// That a polynomial in independent variables is not zero, if it is zero in none of the samples.
    GeneralPosition,
    /// That any polynomial which is not zero in the first sample has the sign that it has there.
    Neighbourhood,
}

/// A move, the polynomial that it tells something about, and those on which that rests.
pub(super) struct Entry {
    pub play: Move,
    pub writes: usize,
    pub reads: Vec<usize>,
}

/// An identity through which signs spread, its polynomials, and their signs when it last had nothing to add.
struct Watch {
    identity: usize,
    members: Vec<usize>,
    quiet: Vec<Signs>,
}

pub(super) struct Search<'s> {
    pub ledger: Ledger,
    pub identities: Vec<Vec<Term>>,
    watches: Vec<Watch>,
    pub log: Vec<Entry>,
    /// The polynomials of interest, in the order of their arrival, and the irreducible factors of each.
    pub noted: Vec<usize>,
    pub factors: FxHashMap<usize, Vec<usize>>,
    /// The variables that the search attends to.
    relevant: &'s [bool],
    /// The values of the variables in some figures.
    pub samples: &'s [Vec<Approx>],
    pub licence: Licence,
    pub assumed: Vec<(usize, Signs)>,
    /// The budget of one algebraic step, and whether a step has used it up.
    pub effort: u64,
    pub starved: bool,
    /// The polynomials whose square has been completed.
    pub completed: FxHashSet<usize>,
    /// Whether the case is a face of a subdivision. Faces within it are not searched in turn.
    pub on_a_face: bool,
}

impl<'s> Search<'s> {
    /// Earlier clauses are preferred.
    pub fn new(clauses: &[Clause], relevant: &'s [bool], samples: &'s [Vec<Approx>], effort: u64) -> Self {
        Self {
            ledger: Ledger::new(&[], clauses, relevant.len()),
            identities: Vec::new(),
            watches: Vec::new(),
            log: Vec::new(),
            noted: Vec::new(),
            factors: FxHashMap::default(),
            relevant,
            samples,
            licence: Licence::Nothing,
            assumed: Vec::new(),
            effort,
            starved: false,
            completed: FxHashSet::default(),
            on_a_face: false,
        }
    }

    /// Looks for a contradiction among the clauses.
    pub fn run(&mut self) -> bool {
        if self.ledger.contradiction().is_some() {
            return true;
        }
        self.note_clauses();
        self.refute()
    }

    pub fn note_clauses(&mut self) {
        for (id, _) in self.ledger.clauses.iter().flat_map(atoms).collect::<Vec<_>>() {
            if self.is_relevant(self.poly(id)) {
                self.note(id);
            }
        }
    }

    /// Looks for a contradiction in the current case.
    pub fn refute(&mut self) -> bool {
        while !self.settle() {
            if self.by_squares() || self.by_probes() {
                continue;
            }
            // The first clause is the negated goal, whose parts are best taken one by one.
            let choice = match self.open_atom(..1) {
                Some(choice) => Some(choice),
                None if self.by_ideal() => continue,
                None => self.open_factor().or_else(|| self.open_atom(..)),
            };
            let progress = match choice {
                Some((id, signs)) => self.rule_out(id, signs, Self::refute),
                None => {
                    let all: Vec<_> = (0..self.relevant.len()).collect();
                    self.by_signs()
                        || self.by_cones(&all, 2)
                        || self.by_products()
                        || self.by_bases()
                        || self.by_cones(&all, CONE_VARIABLES)
                        || self.by_own_condition()
                }
            };
            if !progress {
                return false;
            }
        }
        true
    }

    pub fn poly(&self, id: usize) -> &Poly {
        &self.ledger.polynomials[id]
    }

    pub fn is_zero(&self, id: usize) -> bool {
        self.ledger.signs(id) == Signs::ZERO
    }

    pub fn is_non_zero(&self, id: usize) -> bool {
        self.ledger.signs(id).within(Signs::NON_ZERO)
    }

    pub fn is_irreducible(&self, id: usize) -> bool {
        self.factors.get(&id).is_some_and(|factors| factors == &[id])
    }

    pub fn is_relevant(&self, poly: &Poly) -> bool {
        poly.variables().iter().all(|&variable| self.relevant.get(variable) == Some(&true))
    }

    /// The polynomials that vanish, less those with a proper factor that does.
    pub fn equations(&self) -> Vec<usize> {
        let is_least = |id: usize| self.factors[&id].iter().all(|&factor| factor == id || !self.is_zero(factor));
        self.noted.iter().copied().filter(|&id| self.is_zero(id) && !self.poly(id).is_zero() && is_least(id)).collect()
    }

    /// The irreducible factors of the polynomials whose known signs are `wanted`.
    pub fn factors_where(&self, wanted: impl Fn(Signs) -> bool) -> Vec<usize> {
        let chosen = self.noted.iter().filter(|&&id| wanted(self.ledger.signs(id)));
        let mut factors: Vec<_> = chosen.flat_map(|id| self.factors[id].clone()).collect();
        factors.sort_unstable();
        factors.dedup();
        factors
    }

    /// `multiplier · poly` as a term in which `poly` has a number.
    pub fn term(&mut self, multiplier: &Poly, poly: &Poly) -> Term {
        let (unit, primitive) = poly.primitive();
        Term(multiplier.scale(&unit), vec![(self.ledger.number(primitive), 1)])
    }

    /// The same, for a polynomial whose sign is of interest.
    pub fn noted_term(&mut self, multiplier: i64, poly: &Poly) -> Term {
        let term = self.term(&multiplier.into(), poly);
        self.note(term.1[0].0);
        term
    }

    /// The number of the primitive part of a polynomial, which is of interest from now on.
    pub fn noting(&mut self, poly: &Poly) -> usize {
        self.noted_term(1, poly).1[0].0
    }

    pub fn note(&mut self, id: usize) {
        if self.factors.contains_key(&id) {
            return;
        }
        let poly = self.poly(id).clone();
        let found = if poly.is_constant() { Vec::new() } else { factor(&poly).factors };
        let factors: Vec<_> = found.into_iter().map(|(factor, power)| (self.ledger.number(factor), power)).collect();
        let whole = Term(Poly::from(-1), vec![(id, 1)]);
        if factors == [(id, 1)] {
            if (2..=TERM_LIMIT).contains(&poly.len()) {
                let terms = poly.terms().map(|(exponents, coefficient)| self.monomial(&exponents, coefficient));
                let terms = terms.chain([whole]).collect();
                self.watch(terms);
            }
            if self.licence == Licence::Neighbourhood
                && let Some(sign @ (-1 | 1)) = value_at(&poly, &self.samples[0]).sign()
            {
                self.assume(id, Signs::of(sign));
            }
        } else if !factors.is_empty() {
            factors.iter().for_each(|&(factor, _)| self.note(factor));
            self.watch(vec![whole, Term(Poly::one(), factors.clone())]);
        }
        self.factors.insert(id, factors.into_iter().map(|(factor, _)| factor).collect());
        self.noted.push(id);
    }

    fn monomial(&mut self, exponents: &[u32], coefficient: &Int) -> Term {
        let powers = exponents.iter().enumerate().filter(|&(_, &power)| power > 0);
        Term(coefficient.clone().into(), powers.map(|(x, &power)| (self.noting(&Poly::var(x)), power)).collect())
    }

    pub fn assume(&mut self, id: usize, signs: Signs) {
        self.assumed.push((id, signs));
        self.ledger.restrict(id, signs);
    }

    /// Lets signs spread through this identity, in every case.
    pub fn watch(&mut self, terms: Vec<Term>) {
        self.watches.push(Watch { identity: self.identities.len(), members: members(&terms), quiet: Vec::new() });
        self.identities.push(terms);
    }

    /// Uses an identity once, for one polynomial.
    pub fn conclude(&mut self, polynomial: usize, terms: Vec<Term>) {
        let (identity, reads) = (self.identities.len(), members(&terms));
        self.identities.push(terms);
        self.play(Move::Narrow { polynomial, identity }, polynomial, reads);
    }

    /// Makes `variable` the inverse of a polynomial that is not zero.
    pub fn invert(&mut self, polynomial: usize, variable: usize) {
        let equation = self.ledger.number(Poly::var(variable) * self.poly(polynomial) - Poly::one());
        self.play(Move::Invert { polynomial, variable }, equation, vec![polynomial]);
    }

    fn play(&mut self, play: Move, writes: usize, reads: Vec<usize>) {
        if self.ledger.play(play, &self.identities).is_ok() {
            self.log.push(Entry { play, writes, reads });
        }
    }

    /// Runs `work` within a budget. If it fails, what it concluded is forgotten.
    pub fn attempt(&mut self, budget: u64, work: impl FnOnce(&mut Self) -> bool) -> bool {
        let (scope, depth, length) = (self.ledger.scope.clone(), self.ledger.outer.len(), self.log.len());
        let manner = (self.licence, self.on_a_face);
        let outcome = with_budget(budget, || work(self));
        self.starved |= outcome.is_none();
        (self.licence, self.on_a_face) = manner;
        if outcome != Some(true) {
            self.ledger.scope = scope;
            self.ledger.outer.truncate(depth);
            self.log.truncate(length);
        }
        outcome == Some(true)
    }

    /// Runs a computation within the budget of one step.
    pub fn afford<T>(&mut self, work: impl FnOnce(&Self) -> T) -> Option<T> {
        let outcome = with_budget(self.effort, || work(self));
        self.starved |= outcome.is_none();
        outcome
    }

    /// Shows by `work` that the polynomial has none of these signs. After a failure the case is still open, so the
    /// caller must fail too, up to an `attempt`.
    pub fn rule_out(&mut self, polynomial: usize, signs: Signs, work: impl FnOnce(&mut Self) -> bool) -> bool {
        self.play(Move::Suppose { polynomial, signs }, polynomial, Vec::new());
        let closed = self.ledger.outer.len() <= DEPTH_LIMIT && work(self) && self.ledger.contradiction().is_some();
        if closed {
            self.play(Move::Close, polynomial, self.culprits());
        }
        closed
    }

    /// The polynomials whose signs make the current case contradictory.
    pub fn culprits(&self) -> Vec<usize> {
        self.ledger.contradiction().iter().flat_map(atoms).map(|(id, _)| id).collect()
    }

    /// Draws the conclusions that need no algebra. Returns whether they contradict each other.
    pub fn settle(&mut self) -> bool {
        self.assumed.iter().for_each(|&(id, signs)| self.ledger.restrict(id, signs));
        while self.ledger.contradiction().is_none() {
            let length = self.log.len();
            (0..self.watches.len()).for_each(|watch| self.spread(watch));
            if self.log.len() == length {
                let Some((id, signs)) = self.forced_atom() else { return false };
                if !self.rule_out(id, !signs, |_| true) {
                    return false;
                }
            }
        }
        true
    }

    fn spread(&mut self, watch: usize) {
        let Watch { identity, ref members, ref quiet } = self.watches[watch];
        tick(2 * members.len());
        let before: Vec<_> = members.iter().map(|&id| self.ledger.signs(id)).collect();
        if before == *quiet || before.contains(&Signs::NONE) {
            return;
        }
        let terms = &self.identities[identity];
        let without = |target: usize, ignored: &[usize]| {
            narrowed(terms, target, |id| if ignored.contains(&id) { Signs::ANY } else { self.ledger.signs(id) })
        };
        let Some(&polynomial) = members.iter().find(|&&id| without(id, &[]) != self.ledger.signs(id)) else {
            self.watches[watch].quiet = before;
            return;
        };
        let (result, mut ignored, mut reads) = (without(polynomial, &[]), Vec::new(), Vec::new());
        for &id in members.iter().filter(|&&id| id != polynomial) {
            ignored.push(id);
            if without(polynomial, &ignored) != result {
                reads.extend(ignored.pop());
            }
        }
        self.play(Move::Narrow { polynomial, identity }, polynomial, reads);
    }

    /// The undecided atoms of a clause that is undecided.
    fn undecided(&self, clause: &Clause<usize>) -> Vec<(usize, Signs)> {
        match clause {
            _ if clause.truth(&mut |&id| self.ledger.signs(id)).is_some() => Vec::new(),
            Clause::Sign(id, signs) => vec![(*id, *signs)],
            Clause::All(parts) | Clause::Any(parts) => parts.iter().flat_map(|part| self.undecided(part)).collect(),
        }
    }

    /// An atom without which its clause fails.
    fn forced_atom(&self) -> Option<(usize, Signs)> {
        self.ledger.clauses.iter().find_map(|clause| {
            self.undecided(clause).into_iter().find(|&(atom, signs)| {
                let mut known = |&id: &usize| self.ledger.signs(id) & if id == atom { !signs } else { Signs::ANY };
                clause.truth(&mut known) == Some(false)
            })
        })
    }

    /// Decides the atoms of which one side is contradictory at once. Returns whether there was one.
    fn by_probes(&mut self) -> bool {
        let open: Vec<_> = self.ledger.clauses.iter().flat_map(|clause| self.undecided(clause)).collect();
        let mut found = false;
        for (id, signs) in open {
            for side in [signs, !signs] {
                let known = self.ledger.signs(id);
                if self.factors.contains_key(&id) && !known.within(side) && !known.within(!side) {
                    found |= self.attempt(u64::MAX, |search| search.rule_out(id, side, Self::settle));
                }
            }
        }
        found
    }

    fn open_atom(
        &self,
        clauses: impl std::slice::SliceIndex<[Clause<usize>], Output = [Clause<usize>]>,
    ) -> Option<(usize, Signs)> {
        let is_noted = |clause: &&Clause<usize>| atoms(clause).iter().all(|(id, _)| self.factors.contains_key(id));
        self.ledger
            .clauses
            .get(clauses)?
            .iter()
            .filter(is_noted)
            .find_map(|clause| self.undecided(clause).first().copied())
    }

    /// A factor of an equation that has several.
    pub fn open_factor(&self) -> Option<(usize, Signs)> {
        let open = |id: &usize| self.factors[id].iter().find(|&&factor| factor != *id && !self.is_non_zero(factor));
        // A branch has one variable, and its cases are needed least.
        let mut equations = self.equations();
        equations.sort_by_cached_key(|&id| self.poly(id).variables().len() == 1);
        equations.iter().find_map(open).map(|&factor| (factor, Signs::ZERO))
    }
}

pub(super) fn atoms<P: Clone>(clause: &Clause<P>) -> Vec<(P, Signs)> {
    match clause {
        Clause::Sign(poly, signs) => vec![(poly.clone(), *signs)],
        Clause::All(parts) | Clause::Any(parts) => parts.iter().flat_map(atoms).collect(),
    }
}

fn members(terms: &[Term]) -> Vec<usize> {
    let mut members: Vec<_> = terms.iter().flat_map(|term| &term.1).map(|&(id, _)| id).collect();
    members.sort_unstable();
    members.dedup();
    members
}
