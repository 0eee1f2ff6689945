//! Proves a claim for a family of figures: one that conditions of order describe, or else the one around a figure.

use super::certify::Certified;
use super::pool::Pool;
use super::race::{Proved, establish};
use super::{family, oracle};
use crate::certificate::format::Family;
use crate::certificate::rejection::Rejection;
use crate::certificate::replay::replay_family;
use crate::figure::sample::Style;
use crate::geometry::condition::Condition;
use crate::limit::with_budget;
use crate::prove::Example;
use crate::syntax::assuming;

const DESCRIPTIONS: usize = 6;
/// Figures that are sampled to tell the good from the bad.
const DRAWS: usize = 400;
const FIRST_CAP: u64 = 4_000_000;

pub(super) enum Partly {
    Described { holds_when: Vec<Condition>, proved: Proved, example: Option<Example> },
    /// With every atom as a factor.
    Around { family: Family, example: Certified },
}

/// `None` if the budget does not suffice; the inner `None` if the description is of no use.
fn describe(pool: &Pool, texts: &[String], cap: u64, seed: u64) -> Option<Option<Partly>> {
    let Ok(problem) = assuming(pool.problem, texts) else { return Some(None) };
    let narrowed = Pool::new(&problem, pool.claim, pool.components[0].translation.plan.chart, seed);
    let Some(mut narrowed) = narrowed.ok().filter(|narrowed| narrowed.bad.is_empty()) else { return Some(None) };
    let added = &problem.assumptions[pool.problem.assumptions.len()..];
    Some(establish(&mut narrowed, cap)?.ok().map(|proved| Partly::Described {
        holds_when: added.iter().map(|added| Condition { text: added.text.clone(), ..problem.condition(&added.predicate) }).collect(),
        example: narrowed.example(&proved.example),
        proved,
    }))
}

fn around(pool: &Pool) -> Option<Partly> {
    let (mut atoms, mut known) = (oracle::atoms(), pool.known.clone());
    let example = pool.certify(pool.good.iter().cloned(), |figure| {
        let mut check = |known: &[_]| replay_family(pool.problem, pool.claim, &figure.witness, known, &mut atoms);
        match check(&known) {
            Err(Rejection::Unproved(_)) if !known.is_empty() => check(&[]).inspect(|()| known.clear()),
            outcome => outcome,
        }
    })?;
    let factors = atoms.list.into_iter().filter(|atom| atom.live).map(|atom| atom.poly).collect();
    Some(Partly::Around { family: Family { known, factors }, example })
}

pub(super) fn prove_partly(pool: &mut Pool, seed: u64) -> Option<Partly> {
    let mut descriptions = Vec::new();
    if !pool.bad.is_empty() {
        pool.widen(Style::Plain, DRAWS / 2, [family::SAMPLES * 3 / 4; 2]);
        pool.widen(Style::Wild, DRAWS / 2, [family::SAMPLES; 2]);
        descriptions = family::descriptions(pool, DESCRIPTIONS);
    }
    let (mut cap, mut fallback, mut hopeless) = (FIRST_CAP, None, false);
    loop {
        let mut undecided = Vec::new();
        for texts in descriptions {
            let r = describe(pool, &texts, cap, seed);
            if std::env::var("TRACE").is_ok() { eprintln!("describe {texts:?} {:?}", r.as_ref().map(|r| r.is_some())); }
            match r {
                Some(Some(described)) => return Some(described),
                Some(None) => {}
                None => undecided.push(texts),
            }
        }
        descriptions = undecided;
        // A description is worth one more round than the proof around a figure took.
        if fallback.is_some() || hopeless && descriptions.is_empty() {
            return fallback;
        }
        if !hopeless && let Some(outcome) = with_budget(cap.saturating_mul(4), || around(pool)) {
            (hopeless, fallback) = (outcome.is_none(), outcome);
        }
        descriptions.truncate(2);
        cap = cap.saturating_mul(4);
    }
}
