//! The inputs of the circuit: parameters, free or solved for, and branches.

use super::{Fork, Origin, Parameter, Role, Translator};
use crate::algebra::Poly;
use crate::geometry::circuit::{Expr, Gate};
use crate::geometry::formula::Draft;
use crate::geometry::step::Id;

impl<'c> Translator<'c> {
    pub(super) fn parameter(&mut self, step: impl Into<Id>, role: Role) -> Expr<'c> {
        let value = self.parameter_value(self.out.parameters.len());
        self.out.parameters.push(Parameter { step: step.into(), role, wire: value.wire });
        value
    }

    fn parameter_value(&mut self, index: usize) -> Expr<'c> {
        let Some(solution) = self.out.plan.solved.iter().find(|solution| solution.parameter == index) else {
            return self.builder.gate(Gate::Parameter(index));
        };
        if let Some(&(_, value)) = self.solved.iter().find(|(parameter, _)| *parameter == index) {
            return value;
        }
        let coefficients = solution.polynomial.coefficients(index);
        let origin = std::mem::replace(&mut self.origin, Origin::Chart);
        let c: Vec<_> = coefficients.iter().map(|coefficient| self.polynomial(coefficient)).collect();
        self.require(Draft::Zero(c[c.len() - 1]).negated());
        let value = if let [constant, linear, leading] = c[..] {
            let discriminant = linear.square() - leading * constant * 4;
            self.require(Draft::non_negative(discriminant));
            (self.fork(Fork::Root(index)) * discriminant.sqrt() - linear) / (leading * 2)
        } else {
            -c[0] / c[1]
        };
        self.origin = origin;
        self.solved.push((index, value));
        value
    }

    fn polynomial(&mut self, polynomial: &Poly) -> Expr<'c> {
        let mut sum = self.builder.int(0);
        for (exponents, coefficient) in polynomial.terms() {
            let mut monomial = self.builder.int(1);
            for (index, &exponent) in exponents.iter().enumerate().filter(|&(_, &exponent)| exponent > 0) {
                monomial = monomial * self.parameter_value(index).pow(exponent);
            }
            sum = sum + monomial * self.builder.constant(coefficient.clone().into());
        }
        sum
    }

    /// The ±1 of a step with two results.
    pub(super) fn branch(&mut self, step: Id) -> Expr<'c> {
        self.fork(Fork::Step(step))
    }

    fn fork(&mut self, fork: Fork) -> Expr<'c> {
        let index = self.out.branches.iter().position(|&known| known == fork).unwrap_or_else(|| {
            self.out.branches.push(fork);
            self.out.branches.len() - 1
        });
        self.builder.gate(Gate::Branch(index))
    }
}
