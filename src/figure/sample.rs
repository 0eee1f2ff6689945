//! Random figures.
//!
//! The circuit is evaluated in order, and each requirement is tested as soon as its wires are known. When one fails,
//! some of the inputs it depends on are drawn again (Moser and Tardos 2010), so that many independent conditions
//! cost their sum and not their product. Every loop is bounded.

use fastrand::Rng;

use super::approx::Approx;
use super::evaluate::Figure;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::Degeneracy;
use crate::geometry::formula::Formula;
use crate::geometry::problem::Problem;
use crate::geometry::step::{Extent, Op, PointId, PointOp};
use crate::geometry::translate::{Fork, Origin, Role, Translation};

/// What kind of numbers the parameters are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// In general position, of moderate size.
    Plain,
    /// In general position, some very large or very close, to reach rare families.
    Wild,
    /// Small multiples of 2 to the minus this, for figures that people read.
    Grid(u8),
}

/// A named intersection with two results, of which one may be an earlier named point.
#[derive(Clone, Debug)]
pub(crate) struct Twin {
    pub point: PointId,
    branch: usize,
    /// The gates from the branch to the point.
    gates: std::ops::Range<usize>,
    wires: [Wire; 2],
    /// The earlier named points, or the one after `other than`.
    earlier: Vec<(PointId, [Wire; 2])>,
}

impl Twin {
    fn all(problem: &Problem, translation: &Translation) -> Vec<Self> {
        let twin = |(gate, branch): (Wire, usize)| {
            let Fork::Step(id) = translation.branches[branch] else { return None };
            let (point, node) = (PointId(id), problem.node(id));
            let Op::Point(PointOp::Intersect { other_than, .. }) = node.op else { return None };
            let earlier: Vec<_> = match other_than {
                Some(other) => vec![other],
                None if node.name.is_none() || problem.has_second(point) => return None,
                None => problem.points().map(|(earlier, _)| earlier).take_while(|&earlier| earlier < point).collect(),
            };
            let earlier = earlier.into_iter().filter_map(|id| Some((id, translation.point(id)?))).collect();
            let gates = gate.index()..translation.ends[id.index()];
            Some(Self { point, branch, gates, wires: translation.point(point)?, earlier })
        };
        let branch =
            |(wire, gate): (Wire, &Gate)| if let Gate::Branch(index) = *gate { Some((wire, index)) } else { None };
        translation.circuit.gates().filter_map(branch).filter_map(twin).collect()
    }

    /// The earlier points that the intersection coincides with.
    pub fn hits<'a>(&'a self, figure: &'a Figure) -> impl Iterator<Item = PointId> + 'a {
        self.earlier.iter().filter(|(_, wires)| figure.coincide(*wires, self.wires)).map(|&(id, _)| id)
    }

    /// Stops avoiding the points that the intersection is meant to coincide with.
    pub fn allow(&mut self, positions: &[Degeneracy]) {
        self.earlier.retain(|&(earlier, _)| !positions.contains(&Degeneracy::coincide(earlier, self.point)));
    }

    /// Moves the intersection to its other result. Later steps are left as they were.
    pub fn flip(&self, translation: &Translation, figure: &mut Figure) {
        figure.branches[self.branch] ^= true;
        figure.update(translation, self.gates.clone());
    }
}

enum Check {
    /// Draws a parameter afresh, if it is due.
    Draw(usize),
    Twin(usize),
    /// A formula, and the inputs it depends on, latest first, once it has failed.
    Holds {
        origin: Origin,
        formula: Formula,
        inputs: Vec<Wire>,
    },
}

pub(crate) struct Sampler<'t> {
    translation: &'t Translation,
    pub random: Rng,
    pub style: Style,
    /// Whether an intersection avoids a branch on which it is an earlier point.
    pub shun: bool,
    /// How often inputs may be drawn again for one figure.
    pub patience: usize,
    pub twins: Vec<Twin>,
    /// Each with the number of gates it needs, in that order.
    checks: Vec<(usize, Check)>,
    figure: Figure,
    due: Vec<bool>,
    /// The rough size of the figure being drawn.
    size: f64,
}

impl<'t> Sampler<'t> {
    pub fn new(problem: &Problem, translation: &'t Translation, seed: u64) -> Self {
        let twins = Twin::all(problem, translation);
        let mut checks = Vec::new();
        for (wire, gate) in translation.circuit.gates() {
            if let Gate::Parameter(index) = *gate {
                checks.push((wire.index(), Check::Draw(index)));
            }
        }
        checks.extend(twins.iter().enumerate().map(|(index, twin)| (twin.gates.end, Check::Twin(index))));
        let parameters = vec![Approx::default(); translation.parameters.len()];
        let mut sampler = Self {
            translation,
            random: Rng::with_seed(seed),
            style: Style::Plain,
            shun: true,
            patience: 60 + 12 * translation.requirements.len(),
            twins,
            checks,
            due: vec![true; parameters.len()],
            figure: Figure::new(translation, parameters, vec![true; translation.branches.len()]),
            size: 1.0,
        };
        for requirement in &translation.requirements {
            requirement.formula.conjuncts().into_iter().for_each(|part| sampler.push(requirement.origin, part.clone()));
        }
        sampler.checks.sort_by_key(|(needed, _)| *needed);
        sampler
    }

    fn push(&mut self, origin: Origin, formula: Formula) {
        let mut needed = formula.wires().iter().map(|wire| wire.index() + 1).max().unwrap_or(0);
        // What is asked of an intersection waits until it has left an earlier point.
        if let Some(twin) =
            self.twins.iter().find(|twin| origin == Origin::Step(twin.point.0) && needed > twin.gates.start)
        {
            needed = needed.max(twin.gates.end);
        }
        self.checks.push((needed, Check::Holds { origin, formula, inputs: Vec::new() }));
    }

