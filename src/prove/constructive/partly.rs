//! Proves a claim for a family of figures: first around one figure, and then, if conditions of order are found that
//! describe such a family, for all that meet them.

use super::certify::Certified;
use super::establish::{Proved, establish};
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
/// The work for all the descriptions together, and the most for one: about a fifth and a tenth of a second.
const EFFORT: [u64; 2] = [20_000_000, 12_000_000];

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
    let narrowed = Pool::new(&problem, pool.claim, pool.chart(), pool.seed).ok()?;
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
    own.widen(Style::Plain, DRAWS, [describe::SAMPLES * 3 / 4; 2]);
    own.widen(Style::Wild, DRAWS, [describe::SAMPLES; 2]);
    let descriptions = describe::descriptions(&own, &atoms, DESCRIPTIONS);
    let end = spent().saturating_add(EFFORT[0]);
    for texts in &descriptions {
        let effort = end.saturating_sub(spent()).min(EFFORT[1]);
        let r = with_budget(effort, || described(pool, texts, &charts));
        if std::env::var("TRACE").is_ok() {
            eprintln!("describe {:?} {texts:?} {:?}", own.chart(), r.as_ref().map(|r| r.is_some()));
        }
        if let Some(Some(partly)) = r {
            return Some(partly);
        }
    }
    family.factors = oracle::live(&mut atoms);
    let guess = descriptions.into_iter().min_by_key(Vec::len).unwrap_or_default();
    Some(Partly { example: own.example(&example), family: Extent::Around { family, example, guess } })
}
