//! Finds a positive combination of polynomials that is zero, by the simplex method over the integers.
//!
//! Pivots are free of fractions (Edmonds 1967), and Bland's rule keeps them from cycling.

use rustc_hash::FxHashMap;

use crate::algebra::{Exponents, Int, Poly};
use crate::limit::tick;

/// The most entries of a tableau.
const SIZE_LIMIT: usize = 30_000;
const PIVOT_LIMIT: usize = 400;

/// For each monomial, the polynomials that have it, with its coefficient.
type Rows<'a> = Vec<Vec<(usize, &'a Int)>>;

fn rows(polys: &[Poly]) -> Rows<'_> {
    let (mut places, mut rows) = (FxHashMap::<Exponents, usize>::default(), Rows::new());
    for (column, poly) in polys.iter().enumerate() {
        tick(8 * poly.len());
        for (mut exponents, coefficient) in poly.terms() {
            exponents.truncate(exponents.iter().rposition(|&k| k > 0).map_or(0, |last| last + 1));
            let row = *places.entry(exponents).or_insert(rows.len());
            rows.resize(rows.len().max(row + 1), Vec::new());
            rows[row].push((column, coefficient));
        }
    }
    rows
}

/// Drops every polynomial with a term that no other can cancel. Returns those that are left.
fn prune(rows: &mut Rows, count: usize) -> Vec<usize> {
    let mut alive = vec![true; count];
    loop {
        let before = rows.len();
        rows.retain_mut(|row| {
            tick(row.len());
            row.retain(|&(column, _)| alive[column]);
            let mixed = row.iter().any(|(_, coefficient)| coefficient.signum() != row[0].1.signum());
            row.iter().for_each(|&(column, _)| alive[column] = mixed);
            mixed
        });
        if rows.len() == before {
            return (0..count).filter(|&column| alive[column]).collect();
        }
    }
}

/// Positive weights for some of the non-zero polynomials, with which they add up to zero.
pub(in crate::prove) fn cancelling(polys: &[Poly]) -> Option<Vec<(usize, Int)>> {
    let mut rows = rows(polys);
    let columns = prune(&mut rows, polys.len());
    let width = columns.len();
    if width == 0 || width * rows.len() > SIZE_LIMIT {
        return None;
    }
    // Each row ends in its right-hand side. The last says that the weights add up to one.
    let mut table = vec![vec![Int::ZERO; width + 1]; rows.len()];
    for (line, row) in table.iter_mut().zip(&rows) {
        row.iter().for_each(|&(column, value)| line[columns.partition_point(|&other| other < column)] = value.clone());
    }
    table.push(vec![Int::ONE; width + 1]);
    let last = table.len() - 1;
    let (mut basis, mut divisor) = (vec![None; table.len()], Int::ONE);
    let mut pivot = |table: &mut Vec<Vec<Int>>, row: usize, column: usize| {
        if table[row][column].signum() < 0 {
            table[row].iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let line = table[row].clone();
        for (_, other) in table.iter_mut().enumerate().filter(|&(index, _)| index != row) {
            tick(width * (3 + divisor.bits() as usize / 8));
            let factor = other[column].clone();
            for (entry, beside) in other.iter_mut().zip(&line).filter(|(a, b)| !a.is_zero() || !b.is_zero()) {
                *entry = (&*entry * &line[column] - &factor * beside).div_exact(&divisor);
            }
        }
        divisor = line[column].clone();
    };
    // The other right-hand sides are zero, so any basis of their rows is feasible.
    for row in 0..last {
        basis[row] = table[row].iter().position(|entry| !entry.is_zero());
        basis[row].into_iter().for_each(|column| pivot(&mut table, row, column));
    }
    for _ in 0..PIVOT_LIMIT {
        let column = table[last][..width].iter().position(|entry| entry.signum() > 0)?;
        let blocking = (0..last).filter(|&row| table[row][column].signum() > 0).min_by_key(|&row| basis[row]);
        let row = blocking.unwrap_or(last);
        pivot(&mut table, row, column);
        basis[row] = Some(column);
        if row == last {
            let weights =
                basis.iter().zip(table).filter_map(|(column, mut line)| Some((columns[(*column)?], line.pop()?)));
            return Some(weights.filter(|(_, weight)| !weight.is_zero()).collect());
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_planted_combinations_and_no_others() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            let mut poly = || {
                Poly::from_terms((0..4).map(|k| ([k, 3 - k], Int::from(random.i64(1..5) * [1, -1][random.usize(..2)]))))
            };
            let mut polys: Vec<_> = (0..6).map(|_| poly()).collect();
            polys.push(-(&polys[1] + &polys[4].scale(&5.into())));
            let weights = cancelling(&polys).expect("one is planted");
            assert!(weights.iter().all(|(_, weight)| weight.signum() > 0));
            assert!(weights.iter().map(|(k, weight)| polys[*k].scale(weight)).sum::<Poly>().is_zero());
            // All of these are positive at (1, 1), or else left out.
            let at_one = |poly: &Poly| poly.eval_f64(&[1.0, 1.0]);
            polys.retain(|poly| at_one(poly) > 0.0);
            assert_eq!(cancelling(&polys), None);
        }
    }
}
