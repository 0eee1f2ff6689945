//! A basis as text, written straight from its own representation, because it can run to millions of terms.

use std::fmt::{Display, Write};

use super::basis::{AnySystem, Basis, on_system};
use super::monomials::{Mono, Sparse};
use crate::limit::tick;

impl Basis {
    /// Each element as `3*x^2*y - y + 1`, with its terms in the order of the basis. Every variable needs a name.
    pub fn lines<'a, S: AsRef<str>>(&'a self, names: &'a [S]) -> impl Iterator<Item = String> + 'a {
        let (table, length) = on_system!(&self.system, system => (&system.table, system.polynomials.len()));
        let monomials: Vec<String> = (0..table.len() as Mono).map(|m| monomial(table.powers(m), names)).collect();
        (0..length).map(move |i| match &self.system {
            AnySystem::Rational(system) => line(&system.polynomials[i], &monomials),
            AnySystem::Prime(system) => line(&system.polynomials[i], &monomials),
            AnySystem::Parametric(system) => {
                let mut text = String::new();
                for (m, coefficient) in system.polynomials[i].terms() {
                    push_term(&mut text, factor(coefficient.display(names)), &monomials[m as usize]);
                }
                text
            }
        })
    }
}

fn line(polynomial: &Sparse<impl Display>, monomials: &[String]) -> String {
    tick(8 * polynomial.monomials.len());
    let mut text = String::new();
    polynomial.terms().for_each(|(m, coefficient)| push_term(&mut text, coefficient, &monomials[m as usize]));
    text
}

/// Puts a sum in brackets.
pub(super) fn factor(text: String) -> String {
    if text.contains(' ') { format!("({text})") } else { text }
}

/// The monomial with a `*` before each power, so nothing for 1.
pub(super) fn monomial<S: AsRef<str>>(powers: impl Iterator<Item = (usize, u32)>, names: &[S]) -> String {
    let power = |(variable, exponent): (usize, u32)| match exponent {
        0 => String::new(),
        1 => format!("*{}", names[variable].as_ref()),
        _ => format!("*{}^{exponent}", names[variable].as_ref()),
    };
    powers.map(power).collect()
}

/// Appends a term to a sum, given its [`monomial`].
pub(super) fn push_term(text: &mut String, coefficient: impl Display, monomial: &str) {
    let first = text.is_empty();
    if !first {
        text.push_str(" + ");
    }
    let mut start = text.len();
    write!(text, "{coefficient}").expect("a string takes any text");
    if text[start..].starts_with('-') {
        if first {
            start += 1;
        } else {
            text.replace_range(start - 2..=start, "- ");
        }
    }
    match monomial.strip_prefix('*') {
        Some(bare) if &text[start..] == "1" => text.replace_range(start.., bare),
        _ => text.push_str(monomial),
    }
}
