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

mod arithmetic;
mod basis;
mod curve;
mod error;
mod ideals;
mod order;
mod plot;
mod polynomial;
mod real;
mod ring;
mod solve;
mod steps;
mod system;
mod varieties;

pub use arithmetic::Factors;
pub use basis::Basis;
pub use curve::{Arc, CriticalPoint, Curve, End, PointKind};
pub use error::Error;
pub use ideals::Membership;
pub use polynomial::Polynomial;
pub use real::Real;
pub use solve::{SolutionSet, Solutions};
pub use steps::{Division, Fate, Pair, Rewrite, Steps};
pub use system::{Setup, System};

pub use crate::groebner::{Certainty, Order, OrderError};
