//! The five answers to a goal.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The answer to a goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// Holds in every figure, on every branch, outside the conditions.
    Proved,
    /// Proved for a whole family of figures, but not for all.
    Partly,
    /// Fails in a figure that is not degenerate, and no family was found where it holds.
    Refuted,
    /// No figure exists.
    Inconsistent,
    /// A limit was reached, or the method does not decide it.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Proved => "proved",
            Self::Partly => "partly",
            Self::Refuted => "refuted",
            Self::Inconsistent => "inconsistent",
            Self::Unknown => "unknown",
        })
    }
}
