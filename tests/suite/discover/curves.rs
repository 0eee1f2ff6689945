//! Loci and envelopes.

use porism::Outcome;

use super::{answers, ask, example, formulas, options};

const FOCI: &str = "F = (3, 0); G = (-3, 0); point P";
const WHEEL: &str = "O = (0, 0); A = (1, 0); P on circle(O, A)";

#[test]
fn lines_and_conics_are_named() {
    for (condition, formula, shape) in [
        ("PF = PG", "x = 0", "line"),
        ("PF = 2 * PG", "(x + 5)² + y² = 16", "circle with centre (−5, 0) and radius 4"),
        ("PF + PG = 10", "x²/25 + y²/16 = 1", "ellipse with centre (0, 0)"),
        ("PF - PG = 4", "x²/4 − y²/5 = 1", "hyperbola with centre (0, 0)"),
        ("x(P) * y(P) = 1", "y = 1 / x", "rectangular hyperbola with centre (0, 0)"),
        ("PF = dist(P, line(G, (0, 3)))", "x² + 2xy + y² − 18x + 6y + 9 = 0", "parabola with focus (3, 0)"),
        (
            "angle(F, P, G) = 60",
            "(x² + y²)² − 18x² − 30y² + 81 = 0",
            "pair of circles with centres (0, ±√3) and radius 2√3",
        ),
    ] {
        let found = ask(FOCI, &format!("locus of P where {condition}"));
        assert_eq!((formulas(&found), found.relations[0].shape.as_deref()), (vec![formula], Some(shape)));
    }
}

#[test]
fn degenerate_figures_add_no_curve() {
    // Elimination also gives the line x = 1, from C = B.
    let found = ask("A = (0, 0); B = (1, 0); C on circle(A, B); H = orthocenter(A, B, C)", "locus of H");
    assert_eq!(formulas(&found), ["y² = x²(1 − x) / (x + 1)"]);
    // Steiner and Lehmus: the other factors are for external bisectors.
    let bisectors = "dist(A, intersect(angle_bisector(B, A, C), BC)) = dist(B, intersect(angle_bisector(A, B, C), AC))";
    let found = ask("triangle A, B, C", &format!("locus of C where {bisectors}"));
    assert_eq!(formulas(&found), ["x = 1/2"]);
    assert_eq!(found.notes, ["in coordinates with A = (0, 0) and B = (1, 0)"]);
}

#[test]
fn every_component_is_listed() {
    let linkage = answers(&example("lemniscate"), &options()).remove(0);
    assert_eq!(formulas(&linkage), ["(x² + y²)² − 2x² + 2y² = 0", "x² + y² = 2"]);
    assert!(linkage.relations.iter().all(|relation| relation.partial && !relation.family.is_empty()));
    let far = ask(FOCI, "locus of P where (x(P)^2 + y(P)^2 - 1) * ((x(P) - 50)^2 + y(P)^2 - 1/100) = 0");
    assert_eq!(formulas(&far), ["(x − 50)² + y² = 1/100", "x² + y² = 1"]);
}

#[test]
fn parameters_stay_symbols() {
    let found =
        ask("number a, b; Q on line((a, 0), (a, 1)); P = intersect(line((0, 0), Q), circle(Q, b))", "locus of P");
    assert_eq!(formulas(&found), ["y² = x²(x − a + b)(a + b − x) / (x − a)²"]);
    assert_eq!(found.notes, ["for fixed a, b"]);
    for numbers in ["a, t", "t, a"] {
        assert_eq!(formulas(&ask(&format!("number {numbers}; P = (a * t^2, 2 * a * t)"), "locus of P")), ["y² = 4ax"]);
    }
}

#[test]
fn a_locus_may_be_a_point_a_region_or_empty() {
    assert_eq!(formulas(&ask(FOCI, "locus of P where PF^2 + PG^2 = 18")), ["x = 0", "y = 0"]);
    let euler = "locus of C where radius(circle(A, B, C)) = 2 * radius(incircle(A, B, C))";
    assert_eq!(formulas(&ask("triangle A, B, C", euler)), ["x = 1/2", "y = ±√3/2"]);
    for (condition, reason) in [("PF < PG", "fills a region"), ("PF^2 + PG^2 = -1", "no position")] {
        let found = ask(FOCI, &format!("locus of P where {condition}"));
        assert_eq!(found.outcome, Outcome::None, "{found:#?}");
        assert!(found.reason.unwrap().contains(reason));
    }
}

#[test]
fn lines_and_circles_have_their_envelopes() {
    for (figure, curve, expected) in [
        (WHEEL, "tangent(P, circle(O, A))", &["x² + y² = 1"][..]),
        (WHEEL, "line(P, reflect(A, OP))", &["27(x² + y²)² − 18(x² + y²) − 8x − 1 = 0"]),
        (WHEEL, "circle(P, 1/2)", &["x² + y² = 1/4", "x² + y² = 9/4"]),
        (WHEEL, "circle(P, A)", &["(x² + y²)² − 6(x² + y²) + 8x − 3 = 0"]),
        (WHEEL, "OP", &["x = 0", "y = 0"]),
        ("number t", "perpendicular_bisector((0, 1), (t, -1))", &["y = x² / 4"]),
        (&format!("{FOCI}; assume PF + PG = 10"), "external_bisector(F, P, G)", &["x²/25 + y²/16 = 1"]),
    ] {
        assert_eq!(formulas(&ask(figure, &format!("envelope of {curve}"))), expected, "{curve}");
    }
}

#[test]
fn a_family_without_an_envelope_says_why() {
    for (curve, outcome, reason) in [
        ("line((t, 0), (t + 1, 1))", Outcome::None, "parallel"),
        ("circle((0, 0), t)", Outcome::None, "concentric"),
        ("circle((t, 0), 2 * t)", Outcome::None, "inside"),
        ("line((0, 0), (1, 1))", Outcome::None, "does not move"),
        ("PQ", Outcome::Unknown, "more than one degree of freedom"),
    ] {
        let found = ask(&format!("number t; {WHEEL}; Q on OA"), &format!("envelope of {curve}"));
        assert_eq!(found.outcome, outcome, "{curve}");
        assert!(found.reason.unwrap().contains(reason), "{curve}");
    }
}
