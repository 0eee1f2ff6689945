//! Sampled figures of a problem, from every component of its stated equations, sorted by whether the claim holds.

use super::oracle;
use super::outline::{Aim, Failure, Scruples, Stray};
use super::search::Search;
use crate::figure::evaluate::Figure;
use crate::figure::sample::{Sampler, Style};
use crate::figure::survey::{Survey, stated_coincidences};
use crate::geometry::circuit::Gate;
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::formula::Formula;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::{PointId, Predicate};
use crate::geometry::translate::{Fork, Origin, Translation, UnsupportedAngle};

/// The figures that are sampled before any algebra, if the claim may depend on signs, and if not.
const FIRST_SAMPLES: [usize; 2] = [8, 3];

/// Why there are no figures to show.
pub(super) enum Barren {
    Angle(UnsupportedAngle),
    /// The stated equations were not split into components.
    Unsolved(&'static str),
    /// None was found. No sample got past this step or assumption.
    NoneFound(Origin),
}

#[derive(Clone)]
pub(super) struct Component {
    /// With no known points.
    pub translation: Translation,
    shun: bool,
    /// Whether no other component has more dimensions, so that its figures are a whole family.
    main: bool,
}

#[derive(Clone)]
pub(super) struct Sample {
    pub component: usize,
    pub figure: Figure,
}

#[derive(Clone)]
pub(super) struct Pool<'p> {
    pub problem: &'p Problem,
    pub claim: &'p Predicate,
    pub components: Vec<Component>,
    /// Figures that are not degenerate, in which the claim holds, and in which it fails.
    pub good: Vec<Sample>,
    pub bad: Vec<Sample>,
    pub forced: Vec<Degeneracy>,
    pub known: Vec<(PointId, PointId)>,
    /// Whether the claim can hold in one family of figures and fail in another.
    pub varies: bool,
    pub seed: u64,
}

fn is_equation(formula: &Formula) -> bool {
    matches!(formula, Formula::Zero(_))
}

/// Whether the claim is more than an identity of rational functions.
fn depends_on_signs(translation: &Translation) -> bool {
    let cone = translation.circuit.cone(translation.claims[0].wires());
    let is_signed =
        |gate: &Gate| matches!(gate, Gate::Branch(_) | Gate::Sqrt(_) | Gate::Abs(_) | Gate::Sign(_) | Gate::Third(_));
    translation.circuit.gates().any(|(wire, gate)| cone[wire.index()] && is_signed(gate))
        || translation.claims[0].has_order()
}

impl<'p> Pool<'p> {
    pub fn new(problem: &'p Problem, claim: &'p Predicate, plan: &Plan, seed: u64) -> Result<Self, Barren> {
        let translate = |plan: &Plan| Translation::new(problem, &[claim], &[], plan).map_err(Barren::Angle);
        let plain = translate(plan)?;
        let states = plain.requirements.iter().any(|requirement| !requirement.formula.equations().is_empty());
        let varies = states || depends_on_signs(&plain);
        let survey = |translation: &Translation, relaxed: bool| {
            let mut sampler = Sampler::new(problem, translation, seed);
            sampler.waive(|_, formula| relaxed && is_equation(formula));
            let survey = Survey::new(problem, &[claim], translation, &mut sampler, FIRST_SAMPLES[usize::from(!varies)]);
            survey.map(|survey| (survey, sampler.shun))
        };
        let relaxed = survey(&plain, true);
        let known = relaxed.as_ref().map_or(Vec::new(), |(survey, _)| survey.known.clone());
        let mut surveys = Vec::new();
        match relaxed {
            Ok(whole) if !states || whole.0.figures.iter().all(|figure| figure.exists(&plain)) => {
                surveys.push((plain, whole));
            }
            Err(origin) if !states => return Err(Barren::NoneFound(origin)),
            _ => {
                let mut furthest = Origin::Assumption(problem.assumptions.len().saturating_sub(1));
                for plan in components(problem, claim, &Plan { known: known.clone(), ..plain.plan })? {
                    let translation = translate(&Plan { known: Vec::new(), ..plan })?;
                    match survey(&translation, false) {
                        Ok(found) => surveys.push((translation, found)),
                        Err(origin) => furthest = origin,
                    }
                }
                let least = surveys.iter().map(|(_, (survey, _))| Severity::of(&survey.forced)).min();
                let least = least.ok_or(Barren::NoneFound(furthest))?;
                surveys.retain(|(_, (survey, _))| Severity::of(&survey.forced) == least);
            }
        }
        let codimension = |translation: &Translation| translation.plan.solved.len() + translation.plan.poles.len();
        let least = surveys.iter().map(|(translation, _)| codimension(translation)).min();
        let (components, good, bad, forced) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut pool = Self { problem, claim, components, good, bad, forced, known, varies, seed };
        for (component, (translation, (survey, shun))) in surveys.into_iter().enumerate() {
            pool.components.push(Component { main: Some(codimension(&translation)) == least, translation, shun });
            survey.figures.into_iter().for_each(|figure| pool.file(Sample { component, figure }));
            let fresh: Vec<_> = survey.forced.into_iter().filter(|position| !pool.forced.contains(position)).collect();
            pool.forced.extend(fresh);
        }
        Ok(pool)
    }

    pub fn chart(&self) -> Chart {
        self.components[0].translation.plan.chart
    }

    /// The plan that these figures started from, in any chart.
    pub fn plan(&self, chart: Chart) -> Plan {
        Plan { loci: self.components[0].translation.plan.loci, ..Plan::new(chart) }
    }

