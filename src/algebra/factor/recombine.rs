//! Finding which products of p-adic factors are factors over Z.
//!
//! The polynomial f·g′/g is additive in g, and has small coefficients when g is a true factor (van Hoeij; Belabas, van
//! Hoeij, Klüners and Steel, "Factoring polynomials over global fields"). So each p-adic factor gets a fingerprint, a
//! random combination of those coefficients as a fraction of the modulus, and the fingerprints of a true factor sum
//! to nearly an integer. Such subsets are found by meeting in the middle, in about 2^(r/2) steps for r factors.

use std::ops::ControlFlow;

use fastrand::Rng;

use super::degrees::FactorDegrees;
use super::sparse;
use super::zassenhaus::{balanced, multiply, primitive};
use crate::algebra::Int;
use crate::limit::{self, Stop};

/// The length of the random multipliers.
const MULTIPLIER_BITS: u32 = 16;
/// The most subsets that are held at once.
const MAX_TABLE: usize = 1 << 24;

/// By how many bits the modulus must exceed the coefficients of f·g′/g, of which there are fewer than `size`, for a
/// true factor's fingerprint to be below one unit in the 64th place.
pub(super) fn spare_bits(size: usize) -> u64 {
    u64::from(64 + MULTIPLIER_BITS + size.ilog2() + 1)
}

/// A monic factor modulo the modulus.
struct Local {
    poly: Vec<Int>,
    /// In units of 2⁻⁶⁴, rounded by less than one.
    fingerprint: u64,
}

fn fingerprint(poly: &[Int], factor: &[Int], multipliers: &[Int], modulus: &Int) -> u64 {
    let degree = factor.len() - 1;
    let mut quotient = poly[degree..].to_vec();
    for k in (0..quotient.len()).rev() {
        limit::tick(degree);
        let known = quotient[k + 1..].iter().zip(factor[..degree].iter().rev());
        quotient[k] = balanced(&known.fold(quotient[k].clone(), |rest, (a, b)| rest - a * b), modulus);
    }
    let derivative: Vec<Int> = factor[1..].iter().zip(1u32..).map(|(c, k)| c * Int::from(k)).collect();
    let sum =
        multiply(&quotient, &derivative, modulus).iter().zip(multipliers).fold(Int::ZERO, |sum, (c, m)| sum + c * m);
    let fraction = (&balanced(&sum, modulus) << 64).div_rem(modulus).0;
    fraction.to_i64().expect("a balanced residue is below half the odd modulus") as u64
}

/// The factors over Z. Smaller subsets are tried first, so that each factor found is minimal.
pub(super) fn recombine(
    poly: Vec<Int>,
    lifted: Vec<Vec<Int>>,
    modulus: &Int,
    degrees: &FactorDegrees,
) -> Vec<Vec<Int>> {
    let mut rng = Rng::with_seed(0);
    let multipliers: Vec<Int> = poly.iter().map(|_| rng.u32(..1 << MULTIPLIER_BITS).into()).collect();
    let local =
        |factor: Vec<Int>| Local { fingerprint: fingerprint(&poly, &factor, &multipliers, modulus), poly: factor };
    let mut locals: Vec<Local> = lifted.into_iter().map(local).collect();
    let (mut rest, mut factors, mut size) = (sparse(&poly, 0), Vec::new(), 1);
    while 2 * size <= locals.len() {
        let fingerprints: Vec<u64> = locals.iter().map(|local| local.fingerprint).collect();
        let found = search(&fingerprints, size, &mut |subset| {
            degrees.allows(subset.iter().map(|&i| locals[i].poly.len() - 1).sum()).then_some(())?;
            let leading = vec![rest.leading_coefficient().clone()];
            let factor =
                primitive(&subset.iter().fold(leading, |product, &i| multiply(&product, &locals[i].poly, modulus)));
            Some((rest.div_exact(&sparse(&factor, 0))?, factor, subset.to_vec()))
        });
        let ControlFlow::Break((quotient, factor, subset)) = found else {
            size += 1;
            continue;
        };
        locals = locals.into_iter().enumerate().filter(|(i, _)| !subset.contains(i)).map(|(_, local)| local).collect();
        factors.push(factor);
        rest = quotient;
    }
    factors.push(primitive(&rest.coefficients(0).iter().map(|c| c.leading_coefficient().clone()).collect::<Vec<_>>()));
    factors
}

/// Offers `accept` every subset of this size whose sum is zero up to rounding.
fn search<T>(values: &[u64], size: usize, accept: &mut impl FnMut(&[usize]) -> Option<T>) -> ControlFlow<T> {
    let (middle, slack) = (values.len() / 2, size as u64 + 1);
    for low_size in 0..=size.min(middle) {
        let mut halves = [(0..middle, low_size), (middle..values.len(), size - low_size)];
        halves.sort_by_key(|(range, size)| *size.min(&range.len().saturating_sub(*size)));
        let [(stored, stored_size), (streamed, streamed_size)] = halves;
        let mut table = Vec::new();
        subsets(&values[..stored.end], stored.start, stored_size, 0, &mut Vec::new(), &mut |sum, _| {
            if table.len() == MAX_TABLE {
                limit::stop(Stop::Size("the number of modular factors"));
            }
            table.push(sum);
            ControlFlow::<T>::Continue(())
        })?;
        table.sort_unstable();
        subsets(&values[..streamed.end], streamed.start, streamed_size, 0, &mut Vec::new(), &mut |sum, chosen| {
            let least = sum.wrapping_add(slack).wrapping_neg();
            let matches = |other: u64| other.wrapping_sub(least) <= 2 * slack;
            if table.get(table.partition_point(|&other| other < least)).or(table.first()).is_none_or(|&x| !matches(x)) {
                return ControlFlow::Continue(());
            }
            // Matches are rare, so the table need not remember its subsets.
            subsets(&values[..stored.end], stored.start, stored_size, 0, &mut chosen.to_vec(), &mut |other, both| {
                matches(other).then(|| accept(both)).flatten().map_or(ControlFlow::Continue(()), ControlFlow::Break)
            })
        })?;
    }
    ControlFlow::Continue(())
}

/// Visits every way to extend `chosen` by `size` indices from `first` on, with the sum of their values.
fn subsets<T>(
    values: &[u64],
    first: usize,
    size: usize,
    sum: u64,
    chosen: &mut Vec<usize>,
    visit: &mut impl FnMut(u64, &[usize]) -> ControlFlow<T>,
) -> ControlFlow<T> {
    if size == 0 {
        limit::tick(8);
        return visit(sum, chosen);
    }
    for next in first..(values.len() + 1).saturating_sub(size) {
        chosen.push(next);
        subsets(values, next + 1, size - 1, sum.wrapping_add(values[next]), chosen, visit)?;
        chosen.pop();
    }
    ControlFlow::Continue(())
}
