//! The report of `solve` and `singular-points`.

use porism::toolbox::{Certainty, Real, SolutionSet, Solutions, System};
use serde_json::{Value, json};

use super::answer::{Answer, counted};

/// `noun` is what one solution is called.
pub fn report(system: &System, Solutions { set, certainty, .. }: Solutions, noun: &str) -> Answer {
    let (mut answer, parameters) = (Answer::new(system), system.parameters().join(", "));
    let scope = match system.characteristic() {
        0 if parameters.is_empty() => String::new(),
        0 => format!(" for almost all values of {parameters}"),
        p => format!(" in the algebraic closure of GF({p})"),
    };
    let adjective = if system.characteristic() == 0 { "complex " } else { "" };
    match set {
        SolutionSet::Finite { complex, with_multiplicity, real, .. } => {
            // That of a singular point is its Tjurina number, which is not what its multiplicity means.
            let multiple = (with_multiplicity != complex && noun == "solution")
                .then(|| format!(" ({with_multiplicity} with multiplicities)"));
            let all = counted(complex as usize, &format!("complex {noun}"));
            let which = match (complex, real.len()) {
                (1, _) => "which is real".into(),
                (_, 0) => "none of them real".into(),
                (_, count) => format!("{count} of them real"),
            };
            answer.line(format_args!("{all}{}, {which}", multiple.unwrap_or_default()));
            for point in &real {
                answer.line(format_args!("  {}", assignments(&system.variables(), point)));
            }
            finite_fields(&mut answer, complex, with_multiplicity, &real);
        }
        SolutionSet::Triangular { with_multiplicity, basis, .. } => {
            let all = counted(with_multiplicity as usize, &format!("{adjective}{noun}"));
            answer.line(format_args!("{all}{scope}, with multiplicities; a triangular basis is"));
            answer.field("status", "triangular");
            answer.field("with_multiplicity", with_multiplicity);
            answer = answer.with_basis(basis).in_order("lex");
        }
        SolutionSet::Infinite { free, basis, .. } => {
            let (dimension, names) = (free.len(), free.join(", "));
            answer.line(format_args!(
                "infinitely many {adjective}{noun}s{scope}: dimension {dimension}, with {names} free; a basis is"
            ));
            answer.field("complex", "infinite");
            answer.field("real", Value::Null);
            answer.field("status", "infinite");
            answer.field("dimension", dimension);
            answer.field("free", free);
            answer = answer.with_basis(basis).in_order("degrevlex");
        }
        _ => {
            answer.line(format_args!("no {noun}{}", if scope.is_empty() { ", real or complex" } else { &scope }));
            finite_fields(&mut answer, 0, 0, &[]);
        }
    }
    answer.rest_on(certainty);
    if certainty != Certainty::Exact {
        crate::cli::output::note("note: this rests on unchecked work modulo primes; --certify proves it");
    }
    answer
}

fn finite_fields(answer: &mut Answer, complex: u64, with_multiplicity: u64, real: &[Vec<Real>]) {
    let table = |cell: fn(&Real) -> Value| {
        real.iter().map(|point| point.iter().map(cell).collect::<Value>()).collect::<Value>()
    };
    answer.field("complex", complex);
    answer.field("real", table(|x| x.to_f64().into()));
    answer.field("exact", table(|x| x.exact().into()));
    answer.field("intervals", table(|x| json!(x.interval())));
    answer.field("with_multiplicity", with_multiplicity);
    answer.field("status", if complex == 0 { "none" } else { "finite" });
}

/// A point as `x = 1, y = sqrt(2) = 1.414…`.
pub fn assignments(names: &[impl AsRef<str>], point: &[Real]) -> String {
    let assignment = |(name, x): (&str, &Real)| match x.exact() {
        Some(exact) if !x.is_rational() => format!("{name} = {exact} = {}", x.digits()),
        _ => format!("{name} = {x}"),
    };
    names.iter().map(AsRef::as_ref).zip(point).map(assignment).collect::<Vec<_>>().join(",  ")
}
