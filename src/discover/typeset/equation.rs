//! An equation `poly = 0`: solved for a variable if it can be, else collected, and cut short if it is long.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_integer::Integer;

use super::{Typesetter, common_sign, split_square};
use crate::algebra::{Exponents, Fraction, Int, Poly, factor, gcd};
use crate::discover::horner::{Arithmetic, Floats};

/// An equation with more terms than this, once factored, is summarised.
const LONG: usize = 80;
/// With more terms than this before, factoring is not tried.
const HOPELESS: usize = 15 * LONG;
/// The terms at the start of a summary.
const SHOWN: usize = 5;

/// An equation, and the sign that its ± has in all the samples.
pub(in crate::discover) struct Formula {
    pub text: String,
    pub sign: Option<char>,
}

impl Typesetter<'_> {
    /// Solved for a power of `var` if it is of degree one or two in that.
    pub fn formula(&self, poly: &Poly, var: usize) -> Formula {
        let plain = |text| Formula { text, sign: None };
        let solved = self.surd_constant(poly, var).or_else(|| self.isolated(poly, var)).map(plain);
        solved.or_else(|| self.quadratic(poly, var)).unwrap_or_else(|| {
            // The variable comes first, and so is the one by which terms are collected.
            let mut names = self.names.clone();
            names.swap(0, var);
            let swapped = poly.rename(|v| {
                if v == var {
                    0
                } else if v == 0 {
                    var
                } else {
                    v
                }
            });
            plain(Self { names, graded: 1, samples: &[], ..self.clone() }.collected(&swapped))
        })
    }

    /// The highest power of `var` in which the polynomial is one, and its coefficients in that power.
    fn in_power(poly: &Poly, var: usize) -> Option<(u32, Vec<Poly>)> {
        let coefficients = poly.coefficients(var);
        let present = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let step = present.fold(0, |step, (exponent, _)| exponent.gcd(&step));
        (step > 0 && poly.len() <= HOPELESS).then(|| (step as u32, coefficients.into_iter().step_by(step).collect()))
    }

    /// A constant that is the root of a rational number.
    fn surd_constant(&self, poly: &Poly, var: usize) -> Option<String> {
        let (2, coefficients) = Self::in_power(poly, var).filter(|_| poly.variables() == [var])? else { return None };
        let [constant, leading] = &coefficients[..] else { return None };
        let sign = match self.sign(&Poly::var(var)) {
            Some(1) => "",
            Some(_) => self.pick("−", "-"),
            None => self.pick("±", r"\pm"),
        };
        Some(format!("{} = {sign}{}", self.names[var], self.root(&Fraction::new(-constant, leading.clone()))))
    }

    /// A power of `var` as a fraction in the rest, if it is one and that is short.
    pub fn isolated(&self, poly: &Poly, var: usize) -> Option<String> {
        let (step, coefficients) = Self::in_power(poly, var)?;
        let [constant, leading] = &coefficients[..] else { return None };
        let value = Fraction::new(-constant, leading.clone());
        is_short([value.numer(), value.denom()])
            .then(|| format!("{} = {}", self.power(&self.names[var], step), self.fraction(&value)))
    }

    fn quadratic(&self, poly: &Poly, var: usize) -> Option<Formula> {
        let (step, coefficients) = Self::in_power(poly, var)?;
        let [c, b, a] = &coefficients[..] else { return None };
        let (outside, inside) = split_square(&(b * b - a * c * Poly::from(4)));
        let common = gcd(&gcd(b, &outside), &(a + a));
        let [middle, outside, bottom] = [-b, outside, a + a].map(|part| part.div_exact(&common).unwrap_or(part));
        if !is_short([&middle, &outside, &inside, &bottom]) {
            return None;
        }
        // Products are written without their signs.
        let unit = |poly: &Poly| Int::from(self.factored(poly).unit.signum());
        let (middle, bottom) = (middle.scale(&unit(&bottom)), bottom.scale(&unit(&bottom)));
        let [root, front] = [&bottom * Poly::var_power(var, step) - &middle, outside.scale(&unit(&outside))];
        let signs = self.samples.iter().map(|point| Floats.evaluate(&root, point) * Floats.evaluate(&front, point));
        let mut sign = common_sign(signs).map(|sign| if sign > 0 { '+' } else { '−' });
        // A constant has one value.
        let between = match sign.take_if(|_| poly.variables() == [var]) {
            Some('+') => "+",
            Some(_) => self.pick("−", "-"),
            None => self.pick("±", r"\pm"),
        };
        let top = format!("{} {between} {}", self.fraction(&middle.into()), self.surd(&outside, &inside));
        let top = if self.latex || bottom.is_one() { top } else { format!("({top})") };
        let text = format!("{} = {}", self.power(&self.names[var], step), self.over(&top, &self.factored(&bottom)));
        Some(Formula { text, sign })
    }

    /// By powers of the leading variables, with factored coefficients. In x and y, powers of x² + y² stay whole.
    pub fn collected(&self, poly: &Poly) -> String {
        let groups = if poly.len() <= HOPELESS { self.groups(poly) } else { Vec::new() };
        let mut terms = Vec::new();
        if groups.is_empty() || !is_short(groups.iter().map(|(.., coefficient)| coefficient)) {
            terms = self.terms(poly);
            if terms.len() > LONG {
                let first = terms[0].0;
                terms.splice(SHOWN..terms.len() - 1, [(first, self.pick("…", r"\dots").to_owned())]);
            }
        } else {
            groups.iter().for_each(|(circles, monomial, c)| terms.extend(self.group(*circles, monomial, c)));
        }
        if terms.first().is_some_and(|(negative, _)| *negative) {
            terms.iter_mut().for_each(|(negative, _)| *negative ^= true);
        }
        self.join(&terms) + " = 0"
    }

    /// The powers of x² + y², monomials in the leading variables, and coefficients that add up to the polynomial.
    fn groups(&self, poly: &Poly) -> Vec<(u32, Poly, Poly)> {
        let leading = |exponents: &Exponents| exponents.iter().copied().take(self.graded).collect::<Vec<_>>();
        let mut groups = Vec::new();
        for form in split(poly, |exponents| leading(exponents).iter().sum::<u32>()) {
            let (mut rest, mut circles) = (form.clone(), 0);
            while let Some(quotient) = rest.div_exact(&circle()).filter(|_| self.graded == 2) {
                (rest, circles) = (quotient, circles + 1);
            }
            // A power that would have to be written many times is no gain.
            let circles = if split(&rest, leading).count() <= 2 { circles } else { 0 };
            let form = if circles > 0 { rest } else { form };
            for part in split(&form, leading) {
                let monomial = Poly::from_terms(part.terms().take(1).map(|(e, _)| (leading(&e), Int::ONE)));
                groups.extend(part.div_exact(&monomial).map(|coefficient| (circles, monomial, coefficient)));
            }
        }
        groups
    }

    fn group(&self, circles: u32, monomial: &Poly, coefficient: &Poly) -> Vec<(bool, String)> {
        if circles == 1 && monomial.is_one() && coefficient.is_one() {
            return self.terms(&circle());
        }
        let product = self.factored(coefficient);
        let is_bare = circles == 0 && monomial.is_one() && product.factors.len() < 2 && product.unit.abs().is_one();
        if is_bare && product.factors.iter().all(|(_, power)| *power == 1) {
            return self.terms(coefficient);
        }
        let mut text = if coefficient.len() == 1 {
            self.sum(&(coefficient * monomial).scale(&product.unit.signum().into()))
        } else {
            self.product(&product, false) + &if monomial.is_one() { String::new() } else { self.sum(monomial) }
        };
        if circles > 0 {
            text = if text == "1" { String::new() } else { text } + &self.power(&self.bracket(&circle(), 1), circles);
        }
        vec![(product.unit.signum() < 0, text)]
    }
}

fn circle() -> Poly {
    Poly::var_power(0, 2) + Poly::var_power(1, 2)
}

/// The sums of the terms that have the same key, the greatest key first.
fn split<K: Ord>(poly: &Poly, key: impl Fn(&Exponents) -> K) -> impl Iterator<Item = Poly> {
    let mut parts: BTreeMap<Reverse<K>, Vec<_>> = BTreeMap::new();
    poly.terms()
        .for_each(|(exponents, c)| parts.entry(Reverse(key(&exponents))).or_default().push((exponents, c.clone())));
    parts.into_values().map(Poly::from_terms)
}

fn is_short<'p>(parts: impl IntoIterator<Item = &'p Poly> + Clone) -> bool {
    let factored =
        |part| factor(part).factors.iter().map(|(factor, _)| factor.len()).sum::<usize>().min(Poly::len(part));
    parts.clone().into_iter().map(Poly::len).sum::<usize>() <= LONG
        || parts.into_iter().map(|part| factored(part).max(1)).sum::<usize>() <= LONG
}
