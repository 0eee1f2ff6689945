//! Stated hypotheses, and the general route.

mod certificates;
mod export;
mod random;

use std::fs;
use std::path::Path;
use std::time::Duration;

use porism::{Certificate, Condition, Limits, Method, Options, Problem, Report, Verdict};

/// Problems with the verdict of each goal after `# expect:`.
const PROBLEMS: &str = include_str!("problems.geo");

const CEVIAN: &str = "theorem \"T\"\npoint A, B, C, D, E, F
assume D = midpoint(A, B)\nassume E = midpoint(C, D)\nassume collinear(A, E, F)\nassume collinear(B, C, F)
prove F = divide(B, C, 2/3)";

fn problem(text: &str) -> Problem {
    porism::parse(text).unwrap_or_else(|error| panic!("{error}\nin\n{text}")).remove(0)
}

fn theorem(stem: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("theorems/{stem}.geo"))).unwrap()
}

/// The report on a goal, whose certificate is checked. The deadline only turns a hang into a failure.
fn decide(problem: &Problem, goal: usize, method: Method) -> Report {
    let mut options = Options::default();
    (options.method, options.certificate) = (method, true);
    options.limits = Limits::default().time(Duration::from_secs(300));
    let report = porism::prove(problem, goal, &options);
    if report.method == Method::Groebner && report.verdict != Verdict::Unknown {
        let certificate = Certificate::read(report.certificate.as_ref().unwrap()).unwrap();
        assert_eq!(certificate.verify(problem, &Limits::default()), Ok(()), "{}", problem.name());
    }
    report
}

fn texts(conditions: &[Condition]) -> Vec<&str> {
    conditions.iter().map(|condition| condition.text.as_str()).collect()
}

fn expectations_are_met(method: Method) {
    let mut wrong = Vec::new();
    for source in PROBLEMS.split("\n\n").skip(1) {
        let stated = problem(source);
        for goal in 0..stated.goal_count() {
            let report = decide(&stated, goal, method);
            let (_, expected) = source.lines().nth(report.line - 1).unwrap().split_once("# expect: ").unwrap();
            let fails = matches!(report.verdict, Verdict::Partly | Verdict::Refuted);
            if report.verdict.to_string() != expected || report.counterexample.is_some() != fails {
                wrong.push(format!("{}: {}: {}", stated.name(), report.goal, report.verdict));
            } else if !report.holds_when.is_empty() {
                let pasted = format!("{source}\nassume {}", texts(&report.holds_when).join("\nassume "));
                assert_eq!(decide(&problem(&pasted), goal, method).verdict, Verdict::Proved, "{pasted}");
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_problem_gets_its_verdict() {
    expectations_are_met(Method::Auto);
}

#[test]
fn each_problem_gets_its_verdict_by_the_textbook_route() {
    expectations_are_met(Method::Groebner);
}

#[test]
fn the_textbook_route_proves_the_classics_with_unknowns_for_their_points() {
    for stem in ["gauss_newton_line", "altitudes", "medians", "euler_line"] {
        let classic = problem(&theorem(stem));
        for goal in 0..classic.goal_count() {
            let report = decide(&classic, goal, Method::Groebner);
            assert_eq!((report.verdict, report.method), (Verdict::Proved, Method::Groebner), "{stem}");
            assert!(!report.reason.unwrap().contains("substituted"), "{stem}");
        }
    }
}

#[test]
fn the_report_names_the_test_that_gave_the_proof() {
    for (source, words) in [
        ("point A, B, C, D\nassume AB = AD\nassume CB = CD\nprove perpendicular(AC, BD)", "lies in the ideal"),
        ("number u, v\nassume (u - v)^3 = 0\nprove u = v", "in the radical of the hypotheses, and not in their ideal"),
        ("number u, v\nassume u^3 = v^3\nprove u = v", "nor its radical; it follows over the reals"),
        (CEVIAN, "neither the ideal of the hypotheses nor its radical; it follows under the conditions"),
    ] {
        let reason = decide(&problem(source), 0, Method::Groebner).reason.unwrap();
        assert!(reason.contains(words), "{source}: {reason}");
    }
}

#[test]
fn conditions_are_found_and_named() {
    let conditions = |source| decide(&problem(source), 0, Method::Groebner).conditions;
    assert_eq!(texts(&conditions(CEVIAN)), ["not collinear(A, B, C)"]);
    let twice = "point A, B, C, D, X, Y\nassume collinear(A, B, X, Y)\nassume collinear(C, D, X, Y)\nprove X = Y";
    assert!(texts(&conditions(twice)).iter().any(|text| text.starts_with("not collinear(")));
}

#[test]
fn a_condition_never_hides_a_whole_component() {
    for source in [
        "number u, v\nassume u * (v - 1000) = 0\nprove u = 0",
        "number u, v\nassume u * ((u - 50)^2 + (v - 50)^2 - 0.000001) = 0\nprove u = 0",
        "number t\nassume (t - 1) * (t - 1.000000000000000000000000001) = 0\nprove t = 1",
        "point A, B, C, D\nassume parallel(AB, DC)\nassume AD = BC\nprove parallel(AD, BC)",
    ] {
        for method in [Method::Auto, Method::Groebner] {
            let verdict = decide(&problem(source), 0, method).verdict;
            assert!(matches!(verdict, Verdict::Partly | Verdict::Unknown), "{source}: {verdict}");
        }
    }
}

#[test]
fn the_same_seed_gives_the_same_certificate() {
    let kite = problem("point A, B, C, D\nassume AB = CD\nassume AD = BC\nprove parallel(AB, DC)");
    assert_eq!(decide(&kite, 0, Method::Groebner).certificate, decide(&kite, 0, Method::Groebner).certificate);
}
