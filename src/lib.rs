//! Porism decides and discovers theorems of plane geometry by exact algebra.
//!
//! [`parse`] reads `.geo` or JGEX text into [`Problem`]s, and [`Reader`] does so from a stream of any length.
//! [`prove()`] decides one goal:
//!
//! ```
//! use porism::{Options, Verdict};
//!
//! let problems = porism::parse(
//!     "triangle A, B, C
//!      H = orthocenter(A, B, C)
//!      prove collinear(circumcenter(A, B, C), centroid(A, B, C), H)
//!      prove HA = HB",
//! )?;
//! let euler = porism::prove(&problems[0], 0, &Options::default());
//! assert_eq!(euler.verdict, Verdict::Proved);
//! assert_eq!(euler.conditions[0].text, "not collinear(A, B, C)");
//!
//! let guess = porism::prove(&problems[0], 1, &Options::default());
//! assert_eq!(guess.verdict, Verdict::Refuted);
//! assert!(guess.counterexample.is_some());
//! # Ok::<(), porism::Diagnostic>(())
//! ```
//!
//! A verdict can come with a [`Certificate`], which is checked without the prover. [`Limits`] bound any call; the
//! default has none, and a goal that reaches one is [`Verdict::Unknown`].
//!
//! ```
//! use porism::{Certificate, Limits, Options};
//!
//! let problem = &porism::parse("point A, B; C on circle_on_diameter(A, B); prove CA ⊥ CB")?[0];
//! let mut options = Options::default();
//! options.limits = Limits::default().time(std::time::Duration::from_secs(60));
//! options.certificate = true;
//! let text = porism::prove(problem, 0, &options).certificate.unwrap();
//! Certificate::read(&text)?.verify(problem, &options.limits)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`discover()`] answers one query, and [`toolbox`] opens the polynomial algebra beneath.
//!
//! ```
//! let text = "triangle A, B, C; a = BC; b = CA; c = AB; s = area(A, B, C); discover s from a, b, c";
//! let heron = porism::discover(&porism::parse(text)?[0], 0, &porism::Options::default());
//! assert_eq!(heron.relations.len(), 1);
//! # Ok::<(), porism::Diagnostic>(())
//! ```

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
