//! Gröbner bases and the operations on ideals that rest on them.
//!
//! [`Ideal`] is the entry. Three engines stand behind it: `f4` works modulo a prime and, through `lift`, over Q;
//! `exact` works without fractions over Z or Z[u] and writes [`Derivation`]s; [`textbook`] is the readable reference.
//! `certify` proves a lifted basis. A result that rests on unchecked modular work is marked
//! [`Certainty::Probabilistic`].

mod basis;
mod certify;
mod derivation;
mod domain;
mod exact;
mod f4;
mod fglm;
mod guide;
mod ideal;
mod lift;
mod modular;
mod monomials;
mod order;
mod pairs;
mod staircase;
mod text;
pub(crate) mod textbook;
mod threads;

#[cfg(test)]
mod tests;

pub(crate) use basis::Basis;
pub use basis::Certainty;
pub(crate) use derivation::{Cofactors, Derivation};
pub(crate) use ideal::{Ground, Ideal};
pub use order::{Order, OrderError};
