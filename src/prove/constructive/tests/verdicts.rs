//! Each verdict on signs, order, stated equations and special positions, beside twins that must not be proved.

use super::{checked, is_proved_blindly, problem};
use crate::prove::Verdict::{self, Inconsistent, Partly, Proved, Refuted};

fn expect(construction: &str, goals: &[(&str, Verdict)]) {
    for &(goal, verdict) in goals {
        let text = format!("{}\nprove {goal}", construction.replace("; ", "\n"));
        let (problem, shown) = (problem(&text), text.clone());
        let report = checked(&problem);
        assert_eq!(report.verdict, verdict, "{shown}\n{report:?}");
        assert_eq!(report.certificate.is_some(), verdict != Inconsistent, "{shown}");
        if matches!(verdict, Partly | Refuted) {
            assert!(report.counterexample.is_some(), "{shown}");
            assert!(goal.contains("!=") || !is_proved_blindly(&problem, 13), "{shown}");
        }
    }
}

fn conditions(text: &str) -> Vec<String> {
    let report = checked(&problem(&text.replace("; ", "\n")));
    assert_eq!(report.verdict, Proved, "{text}");
    report.conditions.into_iter().map(|condition| condition.text).collect()
}

#[test]
fn centres_lie_where_they_do() {
    let triangle = "triangle A, B, C; I = incenter(A, B, C); J = excenter(A, B, C); O = circumcenter(A, B, C)";
    expect(
        triangle,
        &[
            ("inside(I, A, B, C)", Proved),
            ("inside(J, A, B, C)", Refuted),
            ("inside(O, A, B, C)", Partly),
            ("angle(B, I, C) = 90 + angle(B, A, C) / 2", Proved),
            ("angle(B, J, C) = 90 + angle(B, A, C) / 2", Refuted),
            ("AB + BC > AC", Proved),
            ("AB > AC", Partly),
            ("A != I", Proved),
            ("AB != AC", Partly),
        ],
    );
    expect(
        &format!("{triangle}; assume acute(A, B, C)"),
        &[
            ("inside(O, A, B, C)", Proved),
            ("angle(B, O, C) = 2 * angle(B, A, C)", Proved),
            ("angle(B, O, C) = 360 - 2 * angle(B, A, C)", Refuted),
        ],
    );
}

#[test]
fn order_decides_sums_of_lengths_areas_and_angles() {
    let goals = ["area(P, A, B) + area(P, B, C) + area(P, C, A) = area(A, B, C)", "between(intersect(AP, BC), B, C)"];
    expect("triangle A, B, C; point P", &goals.map(|goal| (goal, Partly)));
    expect("triangle A, B, C; point P; assume inside(P, A, B, C)", &goals.map(|goal| (goal, Proved)));
    let sum = "angle(A, B, C) + angle(B, C, D) + angle(C, D, A) + angle(D, A, B) = 360";
    expect("point A, B, C, D", &[(sum, Partly)]);
    expect("point A, B, C, D; assume convex(A, B, C, D)", &[(sum, Proved)]);
    expect("point A, B; P on segment(A, B); Q on ray(P, B)", &[("AP + PQ = AQ", Proved), ("AQ + QB = AB", Partly)]);
}

#[test]
fn the_order_of_many_points_decides_sums_of_angles() {
    let star = "angle(C, A, D) + angle(D, B, E) + angle(E, C, A) + angle(A, D, B) + angle(B, E, C) = 180";
    expect("point A, B, C, D, E; assume convex(A, B, C, D, E)", &[(star, Proved)]);
    expect("point A, B, C, D, E; assume convex(A, B, C, D)", &[(star, Partly)]);
}

#[test]
fn squares_that_vanish_somewhere_keep_their_sign() {
    let triangle = "triangle A, B, C; R = radius(circle(A, B, C)); I = incenter(A, B, C); r = dist(I, AB)
N = circumcenter(midpoint(A, B), midpoint(B, C), midpoint(C, A))";
    expect(
        triangle,
        &[("NI = R / 2 - r", Proved), ("NI = r - R / 2", Refuted), ("R > 2 * r", Proved), ("R > 2.1 * r", Partly)],
    );
}

#[test]
fn a_region_too_small_for_samples_is_found_by_cells() {
    let disc = "(s - 7)^2 + (t + 5)^2";
    expect("number s, t", &[(&format!("abs({disc} - 1/10^5) = {disc} - 1/10^5"), Partly)]);
}

