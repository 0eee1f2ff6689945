//! Resultants and discriminants, by the subresultant sequence with the improvements of Lazard and Ducos
//! ("Optimizations of the subresultant algorithm"). In two variables, where its coefficients swell most, the
//! resultant is interpolated modulo primes up to a proved bound (Collins, "The calculation of multivariate polynomial
//! resultants").

use super::modular::{Crt, Field, primes};
use super::{Int, Poly};
use crate::limit::{tick, with_budget};

/// The resultant in `var`: the determinant of the Sylvester matrix. It is 0 if an operand is, and 1 if both are
/// otherwise free of `var`.
pub fn resultant(a: &Poly, b: &Poly, var: usize) -> Poly {
    let (m, n) = (a.degree(var), b.degree(var));
    if a.is_zero() || b.is_zero() {
        return Poly::zero();
    }
    if m < n {
        let swapped = resultant(b, a, var);
        return if m % 2 == 1 && n % 2 == 1 { -swapped } else { swapped };
    }
    if n == 0 {
        return b.pow(m);
    }
    let mut others = [a.variables(), b.variables()].concat();
    others.retain(|&other| other != var);
    match others[..] {
        [other, ..] if n > 2 && others.iter().all(|&each| each == other) => {
            // Sparse operands can have a short sequence, so it gets part of the work that interpolation would take.
            let plan = Interpolation::new([a, b], var, other);
            with_budget(plan.work() / 4, || by_subresultants(a, b, var)).unwrap_or_else(|| plan.run())
        }
        _ => by_subresultants(a, b, var),
    }
}

/// The degree of `a` is at least that of `b`, which is positive.
fn by_subresultants(a: &Poly, b: &Poly, var: usize) -> Poly {
    let (m, n) = (a.degree(var), b.degree(var));
    // `upper` is a multiple of the last regular subresultant, whose leading coefficient is `principal`.
    let mut upper = b.coefficients(var);
    let mut principal = upper[n as usize].pow(m - n);
    let mut lower = a.pseudo_div_rem(&-b, var).1.coefficients(var);
    while let Some(leading) = lower.last() {
        let gap = upper.len() - lower.len();
        let regular = if gap == 1 {
            lower.clone()
        } else {
            let scale = (2..gap).fold(leading.clone(), |power, _| exact(power * leading, &principal));
            lower.iter().map(|c| exact(c * &scale, &principal)).collect()
        };
        if let [last] = &regular[..] {
            return last.clone();
        }
        lower = next_subresultant(&upper, &lower, &regular, &principal);
        principal = regular[regular.len() - 1].clone();
        upper = regular;
    }
    Poly::zero()
}

/// The discriminant in `var`, such as b² − 4ac for a·x² + b·x + c. It is 0 if `var` does not occur.
pub fn discriminant(poly: &Poly, var: usize) -> Poly {
    let Some(leading) = poly.coefficients(var).pop() else { return Poly::zero() };
    let quotient = exact(resultant(poly, &poly.derivative(var), var), &leading);
    if poly.degree(var) % 4 >= 2 { -quotient } else { quotient }
}

fn exact(multiple: Poly, divisor: &Poly) -> Poly {
    multiple.div_exact(divisor).expect("the subresultant theorem makes this division exact")
}

/// The subresultant below `regular`, without the swell of a pseudo-remainder.
fn next_subresultant(upper: &[Poly], lower: &[Poly], regular: &[Poly], principal: &Poly) -> Vec<Poly> {
    let (d, e, zero) = (upper.len() - 1, lower.len() - 1, Poly::zero());
    // Row j − e is lc(regular)·xʲ modulo `lower`, for j from e to d − 1.
    let mut rows: Vec<Vec<Poly>> = vec![regular[..e].iter().map(|c| -c).collect()];
    for j in 1..d - e {
        let row = &rows[j - 1];
        let shifted = std::iter::once(&zero).chain(row).zip(&lower[..e]);
        rows.push(shifted.map(|(h, c)| h - exact(&row[e - 1] * c, &lower[e])).collect());
    }
    let last = &rows[d - e - 1];
    let sign = Int::from(if (d - e) % 2 == 1 { 1 } else { -1 });
    let coefficient = |k: usize| {
        let reduced = upper[e..].iter().zip(&rows).map(|(c, row)| (Int::ONE, c, &row[k]));
        let products: Vec<_> = reduced.chain([(Int::ONE, &upper[k], &regular[e])]).collect();
        let sum = exact(Poly::sum_of_products(&products), &upper[d]) + k.checked_sub(1).map_or(&zero, |k| &last[k]);
        exact(Poly::sum_of_products(&[(sign.clone(), &lower[e], &sum), (-&sign, &last[e - 1], &lower[k])]), principal)
    };
    let mut next: Vec<Poly> = (0..e).map(coefficient).collect();
    while next.pop_if(|c| c.is_zero()).is_some() {}
    next
}

