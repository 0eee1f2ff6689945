//! Loci of random rational curves, beside Singular's resultants.

use assert_cmd::Command;

use super::ask;

#[test]
#[ignore = "needs Singular"]
fn random_rational_curves_have_an_irreducible_equation_that_divides_the_resultant() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut script = "ring r = 0, (t, x, y, a), dp; poly f; poly g;\n".to_owned();
    for _ in 0..20 {
        let mut poly = || {
            let [p, q, r] = [(); 3].map(|()| random.i32(1..9));
            format!("(t^{} + {p}*t^2 - {q}*a*t + {r})", random.u32(..5))
        };
        let [x, y, below] = [(); 3].map(|()| poly());
        let found = ask(&format!("number a, t; P = ({x} / {below}, t * {y} / {below})"), "locus of P");
        let [relation] = &found.relations[..] else { panic!("{found:#?}") };
        script += &format!("f = {}; g = resultant(x*{below} - {x}, y*{below} - t*{y}, t);\n", relation.polynomial);
        script += "g != 0 and (g / f) * f == g and factorize(f, 2)[2] == intvec(1);\n";
    }
    let output = Command::new("Singular").arg("-q").write_stdin(script + "quit;").output().unwrap();
    assert_eq!(String::from_utf8(output.stdout).unwrap(), "1\n".repeat(20));
}
