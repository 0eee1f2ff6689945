//! The library's drawings: which figure is chosen, and what is drawn of it.

use porism::{DrawError, DrawOptions, Drawing};

use super::{angle, distance};

const GOAL: &str = "#D55E00";
const TRACE: &str = "#0072B2";
const MEMBER: &str = "#96C8E8";
const GIVEN: &str = "#424A56";

fn attempt(source: &str, change: impl FnOnce(&mut DrawOptions)) -> Result<Drawing, DrawError> {
    let mut options = DrawOptions::default();
    change(&mut options);
    porism::draw(&porism::parse(source).unwrap()[0], &options)
}

fn drawn(source: &str) -> Drawing {
    attempt(source, |_| {}).unwrap()
}

fn points<const N: usize>(drawing: &Drawing) -> [[f64; 2]; N] {
    std::array::from_fn(|index| drawing.points()[index].1)
}

fn attribute<'s>(element: &'s str, name: &str) -> &'s str {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap()
}

/// The paths of one colour, in pixels.
fn paths(drawing: &Drawing, colour: &str) -> Vec<Vec<[f64; 2]>> {
    let pixels =
        |pair: &str| <[&str; 2]>::from(pair.split_once(',').unwrap()).map(|n| n.parse::<f64>().unwrap() / 20.0);
    let svg = drawing.svg();
    let lines = svg.lines().filter(|line| line.starts_with("<polyline") && line.contains(colour));
    lines.map(|line| attribute(line, "points").split_whitespace().map(pixels).collect()).collect()
}

/// The centres of the dots, in pixels.
fn dots(drawing: &Drawing) -> Vec<[f64; 2]> {
    let svg = drawing.svg();
    let rims = svg.lines().filter(|line| line.starts_with("<circle") && line.contains("#FFFFFF"));
    rims.map(|line| ["cx", "cy"].map(|name| attribute(line, name).parse::<f64>().unwrap() / 20.0)).collect()
}

#[test]
fn a_plain_triangle_is_acute_and_scalene_with_a_level_base() {
    for seed in 0..4 {
        let [a, b, c] = points(&attempt("triangle A, B, C", |options| options.seed = seed).unwrap());
        let mut angles = [angle(b, a, c), angle(a, b, c), angle(a, c, b)];
        angles.sort_by(f64::total_cmp);
        assert!(angles[0] > 35.0 && angles[2] < 83.0 && angles.windows(2).all(|pair| pair[1] - pair[0] > 8.0));
        assert!((b[1] - c[1]).abs() < 1e-9 && a[1] > b[1] && b[0] < c[0]);
    }
}

#[test]
fn every_classic_is_drawn_with_its_goals_true_and_its_points_apart_and_in_view() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("theorems");
    for file in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let drawing = drawn(&std::fs::read_to_string(&file).unwrap());
        assert!(drawing.notes().is_empty(), "{file:?}: {:?}", drawing.notes());
        let (svg, dots) = (drawing.svg(), dots(&drawing));
        let size = ["width", "height"].map(|name| attribute(&svg, name).parse::<f64>().unwrap());
        for &dot in &dots {
            assert!((0..2).all(|axis| (10.0..size[axis] - 10.0).contains(&dot[axis])), "{file:?}");
            assert!(dots.iter().all(|&other| !(0.2..12.0).contains(&distance(dot, other))), "{file:?}");
        }
    }
}

#[test]
fn assumptions_are_met_and_both_axes_have_one_scale() {
    let drawing = drawn("triangle A, B, C\nassume angle(B, A, C) > 110\nassume AB = 2 * AC\nassume BC = 7");
    let ([a, b, c], dots) = (points(&drawing), dots(&drawing));
    assert!(angle(b, a, c) > 110.0 && (distance(b, c) - 7.0).abs() < 1e-9);
    assert!((distance(a, b) - 2.0 * distance(a, c)).abs() < 1e-9);
    assert!((angle(dots[1], dots[0], dots[2]) - angle(b, a, c)).abs() < 0.1);
}

#[test]
fn a_partly_true_goal_is_shown_true_and_on_request_false() {
    let source = "triangle A, B, C\nF = foot(A, BC)\nprove BF + FC = BC";
    let excess = |counterexample| {
        let [_, b, c, f] = points(&attempt(source, |options| options.counterexample = counterexample).unwrap());
        (distance(b, f) + distance(f, c)) / distance(b, c) - 1.0
    };
    assert!(excess(false) < 1e-9 && excess(true) > 0.1);
    let pinned = format!("{source}\npin A at (1, 2)\npin B at (0, 0)\npin C at (3, 0)");
    assert!(attempt(&pinned, |options| options.counterexample = true).unwrap().notes()[0].contains("set aside"));
    let theorem = attempt("triangle A, B, C\nprove AB + BC > CA", |options| options.counterexample = true);
    assert_eq!(theorem.unwrap_err(), DrawError::NoCounterexample);
}

#[test]
fn rounding_in_an_extreme_figure_is_no_counterexample() {
    for source in [include_str!("../../../theorems/miquel.geo"), include_str!("../../../theorems/pappus.geo")] {
        assert_eq!(attempt(source, |options| options.counterexample = true).unwrap_err(), DrawError::NoCounterexample);
    }
}

