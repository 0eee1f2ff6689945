//! Describes in geometric words where a claim holds, by separating the sampled figures.
//!
//! Each candidate is a predicate of order on the named objects. A description is a short conjunction that some good
//! figures meet and no bad one does. It is a guess, until the claim is proved with it assumed.

use smallvec::{SmallVec, smallvec};

use super::pool::{Pool, Sample};
use crate::certificate::tower::product::Atoms;
use crate::figure::evaluate::Figure;
use crate::geometry::problem::Problem;
use crate::geometry::step::{Id, PointId};
use crate::geometry::translate::{Translation, Value};
use crate::limit::tick;

/// How many good figures, and how many bad ones, are separated.
pub(super) const SAMPLES: usize = 64;
const POINT_LIMIT: usize = 18;
const LONGEST: usize = 4;

/// One bit for each figure: the good ones in the low half.
type Figures = u128;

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

struct Literal {
    kind: Kind,
    objects: [usize; 6],
    holds: bool,
    figures: Figures,
    /// The figures of each sign that it is the conjunction of.
    parts: SmallVec<[Figures; 3]>,
}

struct Table<'p> {
    problem: &'p Problem,
    points: Vec<PointId>,
    numbers: Vec<Id>,
    /// For each figure, its bit and the coordinates of the points.
    places: Vec<(Figures, Vec<[f64; 2]>)>,
    literals: Vec<Literal>,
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

    fn text(&self, &Literal { kind, objects, holds, .. }: &Literal) -> String {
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

    /// The cost of a literal to a reader, and to the prover: later points have longer coordinates.
    fn cost(&self, literal: &Literal) -> (u8, usize, usize) {
        let rank = match literal.kind {
            Kind::Between | Kind::Acute | Kind::Inside | Kind::Convex | Kind::Above(_) => 0,
            Kind::SameSide => 1,
            Kind::Angle | Kind::Shorter => 2,
            Kind::Anticlockwise => 3,
            Kind::Alike => 4,
        };
        (rank, literal.objects.into_iter().max().unwrap_or(0), literal.objects.iter().sum())
    }

    /// Greedily, each time with the literal that best trades bad figures for good ones.
    fn separate(&self, all: Figures, allowed: &[bool]) -> Option<Vec<usize>> {
        let counts =
            |figures: Figures| [(figures as u64).count_ones(), ((figures >> 64) as u64).count_ones()].map(f64::from);
        let (mut left, mut chosen) = (all, Vec::new());
        while left >> 64 != 0 && chosen.len() < LONGEST {
            tick(4 * self.literals.len());
            let [good, bad] = counts(left);
            let gain = |literal: &Literal| {
                let [kept, missed] = counts(left & literal.figures);
                let clumsy = [1.0, 0.99, 0.97, 0.9, 0.45][usize::from(self.cost(literal).0)];
                (kept / good).powf(1.5) * (1.0 - missed / bad) * clumsy
            };
            let allowed = self.literals.iter().enumerate().filter(|&(index, _)| allowed[index]);
            let rated = allowed.map(|(index, literal)| (index, gain(literal))).filter(|(_, gain)| *gain > 0.0);
            let (best, _) = rated.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
            left &= self.literals[best].figures;
            chosen.push(best);
        }
        (left >> 64 == 0).then_some(chosen)
    }
}

/// A figure, with the translation that it belongs to.
pub(crate) type Drawn<'a> = (&'a Translation, &'a Figure);

fn bits(first: usize) -> impl Iterator<Item = Figures> {
    (first..first + SAMPLES).map(|bit| 1 << bit)
}

/// The literals, simplest first. Where there are too many points, only those that `about` depends on are used.
fn tabulate<'p>(problem: &'p Problem, about: Vec<Id>, samples: &[(Figures, Drawn)]) -> Table<'p> {
    let near = problem.ancestors(about);
    let mut points: Vec<_> = problem.points().map(|(id, _)| id).collect();
    if points.len() > POINT_LIMIT {
        points.retain(|point| near[point.0.index()]);
        points.drain(
            points.len().min(POINT_LIMIT / 2)
                ..points.len().saturating_sub(POINT_LIMIT / 2).max(points.len().min(POINT_LIMIT / 2)),
        );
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
    literals.sort_by_cached_key(|literal| table.cost(literal));
    table.literals = literals;
    table
}

