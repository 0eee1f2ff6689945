//! Operations on ideals.

use super::*;
use crate::algebra::gcd_cofactors;
use crate::groebner::Certainty::{Exact, Probabilistic};
use crate::groebner::basis::NormalForm;
use crate::groebner::{Ground, Ideal};

#[test]
fn members_get_derivations_and_cofactors_and_others_do_not() {
    let mut rng = Rng::with_seed(5);
    let mut outsiders = 0;
    for (round, order) in orders().iter().cycle().take(150).enumerate() {
        let parameters = if round % 5 == 0 { vec![1] } else { vec![] };
        let system = random_system(&mut rng);
        let ideal = Ideal::new(3, system.clone()).over(Ground::Parameters(parameters.clone()));
        let basis = ideal.basis(order, Exact);
        let member: Poly = basis.polynomials().iter().map(|f| f * random_poly(&mut rng, 4, 1, 2)).sum();
        let derivation = ideal.derive(&member, order).unwrap();
        assert_valid(&derivation, &system, &parameters);
        let last = derivation.conclusions[0];
        assert_eq!((derivation.line(last), &derivation.pruned(last)), (&member, &derivation));
        let cofactors = derivation.cofactors(last);
        assert_eq!(cofactors.scale * &member, cofactors.multipliers.iter().zip(&system).map(|(q, f)| q * f).sum());
        assert!(basis.contains(&member) && ideal.contains(&member, Probabilistic));
        if !basis.is_unit() {
            let twin = &member + int(1);
            assert!(ideal.derive(&twin, order).is_none() && !ideal.contains(&twin, Exact));
            assert!(!ideal.contains(&twin, Probabilistic));
            assert_eq!(basis.normal_form(&twin), NormalForm { scale: int(1), remainder: int(1) });
            outsiders += 1;
        }
    }
    assert!(outsiders > 80);
}

#[test]
fn the_radical_holds_roots_of_members() {
    let [x, y] = variables();
    let ideal = Ideal::new(2, vec![(&x - &y).pow(3), &y * &y * (&y - int(1))]);
    for wanted in [Exact, Probabilistic] {
        assert!(!ideal.contains(&(&x - &y), wanted) && ideal.radical_contains(&(&x * &x - &y), wanted));
        assert!(!ideal.radical_contains(&x, wanted));
    }
    let derivation = ideal.inverting(&(&x - &y)).derive(&int(1), &Order::degrevlex()).unwrap();
    assert_valid(&derivation, &ideal.inverting(&(&x - &y)).generators, &[]);
    assert!(derivation.line(derivation.conclusions[0]).is_one());
}

#[test]
fn elimination_finds_the_tangent_surface_of_the_twisted_cubic() {
    let [t, u, x, y, z] = variables();
    let system = vec![&x - &t - &u, &y - &t * &t - int(2) * &t * &u, &z - t.pow(3) - int(3) * &t * &t * &u];
    let surface =
        int(3) * (&x * &y).pow(2) - int(4) * x.pow(3) * &z - int(4) * y.pow(3) + int(6) * &x * &y * &z - &z * &z;
    let ideal = Ideal::new(5, system);
    for wanted in [Exact, Probabilistic] {
        let basis = ideal.eliminate(&[0, 1], wanted);
        assert_eq!((basis.polynomials(), basis.staircase().dimension()), (vec![surface.clone()], Some(2)));
    }
}

#[test]
fn principal_ideals_intersect_in_the_lcm_and_saturate_to_the_cofactor() {
    let mut rng = Rng::with_seed(6);
    for wanted in [Exact, Probabilistic].into_iter().cycle().take(40) {
        let [common, a, b] = [(); 3].map(|()| random_poly(&mut rng, 3, 2, 3) + int(30));
        let (f, g) = (&common * &a, &common * &b);
        let principal = |f: Poly| Ideal::new(3, vec![f]).basis(&Order::degrevlex(), Exact).polynomials();
        let ideal = Ideal::new(3, vec![f.clone()]);
        assert_eq!(
            ideal.intersect(std::slice::from_ref(&g), wanted).polynomials(),
            principal(gcd_cofactors(&f, &g).1 * &g)
        );
        assert_eq!(ideal.saturate(&g, wanted).polynomials(), principal(gcd_cofactors(&f, &g.pow(4)).1));
    }
}

#[test]
fn dimension_and_independent_sets_agree_with_a_search_of_all_subsets() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..200 {
        let supports: Vec<u32> = (0..rng.usize(..7)).map(|_| rng.u32(..64) & rng.u32(..64)).collect();
        let members = |set: u32| (0..6).filter(move |variable| set >> variable & 1 == 1);
        let monomials = supports.iter().map(|&set| members(set).map(Poly::var).product()).collect();
        let staircase = Ideal::new(6, monomials).guide(&Order::degrevlex()).staircase();
        let free: Vec<u32> = (0..64).rev().filter(|set| supports.iter().all(|support| support & !set != 0)).collect();
        let dimension = free.iter().map(|set| set.count_ones() as usize).max();
        let largest = free.iter().filter(|set| Some(set.count_ones() as usize) == dimension);
        let expected: Vec<Vec<usize>> = largest.map(|&set| members(set).collect()).collect();
        assert_eq!((staircase.dimension(), staircase.independent_set()), (dimension, expected.first().cloned()));
    }
}

#[test]
fn degenerate_ideals_have_bases() {
    for wanted in [Exact, Probabilistic] {
        let zero = Ideal::new(2, vec![Poly::zero()]).basis(&Order::lex(), wanted);
        assert_eq!(
            (zero.polynomials(), zero.staircase().dimension(), zero.staircase().count()),
            (vec![], Some(2), None)
        );
        assert_eq!(Ideal::new(0, vec![]).basis(&Order::lex(), wanted).staircase().count(), Some(Int::ONE));
        let unit = Ideal::new(0, vec![int(-6)]).basis(&Order::lex(), wanted);
        assert_eq!((unit.polynomials(), unit.staircase().dimension()), (vec![int(1)], None));
        assert!(unit.fglm(&Order::deglex(), 1).unwrap().is_unit());
    }
}

#[test]
fn more_variables_than_mask_bits_are_told_apart() {
    let chain: Vec<Poly> = (0..70).map(|i| Poly::var(i) - Poly::var(i + 1) - int(1)).collect();
    let basis = Ideal::new(0, chain).basis(&Order::degrevlex(), Probabilistic);
    assert_eq!(basis.normal_form(&Poly::var(0)).remainder, Poly::var(70) + int(70));
}

#[test]
fn lines_follow_the_order_of_the_basis() {
    let [x, y] = variables();
    let ideal = Ideal::new(2, vec![&y - int(2) * &x, &x * &x - int(3) * &x + int(2)]);
    let basis = ideal.basis(&Order::eliminating(&[1]), Exact).fglm(&Order::lex(), 1).unwrap();
    assert!(basis.lines(&["x", "y"]).eq(["y^2 - 6*y + 8", "2*x - y"]));
    assert_eq!(basis.leading_terms()[1], ([1, 0][..].into(), int(2)));
    let parametric = Ideal::new(2, vec![(&y + int(1)) * &x * &x - &y * &x - int(1)]).over(Ground::Parameters(vec![1]));
    assert!(parametric.basis(&Order::lex(), Exact).lines(&["x", "a"]).eq(["(a + 1)*x^2 - a*x - 1"]));
}
