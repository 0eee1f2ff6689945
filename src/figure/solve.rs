//! Random figures that meet stated equations.
//!
//! A sampled figure that meets everything but the equations is moved onto them by damped Newton steps of least
//! length (Levenberg and Marquardt, with the damping of Yamashita and Fukushima 2001, which also converges where
//! equations repeat each other). Each try moves the parameters by different weights, so that every component gets
//! its turn. A solved parameter carries its error, so that what follows from the equations evaluates to zero.

use super::approx::Approx;
use super::evaluate::Figure;
use super::sample::{Sampler, Style};
use crate::algebra::{Poly, Rat};
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::system::System;
use crate::geometry::translate::{Origin, Translation};
use crate::limit::tick;

/// How many starts are tried for one figure.
const TRIES: usize = 120;
/// How many solutions show which degeneracies the equations force, unless one has none.
const SURVEYED: usize = 60;
/// Enough for the linear convergence at a multiple root.
const ITERATIONS: usize = 250;
/// A step this short, relative to the figure, ends the iteration.
const RESOLUTION: f64 = 1e-25;

pub(crate) struct Solver<'t> {
    problem: &'t Problem,
    translation: &'t Translation,
    /// Draws the starts. Its style, seed and demands are the solver's.
    pub sampler: Sampler<'t>,
    /// Draws starts that ignore the assumptions, for inequalities that hold only on the equations.
    loose: Sampler<'t>,
    equations: Vec<(Origin, Wire)>,
    /// Positions that do not count as degenerate.
    allowed: Vec<Degeneracy>,
    /// That of the least degenerate figure so far.
    least: Option<Severity>,
}

impl<'t> Solver<'t> {
    pub fn new(problem: &'t Problem, translation: &'t Translation, seed: u64) -> Self {
        let mut sampler = Sampler::new(problem, translation, seed);
        sampler.waive(|_, formula| matches!(formula, Formula::Zero(_)));
        let mut loose = Sampler::new(problem, translation, !seed);
        loose.waive(|origin, formula| matches!(formula, Formula::Zero(_)) || matches!(origin, Origin::Assumption(_)));
        let stated = translation.requirements.iter();
        let equations = stated.flat_map(|r| r.formula.equations().into_iter().map(|wire| (r.origin, wire))).collect();
        Self { problem, translation, sampler, loose, equations, allowed: Vec::new(), least: None }
    }

    /// Admits figures in these special positions, as where a goal asks for two points to coincide.
    pub fn allow(&mut self, positions: &[Degeneracy]) {
        self.sampler.twins.iter_mut().chain(&mut self.loose.twins).for_each(|twin| twin.allow(positions));
        self.allowed.extend_from_slice(positions);
    }

    /// A figure in general position on some component, with no more degeneracies than the problem seems to force;
    /// or else a requirement that could not be met.
    pub fn sample(&mut self) -> Result<Figure, Origin> {
        let (mut best, mut fault, mut solved) = (None, Origin::Chart, 0);
        for attempt in 0..if self.least.is_none() { 4 * TRIES } else { TRIES } {
            let figure = match self.attempt(attempt) {
                Ok(figure) => figure,
                Err(origin) => {
                    fault = origin;
                    continue;
                }
            };
            let severity = self.severity(&figure);
            if severity <= self.least.unwrap_or_default() {
                self.least = Some(severity);
                return Ok(figure);
            }
            if self.least.is_none() && best.as_ref().is_none_or(|(least, _)| severity < *least) {
                best = Some((severity, figure));
            }
            solved += 1;
            if self.least.is_none() && solved == SURVEYED {
                break;
            }
        }
        let (severity, figure) = best.ok_or(fault)?;
        self.least = Some(severity);
        Ok(figure)
    }

