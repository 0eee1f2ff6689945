//! Symbolic preprocessing: from multiples of basis elements to a Macaulay matrix.
//!
//! Columns are monomials in decreasing order. Every column that a leading monomial divides gets one reducer.

use crate::groebner::monomials::{Mono, Monomials, Sparse};
use crate::groebner::pairs::Head;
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

const UNSEEN: u32 = u32::MAX;

/// A matrix under construction. Until [`Builder::finish`], columns are numbered as they are met.
pub(super) struct Builder<'a> {
    table: &'a mut Monomials,
    elements: &'a [Sparse<u32>],
    column_of: Vec<u32>,
    matrix: Matrix,
}

impl<'a> Builder<'a> {
    pub fn new(table: &'a mut Monomials, elements: &'a [Sparse<u32>]) -> Self {
        let matrix = Matrix { monomials: Vec::new(), reducers: Vec::new(), rows: Vec::new() };
        Self { column_of: vec![UNSEEN; table.len()], table, elements, matrix }
    }

    /// Adds the multiple of `element` that leads with `lead` as a row to reduce.
    pub fn add_row(&mut self, element: usize, lead: Mono) {
        let row = self.multiple(element, lead);
        self.matrix.rows.push(row);
    }

    /// Adds the multiple of a monic `element` that leads with `lead` as the reducer of that column.
    pub fn add_reducer(&mut self, element: usize, lead: Mono) {
        let row = self.multiple(element, lead);
        let column = row.columns[0] as usize;
        self.matrix.reducers[column] = Some(row);
    }

    fn multiple(&mut self, element: usize, lead: Mono) -> Row {
        let monomials = &self.elements[element].monomials;
        tick(monomials.len());
        let multiplier = self.table.quotient(lead, monomials[0]);
        let column = |&monomial: &Mono| {
            let product = self.table.product(multiplier, monomial);
            match self.column_of.get(product as usize) {
                Some(&column) if column != UNSEEN => column,
                _ => self.add_column(product),
            }
        };
        Row { element, columns: monomials.iter().map(column).collect() }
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
        let mut column = 0;
        while let Some(&monomial) = self.matrix.monomials.get(column) {
            if self.matrix.reducers[column].is_none() {
                tick(candidates.len() / 8);
                let absent = !self.table.mask(monomial);
                let divides =
                    |(mask, head): &&(u64, Head)| mask & absent == 0 && self.table.divides(head.lead, monomial);
                if let Some((_, head)) = candidates.iter().find(divides) {
                    self.add_reducer(head.element, monomial);
                }
            }
            column += 1;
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
