//! Division and Buchberger's algorithm as a course presents them: over a field, with every step on record.

mod buchberger;
mod ring;
mod scalars;

pub(crate) use buchberger::Fate;
pub(crate) use ring::{Polynomial, Rewrite, Ring, Term};
pub(crate) use scalars::{Fractions, Rationals, Scalars};