    /// Up to `count` figures, all as little degenerate as the best of them.
    pub fn figures(&mut self, count: usize) -> Result<Vec<Figure>, Origin> {
        let mut figures = vec![self.sample()?];
        figures.extend((1..count).map(|_| self.sample()).map_while(Result::ok));
        figures.retain(|figure| Some(self.severity(figure)) == self.least);
        Ok(figures)
    }

    fn severity(&self, figure: &Figure) -> Severity {
        let mut found = figure.degeneracies(self.problem, self.translation);
        found.retain(|position| !self.allowed.contains(position));
        Severity::of(&found)
    }

    fn attempt(&mut self, attempt: usize) -> Result<Figure, Origin> {
        let sampler = if attempt % 4 == 3 { &mut self.loose } else { &mut self.sampler };
        let style = sampler.style;
        if attempt >= 12 && attempt.is_multiple_of(3) {
            sampler.style = Style::Wild;
        }
        let start = sampler.sample();
        sampler.style = style;
        let (start, random) = (start?, &mut self.sampler.random);
        // Some tries move all parameters alike, some mostly the late ones, and some mostly a random few.
        let (kind, count) = (random.u8(..3), start.parameters.len());
        let cut = random.usize(..=count);
        let light = |index: usize| if kind == 1 { index < cut } else { kind == 2 && random.bool() };
        let weights: Vec<f64> = (0..count).map(light).map(|light| if light { 0.03 } else { 1.0 }).collect();
        let mut figure = self.project(start, &weights)?;
        // Newton's method is drawn to singular points, such as where components meet: step off and come back.
        if !self.equations.is_empty() && !matches!(style, Style::Grid(_)) {
            let mut shaken = figure.clone();
            for value in &mut shaken.parameters {
                *value = (value.to_f64() + (self.sampler.random.f64() - 0.5) * 0.02 * size(*value)).into();
            }
            figure = self.project(shaken, &vec![1.0; count]).unwrap_or(figure);
        }
        Ok(figure)
    }

    /// The figure near `figure` that meets every requirement. A parameter moves in proportion to its weight, so one
    /// of weight zero stays.
    pub fn project(&self, mut figure: Figure, weights: &[f64]) -> Result<Figure, Origin> {
        let (translation, gates) = (self.translation, 0..self.translation.circuit.len());
        let is_solved = |figure: &Figure| self.equations.iter().all(|&(_, wire)| figure.value(wire).is_zero());
        let mut moved = vec![false; weights.len()];
        if !self.equations.is_empty() {
            // The errors of an earlier solution would hide those of this one.
            for (value, _) in figure.parameters.iter_mut().zip(weights).filter(|&(_, &weight)| weight > 0.0) {
                *value = value.to_f64().into();
            }
        }
        let (mut last, mut error, mut shortest, mut stalled) = (f64::INFINITY, 0.0, f64::INFINITY, 0);
        figure.update(translation, gates.clone());
        for _ in 0..ITERATIONS {
            if is_solved(&figure) {
                break;
            }
            let scales: Vec<f64> = figure.parameters.iter().zip(weights).map(|(&value, w)| w * size(value)).collect();
            let step = self.step(&figure, &scales);
            let length = step.iter().zip(weights).fold(0.0, |length: f64, (step, w)| length.max((step * w).abs()));
            stalled = if length < 0.9 * shortest { 0 } else { stalled + 1 };
            if !length.is_normal() || stalled > 12 || scales.iter().any(|&scale| scale > 1e9) {
                break;
            }
            for (index, change) in step.iter().zip(scales).map(|(step, scale)| step * scale).enumerate() {
                if change != 0.0 {
                    figure.parameters[index] = figure.parameters[index] - Approx::from(change / length.max(1.0));
                    moved[index] = true;
                }
            }
            figure.update(translation, gates.clone());
            // At a multiple root the error is like the last step; elsewhere it is far smaller.
            error = if length > 0.05 * last && length < 1e-6 { length * 1e-5 } else { 0.0 };
            (last, shortest) = (length, shortest.min(length));
            if length < RESOLUTION {
                break;
            }
        }
        if moved.contains(&true) {
            // Steps also shrink slowly where the equations have no solution, and an error must not hide that.
            let error = if is_solved(&figure) { error } else { 0.0 };
            for (value, _) in figure.parameters.iter_mut().zip(moved).filter(|&(_, moved)| moved) {
                // The sum rounds a value that is all error to zero.
                *value = value.blurred(error.max(RESOLUTION) * size(*value)) + Approx::default();
            }
            figure.update(translation, gates);
        }
        let failed = translation.requirements.iter().find(|r| figure.holds(&r.formula) != Some(true));
        failed.map_or(Ok(figure), |requirement| Err(requirement.origin))
    }

