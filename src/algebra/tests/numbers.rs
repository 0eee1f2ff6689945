//! Numbers against num-bigint and num-rational, and the prime fields against their definitions.

use fastrand::Rng;
use num_integer::Integer;

use super::random_int;
use crate::algebra::modular::{Crt, Field, is_prime, primes, primes_below, rational_reconstruction};
use crate::algebra::{Int, Rat};

fn any_int(rng: &mut Rng) -> Int {
    let bits = [1, 5, 32, 63, 64, 65, 128, 200, 700][rng.usize(..9)];
    if rng.u8(..20) == 0 { i64::MIN.into() } else { random_int(rng, bits) }
}

#[test]
fn integers_agree_with_bigint() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..5000 {
        let common = any_int(&mut rng);
        let (a, b) = (any_int(&mut rng) * &common, if rng.bool() { any_int(&mut rng) * common } else { common });
        let (x, y) = (a.to_big(), b.to_big());
        assert_eq!([&a + &b, &a - &b, &a * &b, -&a], [&x + &y, &x - &y, &x * &y, -&x].map(Int::from));
        assert_eq!(a.gcd(&b), x.gcd(&y).into());
        assert_eq!((a.cmp(&b), a.bits()), (x.cmp(&y), x.bits()));
        assert_eq!(Int::from_word(a.residue(1_000_003)), x.mod_floor(&1_000_003.into()).into());
        assert_eq!(a.pow(2).sqrt_exact(), Some(a.abs()));
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        if !b.is_zero() {
            assert_eq!(a.div_rem(&b), ((&x / &y).into(), (&x % &y).into()));
            assert_eq!((b.pow(2) + Int::ONE).sqrt_exact(), None);
        }
    }
}

#[test]
fn rationals_agree_with_bigrational() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let [a, b] = [(); 2].map(|()| Rat::new(any_int(&mut rng), any_int(&mut rng).abs() + Int::ONE));
        let (x, y) = (a.to_big(), b.to_big());
        assert_eq!([&a + &b, &a - &b, &a * &b], [&(&x + &y), &(&x - &y), &(&x * &y)].map(Rat::from));
        assert_eq!((a.cmp(&b), a.floor()), (x.cmp(&y), x.floor().to_integer().into()));
        assert_eq!(&a - &a, Rat::ZERO);
        assert_eq!(a.to_string().parse(), Ok(a.clone()));
        if !b.is_zero() {
            assert_eq!(&a / &b * b.pow(2), &a / b.pow(-1));
        }
    }
    let huge = Int::from(10).pow(500);
    assert_eq!(Rat::new(&huge + Int::ONE, huge * Int::from(-4)).to_f64(), -0.25);
    assert_eq!("-0.50".parse(), Ok(Rat::new(-1, 2)));
    assert!(["1/0", "", ".", "1.-2", "x"].iter().all(|text| text.parse::<Rat>().is_err()));
}

#[test]
fn fields_obey_their_laws() {
    let mut rng = Rng::with_seed(3);
    assert_eq!(primes_below(20).collect::<Vec<_>>(), [19, 17, 13, 11, 7, 5, 3, 2]);
    assert!(!is_prime(3_215_031_751));
    for p in [2, 3, 17, 65537, 998_244_353].into_iter().chain(primes().take(6)).chain(primes_below(1 << 63).take(1)) {
        let field = Field::new(p);
        for _ in 0..200 {
            let (a, b) = (field.random(&mut rng), rng.u64(..p));
            let product = (u128::from(a) * u128::from(b) % u128::from(p)) as u64;
            assert_eq!([field.mul(a, b), field.mul_by(a, field.multiplier(b))], [product; 2]);
            assert_eq!(field.dot([(a, b); 100]), field.mul(product, 100));
            assert_eq!(field.div(product, a), b);
            assert_eq!(field.sqrt(field.mul(a, a)), Some(a.min(p - a)));
            assert_eq!(field.sqrt(a).is_some(), field.pow(a, p / 2) == 1);
        }
    }
}

#[test]
fn fractions_are_recovered_from_residues() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..50 {
        let fraction = Rat::new(random_int(&mut rng, 120), random_int(&mut rng, 120).abs() + Int::ONE);
        let (mut value, mut modulus) = (Int::ZERO, Int::ONE);
        for field in primes().take(4).map(Field::new) {
            let crt = Crt::new(&modulus, field);
            (value, modulus) = (crt.combine(&value, field.rat(&fraction).unwrap()), crt.modulus());
        }
        assert_eq!(rational_reconstruction(&value, &modulus), Some(fraction));
    }
}

#[test]
fn dense_polynomials_divide_interpolate_and_split() {
    let mut rng = Rng::with_seed(5);
    for field in [10007, primes().next().unwrap()].map(Field::new) {
        for size in 1..20 {
            let mut draw = |count| (0..count).map(|_| field.random(&mut rng)).collect::<Vec<_>>();
            let (a, b, r) = (draw(size + 3), draw(size + 1), draw(size));
            let product = field.poly_mul(&a, &b);
            assert_eq!(field.poly_div_rem(&field.poly_add_scaled(&product, &r, 1), &b), (a.clone(), r.clone()));
            assert_eq!(field.poly_gcd(&product, &field.poly_mul(&r, &b)), field.poly_monic(b.clone()));
            assert_eq!(field.poly_rem(&field.poly_mul(&field.poly_inv(&a, &b).unwrap(), &a), &b), [1]);
            let points: Vec<u64> = (0..size as u64).map(|k| k * k).collect();
            let values: Vec<u64> = points.iter().map(|&x| field.poly_eval(&r, x)).collect();
            assert_eq!(field.poly_interpolate(&points, &values), r);
            assert_eq!(field.poly_roots(&field.poly_from_roots(&points)), points);
        }
    }
}
