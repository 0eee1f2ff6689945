//! The name and the usual equation of a curve in the variables 0 and 1. Other variables are symbols.

use super::typeset::Typesetter;
use crate::algebra::{Fraction, Poly, square_free};

/// The degree in x and y.
pub(super) fn degree(curve: &Poly) -> u32 {
    curve.terms().map(|(exponents, _)| exponents.iter().take(2).sum()).max().unwrap_or(0)
}

/// The coefficient of xⁱyʲ.
fn coefficient(curve: &Poly, i: usize, j: usize) -> Poly {
    let part = |poly: &Poly, var, power: usize| poly.coefficients(var).get(power).cloned().unwrap_or_default();
    part(&part(curve, 0, i), 1, j)
}

/// The coefficients of ax² + bxy + cy² + dx + ey + f.
fn coefficients(conic: &Poly) -> [Poly; 6] {
    [(2, 0), (1, 1), (0, 2), (1, 0), (0, 1), (0, 0)].map(|(i, j)| coefficient(conic, i, j))
}

/// The centre and the squared radius.
fn circle(curve: &Poly) -> Option<([Fraction; 2], Fraction)> {
    let [a, b, c, d, e, f] = coefficients(curve);
    (degree(curve) == 2 && a == c && b.is_zero()).then(|| {
        let [x, y] = [d, e].map(|linear| Fraction::new(-linear, &a + &a));
        let square = &x * &x + &y * &y - Fraction::new(f, a);
        ([x, y], square)
    })
}

/// The sign that a polynomial evidently has wherever it is not zero.
pub(super) fn evident_sign(poly: &Poly) -> Option<i32> {
    let is_positive = |poly: &Poly| poly.terms().all(|(e, c)| c.signum() > 0 && e.iter().all(|e| e % 2 == 0));
    let parts = square_free(poly);
    parts.factors.iter().all(|(factor, power)| power % 2 == 0 || is_positive(factor)).then(|| parts.unit.signum())
}

pub(super) fn shape(setter: &Typesetter, curve: &Poly) -> String {
    if let Some(([x, y], square)) = circle(curve) {
        let radius = match square.as_constant() {
            Some(_) => format!("radius {}", setter.root(&square)),
            None => format!("squared radius {}", setter.fraction(&square)),
        };
        return format!("circle with centre ({}, {}) and {radius}", setter.fraction(&x), setter.fraction(&y));
    }
    match degree(curve) {
        1 => "line".to_owned(),
        2 => conic(setter, curve),
        3 => "cubic".to_owned(),
        4 => circle_pair(setter, curve).unwrap_or_else(|| "quartic".to_owned()),
        degree => format!("curve of degree {degree}"),
    }
}

/// Two circles with conjugate irrational centres, such as the arcs on which a segment is seen at 60°, make the
/// irreducible quartic (x² + y² + px + qy + k)² − d · (linear)².
fn circle_pair(setter: &Typesetter, curve: &Poly) -> Option<String> {
    let at = |poly: &Fraction, i, j| Fraction::new(coefficient(poly.numer(), i, j), poly.denom().clone());
    let top = Some(coefficient(curve, 4, 0)).filter(|top| !top.is_zero() && curve.var_count() <= 2)?;
    let (monic, two) = (Fraction::new(curve.clone(), top), Fraction::from(2));
    let [x, y] = [0, 1].map(Fraction::var);
    let [p, q] = [at(&monic, 3, 0), at(&monic, 0, 3)].map(|twice| twice / &two);
    let mean = &x * &x + &y * &y + &p * &x + &q * &y;
    // k makes the quadratic part of the difference a square, and positive.
    let rest = &mean * &mean - &monic;
    let [a, b, c] = [at(&rest, 2, 0), at(&rest, 1, 1), at(&rest, 0, 2)];
    let k = (((&a - &c).pow(2) + &b * &b).sqrt_exact()? - a - c) / Fraction::from(4);
    let difference = (mean + &k).pow(2) - monic;
    let parts = square_free(difference.numer());
    let [(linear, 2)] = &parts.factors[..] else { return None };
    let d = Fraction::new(parts.unit.clone().into(), difference.denom().clone());
    let [u, v, w] = [(1, 0), (0, 1), (0, 0)].map(|(i, j)| Fraction::from(coefficient(linear, i, j)));
    let [x, y] =
        [(&p, &u), (&q, &v)].map(|(rational, scale)| setter.conjugates(&-(rational / &two), &(scale / &two), &d));
    let square = (&p * &p + &q * &q + &d * (&u * &u + &v * &v)) / Fraction::from(4) - k;
    let radii = match w - (p * u + q * v) / two {
        spread if spread.is_zero() => format!("radius {}", setter.root(&square)),
        spread => format!("squared radii {}", setter.conjugates(&square, &spread, &d)),
    };
    (degree(linear) == 1 && parts.unit.signum() > 0)
        .then(|| format!("pair of circles with centres ({x}, {y}) and {radii}"))
}