    /// The shortest step, in units of `scales`, that cancels the residuals as far as the damping lets it.
    fn step(&self, figure: &Figure, scales: &[f64]) -> Vec<f64> {
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
        let mut rows = Vec::new();
        for &(_, wire) in &self.equations {
            let (gradient, noise) = self.gradient(figure, wire, scales);
            let (norm, residual) = (dot(&gradient, &gradient).sqrt(), figure.value(wire).to_f64());
            // An equation that holds identically has a gradient of rounding errors.
            if norm.is_normal() && (residual != 0.0 || norm > 1e-11 * noise) {
                rows.push((gradient.iter().map(|entry| entry / norm).collect::<Vec<_>>(), residual / norm));
            }
        }
        let damping = (0.3 * rows.iter().map(|(_, residual)| residual.abs()).fold(0.0, f64::max)).clamp(1e-13, 0.1);
        let (count, mut step) = (rows.len(), vec![0.0; scales.len()]);
        tick(count * count * (count + scales.len()) / 4);
        for i in 0..count {
            let (done, [(row, residual), ..]) = rows.split_at_mut(i) else { break };
            row.resize(scales.len() + i, 0.0);
            row.push(damping);
            for (earlier, part) in done.iter() {
                let overlap = dot(earlier, row);
                row.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= overlap * other);
                *residual -= overlap * part;
            }
            let norm = dot(row, row).sqrt();
            row.iter_mut().chain([&mut *residual]).for_each(|entry| *entry /= norm);
            step.iter_mut().zip(row).for_each(|(step, entry)| *step += *entry * *residual);
        }
        step
    }

    /// The derivatives of a wire in units of `scales`, by a backward sweep, and the largest term that went into any.
    fn gradient(&self, figure: &Figure, output: Wire, scales: &[f64]) -> (Vec<f64>, f64) {
        let at = |wire: Wire| figure.value(wire).to_f64();
        let (mut gradient, mut noise) = (vec![0.0; scales.len()], 0.0_f64);
        let mut slopes = vec![[0.0_f64; 2]; output.index() + 1];
        slopes[output.index()] = [1.0; 2];
        tick(slopes.len());
        for (wire, gate) in self.translation.circuit.span(0..output.index() + 1).rev() {
            let [slope, bound] = slopes[wire.index()];
            if bound == 0.0 {
                continue;
            }
            let partials = match *gate {
                Gate::Parameter(index) => {
                    (gradient[index], noise) = (slope * scales[index], noise.max(bound * scales[index]));
                    continue;
                }
                Gate::Constant(_) | Gate::Branch(_) | Gate::Sign(_) => continue,
                Gate::Add(..) => [1.0, 1.0, 0.0],
                Gate::Sub(..) => [1.0, -1.0, 0.0],
                Gate::Mul(a, b) => [at(b), at(a), 0.0],
                Gate::Div(_, b) => [1.0 / at(b), -at(wire) / at(b), 0.0],
                Gate::Neg(_) => [-1.0; 3],
                Gate::Sqrt(_) => [0.5 / at(wire); 3],
                Gate::Abs(a) => [at(a).signum(); 3],
                Gate::Third(a) => [(1.0 + at(wire).powi(2)) / (3.0 + 3.0 * at(a).powi(2)); 3],
                Gate::IfZero { test, .. } if at(test) == 0.0 => [0.0, 1.0, 0.0],
                Gate::IfZero { .. } => [0.0, 0.0, 1.0],
            };
            for (input, partial) in gate.inputs().zip(partials).filter(|(_, partial)| partial.is_finite()) {
                let [sum, total] = &mut slopes[input.index()];
                (*sum, *total) = (*sum + slope * partial, *total + bound * partial.abs());
            }
        }
        (gradient, noise)
    }
}

