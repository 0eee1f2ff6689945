//! A short relation among values that have many, by linear algebra modulo a prime. The result is a guess.
//!
//! The relations of one degree are the dependencies among the monomials at random points. Each choice of independent
//! monomials writes every other one in terms of them, and a random walk over those choices meets the dependencies with
//! few terms (information-set decoding).

use std::collections::BTreeMap;

use fastrand::Rng;

use super::interpolate::{advance, reconstruct};
use super::series::Implicit;
use super::weights::{scalings, weight};
use crate::algebra::modular::Field;
use crate::algebra::{Exponents, Fraction, Int, Poly};
use crate::discover::tower::Tower;
use crate::limit::tick;

const DEGREE_LIMIT: u32 = 8;
const PRIME_LIMIT: usize = 50;
/// The most monomials of one weight.
const BLOCK_LIMIT: usize = 500;
/// The exchanges of one walk, for each monomial.
const WALK: usize = 2;

/// A `telling` polynomial of the least degree, with variable `i` for `values[i]`, and with few terms.
pub(super) fn relation(tower: &Tower, values: &[Fraction], telling: &dyn Fn(&Poly) -> bool, seed: u64) -> Option<Poly> {
    let (system, scalings, mut random) = (Implicit::new(tower, values), scalings(tower, values), Rng::with_seed(seed));
    // A level may hide a constant, such as cos(180°/7) times a length, and then it has no root modulo most primes.
    let mut fields = system.fields().take(PRIME_LIMIT);
    let (field, conjugates) =
        fields.find(|(field, all)| system.solution(*field, all[0].clone(), &mut random).is_some())?;
    let (mut points, variables) = (Vec::new(), (0..values.len()).collect::<Vec<_>>());
    for degree in 1..=DEGREE_LIMIT {
        let mut blocks: BTreeMap<Vec<i64>, Vec<Exponents>> = BTreeMap::new();
        let (mut monomial, mut more) = (Exponents::from_elem(0, values.len()), true);
        while more {
            tick(50);
            let weights = scalings.iter().map(|degrees| weight(&monomial, degrees)).collect();
            blocks.entry(weights).or_default().push(monomial.clone());
            more = advance(&mut monomial, &variables, degree);
        }
        let mut best = None;
        for block in blocks.values().filter(|block| block.len() <= BLOCK_LIMIT && block.iter().any(|e| e[0] > 0)) {
            // A relation over Q holds for every conjugate of the constants.
            while points.len() < block.len() * conjugates.len() {
                let constants = conjugates[points.len() % conjugates.len()].clone();
                points.push(system.solution(field, constants, &mut random)?.split_off(tower.width()));
            }
            let mut table = Table::new(field, block, &points[..block.len() * conjugates.len()]);
            for _ in 0..WALK * block.len() {
                table.improve(&mut best, telling);
                if !table.exchange(&mut random) {
                    break;
                }
            }
        }
        if best.is_some() {
            return best;
        }
    }
    None
}

/// Every monomial that is not among the independent ones, as a combination of those.
struct Table<'a> {
    field: Field,
    independent: Vec<&'a Exponents>,
    dependent: Vec<(&'a Exponents, Vec<u64>)>,
}

impl<'a> Table<'a> {
    fn new(field: Field, monomials: &'a [Exponents], points: &[Vec<u64>]) -> Self {
        let mut table = Self { field, independent: Vec::new(), dependent: Vec::new() };
        // Each row is some values, and then the combination of the independent monomials that has them.
        let mut rows: Vec<(usize, Vec<u64>)> = Vec::new();
        for monomial in monomials {
            let at = |point: &Vec<u64>| {
                point.iter().zip(monomial).fold(1, |product, (&x, &e)| field.mul(product, field.pow(x, e.into())))
            };
            tick(points.len() * (4 * monomial.len() + rows.len() / 2));
            let mut row: Vec<u64> = points.iter().map(at).chain(rows.iter().map(|_| 0)).collect();
            for (lead, known) in &rows {
                let multiple = field.neg(row[*lead]);
                field.add_scaled(&mut row[..known.len()], known, multiple);
            }
            if let Some(lead) = row[..points.len()].iter().position(|&entry| entry != 0) {
                row.push(1);
                let inverse = field.inv(row[lead]);
                rows.push((lead, row.into_iter().map(|entry| field.mul(entry, inverse)).collect()));
                table.independent.push(monomial);
            } else {
                table.dependent.push((monomial, row.split_off(points.len())));
            }
        }
        table.dependent.iter_mut().for_each(|(_, row)| row.resize(rows.len(), 0));
        table
    }

    /// Swaps a random dependent monomial for an independent one, if there is such a pair.
    fn exchange(&mut self, random: &mut Rng) -> bool {
        let (field, Some(chosen)) = (self.field, random.choice(0..self.dependent.len())) else { return false };
        let (entering, mut pivot) = self.dependent.swap_remove(chosen);
        let columns: Vec<usize> = (0..pivot.len()).filter(|&column| pivot[column] != 0).collect();
        let Some(column) = random.choice(columns) else { return true };
        let inverse = field.inv(std::mem::replace(&mut pivot[column], 1));
        pivot.iter_mut().for_each(|entry| *entry = field.mul(*entry, inverse));
        for (_, row) in self.dependent.iter_mut().filter(|(_, row)| row[column] != 0) {
            tick(row.len() / 2);
            let multiple = field.neg(std::mem::take(&mut row[column]));
            field.add_scaled(row, &pivot, multiple);
        }
        self.dependent.push((std::mem::replace(&mut self.independent[column], entering), pivot));
        true
    }

    /// Replaces `best` by a better row, if there is one.
    fn improve(&self, best: &mut Option<Poly>, telling: &dyn Fn(&Poly) -> bool) {
        for (monomial, row) in &self.dependent {
            tick(1 + row.len() / 4);
            let terms = || self.independent.iter().zip(row).filter(|(_, c)| **c != 0).chain([(monomial, &1)]);
            let rank = (terms().count(), terms().map(|(exponents, _)| exponents[0]).max().unwrap_or(0));
            if rank.1 > 0 && best.as_ref().is_none_or(|best| rank < (best.len(), best.degree(0))) {
                let lifted = Poly::from_terms(terms().map(|(&e, &c)| (e.clone(), self.field.symmetric(c).into())));
                let found = reconstruct(&lifted, &Int::from(self.field.prime() as i64)).filter(telling);
                *best = found.or(best.take());
            }
        }
    }
}
