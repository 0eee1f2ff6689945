//! A goal as a script for another computer algebra system, which asks the textbook question afresh.
//!
//! The script holds the equations of the hypotheses, one more y·p − 1 for each p that is not zero, and the equations
//! of the goal, and tests each for membership in the radical. It holds nothing of our proof. Its variables have names
//! of our own, and the user's text stands only in comments and in one quoted string.

use std::fmt::Write;

use super::general::safe_base;
use super::wording::{Names, clause_text, source};
use crate::algebra::Poly;
use crate::certificate::ideal::Frame;
use crate::certificate::witness::read_conditions;
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::condition::Condition;
use crate::geometry::problem::Problem;
use crate::geometry::translate::Origin;

/// A computer algebra system that [`export`] writes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Singular. Run the script with `Singular -q < FILE`.
    Singular,
    /// SageMath. The script is plain Python: run it with `sage FILE.py`.
    Sage,
}

/// Why a goal has no script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The goal is an inequality, or one of order.
    #[error("the goal states no equation, so it is no question on ideals")]
    NoEquation,
    /// A condition is not a predicate on the problem, or an angle has no exact form.
    #[error("{0}")]
    Untranslatable(String),
}

/// The polynomials of a script as text, each with a remark.
#[derive(Default)]
struct Question {
    title: String,
    remarks: Vec<String>,
    variables: Vec<String>,
    hypotheses: Vec<(String, String)>,
    goals: Vec<String>,
    /// What the script prints if the goal is not in the radical.
    denial: &'static str,
}

const CONFIRMED: &str = "confirmed";
const VACUOUS: &str = "vacuous: the hypotheses have no solution";

/// A script that tests whether the goal with this index, from 0, follows from the hypotheses and the conditions over
/// the complex numbers. It prints one line, which ends in `confirmed`, `denied`, `vacuous: …` or, where inequalities
/// had to be left out, `not confirmed …`.
///
/// ```
/// let problem = &porism::parse("point A, B\nM = midpoint(A, B)\nprove MA = MB")?[0];
/// let report = porism::prove(problem, 0, &porism::Options::default());
/// let script = porism::export(problem, 0, &report.conditions, porism::Dialect::Singular).unwrap();
/// assert!(script.contains("ideal hypotheses"));
/// # Ok::<(), porism::Diagnostic>(())
/// ```
///
/// # Errors
/// If the goal states no equation, or cannot be translated.
///
/// # Panics
/// If the problem has no such goal.
pub fn export(
    problem: &Problem,
    goal: usize,
    conditions: &[Condition],
    dialect: Dialect,
) -> Result<String, ExportError> {
    let question = Question::new(problem, goal, conditions)?;
    Ok(match dialect {
        Dialect::Singular => question.singular(),
        Dialect::Sage => question.sage(),
    })
}

/// The text on one line, with no character that a terminal or a lexer treats specially.
fn plain(text: &str) -> String {
    let is_special = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    text.chars().map(|c| if is_special(c) { ' ' } else { c }).collect()
}

/// A string literal, the same in both languages.
fn quoted(text: &str) -> String {
    format!("\"{}\"", plain(text).replace('\\', "\\\\").replace('"', "\\\""))
}

/// A comment. Singular's lexer looks for quotes and brackets even there, and both languages for a last backslash.
fn remark(marker: &str, text: &str) -> String {
    format!("{marker} {}", plain(text).replace(['"', '\\', '{', '}', ';'], "'"))
}

impl Question {
    fn new(problem: &Problem, goal: usize, conditions: &[Condition]) -> Result<Self, ExportError> {
        let untranslatable = |fault: crate::Rejection| ExportError::Untranslatable(super::general::cause(fault));
        let (goal, texts) = (&problem.goals[goal], conditions.iter().map(|c| c.text.clone()).collect::<Vec<_>>());
        let (problem, predicates) = read_conditions(problem, &texts).map_err(untranslatable)?;
        let frame =
            Frame { base: safe_base(&problem, &goal.predicate, &predicates), textbook: true, known: Vec::new() };
        let (translation, system) = frame.translate(&problem, &goal.predicate, &predicates).map_err(untranslatable)?;

        let mut question =
            Self { title: format!("{}: {}: ", problem.name, goal.text), denial: "denied", ..Self::default() };
        question.remarks.push(format!("{}: does {} follow, over the complex numbers?", problem.name, goal.text));
        for (id, name) in problem.points().filter(|(id, _)| translation.plan.chart.points().contains(id)) {
            let at = if frame.base.is_some_and(|[first, _]| first == id) { "(0, 0)" } else { "(1, 0)" };
            let at = if at == "(1, 0)" && !translation.plan.symmetry.scale { "(x1, 0)" } else { at };
            question.remarks.push(format!("{name} is at {at}"));
        }
        for (meaning, number) in Names::of_system(&problem, &translation, &system).0.iter().zip(1..) {
            question.variables.push(format!("x{number}"));
            question.remarks.push(format!("x{number} is {meaning}"));
        }
        // A polynomial is listed once, with the line that states it if there is one.
        let mut hypotheses: Vec<_> = system.hypotheses.iter().collect();
        hypotheses.sort_by_key(|hypothesis| hypothesis.origin.is_none());
        let stated = hypotheses.into_iter().map(|hypothesis| {
            let origin = hypothesis.origin.filter(|&origin| origin != Origin::Chart);
            (&hypothesis.clause, source(&problem, origin).unwrap_or_else(|| "by definition".to_owned()))
        });
        let mut seen = Vec::new();
        for (clause, source) in stated.chain(system.claims[1..].iter().zip(texts)) {
            question.assume(clause, &source, &mut seen);
        }
        let equations = system.claims[0].facts().into_iter().filter(|&(_, signs)| signs == Signs::ZERO);
        question.goals = equations.map(|(poly, _)| poly.display(&question.variables)).collect();
        if question.goals.is_empty() {
            return Err(ExportError::NoEquation);
        } else if !system.claims[0].is_equations() {
            question.remarks.push("only the equations of the goal are tested, not its inequalities".to_owned());
        }
        // One more variable inverts the goal.
        question.variables.push("z".to_owned());
        Ok(question)
    }

