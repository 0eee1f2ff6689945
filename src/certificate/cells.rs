//! Which signs some polynomials take together, by the open cells of a cylindrical decomposition (Collins 1975;
//! McCallum 1993 for strict inequalities).
//!
//! Over a connected set on which no leading coefficient, discriminant or resultant vanishes, the real roots in the
//! next variable stay simple and apart. So one rational point between each two roots stands for a whole cell, and
//! every point in general position lies in a cell.

use serde::{Deserialize, Serialize};

use super::rejection::Rejection;
use super::tower::product::Atoms;
use super::tower::signs::{Facts, Sign, Symbol};
use crate::algebra::{Int, Poly, Rat, discriminant, resultant};
use crate::limit::{Stop, stop, tick};

const LEVEL_LIMIT: usize = 16;
/// Roots that agree in this many bits are taken for a multiple one, which no bisection would part.
const BIT_LIMIT: u64 = 4096;

/// For each variable, the polynomials in it and in those before it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Cells(pub Vec<Level>);

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Level {
    pub variable: usize,
    pub polynomials: Vec<Poly>,
}

/// Whether a polynomial is a non-zero constant plus squares of the same sign.
pub(crate) fn never_vanishes(poly: &Poly) -> bool {
    let alike = |coefficient: &Int| coefficient.signum() == poly.leading_coefficient().signum();
    poly.terms().all(|(exponents, coefficient)| alike(coefficient) && exponents.iter().all(|k| k % 2 == 0))
        && poly.terms().any(|(exponents, _)| exponents.iter().all(|&k| k == 0))
}

impl Level {
    /// The polynomials in the earlier variables that must not vanish.
    pub fn projection(&self) -> impl Iterator<Item = Poly> {
        self.polynomials.iter().enumerate().flat_map(|(index, poly)| {
            let own = poly.coefficients(self.variable).pop().into_iter().chain([discriminant(poly, self.variable)]);
            own.chain(self.polynomials[..index].iter().map(|other| resultant(poly, other, self.variable)))
        })
    }
}

impl Cells {
    /// Checks that each level's projection is a product of earlier polynomials and of some that never vanish.
    pub fn check(&self) -> Result<(), Rejection> {
        for (depth, level) in self.0.iter().enumerate() {
            let is_earlier = |variable: usize| self.0[..depth].iter().any(|earlier| earlier.variable == variable);
            let fits = |poly: &Poly| poly.variables().into_iter().filter(|&x| !is_earlier(x)).eq([level.variable]);
            if depth >= LEVEL_LIMIT || level.polynomials.is_empty() || !level.polynomials.iter().all(fits) {
                return Err(Rejection::Malformed("the levels of a decomposition are out of order".into()));
            }
            // At the first level the bisection shows that the roots are simple and apart.
            for mut rest in (depth > 0).then(|| level.projection()).into_iter().flatten() {
                for factor in self.0[..depth].iter().flat_map(|earlier| &earlier.polynomials) {
                    while let Some(quotient) = rest.div_exact(factor).filter(|quotient| !quotient.is_zero()) {
                        rest = quotient;
                    }
                }
                if !never_vanishes(&rest) {
                    return Err(Rejection::FalseIdentity("a resultant is not a product of the listed polynomials"));
                }
            }
        }
        Ok(())
    }

    /// A point, with a value for each level, of a cell whose signs agree with the facts.
    pub fn inhabitant(&self, facts: &Facts, atoms: &Atoms) -> Option<Vec<Rat>> {
        let sign = |poly: &Poly| Some(Symbol::Atom(atoms.list.iter().position(|atom| atom.poly == *poly)? as u32));
        let signs: Vec<Vec<_>> = self.0.iter().map(|level| level.polynomials.iter().map(sign).collect()).collect();
        self.lift(Vec::new(), facts, &signs)
    }

    /// `symbols` has, for each polynomial that is an atom, its sign.
    fn lift(&self, point: Vec<Rat>, facts: &Facts, symbols: &[Vec<Option<Symbol>>]) -> Option<Vec<Rat>> {
        let Some(Level { variable, polynomials }) = self.0.get(point.len()) else { return Some(point) };
        let dense = |poly: &Poly| {
            let poly = poly.specialised(self.0.iter().map(|level| level.variable).zip(&point));
            poly.coefficients(*variable).iter().map(|c| c.as_constant().unwrap_or(Int::ZERO)).collect::<Vec<_>>()
        };
        let polys: Vec<_> = polynomials.iter().map(dense).collect();
        between_roots(&polys).into_iter().find_map(|value| {
            let mut facts = facts.clone();
            let mut atoms =
                polys.iter().zip(&symbols[point.len()]).filter_map(|(poly, symbol)| Some((poly, (*symbol)?)));
            let agrees =
                atoms.all(|(poly, symbol)| facts.add(Sign { negative: sign_at(poly, &value) < 0, ..symbol.into() }));
            agrees.then(|| self.lift([&point[..], &[value]].concat(), &facts, symbols))?
        })
    }
}

