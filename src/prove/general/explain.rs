//! The algebra of the general route in words and formulas.

use super::algebra::graded;
use super::setup::Setup;
use crate::algebra::{Fraction, Poly};
use crate::certificate::ideal::ledger::{Argument, Move};
use crate::geometry::circuit::Gate;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::problem::Problem;
use crate::geometry::system::System;
use crate::geometry::translate::{Origin, Role, Translation};
use crate::groebner::{Certainty, Ideal};
use crate::limit::with_budget;
use crate::prove::Section;

/// The budget of the basis that is computed only to be shown.
const BUDGET: u64 = 100_000_000;
/// A longer polynomial, or a longer basis, is described and not written out.
const TERM_LIMIT: usize = 60;
const BASIS_LIMIT: usize = 40;

/// What each variable stands for, in a few words.
pub(in crate::prove) fn meanings(problem: &Problem, translation: &Translation, system: &System) -> Vec<String> {
    let meaning = |(variable, &wire): (usize, _)| match translation.parameters.get(variable) {
        Some(parameter) => match (parameter.role, problem.text(parameter.step)) {
            (Role::Coordinate(axis), name) => format!("{}({name})", ["x", "y"][axis]),
            (Role::Number, name) => name,
            (Role::Scale, name) => format!("x({name})"),
            (_, name) => format!("t({name})"),
        },
        None => {
            let kind = match translation.circuit.gate(wire) {
                Gate::Sqrt(_) => "root",
                Gate::Abs(_) => "abs",
                Gate::Sign(_) | Gate::Branch(_) => "sign",
                Gate::Third(_) => "cot",
                _ => "value",
            };
            format!("{kind}({})", variable + 1 - translation.parameters.len())
        }
    };
    system.variables.iter().enumerate().map(meaning).collect()
}

/// The step or assumption that a hypothesis comes from.
pub(in crate::prove) fn source(problem: &Problem, origin: Option<Origin>) -> Option<String> {
    match origin? {
        Origin::Step(id) => Some(problem.step_text(id)),
        Origin::Assumption(index) => Some(problem.assumptions[index].text.clone()),
        Origin::Chart | Origin::Claim(_) => None,
    }
}

pub(in crate::prove) fn clause_text(clause: &Clause, text: &impl Fn(&Poly) -> String) -> String {
    let join = |parts: &[Clause], word: &str| {
        let part = |part: &Clause| match part {
            Clause::Sign(..) => clause_text(part, text),
            _ => format!("({})", clause_text(part, text)),
        };
        parts.iter().map(part).collect::<Vec<_>>().join(word)
    };
    match clause {
        Clause::All(parts) => join(parts, " and "),
        Clause::Any(parts) => join(parts, " or "),
        Clause::Sign(poly, signs) => {
            let relation = match *signs {
                Signs::ZERO => "=",
                Signs::NON_ZERO => "!=",
                Signs::POSITIVE => ">",
                Signs::NEGATIVE => "<",
                Signs::NON_NEGATIVE => ">=",
                _ => "<=",
            };
            format!("{} {relation} 0", text(poly))
        }
    }
}

impl Setup {
    pub fn explain(&self, argument: Option<&Argument>) -> Vec<Section> {
        let Self { problem, translation, system, .. } = self;
        let names = meanings(problem, translation, system);
        let text = |poly: &Poly| match poly.len() {
            0..=TERM_LIMIT => poly.display(&names),
            terms => format!("[{terms} terms of degree up to {}]", poly.total_degree()),
        };
        let quotient = |[numer, denom]: [Poly; 2]| match Fraction::new(numer, denom) {
            short if short.numer().len() + short.denom().len() <= TERM_LIMIT => short.display(&names),
            long => format!("({}) / ({})", text(long.numer()), text(long.denom())),
        };
        let coordinates = problem.points().filter_map(|(id, name)| {
            let [x, y] = translation.point(id)?.map(|wire| system.fraction(wire).map(quotient));
            Some(format!("{name} = ({}, {})", x?, y?))
        });
        let (mut seen, mut hypotheses) = (Vec::new(), Vec::new());
        // Stated hypotheses first, so that one which a divisor repeats keeps its source.
        let (stated, defining): (Vec<_>, Vec<_>) = system.hypotheses.iter().partition(|h| h.origin.is_some());
        for hypothesis in stated.into_iter().chain(defining) {
            let formula = clause_text(&hypothesis.clause, &text);
            if hypothesis.clause.truth(&mut Signs::evident) != Some(true) && !seen.contains(&formula) {
                let source = source(problem, hypothesis.origin).map(|source| format!("    from {source}"));
                hypotheses.push(format!("{formula}{}", source.unwrap_or_default()));
                seen.push(formula);
            }
        }
        let mut sections = vec![
            ("Coordinates", coordinates.collect()),
            ("Hypotheses", hypotheses),
            ("Goal", vec![clause_text(&system.claims[0], &text)]),
        ];

        let algebra = with_budget(BUDGET, || {
            let basis = Ideal::new(names.len(), system.equations()).basis(&graded(names.len()), Certainty::Exact);
            let (polys, goals) = (basis.polynomials(), system.claims[0].facts());
            let mut lines: Vec<_> = polys.iter().take(BASIS_LIMIT).map(text).collect();
            lines.extend((polys.len() > BASIS_LIMIT).then(|| format!("and {} more", polys.len() - BASIS_LIMIT)));
            let forms =
                goals.iter().filter(|(_, signs)| *signs == Signs::ZERO).map(|(goal, _)| basis.normal_form(goal));
            (lines, forms.map(|form| quotient([form.remainder, form.scale])).collect())
        });
        let (basis, forms) = algebra.unwrap_or_else(|| (vec!["too large to show".to_owned()], Vec::new()));
        sections.push(("Gröbner basis of the equations (exact; degrevlex, later variables greater)", basis));
        sections.push(("Normal form of the goal", forms));
        sections.push(("Proof", argument.map(|argument| summary(argument, &text)).unwrap_or_default()));
        let sections = sections.into_iter().filter(|(_, lines)| !lines.is_empty());
        sections.map(|(title, lines)| Section { title: title.to_owned(), lines }).collect()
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
