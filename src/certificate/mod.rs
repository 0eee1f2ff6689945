//! The trusted core: exact evaluation of a translation, and the checker of certificates.
//!
//! Nothing here imports a Gröbner basis, a polynomial gcd, factoring, a sampler or a prover. The constructive prover
//! runs the same [`case`]s as the checker, and adds only the search for splits, factors and figures.

pub(crate) mod ball;
pub(crate) mod case;
pub(crate) mod cells;
pub(crate) mod cover;
pub(crate) mod exact;
pub(crate) mod format;
pub(crate) mod ideal;
pub(crate) mod rejection;
pub(crate) mod replay;
mod surd;
pub(crate) mod tower;
pub(crate) mod values;
pub(crate) mod verdict;
mod verify;
pub(crate) mod witness;
