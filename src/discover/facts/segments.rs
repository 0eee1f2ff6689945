//! Parallel and perpendicular lines, equal lengths, and rational ratios of lengths or of their squares.

use std::f64::consts::FRAC_PI_2;

use super::List;
use super::known::segment;
use super::scene::{TOLERANCE, classes, pairs};
use crate::algebra::Rat;
use crate::geometry::step::{NumberId, NumberOp, Predicate};
use crate::limit::tick;

/// The greatest numerator and denominator of a ratio.
const RATIO_LIMIT: i64 = 100;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Perpendicular,
    Parallel,
    /// `q · first^power = p · second^power`.
    Ratio {
        power: i32,
        p: i64,
        q: i64,
    },
}

/// A pair of points, or the index of a line of the scene that has no two.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Carrier {
    Line(usize),
    Points([usize; 2]),
}

impl List<'_> {
    pub(super) fn segments(&mut self) {
        let mut candidates = self.direction_candidates();
        candidates.extend(self.length_candidates());
        // Directions and equal lengths come before ratios, and simple ratios first. Early points, and few, come first.
        candidates.sort_by_cached_key(|&(kind, carriers)| {
            let mut points: Vec<usize> =
                carriers.iter().flat_map(|c| if let Carrier::Points(p) = c { &p[..] } else { &[] }).copied().collect();
            points.sort_unstable_by(|a, b| b.cmp(a));
            points.dedup();
            let stage = if let Kind::Ratio { power, p, q } = kind { (power, p + q) } else { (1, 2) };
            (stage, points.len(), points)
        });
        for (kind, carriers) in candidates {
            tick(10);
            let [a, b] = carriers.map(|carrier| match carrier {
                Carrier::Points(ends) => segment(ends),
                Carrier::Line(line) => {
                    self.known.step(super::original(&self.problem, self.scene.lines[line].steps[0]).index())
                }
            });
            let is_ratio = matches!(kind, Kind::Ratio { .. });
            // How a point divides a segment is worth knowing even where it follows from the rest.
            let divides = is_ratio && self.are_parts(carriers);
            let is_evident = self.evident.of(is_ratio).same(a, b);
            if self.plain.of(is_ratio).same(a, b) || self.known.of(is_ratio).same(a, b) && !is_evident && !divides {
                continue;
            }
            let (claim, weight) = self.claim(kind, carriers);
            // What the prover turns down is not asked again in other words.
            if is_evident {
                self.basics.push(claim);
            } else {
                self.offer(claim, weight);
            }
            self.plain.of(is_ratio).merge(a, b);
            self.plain.reword();
            if !self.known.of(is_ratio).same(a, b) {
                self.known.of(is_ratio).merge(a, b);
                self.known.close();
            }
        }
    }

    /// Whether the segments lie on one line and share an end.
    fn are_parts(&self, carriers: [Carrier; 2]) -> bool {
        matches!(carriers, [Carrier::Points([a, b]), Carrier::Points([c, d])]
            if self.scene.join(a, b) == self.scene.join(c, d) && [a, b].iter().any(|end| [c, d].contains(end)))
    }

    fn direction_candidates(&self) -> Vec<(Kind, [Carrier; 2])> {
        let lines = &self.scene.lines;
        let carrier =
            |line: usize| lines[line].points.first_chunk().map_or(Carrier::Line(line), |&ends| Carrier::Points(ends));
        let is_named =
            |line: &usize| lines[*line].points.len() > 1 || self.problem.node(lines[*line].steps[0]).name.is_some();
        let mut found = Vec::new();
        for mut class in self.scene.directions(FRAC_PI_2) {
            class.retain(is_named);
            for [k, l] in pairs(&class) {
                tick(20);
                let sines = lines[k].places.iter().zip(&lines[l].places).map(|(a, b)| (a.1 - b.1).sin().abs() > 0.5);
                let carriers = [carrier(k), carrier(l)];
                match sines.filter(|&right| right).count() {
                    0 => found.push((Kind::Parallel, carriers)),
                    all if all == self.scene.figures.len() => found.push((Kind::Perpendicular, carriers)),
                    _ => {}
                }
            }
        }
        found
    }

    fn length_candidates(&self) -> Vec<(Kind, [Carrier; 2])> {
        let segments: Vec<[usize; 2]> = pairs(&(0..self.scene.points.len()).collect::<Vec<_>>()).collect();
        let logs: Vec<Vec<f64>> = segments.iter().map(|&ends| self.scene.log_lengths(ends)).collect();
        // Lengths in a fixed ratio grow alike from one figure to the next.
        let growth: Vec<Vec<f64>> =
            logs.iter().map(|logs| logs.iter().rev().map(|log| log - logs[0]).collect()).collect();
        let mut found = Vec::new();
        for [a, b] in classes(&growth).iter().flat_map(|class| pairs(class)) {
            tick(200);
            let [a, b] = if logs[a][0] < logs[b][0] - TOLERANCE { [b, a] } else { [a, b] };
            let kind = |power: i32| {
                let ratio = (f64::from(power) * (logs[a][0] - logs[b][0])).exp();
                let q = (1..=RATIO_LIMIT)
                    .find(|&q| (ratio * q as f64 - (ratio * q as f64).round()).abs() < 100.0 * TOLERANCE)?;
                let p = (ratio * q as f64).round() as i64;
                (p <= RATIO_LIMIT).then_some(Kind::Ratio { power, p, q })
            };
            found.extend(kind(1).or_else(|| kind(2)).map(|kind| (kind, [a, b].map(|k| Carrier::Points(segments[k])))));
        }
        found
    }

    fn claim(&mut self, kind: Kind, carriers: [Carrier; 2]) -> (Predicate, usize) {
        if let (Kind::Ratio { power, p, q }, [Carrier::Points(first), Carrier::Points(second)]) = (kind, carriers) {
            let claim = Predicate::EqualNumbers(self.multiple(q, first, power), self.multiple(p, second, power));
            return (claim, if p == q { 6 } else { 5 });
        }
        let [k, l] = carriers.map(|carrier| match carrier {
            Carrier::Points(ends) => self.through(ends),
            Carrier::Line(line) => self.line(line),
        });
        if kind == Kind::Parallel { (Predicate::Parallel(k, l), 2) } else { (Predicate::Perpendicular(k, l), 6) }
    }

    fn multiple(&mut self, factor: i64, [a, b]: [usize; 2], power: i32) -> NumberId {
        let mut number = self.add(NumberOp::Distance(self.scene.points[a], self.scene.points[b]));
        if power > 1 {
            number = self.add(NumberOp::Pow(number, power));
        }
        if factor > 1 {
            let factor = self.add(NumberOp::Constant(Rat::from(factor).to_big()));
            number = self.add(NumberOp::Mul(factor, number));
        }
        number
    }
}
