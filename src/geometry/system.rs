//! A translation as polynomial equations and inequalities, whose real solutions are exactly its figures.
//!
//! The variables are the parameters, then one for each branch, root, absolute value and sign, with hypotheses that
//! define it. A quotient is carried as a numerator over powers of divisors that do not vanish in any figure, and
//! gets a variable only when it grows large. Cancelling is by trial division: the checker of certificates uses this
//! file, so there is no gcd and no factoring here.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::circuit::{Circuit, Gate, Wire};
use super::clause::{Clause, Signs};
use super::formula::Formula;
use super::translate::{Origin, Translation};
use crate::algebra::{Int, Poly};

/// A quotient with more terms than this gets a variable.
const QUOTIENT_TERMS: usize = 400;

/// `numer / (scale · Π divisor^power)`, with a positive scale.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Quotient {
    numer: Poly,
    scale: Int,
    powers: BTreeMap<usize, u32>,
}

impl From<Poly> for Quotient {
    fn from(numer: Poly) -> Self {
        Self { numer, scale: Int::ONE, powers: BTreeMap::new() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Hypothesis {
    /// `None` for the definition of a variable, and for a divisor that is not zero.
    pub origin: Option<Origin>,
    pub clause: Clause,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct System {
    /// The wire whose value each variable is. Parameter `i` is variable `i`; a solved one occurs nowhere.
    pub variables: Vec<Wire>,
    pub hypotheses: Vec<Hypothesis>,
    /// One for each claim of the translation. Later claims do not change the polynomials of earlier ones.
    pub claims: Vec<Clause>,
    values: Vec<Option<Quotient>>,
    /// Primitive polynomials that vanish in no figure.
    divisors: Vec<Poly>,
    /// For each gate, whether it is defined in every figure, and not only where an `IfZero` picks it.
    defined: Vec<bool>,
    /// The variable of each square root, by its radicand.
    roots: FxHashMap<Quotient, Quotient>,
}

impl System {
    /// The system of a translation, with values for its `wanted` wires, such as the coordinates of points.
    pub fn new(translation: &Translation, wanted: &[Wire]) -> Self {
        let circuit = &translation.circuit;
        let required = || translation.requirements.iter().map(|requirement| &requirement.formula);
        let stated = required().chain(&translation.claims).flat_map(Formula::wires);
        let mut system = Self {
            variables: translation.parameters.iter().map(|parameter| parameter.wire).collect(),
            values: vec![None; circuit.len()],
            defined: always_defined(circuit, stated.chain(wanted.iter().copied())),
            ..Self::default()
        };
        // What is known not to vanish comes first, where it needs no variable: it settles the tests of `IfZero`.
        let plain = closure(circuit, |gate, plain| match gate {
            Gate::Add(..) | Gate::Sub(..) | Gate::Mul(..) | Gate::Neg(_) => gate.inputs().all(|a| plain[a.index()]),
            _ => matches!(gate, Gate::Constant(_) | Gate::Parameter(_)),
        });
        for part in required().flat_map(Formula::conjuncts) {
            if let Formula::NonZero(wire) | Formula::Positive(wire) = *part
                && plain[wire.index()]
            {
                let numer = system.evaluate(circuit, wire).numer;
                system.divisor(&numer);
            }
        }
        for requirement in &translation.requirements {
            for part in requirement.formula.conjuncts() {
                let clause = system.clause(circuit, part);
                system.hypotheses.push(Hypothesis { origin: Some(requirement.origin), clause });
            }
        }
        wanted.iter().for_each(|&wire| drop(system.evaluate(circuit, wire)));
        system.claims = translation.claims.iter().map(|claim| system.clause(circuit, claim)).collect();
        system
    }

    /// The numerator and denominator of a wanted wire. The denominator vanishes in no figure.
    pub fn fraction(&self, wire: Wire) -> Option<[Poly; 2]> {
        self.values[wire.index()].as_ref().map(|value| [value.numer.clone(), self.denominator(value)])
    }

    /// The polynomials that vanish in every figure.
    pub fn equations(&self) -> Vec<Poly> {
        let mut found = Vec::new();
        for (poly, signs) in self.hypotheses.iter().flat_map(|hypothesis| hypothesis.clause.facts()) {
            let poly = poly.primitive().1;
            if signs == Signs::ZERO && !poly.is_zero() && !found.contains(&poly) {
                found.push(poly);
            }
        }
        found
    }

    fn clause(&mut self, circuit: &Circuit, formula: &Formula) -> Clause {
        let (wire, signs) = match *formula {
            Formula::Zero(wire) => (wire, Signs::ZERO),
            Formula::NonZero(wire) => (wire, Signs::NON_ZERO),
            Formula::Positive(wire) => (wire, Signs::POSITIVE),
            Formula::NonNegative(wire) => (wire, Signs::NON_NEGATIVE),
            Formula::All(ref parts) => return Clause::All(parts.iter().map(|p| self.clause(circuit, p)).collect()),
            // Two points differ where their distance is positive, which also rules out isotropic complex figures.
            Formula::Any(ref parts) if let [Formula::NonZero(x), Formula::NonZero(y)] = parts[..] => {
                let [x, y] = [x, y].map(|wire| self.evaluate(circuit, wire));
                return Clause::Sign(self.sum(&self.product(&x, &x), &self.product(&y, &y), 1).numer, Signs::NON_ZERO);
            }
            Formula::Any(ref parts) => return Clause::Any(parts.iter().map(|p| self.clause(circuit, p)).collect()),
        };
        let value = self.evaluate(circuit, wire);
        self.atom(&value, signs)
    }

    fn atom(&self, value: &Quotient, signs: Signs) -> Clause {
        let odd = value.powers.iter().filter(|(_, power)| *power % 2 == 1 && signs != -signs);
        Clause::Sign(odd.fold(value.numer.clone(), |product, (&index, _)| product * &self.divisors[index]), signs)
    }

    fn equal(&self, a: &Quotient, b: &Quotient) -> Clause {
        self.atom(&self.sum(a, b, -1), Signs::ZERO)
    }

    fn define(&mut self, clause: Clause) {
        self.hypotheses.push(Hypothesis { origin: None, clause });
    }

    fn variable(&mut self, wire: Wire) -> Quotient {
        self.variables.push(wire);
        Poly::var(self.variables.len() - 1).into()
    }

    /// Translates the gates that `wire` needs, without the arms that an `IfZero` is known to leave idle.
    fn evaluate(&mut self, circuit: &Circuit, wire: Wire) -> Quotient {
        let mut stack = vec![wire];
        while let Some(&next) = stack.last() {
            let gate = circuit.gate(next);
            let missing = |wire: &Wire| self.values[wire.index()].is_none();
            let arm = self.known_arm(circuit, gate);
            if !missing(&next) {
                stack.pop();
            } else if let Some(input) = arm.map_or_else(|| gate.inputs().find(missing), |arm| Some(arm).filter(missing))
            {
                stack.push(input);
            } else {
                self.values[next.index()] = Some(match arm {
                    Some(arm) => self.value(arm),
                    None => self.gate(circuit, next),
                });
            }
        }
        self.value(wire)
    }

    fn value(&self, wire: Wire) -> Quotient {
        self.values[wire.index()].clone().expect("the inputs of a gate are translated first")
    }

    fn known_arm(&self, circuit: &Circuit, gate: &Gate) -> Option<Wire> {
        let Gate::IfZero { mut test, then, otherwise } = *gate else { return None };
        while let Gate::Abs(inner) | Gate::Neg(inner) = *circuit.gate(test) {
            test = inner;
        }
        let numer = &self.values[test.index()].as_ref()?.numer;
        if numer.is_zero() { Some(then) } else { self.split(numer).0.is_constant().then_some(otherwise) }
    }

    fn gate(&mut self, circuit: &Circuit, wire: Wire) -> Quotient {
        let gate = circuit.gate(wire);
        let inputs: Vec<_> = gate.inputs().map(|input| self.value(input)).collect();
        match (gate, &inputs[..]) {
            (Gate::Constant(c), _) => Quotient { scale: c.denom().clone(), ..Poly::from(c.numer().clone()).into() },
            (Gate::Parameter(index), _) => Poly::var(*index).into(),
            (Gate::Add(..), [a, b]) => self.sum(a, b, 1),
            (Gate::Sub(..), [a, b]) => self.sum(a, b, -1),
            (Gate::Mul(..), [a, b]) => self.product(a, b),
            (Gate::Neg(_), [a]) => Quotient { numer: -&a.numer, ..a.clone() },
            (Gate::Div(..), [a, b]) if self.defined[wire.index()] && !b.numer.is_zero() => self.quotient(wire, a, b),
            (Gate::Sqrt(_), [a]) if let Some(root) = self.roots.get(a) => root.clone(),
            _ => {
                let variable = self.variable(wire);
                self.definition(wire, gate, &variable, &inputs).into_iter().for_each(|clause| self.define(clause));
                variable
            }
        }
    }

    /// What makes `v` the result of a gate that is not rational.
    fn definition(&mut self, wire: Wire, gate: &Gate, v: &Quotient, inputs: &[Quotient]) -> Vec<Clause> {
        let int = |value: i64| Quotient::from(Poly::from(value));
        let when = |a: &Quotient, signs: Signs, then: Clause| Clause::Any(vec![self.atom(a, !signs), then]);
        let square = self.product(v, v);
        match (gate, inputs) {
            (Gate::Div(..), [a, b]) if self.defined[wire.index()] => {
                vec![self.atom(b, Signs::NON_ZERO), self.equal(&self.product(v, b), a)]
            }
            (Gate::Div(..), [a, b]) => vec![when(b, Signs::NON_ZERO, self.equal(&self.product(v, b), a))],
            (Gate::Sqrt(_), [a]) => {
                let mut equation = self.equal(&square, a);
                if !self.defined[wire.index()] {
                    equation = when(a, Signs::NON_NEGATIVE, equation);
                }
                self.roots.insert(a.clone(), v.clone());
                vec![equation, self.atom(v, Signs::NON_NEGATIVE)]
            }
            (Gate::Abs(_), [a]) => vec![
                self.equal(&square, &self.product(a, a)),
                self.atom(v, Signs::NON_NEGATIVE),
                when(a, Signs::NON_NEGATIVE, self.equal(v, a)),
                when(a, Signs::NEGATIVE, self.atom(&self.sum(v, a, 1), Signs::ZERO)),
            ],
            (Gate::Sign(_), [a]) => (-1..=1).map(|s| when(a, Signs::of(s), self.equal(v, &int(s.into())))).collect(),
            (Gate::Third(_), [a]) => {
                let opening = Quotient::from(square.numer.scale(&3.into()) - Poly::one());
                let cubic = Quotient::from(&v.numer * (&square.numer - Poly::from(3)));
                let equation = self.equal(&cubic, &self.product(a, &opening));
                vec![equation, self.atom(v, Signs::POSITIVE), self.atom(&opening, Signs::POSITIVE)]
            }
            (Gate::IfZero { .. }, [test, then, otherwise]) => vec![
                self.atom(&self.product(test, &self.sum(v, otherwise, -1)), Signs::ZERO),
                when(test, Signs::ZERO, self.equal(v, then)),
            ],
            _ => vec![self.equal(&square, &int(1))],
        }
    }

    /// A polynomial that is not zero, as a rest times powers of the divisors.
    fn split(&self, poly: &Poly) -> (Poly, BTreeMap<usize, u32>) {
        let (mut rest, mut powers) = (poly.clone(), BTreeMap::new());
        for (index, divisor) in self.divisors.iter().enumerate() {
            while let Some(quotient) = rest.div_exact(divisor) {
                rest = quotient;
                *powers.entry(index).or_default() += 1;
            }
        }
        (rest, powers)
    }

    /// A polynomial that vanishes in no figure, as an integer times powers of divisors, of which one may be new.
    fn divisor(&mut self, poly: &Poly) -> (Int, BTreeMap<usize, u32>) {
        if poly.is_zero() {
            return (Int::ZERO, BTreeMap::new());
        }
        let (rest, mut powers) = self.split(poly);
        let (unit, rest) = rest.primitive();
        if !rest.is_constant() {
            powers.insert(self.divisors.len(), 1);
            self.define(Clause::Sign(rest.clone(), Signs::NON_ZERO));
            self.divisors.push(rest);
        }
        (unit, powers)
    }

    fn denominator(&self, value: &Quotient) -> Poly {
        let powers = value.powers.iter().map(|(&index, &power)| self.divisors[index].pow(power));
        powers.product::<Poly>().scale(&value.scale)
    }

    fn cancelled(&self, mut value: Quotient) -> Quotient {
        for (&index, power) in &mut value.powers {
            while *power > 0
                && let Some(quotient) = value.numer.div_exact(&self.divisors[index])
            {
                (value.numer, *power) = (quotient, *power - 1);
            }
        }
        value.powers.retain(|_, power| *power > 0);
        if !value.scale.is_one() {
            let common = value.numer.content().gcd(&value.scale);
            (value.numer, value.scale) = (value.numer.unscale(&common), value.scale.div_exact(&common));
        }
        value
    }

    /// `a + sign · b`.
    fn sum(&self, a: &Quotient, b: &Quotient, sign: i32) -> Quotient {
        let (mut powers, scale) = (a.powers.clone(), a.scale.lcm(&b.scale));
        for (&index, &power) in &b.powers {
            powers.insert(index, power.max(powers.get(&index).copied().unwrap_or(0)));
        }
        let raised = |part: &Quotient, sign: i32| {
            let lacking = powers.iter().map(|(&i, power)| (i, power - part.powers.get(&i).unwrap_or(&0))).collect();
            let scale = scale.div_exact(&part.scale) * Int::from(sign);
            &part.numer * self.denominator(&Quotient { numer: Poly::zero(), scale, powers: lacking })
        };
        self.cancelled(Quotient { numer: raised(a, 1) + raised(b, sign), scale, powers })
    }

    fn product(&self, a: &Quotient, b: &Quotient) -> Quotient {
        let mut powers = a.powers.clone();
        b.powers.iter().for_each(|(&index, power)| *powers.entry(index).or_default() += power);
        self.cancelled(Quotient { numer: &a.numer * &b.numer, scale: &a.scale * &b.scale, powers })
    }

    fn quotient(&mut self, wire: Wire, a: &Quotient, b: &Quotient) -> Quotient {
        let (unit, powers) = self.divisor(&b.numer);
        let inverse = Quotient { numer: self.denominator(b).scale(&unit.signum().into()), scale: unit.abs(), powers };
        let value = self.product(a, &inverse);
        if value.numer.len() + self.denominator(&value).len() <= QUOTIENT_TERMS {
            return value;
        }
        let variable = self.variable(wire);
        self.define(self.equal(&variable, &value));
        variable
    }
}

/// A property of each gate that follows from those of the earlier ones.
fn closure(circuit: &Circuit, rule: impl Fn(&Gate, &[bool]) -> bool) -> Vec<bool> {
    let mut found = Vec::with_capacity(circuit.len());
    circuit.gates().for_each(|(_, gate)| found.push(rule(gate, &found)));
    found
}

/// The gates that `roots` need outside the arms of `IfZero`, and the roots of evident sums of squares.
fn always_defined(circuit: &Circuit, roots: impl Iterator<Item = Wire>) -> Vec<bool> {
    let non_negative = closure(circuit, |gate, known| match gate {
        Gate::Constant(c) => c.signum() >= 0,
        Gate::Mul(a, b) if a == b => true,
        Gate::Add(a, b) | Gate::Mul(a, b) => known[a.index()] && known[b.index()],
        _ => matches!(gate, Gate::Sqrt(_) | Gate::Abs(_)),
    });
    let mut defined = vec![false; circuit.len()];
    roots.for_each(|wire| defined[wire.index()] = true);
    for (wire, gate) in circuit.gates().rev() {
        match *gate {
            Gate::Sqrt(a) if !defined[wire.index()] => defined[wire.index()] = non_negative[a.index()],
            _ if !defined[wire.index()] => {}
            Gate::IfZero { test, .. } => defined[test.index()] = true,
            _ => gate.inputs().for_each(|input| defined[input.index()] = true),
        }
    }
    defined
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::solve::{Solver, value_at};
    use crate::geometry::plan::{Chart, Plan};

    #[test]
    fn polynomials_have_the_signs_of_their_wires() {
        for source in [
            "triangle A, B, C\nI = incenter(A, B, C)\nprove dist(I, AB) = dist(I, AC)",
            "point A, B, C\nD = intersect(angle_bisector(A, B, C), circle(A, B))\nprove same_side(C, D, AB)",
            "triangle A, B, C\nk, l = trisectors(A, B, C)\nD = intersect(k, AC)\nprove AD < CD",
            "triangle A, B, C\nH = orthocenter(A, B, C)\nassume AH = BC\nprove angle(B, A, C) = 45",
            "point A, B, C\nprove sin(angle(A, B, C) / 3) < 1/2",
        ] {
            let problem = crate::parse(source).unwrap().remove(0);
            for unknowns in [false, true] {
                let plan = Plan { unknowns, ..Plan::new(Chart::first_base(&problem)) };
                let translation = Translation::new(&problem, &[&problem.goals[0].predicate], &[], &plan).unwrap();
                let system = System::new(&translation, &[]);
                for figure in Solver::new(&problem, &translation, 3).figures(8).unwrap() {
                    let values = figure.variables(&system);
                    let mut sign = |poly: &Poly| Signs::of(value_at(poly, &values).sign().unwrap());
                    assert!(system.hypotheses.iter().all(|h| h.clause.truth(&mut sign) == Some(true)), "{source}");
                    assert_eq!(system.claims[0].truth(&mut sign), figure.holds(&translation.claims[0]), "{source}");
                }
            }
        }
    }
}
