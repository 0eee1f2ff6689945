//! Division and Buchberger's algorithm with every step on record, as a course shows them.

use std::sync::Arc;

use super::error::{Error, guarded, invalid};
use super::polynomial::Polynomial;
use super::ring::{Ring, over_field};
use super::system::System;
use crate::algebra::{Int, Poly};
use crate::groebner::textbook::{self, Scalars};

/// One step of a reduction: a multiple of a divisor is subtracted, which rewrites one term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewrite {
    /// The divisor's place in its list, from 0.
    pub rule: usize,
    /// The term that the divisor is multiplied by.
    pub factor: Polynomial,
    /// The whole polynomial after the step.
    pub result: Polynomial,
}

/// `dividend = Σ quotients[i] · divisors[i] + remainder`, where no leading monomial divides a term of the remainder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Division {
    /// One for each divisor.
    pub quotients: Vec<Polynomial>,
    /// What is left.
    pub remainder: Polynomial,
    /// The steps, if they were asked for.
    pub rewrites: Vec<Rewrite>,
}

/// What became of a critical pair.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a run is short enough to read, and a box would hinder matching")]
pub enum Fate {
    /// Dropped by Buchberger's first criterion: the leading monomials are coprime.
    Coprime,
    /// Dropped by the second: this element's leading monomial divides the lcm, and its pairs with both are done.
    Chain(usize),
    /// The S-polynomial was reduced by the elements so far.
    #[non_exhaustive]
    Reduced {
        /// The terms that bring the two leading terms to the lcm.
        multipliers: [Polynomial; 2],
        /// The first element's multiple less the second's.
        s_polynomial: Polynomial,
        /// Its reduction.
        rewrites: Vec<Rewrite>,
        /// The element that the remainder became, made monic, unless it was zero.
        added: Option<usize>,
    },
}

/// A critical pair.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The places of its two elements, from 0.
    pub elements: (usize, usize),
    /// The least common multiple of their leading monomials.
    pub lcm: Polynomial,
    /// What became of it.
    pub fate: Fate,
}

/// A run of Buchberger's algorithm with the sugar strategy.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Steps {
    /// The inputs that are not zero, then each new element.
    pub elements: Vec<Polynomial>,
    /// How many of the elements are inputs.
    pub inputs: usize,
    /// Every pair of elements, in the order of treatment.
    pub pairs: Vec<Pair>,
    /// The reduced basis: monic, by increasing leading monomial.
    pub basis: Vec<Polynomial>,
}

impl System {
    /// Divides the first polynomial by the others, always by the first that can cancel the greatest term left.
    ///
    /// ```
    /// let division = porism::toolbox::System::parse("x^2*y + 1, x*y - 2")?.divide(false)?;
    /// assert_eq!(format!("{} and {}", division.quotients[0], division.remainder), "x and 2*x + 1");
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn divide(&self, record_steps: bool) -> Result<Division, Error> {
        let Some((dividend, divisors)) = self.proper()?.split_first().filter(|split| !split.1.is_empty()) else {
            return invalid("a division needs a dividend and then at least one divisor");
        };
        guarded(|| {
            over_field!(self.ring, plain => {
                let textbook = if record_steps { plain.recording() } else { plain };
                let divisors: Vec<_> = divisors.iter().map(|g| g.import(&textbook)).collect();
                let division = textbook.divide(&dividend.import(&textbook), &divisors);
                Ok(Division {
                    quotients: self.ring.export_all(&textbook, &division.quotients),
                    remainder: self.ring.export(&textbook, &division.remainder),
                    rewrites: rewrites(&self.ring, &textbook, division.rewrites),
                })
            })
        })
    }

    /// Runs Buchberger's algorithm, and records each critical pair.
    pub fn steps(&self) -> Result<Steps, Error> {
        let (ring, inputs) = (&self.ring, self.proper()?);
        guarded(|| {
            over_field!(ring, plain => {
                let textbook = plain.recording();
                let run = textbook.buchberger(&inputs.iter().map(|f| f.import(&textbook)).collect::<Vec<_>>());
                let inputs = inputs.iter().filter(|f| !f.is_zero()).count();
                let mut fresh = inputs..;
                let pairs = run.events.into_iter().map(|event| Pair {
                    elements: event.pair,
                    lcm: ring.element(Poly::from_terms([(&event.lcm, Int::ONE)])),
                    fate: match event.fate {
                        textbook::Fate::Coprime => Fate::Coprime,
                        textbook::Fate::Chain(element) => Fate::Chain(element),
                        textbook::Fate::Reduced { s_polynomial, division } => Fate::Reduced {
                            multipliers: [event.pair.0, event.pair.1].map(|element| {
                                let lcm = [(event.lcm.clone(), textbook.field.integer(&Int::ONE))];
                                let by_lead = textbook.divide(&lcm, &[run.elements[element][..1].to_vec()]);
                                ring.export(&textbook, &by_lead.quotients[0])
                            }),
                            s_polynomial: ring.export(&textbook, &s_polynomial),
                            added: if division.remainder.is_empty() { None } else { fresh.next() },
                            rewrites: rewrites(ring, &textbook, division.rewrites),
                        },
                    },
                });
                let [elements, basis] = [&run.elements, &run.basis].map(|list| ring.export_all(&textbook, list));
                Ok(Steps { elements, inputs, pairs: pairs.collect(), basis })
            })
        })
    }
}

fn rewrites<K: Scalars>(
    ring: &Arc<Ring>,
    textbook: &textbook::Ring<K>,
    recorded: Vec<textbook::Rewrite<K::Scalar>>,
) -> Vec<Rewrite> {
    let rewrite = |step: textbook::Rewrite<K::Scalar>| Rewrite {
        rule: step.divisor,
        factor: ring.export(textbook, &[step.factor]),
        result: ring.export(textbook, &step.result),
    };
    recorded.into_iter().map(rewrite).collect()
}
