//! Finitely many solutions as the roots t of one square-free polynomial f, with each coordinate a fraction
//! gᵢ(t) / f′(t) (Rouillier, "Solving zero-dimensional systems through the rational univariate representation").
//!
//! Here t is a linear form that separates the solutions. Modulo a prime, a random functional on the quotient ring
//! gives sequences ℓ(tᵏ) and ℓ(tᵏ·xᵢ), whose generating functions have the denominator f (Bostan, Salvy and Schost,
//! "Fast algorithms for zero-dimensional polynomial systems using duality"). The lifted result is checked by putting
//! it into the equations: as f has as many roots as the quotient has dimensions, no solution is missed.

use fastrand::Rng;
use rustc_hash::FxHashMap;

use super::lift::{lift, univariate};
use crate::algebra::modular::{Field, Recurrence, primes};
use crate::algebra::{Exponents, Int, Poly, square_free};
use crate::groebner::{self, Certainty, Order};
use crate::limit::{Stop, stop, tick, with_budget};
use crate::toolbox::basis::{Basis, least};

/// The most solutions, with multiplicities, whose quotient ring is written out.
const SOLUTIONS: usize = 20_000;
/// The work, a second or so, that the check gets unless an exact result is wanted.
const CHECK: u64 = 200_000_000;

/// Polynomials in variable 0.
pub(super) struct Representation {
    pub roots_of: Poly,
    pub numerators: Vec<Poly>,
    pub denominator: Poly,
    pub certainty: Certainty,
}

/// Why a linear form does not serve.
enum Obstacle {
    /// It takes one value at two solutions, or some solution is multiple.
    Collision,
    /// Some solution is multiple.
    Multiple,
}

impl Representation {
    /// `basis` is the degrevlex basis of the `equations`, which have finitely many solutions and at least one.
    pub fn new(mut equations: Vec<Poly>, mut basis: Basis) -> Self {
        let (ring, mut rng) = (basis.ring.clone(), Rng::with_seed(0));
        let variables = ring.names.len();
        if variables == 1 {
            let (roots_of, certainty) = (distinct_roots(&basis.inner.polynomials()[0]), basis.certainty);
            return Self { roots_of, numerators: vec![Poly::var(0)], denominator: Poly::one(), certainty };
        }
        let (mut is_radical, mut attempt, mut primes) = (false, 0, primes());
        loop {
            let count = basis.count().and_then(|count| usize::try_from(count).ok()).filter(|&count| count <= SOLUTIONS);
            let count = count.unwrap_or_else(|| stop(Stop::Size("the number of solutions (20000)")));
            // First the last variable, then forms with small weights, and then with weights that hardly ever fail.
            let range = if attempt == 1 { 9 } else { (count * count * attempt) as i64 + 9 };
            let form = (0..variables).map(|x| Poly::var(x).scale(&rng.i64(1..=range).into())).sum::<Poly>();
            let extended = equations.iter().cloned().chain((attempt > 0).then(|| Poly::var(variables) - form));
            let extended: Vec<Poly> = extended.collect();
            let quotient = match attempt {
                0 => Quotient::new(&basis.inner, variables),
                _ => {
                    let ideal = ring.ideal(extended.clone());
                    Quotient::new(&ideal.basis(&Order::degrevlex(), Certainty::Probabilistic), variables + 1)
                }
            };
            let trial = primes.find_map(|prime| quotient.image(Field::new(prime))).expect("most primes are lucky");
            attempt += 1;
            match trial {
                Ok(_) if quotient.rows.len() == count => {
                    let found = quotient.represent(&extended, ring.wanted);
                    return Self { certainty: least(found.certainty, basis.certainty), ..found };
                }
                Err(obstacle) if !is_radical && (attempt > 2 || matches!(obstacle, Obstacle::Multiple)) => {
                    // Seidenberg: an ideal that holds a square-free polynomial in each variable is radical.
                    equations.extend((0..variables).map(|x| distinct_roots(&eliminant(&basis, x))));
                    basis = ring.basis(&ring.ideal(equations.clone())).at_most(basis.certainty);
                    (is_radical, attempt) = (true, 0);
                }
                _ => {}
            }
        }
    }

