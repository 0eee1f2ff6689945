//! Orders, division and the reference algorithm against their definitions.

use super::*;
use crate::groebner::OrderError;
use crate::groebner::monomials::Monomials;
use crate::groebner::order::compare;
use crate::groebner::textbook::{Fate, Rationals, Ring};

#[test]
fn orders_sort_as_in_the_textbooks() {
    let [x, y, z] = variables();
    let f = int(4) * &x * &y * &y * &z + int(4) * &z * &z - int(5) * x.pow(3) + int(7) * (&x * &z).pow(2);
    for (order, text) in [
        (Order::lex(), "-5/2*x^3 + 7/2*x^2*z^2 + 2*x*y^2*z + 2*z^2"),
        (Order::deglex(), "7/2*x^2*z^2 + 2*x*y^2*z - 5/2*x^3 + 2*z^2"),
        (Order::degrevlex(), "2*x*y^2*z + 7/2*x^2*z^2 - 5/2*x^3 + 2*z^2"),
        (Order::weighted(&[1, 0, 3]), "7/2*x^2*z^2 + 2*z^2 + 2*x*y^2*z - 5/2*x^3"),
        (Order::eliminating(&[1]), "2*x*y^2*z + 7/2*x^2*z^2 - 5/2*x^3 + 2*z^2"),
    ] {
        let ring = Ring::new(Rationals, 3, &order);
        assert_eq!(ring.display(&ring.import(&f, &2.into()), &["x", "y", "z"]), text);
    }
}

#[test]
fn what_is_not_an_order_is_refused() {
    assert_eq!(Order::matrix(&[vec![1, 1], vec![1]]), Err(OrderError::Ragged(1)));
    assert_eq!(Order::matrix(&[vec![1, 0], vec![0, -1]]), Err(OrderError::Negative(1)));
    assert_eq!(Order::matrix(&[vec![1, 2], vec![2, 4]]), Err(OrderError::Singular));
    assert_eq!(Order::matrix(&[]), Err(OrderError::Singular));
    assert_eq!(Order::blocks(vec![vec![0, 1], vec![1]]), Err(OrderError::Repeated(1)));
}

#[test]
fn packed_keys_compare_as_the_weight_rows_do() {
    let mut rng = Rng::with_seed(8);
    let heavy = Order::matrix(&[vec![i32::MAX, 0], vec![i32::MIN, i32::MAX]]).unwrap();
    for order in orders().into_iter().chain([heavy, Order::weighted(&[u32::MAX; 9])]) {
        let mut table = Monomials::new(9, &order);
        for _ in 0..2000 {
            let [a, b] = [(); 2].map(|()| [(); 9].map(|()| [0, 0, 0, 1, 32766, 32767][rng.usize(..6)]));
            let [m, n] = [a, b].map(|exponents| table.intern(exponents.into_iter().enumerate()));
            assert_eq!(table.compare(m, n), compare(&order.rows(9), &a, &b));
            assert_eq!(table.divides(m, n), a.iter().zip(&b).all(|(x, y)| x <= y));
        }
    }
}

#[test]
fn quotients_and_remainder_multiply_back() {
    let mut rng = Rng::with_seed(9);
    for order in orders().iter().cycle().take(120) {
        let ring = Ring::new(Rationals, 3, order).recording();
        let divisors: Vec<_> = random_system(&mut rng).iter().map(|f| ring.import(f, &Int::ONE)).collect();
        let dividend = ring.import(&random_poly(&mut rng, 3, 4, 6), &3.into());
        let division = ring.divide(&dividend, &divisors);
        let value = |f: &[_]| {
            let (numerator, denominator) = ring.export(f);
            crate::algebra::Fraction::new(numerator, denominator)
        };
        let products = division.quotients.iter().zip(&divisors).map(|(q, g)| value(q) * value(g));
        assert_eq!(products.fold(value(&division.remainder), |sum, product| sum + product), value(&dividend));
        assert!(ring.divide(&division.remainder, &divisors).rewrites.is_empty());
        assert_eq!(division.rewrites.last().map_or(&dividend, |last| &last.result), &division.remainder);
    }
}

#[test]
fn every_s_polynomial_reduces_to_zero_and_cofactors_multiply_back() {
    let mut rng = Rng::with_seed(10);
    let mut fates = [0; 3];
    for order in orders().iter().cycle().take(120) {
        let ring = Ring::new(Rationals, 3, order).recording();
        let system = random_system(&mut rng);
        let inputs: Vec<_> = system.iter().map(|f| ring.import(f, &Int::ONE)).collect();
        let run = ring.buchberger_with_cofactors(&inputs);
        assert_eq!(run.events.len(), (0..run.elements.len()).sum::<usize>());
        for event in &run.events {
            fates[match event.fate {
                Fate::Coprime => 0,
                Fate::Chain(_) => 1,
                Fate::Reduced { .. } => 2,
            }] += 1;
        }
        for (f, cofactors) in run.basis.iter().zip(&run.cofactors) {
            assert!(run.basis.iter().all(|g| ring.divide(&ring.s_polynomial(f, g), &run.basis).remainder.is_empty()));
            let (mut numerator, mut denominator) = ring.export(f);
            for ((n, d), input) in cofactors.iter().map(|q| ring.export(q)).zip(&system) {
                (numerator, denominator) = (numerator * &d - n * input * &denominator, denominator * &d);
            }
            assert!(numerator.is_zero());
        }
    }
    assert!(fates.iter().all(|&count| count > 20));
}
