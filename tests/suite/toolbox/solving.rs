//! Solutions, singular points and the shapes of curves.

use porism::toolbox::{Certainty, End, PointKind, Real, SolutionSet, Solutions};

use super::*;

/// The number of complex solutions, and the real ones.
fn finite(solutions: Result<Solutions, Error>) -> (u64, Vec<Vec<Real>>) {
    match solutions.unwrap() {
        Solutions { set: SolutionSet::Finite { complex, real, .. }, certainty: Certainty::Exact, .. } => {
            (complex, real)
        }
        other => panic!("{other:?}"),
    }
}

fn shown(solutions: Result<Solutions, Error>) -> Vec<String> {
    finite(solutions).1.iter().map(|point| texts(point).join(", ")).collect()
}

#[test]
fn three_quadrics_have_five_real_solutions() {
    let system = parse("x²+y+z = x+y²+z = x+y+z² = 1");
    let (below, above) = (["-1 - sqrt(2)"; 3].join(", "), ["-1 + sqrt(2)"; 3].join(", "));
    assert_eq!(shown(system.solve()), [&below, "0, 0, 1", "0, 1, 0", &above, "1, 0, 0"]);
    assert!(matches!(system.solve().unwrap().set, SolutionSet::Finite { complex: 5, with_multiplicity: 8, .. }));
}

#[test]
fn each_coordinate_is_as_exact_as_it_can_be() {
    let found = shown(parse("x^3 = 2, 3*y = 1, 8*z^2 = 9, z*w = 1 + z").solve());
    assert_eq!(found[1], "1.259921049894873…, 1/3, 3*sqrt(2)/4, (3 + 2*sqrt(2))/3");
    assert_eq!(shown(parse("x^2 = 2, y^2 = 3, z = x + y").solve())[0], "-sqrt(2), -sqrt(3), -3.146264369941972…");
    assert_eq!(shown(parse("x^3 = 2e-60").solve()), ["0.0000000000000000000125992104989487…"]);
    assert_eq!(shown(parse("(x^2 - 1)/(x - 1) = x^2 + 1").solve()), ["0"]);
    let root = &finite(Setup::default().digits(40).parse("x^3 = -2").unwrap().solve()).1[0][0];
    let digits = "-1.259921049894873164767210607278228350570";
    assert_eq!(root.interval(), (format!("{digits}3"), format!("{digits}2")));
    assert!((root.to_f64() + 2f64.cbrt()).abs() < 1e-15);
}

#[test]
fn close_solutions_get_boxes_that_do_not_meet() {
    let (complex, real) = finite(parse("((x - 1)^3 - 2e-90)*((x - 1)^3 - 3e-90), y = x").solve());
    assert_eq!((complex, real.len()), (6, 2));
    assert!(real[0][0].interval().1 <= real[1][0].interval().0);
}

#[test]
fn none_infinitely_many_and_parameters_are_told_apart() {
    let set = |setup: Setup, text| setup.parse(text).unwrap().solve().unwrap().set;
    assert!(matches!(set(in_xyz(), "x*y = 1, x = 0"), SolutionSet::Empty));
    assert!(matches!(set(in_xyz(), "x = y^2"), SolutionSet::Infinite { free, .. } if free.len() == 2));
    assert_eq!(finite(parse("x^2 + 1, y^2").solve()), (2, vec![]));
    let SolutionSet::Triangular { basis, with_multiplicity: 2, .. } =
        set(Setup::default().parameters("a, b"), "x + y = a, x*y = 1/b")
    else {
        panic!("a sum and a product fix a pair")
    };
    assert_eq!(basis.lines().collect::<Vec<_>>(), ["b*y^2 - a*b*y + 1", "x + y - a"]);
}

#[test]
fn planted_solutions_are_found() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..40 {
        // A grid, with repeated lines, under a shear.
        let [xs, ys] = [(); 2].map(|()| [(); 3].map(|()| rng.i64(-3..4)));
        let shear = rng.i64(-2..3);
        let [f, g] = [(xs, "x".to_owned()), (ys, format!("y + {shear}*x"))]
            .map(|(roots, form)| roots.map(|root| format!("({form} - {root})")).join("*"));
        let planted: std::collections::BTreeSet<_> =
            xs.iter().flat_map(|&x| ys.map(|y| vec![x, y - shear * x])).collect();
        let (complex, real) = finite(parse(&format!("{f} + x*{g}, {g}")).solve());
        let found = real.iter().map(|point| point.iter().map(|x| x.to_i64().unwrap()).collect::<Vec<_>>());
        assert!(complex == planted.len() as u64 && found.eq(planted), "{f}, {g}");
    }
}

#[test]
fn singular_points_of_curves() {
    assert_eq!(shown(parse("(x²+y²−1)³ + 27x²y²").singular_points()), ["-1, 0", "0, -1", "0, 1", "1, 0"]);
    assert_eq!(shown(parse("y² = x²(1+x)").singular_points()), ["0, 0"]);
    assert_eq!(shown(parse("x^2 + y^2 + z^2 = 4, (x - 1)^2 + y^2 = 1").singular_points()), ["2, 0, 0"]);
    assert!(matches!(parse("x^2 + y^2 = 1").singular_points().unwrap().set, SolutionSet::Empty));
}

