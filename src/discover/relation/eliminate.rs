//! A relation by elimination with a block order (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", 3.3).

use crate::algebra::{Fraction, Poly, gcd_cofactors, square_free};
use crate::discover::tower::Tower;
use crate::groebner::{Certainty, Ideal};

/// A polynomial, with variable `i` for `values[i]`, that very probably vanishes.
pub(super) fn eliminant(tower: &Tower, values: &[Fraction]) -> Option<Poly> {
    let (support, kept) = (tower.support(values), values.len());
    // Later levels come first in the order, so that each is reduced by its own polynomial.
    let moved = |poly: &Poly| poly.rename(|var| kept + support.iter().rev().take_while(|&&other| other > var).count());
    let mut generators: Vec<Poly> = tower.levels_in(&support).iter().map(|level| moved(&level.polynomial)).collect();
    let mut poles = Poly::one();
    for (index, value) in values.iter().enumerate() {
        let denom = moved(value.denom());
        generators.push(moved(value.numer()) - Poly::var(index) * &denom);
        for (part, _) in square_free(&denom).factors {
            poles *= gcd_cofactors(&poles, &part).2;
        }
    }
    let ideal = Ideal::new(kept + support.len(), generators);
    let ideal = if poles.is_constant() { ideal } else { ideal.inverting(&poles) };
    let dropped: Vec<usize> = (kept..=kept + support.len()).collect();
    let basis = ideal.eliminate(&dropped, Certainty::Probabilistic).polynomials();
    basis
        .into_iter()
        .filter(|poly| poly.degree(0) > 0)
        .min_by_key(|poly| (poly.total_degree(), poly.degree(0), poly.len()))
}
