//! Expressions as a person writes them, in plain text or for LaTeX: factored, and with few minus signs.

mod equation;
mod latex;

use std::cmp::Reverse;

use self::latex::latex_name;
use super::horner::{Arithmetic, Floats};
use crate::algebra::{Fraction, Int, Poly, factor, square_free};
use crate::figure::approx::Approx;

#[derive(Clone)]
pub(super) struct Typesetter<'a> {
    names: Vec<String>,
    latex: bool,
    /// What goes between two names in a product.
    times: &'static str,
    /// Terms are sorted first by their degree in so many leading variables.
    graded: usize,
    /// The values of the variables in some figures. A factor is written so that it is positive in these.
    samples: &'a [Vec<Approx>],
}

/// An integer times powers of polynomials.
struct Product {
    unit: Int,
    factors: Vec<(Poly, u32)>,
}

/// The sign that all the numbers share.
fn common_sign(mut numbers: impl Iterator<Item = Approx>) -> Option<i32> {
    let sign = numbers.next()?.sign().filter(|&sign| sign != 0)?;
    numbers.all(|number| number.sign() == Some(sign)).then_some(sign)
}

impl<'a> Typesetter<'a> {
    /// For plain text, and for LaTeX. They write expressions in the variables of `poly`.
    pub fn both(poly: &Poly, names: &[String], graded: usize, samples: &'a [Vec<Approx>]) -> [Self; 2] {
        let used = poly.variables();
        let text = if used.iter().all(|&var| names[var].chars().count() == 1) { "" } else { "·" };
        let is_word = |&var: &usize| names[var].chars().count() > 1 && names[var].chars().all(char::is_alphabetic);
        let math = if used.iter().any(is_word) { r" \cdot " } else { " " };
        let latex = names.iter().map(|name| latex_name(name)).collect();
        [
            Self { names: names.to_vec(), latex: false, times: text, graded, samples },
            Self { names: latex, latex: true, times: math, graded, samples },
        ]
    }

    fn sign(&self, poly: &Poly) -> Option<i32> {
        common_sign(self.samples.iter().map(|point| Floats.evaluate(poly, point)))
    }

    fn factored(&self, poly: &Poly) -> Product {
        let found = factor(poly);
        let (mut unit, mut factors) = (found.unit, Vec::<(Poly, u32)>::new());
        for (mut factor, power) in found.factors {
            // a² − b² is shorter than its factors.
            let are_conjugate = |a: &Poly, b: &Poly| a.len() == 2 && b.len() == 2 && (a * b).len() == 2;
            while let Some(at) = factors.iter().position(|(other, e)| *e == power && are_conjugate(other, &factor)) {
                factor *= factors.remove(at).0;
            }
            factors.push((factor, power));
        }
        factors.sort_by_cached_key(|(factor, _)| {
            let terms: Vec<_> =
                factor.terms().map(|(exponents, c)| (exponents.iter().position(|&e| e > 0), c.signum() < 0)).collect();
            (factor.len() > 1, factor.total_degree(), terms)
        });
        for (factor, power) in &mut factors {
            if minuses(factor) > 0 && self.sign(factor) == Some(-1) {
                (*factor, unit) = (-&*factor, if *power % 2 == 1 { -unit } else { unit });
            }
        }
        Product { unit, factors }
    }

    /// Moves a minus sign into the factor that has the most minus signs already, unless that is positive.
    fn absorb_sign(&self, product: &mut Product) -> bool {
        let open = product.factors.iter_mut().filter(|(factor, power)| power % 2 == 1 && minuses(factor) > 0);
        let open = open.filter(|(factor, _)| self.sign(factor).is_none());
        let found = open.max_by_key(|(factor, _)| 100 * minuses(factor) / factor.len());
        found.map(|(factor, _)| *factor = -&*factor).is_some()
    }

