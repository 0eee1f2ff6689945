//! Porism decides and discovers theorems of plane geometry by exact algebra.

mod limit;

mod algebra;

mod groebner;

mod geometry;

mod syntax;

pub use geometry::problem::Problem;
pub use limit::{Limits, Meter, Stop};
pub use syntax::{Diagnostic, Format, Reader, Source, decode, parse};
