//! One figure, at rational parameters, with certain signs: by intervals, and exactly where an interval holds zero.

use super::ball::Ball;
use super::surd::{Surd, Surds};
use crate::algebra::Rat;
use crate::geometry::circuit::{Circuit, Gate, Wire};
use crate::geometry::formula::Formula;
use crate::limit::{Stop, stop, tick};

/// The largest value of an interval, in bits before the point.
const SIZE_LIMIT: usize = 1 << 20;

/// The value of a wire is undefined, or is a trisection that intervals of this precision cannot tell from zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Undecided;

pub(crate) struct ExactFigure<'c> {
    circuit: &'c Circuit,
    parameters: &'c [Rat],
    branches: &'c [bool],
    bits: usize,
    /// Filled on demand. The inner `None` is an undefined value.
    balls: Vec<Option<Option<Ball>>>,
    exact: Vec<Option<Option<Surd>>>,
    surds: Surds,
}

impl<'c> ExactFigure<'c> {
    /// There must be a value for every parameter and branch of the circuit.
    pub fn new(circuit: &'c Circuit, parameters: &'c [Rat], branches: &'c [bool], bits: usize) -> Self {
        let (balls, exact) = (vec![None; circuit.len()], vec![None; circuit.len()]);
        Self { circuit, parameters, branches, bits, balls, exact, surds: Surds::default() }
    }

    /// The gates that `wire` needs and that are not done, in order.
    fn pending(&self, wire: Wire, done: impl Fn(Wire) -> bool) -> Vec<Wire> {
        let (mut found, mut stack) = (rustc_hash::FxHashSet::default(), vec![wire]);
        while let Some(wire) = stack.pop() {
            if !done(wire) && found.insert(wire) {
                stack.extend(self.circuit.gate(wire).inputs());
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable();
        found
    }

    fn input(&self, gate: &Gate) -> Option<Rat> {
        match *gate {
            Gate::Constant(ref value) => Some(value.clone()),
            Gate::Parameter(index) => self.parameters.get(index).cloned(),
            Gate::Branch(index) => self.branches.get(index).map(|&plus| if plus { 1_i64 } else { -1 }.into()),
            _ => None,
        }
    }

    /// An interval that holds the value, provided that the requirements hold up to this wire.
    pub fn ball(&mut self, wire: Wire) -> Result<Ball, Undecided> {
        for next in self.pending(wire, |wire| self.balls[wire.index()].is_some()) {
            let ball = self.enclose(self.circuit.gate(next));
            let size = ball.as_ref().map_or(0, Ball::size);
            if size > SIZE_LIMIT + self.bits {
                stop(Stop::Size("the digits of a coordinate"));
            }
            tick(60 + (size / 64).pow(2));
            self.balls[next.index()] = Some(ball);
        }
        self.balls[wire.index()].clone().flatten().ok_or(Undecided)
    }

    fn enclose(&mut self, gate: &Gate) -> Option<Ball> {
        let at = |wire: Wire| self.balls[wire.index()].as_ref()?.as_ref();
        match *gate {
            Gate::Constant(_) | Gate::Parameter(_) | Gate::Branch(_) => Some(Ball::new(&self.input(gate)?, self.bits)),
            Gate::Add(a, b) => Some(at(a)?.add(at(b)?)),
            Gate::Sub(a, b) => Some(at(a)?.sub(at(b)?)),
            Gate::Mul(a, b) => Some(at(a)?.mul(at(b)?)),
            Gate::Div(a, b) => at(a)?.div(at(b)?),
            Gate::Neg(a) => Some(at(a)?.neg()),
            Gate::Sqrt(a) => at(a)?.sqrt(),
            Gate::Abs(a) => Some(at(a)?.abs()),
            Gate::Third(a) => Some(at(a)?.third()),
            Gate::Sign(a) => Some(Ball::new(&i64::from(self.sign(a).ok()?).into(), self.bits)),
            Gate::IfZero { test, then, otherwise } => {
                let arm = if self.sign(test).ok()? == 0 { then } else { otherwise };
                self.balls[arm.index()].clone()?
            }
        }
    }

    fn compute(&mut self, gate: &Gate) -> Option<Surd> {
        let at = |wire: Wire| self.exact[wire.index()].as_ref()?.as_ref();
        // The intervals come first, and they mostly know the signs already.
        let sign = |wire: Wire| {
            self.balls[wire.index()].as_ref()?.as_ref()?.sign().or_else(|| Some(self.surds.sign(at(wire)?)))
        };
        match *gate {
            Gate::Constant(_) | Gate::Parameter(_) | Gate::Branch(_) => self.input(gate).map(Surd::Rational),
            Gate::Add(a, b) => Some(at(a)?.add(at(b)?)),
            Gate::Sub(a, b) => Some(at(a)?.add(&at(b)?.neg())),
            Gate::Mul(a, b) => Some(self.surds.mul(at(a)?, at(b)?)),
            Gate::Div(a, b) => Some(self.surds.mul(at(a)?, &self.surds.inverse(at(b)?)?)),
            Gate::Neg(a) => Some(at(a)?.neg()),
            Gate::Sqrt(a) => self.surds.sqrt(self.exact[a.index()].as_ref()?.as_ref()?),
            Gate::Abs(a) => Some(if sign(a)? < 0 { at(a)?.neg() } else { at(a)?.clone() }),
            Gate::Sign(a) => Some(Surd::Rational(i64::from(sign(a)?).into())),
            Gate::Third(_) => None,
            Gate::IfZero { test, then, otherwise } => at(if sign(test)? == 0 { then } else { otherwise }).cloned(),
        }
    }

    pub fn sign(&mut self, wire: Wire) -> Result<i32, Undecided> {
        if let Some(sign) = self.ball(wire)?.sign() {
            return Ok(sign);
        }
        for next in self.pending(wire, |wire| self.exact[wire.index()].is_some()) {
            self.exact[next.index()] = Some(self.compute(self.circuit.gate(next)));
        }
        self.exact[wire.index()].as_ref().and_then(Option::as_ref).map(|value| self.surds.sign(value)).ok_or(Undecided)
    }

    /// Whether the formula has the `expected` truth value.
    pub fn confirms(&mut self, formula: &Formula, expected: bool) -> Result<bool, Undecided> {
        // A formula is monotone in its atoms, so those that intervals leave open may first count against it.
        let quick = formula.decide(&mut |atom, wire| match self.ball(wire)?.sign() {
            Some(sign) => atom.holds(&mut |_| Ok(sign)),
            None => Ok::<_, Undecided>(!expected),
        });
        Ok(quick == Ok(expected) || formula.holds(&mut |wire| self.sign(wire))? == expected)
    }
}
