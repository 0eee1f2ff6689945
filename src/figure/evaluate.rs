//! One numeric figure: the value of every wire at given parameters and branches.

use std::ops::Range;

use super::approx::Approx;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::step::PointId;
use crate::geometry::translate::Translation;
use crate::limit::tick;

/// Beyond this many free points, their triples are not searched for collinear ones.
const TRIPLE_LIMIT: usize = 40;

#[derive(Clone, Debug)]
pub(crate) struct Figure {
    /// The entries of solved parameters are unused.
    pub parameters: Vec<Approx>,
    /// True for +1.
    pub branches: Vec<bool>,
    values: Vec<Approx>,
}

impl Figure {
    /// Evaluates every gate. The requirements may or may not hold: see [`Figure::exists`].
    pub fn new(translation: &Translation, parameters: Vec<Approx>, branches: Vec<bool>) -> Self {
        let constant =
            |(_, gate): (Wire, &Gate)| if let Gate::Constant(c) = gate { c.into() } else { Approx::default() };
        let mut figure = Self { parameters, branches, values: translation.circuit.gates().map(constant).collect() };
        figure.update(translation, 0..translation.circuit.len());
        figure
    }

    /// Evaluates these gates again, after a change of the parameters or branches.
    pub fn update(&mut self, translation: &Translation, gates: Range<usize>) {
        tick(3 * gates.len());
        for (wire, gate) in translation.circuit.span(gates) {
            let at = |wire: Wire| self.values[wire.index()];
            self.values[wire.index()] = match *gate {
                Gate::Constant(_) => continue,
                Gate::Parameter(index) => self.parameters[index],
                Gate::Branch(index) => if self.branches[index] { 1.0 } else { -1.0 }.into(),
                Gate::Add(a, b) => at(a) + at(b),
                Gate::Sub(a, b) => at(a) - at(b),
                Gate::Mul(a, b) => at(a) * at(b),
                Gate::Div(a, b) => at(a) / at(b),
                Gate::Neg(a) => -at(a),
                Gate::Sqrt(a) => at(a).sqrt(),
                Gate::Abs(a) => at(a).abs(),
                Gate::Sign(a) => at(a).sign().map_or(Approx::UNDEFINED, |sign| f64::from(sign).into()),
                Gate::Third(a) => at(a).third(),
                Gate::IfZero { test, then, otherwise } => at(if at(test).is_zero() { then } else { otherwise }),
            };
        }
    }

    pub fn value(&self, wire: Wire) -> Approx {
        self.values[wire.index()]
    }

    pub fn at(&self, point: [Wire; 2]) -> [f64; 2] {
        point.map(|wire| self.value(wire).to_f64())
    }

    /// The truth of a formula, unless it needs an undefined value.
    pub fn holds(&self, formula: &Formula) -> Option<bool> {
        formula.holds(&mut |wire| self.value(wire).sign().ok_or(())).ok()
    }

    /// Whether every step exists and every assumption holds.
    pub fn exists(&self, translation: &Translation) -> bool {
        translation.requirements.iter().all(|requirement| self.holds(&requirement.formula) == Some(true))
    }

    pub fn coincide(&self, p: [Wire; 2], q: [Wire; 2]) -> bool {
        (0..2).all(|axis| {
            let (a, b) = (self.value(p[axis]), self.value(q[axis]));
            (a.to_f64() - b.to_f64()).abs() <= 1e-6 * a.to_f64().abs() && (a - b).is_zero()
        })
    }

    /// The pairs of named points that coincide.
    pub fn coincidences(&self, problem: &Problem, translation: &Translation) -> Vec<Degeneracy> {
        let points = located(translation, problem.points().map(|(id, _)| id));
        tick(points.len() * points.len() / 4);
        let mut found = Vec::new();
        for (i, &(b, q)) in points.iter().enumerate() {
            let same = points[..i].iter().filter(|&&(_, p)| self.coincide(p, q));
            found.extend(same.map(|&(a, _)| Degeneracy::coincide(a, b)));
        }
        found
    }

    /// The coincidences, and the triples of free points that are collinear.
    pub fn degeneracies(&self, problem: &Problem, translation: &Translation) -> Vec<Degeneracy> {
        let free = located(translation, problem.free_points().into_iter().take(TRIPLE_LIMIT));
        let mut found = self.coincidences(problem, translation);
        for (k, &(c, r)) in free.iter().enumerate() {
            for (j, &(b, q)) in free[..k].iter().enumerate() {
                tick(20 * j);
                for &(a, p) in &free[..j] {
                    let [u, v] = [q, r].map(|end| [0, 1].map(|axis| self.value(end[axis]) - self.value(p[axis])));
                    if (u[0] * v[1] - u[1] * v[0]).is_zero() {
                        found.push(Degeneracy::collinear([a, b, c]));
                    }
                }
            }
        }
        found
    }
}

fn located(translation: &Translation, points: impl Iterator<Item = PointId>) -> Vec<(PointId, [Wire; 2])> {
    points.filter_map(|id| Some((id, translation.point(id)?))).collect()
}
