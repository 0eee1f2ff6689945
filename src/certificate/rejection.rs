//! Why a certificate is not accepted.

use crate::limit::Stop;

/// The first fault found in a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// It does not have the form of a certificate.
    #[error("it is not a well-formed certificate: {0}")]
    Malformed(String),
    /// It has a version of the format that this release does not know.
    #[error("it has version {0} of the format, which this release does not read")]
    Version(u32),
    /// The problem has another name, or no goal with this text.
    #[error("the problem has no goal `{0}`")]
    NoSuchGoal(String),
    /// The cases leave out some branch, sign or solution of a stated equation.
    #[error("a case is missing: {0}")]
    MissingCase(&'static str),
    /// The proof needs a condition that is not listed.
    #[error("the condition `{0}` is missing")]
    MissingCondition(String),
    /// The figure that shows the conditions to be consistent does not meet this one.
    #[error("the condition `{0}` fails in the example, and may exclude every figure")]
    ContradictoryCondition(String),
    /// A polynomial identity or a factorisation does not hold.
    #[error("an identity is false: {0}")]
    FalseIdentity(&'static str),
    /// The goal, or the end that a case claims, does not follow.
    #[error("the proof fails: {0}")]
    Unproved(&'static str),
    /// An example or a counterexample is not what it is said to be.
    #[error("a figure is wrong: {0}")]
    WrongFigure(&'static str),
    /// The check was stopped.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
