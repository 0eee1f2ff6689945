//! Buchberger's criterion over Q, proved modulo primes.
//!
//! One Macaulay matrix holds all critical pairs. They reduce to zero exactly if its rank is the number of its
//! reducers, that is, if each free column has a null vector that is zero in the other free columns. These vectors
//! are found modulo primes by substitution, and lifted to integers. The product of a row and a lifted vector is a
//! multiple of all the primes; so if the vector is short enough, that product is zero. No step rests on chance.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::kernel::{BUNDLE, Bundle, Kernel, LANES, Residues};
use super::matrix::{Builder, Matrix, Row};
use crate::algebra::Int;
use crate::groebner::lift::{Images, Sizes, lift};
use crate::groebner::modular::{images, primes_for};
use crate::groebner::monomials::{Monomials, Sparse};
use crate::groebner::pairs::{Pairs, heads};
use crate::groebner::threads;
use crate::limit::tick;

/// The claim that some polynomials are a Gröbner basis, and that others reduce to zero by it.
pub(in crate::groebner) struct Criterion<'a> {
    elements: &'a [Sparse<Int>],
    matrix: Matrix,
    free: Vec<u32>,
    /// The monic images of the elements, for each batch of primes so far.
    images: Mutex<FxHashMap<Residues, Arc<Images>>>,
}

/// The terms of a row that meet a bundle of null vectors: the index of each, and that of its coordinate.
struct Product {
    element: usize,
    terms: Vec<[u32; 2]>,
}

/// A bundle of null vectors. Their first coordinates are free columns, and each of the `steps` gives one more.
struct Substitution {
    units: usize,
    steps: Vec<Product>,
    checks: Vec<Product>,
}

impl<'a> Criterion<'a> {
    /// The first `count` of the non-zero `elements` are the basis; none of their leading monomials divides another.
    pub fn new(table: &mut Monomials, elements: &'a [Sparse<Int>], count: usize) -> Self {
        let mut pairs = Pairs::default();
        heads(&elements[..count]).into_iter().for_each(|head| pairs.insert(table, head));
        let mut builder = Builder::new(table, elements);
        (count..elements.len()).for_each(|member| builder.add_row(member, elements[member].lead()));
        while let Some(sugar) = pairs.least_sugar() {
            builder.add_pairs(&pairs.take_all(sugar));
        }
        let matrix = builder.finish(pairs.active());
        Self { elements, free: matrix.free_columns(), matrix, images: Mutex::default() }
    }

    /// The number of null vectors to find for each row that would otherwise be reduced.
    pub fn vectors_per_row(&self) -> usize {
        self.free.len() / self.matrix.rows.len().max(1)
    }

    /// Whether the claim is proved. It is refuted by the first primes, or else holds.
    pub fn holds(&self, threads: usize) -> bool {
        // The magnitudes of the coefficients of a row add up to less than 2^spare.
        let norm = |f: &Sparse<Int>| f.coefficients.iter().fold(Int::ZERO, |sum, c| sum + c.abs()).bits();
        let spare = self.elements.iter().map(norm).max().unwrap_or(0);
        let share = |first: usize| {
            let mut denominator = None;
            self.free.chunks(BUNDLE).skip(first).step_by(threads).all(|columns| {
                let substitution = self.substitution(columns);
                let mut primes = primes_for(&[], self.elements.iter().map(|f| &f.coefficients[0]));
                let sizes = Sizes { spare, similar: denominator.as_ref() };
                let lifted = lift(&mut primes, 1, sizes, |primes| self.null_vectors(&substitution, primes));
                denominator = lifted.map(|vectors| vectors[0][0].clone());
                denominator.is_some()
            })
        };
        threads::map(threads, 0..threads, share).into_iter().all(|holds| holds)
    }

    /// Leaves out the coordinates that are zero whatever the coefficients are.
    fn substitution(&self, columns: &[u32]) -> Substitution {
        let mut coordinates = vec![None; self.matrix.reducers.len()];
        (0..).zip(columns).for_each(|(coordinate, &column)| coordinates[column as usize] = Some(coordinate));
        let last = columns[columns.len() - 1];
        let product = |row: &Row, coordinates: &[Option<u32>]| {
            let near = &row.columns[..row.columns.partition_point(|&column| column <= last)];
            tick(1 + near.len() / 2);
            let terms: Vec<_> = (0..).zip(near).filter_map(|(i, &c)| Some([i, coordinates[c as usize]?])).collect();
            (!terms.is_empty()).then_some(Product { element: row.element, terms })
        };
        let mut steps = Vec::new();
        for row in self.matrix.reducers[..last as usize].iter().rev().flatten() {
            if let Some(step) = product(row, &coordinates) {
                coordinates[row.columns[0] as usize] = Some((columns.len() + steps.len()) as u32);
                steps.push(step);
            }
        }
        let checks = self.matrix.rows.iter().filter_map(|row| product(row, &coordinates)).collect();
        Substitution { units: columns.len(), steps, checks }
    }

    /// All coordinates as one list that starts with 1, unless some row does not annihilate the vectors.
    fn null_vectors(&self, substitution: &Substitution, primes: Residues) -> Option<Images> {
        let kernel = Kernel::new(primes);
        let entries = self.monic_images(&kernel, primes);
        let unit = |i: usize| std::array::from_fn(|k| [u32::from(i == k); LANES]);
        let mut vectors: Vec<Bundle> = (0..substitution.units).map(unit).collect();
        for step in &substitution.steps {
            vectors.push(kernel.negated_products(&step.terms, &entries[step.element], &vectors));
        }
        let vanishes =
            |row: &Product| kernel.negated_products(&row.terms, &entries[row.element], &vectors) == Bundle::default();
        substitution.checks.iter().all(vanishes).then(|| vec![vectors.into_flattened()])
    }

    fn monic_images(&self, kernel: &Kernel, primes: Residues) -> Arc<Images> {
        let known = || self.images.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(found) = known().get(&primes) {
            return found.clone();
        }
        let mut entries = images(self.elements, primes);
        entries.iter_mut().for_each(|row| kernel.make_monic(row));
        known().entry(primes).or_insert(Arc::new(entries)).clone()
    }
}
