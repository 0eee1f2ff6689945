//! Formulas and constants.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use porism::{Limits, Method, Outcome};

use super::{TRIANGLE, answers, ask, example, formulas, is_proved, options};

const CYCLIC: &str = "triangle A, B, C; D on circle(A, B, C)";

#[test]
fn classical_formulas_come_out_in_their_usual_form() {
    for (steps, query, expected) in [
        ("m = dist(A, midpoint(B, C))", "m from b, c, a", "m² = (2b² + 2c² − a²) / 4"),
        (
            "w = dist(A, intersect(angle_bisector(B, A, C), BC))",
            "w from a, b, c",
            "w² = bc(a + b + c)(b + c − a) / (b + c)²",
        ),
        ("", "r from a, b, c", "r² = (a + b − c)(a − b + c)(−a + b + c) / (4(a + b + c))"),
        ("p = (a + b + c) / 2", "a from R, r, p", "a³ − 2pa² + (4Rr + r² + p²)a − 4Rrp = 0"),
        ("H = orthocenter(A, B, C); h = AH", "h from R, a", "h² = 4R² − a²"),
        ("assume perpendicular(CA, CB)", "c from a, b", "c² = a² + b²"),
        ("assume angle(B, A, C) = 2 * angle(A, B, C)", "a from b, c", "a² = b(b + c)"),
        ("assume AB = 13 and BC = 14 and CA = 15", "s", "s = 84"),
        ("assume AB = BC = CA; k = s / a^2", "k", "k = √3/4"),
        ("k = area(divide(B, C, 1/3), divide(C, A, 1/3), divide(A, B, 1/3)) / s", "k", "k = 1/3"),
    ] {
        assert_eq!(formulas(&ask(&format!("{TRIANGLE}\n{steps}"), query)), [expected]);
    }
}

/// Names of two letters get a dot between them, which lets the prover read what a person sees.
#[test]
fn the_prover_confirms_both_the_polynomial_and_its_written_form() {
    for (steps, query) in [
        (
            "ma = dist(A, midpoint(B, C)); mb = dist(B, midpoint(C, A)); mc = dist(C, midpoint(A, B))",
            "s from ma, mb, mc",
        ),
        ("ha = dist(A, BC); hb = dist(B, CA); hc = dist(C, AB)", "s from ha, hb, hc"),
        ("I = incenter(A, B, C); ai = AI; bi = BI; ci = CI", "r from ai, bi, ci"),
        ("ta = tan(angle(B, A, C)); tb = tan(angle(A, B, C)); tc = tan(angle(A, C, B))", "ta from tb, tc"),
        ("number xx, yy; zz = (yy - xx) * (3 - xx) / (-2 * (xx + 1) * (yy^2 - 4))", "zz from xx, yy"),
    ] {
        let figure = format!("{TRIANGLE}\n{steps}");
        let [relation] = &ask(&figure, query).relations[..] else { panic!("{query}") };
        assert!(is_proved(&figure, &format!("{} = 0", relation.polynomial)), "{relation:#?}");
        assert!(is_proved(&figure, &relation.formula.replace(")(", ")·(")), "{relation:#?}");
    }
}

#[test]
fn the_method_and_the_seed_do_not_change_the_polynomial() {
    for stem in ["heron", "poncelet", "brahmagupta", "limacon", "astroid"] {
        let polynomials = |method, seed| {
            let mut options = options();
            (options.method, options.seed) = (method, seed);
            let relations = answers(&example(stem), &options).remove(0).relations;
            let mut polynomials: Vec<_> = relations.into_iter().map(|relation| relation.polynomial).collect();
            polynomials.sort();
            polynomials
        };
        let usual = polynomials(Method::Auto, 0);
        assert!(!usual.is_empty());
        assert_eq!(polynomials(Method::Constructive, 1), usual, "{stem}");
        assert_eq!(polynomials(Method::Groebner, 2), usual, "{stem}");
    }
}

#[test]
fn each_family_has_its_relation_and_its_condition() {
    let found = answers(&example("brahmagupta"), &options()).remove(0);
    let [convex, crossed] = &found.relations[..] else { panic!("{found:#?}") };
    assert_eq!(convex.formula, "s² = (a + b + c − d)(a + b − c + d)(a − b + c + d)(−a + b + c + d) / 16");
    for (relation, family) in [(convex, "convex(A, B, C, D)"), (crossed, "not convex(A, B, C, D)")] {
        assert!(relation.partial && relation.conditions.is_some());
        assert_eq!(relation.family.iter().map(|condition| &condition.text).collect::<Vec<_>>(), [family]);
        let claim = format!("{} = 0", relation.polynomial);
        assert!(is_proved(&format!("{}\nassume {family}", example("brahmagupta")), &claim));
        assert!(!is_proved(&example("brahmagupta"), &claim));
    }
}

#[test]
fn a_family_that_sampling_misses_is_found() {
    assert_eq!(formulas(&ask("number t; m = abs(t - 1000)", "m from t")), ["m = 1000 − t", "m = t − 1000"]);
    let thin = ask(&format!("{TRIANGLE}; m = abs(c - 300 * b)"), "m from b, c");
    assert_eq!(formulas(&thin), ["m = 300b − c", "m = c − 300b"]);
}

#[test]
fn independent_numbers_have_no_relation() {
    for query in ["s from a, b", "R from r", "a"] {
        let found = ask(TRIANGLE, query);
        assert_eq!((found.outcome, found.relations.len()), (Outcome::None, 0), "{query}");
    }
}

