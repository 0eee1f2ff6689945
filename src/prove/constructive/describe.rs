//! Describes in geometric words where a claim holds, by separating the sampled figures.
//!
//! A description is a short conjunction of literals that some good figures meet and no bad one does. It is a guess,
//! until the claim is proved with it assumed.

use super::literals::{Drawn, Figures, Literal, SAMPLES, Table, bits, tabulate};
use super::pool::{Pool, Sample};
use crate::certificate::tower::product::Atoms;
use crate::geometry::problem::Problem;
use crate::geometry::step::Id;
use crate::limit::tick;

const LONGEST: usize = 4;
/// The worth of a literal of each rank: as a reader would have it, and where that makes a long description.
const WORTH: [[f64; 5]; 2] = [[1.0, 0.99, 0.97, 0.9, 0.45], [1.0, 0.99, 0.97, 0.96, 0.95]];

/// Greedily, each time with the literal that best trades bad figures for good ones.
fn greedy(table: &Table, all: Figures, allowed: &[bool], worth: [f64; 5]) -> Option<Vec<usize>> {
    let counts =
        |figures: Figures| [figures as u64, (figures >> SAMPLES) as u64].map(|half| f64::from(half.count_ones()));
    let (mut left, mut chosen) = (all, Vec::new());
    while left >> SAMPLES != 0 && chosen.len() < LONGEST {
        tick(4 * table.literals.len());
        let [good, bad] = counts(left);
        let gain = |literal: &Literal| {
            let [kept, missed] = counts(left & literal.figures);
            (kept / good) * (kept / good).sqrt() * (1.0 - missed / bad) * worth[usize::from(literal.cost().0)]
        };
        let allowed = table.literals.iter().enumerate().filter(|&(index, _)| allowed[index]);
        let rated = allowed.map(|(index, literal)| (index, gain(literal))).filter(|(_, gain)| *gain > 0.0);
        let (best, _) = rated.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
        left &= table.literals[best].figures;
        chosen.push(best);
    }
    (left >> SAMPLES == 0).then_some(chosen)
}

/// The positions of the literals of a description. A long one mostly fits the samples by chance.
fn separate(table: &Table, all: Figures, allowed: &[bool]) -> Option<Vec<usize>> {
    match greedy(table, all, allowed, WORTH[0]) {
        Some(short) if short.len() <= 2 => Some(short),
        long => long.into_iter().chain(greedy(table, all, allowed, WORTH[1])).min_by_key(Vec::len),
    }
}

/// A short list of `.geo` predicates that some of the `good` figures meet, and none of the `bad` ones.
pub(crate) fn separating(problem: &Problem, about: Vec<Id>, [good, bad]: [Vec<Drawn>; 2]) -> Option<Vec<String>> {
    let samples: Vec<_> = bits(0).zip(good).chain(bits(SAMPLES).zip(bad)).collect();
    let (table, all) = (tabulate(problem, about, &samples), samples.iter().fold(0, |all, (bit, _)| all | bit));
    let chosen = separate(&table, all, &vec![true; table.literals.len()])?;
    Some(chosen.into_iter().map(|index| table.text(&table.literals[index])).collect())
}

/// Up to `count` descriptions, each a list of `.geo` predicates, the most likely first.
pub(super) fn descriptions(pool: &Pool, atoms: &Atoms, count: usize) -> Vec<Vec<String>> {
    let samples: Vec<(Figures, &Sample)> = bits(0).zip(&pool.good).chain(bits(SAMPLES).zip(&pool.bad)).collect();
    let drawn: Vec<_> =
        samples.iter().map(|&(bit, sample)| (bit, (pool.translation(sample), &sample.figure))).collect();
    let table = tabulate(pool.problem, pool.claim.operands(), &drawn);
    let all = samples.iter().fold(0, |all, (bit, _)| all | bit);
    let span = Span::of_signs(pool, atoms, &samples);
    let mut found = Vec::new();
    // A literal whose sign is a product of those that the proof met is the likeliest to give a proof.
    for (only_related, count) in [(true, count / 2), (false, count)] {
        let related = |literal: &Literal| literal.parts.iter().all(|&figures| span.holds(figures & all));
        let mut allowed: Vec<_> = table.literals.iter().map(|literal| !only_related || related(literal)).collect();
        while found.len() < count
            && let Some(chosen) = separate(&table, all, &allowed)
        {
            let texts: Vec<_> = chosen.iter().map(|&index| table.text(&table.literals[index])).collect();
            let Some(&last) = chosen.last() else { return Vec::new() };
            allowed[if found.len() % 2 == 0 { last } else { chosen[0] }] = false;
            found.extend((!found.contains(&texts)).then_some(texts));
        }
    }
    found
}

/// The sets of figures in which some product of given signs is negative, in echelon form.
struct Span(Vec<Figures>);

impl Span {
    /// Of the branches, and of the atoms whose signs a proof asked for.
    fn of_signs(pool: &Pool, atoms: &Atoms, samples: &[(Figures, &Sample)]) -> Self {
        let set = |test: &dyn Fn(&Sample) -> bool| samples.iter().filter(|(_, s)| test(s)).fold(0, |set, s| set | s.0);
        let mut sets = vec![set(&|_| true)];
        for atom in atoms.list.iter().filter(|atom| atom.signed) {
            let at = |sample: &Sample| sample.figure.parameters.iter().map(|value| value.to_f64()).collect::<Vec<_>>();
            sets.push(set(&|sample| atom.poly.eval_f64(&at(sample)) < 0.0));
        }
        for fork in &pool.components[0].translation.branches {
            let forks = |sample: &Sample| pool.translation(sample).branches.iter().position(|other| other == fork);
            sets.push(set(&|sample| forks(sample).is_some_and(|index| sample.figure.branches[index])));
        }
        let mut span = Self(Vec::new());
        for figures in sets {
            let rest = span.reduce(figures);
            span.0.extend((rest != 0).then_some(rest));
        }
        span
    }

    fn reduce(&self, figures: Figures) -> Figures {
        self.0.iter().fold(figures, |rest, row| rest.min(rest ^ row))
    }

    fn holds(&self, figures: Figures) -> bool {
        self.reduce(figures) == 0
    }
}
