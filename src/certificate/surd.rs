//! Exact real numbers made of rationals and square roots, for the signs that an interval cannot tell.
//!
//! The roots need not be independent: a sign is found by comparing squares, which is right in any case.

use std::rc::Rc;

use crate::algebra::Rat;
use crate::limit::tick;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Surd {
    Rational(Rat),
    /// a + b√d for the radicand with this index, where a and b hold only earlier roots.
    Extended(usize, Rc<[Surd; 2]>),
}

const ZERO: Surd = Surd::Rational(Rat::ZERO);

/// The radicands so far, all positive.
#[derive(Default)]
pub(super) struct Surds(Vec<Surd>);

impl Surd {
    fn level(&self) -> Option<usize> {
        if let Self::Extended(level, _) = self { Some(*level) } else { None }
    }

    fn parts(&self, level: usize) -> [Self; 2] {
        match self {
            Self::Extended(own, parts) if *own == level => (**parts).clone(),
            _ => [self.clone(), ZERO],
        }
    }

    fn join(level: usize, a: Self, b: Self) -> Self {
        if b == ZERO { a } else { Self::Extended(level, Rc::new([a, b])) }
    }

    pub fn neg(&self) -> Self {
        match self {
            Self::Rational(value) => Self::Rational(-value),
            Self::Extended(level, parts) => Self::join(*level, parts[0].neg(), parts[1].neg()),
        }
    }

    pub fn add(&self, other: &Self) -> Self {
        match (self, other, self.level().max(other.level())) {
            (Self::Rational(a), Self::Rational(b), _) => Self::Rational(charged(a + b)),
            (_, _, level) => {
                let level = level.unwrap_or_default();
                let ([a, b], [c, d]) = (self.parts(level), other.parts(level));
                Self::join(level, a.add(&c), b.add(&d))
            }
        }
    }
}

fn charged(value: Rat) -> Rat {
    let words = (value.numer().bits() + value.denom().bits()) as usize / 64 + 4;
    tick(words * words);
    value
}

impl Surds {
    pub fn mul(&self, x: &Surd, y: &Surd) -> Surd {
        match (x, y, x.level().max(y.level())) {
            _ if *x == ZERO || *y == ZERO => ZERO,
            (Surd::Rational(a), Surd::Rational(b), _) => Surd::Rational(charged(a * b)),
            (_, _, level) => {
                let level = level.unwrap_or_default();
                let ([a, b], [c, d]) = (x.parts(level), y.parts(level));
                let plain = self.mul(&a, &c).add(&self.mul(&self.mul(&b, &d), &self.0[level]));
                Surd::join(level, plain, self.mul(&a, &d).add(&self.mul(&b, &c)))
            }
        }
    }

    /// a² − b²d.
    fn norm(&self, level: usize, [a, b]: &[Surd; 2]) -> Surd {
        self.mul(a, a).add(&self.mul(&self.mul(b, b), &self.0[level]).neg())
    }

    pub fn sign(&self, x: &Surd) -> i32 {
        match x {
            Surd::Rational(value) => value.signum(),
            Surd::Extended(level, parts) => match (self.sign(&parts[0]), self.sign(&parts[1])) {
                (a, b) if a * b >= 0 => (a + b).signum(),
                (a, _) => a * self.sign(&self.norm(*level, parts)),
            },
        }
    }

    /// `None` for zero.
    pub fn inverse(&self, x: &Surd) -> Option<Surd> {
        match x {
            Surd::Rational(value) => (!value.is_zero()).then(|| Surd::Rational(value.recip())),
            Surd::Extended(level, parts) => match self.inverse(&self.norm(*level, parts)) {
                Some(inverse) => Some(self.mul(&Surd::join(*level, parts[0].clone(), parts[1].neg()), &inverse)),
                // Then b√d = ±a, and the number is 2a or zero.
                None if self.sign(x) != 0 => self.inverse(&parts[0].add(&parts[0])),
                None => None,
            },
        }
    }

    /// `None` for a negative number.
    pub fn sqrt(&mut self, x: &Surd) -> Option<Surd> {
        match self.sign(x) {
            -1 => return None,
            0 => return Some(ZERO),
            _ => {}
        }
        if let Surd::Rational(value) = x {
            let one = Surd::Rational(Rat::ONE);
            // A rational multiple of 1 or of an earlier root needs no new one.
            for (level, radicand) in
                [(None, &one)].into_iter().chain(self.0.iter().enumerate().map(|(i, d)| (Some(i), d)))
            {
                if let Surd::Rational(radicand) = radicand
                    && let Some(factor) = (value / radicand).sqrt_exact().map(Surd::Rational)
                {
                    return Some(level.map_or(factor.clone(), |level| Surd::join(level, ZERO, factor)));
                }
            }
        }
        self.0.push(x.clone());
        Some(Surd::join(self.0.len() - 1, ZERO, Surd::Rational(Rat::ONE)))
    }
}
