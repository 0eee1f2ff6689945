//! Random constructions, both as text and as plain floating-point geometry that shares no code with the product.

use fastrand::Rng;

pub type Point = [f64; 2];

/// Quantities closer to zero than this, but not zero, make a figure too thin to judge.
const MARGIN: f64 = 1e-3;
const NOISE: f64 = 1e-9;

fn to(a: Point, b: Point) -> Point {
    [b[0] - a[0], b[1] - a[1]]
}

fn along(a: Point, u: Point, t: f64) -> Point {
    [a[0] + t * u[0], a[1] + t * u[1]]
}

fn dot(u: Point, v: Point) -> f64 {
    u[0] * v[0] + u[1] * v[1]
}

fn cross(u: Point, v: Point) -> f64 {
    u[0] * v[1] - u[1] * v[0]
}

fn distance(a: Point, b: Point) -> f64 {
    dot(to(a, b), to(a, b)).sqrt()
}

fn angle(a: Point, b: Point, c: Point) -> f64 {
    cross(to(b, a), to(b, c)).abs().atan2(dot(to(b, a), to(b, c)))
}

fn turned(o: Point, p: Point, angle: f64) -> Point {
    let u = to(o, p);
    along(along(o, u, angle.cos()), [-u[1], u[0]], angle.sin())
}

fn foot(p: Point, a: Point, b: Point) -> Point {
    along(a, to(a, b), dot(to(a, p), to(a, b)) / dot(to(a, b), to(a, b)))
}

fn meet(a: Point, u: Point, b: Point, v: Point) -> Option<Point> {
    (cross(u, v).abs() > MARGIN).then(|| along(a, u, cross(to(a, b), v) / cross(u, v)))
}

fn circumcenter(a: Point, b: Point, c: Point) -> Option<Point> {
    let (u, v) = (to(a, b), to(a, c));
    meet(along(a, u, 0.5), [-u[1], u[0]], along(a, v, 0.5), [-v[1], v[0]])
}

/// The two points at a distance from `center` on the line through `middle`, its foot, in a direction.
fn chord(center: Point, radius: f64, middle: Point, u: Point) -> Option<Vec<Point>> {
    let square = radius * radius - dot(to(center, middle), to(center, middle));
    (square > MARGIN).then(|| [1.0, -1.0].map(|side| along(middle, u, side * (square / dot(u, u)).sqrt())).to_vec())
}

const STEPS: [&str; 12] = [
    "@ = midpoint(0, 1)",
    "@ = foot(0, line(1, 2))",
    "@ = intersect(line(0, 1), line(2, 3))",
    "@ = circumcenter(0, 1, 2)",
    "@ = incenter(0, 1, 2)",
    "@ = reflect(0, line(1, 2))",
    "@ on line(0, 1)",
    "@ on segment(0, 1)",
    "@ on circle(0, 1, 2)",
    "@ = intersect(line(0, 1), circle(2, 3))",
    "@ = intersect(circle(0, 1), circle(2, 3))",
    "@ = intersect(angle_bisector(0, 1, 2), line(0, 3))",
];

/// Every result of a step.
fn results(kind: usize, [a, b, c, d]: [Point; 4], random: &mut Rng) -> Option<Vec<Point>> {
    let one = |point| Some(vec![point]);
    match kind {
        0 => one(along(a, to(a, b), 0.5)),
        1 => one(foot(a, b, c)),
        2 => one(meet(a, to(a, b), c, to(c, d))?),
        3 => one(circumcenter(a, b, c)?),
        4 => {
            let weights = [distance(b, c), distance(c, a), distance(a, b)];
            let mean =
                |k: usize| (weights[0] * a[k] + weights[1] * b[k] + weights[2] * c[k]) / weights.iter().sum::<f64>();
            circumcenter(a, b, c).and(one([mean(0), mean(1)]))
        }
        5 => one(along(a, to(a, foot(a, b, c)), 2.0)),
        6 => one(along(a, to(a, b), random.f64() * 4.0 - 1.5)),
        7 => one(along(a, to(a, b), random.f64())),
        8 => one(turned(circumcenter(a, b, c)?, a, random.f64() * std::f64::consts::TAU)),
        9 => chord(c, distance(c, d), foot(c, a, b), to(a, b)),
        10 => {
            let (axis, r, s) = (to(a, c), distance(a, b), distance(c, d));
            chord(a, r, along(a, axis, 0.5 + (r * r - s * s) / dot(axis, axis) / 2.0), [-axis[1], axis[0]])
        }
        _ => {
            let half = angle(a, b, c) / 2.0 * cross(to(b, a), to(b, c)).signum();
            one(meet(b, to(b, turned(b, a, half)), a, to(a, d))?)
        }
    }
}

const CLAIMS: [&str; 9] = [
    "collinear(0, 1, 2)",
    "perpendicular(line(0, 1), line(2, 3))",
    "dist(0, 1) = dist(2, 3)",
    "dist(0, 1) + dist(1, 2) = dist(0, 2)",
    "angle(0, 1, 2) = angle(0, 3, 2)",
    "angle(0, 1, 2) = angle(2, 1, 3)",
    "angle(0, 1, 2) + angle(2, 1, 3) = angle(0, 1, 3)",
    "area(0, 1, 2) + area(0, 2, 3) = area(0, 1, 3)",
    "same_side(0, 1, line(2, 3))",
];