#[test]
fn parts_of_an_irrational_segment_add_up() {
    let tangents = "point O, A, P; c = circle(O, A); k, l = tangents(P, c); S = foot(O, k); T = foot(O, l); X on c
U = intersect(tangent(X, c), k); V = intersect(tangent(X, c), l)";
    expect(&format!("{tangents}; assume same_side(X, P, ST)"), &[("PU + UV + VP = 2 * PS", Proved)]);
    expect(&format!("{tangents}; assume not same_side(X, P, ST)"), &[("PU + UV + VP = 2 * PS", Refuted)]);
    let roots = "sqrt(t + sqrt(t^2 - 1)) - sqrt(t - sqrt(t^2 - 1))";
    expect(
        "number t; assume t > 1",
        &[(&format!("{roots} = sqrt(2 * t - 2)"), Proved), (&format!("{roots} = -sqrt(2 * t - 2)"), Refuted)],
    );
}

#[test]
fn a_stated_angle_picks_its_root() {
    let bisected = "triangle A, B, C; D = intersect(angle_bisector(B, A, C), BC); assume angle(B, A, C) =";
    expect(&format!("{bisected} 120"), &[("1 / AD = 1 / AB + 1 / AC", Proved)]);
    expect(&format!("{bisected} 60"), &[("1 / AD = 1 / AB + 1 / AC", Refuted)]);
}

#[test]
fn roots_and_absolute_values_are_real() {
    expect(
        "number a, b; assume a > 0; assume b > a",
        &[
            ("abs(a - b) = b - a", Proved),
            ("abs(a - b) = a - b", Refuted),
            ("sqrt(a + b + 2 * sqrt(a * b)) = sqrt(a) + sqrt(b)", Proved),
            ("sqrt(a + b - 2 * sqrt(a * b)) = sqrt(a) - sqrt(b)", Refuted),
        ],
    );
    expect("number t", &[("sqrt(t^2) = t", Partly), ("sqrt(5 + 2 * sqrt(6)) = sqrt(2) + sqrt(3)", Proved)]);
}

#[test]
fn a_miss_too_small_for_floating_point_is_refuted() {
    expect("point A, B; M = divide(A, B, 1/2 + 1/10^60)", &[("MA = MB", Refuted)]);
}

#[test]
fn every_component_of_a_stated_equation_counts() {
    expect("number t; assume t^2 = 4", &[("t^4 = 16", Proved), ("t = 2", Partly), ("t = 3", Refuted)]);
    // The formula for one root fails where the other variable is zero.
    expect("number s, t; assume s * t = 0", &[("t = 0", Partly), ("s^2 * t = 0", Proved)]);
    expect("number s, t; assume (s^2 + t^2) * (s - 1) = 0", &[("s = 1", Partly)]);
    expect("triangle A, B, C; assume angle(A, B, C) = angle(A, C, B)", &[("AB = AC", Proved), ("AB = BC", Refuted)]);
}

#[test]
fn the_point_that_a_parameter_misses_counts() {
    let circle = "O = (0, 0); A = (3, 4); P on circle(O, A); assume y(P) = 4";
    expect(circle, &[("x(P) = -3", Proved), ("x(P) = 3", Refuted)]);
    let line = "O = (0, 0); A = (3, 4); P on circle(O, A); assume x(P) = -3";
    expect(line, &[("y(P) = -4", Partly), ("y(P) = 4", Partly), ("y(P)^2 = 16", Proved)]);
}

#[test]
fn impossible_steps_and_hypotheses_are_named() {
    for (text, culprit) in [
        ("point A, B; X = intersect(circle(A, AB / 3), circle(B, AB / 3))", "X = intersect"),
        ("triangle A, B, C; k, l = tangents(centroid(A, B, C), circle(A, B, C))", "tangents"),
        ("point A, B, C; assume AB < AC; assume AC < BC; assume BC < AB", "assume BC < AB"),
    ] {
        let report = checked(&problem(&format!("{}\nprove A = B", text.replace("; ", "\n"))));
        assert_eq!(report.verdict, Inconsistent, "{text}");
        assert!(report.reason.is_some_and(|reason| reason.contains(culprit)), "{text}");
    }
}

#[test]
fn figures_that_exist_only_on_a_boundary_are_not_inconsistent() {
    for text in ["number t; s = sqrt(-t^2)", "point O, A, P; assume not OP < OA; assume not OP > OA"] {
        let report = checked(&problem(&format!("{}\nprove 1 = 2", text.replace("; ", "\n"))));
        assert!(matches!(report.verdict, Refuted | Verdict::Unknown), "{text}: {report:?}");
    }
}

