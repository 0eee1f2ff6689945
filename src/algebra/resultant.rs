//! Resultants and discriminants, by the subresultant sequence with the improvements of Lazard and Ducos
//! ("Optimizations of the subresultant algorithm").

use super::{Int, Poly};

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
