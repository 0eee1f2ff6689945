//! Linear algebra on a Macaulay matrix, eight rows at a time.
//!
//! A block of rows is first swept by the reducers, which is most of the work and runs on any thread. What is left
//! lies in the free columns, those without a reducer, and joins the echelon form in the order of the blocks, so the
//! result does not depend on the number of threads. Most rows reduce to zero; random combinations of them find the
//! same row space with one reduction for each new pivot (Steel, as told by Monagan and Pearce).

use super::kernel::{Kernel, LANES, Residues, Sums};
use super::matrix::{Matrix, Row};
use crate::groebner::monomials::Sparse;
use crate::groebner::threads;
use crate::limit::tick;

/// Random combinations miss a pivot with probability below 2 to the minus this.
const CONFIDENCE_BITS: u32 = 56;

/// Matrices with fewer entries than this are not worth a thread.
const PARALLEL_ENTRIES: usize = 100_000;

/// A monic row that the elimination produced.
#[derive(Clone, Default)]
pub(super) struct Pivot {
    pub columns: Vec<u32>,
    pub entries: Vec<u32>,
}

pub(super) struct Echelon<'a> {
    matrix: &'a Matrix,
    elements: &'a [Sparse<u32>],
    prime: u32,
    kernel: Kernel,
    threads: usize,
    /// The columns without a reducer. Pivots and swept blocks are indexed by position in this list.
    free: Vec<u32>,
    pivots: Vec<Option<Pivot>>,
}

impl<'a> Echelon<'a> {
    pub fn new(matrix: &'a Matrix, elements: &'a [Sparse<u32>], prime: u32, threads: usize) -> Self {
        let free = matrix.free_columns();
        let entries: usize = matrix.reducers.iter().flatten().map(|row| row.columns.len()).sum();
        let threads = if entries < PARALLEL_ENTRIES { 1 } else { threads };
        let (kernel, pivots) = (Kernel::new([prime; LANES]), vec![None; free.len()]);
        Self { matrix, elements, prime, kernel, threads, free, pivots }
    }

    /// Reduces every row. Returns those that gave a pivot, each with the columns of its pivot at that time.
    pub fn absorb_rows(&mut self) -> Vec<(usize, Vec<u32>)> {
        let blocks: Vec<&[Row]> = self.matrix.rows.chunks(LANES).collect();
        let mut useful = Vec::new();
        for start in (0..blocks.len()).step_by(self.threads * 4) {
            let round = start..blocks.len().min(start + self.threads * 4);
            let swept = threads::map(self.threads, round, |block| self.sweep_rows(blocks[block], 0));
            for (block, rest) in (start..).zip(swept) {
                for (lane, lead) in self.absorb(rest) {
                    let columns = self.pivots[lead].iter().flat_map(|pivot| &pivot.columns);
                    useful.push((block * LANES + lane, columns.map(|&column| self.free[column as usize]).collect()));
                }
            }
        }
        useful
    }

    /// Reduces random combinations of the rows until enough of them in succession give nothing new.
    pub fn absorb_combinations(&mut self, seed: u64) {
        let enough = CONFIDENCE_BITS.div_ceil(self.prime.ilog2()) as usize;
        let mut zeros = 0;
        for start in (0..).step_by(self.threads) {
            let combine = |block: usize| self.sweep_combinations(seed.wrapping_add(block as u64));
            for rest in threads::map(self.threads, start..start + self.threads, combine) {
                zeros = self.absorb(rest).last().map_or(zeros + LANES, |&(lane, _)| LANES - 1 - lane);
                if zeros >= enough {
                    return;
                }
            }
        }
    }

    /// The pivots, each reduced by the others, in the order of their columns.
    pub fn into_reduced(self) -> Vec<Pivot> {
        let leads: Vec<usize> = (0..self.free.len()).filter(|&column| self.pivots[column].is_some()).collect();
        let mut this = self;
        // The last pivots are finished first, because finished rows are shorter.
        for block in leads.rchunks(LANES) {
            let mut dense = vec![Sums::default(); this.free.len()];
            for (lane, pivot) in block.iter().flat_map(|&lead| &this.pivots[lead]).enumerate() {
                load(&mut dense, lane, &pivot.columns[1..], &pivot.entries[1..]);
            }
            this.sweep_by_pivots(&mut dense);
            for (lane, &lead) in block.iter().enumerate() {
                this.pivots[lead] = Some(this.with_tail(lead as u32, &dense, lane, |position| position as u32));
            }
        }
        let mut pivots: Vec<Pivot> = this.pivots.into_iter().flatten().collect();
        pivots.iter_mut().flat_map(|pivot| &mut pivot.columns).for_each(|column| *column = this.free[*column as usize]);
        pivots
    }

