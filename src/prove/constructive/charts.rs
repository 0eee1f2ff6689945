//! The charts worth trying on a problem, the most promising first, as its structure suggests.

use super::pool::Pool;
use crate::geometry::plan::Chart;
use crate::geometry::step::{Centre, CircleOp, Id, LineOp, Op, PointId, PointOp};

/// What the steps do with three free points.
#[derive(Default)]
struct Uses {
    circumcircle: bool,
    halves: bool,
    thirds: bool,
}

pub(super) fn candidates(pool: &Pool) -> Vec<Chart> {
    let Pool { problem, claim, .. } = pool;
    if pool.chart() == Chart::Plane {
        return vec![Chart::Plane];
    }
    let stated = problem.assumptions.iter().flat_map(|statement| statement.predicate.operands());
    let near = problem.ancestors(claim.operands().into_iter().chain(stated));
    let mut free = problem.free_points();
    free.sort_by_key(|point| !near[point.0.index()]);
    let mut triangles: Vec<([PointId; 3], Uses)> = Vec::new();
    for (_, node) in problem.nodes().filter(|(id, _)| near[Id::index(*id)]) {
        let (mut points, mark): (_, fn(&mut Uses)) = match node.op {
            Op::Point(PointOp::Triangle(Centre::Circumcenter, points)) | Op::Circle(CircleOp::Circumcircle(points)) => {
                (points, |uses| uses.circumcircle = true)
            }
            Op::Point(PointOp::Triangle(Centre::Incenter | Centre::Excenter, points))
            | Op::Circle(CircleOp::Incircle(points) | CircleOp::InAngle(points, _))
            | Op::Line(LineOp::Bisector(points) | LineOp::ExternalBisector(points)) => {
                (points, |uses| uses.halves = true)
            }
            Op::Line(LineOp::Trisector(points)) => (points, |uses| uses.thirds = true),
            _ => continue,
        };
        points.sort();
        if points.iter().all(|point| free.contains(point)) && points[0] != points[1] && points[1] != points[2] {
            let known = triangles.iter().position(|(other, _)| *other == points).unwrap_or_else(|| {
                triangles.push((points, Uses::default()));
                triangles.len() - 1
            });
            mark(&mut triangles[known].1);
        }
    }
    let turns = |[a, b, c]: [PointId; 3]| [[a, b, c], [b, c, a], [c, a, b]];
    let mut charts = Vec::new();
    for (points, uses) in triangles.iter().take(2) {
        let angles = |parts| turns(*points).map(|points| Chart::Angles { points, parts });
        match uses {
            Uses { thirds: true, halves, .. } => charts.extend(&angles(if *halves { 6 } else { 3 })[..1]),
            Uses { halves: true, .. } => charts.extend(angles(2)),
            _ => {}
        }
        if uses.circumcircle {
            charts.extend(turns(*points).map(Chart::Circumcircle));
        }
    }
    match free[..] {
        [a, b, c, ..] => {
            charts.extend(turns([a, b, c]).map(|[a, b, _]| Chart::Base([a, b])));
            charts.extend(turns([a, b, c]).map(Chart::Altitude));
            charts.extend([Chart::Angles { points: [a, b, c], parts: 2 }, Chart::Circumcircle([a, b, c])]);
            charts.push(Chart::Angles { points: [a, b, c], parts: 4 });
        }
        [a, b] => charts.extend([Chart::Base([a, b]), Chart::Base([b, a])]),
        _ => charts.push(Chart::Plane),
    }
    let mut distinct = Vec::new();
    charts.into_iter().for_each(|chart| distinct.extend((!distinct.contains(&chart)).then_some(chart)));
    if let Ok(only) = std::env::var("CHART") {
        let k: usize = only.parse().unwrap();
        let c = distinct[k.min(distinct.len() - 1)];
        eprintln!("{c:?}");
        return vec![c];
    }
    distinct
}
