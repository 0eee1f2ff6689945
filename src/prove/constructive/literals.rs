//! Predicates of order on the named objects, each with the sampled figures in which it holds.

use smallvec::{SmallVec, smallvec};

use crate::figure::evaluate::Figure;
use crate::geometry::problem::Problem;
use crate::geometry::step::{Id, PointId};
use crate::geometry::translate::{Translation, Value};
use crate::limit::tick;

/// How many good figures, and how many bad ones, are separated.
pub(super) const SAMPLES: usize = 64;
const POINT_LIMIT: usize = 18;

/// One bit for each figure: the good ones in the low half.
pub(super) type Figures = u128;

/// The figures in which a value is positive, and those in which it is negative.
#[derive(Clone, Copy)]
struct Signs([Figures; 2]);

impl Signs {
    fn times(self, Self([c, d]): Self) -> Self {
        let Self([a, b]) = self;
        Self([a & c | b & d, a & d | b & c])
    }
}

/// A predicate on objects given by their positions in a list. Earlier kinds read better.
#[derive(Clone, Copy)]
enum Kind {
    Between,
    Acute,
    Inside,
    Convex,
    SameSide,
    Angle,
    Above(i32),
    Shorter,
    Anticlockwise,
    Alike,
}

pub(super) struct Literal {
    kind: Kind,
    objects: [usize; 6],
    holds: bool,
    pub figures: Figures,
    /// The figures of each sign that it is the conjunction of.
    pub parts: SmallVec<[Figures; 3]>,
}

impl Literal {
    /// The cost to a reader, and to the prover: later points have longer coordinates.
    pub fn cost(&self) -> (u8, usize, usize) {
        let rank = match self.kind {
            Kind::Between | Kind::Acute | Kind::Inside | Kind::Convex | Kind::Above(_) => 0,
            Kind::SameSide => 1,
            Kind::Angle | Kind::Shorter => 2,
            Kind::Anticlockwise => 3,
            Kind::Alike => 4,
        };
        (rank, self.objects.into_iter().max().unwrap_or(0), self.objects.iter().sum())
    }
}

pub(super) struct Table<'p> {
    problem: &'p Problem,
    points: Vec<PointId>,
    numbers: Vec<Id>,
    /// For each figure, its bit and the coordinates of the points.
    places: Vec<(Figures, Vec<[f64; 2]>)>,
    pub literals: Vec<Literal>,
}

fn offset(from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
    [to[0] - from[0], to[1] - from[1]]
}

fn dot(u: [f64; 2], v: [f64; 2]) -> f64 {
    u[0] * v[0] + u[1] * v[1]
}

