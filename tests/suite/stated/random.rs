//! Random stated hypotheses: what the constructive route proves has no counterexample on the general route.

use std::time::Duration;

use fastrand::Rng;
use porism::{Certificate, Limits, Method, Options, Report, Verdict};

use super::{problem, texts};

const PREDICATES: [&str; 8] = [
    "collinear(0, 1, 2)",
    "parallel(01, 23)",
    "perpendicular(01, 23)",
    "perpendicular(01, 02)",
    "01 = 02",
    "01 = 23",
    "concyclic(0, 1, 2, 3)",
    "between(0, 1, 2)",
];

fn predicate(random: &mut Rng) -> String {
    let mut names = ['A', 'B', 'C', 'D'];
    random.shuffle(&mut names);
    PREDICATES[random.usize(..PREDICATES.len())]
        .chars()
        .map(|c| c.to_digit(4).map_or(c, |k| names[k as usize]))
        .collect()
}

/// A goal that reaches the deadline is `unknown`, and so is passed over.
fn decide(text: &str, method: Method) -> Report {
    let (stated, mut options) = (problem(text), Options::default());
    (options.method, options.certificate) = (method, true);
    options.limits = Limits::default().time(Duration::from_secs(2));
    let report = porism::prove(&stated, 0, &options);
    if let Some(certificate) = &report.certificate {
        assert_eq!(Certificate::read(certificate).unwrap().verify(&stated, &Limits::default()), Ok(()), "{text}");
    }
    report
}

#[test]
fn the_routes_agree_on_random_hypotheses() {
    let mut compared = 0;
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let assumed: String = (0..random.usize(2..4)).map(|_| format!("assume {}\n", predicate(random))).collect();
        let text = format!("point A, B, C, D\n{assumed}prove {}", predicate(random));
        let report = decide(&text, Method::Constructive);
        if report.verdict == Verdict::Proved || !report.holds_when.is_empty() {
            let conditions = [texts(&report.holds_when), texts(&report.conditions)].concat();
            let pasted = conditions.iter().fold(text, |text, condition| format!("{text}\nassume {condition}"));
            let other = decide(&pasted, Method::Groebner);
            assert!(other.counterexample.is_none() && other.verdict != Verdict::Inconsistent, "{pasted}");
            compared += 1;
        }
    }
    assert!(compared >= 15, "{compared}");
}
