//! Gröbner bases and operations on ideals.