/// A resultant of operands that have one other variable.
struct Interpolation {
    /// The coefficients of each operand, which are polynomials in the other variable.
    operands: [Vec<Poly>; 2],
    other: usize,
    /// Bounds on the number of the resultant's coefficients, and on their bits.
    length: usize,
    bits: u64,
}

impl Interpolation {
    fn new([a, b]: [&Poly; 2], var: usize, other: usize) -> Self {
        // The Sylvester matrix has a row of each operand for each degree of the other.
        let over_rows =
            |size: &dyn Fn(&Poly) -> u64| size(a) * u64::from(b.degree(var)) + size(b) * u64::from(a.degree(var));
        let bezout = u64::from(a.total_degree()) * u64::from(b.total_degree());
        Self {
            operands: [a, b].map(|operand| operand.coefficients(var)),
            other,
            length: over_rows(&|f| f.degree(other).into()).min(bezout) as usize + 1,
            bits: over_rows(&|f| f.term_coefficients().iter().fold(Int::ZERO, |sum, c| sum + c.abs()).bits()),
        }
    }

    fn work(&self) -> u64 {
        let at_point = 2 * (self.length + self.operands[0].len() * self.operands[1].len());
        (self.length as u64).saturating_mul(at_point as u64).saturating_mul(self.bits / 60 + 1)
    }

    fn run(&self) -> Poly {
        let (mut values, mut modulus) = (vec![Int::ZERO; self.length], Int::ONE);
        let mut images = primes().map(Field::new).filter_map(|field| Some((field, self.image(field)?)));
        while modulus.bits() <= self.bits + 1 {
            let (field, image) = images.next().expect("few primes divide a leading coefficient");
            let (step, padded) = (Crt::new(&modulus, field), image.into_iter().chain(std::iter::repeat(0)));
            values.iter_mut().zip(padded).for_each(|(value, residue)| *value = step.combine(value, residue));
            modulus = step.modulus();
        }
        Poly::from_coefficients(self.other, &values.into_iter().map(Poly::from).collect::<Vec<_>>())
    }

    /// The resultant modulo a prime, unless an operand loses its degree there.
    fn image(&self, field: Field) -> Option<Vec<u64>> {
        let dense = |c: &Poly| c.coefficients(self.other).iter().map(|c| field.int(c.leading_coefficient())).collect();
        let tables = self.operands.each_ref().map(|operand| operand.iter().map(dense).collect::<Vec<Vec<u64>>>());
        if tables.iter().any(|table| table[table.len() - 1].iter().all(|&c| c == 0)) {
            return None;
        }
        let value = |point: u64| {
            tick(tables.iter().flatten().map(Vec::len).sum());
            let [a, b] =
                tables.each_ref().map(|table| table.iter().map(|c| field.poly_eval(c, point)).collect::<Vec<_>>());
            (a.last() != Some(&0) && b.last() != Some(&0)).then(|| (point, by_remainders(field, a, b)))
        };
        let (points, values): (Vec<u64>, Vec<u64>) = (0..).filter_map(value).take(self.length).unzip();
        Some(field.poly_interpolate(&points, &values))
    }
}

/// The resultant of two dense polynomials that are not zero, by Euclid's algorithm.
fn by_remainders(field: Field, mut a: Vec<u64>, mut b: Vec<u64>) -> u64 {
    let mut product = 1;
    while b.len() > 1 {
        let remainder = field.poly_rem(&a, &b);
        if remainder.is_empty() {
            return 0;
        }
        product = field.mul(product, field.pow(b[b.len() - 1], (a.len() - remainder.len()) as u64));
        if a.len().is_multiple_of(2) && b.len().is_multiple_of(2) {
            product = field.neg(product);
        }
        (a, b) = (b, remainder);
    }
    field.mul(product, field.pow(b[0], a.len() as u64 - 1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::Shape;

    #[test]
    fn interpolation_agrees_with_the_subresultants() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let shape = Shape { vars: 2, degree: 4, terms: rng.usize(2..12), bits: [2, 70][round % 2] };
            let [mut a, mut b, common] = [(); 3].map(|()| shape.draw(&mut rng));
            if round % 5 == 0 {
                (a, b) = (a * &common, b * &common);
            }
            let var = rng.usize(..2);
            if a.degree(var) >= b.degree(var) && b.degree(var) > 0 {
                assert_eq!(Interpolation::new([&a, &b], var, 1 - var).run(), by_subresultants(&a, &b, var));
            }
        }
    }
}
