//! Derivations: proofs of ideal membership that need only addition and multiplication to check.

use crate::algebra::{Poly, gcd_cofactors};

/// The identity `scale · polynomial = Σ multiplier · earlier`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    /// Never zero. An integer, or over Q(u) a polynomial in the parameters.
    pub scale: Poly,
    pub polynomial: Poly,
    /// Each multiplier, with the line that it multiplies.
    pub terms: Vec<(Poly, usize)>,
}

/// Numbered lines: first the inputs, then one for each step. In characteristic p the identities hold modulo p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Derivation {
    pub inputs: Vec<Poly>,
    pub steps: Vec<Step>,
    /// The lines that were asked for.
    pub conclusions: Vec<usize>,
}

/// The identity `scale · goal = Σ multipliers[i] · inputs[i]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cofactors {
    pub scale: Poly,
    pub multipliers: Vec<Poly>,
}

impl Derivation {
    /// The polynomial on a line.
    pub fn line(&self, line: usize) -> &Poly {
        self.inputs.get(line).unwrap_or_else(|| &self.steps[line - self.inputs.len()].polynomial)
    }

    /// The derivation of one line, without the steps that it does not need. The inputs keep their numbers.
    pub fn pruned(&self, line: usize) -> Self {
        let first = self.inputs.len();
        let mut needed = vec![false; first + self.steps.len()];
        needed[line] = true;
        for (i, step) in self.steps.iter().enumerate().rev() {
            if needed[first + i] {
                step.terms.iter().for_each(|term| needed[term.1] = true);
            }
        }
        let mut place: Vec<usize> = (0..needed.len()).collect();
        let mut steps = Vec::new();
        for (old, step) in (first..).zip(&self.steps).filter(|&(old, _)| needed[old]) {
            place[old] = first + steps.len();
            let mut step = step.clone();
            step.terms.iter_mut().for_each(|term| term.1 = place[term.1]);
            steps.push(step);
        }
        Self { inputs: self.inputs.clone(), steps, conclusions: vec![place[line]] }
    }

    /// A line as one combination of the inputs, which can be far larger than its derivation. In characteristic p,
    /// the caller reduces the result.
    pub fn cofactors(&self, line: usize) -> Cofactors {
        let first = self.inputs.len();
        let mut scale = Poly::one();
        let mut multipliers = vec![Poly::zero(); first.max(line + 1)];
        multipliers[line] = Poly::one();
        // Substitutes the last step that still occurs.
        while multipliers.len() > first
            && let Some(weight) = multipliers.pop()
        {
            if weight.is_zero() {
                continue;
            }
            let step = &self.steps[multipliers.len() - first];
            let (_, weight, factor) = gcd_cofactors(&weight, &step.scale);
            if !factor.is_one() {
                multipliers.iter_mut().chain([&mut scale]).for_each(|multiplier| *multiplier *= &factor);
            }
            step.terms.iter().for_each(|(multiplier, earlier)| multipliers[*earlier] += &weight * multiplier);
        }
        let content = multipliers.iter().fold(scale.content(), |content, f| content.gcd(&f.content()));
        let content = if scale.leading_coefficient().signum() < 0 { -content } else { content };
        Cofactors {
            scale: scale.unscale(&content),
            multipliers: multipliers.iter().map(|f| f.unscale(&content)).collect(),
        }
    }
}
