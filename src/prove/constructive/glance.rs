//! How degenerate the figures of one part are, by a few samples that ignore its equations and order.

use crate::certificate::case::Layout;
use crate::figure::sample::Sampler;
use crate::geometry::condition::{Degeneracy, Severity};
use crate::geometry::translate::Origin;

const SAMPLES: usize = 16;

#[derive(Default)]
pub(super) struct Glance {
    /// All that some sample has.
    pub degeneracies: Vec<Degeneracy>,
    /// The fewest that a sample has.
    pub fewest: Option<Severity>,
    /// The same among the samples that are figures, equations and all.
    pub fewest_of_figures: Option<Severity>,
}

impl Glance {
    pub fn at(&Layout { problem, translation, .. }: &Layout) -> Self {
        let mut sampler = Sampler::new(problem, translation, 0);
        (sampler.shun, sampler.patience) = (false, 8);
        sampler.waive(|origin, part| origin != Origin::Chart && (part.has_order() || !part.equations().is_empty()));
        let mut glance = Self::default();
        for figure in (0..SAMPLES).filter_map(|_| sampler.sample().ok()) {
            let found = figure.degeneracies(problem, translation);
            let count = Some(Severity::of(&found));
            glance.fewest = glance.fewest.min(count).or(count);
            if figure.exists(translation) {
                glance.fewest_of_figures = glance.fewest_of_figures.min(count).or(count);
            }
            glance.degeneracies.extend(found);
        }
        // A condition on three points says more than one on two, so fewer are needed.
        glance.degeneracies.sort_by_cached_key(|position| position.points().map(|points| (3 - points.len(), points)));
        glance.degeneracies.dedup();
        glance
    }
}
