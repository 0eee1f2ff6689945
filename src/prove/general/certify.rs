//! From a numeric figure to an exact one.
//!
//! As many parameters as possible are moved to short fractions. The equations that remain are replaced by their
//! factors that vanish at the figure, and by a triangular set if they repeat each other or the root is multiple.

use super::search::atoms;
use crate::algebra::{Poly, Rat, factor};
use crate::certificate::ball::Ball;
use crate::certificate::ideal::root::{RADIUS_BITS, Root};
use crate::figure::approx::Approx;
use crate::figure::evaluate::Figure;
use crate::figure::solve::{Solver, value_at};
use crate::geometry::clause::{Clause, Signs};
use crate::geometry::system::System;
use crate::groebner::{Certainty, Ideal, Order};
use crate::limit::{tick, with_budget};

/// The grids that are tried in turn, in bits after the point: readable ones, then ones in general position. On a fine
/// grid, a parameter that the equations fix can seem to move, so that comes last.
const GRIDS: [&[i32]; 3] = [&[0, 2, 5, 9, 14], &[7, 13], &[24, 40]];
const BUDGET: u64 = 400_000_000;

/// Moves each parameter in turn to the first of its `targets` that the equations and `accept` allow. Returns the
/// figure, and which parameters were moved.
pub(super) fn pin(
    solver: &Solver,
    mut figure: Figure,
    targets: impl Fn(f64) -> Vec<f64>,
    accept: impl Fn(&Figure) -> bool,
) -> (Figure, Vec<bool>) {
    let mut weights = vec![1.0; figure.parameters.len()];
    for index in 0..weights.len() {
        weights[index] = 0.0;
        let moved = targets(figure.parameters[index].to_f64()).into_iter().find_map(|target| {
            let mut start = figure.clone();
            start.parameters[index] = target.into();
            solver.project(start, &weights).ok().filter(&accept)
        });
        match moved {
            Some(moved) => figure = moved,
            None => weights[index] = 1.0,
        }
    }
    (figure, weights.iter().map(|&weight| weight == 0.0).collect())
}

fn signs_at(values: &[Approx]) -> impl FnMut(&Poly) -> Signs {
    |poly| value_at(poly, values).sign().map_or(Signs::ANY, Signs::of)
}

pub(super) fn holds(clause: &Clause, values: &[Approx]) -> bool {
    clause.truth(&mut signs_at(values)) == Some(true)
}

/// A figure near this one that `accept` takes and that certainly meets the clauses. Only intervals are asked about
/// the `subtle` ones, which may hold by less than rounding shows.
pub(super) fn certify(
    solver: &Solver,
    system: &System,
    figure: &Figure,
    [clauses, subtle]: [&[Clause]; 2],
    accept: impl Fn(&Figure) -> bool,
) -> Option<(Figure, Root)> {
    GRIDS.iter().find_map(|grid| {
        let rounded =
            |value: f64| grid.iter().map(|&bits| (value * 2f64.powi(bits)).round() / 2f64.powi(bits)).collect();
        let meets = |figure: &Figure| {
            let values = figure.variables(system);
            accept(figure) && clauses.iter().all(|clause| holds(clause, &values))
        };
        let (figure, pinned) = pin(solver, figure.clone(), rounded, meets);
        let root = with_budget(BUDGET, || {
            let root = isolate(figure.variables(system), &pinned, clauses)?;
            let enclosure = root.enclose(system.variables.len()).ok()?;
            clauses.iter().chain(subtle).all(|clause| enclosure.meets(clause)).then(|| root.clone())
        });
        Some((figure, root??))
    })
}

/// The fewest polynomials that must be shown to vanish for a clause that holds.
fn zeros(clause: &Clause, point: &[Approx]) -> Vec<Poly> {
    match clause {
        Clause::All(parts) => parts.iter().flat_map(|part| zeros(part, point)).collect(),
        Clause::Any(parts) => {
            let options = parts.iter().filter(|part| holds(part, point)).map(|part| zeros(part, point));
            options.min_by_key(Vec::len).unwrap_or_default()
        }
        atom => atoms(atom).into_iter().map(|(poly, _)| poly).filter(|poly| value_at(poly, point).is_zero()).collect(),
    }
}

/// A point, with the coordinates that are known exactly.
struct Point {
    values: Vec<Approx>,
    exact: Vec<Option<Rat>>,
}

