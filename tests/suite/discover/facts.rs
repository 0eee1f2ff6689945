//! `discover facts`.

use porism::Outcome;

use super::{answers, ask, example, is_proved, options};

fn facts(figure: &str) -> Vec<String> {
    let found = ask(figure, "facts");
    assert_eq!((found.outcome, &found.notes[..]), (Outcome::Found, &[][..]));
    found.facts.unwrap().into_iter().map(|fact| fact.text).collect()
}

#[test]
fn twenty_points_give_the_classics_first_and_every_fact_can_be_proved() {
    let figure = example("triangle_facts");
    let found = answers(&figure, &options()).remove(0).facts.unwrap();
    let first: Vec<_> = found.iter().take(7).map(|fact| fact.text.as_str()).collect();
    for classic in [
        "concyclic(D, E, F, K, L, M, P, Q, R)",
        "touches(circle(D, E, F), incircle(A, B, C))",
        "collinear(O, G, H, N)",
        "concurrent(AX, BY, CZ)",
    ] {
        assert!(first.contains(&classic), "{classic} in {first:#?}");
    }
    for fact in &found {
        assert!(is_proved(&figure, &fact.text), "{}", fact.text);
    }
}

#[test]
fn each_kind_of_fact_is_found() {
    for (steps, fact) in [
        ("P on circle(A, B, C); X = foot(P, BC); Y = foot(P, CA); Z = foot(P, AB)", "collinear(X, Y, Z)"),
        ("I = incenter(A, B, C); J = excenter(A, B, C)", "concyclic(B, C, I, J)"),
        ("D = midpoint(B, C); E = midpoint(C, A); F = midpoint(A, B)", "concurrent(AD, BE, CF)"),
        ("D = midpoint(B, C); E = midpoint(C, A)", "parallel(AB, DE)"),
        ("K = foot(A, BC); L = foot(B, CA); O = circumcenter(A, B, C)", "perpendicular(CO, KL)"),
        ("D = rotate(B, C, 60); E = rotate(C, A, 60)", "AD = BE"),
        ("O = circumcenter(A, B, C); G = centroid(A, B, C); H = orthocenter(A, B, C)", "GH = 2 * OG"),
        ("O = circumcenter(A, B, C); H = orthocenter(A, B, C)", "angle(AB, AO) = angle(AH, AC)"),
        ("G = centroid(A, B, C); K = divide(C, midpoint(A, B), 2/3)", "G = K"),
        ("assume AB = AC; E = foot(B, AC); F = foot(C, AB)", "BE = CF"),
    ] {
        let found = facts(&format!("triangle A, B, C; {steps}"));
        assert!(found.iter().any(|text| text == fact), "{fact} in {found:#?}");
    }
}

#[test]
fn what_a_step_states_is_left_out() {
    for steps in ["M = midpoint(A, B)", "F = foot(A, BC)", "O = circumcenter(A, B, C)", "D on circle(A, B, C)"] {
        assert_eq!(facts(&format!("triangle A, B, C; {steps}")), [""; 0], "{steps}");
    }
    let pappus =
        "point A, B, D, E; C on AB; F on DE; X = intersect(AE, BD); Y = intersect(AF, CD); Z = intersect(BF, CE)";
    assert_eq!(facts(pappus), ["collinear(X, Y, Z)"]);
}

#[test]
fn what_follows_from_listed_facts_is_left_out() {
    let found =
        facts("point A, B, C, D; P = midpoint(A, B); Q = midpoint(B, C); R = midpoint(C, D); S = midpoint(D, A)");
    assert_eq!(found, ["parallel(AC, PQ)", "parallel(BD, QR)", "parallel(BD, PS)", "parallel(AC, RS)"]);
}

#[test]
fn what_holds_on_one_branch_or_nearly_is_no_fact() {
    let branch = facts("triangle A, B, C; D = intersect(parallel_through(C, AB), circle(A, BC))");
    assert!(!branch.iter().any(|fact| fact == "parallel(AD, BC)"), "{branch:#?}");
    let near = ask("triangle A, B, C; D = divide(C, B, 0.500000000001); E = midpoint(C, A)", "facts");
    assert!(near.facts.unwrap().iter().all(|fact| !fact.text.starts_with("parallel")));
}
