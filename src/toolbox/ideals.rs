//! Membership, elimination, intersection and saturation. Answers about membership are always exact.

use std::sync::Arc;

use super::basis::Basis;
use super::error::{Error, guarded};
use super::polynomial::Polynomial;
use super::ring::{Ring, over_field};
use super::system::System;
use crate::algebra::{Fraction, Poly};
use crate::groebner::{self, Certainty, Ideal, Order};

/// Whether a polynomial lies in an ideal or its radical, with the evidence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Membership {
    /// `goal^power = Σ cofactors[i] · generators[i]`, and no lower power lies in the ideal.
    #[non_exhaustive]
    Member {
        /// 1 for a member of the ideal itself.
        power: u32,
        /// One for each generator.
        cofactors: Vec<Polynomial>,
    },
    /// The polynomial is no member. This is its normal form by the reduced basis, which is not zero.
    Outside(Polynomial),
}

impl System {
    /// Whether `goal` lies in the ideal or, if `radical` is set, a power of it does.
    pub fn contains(&self, goal: &Polynomial, radical: bool) -> Result<bool, Error> {
        self.ring.admit(&goal.ring)?;
        guarded(|| {
            let (ideal, goal) = (self.ideal()?, goal.proper()?.numer());
            Ok(ideal.contains(goal, Certainty::Exact) || (radical && ideal.radical_contains(goal, Certainty::Exact)))
        })
    }

    /// Like [`System::contains`], with cofactors or a normal form. Cofactors can be far larger than the inputs.
    pub fn membership(&self, goal: &Polynomial, radical: bool) -> Result<Membership, Error> {
        self.ring.admit(&goal.ring)?;
        guarded(|| {
            let (ideal, value) = (self.ideal()?, goal.proper()?);
            if let Some(cofactors) = self.derived_cofactors(&ideal, value) {
                return Ok(Membership::Member { power: 1, cofactors });
            }
            let basis = Arc::new(Ring { wanted: Certainty::Exact, ..Ring::clone(&self.ring) }).basis(&ideal);
            let mut form = basis.normal_form(goal)?;
            let is_member = form.is_zero() || (radical && ideal.radical_contains(value.numer(), Certainty::Exact));
            if !is_member {
                return Ok(Membership::Outside(form));
            }
            let (mut power, mut member) = (1, value.clone());
            while !form.is_zero() {
                form = basis.normal_form(&self.ring.element(form.value * value))?;
                (power, member) = (power + 1, self.ring.element(member * value).value);
            }
            let cofactors = self.derived_cofactors(&ideal, &member).unwrap_or_else(|| self.tracked_cofactors(member));
            Ok(Membership::Member { power, cofactors })
        })
    }

    /// The cofactors of `goal`, unless a run modulo a prime finds it outside the ideal.
    fn derived_cofactors(&self, ideal: &Ideal, goal: &Fraction) -> Option<Vec<Polynomial>> {
        let derivation = ideal.derive(goal.numer(), &Order::degrevlex())?;
        let groebner::Cofactors { scale, multipliers } = derivation.cofactors(derivation.conclusions[0]);
        let below = scale * goal.denom();
        let cofactor =
            |(multiplier, f): (Poly, &Polynomial)| Fraction::new(multiplier * f.value.denom(), below.clone());
        Some(multipliers.into_iter().zip(&self.polynomials).map(|pair| self.ring.element(cofactor(pair))).collect())
    }

    /// The cofactors of a known member without any prime, for when the prime was unlucky.
    pub(super) fn tracked_cofactors(&self, member: Fraction) -> Vec<Polynomial> {
        over_field!(self.ring, textbook => {
            let inputs: Vec<_> = self.polynomials.iter().map(|f| f.import(&textbook)).collect();
            let run = textbook.buchberger_with_cofactors(&inputs);
            let quotients = textbook.divide(&self.ring.element(member).import(&textbook), &run.basis).quotients;
            let value = |terms: &[_]| self.ring.export(&textbook, terms).value;
            let cofactor = |input: usize| {
                let products = quotients.iter().zip(&run.cofactors).map(|(q, theirs)| value(q) * value(&theirs[input]));
                self.ring.element(products.fold(Fraction::zero(), |sum, product| sum + product))
            };
            (0..inputs.len()).map(cofactor).collect()
        })
    }

    /// The polynomials of the ideal that are free of these variables. Equations may divide by variables.
    ///
    /// ```
    /// let circle = porism::toolbox::System::parse("x = (1 - t^2)/(1 + t^2), y = 2*t/(1 + t^2)")?.eliminate(&["t"])?;
    /// assert_eq!(circle.lines().collect::<Vec<_>>(), ["x^2 + y^2 - 1"]);
    /// # Ok::<(), porism::toolbox::Error>(())
    /// ```
    pub fn eliminate(&self, variables: &[impl AsRef<str>]) -> Result<Basis, Error> {
        let variables = self.ring.find(variables)?;
        guarded(|| Ok(self.ring.eliminate(self.numerators(), &self.poles, variables)))
    }

    /// Eliminates all the variables but these.
    pub fn project(&self, variables: &[impl AsRef<str>]) -> Result<Basis, Error> {
        let (kept, mut dropped) = (self.ring.find(variables)?, self.ring.unknowns());
        dropped.retain(|variable| !kept.contains(variable));
        self.eliminate(&self.ring.named(&dropped))
    }

    /// The intersection of the two ideals, whose solutions are those of either.
    pub fn intersect(&self, other: &Self) -> Result<Basis, Error> {
        self.ring.admit(&other.ring)?;
        other.proper()?;
        let intersect = |ideal: &Ideal, wanted| ideal.intersect(&other.numerators(), wanted);
        guarded(|| Ok(self.ring.reorder(&self.ring.settle(&self.ideal()?, intersect))))
    }

    /// The saturation I : J^∞, which is this ideal without its components that lie in the solutions of `by`.
    pub fn saturate(&self, by: &Self) -> Result<Basis, Error> {
        self.ring.admit(&by.ring)?;
        by.proper()?;
        guarded(|| {
            // I : J^∞ is what remains of I + (1 − Σ tᵢ·gᵢ) without the tᵢ.
            let (mut generators, fresh) = (self.proper().map(|_| self.numerators())?, self.ring.names.len());
            let sum: Poly = by.numerators().into_iter().zip(fresh..).map(|(g, t)| g * Poly::var(t)).sum();
            generators.push(Poly::one() - sum);
            Ok(self.ring.eliminate(generators, &[], (fresh..fresh + by.polynomials.len()).collect()))
        })
    }
}

impl Ring {
    /// Eliminates some variables, which may lie beyond the ring's own, where none of the `poles` vanishes.
    pub fn eliminate(self: &Arc<Self>, generators: Vec<Poly>, poles: &[Poly], mut variables: Vec<usize>) -> Basis {
        let mut ideal = self.ideal(generators);
        let distinct: std::collections::BTreeSet<&Poly> = poles.iter().collect();
        if !distinct.is_empty() {
            ideal = ideal.inverting(&distinct.into_iter().cloned().product());
            variables.push(self.names.len());
        }
        self.reorder(&self.settle(&ideal, |ideal, wanted| ideal.eliminate(&variables, wanted)))
    }

    /// The same ideal with all the ring's variables, in the ring's order.
    fn reorder(self: &Arc<Self>, found: &groebner::Basis) -> Basis {
        self.basis(&self.ideal(found.polynomials())).at_most(found.certainty())
    }
}