impl Point {
    /// Irreducible polynomials in the unknowns that vanish here, and divide the equations. Those that are linear in
    /// one unknown alone give its value.
    fn simplest(&mut self, mut equations: Vec<Poly>) -> Option<Vec<Poly>> {
        loop {
            let (mut simpler, mut solved) = (Vec::new(), false);
            for equation in &equations {
                let known = equation.variables().into_iter().filter_map(|x| Some((x, self.exact[x].as_ref()?)));
                let equation = equation.specialised(known);
                if equation.is_zero() {
                    continue;
                }
                let mut factors = factor(&equation).factors.into_iter().map(|(factor, _)| factor);
                let factor = factors.find(|factor| value_at(factor, &self.values).is_zero())?;
                if let ([x], 1) = (&factor.variables()[..], factor.total_degree()) {
                    let ends = factor.coefficients(*x);
                    let value = Rat::new(-ends[0].leading_coefficient(), ends[1].leading_coefficient().clone());
                    (self.values[*x], self.exact[*x], solved) = (Approx::from(&value), Some(value), true);
                } else if !simpler.contains(&factor) {
                    simpler.push(factor);
                }
            }
            equations = simpler;
            if !solved {
                return Some(equations);
            }
        }
    }

    fn slope(&self, equation: &Poly, x: usize) -> f64 {
        value_at(&equation.derivative(x), &self.values).to_f64()
    }

    /// An unknown for each equation and the inverse of their Jacobian matrix, unless it is singular.
    fn regular(&self, equations: &[Poly]) -> Option<(Vec<usize>, Vec<Vec<f64>>)> {
        let (width, count) = (self.values.len(), equations.len());
        let row = |(i, equation): (usize, &Poly)| {
            let slopes: Vec<_> = (0..width).map(|x| self.slope(equation, x)).collect();
            let size = slopes.iter().fold(f64::MIN_POSITIVE, |size, slope| size.max(slope.abs()));
            slopes.into_iter().chain((0..count).map(|j| f64::from(i == j))).map(|entry| entry / size).collect()
        };
        let (mut rows, mut unknowns): (Vec<Vec<f64>>, _) =
            (equations.iter().enumerate().map(row).collect(), Vec::new());
        for i in 0..count {
            tick(count * (width + count));
            let pivot = (0..width).max_by(|&x, &y| rows[i][x].abs().total_cmp(&rows[i][y].abs()))?;
            let scale = Some(rows[i][pivot]).filter(|scale| scale.abs() > 1e-10)?;
            let unit: Vec<_> = rows[i].iter().map(|entry| entry / scale).collect();
            for row in &mut rows {
                let multiple = row[pivot];
                row.iter_mut().zip(&unit).for_each(|(entry, other)| *entry -= multiple * other);
            }
            rows[i] = unit;
            unknowns.push(pivot);
        }
        Some((unknowns, rows.into_iter().map(|row| row[width..].to_vec()).collect()))
    }

    /// For each unknown the least polynomial of the ideal, or of a component through the point, that has it last.
    fn triangular(&mut self, mut equations: Vec<Poly>) -> Option<Vec<Poly>> {
        let lex = Order::blocks((0..self.values.len()).rev().map(|x| vec![x]).collect()).ok()?;
        let mut last = Vec::new();
        loop {
            let basis = Ideal::new(self.values.len(), equations).basis(&lex, Certainty::Probabilistic).polynomials();
            equations = self.simplest(basis.clone())?;
            if std::mem::replace(&mut last, basis) == last {
                break;
            }
            // At a multiple root, or an isolated real point, a derivative vanishes too.
            let flat = equations.iter().filter(|f| self.slope(f, f.var_count() - 1) == 0.0);
            equations.extend(flat.map(|f| f.derivative(f.var_count() - 1)).collect::<Vec<_>>());
        }
        equations.retain(|f| self.slope(f, f.var_count() - 1) != 0.0);
        equations.sort_by_key(|f| (f.var_count(), f.degree(f.var_count() - 1)));
        equations.dedup_by_key(|f| f.var_count());
        Some(equations)
    }

