//! The useful part of an F4 run, to be repeated modulo other primes (Traverso, "Gröbner trace algorithms").
//!
//! A trace is a straight-line program on numbered slots of coefficients. It holds no monomials, no pairs and no row
//! that reduced to zero. A replay works modulo eight primes at once, one in each lane of the kernel, and fails if
//! some row takes another shape at one of them.

use super::echelon::Pivot;
use super::kernel::{Kernel, LANES, Residues, Sums};
use super::matrix::{Matrix, Row};
use crate::limit::tick;

/// The reduction of one row. Its result becomes the reducer of its first column.
#[derive(Clone)]
struct Job {
    source: Row,
    result: Row,
}

impl Job {
    /// Whether the source is monic already and only its tail is reduced.
    fn keeps_lead(&self, reducers: &[Option<&Row>]) -> bool {
        self.source.columns[0] == self.result.columns[0] && reducers[self.source.columns[0] as usize].is_some()
    }
}

/// One matrix. In its rows, `element` is a slot.
#[derive(Clone)]
struct Stage {
    width: usize,
    reducers: Vec<Row>,
    jobs: Vec<Job>,
    /// The slots that no later stage reads.
    expired: Vec<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Recorder {
    stages: Vec<Stage>,
    /// The slot of each element of the run.
    slot_of: Vec<usize>,
    slots: usize,
}

impl Recorder {
    pub fn new(inputs: usize) -> Self {
        Self { stages: Vec::new(), slot_of: (0..inputs).collect(), slots: inputs }
    }

    fn fresh(&mut self, columns: Vec<u32>) -> Row {
        self.slots += 1;
        Row { element: self.slots - 1, columns }
    }

    /// Records a matrix: the `useful` rows, with the columns that each had left, and then the reduction of their
    /// tails into `pivots`. If no row is listed as useful, the pivots come from the tails of the rows themselves.
    pub fn record(&mut self, matrix: Matrix, useful: Vec<(usize, Vec<u32>)>, pivots: &[Pivot]) {
        if pivots.is_empty() {
            return;
        }
        let width = matrix.reducers.len();
        let in_slots = |row: Row| Row { element: self.slot_of[row.element], ..row };
        let reducers = matrix.reducers.into_iter().flatten().map(in_slots).collect();
        let mut rows: Vec<Row> = matrix.rows.into_iter().map(in_slots).collect();
        let mut jobs = Vec::new();
        if !useful.is_empty() {
            let job =
                |(row, columns): (usize, Vec<u32>)| Job { source: rows[row].clone(), result: self.fresh(columns) };
            jobs = useful.into_iter().map(job).collect();
            rows = jobs.iter().map(|job| job.result.clone()).collect();
            rows.sort_by_key(|row| row.columns[0]);
        }
        let mut slots = Vec::new();
        for (source, pivot) in rows.into_iter().zip(pivots).rev() {
            if source.columns == pivot.columns {
                slots.push(source.element);
            } else {
                slots.push(self.slots);
                jobs.push(Job { source, result: self.fresh(pivot.columns.clone()) });
            }
        }
        self.slot_of.extend(slots.into_iter().rev());
        self.stages.push(Stage { width, reducers, jobs, expired: Vec::new() });
    }

    /// Records a new element: a multiple of `element` with its terms taken from these `places`.
    pub fn permute(&mut self, element: usize, places: &[usize]) {
        let mut source = Row { element: self.slot_of[element], columns: vec![0; places.len()] };
        (0..).zip(places).for_each(|(column, &place)| source.columns[place] = column);
        let result = self.fresh((0..places.len() as u32).collect());
        self.slot_of.push(result.element);
        let jobs = vec![Job { source, result }];
        self.stages.push(Stage { width: places.len(), reducers: Vec::new(), jobs, expired: Vec::new() });
    }

