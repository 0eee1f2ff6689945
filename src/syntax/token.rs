//! The words, numbers and symbols of `.geo`, as nom parsers. Each skips the blanks and comments before it.
//!
//! A parser that does not apply returns a bare `Error`, which costs nothing; a mistake is a `Failure` with a fault.

use std::borrow::Cow;

use nom::bytes::complete::take_while;
use nom::character::complete::{char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize};
use nom::error::{ErrorKind, ParseError};
use nom::{IResult, Parser};
use num_bigint::BigInt;
use num_rational::BigRational;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::ast::Name;
use super::diagnostic::{Fault, quote};
use super::{advice, bounds, plain};

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

pub(super) struct Miss<'a>(pub Option<Box<Fault<'a>>>);

impl<'a> ParseError<&'a str> for Miss<'a> {
    fn from_error_kind(_: &'a str, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) type Parsed<'a, T> = IResult<&'a str, T, Miss<'a>>;

pub(super) fn miss<'a, T>() -> Parsed<'a, T> {
    Err(nom::Err::Error(Miss(None)))
}

pub(super) fn fail<T>(fault: Fault<'_>) -> Parsed<'_, T> {
    Err(nom::Err::Failure(Miss(Some(Box::new(fault)))))
}

/// The input after any blanks and comments.
pub(super) fn skip(mut input: &str) -> &str {
    loop {
        input = input.trim_start();
        if !input.starts_with('#') {
            return input;
        }
        input = input.trim_start_matches(|c| c != '\n');
    }
}

/// What was consumed between two inputs, without the blanks before it.
pub(super) fn between<'a>(input: &'a str, rest: &'a str) -> &'a str {
    skip(&input[..input.len() - rest.len()])
}

/// The fault of finding something else than `what` at the start of the input.
pub(super) fn expected<'a>(what: &str, input: &'a str) -> Fault<'a> {
    let next = skip(input);
    let Some(first) = next.chars().next() else {
        return Fault::new(&input[..0], format!("expected {what}, but the statement ends here")).hint(advice::WRAPPED);
    };
    let word = &next[..next.find(|c| !continues_name(c)).unwrap_or(next.len()).max(first.len_utf8())];
    Fault::new(word, format!("expected {what}, found {}", quote(word)))
}

/// Makes it a mistake if `parser` does not apply.
pub(super) fn need<'a, T>(
    what: &'static str,
    mut parser: impl Parser<&'a str, Output = T, Error = Miss<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    move |input| match parser.parse(input) {
        Err(nom::Err::Error(_)) => fail(expected(what, input)),
        outcome => outcome,
    }
}

/// These characters, or their look-alikes.
pub(super) fn symbol<'a>(text: &'static str) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| {
        let start = skip(input);
        let mut rest = start.chars();
        if text.chars().all(|wanted| rest.next().map(plain) == Some(wanted)) {
            Ok((rest.as_str(), between(start, rest.as_str())))
        } else {
            miss()
        }
    }
}

/// This word, in any case.
pub(super) fn keyword<'a>(word: &'static str) -> impl Fn(&'a str) -> Parsed<'a, &'a str> {
    move |input| match skip(input).split_at_checked(word.len()) {
        Some((head, rest)) if head.eq_ignore_ascii_case(word) && !rest.starts_with(continues_name) => Ok((rest, head)),
        _ => miss(),
    }
}

fn starts_name(c: char) -> bool {
    let c = plain(c);
    c.is_alphabetic() || c == '_'
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(plain(c), '0'..='9' | '\'' | '″' | '‴' | '₀'..='₉') || is_combining_mark(c)
}

pub(super) fn name(input: &str) -> Parsed<'_, Name<'_>> {
    let (rest, span) = recognize((satisfy(starts_name), take_while(continues_name))).parse(skip(input))?;
    if span.chars().nth(bounds::NAME_CHARS).is_some() {
        return fail(Fault::new(span, format!("this name is over the limit of {} characters", bounds::NAME_CHARS)));
    }
    let text = if span.is_ascii() { Cow::from(span) } else { span.chars().map(plain).nfkc().map(plain).collect() };
    Ok((rest, Name { span, text }))
}

/// A decimal without a sign, such as `12`, `0.5`, `.5` or `1e-3`, exactly.
pub(super) fn number(input: &str) -> Parsed<'_, BigRational> {
    let exponent = (one_of("eE"), recognize((opt(one_of("+-")), digit1)));
    // At the end of the input, nom 8.0's `digit0` returns a rest that points before the digits.
    let whole = take_while(|c: char| c.is_ascii_digit());
    let (rest, (whole, fraction, exponent)) = (whole, opt((char('.'), digit1)), opt(exponent)).parse(skip(input))?;
    let fraction = fraction.map_or("", |(_, digits)| digits);
    if whole.is_empty() && fraction.is_empty() {
        return miss();
    }
    let exponent = exponent.map_or(0, |(_, digits)| digits.parse().unwrap_or(i32::MAX));
    if whole.len() + fraction.len() + exponent.unsigned_abs() as usize > bounds::DIGITS {
        let message = format!("this number is over the limit of {} digits", bounds::DIGITS);
        return fail(Fault::new(between(input, rest), message));
    }
    let digits = whole.bytes().chain(fraction.bytes()).fold(BigInt::ZERO, |sum, digit| sum * 10u8 + (digit - b'0'));
    let shift = exponent - fraction.len() as i32;
    let scale = BigInt::from(10).pow(shift.unsigned_abs());
    Ok((rest, if shift < 0 { BigRational::new(digits, scale) } else { (digits * scale).into() }))
}

/// A fraction in one character, such as `½`.
pub(super) fn fraction(input: &str) -> Parsed<'_, BigRational> {
    let (rest, sign) = satisfy(|c| matches!(c, '¼'..='¾' | '⅐'..='⅞')).parse(skip(input))?;
    let spelt: String = sign.nfkc().map(plain).collect();
    spelt.parse().map_or_else(|_| miss(), |value| Ok((rest, value)))
}

/// A raised whole number, as in `x²` or `x⁻¹`. One too large for any limit saturates.
pub(super) fn superscript(input: &str) -> Parsed<'_, BigRational> {
    let digits = recognize((one_of(SUPERSCRIPTS), take_while(|c| SUPERSCRIPTS.contains(c))));
    let (rest, (minus, digits)) = (opt(char('⁻')), digits).parse(skip(input))?;
    let values = digits.chars().filter_map(|c| SUPERSCRIPTS.chars().position(|digit| digit == c));
    let size = values.fold(0i64, |sum, digit| sum.saturating_mul(10).saturating_add(digit as i64));
    Ok((rest, BigInt::from(if minus.is_some() { -size } else { size }).into()))
}
