//! For `--explain`: the textbook elimination over all branches at once, and the factors that it has in excess.

use super::Discovery;
use super::search::Search;
use crate::algebra::{Poly, factor, gcd};
use crate::geometry::circuit::Wire;
use crate::geometry::system::System;
use crate::groebner::{Certainty, Ideal};
use crate::limit::with_budget;

/// The work, in ticks, that the elimination may take.
const BUDGET: u64 = 200_000_000;

/// `wires` are the variables of the relations, in their order, apart from some that occur in none.
pub(super) fn explain(search: &Search, wires: &[Wire], names: &[String], out: &mut Discovery) {
    if !search.context.options.explain || search.found.is_empty() {
        return;
    }
    (search.context.progress)("eliminating over all branches");
    let lines = match with_budget(BUDGET, || eliminant(search, wires).map(|poly| factor(&poly).factors)) {
        None => vec!["was given up as too long".to_owned()],
        Some(None) => vec!["leaves no common factor".to_owned()],
        Some(Some(factors)) => {
            let texts = factors.iter().map(|(factor, _)| factor.display(names));
            let excess = texts.filter(|text| out.relations.iter().all(|relation| relation.polynomial != *text));
            let lines: Vec<_> = excess
                .map(|text| format!("{text}: only in complex or degenerate figures, as far as sampled"))
                .collect();
            if lines.is_empty() { vec!["has no other factor".to_owned()] } else { lines }
        }
    };
    out.explain(search.context, "elimination over all branches", || lines);
}

/// The gcd of the elimination ideal, modulo unchecked primes.
fn eliminant(search: &Search, wires: &[Wire]) -> Option<Poly> {
    let (system, kept) = (System::new(search.translation, wires), wires.len());
    let moved = |poly: &Poly| poly.rename(|var| var + kept);
    let (mut generators, mut poles): (Vec<Poly>, Vec<Poly>) =
        (system.equations().iter().map(moved).collect(), Vec::new());
    for (index, &wire) in wires.iter().enumerate() {
        let [numer, denom] = system.fraction(wire)?.each_ref().map(moved);
        poles.extend(factor(&denom).factors.into_iter().map(|(pole, _)| pole));
        generators.push(numer - denom * Poly::var(index));
    }
    poles.sort();
    poles.dedup();
    let width = kept + system.variables.len();
    let ideal = Ideal::new(width, generators).inverting(&poles.into_iter().product());
    let basis = ideal.eliminate(&(kept..=width).collect::<Vec<_>>(), Certainty::Probabilistic).polynomials();
    Some(basis.iter().fold(Poly::zero(), |common, poly| gcd(&common, poly))).filter(|common| !common.is_constant())
}
