//! The charts worth trying on a problem, the most promising first, as its structure suggests.

use std::cmp::Reverse;

use super::pool::Pool;
use crate::geometry::circuit::Gate;
use crate::geometry::formula::Formula;
use crate::geometry::plan::{Chart, Plan};
use crate::geometry::problem::Problem;
use crate::geometry::step::{AngleOp, Centre, CircleOp, LineOp, Op, PointId, PointOp, Predicate};
use crate::geometry::translate::{Origin, states_equations};

/// Free points beyond this many are not looked at.
const FREE_LIMIT: usize = 6;
const CHART_LIMIT: usize = 13;

/// What the steps do with three free points.
#[derive(Clone, Copy, Default)]
struct Uses {
    circumcircle: bool,
    /// They need the lengths of the sides, as bisectors do.
    lengths: bool,
    thirds: bool,
}

/// The values of the square roots that the claim and the assumptions need, in one figure.
fn roots(pool: &Pool) -> Vec<f64> {
    let Some(sample) = pool.good.first() else { return Vec::new() };
    let translation = pool.translation(sample);
    let assumed = translation.requirements.iter().filter(|stated| matches!(stated.origin, Origin::Assumption(_)));
    let wires = assumed.map(|stated| &stated.formula).chain(&translation.claims).flat_map(Formula::wires);
    let cone = translation.circuit.cone(wires);
    let roots = translation.circuit.gates().filter(|(wire, gate)| cone[wire.index()] && matches!(gate, Gate::Sqrt(_)));
    roots.map(|(wire, _)| sample.figure.value(wire).to_f64()).collect()
}

fn uses(pool: &Pool, near: &[bool], roots: &[f64], triangle: [PointId; 3]) -> Uses {
    let mut uses = Uses::default();
    let is_it = |points: [PointId; 3]| triangle.iter().all(|point| points.contains(point));
    for (_, node) in pool.problem.nodes().filter(|(id, _)| near[id.index()]) {
        match node.op {
            Op::Point(PointOp::Triangle(Centre::Circumcenter, points)) | Op::Circle(CircleOp::Circumcircle(points)) => {
                uses.circumcircle |= is_it(points);
            }
            Op::Line(LineOp::Trisector(points)) => uses.thirds |= is_it(points),
            _ => {}
        }
    }
    let place = |point| Some(pool.good.first()?.figure.at(pool.translation(&pool.good[0]).point(point)?));
    let [a, b, c] = triangle.map(|point| place(point).unwrap_or_default());
    let sides = [[a, b], [b, c], [c, a]].map(|[p, q]| (p[0] - q[0]).hypot(p[1] - q[1]));
    let needed = sides.iter().filter(|&side| roots.iter().any(|root| (root - side).abs() < 1e-12 * side));
    Uses { lengths: needed.count() > 0, ..uses }
}

/// The charts in which stated equations may be easy to solve; none if the problem states none. An equation is simplest
/// when the points that occur most in it have no parameters, and above all the vertex of an angle.
fn for_equations(problem: &Problem, claim: &Predicate) -> Vec<Chart> {
    let mut free = problem.free_points();
    if free.len() < 3 || !states_equations(problem, claim) {
        return Vec::new();
    }
    let mut weights = vec![0; problem.nodes().len()];
    for statement in &problem.assumptions {
        let used = problem.ancestors(statement.predicate.operands());
        for (id, node) in problem.nodes().filter(|(id, _)| used[id.index()]) {
            weights[id.index()] += 1;
            if let Op::Angle(AngleOp::School([_, vertex, _])) = node.op {
                weights[vertex.0.index()] += 2;
            }
        }
    }
    let first = [free[0], free[1], free[2]];
    let mut charts = vec![Chart::first_base(problem)];
    free.sort_by_key(|point| Reverse(weights[point.0.index()]));
    let [a, b, c] = [free[0], free[1], free[2]];
    let others = [Chart::Angles { points: first, parts: 2 }, Chart::Base([a, c]), Chart::Circumcircle(first)];
    for chart in [Chart::Base([a, b])].into_iter().chain(others).chain([Chart::Base([b, c])]) {
        charts.extend((!charts.contains(&chart)).then_some(chart));
    }
    charts
}

/// Those charts, with the free points on their loci where they have any.
pub(super) fn solving_plans(problem: &Problem, claim: &Predicate) -> Vec<Plan> {
    let plan = |chart: Chart| {
        let mut others = problem.free_points().into_iter().filter(|point| !chart.points().contains(point));
        Plan { loci: others.any(|point| problem.placement(point, chart.points()).is_some()), ..Plan::new(chart) }
    };
    let mut plans: Vec<_> = for_equations(problem, claim).into_iter().map(plan).collect();
    // The loci may leave out every figure, or the only ones in which no points coincide.
    plans.extend(plans.first().filter(|first| first.loci).map(|first| Plan::new(first.chart)));
    plans
}

pub(super) fn candidates(pool: &Pool) -> Vec<Chart> {
    if pool.chart() == Chart::Plane {
        return vec![Chart::Plane];
    }
    let stated = pool.problem.assumptions.iter().flat_map(|statement| statement.predicate.operands());
    let near = pool.problem.ancestors(pool.claim.operands().into_iter().chain(stated));
    let (mut free, roots) = (pool.problem.free_points(), roots(pool));
    free.sort_by_key(|point| !near[point.0.index()]);
    free.truncate(FREE_LIMIT);
    if let [a, b] = free[..] {
        return vec![Chart::Base([a, b]), Chart::Base([b, a])];
    }

    // A lower rank comes first. The same chart on the triangle turned comes after the other kinds.
    let mut ranked = Vec::new();
    let mut add = |rank: usize, [a, b, c]: [PointId; 3], chart: &dyn Fn([PointId; 3]) -> Chart| {
        let turns = [(rank, [a, b, c]), (rank + 25, [b, c, a]), (rank + 25, [c, a, b])];
        ranked.extend(turns.map(|(rank, points)| (rank, chart(points))));
    };
    let angles = |parts| move |points| Chart::Angles { points, parts };
    let triples = (0..free.len()).flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
    for (place, triangle) in triples.map(|triple| triple.map(|index| free[index])).enumerate() {
        let uses = uses(pool, &near, &roots, triangle);
        if uses.thirds {
            add(0, triangle, &angles(if uses.lengths { 6 } else { 3 }));
        } else if uses.lengths {
            add(if place == 0 { 1 } else { 21 }, triangle, &angles(2));
        }
        if uses.circumcircle {
            add(10, triangle, &Chart::Circumcircle);
        }
        if place == 0 {
            add(20, triangle, &|[a, b, _]| Chart::Base([a, b]));
            add(30, triangle, &Chart::Altitude);
            add(40, triangle, &angles(2));
            add(41, triangle, &Chart::Circumcircle);
            add(50, triangle, &angles(4));
        }
    }
    if pool.chart() != Chart::first_base(pool.problem) {
        ranked.push((0, pool.chart()));
    }
    ranked.extend(for_equations(pool.problem, pool.claim).into_iter().map(|chart| (22, chart)));
    ranked.sort_by_key(|&(rank, _)| rank);
    let mut charts = Vec::new();
    for (_, chart) in ranked {
        charts.extend((!charts.contains(&chart) && charts.len() < CHART_LIMIT).then_some(chart));
    }
    charts
}
