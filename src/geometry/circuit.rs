//! Arithmetic circuits: the one form into which every construction and predicate is translated.
//!
//! The sampler, the exact tower, the certified intervals, the polynomial route and the drawings are all
//! interpreters of the same gates, so they cannot disagree on what a step means. A gate refers only to earlier
//! gates, and equal gates are shared.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};

use rustc_hash::FxHashMap;

use crate::algebra::Rat;
use crate::limit::tick;

/// The output of a gate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Wire(u32);

impl Wire {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One operation on real numbers. In a figure, every gate is defined, apart from the idle arm of an `IfZero`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Gate {
    Constant(Rat),
    /// A free real number.
    Parameter(usize),
    /// A free choice of +1 or −1.
    Branch(usize),
    Add(Wire, Wire),
    Sub(Wire, Wire),
    Mul(Wire, Wire),
    Div(Wire, Wire),
    Neg(Wire),
    /// The root that is not negative.
    Sqrt(Wire),
    Abs(Wire),
    /// −1, 0 or +1.
    Sign(Wire),
    /// From c = cot θ with 0° < θ < 180° to cot(θ/3): the root of u³ − 3u = c(3u² − 1) above 1/√3.
    Third(Wire),
    IfZero {
        test: Wire,
        then: Wire,
        otherwise: Wire,
    },
}

impl Gate {
    pub fn inputs(&self) -> impl Iterator<Item = Wire> + use<> {
        let inputs = match *self {
            Gate::Constant(_) | Gate::Parameter(_) | Gate::Branch(_) => [None; 3],
            Gate::Add(a, b) | Gate::Sub(a, b) | Gate::Mul(a, b) | Gate::Div(a, b) => [Some(a), Some(b), None],
            Gate::Neg(a) | Gate::Sqrt(a) | Gate::Abs(a) | Gate::Sign(a) | Gate::Third(a) => [Some(a), None, None],
            Gate::IfZero { test, then, otherwise } => [Some(test), Some(then), Some(otherwise)],
        };
        inputs.into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Circuit {
    gates: Vec<Gate>,
}

impl Circuit {
    pub fn len(&self) -> usize {
        self.gates.len()
    }

    pub fn gate(&self, wire: Wire) -> &Gate {
        &self.gates[wire.index()]
    }

    pub fn gates(&self) -> impl DoubleEndedIterator<Item = (Wire, &Gate)> + ExactSizeIterator {
        self.span(0..self.len())
    }

    pub fn span(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = (Wire, &Gate)> + ExactSizeIterator {
        range.clone().zip(&self.gates[range]).map(|(index, gate)| (Wire(index as u32), gate))
    }

    /// For each gate, whether one of `roots` depends on it or is it.
    pub fn cone(&self, roots: impl IntoIterator<Item = Wire>) -> Vec<bool> {
        let mut marked = vec![false; self.len()];
        roots.into_iter().for_each(|wire| marked[wire.index()] = true);
        for (wire, gate) in self.gates().rev() {
            if marked[wire.index()] {
                gate.inputs().for_each(|input| marked[input.index()] = true);
            }
        }
        marked
    }
}

/// Constants are folded up to this many bits. Beyond it a chain of steps could double the digits at each.
const FOLDED_BITS: u64 = 512;

/// A circuit under construction.
#[derive(Default)]
pub(crate) struct Builder {
    circuit: RefCell<Circuit>,
    known: RefCell<FxHashMap<Gate, Wire>>,
}

impl Builder {
    pub fn gate(&self, gate: Gate) -> Expr<'_> {
        tick(8);
        let wire = *self.known.borrow_mut().entry(gate).or_insert_with_key(|gate| {
            let gates = &mut self.circuit.borrow_mut().gates;
            gates.push(gate.clone());
            Wire(gates.len() as u32 - 1)
        });
        Expr { wire, builder: self }
    }

    pub fn constant(&self, value: Rat) -> Expr<'_> {
        self.gate(Gate::Constant(value))
    }

    pub fn int(&self, value: i64) -> Expr<'_> {
        self.constant(value.into())
    }

    pub fn len(&self) -> usize {
        self.circuit.borrow().len()
    }

    pub fn finish(&self) -> Circuit {
        self.circuit.take()
    }
}

/// A wire with arithmetic operators, which add gates to its circuit.
#[derive(Clone, Copy)]
pub(crate) struct Expr<'c> {
    pub wire: Wire,
    builder: &'c Builder,
}

impl<'c> Expr<'c> {
    fn own_gate(self) -> Gate {
        self.builder.circuit.borrow().gate(self.wire).clone()
    }

    fn at(self, wire: Wire) -> Self {
        Self { wire, ..self }
    }

