//! Figures on the components of a stated equation that Newton's method has not been drawn to.
//!
//! In the plane of two parameters, the real roots of a polynomial in one keep their number between the roots of its
//! discriminant in the other (Collins' cylindrical decomposition). A line through each such strip meets every oval,
//! however small or far away.

use fastrand::Rng;

use crate::algebra::{Poly, RealRoot, discriminant, real_roots};
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;

/// Lines through each strip, since conditions of order may leave only part of an arc.
const LINES: usize = 6;

/// Figures at which the polynomial in the parameters vanishes, and which differ from `start` in few of them.
pub(super) fn figures_on(poly: &Poly, start: &Figure, solver: &Solver, random: &mut Rng) -> Vec<Figure> {
    let mut fixed = poly.variables();
    let Some(up) = fixed.pop() else { return Vec::new() };
    let across = fixed.pop();
    let at = |var: usize| Approx::from(f64::from(start.parameters[var].to_f64() as f32));
    let mut base = start.clone();
    fixed.iter().for_each(|&var| base.parameters[var] = at(var));
    let plane = fixed.iter().fold(poly.clone(), |poly, &var| poly.specialised([(var, &at(var).to_rat())]));

    let mut lines = Vec::new();
    if let (Some(across), Some(leading)) = (across, plane.coefficients(up).pop()) {
        let walls: Vec<f64> = roots(&(discriminant(&plane, up) * leading)).iter().map(RealRoot::to_f64).collect();
        let reach = 4.0 + 2.0 * walls.iter().fold(0.0, |reach: f64, wall| reach.max(wall.abs()));
        for strip in [&[-reach][..], &walls, &[reach]].concat().windows(2) {
            for part in 0..LINES {
                let place =
                    Approx::from(strip[0] + (strip[1] - strip[0]) * (part as f64 + random.f64()) / LINES as f64);
                base.parameters[across] = place;
                lines.push((base.clone(), plane.specialised([(across, &place.to_rat())])));
            }
        }
    } else {
        lines.push((base, plane));
    }
    let mut figures = Vec::new();
    for (mut figure, line) in lines {
        for root in roots(&line) {
            figure.parameters[up] = root.to_f64().into();
            figures.extend(solver.project(figure.clone(), &vec![1.0; figure.parameters.len()]));
        }
    }
    figures
}

fn roots(poly: &Poly) -> Vec<RealRoot> {
    if poly.is_constant() { Vec::new() } else { real_roots(&poly.rename(|_| 0)) }
}
