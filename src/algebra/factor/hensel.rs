//! Carrying a factor of one image to the images at other points, by Hensel lifting along the line that joins them
//! (after Demin and van der Hoeven, "Factoring sparse polynomials fast").
//!
//! On the line x·(1 + y·(r − 1)), which runs from x to x·r, a graded polynomial is one in z and y. Its leading
//! coefficient in z is imposed on both factors, which makes them polynomials in y that can be evaluated at 1.

use super::zassenhaus::reduce;
use crate::algebra::Int;
use crate::algebra::grading::{Graded, Progression};
use crate::algebra::interpolate::Source;
use crate::algebra::modular::Field;
use crate::limit;

/// A polynomial, and what is presumed to be the image of one of its factors at an integer point.
pub(super) struct Lifting<'a> {
    whole: Graded<'a>,
    base: &'a [Int],
    factor: &'a [Int],
    /// The number of coefficients in y on a line.
    precision: usize,
}

impl<'a> Lifting<'a> {
    pub fn new(whole: Graded<'a>, base: &'a [Int], factor: &'a [Int]) -> Self {
        Self { precision: whole.poly.total_degree() as usize + 1, whole, base, factor }
    }

    /// The images at y = 0, 1, 2, … of the lines that join the points `start · ratioʲ`.
    fn lines(&self, field: Field, start: &[u64], ratio: &[u64]) -> Progression {
        let at = |y: u64| start.iter().zip(ratio).map(move |(&x, &r)| field.mul(x, 1 + field.mul(field.sub(r, 1), y)));
        let nodes: Vec<Vec<u64>> = (0..self.precision as u64).map(|y| at(y).collect()).collect();
        self.whole.progression(field, &nodes.iter().map(Vec::as_slice).collect::<Vec<_>>(), ratio)
    }
}

/// The unknowns are the factor and its cofactor, each multiplied by a term.
impl Source for Lifting<'_> {
    fn images(&self, field: Field, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Vec<Vec<u64>>> {
        let base = reduce(self.base, field);
        let approach: Vec<u64> = start.iter().zip(&base).map(|(&to, &from)| field.div(to, from)).collect();
        let mut lines = self.lines(field, &base, &approach);
        let (mut factor, basis, mut steps) = (reduce(self.factor, field), lagrange_basis(self.precision, field), 0);
        std::iter::from_fn(move || {
            if steps == 1 {
                lines = self.lines(field, start, ratio);
            }
            steps += 1;
            let images: Vec<Vec<u64>> = (0..self.precision).map(|y| lines.next_image(y)).collect();
            factor = lift(&in_powers(&images, &basis, field), &factor, field)?;
            // A false factor lifts to a power series, whose truncation divides nothing.
            let monic = (factor.last() != Some(&0)).then(|| field.poly_monic(factor.clone()))?;
            let (cofactor, remainder) = field.poly_div_rem(&images[1], &monic);
            remainder.is_empty().then(|| vec![factor.clone(), cofactor])
        })
    }
}

/// For each node 0, 1, …, `size − 1`, the polynomial that is 1 there and 0 at the others.
fn lagrange_basis(size: usize, field: Field) -> Vec<Vec<u64>> {
    let nodes: Vec<u64> = (0..size as u64).collect();
    let master = field.poly_from_roots(&nodes);
    let mut weights = field.poly_eval_all(&field.poly_derivative(&master), &nodes);
    field.inv_all(&mut weights);
    let polynomial = |(&node, weight)| field.poly_scale(field.poly_quotient(&master, &[field.neg(node), 1]), weight);
    nodes.iter().zip(weights).map(polynomial).collect()
}

/// From the images at the nodes to the coefficients of the powers of y.
fn in_powers(images: &[Vec<u64>], basis: &[Vec<u64>], field: Field) -> Vec<Vec<u64>> {
    let coefficient = |k: usize, z: usize| field.dot(images.iter().zip(basis).map(|(image, row)| (image[z], row[k])));
    let row = |k| {
        limit::tick(images.len() * images[0].len() / 2);
        (0..images[0].len()).map(|z| coefficient(k, z)).collect()
    };
    (0..images.len()).map(row).collect()
}

/// Given f by powers of y and a factor of f at y = 0, the value at y = 1 of the factor u in l·f = u·v, where l is
/// the leading coefficient in z of all of f, u and v.
fn lift(whole: &[Vec<u64>], factor: &[u64], field: Field) -> Option<Vec<u64>> {
    let (span, degree) = (whole[0].len() - 1, factor.len() - 1);
    let leading: Vec<u64> = whole.iter().map(|row| row[span]).collect();
    (leading[0] != 0 && factor[degree] != 0).then_some(())?;
    let monic = field.poly_monic(factor.to_vec());
    let (first, scale) = (field.poly_quotient(&whole[0], &monic), field.inv(leading[0]));
    let inverse = field.poly_inv(&first, &monic)?;
    let (mut u, mut v) = (vec![field.poly_scale(monic.clone(), leading[0])], vec![first]);
    for k in 1..whole.len() {
        // What is left for u₀·vₖ + uₖ·v₀.
        let mut error = Vec::with_capacity(span + 1);
        for z in 0..=span {
            let (low, high) = (z.saturating_sub(span - degree), z.min(degree));
            limit::tick(2 + k * (high - low + 3) / 3);
            let wanted = field.dot(leading[..=k].iter().rev().zip(whole).map(|(&l, row)| (l, row[z])));
            let pairs = u[1..].iter().zip(v[1..].iter().rev());
            let known =
                pairs.flat_map(|(u, v)| u[low..=high].iter().copied().zip(v[z - high..=z - low].iter().rev().copied()));
            error.push(field.sub(wanted, field.dot(known)));
        }
        let mut next = field.poly_rem(&field.poly_mul(&field.poly_rem(&error, &monic), &inverse), &monic);
        next.resize(degree + 1, 0);
        field.add_scaled(&mut next, &monic, leading[k]);
        field.add_scaled(&mut error, &field.poly_mul(&next, &v[0]), field.neg(1));
        v.push(field.poly_quotient(&error, &monic).into_iter().map(|c| field.mul(c, scale)).collect());
        u.push(next);
    }
    Some((0..=degree).map(|z| u.iter().fold(0, |sum, row| field.add(sum, row[z]))).collect())
}
