//! What the leading monomials of a basis tell: dimension, independent variables and the number of solutions.
//!
//! A set of variables is independent if no leading monomial lies in them alone (Kredel and Weispfenning, "Computing
//! dimension and independent sets for polynomial ideals"). No polynomial of the ideal then lies in them alone.

use crate::algebra::Int;
use crate::limit::tick;

/// A monomial as its variables, in increasing order, with their positive exponents.
pub(super) type Powers = Vec<(usize, u32)>;

/// The leading monomials of a Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Staircase {
    pub(super) unknowns: Vec<usize>,
    pub(super) corners: Vec<Powers>,
}

impl Staircase {
    /// The dimension of the set of solutions over the algebraic closure, or `None` if it is empty.
    pub fn dimension(&self) -> Option<usize> {
        self.independent_set().map(|set| set.len())
    }

    /// A largest independent set, or `None` for the unit ideal. Later variables are preferred.
    pub fn independent_set(&self) -> Option<Vec<usize>> {
        let mut best = None;
        self.search(&mut Vec::new(), self.unknowns.len(), &mut best);
        best
    }

    /// Extends `chosen` by some of the first `open` unknowns, in search of a larger set than the `best` so far.
    fn search(&self, chosen: &mut Vec<usize>, open: usize, best: &mut Option<Vec<usize>>) {
        tick(1 + 4 * self.corners.len());
        // Each corner that can still be completed costs one of its open variables; disjoint ones cost one each.
        let is_open = |variable: usize| open > 0 && variable <= self.unknowns[open - 1];
        let (mut claimed, mut lost) = (Vec::new(), 0);
        for corner in self.corners.iter().filter(|corner| corner.iter().all(|p| is_open(p.0) || chosen.contains(&p.0)))
        {
            let missing = || corner.iter().map(|power| power.0).filter(|&variable| is_open(variable));
            if missing().next().is_none() {
                return;
            } else if missing().all(|variable| !claimed.contains(&variable)) {
                claimed.extend(missing());
                lost += 1;
            }
        }
        if best.as_ref().is_some_and(|best| chosen.len() + open - lost <= best.len()) {
            return;
        } else if open == 0 {
            *best = Some(chosen.iter().rev().copied().collect());
            return;
        }
        chosen.push(self.unknowns[open - 1]);
        self.search(chosen, open - 1, best);
        chosen.pop();
        self.search(chosen, open - 1, best);
    }

    /// The number of standard monomials, which is that of the solutions with their multiplicities, if it is finite.
    pub fn count(&self) -> Option<Int> {
        let bounds = |&variable: &usize| self.corners.iter().any(|corner| corner.iter().all(|p| p.0 == variable));
        let corners: Vec<&[(usize, u32)]> = self.corners.iter().map(Vec::as_slice).collect();
        self.unknowns.iter().all(bounds).then(|| count_below(&corners))
    }
}

/// Counts a finite staircase in slices along its first variable.
fn count_below(corners: &[&[(usize, u32)]]) -> Int {
    tick(4 * corners.len());
    let Some(firsts) = corners.iter().map(|corner| corner.first()).collect::<Option<Vec<_>>>() else {
        return Int::ZERO;
    };
    let Some(variable) = firsts.iter().map(|power| power.0).min() else { return Int::ONE };
    let mut levels: Vec<u32> = firsts.iter().filter(|power| power.0 == variable).map(|p| p.1).chain([0]).collect();
    levels.sort_unstable();
    levels.dedup();
    let slab = |range: &[u32]| {
        let slice = corners.iter().filter_map(|&corner| match corner[0] {
            (first, exponent) if first == variable => (exponent <= range[0]).then_some(&corner[1..]),
            _ => Some(corner),
        });
        count_below(&slice.collect::<Vec<_>>()) * Int::from(range[1] - range[0])
    };
    levels.windows(2).map(slab).fold(Int::ZERO, |sum, slab| sum + slab)
}
