//! The shape of a real plane curve: its critical points, and the arcs that join them.
//!
//! Between two critical values of x the curve is a stack of graphs. Around each critical value, horizontal lines cut a
//! thin strip into boxes, so that a critical point shares its box with no other point of the fibre, and the strip is
//! narrowed until the curve crosses none of these lines. The arcs that enter such a box then meet in its point (Seidel
//! and Wolpert, "On the exact computation of the topology of real algebraic curves"). No coordinates are changed, and
//! every decision is exact.

use std::collections::BTreeMap;
use std::sync::Arc as Shared;

use super::basis::least;
use super::error::{Error, guarded, invalid};
use super::real::{Real, enclose};
use super::ring::Ring;
use super::solve::{Point, rank_between};
use super::system::System;
use crate::algebra::{Int, Poly, Rat, RealRoot, gcd, real_roots, resultant, square_free};
use crate::groebner::Certainty;

const X: usize = 0;
const Y: usize = 1;

/// What makes a point critical.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PointKind {
    /// The curve is smooth there, and its tangent is vertical.
    VerticalTangent,
    /// Both partial derivatives vanish, and arcs meet there.
    Singular,
    /// Both partial derivatives vanish, and no arc comes near.
    Isolated,
}

/// A point where the curve is singular or has a vertical tangent. Of a vertical line, only its crossings count.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CriticalPoint {
    /// The coordinates.
    pub at: [Real; 2],
    /// Why it is critical.
    pub kind: PointKind,
    /// How many ends of arcs meet there.
    pub branches: usize,
}

/// Where an arc ends.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// At the critical point with this number.
    Point(usize),
    /// Nowhere, as x falls without bound.
    Left,
    /// Nowhere, as x grows without bound.
    Right,
    /// Nowhere, as y falls without bound while x nears about this value.
    Down(f64),
    /// Nowhere, as y grows without bound while x nears about this value.
    Up(f64),
}

/// A smooth piece of the curve: the graph of a function of x from left to right, or part of a vertical line upwards.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Arc {
    /// Where it starts and ends.
    pub ends: [End; 2],
    /// One of its points, approximately, which tells it from other arcs with the same ends.
    pub through: [f64; 2],
}

/// A real plane curve as a graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Curve {
    /// The names of the horizontal and the vertical coordinate.
    pub axes: [String; 2],
    /// The critical points, from left to right and then upwards.
    pub points: Vec<CriticalPoint>,
    /// The arcs, in the order of their starts.
    pub arcs: Vec<Arc>,
    /// Whether it is proved that no critical point is missing.
    pub certainty: Certainty,
    /// The square-free equation, in variables 0 and 1.
    pub(super) equation: Poly,
    /// The points with a horizontal tangent, which a plot should show too.
    pub(super) summits: Vec<[f64; 2]>,
}

impl Curve {
    /// The number of connected components in the plane.
    pub fn components(&self) -> usize {
        let (mut labels, mut count) = ((0..self.points.len()).collect::<Vec<_>>(), self.points.len());
        for arc in &self.arcs {
            match arc.ends {
                [End::Point(a), End::Point(b)] => {
                    let (kept, dropped) = (labels[a], labels[b]);
                    labels.iter_mut().filter(|label| **label == dropped).for_each(|label| *label = kept);
                    count -= usize::from(kept != dropped);
                }
                [End::Point(_), _] | [_, End::Point(_)] => {}
                _ => count += 1,
            }
        }
        count
    }
}

impl System {
    /// The real curve of one equation in two variables over Q, of which the first is horizontal. An equation in x
    /// or y alone is taken in the plane of both.
    ///
    /// ```
    /// let curve = porism::toolbox::System::parse("y^2 = x^3 - x")?.curve()?;
    /// assert_eq!((curve.points.len(), curve.arcs.len(), curve.components()), (3, 4, 2));
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn curve(&self) -> Result<Curve, Error> {
        let [f] = self.proper()? else {
            return invalid(format!("a curve has one equation, not {}", self.polynomials.len()));
        };
        let used = if self.ring.names.len() == 2 { vec![X, Y] } else { f.value.numer().variables() };
        let axes = match self.ring.named(&used)[..] {
            [horizontal, vertical] => [horizontal, vertical],
            ["x" | "y"] => ["x", "y"],
            _ => return invalid(format!("a plane curve has two variables, not {}", used.len())),
        };
        if self.ring.field().is_some() || !self.ring.parameters().is_empty() {
            return invalid("a real curve needs rational coefficients: no parameters, and the characteristic 0");
        } else if f.is_zero() {
            return invalid("this equation holds in the whole plane");
        }
        let renamed = f.value.numer().rename(|variable| usize::from(self.ring.names[variable] == axes[Y]));
        let axes = axes.map(String::from);
        let plane = Shared::new(Ring { names: axes.to_vec(), ..self.ring.for_solving() });
        guarded(|| {
            let factors = square_free(&renamed).factors;
            Ok(trace(&plane, axes, factors.into_iter().map(|(factor, _)| factor).product()))
        })
    }
}