    /// From now on, figures satisfy this formula too.
    pub fn demand(&mut self, origin: Origin, formula: Formula) {
        self.push(origin, formula);
        self.checks.sort_by_key(|(needed, _)| *needed);
    }

    /// From now on, figures need not satisfy the requirements that this picks.
    pub fn waive(&mut self, waived: impl Fn(Origin, &Formula) -> bool) {
        self.checks
            .retain(|(_, check)| !matches!(check, Check::Holds { origin, formula, .. } if waived(*origin, formula)));
    }

    /// A new figure, or the furthest requirement that could not be met.
    pub fn sample(&mut self) -> Result<Figure, Origin> {
        self.size = match self.style {
            Style::Wild => 0.05 * 400.0_f64.powf(self.random.f64()),
            _ if self.translation.plan.symmetry.scale => 1.0,
            _ => [1.0, 2.0, 5.0, 10.0][self.random.usize(..4)],
        };
        self.due.fill(true);
        for branch in &mut self.figure.branches {
            *branch = self.random.bool();
        }
        let (mut evaluated, mut next, mut furthest) = (0, 0, (0, Origin::Chart));
        let mut failures = 0;
        while next < self.checks.len() {
            let needed = self.checks[next].0;
            self.figure.update(self.translation, evaluated.min(needed)..needed);
            evaluated = needed;
            match self.checks[next].1 {
                Check::Draw(index) if std::mem::take(&mut self.due[index]) => {
                    self.figure.parameters[index] = self.draw(index, evaluated, failures).into();
                }
                Check::Twin(index) if self.shun && self.twins[index].hits(&self.figure).next().is_some() => {
                    self.twins[index].flip(self.translation, &mut self.figure);
                }
                Check::Holds { origin, ref formula, .. } if self.figure.holds(formula) != Some(true) => {
                    furthest = if next >= furthest.0 { (next, origin) } else { furthest };
                    failures += 1;
                    evaluated = self.shake(next).filter(|_| failures <= self.patience).ok_or(furthest.1)?;
                    next = self.checks.partition_point(|(needed, _)| *needed < evaluated);
                    continue;
                }
                _ => {}
            }
            next += 1;
        }
        self.figure.update(self.translation, evaluated..self.translation.circuit.len());
        Ok(self.figure.clone())
    }

    /// Changes some inputs of a failed check, mostly late ones. Returns the first gate that is out of date.
    fn shake(&mut self, check: usize) -> Option<usize> {
        let circuit = &self.translation.circuit;
        let Check::Holds { formula, inputs, .. } = &mut self.checks[check].1 else { return None };
        if inputs.is_empty() {
            let cone = circuit.cone(formula.wires());
            let is_input = |(wire, gate): &(Wire, &Gate)| {
                cone[wire.index()] && matches!(gate, Gate::Parameter(_) | Gate::Branch(_))
            };
            *inputs = circuit.gates().rev().filter(is_input).map(|(wire, _)| wire).collect();
        }
        let reach = [2, 2, 4, inputs.len()][self.random.usize(..4)].min(inputs.len());
        let certain = (reach > 0).then(|| self.random.usize(..reach))?;
        let mut first = usize::MAX;
        for (position, &wire) in inputs[..reach].iter().enumerate() {
            if position == certain || self.random.bool() {
                first = wire.index();
                match *circuit.gate(wire) {
                    Gate::Parameter(index) => self.due[index] = true,
                    Gate::Branch(index) => self.figure.branches[index] ^= true,
                    _ => {}
                }
            }
        }
        Some(first)
    }

    fn draw(&mut self, index: usize, evaluated: usize, failures: usize) -> f64 {
        use std::f64::consts::PI;
        let random = &mut self.random;
        // After many failures the figures, if there are any, lie far from the usual sizes.
        let wild = (self.style == Style::Wild || failures > 40) && random.u8(..3) == 0;
        let stretch = if wild {
            10.0_f64.powf((random.f64() * 2.0 - 1.0) * (2.0 + (failures as f64 / 30.0).min(6.0)))
        } else {
            1.0
        };
        let spread = (random.f64() + random.f64() - 1.0) * 2.0 * stretch;
        let part = 0.02 + 0.96 * random.f64();
        let value = match self.translation.parameters[index].role {
            Role::Coordinate(0) => 0.5 + spread * self.size,
            Role::Coordinate(_) | Role::Number => spread * self.size,
            Role::Along(Extent::Segment, _) => part.powf(stretch.clamp(0.1, 4.0)),
            Role::Along(extent, norm) => {
                let length = if norm.index() < evaluated { self.figure.value(norm).to_f64().sqrt() } else { 1.0 };
                let natural = (0.1..10.0).contains(&(length / self.size)) && random.bool() || !length.is_normal();
                let t = if natural { 0.5 + spread } else { spread * self.size / length };
                if extent == Extent::Ray { t.abs() } else { t }
            }
            Role::Cotangent => stretch / (PI * part).tan(),
            Role::AnglePart(parts) => {
                stretch.max(1.0) / (PI * part * (0.4 + 0.6 * random.f64()) / f64::from(parts)).tan()
            }
            Role::Scale => self.size * stretch * (0.25 + 2.0 * part),
        };
        // Short mantissas keep the exact check of a figure cheap.
        let unit = match self.style {
            Style::Grid(fineness) => 0.5_f64.powi(fineness.into()),
            _ => (value.abs().max(1e-100).log2().floor() - 24.0).exp2(),
        };
        (value / unit).round() * unit
    }
}
