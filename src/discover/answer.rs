//! What a query is answered with.

use std::fmt;

use crate::algebra::Poly;
use crate::geometry::condition::Condition;
use crate::geometry::step::{NumberId, PointId};
use crate::prove::{Example, Section};

/// How a query ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The query is answered. For `facts` the list may be empty.
    Found,
    /// Proved: the numbers are independent, the point fills a region or has no position, or the curves have no envelope.
    None,
    /// A limit was reached, or the method does not decide it. What was proved until then is still listed.
    Unknown,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Found => "found",
            Self::None => "none",
            Self::Unknown => "unknown",
        })
    }
}

/// A quantity that keeps its value while a locus or an envelope is traced, and so stays a symbol in its equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Number(NumberId),
    /// The x (0) or y (1) of a free point.
    Coordinate(PointId, usize),
}

/// A locus or an envelope, for a drawing.
#[derive(Clone, Debug)]
pub(crate) struct Trace {
    /// Variable 0 is x, variable 1 is y, and variable 2 + i is `symbols[i]`.
    pub polynomial: Poly,
    pub symbols: Vec<Symbol>,
    /// For a problem without coordinates, the points of the `Chart::Base` in which x and y are taken.
    pub frame: Option<[PointId; 2]>,
}

/// An irreducible polynomial with coprime integer coefficients, proved to vanish on a whole family of real,
/// non-degenerate figures.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relation {
    /// The polynomial, expanded, in `+ - * ^` and integers.
    pub polynomial: String,
    /// The equation as a person would write it: solved and factored where it can be, and cut short if it is long.
    pub formula: String,
    /// The same as `formula`, for LaTeX's math mode.
    pub latex: String,
    /// If `formula` has a ±, the sign, `+` or `−`, that it has in every sampled figure of the family. This is not proved.
    pub sign: Option<char>,
    /// The number that a formula determines: the wanted one, or a given one that depends on the others. `None` for a
    /// locus or an envelope.
    pub determines: Option<String>,
    /// The number of terms of the polynomial.
    pub terms: usize,
    /// Its total degree; for a curve, that in x and y.
    pub degree: u32,
    /// What kind of curve it is, such as `circle with centre (2, 1) and radius √5`.
    pub shape: Option<String>,
    /// Whether other figures of the problem do not satisfy it.
    pub partial: bool,
    /// If it is `partial`: conditions under which the sampled figures satisfy it, unless none of the usual ones do.
    pub family: Vec<Condition>,
    /// If the relation is also proved for *every* figure that meets `family`: the non-degeneracy conditions of that
    /// proof. It is not tried for envelopes, and given up when it is long.
    pub conditions: Option<Vec<Condition>>,
    /// A figure of the family.
    pub example: Example,
    /// `None` for a formula.
    pub(crate) trace: Option<Trace>,
}

impl Relation {
    /// `written` is the equation in plain text and for LaTeX.
    pub(super) fn new(polynomial: &Poly, names: &[String], written: [String; 2], example: Example) -> Self {
        let ([formula, latex], terms, degree) = (written, polynomial.len(), polynomial.total_degree());
        let (polynomial, family) = (polynomial.display(names), Vec::new());
        Self {
            polynomial,
            formula,
            latex,
            sign: None,
            determines: None,
            terms,
            degree,
            shape: None,
            partial: false,
            family,
            conditions: None,
            example,
            trace: None,
        }
    }
}

/// A theorem about the named points, proved for every figure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fact {
    /// A `.geo` predicate that can be pasted after `prove`.
    pub text: String,
    /// The same for a reader.
    pub words: String,
    /// Its non-degeneracy conditions.
    pub conditions: Vec<Condition>,
}

/// The answer to one `discover` query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discovery {
    /// What follows `discover` in the source.
    pub query: String,
    /// The line of the source on which the query starts, from 1.
    pub line: usize,
    /// How it ended.
    pub outcome: Outcome,
    /// The formulas or curves, one for each family of figures.
    pub relations: Vec<Relation>,
    /// For `discover facts`: the facts, least obvious first. `None` for other queries.
    pub facts: Option<Vec<Fact>>,
    /// What else a reader must know: the frame of a curve, or that the given numbers depend on each other.
    pub notes: Vec<String>,
    /// For `None`, what was proved. For `Unknown`, the cause.
    pub reason: Option<String>,
    /// The working, if [`Options::explain`](crate::Options::explain) asks for it.
    pub explanation: Vec<Section>,
}
