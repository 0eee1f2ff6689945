//! Numeric figures of a setup, which say what is worth proving.

use super::setup::{Position, Setup};
use crate::figure::evaluate::Figure;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::figure::survey::asked_for;
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::plan::Plan;
use crate::geometry::step::PointId;
use crate::geometry::translate::{Origin, Role, Translation};

/// Figures that have the same degeneracies, and as few as any that was seen.
pub(super) struct Figures {
    /// Those in which the goal holds, and those in which it fails.
    pub good: Vec<Figure>,
    pub bad: Vec<Figure>,
    /// Their degeneracies, and a coincidence that the goal asks for.
    pub forced: Vec<Position>,
}

pub(super) fn severity(positions: &[Position]) -> Severity {
    Severity::of(&positions.iter().filter_map(|points| Degeneracy::of(points)).collect::<Vec<_>>())
}

impl Setup {
    /// The degeneracies of a figure, less those that the goal asks for.
    pub fn degeneracies(&self, figure: &Figure) -> Vec<Position> {
        let (found, asked) = (figure.degeneracies(&self.problem, &self.translation), asked_for(&self.claim));
        found.iter().filter(|position| !asked.contains(position)).filter_map(Degeneracy::points).collect()
    }

    /// About `count` figures of each style, or a requirement that none met.
    pub fn figures(&self, count: usize, styles: &[Style], seed: u64) -> Result<Figures, Origin> {
        let asked = asked_for(&self.claim);
        let solve = |translation: &Translation| {
            let mut solver = Solver::new(&self.problem, translation, seed);
            solver.allow(&asked);
            let mut figures = Vec::new();
            for &style in styles {
                solver.sampler.style = style;
                match solver.figures(count) {
                    Ok(more) => figures.extend(more),
                    Err(origin) if figures.is_empty() => return Err(origin),
                    Err(_) => {}
                }
            }
            Ok(figures)
        };
        // Constructed points are best constructed. Only equations can hold a point where its parameter does not reach.
        let plan = Plan::new(self.translation.plan.chart);
        let plain = Translation::new(&self.problem, &[&self.claim], &[], &plan).map_err(|_| Origin::Chart)?;
        let has_equations = plain.requirements.iter().any(|requirement| !requirement.formula.equations().is_empty());
        let constructed = solve(&plain);
        let mut all: Vec<_> = constructed.iter().flatten().filter_map(|figure| self.adopt(&plain, figure)).collect();
        if has_equations && plain.parameters.iter().any(|parameter| parameter.role == Role::Cotangent) {
            all.extend(solve(&self.translation).unwrap_or_default());
        }
        let least = all.iter().map(|figure| self.degeneracies(figure)).min_by_key(|found| severity(found));
        let mut forced = least.ok_or(constructed.err().unwrap_or(Origin::Chart))?;
        all.retain(|figure| self.degeneracies(figure) == forced && figure.holds(&self.translation.claims[0]).is_some());
        let (good, bad) = all.into_iter().partition(|figure| figure.holds(&self.translation.claims[0]) == Some(true));
        forced.extend(asked.iter().filter_map(Degeneracy::points));
        Ok(Figures { good, bad, forced })
    }

    /// A figure of another translation with the same chart, in this one.
    fn adopt(&self, other: &Translation, figure: &Figure) -> Option<Figure> {
        let parameters = self.translation.parameters.iter().map(|parameter| {
            Some(figure.value(match parameter.role {
                Role::Coordinate(axis) => other.point(PointId(parameter.step))?[axis],
                _ => other.parameters.iter().find(|known| known.step == parameter.step)?.wire,
            }))
        });
        let branches = self.translation.branches.iter();
        let branches =
            branches.map(|fork| Some(figure.branches[other.branches.iter().position(|known| known == fork)?]));
        let figure =
            Figure::new(&self.translation, parameters.collect::<Option<_>>()?, branches.collect::<Option<_>>()?);
        figure.exists(&self.translation).then_some(figure)
    }
}
