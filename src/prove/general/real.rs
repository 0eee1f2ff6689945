//! The steps of the search that hold for real numbers only: completing squares, and cutting the line into intervals
//! on which polynomials in one variable have fixed signs (by the coefficients of Bernstein's basis).

use super::search::{Licence, Search};
use crate::algebra::{Int, Poly, Rat, factor};
use crate::certificate::ideal::ledger::Term;
use crate::figure::solve::value_at;
use crate::geometry::clause::Signs;

/// The square of a longer polynomial is not completed.
const SQUARE_TERMS: usize = 60;
/// The most cuts within each other.
const CUTS: usize = 80;

/// An open interval, whose missing ends are infinite.
type Interval = [Option<Rat>; 2];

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

/// The multiple of x − `at` with whole coefficients.
fn offset(variable: usize, at: &Rat) -> Poly {
    Poly::var(variable).scale(at.denom()) - Poly::from(at.numer().clone())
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

    /// Shows that no value of some variable meets all that is known of the polynomials in it alone.
    pub fn by_intervals(&mut self) -> bool {
        (0..self.ledger.scope.variables).any(|x| {
            let alone = |id: &&usize| self.ledger.signs(**id) != Signs::ANY && self.poly(**id).variables() == [x];
            let mut ids: Vec<_> = self.noted.iter().filter(alone).flat_map(|id| self.factors[id].clone()).collect();
            ids.sort_unstable();
            ids.dedup();
            !ids.is_empty() && self.attempt(self.effort, |search| search.cut(x, &ids, [None, None], CUTS))
        })
    }

    /// Looks for a contradiction, given that the variable lies in the interval.
    fn cut(&mut self, x: usize, ids: &[usize], interval: Interval, depth: usize) -> bool {
        let open: Vec<_> = ids.iter().copied().filter(|&id| !self.fix_sign(x, id, &interval)).collect();
        if self.settle() {
            return true;
        } else if open.is_empty() || depth == 0 {
            return false;
        }
        let root = open.iter().find_map(|&id| match &self.poly(id).coefficients(x)[..] {
            [c, b] => Some(Rat::new(-c.leading_coefficient(), b.leading_coefficient().clone())),
            _ => None,
        });
        let at = root.unwrap_or_else(|| match &interval {
            [Some(low), Some(high)] => (low + high) / Rat::from(2),
            [Some(low), None] => low + low.abs() + Rat::ONE,
            [None, Some(high)] => high - high.abs() - Rat::ONE,
            [None, None] => Rat::ZERO,
        });
        let (line, [low, high]) = (self.noting(&offset(x, &at)), interval);
        self.rule_out(line, Signs::NEGATIVE, |search| search.cut(x, &open, [low, Some(at.clone())], depth - 1))
            && self.rule_out(line, Signs::POSITIVE, |search| search.cut(x, &open, [Some(at.clone()), high], depth - 1))
            && {
                for id in open.into_iter().filter(|&id| id != line) {
                    let (poly, divisor) = (self.poly(id).clone(), offset(x, &at));
                    let ((quotient, value), scale) = (poly.pseudo_div_rem(&divisor, x), at.denom().pow(poly.degree(x)));
                    let whole = Term(Poly::from(-scale), vec![(id, 1)]);
                    self.conclude(id, vec![whole, Term(quotient, vec![(line, 1)]), Term(value, Vec::new())]);
                }
                self.settle()
            }
    }

    /// Writes a polynomial as a form in the distances u and v to the ends of the interval, with 1 for an infinite
    /// one. If all its coefficients agree, that fixes the sign.
    fn fix_sign(&mut self, x: usize, id: usize, [low, high]: &Interval) -> bool {
        if low.is_none() && high.is_none() {
            return false;
        }
        let sides = [low.as_ref().map(|low| offset(x, low)), high.as_ref().map(|high| -offset(x, high))];
        let sides = sides.map(|side| side.unwrap_or_else(Poly::one));
        // u = ax + b and v = cx + d, so x = (du − bv) / (ad − bc) and 1 = (av − cu) / (ad − bc).
        let entry = |side: &Poly, power: usize| side.coefficients(x).get(power).cloned().unwrap_or_default();
        let [[b, a], [d, c]] = [0, 1].map(|i| [0, 1].map(|power| entry(&sides[i], power)));
        let (u, v, degree) = (Poly::var(0), Poly::var(1), self.poly(id).degree(x));
        let (top, bottom) = (&d * &u - &b * &v, &a * &v - &c * &u);
        let powers = self.poly(id).coefficients(x).into_iter().zip(0..);
        let form: Poly = powers.map(|(coefficient, k)| coefficient * top.pow(k) * bottom.pow(degree - k)).sum();
        if form.terms().any(|(_, coefficient)| coefficient.signum() != form.leading_coefficient().signum()) {
            return false;
        }
        let sides = sides.map(|side| self.noted_term(1, &side));
        let term = |(exponents, coefficient): (crate::algebra::Exponents, &Int)| {
            let power = |i: usize| exponents.get(i).copied().unwrap_or(0);
            let multiplier = (sides[0].0.pow(power(0)) * sides[1].0.pow(power(1))).scale(coefficient);
            Term(multiplier, (0..2).map(|i| (sides[i].1[0].0, power(i))).collect())
        };
        let whole = Term(-(a * d - b * c).pow(degree), vec![(id, 1)]);
        self.conclude(id, form.terms().map(term).chain([whole]).collect());
        true
    }
}
