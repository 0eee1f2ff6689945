//! Samples real figures until each satisfies a proved relation, or is proved to belong to a family that has none.

use rustc_hash::FxHashMap;

use super::borders::across;
use super::components::figures_on;
use super::germ::{Binding, Germ, Singular};
use super::horner::{Arithmetic, Balls, Floats, strict_sign};
use super::relation::{Jacobian, Proved, Quantity, relate, relate_briefly, working};
use super::{Context, Discovery, Relation, Unanswered};
use crate::algebra::{Fraction, Poly, Rat};
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::figure::sample::Style;
use crate::figure::solve::Solver;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::Severity;
use crate::geometry::problem::{Place, Problem};
use crate::geometry::step::{NumberOp, Op, Predicate};
use crate::geometry::translate::{Origin, Translation, Value};
use crate::limit::with_budget;
use crate::prove::{Example, Options, Verdict, decide};

/// Figures of each style in one round. Rounds go on while they bring new families.
const ROUND: [(Style, usize); 2] = [(Style::Plain, 96), (Style::Wild, 64)];
/// How many germs with the same signs may bring nothing new, before such figures are passed over.
const PATIENCE: u32 = 6;
/// The work, in ticks, for seeking figures on one factor of a stated equation.
const EXPLORING: u64 = 20_000_000;
/// The work, in ticks, for a relation that was not asked for.
const ASIDE: u64 = 100_000_000;
/// The work, in ticks, for showing that a problem has no figure.
const REFUTING: u64 = 200_000_000;

/// The functions on one germ whose relations are asked for. Variable `i` of a relation is `quantities[i]`.
pub(super) struct View {
    pub quantities: Vec<Quantity>,
    /// Each of these that depends on those before it gets a relation with them.
    pub order: Vec<usize>,
    /// Whether only the last was asked for. If it has a relation, those of the others are given up when they are long.
    pub last_matters: bool,
}

/// What a query is about.
pub(super) trait Subject {
    /// The wires that must be defined.
    fn wires(&self) -> Vec<Wire>;
    /// The value of each variable in a sampled figure, if that is cheap.
    fn sampled(&self, figure: &Figure) -> Option<Vec<Approx>>;
    /// `None` if the figure is too special.
    fn views(&mut self, germ: &mut Germ) -> Result<Option<Vec<View>>, Unanswered>;
    /// A relation for a reader, solved for `variable` where it can be.
    fn present(&self, polynomial: &Poly, variable: usize, example: Example) -> Relation;
}

/// A proved relation, and the variable that it determines.
pub(super) struct Found {
    pub polynomial: Poly,
    pub variable: usize,
}

pub(super) struct Search<'a> {
    pub problem: &'a Problem,
    pub translation: &'a Translation,
    pub context: Context<'a>,
    /// In step with the relations of the answer.
    pub found: Vec<Found>,
    /// For each kind of germ, the relations that it satisfies. Its other variables are independent.
    pub sheets: Vec<Vec<usize>>,
    /// The figures that were looked at, each with its sheet.
    pub figures: Vec<(Figure, usize)>,
    /// The factors of stated equations that have come up, each with a figure to start from if it is yet to be explored.
    factors: Vec<(Poly, Option<Figure>)>,
    /// Variables that seem to depend on those before them, by a relation that was too long to find.
    pub given_up: Vec<usize>,
    /// How degenerate every figure is.
    forced: Severity,
    efforts: FxHashMap<Kind, Effort>,
    /// Figures in general position, of each kind that could not be dealt with.
    stubborn: Vec<Figure>,
}

/// The signs of a figure's switches, and the factors of stated equations that vanish at it.
type Kind = (Vec<Option<i32>>, Vec<usize>);

/// What was spent in vain on figures of one kind.
#[derive(Clone, Copy, Default)]
struct Effort {
    /// On germs that brought nothing new.
    idle: u32,
    failed: u32,
}

