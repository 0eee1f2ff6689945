//! The problem, and its one translation into arithmetic.

pub(crate) mod circuit;
pub(crate) mod clause;
pub(crate) mod condition;
pub(crate) mod formula;
pub(crate) mod locus;
pub(crate) mod plan;
pub(crate) mod problem;
pub(crate) mod step;
pub(crate) mod symmetry;
pub(crate) mod system;
mod text;
pub(crate) mod translate;
mod vector;
