//! The figures near a sampled one, exactly.
//!
//! The sampled figure proposes every sign, and each is then confirmed: by an interval if it is not zero, and as an
//! identity in the tower if it is. Where a stated equation is not yet an identity, one parameter is bound to be a root
//! of an irreducible factor of its norm, and the work starts again. In the end the requirements hold on a whole
//! neighbourhood of the free parameters, so the germ is a family of real figures, no more degenerate than the sample.

use rustc_hash::FxHashSet;

use super::horner::{Arithmetic, Balls, Floats, ball, strict_sign};
use super::tower::Tower;
use crate::algebra::{Fraction, Poly, Rat, factor};
use crate::certificate::ball::Ball;
use crate::figure::evaluate::Figure;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::step::PointId;
use crate::geometry::translate::{Role, Translation};
use crate::limit::{Stop, stop, tick};

/// The largest value of an interval, in bits.
const SIZE_LIMIT: usize = 1 << 20;

enum Obstacle {
    /// This polynomial vanishes in the figure, but not identically.
    Unbound(Poly),
    /// The figure is not in general position, or not precise enough.
    Special,
}

use Obstacle::Special;

/// A parameter that is a root of an irreducible polynomial in the parameters not bound before it.
#[derive(Clone)]
pub(super) struct Binding {
    pub parameter: usize,
    pub polynomial: Poly,
    /// The other factors of the same norm, which may be other families.
    pub rivals: Vec<Poly>,
}

/// What to do at a figure where a stated equation has no gradient.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Singular {
    /// It is taken for a special figure of some larger family.
    Refused,
    /// Its derivatives are bound too. The real solutions of u² + v² = 0, or of R = 2r, are all of this kind.
    Followed,
}

pub(super) struct Germ<'a> {
    translation: &'a Translation,
    figure: &'a Figure,
    pub tower: Tower,
    pub bindings: Vec<Binding>,
    /// The value of each parameter.
    pub parameters: Vec<Fraction>,
    balls: Vec<Option<Ball>>,
    values: Vec<Option<Fraction>>,
}

impl<'a> Germ<'a> {
    /// The germ in which `wanted` wires are defined, unless the figure is too special.
    pub fn new(
        problem: &Problem,
        translation: &'a Translation,
        figure: &'a Figure,
        wanted: &[Wire],
        singular: Singular,
    ) -> Option<Self> {
        // More bindings than equations would cut a special part out of the family.
        let equations = match singular {
            Singular::Refused => translation.requirements.iter().map(|r| equation_count(&r.formula)).sum(),
            Singular::Followed => figure.parameters.len(),
        };
        let mut bindings = Vec::new();
        loop {
            let mut germ = Self::bound(translation, figure, bindings)?;
            match germ.confirm(problem, wanted) {
                Ok(()) => return Some(germ),
                Err(Obstacle::Unbound(poly)) if germ.bindings.len() < equations => {
                    let binding = germ.binding(&germ.tower.norm(&poly), singular)?;
                    bindings = germ.bindings;
                    bindings.push(binding);
                }
                Err(_) => return None,
            }
        }
    }

    fn bound(translation: &'a Translation, figure: &'a Figure, bindings: Vec<Binding>) -> Option<Self> {
        let point: Vec<Ball> = figure.parameters.iter().map(|value| ball(&value.to_rat())).collect();
        let mut parameters: Vec<_> = (0..point.len()).map(Fraction::var).collect();
        let mut tower = Tower::new(point.clone());
        for Binding { parameter, polynomial, .. } in bindings.iter().rev() {
            let coefficients = polynomial.coefficients(*parameter);
            let coefficients: Vec<_> = coefficients.iter().map(|c| tower.evaluate(c, &parameters)).collect();
            parameters[*parameter] = tower.solve(&coefficients, &point[*parameter])?;
        }
        let (balls, values) = (vec![None; translation.circuit.len()], vec![None; translation.circuit.len()]);
        Some(Self { translation, figure, tower, bindings, parameters, balls, values })
    }

    fn binding(&self, vanishing: &Poly, singular: Singular) -> Option<Binding> {
        let vanishes = |poly: &Poly| Floats.evaluate(poly, &self.figure.parameters).is_zero();
        let mut rivals: Vec<Poly> = factor(vanishing).factors.into_iter().map(|(f, _)| f).collect();
        let polynomial = rivals.remove(rivals.iter().position(vanishes)?);
        let cost = |&var: &usize| {
            let is_scale = self.translation.parameters[var].role == Role::Scale;
            (polynomial.degree(var), is_scale, polynomial.coefficients(var).last().map(Poly::len))
        };
        let simple = |&var: &usize| !vanishes(&polynomial.derivative(var));
        match polynomial.variables().into_iter().rev().filter(simple).min_by_key(cost) {
            Some(parameter) => Some(Binding { parameter, polynomial, rivals }),
            None if singular == Singular::Refused => None,
            None => {
                self.binding(&polynomial.derivative(polynomial.variables().into_iter().min_by_key(cost)?), singular)
            }
        }
    }

