//! The real roots of a polynomial in one variable, as exact algebraic numbers.
//!
//! Each irreducible factor is isolated by bisection and Descartes' rule of signs (Vincent; Collins and Akritas).
//! Invariant: a root is rational and both ends of its interval equal it, or it is irrational and is the only root of
//! its minimal polynomial between the ends. So no rational point met on the way is ever a root.

use std::sync::Arc;

use super::{Int, Poly, Rat, factor};
use crate::limit;

/// A real algebraic number.
#[derive(Clone, Debug)]
pub struct RealRoot {
    minimal: Arc<Poly>,
    low: Rat,
    high: Rat,
}

/// The distinct real roots in ascending order, in disjoint intervals. A constant has none, and nor has zero.
///
/// # Panics
/// If more than one variable occurs.
pub fn real_roots(poly: &Poly) -> Vec<RealRoot> {
    assert!(poly.variables().len() <= 1, "real roots need a polynomial in one variable");
    let mut roots = Vec::new();
    for (minimal, _) in factor(poly).factors {
        let (intervals, minimal) = (isolate(&dense(&minimal)), Arc::new(minimal));
        roots.extend(intervals.into_iter().map(|(low, high)| RealRoot { minimal: minimal.clone(), low, high }));
    }
    loop {
        roots.sort_by(|a, b| a.low.cmp(&b.low));
        let overlaps: Vec<usize> = (1..roots.len()).filter(|&i| roots[i - 1].high >= roots[i].low).collect();
        if overlaps.is_empty() {
            return roots;
        }
        overlaps.into_iter().for_each(|i| roots[i - 1..=i].iter_mut().for_each(RealRoot::bisect));
    }
}

impl RealRoot {
    /// The ends of an interval that holds the root. They are equal exactly if it is rational.
    pub fn interval(&self) -> (&Rat, &Rat) {
        (&self.low, &self.high)
    }

    /// The irreducible polynomial of which this is a root, in the variable that it was found in.
    pub fn minimal_polynomial(&self) -> &Poly {
        &self.minimal
    }

    /// Halves the interval.
    pub fn bisect(&mut self) {
        self.refine(&((&self.high - &self.low) * Rat::new(1, 2)));
    }

    /// Shrinks the interval to at most a positive `width`, with quadratic convergence (Abbott, "Quadratic interval
    /// refinement for real roots").
    pub fn refine(&mut self, width: &Rat) {
        if &self.high - &self.low <= *width {
            return;
        }
        let poly = dense(&self.minimal);
        let (mut at_low, mut at_high, mut bits) = (value(&poly, &self.low), value(&poly, &self.high), 1);
        while &self.high - &self.low > *width {
            // Cuts the interval into 2^bits parts, and tries the cut nearest to the secant's zero, then the next one.
            let parts = &Int::ONE << bits;
            let step = (&self.high - &self.low) / Rat::from(parts.clone());
            let (left, right) = (&at_low.0 * &at_high.1, &at_high.0 * &at_low.1);
            let nearest = &((&left << (bits + 1)).div_rem(&(&left - right)).0 + Int::ONE) >> 1;
            let mut cut = &self.low + &step * Rat::from(nearest.clamp(Int::ONE, parts - Int::ONE));
            for _ in 0..2 {
                if self.low < cut && cut < self.high {
                    let at_cut = value(&poly, &cut);
                    if at_cut.0.signum() == at_low.0.signum() {
                        (self.low, at_low, cut) = (cut.clone(), at_cut, cut + &step);
                    } else {
                        (self.high, at_high, cut) = (cut.clone(), at_cut, cut - &step);
                    }
                }
            }
            let needed = ((&self.high - &self.low) / width).floor().bits();
            bits = if &self.high - &self.low == step { 2 * bits } else { bits / 2 }.min(needed).max(1);
        }
    }

    /// The root, to within a unit in the last place.
    pub fn to_f64(&self) -> f64 {
        let mut root = self.clone();
        while root.low.signum() != root.high.signum() {
            root.bisect();
        }
        root.refine(&(root.low.abs().min(root.high.abs()) * Rat::new(1, 1i64 << 60)));
        root.low.to_f64()
    }

