//! Why an operation gives no answer.

use crate::groebner::OrderError;
use crate::limit::{Limits, Stop};
use crate::syntax::Diagnostic;

/// Why an operation gives no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text cannot be read.
    #[error(transparent)]
    Text(#[from] Diagnostic),
    /// The operation does not apply to these arguments.
    #[error("{0}")]
    Invalid(String),
    /// A limit was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl From<OrderError> for Error {
    fn from(error: OrderError) -> Self {
        Self::Invalid(error.to_string())
    }
}

pub(super) fn invalid<T>(message: impl Into<String>) -> Result<T, Error> {
    Err(Error::Invalid(message.into()))
}

/// Runs an operation, so that a limit that it reaches becomes an error even outside any [`Limits::run`].
pub(super) fn guarded<T>(operation: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    Limits::default().run(operation)?
}
