//! Lists of polynomials, and reading them.

use std::sync::Arc;

use super::error::{Error, guarded, invalid};
use super::polynomial::Polynomial;
use super::ring::{EXACT_ATTEMPT, Ring};
use crate::algebra::Poly;
use crate::algebra::modular::Field;
use crate::groebner::{Certainty, Ground, Ideal, Order};
use crate::syntax::Diagnostic;
use crate::syntax::polynomial::{self, Declarations, List, name_list};

/// How to read polynomials and compute with them. By default the text decides the variables and the field, the order
/// is degrevlex, and there is one thread.
///
/// ```
/// let system = porism::toolbox::Setup::default().parameters("a").order("lex").parse("x*y = a, x = a*y")?;
/// assert_eq!(system.basis()?.lines().collect::<Vec<_>>(), ["y^2 - 1", "x - a*y"]);
/// # Ok::<(), porism::toolbox::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Setup {
    variables: Option<String>,
    parameters: String,
    characteristic: Option<u64>,
    order: Option<String>,
    threads: usize,
    certify: bool,
    digits: Option<u32>,
}

impl Setup {
    /// The variables, greatest first, as in `"x, y, z"`.
    pub fn variables(self, names: &str) -> Self {
        Self { variables: Some(names.into()), ..self }
    }

    /// The names that stand for coefficients, so that the field is Q(parameters).
    pub fn parameters(self, names: &str) -> Self {
        Self { parameters: names.into(), ..self }
    }

    /// 0, or a prime below 2⁶³.
    pub fn characteristic(self, characteristic: u64) -> Self {
        Self { characteristic: Some(characteristic), ..self }
    }

    /// The monomial order, as [`System::order_named`] takes it.
    pub fn order(self, description: &str) -> Self {
        Self { order: Some(description.into()), ..self }
    }

    /// Lets a computation use so many threads. No result depends on their number.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Whether every result must be [`Certainty::Exact`], whatever that costs.
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// How many digits of an irrational number are found after its point and any zeros there: from 1 to 10,000, and
    /// by default 15.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits: Some(digits), ..self }
    }

    /// Reads polynomials or equations, with commas or line ends between them, bare or in msolve's format.
    pub fn parse(&self, text: &str) -> Result<System, Error> {
        Ok(self.parse_together(&[("", text)])?.remove(0))
    }

    /// Reads several texts in one ring. Each comes after the name that errors call it by.
    pub fn parse_together(&self, texts: &[(&str, &str)]) -> Result<Vec<System>, Error> {
        guarded(|| {
            let declarations = Declarations {
                variables: self.variables.as_deref().map(name_list).transpose().map_err(Error::Invalid)?,
                parameters: name_list(&self.parameters).map_err(Error::Invalid)?,
                characteristic: self
                    .characteristic
                    .map(polynomial::characteristic)
                    .transpose()
                    .map_err(Error::Invalid)?,
            };
            let reading = polynomial::read(texts, &declarations)?;
            let ground = match (reading.characteristic, reading.parameters) {
                (0, parameters) if parameters.is_empty() => Ground::Rationals,
                (0, parameters) => Ground::Parameters(parameters),
                (prime, parameters) if parameters.is_empty() => Ground::Prime(Field::new(prime)),
                _ => return invalid("parameters need the characteristic 0"),
            };
            let wanted = if self.certify { Certainty::Exact } else { Certainty::Probabilistic };
            let digits @ 1..=10_000 = self.digits.unwrap_or(15) else {
                return invalid("the digits must be between 1 and the limit of 10000");
            };
            let (names, threads) = (reading.names, self.threads);
            let mut ring =
                Ring { names, ground, order: Order::default(), threads, wanted, patience: EXACT_ATTEMPT, digits };
            if let Some(description) = &self.order {
                ring.order = ring.order_named(description)?;
            }
            let (ring, products) = (Arc::new(ring), Arc::<[_]>::from(reading.products));
            let system = |list| System { products: products.clone(), ..System::from_list(&ring, list) };
            Ok(reading.lists.into_iter().map(system).collect())
        })
    }
}

