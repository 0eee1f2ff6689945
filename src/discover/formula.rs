//! `discover s from a, b, c`. Variable 0 is the wanted number, and the given ones follow.

use super::germ::{Germ, Singular};
use super::relation::Quantity;
use super::search::{Search, Subject, View, barren};
use super::typeset::Typesetter;
use super::{Context, Discovery, Relation, Unanswered, family, spurious};
use crate::algebra::Poly;
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::figure::solve::Solver;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::{Id, NumberId};
use crate::geometry::translate::{Translation, Value};
use crate::limit::with_budget;
use crate::prove::Example;

/// The work, in ticks, that each chart gets at first.
const FIRST_BUDGET: u64 = 2_000_000;
/// A germ this small is not worth trying to improve on.
const SMALL: usize = 30;

pub(super) fn answer(
    problem: &Problem,
    wanted: NumberId,
    from: &[NumberId],
    context: Context,
    out: &mut Discovery,
) -> Result<(), Unanswered> {
    let ids = [&[wanted], from].concat();
    let translation = choose_chart(problem, &ids, context)?;
    let mut numbers = Numbers::new(problem, &translation, &ids);
    let search = Search::run(problem, &translation, &mut numbers, context, out)?;

    if search.found.is_empty() {
        search.complete()?;
        out.proved_none(match from {
            [] => format!("{} is not constant", numbers.names[0]),
            _ => format!("{} are independent: no polynomial relates them", problem.list(&ids)),
        });
        let proof = "at a real figure, a minor of the Jacobian lies in an interval without zero";
        out.explain(context, "independence", || vec![proof.to_owned()]);
        return Ok(());
    }
    out.notes.extend(remarks(&search, &ids));
    for (index, (found, relation)) in search.found.iter().zip(&mut out.relations).enumerate() {
        let members = search.figures.iter().filter(|(_, sheet)| search.sheets[*sheet].contains(&index));
        let samples: Vec<_> = members.filter_map(|(figure, _)| numbers.sampled(figure)).collect();
        *relation = numbers.written(&found.polynomial, found.variable, &samples, relation.example.clone());
        if found.polynomial.variables() == [0] && relation.degree > 1 {
            out.notes.push(approximation(&numbers.names[0], &samples));
        }
    }
    search.complete()?;
    let about: Vec<Id> = ids.iter().map(|id| id.0).collect();
    let ranks = family::describe(&search, &about, Some((problem, &ids)), out);
    spurious::explain(&search, &numbers.wires(), &numbers.names, out);
    // What was asked for comes before the relations among the given numbers, and a convex figure before a crossed one.
    let keys = search.found.iter().map(|found| found.variable).zip(ranks);
    let mut relations: Vec<_> = keys.zip(std::mem::take(&mut out.relations)).collect();
    relations.sort_by_key(|(key, _)| *key);
    out.relations = relations.into_iter().map(|(_, relation)| relation).collect();
    Ok(())
}

/// Where the given numbers depend on each other, or do not determine the wanted one.
fn remarks(search: &Search, ids: &[NumberId]) -> Vec<String> {
    let (problem, mut notes) = (search.problem, Vec::new());
    let (name, given) = (problem.text(ids[0]), problem.list(&ids[1..]));
    let is_determined = |&var: &usize| search.found.iter().any(|found| found.variable == var);
    let dependent: Vec<_> = (1..ids.len()).filter(is_determined).map(|var| ids[var]).collect();
    match (ids.len(), &dependent[..]) {
        (_, []) => {}
        (2, _) => notes.push(format!("{given} is itself constant")),
        _ => notes.push(format!("{given} are themselves dependent: the others determine {}", problem.list(&dependent))),
    }
    if !search.given_up.is_empty() {
        let long = problem.list(&search.given_up.iter().map(|&var| ids[var]).collect::<Vec<_>>());
        notes.push(format!(
            "the other given numbers seem to determine {long}, but that relation was given up as too long"
        ));
    }
    let determines = |sheet: &Vec<usize>| sheet.iter().any(|&index| search.found[index].variable == 0);
    if !search.sheets.iter().all(determines) {
        let start = if search.sheets.iter().any(determines) { "in other figures, " } else { "" };
        notes.push(match ids.len() {
            1 => format!("{start}{name} is not constant"),
            _ => format!("{start}{name} is not determined by {given}"),
        });
    }
    notes
}

/// The values that a constant has in the samples, to seven digits.
fn approximation(name: &str, samples: &[Vec<Approx>]) -> String {
    let mut values: Vec<f64> = samples.iter().map(|point| point[0].to_f64()).collect();
    values.sort_by(f64::total_cmp);
    let digits = |value: &f64| (6.0 - value.abs().log10().floor()).clamp(0.0, 20.0) as usize;
    let mut texts: Vec<String> = values.iter().map(|value| format!("{value:.*}", digits(value))).collect();
    texts.dedup();
    format!("{name} ≈ {}", texts.join(" or ").replace('-', "−"))
}