    /// The same problem in another chart, if up to `draws` figures of each style give good ones there.
    pub fn in_chart(&self, chart: Chart, draws: usize) -> Option<Self> {
        if chart == self.chart() {
            return Some(self.clone());
        }
        let mut other = Self::new(self.problem, self.claim, &self.plan(chart), self.seed).ok()?;
        other.widen(Style::Plain, draws, [2, 0]);
        other.widen(Style::Wild, draws, [2, 0]);
        Some(other).filter(|other| !other.good.is_empty() && Severity::of(&other.forced) <= Severity::of(&self.forced))
    }

    /// Adds a figure in which the claim is said to fail.
    pub fn adopt(&mut self, stray: Stray) {
        let plan = Plan { known: Vec::new(), ..stray.plan.clone() };
        let Ok(translation) = Translation::new(self.problem, &[self.claim], &[], &plan) else { return };
        let branches = translation.branches.iter().map(|fork| stray.plus.contains(fork)).collect();
        let mut figure = Figure::new(&translation, stray.parameters, branches);
        for (step, known) in stray.plan.known {
            let branch = translation.branches.iter().position(|&fork| fork == Fork::Step(step.0));
            if let (Some(branch), Some(p), Some(q)) = (branch, translation.point(step), translation.point(known)) {
                figure.branches[branch] ^= figure.coincide(p, q);
                figure.update(&translation, 0..translation.circuit.len());
            }
        }
        self.components.push(Component { translation, shun: self.components[0].shun, main: false });
        self.bad.push(Sample { component: self.components.len() - 1, figure });
    }

    pub fn translation(&self, sample: &Sample) -> &Translation {
        &self.components[sample.component].translation
    }

    pub fn holds(&self, sample: &Sample) -> Option<bool> {
        sample.figure.holds(&self.translation(sample).claims[0])
    }

    fn file(&mut self, sample: Sample) {
        match self.holds(&sample) {
            Some(true) if self.components[sample.component].main => self.good.push(sample),
            Some(false) => self.bad.push(sample),
            _ => {}
        }
    }

    pub fn has_unstated_coincidence(&self) -> bool {
        let stated = stated_coincidences(self.problem, &[self.claim]);
        self.forced.iter().any(|position| position.points().is_some_and(|p| p.len() == 2) && !stated.contains(position))
    }

    /// Whether the figure has no degeneracies but the forced ones.
    pub fn admits(&self, sample: &Sample) -> bool {
        let found = sample.figure.degeneracies(self.problem, self.translation(sample));
        found.iter().all(|position| self.forced.contains(position))
    }

    /// New figures from each component in turn, `count` tries in all. They may be degenerate.
    pub fn figures(&self, style: Style, count: usize, round: u64) -> impl Iterator<Item = Sample> {
        let mut samplers = Vec::new();
        for component in &self.components {
            let mut sampler = Sampler::new(self.problem, &component.translation, self.seed.wrapping_add(round + 1));
            sampler.twins.iter_mut().for_each(|twin| twin.allow(&self.forced));
            (sampler.style, sampler.shun) = (style, component.shun);
            samplers.push(sampler);
        }
        (0..count).filter_map(move |turn| {
            let component = turn % samplers.len();
            Some(Sample { component, figure: samplers[component].sample().ok()? })
        })
    }

    /// Samples up to `count` more figures, and keeps up to `wanted` of each kind.
    pub fn widen(&mut self, style: Style, count: usize, wanted: [usize; 2]) {
        self.seed = self.seed.wrapping_add(1 << 32);
        let (mut missing, mut found) = (wanted, Vec::new());
        missing[0] = missing[0].saturating_sub(self.good.len());
        missing[1] = missing[1].saturating_sub(self.bad.len());
        let mut figures = self.figures(style, count, 0);
        while missing != [0, 0]
            && let Some(sample) = figures.next()
        {
            let Some(holds) = self.holds(&sample) else { continue };
            let counts = !holds || self.components[sample.component].main;
            if counts && missing[usize::from(!holds)] > 0 && self.admits(&sample) {
                missing[usize::from(!holds)] -= 1;
                found.push(sample);
            }
        }
        drop(figures);
        found.into_iter().for_each(|sample| self.file(sample));
    }

    /// Whether one of the figures is at a special position, so that a condition against it would exclude a family.
    pub fn meets(&self, position: &Degeneracy) -> bool {
        let is_at = |sample: &Sample| {
            let (translation, figure) = (self.translation(sample), &sample.figure);
            let mut provisos = translation.provisos.iter().filter(|proviso| proviso.position == *position);
            let points = position.points().into_iter().flatten().filter_map(|point| translation.point(point));
            match points.map(|point| point.map(|wire| figure.value(wire))).collect::<Vec<_>>()[..] {
                [p, q, r] => ((q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])).is_zero(),
                _ => provisos.any(|proviso| proviso.wires.iter().all(|&wire| figure.value(wire).is_zero())),
            }
        };
        self.forced.contains(position) || self.good.iter().any(is_at)
    }
}

fn components(problem: &Problem, claim: &Predicate, plan: &Plan) -> Result<Vec<Plan>, Barren> {
    let (scruples, mut atoms) = (Scruples::default(), oracle::atoms());
    let mut search = Search::new(problem, Aim::Components, &scruples, &mut atoms);
    match search.run(plan, &[claim]) {
        Ok(()) => Ok(search.outline.components),
        Err(Failure::Doubted(_)) => components(problem, claim, &Plan { known: Vec::new(), ..plan.clone() }),
        Err(Failure::Beyond(what)) => Err(Barren::Unsolved(what)),
        Err(Failure::False(_) | Failure::Unsettled) => Err(Barren::Unsolved("a stated equation that it cannot decide")),
    }
}