fn trace(plane: &Shared<Ring>, axes: [String; 2], equation: Poly) -> Curve {
    let (lines, rest) = split_lines(&equation, Y);
    let solve = |equations| plane.real_points(equations).expect("coprime curves meet in finitely many points");
    let (critical, certainty) = solve(vec![rest.clone(), rest.derivative(Y) * &lines]);
    let (mut singular, also) = solve(vec![equation.clone(), equation.derivative(X), equation.derivative(Y)]);
    let bent = split_lines(&rest, X).1;
    let summit = |mut point: Point| [X, Y].map(|axis| point.real(axis, 1).to_f64());
    let summits = solve(vec![bent.derivative(X), bent]).0.into_iter().map(summit).collect();

    let discriminant = if rest.is_constant() { Poly::one() } else { resultant(&rest, &rest.derivative(Y), Y) };
    let mut fibres = real_roots(&(discriminant * &lines));
    let samples = separators(&mut fibres);
    let mut critical: Vec<(usize, Point)> = critical.into_iter().map(|mut p| (p.rank(X, &samples), p)).collect();
    let (points, arcs, certainty) = (Vec::new(), Vec::new(), least(certainty, also));
    let mut curve = Curve { axes, points, arcs, certainty, equation, summits };
    let mut open = curve.start_arcs(&rest, &samples[0], &mut std::iter::repeat(Err(End::Left)));
    // Arcs leave for infinity only where the leading coefficient in y vanishes.
    let (mut levels_of, leading) = (BTreeMap::new(), rest.coefficients(Y).pop().unwrap_or_default());
    for (strip, fibre) in (1..).zip(fibres) {
        let mut here: Vec<Point> = critical.extract_if(.., |(rank, _)| *rank == strip).map(|(_, p)| p).collect();
        let (on_line, escapes) = (fibre.sign_of(&lines) == 0, fibre.sign_of(&leading) == 0);
        let close = if escapes || on_line { None } else { around_double_roots(&rest, &mut here) };
        let levels = &close.unwrap_or_else(|| {
            let minimal = fibre.minimal_polynomial();
            let all = || separators(&mut real_roots(&resultant(&rest, minimal, X)));
            levels_of.entry(minimal.clone()).or_insert_with(all).clone()
        });
        let (x, sides) = (fibre.to_f64(), narrow(&rest, fibre.clone(), levels, &samples[strip - 1..=strip]));
        let [left, right] = sides.map(|side| crossings(&rest, &side, levels));

        // What the arcs in each box end at, unless they pass through it.
        let mut ends = vec![None; levels.len() + 1];
        if escapes {
            (ends[0], ends[levels.len()]) = (Some(End::Down(x)), Some(End::Up(x)));
        }
        let here: BTreeMap<usize, Point> = here.into_iter().map(|mut point| (point.rank(Y, levels), point)).collect();
        let first = curve.points.len();
        for (cell, mut point) in here {
            let branches = left[cell] + right[cell] + 2 * usize::from(on_line);
            let is_singular = singular.iter_mut().any(|p| p.rank(X, &samples) == strip && p.rank(Y, levels) == cell);
            let kind = match (is_singular, branches) {
                (false, _) => PointKind::VerticalTangent,
                (true, 0) => PointKind::Isolated,
                (true, _) => PointKind::Singular,
            };
            ends[cell] = Some(End::Point(curve.points.len()));
            curve.points.push(CriticalPoint { at: [X, Y].map(|axis| point.real(axis, plane.digits)), kind, branches });
        }
        if on_line {
            curve.add_vertical_line(x, first);
        }
        let (mut arriving, mut leaving) = (open.into_iter(), Vec::new());
        for (cell, end) in ends.into_iter().enumerate() {
            let arcs = arriving.by_ref().take(left[cell]);
            let Some(end) = end else {
                leaving.extend(arcs.map(Ok));
                continue;
            };
            arcs.for_each(|arc| curve.arcs[arc].ends[1] = end);
            leaving.extend(std::iter::repeat_n(Err(end), right[cell]));
        }
        open = curve.start_arcs(&rest, &samples[strip], &mut leaving.into_iter());
    }
    curve
}

impl Curve {
    /// The arcs over `x` from the bottom up. `origins` has for each its number, or else the end that it starts from.
    fn start_arcs(&mut self, f: &Poly, x: &Rat, origins: &mut impl Iterator<Item = Result<usize, End>>) -> Vec<usize> {
        let arc = |(y, origin): (&RealRoot, Result<usize, End>)| {
            origin.unwrap_or_else(|start| {
                self.arcs.push(Arc { ends: [start, End::Right], through: [x.to_f64(), y.to_f64()] });
                self.arcs.len() - 1
            })
        };
        real_roots(&f.specialised([(X, x)])).iter().zip(origins).map(arc).collect()
    }

