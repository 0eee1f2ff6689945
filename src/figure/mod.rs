//! Numeric figures. They guide searches and drawings, and never decide a verdict.

pub(crate) mod approx;
pub(crate) mod evaluate;
pub(crate) mod sample;
pub(crate) mod solve;
pub(crate) mod survey;
