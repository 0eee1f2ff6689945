//! Arithmetic modulo word-size primes, and the way back to Z and Q.

mod dense;
mod field;
mod lift;
mod split;

pub use field::{Field, is_prime, primes, primes_below};
pub use lift::{Crt, rational_reconstruction};
