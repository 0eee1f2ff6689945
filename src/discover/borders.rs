//! Figures on the far side of a border that sampling has not crossed, such as t > 1000 for |t − 1000|.
//!
//! A random walk takes every step that brings it nearer. Its steps are of all sizes, since the border may be far away
//! or close to a degenerate figure.

use fastrand::Rng;

use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::translate::{Role, Translation};
use crate::limit::with_budget;

/// The work, in ticks, for one walk.
const BUDGET: u64 = 400_000;
const WALKS: usize = 4;
const STEPS: usize = 250;
/// How many figures a walk collects on the far side.
const WANTED: usize = 8;

/// If `switch` has one sign in all the `known` figures, some in which it has the other. They may be degenerate.
pub(super) fn across(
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
    let (height, mut found) = (|figure: &Figure| figure.value(switch).to_f64() * f64::from(side), Vec::new());
    for walk in 0..WALKS {
        // A length also falls when the whole figure shrinks, so every other walk keeps the scale.
        let weights: Vec<f64> = translation
            .parameters
            .iter()
            .map(|p| f64::from(u8::from(walk % 2 == 1 || p.role != Role::Scale)))
            .collect();
        let moving: Vec<usize> = (0..weights.len()).filter(|&index| weights[index] > 0.0).collect();
        let (mut here, enough) = (known[random.usize(..known.len())].clone(), found.len() + WANTED);
        with_budget(BUDGET, || {
            for _ in 0..STEPS {
                let Some(&index) = random.choice(&moving).filter(|_| found.len() < enough) else { break };
                let (mut next, value) = (here.clone(), here.parameters[index].to_f64());
                let reach = 8.0 * value.abs().max(1.0) * 1e-4_f64.powf(random.f64().powi(2));
                next.parameters[index] = (value + (random.f64() - 0.5) * reach).into();
                if let Ok(next) = solver.project(next, &weights) {
                    found.extend((sign(&next) == -side).then(|| next.clone()));
                    here = if height(&next) < height(&here) { next } else { here };
                }
            }
        });
    }
    found
}
