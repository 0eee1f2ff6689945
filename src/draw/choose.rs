//! The search for the figure to draw.
//!
//! Sampled figures are ranked, and the best few are improved by a random local search. The amount of work depends on
//! the problem alone, never on a clock, so a seed always gives the same picture.

use fastrand::Rng;

use super::DrawError;
use super::plane::Rect;
use super::stage::Stage;
use crate::figure::evaluate::Figure;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::geometry::condition::Degeneracy;
use crate::geometry::step::Predicate;
use crate::geometry::translate::{Origin, Role};

const SAMPLES: usize = 160;
/// How many figures enter each round of the local search, and how many moves each gets.
const ROUNDS: [(usize, usize); 3] = [(10, 80), (4, 220), (1, 500)];
/// The gates and pairs of objects in one figure above which the search is cut short in proportion.
const AFFORDABLE: usize = 6000;

/// Less is better, and each field outweighs the next.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Rank {
    off_pins: bool,
    coincidences: usize,
    /// In such a figure rounding can pass for a counterexample.
    illegible: bool,
    unmet_claims: usize,
    ugliness: f64,
}

type Ranked = (Rank, Figure);

struct Search<'s> {
    stage: &'s Stage,
    solver: Solver<'s>,
    random: Rng,
    /// The coincidences that a statement asks for.
    allowed: Vec<Degeneracy>,
    has_equations: bool,
    /// By how much the amounts of work are divided.
    thrift: usize,
}

