//! Algebraic functions of free parameters, near one real point.
//!
//! The variables are the parameters and then one for each level, a simple real root of a monic polynomial in the
//! earlier variables. An element is a fraction, reduced by those polynomials, whose denominator is certainly not
//! zero at the point. So an element that reduces to zero vanishes on a whole neighbourhood of the point. The converse
//! holds while every level is irreducible over those below, which is seen to unless that takes too long (`factor`).

mod factor;

use super::horner::{Arithmetic, BITS, Balls, ball, strict_sign};
use crate::algebra::{Fraction, Int, Poly, Rat, resultant, square_free};
use crate::certificate::ball::Ball;
use crate::limit::tick;

#[derive(Clone)]
pub(super) struct Level {
    pub variable: usize,
    pub degree: u32,
    pub polynomial: Poly,
    /// The square of the variable, if it is a square root.
    radicand: Option<Poly>,
}

#[derive(Clone)]
pub(super) struct Tower {
    pub parameters: usize,
    pub levels: Vec<Level>,
    /// The value of each variable.
    point: Vec<Ball>,
}

impl Arithmetic for Tower {
    type Number = Fraction;

    fn int(&self, value: &Int) -> Fraction {
        value.clone().into()
    }

    fn sum(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.normal(a + b)
    }

    fn product(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.normal(a * b)
    }
}

impl Tower {
    pub fn new(point: Vec<Ball>) -> Self {
        Self { parameters: point.len(), levels: Vec::new(), point }
    }

    /// The number of variables.
    pub fn width(&self) -> usize {
        self.point.len()
    }

    fn reduced(&self, mut poly: Poly) -> Poly {
        for level in self.levels.iter().rev() {
            if poly.degree(level.variable) >= level.degree {
                poly = poly.pseudo_div_rem(&level.polynomial, level.variable).1;
            }
        }
        poly
    }

    fn normal(&self, value: Fraction) -> Fraction {
        tick(20);
        let high = |poly: &Poly| self.levels.iter().any(|level| poly.degree(level.variable) >= level.degree);
        if !high(value.numer()) && !high(value.denom()) {
            return value;
        }
        let (numer, denom) = value.into_parts();
        Fraction::new(self.reduced(numer), self.reduced(denom))
    }

    pub fn difference(&self, a: &Fraction, b: &Fraction) -> Fraction {
        self.normal(a - b)
    }

    fn at(&self, poly: &Poly) -> Ball {
        Balls.evaluate(poly, &self.point)
    }

    /// The value at the point. Like every `None` here, `None` says that the point is too special.
    pub fn ball(&self, value: &Fraction) -> Option<Ball> {
        self.at(value.numer()).div(&self.at(value.denom()))
    }

    /// Whether the polynomial is proved to vanish near the point, even where levels depend on each other.
    pub fn vanishes(&self, poly: &Poly) -> bool {
        let poly = self.reduced(poly.primitive().1);
        let Some(level) = self.levels.iter().rev().find(|level| poly.degree(level.variable) > 0) else {
            return poly.is_zero();
        };
        if strict_sign(&self.at(&poly)).is_some() {
            return false;
        }
        // The level's polynomial vanishes, so quotient · poly does if the remainder does.
        let (quotient, remainder) = level.polynomial.pseudo_div_rem(&poly, level.variable);
        match strict_sign(&self.at(&quotient)) {
            Some(_) => self.vanishes(&remainder),
            None => poly.coefficients(level.variable).iter().all(|coefficient| self.vanishes(coefficient)),
        }
    }

    /// The sign near the point.
    pub fn sign(&self, value: &Fraction) -> Option<i32> {
        strict_sign(&self.ball(value)?).or_else(|| self.vanishes(value.numer()).then_some(0))
    }

