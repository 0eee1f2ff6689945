//! A relation F(s, z) by evaluation and interpolation modulo primes.
//!
//! Along a line z = z₀ + t·v, s is a power series in t, and Hermite–Padé approximation finds F on that line. All the
//! lines pass through z₀, where one coefficient of F fixes the scale for them all. Their directions form a simplex
//! grid, on which Newton's formula interpolates. So the cost is that of many small linear systems and not of one with
//! a column for each term. A homogeneous relation needs one variable fewer. The result is a guess.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::series::{Branch, Implicit, coefficient};
use super::weights::Weights;
use crate::algebra::modular::{Crt, Field, rational_reconstruction};
use crate::algebra::{Exponents, Fraction, Int, Poly};
use crate::discover::Context;
use crate::discover::tower::Tower;
use crate::limit::{tick, with_budget};

/// The greatest degree of a relation. The linear system of a line grows with its sixth power.
const DEGREE_LIMIT: u32 = 150;
const PRIME_LIMIT: usize = 400;
/// Less work than this, in ticks, is not worth a change of variables.
const CHEAP: u64 = 10_000_000;

/// The coefficients of a polynomial by their exponents. With a monomial it holds all that divide it.
type Table = FxHashMap<Exponents, u64>;

/// A `plausible` polynomial, with variable `i` for `values[i]`, of which all but the first are independent.
pub(super) fn relation(
    tower: &Tower,
    values: &[Fraction],
    plausible: &dyn Fn(&Poly) -> bool,
    context: Context,
) -> Option<Poly> {
    // The formula for a side in the altitudes or the bisectors has a far lower degree in their reciprocals.
    let reciprocal = |(index, value)| {
        if index == 0 { Some(Fraction::clone(value)) } else { tower.quotient(&Fraction::one(), value) }
    };
    let direct = cost(tower, values, context)?;
    let inverted = (direct > CHEAP).then(|| {
        with_budget(direct / 4, || {
            let values: Vec<Fraction> = values.iter().enumerate().map(reciprocal).collect::<Option<_>>()?;
            (cost(tower, &values, context)? < direct).then_some(values)
        })?
    });
    match inverted.flatten() {
        Some(values) => lift(tower, &values, &|poly| plausible(&reversed(poly)), context).map(|poly| reversed(&poly)),
        None => lift(tower, values, plausible, context),
    }
}

/// The relation for the reciprocals of all the variables but the first.
fn reversed(poly: &Poly) -> Poly {
    let degrees = poly.degrees();
    let exponent = |e: &Exponents, var: usize| {
        let own = e.get(var).copied().unwrap_or(0);
        if var == 0 { own } else { degrees[var] - own }
    };
    Poly::from_terms(
        poly.terms().map(|(e, c)| ((0..degrees.len()).map(|var| exponent(&e, var)).collect::<Vec<_>>(), c.clone())),
    )
}

/// The work, in ticks, for the image modulo one prime.
fn cost(tower: &Tower, values: &[Fraction], context: Context) -> Option<u64> {
    let (system, mut lines) = (Implicit::new(tower, values), Lines::new(tower, values, context));
    let across = lines.moving(values.len()).len().saturating_sub(1);
    if across == 0 {
        return Some(0);
    }
    let (field, mut conjugates) = system.fields().next()?;
    let branch = system.branch(field, conjugates.pop()?, &mut lines.random)?;
    let mut direction = vec![0; values.len() - 1];
    lines.moving(values.len()).into_iter().for_each(|var| direction[var - 1] = field.random(&mut lines.random));
    let shape = lines.shape(&branch, &direction)?;
    Some((line_count(&shape, across) * (shape.len() as f64).powi(3) / 8.0) as u64)
}

/// The size of the simplex of directions.
fn line_count(shape: &[(u32, u32)], across: usize) -> f64 {
    let degree = shape.iter().map(|&(_, j)| f64::from(j)).fold(0.0, f64::max);
    (1..=across).fold(1.0, |count, k| count * (degree + k as f64) / k as f64)
}

