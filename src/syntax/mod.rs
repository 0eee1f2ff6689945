//! Text into problems, with spans and diagnostics.
