//! One function as a power series in others, modulo a prime, along lines through a random point.
//!
//! The levels of the tower and the equations `numerator = value · denominator` form a system with a Jacobian of full
//! rank, so each coefficient follows from the earlier ones by one product with a fixed matrix (Hensel's lemma).

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::algebra::modular::{Field, primes};
use crate::algebra::{Exponents, Fraction, Int, Poly};
use crate::discover::tower::{Level, Tower};
use crate::limit::tick;

/// How many random values of the parameters are tried for the levels to have roots. It doubles with each level.
const TRIES: usize = 32;
/// The greatest degree of a field of constants, such as Q(√2, √3).
const CONJUGATE_LIMIT: u64 = 256;

/// The system, in the variables of the tower followed by one for each value.
pub(super) struct Implicit<'a> {
    tower: &'a Tower,
    values: &'a [Fraction],
    support: Vec<usize>,
    /// The levels that depend on no parameter, and the others.
    constant: Vec<&'a Level>,
    varying: Vec<&'a Level>,
    equations: Vec<Poly>,
    /// The monomials after the constant 1: each is an earlier one times a variable.
    monomials: Vec<(usize, usize)>,
    /// Each equation as monomials with their coefficients.
    rows: Vec<Vec<(usize, Int)>>,
}

impl<'a> Implicit<'a> {
    pub fn new(tower: &'a Tower, values: &'a [Fraction]) -> Self {
        let support = tower.support(values);
        let levels = tower.levels_in(&support);
        let mut equations: Vec<Poly> = levels.iter().map(|level| level.polynomial.clone()).collect();
        let defined = |(i, value): (usize, &Fraction)| value.numer() - Poly::var(tower.width() + i) * value.denom();
        equations.extend(values.iter().enumerate().map(defined));
        let (constant, varying) = levels
            .into_iter()
            .partition(|level| tower.support([&Fraction::var(level.variable)])[0] >= tower.parameters);

        let (mut monomials, mut known) = (Vec::new(), FxHashMap::default());
        let mut position = |exponents: Exponents| {
            let factors = exponents.iter().enumerate().flat_map(|(var, &e)| std::iter::repeat_n(var, e as usize));
            factors.fold(0, |earlier, var| {
                tick(4);
                *known.entry((earlier, var)).or_insert_with(|| {
                    monomials.push((earlier, var));
                    monomials.len()
                })
            })
        };
        let rows = equations.iter().map(|poly| poly.terms().map(|(e, c)| (position(e), c.clone())).collect()).collect();
        Self { tower, values, support, constant, varying, equations, monomials, rows }
    }

    /// Points with every choice of values for the constant levels, if the field has them all.
    fn conjugates(&self, field: Field) -> Option<Vec<Vec<u64>>> {
        let mut points = vec![vec![0; self.tower.width() + self.values.len()]];
        for level in &self.constant {
            for point in std::mem::take(&mut points) {
                let roots = Some(roots(level, &point, field)).filter(|roots| roots.len() == level.degree as usize)?;
                points.extend(roots.into_iter().map(|root| {
                    let mut point = point.clone();
                    point[level.variable] = root;
                    point
                }));
            }
        }
        Some(points)
    }

    /// The primes at which the constants split, each with its [`Implicit::conjugates`].
    pub fn fields(&self) -> impl Iterator<Item = (Field, Vec<Vec<u64>>)> {
        let degree = self.constant.iter().fold(1, |degree: u64, level| degree.saturating_mul(level.degree.into()));
        let primes = primes().take_while(move |_| degree <= CONJUGATE_LIMIT);
        primes.map(Field::new).filter_map(|field| Some((field, self.conjugates(field)?)))
    }

    /// Completes one of the [`Implicit::conjugates`] to a random solution, which ends with the values.
    pub fn solution(&self, field: Field, mut point: Vec<u64>, random: &mut Rng) -> Option<Vec<u64>> {
        (0..TRIES << self.varying.len().min(12)).find(|_| {
            point[..self.tower.parameters].fill_with(|| field.random(random));
            self.varying.iter().all(|level| {
                let root = random.choice(roots(level, &point, field));
                root.map(|root| point[level.variable] = root).is_some()
            })
        })?;
        for (index, value) in self.values.iter().enumerate() {
            let denom = Some(value.denom().eval_mod(&point, field)).filter(|&denom| denom != 0)?;
            point[self.tower.width() + index] = field.div(value.numer().eval_mod(&point, field), denom);
        }
        Some(point)
    }

