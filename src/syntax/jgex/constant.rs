//! The numbers and angles among a construction's arguments.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, opt};
use nom::sequence::preceded;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::syntax::diagnostic::Fault;
use crate::syntax::token::{keyword, number, symbol};

/// What kind of constant ends a list of arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Constant {
    Number,
    Degrees,
}

impl Constant {
    /// An angle, or a positive number, which may also be two words: `1 2` is a half.
    pub fn read<'a>(self, call: &'a str, words: &[&'a str]) -> Result<BigRational, Fault<'a>> {
        let positive = |word| self.signed(word).filter(Signed::is_positive);
        let value = match (self, words) {
            (Self::Degrees, [word]) => self.signed(word),
            (Self::Number, [word]) => positive(word),
            (Self::Number, [top, bottom]) => positive(top).zip(positive(bottom)).map(|(a, b)| a / b),
            _ => None,
        };
        let span = words.first().copied().unwrap_or(call);
        value.ok_or_else(|| match self {
            Self::Number => Fault::new(span, "expected a positive number, such as `3`, `0.5` or `1/2`"),
            Self::Degrees => self.expected(span),
        })
    }

    /// `3`, `-0.5` or `1/2`; as an angle, `30`, `30o`, `30°` or `1pi/6`.
    pub fn signed(self, word: &str) -> Option<BigRational> {
        let pi = alt((keyword("pi"), symbol("π")));
        let unit = alt((symbol("o"), symbol("°")));
        let divisor = preceded(symbol("/"), number);
        let (_, (minus, top, pi, bottom, unit, _)) =
            (opt(symbol("-")), opt(number), opt(pi), opt(divisor), opt(unit), eof).parse(word).ok()?;
        let valid = match self {
            Self::Number => pi.is_none() && unit.is_none(),
            // Newclid reads a bare fraction as a part of 180°, and AlphaGeometry a bare number as degrees.
            Self::Degrees => pi.is_some() != unit.is_some() || (pi.is_none() && bottom.is_none()),
        };
        let top = top.or(pi.map(|_| BigRational::one()))?;
        let bottom = Some(bottom.unwrap_or_else(BigRational::one)).filter(|bottom| valid && !bottom.is_zero())?;
        Some(top / bottom * BigInt::from(pi.map_or(1, |_| 180) * minus.map_or(1, |_| -1)))
    }

    pub fn expected(self, span: &str) -> Fault<'_> {
        match self {
            Self::Number => Fault::new(span, "expected a number, such as `3`, `-0.5` or `1/2`"),
            Self::Degrees => Fault::new(span, "expected an angle, such as `30`, `30o` or `1pi/6`"),
        }
    }
}
