//! What a reader knows already: what the steps state, what is listed so far, and what follows from these at once.
//!
//! Every candidate is true in the sampled figures, so it is enough to know *that* two directions differ by a multiple of
//! 90°, or that two lengths have a fixed ratio, and both are partitions. This only decides what is worth listing.

use rustc_hash::FxHashMap;

use super::scene::{Scene, TOLERANCE, pairs};
use crate::limit::tick;

/// A partition of the numbers below some bound.
#[derive(Clone)]
pub(super) struct Partition {
    class: Vec<usize>,
    merges: usize,
}

impl Partition {
    pub fn new(size: usize) -> Self {
        Self { class: (0..size).collect(), merges: 0 }
    }

    pub fn same(&self, a: usize, b: usize) -> bool {
        self.class[a] == self.class[b]
    }

    pub fn merge(&mut self, a: usize, b: usize) {
        let (from, to) = (self.class[a], self.class[b]);
        if from != to {
            tick(self.class.len() / 8);
            self.class.iter_mut().filter(|class| **class == from).for_each(|class| *class = to);
            self.merges += 1;
        }
    }
}

#[derive(Clone)]
pub(super) struct Known<'a> {
    pub scene: &'a Scene,
    /// Of segments, and then of the lines that steps construct.
    pub directions: Partition,
    /// Of segments.
    pub lengths: Partition,
    /// The sets of points that are stated or listed to lie on a circle.
    pub circles: Vec<Vec<usize>>,
    /// Lines of the scene, a to d, with angle(a, b) = angle(c, d) by a step.
    pub angles: Vec<[usize; 4]>,
    /// Steps for curves, each with a point that is stated to lie on it.
    pub incidences: Vec<(usize, usize)>,
    /// Steps for curves that are stated to touch.
    pub contacts: Vec<[usize; 2]>,
    log_lengths: Vec<Vec<f64>>,
}

impl<'a> Known<'a> {
    pub fn new(scene: &'a Scene, steps: usize) -> Self {
        let points: Vec<usize> = (0..scene.points.len()).collect();
        let log_lengths: Vec<_> = pairs(&points).map(|pair| scene.log_lengths(pair)).collect();
        Self {
            scene,
            directions: Partition::new(log_lengths.len() + steps),
            lengths: Partition::new(log_lengths.len()),
            circles: Vec::new(),
            angles: Vec::new(),
            incidences: Vec::new(),
            contacts: Vec::new(),
            log_lengths,
        }
    }

    /// The item of a line's step in `directions`.
    pub fn step(&self, index: usize) -> usize {
        self.log_lengths.len() + index
    }

    pub fn align(&mut self, first: [usize; 2], second: [usize; 2]) {
        if first[0] != first[1] && second[0] != second[1] {
            self.directions.merge(segment(first), segment(second));
        }
    }

    pub fn compare(&mut self, first: [usize; 2], second: [usize; 2]) {
        if first[0] != first[1] && second[0] != second[1] {
            self.lengths.merge(segment(first), segment(second));
        }
    }

    pub fn line_up(&mut self, points: &[usize]) {
        let mut segments = pairs(points).filter(|[a, b]| a != b);
        if let Some(first) = segments.next() {
            segments.for_each(|other| self.align(first, other));
        }
    }

    pub fn is_collinear(&self, points: &[usize]) -> bool {
        pairs(points).all(|pair| self.directions.same(segment(pair), segment([points[0], points[1]])))
    }

    pub fn is_concyclic(&self, points: &[usize]) -> bool {
        self.circles.iter().any(|set| points.iter().all(|point| set.contains(point)))
    }

    /// Counts as known the circles whose points are known by now to be equally far from some point.
    pub fn add_centred_circles(&mut self) {
        for points in self.scene.circles.iter().map(|circle| &circle.points).filter(|points| points.len() > 3) {
            if (0..self.scene.points.len()).any(|o| points.iter().all(|&p| self.is_isosceles(o, [points[0], p]))) {
                self.circles.push(points.clone());
            }
        }
    }

    /// Whether the apex is known to be equally far from two points.
    pub fn is_isosceles(&self, apex: usize, base: [usize; 2]) -> bool {
        if base.contains(&apex) {
            return false;
        }
        let [a, b] = base.map(|end| segment([apex, end]));
        self.lengths.same(a, b)
            && self.log_lengths[a].iter().zip(&self.log_lengths[b]).all(|(a, b)| (a - b).abs() < TOLERANCE)
    }

