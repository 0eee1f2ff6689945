//! Gcds, square-free parts, square roots and fractions, on products whose factors are known.

use fastrand::Rng;

use super::Shape;
use crate::algebra::modular::{Unity, primes};
use crate::algebra::{Fraction, Int, Poly, gcd, gcd_cofactors, sqrt, square_free};

fn moderate(rng: &mut Rng) -> Shape {
    let shape = Shape::any(rng);
    Shape { degree: shape.degree.min(7), terms: shape.terms.min(20), ..shape }
}

fn positive(poly: Poly) -> Poly {
    if poly.leading_coefficient().signum() < 0 { -poly } else { poly }
}

#[test]
fn the_planted_gcd_is_found() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..400 {
        let [g, u, v] = [(); 3].map(|()| moderate(&mut rng).draw(&mut rng));
        // u and uv + 1 are coprime.
        let v = &u * v + Poly::one();
        let (a, b) = (&g * u, &g * v);
        let (found, a_rest, b_rest) = gcd_cofactors(&a, &b);
        assert_eq!([&found * a_rest, &found * b_rest], [a.clone(), b.clone()]);
        assert_eq!([found, gcd(&b, &a)], [positive(g.clone()), positive(g)]);
    }
}

#[test]
fn gcds_of_zeros_and_constants() {
    let (zero, p) = (Poly::zero(), Poly::from(4) - Poly::var(0).scale(&6.into()));
    assert_eq!(gcd_cofactors(&zero, &p), (-&p, zero.clone(), Poly::from(-1)));
    assert_eq!([gcd(&zero, &zero), gcd(&p, &Poly::from(-8)), gcd(&p, &-&p)], [zero, Poly::from(2), -p]);
}

#[test]
fn unlucky_primes_do_not_change_a_gcd() {
    let (x, y, one) = (Poly::var(0), Poly::var(1), Poly::one());
    for prime in Unity::all().take(2).map(|unity| unity.field.prime()).chain(primes().take(2)) {
        let p = Poly::constant(Int::from_word(prime));
        for g in [&p * &x * &y + &one, &x * &x + &p * &y + &one, &x * &y + &p, &p * (&x + &y) + &one] {
            assert_eq!(gcd(&(&g * (&x + &y + &one)), &(&g * (&x + &y + &one + &p))), g);
            assert_eq!(gcd(&(&g * (&p * &x - &y)), &(&g * (&p * &p * &x + &y))), g);
        }
    }
}

#[test]
fn square_free_parts_multiply_back() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..150 {
        let [a, b, c] = [(); 3].map(|()| Shape { terms: 3, ..moderate(&mut rng) }.draw(&mut rng));
        let product = a * b.pow(2) * c.pow(rng.u32(1..5));
        let parts = square_free(&product);
        assert_eq!(parts.expand(), product);
        let radical: Poly = parts.factors.into_iter().map(|(factor, _)| factor).product();
        let singular = radical.variables().iter().fold(radical.clone(), |g, &var| gcd(&g, &radical.derivative(var)));
        assert!(singular.is_one());
    }
}

#[test]
fn squares_have_roots_and_their_neighbours_have_none() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let root = moderate(&mut rng).draw(&mut rng);
        let square = root.pow(2);
        assert_eq!(
            [sqrt(&-&square), sqrt(&(&square * Poly::var(1))), sqrt(&(&square + Poly::one()))],
            [None, None, None]
        );
        assert_eq!(sqrt(&square), Some(positive(root)));
    }
}

#[test]
fn fractions_form_a_field() {
    let (mut rng, shape) = (Rng::with_seed(4), Shape { vars: 3, degree: 2, terms: 3, bits: 3 });
    for _ in 0..200 {
        let shared = shape.draw(&mut rng);
        let [a, b, c] = [(); 3].map(|()| Fraction::new(shape.draw(&mut rng), shape.draw(&mut rng) * &shared));
        assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
        assert_eq!((&a - &b) / &c * &c + &b, a);
        assert_eq!([&a - &a, &a * a.pow(-1), &a * Fraction::zero()], [0, 1, 0].map(Fraction::from));
    }
    assert_eq!((Fraction::from(-1) / (Fraction::var(0) * Fraction::from(2))).display(&["x"]), "-1/(2*x)");
}
