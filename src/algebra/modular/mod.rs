//! Arithmetic modulo word-size primes, and the way back to Z and Q.

mod dense;
mod field;
mod lift;
mod recurrence;
mod split;

pub use field::{Field, Multiplier, is_prime, primes, primes_below};
pub use lift::{Crt, rational_reconstruction};
pub(crate) use recurrence::Recurrence;
pub(super) use recurrence::Unity;