    pub fn quotient(&self, a: &Fraction, b: &Fraction) -> Option<Fraction> {
        let (mut top, mut bottom) = (b.denom().clone(), b.numer().clone());
        for level in self.levels.iter().rev() {
            match (&level.radicand, bottom.degree(level.variable)) {
                (_, 0) => {}
                (None, _) if level.polynomial.variables()[0] < self.parameters => break,
                (None, _) => {
                    // The level's polynomial vanishes, so quotient · bottom = −remainder.
                    while bottom.degree(level.variable) > 0 {
                        let (quotient, remainder) = level.polynomial.pseudo_div_rem(&bottom, level.variable);
                        let remainder = self.reduced(remainder);
                        if strict_sign(&self.at(&remainder)).is_none() {
                            break;
                        }
                        (top, bottom) = Fraction::new(self.reduced(-top * quotient), remainder).into_parts();
                    }
                }
                (Some(_), _) => {
                    let conjugate = bottom.substitute(level.variable, &-Poly::var(level.variable));
                    (top, bottom) = (self.reduced(top * &conjugate), self.reduced(bottom * conjugate));
                }
            }
        }
        strict_sign(&self.at(&bottom))?;
        Some(self.product(a, &Fraction::new(top, bottom)))
    }

    /// The product of all conjugates, a polynomial in the parameters.
    pub fn norm(&self, poly: &Poly) -> Poly {
        self.levels.iter().rev().fold(poly.clone(), |poly, level| match poly.degree(level.variable) {
            0 => poly,
            _ => self.reduced(resultant(&level.polynomial, &poly, level.variable)).primitive().1,
        })
    }

    /// Either square root, if the tower has it already.
    pub fn known_root(&self, value: &Fraction) -> Option<Fraction> {
        if value.denom().var_count() > self.parameters { None } else { self.root_below(value, self.levels.len()) }
    }

    fn root_below(&self, value: &Fraction, height: usize) -> Option<Fraction> {
        tick(50);
        let Some(level) = self.levels[..height].last() else { return value.sqrt_exact() };
        let below = |value: &Fraction| self.root_below(value, height - 1);
        let (root, parts) = (Fraction::var(level.variable), value.numer().coefficients(level.variable));
        match (&level.radicand, &parts[..]) {
            (None, [] | [_]) => below(value),
            (Some(radicand), [] | [_]) => below(value).or_else(|| {
                let found = below(&self.product(value, &radicand.clone().into()))?;
                self.quotient(&found, &root)
            }),
            (Some(radicand), [a, b]) => {
                let [a, b] = [a, b].map(|part| Fraction::new(part.clone(), value.denom().clone()));
                let norm = self.difference(&(&a * &a), &(&b * &b * Fraction::from(radicand.clone())));
                let (norm, two) = (below(&norm)?, Fraction::from(2));
                let half = below(&((&a + &norm) / &two)).or_else(|| below(&((&a - &norm) / &two)))?;
                Some(self.sum(&half, &self.quotient(&(b * root), &(&half * two))?))
            }
            _ => None,
        }
    }

    /// The root that is not negative.
    pub fn sqrt(&mut self, value: &Fraction) -> Option<Fraction> {
        match self.sign(value)? {
            -1 => return None,
            0 => return Some(Fraction::zero()),
            _ => {}
        }
        let root = match self.known_root(value) {
            Some(root) => root,
            None => {
                let (mut outside, mut inside, mut unit) = ([Poly::one(), Poly::one()], Poly::one(), Int::ONE);
                for (side, part) in [value.numer(), value.denom()].into_iter().enumerate() {
                    let part = square_free(part);
                    unit *= &part.unit;
                    if side == 1 {
                        outside[side] = part.unit.into();
                    }
                    for (factor, power) in part.factors {
                        outside[side] *= factor.pow((power + side as u32) / 2);
                        inside *= factor.pow(power % 2);
                    }
                }
                // The constant gets a level of its own, or a quotient of two roots could hide an irrational constant.
                let inside = self.reduced(inside.scale(&unit.signum().into()));
                let (constant, rest) = (self.adjoin_root(unit.abs().into())?, self.adjoin_root(inside)?);
                let [top, bottom] = outside.map(|part| Fraction::from(self.reduced(part)));
                self.quotient(&self.product(&top, &self.product(&constant, &rest)), &bottom)?
            }
        };
        Some(if self.sign(&root)? < 0 { -root } else { root })
    }

