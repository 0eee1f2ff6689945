//! Seeded property tests, and the systems that they share.

mod engines;
mod ideals;
mod textbook;

use fastrand::Rng;

use super::{Derivation, Order};
use crate::algebra::{Int, Poly};

fn variables<const N: usize>() -> [Poly; N] {
    std::array::from_fn(Poly::var)
}

fn int(n: i64) -> Poly {
    n.into()
}

fn random_poly(rng: &mut Rng, variables: usize, degree: u32, terms: usize) -> Poly {
    let term = |_| {
        let mut exponents = vec![0; variables];
        (0..rng.u32(..=degree + 1).min(degree)).for_each(|_| exponents[rng.usize(..variables)] += 1);
        (exponents, Int::from(rng.i64(-9..=9)))
    };
    Poly::from_terms((0..terms).map(term))
}

/// A system in three variables that the reference solves quickly in any order.
fn random_system(rng: &mut Rng) -> Vec<Poly> {
    let (count, terms) = (rng.usize(1..=3), rng.usize(2..=4));
    (0..count).map(|i| random_poly(rng, 3, if i == 0 { 3 } else { 2 }, terms)).collect()
}

fn orders() -> [Order; 6] {
    [
        Order::lex(),
        Order::deglex(),
        Order::degrevlex(),
        Order::weighted(&[1, 0, 3]),
        Order::blocks(vec![vec![2], vec![1, 0]]).unwrap(),
        Order::matrix(&[vec![1, 2, 0], vec![-3, 0, 1], vec![0, -1, 5]]).unwrap(),
    ]
}

fn cyclic(n: usize) -> Vec<Poly> {
    let run = |start: usize, length: usize| (start..start + length).map(|i| Poly::var(i % n)).product::<Poly>();
    (1..n).map(|length| (0..n).map(|start| run(start, length)).sum()).chain([run(0, n) - int(1)]).collect()
}

fn katsura(n: i64) -> Vec<Poly> {
    let x = |i: i64| if i.abs() <= n { Poly::var(i.unsigned_abs() as usize) } else { Poly::zero() };
    let equation = |m: i64| (-n..=n).map(|i| x(i) * x(m - i)).sum::<Poly>() - x(m);
    (0..n).map(equation).chain([(-n..=n).map(x).sum::<Poly>() - int(1)]).collect()
}

/// Checks every identity by multiplication and addition, and that it divides by nothing but the `parameters`.
fn assert_valid(derivation: &Derivation, inputs: &[Poly], parameters: &[usize]) {
    assert_eq!(derivation.inputs, inputs);
    for (line, step) in (inputs.len()..).zip(&derivation.steps) {
        assert!(step.terms.iter().all(|term| term.1 < line));
        assert!(!step.scale.is_zero() && step.scale.variables().iter().all(|u| parameters.contains(u)));
        let sum: Poly = step.terms.iter().map(|(multiplier, earlier)| multiplier * derivation.line(*earlier)).sum();
        assert_eq!(&step.scale * &step.polynomial, sum);
    }
}
