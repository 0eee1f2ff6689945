//! The operations on polynomials and ideals, on known answers and against their definitions.

use porism::toolbox::{Certainty, Fate, Membership, Order, Polynomial};

use super::*;

/// Whether one polynomial, given as text in the ring of a system, is zero.
fn vanishes(system: &System, text: &str) -> bool {
    system.parse_in_ring(text).unwrap().polynomials()[0].is_zero()
}

fn combination(factors: &[Polynomial], others: &[Polynomial]) -> String {
    factors.iter().zip(others).map(|(a, b)| format!("({a})*({b})")).collect::<Vec<_>>().join(" + ")
}

fn fields() -> [Setup; 4] {
    [in_xyz(), in_xyz().order("lex"), in_xyz().characteristic(7), in_xyz().parameters("z")]
}

#[test]
fn the_tangent_surface_of_the_twisted_cubic() {
    let surface = parse("(t+u, t²+2tu, t³+3t²u)").implicitize().unwrap().to_system();
    let expected = surface.parse_in_ring("4x³z − 3x²y² − 6xyz + 4y³ + z²").unwrap();
    assert_eq!(lines(surface.basis()), lines(expected.basis()));
}

#[test]
fn ennepers_surface_has_degree_nine() {
    let surface = parse("(3u+3uv²−u³, 3v+3u²v−v³, 3u²−3v²)").implicitize().unwrap().to_system();
    let [equation] = surface.polynomials() else { panic!("{surface:?}") };
    assert_eq!(equation.terms().unwrap().iter().map(|term| term.0.iter().sum::<u32>()).max(), Some(9));
}

#[test]
fn a_rational_parametrisation_leaves_out_its_poles() {
    assert_eq!(lines(parse("x = u^2/v, y = v^2/u, z = u").implicitize()), ["x^2*y - z^3"]);
    assert_eq!(lines(parse("x = 2*c, y = s, c^2 + s^2 = 1").implicitize()), ["x^2 + 4*y^2 - 4"]);
    assert_eq!(lines(parse("x, x^2").implicitize()), ["x1^2 - x2"]);
    assert!(parse("x = t, y = x^2").implicitize().is_err());
}

#[test]
fn elimination_finds_the_determinant() {
    let system = parse("x = ac, y = acd, z = ac²+b, w = ac²d+bd");
    assert_eq!(lines(system.eliminate(&["a, b", "c", "d"])), ["y*z - x*w"]);
    assert_eq!(lines(system.project(&["x, y, z, w"])), ["y*z - x*w"]);
    assert!(system.eliminate(&["q"]).unwrap_err().to_string().contains("`q`"));
}

#[test]
fn fglm_changes_the_order() {
    let basis = Setup::default().order("lex:y,x").parse("{y − 2x, x² − 3x + 2}").unwrap().basis().unwrap();
    assert_eq!(basis.lines().collect::<Vec<_>>(), ["x^2 - 3*x + 2", "y - 2*x"]);
    let converted = basis.change_order(Order::lex()).unwrap().to_system();
    assert_eq!(texts(converted.polynomials().iter().map(Polynomial::monic)), ["y^2 - 6*y + 8", "x - 1/2*y"]);
    assert!(parse("x*y").basis().unwrap().change_order(Order::lex()).is_err());
}

#[test]
fn orders_are_named() {
    let lead =
        |order| in_xyz().order(order).parse("x*z^2 + y^3 + x^2 + z").map(|f| f.polynomials()[0].rule().unwrap().0);
    for (order, monomial) in [
        ("lex", "x^2"),
        ("deglex", "x*z^2"),
        ("grevlex", "y^3"),
        ("lex:z", "x*z^2"),
        ("block:y/x,z", "y^3"),
        ("weighted:5,1,1", "x^2"),
        ("matrix:0,0,1/1,0,0/0,1,0", "x*z^2"),
    ] {
        assert_eq!(lead(order).unwrap().to_string(), monomial, "{order}");
    }
    for order in
        ["best", "lex:q", "block:x/x", "weighted:1,2", "weighted:1,-1,1", "matrix:1,1,1", "matrix:-1,0,0/0,1,0/0,0,1"]
    {
        assert!(matches!(lead(order), Err(Error::Invalid(_))), "{order}");
    }
}

#[test]
fn intersections_saturations_and_envelopes() {
    let ideal = |text| in_xyz().parse(text).unwrap();
    assert_eq!(lines(ideal("x^2*y").intersect(&ideal("x*y^2"))), ["x^2*y^2"]);
    assert_eq!(lines(ideal("x^2*y, x*z").saturate(&ideal("x"))), ["z", "y"]);
    assert_eq!(lines(ideal("x^2, x*y").saturate(&ideal("x, y"))), ["x"]);
    assert!(ideal("x").intersect(&parse("x")).is_err());
    assert_eq!(lines(parse("(x - t)^2 + y^2 = 1").envelope(&["t"])), ["y^2 - 1"]);
    let ladder = parse("x/a + y/b = 1, a^2 + b^2 = 1");
    assert_eq!(lines(ladder.envelope(&["a, b"])), lines(parse("(x²+y²−1)³ + 27x²y²").basis()));
}

