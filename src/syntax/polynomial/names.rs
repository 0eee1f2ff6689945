//! Which variables there are, and which of them each word stands for.
//!
//! With declared variables, a word is one of them, or the only product that spells it. Without, the variables are
//! the words in alphabetical order, but a short run of letters such as `xy` is a product, as in a textbook.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::lexer::{Kind, Token};
use super::{Declarations, VARIABLES};
use crate::limit::tick;
use crate::syntax::diagnostic::{Fault, quote};

const FUNCTIONS: [&str; 13] =
    ["sqrt", "sin", "cos", "tan", "cot", "exp", "log", "ln", "abs", "sinh", "cosh", "tanh", "root"];
const SHORT_GREEK: [&str; 10] = ["mu", "nu", "xi", "pi", "eta", "rho", "tau", "phi", "chi", "psi"];

pub(super) struct Word<'a> {
    pub span: &'a str,
    /// With look-alikes folded, so that `x₁` is `x1`.
    pub text: Cow<'a, str>,
}

/// The declarations and the words met so far.
pub(super) struct Names<'a> {
    declared: Option<Vec<String>>,
    parameters: &'a [String],
    numbers: FxHashMap<Cow<'a, str>, u32>,
    /// Each word where it first stands, with the number of that text.
    words: Vec<(Word<'a>, usize)>,
}

/// The variables, and the reading of each word.
pub(super) struct Variables {
    pub names: Vec<String>,
    pub parameters: Vec<usize>,
    pub products: Vec<(String, String)>,
    readings: Vec<Vec<u32>>,
}

impl<'a> Names<'a> {
    pub fn new(declarations: &'a Declarations) -> Self {
        let (declared, parameters) = (declarations.variables.clone(), &declarations.parameters[..]);
        Self { declared, parameters, numbers: FxHashMap::default(), words: Vec::new() }
    }

