//! The general route beside the constructive one.

use std::fs;
use std::path::Path;

use crate::limit::with_budget;
use crate::prove::{Method, Options, Report, Verdict, decide};

/// The work that the general route gets for one goal. A goal that needs more is left out.
const BUDGET: u64 = 8_000_000;

/// Each file of theorems/ that has a twin, and that twin.
fn sources() -> Vec<(&'static str, String)> {
    let twins = include_str!("../../../tests/suite/twins.txt").lines().filter(|line| !line.starts_with('#'));
    let both = twins.flat_map(|line| {
        let (stem, change) = line.split_once(": ").unwrap();
        let (old, new) = change.split_once(" => ").unwrap();
        let text = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("theorems/{stem}.geo")));
        let text = text.unwrap();
        let statement = &text[text.find("\ntheorem").unwrap()..];
        [(stem, statement.to_owned()), (stem, statement.replacen(old, new, 1))]
    });
    both.collect()
}

/// Whether the report shows the goal to hold in a whole family, and whether it shows it to fail in a figure.
fn shows(report: &Report) -> [bool; 2] {
    [matches!(report.verdict, Verdict::Proved | Verdict::Partly), report.counterexample.is_some()]
}

/// Whether the first report denies something that the second shows.
fn denies(first: &Report, second: &Report) -> bool {
    let [holds, fails] = shows(second);
    match first.verdict {
        Verdict::Proved => fails,
        Verdict::Refuted => holds,
        Verdict::Inconsistent => holds || fails,
        _ => false,
    }
}

#[test]
fn the_routes_never_contradict_each_other() {
    let by = |method| Options { method, ..Options::default() };
    let (mut proved, mut refuted) = (0, 0);
    for (stem, source) in sources() {
        for problem in crate::parse(&source).unwrap() {
            for goal in &problem.goals {
                let constructive = decide(&problem, &goal.predicate, &by(Method::Constructive));
                for textbook in [true, false] {
                    let general = || super::decide(&problem, &goal.predicate, &by(Method::Groebner), textbook);
                    let Some(general) = with_budget(BUDGET, general) else { continue };
                    let clash = denies(&general, &constructive) || denies(&constructive, &general);
                    assert!(!clash, "{stem}, {}: {general:?}\n{constructive:?}", goal.text);
                    proved += usize::from(general.verdict == Verdict::Proved);
                    refuted += usize::from(general.verdict == Verdict::Refuted);
                }
            }
        }
    }
    assert!(proved >= 120 && refuted >= 120, "{proved} proved, {refuted} refuted");
}