#[test]
fn conditions_are_few_and_geometric() {
    let medians = "triangle A, B, C; G = intersect(line(A, midpoint(B, C)), line(B, midpoint(A, C)))";
    assert_eq!(conditions(&format!("{medians}; prove G = centroid(A, B, C)")), ["not collinear(A, B, C)"]);
    assert_eq!(conditions("number a, b; assume a > 0; assume b > a; prove b > 0"), [""; 0]);
    let secant = conditions("point O, A, P, Q; X, Y = intersect(PQ, circle(O, A)); prove OX = OY");
    assert!(secant.contains(&"not touches(PQ, circle(O, A))".to_owned()), "{secant:?}");
}

#[test]
fn many_branches_are_one_case() {
    let steps: String =
        (1..=24).map(|k| format!("P{k} = intersect(circle(A, {k} * AB), circle(B, {k} * AB))\n")).collect();
    let points: Vec<_> = (1..=24).map(|k| format!("P{k}")).collect();
    let report = checked(&problem(&format!("point A, B\n{steps}prove collinear({})", points.join(", "))));
    assert_eq!(report.verdict, Proved);
    assert!(!report.certificate.expect("it is asked for").contains("split"));
}

#[test]
fn a_long_chain_is_cut_to_its_last_links() {
    let step = |k: usize| match k % 3 {
        0 => format!("P{k} = incenter(P{}, P{}, P{})\n", k - 1, k - 2, k - 3),
        1 => format!("P{k} = rotate(P{}, P{}, 120)\n", k - 3, k - 1),
        _ => format!("P{k} = translate(P{}, P{}, P{})\n", k - 1, k - 2, k - 3),
    };
    let chain = format!("triangle P0, P1, P2\n{}", (3..=30).map(step).collect::<String>());
    expect(&chain, &[("dist(P30, P29P28) = dist(P30, P28P27)", Proved), ("P30P29 = P30P28", Refuted)]);
}

#[test]
fn stated_incidences_place_their_points() {
    let pascal = "point O, A, B, C, D, E, F, P, Q, R; assume OA = OB = OC = OD = OE = OF
assume collinear(A, B, P) and collinear(D, E, P); assume collinear(B, C, Q) and collinear(E, F, Q)
assume collinear(C, D, R) and collinear(F, A, R)";
    expect(pascal, &[("collinear(P, Q, R)", Proved), ("collinear(P, Q, O)", Refuted)]);
    let miquel = "point A, B, C, D, E, F, M; assume collinear(B, C, D) and collinear(C, A, E) and collinear(A, B, F)
assume concyclic(A, E, F, M) and concyclic(B, D, F, M)";
    expect(miquel, &[("concyclic(C, D, E, M)", Proved), ("concyclic(C, D, F, M)", Refuted)]);
    let foot = "point A, B, P, F; assume collinear(A, B, F); assume perpendicular(PF, AB)";
    expect(foot, &[("F = foot(P, AB)", Proved), ("F = midpoint(A, B)", Refuted)]);
    let thales = "point A, B, C, D; assume perpendicular(CA, CB); assume dist(D, C) = AB";
    expect(thales, &[("AC^2 + BC^2 = CD^2", Proved), ("AC = CD", Refuted)]);
}

#[test]
fn a_placed_point_keeps_the_figures_in_which_its_lines_are_one() {
    let on_both = "point A, B, C, D, X; assume collinear(A, B, X) and collinear(C, D, X)";
    assert!(conditions(&format!("{on_both}; prove X = intersect(AB, CD)")).contains(&"not collinear(A, B, C)".into()));
    let forced = "point A, B, C, X; assume collinear(A, B, C) and collinear(A, B, X) and collinear(A, C, X)";
    expect(forced, &[("collinear(B, C, X)", Proved), ("X = A", Refuted)]);
    // In an isosceles triangle the two bisectors are one line.
    let bisectors = "triangle A, B, C; point X; assume XB = XC; assume X on angle_bisector(B, A, C)";
    expect(bisectors, &[("concyclic(A, B, C, X)", Partly)]);
}

#[test]
fn stated_angles_are_solved_at_their_vertex() {
    let fermat =
        "triangle A, B, C; point P; assume angle(A, P, B) = 120 and angle(B, P, C) = 120 and angle(C, P, A) = 120";
    expect(fermat, &[("inside(P, A, B, C)", Proved), ("AB^2 = PA^2 + PA * PB + PB^2", Proved), ("PA = PB", Refuted)]);
}
