//! The syntax tree of one `.geo` statement. Every span is a slice of the source.
//!
//! Chains are flat lists, so a tree is no deeper than the limit on nesting allows.

use std::borrow::Cow;

use num_rational::BigRational;

#[derive(Debug)]
pub(super) struct Name<'a> {
    pub span: &'a str,
    /// With look-alikes folded, so that `A’` is `A'` and `A₁` is `A1`.
    pub text: Cow<'a, str>,
}

/// An object or a predicate. Only the resolver tells them apart.
#[derive(Debug)]
pub(super) struct Expr<'a> {
    pub span: &'a str,
    pub form: Form<'a>,
}

#[derive(Debug)]
pub(super) enum Form<'a> {
    Name(Name<'a>),
    Number(BigRational),
    Call(Name<'a>, Vec<Expr<'a>>),
    /// Two or more items in brackets.
    Tuple(Vec<Expr<'a>>),
    OtherThan(Box<[Expr<'a>; 2]>),
    /// Operators of one precedence, from left to right.
    Chain(Box<Expr<'a>>, Vec<(Operator, Expr<'a>)>),
    Negative(Box<Expr<'a>>),
    Power(Box<[Expr<'a>; 2]>),
    Degrees(Box<Expr<'a>>),
    /// Each relation holds between its two neighbours.
    Relations(Box<Expr<'a>>, Vec<(Relation, Expr<'a>)>),
    Not(Box<Expr<'a>>),
    And(Vec<Expr<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    On,
    Off,
    Parallel,
    Perpendicular,
}

#[derive(Debug)]
pub(super) enum Statement<'a> {
    Points(Vec<Name<'a>>),
    Triangle(Vec<Name<'a>>),
    Numbers(Vec<Name<'a>>),
    Define(Vec<Name<'a>>, Expr<'a>),
    On(Vec<Name<'a>>, Expr<'a>),
    Assume(Expr<'a>),
    Prove(Expr<'a>),
    /// With the span of all that follows `discover`.
    Discover(&'a str, Question<'a>),
    Pin(Expr<'a>, Expr<'a>),
}

#[derive(Debug)]
pub(super) enum Question<'a> {
    Formula(Expr<'a>, Vec<Expr<'a>>),
    Locus(Expr<'a>, Option<Expr<'a>>),
    Envelope(Expr<'a>),
    Facts,
}
