//! Gcds and factoring, which keep the tower's atoms coprime and make those under a root or a sign irreducible.

use crate::algebra::{Poly, factor, gcd};
use crate::certificate::tower::image::{FIELD, Image};
use crate::certificate::tower::product::{Atom, AtomId, Atoms, Oracle};

struct Algebra;

pub(super) fn atoms() -> Atoms {
    Atoms::with_oracle(&Algebra)
}

/// Starts afresh if a budget ran out while an atom was being split. Returns whether it did.
pub(super) fn mend(known: &mut Atoms) -> bool {
    let broken = known.list.iter().any(|atom| !atom.live && atom.split.is_none());
    if broken {
        *known = atoms();
    }
    broken
}

/// Takes out the atoms that have not been split.
pub(super) fn live(atoms: &mut Atoms) -> Vec<Poly> {
    std::mem::take(atoms).list.into_iter().filter(|atom| atom.live).map(|atom| atom.poly).collect()
}

impl Oracle for Algebra {
    fn shared_factor(&self, atoms: &[Atom], poly: &Poly, image: &Image) -> Option<(AtomId, Poly)> {
        // A linear polynomial has no proper factor. An irreducible atom has been tried as a divisor.
        let suspect = |atom: &&Atom| atom.live && !atom.irreducible && atom.image.variables & image.variables != 0;
        let suspects = atoms.iter().zip(0..).filter(|(atom, _)| suspect(atom) && atom.image.monic.len() > 2);
        let own = FIELD.poly_monic(image.coefficients.clone());
        if own.is_empty() {
            return None;
        }
        // One gcd of images, with the product of all the suspects, mostly clears them at once.
        let all = suspects
            .clone()
            .fold(vec![1], |product, (atom, _)| FIELD.poly_rem(&FIELD.poly_mul(&product, &atom.image.monic), &own));
        let shared = Some(FIELD.poly_gcd(&own, &all)).filter(|shared| shared.len() > 1)?;
        suspects
            .filter(|(atom, _)| FIELD.poly_gcd(&atom.image.monic, &shared).len() > 1)
            .map(|(atom, id)| (id, gcd(&atom.poly, poly)))
            .find(|(id, factor)| !factor.is_constant() && *factor != atoms[*id as usize].poly)
    }

    fn factors(&self, poly: &Poly) -> Vec<Poly> {
        factor(poly).factors.into_iter().map(|(factor, _)| factor).collect()
    }
}
