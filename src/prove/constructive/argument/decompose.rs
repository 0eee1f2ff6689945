//! Builds the decomposition on whose cells some polynomials keep their signs.

use crate::algebra::{Poly, factor};
use crate::certificate::cells::{Cells, Level, never_vanishes};

/// With more variables or longer polynomials than this, the next projection would be out of reach.
const VARIABLE_LIMIT: usize = 5;
const TERM_LIMIT: usize = 400;
const DEGREE_LIMIT: u32 = 24;

/// The polynomials are irreducible and distinct.
pub(super) fn decompose(mut polys: Vec<Poly>) -> Option<Cells> {
    let mut levels = Vec::new();
    loop {
        let mut variables: Vec<_> = polys.iter().flat_map(Poly::variables).collect();
        variables.sort_unstable();
        variables.dedup();
        // Brown's heuristic: first the variable of the lowest degree.
        let effort = |&variable: &usize| {
            let degrees = polys.iter().map(|poly| poly.degree(variable));
            (degrees.clone().max(), degrees.sum::<u32>())
        };
        let Some(variable) = variables.iter().copied().min_by_key(effort) else { break };
        let level = Level { variable, polynomials: polys.extract_if(.., |poly| poly.degree(variable) > 0).collect() };
        if variables.len() > 1 {
            let is_large = |poly: &Poly| poly.len() > TERM_LIMIT || poly.degree(variable) > DEGREE_LIMIT;
            if variables.len() > VARIABLE_LIMIT || level.polynomials.iter().any(is_large) {
                return None;
            }
            for mut projected in level.projection() {
                for known in &polys {
                    while let Some(quotient) = projected.div_exact(known) {
                        projected = quotient;
                    }
                }
                if !never_vanishes(&projected) {
                    let mut factors: Vec<_> = factor(&projected).factors.into_iter().map(|(poly, _)| poly).collect();
                    factors.retain(|poly| !never_vanishes(poly));
                    polys.extend(factors);
                }
            }
        }
        levels.push(level);
    }
    levels.reverse();
    Some(Cells(levels))
}