    fn confirm(&mut self, problem: &Problem, wanted: &[Wire]) -> Result<(), Obstacle> {
        self.translation.requirements.iter().try_for_each(|requirement| self.require(&requirement.formula))?;
        wanted.iter().try_for_each(|&wire| self.enclose(wire).map(drop))?;
        self.keep_apart(problem)
    }

    fn require(&mut self, formula: &Formula) -> Result<(), Obstacle> {
        match formula {
            Formula::All(parts) => parts.iter().try_for_each(|part| self.require(part)),
            Formula::Any(parts) => {
                self.require(parts.iter().find(|part| self.figure.holds(part) == Some(true)).ok_or(Special)?)
            }
            atom => atom.holds(&mut |wire| self.sign(wire))?.then_some(()).ok_or(Special),
        }
    }

    /// Confirms that the germ has no degeneracies but those of the figure.
    fn keep_apart(&mut self, problem: &Problem) -> Result<(), Obstacle> {
        let (forced, free) = (self.figure.degeneracies(problem, self.translation), problem.free_points());
        let mut earlier: Vec<(PointId, [Ball; 2])> = Vec::new();
        for (id, _) in problem.points() {
            let [x, y] = self.translation.point(id).ok_or(Special)?;
            let at = [self.enclose(x)?, self.enclose(y)?];
            let mut arms: Vec<(PointId, [Ball; 2])> = Vec::new();
            for (other, place) in &earlier {
                tick(100);
                let arm = [0, 1].map(|axis| place[axis].sub(&at[axis]));
                let apart = arm.iter().any(|part| strict_sign(part).is_some());
                let mut general = apart || forced.contains(&Degeneracy::coincide(*other, id));
                if free.contains(&id) && free.contains(other) {
                    general &= arms.iter().all(|(third, to)| {
                        let area = Balls.product(&arm[0], &to[1]).sub(&Balls.product(&arm[1], &to[0]));
                        strict_sign(&area).is_some() || forced.contains(&Degeneracy::collinear([*third, *other, id]))
                    });
                    arms.push((*other, arm));
                }
                general.then_some(()).ok_or(Special)?;
            }
            earlier.push((id, at));
        }
        Ok(())
    }

    fn sign(&mut self, wire: Wire) -> Result<i32, Obstacle> {
        if !self.figure.value(wire).is_zero() {
            let sign = strict_sign(&self.enclose(wire)?);
            return sign.filter(|_| sign == self.figure.value(wire).sign()).ok_or(Special);
        }
        let value = self.compute(wire)?;
        if self.tower.vanishes(value.numer()) { Ok(0) } else { Err(Obstacle::Unbound(value.into_parts().0)) }
    }

