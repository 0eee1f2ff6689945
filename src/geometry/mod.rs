//! The problem, and its one translation into arithmetic.

pub(crate) mod problem;
pub(crate) mod step;
