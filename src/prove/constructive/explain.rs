//! The algebra of the constructive route, as a student would follow it: coordinates, the polynomials of the
//! hypotheses, their triangular basis and the normal form of the goal.

use super::oracle;
use super::pool::Pool;
use crate::algebra::Poly;
use crate::certificate::case::{Case, Layout, Reach};
use crate::certificate::format::{Cases, End, Leaf, Node};
use crate::certificate::tower::product::{Atoms, Product};
use crate::certificate::tower::signs::{Sign, Symbol};
use crate::certificate::tower::{Halt, Radicand, Term, Tower};
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::system::System;
use crate::geometry::translate::{Fork, Translation};
use crate::limit::with_budget;
use crate::prove::Section;
use crate::prove::wording::{Names, polynomial_sections};

/// The work for each of the two halves of an explanation.
const BUDGET: u64 = 30_000_000;
/// How many cases, and how many identities, are written out.
const SHOWN: usize = 6;

struct Writer<'a> {
    problem: &'a Problem,
    translation: &'a Translation,
    names: Names,
}

impl Writer<'_> {
    fn factor(&self, poly: &Poly, exponent: i32) -> String {
        let text = self.names.text(poly);
        let text = if poly.len() > 1 && !text.starts_with('[') { format!("({text})") } else { text };
        if exponent == 1 { text } else { format!("{text}^{exponent}") }
    }

    fn symbols(&self, sign: &Sign, atoms: &Atoms) -> Vec<String> {
        let symbol = |symbol: &Symbol| match *symbol {
            Symbol::Atom(atom) => format!("sign({})", self.names.text(atoms.poly(atom))),
            Symbol::Branch(index) => match self.translation.branches[index as usize] {
                Fork::Step(id) => format!("branch({})", self.problem.text(id)),
                Fork::Root(parameter) => format!("branch({})", self.names.text(&Poly::var(parameter))),
            },
        };
        sign.symbols.iter().map(symbol).collect()
    }

    /// Without its sign.
    fn term(&self, Term { roots, sign, value }: &Term, tower: &Tower) -> String {
        let mut value = value.clone();
        tower.atoms.update(&mut value);
        let Product { scale, powers } = &value;
        let side = |number: crate::algebra::Int, side: i32| {
            let powers = powers.iter().filter(move |power| power.1 * side > 0);
            let powers = powers.map(move |&(atom, exponent)| self.factor(tower.atoms.poly(atom), exponent * side));
            (!number.is_one()).then(|| number.to_string()).into_iter().chain(powers).collect::<Vec<_>>()
        };
        let (mut above, below) = (side(scale.numer().abs(), 1), side(scale.denom().clone(), -1));
        above.extend(self.symbols(sign, tower.atoms));
        above.extend(roots.iter().map(|&root| match &tower.roots[root as usize].radicand {
            Radicand::Integer(number) => format!("sqrt({number})"),
            _ => format!("root({})", root + 1),
        }));
        let above = if above.is_empty() { "1".to_owned() } else { above.join("*") };
        match &below[..] {
            [] => above,
            [only] => format!("{above} / {only}"),
            _ => format!("{above} / ({})", below.join("*")),
        }
    }

    fn element(&self, element: &[Term], tower: &Tower) -> String {
        let mut text = String::new();
        for term in element {
            text += match (text.is_empty(), term.value.scale.signum() < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &self.term(term, tower);
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }

    fn condition(&self, sign: &Sign, atoms: &Atoms) -> String {
        format!("{} = {}", self.symbols(sign, atoms).join("*"), if sign.negative { "-1" } else { "1" })
    }

    /// The basis, and the normal forms of the claim's wires, in one case.
    fn case(&self, case: &mut Case, signs: &[Sign], with_basis: bool) -> Result<[Vec<String>; 2], Halt> {
        case.enter(signs, &mut |_, _| Ok(()))?;
        let claim = &self.translation.claims[0];
        let (holds, mut forms) = (case.holds(claim)?, Vec::new());
        let equations = claim.equations();
        for wire in if equations.is_empty() { claim.wires() } else { equations } {
            let value = case.values.of(wire)?;
            let value = case.values.tower.collect(value.iter().cloned());
            forms.push(self.element(&value, &case.values.tower));
        }
        let forms = vec![format!("{}, so the goal {}", forms.join(" and "), if holds { "holds" } else { "fails" })];
        let mut points = Vec::new();
        for (point, name) in self.problem.points().filter(|_| with_basis) {
            for (axis, wire) in ["x", "y"].into_iter().zip(self.translation.point(point).into_iter().flatten()) {
                let Ok(value) = case.values.of(wire) else { continue };
                let (unknown, value) = (format!("{axis}({name})"), self.element(&value, &case.values.tower));
                points.extend((unknown != value).then(|| format!("{unknown} = {value}")));
            }
        }
        let tower = &mut case.values.tower;
        let mut basis = Vec::new();
        for (index, root) in tower.roots.clone().into_iter().enumerate() {
            let square = tower.collect(root.square.iter().cloned());
            let line = format!("root({})^2 = {}", index + 1, self.element(&square, tower));
            basis.extend((!matches!(root.radicand, Radicand::Integer(_))).then_some(line));
        }
        Ok([[basis, points].concat(), forms])
    }
}

/// The triangular basis in the first case, and the normal form of the claim in the first few.
fn tower_sections(pool: &Pool, plan: &Plan) -> Option<Vec<Section>> {
    let translation = Translation::new(pool.problem, &[pool.claim], &[], plan).ok()?;
    let names = Names::of_parameters(pool.problem, &translation);
    let writer = Writer { problem: pool.problem, translation: &translation, names };
    let (layout, mut atoms) = (Layout::new(pool.problem, Some(pool.claim), &translation), oracle::atoms());
    let (mut basis, mut forms, mut open) = (None, Vec::new(), vec![Vec::new()]);
    while forms.len() < SHOWN
        && let Some(signs) = open.pop()
    {
        let mut case = Case::new(&layout, &mut atoms, Reach::Assumptions);
        match writer.case(&mut case, &signs, basis.is_none()) {
            Ok([own, form]) if case.equations.is_empty() => {
                let when: Vec<_> = signs.iter().map(|sign| writer.condition(sign, case.values.tower.atoms)).collect();
                let when = if when.is_empty() { String::new() } else { format!("where {}: ", when.join(", ")) };
                basis.get_or_insert_with(|| {
                    (!when.is_empty()).then(|| when.trim().to_owned()).into_iter().chain(own).collect()
                });
                forms.extend(form.into_iter().map(|form| format!("{when}{form}")));
            }
            Err(Halt::Split(sign)) => open.extend([-sign.clone(), sign].map(|last| [&signs[..], &[last]].concat())),
            Err(Halt::Beyond(_)) => return None,
            Ok(_) | Err(Halt::Empty) => {}
        }
    }
    forms.extend((!open.is_empty()).then(|| "and so on, in further cases".to_owned()));
    let solved = plan.solved.iter().map(|solution| {
        let [parameter, polynomial] =
            [&Poly::var(solution.parameter), &solution.polynomial].map(|p| writer.names.text(p));
        format!("{parameter} is a root of {polynomial}")
    });
    let title = format!("Triangular basis over Q(parameters), {}", chart_text(pool.problem, plan.chart));
    Some(vec![
        Section::new("One component of the stated equations", solved.collect()),
        Section::new(&title, basis?),
        Section::new("Normal form of the goal", forms),
    ])
}

fn chart_text(problem: &Problem, chart: Chart) -> String {
    let points = problem.list(chart.points());
    match chart {
        Chart::Plane => "with all coordinates free".to_owned(),
        Chart::Base(_) => format!("with {points} on the x axis"),
        Chart::Altitude(_) => format!("with {points} on the axes"),
        Chart::Circumcircle(_) => format!("with {points} on a circle about the origin"),
        Chart::Angles { parts, .. } => format!("with {points} given by the cotangents of 1/{parts} of two angles"),
    }
}

/// What the proof itself consists of.
fn summary(pool: &Pool, cases: &Cases) -> Section {
    let mut lines = vec![format!("exact arithmetic {}", chart_text(pool.problem, cases.plan.chart))];
    if !cases.freed.is_empty() {
        lines.push(format!("it holds however these points are placed: {}", pool.problem.list(&cases.freed)));
    }
    let leaves = cases.parts.iter().flat_map(|part| &part.tree);
    let ends: Vec<_> =
        leaves.filter_map(|node| if let Node::Leaf(Leaf { end, .. }) = node { Some(end) } else { None }).collect();
    type IsKind = fn(&End) -> bool;
    let kinds: [(&str, IsKind); 4] = [
        ("the goal holds, or a step or hypothesis fails", |end| matches!(end, End::Holds)),
        ("the figure is degenerate", |end| matches!(end, End::Degenerate(_))),
        ("a stated equation is solved for a parameter", |end| matches!(end, End::Thin)),
        ("the signs contradict an identity", |end| matches!(end, End::Signs(_))),
    ];
    for (what, is_kind) in kinds {
        let count = ends.iter().filter(|end| is_kind(end)).count();
        lines.extend((count > 0).then(|| format!("in {count} of {} cases, {what}", ends.len())));
    }
    if ends.len() == 1 {
        lines.pop();
        lines.push("one computation covers every branch and every sign".to_owned());
    }
    Section::new("Proof", lines)
}

/// In the plain coordinates of the pool or, where those are too large, in those of the proof.
pub(super) fn explain(pool: &Pool, proof: Option<&Cases>) -> Vec<Section> {
    let textbook = Plan { unknowns: true, known: pool.known.clone(), ..Plan::new(pool.chart()) };
    let hypotheses = with_budget(BUDGET, || {
        let translation = Translation::new(pool.problem, &[pool.claim], &[], &textbook).ok()?;
        let points = pool.problem.points().filter_map(|(point, _)| translation.point(point));
        let system = System::new(&translation, &points.flatten().collect::<Vec<_>>());
        Some(polynomial_sections(pool.problem, &translation, &system))
    });
    let main = pool.good.first().or(pool.bad.first()).map_or(&pool.components[0].translation, |s| pool.translation(s));
    let plain = Plan { known: pool.known.clone(), ..main.plan.clone() };
    let plans = [Some(&plain), proof.filter(|cases| cases.freed.is_empty() && cases.parts.len() == 1).map(|c| &c.plan)];
    let tower = plans.into_iter().flatten().find_map(|plan| with_budget(BUDGET, || tower_sections(pool, plan))?);
    let tower = tower.unwrap_or_else(|| vec![Section::new("Triangular basis", vec!["too large to show".to_owned()])]);
    let mut sections = [hypotheses.flatten().unwrap_or_default(), tower].concat();
    sections.extend(proof.map(|cases| summary(pool, cases)));
    sections.retain(|section| !section.lines.is_empty());
    sections
}