    fn adjoin_root(&mut self, radicand: Poly) -> Option<Fraction> {
        if let Some(root) = self.known_root(&radicand.clone().into()) {
            return Some(root);
        }
        let (variable, value) = (self.width(), self.at(&radicand));
        strict_sign(&value).filter(|&sign| sign > 0)?;
        let polynomial = Poly::var_power(variable, 2) - &radicand;
        let has_higher = self.levels.iter().any(|level| level.radicand.is_none());
        let root = value.sqrt()?;
        if let Some(factor) = has_higher.then(|| self.proper_factor(&polynomial, &root)).flatten() {
            return self.solve(&factor, &root);
        }
        self.point.push(root);
        self.levels.push(Level { variable, degree: 2, polynomial, radicand: Some(radicand) });
        Some(Fraction::var(variable))
    }

    /// The simple root next to `guess` of the polynomial with these coefficients, in ascending order.
    pub fn solve(&mut self, coefficients: &[Fraction], guess: &Ball) -> Option<Fraction> {
        match coefficients {
            [] | [_] => None,
            [.., top] if top.is_zero() => self.solve(&coefficients[..coefficients.len() - 1], guess),
            [c, b] => self.quotient(&-c, b),
            [c, b, a] => {
                let twice = a * Fraction::from(2);
                let root = self.sqrt(&self.difference(&(b * b), &(a * c * Fraction::from(4))))?;
                let side = self.ball(&twice)?.mul(guess).add(&self.ball(b)?);
                let root = if side.middle().signum() < 0 { -root } else { root };
                self.quotient(&self.difference(&root, b), &twice)
            }
            _ => self.adjoin_higher(coefficients, guess),
        }
    }

    /// Adjoins the root times the leading coefficient, which makes the polynomial monic.
    fn adjoin_higher(&mut self, coefficients: &[Fraction], guess: &Ball) -> Option<Fraction> {
        let multiple = |common: Poly, c: &Fraction| Fraction::new(common, c.denom().clone()).into_parts().0 * c.denom();
        let common = Fraction::from(coefficients.iter().fold(Poly::one(), multiple));
        let mut whole: Vec<Poly> = coefficients.iter().map(|c| (c * &common).into_parts().0).collect();
        let (leading, variable) = (self.reduced(whole.pop()?), self.width());
        let mut power = Poly::one();
        for coefficient in whole.iter_mut().rev() {
            *coefficient = self.reduced(&*coefficient * &power);
            power = self.reduced(power * &leading);
        }
        whole.push(Poly::one());
        let values: Vec<Ball> = whole.iter().map(|coefficient| self.at(coefficient)).collect();
        let (root, polynomial) =
            (isolate(&values, &guess.mul(&self.at(&leading)))?, Poly::from_coefficients(variable, &whole));
        if let Some(factor) = self.proper_factor(&polynomial, &root) {
            let root = self.solve(&factor, &root)?;
            return self.quotient(&root, &leading.into());
        }
        self.point.push(root);
        self.levels.push(Level { variable, degree: whole.len() as u32 - 1, polynomial, radicand: None });
        self.quotient(&Fraction::var(variable), &leading.into())
    }