    /// Adds the variables of a header to those of earlier ones.
    pub fn declare(&mut self, variables: &[Word<'a>]) -> Result<(), Fault<'a>> {
        let declared = self.declared.get_or_insert_default();
        for (i, word) in variables.iter().enumerate() {
            if variables[..i].iter().any(|earlier| earlier.text == word.text) {
                return Err(Fault::new(word.span, format!("the variable {} is listed twice", quote(word.span))));
            } else if !declared.iter().any(|name| *name == word.text) {
                declared.push(word.text.to_string());
            }
            if declared.len() > VARIABLES {
                return Err(too_many(word.span));
            }
        }
        Ok(())
    }

    /// The number of a word, which stands in the text numbered `index`.
    pub fn meet(&mut self, word: Word<'a>, index: usize) -> u32 {
        *self.numbers.entry(word.text.clone()).or_insert_with(|| {
            self.words.push((word, index));
            self.words.len() as u32 - 1
        })
    }

    /// A fault comes with the number of its text.
    pub fn resolve(mut self) -> Result<Variables, (usize, Fault<'a>)> {
        let inferred = self.declared.is_none();
        let mut names = self.declared.take().map_or_else(|| self.infer(), Ok)?;
        for parameter in self.parameters {
            if !names.contains(parameter) {
                names.push(parameter.clone());
            }
        }
        let numbers: FxHashMap<&str, u32> = names.iter().map(String::as_str).zip(0..).collect();
        let (mut readings, mut products) = (Vec::new(), Vec::new());
        for (word, index) in &self.words {
            let reading = spell(word, &names, &numbers).map_err(|fault| (*index, fault))?;
            if inferred && reading.len() > 1 {
                products.push((word.text.to_string(), product(&reading, &names)));
            }
            readings.push(reading);
        }
        let parameters = (0..names.len()).filter(|&i| self.parameters.contains(&names[i])).collect();
        Ok(Variables { names, parameters, products, readings })
    }

    /// The variables other than the parameters.
    fn infer(&self) -> Result<Vec<String>, (usize, Fault<'a>)> {
        let is_parameter = |text: &str| self.parameters.iter().any(|parameter| parameter == text);
        let mut found: BTreeSet<&str> = self.parameters.iter().map(String::as_str).collect();
        let mut words: Vec<_> = self.words.iter().filter(|(word, _)| !is_parameter(&word.text)).collect();
        words.sort_by_cached_key(|(word, _)| letters(&word.text).len());
        for (word, index) in words {
            let (text, parts) = (&*word.text, letters(&word.text));
            if is_function(text) {
                return Err((*index, not_polynomial(word.span)));
            } else if parts.len() <= 3 && !SHORT_GREEK.contains(&text) {
                found.extend(parts);
            } else if !parts.iter().all(|part| found.contains(part)) {
                found.insert(text);
            }
            if found.len() > VARIABLES {
                return Err((*index, too_many(word.span)));
            }
        }
        let mut names: Vec<String> = found.into_iter().filter(|name| !is_parameter(name)).map(String::from).collect();
        // So x2 comes before x12.
        names.sort_by_cached_key(|name| {
            let stem = name.split(|c: char| c.is_ascii_digit()).next().unwrap_or_default();
            (stem.to_lowercase(), name.len())
        });
        // Beside x, y and z, a textbook's w is the fourth coordinate.
        if let Some(w) = names.windows(4).position(|four| four == ["w", "x", "y", "z"])
            && !names.iter().any(|name| name == "v")
        {
            names[w..w + 4].rotate_left(1);
        }
        Ok(names)
    }
}

impl Variables {
    /// The tokens with each word replaced by its variables.
    pub fn spell_out(&self, tokens: Vec<Token>) -> Vec<Token> {
        let mut spelt = Vec::with_capacity(tokens.len());
        for token in tokens {
            let Kind::Name(word) = token.kind else {
                spelt.push(token);
                continue;
            };
            for (i, &variable) in self.readings[word as usize].iter().enumerate() {
                tick(1);
                spelt.push(Token { kind: Kind::Name(variable), starts_line: token.starts_line && i == 0, ..token });
            }
        }
        spelt
    }
}

/// A word as letters, each with its digits and primes. One with an underscore or an index stays whole.
fn letters(word: &str) -> Vec<&str> {
    if word.contains(['_', '[']) {
        return vec![word];
    }
    let later = word.char_indices().skip(1).filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let mut start = 0;
    later.chain([word.len()]).map(|end| &word[std::mem::replace(&mut start, end)..end]).collect()
}

/// The variables whose names make up a word.
fn spell<'a>(word: &Word<'a>, names: &[String], numbers: &FxHashMap<&str, u32>) -> Result<Vec<u32>, Fault<'a>> {
    let text = &*word.text;
    if let Some(&variable) = numbers.get(text) {
        return Ok(vec![variable]);
    }
    // Up to two ways to spell each beginning of the word.
    let mut ways: Vec<Vec<Vec<u32>>> = vec![vec![Vec::new()]];
    for end in 1..=text.len() {
        tick(8 * end);
        let last = (0..end).filter_map(|start| Some((start, *numbers.get(text.get(start..end)?)?)));
        let longer =
            last.flat_map(|(start, variable)| ways[start].iter().map(move |way| [way, &[variable][..]].concat()));
        ways.push(longer.take(2).collect());
    }
    match &ways[text.len()][..] {
        [only] => Ok(only.clone()),
        [one, other] => {
            let (word, one, other) = (word.span, quote(&product(one, names)), quote(&product(other, names)));
            Err(Fault::new(word, format!("{} splits in two ways, as {one} and {other}", quote(word)))
                .hint("write the `*`"))
        }
        _ if is_function(text) => Err(not_polynomial(word.span)),
        _ => Err(Fault::new(word.span, format!("{} is not one of the variables", quote(word.span)))
            .hint(format!("the variables are {}", quote(&names.join(", "))))
            .suggest(
                names.iter().map(String::as_str).filter(|name| name.len() > 2 || name.eq_ignore_ascii_case(text)),
            )),
    }
}

fn product(variables: &[u32], names: &[String]) -> String {
    variables.iter().map(|&variable| names[variable as usize].as_str()).collect::<Vec<_>>().join("*")
}

pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(word))
}

pub(super) fn not_polynomial(span: &str) -> Fault<'_> {
    Fault::new(span, format!("the function {} cannot stand in a polynomial", quote(span)))
        .hint("give its value a name and an equation, such as `r^2 = 2` or `c^2 + s^2 = 1`")
}

pub(super) fn too_many(span: &str) -> Fault<'_> {
    Fault::new(span, format!("this is over the limit of {VARIABLES} variables"))
}