/// One translation for each kind of chart that the problem allows. None of them fixes the unit of length.
fn translations(problem: &Problem, ids: &[NumberId]) -> Result<Vec<Translation>, Unanswered> {
    let extra: Vec<Id> = ids.iter().map(|id| id.0).collect();
    let translate = |chart| {
        let mut plan = Plan::new(chart);
        plan.symmetry.scale = false;
        Translation::new(problem, &[], &extra, &plan)
    };
    let (near, mut free) = (problem.ancestors(extra.iter().copied()), problem.free_points());
    free.sort_by_key(|point| !near[point.0.index()]);
    let base = translate(free.first_chunk().map_or(Chart::Plane, |&points| Chart::Base(points)))?;
    let thirds = base.circuit.gates().any(|(_, gate)| matches!(gate, Gate::Third(_)));
    let mut charts = Vec::new();
    if let Some(&points) = free.first_chunk().filter(|_| base.plan.symmetry.motion) {
        let parts = if thirds { &[2, 3, 6][..] } else { &[2] };
        charts.push(Chart::Circumcircle(points));
        charts.extend(parts.iter().map(|&parts| Chart::Angles { points, parts }));
    }
    Ok([Ok(base)].into_iter().chain(charts.into_iter().map(translate)).collect::<Result<_, _>>()?)
}

/// The translation in which the numbers have the shortest expressions.
fn choose_chart(problem: &Problem, ids: &[NumberId], context: Context) -> Result<Translation, Unanswered> {
    let mut translations = translations(problem, ids)?;
    let figure = |translation| Solver::new(problem, translation, context.options.seed).sample();
    figure(&translations[0]).map_err(|origin| barren(problem, origin, context))?;
    let size = |translation| {
        let (figure, mut numbers) = (figure(translation).ok()?, Numbers::new(problem, translation, ids));
        let mut germ = Germ::new(problem, translation, &figure, &numbers.wires(), Singular::Refused)?;
        let values: Vec<_> = numbers.views(&mut germ).ok()??.pop()?.quantities.into_iter().map(|q| q.value).collect();
        let terms: usize = values.iter().map(|value| value.numer().len() + value.denom().len()).sum();
        let levels = germ.tower.levels_in(&germ.tower.support(&values));
        Some(levels.iter().fold(terms, |size, level| {
            (size + level.polynomial.len()).saturating_mul(level.degree.pow(2) as usize).min(usize::MAX / 2)
        }))
    };
    (context.progress)("choosing coordinates");
    let (mut best, mut budget, mut open) = (None, FIRST_BUDGET, translations.len() > 1);
    while best.is_none() && std::mem::take(&mut open) {
        for (index, translation) in translations.iter().enumerate() {
            if best.is_none_or(|(size, _)| size > SMALL) {
                let outcome = with_budget(budget, || size(translation));
                open |= outcome.is_none();
                best = best.into_iter().chain(outcome.flatten().map(|size| (size, index))).min();
            }
        }
        budget = budget.saturating_mul(6);
    }
    Ok(translations.swap_remove(best.map_or(0, |(_, index)| index)))
}

struct Numbers {
    names: Vec<String>,
    /// Each value and its square, and whether the square is computed without the value.
    wires: Vec<(Wire, Wire, bool)>,
}

impl Numbers {
    fn new(problem: &Problem, translation: &Translation, ids: &[NumberId]) -> Self {
        let wires = ids.iter().filter_map(|&id| match translation.value(id) {
            Value::Number { value, square } => {
                Some((value, square, !translation.circuit.cone([square])[value.index()]))
            }
            _ => None,
        });
        Self { names: ids.iter().map(|&id| problem.text(id)).collect(), wires: wires.collect() }
    }

    /// `samples` are the values of the numbers in figures that satisfy the relation.
    fn written(&self, polynomial: &Poly, variable: usize, samples: &[Vec<Approx>], example: Example) -> Relation {
        let setters = Typesetter::both(polynomial, &self.names, 0, samples);
        let [text, latex] = setters.map(|setter| setter.formula(polynomial, variable));
        let relation = Relation::new(polynomial, &self.names, [text.text, latex.text], example);
        Relation { sign: text.sign, determines: Some(self.names[variable].clone()), ..relation }
    }

    fn quantities(&self, germ: &mut Germ) -> Option<Vec<Quantity>> {
        let first = |&(value, square, is_root): &(Wire, Wire, bool)| germ.value(if is_root { square } else { value });
        let firsts: Vec<_> = self.wires.iter().map(first).collect::<Option<_>>()?;
        let mut quantities = Vec::new();
        for (first, &(wire, _, is_root)) in firsts.into_iter().zip(&self.wires) {
            let ball = germ.ball(wire)?;
            let squared = is_root && ball.sign() == Some(1) && germ.tower.known_root(&first).is_none();
            let value = if is_root && !squared { germ.root(&first, wire)? } else { first };
            quantities.push(Quantity { value, squared, ball });
        }
        Some(quantities)
    }
}

impl Subject for Numbers {
    fn wires(&self) -> Vec<Wire> {
        self.wires.iter().map(|&(value, ..)| value).collect()
    }

    fn sampled(&self, figure: &Figure) -> Option<Vec<Approx>> {
        Some(self.wires.iter().map(|&(value, ..)| figure.value(value)).collect())
    }

    fn views(&mut self, germ: &mut Germ) -> Result<Option<Vec<View>>, Unanswered> {
        let order = (1..self.wires.len()).chain([0]).collect();
        Ok(self.quantities(germ).map(|quantities| vec![View { quantities, order, last_matters: true }]))
    }

    fn present(&self, polynomial: &Poly, variable: usize, example: Example) -> Relation {
        self.written(polynomial, variable, &[], example)
    }
}