    /// The variables that these elements need, with those that the levels among them need, in ascending order.
    pub fn support<'v>(&self, values: impl IntoIterator<Item = &'v Fraction>) -> Vec<usize> {
        let mut needed = vec![false; self.width()];
        for part in values.into_iter().flat_map(|value| [value.numer(), value.denom()]) {
            part.variables().into_iter().for_each(|var| needed[var] = true);
        }
        for level in self.levels.iter().rev() {
            if needed[level.variable] {
                level.polynomial.variables().into_iter().for_each(|var| needed[var] = true);
            }
        }
        (0..needed.len()).filter(|&var| needed[var]).collect()
    }

    /// The levels in a [`Tower::support`].
    pub fn levels_in(&self, support: &[usize]) -> Vec<&Level> {
        self.levels.iter().filter(|level| support.contains(&level.variable)).collect()
    }

    /// The derivative of each element by a parameter.
    pub fn derivatives(&self, values: &[Fraction], parameter: usize) -> Option<Vec<Fraction>> {
        let mut slopes = vec![(parameter, Fraction::one())];
        let total = |poly: &Poly, slopes: &[(usize, Fraction)]| {
            let parts = slopes.iter().map(|(var, slope)| self.product(&poly.derivative(*var).into(), slope));
            parts.fold(Fraction::zero(), |sum, part| self.sum(&sum, &part))
        };
        for Level { variable, polynomial, .. } in self.levels_in(&self.support(values)) {
            let slope = self.quotient(&-total(polynomial, &slopes), &polynomial.derivative(*variable).into())?;
            slopes.push((*variable, slope));
        }
        let derivative = |value: &Fraction| {
            let top = self.difference(&total(value.numer(), &slopes), &(value * total(value.denom(), &slopes)));
            self.quotient(&top, &value.denom().clone().into())
        };
        values.iter().map(derivative).collect()
    }

    /// For each element, its derivatives by the parameters at the point.
    pub fn gradients(&self, values: &[Fraction]) -> Option<Vec<Vec<Ball>>> {
        let support = self.support(values);
        let free: Vec<usize> = support.iter().copied().filter(|&var| var < self.parameters).collect();
        let unit = |var: usize| free.iter().map(|&other| ball(&i64::from(other == var).into())).collect();
        let mut known: Vec<(usize, Vec<Ball>)> = free.iter().map(|&var| (var, unit(var))).collect();
        let total = |poly: &Poly, known: &[(usize, Vec<Ball>)]| {
            let mut sum: Vec<Ball> = unit(usize::MAX);
            for (var, gradient) in known.iter().filter(|(var, _)| poly.degree(*var) > 0) {
                let partial = self.at(&poly.derivative(*var));
                sum.iter_mut().zip(gradient).for_each(|(sum, slope)| *sum = sum.add(&partial.mul(slope)));
            }
            sum
        };
        for Level { variable, polynomial, .. } in self.levels_in(&support) {
            let slope = self.at(&polynomial.derivative(*variable)).neg();
            let gradient = total(polynomial, &known).iter().map(|part| part.div(&slope)).collect::<Option<_>>()?;
            known.push((*variable, gradient));
        }
        let gradient = |value: &Fraction| {
            let (at, denom) = (self.ball(value)?, self.at(value.denom()));
            let parts = total(value.numer(), &known).into_iter().zip(total(value.denom(), &known));
            parts.map(|(top, bottom)| top.sub(&at.mul(&bottom)).div(&denom)).collect()
        };
        values.iter().map(gradient).collect()
    }
}

/// An interval near `guess` over which the polynomial changes sign and its derivative does not.
fn isolate(coefficients: &[Ball], guess: &Ball) -> Option<Ball> {
    let zero = ball(&Rat::ZERO);
    let with_slope = |x: &Ball| {
        let step = |(value, slope): (Ball, Ball), c| (Balls.product(&value, x).add(c), slope.mul(x).add(&value));
        coefficients.iter().rev().fold((zero.clone(), zero.clone()), step)
    };
    let mut root = ball(&guess.middle());
    for _ in 0..8 {
        let (value, slope) = with_slope(&root);
        root = ball(&root.sub(&value.div(&slope)?).middle());
    }
    (BITS as i32 / 3..BITS as i32).rev().step_by(16).find_map(|bits| {
        let margin = ball(&Rat::new(1, 2).pow(bits));
        let (low, high) = (root.sub(&margin), root.add(&margin));
        let hull = low.hull(&high);
        let signs = [with_slope(&low).0, with_slope(&high).0, with_slope(&hull).1].map(|value| strict_sign(&value));
        (signs[0]? != signs[1]? && signs[2].is_some()).then_some(hull)
    })
}