    /// The number of distinct complex solutions.
    pub fn count(&self) -> u64 {
        self.roots_of.degree(0).into()
    }

    /// Whether each root gives a solution, whose last coordinate is the root itself.
    fn satisfies(&self, equations: &[Poly]) -> bool {
        let last = self.numerators.last().expect("there is a variable") - Poly::var(0) * &self.denominator;
        let mut powers = vec![Poly::one()];
        let values = equations.iter().map(|f| self.value(f, f.total_degree() as usize, &mut powers));
        values.chain([last]).all(|value| value.div_exact(&self.roots_of).is_some())
    }

    /// A polynomial at the coordinates, times a power of the denominator, whose lower `powers` are kept.
    fn value(&self, poly: &Poly, degree: usize, powers: &mut Vec<Poly>) -> Poly {
        let Some(&variable) = poly.variables().first() else {
            while powers.len() <= degree {
                powers.push(&powers[powers.len() - 1] * &self.denominator);
            }
            return powers[degree].scale(poly.leading_coefficient());
        };
        let parts = poly.coefficients(variable);
        let horner = |sum: Poly, (k, part)| sum * &self.numerators[variable] + self.value(part, degree - k, powers);
        parts.iter().enumerate().rev().fold(Poly::zero(), horner)
    }
}

fn distinct_roots(poly: &Poly) -> Poly {
    square_free(poly).factors.into_iter().map(|(factor, _)| factor).product()
}

/// The least polynomial of the ideal in this variable alone.
fn eliminant(basis: &Basis, variable: usize) -> Poly {
    let others: Vec<usize> = (0..basis.ring.names.len()).filter(|&other| other != variable).collect();
    let converted = basis.inner.fglm(&Order::eliminating(&others), basis.ring.threads);
    converted.expect("there are finitely many solutions").polynomials().swap_remove(0)
}

/// An element of the quotient ring: coefficients of standard monomials, by their numbers, over a denominator.
struct Element {
    monomials: Vec<usize>,
    coefficients: Vec<Int>,
    denominator: Int,
}

/// The quotient ring, in which standard monomial 0 is 1.
struct Quotient {
    /// The last variable times each standard monomial.
    rows: Vec<Element>,
    variables: Vec<Element>,
}

impl Quotient {
    fn new(basis: &groebner::Basis, variables: usize) -> Self {
        let corners = basis.leading_terms();
        let mut standard = vec![Exponents::from_elem(0, variables)];
        let mut numbers = FxHashMap::from_iter([(standard[0].clone(), 0)]);
        let times = |monomial: &Exponents, variable: usize| {
            let mut product = monomial.clone();
            product[variable] += 1;
            product
        };
        let mut done = 0;
        while let Some(monomial) = standard.get(done).cloned() {
            tick(variables * corners.len());
            for product in (0..variables).map(|variable| times(&monomial, variable)) {
                let divides = |(corner, _): &(Exponents, Poly)| corner.iter().zip(&product).all(|(a, b)| a <= b);
                if !numbers.contains_key(&product) && !corners.iter().any(divides) {
                    numbers.insert(product.clone(), standard.len());
                    standard.push(product);
                }
            }
            done += 1;
        }
        let element = |monomial: Exponents| {
            if let Some(&number) = numbers.get(&monomial) {
                return Element { monomials: vec![number], coefficients: vec![Int::ONE], denominator: Int::ONE };
            }
            let form = basis.normal_form(&Poly::from_terms([(monomial, Int::ONE)]));
            let term = |(mut exponents, c): (Exponents, &Int)| {
                exponents.resize(variables, 0);
                (numbers[&exponents], c.clone())
            };
            let (monomials, coefficients) = form.remainder.terms().map(term).unzip();
            Element { monomials, coefficients, denominator: form.scale.leading_coefficient().clone() }
        };
        Self {
            rows: standard.iter().map(|monomial| element(times(monomial, variables - 1))).collect(),
            variables: (0..variables).map(|variable| element(times(&standard[0], variable))).collect(),
        }
    }

