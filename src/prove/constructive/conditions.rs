//! Which conditions to tell the reader.
//!
//! Where a step is undefined there is no figure, so no proof needs a condition for it. Readers expect one all the
//! same, and get those that earlier ones do not imply. Nothing rests on this choice.

use rustc_hash::FxHashSet;

use crate::certificate::case::Case;
use crate::certificate::tower::product::AtomId;
use crate::geometry::circuit::{Gate, Wire};
use crate::geometry::condition::{Condition, Degeneracy};
use crate::geometry::problem::Problem;
use crate::geometry::step::{Op, PointOp, Predicate};
use crate::geometry::translate::Origin;

/// The atoms of a wire's numerator. `None` if it has no value yet, or one of several terms.
fn numerator(case: &Case, wire: Wire) -> Option<Vec<AtomId>> {
    let [term] = case.values.known[wire.index()].as_deref()? else { return None };
    let mut value = term.value.clone();
    case.values.tower.atoms.update(&mut value);
    Some(value.powers.iter().filter(|power| power.1 > 0).map(|power| power.0).collect())
}

/// Whether an assumption of order says in so many words that two points are apart.
fn is_stated(problem: &Problem, position: &Degeneracy) -> bool {
    let Some(pair) = position.points().filter(|points| points.len() == 2) else { return false };
    problem.assumptions.iter().map(|statement| &statement.predicate).any(|assumed| {
        matches!(assumed, Predicate::Convex(_) | Predicate::Inside(..) | Predicate::Acute(_) | Predicate::Between(_))
            && pair.iter().all(|point| assumed.operands().contains(&point.0))
    })
}

/// The positions at which the steps that a case has computed are undefined.
pub(super) fn undefined_positions(case: &mut Case) -> Vec<Degeneracy> {
    let (problem, translation) = (case.layout.problem, case.layout.translation);
    let is_free = |id| problem.node(id).op == Op::Point(PointOp::Free);
    let is_known = |case: &Case, wire: &Wire| case.values.known[wire.index()].is_some();
    let mut provisos: Vec<_> = translation.provisos.iter().filter(|proviso| proviso.undefined).collect();
    provisos.retain(|proviso| proviso.wires.iter().all(|wire| is_known(case, wire)));
    provisos.sort_by_key(|proviso| proviso.wires.len());

    let (mut shown, mut covered) = (Vec::new(), FxHashSet::default());
    for requirement in translation.requirements.iter().filter(|_| !provisos.is_empty()) {
        let Origin::Assumption(index) = requirement.origin else { continue };
        if let Predicate::Not(denied) = &problem.assumptions[index].predicate
            && let Predicate::Collinear(ref points) = **denied
            && let (&[a, b, c], &[area]) = (&points[..], &requirement.formula.wires()[..])
            && points.iter().all(|&point| is_free(point))
            && case.values.of(area).is_ok()
        {
            shown.push(Degeneracy::collinear([a, b, c]));
            covered.extend(numerator(case, area).unwrap_or_default());
        }
    }
    // A squared length vanishes only where two points coincide.
    let is_square = |wire| matches!(*translation.circuit.gate(wire), Gate::Mul(a, b) if a == b);
    for (wire, gate) in translation.circuit.gates() {
        if matches!(*gate, Gate::Add(a, b) if is_square(a) && is_square(b)) {
            covered.extend(numerator(case, wire).unwrap_or_default());
        }
    }
    for proviso in provisos {
        let numerators: Vec<_> = proviso.wires.iter().map(|&wire| numerator(case, wire)).collect();
        let mut fresh = numerators[0].clone().unwrap_or_default();
        fresh.retain(|atom| numerators.iter().all(|atoms| atoms.as_ref().is_some_and(|atoms| atoms.contains(atom))));
        fresh.retain(|&atom| {
            let constant = case.values.tower.atoms.poly(atom).terms().any(|(powers, _)| powers.iter().all(|&k| k == 0));
            !(covered.contains(&atom) || constant && case.values.tower.evident_sign(atom).is_some())
        });
        let needed = match proviso.position.points().as_deref() {
            Some(&[a, b]) => is_free(a) && is_free(b),
            _ => numerators == [None],
        };
        if (needed || !fresh.is_empty()) && !is_stated(problem, &proviso.position) && !shown.contains(&proviso.position)
        {
            covered.extend(fresh);
            shown.push(proviso.position.clone());
        }
    }
    shown
}

/// The conditions that exclude these positions, in the order of the construction, without those that one implies.
pub(super) fn excluding(problem: &Problem, positions: &[Degeneracy]) -> Vec<Condition> {
    let triples: Vec<_> = positions.iter().filter_map(Degeneracy::points).filter(|points| points.len() == 3).collect();
    let implied = |position: &&Degeneracy| match position.points().as_deref() {
        Some([a, b]) => triples.iter().any(|triple| triple.contains(a) && triple.contains(b)),
        _ => false,
    };
    let mut kept: Vec<_> = positions.iter().filter(|position| !implied(position)).collect();
    kept.sort_by_key(|position| match position {
        Degeneracy::Holds(predicate) => predicate.operands().into_iter().max().map_or(0, |id| id.index()),
        _ => usize::MAX,
    });
    let mut conditions = Vec::new();
    for condition in kept.into_iter().map(|position| position.excluded(problem)) {
        if !conditions.contains(&condition) {
            conditions.push(condition);
        }
    }
    conditions
}