    /// Keeps what the elements `outputs` depend on.
    pub fn finish(mut self, outputs: &[usize]) -> Trace {
        let outputs: Vec<usize> = outputs.iter().map(|&element| self.slot_of[element]).collect();
        let mut needed = vec![false; self.slots];
        outputs.iter().for_each(|&slot| needed[slot] = true);
        for stage in self.stages.iter_mut().rev() {
            stage.prune(&needed);
            for row in stage.reducers.iter().chain(stage.jobs.iter().flat_map(|job| [&job.source, &job.result])) {
                if !std::mem::replace(&mut needed[row.element], true) {
                    stage.expired.push(row.element);
                }
            }
        }
        Trace { stages: self.stages, slots: self.slots, outputs }
    }
}

impl Stage {
    /// Drops the rows that cannot touch a `needed` slot.
    fn prune(&mut self, needed: &[bool]) {
        let mut feeding: Vec<Vec<&Row>> = vec![Vec::new(); self.width];
        self.reducers.iter().for_each(|row| feeding[row.columns[0] as usize].push(row));
        self.jobs.iter().for_each(|job| feeding[job.result.columns[0] as usize].extend([&job.source, &job.result]));
        let mut reached = vec![false; self.width];
        let mut stack: Vec<&Row> = self.jobs.iter().map(|job| &job.result).filter(|row| needed[row.element]).collect();
        while let Some(row) = stack.pop() {
            tick(row.columns.len() / 4);
            for &column in &row.columns {
                if !std::mem::replace(&mut reached[column as usize], true) {
                    stack.extend(&feeding[column as usize]);
                }
            }
        }
        self.reducers.retain(|row| reached[row.columns[0] as usize]);
        self.jobs.retain(|job| reached[job.result.columns[0] as usize]);
    }
}

/// A program that computes a reduced basis from inputs with the same monomials as those it was learnt on.
pub(in crate::groebner) struct Trace {
    stages: Vec<Stage>,
    slots: usize,
    outputs: Vec<usize>,
}

impl Trace {
    /// The coefficients of the basis modulo eight primes, unless one of them behaves unlike the first.
    pub fn replay(&self, primes: Residues, inputs: Vec<Vec<Residues>>) -> Option<Vec<Vec<Residues>>> {
        let mut replay = Replay { kernel: Kernel::new(primes), slots: inputs };
        replay.slots.resize(self.slots, Vec::new());
        for stage in self.stages.iter().filter(|stage| !stage.jobs.is_empty()) {
            let mut dense = vec![Sums::default(); stage.width];
            let mut reducers = vec![None; stage.width];
            stage.reducers.iter().for_each(|row| reducers[row.columns[0] as usize] = Some(row));
            for job in &stage.jobs {
                replay.run(job, &reducers, &mut dense)?;
                reducers[job.result.columns[0] as usize] = Some(&job.result);
            }
            stage.expired.iter().for_each(|&slot| replay.slots[slot] = Vec::new());
        }
        Some(self.outputs.iter().map(|&slot| std::mem::take(&mut replay.slots[slot])).collect())
    }
}

struct Replay {
    kernel: Kernel,
    slots: Vec<Vec<Residues>>,
}

impl Replay {
    /// Needs `dense` to be zero, and leaves it so.
    fn run(&mut self, job: &Job, reducers: &[Option<&Row>], dense: &mut [Sums]) -> Option<()> {
        let Job { source, result } = job;
        let skip = usize::from(job.keeps_lead(reducers));
        for (&column, &entry) in source.columns.iter().zip(&self.slots[source.element]).skip(skip) {
            dense[column as usize] = entry.into();
        }
        let mut entries = vec![[0; LANES]; result.columns.len()];
        entries[..skip].fill([1; LANES]);
        let mut next = skip;
        let start = source.columns[0].min(result.columns[0]) as usize;
        tick(dense.len() - start);
        for column in start..dense.len() {
            let expected = result.columns.get(next) == Some(&(column as u32));
            next += usize::from(expected);
            let Some(value) = self.kernel.take(&mut dense[column]) else { continue };
            if expected {
                entries[next - 1] = value;
            } else if let Some(row) = reducers[column] {
                self.kernel.subtract(dense, value, &row.columns[1..], &self.slots[row.element][1..]);
            } else {
                return None;
            }
        }
        if entries[0].contains(&0) {
            return None;
        }
        self.kernel.make_monic(&mut entries);
        self.slots[result.element] = entries;
        Some(())
    }
}
