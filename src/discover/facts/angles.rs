//! Equal directed angles.
//!
//! An equality is left out if it is a chain of base angles, inscribed angles and angles between parallels or
//! perpendiculars, or if it is a sum of the equalities that are stated or listed.

use std::f64::consts::{FRAC_PI_2, PI};

use rustc_hash::FxHashMap;

use super::List;
use super::scene::{TOLERANCE, classes, pairs, periodic};
use crate::algebra::modular::Field;
use crate::geometry::step::{AngleOp, Op, PointOp, Predicate};
use crate::limit::tick;

/// With more lines than this, only those of a drawing are tried.
const LINE_LIMIT: usize = 600;
/// The coefficients are small, so a rank modulo this prime is as good as one over Q.
const FIELD: Field = Field::new((1 << 61) - 1);

/// The span of some equations angle(a, b) = angle(c, d), with one unknown for each class of lines modulo 90°.
struct Chase {
    unknown: Vec<usize>,
    /// Each with the position of its leading 1.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Chase {
    fn remainder(&self, lines: [usize; 4]) -> Option<(usize, Vec<u64>)> {
        let mut row = vec![0; self.unknown.len()];
        for (line, sign) in lines.into_iter().zip([1, FIELD.neg(1), FIELD.neg(1), 1]) {
            row[self.unknown[line]] = FIELD.add(row[self.unknown[line]], sign);
        }
        tick(self.rows.len() + row.len() / 4);
        for (lead, known) in &self.rows {
            if row[*lead] != 0 {
                tick(row.len() / 4);
                let multiple = FIELD.neg(row[*lead]);
                FIELD.add_scaled(&mut row, known, multiple);
            }
        }
        let lead = row.iter().position(|&entry| entry != 0)?;
        let inverse = FIELD.inv(row[lead]);
        Some((lead, FIELD.poly_scale(row, inverse)))
    }

    /// Whether the equation is new.
    fn learn(&mut self, lines: [usize; 4]) -> bool {
        self.remainder(lines).map(|row| self.rows.push(row)).is_some()
    }
}

/// The classes of angles that are equal for a single reason, or by a chain of such.
struct Chains {
    unknown: Vec<usize>,
    /// For an angle from one class of lines to another, an equal one nearer to the root of its class.
    links: FxHashMap<[usize; 2], [usize; 2]>,
}

impl Chains {
    fn root(&self, lines: [usize; 2]) -> [usize; 2] {
        let mut angle = lines.map(|line| self.unknown[line]);
        while let Some(&next) = self.links.get(&angle) {
            tick(2);
            angle = next;
        }
        angle
    }

    fn link(&mut self, [a, b, c, d]: [usize; 4]) {
        for [first, second] in [[[a, b], [c, d]], [[b, a], [d, c]], [[a, c], [b, d]], [[c, a], [d, b]]] {
            let [first, second] = [first, second].map(|angle| self.root(angle));
            self.links.extend((first != second).then_some((first.max(second), first.min(second))));
        }
    }

    fn gives(&self, [a, b, c, d]: [usize; 4]) -> bool {
        self.root([a, b]) == self.root([c, d]) || self.root([a, c]) == self.root([b, d])
    }
}