    /// The exact sign, at this root, of a polynomial in any one variable.
    ///
    /// # Panics
    /// If more than one variable occurs.
    pub fn sign_of(&self, poly: &Poly) -> i32 {
        assert!(poly.variables().len() <= 1, "the sign at a root needs a polynomial in one variable");
        let poly = poly.rename(|_| self.minimal.var_count() - 1);
        if poly.div_exact(&self.minimal).is_some() {
            return 0;
        }
        let poly = dense(&poly);
        let slope: Vec<Int> = poly.iter().zip(0u32..).map(|(c, k)| c.abs() * Int::from(k)).skip(1).collect();
        let (mut root, mut bits) = (self.clone(), 8);
        loop {
            // The mean value theorem bounds how far the polynomial moves within the interval.
            let (at_low, width) = (value(&poly, &root.low), &root.high - &root.low);
            let steepest = value(&slope, &root.low.abs().max(root.high.abs()));
            if at_low.0.abs() * steepest.1 * width.denom() > steepest.0 * at_low.1 * width.numer() {
                return at_low.0.signum();
            }
            root.refine(&(width / Rat::from(&Int::ONE << bits)));
            bits *= 2;
        }
    }
}

/// The coefficients in ascending order.
fn dense(poly: &Poly) -> Vec<Int> {
    poly.coefficients(poly.var_count().saturating_sub(1)).iter().map(|c| c.leading_coefficient().clone()).collect()
}

/// The value as a numerator and a positive denominator, which are not reduced.
fn value(poly: &[Int], x: &Rat) -> (Int, Int) {
    limit::tick(20 + poly.len());
    poly.iter().rev().fold((Int::ZERO, Int::ONE), |(numer, denom), c| {
        let denom = denom * x.denom();
        (numer * x.numer() + c * &denom, denom)
    })
}

/// An interval for each real root of an irreducible polynomial.
fn isolate(poly: &[Int]) -> Vec<(Rat, Rat)> {
    if let [constant, linear] = poly {
        let root = Rat::new(-constant, linear.clone());
        return vec![(root.clone(), root)];
    }
    // All roots are below 2^reach in absolute value (Fujiwara).
    let (degree, top) = (poly.len() as u64 - 1, poly[poly.len() - 1].bits());
    let reach = (0..degree).zip(poly).map(|(k, c)| (c.bits() + 1).saturating_sub(top).div_ceil(degree - k));
    let reach = reach.max().unwrap_or(0) + 1;
    let mut intervals = Vec::new();
    for sign in [Int::ONE, -Int::ONE] {
        // Each entry is the polynomial on the part numbered `index` of 2^depth, rescaled to the unit interval.
        let scaled = poly.iter().zip(0u32..).map(|(c, k)| &(c * sign.pow(k)) << (reach * u64::from(k)));
        let mut pending = vec![(scaled.collect::<Vec<_>>(), Int::ZERO, 0)];
        while let Some((part, index, depth)) = pending.pop() {
            match sign_changes(part.iter().rev().cloned().collect()) {
                0 => {}
                1 => {
                    let end = |index: &Int| Rat::new(&(index * &sign) << reach, &Int::ONE << depth);
                    let (a, b) = (end(&index), end(&(&index + Int::ONE)));
                    intervals.push(if a < b { (a, b) } else { (b, a) });
                }
                _ => {
                    let left: Vec<Int> = part.iter().zip((0..=degree).rev()).map(|(c, shift)| c << shift).collect();
                    let mut right = left.clone();
                    (0..right.len()).for_each(|k| shift_pass(&mut right[k..]));
                    pending.push((right, (&index << 1) + Int::ONE, depth + 1));
                    pending.push((left, &index << 1, depth + 1));
                }
            }
        }
    }
    intervals
}

/// One pass of Horner's scheme for p(x + 1), after which the first coefficient is final.
fn shift_pass(poly: &mut [Int]) {
    limit::tick(poly.len());
    for k in (1..poly.len()).rev() {
        poly[k - 1] = &poly[k - 1] + &poly[k];
    }
}

/// The number of sign changes in the coefficients of p(x + 1), counted up to two.
fn sign_changes(mut poly: Vec<Int>) -> usize {
    let signs = (0..poly.len()).map(|k| {
        shift_pass(&mut poly[k..]);
        poly[k].signum()
    });
    let mut last = 0;
    signs.filter(|&sign| sign != 0).filter(|&sign| std::mem::replace(&mut last, sign) == -sign).take(2).count()
}