    /// The monic rows of the matrix with their tails reduced.
    pub fn reduce_tails(&self) -> Vec<Pivot> {
        let blocks: Vec<&[Row]> = self.matrix.rows.chunks(LANES).collect();
        let reduce = |block: usize| {
            let rest = self.sweep_rows(blocks[block], 1);
            let finish = |(lane, row): (usize, &Row)| self.with_tail(row.columns[0], &rest, lane, |i| self.free[i]);
            blocks[block].iter().enumerate().map(finish).collect::<Vec<_>>()
        };
        threads::map(self.threads, 0..blocks.len(), reduce).into_iter().flatten().collect()
    }

    fn with_tail(&self, lead: u32, dense: &[Sums], lane: usize, column: impl Fn(usize) -> u32) -> Pivot {
        let tail = self.non_zero(dense, lane).map(|(position, entry)| (column(position), entry));
        let (mut columns, mut entries): (Vec<_>, Vec<_>) = [(lead, 1)].into_iter().chain(tail).unzip();
        columns.shrink_to_fit();
        entries.shrink_to_fit();
        Pivot { columns, entries }
    }

    fn non_zero(&self, dense: &[Sums], lane: usize) -> impl Iterator<Item = (usize, u32)> {
        tick(dense.len() / 2);
        dense.iter().map(move |sums| self.kernel.read(sums, lane)).enumerate().filter(|&(_, entry)| entry != 0)
    }

    /// Sweeps up to eight rows, less their first `skip` terms.
    fn sweep_rows(&self, rows: &[Row], skip: usize) -> Vec<Sums> {
        let mut dense = vec![Sums::default(); self.matrix.monomials.len()];
        for (lane, row) in rows.iter().enumerate() {
            load(&mut dense, lane, &row.columns[skip..], &self.elements[row.element].coefficients[skip..]);
        }
        self.sweep(dense)
    }

    fn sweep_combinations(&self, seed: u64) -> Vec<Sums> {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut dense = vec![Sums::default(); self.matrix.monomials.len()];
        for row in &self.matrix.rows {
            let factors: Residues = std::array::from_fn(|_| random.u32(..self.prime));
            self.kernel.subtract(&mut dense, factors, &row.columns, &self.elements[row.element].coefficients);
        }
        self.sweep(dense)
    }

    /// Clears the columns that have a reducer, and returns the others.
    fn sweep(&self, mut dense: Vec<Sums>) -> Vec<Sums> {
        self.matrix.sweep(&self.kernel, &mut dense, |element| &self.elements[element].coefficients);
        self.free.iter().map(|&column| dense[column as usize]).collect()
    }

    fn sweep_by_pivots(&self, dense: &mut [Sums]) {
        for (column, pivot) in self.pivots.iter().enumerate() {
            if let Some(pivot) = pivot
                && let Some(factors) = self.kernel.take(&mut dense[column])
            {
                self.kernel.subtract(dense, factors, &pivot.columns[1..], &pivot.entries[1..]);
            }
        }
    }

    /// Adds a swept block to the echelon form. Returns the lanes that gave a pivot, with its position.
    fn absorb(&mut self, mut dense: Vec<Sums>) -> Vec<(usize, usize)> {
        self.sweep_by_pivots(&mut dense);
        let mut found = Vec::new();
        for lane in 0..LANES {
            let (columns, mut entries): (Vec<u32>, Vec<u32>) =
                self.non_zero(&dense, lane).map(|(position, entry)| (position as u32, entry)).unzip();
            let Some(lead) = columns.first().map(|&lead| lead as usize) else { continue };
            let inverse = self.kernel.invert(lane, entries[0]);
            entries.iter_mut().for_each(|entry| *entry = self.kernel.multiply(lane, *entry, inverse));
            if let Some(factors) = self.kernel.take(&mut dense[lead]) {
                self.kernel.subtract(&mut dense, factors, &columns[1..], &entries[1..]);
            }
            self.pivots[lead] = Some(Pivot { columns, entries });
            found.push((lane, lead));
        }
        found
    }
}

fn load(dense: &mut [Sums], lane: usize, columns: &[u32], entries: &[u32]) {
    for (&column, &entry) in columns.iter().zip(entries) {
        dense[column as usize].set(lane, entry);
    }
}
