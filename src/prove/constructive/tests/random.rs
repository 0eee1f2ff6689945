//! Verdicts on random problems against figures from an independent program.

use std::collections::BTreeMap;
use std::ops::Range;

use super::generator::Construction;
use super::{checked, is_proved_blindly, problem};
use crate::limit::with_budget;
use crate::prove::Verdict;

/// Returns how often each verdict was given.
fn compare(seeds: Range<u64>, budget: u64) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for seed in seeds {
        let random = &mut fastrand::Rng::with_seed(seed);
        let construction = Construction::new(random.usize(1..5), random);
        let figures: Vec<_> = (0..600).filter_map(|_| construction.figure(random)).collect();
        let Some(first) = figures.first() else { continue };
        let claim = construction.claim(first, random);
        let truths: Vec<_> = figures.iter().filter_map(|figure| claim.holds(figure)).collect();
        let (holds, text) = (truths.iter().filter(|&&truth| truth).count(), construction.text(claim));
        let problem = problem(&text);
        let report = with_budget(budget, || checked(&problem));
        let verdict = report.as_ref().map_or(Verdict::Unknown, |report| report.verdict);
        let fits = match verdict {
            Verdict::Proved => holds == truths.len(),
            // A nearly flat angle can pass for a flat one in floating point, though never in many figures.
            Verdict::Refuted => holds <= 2,
            Verdict::Inconsistent => false,
            Verdict::Partly | Verdict::Unknown => true,
        };
        assert!(fits, "seed {seed}: {verdict}, but it holds in {holds} of {} figures\n{text}", truths.len());
        if let Some(figure) = report.as_ref().and_then(|report| report.counterexample.as_ref()) {
            let points: Vec<_> = figure.points.iter().map(|(_, point)| *point).collect();
            let is_moderate =
                points.iter().flatten().all(|value| *value == 0.0 || (0.01..100.0).contains(&value.abs()));
            assert!(
                !is_moderate || claim.holds(&points) != Some(true),
                "seed {seed}: no counterexample\n{text}{points:?}"
            );
        }
        assert!(holds == truths.len() || !is_proved_blindly(&problem, 4), "seed {seed}: a false proof\n{text}");
        let unproved =
            verdict == Verdict::Partly && report.as_ref().is_some_and(|report| report.counterexample.is_none());
        if unproved || verdict == Verdict::Unknown {
            println!("theorem \"seed {seed}: {verdict}, and holds in {holds} of {}\"\n{text}", truths.len());
        }
        *counts.entry(format!("{verdict}{}", if unproved { " with no counterexample" } else { "" })).or_default() += 1;
    }
    counts
}

#[test]
fn verdicts_agree_with_independent_figures() {
    let counts = compare(0..80, 20_000_000);
    assert!(["proved", "partly", "refuted"].iter().all(|verdict| counts[*verdict] >= 8), "{counts:?}");
}

/// `PORISM_SEEDS=20000 cargo test --release --lib at_length -- --ignored --nocapture`
#[test]
#[ignore = "takes minutes with many seeds"]
fn verdicts_agree_at_length() {
    let count = std::env::var("PORISM_SEEDS").map_or(100, |count| count.parse().expect("a number of seeds"));
    let counts = compare(1000..1000 + count, 100_000_000);
    println!("{counts:?}");
    assert!(counts.get("unknown").is_none_or(|&unknown| 10 * unknown as u64 <= count));
}
