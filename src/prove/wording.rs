//! The polynomials of a problem as a reader sees them, for explanations and exported scripts.

use super::Section;
use crate::algebra::{Fraction, Poly};
use crate::geometry::circuit::Gate;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::problem::Problem;
use crate::geometry::system::System;
use crate::geometry::translate::{Origin, Role, Translation};

/// A longer polynomial is described and not written out.
const TERM_LIMIT: usize = 60;

/// What each variable stands for, in a few words.
pub(super) struct Names(pub Vec<String>);

impl Names {
    pub fn of_parameters(problem: &Problem, translation: &Translation) -> Self {
        let names =
            translation.parameters.iter().map(|parameter| match (parameter.role, problem.text(parameter.step)) {
                (Role::Coordinate(axis), name) => format!("{}({name})", ["x", "y"][axis]),
                (Role::Number, name) => name,
                (Role::Scale, name) => format!("x({name})"),
                (_, name) => format!("t({name})"),
            });
        Self(names.collect())
    }

    pub fn of_system(problem: &Problem, translation: &Translation, system: &System) -> Self {
        let Self(mut names) = Self::of_parameters(problem, translation);
        for (&wire, number) in system.variables[names.len()..].iter().zip(1..) {
            let kind = match translation.circuit.gate(wire) {
                Gate::Sqrt(_) => "root",
                Gate::Abs(_) => "abs",
                Gate::Sign(_) | Gate::Branch(_) => "sign",
                Gate::Third(_) => "cot",
                _ => "value",
            };
            names.push(format!("{kind}({number})"));
        }
        Self(names)
    }

    pub fn text(&self, poly: &Poly) -> String {
        match poly.len() {
            0..=TERM_LIMIT => poly.display(&self.0),
            terms => format!("[{terms} terms of degree up to {}]", poly.total_degree()),
        }
    }

    pub fn quotient(&self, [numer, denom]: [Poly; 2]) -> String {
        match Fraction::new(numer, denom) {
            short if short.numer().len() + short.denom().len() <= TERM_LIMIT => short.display(&self.0),
            long => format!("({}) / ({})", self.text(long.numer()), self.text(long.denom())),
        }
    }
}

/// The step or assumption that a hypothesis comes from.
pub(super) fn source(problem: &Problem, origin: Option<Origin>) -> Option<String> {
    match origin? {
        Origin::Step(id) => Some(problem.step_text(id)),
        Origin::Assumption(index) => Some(problem.assumptions[index].text.clone()),
        Origin::Chart | Origin::Claim(_) => None,
    }
}

pub(super) fn clause_text(clause: &Clause, text: &impl Fn(&Poly) -> String) -> String {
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

/// The coordinates of the named points, the hypotheses and the goal.
pub(super) fn polynomial_sections(problem: &Problem, translation: &Translation, system: &System) -> Vec<Section> {
    let names = Names::of_system(problem, translation, system);
    let text = |poly: &Poly| names.text(poly);
    let coordinates = problem.points().filter_map(|(id, name)| {
        let [x, y] = translation.point(id)?.map(|wire| system.fraction(wire).map(|parts| names.quotient(parts)));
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
    vec![
        Section::new("Coordinates", coordinates.collect()),
        Section::new("Hypotheses", hypotheses),
        Section::new("Goal", vec![clause_text(&system.claims[0], &text)]),
    ]
}
