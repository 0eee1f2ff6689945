//! Faugère's F4 modulo a prime below 2³¹ ("A new efficient algorithm for computing Gröbner bases").
//!
//! Each round takes all pairs of the least degree (the least sugar, if the order is not graded), builds one matrix
//! and adds its new pivots to the basis. A run can leave a [`Trace`], which repeats its useful part at other primes.

mod conversion;
mod criterion;
mod detour;
mod echelon;
mod kernel;
mod matrix;
mod trace;

use std::convert::Infallible;
use std::ops::ControlFlow;

pub(super) use conversion::{Conversion, Visit};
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
        let (mut run, basis) = Run::new(self, inputs, wanted).complete(table);
        (basis.iter().map(|&element| std::mem::take(&mut run.elements[element])).collect(), run.certainty)
    }

    /// The trace of a run, and the monomials of each element of the reduced basis.
    pub fn learn(self, table: &mut Monomials, inputs: Vec<Sparse<u32>>) -> (Trace, Vec<Vec<Mono>>) {
        let recorder = Some(Recorder::new(inputs.len()));
        let (mut run, basis) = Run { recorder, ..Run::new(self, inputs, Certainty::Exact) }.complete(table);
        let supports = basis.iter().map(|&element| std::mem::take(&mut run.elements[element].monomials)).collect();
        (run.recorder.unwrap_or_default().finish(&basis), supports)
    }
}

#[derive(Clone)]
struct Run<'a> {
    task: Task<'a>,
    /// The inputs, then every pivot found. Each belongs to the table of the stage that made it.
    elements: Vec<Sparse<u32>>,
    wanted: Certainty,
    certainty: Certainty,
    recorder: Option<Recorder>,
}

/// A run, and its elements that form the reduced basis.
type Completed<'a> = (Run<'a>, Vec<usize>);

impl<'a> Run<'a> {
    fn new(task: Task<'a>, elements: Vec<Sparse<u32>>, wanted: Certainty) -> Self {
        Self { task, elements, wanted, certainty: Certainty::Exact, recorder: None }
    }

    /// The reduced basis of the non-zero inputs, in the table's own order throughout.
    fn complete_directly(mut self, table: &mut Monomials) -> Completed<'a> {
        let ControlFlow::Continue(heads) =
            self.close(table, &self.inputs(), || ControlFlow::<Infallible>::Continue(()));
        let basis = self.interreduce(table, &heads, self.task.dropped);
        (self, basis)
    }

    fn inputs(&self) -> Vec<usize> {
        (0..self.elements.len()).filter(|&input| !self.elements[input].is_zero()).collect()
    }

    /// A minimal basis of what the `inputs` generate, unless `pause`, which runs before each matrix, breaks off.
    fn close<B>(
        &mut self,
        table: &mut Monomials,
        inputs: &[usize],
        mut pause: impl FnMut() -> ControlFlow<B>,
    ) -> ControlFlow<B, Vec<Head>> {
        let mut waiting: Vec<_> = inputs.iter().map(|&i| (table.total_degree(&self.elements[i]), i)).collect();
        let mut pairs = Pairs::default();
        while !pairs.is_unit()
            && let Some(sugar) = waiting.iter().map(|input| input.0).chain(pairs.least_sugar()).min()
        {
            pause()?;
            let mut builder = Builder::new(table, &self.elements);
            for (_, input) in waiting.extract_if(.., |input| input.0 == sugar) {
                builder.add_row(input, self.elements[input].lead());
            }
            builder.add_pairs(&pairs.take_all(sugar));
            let matrix = builder.finish(pairs.active());
            // Greatest first, so that an element is retired by any later one that divides it.
            for element in self.eliminate(matrix) {
                let lead = self.elements[element].lead();
                let excess = if table.is_graded() { 0 } else { sugar.saturating_sub(table.degree(lead)) };
                pairs.insert(table, Head { element, lead, excess });
            }
        }
        ControlFlow::Continue(pairs.active().to_vec())
    }

    /// Stores the new pivots of a matrix as elements.
    fn eliminate(&mut self, matrix: Matrix) -> std::ops::Range<usize> {
        let mut echelon = Echelon::new(&matrix, &self.elements, self.task.prime, self.task.threads);
        let mut useful = Vec::new();
        if self.wanted == Certainty::Exact || matrix.rows.len() <= FEW_ROWS {
            useful = echelon.absorb_rows();
        } else {
            echelon.absorb_combinations((self.elements.len() as u64) << 32);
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

    fn interreduce(&mut self, table: &mut Monomials, active: &[Head], dropped: &[usize]) -> Vec<usize> {
        let wanted = |head: &&Head| dropped.iter().all(|&v| table.exponent(head.lead, v) == 0);
        let mut reducible = vec![None; table.len()];
        let (stale, fresh): (Vec<&Head>, Vec<&Head>) = active.iter().filter(wanted).partition(|head| {
            self.elements[head.element].monomials[1..].iter().any(|&monomial| {
                *reducible[monomial as usize]
                    .get_or_insert_with(|| active.iter().any(|other| table.divides(other.lead, monomial)))
            })
        });
        let mut basis: Vec<usize> = fresh.iter().map(|head| head.element).collect();
        let mut builder = Builder::new(table, &self.elements);
        stale.iter().for_each(|head| builder.add_row(head.element, head.lead));
        let matrix = builder.finish(active);
        let pivots = Echelon::new(&matrix, &self.elements, self.task.prime, self.task.threads).reduce_tails();
        basis.extend(self.store(matrix, Vec::new(), pivots));
        basis.sort_by(|&a, &b| table.compare(self.elements[a].lead(), self.elements[b].lead()));
        basis
    }
}
