//! The fast engines against the reference and against each other.

use std::time::Duration;

use super::*;
use crate::algebra::modular::Field;
use crate::groebner::Certainty::{Exact, Probabilistic};
use crate::groebner::domain::Integers;
use crate::groebner::exact::System;
use crate::groebner::modular::primes_for;
use crate::groebner::monomials::Monomials;
use crate::groebner::textbook::{Fractions, Rationals, Ring, Scalars};
use crate::groebner::{Ground, Ideal};
use crate::limit::{Limits, Stop};

fn reference(field: impl Scalars, variables: usize, order: &Order, system: &[Poly]) -> Vec<Poly> {
    let ring = Ring::new(field, variables, order);
    let inputs: Vec<_> = system.iter().map(|f| ring.import(f, &Int::ONE)).collect();
    ring.buchberger(&inputs).basis.iter().map(|f| ring.export(f).0).collect()
}

#[test]
fn f4_equals_buchberger_modulo_primes_of_every_size() {
    let mut rng = Rng::with_seed(1);
    for prime in [2, 3, 7, 32003, (1 << 31) - 1, 4_294_967_311, (1 << 61) - 1] {
        for order in orders().iter().cycle().take(90) {
            let (field, system) = (Field::new(prime), random_system(&mut rng));
            let basis = Ideal::new(3, system.clone()).over(Ground::Prime(field)).basis(order, Probabilistic);
            assert_eq!(basis.polynomials(), reference(field, 3, order, &system), "{system:?} {order:?} {prime}");
        }
    }
}

#[test]
fn lifted_and_exact_bases_equal_buchberger_over_q() {
    let mut rng = Rng::with_seed(2);
    for order in orders().iter().cycle().take(300) {
        let system = random_system(&mut rng);
        let (ideal, expected) = (Ideal::new(3, system.clone()), reference(Rationals, 3, order, &system));
        assert_eq!(ideal.basis(order, Probabilistic).polynomials(), expected, "{system:?} {order:?}");
        let exact = ideal.basis(order, Exact);
        assert_eq!((exact.polynomials(), exact.certainty()), (expected.clone(), Exact), "{system:?} {order:?}");
        let derivation = ideal.derive_basis(order);
        assert_valid(&derivation, &system, &[]);
        assert!(derivation.conclusions.iter().map(|&line| derivation.line(line)).eq(&expected));
    }
}

#[test]
fn bases_with_parameters_equal_buchberger_over_the_field_of_fractions() {
    let mut rng = Rng::with_seed(3);
    for order in orders().iter().cycle().take(120) {
        let system: Vec<Poly> = (0..2).map(|_| random_poly(&mut rng, 4, 3, 3)).collect();
        let ideal = Ideal::new(4, system.clone()).over(Ground::Parameters(vec![1, 3]));
        let basis = ideal.basis(order, Exact);
        assert_eq!(basis.polynomials(), reference(Fractions(vec![1, 3]), 4, order, &system), "{system:?} {order:?}");
        assert_eq!(ideal.guide(order).staircase(), basis.staircase());
        assert_valid(&ideal.derive_basis(order), &system, &[1, 3]);
    }
}

#[test]
fn random_combinations_and_threads_change_nothing() {
    for (system, prime) in [(cyclic(6), 2), (cyclic(6), 5), (katsura(7), 3), (katsura(8), 1_073_741_827)] {
        let ideal = Ideal::new(0, system).over(Ground::Prime(Field::new(prime)));
        let exact = ideal.basis(&Order::degrevlex(), Exact);
        assert_eq!(exact.certainty(), Exact);
        for (threads, wanted) in [(1, Probabilistic), (3, Probabilistic), (2, Exact)] {
            let basis = ideal.clone().threads(threads).basis(&Order::degrevlex(), wanted);
            assert!(basis.polynomials() == exact.polynomials(), "{prime} {threads} {wanted:?}");
        }
    }
}

#[test]
fn standard_systems_have_their_known_numbers_of_solutions() {
    for (system, solutions) in [(cyclic(5), 70), (cyclic(6), 156), (katsura(6), 64)] {
        let ideal = Ideal::new(0, system).threads(2);
        let basis = ideal.basis(&Order::degrevlex(), Probabilistic);
        assert_eq!((basis.staircase().count(), basis.certainty()), (Some(solutions.into()), Probabilistic));
        let exact = ideal.basis(&Order::degrevlex(), Exact);
        assert!(exact.certainty() == Exact && exact.polynomials() == basis.polynomials());
        let last = basis.polynomials().pop().unwrap();
        assert!(ideal.contains(&last, Exact) && !ideal.contains(&(last + int(1)), Exact));
    }
}

fn rational_system(polys: &[Poly], order: &Order) -> System<Integers> {
    System::new(Integers, Monomials::new(polys.iter().map(Poly::var_count).fold(3, usize::max), order), polys)
}

#[test]
fn a_proved_homogeneous_basis_gives_the_reduced_basis() {
    let mut rng = Rng::with_seed(5);
    for (order, threads) in orders().iter().cycle().zip([1, 2, 1, 1, 1].into_iter().cycle()).take(300) {
        let polys = random_system(&mut rng);
        let system = rational_system(&polys, order);
        let inputs = system.adopted_by(system.table.homogenized());
        let candidate = inputs.clone().lifted_basis(&[], 1);
        let basis = system.proved(inputs, candidate, threads).expect("the candidate is right").interreduced(&[]);
        let found: Vec<Poly> = basis.polynomials.iter().map(|f| basis.export(f)).collect();
        assert_eq!(found, reference(Rationals, 3, order, &polys), "{polys:?} {order:?}");
    }
}

