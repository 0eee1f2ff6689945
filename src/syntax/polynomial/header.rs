//! msolve's two opening lines: the variables, greatest first, and the characteristic.

use super::lexer::word;
use super::names::Word;
use crate::algebra::modular::is_prime;
use crate::syntax::diagnostic::{Fault, quote};
use crate::syntax::token::skip;
use crate::syntax::{bounds, plain};

pub(super) struct Header<'a> {
    pub variables: Vec<Word<'a>>,
    characteristic: &'a str,
}

impl<'a> Header<'a> {
    /// The header, if the text has one, and what follows it.
    pub fn cut(text: &'a str) -> Result<(Option<Self>, &'a str), Fault<'a>> {
        if text.len() > bounds::FILE_BYTES {
            let message = format!("the text is over the limit of {} MiB", bounds::FILE_BYTES >> 20);
            return Err(Fault::new(&text[..0], message));
        }
        let (first, rest) = next_line(text);
        let (second, body) = next_line(rest);
        let Ok(variables) = words(first) else { return Ok((None, text)) };
        if second.is_empty() {
            Ok((None, text))
        } else if second.bytes().all(|byte| byte.is_ascii_digit()) {
            Ok((Some(Self { variables, characteristic: second }), body))
        } else if variables.len() > 1 && !first.ends_with(is_comma) {
            let fault = Fault::new(second, "expected the characteristic, 0 or a prime, after the line of variables");
            Err(fault.hint("if the first line lists polynomials, end it with a comma"))
        } else {
            Ok((None, text))
        }
    }

    /// Records the characteristic, which must agree with that of any earlier header.
    pub fn settle(&self, so_far: &mut Option<u64>) -> Result<(), Fault<'a>> {
        let fault = |message| Fault::new(self.characteristic, message);
        let own = characteristic(self.characteristic.parse().unwrap_or(u64::MAX)).map_err(fault)?;
        match so_far.replace(own) {
            Some(other) if other != own => Err(fault(format!("an earlier input has the characteristic {other}"))),
            _ => Ok(()),
        }
    }
}

/// Checks that a field of this characteristic is at hand.
pub(crate) fn characteristic(number: u64) -> Result<u64, String> {
    if number >= 1 << 63 {
        Err("the characteristic is over the limit of 2^63".into())
    } else if number != 0 && !is_prime(number) {
        Err(format!("the characteristic must be 0 or a prime, and {number} is neither"))
    } else {
        Ok(number)
    }
}

/// Distinct names with commas or blanks between them, with their look-alikes folded.
pub(crate) fn name_list(text: &str) -> Result<Vec<String>, String> {
    let parts = text.split(|c: char| is_comma(c) || c.is_whitespace()).filter(|part| !part.is_empty());
    let mut names: Vec<String> = Vec::new();
    for part in parts {
        let name = lone_word(part).map_err(|fault| fault.message)?.text.into_owned();
        if names.contains(&name) {
            return Err(format!("{} is listed twice", quote(part)));
        } else if names.len() == super::VARIABLES {
            return Err(super::names::too_many(part).message);
        }
        names.push(name);
    }
    Ok(names)
}

fn is_comma(c: char) -> bool {
    plain(c) == ','
}

/// The next line that is not blank, without its comment, and the text after it.
fn next_line(text: &str) -> (&str, &str) {
    let text = skip(text);
    let (line, rest) = text.split_at(text.find(['\n', '\r']).unwrap_or(text.len()));
    (line[..line.find('#').unwrap_or(line.len())].trim_end(), rest)
}

fn words(line: &str) -> Result<Vec<Word<'_>>, Fault<'_>> {
    line.strip_suffix(is_comma).unwrap_or(line).split(is_comma).map(|part| lone_word(part.trim())).collect()
}

fn lone_word(text: &str) -> Result<Word<'_>, Fault<'_>> {
    let whole = word(text)?.filter(|word| word.span.len() == text.len());
    whole.ok_or_else(|| Fault::new(text, format!("{} is not the name of a variable", quote(text))))
}
