//! Equations as a person writes them, in plain text or for LaTeX: solved, factored, and cut short when long.

use std::cmp::Reverse;

use num_integer::Integer;

use crate::algebra::{Fraction, Int, Poly, factor, gcd, square_free};

/// An equation with more terms than this is summarised.
const LONG: usize = 60;
/// The terms at the start of a summary.
const SHOWN: usize = 5;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "chi",
    "psi",
    "omega",
];
const CAPITALS: &str = "ΓΔΘΛΞΠΣΥΦΨΩ";

pub(super) struct Typesetter {
    names: Vec<String>,
    latex: bool,
    /// Terms are sorted first by their degree in so many leading variables.
    graded: usize,
}

/// An integer times powers of polynomials.
struct Product {
    unit: Int,
    factors: Vec<(Poly, u32)>,
}

impl Product {
    fn new(poly: &Poly) -> Self {
        let factored = factor(poly);
        let mut factors = factored.factors;
        factors.sort_by_cached_key(|(factor, _)| {
            let terms: Vec<_> =
                factor.terms().map(|(exponents, c)| (exponents.iter().position(|&e| e > 0), c.signum() < 0)).collect();
            (factor.len() > 1, factor.total_degree(), terms)
        });
        Self { unit: factored.unit, factors }
    }

    /// Moves a minus sign into the factor that has the most minus signs already.
    fn absorb_sign(&mut self) -> bool {
        let minuses = |poly: &Poly| poly.terms().filter(|(_, c)| c.signum() < 0).count();
        let open = self.factors.iter_mut().filter(|(factor, power)| power % 2 == 1 && minuses(factor) > 0);
        let found = open.max_by_key(|(factor, _)| 100 * minuses(factor) / factor.len());
        found.map(|(factor, _)| *factor = -&*factor).is_some()
    }
}

impl Typesetter {
    /// For plain text, and for LaTeX.
    pub fn both(names: &[String], graded: usize) -> [Self; 2] {
        let latex = names.iter().map(|name| latex_name(name)).collect();
        [Self { names: names.to_vec(), latex: false, graded }, Self { names: latex, latex: true, graded }]
    }

    fn pick<'a>(&self, text: &'a str, latex: &'a str) -> &'a str {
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

    /// What goes between two names in a product.
    fn times(&self) -> &str {
        let is_short =
            |name: &String| name.chars().count() == 1 || self.latex && !name.chars().all(char::is_alphabetic);
        if self.names.iter().all(is_short) { self.pick("", " ") } else { self.pick("·", r" \cdot ") }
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
            (coefficient.signum() < 0, size.map_or(String::new(), |size| size.to_string()) + &powers.join(self.times()))
        };
        terms.into_iter().map(term).collect()
    }