/// A template with the points that go into it.
#[derive(Clone, Copy)]
pub struct Use {
    kind: usize,
    points: [usize; 4],
}

impl Use {
    fn new(kinds: usize, count: usize, random: &mut Rng) -> Self {
        let mut points: Vec<_> = (0..count).collect();
        random.shuffle(&mut points);
        // The fourth may repeat one, as when a line meets a circle through one of its points.
        let fourth = points.get(3).copied().filter(|_| random.bool()).unwrap_or(points[random.usize(..2)]);
        Self { kind: random.usize(..kinds), points: [points[0], points[1], points[2], fourth] }
    }

    fn text(self, templates: &[&str]) -> String {
        let name = |c: char| c.to_digit(4).map_or(c, |k| name(self.points[k as usize]));
        templates[self.kind].chars().map(name).collect()
    }

    /// The truth of a claim, if the figure is not too thin to tell.
    pub fn holds(self, figure: &[Point]) -> Option<bool> {
        let [a, b, c, d] = self.points.map(|index| figure[index]);
        let area = |a, b, c| cross(to(a, b), to(a, c)).abs();
        let gap = match self.kind {
            0 => area(a, b, c),
            1 => dot(to(a, b), to(c, d)),
            2 => distance(a, b) - distance(c, d),
            3 => distance(a, b) + distance(b, c) - distance(a, c),
            4 => angle(a, b, c) - angle(a, d, c),
            5 => angle(a, b, c) - angle(c, b, d),
            6 => angle(a, b, c) + angle(c, b, d) - angle(a, b, d),
            7 => area(a, b, c) + area(a, c, d) - area(a, b, d),
            _ => {
                let sides = cross(to(c, d), to(c, a)) * cross(to(c, d), to(c, b));
                return (sides.abs() > MARGIN).then_some(sides > 0.0);
            }
        };
        (gap.abs() < NOISE || gap.abs() > MARGIN).then_some(gap.abs() < NOISE)
    }
}

fn name(index: usize) -> char {
    char::from(b'A' + index as u8)
}

pub struct Construction {
    steps: Vec<Use>,
    assumption: Option<Use>,
}

impl Construction {
    pub fn new(steps: usize, random: &mut Rng) -> Self {
        let mut construction = Self { steps: Vec::new(), assumption: None };
        while construction.steps.len() < steps {
            construction.steps.push(Use::new(STEPS.len(), 3 + construction.steps.len(), random));
            if (0..30).filter_map(|_| construction.figure(random)).count() < 3 {
                construction.steps.pop();
            }
        }
        let order = Use { kind: CLAIMS.len() - 1, ..Use::new(1, 3 + steps, random) };
        let possible = (0..30).filter_map(|_| construction.figure(random)).any(|f| order.holds(&f) == Some(true));
        Self { assumption: (possible && random.bool()).then_some(order), ..construction }
    }

    /// A figure of moderate size in which no two points are close.
    pub fn figure(&self, random: &mut Rng) -> Option<Vec<Point>> {
        let mut figure: Vec<Point> = (0..3).map(|_| [random.f64() * 4.0, random.f64() * 4.0]).collect();
        circumcenter(figure[0], figure[1], figure[2])?;
        for step in &self.steps {
            let results = results(step.kind, step.points.map(|index| figure[index]), random)?;
            let point = results[random.usize(..results.len())];
            figure.iter().all(|&other| (0.02..50.0).contains(&distance(point, other))).then(|| figure.push(point))?;
        }
        self.assumption.is_none_or(|assumed| assumed.holds(&figure) == Some(true)).then_some(figure)
    }

    /// A claim on different points, and mostly one that holds in this figure.
    pub fn claim(&self, figure: &[Point], random: &mut Rng) -> Use {
        let kind = random.usize(..CLAIMS.len());
        let candidates = std::iter::repeat_with(|| Use { kind, ..Use::new(1, figure.len(), random) });
        let mut candidates =
            candidates.filter(|claim| !claim.points[..3].contains(&claim.points[3]) || kind == 1 || kind == 2);
        let first = candidates.next().expect("it has no end");
        candidates.take(200).find(|claim| claim.holds(figure) == Some(true)).unwrap_or(first)
    }

    pub fn text(&self, claim: Use) -> String {
        let steps =
            self.steps.iter().zip(3..).map(|(step, index)| step.text(&STEPS).replace('@', &name(index).to_string()));
        let assumed = self.assumption.map(|assumed| format!("assume {}", assumed.text(&CLAIMS)));
        let lines = ["triangle A, B, C".to_owned()].into_iter().chain(steps).chain(assumed);
        lines.chain([format!("prove {}\n", claim.text(&CLAIMS))]).collect::<Vec<_>>().join("\n")
    }
}
