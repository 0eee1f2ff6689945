//! The relations among some functions on a germ: which there are, what they are, and their proof.
//!
//! Functions whose gradients are certainly independent at a real point satisfy no relation. One whose gradient seems
//! to depend on theirs satisfies exactly one irreducible relation with them. That is guessed, by elimination or by
//! interpolation, and counts only once it is proved to vanish identically.

mod eliminate;
mod grid;
mod interpolate;
mod series;
mod sparse;
mod weights;

use super::Context;
use super::germ::Germ;
use super::horner::{Arithmetic, Balls, strict_sign};
use super::tower::Tower;
use crate::algebra::{Fraction, Poly, factor};
use crate::certificate::ball::Ball;
use crate::limit::with_budget;
use crate::prove::Method;

/// The work, in ticks, that each way of guessing gets before interpolation is left to run.
const TRIAL: u64 = 40_000_000;
/// The work, in ticks, that a proof by substitution gets however small the grid is.
const SMALL_PROOF: u64 = 50_000;

/// A function on a germ.
#[derive(Clone)]
pub(super) struct Quantity {
    /// The function, or its square where that spares a root.
    pub value: Fraction,
    /// The function is then not negative.
    pub squared: bool,
    /// The function itself at the germ's point.
    pub ball: Ball,
}

/// The gradients of some functions at one point.
pub(super) struct Jacobian(Vec<Vec<Ball>>);

impl Jacobian {
    pub fn new(tower: &Tower, values: &[Fraction]) -> Option<Self> {
        tower.gradients(values).map(Self)
    }

    /// Those of the functions that are proved independent of the ones before them.
    pub fn basis(&self, functions: &[usize]) -> Vec<usize> {
        let mut pivots: Vec<(usize, usize, Vec<Ball>)> = Vec::new();
        for &function in functions {
            let mut row = self.0[function].clone();
            for (_, column, pivot) in &pivots {
                let multiple = row[*column].clone();
                row.iter_mut().zip(pivot).for_each(|(entry, by)| *entry = entry.sub(&Balls.product(&multiple, by)));
            }
            let certain = (0..row.len()).filter(|&column| strict_sign(&row[column]).is_some());
            if let Some(column) = certain.max_by_key(|&column| row[column].size()) {
                pivots.push((function, column, row.iter().filter_map(|entry| entry.div(&row[column])).collect()));
            }
        }
        pivots.into_iter().map(|(function, ..)| function).collect()
    }

    /// Whether some of `functions` is proved independent of `given`.
    pub fn moves(&self, functions: &[usize], given: &[usize]) -> bool {
        self.basis(&[given, functions].concat()).iter().any(|function| functions.contains(function))
    }

    /// Those of the independent functions `given` on which `function` depends.
    pub fn arguments(&self, function: usize, given: &[usize]) -> Vec<usize> {
        let without = |left: usize| given.iter().copied().filter(|&other| other != left).collect::<Vec<_>>();
        given.iter().copied().filter(|&left| self.moves(&[function], &without(left))).collect()
    }
}

/// A relation, and how it was found and proved.
pub(super) struct Proved {
    pub polynomial: Poly,
    pub steps: [String; 2],
}

/// The irreducible relation, with variable `i` for `quantities[i]`, of which all but the first are independent.
pub(super) fn relate(germ: &Germ, quantities: &[Quantity], context: Context) -> Option<Proved> {
    let (tower, progress) = (&germ.tower, context.progress);
    let values: Vec<Fraction> = quantities.iter().map(|quantity| quantity.value.clone()).collect();
    let balls: Vec<Ball> = values.iter().map(|value| tower.ball(value)).collect::<Option<_>>()?;
    let plausible = |poly: &Poly| strict_sign(&Balls.evaluate(poly, &balls)).is_none();
    let eliminated = || {
        progress("eliminating");
        Some((eliminate::eliminant(tower, &values)?, "found by Gröbner elimination"))
    };
    let interpolated = || {
        let guess = interpolate::relation(tower, &values, &plausible, context)?;
        Some((guess, "found by evaluation and interpolation modulo primes"))
    };
    let (guess, how) = match (stated(germ, &values), context.options.method) {
        (Some(stated), _) => (stated, "a factor of a stated equation"),
        _ if values.len() == 1 => eliminated()?,
        (_, Method::Groebner) => eliminated()?,
        (_, Method::Constructive) => interpolated()?,
        _ => match with_budget(TRIAL, interpolated) {
            Some(guess) => guess.or_else(eliminated)?,
            None => with_budget(TRIAL, eliminated).flatten().or_else(interpolated).or_else(eliminated)?,
        },
    };
    progress(&format!("factoring {} terms", guess.len()));
    let polynomial = vanishing_factor(&guess, &balls)?;
    progress(&format!("proving a relation of {} terms", polynomial.len()));
    let proof = prove(tower, &polynomial, &values, context)?;
    Some(Proved { polynomial: unsquared(polynomial, quantities)?, steps: [how.to_owned(), proof] })
}