    fn join(&self, terms: &[(bool, String)]) -> String {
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
        if matches!(terms[..], [(true, _), (false, _)]) {
            terms.reverse();
        }
        self.join(&terms)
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
                sums.iter()
                    .fold(front, |text, (sum, power)| text + &self.power(&format!("({})", self.sum(sum)), *power))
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
        let (mut top, mut bottom) = (Product::new(value.numer()), Product::new(value.denom()));
        if value.denom().is_one()
            && top.unit.abs().is_one()
            && matches!(top.factors[..], [(_, 1)])
            && value.numer().len() > 1
        {
            return (false, self.sum(value.numer()));
        }
        let negative = top.unit.signum() < 0 && !top.absorb_sign() && !bottom.absorb_sign();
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

    /// `outside · √inside`, without the sign of `outside`.
    fn surd(&self, outside: &Poly, inside: &Poly) -> String {
        let front = Some(Product::new(outside)).filter(|front| !front.factors.is_empty() || !front.unit.abs().is_one());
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
        self.over(&self.surd(&top, &inside), &Product::new(&bottom))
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

    /// `poly = 0`, or its first and last terms if it is long.
    pub fn expanded(&self, poly: &Poly) -> String {
        let mut terms = self.terms(poly);
        if terms.first().is_some_and(|(negative, _)| *negative) {
            terms.iter_mut().for_each(|(negative, _)| *negative ^= true);
        }
        if terms.len() > LONG {
            terms.splice(SHOWN..terms.len() - 1, [(false, self.pick("…", r"\dots").to_owned())]);
        }
        self.join(&terms) + " = 0"
    }

    /// The highest power of `var` in which the polynomial is one, and its coefficients in that power.
    fn in_power(&self, poly: &Poly, var: usize) -> Option<(String, Vec<Poly>)> {
        let coefficients = poly.coefficients(var);
        let present = coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
        let step = present.fold(0, |step, (exponent, _)| exponent.gcd(&step));
        (step > 0 && poly.len() <= 20 * LONG)
            .then(|| (self.power(&self.names[var], step as u32), coefficients.into_iter().step_by(step).collect()))
    }

    /// A power of `var` as a fraction in the rest, if it is one and that is short.
    pub fn isolated(&self, poly: &Poly, var: usize) -> Option<String> {
        let (power, coefficients) = self.in_power(poly, var)?;
        let [constant, leading] = &coefficients[..] else { return None };
        let value = Fraction::new(-constant, leading.clone());
        is_short([value.numer(), value.denom()]).then(|| format!("{power} = {}", self.fraction(&value)))
    }

    fn quadratic(&self, poly: &Poly, var: usize) -> Option<String> {
        let (power, coefficients) = self.in_power(poly, var)?;
        let [c, b, a] = &coefficients[..] else { return None };
        let (outside, inside) = split_square(&(b * b - a * c * Poly::from(4)));
        let common = gcd(&gcd(b, &outside), &(a + a)).scale(&a.leading_coefficient().signum().into());
        let [middle, outside, bottom] = [-b, outside, a + a].map(|part| part.div_exact(&common).unwrap_or(part));
        let top = format!(
            "{} {} {}",
            self.fraction(&middle.clone().into()),
            self.pick("±", r"\pm"),
            self.surd(&outside, &inside)
        );
        let top = if self.latex || bottom.is_one() { top } else { format!("({top})") };
        is_short([&middle, &outside, &inside, &bottom])
            .then(|| format!("{power} = {}", self.over(&top, &Product::new(&bottom))))
    }

    /// `poly = 0`, solved for a power of `var` if it is of degree one or two in that.
    pub fn formula(&self, poly: &Poly, var: usize) -> String {
        self.isolated(poly, var).or_else(|| self.quadratic(poly, var)).unwrap_or_else(|| self.expanded(poly))
    }
}

fn is_short<const N: usize>(parts: [&Poly; N]) -> bool {
    parts.iter().flat_map(|part| factor(part).factors).map(|(factor, _)| factor.len()).sum::<usize>() <= LONG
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

/// A name in math mode. Names hold only letters, digits, `_` and `'`.
fn latex_name(name: &str) -> String {
    let primes = &name[name.trim_end_matches('\'').len()..];
    let bare = &name[..name.len() - primes.len()];
    let digits = bare.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, index) = bare.split_once('_').filter(|(stem, _)| !stem.is_empty()).unwrap_or(bare.split_at(digits));
    let letter = |c: char| {
        let lower = c.to_lowercase().next().and_then(|lower| GREEK.get((lower as usize).checked_sub('α' as usize)?));
        match lower {
            Some(name) if c.is_lowercase() => format!(r"{{\{name}}}"),
            Some(name) if CAPITALS.contains(c) => format!(r"{{\{}{}}}", name[..1].to_uppercase(), &name[1..]),
            _ if c == '_' => r"\_".to_owned(),
            _ if c.is_ascii() => c.to_string(),
            _ => format!(r"\mbox{{{c}}}"),
        }
    };
    let word = |text: &str| {
        let letters: String = text.chars().map(letter).collect();
        if text.chars().count() > 1 && text.contains(char::is_lowercase) {
            format!(r"\mathit{{{letters}}}")
        } else {
            letters
        }
    };
    let index = if index.is_empty() { String::new() } else { format!("_{{{}}}", word(index)) };
    word(stem) + &index + primes
}
