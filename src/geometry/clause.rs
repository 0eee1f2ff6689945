//! Sets of signs, and statements about the signs of polynomials.

use std::ops::{Add, BitAnd, BitOr, Mul, Neg, Not};

use serde::{Deserialize, Serialize};

use crate::algebra::Poly;

/// The signs that a number may have. In JSON, a string of the characters `-`, `0` and `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub(crate) struct Signs(u8);

impl Signs {
    pub const NONE: Self = Self(0);
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const NON_ZERO: Self = Self(5);
    pub const NON_NEGATIVE: Self = Self(6);
    pub const ANY: Self = Self(7);

    /// The sign of −1, 0 or 1.
    pub fn of(sign: i32) -> Self {
        Self(1 << (sign.signum() + 1))
    }

    /// The sign of a constant; any other polynomial may have any.
    pub fn evident(poly: &Poly) -> Self {
        poly.as_constant().map_or(Self::ANY, |constant| Self::of(constant.signum()))
    }

    pub fn each(self) -> impl Iterator<Item = i32> + Clone {
        (-1..=1).filter(move |&sign| Self::of(sign).within(self))
    }

    pub fn within(self, other: Self) -> bool {
        self & other == self
    }

    pub fn pow(self, exponent: u32) -> Self {
        self.each().fold(Self::NONE, |all, sign| all | Self::of(sign.pow(exponent)))
    }

    fn combine(self, other: Self, operation: impl Fn(i32, i32) -> Self) -> Self {
        self.each().fold(Self::NONE, |all, a| other.each().fold(all, |all, b| all | operation(a, b)))
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident($a:ident $(, $b:ident)?) $value:expr;)*) => {$(
        impl $trait for Signs {
            type Output = Self;
            fn $method(self $(, $b: Self)?) -> Self {
                let $a = self;
                $value
            }
        }
    )*};
}

operators! {
    BitAnd bitand(a, b) Self(a.0 & b.0);
    BitOr bitor(a, b) Self(a.0 | b.0);
    Not not(a) Self(7 & !a.0);
    Neg neg(a) Self(a.0 >> 2 | a.0 & 2 | (a.0 & 1) << 2);
    Add add(a, b) a.combine(b, sign_of_sum);
    Mul mul(a, b) a.combine(b, sign_of_product);
}

fn sign_of_sum(a: i32, b: i32) -> Signs {
    if a * b < 0 { Signs::ANY } else { Signs::of(a + b) }
}

fn sign_of_product(a: i32, b: i32) -> Signs {
    Signs::of(a * b)
}

impl From<String> for Signs {
    fn from(text: String) -> Self {
        Self("-0+".chars().enumerate().map(|(bit, symbol)| u8::from(text.contains(symbol)) << bit).sum())
    }
}

impl From<Signs> for String {
    fn from(signs: Signs) -> Self {
        signs.each().map(|sign| ['-', '0', '+'][(sign + 1) as usize]).collect()
    }
}

/// A statement about the signs of polynomials, or of whatever stands for them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Clause<P = Poly> {
    Sign(P, Signs),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl<P> Clause<P> {
    /// The same statement with each atom replaced.
    pub fn map<Q>(&self, atom: &mut impl FnMut(&P, Signs) -> Clause<Q>) -> Clause<Q> {
        match self {
            Self::Sign(poly, signs) => atom(poly, *signs),
            Self::All(parts) => Clause::All(parts.iter().map(|part| part.map(atom)).collect()),
            Self::Any(parts) => Clause::Any(parts.iter().map(|part| part.map(atom)).collect()),
        }
    }

    pub fn negated(self) -> Self {
        match self {
            Self::Sign(poly, signs) => Self::Sign(poly, !signs),
            Self::All(parts) => Self::Any(parts.into_iter().map(Self::negated).collect()),
            Self::Any(parts) => Self::All(parts.into_iter().map(Self::negated).collect()),
        }
    }

    /// The truth of the statement, if what is `known` of the signs settles it.
    pub fn truth(&self, known: &mut impl FnMut(&P) -> Signs) -> Option<bool> {
        let (parts, decisive) = match self {
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
            Self::Sign(poly, signs) => {
                let known = known(poly);
                return if known.within(!*signs) { Some(false) } else { known.within(*signs).then_some(true) };
            }
        };
        let mut truth = Some(!decisive);
        for part in parts {
            match part.truth(known) {
                Some(value) if value == decisive => return Some(decisive),
                Some(_) => {}
                None => truth = None,
            }
        }
        truth
    }

    /// Whether the statement is a conjunction of equations.
    pub fn is_equations(&self) -> bool {
        match self {
            Self::Sign(_, signs) => *signs == Signs::ZERO,
            Self::All(parts) => parts.iter().all(Self::is_equations),
            Self::Any(_) => false,
        }
    }

    /// The atoms that must all hold.
    pub fn facts(&self) -> Vec<(&P, Signs)> {
        match self {
            Self::Sign(poly, signs) => vec![(poly, *signs)],
            Self::Any(parts) if parts.len() != 1 => Vec::new(),
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::facts).collect(),
        }
    }
}