    /// Adds the pieces of the vertical line through the points from `first` on.
    fn add_vertical_line(&mut self, x: f64, first: usize) {
        let stops = (first..self.points.len()).map(|point| (End::Point(point), self.points[point].at[Y].to_f64()));
        let mut stops: Vec<(End, f64)> = stops.collect();
        let [lowest, highest] = [stops.first(), stops.last()].map(|stop| stop.map_or(0.0, |stop| stop.1));
        stops.insert(0, (End::Down(x), lowest - 2.0));
        stops.push((End::Up(x), highest + 2.0));
        let piece =
            |pair: &[(End, f64)]| Arc { ends: [pair[0].0, pair[1].0], through: [x, pair[0].1.midpoint(pair[1].1)] };
        self.arcs.extend(stops.windows(2).map(piece));
    }
}

/// The factors that are free of a variable, which are lines parallel to its axis, and the others.
fn split_lines(f: &Poly, variable: usize) -> (Poly, Poly) {
    let lines = f.coefficients(variable).iter().fold(Poly::zero(), |common, coefficient| gcd(&common, coefficient));
    let rest = f.div_exact(&lines).expect("the content divides");
    (lines, rest)
}

/// Short numbers before, between and after the ascending roots, or just 0 if there is none.
fn separators(roots: &mut [RealRoot]) -> Vec<Rat> {
    let width = |root: &RealRoot| root.interval().1 - root.interval().0;
    let mut between = Vec::new();
    for i in 1..roots.len() {
        // A number from the middle third of a gap that is wide beside the intervals keeps clear of both roots.
        let gap = |roots: &[RealRoot]| roots[i].interval().0 - roots[i - 1].interval().1;
        while (width(&roots[i - 1]) + width(&roots[i])) * Rat::from(4) > gap(roots) {
            roots[i - 1..=i].iter_mut().for_each(RealRoot::bisect);
        }
        let third = gap(roots) * Rat::new(1, 3);
        let (low, high) = (roots[i - 1].interval().1 + &third, roots[i].interval().0 - &third);
        let on_grid = |bits| Rat::new((&high * Rat::from(&Int::ONE << bits)).floor(), &Int::ONE << bits);
        between.extend((0..).map(on_grid).find(|number| *number >= low));
    }
    [0, roots.len().saturating_sub(1)]
        .into_iter()
        .for_each(|i| roots.get_mut(i).into_iter().for_each(|r| r.refine(&Rat::ONE)));
    let (Some(first), Some(last)) = (roots.first(), roots.last()) else { return vec![Rat::ZERO] };
    let (before, after) = (first.interval().0.floor() - Int::ONE, Int::ONE - (-last.interval().1).floor());
    [before.into()].into_iter().chain(between).chain([after.into()]).collect()
}

/// Levels that part each of these multiple roots in y from all other points of their fibre, if they are only double.
/// By Rolle's theorem it is enough that the second derivative keeps its sign between two levels. This is far cheaper
/// than finding all the points of the fibre.
fn around_double_roots(f: &Poly, points: &mut [Point]) -> Option<Vec<Rat>> {
    let bend = f.derivative(Y).derivative(Y);
    let majorant = bend.map_coefficients(Int::abs);
    let around = |point: &mut Point, digits: u32| {
        // Each coordinate is within half the radius of the low end of its interval.
        let (near, radius) = ([X, Y].map(|axis| point.real(axis, digits).low), Rat::new(2, Int::from(10).pow(digits)));
        let bound = |shift: &Rat| majorant.eval_rat(&near.each_ref().map(|c| c.abs() + shift));
        (bend.eval_rat(&near).abs() > bound(&radius) - bound(&Rat::ZERO))
            .then(|| [&near[Y] - &radius, &near[Y] + &radius])
    };
    let pairs = points.iter_mut().map(|point| (1..7).find_map(|step| around(point, 1 << step)));
    let mut levels = pairs.collect::<Option<Vec<_>>>()?.concat();
    levels.sort();
    Some(levels)
}

/// The sides of a strip around the fibre, inside `room`, in which the curve meets none of the horizontal `levels`.
fn narrow(f: &Poly, mut fibre: RealRoot, levels: &[Rat], room: &[Rat]) -> [Rat; 2] {
    let (mut crossed, mut bits) = (levels.iter().map(|level| f.specialised([(Y, level)])).collect::<Vec<_>>(), 4);
    loop {
        let scale = &Int::ONE << bits;
        fibre.refine(&Rat::new(1, scale.clone()));
        let near = (fibre.interval().0 * Rat::from(scale.clone())).floor();
        let [left, right] = [-1, 3].map(|step| Rat::new(&near + Int::from(step), scale.clone()));
        crossed.retain(|line| {
            let (low, high) = enclose(line, (&left, &right), 2 * bits);
            low.signum() * high.signum() <= 0
        });
        if crossed.is_empty() && room[0] <= left && right <= room[1] {
            return [left, right];
        }
        bits *= 2;
    }
}

/// How often the curve crosses the vertical line at `x` in each of the cells that the `levels` cut it into.
fn crossings(f: &Poly, x: &Rat, levels: &[Rat]) -> Vec<usize> {
    let mut counts = vec![0; levels.len() + 1];
    for mut root in real_roots(&f.specialised([(X, x)])) {
        let cell = loop {
            match rank_between(levels, root.interval().0, root.interval().1) {
                Some(cell) => break cell,
                None => root.bisect(),
            }
        };
        counts[cell] += 1;
    }
    counts
}