fn conic(setter: &Typesetter, curve: &Poly) -> String {
    let [a, b, c, d, e, f] = coefficients(curve);
    let discriminant = &b * &b - &a * &c * Poly::from(4);
    // Irreducible over Q, it may still be two conjugate lines.
    if (&b * &d * &e - &a * &e * &e - &c * &d * &d - &f * &discriminant).is_zero() {
        return if discriminant.is_zero() { "pair of parallel lines" } else { "pair of lines" }.to_owned();
    }
    let kind = match evident_sign(&discriminant) {
        Some(0) => {
            let [x, y] = focus(curve).map(|coordinate| setter.fraction(&coordinate));
            return format!("parabola with focus ({x}, {y})");
        }
        _ if (&a + &c).is_zero() => "rectangular hyperbola",
        Some(-1) => "ellipse",
        Some(_) => "hyperbola",
        None => "ellipse or hyperbola",
    };
    let centre = [(&c + &c) * &d - &b * &e, (&a + &a) * &e - &b * &d];
    let [x, y] = centre.map(|top| setter.fraction(&Fraction::new(top, discriminant.clone())));
    format!("{kind} with centre ({x}, {y})")
}

/// The point of a parabola's plane from which the tangents are the lines x ± iy = constant.
fn focus(parabola: &Poly) -> [Fraction; 2] {
    let [a, b, c, d, e, f] = coefficients(parabola);
    let (two, four) = (Poly::from(2), Poly::from(4));
    // The entries of the dual conic give 2gx − 2hy = p and hx + gy = q.
    let (g, h) = (&b * &e - &two * &c * &d, &b * &d - &two * &a * &e);
    let (p, q) = (four * (c - a) * &f - &e * &e + &d * &d, &two * (d * e - &two * b * f));
    let bottom = two * (&g * &g + &h * &h);
    [&g * &p + &h * &q, g * q - h * p].map(|top| Fraction::new(top, bottom.clone()))
}

fn is_simple(value: &Fraction) -> bool {
    value.numer().len() + value.denom().len() <= 2
}

/// x²/a² ± y²/b² = 1, for an ellipse or a hyperbola whose axes are parallel to those of the coordinates.
fn standard_form(setter: &Typesetter, curve: &Poly) -> Option<String> {
    let [a, b, c, d, e, f] = coefficients(curve).map(Fraction::from);
    if degree(curve) != 2 || !b.is_zero() || a.is_zero() || c.is_zero() || a == c {
        return None;
    }
    let centre = [(d, &a), (e, &c)].map(|(linear, leading)| -linear / (leading + leading));
    let level = &a * centre[0].pow(2) + &c * centre[1].pow(2) - f;
    let squares = [a, c].map(|leading| &level / leading);
    let is_brief = |square: &Fraction| !square.is_zero() && square.numer().len() + square.denom().len() <= 4;
    (centre.iter().all(is_simple) && squares.iter().all(is_brief)).then(|| {
        let mut terms = [0, 1].map(|axis| setter.over_axis(axis, &centre[axis], &squares[axis]));
        terms.sort_by_key(|(negative, _)| *negative);
        setter.join(&terms) + " = 1"
    })
}

/// The equation, solved for `variable` if a power of it is a rational function of the rest.
pub(super) fn equation(setter: &Typesetter, curve: &Poly, variable: usize) -> String {
    match circle(curve) {
        Some((centre, square)) if centre.iter().chain([&square]).all(is_simple) => {
            let [x, y] = [0, 1].map(|axis| setter.squared_offset(axis, &centre[axis]));
            format!("{x} + {y} = {}", setter.fraction(&square))
        }
        _ if curve.degree(0) == 0 || curve.degree(1) == 0 => setter.formula(curve, variable).text,
        _ if degree(curve) == 2 && curve.degree(0) + curve.degree(1) == 4 => {
            standard_form(setter, curve).unwrap_or_else(|| setter.collected(curve))
        }
        _ => setter.isolated(curve, variable).unwrap_or_else(|| setter.collected(curve)),
    }
}