/// Combines the images modulo primes until their rational reconstruction is `plausible`.
fn lift(tower: &Tower, values: &[Fraction], plausible: &dyn Fn(&Poly) -> bool, context: Context) -> Option<Poly> {
    let (system, mut lines) = (Implicit::new(tower, values), Lines::new(tower, values, context));
    let (mut lifted, mut modulus, mut last) = (Poly::zero(), Int::ONE, None);
    for (field, conjugates) in system.fields().take(PRIME_LIMIT) {
        // A line sees the relation over the constants, and the one over Q is the product of its conjugates.
        let mut factors = Vec::new();
        for point in conjugates {
            let branch = system.branch(field, point, &mut lines.random)?;
            let factor = lines.image(&branch)?;
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        let image = factors.iter().fold(Poly::one(), |product, factor| monic(&(product * factor), field));
        let step = Crt::new(&modulus, field);
        let mut pairs: FxHashMap<Exponents, (Int, u64)> = lifted.terms().map(|(e, c)| (e, (c.clone(), 0))).collect();
        image.terms().for_each(|(exponents, c)| pairs.entry(exponents).or_default().1 = field.int(c));
        lifted = Poly::from_terms(pairs.iter().map(|(exponents, (c, residue))| (exponents, step.combine(c, *residue))));
        modulus = step.modulus();
        match reconstruct(&lifted, &modulus) {
            Some(guess) if plausible(&guess) => return Some(guess),
            // Levels that depend on each other have led to another component.
            Some(guess) if last.as_ref() == Some(&guess) => return None,
            guess => last = guess,
        }
    }
    None
}

fn monic(poly: &Poly, field: Field) -> Poly {
    let inverse = field.inv(field.int(poly.leading_coefficient()));
    Poly::from_terms(poly.terms().map(|(e, c)| (e, field.symmetric(field.mul(field.int(c), inverse)).into())))
}

/// The multiple of `lifted` whose coefficients are far smaller than the modulus, if one shows.
pub(super) fn reconstruct(lifted: &Poly, modulus: &Int) -> Option<Poly> {
    let scaled = |c: &Int, scale: &Int| {
        let rest = (c * scale).div_rem(modulus).1;
        let other = &rest - modulus * Int::from(rest.signum());
        if other.abs() < rest.abs() { other } else { rest }
    };
    let (is_small, mut scale) = (|c: &Int| c.bits() + 12 < modulus.bits(), Int::ONE);
    for (_, c) in lifted.terms() {
        let value = scaled(c, &scale);
        if !is_small(&value) {
            scale = Some(scale * rational_reconstruction(&value, modulus)?.denom()).filter(is_small)?;
        }
    }
    Some(Poly::from_terms(lifted.terms().map(|(exponents, c)| (exponents, scaled(c, &scale)))).primitive().1)
}

struct Lines<'a> {
    weights: Option<Weights>,
    random: Rng,
    context: Context<'a>,
}

impl<'a> Lines<'a> {
    fn new(tower: &Tower, values: &[Fraction], context: Context<'a>) -> Self {
        Self { weights: Weights::find(tower, values), random: Rng::with_seed(context.options.seed), context }
    }

    /// Those of so many variables that change along a line.
    fn moving(&self, count: usize) -> Vec<usize> {
        (1..count).filter(|&var| self.weights.as_ref().is_none_or(|weights| weights.unit != var)).collect()
    }

    /// The monic relation that a branch satisfies.
    fn image(&mut self, branch: &Branch) -> Option<Poly> {
        let (field, origin) = (branch.field, branch.origin());
        let moving = self.moving(origin.len() + 1);
        let (&along, across) = moving.split_first()?;
        let mut nodes: Vec<Vec<u64>> =
            (0..=origin.len()).map(|_| (0..=DEGREE_LIMIT).map(|_| field.random(&mut self.random)).collect()).collect();
        nodes[along].fill(1);
        let direction = |at: &Exponents| -> Vec<u64> {
            (1..at.len()).map(|var| if moving.contains(&var) { nodes[var][at[var] as usize] } else { 0 }).collect()
        };

        let mut at = Exponents::from_elem(0, origin.len() + 1);
        let shape = self.shape(branch, &direction(&at))?;
        let degree = shape.iter().map(|&(_, j)| j).max()?;
        let count = line_count(&shape, across.len());
        let mut table = Table::default();
        for line in 1.. {
            (self.context.progress)(&format!("interpolating: line {line} of {count:.0}"));
            let found = approximant(field, &branch.series(&direction(&at), shape.len() + 1), &shape);
            let height: u32 = at.iter().sum();
            for (&(i, j), c) in shape.iter().zip(found.filter(|found| found.len() == shape.len())?) {
                // The coefficient of tʲ is a form of degree j in the direction.
                if let Some(rest) = j.checked_sub(height) {
                    let mut key = at.clone();
                    (key[0], key[along]) = (i, rest);
                    table.insert(key, c);
                }
            }
            if !advance(&mut at, across, degree) {
                break;
            }
        }

        for &var in across {
            transform(&mut table, var, Some(along), |values| divided_differences(field, &nodes[var], values));
        }
        for &var in across {
            transform(&mut table, var, Some(along), |values| from_newton(field, &nodes[var], values));
        }
        for &var in &moving {
            let centre = vec![origin[var - 1]; degree as usize + 1];
            transform(&mut table, var, None, |values| from_newton(field, &centre, values));
        }
        let mut terms: Vec<_> = table.into_iter().filter(|&(_, c)| c != 0).collect();
        self.weights.iter().for_each(|weights| weights.restore(&mut terms, origin[weights.unit - 1], field));
        Some(monic(&Poly::from_terms(terms.into_iter().map(|(e, c)| (e, field.symmetric(c).into()))), field))
    }