fn sign_at(poly: &[Int], x: &Rat) -> i32 {
    tick(poly.len() * (8 + poly.len() * x.denom().bits() as usize / 64));
    let horner = |(sum, scale): (Int, Int), c: &Int| (sum * x.numer() + c * &scale, scale * x.denom());
    poly.iter().rev().fold((Int::ZERO, Int::ONE), horner).0.signum()
}

/// Descartes' bound on the number of roots between two numbers, which is exact if it is 0 or 1.
fn root_bound(poly: &[Int], low: &Rat, high: &Rat) -> usize {
    // (d + d·x)ⁿ · p((a + b·x) / (d + d·x)) has its positive roots where p has those of the interval.
    let d = low.denom().lcm(high.denom());
    let [a, b] = [low, high].map(|end| end.numer() * d.div_exact(end.denom()));
    let times = |poly: &[Int], [constant, slope]: [&Int; 2]| {
        tick(poly.len() * (8 + poly.last().map_or(0, Int::bits) as usize / 64));
        let at = |k: usize, factor: &Int| poly.get(k).map_or(Int::ZERO, |c| c * factor);
        (0..=poly.len()).map(|k| at(k, constant) + at(k.wrapping_sub(1), slope)).collect::<Vec<_>>()
    };
    let (mut sum, mut power) = (Vec::new(), vec![Int::ONE]);
    for coefficient in poly.iter().rev() {
        sum = times(&sum, [&a, &b]).into_iter().zip(&power).map(|(sum, power)| sum + power * coefficient).collect();
        power = times(&power, [&d, &d]);
    }
    let signs: Vec<_> = sum.iter().map(Int::signum).filter(|&sign| sign != 0).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// A number in each interval that the roots leave.
fn between_roots(polys: &[Vec<Int>]) -> Vec<Rat> {
    // All roots are below 2^reach in absolute value (Fujiwara).
    let reach = polys.iter().flat_map(|poly| {
        let top = poly.last().map_or(0, Int::bits);
        poly.iter().rev().zip(0..).skip(1).map(move |(c, gap)| (c.bits() + 1).saturating_sub(top).div_ceil(gap))
    });
    let bound = Rat::from(&Int::ONE << (reach.max().unwrap_or(0) + 2));
    let (mut values, mut open) = (vec![-&bound], vec![(-&bound, bound, polys.iter().collect::<Vec<_>>())]);
    while let Some((low, high, mut active)) = open.pop() {
        let mut roots = 0;
        active.retain(|poly| Some(root_bound(poly, &low, &high)).filter(|&n| n > 0).map(|n| roots += n).is_some());
        if roots > 1 {
            let mut cut = (&low + &high) * Rat::new(1, 2);
            if cut.denom().bits() > BIT_LIMIT {
                stop(Stop::Size("the precision of a root"));
            }
            while active.iter().any(|poly| sign_at(poly, &cut) == 0) {
                cut = (&cut * Rat::new(7, 1) + &high) * Rat::new(1, 8);
            }
            open.extend([(cut.clone(), high, active.clone()), (low, cut, active)]);
        } else if roots == 1 {
            values.push(high);
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_value_lies_between_each_two_roots() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..100 {
            let mut roots: Vec<_> = (0..6).map(|_| Rat::new(random.i64(-40..40), random.i64(1..9))).collect();
            roots.sort();
            roots.dedup();
            let factor = |root: &Rat| Poly::var(0).scale(root.denom()) - Poly::constant(root.numer().clone());
            let dense = |roots: &[Rat]| {
                let poly = roots.iter().fold(Poly::var_power(0, 2) + Poly::one(), |poly, root| poly * factor(root));
                poly.coefficients(0).iter().map(|c| c.as_constant().unwrap()).collect()
            };
            let values = between_roots(&roots.chunks(4).map(dense).collect::<Vec<_>>());
            assert_eq!(values.len(), roots.len() + 1);
            assert!(values.windows(2).zip(&roots).all(|(pair, root)| pair[0] < *root && *root < pair[1]));
        }
    }
}