    /// The gates that `wire` needs and that are not done, in order, without idle arms.
    fn pending(&self, wire: Wire, done: impl Fn(Wire) -> bool) -> Vec<Wire> {
        let (mut found, mut stack) = (FxHashSet::default(), vec![wire]);
        while let Some(wire) = stack.pop() {
            if !done(wire) && found.insert(wire) {
                match *self.translation.circuit.gate(wire) {
                    Gate::IfZero { test, then, otherwise } => {
                        stack.push(if self.figure.value(test).is_zero() { then } else { otherwise });
                    }
                    Gate::Sign(_) => {}
                    ref gate => stack.extend(gate.inputs()),
                }
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    fn enclose(&mut self, wire: Wire) -> Result<Ball, Obstacle> {
        for next in self.pending(wire, |wire| self.balls[wire.index()].is_some()) {
            let value = self.enclose_gate(self.translation.circuit.gate(next))?;
            if value.size() > SIZE_LIMIT {
                stop(Stop::Size("the digits of a coordinate"));
            }
            self.balls[next.index()] = Some(value);
        }
        self.balls[wire.index()].clone().ok_or(Special)
    }

    fn enclose_gate(&mut self, gate: &Gate) -> Result<Ball, Obstacle> {
        tick(30);
        let sign = self.deciding_sign(gate)?;
        let at = |wire: Wire| self.balls[wire.index()].as_ref().ok_or(Special);
        Ok(match *gate {
            Gate::Constant(ref value) => ball(value),
            Gate::Parameter(index) => self.tower.ball(&self.parameters[index]).ok_or(Special)?,
            Gate::Branch(_) | Gate::Sign(_) => ball(&sign.into()),
            Gate::Add(a, b) => at(a)?.add(at(b)?),
            Gate::Sub(a, b) => at(a)?.sub(at(b)?),
            Gate::Mul(a, b) => Balls.product(at(a)?, at(b)?),
            Gate::Div(a, b) => at(a)?.div(at(b)?).ok_or(Special)?,
            Gate::Neg(a) => at(a)?.neg(),
            Gate::Sqrt(_) if sign == 0 => ball(&Rat::ZERO),
            Gate::Sqrt(a) => at(a)?.sqrt().ok_or(Special)?,
            Gate::Abs(a) => at(a)?.abs(),
            Gate::Third(a) => at(a)?.third(),
            Gate::IfZero { then, otherwise, .. } => at(if sign == 0 { then } else { otherwise })?.clone(),
        })
    }

    /// The sign that tells what a gate does, or 1.
    fn deciding_sign(&mut self, gate: &Gate) -> Result<i64, Obstacle> {
        match *gate {
            Gate::Branch(index) if !self.figure.branches[index] => Ok(-1),
            Gate::Sqrt(a) | Gate::Abs(a) | Gate::Sign(a) | Gate::IfZero { test: a, .. } => self.sign(a).map(i64::from),
            _ => Ok(1),
        }
    }

    fn compute(&mut self, wire: Wire) -> Result<Fraction, Obstacle> {
        for next in self.pending(wire, |wire| self.values[wire.index()].is_some()) {
            if self.values[next.index()].is_none() {
                self.values[next.index()] = Some(self.compute_gate(next)?);
            }
        }
        self.values[wire.index()].clone().ok_or(Special)
    }

    fn compute_gate(&mut self, wire: Wire) -> Result<Fraction, Obstacle> {
        let gate = self.translation.circuit.gate(wire);
        let sign = self.deciding_sign(gate)?;
        let at = |wire: Wire| self.values[wire.index()].as_ref().ok_or(Special);
        Ok(match *gate {
            Gate::Constant(ref value) => value.into(),
            Gate::Parameter(index) => self.parameters[index].clone(),
            Gate::Branch(_) | Gate::Sign(_) => sign.into(),
            Gate::Add(a, b) => self.tower.sum(at(a)?, at(b)?),
            Gate::Sub(a, b) => self.tower.difference(at(a)?, at(b)?),
            Gate::Mul(a, b) => self.tower.product(at(a)?, at(b)?),
            Gate::Div(a, b) => self.tower.quotient(at(a)?, at(b)?).ok_or(Special)?,
            Gate::Neg(a) => -at(a)?.clone(),
            Gate::Sqrt(a) => self.tower.sqrt(at(a)?).ok_or(Special)?,
            Gate::Abs(a) => at(a)? * Fraction::from(sign),
            Gate::Third(a) => self.third(wire, &at(a)?.clone())?,
            Gate::IfZero { then, otherwise, .. } => at(if sign == 0 { then } else { otherwise })?.clone(),
        })
    }

    /// The root above 1/√3 of u³ − 3cu² − 3u + c. The chart may offer it, and else it is a new level.
    fn third(&mut self, wire: Wire, c: &Fraction) -> Result<Fraction, Obstacle> {
        let cubic = [c.clone(), (-3).into(), c * Fraction::from(-3), Fraction::one()];
        let same = |&&third: &&Wire| (self.figure.value(third) - self.figure.value(wire)).is_zero();
        let root = match self.translation.thirds.iter().find(same) {
            Some(&third) => self.compute(third)?,
            None => {
                let guess = self.enclose(wire)?;
                self.tower.solve(&cubic, &guess).ok_or(Special)?
            }
        };
        let tower = &self.tower;
        let rest = cubic.iter().rev().fold(Fraction::zero(), |sum, c| tower.sum(&tower.product(&sum, &root), c));
        let opening = tower.product(&root, &root) * Fraction::from(3) - Fraction::one();
        let largest = [&root, &opening].iter().all(|value| tower.sign(value) == Some(1));
        (tower.vanishes(rest.numer()) && largest).then_some(root).ok_or(Special)
    }

    /// The value of a wire near the figure.
    pub fn value(&mut self, wire: Wire) -> Option<Fraction> {
        self.compute(wire).ok()
    }

    /// The value of a wire, given its square. That spares adjoining the roots which cancel in it.
    pub fn root(&mut self, square: &Fraction, wire: Wire) -> Option<Fraction> {
        let root = self.tower.sqrt(square)?;
        Some(if !root.is_zero() && self.sign(wire).ok()? < 0 { -root } else { root })
    }

    /// An interval that holds the value of a wire in the figure.
    pub fn ball(&mut self, wire: Wire) -> Option<Ball> {
        self.enclose(wire).ok()
    }
}

fn equation_count(formula: &Formula) -> usize {
    match formula {
        Formula::All(parts) | Formula::Any(parts) => parts.iter().map(equation_count).sum(),
        Formula::Zero(_) | Formula::NonNegative(_) => 1,
        _ => 0,
    }
}
