//! Identities ab ± cd ± ef = 0 among short atoms, such as Plücker's among the areas of triangles.
//!
//! They settle what follows from the order of points alone, in more parameters than a decomposition can take.

use rustc_hash::FxHashMap;

use super::identities::Terms;
use crate::algebra::Rat;
use crate::certificate::tower::image::FIELD;
use crate::certificate::tower::product::{AtomId, Atoms, Product};
use crate::limit::tick;

/// The atoms among which identities are looked for, the shortest first, and the most terms of one.
const ATOM_LIMIT: usize = 48;
const TERM_LIMIT: usize = 8;

/// Two products are matched with a third by their residues, and each match is then confirmed.
pub(super) fn three_term(among: &[AtomId], atoms: &mut Atoms) -> Vec<Terms> {
    let mut short: Vec<_> = among.iter().copied().filter(|&atom| atoms.poly(atom).len() <= TERM_LIMIT).collect();
    short.sort_by_key(|&atom| (atoms.poly(atom).len(), atom));
    short.dedup();
    let factors = short.into_iter().take(ATOM_LIMIT).map(|atom| Product::power(atom, 1));
    let factors: Vec<_> = factors.chain([Product::constant(Rat::ONE)]).collect();
    let pairs = (0..factors.len()).flat_map(|j| (0..=j).map(move |i| (i, j)));
    let products = pairs.map(|(i, j)| factors[i].times(&factors[j]));
    let products: Vec<_> = products.filter_map(|product| Some((atoms.residue(&product, 0)?, product))).collect();
    let signed = |product: &Product, negative: bool| Product {
        scale: if negative { -Rat::ONE } else { Rat::ONE },
        ..product.clone()
    };

    let (mut earlier, mut found) = (FxHashMap::<u64, (usize, bool)>::default(), Vec::new());
    for (j, (second, middle)) in products.iter().enumerate() {
        for (third, last) in &products[j + 1..] {
            tick(2);
            for (sum, minus) in [(FIELD.add(*second, *third), false), (FIELD.sub(*second, *third), true)] {
                let Some(&(i, negative)) = earlier.get(&sum) else { continue };
                let terms = vec![signed(&products[i].1, negative), middle.clone(), signed(last, minus)];
                if Product::common(terms.iter()).powers.is_empty() && atoms.sum(terms.clone()).is_none() {
                    found.push(terms);
                }
            }
        }
        earlier.extend([(*second, (j, true)), (FIELD.sub(0, *second), (j, false))]);
    }
    found
}
