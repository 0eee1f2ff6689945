//! Loci and envelopes. Variable 0 is x, variable 1 is y, and the symbols follow.
//!
//! Free points, and then free numbers, keep their values and stay symbols, one after the other, as long as what is
//! traced still moves without them. Points on curves always move.

use super::envelope::{Contact, contact};
use super::germ::Germ;
use super::relation::{Jacobian, Quantity};
use super::search::{Search, Subject, View};
use super::typeset::Typesetter;
use super::{Context, Discovery, Relation, Symbol, Trace, Unanswered, conic, family, spurious};
use crate::algebra::{Fraction, Poly};
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::geometry::circuit::Wire;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::{Place, Problem, Statement};
use crate::geometry::step::{Curve, Id, NumberId, NumberOp, Op, PointId, Predicate};
use crate::geometry::translate::{Translation, Value};
use crate::prove::Example;

/// By custom, a number with one of these names is the one that moves, and the later the likelier.
const MOVING: [&str; 6] = ["u", "s", "λ", "τ", "θ", "t"];

pub(super) fn locus(
    problem: &Problem,
    point: PointId,
    condition: Option<&Predicate>,
    context: Context,
    out: &mut Discovery,
) -> Result<(), Unanswered> {
    let mut problem = problem.clone();
    if let Some(predicate) = condition.cloned() {
        let text = problem.predicate_text(&predicate);
        problem.assumptions.push(Statement { predicate, text, place: Place::default() });
    }
    match trace(&problem, point.0, context, out) {
        Err(Unanswered::NoFigure(_)) if condition.is_some() => {
            out.proved_none(format!("no position of {} meets the condition", problem.text(point)));
            Ok(())
        }
        ended => ended,
    }
}

pub(super) fn envelope(
    problem: &Problem,
    curve: Curve,
    context: Context,
    out: &mut Discovery,
) -> Result<(), Unanswered> {
    trace(problem, curve.into(), context, out)
}

fn trace(problem: &Problem, target: Id, context: Context, out: &mut Discovery) -> Result<(), Unanswered> {
    let stated = problem.assumptions.iter().flat_map(|statement| statement.predicate.operands());
    let near = problem.ancestors(stated.chain([target]));
    let mut points = problem.free_points();
    points.retain(|point| near[point.0.index()] && point.0 != target);
    let chart = if let [a, b, ..] = points[..] { Chart::Base([a, b]) } else { Chart::Plane };
    let translation = Translation::new(problem, &[], &[target], &Plan::new(chart))?;

    let is_free = |&(id, op): &(Id, &Op)| near[id.index()] && *op == Op::Number(NumberOp::Free);
    let mut numbers: Vec<Id> = problem.nodes().map(|(id, node)| (id, &node.op)).filter(is_free).map(|n| n.0).collect();
    numbers.sort_by_key(|&id| MOVING.iter().position(|&name| name == problem.text(id)));
    let coordinates = points.iter().flat_map(|&point| [0, 1].map(|axis| Symbol::Coordinate(point, axis)));
    let symbols = coordinates.chain(numbers.iter().map(|&id| Symbol::Number(NumberId(id)))).collect();
    let mut tracer = Tracer::new(problem, &translation, target, symbols);
    let search = Search::run(problem, &translation, &mut tracer, context, out)?;

    if !search.found.is_empty() {
        out.notes.extend(tracer.setting(problem, &search));
    }
    search.complete()?;
    let name = &tracer.name;
    if search.sheets.is_empty() {
        let unseen =
            || Unanswered::Undecided(format!("no sampled position of {name} meets its neighbours in a real point"));
        out.proved_none(format!(
            "{name} has no envelope: {}",
            tracer.barren.filter(|_| !tracer.unseen).ok_or_else(unseen)?
        ));
    } else if search.found.is_empty() {
        out.proved_none(format!("{name} fills a region of the plane"));
    } else if search.sheets.iter().any(Vec::is_empty) {
        out.notes.push(format!("in other figures, {name} fills a region of the plane"));
    }
    if let Value::Point(_) = tracer.target {
        let (numbered, ids) = tracer.as_numbers(problem, PointId(target));
        family::describe(&search, &[target], tracer.frame.is_none().then_some((&numbered, &ids)), out);
        let used = |var: usize| var < 2 || search.found.iter().any(|found| found.polynomial.degree(var) > 0);
        let kept = tracer.wires().into_iter().zip(tracer.names.clone()).enumerate().filter(|&(var, _)| used(var));
        let (wires, names): (Vec<_>, Vec<_>) = kept.map(|(_, pair)| pair).unzip();
        spurious::explain(&search, &wires, &names, out);
    } else if let Value::Line { .. } = tracer.target {
        family::describe(&search, &[target], None, out);
    }
    set_points_aside(&search, out);
    Ok(())
}

