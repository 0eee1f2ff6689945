//! Each kind of tampering with a certificate of the general route is rejected for its own reason.

use porism::{Certificate, Limits, Method, Rejection};
use serde_json::{Value, json};

use super::{CEVIAN, decide, problem};

const CUBES: &str = "theorem \"T\"\nnumber u, v\nassume u^5 + u = v^5 + v\nprove u = v";
const ROOT: &str = "theorem \"T\"\nnumber t\nassume t^3 = 2\nprove t = 1.26";
const TRAPEZOID: &str =
    "theorem \"T\"\npoint A, B, C, D\nassume parallel(AB, DC)\nassume AD = BC\nprove parallel(AD, BC)";
const IMPOSSIBLE: &str = "theorem \"T\"\npoint A, B, C\nassume AB = 1\nassume BC = 2\nassume CA = 5\nprove AB = AC";

fn certificate(text: &str) -> Value {
    serde_json::from_str(&decide(&problem(text), 0, Method::Groebner).certificate.unwrap()).unwrap()
}

fn verify(text: &str, certificate: &Value) -> Result<(), Rejection> {
    Certificate::read(&certificate.to_string())?.verify(&problem(text), &Limits::default())
}

/// Why the certificate is rejected once the part at `pointer` is changed.
fn tampered(text: &str, pointer: &str, change: impl FnOnce(&mut Value)) -> Rejection {
    let mut certificate = certificate(text);
    change(certificate.pointer_mut(pointer).expect(pointer));
    verify(text, &certificate).unwrap_err()
}

fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

#[test]
fn a_changed_coefficient_is_a_false_identity() {
    for text in [CEVIAN, CUBES] {
        let fault = tampered(text, "/proof/ideal/theorem/argument/identities/0/0/0/0/0", |c| *c = json!("77"));
        assert!(matches!(fault, Rejection::FalseIdentity(_)), "{fault}");
    }
}

#[test]
fn a_dropped_case_is_missed() {
    let moves = "/proof/ideal/theorem/argument/moves";
    let last_close = |moves: &mut Value| list(moves).iter().rposition(|next| next == "close").unwrap();
    let unfinished = tampered(CUBES, moves, |moves| {
        let end = last_close(moves);
        list(moves).truncate(end);
    });
    assert!(matches!(unfinished, Rejection::MissingCase(_)), "{unfinished}");
    let unargued = tampered(CUBES, moves, |moves| list(moves).retain(|next| next.get("narrow").is_none()));
    assert_eq!(unargued, Rejection::Unproved("a case ends without a contradiction"));
    let coincident = tampered(IMPOSSIBLE, "/proof/ideal/contradiction", |parts| drop(list(parts).pop()));
    assert!(matches!(coincident, Rejection::MissingCase(_)), "{coincident}");
}

#[test]
fn a_dropped_condition_is_missed() {
    let of_the_frame = tampered(CEVIAN, "/conditions", |conditions| list(conditions).clear());
    assert_eq!(of_the_frame, Rejection::MissingCondition("A != B".into()));
    let weakened = tampered(CEVIAN, "/conditions", |conditions| *conditions = json!(["A != B"]));
    assert!(matches!(weakened, Rejection::Unproved(_)), "{weakened}");
    let widened = tampered(TRAPEZOID, "/holds_when", |conditions| list(conditions).clear());
    assert!(matches!(widened, Rejection::Unproved(_)), "{widened}");
}

#[test]
fn a_condition_must_deny_an_equation_that_the_example_fails() {
    let added = |text: &str| tampered(CEVIAN, "/conditions", |conditions| list(conditions).push(json!(text)));
    assert_eq!(added("not collinear(A, B, D)"), Rejection::ContradictoryCondition("not collinear(A, B, D)".into()));
    for text in ["F = divide(B, C, 2/3)", "not not collinear(A, B, D)", "between(F, B, C)"] {
        assert!(matches!(added(text), Rejection::Malformed(_)), "{text}");
    }
}

#[test]
fn another_theorem_is_not_proved() {
    let (mut certificate, other) = (certificate(CEVIAN), CEVIAN.replace("2/3", "3/4"));
    assert!(matches!(verify(&other, &certificate), Err(Rejection::NoSuchGoal(_))));
    certificate["goal"] = json!("F = divide(B, C, 3/4)");
    assert!(matches!(verify(&other, &certificate), Err(Rejection::Unproved(_))));
    let possible = IMPOSSIBLE.replace('5', "2");
    assert!(matches!(verify(&possible, &self::certificate(IMPOSSIBLE)), Err(Rejection::Unproved(_))));
}

#[test]
fn a_verdict_cannot_be_raised() {
    for (text, verdict) in [(TRAPEZOID, "proved"), (ROOT, "partly"), (IMPOSSIBLE, "proved"), (CEVIAN, "inconsistent")] {
        let fault = tampered(text, "/verdict", |claimed| *claimed = json!(verdict));
        assert!(matches!(fault, Rejection::Malformed(_)), "{fault}");
    }
}

#[test]
fn a_counterexample_must_be_a_figure_in_which_the_goal_fails() {
    let moved = tampered(ROOT, "/proof/ideal/counterexample/figure/values/0", |value| *value = json!("5/4"));
    assert_eq!(moved, Rejection::WrongFigure("its intervals are not shown to hold a solution"));
    let mut certificate = certificate(ROOT);
    let fault = verify(&ROOT.replace("= 2", "= 3"), &certificate);
    assert_eq!(fault, Err(Rejection::WrongFigure("a step does not exist, or an assumption fails")));
    certificate["goal"] = json!("t^6 = 4");
    let fault = verify(&ROOT.replace("t = 1.26", "t^6 = 4"), &certificate);
    assert_eq!(fault, Err(Rejection::WrongFigure("the goal holds in the counterexample")));
}

/// The pointer to each number in a JSON value.
fn numbers(value: &Value, pointer: &str) -> Vec<String> {
    match value {
        Value::Number(_) => vec![pointer.to_owned()],
        Value::Array(items) => items.iter().zip(0..).flat_map(|(v, i)| numbers(v, &format!("{pointer}/{i}"))).collect(),
        Value::Object(fields) => fields.iter().flat_map(|(key, v)| numbers(v, &format!("{pointer}/{key}"))).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn no_changed_number_proves_a_false_goal_or_panics() {
    let (mut original, other) = (certificate(CEVIAN), CEVIAN.replace("2/3", "3/4"));
    original["goal"] = json!("F = divide(B, C, 3/4)");
    let (pointers, mut random) = (numbers(&original, ""), fastrand::Rng::with_seed(1));
    let frame = pointers.iter().filter(|pointer| pointer.contains("frame"));
    for pointer in frame.chain(pointers.iter().step_by(pointers.len() / 100 + 1)) {
        for number in [random.u32(..8), random.u32(..40), u32::MAX] {
            let mut changed = original.clone();
            *changed.pointer_mut(pointer).unwrap() = json!(number);
            assert!(verify(&other, &changed).is_err(), "{pointer} = {number}");
        }
    }
}
