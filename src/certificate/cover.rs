//! Where a value that is not zero in general position may vanish all the same.
//!
//! Its norm is a product of atoms, so one of these vanishes there. An atom that is not known to keep from zero is
//! solved for a parameter, which gives a smaller problem, a part. The formula for the root fails where its leading
//! coefficient or its discriminant vanishes, and those are covered in their turn.

use serde::{Deserialize, Serialize};

use super::case::{Case, Event};
use super::tower::product::{AtomId, Product};
use super::tower::{Element, Halt, Term, Tower};
use crate::algebra::Poly;
use crate::geometry::circuit::Wire;
use crate::geometry::formula::Formula;
use crate::geometry::plan::{Plan, Solution};
use crate::geometry::step::PointId;
use crate::geometry::translate::Role;

/// What sets the figures of a part apart.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Restriction {
    Solved(Solution),
    /// A point takes the one position on its curve that its parameter misses.
    Pole(PointId),
}

impl Restriction {
    pub fn apply(&self, plan: &Plan) -> Plan {
        let mut plan = plan.clone();
        match self {
            Self::Solved(solution) => plan.solved.push(solution.clone()),
            Self::Pole(point) => plan.poles.push(*point),
        }
        plan
    }
}

const UNSOLVED: Halt = Halt::Beyond("an equation of degree three or more in every parameter");