#[test]
fn gcds_factors_and_resultants() {
    assert_eq!(parse("2x^4 - 2y^4, x^6 - y^6, 0").gcd().unwrap().to_string(), "x^2 - y^2");
    assert_eq!(parse("x,y\n5\nx^2 + y^2, 3*(x + 2*y)*(x + y)").gcd().unwrap().to_string(), "x + 2*y");
    assert_eq!(parse("a*x^2 + b, x/2 - 1").resultant("x").unwrap().to_string(), "a + 1/4*b");
    assert_eq!(
        texts(parse("2x^2*y - 2x^3, x - y^2, x^2 + 1, 0, 3/2").factor().unwrap()),
        ["-2*x^2*(x - y)", "-(y^2 - x)", "x^2 + 1", "0", "3/2"]
    );
}

#[test]
fn a_difference_of_powers_has_a_factor_for_each_divisor() {
    for (text, count) in [("x^720 - 1", 30), ("x^360 - y^360", 24), ("(x^105 + 1)*(3*x^2 - 2)", 9)] {
        let system = parse(text);
        let factored = system.factor().unwrap().remove(0);
        assert!(factored.factors.len() == count && vanishes(&system, &format!("{factored} = {text}")), "{text}");
    }
}

#[test]
fn quotients_and_cofactors_multiply_back() {
    let (mut rng, mut powers) = (Rng::with_seed(3), [0; 3]);
    for setup in fields().iter().cycle().take(120) {
        let [f, g, h] = [(); 3].map(|()| random_polynomial(&mut rng, "xyz", 2, 3));
        let system = setup.parse(&format!("{h}^2/5, {f}/3, {g}")).unwrap();
        let (dividend, divisors) = system.polynomials().split_first().unwrap();
        let division = system.divide(true).unwrap();
        let sum = combination(&division.quotients, divisors);
        assert!(vanishes(&system, &format!("{sum} + {} = {dividend}", division.remainder)));
        assert_eq!(division.rewrites.last().map_or(dividend, |last| &last.result), &division.remainder);

        let goal = [format!("x*{f}/2 - {g}"), format!("{h} + {f}"), "x + y".into()][rng.usize(..3)].clone();
        let goal = &system.parse_in_ring(&goal).unwrap().polynomials()[0].clone();
        let answer = system.membership(goal, true).unwrap();
        assert_eq!(system.contains(goal, true).unwrap(), matches!(answer, Membership::Member { .. }));
        let Membership::Member { power, cofactors, .. } = answer else {
            powers[0] += 1;
            continue;
        };
        assert!(vanishes(&system, &format!("{} = ({goal})^{power}", combination(&cofactors, system.polynomials()))));
        assert_eq!(system.contains(goal, false).unwrap(), power == 1);
        powers[power.min(2) as usize] += 1;
    }
    assert!(powers.iter().all(|&count| count >= 10), "{powers:?}");
}

#[test]
fn the_steps_lead_to_the_basis() {
    let mut rng = Rng::with_seed(4);
    for setup in fields().iter().cycle().take(60) {
        let system = setup.parse(&random_list(&mut rng, 3, "xyz", 2, 3)).unwrap();
        let (steps, basis) = (system.steps().unwrap(), system.basis().unwrap());
        assert_eq!(steps.basis, basis.to_system().polynomials().iter().map(Polynomial::monic).collect::<Vec<_>>());
        assert_eq!(steps.pairs.len(), (0..steps.elements.len()).sum::<usize>());
        for pair in &steps.pairs {
            if let Fate::Reduced { multipliers: [u, v], s_polynomial, rewrites, added, .. } = &pair.fate {
                let [f, g] = [pair.elements.0, pair.elements.1].map(|element| &steps.elements[element]);
                assert!(vanishes(&system, &format!("({u})*({f}) - ({v})*({g}) = {s_polynomial}")));
                let remainder = rewrites.last().map_or(s_polynomial, |last| &last.result).monic();
                assert!(added.map_or(remainder.is_zero(), |new| steps.elements[new] == remainder));
            }
        }
    }
}

#[test]
fn a_large_basis_says_that_it_is_probabilistic_until_it_is_certified() {
    let mut rng = Rng::with_seed(7);
    let system = ["x", "y", "z"].map(|x| format!("{x}^4 + {}", random_polynomial(&mut rng, "xyz", 4, 30))).join(", ");
    let [quick, sure] =
        [false, true].map(|sure| Setup::default().certify(sure).parse(&system).unwrap().basis().unwrap());
    assert_eq!((quick.certainty(), sure.certainty()), (Certainty::Probabilistic, Certainty::Exact));
    assert!(quick.lines().eq(sure.lines()));
    assert_eq!((sure.count(), sure.dimension()), (Some(64), Some(0)));
}