/// A sheet with two relations is a point that does not move. It is the answer only if there is no curve.
fn set_points_aside(search: &Search, out: &mut Discovery) {
    let is_curve = |index: usize| search.sheets.iter().any(|sheet| *sheet == [index]);
    let any_curve = (0..search.found.len()).any(is_curve);
    for sheet in search.sheets.iter().filter(|sheet| sheet.len() == 2) {
        let [x, y] = [0, 1].map(|axis| &out.relations[sheet[axis]].formula);
        let start = if any_curve { "there is also" } else { "there is no curve, only" };
        out.notes.push(format!("{start} a fixed point, with {x} and {y}"));
    }
    for (index, mut relation) in std::mem::take(&mut out.relations).into_iter().enumerate() {
        if !any_curve {
            relation.shape = None;
            relation.trace = None;
        }
        out.relations.extend((!any_curve || is_curve(index)).then_some(relation));
    }
}

struct Tracer {
    name: String,
    target: Value,
    frame: Option<[PointId; 2]>,
    symbols: Vec<Symbol>,
    symbol_wires: Vec<Wire>,
    names: Vec<String>,
    /// Why some family was proved to have no envelope.
    barren: Option<&'static str>,
    /// Whether some position did not meet its neighbours, though others of its family may.
    unseen: bool,
}

impl Tracer {
    fn new(problem: &Problem, translation: &Translation, target: Id, symbols: Vec<Symbol>) -> Self {
        let (mut names, mut symbol_wires) = (vec!["x".to_owned(), "y".to_owned()], Vec::new());
        for &symbol in &symbols {
            let (mut name, value) = match symbol {
                Symbol::Number(id) => (problem.text(id), translation.value(id)),
                Symbol::Coordinate(id, axis) => {
                    (format!("{}_{}", names[axis], problem.text(id)), translation.value(id))
                }
            };
            while names.contains(&name) {
                name.push('0');
            }
            names.push(name);
            symbol_wires.push(wires_of(value)[usize::from(matches!(symbol, Symbol::Coordinate(_, 1)))]);
        }
        let frame = translation.plan.chart.points().try_into().ok();
        let (name, target) = (problem.text(target), translation.value(target));
        Self { name, target, frame, symbols, symbol_wires, names, barren: None, unseen: false }
    }

    /// The frame, and what the symbols stand for.
    fn setting(&self, problem: &Problem, search: &Search) -> Vec<String> {
        let mut notes = Vec::new();
        if let Some([a, b]) = self.frame {
            let x = if search.translation.plan.symmetry.scale { "1" } else { &self.names[4] };
            notes.push(format!("in coordinates with {} = (0, 0) and {} = ({x}, 0)", problem.text(a), problem.text(b)));
        }
        let occurs = |&var: &usize| search.found.iter().any(|found| found.polynomial.degree(var) > 0);
        let held = (2..self.names.len()).filter(occurs).map(|var| match self.symbols[var - 2] {
            Symbol::Number(id) if problem.text(id) != self.names[var] => {
                format!("{} (for {})", self.names[var], problem.text(id))
            }
            _ => self.names[var].clone(),
        });
        let held: Vec<String> = held.collect();
        notes.extend((!held.is_empty()).then(|| format!("for fixed {}", held.join(", "))));
        notes
    }

    /// The problem with a number for each variable.
    fn as_numbers(&self, problem: &Problem, point: PointId) -> (Problem, Vec<NumberId>) {
        let mut problem = problem.clone();
        let own = [0, 1].map(|axis| Symbol::Coordinate(point, axis));
        let ids = own.iter().chain(&self.symbols).map(|&symbol| match symbol {
            Symbol::Number(id) => id,
            Symbol::Coordinate(point, axis) => problem.add([NumberOp::X, NumberOp::Y][axis](point), Place::default()),
        });
        let ids = ids.collect();
        (problem, ids)
    }

