//! Symbolic preprocessing: from multiples of basis elements to a Macaulay matrix.
//!
//! Columns are monomials in decreasing order. Every column that a leading monomial divides gets one reducer.
//! Rows are built in waves and, within a wave, by multiplier: elements share most of their monomials, so most
//! products are then the same as in the row before and need no hashing.

use super::kernel::{Entry, Kernel, Sums};
use crate::groebner::monomials::{Mono, Monomials, Sparse};
use crate::groebner::pairs::{Head, Pair};
use crate::limit::tick;

/// A monomial multiple of an element, which lends its coefficients.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub element: usize,
    /// Increasing.
    pub columns: Vec<u32>,
}

pub(super) struct Matrix {
    pub monomials: Vec<Mono>,
    /// For each column, the monic row that starts there.
    pub reducers: Vec<Option<Row>>,
    /// The rows to reduce.
    pub rows: Vec<Row>,
}

impl Matrix {
    /// The columns without a reducer.
    pub fn free_columns(&self) -> Vec<u32> {
        (0..).zip(&self.reducers).filter(|(_, row)| row.is_none()).map(|(column, _)| column).collect()
    }

    /// Clears the columns of `dense` that have a reducer, given the `entries` of each element.
    pub fn sweep<'a, E: Entry + 'a>(&self, kernel: &Kernel, dense: &mut [Sums], entries: impl Fn(usize) -> &'a [E]) {
        tick(dense.len());
        for (column, reducer) in self.reducers.iter().enumerate() {
            if let Some(row) = reducer
                && let Some(factors) = kernel.take(&mut dense[column])
            {
                kernel.subtract(dense, factors, &row.columns[1..], &entries(row.element)[1..]);
            }
        }
    }
}

const UNSEEN: u32 = u32::MAX;

/// A multiple that is still to be built.
struct Request {
    multiplier: Mono,
    element: usize,
    /// Its place among the rows to reduce, unless it is a reducer.
    row: Option<usize>,
}

/// A matrix under construction. Until [`Builder::finish`], columns are numbered as they are met.
pub(super) struct Builder<'a, C> {
    table: &'a mut Monomials,
    elements: &'a [Sparse<C>],
    column_of: Vec<u32>,
    /// For each monomial, what it was last multiplied by, and the column of that product.
    latest: Vec<(Mono, u32)>,
    requests: Vec<Request>,
    matrix: Matrix,
}

impl<'a, C> Builder<'a, C> {
    pub fn new(table: &'a mut Monomials, elements: &'a [Sparse<C>]) -> Self {
        tick(table.len() / 8);
        let matrix = Matrix { monomials: Vec::new(), reducers: Vec::new(), rows: Vec::new() };
        let (column_of, latest) = (vec![UNSEEN; table.len()], vec![(UNSEEN, UNSEEN); table.len()]);
        Self { table, elements, column_of, latest, requests: Vec::new(), matrix }
    }

    /// Adds the multiple of `element` that leads with `lead` as a row to reduce.
    pub fn add_row(&mut self, element: usize, lead: Mono) {
        self.request(element, lead, Some(self.matrix.rows.len()));
        self.matrix.rows.push(Row { element, columns: Vec::new() });
    }

    /// Adds both halves of each pair. Of those with one leading monomial, the shortest is the reducer.
    pub fn add_pairs(&mut self, pairs: &[Pair]) {
        let mut halves: Vec<(Mono, usize)> =
            pairs.iter().flat_map(|pair| pair.heads.map(|head| (pair.lcm, head.element))).collect();
        let size = |element: usize| (self.elements[element].monomials.len(), element);
        halves.sort_unstable_by(|a, b| self.table.compare(a.0, b.0).then_with(|| size(a.1).cmp(&size(b.1))));
        halves.dedup();
        for group in halves.chunk_by(|a, b| a.0 == b.0) {
            self.request(group[0].1, group[0].0, None);
            group[1..].iter().for_each(|&(lcm, element)| self.add_row(element, lcm));
        }
    }

    fn request(&mut self, element: usize, lead: Mono, row: Option<usize>) {
        let multiplier = self.table.quotient(lead, self.elements[element].lead());
        self.requests.push(Request { multiplier, element, row });
    }

    fn build_requests(&mut self) {
        let mut requests = std::mem::take(&mut self.requests);
        requests.sort_unstable_by_key(|request| request.multiplier);
        for Request { multiplier, element, row } in requests {
            let monomials = &self.elements[element].monomials;
            tick(8 + monomials.len());
            let column = |&monomial: &Mono| match self.latest[monomial as usize] {
                (known, column) if known == multiplier => column,
                _ => self.product_column(multiplier, monomial),
            };
            let columns: Vec<u32> = monomials.iter().map(column).collect();
            match (row, columns[0] as usize) {
                (Some(row), _) => self.matrix.rows[row].columns = columns,
                (None, lead) => self.matrix.reducers[lead] = Some(Row { element, columns }),
            }
        }
    }

    #[inline(never)]
    fn product_column(&mut self, multiplier: Mono, monomial: Mono) -> u32 {
        let product = self.table.product(multiplier, monomial);
        let column = match self.column_of.get(product as usize) {
            Some(&column) if column != UNSEEN => column,
            _ => self.add_column(product),
        };
        self.latest[monomial as usize] = (multiplier, column);
        column
    }

    #[cold]
    fn add_column(&mut self, monomial: Mono) -> u32 {
        let column = self.matrix.monomials.len() as u32;
        self.column_of.resize(self.table.len(), UNSEEN);
        self.column_of[monomial as usize] = column;
        self.matrix.monomials.push(monomial);
        self.matrix.reducers.push(None);
        column
    }

    /// Finds the reducers among `basis` and sorts the columns.
    pub fn finish(mut self, basis: &[Head]) -> Matrix {
        let mut candidates: Vec<(u64, Head)> = basis.iter().map(|&head| (self.table.mask(head.lead), head)).collect();
        candidates.sort_by_key(|(_, head)| (head.excess, self.elements[head.element].monomials.len()));
        let mut searched = 0;
        while !self.requests.is_empty() {
            self.build_requests();
            for column in std::mem::replace(&mut searched, self.matrix.monomials.len())..searched {
                if self.matrix.reducers[column].is_none() {
                    tick(candidates.len() / 8);
                    let monomial = self.matrix.monomials[column];
                    let absent = !self.table.mask(monomial);
                    let divides =
                        |(mask, head): &&(u64, Head)| mask & absent == 0 && self.table.divides(head.lead, monomial);
                    if let Some((_, head)) = candidates.iter().find(divides) {
                        self.request(head.element, monomial, None);
                    }
                }
            }
        }
        let Matrix { monomials, mut reducers, mut rows } = self.matrix;
        let mut order: Vec<usize> = (0..monomials.len()).collect();
        order.sort_unstable_by(|&a, &b| self.table.compare(monomials[b], monomials[a]));
        let mut rank = vec![0; order.len()];
        for (position, &column) in order.iter().enumerate() {
            rank[column] = position as u32;
        }
        for row in reducers.iter_mut().flatten().chain(&mut rows) {
            row.columns.iter_mut().for_each(|column| *column = rank[*column as usize]);
        }
        Matrix {
            monomials: order.iter().map(|&column| monomials[column]).collect(),
            reducers: order.iter().map(|&column| reducers[column].take()).collect(),
            rows,
        }
    }
}