    /// The partition of the lengths, or else that of the directions.
    pub fn of(&mut self, lengths: bool) -> &mut Partition {
        if lengths { &mut self.lengths } else { &mut self.directions }
    }

    /// Draws the conclusions that only say the same in other words.
    pub fn reword(&mut self) {
        let mut merges = usize::MAX;
        while std::mem::replace(&mut merges, self.directions.merges + self.lengths.merges) != merges {
            self.along_lines();
        }
    }

    /// Draws the conclusions that need no thought.
    pub fn close(&mut self) {
        let mut merges = usize::MAX;
        while std::mem::replace(&mut merges, self.directions.merges + self.lengths.merges) != merges {
            self.along_lines();
            self.about_centres();
            self.between_parallels();
        }
    }

    /// Parallels through a point are one line, and two of the three lengths on a line give the third.
    fn along_lines(&mut self) {
        for points in self.scene.lines.iter().map(|line| &line.points).filter(|points| points.len() > 2) {
            for [a, b] in pairs(points) {
                tick(points.len());
                for &p in points.iter().filter(|&&p| p != a && p != b) {
                    if self.directions.same(segment([p, a]), segment([p, b])) {
                        self.align([p, a], [a, b]);
                        if self.lengths.same(segment([p, a]), segment([p, b])) {
                            self.compare([p, a], [a, b]);
                        }
                    }
                }
            }
        }
    }

    /// Perpendicular bisectors, the centres of circles, and Thales' right angle.
    fn about_centres(&mut self) {
        let all: Vec<usize> = (0..self.scene.points.len()).collect();
        for [a, b] in pairs(&all) {
            tick(2 * all.len());
            let apexes: Vec<usize> = all.iter().copied().filter(|&apex| self.is_isosceles(apex, [a, b])).collect();
            pairs(&apexes).for_each(|axis| self.align(axis, [a, b]));
            let Some(&middle) = apexes.iter().find(|&&apex| self.is_collinear(&[a, apex, b])) else { continue };
            for &p in all.iter().filter(|&&p| self.scene.lines[self.scene.join(a, b)].points.binary_search(&p).is_err())
            {
                if self.is_isosceles(middle, [a, p]) {
                    self.align([p, a], [p, b]);
                } else if self.directions.same(segment([p, a]), segment([p, b])) {
                    self.compare([middle, a], [middle, p]);
                }
            }
            for &p in &all {
                if self
                    .scene
                    .log_lengths([p, a])
                    .iter()
                    .zip(self.scene.log_lengths([p, b]))
                    .all(|(x, y)| (x - y).abs() < TOLERANCE)
                    && p != middle
                    && self.directions.same(segment([p, middle]), segment([a, b]))
                {
                    self.compare([p, a], [p, b]);
                }
            }
        }
        for set in self.circles.clone() {
            for &o in &all {
                tick(set.len() * set.len());
                let is_radius = |&&a: &&usize| set.iter().filter(|&&b| self.is_isosceles(o, [a, b])).count() >= 3;
                if let Some(&a) = set.iter().find(is_radius) {
                    set.iter().for_each(|&b| self.compare([o, a], [o, b]));
                }
            }
        }
    }

    /// Triangles with parallel sides are similar, so one ratio gives the others.
    fn between_parallels(&mut self) {
        let mut first: FxHashMap<[usize; 5], [usize; 3]> = FxHashMap::default();
        let n = self.scene.points.len();
        for (a, b, c) in (0..n).flat_map(|c| (0..c).flat_map(move |b| (0..b).map(move |a| (a, b, c)))) {
            tick(20);
            let mut sides = [[a, b], [b, c], [a, c]].map(segment);
            sides.sort_by_key(|&side| self.directions.class[side]);
            let [p, q, r] = sides.map(|side| self.directions.class[side]);
            for known in (0..3).filter(|_| p != r) {
                let other = *first.entry([p, q, r, known, self.lengths.class[sides[known]]]).or_insert(sides);
                let ratio =
                    |k: usize| self.log_lengths[sides[k]].iter().zip(&self.log_lengths[other[k]]).map(|(a, b)| a - b);
                if other != sides && (1..3).all(|k| ratio(k).zip(ratio(0)).all(|(a, b)| (a - b).abs() < TOLERANCE)) {
                    sides.into_iter().zip(other).for_each(|(a, b)| self.lengths.merge(a, b));
                }
            }
        }
    }
}

/// The position of two different points in [`pairs`] of them all.
pub(super) fn segment([a, b]: [usize; 2]) -> usize {
    a.max(b) * (a.max(b) - 1) / 2 + a.min(b)
}
