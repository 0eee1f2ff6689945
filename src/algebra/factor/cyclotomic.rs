//! Cyclotomic factors, which are taken out first: they split so finely modulo every prime that recombining the pieces
//! of x⁷²⁰ − 1 would never end.
//!
//! Floating point only suggests which roots of unity are roots. Each factor is proved by division.

use std::f64::consts::TAU;

use crate::algebra::{Exponents, Int, Poly};
use crate::limit::tick;

/// Below this degree, recombination is quick anyway.
const LEAST_DEGREE: u32 = 24;

/// Divides cyclotomic factors out of a square-free polynomial in `var` alone, and returns them.
pub(super) fn extract(poly: &mut Poly, var: usize) -> Vec<Poly> {
    let degree = poly.degree(var);
    if degree < LEAST_DEGREE || poly.coefficient_bits() > 32 {
        return Vec::new();
    }
    let term = |(exponents, c): (Exponents, &Int)| {
        Some((f64::from(exponents.get(var).copied().unwrap_or(0)), c.to_i64()? as f64))
    };
    let terms: Vec<(f64, f64)> = poly.terms().filter_map(term).collect();
    let noise = 1e-9 * terms.iter().map(|term| term.1.abs()).sum::<f64>();
    let mut found = Vec::new();
    // The nth cyclotomic polynomial has degree φ(n), which is over n/6 for every n below 2·10⁸.
    for n in 1..6 * degree {
        tick(8 * terms.len());
        let part = |wave: fn(f64) -> f64| terms.iter().map(|(k, c)| c * wave(TAU * k / f64::from(n))).sum::<f64>();
        if part(f64::cos).abs() < noise && part(f64::sin).abs() < noise {
            let factor = cyclotomic(n, var);
            if let Some(quotient) = poly.div_exact(&factor) {
                *poly = quotient;
                found.push(factor);
            }
        }
    }
    found
}

/// Φₙ, by Φₘₚ(x) = Φₘ(xᵖ) if the prime p divides m, and Φₘ(xᵖ)/Φₘ(x) if not.
fn cyclotomic(n: u32, var: usize) -> Poly {
    let Some(p) = (2..=n).find(|&p| n.is_multiple_of(p)) else { return Poly::var(var) - Poly::one() };
    let smaller = cyclotomic(n / p, var);
    let stretched = Poly::from_terms(
        smaller.terms().map(|(exponents, c)| (exponents.iter().map(|e| e * p).collect::<Vec<_>>(), c.clone())),
    );
    if (n / p).is_multiple_of(p) {
        stretched
    } else {
        stretched.div_exact(&smaller).expect("Φₘ(x) divides Φₘ(xᵖ)")
    }
}
