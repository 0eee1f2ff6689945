//! Finds constructed points whose construction does not matter to the claim.
//!
//! With these free, the claim is a theorem about a smaller figure. That cuts a long chain of steps, or of branches,
//! down to its last few links, and lets a chart stand on points that were not free.

use super::pool::Pool;
use crate::geometry::plan::Chart;
use crate::geometry::problem::Problem;
use crate::geometry::step::{Op, PointId, PointOp};

/// A search that can be stopped and taken up again.
#[derive(Default)]
pub(super) struct Loosening {
    pub freed: Vec<PointId>,
    /// The earliest point that has been tried.
    reached: Option<PointId>,
}

/// Figures of a wider problem, if the claim holds in all of them.
pub(super) fn sample_wider<'p>(wider: &'p Problem, pool: &Pool<'p>) -> Option<Pool<'p>> {
    let wider = Pool::new(wider, pool.claim, &pool.plan(Chart::first_base(wider)), pool.seed).ok()?;
    (wider.bad.is_empty() && !wider.good.is_empty()).then_some(wider)
}

impl Loosening {
    /// Frees each point that sampled figures allow, the latest first.
    pub fn finish(&mut self, pool: &Pool) {
        loop {
            let current = pool.problem.with_free(&self.freed, pool.claim);
            let near = current.ancestors(pool.claim.operands());
            let is_due = |&point: &PointId| {
                let constructed = current.node(point).op != Op::Point(PointOp::Free);
                near[point.0.index()] && constructed && self.reached.is_none_or(|reached| point < reached)
            };
            let Some(point) = current.points().map(|(point, _)| point).filter(is_due).last() else { return };
            let freed = [&self.freed[..], &[point]].concat();
            if sample_wider(&pool.problem.with_free(&freed, pool.claim), pool).is_some() {
                self.freed = freed;
            }
            self.reached = Some(point);
        }
    }
}