/// Why no figure of a problem was found. `origin` is a requirement that could not be met.
pub(super) fn barren(problem: &Problem, origin: Origin, context: Context) -> Unanswered {
    (context.progress)("finding out whether there is a figure");
    let mut absurd = problem.clone();
    let [zero, one] = [0, 1].map(|value| absurd.add(NumberOp::Constant(Rat::from(value).to_big()), Place::default()));
    let options = Options { seed: context.options.seed, ..Options::default() };
    let report = with_budget(REFUTING, || decide(&absurd, &Predicate::EqualNumbers(zero, one), &options));
    if let Some(report) = report.filter(|report| report.verdict == Verdict::Inconsistent) {
        return Unanswered::NoFigure(report.reason.unwrap_or_else(|| "no figure exists".to_owned()));
    }
    let culprit = match origin {
        Origin::Step(id) => format!(" with `{}`", problem.step_text(id)),
        Origin::Assumption(index) => format!(" with `{}`", problem.assumptions[index].text),
        Origin::Chart | Origin::Claim(_) => String::new(),
    };
    Unanswered::Undecided(format!("no real figure{culprit} was found, and none was shown to be impossible"))
}

impl<'a> Search<'a> {
    /// Adds each relation to `out` as soon as it is proved, so that a deadline loses none.
    pub fn run(
        problem: &'a Problem,
        translation: &'a Translation,
        subject: &mut impl Subject,
        context: Context<'a>,
        out: &mut Discovery,
    ) -> Result<Self, Unanswered> {
        let (found, sheets, figures, factors, given_up, forced, efforts, stubborn) = Default::default();
        let mut search = Self {
            problem,
            translation,
            context,
            found,
            sheets,
            figures,
            factors,
            given_up,
            forced,
            efforts,
            stubborn,
        };
        let mut solver = Solver::new(problem, translation, context.options.seed);
        for round in 0.. {
            let before = search.sheets.len();
            for (style, count) in ROUND {
                (context.progress)("sampling figures");
                solver.sampler.style = style;
                let figures = match solver.figures(count) {
                    Err(origin) if round == 0 && style == Style::Plain => return Err(barren(problem, origin, context)),
                    figures => figures.unwrap_or_default(),
                };
                search.forced =
                    figures.first().map_or(search.forced, |f| Severity::of(&f.degeneracies(problem, translation)));
                search.sort(figures, style == Style::Plain, subject, out)?;
            }
            search.explore(&mut solver, subject, out)?;
            if search.sheets.len() <= before.max(1) {
                break;
            }
        }
        search.follow_singular(subject, out)?;
        Ok(search)
    }

    /// Seeks the figures that sampling misses: across a border that none has crossed, and on other components.
    fn explore(
        &mut self,
        solver: &mut Solver,
        subject: &mut impl Subject,
        out: &mut Discovery,
    ) -> Result<(), Unanswered> {
        let mut random = solver.sampler.random.fork();
        for switch in switches(self.translation, &subject.wires()) {
            let known: Vec<&Figure> = self.figures.iter().map(|(figure, _)| figure).collect();
            let figures = across(self.translation, switch, &known, solver, &mut random);
            self.sort(self.general(figures), false, subject, out)?;
        }
        while let Some((factor, start)) =
            self.factors.iter_mut().find_map(|(f, start)| start.take().map(|s| (f.clone(), s)))
        {
            let figures = with_budget(EXPLORING, || figures_on(&factor, &start, solver, &mut random));
            self.sort(self.general(figures.unwrap_or_default()), false, subject, out)?;
        }
        Ok(())
    }

    /// Those of the figures that are no more degenerate than the sampled ones.
    fn general(&self, mut figures: Vec<Figure>) -> Vec<Figure> {
        figures.retain(|figure| Severity::of(&figure.degeneracies(self.problem, self.translation)) <= self.forced);
        figures
    }

