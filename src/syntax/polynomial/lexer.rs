//! The tokens of a list of polynomials. They are small, and numbers stay text, because a file may hold millions.

use super::names::{Names, Word};
use crate::limit::tick;
use crate::syntax::diagnostic::{Fault, quote};
use crate::syntax::plain;
use crate::syntax::token::{Miss, name, superscript};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The number of a word, until the words are spelt out as variables; then that of a variable.
    Name(u32),
    Number,
    /// An exponent in superscript.
    Raised(i32),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Equals,
    Comma,
    /// A bracket, by the opening one of its pair.
    Open(u8),
    Close(u8),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    pub start: u32,
    pub end: u32,
}

impl Token {
    pub fn span(self, text: &str) -> &str {
        self.through(self, text)
    }

    /// The text from this token to `last`.
    pub fn through(self, last: Self, text: &str) -> &str {
        &text[self.start as usize..last.end as usize]
    }
}

/// The tokens of the text numbered `index`. Its words go to `names`.
pub(super) fn tokens<'a>(text: &'a str, index: usize, names: &mut Names<'a>) -> Result<Vec<Token>, Fault<'a>> {
    let (mut tokens, mut at, mut starts_line) = (Vec::new(), 0, false);
    while let Some(written) = text[at..].chars().next() {
        tick(2);
        let (rest, size) = (&text[at..], written.len_utf8());
        let (kind, length) = match plain(written) {
            blank if blank.is_whitespace() || blank == '\u{feff}' => {
                starts_line |= matches!(blank, '\n' | '\r');
                at += size;
                continue;
            }
            '#' => {
                at += rest.find(['\n', '\r']).unwrap_or(rest.len());
                continue;
            }
            '+' => (Kind::Plus, size),
            '-' => (Kind::Minus, size),
            '*' if rest.starts_with("**") => (Kind::Caret, 2),
            '*' => (Kind::Times, size),
            '/' => (Kind::Over, size),
            '^' => (Kind::Caret, size),
            '=' => (Kind::Equals, if rest.starts_with("==") { 2 } else { size }),
            ',' | ';' => (Kind::Comma, size),
            open @ ('(' | '[' | '{') => (Kind::Open(open as u8), size),
            ')' => (Kind::Close(b'('), size),
            ']' => (Kind::Close(b'['), size),
            '}' => (Kind::Close(b'{'), size),
            '⟨' | '〈' => (Kind::Open(b'<'), size),
            '⟩' | '〉' => (Kind::Close(b'<'), size),
            _ if let Some(length) = number_length(rest.as_bytes()) => (Kind::Number, length),
            _ if let Some(word) = word(rest)? => {
                let length = word.span.len();
                refuse_call(&word, &rest[length..])?;
                (Kind::Name(names.meet(word, index)), length)
            }
            _ if let Ok((after, exponent)) = superscript(rest) => {
                (Kind::Raised(exponent.numer().try_into().unwrap_or(i32::MAX)), rest.len() - after.len())
            }
            other => return Err(stray(&rest[..size], other)),
        };
        let starts_line = std::mem::take(&mut starts_line);
        tokens.push(Token { kind, starts_line, start: at as u32, end: (at + length) as u32 });
        at += length;
    }
    Ok(tokens)
}

/// The name at the very start of `text`, with any index as in `x[1]`.
pub(super) fn word(text: &str) -> Result<Option<Word<'_>>, Fault<'_>> {
    match name(text) {
        Ok((rest, name)) if name.span.len() + rest.len() == text.len() => {
            // A few letters fold to blanks or signs, and the name could not be read again once it is printed.
            if !name.span.is_ascii() && !self::name(&name.text).is_ok_and(|again| again.1.text == name.text) {
                return Err(Fault::new(name.span, format!("{} cannot be the name of a variable", quote(name.span))));
            }
            let index = index_length(rest, b'[', b']').filter(|&length| length < 12).unwrap_or(0);
            let folded = if index == 0 { name.text } else { format!("{}{}", name.text, &rest[..index]).into() };
            Ok(Some(Word { span: &text[..name.span.len() + index], text: folded }))
        }
        Err(nom::Err::Failure(Miss(Some(fault)))) => Err(*fault),
        _ => Ok(None),
    }
}

fn digits(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The length of a whole number in these brackets.
fn index_length(text: &str, open: u8, close: u8) -> Option<usize> {
    let inside = text.as_bytes().strip_prefix(&[open])?;
    let count = digits(inside);
    (count > 0 && inside.get(count) == Some(&close)).then_some(count + 2)
}

/// The length of a decimal such as `12`, `0.5`, `.5`, `1.` or `1e-3`.
fn number_length(bytes: &[u8]) -> Option<usize> {
    let whole = digits(bytes);
    let point = usize::from(bytes.get(whole) == Some(&b'.'));
    let end = whole + point + digits(&bytes[whole + point..]);
    let marker = match bytes[end..] {
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => 2,
        [b'e' | b'E', b'0'..=b'9', ..] => 1,
        _ => 0,
    };
    (end > point).then(|| end + marker + digits(&bytes[end + marker..]))
}

/// Refuses what looks like a function's value or an indexed variable, lest it be taken for a product.
fn refuse_call<'a>(word: &Word<'a>, rest: &str) -> Result<(), Fault<'a>> {
    if !rest.starts_with('(') {
        Ok(())
    } else if super::names::is_function(&word.text) {
        Err(super::names::not_polynomial(word.span))
    } else if index_length(rest, b'(', b')').is_some() {
        let fault = Fault::new(word.span, "a number in brackets after a name may be an index or a factor");
        Err(fault.hint("write `x1` for a variable, or `x*(1)` for a product"))
    } else if are_arguments(&rest[1..]) {
        let fault = Fault::new(word.span, format!("{} may be a function or a factor", quote(word.span)));
        Err(fault.hint("leave out `f(x) =` and give only the polynomial, or write `*` for a product"))
    } else {
        Ok(())
    }
}

/// Whether only names and commas come before the closing bracket, as in `f(x, y)`.
fn are_arguments(text: &str) -> bool {
    let after =
        text.trim_start_matches(|c: char| c.is_alphabetic() || c.is_ascii_digit() || matches!(c, ',' | ' ' | '_'));
    text.starts_with(char::is_alphabetic) && after.starts_with(')')
}

fn stray(span: &str, plain: char) -> Fault<'_> {
    let fault = Fault::new(span, format!("{} cannot stand in a polynomial", quote(span)));
    match plain {
        '√' => fault.hint("name the root: write `r` for √2, and add the equation `r^2 = 2`"),
        '<' | '>' | '≤' | '≥' => fault.hint("only equations are solved, not inequalities"),
        '≠' | '!' => fault.hint("write `f ≠ 0` as `t*f = 1`, with a new variable t"),
        '\\' | '$' => fault.hint("write plain text such as `x^2/2`, not TeX"),
        '\u{fffd}' => fault.hint("a character was lost when this text was converted: type it again"),
        _ => fault,
    }
}