impl Table<'_> {
    /// `measure` gives a value and the size beside which it may count as zero.
    fn signs(&self, measure: impl Fn(&[[f64; 2]]) -> (f64, f64)) -> Signs {
        tick(4 * self.places.len());
        let mut signs = [0, 0];
        for (bit, places) in &self.places {
            let (value, size) = measure(places);
            if value.abs() > 1e-10 * size {
                signs[usize::from(value < 0.0)] |= bit;
            }
        }
        Signs(signs)
    }

    fn corner(&self, [a, b, c]: [usize; 3], turn: fn([f64; 2]) -> [f64; 2]) -> Signs {
        self.signs(|at| {
            let (u, v) = (offset(at[b], at[a]), offset(at[b], at[c]));
            (dot(u, turn(v)), (dot(u, u) * dot(v, v)).sqrt())
        })
    }

    fn add(&mut self, kind: Kind, objects: &[usize], Signs(sides): Signs) {
        let mut padded = [0; 6];
        padded[..objects.len()].copy_from_slice(objects);
        if sides[0] != 0 && sides[1] != 0 {
            let literal =
                |(figures, holds)| Literal { kind, objects: padded, holds, figures, parts: smallvec![figures] };
            self.literals.extend(sides.into_iter().zip([true, false]).map(literal));
        }
    }

    /// Adds that three signs are all positive.
    fn add_all(&mut self, kind: Kind, [a, b, c, d]: [usize; 4], signs: [Signs; 3]) {
        let parts = signs.map(|Signs([positive, _])| positive);
        let figures = parts[0] & parts[1] & parts[2];
        if figures != 0 {
            self.literals.push(Literal {
                kind,
                objects: [a, b, c, d, 0, 0],
                holds: true,
                figures,
                parts: parts.into(),
            });
        }
    }

    fn fill(&mut self) {
        let n = self.points.len();
        let index = |[a, b, c]: [usize; 3]| (a * n + b) * n + c;
        let triples = || (0..n * n * n).map(|k| [k / n / n, k / n % n, k % n]);
        let turns: Vec<_> = triples().map(|triple| self.corner(triple, |[x, y]| [-y, x])).collect();
        let turn = |triple| turns[index(triple)];
        let mut triangles = Vec::new();
        for [c, b, a] in triples().filter(|&[c, b, a]| a < b && b < c) {
            let corners = [[b, a, c], [a, b, c], [a, c, b]].map(|triple| (triple, self.corner(triple, |v| v)));
            if turn([a, b, c]).0 == [0, 0] {
                corners
                    .iter()
                    .for_each(|&([p, q, r], Signs([x, y]))| self.add(Kind::Between, &[q, p, r], Signs([y, x])));
                continue;
            }
            self.add_all(Kind::Acute, [a, b, c, 0], corners.map(|corner| corner.1));
            corners.iter().for_each(|(triple, signs)| self.add(Kind::Angle, triple, *signs));
            self.add(Kind::Anticlockwise, &[a, b, c], turn([a, b, c]));
            triangles.push([a, b, c]);
            for d in 0..n {
                let alike = |first, others: [[usize; 3]; 3]| others.map(|other| turn(other).times(turn(first)));
                self.add_all(Kind::Inside, [d, a, b, c], alike([a, b, c], [[a, b, d], [b, c, d], [c, a, d]]));
                for [p, q, r, s] in [[a, b, c, d], [a, b, d, c], [a, d, b, c]].into_iter().filter(|_| d > c) {
                    self.add_all(Kind::Convex, [p, q, r, s], alike([p, q, r], [[q, r, s], [r, s, p], [s, p, q]]));
                }
            }
        }
        let pairs: Vec<_> = (0..n).flat_map(|b| (0..b).map(move |a| [a, b])).collect();
        for (k, &[p, q]) in pairs.iter().enumerate() {
            pairs
                .iter()
                .for_each(|&[a, b]| self.add(Kind::SameSide, &[p, q, a, b], turn([a, b, p]).times(turn([a, b, q]))));
            for &[a, b] in pairs[..k].iter().filter(|pair| pair.contains(&p) || pair.contains(&q) || n <= 8) {
                let signs = self.signs(|at| {
                    let [first, second] = [offset(at[a], at[b]), offset(at[p], at[q])].map(|side| dot(side, side));
                    (second - first, second + first)
                });
                self.add(Kind::Shorter, &[a, b, p, q], signs);
            }
        }
        for (k, &first) in triangles.iter().enumerate().take(120) {
            triangles[k + 1..]
                .iter()
                .for_each(|&t| self.add(Kind::Alike, &[first, t].concat(), turn(first).times(turn(t))));
        }
    }

    pub fn text(&self, &Literal { kind, objects, holds, .. }: &Literal) -> String {
        let point = |k: usize| self.points[objects[k]];
        let list = |range: std::ops::Range<usize>| self.problem.list(&range.map(point).collect::<Vec<_>>());
        let (not, less, more) = if holds { ("", '<', '>') } else { ("not ", '>', '<') };
        let pair = |function, k| self.problem.pair_text(function, point(k), point(k + 1));
        match kind {
            Kind::Between => format!("{not}between({})", list(0..3)),
            Kind::Acute => format!("acute({})", list(0..3)),
            Kind::Inside => format!("inside({})", list(0..4)),
            Kind::Convex => format!("convex({})", list(0..4)),
            Kind::SameSide => format!("{not}same_side({}, {})", list(0..2), pair("line", 2)),
            Kind::Angle => format!("angle({}) {less} 90", list(0..3)),
            Kind::Above(bound) => format!("{} {more} {bound}", self.problem.text(self.numbers[objects[0]])),
            Kind::Shorter => format!("{} {less} {}", pair("dist", 0), pair("dist", 2)),
            Kind::Anticlockwise => format!("signed_area({}) {more} 0", list(0..3)),
            Kind::Alike => format!("signed_area({}) * signed_area({}) {more} 0", list(0..3), list(3..6)),
        }
    }
}

/// A figure, with the translation that it belongs to.
pub(crate) type Drawn<'a> = (&'a Translation, &'a Figure);

pub(super) fn bits(first: usize) -> impl Iterator<Item = Figures> {
    (first..first + SAMPLES).map(|bit| 1 << bit)
}

/// The literals, simplest first. Where there are too many points, only those that `about` depends on are used.
pub(super) fn tabulate<'p>(problem: &'p Problem, about: Vec<Id>, samples: &[(Figures, Drawn)]) -> Table<'p> {
    let near = problem.ancestors(about);
    let mut points: Vec<_> = problem.points().map(|(id, _)| id).collect();
    if points.len() > POINT_LIMIT {
        points.retain(|point| near[point.0.index()]);
    }
    if points.len() > POINT_LIMIT {
        points.drain(POINT_LIMIT / 2..points.len() - POINT_LIMIT / 2);
    }
    let place =
        |(translation, figure): Drawn, point| translation.point(point).map_or([0.0; 2], |wires| figure.at(wires));
    let places =
        samples.iter().map(|&(bit, sample)| (bit, points.iter().map(|&p| place(sample, p)).collect())).collect();
    let mut table = Table { problem, points, numbers: Vec::new(), places, literals: Vec::new() };
    table.fill();
    for (id, _) in problem.nodes().filter(|(_, node)| node.name.is_some()) {
        for bound in [0, 1, -1] {
            let mut signs = [0, 0];
            for &(bit, (translation, figure)) in samples {
                if let Value::Number { value, .. } = translation.value(id) {
                    let gap = figure.value(value).to_f64() - f64::from(bound);
                    signs[usize::from(gap < 0.0)] |= if gap.abs() > 1e-10 { bit } else { 0 };
                }
            }
            table.add(Kind::Above(bound), &[table.numbers.len()], Signs(signs));
        }
        table.numbers.push(id);
    }
    let mut literals = std::mem::take(&mut table.literals);
    literals.sort_by_cached_key(Literal::cost);
    table.literals = literals;
    table
}
