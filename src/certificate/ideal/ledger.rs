//! Arguments that polynomial hypotheses have no real solution.
//!
//! A ledger holds the signs that each polynomial can still have. One rule narrows them: the terms of an identity
//! add up to zero, so their signs must allow that. It covers a step of a Gröbner basis (all other terms vanish),
//! the cancelling of a factor, and a sum of squares. Beside it there are cases and Rabinowitsch's inverse.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::algebra::Poly;
use crate::certificate::rejection::Rejection;
use crate::geometry::clause::{Clause, Signs};
use crate::limit::tick;

/// The most variables, inverses included.
const VARIABLE_LIMIT: usize = 4_096;

/// A multiplier, whose sign counts only if it is a constant, times powers of numbered polynomials.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Term(pub Poly, pub Vec<(usize, u32)>);

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub(crate) enum Move {
    /// Keeps those signs of a polynomial with which the identity can hold.
    Narrow { polynomial: usize, identity: usize },
    /// For a polynomial p that is not zero and a new variable y, notes that y·p − 1 is zero.
    Invert { polynomial: usize, variable: usize },
    /// Opens the case in which the polynomial has one of these signs.
    Suppose { polynomial: usize, signs: Signs },
    /// Ends a case that is contradictory, and so rules out its signs.
    Close,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Argument {
    pub polynomials: Vec<Poly>,
    /// Sums that are identically zero.
    pub identities: Vec<Vec<Term>>,
    pub moves: Vec<Move>,
}

/// What is known within one case.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    signs: Vec<Signs>,
    /// Nothing is assumed of the variables from this one on.
    pub variables: usize,
}

#[derive(Default)]
pub(crate) struct Ledger {
    pub polynomials: Vec<Poly>,
    numbers: FxHashMap<Poly, usize>,
    pub clauses: Vec<Clause<usize>>,
    pub scope: Scope,
    /// For each open case, what is known outside it and what it supposes.
    pub outer: Vec<(Scope, usize, Signs)>,
}

/// The signs of `target` with which the terms can add up to zero.
pub(crate) fn narrowed(terms: &[Term], target: usize, known: impl Fn(usize) -> Signs) -> Signs {
    tick(12 * terms.len());
    let possible = |&sign: &i32| {
        let signs = |id: usize| if id == target { Signs::of(sign) } else { known(id) };
        let term = |Term(multiplier, factors): &Term| {
            factors.iter().fold(Signs::evident(multiplier), |product, &(id, power)| product * signs(id).pow(power))
        };
        Signs::ZERO.within(terms.iter().fold(Signs::ZERO, |sum, next| sum + term(next)))
    };
    known(target).each().filter(possible).fold(Signs::NONE, |all, sign| all | Signs::of(sign))
}

impl Ledger {
    pub fn new(polynomials: &[Poly], clauses: &[Clause], variables: usize) -> Self {
        let numbers = polynomials.iter().cloned().zip(0..).collect();
        let scope = Scope { signs: Vec::new(), variables };
        let mut ledger = Self { polynomials: polynomials.to_vec(), numbers, scope, ..Self::default() };
        for clause in clauses {
            let clause = clause.map(&mut |poly, signs| {
                let (unit, primitive) = poly.primitive();
                Clause::Sign(ledger.number(primitive), if unit.signum() < 0 { -signs } else { signs })
            });
            clause.facts().into_iter().for_each(|(&id, signs)| ledger.restrict(id, signs));
            ledger.clauses.push(clause);
        }
        ledger
    }

    /// The number of a polynomial, which is new if need be.
    pub fn number(&mut self, poly: Poly) -> usize {
        *self.numbers.entry(poly).or_insert_with_key(|poly| {
            self.polynomials.push(poly.clone());
            self.polynomials.len() - 1
        })
    }

    pub fn signs(&self, id: usize) -> Signs {
        self.scope.signs.get(id).copied().unwrap_or(Signs::ANY) & Signs::evident(&self.polynomials[id])
    }

