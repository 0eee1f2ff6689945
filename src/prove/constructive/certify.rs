//! From sampled figures to exact ones.

use super::pool::{Pool, Sample};
use crate::certificate::exact::{ExactFigure, Undecided};
use crate::certificate::rejection::Rejection;
use crate::certificate::witness::Witness;
use crate::figure::sample::Style;
use crate::geometry::circuit::Gate;
use crate::geometry::step::{NumberOp, Op};
use crate::geometry::translate::{Translation, Value};
use crate::prove::Example;

/// How many figures are tried before giving up, and how often the precision is quadrupled for each.
const TRIES: usize = 6;
const REFINEMENTS: u32 = 3;
/// Figures sampled on each grid, in search of small coordinates.
const GRID_SAMPLES: usize = 24;

/// A witness, with the component that it lies on.
pub(super) struct Certified {
    pub witness: Witness,
    component: usize,
}

impl Pool<'_> {
    pub fn translation_of(&self, certified: &Certified) -> &Translation {
        &self.components[certified.component].translation
    }

    fn witness(&self, sample: &Sample) -> Witness {
        let translation = self.translation(sample);
        Witness {
            plan: translation.plan.clone(),
            parameters: sample.figure.parameters.iter().map(|value| value.to_rat()).collect(),
            branches: sample.figure.branches.clone(),
            bits: 128 + translation.circuit.len() / 8,
            forced: self.forced.iter().filter_map(|position| position.points()).collect(),
        }
    }

    /// The first of the figures that passes an exact check.
    pub fn certify(
        &self,
        samples: impl Iterator<Item = Sample>,
        mut check: impl FnMut(&Certified) -> Result<(), Rejection>,
    ) -> Option<Certified> {
        samples.take(TRIES).find_map(|sample| {
            let mut certified = Certified { witness: self.witness(&sample), component: sample.component };
            for _ in 0..REFINEMENTS {
                match check(&certified) {
                    Ok(()) => return Some(certified),
                    Err(Rejection::WrongFigure(_)) => certified.witness.bits *= 4,
                    Err(_) => break,
                }
            }
            None
        })
    }

    /// Sorts the figures again by intervals, which see a miss that is too small for floating point, and are not
    /// misled by the rounding errors of a long construction.
    pub fn recheck(&mut self) {
        for sample in
            [std::mem::take(&mut self.good), std::mem::take(&mut self.bad)].concat().into_iter().take(4 * TRIES)
        {
            let (translation, witness) = (self.translation(&sample), self.witness(&sample));
            let constants = translation.circuit.gates().map(|(_, gate)| match gate {
                Gate::Constant(value) => (value.numer().bits() + value.denom().bits()) as usize,
                _ => 0,
            });
            let bits = 4 * (witness.bits + constants.max().unwrap_or(0));
            let mut figure = ExactFigure::new(&translation.circuit, &witness.parameters, &witness.branches, bits);
            match translation.claims[0].holds(&mut |wire| Ok::<_, Undecided>(figure.ball(wire)?.sign().unwrap_or(0))) {
                Ok(true) => self.good.push(sample),
                Ok(false) => self.bad.push(sample),
                Err(Undecided) => {}
            }
        }
    }

    /// A certified figure in which the claim fails, with small coordinates if there is one.
    pub fn counterexample(&self) -> Option<Certified> {
        // On a grid the claim may also fail by accident, at a position that a condition would exclude.
        let is_fit = |sample: &Sample| {
            let mut provisos = self.translation(sample).provisos.iter();
            self.holds(sample) == Some(false)
                && !provisos.any(|proviso| proviso.wires.iter().all(|&wire| sample.figure.value(wire).is_zero()))
                && self.admits(sample)
        };
        let small = [0, 1, 2, 3, 5].into_iter().flat_map(|k| self.figures(Style::Grid(k), GRID_SAMPLES, k.into()));
        let refutes = |certified: &Certified| certified.witness.refutes(self.problem, self.translation_of(certified));
        self.bad.first()?;
        self.certify(small.filter(is_fit), refutes).or_else(|| self.certify(self.bad.iter().cloned(), refutes))
    }

    /// The coordinates, each the float nearest to the middle of its interval.
    pub fn example(&self, certified: &Certified) -> Option<Example> {
        let translation = self.translation_of(certified);
        let mut figure = certified.witness.figure(translation).ok()?;
        let mut value = |wire| figure.ball(wire).ok().map(|ball| ball.sign().map_or(0.0, |_| ball.middle().to_f64()));
        let mut example = Example::default();
        for (id, node) in self.problem.nodes() {
            match (node.name.clone(), translation.value(id)) {
                (Some(name), Value::Point([x, y])) => example.points.push((name, [value(x)?, value(y)?])),
                (Some(name), Value::Number { value: wire, .. }) if node.op == Op::Number(NumberOp::Free) => {
                    example.numbers.push((name, value(wire)?));
                }
                _ => {}
            }
        }
        Some(example)
    }
}
