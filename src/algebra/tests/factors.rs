//! Factoring, on products of polynomials that are irreducible for a known reason.

use fastrand::Rng;

use super::Shape;
use crate::algebra::{Int, Poly, factor, resultant};

/// A polynomial that is irreducible by Eisenstein's criterion at 3, in a variable of degree at least two.
fn eisenstein(shape: Shape, rng: &mut Rng) -> Poly {
    let var = rng.usize(..shape.vars);
    let tail = shape.draw(rng);
    let top = Poly::var_power(var, tail.degree(var) + 2).scale(&[1, 2, -4][rng.usize(..3)].into());
    (top + (tail * Poly::from(3) + Poly::one()) * Poly::from(3)).primitive().1
}

fn assert_factors(mut expected: Vec<(Poly, u32)>) {
    expected.sort();
    expected.dedup_by(|a, b| a.0 == b.0);
    let product: Poly = expected.iter().map(|(factor, power)| factor.pow(*power)).product();
    let found = factor(&product.scale(&(-6).into()));
    assert_eq!((found.unit, found.factors), ((-6).into(), expected));
}

#[test]
fn planted_factors_are_found() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..150 {
        let any = Shape::any(&mut rng);
        let shape = Shape { degree: any.degree.min(3), terms: any.terms.min(5), bits: any.bits.min(125), ..any };
        assert_factors((0..rng.usize(1..4)).map(|_| (eisenstein(shape, &mut rng), 1 + rng.u32(..5) / 4)).collect());
    }
}

#[test]
fn any_product_multiplies_back_and_its_factors_stay_whole() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let shape = Shape { vars: rng.usize(1..6), degree: rng.u32(1..4), terms: rng.usize(2..5), bits: 2 };
        let parts: Vec<Poly> = (0..3).map(|_| shape.draw(&mut rng)).collect();
        let product: Poly = parts.iter().cloned().product();
        let count = |poly: &Poly| factor(poly).factors.iter().map(|(_, power)| power).sum::<u32>();
        assert_eq!(factor(&product).expand(), product);
        assert_eq!(count(&product), parts.iter().map(count).sum::<u32>());
    }
}

#[test]
fn differences_of_powers_have_a_factor_for_each_divisor() {
    for (n, other) in [(105, Poly::one()), (120, Poly::one()), (24, Poly::var(1) * Poly::var(2))] {
        let found = factor(&(Poly::var(0).pow(n) - other.pow(n)));
        assert_eq!(found.factors.len(), (1..=n).filter(|d| n % d == 0).count());
    }
}

#[test]
fn swinnerton_dyer_polynomials_are_recombined() {
    let (x, y) = (Poly::var(0), Poly::var(1));
    let adjoin = |sum: Poly, square: Poly| resultant(&sum.substitute(0, &(&x + &y)), &(y.pow(2) - square), 1);
    let roots = |squares: &[i64]| squares.iter().map(|&n| Poly::from(n)).fold(x.clone(), adjoin);
    assert_factors(vec![(roots(&[2, 3, 5, 7, 11, 13]), 1)]);
    assert_factors(vec![(roots(&[2, 3, 5, 7]), 1), (roots(&[2, 3, 5, 11]), 1), (roots(&[-1, 2]), 1)]);
    assert_factors(vec![((2..5).map(Poly::var).fold(x.clone(), adjoin), 1)]);
}

#[test]
fn the_vandermonde_determinant_splits_into_differences() {
    assert_factors((0..6).flat_map(|j| (0..j).map(move |i| (Poly::var(i) - Poly::var(j), 1))).collect());
}

#[test]
fn constants_and_monomials() {
    assert_eq!([0, -12].map(|n| factor(&Poly::from(n)).unit), [Int::ZERO, Int::from(-12)]);
    assert_factors(vec![(Poly::var(0), 3), (Poly::var(70), 1)]);
}
