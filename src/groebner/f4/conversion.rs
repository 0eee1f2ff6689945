//! The linear algebra of FGLM, repeated modulo eight primes at once.
//!
//! One Macaulay matrix reduces the product of any variable and any normal form. Its rows to reduce are the multiples
//! of the sum of all standard monomials, so their columns say where a variable sends each of these.

use super::kernel::{Kernel, LANES, Residues, Sums};
use super::matrix::{Builder, Matrix};
use crate::groebner::lift::Images;
use crate::groebner::monomials::{Mono, Monomials, ONE, Sparse};
use crate::groebner::pairs::heads;
use crate::limit::tick;

/// A monomial that FGLM looked at: a `variable` times the new standard monomial `parent`, or else 1.
pub(in crate::groebner) struct Visit {
    pub variable: Mono,
    pub parent: Option<usize>,
    /// If not, it leads an element of the new basis.
    pub is_standard: bool,
}

/// A change of order that was learnt modulo one prime.
pub(in crate::groebner) struct Conversion {
    matrix: Matrix,
    /// The multiplier of each row of the matrix, starting with 1.
    variables: Vec<Mono>,
    visits: Vec<Visit>,
}

impl Conversion {
    /// The `staircase` holds the standard monomials of `basis`, and is not empty.
    pub fn new<C>(table: &mut Monomials, basis: &[Sparse<C>], staircase: Vec<Mono>, visits: Vec<Visit>) -> Self {
        let mut variables: Vec<Mono> = visits.iter().map(|visit| visit.variable).chain([ONE]).collect();
        variables.sort_unstable();
        variables.dedup();
        let sum = table.sorted(staircase.into_iter().map(|monomial| (monomial, ())).collect());
        let leads: Vec<Mono> = variables.iter().map(|&variable| table.product(variable, sum.lead())).collect();
        let supports: Vec<Sparse<()>> = basis.iter().map(|f| f.filter_map(|_| Some(()))).chain([sum]).collect();
        let mut builder = Builder::new(table, &supports);
        leads.into_iter().for_each(|lead| builder.add_row(basis.len(), lead));
        Self { matrix: builder.finish(&heads(basis)), variables, visits }
    }

    /// The coefficients of the new basis from those of the old, unless a prime behaves unlike the first.
    pub fn replay(&self, primes: Residues, mut basis: Images) -> Option<Images> {
        let kernel = Kernel::new(primes);
        basis.iter_mut().for_each(|element| kernel.make_monic(element));
        let count = self.matrix.rows[0].columns.len();
        let mut one = vec![[0; LANES]; count];
        one[count - 1] = [1; LANES];
        let (mut forms, mut converted): (Images, Images) = (Vec::new(), Vec::new());
        let mut rows: Vec<(Vec<u32>, Vec<Residues>)> = Vec::new();
        for visit in &self.visits {
            let form = self.product(&kernel, &basis, visit.variable, visit.parent.map_or(&one, |i| &forms[i]));
            // A normal form, then the combination of new monomials that has it, the greatest first.
            let mut dense: Vec<Sums> = form.iter().map(|&entry| entry.into()).collect();
            dense.resize(2 * count + 1, Sums::default());
            dense[2 * count - forms.len()] = [1; LANES].into();
            for (columns, entries) in &rows {
                if let Some(factors) = kernel.take(&mut dense[columns[0] as usize]) {
                    kernel.subtract(&mut dense, factors, &columns[1..], &entries[1..]);
                }
            }
            let (columns, mut entries): (Vec<u32>, Vec<Residues>) =
                (0..).zip(&mut dense).filter_map(|(column, sums)| Some((column, kernel.take(sums)?))).unzip();
            if visit.is_standard != (columns[0] < count as u32) || entries[0].contains(&0) {
                return None;
            } else if visit.is_standard {
                kernel.make_monic(&mut entries);
                rows.push((columns, entries));
                forms.push(form);
            } else {
                converted.push(entries);
            }
        }
        Some(converted)
    }

    /// The normal form of `variable` times a normal form.
    fn product(&self, kernel: &Kernel, basis: &Images, variable: Mono, form: &[Residues]) -> Vec<Residues> {
        tick(4 * form.len());
        let mut dense = vec![Sums::default(); self.matrix.reducers.len()];
        let shifted = &self.matrix.rows[self.variables.partition_point(|&other| other < variable)];
        for (&column, &entry) in shifted.columns.iter().zip(form) {
            dense[column as usize] = entry.into();
        }
        self.matrix.sweep(kernel, &mut dense, |element| &basis[element]);
        let standard = self.matrix.rows[0].columns.iter();
        standard.map(|&column| kernel.take(&mut dense[column as usize]).unwrap_or_default()).collect()
    }
}