    /// Finds the sheet of each figure. `ordinary` ones are not expected to be too special.
    fn sort(
        &mut self,
        figures: Vec<Figure>,
        ordinary: bool,
        subject: &mut impl Subject,
        out: &mut Discovery,
    ) -> Result<(), Unanswered> {
        let switches = switches(self.translation, &subject.wires());
        for figure in figures {
            if let Some(sheet) = self.familiar(subject, &figure) {
                self.figures.push((figure, sheet));
                continue;
            }
            let is_on = |&index: &usize| Floats.evaluate(&self.factors[index].0, &figure.parameters).is_zero();
            let signs = switches.iter().map(|&wire| figure.value(wire).sign()).collect();
            let kind = (signs, (0..self.factors.len()).filter(is_on).collect());
            let (mut effort, known) = (self.efforts.get(&kind).copied().unwrap_or_default(), self.sheets.len());
            if effort.idle < 8 * PATIENCE && effort.failed < PATIENCE {
                match self.examine(subject, &figure, Singular::Refused, out)? {
                    None => effort.failed += 1,
                    Some(_) if self.sheets.len() > known => {}
                    // A germ with nothing to see is cheap, and the next may well be different.
                    Some(seen) => effort.idle += if seen { 8 } else { 1 },
                }
                self.efforts.insert(kind, effort);
            }
            if ordinary && effort.failed == PATIENCE {
                self.stubborn.push(figure);
            }
        }
        Ok(())
    }

    /// Takes up the figures that no regular family accounts for.
    fn follow_singular(&mut self, subject: &mut impl Subject, out: &mut Discovery) -> Result<(), Unanswered> {
        // Where numbers are independent, no relation shows whether a figure is only a special one of that family.
        let mut tries = if self.sheets.iter().any(Vec::is_empty) { 0 } else { 2 * PATIENCE };
        for figure in std::mem::take(&mut self.stubborn) {
            if let Some(sheet) = self.familiar(subject, &figure) {
                self.figures.push((figure, sheet));
            } else if tries == 0 || self.examine(subject, &figure, Singular::Followed, out)?.is_none() {
                tries = tries.saturating_sub(1);
                self.stubborn.push(figure);
            }
        }
        let stubborn = std::mem::take(&mut self.stubborn);
        self.stubborn = stubborn.into_iter().filter(|figure| self.familiar(subject, figure).is_none()).collect();
        Ok(())
    }

    /// An error if some family of figures is left unanswered.
    pub fn complete(&self) -> Result<(), Unanswered> {
        let all_failed = self.sheets.is_empty() && self.efforts.values().any(|effort| effort.failed > 0);
        let reason =
            "some figures could not be described exactly: they may lie where the stated equations are singular";
        if all_failed || !self.stubborn.is_empty() { Err(Unanswered::Undecided(reason.to_owned())) } else { Ok(()) }
    }

    /// The sheet whose relations the figure seems to satisfy.
    fn familiar(&self, subject: &impl Subject, figure: &Figure) -> Option<usize> {
        let point = subject.sampled(figure)?;
        let holds: Vec<bool> = self.found.iter().map(|f| Floats.evaluate(&f.polynomial, &point).is_zero()).collect();
        let fitting = self.sheets.iter().enumerate().filter(|(_, sheet)| sheet.iter().all(|&index| holds[index]));
        fitting.filter(|(_, sheet)| !sheet.is_empty()).max_by_key(|(_, sheet)| sheet.len()).map(|(index, _)| index)
    }

    /// Whether the germ of the figure had anything to see; `None` if it could not be dealt with.
    fn examine(
        &mut self,
        subject: &mut impl Subject,
        figure: &Figure,
        singular: Singular,
        out: &mut Discovery,
    ) -> Result<Option<bool>, Unanswered> {
        (self.context.progress)("describing a figure exactly");
        let Some(mut germ) = Germ::new(self.problem, self.translation, figure, &subject.wires(), singular) else {
            return Ok(None);
        };
        if let Some(Binding { polynomial, rivals, .. }) = germ.bindings.first()
            && singular == Singular::Refused
        {
            for (factor, start) in
                [(polynomial, None)].into_iter().chain(rivals.iter().map(|rival| (rival, Some(figure))))
            {
                if self.factors.iter().all(|(known, _)| known != factor) {
                    self.factors.push((factor.clone(), start.cloned()));
                }
            }
        }
        let Some(views) = subject.views(&mut germ)? else { return Ok(None) };
        for view in &views {
            let Some(sheet) = self.relations(subject, (&germ, figure), view, out) else { return Ok(None) };
            let index = self.sheets.iter().position(|known| *known == sheet).unwrap_or(self.sheets.len());
            self.sheets.extend((index == self.sheets.len()).then_some(sheet));
            self.figures.push((figure.clone(), index));
        }
        Ok(Some(!views.is_empty()))
    }