/// A short list of `.geo` predicates that some of the `good` figures meet, and none of the `bad` ones.
pub(crate) fn separating(problem: &Problem, about: Vec<Id>, [good, bad]: [Vec<Drawn>; 2]) -> Option<Vec<String>> {
    let samples: Vec<_> = bits(0).zip(good).chain(bits(SAMPLES).zip(bad)).collect();
    let (table, all) = (tabulate(problem, about, &samples), samples.iter().fold(0, |all, (bit, _)| all | bit));
    let chosen = table.separate(all, &vec![true; table.literals.len()])?;
    Some(chosen.into_iter().map(|index| table.text(&table.literals[index])).collect())
}

/// Up to `count` descriptions, each a list of `.geo` predicates, the most likely first.
pub(super) fn descriptions(pool: &Pool, atoms: &Atoms, count: usize) -> Vec<Vec<String>> {
    let samples: Vec<(Figures, &Sample)> = bits(0).zip(&pool.good).chain(bits(SAMPLES).zip(&pool.bad)).collect();
    let drawn: Vec<_> =
        samples.iter().map(|&(bit, sample)| (bit, (pool.translation(sample), &sample.figure))).collect();
    let table = tabulate(pool.problem, pool.claim.operands(), &drawn);
    let all = samples.iter().fold(0, |all, (bit, _)| all | bit);
    let span = Span::of_signs(pool, atoms, &samples);
    let mut found = Vec::new();
    // A literal whose sign is a product of those that the proof met is the likeliest to give a proof.
    for (only_related, count) in [(true, count / 2), (false, count)] {
        let related = |literal: &Literal| literal.parts.iter().all(|&figures| span.holds(figures & all));
        let mut allowed: Vec<_> = table.literals.iter().map(|literal| !only_related || related(literal)).collect();
        while found.len() < count
            && let Some(chosen) = table.separate(all, &allowed)
        {
            let texts: Vec<_> = chosen.iter().map(|&index| table.text(&table.literals[index])).collect();
            let Some(&last) = chosen.last() else { return Vec::new() };
            allowed[if found.len() % 2 == 0 { last } else { chosen[0] }] = false;
            found.extend((!found.contains(&texts)).then_some(texts));
        }
    }
    found
}

/// The sets of figures in which some product of given signs is negative, in echelon form.
struct Span(Vec<Figures>);

impl Span {
    /// Of the branches, and of the atoms whose signs a proof asked for.
    fn of_signs(pool: &Pool, atoms: &Atoms, samples: &[(Figures, &Sample)]) -> Self {
        let set = |test: &dyn Fn(&Sample) -> bool| samples.iter().filter(|(_, s)| test(s)).fold(0, |set, s| set | s.0);
        let mut sets = vec![set(&|_| true)];
        for atom in atoms.list.iter().filter(|atom| atom.signed) {
            let at = |sample: &Sample| sample.figure.parameters.iter().map(|value| value.to_f64()).collect::<Vec<_>>();
            sets.push(set(&|sample| atom.poly.eval_f64(&at(sample)) < 0.0));
        }
        for fork in &pool.components[0].translation.branches {
            let forks = |sample: &Sample| pool.translation(sample).branches.iter().position(|other| other == fork);
            sets.push(set(&|sample| forks(sample).is_some_and(|index| sample.figure.branches[index])));
        }
        let mut span = Self(Vec::new());
        for figures in sets {
            let rest = span.reduce(figures);
            span.0.extend((rest != 0).then_some(rest));
        }
        span
    }

    fn reduce(&self, figures: Figures) -> Figures {
        self.0.iter().fold(figures, |rest, row| rest.min(rest ^ row))
    }

    fn holds(&self, figures: Figures) -> bool {
        self.reduce(figures) == 0
    }
}