    /// The coefficients of the monic f below its leading one, then those of each gᵢ. `None` for a prime that divides
    /// a denominator.
    fn image(&self, field: Field) -> Option<Result<Vec<u64>, Obstacle>> {
        let reduce = |element: &Element| {
            tick(element.coefficients.len() * (1 + element.denominator.bits() as usize / 128));
            let scale = Some(field.int(&element.denominator)).filter(|&below| below != 0)?;
            let scale = if scale == 1 { 1 } else { field.inv(scale) };
            let values = element.coefficients.iter().map(|c| field.mul(field.int(c), scale));
            Some(element.monomials.iter().copied().zip(values).collect::<Vec<_>>())
        };
        let rows: Vec<_> = self.rows.iter().map(reduce).collect::<Option<_>>()?;
        let variables: Vec<_> = self.variables.iter().map(reduce).collect::<Option<_>>()?;
        let apply = |functional: &[u64], element: &[(usize, u64)]| {
            tick(1 + element.len() / 2);
            field.dot(element.iter().map(|&(monomial, c)| (functional[monomial], c)))
        };
        let (count, mut rng) = (rows.len(), Rng::with_seed(field.prime()));
        let mut functional: Vec<u64> = (0..count).map(|_| field.random(&mut rng)).collect();
        let (mut powers, mut moments) = (Vec::new(), vec![Vec::new(); variables.len()]);
        for k in 0..=2 * count {
            powers.push(functional[0]);
            if k < count {
                moments.iter_mut().zip(&variables).for_each(|(sequence, x)| sequence.push(apply(&functional, x)));
            }
            functional = rows.iter().map(|row| apply(&functional, row)).collect();
        }
        let minimal = field.poly_monic(Recurrence::new().advance(&powers, field)?);
        let slope = field.poly_derivative(&minimal);
        if field.poly_gcd(&minimal, &slope).len() > 1 {
            return Some(Err(Obstacle::Multiple));
        } else if minimal.len() <= count {
            return Some(Err(Obstacle::Collision));
        }
        let numerator = |sequence: &[u64]| {
            tick(count * count / 4);
            let coefficient = |k: usize| field.dot(minimal[k + 1..].iter().copied().zip(sequence.iter().copied()));
            let mut numerator: Vec<u64> = (0..count).map(coefficient).collect();
            while numerator.pop_if(|c| *c == 0).is_some() {}
            numerator
        };
        let product = |a: &[u64], b: &[u64]| field.poly_rem(&field.poly_mul(a, b), &minimal);
        let scale = product(&field.poly_inv(&numerator(&powers), &minimal)?, &slope);
        let mut image = minimal[..count].to_vec();
        for sequence in &moments {
            let end = image.len() + count;
            image.extend(product(&numerator(sequence), &scale));
            image.resize(end, 0);
        }
        Some(Ok(image))
    }

    fn represent(&self, equations: &[Poly], wanted: Certainty) -> Representation {
        let count = self.rows.len();
        lift(
            |field| self.image(field)?.ok(),
            |numbers, common| {
                let multiple = univariate(&numbers[..count]) + Poly::var_power(0, count as u32).scale(common);
                let found = Representation {
                    roots_of: multiple.primitive().1,
                    numerators: numbers[count..].chunks(count).map(univariate).collect(),
                    denominator: multiple.derivative(0),
                    certainty: Certainty::Exact,
                };
                let budget = if wanted == Certainty::Exact { u64::MAX } else { CHECK };
                match with_budget(budget, || found.satisfies(equations)) {
                    Some(holds) => holds.then_some(found),
                    None => Some(Representation { certainty: Certainty::Probabilistic, ..found }),
                }
            },
        )
    }
}