    /// The solutions near a random [`Implicit::solution`].
    pub fn branch(&self, field: Field, constants: Vec<u64>, random: &mut Rng) -> Option<Branch<'_>> {
        let point = self.solution(field, constants, random)?;
        let row = |row: &Vec<(usize, Int)>| row.iter().map(|(monomial, c)| (*monomial, field.int(c))).collect();
        let corrections = self.corrections(field, &point)?;
        Some(Branch { system: self, field, point, rows: self.rows.iter().map(row).collect(), corrections })
    }

    /// As many unknowns as equations, each with the row that takes the residuals to its correction. Any other
    /// parameters stay as they are.
    fn corrections(&self, field: Field, point: &[u64]) -> Option<Vec<(usize, Vec<u64>)>> {
        let unknowns: Vec<usize> = [self.tower.width()].into_iter().chain(self.support.iter().rev().copied()).collect();
        let count = self.equations.len();
        let row = |(index, equation): (usize, &Poly)| {
            let slopes = unknowns.iter().map(|&var| field.neg(equation.derivative(var).eval_mod(point, field)));
            slopes.chain((0..count).map(|other| u64::from(other == index))).collect()
        };
        let (mut matrix, mut pivots): (Vec<Vec<u64>>, _) =
            (self.equations.iter().enumerate().map(row).collect(), vec![]);
        for (column, &var) in unknowns.iter().enumerate() {
            let Some(found) = (pivots.len()..count).find(|&row| matrix[row][column] != 0) else { continue };
            let row = matrix.remove(found);
            let inverse = field.inv(row[column]);
            let pivot: Vec<u64> = row.iter().map(|&entry| field.mul(entry, inverse)).collect();
            for row in &mut matrix {
                let multiple = field.neg(row[column]);
                field.add_scaled(row, &pivot, multiple);
            }
            matrix.insert(pivots.len(), pivot);
            pivots.push(var);
        }
        let rows = matrix.into_iter().map(|mut row| row.split_off(unknowns.len()));
        (pivots.len() == count).then(|| pivots.into_iter().zip(rows).collect())
    }
}

fn roots(level: &Level, point: &[u64], field: Field) -> Vec<u64> {
    tick(300);
    let coefficients = level.polynomial.coefficients(level.variable);
    match coefficients.iter().map(|c| c.eval_mod(point, field)).collect::<Vec<_>>()[..] {
        [constant, 0, 1] => field.sqrt(field.neg(constant)).map_or(Vec::new(), |root| vec![root, field.neg(root)]),
        ref dense => {
            tick(500 * dense.len().pow(2));
            field.poly_roots(dense)
        }
    }
}

/// The solutions near one point.
pub(super) struct Branch<'a> {
    system: &'a Implicit<'a>,
    pub field: Field,
    point: Vec<u64>,
    rows: Vec<Vec<(usize, u64)>>,
    corrections: Vec<(usize, Vec<u64>)>,
}

impl Branch<'_> {
    /// The values after the first, at the point.
    pub fn origin(&self) -> &[u64] {
        &self.point[self.system.tower.width() + 1..]
    }

    /// So many coefficients of the first value, as the others go along `origin + t · direction`.
    pub fn series(&self, direction: &[u64], length: usize) -> Vec<u64> {
        let (field, monomials, first) = (self.field, &self.system.monomials, self.system.tower.width());
        let start = |value: u64| [value].into_iter().chain(std::iter::repeat(0)).take(length.max(2)).collect();
        let mut variables: Vec<Vec<u64>> = self.point.iter().map(|&value| start(value)).collect();
        variables[first + 1..].iter_mut().zip(direction).for_each(|(series, &slope)| series[1] = slope);
        let mut products: Vec<Vec<u64>> = vec![start(1)];
        for &(earlier, var) in monomials {
            products.push(start(field.mul(products[earlier][0], self.point[var])));
        }
        let (mut shifts, mut changes) = (vec![0; variables.len()], vec![0; products.len()]);
        for k in 1..length {
            tick(monomials.len() * (4 + k / 4));
            for (index, &(earlier, var)) in monomials.iter().enumerate() {
                products[index + 1][k] = coefficient(field, &products[earlier], &variables[var], k);
            }
            let residual = |row: &Vec<(usize, u64)>| field.dot(row.iter().map(|&(at, c)| (products[at][k], c)));
            let residuals: Vec<u64> = self.rows.iter().map(residual).collect();
            for (var, row) in &self.corrections {
                shifts[*var] = field.dot(row.iter().copied().zip(residuals.iter().copied()));
                variables[*var][k] = shifts[*var];
            }
            // The new coefficients enter those of the monomials linearly.
            for (index, &(earlier, var)) in monomials.iter().enumerate() {
                changes[index + 1] =
                    field.dot([(changes[earlier], self.point[var]), (products[earlier][0], shifts[var])]);
                products[index + 1][k] = field.add(products[index + 1][k], changes[index + 1]);
            }
        }
        variables.swap_remove(first)
    }
}

/// The coefficient of tᵏ in a product of series.
pub(super) fn coefficient(field: Field, a: &[u64], b: &[u64], k: usize) -> u64 {
    field.dot(a[..=k].iter().copied().zip(b[..=k].iter().rev().copied()))
}
