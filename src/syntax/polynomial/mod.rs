//! Lists of polynomials, bare or under msolve's header (a line of variables, then the characteristic).
//!
//! `lexer` makes tokens of each text, `names` settles the variables that all texts share, `list` cuts the tokens into
//! items, and `expression` evaluates each exactly. Whatever can be read in two ways is refused with both readings.

mod expression;
mod header;
mod lexer;
mod list;
mod names;

use super::diagnostic::{Diagnostic, Fault};
use crate::algebra::{Fraction, Poly};
use expression::Evaluator;
use header::Header;
pub(crate) use header::{characteristic, name_list};
use names::Names;

/// Variables in one ring.
const VARIABLES: usize = 2000;
/// The degree in one variable, as written or as computed.
const DEGREE: u32 = 10_000;
/// Digits in a number, as written or as computed. A printed basis can have thousands.
const DIGITS: usize = 100_000;
/// Terms that the expansion of a power may have.
const TERMS: f64 = 1e7;
/// The [`crate::limit::tick`]s that expanding one product, power or sum of fractions may take: about half a second.
const EXPANSION: u64 = 100_000_000;

/// What the caller says about the ring. It overrides the headers.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declarations {
    pub variables: Option<Vec<String>>,
    pub parameters: Vec<String>,
    pub characteristic: Option<u64>,
}

/// An expression, or the left side of an equation less its right side.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub value: Fraction,
    /// The variable that stands alone on the left side.
    pub defines: Option<usize>,
}

/// The items of one text.
#[derive(Clone, Debug, Default)]
pub(crate) struct List {
    pub items: Vec<Item>,
    /// Each divisor that holds an unknown, even if it cancels.
    pub poles: Vec<Poly>,
    /// The complaint about the first of them, for callers that need polynomials.
    pub first_pole: Option<Diagnostic>,
}

/// Some texts, read in one ring.
pub(crate) struct Reading {
    pub names: Vec<String>,
    pub parameters: Vec<usize>,
    pub characteristic: u64,
    pub lists: Vec<List>,
    /// The undeclared words that were taken for products, each with its reading.
    pub products: Vec<(String, String)>,
}

/// Reads pairs of a file name, which may be empty, and a text.
pub(crate) fn read(texts: &[(&str, &str)], declared: &Declarations) -> Result<Reading, Diagnostic> {
    let place = |index: usize, fault: Fault<'_>| {
        let (file, text) = texts[index];
        if file.is_empty() { fault.locate(text, 1) } else { fault.locate(text, 1).in_file(file) }
    };
    let (mut names, mut characteristic) = (Names::new(declared), declared.characteristic);
    let mut bodies = Vec::new();
    for (index, &(_, text)) in texts.iter().enumerate() {
        let mut scan = || {
            let (header, body) = Header::cut(text)?;
            if let Some(header) = header {
                if declared.characteristic.is_none() {
                    header.settle(&mut characteristic)?;
                }
                if declared.variables.is_none() {
                    names.declare(&header.variables)?;
                }
            }
            lexer::tokens(body, index, &mut names).map(|tokens| (body, tokens))
        };
        bodies.push(scan().map_err(|fault| place(index, fault))?);
    }
    let ring = names.resolve().map_err(|(index, fault)| place(index, fault))?;
    let characteristic = characteristic.unwrap_or(0);
    let mut lists = Vec::new();
    for (index, (body, tokens)) in bodies.into_iter().enumerate() {
        let tokens = ring.spell_out(tokens);
        let mut evaluator = Evaluator::new(body, &ring, characteristic);
        let items = list::cut(body, &tokens).and_then(|parts| {
            parts.into_iter().try_fold(Vec::new(), |mut items, part| evaluator.items(part, &mut items).map(|()| items))
        });
        let items = items.map_err(|fault| place(index, fault))?;
        let first_pole = evaluator.first_pole.map(|fault| place(index, fault));
        lists.push(List { items, poles: evaluator.poles, first_pole });
    }
    Ok(Reading { names: ring.names, parameters: ring.parameters, characteristic, lists, products: ring.products })
}
