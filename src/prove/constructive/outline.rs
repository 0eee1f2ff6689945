//! What a search for cases is after, and what it comes back with.

use crate::algebra::Poly;
use crate::certificate::format::{Node, Part};
use crate::certificate::tower::product::Atoms;
use crate::certificate::tower::signs::{Sign, Symbol};
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::geometry::condition::Degeneracy;
use crate::geometry::plan::Plan;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::{Fork, Origin, Translation};

/// What is to be shown.
#[derive(Clone, Copy)]
pub(super) enum Aim<'a> {
    Claim(&'a Predicate),
    /// That there is no figure, with no conditions.
    Nothing,
    /// Only which parts may hold figures in general position.
    Components,
}

#[derive(Clone, Debug)]
pub(super) enum Failure {
    /// The claim fails in this figure, as far as floating point tells.
    False(Box<Stray>),
    /// The claim fails in a case that was not shown to be empty.
    Unsettled,
    /// This step's known point was not shown to lie on its curves.
    Doubted(PointId),
    Beyond(&'static str),
}

/// Which special positions a condition may exclude.
#[derive(Clone, Default)]
pub(super) struct Scruples {
    /// Degeneracies that every figure has.
    pub forced: Vec<Degeneracy>,
    /// Positions that must be looked into.
    pub kept: Vec<Degeneracy>,
}

/// What a search has found.
#[derive(Default)]
pub(super) struct Outline {
    pub parts: Vec<Part>,
    /// The positions that the proof needs conditions for.
    pub listed: Vec<Degeneracy>,
    /// Those of them that are the boundary of an inequality in the claim.
    pub boundary: Vec<Degeneracy>,
    /// Positions at which a step is undefined, worth telling.
    pub undefined: Option<Vec<Degeneracy>>,
    /// For [`Aim::Components`], the plans of the parts found.
    pub components: Vec<Plan>,
    /// The last step or assumption that emptied a case.
    pub culprit: Option<Origin>,
}

impl Outline {
    pub fn blame(&mut self, origin: Origin) {
        let rank = |origin: &Origin| match *origin {
            Origin::Chart => (0, 0),
            Origin::Step(id) => (1, id.index()),
            Origin::Assumption(index) | Origin::Claim(index) => (2, index),
        };
        self.culprit = self.culprit.into_iter().chain([origin]).max_by_key(rank);
    }
}

pub(super) fn split_node<L>(sign: &Sign, atoms: &Atoms) -> Node<L> {
    let (mut branches, mut polynomials) = (Vec::new(), Vec::new());
    for symbol in &sign.symbols {
        match *symbol {
            Symbol::Branch(index) => branches.push(index),
            Symbol::Atom(atom) => polynomials.push(atoms.poly(atom).clone()),
        }
    }
    polynomials.extend(sign.negative.then(|| -Poly::one()));
    Node::Split { branches, polynomials }
}

/// A figure that was found under some other plan.
#[derive(Clone, Debug)]
pub(super) struct Stray {
    pub plan: Plan,
    pub parameters: Vec<Approx>,
    /// The forks that take +1.
    pub plus: Vec<Fork>,
}

impl Stray {
    pub fn new(translation: &Translation, figure: &Figure) -> Self {
        let plus = translation.branches.iter().zip(&figure.branches).filter(|(_, plus)| **plus).map(|(fork, _)| *fork);
        Self { plan: translation.plan.clone(), parameters: figure.parameters.clone(), plus: plus.collect() }
    }
}
