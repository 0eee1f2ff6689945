//! A relation F(s, z) by evaluation and interpolation modulo primes.
//!
//! Along a line z = z₀ + t·v, s is a power series in t, and Hermite–Padé approximation finds F on that line. All the
//! lines pass through z₀, where one coefficient of F fixes the scale for them all. Their directions form a simplex
//! grid, on which Newton's formula interpolates. So the cost is that of many small linear systems and not of one with
//! a column for each term. A homogeneous relation needs one variable fewer. The result is a guess.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::series::{Branch, Implicit, coefficient};
use crate::algebra::modular::{Crt, Field, primes, rational_reconstruction};
use crate::algebra::{Exponents, Fraction, Int, Poly};
use crate::discover::Context;
use crate::discover::tower::Tower;
use crate::limit::tick;

/// The greatest degree of a relation. The linear system of a line grows with its sixth power.
const DEGREE_LIMIT: u32 = 150;
const PRIME_LIMIT: usize = 400;
/// The greatest degree of a field of constants, such as Q(√2, √3).
const CONJUGATE_LIMIT: u64 = 256;

/// The coefficients of a polynomial by their exponents. With a monomial it holds all that divide it.
type Table = FxHashMap<Exponents, u64>;

/// A `plausible` polynomial, with variable `i` for `values[i]`, of which all but the first are independent.
pub(super) fn relation(
    tower: &Tower,
    values: &[Fraction],
    plausible: &dyn Fn(&Poly) -> bool,
    context: Context,
) -> Option<Poly> {
    let system = Some(Implicit::new(tower, values)).filter(|system| system.constant_degree() <= CONJUGATE_LIMIT)?;
    let mut lines =
        Lines { weights: Weights::find(tower, values), random: Rng::with_seed(context.options.seed), context };
    let (mut lifted, mut modulus, mut last) = (Poly::zero(), Int::ONE, None);
    let split = primes().map(Field::new).filter_map(|field| Some((field, system.conjugates(field)?)));
    for (field, conjugates) in split.take(PRIME_LIMIT) {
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
fn reconstruct(lifted: &Poly, modulus: &Int) -> Option<Poly> {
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

/// The degrees of the values in a parameter that only scales them, in units of that of one given value.
struct Weights {
    unit: usize,
    degrees: Vec<i64>,
}

impl Weights {
    fn find(tower: &Tower, values: &[Fraction]) -> Option<Self> {
        let support = tower.support(values);
        let levels = tower.levels_in(&support);
        let mut free = support.iter().filter(|&&var| levels.iter().all(|level| level.polynomial.degree(var) == 0));
        free.find_map(|&var| {
            let degree = |poly: &Poly| {
                let degree = poly.degree(var);
                poly.terms().all(|(e, _)| e.get(var).is_none_or(|&e| e == degree)).then_some(i64::from(degree))
            };
            let degrees: Vec<i64> = values
                .iter()
                .map(|value| Some(degree(value.numer())? - degree(value.denom())?))
                .collect::<Option<_>>()?;
            // Fixing a value whose degree does not divide the others would split the relation.
            let divides = |&unit: &usize| degrees[unit] != 0 && degrees.iter().all(|d| d % degrees[unit] == 0);
            let unit = (1..values.len()).find(divides).filter(|_| values.len() > 2)?;
            Some(Self { unit, degrees: degrees.iter().map(|degree| degree / degrees[unit]).collect() })
        })
    }

    /// The homogeneous polynomial that has these terms where the unit is `value`.
    fn restore(&self, terms: &mut [(Exponents, u64)], value: u64, field: Field) {
        let weight = |e: &Exponents| e.iter().zip(&self.degrees).map(|(&e, degree)| i64::from(e) * degree).sum::<i64>();
        let (top, inverse) = (terms.iter().map(|(e, _)| weight(e)).max().unwrap_or(0), field.inv(value));
        for (exponents, c) in terms {
            exponents[self.unit] = (top - weight(exponents)) as u32;
            *c = field.mul(*c, field.pow(inverse, exponents[self.unit].into()));
        }
    }
}

struct Lines<'a> {
    weights: Option<Weights>,
    random: Rng,
    context: Context<'a>,
}

impl Lines<'_> {
    /// The monic relation that a branch satisfies.
    fn image(&mut self, branch: &Branch) -> Option<Poly> {
        let (field, origin) = (branch.field, branch.origin());
        let moving = |&var: &usize| self.weights.as_ref().is_none_or(|weights| weights.unit != var);
        let moving: Vec<usize> = (1..=origin.len()).filter(moving).collect();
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
        let count = (1..=across.len()).fold(1.0, |count, k| count * (f64::from(degree) + k as f64) / k as f64);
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
fn advance(at: &mut Exponents, variables: &[usize], degree: u32) -> bool {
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
