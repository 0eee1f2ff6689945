//! Resultants against their definition by roots, and real roots against planted ones.

use fastrand::Rng;

use super::Shape;
use crate::algebra::{Int, Poly, Rat, discriminant, real_roots, resultant};

#[test]
fn a_resultant_is_the_product_of_values_at_roots() {
    let (mut rng, x) = (Rng::with_seed(1), Poly::var(1));
    let shape = Shape { vars: 3, degree: 2, terms: 2, bits: 3 };
    for _ in 0..300 {
        let mut free = || shape.draw(&mut rng).rename(|var| 2 * (var % 2));
        let (roots, leading) = ([free(), free(), free()], free());
        // Roots in opposite pairs and sparse operands make degrees drop by more than one.
        let pairs = rng.bool();
        let roots: Vec<Poly> = roots[..rng.usize(..4)]
            .iter()
            .flat_map(|r| [r.clone(), -r].into_iter().take(1 + usize::from(pairs)))
            .collect();
        let a = roots.iter().map(|root| &x - root).product::<Poly>() * &leading;
        let b = Shape { terms: 3, ..shape }.draw(&mut rng).substitute(1, &x.pow(rng.u32(1..4)));
        let expected = roots.iter().map(|root| b.substitute(1, root)).product::<Poly>() * leading.pow(b.degree(1));
        assert_eq!(resultant(&a, &b, 1), expected);
    }
}

#[test]
fn the_classical_discriminants() {
    let [x, a, b, c] = [0, 1, 2, 3].map(Poly::var);
    assert_eq!(discriminant(&(&a * x.pow(2) + &b * &x + &c), 0), b.pow(2) - &a * c * Poly::from(4));
    assert_eq!(discriminant(&(x.pow(3) + &a * &x + &b), 0), a.pow(3) * Poly::from(-4) - b.pow(2) * Poly::from(27));
    assert_eq!(discriminant(&(x.pow(5) + &a * &x + &b), 0), a.pow(5) * Poly::from(256) + b.pow(4) * Poly::from(3125));
}

#[test]
fn planted_roots_are_isolated_in_order() {
    let (mut rng, x) = (Rng::with_seed(2), Poly::var(2));
    for _ in 0..60 {
        let (p, q, n) = (rng.i64(-40..40), rng.i64(1..9), [2, 3, 5, 1000][rng.usize(..4)]);
        let (linear, quadratic) = (&x * Poly::from(q) - Poly::from(p), x.pow(2) - Poly::from(n));
        let roots = real_roots(&(linear.pow(2) * &quadratic * (x.pow(3) - Poly::from(7)) * (x.pow(2) + Poly::one())));
        let mut expected = [p as f64 / q as f64, (n as f64).sqrt(), -(n as f64).sqrt(), 7f64.cbrt()];
        expected.sort_by(f64::total_cmp);
        assert_eq!(roots.len(), 4);
        assert!(roots.windows(2).all(|pair| pair[0].interval().1 < pair[1].interval().0));
        for (root, value) in roots.iter().zip(expected) {
            assert!((root.to_f64() - value).abs() < 1e-13);
            assert_eq!(root.interval().0 == root.interval().1, value == p as f64 / q as f64);
            let square = value * value - n as f64;
            assert_eq!(root.sign_of(&quadratic), if square.abs() < 1e-9 { 0 } else { square.signum() as i32 });
        }
    }
}

#[test]
fn close_roots_are_told_apart() {
    let x = Poly::var(0);
    // Mignotte's polynomial has two roots within 10⁻³⁰ of 1/1000.
    let near = &x * Poly::from(1000) - Poly::one();
    let mut roots = real_roots(&(x.pow(20) - near.pow(2) * Poly::from(2)));
    assert_eq!(roots.iter().map(|root| root.sign_of(&near)).collect::<Vec<_>>(), [-1, -1, 1, 1]);
    let (coarse, width) = (roots[1].clone(), Rat::new(1, Int::from(10).pow(300)));
    roots[1].refine(&width);
    assert!(roots[1].interval().1 - roots[1].interval().0 <= width);
    assert!(coarse.interval().0 <= roots[1].interval().0 && roots[1].interval().1 <= coarse.interval().1);
}
