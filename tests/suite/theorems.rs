//! Every file of theorems/ is proved, and a false twin of each is refuted.
//!
//! A goal that ends in `# partly` holds on some branches only.

use std::fs;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use porism::{Condition, Limits, Options, Report, Verdict};

struct Theorem {
    stem: String,
    text: String,
    reports: Vec<Report>,
}

static THEOREMS: LazyLock<Vec<Theorem>> = LazyLock::new(|| {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("theorems")).unwrap();
    let theorems = folder.map(|entry| {
        let path = entry.unwrap().path();
        let (stem, text) = (path.file_stem().unwrap().to_str().unwrap().to_owned(), fs::read_to_string(&path).unwrap());
        Theorem { stem, reports: decide(&text), text }
    });
    // The files that only `discover` have tests of their own.
    theorems.filter(|theorem| !theorem.reports.is_empty()).collect()
});

/// The report on each goal of a text. The deadline only turns a hang into a failure.
pub fn decide(text: &str) -> Vec<Report> {
    let mut options = Options::default();
    options.limits = Limits::default().time(Duration::from_secs(120));
    let problems = porism::parse(text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
    let goals = problems.iter().flat_map(|problem| (0..problem.goal_count()).map(move |goal| (problem, goal)));
    goals.map(|(problem, goal)| porism::prove(problem, goal, &options)).collect()
}

fn assuming<'c>(text: &str, conditions: impl IntoIterator<Item = &'c Condition>) -> String {
    conditions.into_iter().fold(text.to_owned(), |text, condition| format!("{text}\nassume {}", condition.text))
}

#[test]
fn each_is_stated_in_words_and_named() {
    assert!(THEOREMS.len() >= 50);
    for Theorem { stem, text, .. } in THEOREMS.iter() {
        assert!(text.starts_with("# ") && text.contains("\ntheorem \""), "{stem}");
    }
}

#[test]
fn each_goal_gets_its_verdict() {
    let mut wrong = Vec::new();
    for Theorem { stem, text, reports } in THEOREMS.iter() {
        for report in reports {
            let partly = text.lines().nth(report.line - 1).unwrap().ends_with("# partly");
            if report.verdict != if partly { Verdict::Partly } else { Verdict::Proved } {
                wrong.push(format!("{stem}:{}: {}", report.line, report.verdict));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_false_twin_is_refuted_by_a_figure() {
    let mut wrong = Vec::new();
    for Theorem { stem, text, .. } in THEOREMS.iter() {
        let change = include_str!("twins.txt").lines().find_map(|line| line.strip_prefix(&format!("{stem}: ")));
        let (old, new) = change.and_then(|change| change.split_once(" => ")).expect(stem);
        let start = text.find("\ntheorem").unwrap();
        assert!(text[start..].contains(old), "{stem} has no `{old}`");
        let reports = decide(&text[start..].replacen(old, new, 1));
        if !reports.iter().any(|report| report.verdict == Verdict::Refuted && report.counterexample.is_some()) {
            wrong.push(format!("{stem}: {:?}", reports.iter().map(|report| report.verdict).collect::<Vec<_>>()));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn partly_becomes_proved_under_its_conditions() {
    let mut pasted = 0;
    for Theorem { stem, text, reports } in THEOREMS.iter() {
        for (goal, report) in reports.iter().enumerate().filter(|(_, report)| report.verdict == Verdict::Partly) {
            assert!(!report.holds_when.is_empty() && report.counterexample.is_some(), "{stem}: {report:?}");
            for conditions in [report.holds_when.clone(), [&report.holds_when[..], &report.conditions].concat()] {
                let text = assuming(text, &conditions);
                assert_eq!(decide(&text)[goal].verdict, Verdict::Proved, "{text}");
            }
            pasted += 1;
        }
    }
    assert!(pasted >= 5);
}

#[test]
fn every_condition_can_be_assumed() {
    let mut conditions = 0;
    for Theorem { text, reports, .. } in THEOREMS.iter() {
        for report in reports {
            let text = assuming(text, report.conditions.iter().chain(&report.holds_when));
            porism::parse(&text).unwrap_or_else(|error| panic!("{error}\nin\n{text}"));
            conditions += report.conditions.len();
        }
    }
    assert!(conditions >= 50);
}
