//! The algebra of the general route in words and formulas.

use super::algebra::graded;
use super::setup::Setup;
use crate::algebra::Poly;
use crate::certificate::ideal::ledger::{Argument, Move};
use crate::geometry::clause::{Clause, Signs};
use crate::groebner::{Certainty, Ideal};
use crate::limit::with_budget;
use crate::prove::Section;
use crate::prove::wording::{Names, clause_text, polynomial_sections};

/// The budget of the basis that is computed only to be shown.
const BUDGET: u64 = 100_000_000;
/// A longer basis is cut short.
const BASIS_LIMIT: usize = 40;

impl Setup {
    pub fn explain(&self, argument: Option<&Argument>) -> Vec<Section> {
        let Self { problem, translation, system, .. } = self;
        let names = Names::of_system(problem, translation, system);
        let (text, count) = (|poly: &Poly| names.text(poly), system.variables.len());
        let mut sections = polynomial_sections(problem, translation, system);

        let algebra = with_budget(BUDGET, || {
            let basis = Ideal::new(count, system.equations()).basis(&graded(count), Certainty::Exact);
            let (polys, goals) = (basis.polynomials(), system.claims[0].facts());
            let mut lines: Vec<_> = polys.iter().take(BASIS_LIMIT).map(text).collect();
            lines.extend((polys.len() > BASIS_LIMIT).then(|| format!("and {} more", polys.len() - BASIS_LIMIT)));
            let forms =
                goals.iter().filter(|(_, signs)| *signs == Signs::ZERO).map(|(goal, _)| basis.normal_form(goal));
            (lines, forms.map(|form| names.quotient([form.remainder, form.scale])).collect())
        });
        let (basis, forms) = algebra.unwrap_or_else(|| (vec!["too large to show".to_owned()], Vec::new()));
        sections
            .push(Section::new("Gröbner basis of the equations (exact; degrevlex, later variables greater)", basis));
        sections.push(Section::new("Normal form of the goal", forms));
        sections.push(Section::new("Proof", argument.map(|argument| summary(argument, &text)).unwrap_or_default()));
        sections.retain(|section| !section.lines.is_empty());
        sections
    }
}

/// The cases and the divisions of an argument.
fn summary(argument: &Argument, text: &impl Fn(&Poly) -> String) -> Vec<String> {
    let (mut lines, mut depth) = (Vec::new(), 0);
    for next in &argument.moves {
        let (indent, at) = ("  ".repeat(depth), |id: usize| argument.polynomials[id].clone());
        match *next {
            Move::Suppose { polynomial, signs } => {
                lines.push(format!("{indent}rule out {}", clause_text(&Clause::Sign(at(polynomial), signs), text)));
                depth += 1;
            }
            Move::Invert { polynomial, .. } => lines.push(format!("{indent}divide by {}", text(&at(polynomial)))),
            Move::Close => depth -= 1,
            Move::Narrow { .. } => {}
        }
    }
    lines.truncate(BASIS_LIMIT);
    let count = argument.identities.len();
    lines
        .push(format!("the goal cannot fail, by {count} exact {}", if count == 1 { "identity" } else { "identities" }));
    lines
}
