//! The exact value of one item. From loose to tight: `=`, `+ -`, `* /` or nothing, signs, `^`.
//!
//! A product of numbers and variables never becomes a polynomial of its own, so an expanded sum of n terms takes one
//! sort. Everything else is arithmetic on fractions, under a budget.

use super::lexer::{Kind, Token};
use super::names::Variables;
use super::{DEGREE, DIGITS, EXPANSION, Item, TERMS};
use crate::algebra::{Exponents, Fraction, Int, Poly, Rat};
use crate::limit::{tick, with_budget};
use crate::syntax::bounds;
use crate::syntax::diagnostic::{Fault, quote};

type Outcome<'a, T> = Result<T, Fault<'a>>;

/// The bits in a number of [`DIGITS`] digits, rounded up.
const BITS: u64 = DIGITS as u64 * 10 / 3;

enum Value {
    Term(Rat, Exponents),
    General(Box<Fraction>),
}

impl Value {
    fn number(number: Rat) -> Self {
        Self::Term(number, Exponents::new())
    }

    fn negated(self) -> Self {
        match self {
            Self::Term(coefficient, exponents) => Self::Term(-coefficient, exponents),
            Self::General(fraction) => Self::General(Box::new(-*fraction)),
        }
    }

    fn into_fraction(self) -> Fraction {
        match self {
            Self::Term(coefficient, exponents) => sum_of_terms(vec![(coefficient, exponents)]),
            Self::General(fraction) => *fraction,
        }
    }
}

fn sum_of_terms(terms: Vec<(Rat, Exponents)>) -> Fraction {
    let common = terms.iter().fold(Int::ONE, |common, term| common.lcm(term.0.denom()));
    let cleared = terms.into_iter().map(|(c, exponents)| (exponents, c.numer() * common.div_exact(c.denom())));
    Fraction::new(Poly::from_terms(cleared), common.into())
}

pub(super) struct Evaluator<'a, 't> {
    text: &'a str,
    variables: &'t Variables,
    characteristic: u64,
    /// The tokens of the current item, and how many are used.
    tokens: &'t [Token],
    at: usize,
    pub poles: Vec<Poly>,
    pub first_pole: Option<Fault<'a>>,
}

impl<'a, 't> Evaluator<'a, 't> {
    pub fn new(text: &'a str, variables: &'t Variables, characteristic: u64) -> Self {
        Self { text, variables, characteristic, tokens: &[], at: 0, poles: Vec::new(), first_pole: None }
    }

    /// Appends an expression, or each side of a chain of equations less the last side.
    pub fn items(&mut self, tokens: &'t [Token], items: &mut Vec<Item>) -> Outcome<'a, ()> {
        (self.tokens, self.at) = (tokens, 0);
        let mut sides = Vec::new();
        loop {
            let start = self.at;
            let value = self.sum(0)?.into_fraction();
            let defines = match tokens[start..self.at] {
                [Token { kind: Kind::Name(variable), .. }] => Some(variable as usize),
                _ => None,
            };
            sides.push(Item { value, defines });
            if !self.take(Kind::Equals) {
                break;
            }
        }
        if self.at < tokens.len() {
            return Err(self.expected("an operator"));
        }
        let last = sides.pop().expect("the loop reads a side").value;
        if sides.is_empty() {
            items.push(Item { value: last, defines: None });
            return Ok(());
        }
        for side in sides {
            items.push(Item { value: self.expand(0, || side.value - &last)?.into_fraction(), ..side });
        }
        Ok(())
    }

    fn next(&self) -> Option<Kind> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.next() == Some(kind);
        self.at += usize::from(found);
        found
    }