impl Figure {
    /// The values of the variables of a system. One that belongs to an idle arm may be undefined, and counts as zero.
    pub fn variables(&self, system: &System) -> Vec<Approx> {
        let defined = |&wire: &Wire| Some(self.value(wire)).filter(|value| value.sign().is_some()).unwrap_or_default();
        system.variables.iter().map(defined).collect()
    }
}

/// The value of a polynomial at a point.
pub(crate) fn value_at(poly: &Poly, point: &[Approx]) -> Approx {
    tick(20 * poly.len());
    poly.terms().fold(Approx::default(), |sum, (exponents, coefficient)| {
        let factors =
            exponents.iter().zip(point).flat_map(|(&power, &value)| std::iter::repeat_n(value, power as usize));
        sum + factors.fold(Approx::from(&Rat::from(coefficient.clone())), |product, factor| product * factor)
    })
}

/// The scale on which a parameter moves.
fn size(value: Approx) -> f64 {
    value.to_f64().abs().max(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::plan::{Chart, Plan};

    /// In how many of 30 figures the goal holds.
    fn share(source: &str, unknowns: bool) -> Result<usize, Origin> {
        let problem = crate::parse(source).unwrap().remove(0);
        let plan = Plan { unknowns, ..Plan::new(Chart::first_base(&problem)) };
        let translation = Translation::new(&problem, &[&problem.goals[0].predicate], &[], &plan).unwrap();
        let figures = Solver::new(&problem, &translation, 1).figures(30)?;
        assert_eq!(figures.len(), 30, "{source}");
        Ok(figures.iter().filter(|figure| figure.holds(&translation.claims[0]) == Some(true)).count())
    }

    #[test]
    fn consequences_of_the_equations_hold_in_every_figure() {
        for source in [
            "point A, B, C, D\nassume AB = BC\nassume BC = CD\nassume CD = DA\nprove parallel(AB, CD)",
            "point A, B, C, D\nassume parallel(AB, DC)\nassume parallel(AD, BC)\nprove AB = DC",
            "point A, B, C, D\nassume collinear(A, B, C, D)\nprove parallel(AC, BD)",
            "triangle A, B, C\nD = intersect(angle_bisector(A, B, C), AC)\nassume AD = DC\nprove AB = BC",
            "triangle A, B, C\nassume angle(A, B, C) = 60\nassume AB = AC\nprove BC = AB",
            "point A, B, P\nassume AP + PB = AB\nprove between(P, A, B)",
            "number t\nassume t^2 - 2*t + 1 = 0\nprove t = 1",
            "number u, v\nassume u^2 + v^2 = 0\nprove u = 0",
        ] {
            assert_eq!((share(source, false), share(source, true)), (Ok(30), Ok(30)), "{source}");
        }
    }

    #[test]
    fn every_component_is_seen() {
        let source = "point A, B, C, D\nassume parallel(AB, DC)\nassume AD = BC\nprove parallel(AD, BC)";
        assert!((3..28).contains(&share(source, false).unwrap()));
    }

    #[test]
    fn an_equation_without_real_solutions_is_named() {
        assert_eq!(share("number t\nassume t^2 = -1\nprove t = 1", false), Err(Origin::Assumption(0)));
    }
}