    fn pick(&self, text: &'static str, latex: &'static str) -> &'static str {
        if self.latex { latex } else { text }
    }

    fn power(&self, base: &str, exponent: u32) -> String {
        let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize - '0' as usize);
        match exponent {
            1 => base.to_owned(),
            _ if self.latex && base.ends_with('\'') => format!("{{{base}}}^{{{exponent}}}"),
            _ if self.latex => format!("{base}^{{{exponent}}}"),
            _ => base.chars().chain(exponent.to_string().chars().filter_map(raised)).collect(),
        }
    }

    /// The terms, each with whether it is subtracted.
    fn terms(&self, poly: &Poly) -> Vec<(bool, String)> {
        let mut terms: Vec<_> = poly.terms().collect();
        terms.sort_by_key(|(exponents, _)| Reverse(exponents.iter().take(self.graded).sum::<u32>()));
        // A symbol is written before x and y, like any coefficient.
        let order: Vec<usize> = (self.graded..self.names.len()).chain(0..self.graded).collect();
        let term = |(exponents, coefficient): (crate::algebra::Exponents, &Int)| {
            let present = order.iter().filter_map(|&var| Some((var, *exponents.get(var).filter(|&&e| e > 0)?)));
            let powers: Vec<String> = present.map(|(var, e)| self.power(&self.names[var], e)).collect();
            let size = Some(coefficient.abs()).filter(|size| !size.is_one() || powers.is_empty());
            (coefficient.signum() < 0, size.map_or(String::new(), |size| size.to_string()) + &powers.join(self.times))
        };
        terms.into_iter().map(term).collect()
    }

    pub fn join(&self, terms: &[(bool, String)]) -> String {
        let minus = self.pick("−", "-");
        let signed = |(index, (negative, term)): (usize, &(bool, String))| match (index, negative) {
            (0, false) => term.clone(),
            (0, true) => format!("{minus}{term}"),
            (_, false) => format!(" + {term}"),
            (_, true) => format!(" {minus} {term}"),
        };
        if terms.is_empty() { "0".to_owned() } else { terms.iter().enumerate().map(signed).collect() }
    }

    fn sum(&self, poly: &Poly) -> String {
        let mut terms = self.terms(poly);
        if matches!(terms[..], [(true, _), ..]) {
            terms.sort_by_key(|(negative, _)| *negative);
        }
        self.join(&terms)
    }

    /// A factor among others. Linear ones keep their order, which shows the symmetry of Heron's formula.
    fn bracket(&self, poly: &Poly, among: usize) -> String {
        let in_order = among > 2 && poly.len() > 2 && poly.total_degree() == 1;
        format!("({})", if in_order { self.join(&self.terms(poly)) } else { self.sum(poly) })
    }

    /// The product without its sign. A lone sum is left `bare` or put in brackets.
    fn product(&self, Product { unit, factors }: &Product, bare: bool) -> String {
        let (single, sums): (Vec<_>, Vec<_>) = factors.iter().partition(|(factor, _)| factor.len() == 1);
        let monomial = single.iter().map(|(factor, power)| factor.pow(*power)).product::<Poly>().scale(&unit.abs());
        match sums[..] {
            [] => self.sum(&monomial),
            [(sum, 1)] if monomial.is_one() && bare => self.sum(sum),
            _ => {
                let front = if monomial.is_one() { String::new() } else { self.sum(&monomial) };
                sums.iter().fold(front, |text, (sum, power)| text + &self.power(&self.bracket(sum, sums.len()), *power))
            }
        }
    }

    fn over(&self, top: &str, bottom: &Product) -> String {
        let parts = bottom.factors.len() + usize::from(!bottom.unit.abs().is_one());
        match parts {
            0 => top.to_owned(),
            _ if self.latex => format!(r"\frac{{{top}}}{{{}}}", self.product(bottom, true)),
            1 if bottom.factors.is_empty() && top.chars().all(|c| c.is_ascii_digit() || c == '√') => {
                format!("{top}/{}", bottom.unit.abs())
            }
            1 => format!("{top} / {}", self.product(bottom, false)),
            _ => format!("{top} / ({})", self.product(bottom, false)),
        }
    }

    /// Whether the fraction is written with a minus sign, and what follows that.
    fn signed_fraction(&self, value: &Fraction) -> (bool, String) {
        let (mut top, mut bottom) = (self.factored(value.numer()), self.factored(value.denom()));
        if value.denom().is_one()
            && top.unit.abs().is_one()
            && matches!(top.factors[..], [(_, 1)])
            && value.numer().len() > 1
        {
            return (false, self.sum(value.numer()));
        }
        let negative = top.unit.signum() != bottom.unit.signum()
            && !value.is_zero()
            && !self.absorb_sign(&mut top)
            && !self.absorb_sign(&mut bottom);
        let bare = !negative && value.denom().is_one() || self.latex && !value.denom().is_one();
        (negative, self.over(&self.product(&top, bare), &bottom))
    }

    pub fn fraction(&self, value: &Fraction) -> String {
        self.join(&[self.signed_fraction(value)])
    }

    /// Such as (x − 2)², for an offset whose numerator has one term.
    pub fn squared_offset(&self, var: usize, offset: &Fraction) -> String {
        let name = self.names[var].clone();
        let base = match offset.is_zero() {
            true => name,
            false => format!("({})", self.join(&[(false, name), self.signed_fraction(&-offset)])),
        };
        self.power(&base, 2)
    }

    /// Such as (x − 2)² / 9, and whether it is subtracted.
    pub fn over_axis(&self, var: usize, offset: &Fraction, square: &Fraction) -> (bool, String) {
        let (top, bottom) = (self.factored(square.denom()), self.factored(square.numer()));
        let front = if square.denom().is_one() { String::new() } else { self.product(&top, false) };
        let gap = if square.denom().is_constant() { "" } else { self.times };
        let text = self.over(&(front + gap + &self.squared_offset(var, offset)), &bottom);
        (top.unit.signum() != bottom.unit.signum(), text.replace(" / ", "/"))
    }

    /// `outside · √inside`, without the sign of `outside`.
    fn surd(&self, outside: &Poly, inside: &Poly) -> String {
        let front =
            Some(self.factored(outside)).filter(|front| !front.factors.is_empty() || !front.unit.abs().is_one());
        let front = front.map(|front| self.product(&front, false));
        let radicand = self.fraction(&inside.clone().into());
        match (front, self.latex) {
            (front, _) if inside.is_one() => front.unwrap_or_else(|| "1".to_owned()),
            (front, true) => format!(r"{}\sqrt{{{radicand}}}", front.unwrap_or_default()),
            (front, false) if inside.is_constant() => format!("{}√{radicand}", front.unwrap_or_default()),
            (front, false) => format!("{}√({radicand})", front.unwrap_or_default()),
        }
    }

    /// The root of a positive constant.
    pub fn root(&self, square: &Fraction) -> String {
        let (outside, inside) = split_square(&(square.numer() * square.denom()));
        let (top, bottom) = Fraction::new(outside, square.denom().clone()).into_parts();
        self.over(&self.surd(&top, &inside), &self.factored(&bottom))
    }

    /// `rational ± scale · √radicand`, all constant.
    pub fn conjugates(&self, rational: &Fraction, scale: &Fraction, radicand: &Fraction) -> String {
        let sign = if scale.numer().leading_coefficient().signum() < 0 {
            self.pick("∓", r"\mp")
        } else {
            self.pick("±", r"\pm")
        };
        match (rational.is_zero(), scale.is_zero()) {
            (_, true) => self.fraction(rational),
            (true, _) => format!("{sign}{}", self.root(&(scale * scale * radicand))),
            _ => format!("{} {sign} {}", self.fraction(rational), self.root(&(scale * scale * radicand))),
        }
    }
}

fn minuses(poly: &Poly) -> usize {
    poly.terms().filter(|(_, c)| c.signum() < 0).count()
}

/// `poly = outside² · inside`. Squares of large primes may stay inside.
fn split_square(poly: &Poly) -> (Poly, Poly) {
    let parts = square_free(poly);
    let (mut root, mut rest) = parts.unit.sqrt_exact().map_or((Int::ONE, parts.unit), |root| (root, Int::ONE));
    for divisor in 2..1000_u32 {
        while !rest.is_zero() && rest.residue((divisor * divisor).into()) == 0 {
            (root, rest) = (root * Int::from(divisor), rest.div_exact(&Int::from(divisor * divisor)));
        }
    }
    let product = |power: fn(u32) -> u32| parts.factors.iter().map(|(f, e)| f.pow(power(*e))).product::<Poly>();
    (product(|e| e / 2).scale(&root), product(|e| e % 2).scale(&rest))
}
