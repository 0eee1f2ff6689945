//! `.geo` and JGEX text into problems, with spans and diagnostics.
//!
//! Bytes become lines in `decode`, and `reader` cuts the lines into one [`Source`] for each problem. `grammar` turns
//! a statement into a tree, and `resolve` checks it and adds its steps. `jgex` writes each clause as `.geo`
//! statements, which then take the same way.

mod advice;
mod ast;
mod bounds;
mod decode;
mod diagnostic;
mod functions;
mod grammar;
mod jgex;
mod outline;
pub(crate) mod polynomial;
mod reader;
mod resolve;
mod token;

pub use decode::decode;
pub(crate) use decode::plain;
pub use diagnostic::Diagnostic;
pub use reader::{Format, Reader, Source, parse};
pub(crate) use resolve::assuming;
