//! The trusted core: exact evaluation of a translation, and the checker of certificates.
//!
//! Nothing here imports a Gröbner basis, a polynomial gcd, factoring, a sampler or a prover.

pub(crate) mod ball;
pub(crate) mod exact;
mod surd;
