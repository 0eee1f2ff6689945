//! Figures on the far side of a border that sampling has not crossed, such as t > 1000 for |t − 1000|.

use fastrand::Rng;

use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::translate::{Origin, Requirement, Role, Translation};
use crate::limit::with_budget;

/// The work, in ticks, for one walk to the border.
const BUDGET: u64 = 150_000;
/// The figures from which a walk starts.
const STARTS: usize = 4;
/// The steps off the border, relative to the parameters.
const STEPS: [f64; 3] = [1e-2, 1e-4, 1e-6];

/// If `switch` has one sign in all the `known` figures, some in which it has the other. `solver` is the problem's.
pub(super) fn across(
    problem: &Problem,
    translation: &Translation,
    switch: Wire,
    known: &[&Figure],
    solver: &Solver,
    random: &mut Rng,
) -> Vec<Figure> {
    let sign = |figure: &Figure| figure.value(switch).sign().unwrap_or(0);
    let Some(side) = known.first().map(|figure| sign(figure)).filter(|&side| side != 0) else { return Vec::new() };
    if matches!(translation.circuit.gate(switch), Gate::Branch(_)) || known.iter().any(|figure| sign(figure) == -side) {
        return Vec::new();
    }
    let mut on_border = translation.clone();
    on_border.requirements.push(Requirement { origin: Origin::Chart, formula: Formula::Zero(switch) });
    let (walker, mut found) = (Solver::new(problem, &on_border, 0), Vec::new());
    for attempt in 0..STARTS {
        let start = known[random.usize(..known.len())];
        // A length also vanishes when the whole figure shrinks, so every other walk keeps the scale.
        let moves = |role: Role| attempt % 2 == 1 || role != Role::Scale;
        let weights: Vec<f64> = translation.parameters.iter().map(|p| f64::from(u8::from(moves(p.role)))).collect();
        let Some(Ok(border)) = with_budget(BUDGET, || walker.project(start.clone(), &weights)) else { continue };
        let forced = start.degeneracies(problem, translation).len();
        for step in STEPS.into_iter().cycle().take(4 * STEPS.len()) {
            let mut shaken = border.clone();
            for value in &mut shaken.parameters {
                *value = (value.to_f64() + (random.f64() - 0.5) * step * value.to_f64().abs().max(1.0)).into();
            }
            let figure = with_budget(BUDGET, || solver.project(shaken, &vec![1.0; weights.len()])).and_then(Result::ok);
            found.extend(figure.filter(|f| sign(f) == -side && f.degeneracies(problem, translation).len() == forced));
        }
    }
    found
}