#[test]
fn the_proof_rejects_a_candidate_that_is_right_modulo_its_own_primes() {
    for polys in [katsura(4), cyclic(5)] {
        let system = rational_system(&polys, &Order::degrevlex());
        let inputs = system.adopted_by(system.table.homogenized());
        let right = inputs.clone().lifted_basis(&[], 1);
        assert!(system.proved(inputs.clone(), right.clone(), 1).is_some());
        let hidden = primes_for(&[], std::iter::empty()).take(24).fold(Int::ONE, |n, prime| n * Int::from(prime));
        for element in 0..right.polynomials.len() {
            let (mut changed, mut short) = (right.clone(), right.clone());
            *changed.polynomials[element].coefficients.last_mut().unwrap() += &hidden;
            short.polynomials.remove(element);
            assert!(right.contains_all(&short) && !right.contains_all(&changed) && !short.contains_all(&right));
            for wrong in [changed, short] {
                assert!(system.proved(inputs.clone(), wrong.clone(), 1).is_none(), "{element}");
                assert!(!wrong.proves_basis_with(inputs.polynomials.clone()), "{element}");
            }
        }
    }
}

#[test]
fn orders_that_are_not_graded_take_the_detour_to_the_same_basis() {
    let [x, y, z] = variables();
    let curve = vec![x.pow(5) + y.pow(5) + z.pow(5) - int(1), x.pow(3) + y.pow(3) + z.pow(2) - int(1)];
    let ideal = Ideal::new(3, curve);
    for ground in [Ground::Rationals, Ground::Prime(Field::new(32003))] {
        let ideal = ideal.clone().over(ground);
        let (lex, graded) = (ideal.basis(&Order::lex(), Probabilistic), ideal.basis(&Order::degrevlex(), Exact));
        assert!(lex.polynomials().iter().all(|f| graded.contains(f)));
        assert!(graded.polynomials().iter().all(|f| lex.contains(f)));
        assert!(lex.polynomials() == ideal.clone().threads(2).basis(&Order::lex(), Exact).polynomials());
    }
    for system in [katsura(5), cyclic(6)] {
        let ideal = Ideal::new(0, system);
        let converted = ideal.basis(&Order::degrevlex(), Probabilistic).fglm(&Order::lex(), 1).unwrap();
        for wanted in [Probabilistic, Exact] {
            assert!(converted.polynomials() == ideal.basis(&Order::lex(), wanted).polynomials());
        }
    }
}

#[test]
fn an_unlucky_guide_does_not_mislead_the_exact_engine() {
    let [x, y] = variables();
    let unlucky: Poly = crate::algebra::modular::primes().take(3).map(|p| Poly::from(Int::from_word(p))).product();
    let apart = Ideal::new(2, vec![&x - int(1), &x - int(1) - &unlucky]);
    assert!(apart.basis(&Order::degrevlex(), Exact).is_unit() && apart.contains(&y, Exact));
    let meeting = Ideal::new(2, vec![&x + &y, &x + (&unlucky + int(1)) * &y - int(1)]);
    assert_eq!(meeting.basis(&Order::lex(), Exact).polynomials(), [&unlucky * &y - int(1), &unlucky * &x + int(1)]);
    assert!(meeting.derive(&int(1), &Order::lex()).is_none());
}

#[test]
fn huge_coefficients_are_lifted() {
    let [x, y] = variables();
    let system =
        vec![int(3).pow(900) * &x * &x - int(2).pow(31) * &y + &y, int(7).pow(500) * &x * &y - int(5).pow(700)];
    let basis = Ideal::new(2, system.clone()).threads(2).basis(&Order::degrevlex(), Probabilistic);
    assert_eq!(basis.polynomials(), reference(Rationals, 2, &Order::degrevlex(), &system));
}

#[test]
fn fglm_equals_the_direct_basis() {
    let mut rng = Rng::with_seed(4);
    let grounds = [Ground::Rationals, Ground::Prime(Field::new(5)), Ground::Rationals, Ground::Parameters(vec![2])];
    let mut converted = 0;
    for (order, ground) in orders().iter().flat_map(|order| grounds.iter().map(move |g| (order, g))).cycle().take(144) {
        let count = if let Ground::Parameters(_) = ground { 2 } else { 3 };
        let system: Vec<Poly> = (0..count).map(|_| random_poly(&mut rng, 3, 2, 4)).collect();
        let source = Ideal::new(3, system.clone()).over(ground.clone()).basis(&Order::degrevlex(), Exact);
        let Some(basis) = source.fglm(order, 1) else {
            assert!(source.staircase().dimension() > Some(0));
            continue;
        };
        let expected = match ground {
            Ground::Rationals => reference(Rationals, 3, order, &system),
            Ground::Prime(field) => reference(*field, 3, order, &system),
            Ground::Parameters(u) => reference(Fractions(u.clone()), 3, order, &system),
        };
        assert_eq!(basis.polynomials(), expected, "{system:?} {order:?}");
        converted += 1;
    }
    assert!(converted > 80);
}

#[test]
fn limits_stop_every_engine() {
    let limits = Limits::default().time(Duration::from_millis(30));
    for (ground, wanted) in [
        (Ground::Rationals, Exact),
        (Ground::Rationals, Probabilistic),
        (Ground::Prime(Field::new(32003)), Probabilistic),
    ] {
        let ideal = Ideal::new(0, cyclic(10)).over(ground).threads(2);
        assert_eq!(limits.run(|| ideal.basis(&Order::degrevlex(), wanted).is_unit()), Err(Stop::Time));
    }
    let [x, y] = variables();
    let steep = Ideal::new(2, vec![&x - y.pow(20_000), &x * &x]);
    let outcome = Limits::default().run(|| steep.basis(&Order::lex(), Exact).is_unit());
    assert!(matches!(outcome, Err(Stop::Size(_))));
}
