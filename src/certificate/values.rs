//! The wires of a translation as elements of a tower, each computed when it is first asked for.

use super::tower::product::Product;
use super::tower::signs::{Sign, Symbol};
use super::tower::{Element, Halt, Term, Tower};
use crate::algebra::Rat;
use crate::geometry::circuit::{Circuit, Gate, Wire};
use crate::geometry::translate::Translation;
use crate::limit::tick;

/// For each wire, whether it goes into more than one gate.
pub(super) fn shared_wires(circuit: &Circuit) -> Vec<bool> {
    let (mut seen, mut shared) = (vec![false; circuit.len()], vec![false; circuit.len()]);
    for input in circuit.gates().flat_map(|(_, gate)| gate.inputs()) {
        shared[input.index()] |= std::mem::replace(&mut seen[input.index()], true);
    }
    shared
}

/// Plus or minus a wire, or a product of two.
struct Summand {
    negative: bool,
    factors: (Wire, Option<Wire>),
}

pub(crate) struct Values<'a> {
    pub tower: Tower<'a>,
    translation: &'a Translation,
    shared: &'a [bool],
    pub known: Vec<Option<Element>>,
}

/// Why a gate has no value yet.
enum Wait {
    For(Wire),
    Halt(Halt),
}

impl From<Halt> for Wait {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

fn constant(value: i64) -> Element {
    [Product::constant(value.into()).into()].into()
}

impl<'a> Values<'a> {
    pub(super) fn new(tower: Tower<'a>, translation: &'a Translation, shared: &'a [bool]) -> Self {
        Self { tower, translation, shared, known: vec![None; translation.circuit.len()] }
    }

    /// The value of a wire that is defined in every figure. A zero divisor or negative radicand ends the case.
    pub fn of(&mut self, wire: Wire) -> Result<Element, Halt> {
        let mut stack = vec![wire];
        while let Some(&next) = stack.last() {
            tick(20);
            if self.known[next.index()].is_some() {
                stack.pop();
                continue;
            }
            match self.compute(next) {
                Ok(value) => self.known[next.index()] = Some(value),
                Err(Wait::For(input)) => stack.push(input),
                Err(Wait::Halt(halt)) => return Err(halt),
            }
        }
        Ok(self.known[wire.index()].clone().unwrap_or_default())
    }

    pub fn is_zero(&mut self, wire: Wire) -> Result<bool, Halt> {
        let value = self.of(wire)?;
        self.tower.is_zero(&value)
    }

    /// `None` for zero.
    pub fn sign(&mut self, wire: Wire) -> Result<Option<Sign>, Halt> {
        let value = self.of(wire)?;
        self.tower.sign(&value)
    }

    fn at(&self, wire: Wire) -> Result<Element, Wait> {
        self.known[wire.index()].clone().ok_or(Wait::For(wire))
    }

    fn compute(&mut self, wire: Wire) -> Result<Element, Wait> {
        Ok(match *self.translation.circuit.gate(wire) {
            Gate::Constant(Rat::ZERO) => Element::default(),
            Gate::Constant(ref value) => [Product::constant(value.clone()).into()].into(),
            Gate::Parameter(index) => [Product::power(self.tower.atoms.variable(index), 1).into()].into(),
            Gate::Branch(index) => self.tower.collect([Sign::from(Symbol::Branch(index as u32)).into()]),
            Gate::Add(..) | Gate::Sub(..) | Gate::Mul(..) | Gate::Neg(_) => self.sum(wire)?,
            Gate::Div(a, b) => {
                let (a, b) = (self.at(a)?, self.at(b)?);
                let inverse = self.tower.inverse(&b)?.ok_or(Halt::Empty)?;
                self.tower.mul(&a, &inverse)
            }
            Gate::Sqrt(a) => self.tower.sqrt(&self.at(a)?)?,
            Gate::Abs(a) => match self.tower.sign(&self.at(a)?)? {
                Some(sign) => self.tower.mul(&self.at(a)?, &[sign.into()]),
                None => Element::default(),
            },
            Gate::Sign(a) => {
                let sign = self.tower.sign(&self.at(a)?)?;
                self.tower.collect(sign.map(Term::from))
            }
            Gate::Third(a) => self.third(&self.at(a)?)?,
            Gate::IfZero { test, then, otherwise } => {
                let zero = self.tower.is_zero(&self.at(test)?)?;
                self.at(if zero { then } else { otherwise })?
            }
        })
    }

    /// A sum of products is added up at once, so that its partial sums make no atoms.
    fn sum(&mut self, wire: Wire) -> Result<Element, Wait> {
        let (mut summands, mut open) = (Vec::new(), vec![(false, wire)]);
        while let Some((negative, next)) = open.pop() {
            tick(4);
            let whole = next != wire && (self.shared[next.index()] || summands.len() + open.len() > 16);
            match *self.translation.circuit.gate(next) {
                Gate::Add(a, b) if !whole => open.extend([(negative, b), (negative, a)]),
                Gate::Sub(a, b) if !whole => open.extend([(!negative, b), (negative, a)]),
                Gate::Neg(a) if !whole => open.push((!negative, a)),
                Gate::Mul(a, b) if !whole => summands.push(Summand { negative, factors: (a, Some(b)) }),
                _ => summands.push(Summand { negative, factors: (next, None) }),
            }
        }
        for (a, b) in summands.iter().map(|summand| summand.factors) {
            self.at(a).and(self.at(b.unwrap_or(a)))?;
        }
        let mut terms = Vec::new();
        for Summand { negative, factors: (a, b) } in summands {
            let start = terms.len();
            match b {
                Some(b) => self.tower.spread(&self.at(a)?, &self.at(b)?, &mut terms),
                None => terms.extend_from_slice(&self.at(a)?),
            }
            terms[start..].iter_mut().for_each(|term| term.sign.negative ^= negative);
        }
        Ok(self.tower.collect(terms))
    }

    /// That cotangent u of a third of a right angle, or of one of the chart's angles, for which u³ − 3u = c(3u² − 1).
    fn third(&mut self, c: &[Term]) -> Result<Element, Wait> {
        if c.is_empty() {
            return Ok(self.tower.sqrt(&constant(3))?);
        }
        for &third in &self.translation.thirds {
            let (u, tower) = (self.at(third)?, &mut self.tower);
            let square = tower.mul(&u, &u);
            let (above, thrice) = (tower.sub(&square, &constant(3)), tower.mul(&square, &constant(3)));
            let below = tower.sub(&thrice, &constant(1));
            let (left, right) = (tower.mul(&u, &above), tower.mul(c, &below));
            let gap = tower.sub(&left, &right);
            if tower.is_zero(&gap)? {
                return Ok(u);
            }
        }
        Err(Halt::Beyond("a third of an angle that is not one of a free triangle").into())
    }
}