    fn relations(
        &mut self,
        subject: &impl Subject,
        (germ, figure): (&Germ, &Figure),
        View { quantities, order, last_matters }: &View,
        out: &mut Discovery,
    ) -> Option<Vec<usize>> {
        let values: Vec<Fraction> = quantities.iter().map(|quantity| quantity.value.clone()).collect();
        let point: Vec<_> = quantities.iter().map(|quantity| quantity.ball.clone()).collect();
        let jacobian = Jacobian::new(&germ.tower, &values)?;
        let (basis, mut sheet) = (jacobian.basis(order), Vec::new());
        for (position, &variable) in order.iter().enumerate().filter(|(_, variable)| !basis.contains(variable)) {
            let given: Vec<usize> = order[..position].iter().copied().filter(|var| basis.contains(var)).collect();
            let fits = |known: &Found| {
                known.variable == variable
                    && known.polynomial.variables().iter().all(|var| order[..=position].contains(var))
                    && strict_sign(&Balls.evaluate(&known.polynomial, &point)).is_none()
            };
            if let Some(known) = self.found.iter().position(fits) {
                sheet.push(known);
                continue;
            }
            let pick = |variables: &[usize]| variables.iter().map(|&var| quantities[var].clone()).collect::<Vec<_>>();
            let [few, all] =
                [&jacobian.arguments(variable, &given), &order[..position]].map(|rest| [&[variable], rest].concat());
            let is_last = position + 1 == order.len();
            let is_redundant = given.len() < position && is_last && few.len() > 1;
            let brief = is_redundant.then(|| relate_briefly(germ, &pick(&all), self.context)).flatten();
            let variables = if brief.is_some() { all } else { few };
            let chosen = pick(&variables);
            let work = || brief.or_else(|| relate(germ, &chosen, self.context));
            let is_aside = *last_matters && !is_last && order.last().is_some_and(|last| !basis.contains(last));
            let ended = match is_aside {
                true if self.given_up.contains(&variable) => continue,
                true => with_budget(ASIDE, work),
                false => Some(work()),
            };
            let Some(proved) = ended else {
                self.given_up.push(variable);
                continue;
            };
            let Proved { polynomial, steps } = proved?;
            let polynomial = polynomial.rename(|var| variables[var]).primitive().1;
            let relation = subject.present(&polynomial, variable, self.example(figure));
            out.explain(self.context, &relation.formula, || [working(germ, &chosen), steps.into()].concat());
            out.relations.push(relation);
            sheet.push(self.found.len());
            self.found.push(Found { polynomial, variable });
        }
        Some(sheet)
    }

    fn example(&self, figure: &Figure) -> Example {
        let mut example = Example::default();
        for (id, node) in self.problem.nodes() {
            match (node.name.clone(), self.translation.value(id)) {
                (Some(name), Value::Point(wires)) => example.points.push((name, figure.at(wires))),
                (Some(name), Value::Number { value, .. }) if node.op == Op::Number(NumberOp::Free) => {
                    example.numbers.push((name, figure.value(value).to_f64()));
                }
                _ => {}
            }
        }
        example
    }
}

/// The wires whose signs decide which function of the parameters the `wanted` ones are, as far as gates show it.
fn switches(translation: &Translation, wanted: &[Wire]) -> Vec<Wire> {
    let cone = translation.circuit.cone(wanted.iter().copied());
    let switch = |(wire, gate): (Wire, &Gate)| match *gate {
        Gate::Branch(_) => Some(wire),
        Gate::Abs(a) | Gate::Sign(a) => Some(a),
        _ => None,
    };
    translation.circuit.gates().filter(|(wire, _)| cone[wire.index()]).filter_map(switch).collect()
}
