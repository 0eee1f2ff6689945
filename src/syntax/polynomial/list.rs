//! Where one polynomial ends and the next begins.
//!
//! A comma or a semicolon separates, and so does a line end between two complete expressions. Brackets around the
//! whole list are dropped. Brackets are matched here, so that the evaluator's recursion is bounded.

use super::lexer::{Kind, Token};
use crate::syntax::bounds;
use crate::syntax::diagnostic::{Fault, quote};

/// The tokens of each item. There is at least one, and none is empty.
pub(super) fn cut<'a, 't>(text: &'a str, tokens: &'t [Token]) -> Result<Vec<&'t [Token]>, Fault<'a>> {
    let tokens = unwrap_list(text, tokens)?;
    // Each cut is the end of one item and the start of the next.
    let (mut cuts, mut minuses, mut depth) = (Vec::new(), Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let is_break = depth == 0 && token.starts_line && at > 0 && ends_operand(tokens[at - 1]);
        match token.kind {
            Kind::Comma => {
                refuse_decimal_comma(text, tokens, at, depth)?;
                cuts.extend((depth == 0).then_some((at, at + 1)));
            }
            Kind::Name(_) | Kind::Number | Kind::Open(_) if is_break => cuts.push((at, at)),
            Kind::Minus if is_break => minuses.push(at),
            _ => {}
        }
        depth += i32::from(matches!(token.kind, Kind::Open(_))) - i32::from(matches!(token.kind, Kind::Close(_)));
    }
    let by_commas = cuts.iter().any(|cut| cut.0 < cut.1);
    let by_lines = cuts.iter().any(|cut| cut.0 == cut.1);
    let is_equation = |line: &mut dyn Iterator<Item = &Token>| {
        line.take_while(|token| !token.starts_line && token.kind != Kind::Comma).any(|token| token.kind == Kind::Equals)
    };
    for at in minuses {
        let (start, end) = (tokens[at].start as usize, tokens[at].end as usize);
        let is_flush = text[..start].ends_with(['\n', '\r']) && !text[end..].starts_with(char::is_whitespace);
        let equations = is_equation(&mut tokens[..at].iter().rev()) && is_equation(&mut tokens[at + 1..].iter());
        if equations || (by_lines && !by_commas && is_flush) {
            cuts.push((at, at));
        } else if by_lines || (!by_commas && is_flush) {
            let fault = Fault::new(&text[start..end], "this line may continue the one before, or be a new polynomial");
            return Err(fault.hint("end the line before with a comma, or move the `-` to its end"));
        }
    }
    cuts.sort_unstable();
    let (mut items, mut start) = (Vec::new(), 0);
    for (end, next) in cuts {
        if start == end {
            return Err(Fault::new(tokens[end].span(text), "expected a polynomial before this comma"));
        }
        items.push(&tokens[std::mem::replace(&mut start, next)..end]);
    }
    items.extend((start < tokens.len()).then(|| &tokens[start..]));
    if items.is_empty() { Err(Fault::new(&text[..0], "there is no polynomial here")) } else { Ok(items) }
}

fn ends_operand(token: Token) -> bool {
    matches!(token.kind, Kind::Name(_) | Kind::Number | Kind::Raised(_) | Kind::Close(_))
}

/// Checks the brackets, and drops a pair around the whole list.
fn unwrap_list<'a, 't>(text: &'a str, tokens: &'t [Token]) -> Result<&'t [Token], Fault<'a>> {
    let (mut open, mut first_close, mut has_comma) = (Vec::<Token>::new(), None, false);
    for (at, &token) in tokens.iter().enumerate() {
        let span = || token.span(text);
        match token.kind {
            Kind::Open(_) if open.len() == bounds::NESTING => return Err(super::expression::too_deep(span())),
            Kind::Open(_) => open.push(token),
            Kind::Close(shape) => match open.pop() {
                Some(opener) if opener.kind == Kind::Open(shape) => {
                    first_close = first_close.or(open.is_empty().then_some(at));
                }
                Some(opener) => {
                    return Err(Fault::new(
                        span(),
                        format!("{} cannot close {}", quote(span()), quote(opener.span(text))),
                    ));
                }
                None => return Err(Fault::new(span(), format!("this {} closes nothing", quote(span())))),
            },
            Kind::Comma | Kind::Equals => has_comma |= open.len() == 1,
            _ => {}
        }
    }
    if let Some(opener) = open.last() {
        let span = opener.span(text);
        let by = if opener.kind == Kind::Open(b'(') { " by a `)`" } else { "" };
        return Err(Fault::new(span, format!("this {} is never closed{by}", quote(span))));
    }
    let wrapped = tokens.first().is_some_and(|first| matches!(first.kind, Kind::Open(_)));
    let is_last = |&close: &usize| matches!(tokens[close + 1..], [] | [Token { kind: Kind::Comma, .. }]);
    Ok(first_close.filter(is_last).filter(|_| wrapped && has_comma).map_or(tokens, |close| &tokens[1..close]))
}

/// A comma between two digits separates only in a list that a program wrote, on one line and without blanks, or
/// where the digits before it are an exponent.
fn refuse_decimal_comma<'a>(text: &'a str, tokens: &[Token], at: usize, depth: i32) -> Result<(), Fault<'a>> {
    let Some(&[whole, comma, fraction]) = at.checked_sub(1).and_then(|before| tokens.get(before..at + 2)) else {
        return Ok(());
    };
    let are_numbers = whole.kind == Kind::Number && fraction.kind == Kind::Number;
    let before = at.checked_sub(2).map(|before| tokens[before].kind);
    if !are_numbers || whole.end != comma.start || comma.end != fraction.start || comma.span(text) != "," {
        return Ok(());
    }
    let after = tokens.get(at + 2).filter(|after| !after.starts_line).map(|after| after.kind);
    let is_bare = |neighbour: Option<Kind>| neighbour.is_none_or(|kind| kind == Kind::Comma);
    let is_zero = whole.span(text) == "0" && before != Some(Kind::Equals);
    let is_packed = || {
        let near = &tokens[at.saturating_sub(100)..tokens.len().min(at + 100)];
        near.windows(2).all(|pair| pair[0].end >= pair[1].start)
    };
    let separates = before == Some(Kind::Caret) || (!is_bare(before) && !is_zero && is_packed());
    if depth == 0 && !is_bare(after) && separates {
        return Ok(());
    }
    let fault = Fault::new(whole.through(fraction, text), "this may be a decimal comma");
    Err(fault.hint("write a decimal with a point, as in `0.5`, and put a blank after a comma between polynomials"))
}
