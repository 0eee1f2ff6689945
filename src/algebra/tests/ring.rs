//! The ring operations against schoolbook arithmetic, across packings and coefficient sizes.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use fastrand::Rng;

use super::Shape;
use crate::algebra::modular::Field;
use crate::algebra::{Int, Poly, Rat};
use crate::limit::{Limits, Stop};

fn schoolbook(a: &Poly, b: &Poly) -> Poly {
    let mut sums = BTreeMap::<Vec<u32>, Int>::new();
    let right: Vec<_> = b.terms().collect();
    for (m, c) in a.terms() {
        for (n, d) in &right {
            let exponent = |var| m.get(var).unwrap_or(&0) + n.get(var).unwrap_or(&0);
            *sums.entry((0..m.len().max(n.len())).map(exponent).collect()).or_default() += c * *d;
        }
    }
    Poly::from_terms(sums)
}

#[test]
fn products_and_quotients_agree_with_the_schoolbook() {
    let mut rng = Rng::with_seed(1);
    for round in 0..600 {
        let shape = Shape::any(&mut rng);
        let [a, b] = [shape, if round % 2 == 0 { shape } else { Shape::any(&mut rng) }].map(|s| s.draw(&mut rng));
        let c = Shape::any(&mut rng).draw(&mut rng);
        let product = &a * &b;
        assert_eq!(product, schoolbook(&a, &b));
        assert_eq!(product.div_exact(&b).as_ref(), Some(&a));
        let fused = Poly::sum_of_products(&[(3.into(), &a, &b), ((-3).into(), &c, &a)]);
        assert_eq!(fused, (&a * (&b - &c)).scale(&3.into()));
        assert_eq!((&product + &c).div_exact(&b), c.div_exact(&b).map(|quotient| quotient + &a));
    }
}

#[test]
fn large_products_are_computed_in_blocks() {
    let mut rng = Rng::with_seed(2);
    for (vars, degree, bits) in [(2, 30, 8), (4, 9, 8), (5, 6, 100), (6, 20, 8), (9, 3, 8), (14, 9, 8), (3, 200, 8)] {
        let [a, b] = [(); 2].map(|()| Shape { vars, degree, terms: 250, bits }.draw(&mut rng));
        assert_eq!(&a * &b, schoolbook(&a, &b));
        assert_eq!((&a * &b).div_exact(&a), Some(b));
    }
}

#[test]
fn a_quotient_may_be_longer_and_larger_than_the_dividend() {
    let (x, one) = (Poly::var(0), Poly::one());
    let (dividend, divisor) = ((x.pow(60) - &one).pow(16), (&x - &one).pow(16));
    assert_eq!(dividend.div_exact(&divisor).unwrap() * divisor, dividend);
}

#[test]
fn equality_order_and_hash_ignore_the_packing() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| Shape::any(&mut rng).draw(&mut rng));
        let repacked = &a + &b - &b;
        assert_eq!(repacked, a);
        assert_eq!(repacked.cmp(&b), b.cmp(&a).reverse());
        assert_eq!(rustc_hash::FxBuildHasher.hash_one(&repacked), rustc_hash::FxBuildHasher.hash_one(&a));
        assert_eq!(Poly::from_terms(a.terms().rev().map(|(m, c)| (m, c.clone()))), a);
    }
}

#[test]
fn reshaping_commutes_with_evaluation() {
    let (mut rng, field) = (Rng::with_seed(4), Field::new(1_000_003));
    for _ in 0..200 {
        let shape = Shape { degree: 3, terms: 6, ..Shape::any(&mut rng) };
        let (a, b, var) = (shape.draw(&mut rng), shape.draw(&mut rng), rng.usize(..shape.vars));
        let exact: Vec<Rat> = (0..shape.vars).map(|_| Rat::new(rng.i64(-9..9), rng.i64(1..9))).collect();
        let mut point: Vec<u64> = exact.iter().map(|x| field.rat(x).unwrap()).collect();
        assert_eq!(field.rat(&a.eval_rat(&exact)), Some(a.eval_mod(&point, field)));
        let halved: Vec<u64> = (0..shape.vars).map(|var| point[var / 2]).collect();
        assert_eq!(a.rename(|var| var / 2).eval_mod(&point, field), a.eval_mod(&halved, field));
        let substituted = a.substitute(var, &b).eval_mod(&point, field);
        point[var] = b.eval_mod(&point, field);
        assert_eq!(substituted, a.eval_mod(&point, field));
        assert_eq!(Poly::from_coefficients(var, &a.coefficients(var)), a);
        assert_eq!((&a * &b).derivative(var), a.derivative(var) * &b + &a * b.derivative(var));
        let ((content, part), (monomial, rest)) = (a.primitive(), a.monomial_content());
        assert_eq!([part.scale(&content), rest * Poly::from_terms([(monomial, Int::ONE)])], [a.clone(), a.clone()]);
        let (quotient, remainder) = a.pseudo_div_rem(&b, var);
        let scale = b.coefficients(var).pop().unwrap().pow((a.degree(var) + 1).saturating_sub(b.degree(var)));
        assert!(remainder.is_zero() || remainder.degree(var) < b.degree(var));
        assert_eq!(scale * a, quotient * b + remainder);
    }
}

#[test]
fn text_and_floats() {
    let p = Poly::from(1) - Poly::var(0).pow(2) * Poly::var(1) * Poly::from(3) - Poly::var(1);
    assert_eq!(p.display(&["x", "y"]), "-3*x^2*y - y + 1");
    assert_eq!((p.eval_f64(&[0.5, 2.0]), p.total_degree()), (-2.5, 3));
}

#[test]
fn huge_powers_stop() {
    let stops = |base: Poly| matches!(Limits::default().run(|| base.pow(u32::MAX)), Err(Stop::Size(_)));
    assert!(stops(Poly::var(0) + Poly::one()) && stops(Poly::from(3)) && !stops(Poly::from(-1)));
}