/// Polynomials in one ring, each of which stands for the equation that it is zero.
#[derive(Clone, Debug)]
pub struct System {
    pub(super) ring: Arc<Ring>,
    pub(super) polynomials: Vec<Polynomial>,
    /// For each polynomial, the variable that was alone on the left of its equation.
    pub(super) defined: Vec<Option<usize>>,
    /// What the text divides by, other than coefficients, and where it first does so.
    pub(super) poles: Vec<Poly>,
    first_pole: Option<Diagnostic>,
    products: Arc<[(String, String)]>,
}

impl System {
    /// Reads a text with the default [`Setup`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Setup::default().parse(text)
    }

    /// Reads another text in the ring of this system.
    pub fn parse_in_ring(&self, text: &str) -> Result<Self, Error> {
        let declarations = Declarations {
            variables: Some(self.ring.names.clone()),
            parameters: self.parameters().into_iter().map(String::from).collect(),
            characteristic: Some(self.characteristic()),
        };
        guarded(|| Ok(Self::from_list(&self.ring, polynomial::read(&[("", text)], &declarations)?.lists.remove(0))))
    }

    fn from_list(ring: &Arc<Ring>, List { items, poles, first_pole }: List) -> Self {
        let (polynomials, defined) = items.into_iter().map(|item| (ring.element(item.value), item.defines)).unzip();
        Self { ring: ring.clone(), polynomials, defined, poles, first_pole, products: Arc::default() }
    }

    pub(super) fn new(ring: &Arc<Ring>, polys: Vec<Poly>) -> Self {
        let items = polys.into_iter().map(|poly| polynomial::Item { value: poly.into(), defines: None });
        Self::from_list(ring, List { items: items.collect(), ..List::default() })
    }

    /// The polynomials of this system, then those of another in the same ring.
    pub fn and(mut self, other: &Self) -> Result<Self, Error> {
        self.ring.admit(&other.ring)?;
        let adopt = |f: &Polynomial| Polynomial { ring: self.ring.clone(), value: f.value.clone() };
        self.polynomials.extend(other.polynomials.iter().map(adopt));
        self.defined.extend(&other.defined);
        self.poles.extend_from_slice(&other.poles);
        self.first_pole = self.first_pole.or_else(|| other.first_pole.clone());
        Ok(self)
    }

    /// The same system under another monomial order.
    #[must_use]
    pub fn with_order(mut self, order: Order) -> Self {
        self.ring = self.ring.with_order(order);
        self.polynomials.iter_mut().for_each(|f| f.ring = self.ring.clone());
        self
    }

    /// The order `lex`, `deglex` or `degrevlex`, or one such as `lex:y,x`, `block:x,y/z`, `weighted:2,1` or
    /// `matrix:1,1/0,-1`.
    pub fn order_named(&self, description: &str) -> Result<Order, Error> {
        self.ring.order_named(description)
    }

    /// The polynomials as they were given. An equation is its left side less its right side.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The variables other than the parameters, greatest first.
    pub fn variables(&self) -> Vec<&str> {
        self.ring.named(&self.ring.unknowns())
    }

    /// The names that stand for coefficients.
    pub fn parameters(&self) -> Vec<&str> {
        self.ring.named(self.ring.parameters())
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> u64 {
        self.ring.field().map_or(0, Field::prime)
    }

    /// The words that were taken for products because no variables were declared, such as `("xy", "x*y")`.
    pub fn guessed_products(&self) -> &[(String, String)] {
        &self.products
    }

    /// The polynomials, unless the text divides by a variable.
    pub(super) fn proper(&self) -> Result<&[Polynomial], Error> {
        self.first_pole.clone().map_or(Ok(&self.polynomials), |diagnostic| Err(diagnostic.into()))
    }

    pub(super) fn numerators(&self) -> Vec<Poly> {
        self.polynomials.iter().map(|f| f.value.numer().clone()).collect()
    }

    pub(super) fn ideal(&self) -> Result<Ideal, Error> {
        self.proper().map(|_| self.ring.ideal(self.numerators()))
    }
}