impl List<'_> {
    pub(super) fn angles(&mut self) {
        let scene = self.scene;
        let mut chase = Chase { unknown: vec![0; scene.lines.len()], rows: Vec::new() };
        for (unknown, class) in scene.directions(FRAC_PI_2).into_iter().enumerate() {
            class.into_iter().for_each(|line| chase.unknown[line] = unknown);
        }
        let mut chains = self.chains(chase.unknown.clone());
        for &lines in self.known.angles.iter().filter(|&&lines| self.is_true(lines)) {
            chase.learn(lines);
            chains.link(lines);
        }
        let drawn: Vec<bool> = (0..scene.lines.len()).map(|line| self.is_drawn(line)).collect();
        let vertex = |k: usize, l: usize| {
            scene.lines[k].points.iter().copied().find(|p| k != l && scene.lines[l].points.contains(p))
        };
        let mut candidates = Vec::new();
        for [a, b, c, d] in self.equal_angles(&self.tried_lines()) {
            tick(20);
            let undrawn = [a, b, c, d].iter().filter(|&&line| !drawn[line]).count();
            // Both angles have a named vertex, and best the same one.
            for lines in [[a, b, c, d], [a, c, b, d]].into_iter().filter(|_| undrawn <= 2) {
                let vertices = vertex(lines[0], lines[1]).zip(vertex(lines[2], lines[3]));
                candidates.extend(vertices.map(|(p, q)| ((p != q, undrawn, p.max(q)), lines, [p, p, q, q])));
            }
        }
        candidates.sort_unstable();
        for ((apart, ..), lines, vertices) in candidates {
            if !chains.gives(lines) && chase.learn(lines) {
                chains.link(lines);
                let [a, b, c, d] =
                    [0, 1, 2, 3].map(|k| match scene.lines[lines[k]].points.iter().find(|&&p| p != vertices[k]) {
                        Some(&other) => self.through([vertices[k], other]),
                        None => self.line(lines[k]),
                    });
                let claim =
                    Predicate::EqualAngles(self.add(AngleOp::Directed(a, b)), self.add(AngleOp::Directed(c, d)));
                self.offer(claim, if apart { 1 } else { 3 });
            }
        }
    }

    /// The base angles of isosceles triangles, inscribed angles, and those between a tangent and a chord.
    fn chains(&self, unknown: Vec<usize>) -> Chains {
        let (scene, mut chains) = (self.scene, Chains { unknown, links: FxHashMap::default() });
        let all: Vec<usize> = (0..scene.points.len()).collect();
        for [a, b] in pairs(&all) {
            tick(all.len());
            for apex in all.iter().copied().filter(|&apex| self.known.is_isosceles(apex, [a, b])) {
                chains.link([scene.join(apex, a), scene.join(a, b), scene.join(a, b), scene.join(apex, b)]);
            }
        }
        for circle in &self.known.circles {
            let is_centre = |&o: &usize| circle.iter().all(|&p| self.known.is_isosceles(o, [circle[0], p]));
            let centre = all.iter().copied().find(is_centre);
            // Modulo 90°, the tangent at a point is its radius.
            let chord =
                |p: usize, q: usize| if p == q { centre.map(|o| scene.join(o, p)) } else { Some(scene.join(p, q)) };
            for [a, b] in pairs(circle).filter(|[a, b]| a != b) {
                let seen: Vec<[usize; 2]> = circle.iter().filter_map(|&p| Some([chord(p, a)?, chord(p, b)?])).collect();
                seen.windows(2).for_each(|pair| chains.link([pair[0][0], pair[0][1], pair[1][0], pair[1][1]]));
            }
        }
        chains
    }

    /// The lines among which to look for angles and for concurrence.
    pub(super) fn tried_lines(&self) -> Vec<usize> {
        let count = self.scene.lines.len();
        (0..count).filter(|&line| if count > LINE_LIMIT { self.is_drawn(line) } else { self.is_shown(line) }).collect()
    }

    /// Whether a fact can mention the line in a word.
    pub(super) fn is_shown(&self, line: usize) -> bool {
        let line = &self.scene.lines[line];
        line.points.len() > 1 || self.problem.node(line.steps[0]).name.is_some()
    }

    /// Whether a drawing of the problem would have the line: by a step, by three points, or between free points.
    pub(super) fn is_drawn(&self, index: usize) -> bool {
        let line = &self.scene.lines[index];
        let is_free = |&p: &usize| {
            matches!(
                self.problem.node(self.scene.points[p]).op,
                Op::Point(PointOp::Free | PointOp::On(_) | PointOp::Coordinates(..))
            )
        };
        self.is_shown(index) && (!line.steps.is_empty() || line.points.len() > 2 || line.points.iter().all(is_free))
    }

    fn is_true(&self, lines: [usize; 4]) -> bool {
        (0..self.scene.figures.len()).all(|k| {
            let [a, b, c, d] = lines.map(|line| self.scene.lines[line].places[k].1);
            (b - a - d + c).sin().abs() < TOLERANCE
        })
    }

    /// Lines with angle(a, b) = angle(c, d), which is a + d = b + c.
    fn equal_angles(&self, lines: &[usize]) -> Vec<[usize; 4]> {
        let couples: Vec<[usize; 2]> = pairs(lines).chain(lines.iter().map(|&line| [line; 2])).collect();
        let sum = |&[a, d]: &[usize; 2]| {
            tick(50);
            periodic(self.scene.lines[a].places.iter().zip(&self.scene.lines[d].places).map(|(a, d)| a.1 + d.1), PI)
        };
        let classes = classes(&couples.iter().map(sum).collect::<Vec<_>>());
        let equation = |[first, second]: [usize; 2]| {
            [couples[first][0], couples[second][0], couples[second][1], couples[first][1]]
        };
        classes.iter().flat_map(|class| pairs(class)).map(equation).collect()
    }
}
