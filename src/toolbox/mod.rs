//! The algebra behind the prover, for its own sake: Gröbner bases, elimination, solving and plane curves.
//!
//! A [`System`] is a list of [`Polynomial`]s in one ring, read from text. Its methods are the operations. They are
//! thin layers on the engine that proves theorems, and [`Limits::run`](crate::Limits::run) bounds any of them.
//!
//! ```
//! use porism::toolbox::System;
//!
//! let system = System::parse("x^2 + y^2 = 1, x = y")?;
//! let basis: Vec<String> = system.basis()?.lines().collect();
//! assert_eq!(basis, ["x - y", "2*y^2 - 1"]);
//! # Ok::<(), porism::toolbox::Error>(())
//! ```

mod basis;
mod error;
mod order;
mod polynomial;
mod ring;
mod system;

pub use basis::Basis;
pub use error::Error;
pub use polynomial::Polynomial;
pub use system::{Setup, System};

pub use crate::groebner::{Certainty, Order, OrderError};