#[test]
fn dependent_numbers_give_the_short_relation_and_a_note() {
    let exradii = "x = dist(excenter(A, B, C), BC); y = dist(excenter(B, C, A), BC); z = dist(excenter(C, A, B), BC)";
    for (figure, query, expected) in [
        (format!("{CYCLIC}; assume convex(A, B, C, D)"), "AC from AB, BC, CD, DA, BD", "AC = (AB·CD + BC·DA) / BD"),
        (TRIANGLE.to_owned(), "s from a, b, c, R", "s = abc / (4R)"),
        (format!("{TRIANGLE}; {exradii}"), "s from r, x, y, z", "s² = rxyz"),
    ] {
        let found = ask(&figure, query);
        let determined: Vec<_> = found.relations.iter().filter_map(|relation| relation.determines.as_deref()).collect();
        assert_eq!(determined, [query.split(' ').next().unwrap(), query.split(' ').next_back().unwrap()]);
        assert_eq!(found.relations[0].formula, expected);
        assert!(found.notes[0].contains("themselves dependent"), "{found:#?}");
    }
}

#[test]
fn a_constant_has_its_minimal_polynomial_and_its_value() {
    let found = ask("k = cos(20)", "k");
    assert_eq!((formulas(&found), &found.notes[0][..]), (vec!["8k³ − 6k − 1 = 0"], "k ≈ 0.9396926"));
    assert_eq!(formulas(&ask("k = (1 - sqrt(5)) / 2", "k")), ["k = (1 − √5) / 2"]);
    assert_eq!(formulas(&ask("number k; assume k^2 = k + 1", "k")), ["k = (1 ± √5) / 2"]);
    assert_eq!(formulas(&ask("k = cos(20) * cos(40) * cos(80)", "k")), ["k = 1/8"]);
}

#[test]
fn cube_roots_that_depend_on_each_other_are_no_obstacle() {
    let langley = "point B, C; A = intersect(line_at_angle(B, BC, 80), line_at_angle(C, BC, 100))
                   D = intersect(line_at_angle(B, BC, 60), AC); E = intersect(line_at_angle(C, BC, 130), AB)
                   k = cos(angle(B, D, E))";
    assert_eq!(formulas(&ask(langley, "k")), ["k = √3/2"]);
}

#[test]
fn the_sign_of_a_root_is_given_where_the_figures_agree_on_it() {
    let sign = |steps: &str, query| ask(&format!("{TRIANGLE}\n{steps}"), query).relations[0].sign;
    assert_eq!(sign("assume perpendicular(CA, CB)", "r from a, b"), Some('−'));
    assert_eq!(sign("assume perpendicular(CA, CB); p = a + b + c", "p from a, b"), Some('+'));
    assert_eq!(sign("", "c from a, b, s"), None);
}

#[test]
fn hypotheses_without_a_figure_give_no_relation() {
    let found = ask(&format!("{TRIANGLE}; assume b = c and b = 2 * c"), "a from b");
    assert_eq!((found.outcome, found.relations.len()), (Outcome::Unknown, 0));
    assert!(found.reason.unwrap().contains("figure"));
}

#[test]
fn explain_shows_the_factors_that_no_real_figure_satisfies() {
    let mut options = options();
    options.explain = true;
    let found = answers("point A, B; m = dist(A, midpoint(A, B)); c = AB; discover m from c", &options).remove(0);
    assert_eq!(formulas(&found), ["m = c / 2"]);
    let lines: Vec<_> = found.explanation.iter().flat_map(|section| &section.lines).collect();
    assert!(lines.iter().any(|line| line.starts_with("2*m + c: only in complex or degenerate")), "{lines:#?}");
}

#[test]
fn the_inradius_has_degree_ten_over_the_bisectors() {
    let length = |p, q, r| format!("dist({p}, intersect(angle_bisector({q}, {p}, {r}), {q}{r}))");
    let [u, v, w] = [length('A', 'B', 'C'), length('B', 'C', 'A'), length('C', 'A', 'B')];
    let found = ask(&format!("{TRIANGLE}; u = {u}; v = {v}; w = {w}"), "r from u, v, w");
    let [relation] = &found.relations[..] else { panic!("{found:#?}") };
    assert!(relation.polynomial.split(' ').next().unwrap().contains("r^10"), "{relation:#?}");
}

#[test]
fn long_work_reports_progress_and_can_be_stopped() {
    let (problem, flag) =
        (porism::parse(&example("cyclic_pentagon")).unwrap().remove(0), Arc::new(AtomicBool::new(false)));
    let mut options = options();
    options.limits = Limits::default().cancel_on(flag.clone());
    let progress = |stage: &str| _ = flag.fetch_or(stage.starts_with("interpolating"), Ordering::Relaxed);
    let found = porism::discover_with_progress(&problem, 0, &options, &progress);
    assert_eq!((found.outcome, found.reason.as_deref()), (Outcome::Unknown, Some("interrupted")));
}

#[test]
#[ignore = "slow without --release"]
fn robbins_polynomial_has_all_its_terms() {
    let found = answers(&example("cyclic_pentagon"), &porism::Options::default()).remove(0);
    let [relation] = &found.relations[..] else { panic!("{:?}", found.reason) };
    assert_eq!((relation.terms, relation.degree), (6672, 14));
    assert!(relation.formula.contains('…') && relation.formula.len() < 200);
}