    /// The exponents (i, j) of the terms sⁱtʲ of the relation on a line. The last is the top power of s alone.
    fn shape(&self, branch: &Branch, direction: &[u64]) -> Option<Vec<(u32, u32)>> {
        let degrees = std::iter::successors(Some(2), |&degree| Some(degree + 1 + degree / 4));
        degrees.take_while(|&degree| degree <= DEGREE_LIMIT).find_map(|degree| {
            (self.context.progress)(&format!("interpolating: trying degree {degree}"));
            let graded: Vec<_> = (0..=degree).flat_map(|total| (0..=total).map(move |i| (i, total - i))).collect();
            let found = approximant(branch.field, &branch.series(direction, graded.len() + 1), &graded)?;
            let mut shape: Vec<_> = graded.into_iter().zip(found).filter(|&(_, c)| c != 0).map(|(at, _)| at).collect();
            shape.sort_by_key(|&(i, j)| (i, std::cmp::Reverse(j)));
            Some(shape)
        })
    }
}

/// The next point of the simplex in these variables, unless this is the last.
pub(super) fn advance(at: &mut Exponents, variables: &[usize], degree: u32) -> bool {
    variables.iter().any(|&var| {
        let room = at.iter().sum::<u32>() < degree;
        at[var] = if room { at[var] + 1 } else { 0 };
        room
    })
}

/// The first linear relation among the series sⁱtʲ, as far as s is known. Its last coefficient is 1.
fn approximant(field: Field, series: &[u64], terms: &[(u32, u32)]) -> Option<Vec<u64>> {
    let length = series.len();
    let mut powers = vec![(0..length).map(|k| u64::from(k == 0)).collect::<Vec<_>>()];
    for i in 0..terms.iter().map(|&(i, _)| i as usize).max()? {
        tick(length * length / 8);
        powers.push((0..length).map(|k| coefficient(field, &powers[i], series, k)).collect());
    }
    let entry = |k: usize, (i, j): (u32, u32)| k.checked_sub(j as usize).map_or(0, |k| powers[i as usize][k]);
    // Crout's elimination, a column at a time, so that it can stop at the first that depends on the others.
    let mut lower: Vec<(usize, Vec<u64>)> = (0..length).map(|k| (k, Vec::new())).collect();
    let (mut upper, mut inverses): (Vec<Vec<u64>>, Vec<u64>) = (Vec::new(), Vec::new());
    for (rank, &term) in terms.iter().enumerate() {
        tick(length * (4 + rank / 4));
        let mut column: Vec<u64> = Vec::with_capacity(length);
        for (k, row) in &lower {
            column.push(field.sub(entry(*k, term), field.dot(row.iter().copied().zip(column.iter().copied()))));
        }
        let Some(pivot) = (rank..length).find(|&row| column[row] != 0) else {
            let mut relation = vec![1; rank + 1];
            for row in (0..rank).rev() {
                relation[row] = field.neg(field.mul(column[row], inverses[row]));
                field.add_scaled(&mut column[..row], &upper[row], relation[row]);
            }
            return Some(relation);
        };
        lower.swap(rank, pivot);
        column.swap(rank, pivot);
        let inverse = field.inv(column[rank]);
        lower.iter_mut().zip(&column).skip(rank + 1).for_each(|((_, row), &c)| row.push(field.mul(c, inverse)));
        column.truncate(rank);
        upper.push(column);
        inverses.push(inverse);
    }
    None
}

/// Applies a map to each run of coefficients along `var`, where the exponent of `against` falls as that of `var` rises.
fn transform(table: &mut Table, var: usize, against: Option<usize>, map: impl Fn(&mut [u64])) {
    for start in table.keys().filter(|key| key[var] == 0).cloned().collect::<Vec<_>>() {
        let next = |key: &Exponents| {
            let mut key = key.clone();
            key[var] += 1;
            if let Some(against) = against {
                key[against] = key[against].checked_sub(1)?;
            }
            table.contains_key(&key).then_some(key)
        };
        let keys: Vec<Exponents> = std::iter::successors(Some(start), next).collect();
        let mut values: Vec<u64> = keys.iter().map(|key| table[key]).collect();
        tick(keys.len() * (20 + 10 * keys.len()));
        map(&mut values);
        table.extend(keys.into_iter().zip(values));
    }
}

fn divided_differences(field: Field, nodes: &[u64], values: &mut [u64]) {
    for gap in 1..values.len() {
        let mut spans: Vec<u64> = (gap..values.len()).map(|k| field.sub(nodes[k], nodes[k - gap])).collect();
        field.inv_all(&mut spans);
        for k in (gap..values.len()).rev() {
            values[k] = field.mul(field.sub(values[k], values[k - 1]), spans[k - gap]);
        }
    }
}

/// From the coefficients of 1, x − n₀, (x − n₀)(x − n₁), … to those of the powers of x.
fn from_newton(field: Field, nodes: &[u64], values: &mut [u64]) {
    for start in (0..values.len() - 1).rev() {
        for k in start..values.len() - 1 {
            values[k] = field.sub(values[k], field.mul(nodes[start], values[k + 1]));
        }
    }
}
