//! Statements about the signs of wires. Every predicate, and the existence of every step, is one.

use super::circuit::{Expr, Wire};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Formula {
    Zero(Wire),
    NonZero(Wire),
    Positive(Wire),
    NonNegative(Wire),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// A formula under construction, which can still be negated.
#[derive(Clone)]
pub(crate) enum Draft<'c> {
    Zero(Expr<'c>),
    Positive(Expr<'c>),
    Not(Box<Draft<'c>>),
    All(Vec<Draft<'c>>),
}

impl<'c> Draft<'c> {
    pub fn zeros(values: impl IntoIterator<Item = Expr<'c>>) -> Self {
        Self::All(values.into_iter().map(Self::Zero).collect())
    }

    pub fn non_negative(value: Expr<'c>) -> Self {
        Self::Positive(-value).negated()
    }

    pub fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::All(parts.into_iter().map(Self::negated).collect()).negated()
    }

    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// The formula with its negations pushed down to the wires.
    pub fn finish(&self) -> Formula {
        self.with_polarity(true)
    }

    fn with_polarity(&self, holds: bool) -> Formula {
        match (self, holds) {
            (Self::Zero(value), true) => Formula::Zero(value.wire),
            (Self::Zero(value), false) => Formula::NonZero(value.wire),
            (Self::Positive(value), true) => Formula::Positive(value.wire),
            (Self::Positive(value), false) => Formula::NonNegative((-*value).wire),
            (Self::Not(inner), _) => inner.with_polarity(!holds),
            (Self::All(parts), _) => match (parts.as_slice(), holds) {
                ([only], _) => only.with_polarity(holds),
                (_, true) => Formula::All(parts.iter().map(|part| part.with_polarity(true)).collect()),
                (_, false) => Formula::Any(parts.iter().map(|part| part.with_polarity(false)).collect()),
            },
        }
    }
}

impl Formula {
    /// The truth of the formula, given that of its atoms. Parts are asked in order, and only as far as needed.
    pub fn decide<E>(&self, atom: &mut impl FnMut(&Formula, Wire) -> Result<bool, E>) -> Result<bool, E> {
        let (parts, decisive) = match self {
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
            Self::Zero(wire) | Self::NonZero(wire) | Self::Positive(wire) | Self::NonNegative(wire) => {
                return atom(self, *wire);
            }
        };
        for part in parts {
            if part.decide(atom)? == decisive {
                return Ok(decisive);
            }
        }
        Ok(!decisive)
    }

    /// The truth of the formula, given the sign of each wire as −1, 0 or 1.
    pub fn holds<E>(&self, sign: &mut impl FnMut(Wire) -> Result<i32, E>) -> Result<bool, E> {
        self.decide(&mut |atom, wire| {
            let sign = sign(wire)?;
            Ok(match atom {
                Self::Zero(_) => sign == 0,
                Self::NonZero(_) => sign != 0,
                Self::Positive(_) => sign > 0,
                _ => sign >= 0,
            })
        })
    }

    /// The parts that must all hold, none of them a conjunction.
    pub fn conjuncts(&self) -> Vec<&Formula> {
        match self {
            Self::All(parts) => parts.iter().flat_map(Self::conjuncts).collect(),
            other => vec![other],
        }
    }

    /// Whether it says of some wire that it is positive, or not negative.
    pub fn has_order(&self) -> bool {
        match self {
            Self::Positive(_) | Self::NonNegative(_) => true,
            Self::All(parts) | Self::Any(parts) => parts.iter().any(Self::has_order),
            Self::Zero(_) | Self::NonZero(_) => false,
        }
    }

    pub fn wires(&self) -> Vec<Wire> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::wires).collect(),
            Self::Zero(wire) | Self::NonZero(wire) | Self::Positive(wire) | Self::NonNegative(wire) => vec![*wire],
        }
    }

    /// The wires that vanish wherever the formula holds, as far as its conjuncts say so.
    pub fn equations(&self) -> Vec<Wire> {
        let zero = |part: &Formula| if let Self::Zero(wire) = part { Some(*wire) } else { None };
        self.conjuncts().into_iter().filter_map(zero).collect()
    }
}