    pub fn restrict(&mut self, id: usize, signs: Signs) {
        self.scope.signs.resize(self.polynomials.len(), Signs::ANY);
        self.scope.signs[id] = self.signs(id) & signs;
    }

    /// A clause that cannot hold in this case.
    pub fn contradiction(&self) -> Option<Clause<usize>> {
        tick(self.scope.signs.len() / 8 + 4 * self.clauses.len());
        let empty = self.scope.signs.iter().position(|&signs| signs == Signs::NONE);
        let failed = || self.clauses.iter().find(|clause| clause.truth(&mut |&id| self.signs(id)) == Some(false));
        empty.map(|id| Clause::Sign(id, Signs::ANY)).or_else(|| failed().cloned())
    }

    /// Makes a move whose numbers are in range, and whose identity holds.
    pub fn play(&mut self, next: Move, identities: &[Vec<Term>]) -> Result<(), Rejection> {
        let in_scope = |id: usize| self.polynomials[id].var_count() <= self.scope.variables;
        match next {
            Move::Narrow { polynomial, identity } => {
                self.restrict(polynomial, narrowed(&identities[identity], polynomial, |id| self.signs(id)));
            }
            Move::Invert { polynomial, .. } if !self.signs(polynomial).within(Signs::NON_ZERO) => {
                return Err(Rejection::Unproved("it divides by a polynomial that may be zero"));
            }
            Move::Invert { polynomial, variable }
                if in_scope(polynomial) && (self.scope.variables..VARIABLE_LIMIT).contains(&variable) =>
            {
                let equation = self.number(Poly::var(variable) * &self.polynomials[polynomial] - Poly::one());
                self.restrict(equation, Signs::ZERO);
                self.scope.variables = variable + 1;
            }
            Move::Suppose { polynomial, signs } if in_scope(polynomial) => {
                tick(self.scope.signs.len() / 8);
                self.outer.push((self.scope.clone(), polynomial, signs));
                self.restrict(polynomial, signs);
            }
            Move::Close if self.contradiction().is_none() => return Err(OPEN),
            Move::Close if let Some((scope, polynomial, signs)) = self.outer.pop() => {
                self.scope = scope;
                self.restrict(polynomial, !signs);
            }
            _ => return Err(Rejection::Malformed("a move uses a variable or a case that is not there".into())),
        }
        Ok(())
    }
}

const OPEN: Rejection = Rejection::Unproved("a case ends without a contradiction");

impl Argument {
    /// Checks that no real values of so many variables meet all the clauses.
    pub fn check(&self, clauses: &[Clause], variables: usize) -> Result<(), Rejection> {
        let listed = |id: usize| id < self.polynomials.len();
        let in_range = |next: &Move| match *next {
            Move::Narrow { polynomial, identity } => listed(polynomial) && identity < self.identities.len(),
            Move::Invert { polynomial, .. } | Move::Suppose { polynomial, .. } => listed(polynomial),
            Move::Close => true,
        };
        let mut factors = self.identities.iter().flatten().flat_map(|term| &term.1);
        if !self.moves.iter().all(in_range) || !factors.all(|&(id, power)| listed(id) && power <= 10_000) {
            return Err(Rejection::Malformed("a number in its argument is out of range".into()));
        }
        let value = |Term(multiplier, factors): &Term| {
            factors.iter().fold(multiplier.clone(), |product, &(id, power)| product * self.polynomials[id].pow(power))
        };
        if !self.identities.iter().all(|terms| terms.iter().map(value).sum::<Poly>().is_zero()) {
            return Err(Rejection::FalseIdentity("its terms do not add up to zero"));
        }
        let mut ledger = Ledger::new(&self.polynomials, clauses, variables);
        self.moves.iter().try_for_each(|&next| ledger.play(next, &self.identities))?;
        if !ledger.outer.is_empty() {
            return Err(Rejection::MissingCase("the argument ends inside a case"));
        }
        ledger.contradiction().map(drop).ok_or(OPEN)
    }
}