    /// The variables that stay symbols, given the symbols' values after two unused ones, and then what is traced.
    fn held(&self, jacobian: &Jacobian, traced: &[usize]) -> Vec<usize> {
        let variables: Vec<usize> = (2..self.names.len()).collect();
        let together = |_: &usize, &next: &usize| matches!(self.symbols[next - 2], Symbol::Coordinate(_, 1));
        let moves = jacobian.moves(traced, &[]);
        variables.chunk_by(together).fold(Vec::new(), |held, unit| {
            let more = jacobian.basis(&[&held, unit].concat());
            if moves && jacobian.moves(traced, &more) { more } else { held }
        })
    }

    fn look(&mut self, germ: &mut Germ) -> Option<Result<Vec<View>, Unanswered>> {
        let mut values = |wires: &[Wire]| wires.iter().map(|&wire| germ.value(wire)).collect::<Option<Vec<_>>>();
        let (symbols, mut traced) = (values(&self.symbol_wires)?, values(&wires_of(self.target))?);
        if let Value::Line { .. } = self.target {
            traced = super::envelope::line_coordinates(&germ.tower, &traced)?;
        }
        let all = [&[Fraction::zero(), Fraction::zero()][..], &symbols, &traced].concat();
        let positions: Vec<usize> = (self.names.len()..all.len()).collect();
        let held = self.held(&Jacobian::new(&germ.tower, &all)?, &positions);
        let points = if let (Value::Point(_), [x, y]) = (self.target, &traced[..]) {
            vec![[x.clone(), y.clone()]]
        } else {
            let fixed: Vec<Fraction> = held.iter().map(|&var| all[var].clone()).collect();
            match contact(&mut germ.tower, &traced, &fixed)? {
                Contact::At(points) => {
                    self.unseen |= points.is_empty();
                    points
                }
                Contact::Never(reason) => {
                    self.barren = Some(reason);
                    Vec::new()
                }
                Contact::TooFree => {
                    let reason = "moves with more than one degree of freedom; fix a point or add an `assume`";
                    return Some(Err(Unanswered::Undecided(format!("{} {reason}", self.name))));
                }
            }
        };
        let quantity =
            |value: &Fraction| Some(Quantity { value: value.clone(), squared: false, ball: germ.tower.ball(value)? });
        let view = |point: &[Fraction; 2]| {
            let quantities = point.iter().chain(&symbols).map(quantity).collect::<Option<_>>()?;
            Some(View { quantities, order: [&held[..], &[0, 1]].concat(), last_matters: false })
        };
        points.iter().map(view).collect::<Option<_>>().map(Ok)
    }
}

fn wires_of(value: Value) -> Vec<Wire> {
    match value {
        Value::Point(wires) => wires.to_vec(),
        Value::Line { base, direction, .. } => [base, direction].concat(),
        Value::Circle { center: [x, y], radius_squared } => vec![x, y, radius_squared],
        Value::Number { value, .. } => vec![value],
        Value::Nothing => Vec::new(),
    }
}

impl Subject for Tracer {
    fn wires(&self) -> Vec<Wire> {
        [wires_of(self.target), self.symbol_wires.clone()].concat()
    }

    fn sampled(&self, figure: &Figure) -> Option<Vec<Approx>> {
        matches!(self.target, Value::Point(_)).then(|| self.wires().iter().map(|&wire| figure.value(wire)).collect())
    }

    fn views(&mut self, germ: &mut Germ) -> Result<Option<Vec<View>>, Unanswered> {
        self.look(germ).transpose()
    }

    fn present(&self, polynomial: &Poly, variable: usize, example: Example) -> Relation {
        let setters = Typesetter::both(polynomial, &self.names, 2, &[]);
        let written = setters.each_ref().map(|setter| conic::equation(setter, polynomial, variable));
        Relation {
            degree: conic::degree(polynomial),
            shape: Some(conic::shape(&setters[0], polynomial)),
            trace: Some(Trace { polynomial: polynomial.clone(), symbols: self.symbols.clone(), frame: self.frame }),
            ..Relation::new(polynomial, &self.names, written, example)
        }
    }
}
