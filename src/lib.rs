//! Porism decides and discovers theorems of plane geometry by exact algebra.

mod limit;

mod algebra;

mod groebner;

mod geometry;

mod syntax;

mod certificate;

mod figure;

mod prove;

mod discover;
mod draw;
pub mod toolbox;

pub use certificate::format::Certificate;
pub use certificate::rejection::Rejection;
pub use discover::{Discovery, Fact, Outcome, Relation, discover, discover_with_progress};
pub use draw::{DrawError, DrawOptions, Drawing, draw, draw_discovery};
pub use geometry::condition::Condition;
pub use geometry::problem::Problem;
pub use limit::{Limits, Meter, Stop};
pub use prove::{Dialect, ExportError, export};
pub use prove::{Example, Method, Options, Report, Section, Verdict, prove};
pub use syntax::{Diagnostic, Format, Reader, Source, decode, parse};
