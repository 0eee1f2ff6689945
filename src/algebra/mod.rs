//! Exact arithmetic on numbers and polynomials. Knows no geometry.