#[test]
fn marks_are_drawn_only_where_they_are_true() {
    let ticks = |source| paths(&drawn(source), GOAL).iter().filter(|path| distance(path[0], path[1]) < 12.0).count();
    assert_eq!(ticks("triangle A, B, C\nO = circumcenter(A, B, C)\nprove OA = OB"), 2);
    assert_eq!(ticks("triangle A, B, C\nO = centroid(A, B, C)\nprove OA = OB"), 0);
    let squares = paths(&drawn("triangle A, B, C\nF = foot(A, BC)"), GIVEN);
    let [square] = &squares.iter().filter(|path| path.len() == 3).collect::<Vec<_>>()[..] else { panic!() };
    assert!((angle(square[0], square[1], square[2]) - 90.0).abs() < 1.0);
}

#[test]
fn a_segment_is_long_enough_to_carry_its_points() {
    let drawing = drawn("point A, B\nP = divide(A, B, 1.5)\nQ = divide(A, B, -1)");
    let ([line], dots) = (&paths(&drawing, GIVEN)[..], dots(&drawing)) else { panic!() };
    assert!((distance(line[0], line[1]) - distance(dots[2], dots[3])).abs() < 0.2);
}

#[test]
fn pins_and_hints_are_honoured() {
    let near = |source: &str, pins: &[(usize, [f64; 2])]| {
        let drawing = drawn(source);
        assert!(pins.iter().all(|&(index, pin)| distance(drawing.points()[index].1, pin) < 1e-4), "{source}");
    };
    near("triangle A, B, C\npin B at (100, -7)", &[(1, [100.0, -7.0])]);
    near("triangle A, B, C\npin A at (0, 0)\npin B at (4, 0)\npin C at (5, -1)", &[(1, [4.0, 0.0]), (2, [5.0, -1.0])]);
    near("O = (0, 0)\nP on circle(O, 5)\npin P at (-3, 4)", &[(1, [-3.0, 4.0])]);
    near("triangle A, B, C\nassume AB = AC\npin A at (0, 9)\npin B at (-1, 0)\npin C at (1, 0)", &[(0, [0.0, 9.0])]);
    near(
        "hint\na@0_0 b@4_1 c@1_3 = triangle a b c; m = midpoint m a b ? coll m a b",
        &[(2, [1.0, 3.0]), (3, [2.0, 0.5])],
    );
    let impossible = drawn("O = (0, 0)\nP on circle(O, 5)\npin P at (1, 1)");
    assert_eq!(impossible.notes(), ["no figure was found with P at its pin"]);
}

#[test]
fn axes_appear_only_with_coordinates() {
    assert!(drawn("A = (1, 2)\nB = (4, 3)\nM = midpoint(A, B)").svg().contains("\nx\n"));
    assert!(!drawn("point A, B\nM = midpoint(A, B)").svg().contains("\nx\n"));
    let [f, g] = points(&drawn("number c\nF = (-c, 0)\nG = (c, 0)"));
    assert!((1.0..20.0).contains(&distance(f, g)));
}

#[test]
fn a_locus_passes_through_its_point_in_any_frame() {
    for source in [
        "A = (0, 0)\nB = (1, 0)\nC on circle(A, B)\nH = orthocenter(A, B, C)\ndiscover locus of H",
        "triangle A, B, C\nP on circle(A, B, C)\nM = centroid(A, B, P)\ndiscover locus of M",
        "point A, B\nP on circle(A, 2)\nM = midpoint(B, P)\ndiscover locus of M",
        "point A, B, P\ndiscover locus of P where PA = 2 * PB",
    ] {
        let drawing = drawn(source);
        let (curve, point) = (paths(&drawing, TRACE), *dots(&drawing).last().unwrap());
        let detour = |p: &[[f64; 2]]| distance(p[0], point) + distance(point, p[1]) - distance(p[0], p[1]);
        assert!(curve.iter().flat_map(|path| path.windows(2)).any(|piece| detour(piece) < 0.2), "{source}");
    }
}

#[test]
fn an_envelope_has_its_cusps_and_its_family() {
    let drawing = drawn("O = (0, 0)\nP on circle(O, 1)\nl = line((x(P), 0), (0, y(P)))\ndiscover envelope of l");
    let (curve, dots) = (paths(&drawing, TRACE).concat(), dots(&drawing));
    let ([x, y], radius) = (dots[0], distance(dots[0], dots[1]));
    for cusp in [[x + radius, y], [x - radius, y], [x, y + radius], [x, y - radius]] {
        assert!(curve.iter().any(|&point| distance(point, cusp) < 1.0));
    }
    assert!(paths(&drawing, MEMBER).len() > 20);
}

#[test]
fn odd_problems_are_drawn_or_refused_with_a_reason() {
    for source in ["point A", "number t\nprove t = t", "A = (0, 0)\nB = (0, 0)", "A = (1e300, 0)\nB = (1e-300, 1)"] {
        let drawing = drawn(source);
        assert!(!drawing.svg().contains("NaN") && !drawing.tikz().contains("NaN") && drawing.png().len() > 100);
    }
    let fault = attempt("triangle A, B, C\nassume AB > AC + BC", |_| {}).unwrap_err().to_string();
    assert!(fault.contains("AB > AC + BC"), "{fault}");
    assert!(drawn("point A, B\nprove sqrt(-1 - AB) = 1").notes()[0].starts_with("no goal is drawn"));
    assert_eq!(attempt("point A", |options| options.goal = Some(0)).unwrap_err(), DrawError::NoSuchGoal);
}