    /// The point, with its unknowns to the precision that the checker needs.
    fn refined(self, unknowns: Vec<usize>, equations: Vec<Poly>, inverse: &[Vec<f64>]) -> Root {
        let known = self.exact.into_iter().zip(self.values);
        let mut values: Vec<_> = known.map(|(exact, value)| exact.unwrap_or_else(|| value.to_rat())).collect();
        let inverse: Vec<Vec<_>> =
            inverse.iter().map(|row| row.iter().map(|&c| Approx::from(c).to_rat()).collect()).collect();
        // Newton's method with a fixed inverse gains the digits of a double in each round.
        for _ in 0..12 {
            let residuals: Vec<_> = equations.iter().map(|equation| equation.eval_rat(&values)).collect();
            let residuals: Vec<_> = residuals.iter().map(|value| Ball::new(value, 4 * RADIUS_BITS).middle()).collect();
            let mut settled = true;
            for (&x, row) in unknowns.iter().zip(&inverse) {
                tick(200 * row.len());
                let step = row.iter().zip(&residuals).fold(Rat::ZERO, |sum, (c, residual)| sum + c * residual);
                settled &= Ball::new(&step, RADIUS_BITS + 8).middle().is_zero();
                values[x] = Ball::new(&(&values[x] - step), RADIUS_BITS + 32).middle();
            }
            if settled {
                break;
            }
        }
        Root { values, unknowns: unknowns.into_iter().zip(equations).collect(), inverse }
    }
}

fn isolate(values: Vec<Approx>, pinned: &[bool], clauses: &[Clause]) -> Option<Root> {
    let exact =
        |(x, value): (usize, &Approx)| (pinned.get(x) == Some(&true) || value.is_zero()).then(|| value.to_rat());
    let equations = clauses.iter().flat_map(|clause| zeros(clause, &values)).collect();
    let mut point = Point { exact: values.iter().enumerate().map(exact).collect(), values };
    let mut equations = point.simplest(equations)?;
    let (unknowns, inverse) = loop {
        let regular = point.regular(&equations);
        let chain = if regular.is_some() { Vec::new() } else { point.triangular(equations.clone())? };
        let unknowns = match &regular {
            Some((unknowns, _)) => unknowns.clone(),
            None => chain.iter().map(|equation| equation.var_count() - 1).collect(),
        };
        let open = if regular.is_some() { &equations } else { &chain };
        // A variable that the equations leave free keeps its value.
        if let Some(spare) = open.iter().flat_map(Poly::variables).find(|x| !unknowns.contains(x)) {
            point.exact[spare] = Some(point.values[spare].to_rat());
            equations = point.simplest(open.clone())?;
        } else if let Some(regular) = regular {
            break regular;
        } else {
            let (pivots, inverse) = point.regular(&chain)?;
            let rows = unknowns.iter().map(|x| Some(inverse[pivots.iter().position(|pivot| pivot == x)?].clone()));
            equations = chain;
            break (unknowns.clone(), rows.collect::<Option<_>>()?);
        }
    };
    Some(point.refined(unknowns, equations, &inverse))
}

/// The dimension of the real figures around this point, if their equations are certainly regular there.
pub(super) fn dimension(values: Vec<Approx>, parameters: usize, clauses: &[Clause]) -> Option<usize> {
    let (mut equations, mut local) = (Vec::new(), Vec::new());
    for whole in clauses.iter().flat_map(|clause| zeros(clause, &values)).filter(|poly| !poly.is_zero()) {
        let mut factors = factor(&whole).factors.into_iter().map(|(factor, _)| factor);
        equations.push(factors.find(|factor| value_at(factor, &values).is_zero())?);
        local.push(whole);
    }
    let equations: Vec<_> = (0..equations.len())
        .filter(|&i| !equations[..i].contains(&equations[i]))
        .map(|i| equations[i].clone())
        .collect();
    let count = (0..values.len()).filter(|&x| x < parameters || equations.iter().any(|f| f.degree(x) > 0)).count();
    let point = Point { exact: vec![None; values.len()], values };
    let (unknowns, inverse) = point.regular(&equations)?;
    let root = point.refined(unknowns, equations, &inverse);
    let enclosure = root.enclose(root.values.len()).ok()?;
    // By the implicit function theorem the other variables can move, and what is not zero keeps its sign.
    let mut nearby = |poly: &Poly| {
        let is_strictly = |signs: &Signs| enclosure.meets(&Clause::Sign(poly.clone(), *signs));
        let strict = || [Signs::POSITIVE, Signs::NEGATIVE].into_iter().find(is_strictly).unwrap_or(Signs::ANY);
        if poly.is_zero() || local.contains(poly) { Signs::ZERO } else { strict() }
    };
    clauses.iter().all(|clause| clause.truth(&mut nearby) == Some(true)).then(|| count - root.unknowns.len())
}