    /// The text from the token numbered `start` to the last one used.
    fn since(&self, start: usize) -> &'a str {
        self.tokens[start].through(self.tokens[self.at - 1], self.text)
    }

    fn expected(&self, what: &str) -> Fault<'a> {
        let Some(token) = self.tokens.get(self.at) else {
            let last = self.since(self.at - 1);
            return Fault::new(last, format!("expected {what} after {}", quote(last)));
        };
        let span = token.span(self.text);
        let fault = Fault::new(span, format!("expected {what}, found {}", quote(span)));
        match token.kind {
            Kind::Number => fault.hint("write `x^2` for a power, `x*2` for a product, or a comma between polynomials"),
            _ => fault,
        }
    }

    fn sum(&mut self, depth: usize) -> Outcome<'a, Value> {
        let start = self.at;
        let mut value = self.product(depth)?;
        if !matches!(self.next(), Some(Kind::Plus | Kind::Minus)) {
            return Ok(value);
        }
        let (mut terms, mut polynomials, mut fractions) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            match value {
                Value::Term(coefficient, exponents) => terms.push((coefficient, exponents)),
                Value::General(whole) if whole.denom().is_one() => polynomials.push(whole.into_parts().0),
                Value::General(fraction) => fractions.push(*fraction),
            }
            value = match self.next() {
                Some(Kind::Plus | Kind::Minus) => self.product(depth)?,
                _ => break,
            };
        }
        let mut sum = sum_of_terms(terms);
        if !polynomials.is_empty() {
            sum += Fraction::from(polynomials.into_iter().sum::<Poly>());
        }
        self.expand(start, || fractions.iter().fold(sum, |sum, fraction| sum + fraction))
    }

    fn product(&mut self, depth: usize) -> Outcome<'a, Value> {
        let start = self.at;
        let (mut value, mut divided) = (self.signed(depth)?, false);
        loop {
            let implied = matches!(self.next(), Some(Kind::Name(_) | Kind::Open(_)));
            let divides = self.take(Kind::Over);
            if !implied && !divides && !self.take(Kind::Times) {
                return Ok(value);
            }
            let from = self.at;
            let factor = self.signed(depth)?;
            if implied && divided {
                let fault = Fault::new(self.since(start), "it is unclear how much of this is the divisor");
                return Err(fault.hint("write `a/b*c` or `a/(b*c)`"));
            }
            let factor = if divides { self.reciprocal(factor, from)? } else { factor };
            (value, divided) = (self.times(value, factor, start)?, divides);
        }
    }

    fn signed(&mut self, depth: usize) -> Outcome<'a, Value> {
        let mut negative = false;
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.next() {
            negative ^= sign == Kind::Minus;
            self.at += 1;
        }
        let start = self.at;
        let mut value = self.atom(depth)?;
        if let Some(Kind::Raised(exponent)) = self.next() {
            self.at += 1;
            value = self.power(value, &Int::from(exponent), start)?;
        } else if self.take(Kind::Caret) {
            let from = self.at;
            if depth >= bounds::NESTING {
                return Err(too_deep(self.since(from - 1)));
            }
            let exponent = match self.signed(depth + 1)? {
                Value::Term(number, exponents) if exponents.is_empty() => Some(number),
                other => other.into_fraction().as_constant(),
            };
            let Some(exponent) = exponent.filter(Rat::is_integer) else {
                return Err(Fault::new(self.since(from), "an exponent must be a whole number"));
            };
            value = self.power(value, exponent.numer(), start)?;
        }
        Ok(if negative { value.negated() } else { value })
    }

    fn atom(&mut self, depth: usize) -> Outcome<'a, Value> {
        tick(8);
        let Some(kind @ (Kind::Name(_) | Kind::Number | Kind::Open(_))) = self.next() else {
            return Err(self.expected("a variable, a number or `(`"));
        };
        self.at += 1;
        match kind {
            Kind::Name(variable) => {
                let mut exponents = Exponents::from_elem(0, variable as usize + 1);
                exponents[variable as usize] = 1;
                Ok(Value::Term(Rat::ONE, exponents))
            }
            Kind::Open(shape) => {
                let value = self.sum(depth + 1)?;
                if self.take(Kind::Close(shape)) { Ok(value) } else { Err(self.expected("an operator or a `)`")) }
            }
            _ => self.number(self.since(self.at - 1)).map(Value::number),
        }
    }

    fn number(&self, span: &'a str) -> Outcome<'a, Rat> {
        let (mantissa, suffix) = span.split_at(span.find(['e', 'E']).unwrap_or(span.len()));
        let is_variable = |name: &String| name.len() <= suffix.len() && suffix.starts_with(name.as_str());
        if !suffix.is_empty() && self.variables.names.iter().any(is_variable) {
            let fault = Fault::new(span, "this may be a number with a power of ten, or hold a variable");
            return Err(fault.hint(format!("write `*` before the `{}`, or use `10^`", &suffix[..1])));
        }
        let exponent = suffix.get(1..).map_or(0, |digits| digits.parse().unwrap_or(i32::MAX));
        if mantissa.len() + exponent.unsigned_abs() as usize > DIGITS {
            return Err(too_long(span));
        }
        tick(mantissa.len() * (1 + mantissa.len() / 1000));
        let digits = |text: &str| Rat::from(text.parse::<Int>().expect("the lexer took digits"));
        let number = match mantissa.split_once('.') {
            None if exponent == 0 => digits(mantissa),
            None => digits(mantissa) * Rat::from(10).pow(exponent),
            Some((whole, part)) => digits(&[whole, part].concat()) * Rat::from(10).pow(exponent - part.len() as i32),
        };
        if self.characteristic != 0 && number.denom().residue(self.characteristic) == 0 {
            return Err(self.vanishing(span));
        }
        Ok(number)
    }

    fn times(&self, a: Value, b: Value, start: usize) -> Outcome<'a, Value> {
        match (a, b) {
            (Value::Term(c, mut exponents), Value::Term(d, others)) => {
                exponents.resize(exponents.len().max(others.len()), 0);
                exponents.iter_mut().zip(&others).for_each(|(exponent, other)| *exponent += other);
                let product = if d.is_one() { c } else { c * d };
                let bits = product.numer().bits().max(product.denom().bits());
                self.check(start, exponents.iter().copied().max().unwrap_or(0).into(), bits)?;
                Ok(Value::Term(product, exponents))
            }
            (a, b) => {
                let product = self.expand(start, || a.into_fraction() * b.into_fraction())?.into_fraction();
                let (degree, bits) = size(&product);
                self.check(start, degree, bits).map(|()| Value::General(Box::new(product)))
            }
        }
    }

    fn power(&mut self, base: Value, exponent: &Int, start: usize) -> Outcome<'a, Value> {
        let Some(times) = exponent.abs().to_i64().and_then(|n| i32::try_from(n).ok()).filter(|&n| n <= BITS as i32)
        else {
            return Err(too_high(self.since(start)));
        };
        let count = u64::from(times.unsigned_abs());
        match if exponent.signum() < 0 { self.reciprocal(base, start)? } else { base } {
            Value::Term(c, exponents) => {
                let bits = c.numer().bits().max(c.denom().bits()) - 1;
                self.check(start, u64::from(exponents.iter().copied().max().unwrap_or(0)) * count, bits * count)?;
                Ok(Value::Term(c.pow(times), exponents.iter().map(|e| e * count as u32).collect()))
            }
            Value::General(fraction) => {
                let (degree, bits) = size(&fraction);
                self.check(start, degree * count, (bits - 1) * count)?;
                if [fraction.numer(), fraction.denom()].iter().any(|f| terms_of_power(f, count) > TERMS) {
                    return Err(too_large(self.since(start)));
                }
                self.expand(start, || fraction.pow(times))
            }
        }
    }

    fn reciprocal(&mut self, divisor: Value, start: usize) -> Outcome<'a, Value> {
        let (span, divisor, p) = (self.since(start), divisor.into_fraction(), self.characteristic);
        if divisor.is_zero() {
            return Err(Fault::new(span, "this divides by zero"));
        } else if p != 0 && divisor.numer().content().residue(p) == 0 {
            return Err(self.vanishing(span));
        } else if let Some(number) = divisor.as_constant() {
            return Ok(Value::number(number.recip()));
        }
        if divisor.numer().variables().iter().any(|variable| !self.variables.parameters.contains(variable)) {
            self.poles.push(divisor.numer().primitive().1);
            self.first_pole.get_or_insert_with(|| {
                Fault::new(span, "a polynomial cannot divide by a variable")
                    .hint("multiply the denominator out, or make its variables parameters")
            });
        }
        Ok(Value::General(Box::new(divisor.recip())))
    }

    fn vanishing(&self, span: &'a str) -> Fault<'a> {
        Fault::new(span, format!("this divides by zero in characteristic {}", self.characteristic))
    }

    fn check(&self, start: usize, degree: u64, bits: u64) -> Outcome<'a, ()> {
        if degree > DEGREE.into() {
            Err(too_high(self.since(start)))
        } else if bits > BITS {
            Err(too_long(self.since(start)))
        } else {
            Ok(())
        }
    }

    fn expand(&self, start: usize, work: impl FnOnce() -> Fraction) -> Outcome<'a, Value> {
        let fraction = with_budget(EXPANSION, work).ok_or_else(|| too_large(self.since(start)))?;
        Ok(Value::General(Box::new(fraction)))
    }
}

/// The greatest degree in one variable, and the bits of the longest coefficient, which are at least one.
fn size(fraction: &Fraction) -> (u64, u64) {
    let (numer, denom) = (fraction.numer(), fraction.denom());
    let degree = numer.degrees().into_iter().chain(denom.degrees()).max().unwrap_or(0);
    (degree.into(), numer.coefficient_bits().max(denom.coefficient_bits()))
}

/// A bound on the terms of a power: the choices of terms from the base, or the monomials of the degree.
fn terms_of_power(base: &Poly, exponent: u64) -> f64 {
    let choices = |kinds: usize, count: u64| (1..kinds).map(|k| 1.0 + count as f64 / k as f64).product::<f64>();
    choices(base.len(), exponent).min(choices(base.variables().len() + 1, u64::from(base.total_degree()) * exponent))
}

fn too_large(span: &str) -> Fault<'_> {
    Fault::new(span, "expanding this is over the limit on the size of a polynomial")
}

pub(super) fn too_deep(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this is nested deeper than the limit of {}", bounds::NESTING))
}

fn too_high(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this is over the limit of {DEGREE} on exponents"))
}

fn too_long(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this number is over the limit of {DIGITS} digits"))
}