impl Case<'_> {
    /// Parts that hold every figure of the case in which all the wires vanish. Without `deep`, no requirement is
    /// asked whether it keeps an atom from zero. The case is left as it was.
    pub fn cover(&mut self, wires: &[Wire], deep: bool) -> Result<Vec<Restriction>, Halt> {
        let saved = (self.values.known.clone(), self.values.tower.facts.clone(), self.values.tower.roots.clone());
        let parts = self.least_cover(wires, deep);
        (self.values.known, self.values.tower.facts, self.values.tower.roots) = saved;
        parts.or_else(|halt| if halt == Halt::Empty { Ok(Vec::new()) } else { Err(halt) })
    }

    fn least_cover(&mut self, wires: &[Wire], deep: bool) -> Result<Vec<Restriction>, Halt> {
        let mut values = Vec::new();
        for &wire in wires {
            if !self.values.is_zero(wire)? {
                values.push(self.values.of(wire)?);
            }
        }
        if values.len() == 2 {
            values.push(self.sum_of_squares(&values));
        }
        let apart = if deep && !values.is_empty() { self.kept_from_zero() } else { Vec::new() };
        let size = |parts: &Vec<Restriction>| -> usize {
            let size = |part: &Restriction| if let Restriction::Solved(s) = part { s.polynomial.len() } else { 1 };
            parts.iter().map(size).sum()
        };
        // Where all the wires vanish throughout the case, no figure of it is special.
        let mut least = None;
        for value in &values {
            least = match (least, self.cover_zeros(value, &apart)) {
                (_, Ok(parts)) if parts.is_empty() => return Ok(parts),
                (Some(Ok(best)), Ok(parts)) if size(&parts) < size(&best) => Some(Ok(parts)),
                (None | Some(Err(Halt::Beyond(_))), next) | (Some(Err(_)), next @ Ok(_)) => Some(next),
                (least, _) => least,
            };
        }
        least.unwrap_or(Ok(Vec::new()))
    }

    fn sum_of_squares(&mut self, values: &[Element]) -> Element {
        let mut terms = Vec::new();
        values.iter().for_each(|value| self.values.tower.spread(value, value, &mut terms));
        self.values.tower.collect(terms)
    }

    /// The points whose parameters occur in an element and may be infinite in a figure.
    fn poles(&self, x: &[Term]) -> Vec<PointId> {
        let (translation, tower) = (self.layout.translation, &self.values.tower);
        let roots = x.iter().flat_map(|term| term.roots.last()).max().map_or(0, |&last| last as usize + 1);
        let terms = x.iter().chain(tower.roots[..roots].iter().flat_map(|root| root.square.iter()));
        let atoms: Vec<_> = terms.flat_map(|term| &term.value.powers).map(|power| tower.atoms.poly(power.0)).collect();
        let parameters = translation.parameters.iter().enumerate().filter(|&(index, parameter)| {
            parameter.role == Role::Cotangent
                && !translation.plan.chart.points().contains(&PointId(parameter.step))
                && translation.plan.solved.iter().all(|solution| solution.polynomial.degree(index) == 0)
                && atoms.iter().any(|atom| atom.degree(index) > 0)
        });
        parameters.map(|(_, parameter)| PointId(parameter.step)).collect()
    }

    /// The atoms that the requirements so far keep from zero in every figure.
    fn kept_from_zero(&mut self) -> Vec<AtomId> {
        let mut apart = Vec::new();
        for &(reach, event) in &self.layout.events[..self.passed] {
            let (Event::Requirement(index), true) = (event, reach <= self.reach) else { continue };
            for formula in self.layout.translation.requirements[index].formula.conjuncts() {
                let strict = |part: &Formula| matches!(part, Formula::NonZero(_) | Formula::Positive(_));
                let strict = strict(formula) || matches!(formula, Formula::Any(parts) if parts.iter().all(strict));
                if !strict || formula.wires().iter().any(|wire| self.layout.jumps[wire.index()]) {
                    continue;
                }
                let Ok(values) = formula.wires().into_iter().map(|w| self.values.of(w)).collect::<Result<Vec<_>, _>>()
                else {
                    continue;
                };
                let value = self.sum_of_squares(&values);
                let [Term { roots, value: product, .. }] = &*value else { continue };
                let mut product = product.clone();
                self.values.tower.atoms.refine(&mut product, |_| true);
                let bounded = product.powers.iter().all(|&(atom, k)| k > 0 || self.is_apart(atom, &apart));
                if bounded && roots.is_empty() && self.poles(&value).is_empty() {
                    apart.extend(product.powers.iter().map(|power| power.0));
                }
            }
        }
        apart
    }

    /// Whether an atom is one of `apart`, or has terms of one sign of which one is a product of those.
    fn is_apart(&mut self, atom: AtomId, apart: &[AtomId]) -> bool {
        let tower = &mut self.values.tower;
        let variables: Vec<_> = (0..tower.atoms.poly(atom).var_count()).map(|k| tower.atoms.variable(k)).collect();
        let safe = |exponents: &[u32]| variables.iter().zip(exponents).all(|(v, &k)| k == 0 || apart.contains(v));
        apart.contains(&atom)
            || tower.atoms.poly(atom).terms().any(|(exponents, _)| safe(&exponents))
                && tower.evident_sign(atom).is_some()
    }

    /// The atoms of the numerator that may vanish.
    fn zeros(&mut self, mut product: Product, apart: &[AtomId]) -> Vec<Poly> {
        self.values.tower.atoms.refine(&mut product, |exponent| exponent > 0);
        product.powers.retain(|&mut (atom, exponent)| exponent > 0 && !self.is_apart(atom, apart));
        let mut zeros: Vec<_> = product.powers.iter().map(|p| self.values.tower.atoms.poly(p.0).clone()).collect();
        zeros.sort();
        zeros
    }

    fn zeros_of_poly(&mut self, poly: &Poly, apart: &[AtomId]) -> Vec<Poly> {
        let product = self.values.tower.atoms.product(poly);
        self.zeros(product, apart)
    }

    fn cover_zeros(&mut self, value: &[Term], apart: &[AtomId]) -> Result<Vec<Restriction>, Halt> {
        let mut parts: Vec<_> = self.poles(value).into_iter().map(Restriction::Pole).collect();
        let (mut x, mut zeros) = (self.values.tower.settled(value)?, Vec::new());
        loop {
            // With its content taken out the element is bounded, and so is its conjugate.
            let (content, rest) = self.values.tower.content(&x);
            zeros.extend(self.zeros(content, apart));
            let Some((a, b)) = Tower::halves(&rest) else { break };
            let norm = self.values.tower.norm(&a, &b);
            let dependent = self.values.tower.is_zero(&norm)?;
            x = self.values.tower.settled(if dependent { &a } else { &norm })?;
        }
        while let Some(polynomial) = zeros.pop() {
            let effort = |&index: &usize| {
                let coefficients = polynomial.coefficients(index);
                let leading = &coefficients[coefficients.len() - 1];
                (coefficients.len(), leading.total_degree(), leading.len(), usize::MAX - index)
            };
            let parameter = polynomial.variables().into_iter().min_by_key(effort).ok_or(UNSOLVED)?;
            let coefficients = polynomial.coefficients(parameter);
            let part = Restriction::Solved(Solution { parameter, polynomial });
            if parts.contains(&part) {
                continue;
            }
            parts.push(part);
            match &coefficients[..] {
                [constant, leading] => {
                    // If one of the two vanishes at a root, both do.
                    let both = [leading, constant].into_iter().filter(|coefficient| !coefficient.is_zero());
                    let both = both.map(|coefficient| self.zeros_of_poly(coefficient, apart));
                    zeros.extend(
                        both.min_by_key(|atoms| atoms.iter().map(Poly::len).sum::<usize>()).unwrap_or_default(),
                    );
                }
                [constant, linear, leading] => {
                    let discriminant = linear * linear - (leading * constant).scale(&4.into());
                    zeros.extend(self.zeros_of_poly(leading, apart));
                    zeros.extend(
                        self.zeros_of_poly(Some(&discriminant).filter(|d| !d.is_zero()).ok_or(UNSOLVED)?, apart),
                    );
                }
                _ => return Err(UNSOLVED),
            }
        }
        Ok(parts)
    }
}