/// The best figure found. `claims` are those of the stage's translation: they hold in it if any such figure was seen.
pub(super) fn choose(stage: &Stage, claims: &[&Predicate], seed: u64) -> Result<Figure, DrawError> {
    let mut search = Search::new(stage, claims, seed);
    let mut field = search.starts().map_err(|origin| DrawError::NoFigure(fault(stage, origin)))?;
    for (places, moves) in ROUNDS {
        field.sort_by(|(a, _), (b, _)| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        field.truncate(places);
        field.iter_mut().for_each(|entry| search.improve(entry, moves / search.thrift));
    }
    Ok(field.swap_remove(0).1)
}

fn fault(stage: &Stage, origin: Origin) -> String {
    let problem = &stage.scene.problem;
    match origin {
        Origin::Assumption(index) => {
            let statement = &problem.assumptions[index];
            format!("no figure was found that meets `{}`", statement.text)
        }
        Origin::Step(id) => format!("no figure was found in which `{}` exists", problem.text(id)),
        Origin::Chart | Origin::Claim(_) => "no figure was found in which every step exists".to_owned(),
    }
}

fn asked_for(predicate: &Predicate) -> Vec<Degeneracy> {
    match predicate {
        Predicate::EqualPoints(a, b) => vec![Degeneracy::coincide(*a, *b)],
        Predicate::All(parts) => parts.iter().flat_map(asked_for).collect(),
        _ => Vec::new(),
    }
}

impl<'s> Search<'s> {
    fn new(stage: &'s Stage, claims: &[&Predicate], seed: u64) -> Self {
        let (scene, translation) = (&stage.scene, &stage.translation);
        let assumed = scene.problem.assumptions.iter().map(|statement| &statement.predicate);
        let allowed: Vec<_> = assumed.chain(claims.iter().copied()).flat_map(asked_for).collect();
        let mut solver = Solver::new(&scene.problem, translation, seed);
        solver.allow(&allowed);
        let has_equations = translation.requirements.iter().any(|needed| !needed.formula.equations().is_empty());
        let size = translation.circuit.len() + (scene.dots.len() + scene.strokes.len()).pow(2) / 2;
        let cost = size * if has_equations { 12 } else { 1 } * if stage.pins_bind() { 20 } else { 1 };
        let thrift = cost.div_ceil(AFFORDABLE).max(1);
        Self { stage, solver, random: Rng::with_seed(seed), allowed, has_equations, thrift }
    }

    fn rank(&self, figure: Figure) -> Ranked {
        let Stage { scene, translation, .. } = self.stage;
        let coincidences = figure.coincidences(&scene.problem, translation);
        let placed = self.stage.place(&figure);
        let rank = Rank {
            illegible: placed.is_illegible(),
            off_pins: !self.stage.missed_pins(&figure).is_empty(),
            coincidences: coincidences.iter().filter(|position| !self.allowed.contains(position)).count(),
            unmet_claims: translation.claims.iter().filter(|claim| figure.holds(claim) != Some(true)).count(),
            ugliness: placed.ugliness(),
        };
        (rank, figure)
    }

    fn sample(&mut self) -> Result<Ranked, Origin> {
        let figure = if self.has_equations { self.solver.sample() } else { self.solver.sampler.sample() }?;
        let pinned = self.stage.pins_bind().then(|| self.settle(figure.clone())).flatten();
        Ok(self.rank(pinned.unwrap_or(figure)))
    }

    /// Up to `count` figures, or the requirement that several tries in a row could not meet.
    fn gather(&mut self, count: usize) -> Result<Vec<Ranked>, Origin> {
        let patience = if self.has_equations { 1 } else { 24 };
        let (mut found, mut failures) = (Vec::new(), 0);
        while found.len() < count {
            match self.sample() {
                Ok(ranked) => found.push(ranked),
                Err(origin) if failures >= patience && found.is_empty() => return Err(origin),
                Err(_) if failures >= patience + found.len() => break,
                Err(_) => failures += 1,
            }
        }
        Ok(found)
    }

    fn starts(&mut self) -> Result<Vec<Ranked>, Origin> {
        let count = (SAMPLES / self.thrift).max(12);
        let mut found = self.gather(count).or_else(|_| {
            // Perhaps an intersection can only be an earlier point.
            self.solver.sampler.shun = false;
            self.gather(count)
        })?;
        // The family in which the claims hold may be rare. Far-flung figures and a sampler that insists reach it.
        let meeting = |found: &[Ranked]| {
            let least = found.iter().map(|(rank, _)| rank.coincidences).min();
            found
                .iter()
                .filter(|(rank, _)| rank.unmet_claims == 0 && !rank.illegible && Some(rank.coincidences) == least)
                .count()
        };
        if meeting(&found) < count / 8 && !self.has_equations {
            for (index, claim) in self.stage.translation.claims.iter().enumerate() {
                self.solver.sampler.demand(Origin::Claim(index), claim.clone());
            }
            found.extend(self.gather(count / 4).unwrap_or_default());
        }
        if meeting(&found) == 0 {
            self.solver.sampler.style = Style::Wild;
            found.extend(self.gather(count).unwrap_or_default());
        }
        Ok(found)
    }

    /// The figure near this one that meets its pins as far as it can, and every requirement.
    fn settle(&self, mut figure: Figure) -> Option<Figure> {
        let translation = &self.stage.translation;
        let weights = vec![1.0; figure.parameters.len()];
        if self.stage.pins_bind() {
            figure.update(translation, 0..translation.circuit.len());
            self.stage.pull_to_pins(&mut figure);
            for _ in 0..if self.has_equations { 6 } else { 0 } {
                figure = self.solver.project(figure, &weights).ok()?;
                self.stage.pull_to_pins(&mut figure);
            }
        }
        self.solver.project(figure, &weights).ok()
    }

    fn improve(&mut self, best: &mut Ranked, moves: usize) {
        for _ in 0..moves {
            let Some(moved) = self.nudge(&best.1) else { return };
            if let Some(next) = self.settle(moved).map(|figure| self.rank(figure)).filter(|next| next.0 < best.0) {
                *best = next;
            }
        }
    }

    /// A copy with one branch or a few parameters changed, and not yet evaluated. `None` if nothing can change.
    fn nudge(&mut self, figure: &Figure) -> Option<Figure> {
        let (mut moved, random) = (figure.clone(), &mut self.random);
        let count = moved.parameters.len();
        if !moved.branches.is_empty() && (count == 0 || random.u8(..12) == 0) {
            let branch = random.usize(..moved.branches.len());
            moved.branches[branch] ^= true;
            return Some(moved);
        }
        let certain = (count > 0).then(|| random.usize(..count))?;
        // Points of one circle change places, which small moves cannot bring about.
        let other = random.usize(..count);
        let is_on_circle = |index: usize| self.stage.translation.parameters[index].role == Role::Cotangent;
        if certain != other && is_on_circle(certain) && is_on_circle(other) && random.u8(..3) == 0 {
            moved.parameters.swap(certain, other);
            return Some(moved);
        }
        let (reach, share) = (0.6 * 0.03_f64.powf(random.f64()), [0.0, 0.3, 1.0][random.usize(..3)]);
        let free = self.stage.scene.problem.free_points();
        let extent = Rect::of(free.iter().map(|&point| self.stage.position(figure, point))).longer_side();
        for (index, parameter) in self.stage.translation.parameters.iter().enumerate() {
            if index == certain || random.f64() < share {
                let (value, change) = (moved.parameters[index].to_f64(), reach * (2.0 * random.f64() - 1.0));
                moved.parameters[index] = match parameter.role {
                    Role::Cotangent => (value.atan() + 2.0 * change).tan(),
                    Role::Coordinate(_) if extent > 0.0 => value + change * extent,
                    _ => value + 2.0 * change * value.abs().max(0.5),
                }
                .into();
            }
        }
        Some(moved)
    }
}
