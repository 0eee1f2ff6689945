//! Faugère's F4 modulo a prime below 2³¹ ("A new efficient algorithm for computing Gröbner bases").
//!
//! Each round takes all pairs of the least degree (the least sugar, if the order is not graded), builds one matrix
//! and adds its new pivots to the basis. A run can leave a [`Trace`], which repeats its useful part at other primes.

mod criterion;
mod echelon;
mod kernel;
mod matrix;
mod trace;

pub(super) use criterion::Criterion;
use echelon::{Echelon, Pivot};
pub(super) use kernel::{LANES, Residues};
use matrix::{Builder, Matrix};
use trace::Recorder;
pub(super) use trace::Trace;

use super::basis::Certainty;
use super::monomials::{Mono, Monomials, Sparse};
use super::pairs::{Head, Pairs};

/// F4 takes primes below this.
pub(super) const PRIME_BOUND: u64 = 1 << 31;

/// With no more rows than this, reducing them all is as fast as combining them.
const FEW_ROWS: usize = 3 * LANES;

/// What to compute, and how.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub prime: u32,
    pub threads: usize,
    /// Elements whose leading monomial has one of these variables are left out of the result.
    pub dropped: &'a [usize],
}

impl Task<'_> {
    /// The reduced basis, monic and by increasing leading monomial. If it need not be `wanted` exact, large
    /// matrices are reduced by random combinations.
    pub fn basis(
        self,
        table: &mut Monomials,
        inputs: Vec<Sparse<u32>>,
        wanted: Certainty,
    ) -> (Vec<Sparse<u32>>, Certainty) {
        let mut run = Run::new(self, table, inputs, wanted);
        let basis = run.complete();
        (basis.iter().map(|&element| std::mem::take(&mut run.elements[element])).collect(), run.certainty)
    }

    /// The trace of a run, and the monomials of each element of the reduced basis.
    pub fn learn(self, table: &mut Monomials, inputs: Vec<Sparse<u32>>) -> (Trace, Vec<Vec<Mono>>) {
        let recorder = Some(Recorder::new(inputs.len()));
        let mut run = Run { recorder, ..Run::new(self, table, inputs, Certainty::Probabilistic) };
        let basis = run.complete();
        let supports = basis.iter().map(|&element| std::mem::take(&mut run.elements[element].monomials)).collect();
        (run.recorder.unwrap_or_default().finish(&basis), supports)
    }
}

struct Run<'a> {
    task: Task<'a>,
    table: &'a mut Monomials,
    /// The inputs, then every pivot found.
    elements: Vec<Sparse<u32>>,
    pairs: Pairs,
    wanted: Certainty,
    certainty: Certainty,
    recorder: Option<Recorder>,
}

impl<'a> Run<'a> {
    fn new(task: Task<'a>, table: &'a mut Monomials, elements: Vec<Sparse<u32>>, wanted: Certainty) -> Self {
        Self { task, table, elements, pairs: Pairs::default(), wanted, certainty: Certainty::Exact, recorder: None }
    }

    /// Returns the elements that form the reduced basis.
    fn complete(&mut self) -> Vec<usize> {
        let inputs = self.elements.iter().enumerate().filter(|(_, input)| !input.is_zero());
        let mut waiting: Vec<(u32, usize)> = inputs.map(|(i, input)| (self.table.total_degree(input), i)).collect();
        while !self.pairs.is_unit()
            && let Some(sugar) = waiting.iter().map(|input| input.0).chain(self.pairs.least_sugar()).min()
        {
            let inputs: Vec<usize> = waiting.extract_if(.., |input| input.0 == sugar).map(|input| input.1).collect();
            let matrix = self.matrix(sugar, &inputs);
            // Greatest first, so that an element is retired by any later one that divides it.
            for element in self.eliminate(matrix) {
                let lead = self.elements[element].lead();
                let excess = if self.table.is_graded() { 0 } else { sugar.saturating_sub(self.table.degree(lead)) };
                self.pairs.insert(self.table, Head { element, lead, excess });
            }
        }
        self.interreduce()
    }

    fn matrix(&mut self, sugar: u32, inputs: &[usize]) -> Matrix {
        let pairs = self.pairs.take_all(sugar);
        let mut builder = Builder::new(self.table, &self.elements);
        for &input in inputs {
            builder.add_row(input, self.elements[input].lead());
        }
        builder.add_pairs(&pairs);
        builder.finish(self.pairs.active())
    }

    /// Stores the new pivots of a matrix as elements.
    fn eliminate(&mut self, matrix: Matrix) -> std::ops::Range<usize> {
        let mut echelon = Echelon::new(&matrix, &self.elements, self.task.prime, self.task.threads);
        let (mut useful, seed) = (Vec::new(), (self.elements.len() as u64) << 32);
        if self.wanted == Certainty::Exact || matrix.rows.len() <= FEW_ROWS {
            useful = echelon.absorb_rows(None);
        } else if self.recorder.is_some() {
            useful = echelon.absorb_rows(Some(seed));
        } else {
            echelon.absorb_combinations(seed);
            self.certainty = Certainty::Probabilistic;
        }
        let pivots = echelon.into_reduced();
        self.store(matrix, useful, pivots)
    }

    fn store(
        &mut self,
        mut matrix: Matrix,
        useful: Vec<(usize, Vec<u32>)>,
        pivots: Vec<Pivot>,
    ) -> std::ops::Range<usize> {
        let monomials = std::mem::take(&mut matrix.monomials);
        if let Some(recorder) = &mut self.recorder {
            recorder.record(matrix, useful, &pivots);
        }
        let start = self.elements.len();
        self.elements.extend(pivots.into_iter().map(|pivot| Sparse {
            monomials: pivot.columns.into_iter().map(|column| monomials[column as usize]).collect(),
            coefficients: pivot.entries,
        }));
        start..self.elements.len()
    }

    fn interreduce(&mut self) -> Vec<usize> {
        let active = self.pairs.active();
        let wanted = |head: &&Head| self.task.dropped.iter().all(|&v| self.table.exponent(head.lead, v) == 0);
        let mut reducible = vec![None; self.table.len()];
        let (stale, fresh): (Vec<&Head>, Vec<&Head>) = active.iter().filter(wanted).partition(|head| {
            self.elements[head.element].monomials[1..].iter().any(|&monomial| {
                *reducible[monomial as usize]
                    .get_or_insert_with(|| active.iter().any(|other| self.table.divides(other.lead, monomial)))
            })
        });
        let mut basis: Vec<usize> = fresh.iter().map(|head| head.element).collect();
        let mut builder = Builder::new(self.table, &self.elements);
        stale.iter().for_each(|head| builder.add_row(head.element, head.lead));
        let matrix = builder.finish(active);
        let pivots = Echelon::new(&matrix, &self.elements, self.task.prime, self.task.threads).reduce_tails();
        basis.extend(self.store(matrix, Vec::new(), pivots));
        basis.sort_by(|&a, &b| self.table.compare(self.elements[a].lead(), self.elements[b].lead()));
        basis
    }
}
