//! Proves a claim for a family of figures: first around one figure, and then, if conditions of order are found that
//! describe such a family, for all that meet them.

use super::certify::Certified;
use super::establish::{Proved, establish};
use super::literals::SAMPLES;
use super::pool::Pool;
use super::race::{Turn, race};
use super::{describe, oracle};
use crate::certificate::format::Family;
use crate::certificate::rejection::Rejection;
use crate::certificate::replay::replay_family;
use crate::certificate::tower::product::Atoms;
use crate::figure::sample::Style;
use crate::geometry::condition::Condition;
use crate::geometry::plan::Chart;
use crate::limit::{spent, with_budget};
use crate::prove::Example;
use crate::syntax::assuming;

const DESCRIPTIONS: usize = 8;
/// Figures of each style that are sampled to find good ones, and to tell them from the bad.
const DRAWS: usize = 250;
/// The work for all the descriptions together, and the most for one: about a tenth and a twentieth of a second.
const QUICK_EFFORT: [u64; 2] = [10_000_000, 6_000_000];
/// The work for the first description that those did not suffice for, in the chart of the first proof alone.
const LAST_EFFORT: u64 = 70_000_000;

pub(super) enum Extent {
    Described {
        holds_when: Vec<Condition>,
        proved: Proved,
    },
    /// With every atom as a factor, and the best description, which is not proved.
    Around {
        family: Family,
        example: Certified,
        guess: Vec<String>,
    },
}

pub(super) struct Partly {
    pub family: Extent,
    pub example: Option<Example>,
}

/// The proof around a figure in one chart.
struct Entrant<'p> {
    chart: Chart,
    pool: Option<Pool<'p>>,
    atoms: Atoms,
}

impl<'p> Entrant<'p> {
    fn attempt(&mut self, first: &Pool<'p>) -> Option<(Family, Certified)> {
        if self.pool.is_none() {
            self.pool = Some(first.in_chart(self.chart, DRAWS)?);
        }
        oracle::mend(&mut self.atoms);
        let (pool, atoms) = (self.pool.as_ref()?, &mut self.atoms);
        let mut known = pool.known.clone();
        let example = pool.certify(pool.good.iter().cloned(), |figure| {
            let mut check = |known: &[_]| replay_family(pool.problem, pool.claim, &figure.witness, known, atoms);
            match check(&known) {
                Err(Rejection::Unproved(_)) if !known.is_empty() => check(&[]).inspect(|()| known.clear()),
                outcome => outcome,
            }
        })?;
        Some((Family { known, factors: Vec::new() }, example))
    }
}

fn described(pool: &Pool, texts: &[String], charts: &[Chart]) -> Option<Partly> {
    let problem = assuming(pool.problem, texts).ok()?;
    let narrowed = Pool::new(&problem, pool.claim, &pool.plan(pool.chart()), pool.seed).ok()?;
    let proved = narrowed.bad.is_empty().then(|| establish(&narrowed, charts).ok())??;
    let added = problem.assumptions[pool.problem.assumptions.len()..].iter();
    let holds_when = added.map(|added| Condition { text: added.text.clone(), ..problem.condition(&added.predicate) });
    let example = narrowed.example(&proved.example);
    Some(Partly { example, family: Extent::Described { holds_when: holds_when.collect(), proved } })
}

pub(super) fn prove_partly<'p>(pool: &Pool<'p>, charts: &[Chart]) -> Option<Partly> {
    let entrants = charts.iter().map(|&chart| Entrant { chart, pool: None, atoms: oracle::atoms() }).collect();
    let attempt = |entrant: &mut Entrant<'p>| match entrant.attempt(pool).zip(entrant.pool.take()) {
        Some((proof, own)) => Turn::Won((proof, own, std::mem::take(&mut entrant.atoms))),
        None => Turn::Out,
    };
    let ((mut family, example), mut own, mut atoms) = race(entrants, attempt, || None)?;
    let charts: Vec<_> =
        [own.chart()].into_iter().chain(charts.iter().copied().filter(|&c| c != own.chart())).collect();
    own.widen(Style::Plain, DRAWS, [SAMPLES * 3 / 4; 2]);
    own.widen(Style::Wild, DRAWS, [SAMPLES; 2]);
    let descriptions = describe::descriptions(&own, &atoms, DESCRIPTIONS);
    let (end, mut unfinished) = (spent().saturating_add(QUICK_EFFORT[0]), None);
    for texts in &descriptions {
        match with_budget(end.saturating_sub(spent()).min(QUICK_EFFORT[1]), || described(pool, texts, &charts)) {
            Some(Some(partly)) => return Some(partly),
            Some(None) => {}
            None => unfinished = unfinished.or(Some(texts)),
        }
    }
    let last_try = |texts: &Vec<String>| with_budget(LAST_EFFORT, || described(pool, texts, &charts[..1]))?;
    if let Some(partly) = unfinished.and_then(last_try) {
        return Some(partly);
    }
    family.factors = oracle::live(&mut atoms);
    let guess = unfinished.or(descriptions.iter().min_by_key(|texts| texts.len())).cloned().unwrap_or_default();
    Some(Partly { example: own.example(&example), family: Extent::Around { family, example, guess } })
}
