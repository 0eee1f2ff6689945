//! Porism decides and discovers theorems of plane geometry by exact algebra.

mod limit;

mod algebra;

mod groebner;

mod geometry;

mod syntax;

pub use limit::{Limits, Meter, Stop};