    fn assume(&mut self, clause: &Clause, source: &str, seen: &mut Vec<(Poly, bool)>) {
        if clause.truth(&mut Signs::evident) == Some(true) {
            return;
        } else if let Clause::All(parts) = clause {
            return parts.iter().for_each(|part| self.assume(part, source, seen));
        }
        if let Clause::Sign(poly, signs) = clause
            && (*signs == Signs::ZERO || signs.within(Signs::NON_ZERO))
            && let key = (poly.primitive().1, *signs == Signs::ZERO)
            && !seen.contains(&key)
        {
            let mut text = poly.display(&self.variables);
            if *signs != Signs::ZERO {
                let inverse = format!("y{}", seen.iter().filter(|(_, is_equation)| !is_equation).count() + 1);
                text = format!("{inverse}*({text}) - 1");
                self.variables.push(inverse);
            }
            self.hypotheses.push((text, source.to_owned()));
            seen.push(key);
        }
        if !matches!(clause, Clause::Sign(_, Signs::ZERO | Signs::NON_ZERO)) {
            self.remarks.push(format!("left out: {} ({source})", clause_text(clause, &|p| p.display(&self.variables))));
            self.denial = "not confirmed without the inequalities";
        }
    }

    /// The comments, and the list of hypotheses, each after its own comment.
    fn parts(&self, marker: &str, polynomial: impl Fn(&str) -> String) -> [String; 4] {
        let remarks = self.remarks.iter().fold(String::new(), |mut all, text| {
            let _ = writeln!(all, "{}", remark(marker, text));
            all
        });
        let line = |(text, source): &(String, String)| format!("  {}\n  {}", remark(marker, source), polynomial(text));
        let mut hypotheses: Vec<_> = self.hypotheses.iter().map(line).collect();
        hypotheses.extend(hypotheses.is_empty().then(|| format!("  {}", polynomial("0"))));
        // Later variables are greater.
        let variables: Vec<_> = self.variables.iter().rev().map(String::as_str).collect();
        let goals: Vec<_> = self.goals.iter().map(|goal| polynomial(goal)).collect();
        [remarks, variables.join(", "), hypotheses.join(",\n"), goals.join(",\n  ")]
    }

    fn singular(&self) -> String {
        let [remarks, variables, hypotheses, goals] = self.parts("//", str::to_owned);
        let [title, confirmed, denial, vacuous] = [&self.title, CONFIRMED, self.denial, VACUOUS].map(quoted);
        format!(
            "{remarks}ring figures = 0, ({variables}), dp;
ideal hypotheses =\n{hypotheses};
ideal goals =\n  {goals};
string answer = {confirmed};
ideal basis = slimgb(hypotheses);
for (int i = 1; i <= ncols(goals); i++) {{
  if (reduce(1, slimgb(basis + (z*reduce(goals[i], basis) - 1))) != 0) {{ answer = {denial}; }}
}}
if (reduce(1, basis) == 0) {{ answer = {vacuous}; }}
print({title} + answer);
kill figures, answer, i;\n\n"
        )
    }

    fn sage(&self) -> String {
        let [remarks, variables, hypotheses, goals] = self.parts("#", |text| format!("R(\"{text}\")"));
        let [title, confirmed, denial, vacuous] = [&self.title, CONFIRMED, self.denial, VACUOUS].map(quoted);
        format!(
            "from sage.all import QQ, PolynomialRing
{remarks}R = PolynomialRing(QQ, {count}, \"{variables}\", order=\"degrevlex\")
hypotheses = R.ideal([\n{hypotheses}\n])
goals = [\n  {goals}\n]
basis = R.ideal(hypotheses.groebner_basis())
follows = all((basis + R.ideal(R(\"z\") * basis.reduce(goal) - 1)).is_one() for goal in goals)
print({title} + ({vacuous} if basis.is_one() else {confirmed} if follows else {denial}))\n\n",
            count = self.variables.len(),
        )
    }
}