/// The shortest relation of least degree, where the first quantity is a function of others that depend on each other:
/// Ptolemy's theorem, and not the formula for a diagonal in the four sides alone. It is given up if it is not quick.
pub(super) fn relate_briefly(germ: &Germ, quantities: &[Quantity], context: Context) -> Option<Proved> {
    let work = || {
        let mut tower = germ.tower.clone();
        let plain =
            |Quantity { value, squared, .. }: &Quantity| if *squared { tower.sqrt(value) } else { Some(value.clone()) };
        let values: Vec<Fraction> = quantities.iter().map(plain).collect::<Option<_>>()?;
        let balls: Vec<Ball> = values.iter().map(|value| tower.ball(value)).collect::<Option<_>>()?;
        // It says nothing of the first quantity if it holds for every value of that.
        let telling = |poly: &Poly| strict_sign(&Balls.evaluate(&poly.derivative(0), &balls)).is_some();
        let polynomial = vanishing_factor(&sparse::relation(&tower, &values, &telling, context.options.seed)?, &balls)?;
        let proof = prove(&tower, &polynomial, &values, context)?;
        Some(Proved { polynomial, steps: ["found by linear algebra modulo a prime".to_owned(), proof] })
    };
    with_budget(2 * TRIAL, work)?
}

/// A binding of the germ that relates these very functions, as it does for a locus under a condition.
fn stated(germ: &Germ, values: &[Fraction]) -> Option<Poly> {
    let position = |var: usize| values.iter().position(|value| *value == germ.parameters[var]);
    let mut polynomials = germ.bindings.iter().map(|binding| &binding.polynomial);
    let fitting = polynomials.find(|poly| poly.variables().into_iter().all(|var| position(var).is_some()))?;
    Some(fitting.rename(|var| position(var).unwrap_or_default()))
}

/// The one irreducible factor that may vanish at the point. It vanishes near the point if the product does.
fn vanishing_factor(poly: &Poly, point: &[Ball]) -> Option<Poly> {
    let mut factors: Vec<Poly> = factor(poly).factors.into_iter().map(|(factor, _)| factor).collect();
    if factors.len() > 1 {
        factors.retain(|factor| strict_sign(&Balls.evaluate(factor, point)).is_none());
    }
    factors.pop().filter(|_| factors.is_empty())
}

/// From a relation among squares to the one among the functions themselves.
fn unsquared(polynomial: Poly, quantities: &[Quantity]) -> Option<Poly> {
    if quantities.iter().all(|quantity| !quantity.squared) {
        return Some(polynomial);
    }
    let terms = polynomial.terms().map(|(mut exponents, coefficient)| {
        exponents.iter_mut().zip(quantities).for_each(|(exponent, quantity)| *exponent <<= u32::from(quantity.squared));
        (exponents, coefficient.clone())
    });
    let point: Vec<Ball> = quantities.iter().map(|quantity| quantity.ball.clone()).collect();
    vanishing_factor(&Poly::from_terms(terms), &point)
}

/// Says how the polynomial was proved to vanish at these values, if it does.
fn prove(tower: &Tower, polynomial: &Poly, values: &[Fraction], context: Context) -> Option<String> {
    let substituted = || {
        let vanishes = tower.vanishes(tower.evaluate(polynomial, values).numer());
        vanishes.then(|| "proved by exact substitution".to_owned())
    };
    if tower.support(values).iter().any(|&var| var >= tower.parameters) {
        return substituted();
    }
    // Substitution wins where the values are sparse, and the grid where they fill it.
    let grid = grid::Grid::new(polynomial, values);
    with_budget(SMALL_PROOF + grid.cost() / 8, substituted).unwrap_or_else(|| {
        let proof = format!("proved by its values {}, which its degrees and height show to suffice", grid.describe());
        grid.vanishes(context).then_some(proof)
    })
}

/// The germ, in the parameters u and the roots r.
pub(super) fn working(germ: &Germ, quantities: &[Quantity]) -> Vec<String> {
    let tower = &germ.tower;
    let name = |var: usize| match var.checked_sub(tower.parameters) {
        Some(level) => format!("r{}", level + 1),
        None => format!("u{}", var + 1),
    };
    let names: Vec<String> = (0..tower.width()).map(name).collect();
    let brief = |value: &Fraction| match value.numer().len() + value.denom().len() {
        terms if terms > 40 => format!("({terms} terms)"),
        _ => value.display(&names),
    };
    let support = tower.support(quantities.iter().map(|quantity| &quantity.value));
    let roots = tower.levels_in(&support).into_iter().map(|level| brief(&level.polynomial.clone().into()) + " = 0");
    let value = |Quantity { value, squared, .. }: &Quantity| match squared {
        true => format!("sqrt({})", brief(value)),
        false => brief(value),
    };
    let mut lines = vec!["near a real figure, with free parameters u and roots r, it relates".to_owned()];
    lines.extend(
        quantities.iter().map(value).chain(roots.map(|root| format!("where {root}"))).map(|l| format!("  {l}")),
    );
    lines
}
