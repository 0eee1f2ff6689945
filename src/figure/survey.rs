//! What a few sampled figures say about a construction: which coincidences it forces, and which earlier points lie
//! on both curves of an intersection. These are guesses, which the exact methods confirm before they rely on them.

use super::evaluate::Figure;
use super::sample::Sampler;
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::problem::Problem;
use crate::geometry::step::{Op, PointId, PointOp, Predicate};
use crate::geometry::translate::{Origin, Translation};

pub(crate) struct Survey {
    /// Figures with no more degeneracies than the problem forces; at least one.
    pub figures: Vec<Figure>,
    /// The degeneracies of the least degenerate figures, and those that a goal or an assumption asks for.
    pub forced: Vec<Degeneracy>,
    /// The value for `Plan::known`.
    pub known: Vec<(PointId, PointId)>,
}

impl Survey {
    /// Samples about `count` figures. Leaves the sampler set to find more like them.
    pub fn new(
        problem: &Problem,
        claims: &[&Predicate],
        translation: &Translation,
        sampler: &mut Sampler,
        count: usize,
    ) -> Result<Self, Origin> {
        let mut forced = stated_coincidences(problem, claims);
        sampler.twins.iter_mut().for_each(|twin| twin.allow(&forced));

        let figures = gather(sampler, count).or_else(|origin| {
            if sampler.twins.is_empty() {
                return Err(origin);
            }
            sampler.shun = false;
            gather(sampler, count)
        })?;
        let mut graded: Vec<_> =
            figures.into_iter().map(|figure| (special(problem, translation, &figure), figure)).collect();
        graded.iter_mut().for_each(|(found, _)| found.retain(|position| !forced.contains(position)));
        let least = graded.iter().map(|(found, _)| Severity::of(found)).min().unwrap_or_default();
        graded.retain(|(found, _)| Severity::of(found) == least);
        for position in graded.iter().flat_map(|(found, _)| found) {
            if !forced.contains(position) {
                forced.push(position.clone());
            }
        }
        let figures: Vec<_> = graded.into_iter().map(|(_, figure)| figure).collect();
        let known = known_points(problem, translation, sampler, &figures);
        Ok(Self { figures, forced, known })
    }
}

/// The degeneracies of a figure in general position. Only equations can make free points collinear there.
fn special(problem: &Problem, translation: &Translation, figure: &Figure) -> Vec<Degeneracy> {
    if translation.plan.solved.is_empty() && !translation.plan.loci {
        figure.coincidences(problem, translation)
    } else {
        figure.degeneracies(problem, translation)
    }
}

/// The coincidences that the assumptions or the claims ask for.
pub(crate) fn stated_coincidences(problem: &Problem, claims: &[&Predicate]) -> Vec<Degeneracy> {
    let stated = problem.assumptions.iter().map(|statement| &statement.predicate).chain(claims.iter().copied());
    stated.flat_map(asked_for).collect()
}

pub(crate) fn asked_for(predicate: &Predicate) -> Vec<Degeneracy> {
    match predicate {
        Predicate::EqualPoints(a, b) => vec![Degeneracy::coincide(*a, *b)],
        Predicate::All(parts) => parts.iter().flat_map(asked_for).collect(),
        _ => Vec::new(),
    }
}

fn gather(sampler: &mut Sampler, count: usize) -> Result<Vec<Figure>, Origin> {
    const FIRST_TRIES: usize = 12;
    let mut first = sampler.sample();
    for _ in 1..FIRST_TRIES {
        first = first.or_else(|_| sampler.sample());
    }
    let mut figures = vec![first?];
    figures.extend((0..3 * count).filter_map(|_| sampler.sample().ok()).take(count - 1));
    Ok(figures)
}

/// The intersections whose other result is the same earlier point in every figure.
fn known_points(
    problem: &Problem,
    translation: &Translation,
    sampler: &Sampler,
    figures: &[Figure],
) -> Vec<(PointId, PointId)> {
    let mut scratch = figures.to_vec();
    let mut known = Vec::new();
    for twin in &sampler.twins {
        let stated = matches!(problem.node(twin.point).op, Op::Point(PointOp::Intersect { other_than: Some(_), .. }));
        let mut common: Option<Vec<PointId>> = None;
        for figure in &mut scratch {
            let free = stated || twin.hits(figure).next().is_none();
            twin.flip(translation, figure);
            let agrees = |point: &PointId| free && common.as_ref().is_none_or(|common| common.contains(point));
            common = Some(twin.hits(figure).filter(agrees).collect());
            twin.flip(translation, figure);
            if common.as_ref().is_some_and(Vec::is_empty) {
                break;
            }
        }
        known.extend(common.and_then(|points| points.first().map(|&earlier| (twin.point, earlier))));
    }
    known
}