    fn small_constant(self) -> Option<Rat> {
        match self.builder.circuit.borrow().gate(self.wire) {
            Gate::Constant(c) if c.numer().bits() + c.denom().bits() <= FOLDED_BITS => Some(c.clone()),
            _ => None,
        }
    }

    /// A constant in the same circuit.
    pub fn int(self, value: i64) -> Self {
        self.builder.int(value)
    }

    pub fn square(self) -> Self {
        self * self
    }

    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => self.int(1),
            odd if odd % 2 == 1 => self.pow(odd - 1) * self,
            even => self.square().pow(even / 2),
        }
    }

    pub fn sqrt(self) -> Self {
        let exact = |c: Rat| Some(Rat::new(c.numer().sqrt_exact()?, c.denom().sqrt_exact()?));
        match self.small_constant().filter(|c| c.signum() >= 0).and_then(exact) {
            Some(root) => self.builder.constant(root),
            None => self.builder.gate(Gate::Sqrt(self.wire)),
        }
    }

    pub fn abs(self) -> Self {
        match self.small_constant() {
            Some(c) => self.builder.constant(c.abs()),
            None => self.builder.gate(Gate::Abs(self.wire)),
        }
    }

    pub fn sign(self) -> Self {
        match self.small_constant() {
            Some(c) => self.int(c.signum().into()),
            None => self.builder.gate(Gate::Sign(self.wire)),
        }
    }

    pub fn third(self) -> Self {
        self.builder.gate(Gate::Third(self.wire))
    }

    pub fn if_zero(self, then: Self, otherwise: Self) -> Self {
        match self.small_constant() {
            Some(c) if c.is_zero() => then,
            None if then.wire != otherwise.wire => {
                self.builder.gate(Gate::IfZero { test: self.wire, then: then.wire, otherwise: otherwise.wire })
            }
            _ => otherwise,
        }
    }
}

impl Add for Expr<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        match (self.small_constant(), other.small_constant()) {
            (Some(a), Some(b)) => self.builder.constant(a + b),
            (Some(a), _) if a.is_zero() => other,
            (_, Some(b)) if b.is_zero() => self,
            _ => self.builder.gate(Gate::Add(self.wire.min(other.wire), self.wire.max(other.wire))),
        }
    }
}

impl Sub for Expr<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        match (self.small_constant(), other.small_constant()) {
            (Some(a), Some(b)) => self.builder.constant(a - b),
            (Some(a), _) if a.is_zero() => -other,
            (_, Some(b)) if b.is_zero() => self,
            _ if self.wire == other.wire => self.int(0),
            // One order of the operands, so that B − A and A − B share their gate.
            _ if self.wire < other.wire => -self.builder.gate(Gate::Sub(other.wire, self.wire)),
            _ => self.builder.gate(Gate::Sub(self.wire, other.wire)),
        }
    }
}

impl Mul for Expr<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        match (self.small_constant(), other.small_constant()) {
            (Some(a), Some(b)) => return self.builder.constant(a * b),
            (Some(c), _) | (_, Some(c)) if c.is_zero() => return self.int(0),
            (Some(a), _) if a.is_one() => return other,
            (_, Some(b)) if b.is_one() => return self,
            _ => {}
        }
        match (self.own_gate(), other.own_gate()) {
            (Gate::Neg(a), _) => -(self.at(a) * other),
            (_, Gate::Neg(b)) => -(self * self.at(b)),
            (Gate::Sqrt(a), Gate::Sqrt(b)) if a == b => self.at(a),
            (Gate::Abs(a), Gate::Abs(b)) if a == b => self.at(a).square(),
            _ => self.builder.gate(Gate::Mul(self.wire.min(other.wire), self.wire.max(other.wire))),
        }
    }
}

impl Div for Expr<'_> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        match (self.small_constant(), other.small_constant()) {
            (_, Some(b)) if !b.is_zero() => self.mul(self.builder.constant(b.recip())),
            (Some(a), None) if a.is_zero() => self,
            _ => self.builder.gate(Gate::Div(self.wire, other.wire)),
        }
    }
}

impl Neg for Expr<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        match self.own_gate() {
            Gate::Constant(c) => self.builder.constant(-c),
            Gate::Neg(a) => self.at(a),
            _ => self.builder.gate(Gate::Neg(self.wire)),
        }
    }
}

macro_rules! with_integers {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait<i64> for Expr<'_> {
            type Output = Self;
            fn $method(self, other: i64) -> Self {
                $trait::$method(self, self.int(other))
            }
        }
    )*};
}

with_integers!(Add add, Sub sub, Mul mul, Div div);