#[test]
fn curves_have_their_known_shapes() {
    // The components, the arcs, and for each critical point the ends of arcs that meet there.
    for (text, components, arcs, branches) in [
        ("x^2 + y^2 + 1", 0, 0, &[][..]),
        ("x^2 + y^2", 1, 0, &[0]),
        ("x^2 + y^2 = 1", 1, 2, &[2, 2]),
        ("(y - x^2)^2", 1, 1, &[]),
        ("x*y = 1", 2, 2, &[]),
        ("x*y", 1, 4, &[4]),
        ("x^2 = 2", 2, 2, &[]),
        ("y^2 = 2", 2, 2, &[]),
        ("x = y^3", 1, 2, &[2]),
        ("y^2 = x^2*(1 + x)", 1, 4, &[2, 4]),
        ("y^2 = x^2*(x - 1)", 2, 2, &[0, 2]),
        ("(x^2 + y^2)^2 = x^2 - y^2", 1, 4, &[2, 4, 2]),
        ("(x^2 + y^2)^3 = 4*x^2*y^2", 1, 8, &[2, 2, 8, 2, 2]),
        ("(x^2 + y^2 - 1)*(x^2 + y^2 - 1.000000000000000000001)", 2, 4, &[2; 4]),
        ("144*(x^4 + y^4) - 225*(x^2 + y^2) + 350*x^2*y^2 + 81", 4, 12, &[2; 12]),
    ] {
        let curve = Setup::default().variables("x, y").parse(text).unwrap().curve().unwrap();
        let found: Vec<usize> = curve.points.iter().map(|point| point.branches).collect();
        assert_eq!((curve.components(), curve.arcs.len(), &found[..]), (components, arcs, branches), "{text}");
    }
    assert_eq!(parse("x = 1").curve().unwrap().arcs[0].ends, [End::Down(1.0), End::Up(1.0)]);
    assert_eq!(parse("y = 1").curve().unwrap().arcs[0].ends, [End::Left, End::Right]);
    let hyperbola = parse("x*y = 1").curve().unwrap();
    assert_eq!(
        [hyperbola.arcs[0].ends, hyperbola.arcs[1].ends],
        [[End::Left, End::Down(0.0)], [End::Up(0.0), End::Right]]
    );
    let kinds: Vec<_> = parse("y^2 = x^2*(x - 1)").curve().unwrap().points.iter().map(|point| point.kind).collect();
    assert_eq!(kinds, [PointKind::Isolated, PointKind::VerticalTangent]);
}

#[test]
fn the_shape_of_a_random_curve_does_not_depend_on_the_coordinates() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..25 {
        let f = format!("{}*{}", random_polynomial(&mut rng, "xy", 3, 5), random_polynomial(&mut rng, "xy", 2, 3));
        let shape = |text: &str| {
            let curve = Setup::default().variables("x, y").parse(text).unwrap().curve().ok()?;
            let singular = curve.points.iter().filter(|point| point.kind != PointKind::VerticalTangent);
            let mut branches: Vec<usize> = singular.map(|point| point.branches).collect();
            branches.sort_unstable();
            for (number, point) in curve.points.iter().enumerate() {
                let ends = curve.arcs.iter().flat_map(|arc| arc.ends).filter(|&end| end == End::Point(number));
                assert!(ends.count() == point.branches && point.branches % 2 == 0, "{text}");
            }
            Some((curve.components(), curve.arcs.len() as i64 - curve.points.len() as i64, branches))
        };
        let moved = f.replace('x', "(X + 2*Y)").replace('y', "(X - Y + 1)").to_lowercase();
        assert_eq!(shape(&f), shape(&moved), "{f}");
    }
}

#[test]
fn a_small_circle_far_away_is_plotted_like_the_unit_circle() {
    // The bounds of the longest path in the SVG.
    let bounds = |text: &str| {
        let svg = parse(text).curve().unwrap().plot(None).unwrap().svg();
        let paths = svg.split("points=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
        let path = paths.max_by_key(|path| path.len()).unwrap();
        let numbers: Vec<i32> = path.trim().split([' ', ',']).map(|number| number.parse().unwrap()).collect();
        [0, 1].map(|axis| {
            let along = || numbers[axis..].iter().step_by(2);
            along().max().unwrap() - along().min().unwrap()
        })
    };
    let ([width, height], far) = (bounds("x^2 + y^2 = 1"), bounds("(x - 70000)^2 + (y + 90000)^2 = 1e-6"));
    assert!(width > 5000 && [height, far[0], far[1]].iter().all(|side| side.abs_diff(width) < 10), "{width} {far:?}");
    assert!(parse("x = 10^400*y^2 + 10^400").curve().unwrap().plot(None).unwrap_err().to_string().contains("limit"));
}
