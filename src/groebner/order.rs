//! Monomial orders.
//!
//! Every order is a list of integer weight rows, compared one after another (Robbiano, "Term orderings on the
//! polynomial ring"). Variable 0 is the greatest unless the order says otherwise, and whatever an order leaves
//! open is settled by degrevlex, so that it is a well-order on any number of variables.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Zero;

/// One linear form on exponent vectors, as pairs of a variable and its weight.
pub(super) type WeightRow = Vec<(usize, i64)>;

/// A monomial order. The first variable is the greatest; the default is degrevlex.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Order(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
enum Kind {
    Lex,
    DegLex,
    #[default]
    DegRevLex,
    Blocks(Vec<Vec<usize>>),
    Rows(Vec<Vec<i64>>),
}

/// Why a description is not a monomial order. Rows, columns and variables count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// This row of the matrix is not as long as the first.
    #[error("row {} of the matrix is not as long as the first", .0 + 1)]
    Ragged(usize),
    /// The first non-zero weight in this column is negative, so its variable would be less than 1.
    #[error("the first non-zero weight of variable {} is negative, so this is not a well-order", .0 + 1)]
    Negative(usize),
    /// The columns of the matrix are dependent, so it leaves some monomials tied.
    #[error("the columns of the matrix are linearly dependent, so it leaves some monomials tied")]
    Singular,
    /// This variable is listed twice.
    #[error("variable {} is listed twice", .0 + 1)]
    Repeated(usize),
}

impl Order {
    /// The lexicographic order.
    pub fn lex() -> Self {
        Self(Kind::Lex)
    }

    /// Total degree, then lexicographic.
    pub fn deglex() -> Self {
        Self(Kind::DegLex)
    }

    /// Total degree, then reverse lexicographic. Usually the fastest.
    pub fn degrevlex() -> Self {
        Self(Kind::DegRevLex)
    }

    /// Weighted degree, then degrevlex. Variables beyond the list weigh nothing.
    pub fn weighted(weights: &[u32]) -> Self {
        Self(Kind::Rows(vec![weights.iter().map(|&weight| weight.into()).collect()]))
    }

    /// Degrevlex on each block in turn, greatest variables first. Unlisted variables form a last block.
    /// Blocks of one variable each give a lexicographic order with the variables permuted.
    pub fn blocks(blocks: Vec<Vec<usize>>) -> Result<Self, OrderError> {
        let mut listed = blocks.concat();
        listed.sort_unstable();
        match listed.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => Err(OrderError::Repeated(pair[0])),
            None => Ok(Self(Kind::Blocks(blocks))),
        }
    }

    /// The block order that puts `variables` above all others.
    pub fn eliminating(variables: &[usize]) -> Self {
        let first = |&(i, variable): &(usize, &usize)| !variables[..i].contains(variable);
        Self(Kind::Blocks(vec![variables.iter().enumerate().filter(first).map(|(_, &variable)| variable).collect()]))
    }

    /// The weights of each row in turn. The matrix has one column for each variable, and full column rank.
    pub fn matrix(rows: &[Vec<i32>]) -> Result<Self, OrderError> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(row) = rows.iter().position(|row| row.len() != width) {
            return Err(OrderError::Ragged(row));
        }
        let negative = |&column: &usize| rows.iter().map(|row| row[column]).find(|&weight| weight != 0) < Some(0);
        if width == 0 || !has_full_column_rank(rows) {
            Err(OrderError::Singular)
        } else if let Some(column) = (0..width).find(negative) {
            Err(OrderError::Negative(column))
        } else {
            Ok(Self(Kind::Rows(rows.iter().map(|row| row.iter().map(|&weight| weight.into()).collect()).collect())))
        }
    }

    /// The order with one more variable, which homogenizes: by total degree, then by this order on the others.
    pub(super) fn homogenized(&self, variables: usize) -> Self {
        let dense = |row: WeightRow| {
            let mut weights = vec![0; variables];
            row.into_iter().for_each(|(variable, weight)| weights[variable] = weight);
            weights
        };
        match self.0 {
            Kind::DegRevLex => Self::degrevlex(),
            _ => {
                let rows = self.rows(variables).into_iter().map(dense);
                Self(Kind::Rows([vec![1; variables + 1]].into_iter().chain(rows).collect()))
            }
        }
    }

    /// The weight rows that define this order on so many variables.
    pub(super) fn rows(&self, variables: usize) -> Vec<WeightRow> {
        let all: Vec<usize> = (0..variables).collect();
        let units = all.iter().map(|&variable| vec![(variable, 1)]);
        match &self.0 {
            Kind::Lex => units.collect(),
            Kind::DegLex => degrevlex_rows(&all).into_iter().take(1).chain(units).collect(),
            Kind::DegRevLex => degrevlex_rows(&all),
            Kind::Blocks(blocks) => {
                let rest = all.iter().copied().filter(|v| !blocks.iter().any(|block| block.contains(v))).collect();
                let present = |block: &Vec<usize>| block.iter().copied().filter(|&v| v < variables).collect::<Vec<_>>();
                blocks.iter().chain([&rest]).flat_map(|block| degrevlex_rows(&present(block))).collect()
            }
            Kind::Rows(rows) => {
                let sparse = |row: &Vec<i64>| (0..variables).zip(row.iter().copied()).filter(|x| x.1 != 0).collect();
                rows.iter().map(sparse).chain(degrevlex_rows(&all)).collect()
            }
        }
    }

    /// Whether a greater total degree always means a greater monomial.
    pub(super) fn is_graded(&self, variables: usize) -> bool {
        let uniform = |row: &WeightRow| row.len() == variables && row.iter().all(|entry| entry.1 == row[0].1);
        self.rows(variables).first().is_none_or(uniform)
    }
}

/// Compares two exponent vectors by weight rows.
pub(super) fn compare(rows: &[WeightRow], a: &[u32], b: &[u32]) -> Ordering {
    let excess = |&(v, weight): &(usize, i64)| i128::from(weight) * (i128::from(a[v]) - i128::from(b[v]));
    rows.iter().map(|row| row.iter().map(excess).sum::<i128>().cmp(&0)).find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
}

fn degrevlex_rows(block: &[usize]) -> Vec<WeightRow> {
    let Some((_, later)) = block.split_first() else { return Vec::new() };
    let degree = block.iter().map(|&variable| (variable, 1)).collect();
    [degree].into_iter().chain(later.iter().rev().map(|&variable| vec![(variable, -1)])).collect()
}

/// Bareiss's fraction-free elimination.
fn has_full_column_rank(rows: &[Vec<i32>]) -> bool {
    let mut rest: Vec<Vec<BigInt>> = rows.iter().map(|row| row.iter().map(|&w| w.into()).collect()).collect();
    let mut previous = BigInt::from(1);
    (0..rows[0].len()).all(|column| {
        let Some(found) = rest.iter().position(|row| !row[column].is_zero()) else { return false };
        let pivot = rest.swap_remove(found);
        for row in &mut rest {
            *row = row.iter().zip(&pivot).map(|(x, y)| (x * &pivot[column] - y * &row[column]) / &previous).collect();
        }
        previous = pivot[column].clone();
        true
    })
}
