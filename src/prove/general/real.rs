//! Simple steps of the search that hold for real numbers only: completing squares, and trying every sign.

use super::search::{Licence, Search};
use crate::algebra::{Poly, factor};
use crate::certificate::ideal::ledger::Term;
use crate::figure::solve::value_at;
use crate::geometry::clause::Signs;

/// The square of a longer polynomial is not completed.
const SQUARE_TERMS: usize = 60;

/// Whether the polynomial keeps one sign at random points whose coordinates have the `known` signs.
fn seems_definite(poly: &Poly, known: impl Fn(usize) -> Signs) -> bool {
    let mut random = fastrand::Rng::with_seed(2);
    let signs: Vec<Vec<i32>> = (0..poly.var_count()).map(|x| (known(x) & Signs::NON_ZERO).each().collect()).collect();
    let mut values = (0..60).map(|_| {
        let coordinate = |signs: &Vec<i32>| {
            f64::from(random.choice(signs.iter().copied()).unwrap_or(0)) * (random.f64() * 6.0 - 3.0).exp2()
        };
        poly.eval_f64(&signs.iter().map(coordinate).collect::<Vec<_>>()) > 0.0
    });
    values.next().is_some_and(|first| values.all(|value| value == first))
}

impl Search<'_> {
    /// Whether it may help to know that this polynomial is zero.
    pub fn is_telling(&self, poly: &Poly) -> bool {
        let known = |x: usize| {
            let id = self.noted.iter().find(|&&id| *self.poly(id) == Poly::var(x));
            id.map_or(Signs::ANY, |&id| self.ledger.signs(id))
        };
        match self.licence {
            Licence::Neighbourhood if !value_at(poly, &self.samples[0]).is_zero() => true,
            _ if poly.variables().len() <= 1 || seems_definite(poly, known) => true,
            _ => !matches!(factor(poly).factors[..], [(_, 1)]),
        }
    }

    /// Writes the equations and inequalities that seem to have a fixed sign as sums of squares.
    pub fn by_squares(&mut self) -> bool {
        let before = self.equations();
        let tight = |id: &&usize| self.ledger.signs(**id) != Signs::ANY && self.ledger.signs(**id) != Signs::NON_ZERO;
        let factors: Vec<_> = self.noted.iter().filter(tight).flat_map(|id| self.factors[id].clone()).collect();
        factors.into_iter().for_each(|id| self.complete(id));
        self.settle() || self.equations() != before
    }

    /// 4a·(ax² + bx + c) = (2ax + b)² + (4ac − b²), and the same for the factors of a and of the last part.
    fn complete(&mut self, id: usize) {
        let poly = self.poly(id).clone();
        if poly.len() > SQUARE_TERMS || !self.completed.insert(id) || !seems_definite(&poly, |_| Signs::ANY) {
            return;
        }
        for x in poly.variables().into_iter().filter(|&x| poly.degree(x) == 2).take(2) {
            let [c, b, a] = &poly.coefficients(x)[..] else { continue };
            let rest = (a * c).scale(&4.into()) - b * b;
            let [lead, slope, rest] =
                [(-4, a), (1, &poly.derivative(x)), (1, &rest)].map(|(k, p)| self.noted_term(k, p));
            let parts = [lead.1[0].0, rest.1[0].0];
            let square = Term(slope.0.pow(2), vec![(slope.1[0].0, 2)]);
            self.watch(vec![Term(lead.0, vec![lead.1[0], (id, 1)]), square, rest]);
            parts
                .iter()
                .flat_map(|part| self.factors[part].clone())
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|id| self.complete(id));
        }
    }

    /// Tries every sign of the factors of the inequalities, with no algebra.
    pub fn by_signs(&mut self) -> bool {
        self.attempt(self.effort, Self::split_signs)
    }

    fn split_signs(&mut self) -> bool {
        while !self.settle() {
            let open = self.signed_factors().into_iter().find(|&id| Signs::NON_ZERO.within(self.ledger.signs(id)));
            if !open.is_some_and(|id| self.rule_out(id, Signs::POSITIVE, Self::split_signs)) {
                return false;
            }
        }
        true
    }
}
