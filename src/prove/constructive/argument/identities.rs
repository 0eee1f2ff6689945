//! Identities among products of atoms. The terms of one cannot all have the same sign.

use std::collections::BTreeMap;

use super::simplex::cancelling;
use crate::algebra::{Poly, Rat};
use crate::certificate::tower::product::{AtomId, Atoms, Product};
use crate::certificate::tower::signs::{Facts, Sign};
use crate::limit::tick;

/// The most products among which an identity is looked for, and the most terms of one.
const PRODUCT_LIMIT: usize = 1500;
const TERM_LIMIT: usize = 400;

/// Products of irreducible atoms that add up to zero.
pub(super) type Terms = Vec<Product>;

fn factored(poly: &Poly, atoms: &mut Atoms) -> Product {
    let mut product = atoms.product(poly);
    atoms.refine(&mut product, |_| true);
    product
}

/// The identity Σ a · b = 0, without its zero terms.
fn identity(pairs: &[(Poly, Poly)], atoms: &mut Atoms) -> Terms {
    let pairs = pairs.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero());
    pairs.map(|(a, b)| factored(a, atoms).times(&factored(b, atoms))).collect()
}

/// The core, its variables, and the roots of the squares that its atoms can be completed to.
fn generators(core: &[AtomId], atoms: &mut Atoms) -> Vec<AtomId> {
    let mut all = core.to_vec();
    for &atom in core {
        let poly = atoms.poly(atom).clone();
        for variable in poly.variables() {
            all.push(atoms.variable(variable));
            if poly.degree(variable) == 2 && core.len() <= 2 {
                all.extend(factored(&poly.derivative(variable), atoms).powers.iter().map(|power| power.0));
            }
        }
    }
    all.sort_unstable();
    all.dedup();
    all
}

/// An identity whose terms have one sign by the facts, from products of at most `extra` degrees more than the core's
/// atoms have: a certificate in the manner of Handelman (1988), found by linear programming.
pub(super) fn contradiction(core: &[AtomId], facts: &Facts, extra: u32, atoms: &mut Atoms) -> Option<Terms> {
    let degree = core.iter().map(|&atom| atoms.poly(atom).total_degree()).max()? + extra;
    let mut products = vec![(Product::constant(Rat::ONE), 0)];
    for generator in generators(core, atoms) {
        let (step, mut next) = (atoms.poly(generator).total_degree(), 0);
        while let Some((product, reached)) = products.get(next) {
            if reached + step <= degree {
                products.push((product.times(&Product::power(generator, 1)), reached + step));
            }
            next += 1;
            if products.len() > PRODUCT_LIMIT {
                return None;
            }
        }
    }
    let mut classes = BTreeMap::<_, Terms>::new();
    for (mut product, _) in products {
        let Sign { symbols, negative } = facts.reduce(product.sign());
        product.scale = if negative { -Rat::ONE } else { Rat::ONE };
        classes.entry(symbols).or_default().push(product);
    }
    // A smallest contradiction needs every atom of the core.
    let is_complete =
        |class: &Terms| core.iter().all(|&atom| class.iter().flat_map(|p| &p.powers).any(|p| p.0 == atom));
    classes.into_values().filter(is_complete).find_map(|class| {
        let expand = |product: &Product| atoms.expand(vec![(product.scale.numer().clone(), product.powers.clone())]);
        let polys: Vec<_> = class.iter().map(expand).collect();
        let weights = cancelling(&polys).filter(|_| polys.iter().all(|poly| poly.len() <= TERM_LIMIT))?;
        Some(weights.into_iter().map(|(k, weight)| class[k].times(&Product::constant(weight.into()))).collect())
    })
}

/// Identities that tie the core's atoms to polynomials in one variable less.
pub(super) fn projections(core: &[AtomId], atoms: &mut Atoms) -> Vec<Terms> {
    let polys: Vec<_> = core.iter().map(|&atom| atoms.poly(atom).clone()).collect();
    let effort = |&variable: &usize| {
        let degrees = polys.iter().map(|poly| poly.degree(variable));
        (degrees.clone().max().max(Some(2)), !degrees.clone().any(|degree| degree == 1), degrees.sum::<u32>())
    };
    let Some(x) = polys.iter().flat_map(Poly::variables).min_by_key(effort) else { return Vec::new() };
    let mut found = Vec::new();
    for poly in polys.iter().filter(|poly| poly.degree(x) > 0 && poly.len() <= TERM_LIMIT) {
        tick(poly.len() * poly.len());
        let coefficients = poly.coefficients(x);
        match &coefficients[..] {
            [constant, leading] => {
                // Each other atom in powers of this one: aᵈ · Q = Σ Qₖ · Pᵏ.
                for other in polys.iter().filter(|other| other.degree(x) > 1 || other.degree(x) == 1 && poly < *other) {
                    let (degree, shifted) = (other.degree(x), Poly::var(x) - constant);
                    let terms = other.coefficients(x).into_iter().zip(0..);
                    let sum: Poly = terms.map(|(c, k)| c * shifted.pow(k) * leading.pow(degree - k)).sum();
                    let mut pairs: Vec<_> =
                        sum.coefficients(x).into_iter().zip(0..).map(|(c, k)| (c, poly.pow(k))).collect();
                    pairs.push((-leading.pow(degree), other.clone()));
                    found.push(identity(&pairs, atoms));
                }
            }
            [constant, linear, leading] => {
                let (slope, discriminant) =
                    (poly.derivative(x), linear * linear - (leading * constant).scale(&4.into()));
                let pairs = [(leading.scale(&4.into()), poly.clone()), (-&slope, slope), (discriminant, Poly::one())];
                found.push(identity(&pairs, atoms));
                // Two quadratics leave a linear one.
                for other in polys.iter().filter(|other| other.degree(x) == 2 && poly < *other) {
                    let top = other.coefficients(x).swap_remove(2);
                    let rest = leading * other - &top * poly;
                    found.push(identity(&[(-leading, other.clone()), (top, poly.clone()), (rest, Poly::one())], atoms));
                }
            }
            _ => {}
        }
        // In powers of the variable itself, whose sign may be known.
        let mut pairs: Vec<_> = coefficients.into_iter().zip(0..).map(|(c, k)| (c, Poly::var_power(x, k))).collect();
        pairs.push((-poly, Poly::one()));
        found.push(identity(&pairs, atoms));
    }
    found.retain(|terms| terms.len() > 2);
    found
}
