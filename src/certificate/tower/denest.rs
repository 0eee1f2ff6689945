//! Roots of elements a + b√d that need no new nested root, as the length of a part of a known segment does not.
//!
//! If the norm a² − b²d of a positive x is n², then (x + n)² = 2(a + n) · x, and √x = |x + n| / √(2(a + n)).

use super::image::FIELD;
use super::product::Product;
use super::{Element, Halt, Radicand, Term, Tower};
use crate::algebra::Rat;

/// The points at which a norm is tested for a square modulo the prime.
const PLACES: u64 = 16;

impl Tower<'_> {
    /// The root of a positive element that is a square, or an earlier radicand times one, up to a rational function.
    pub(super) fn denested(&mut self, x: &[Term]) -> Result<Option<Element>, Halt> {
        let Some(character) = self.character(x) else { return Ok(None) };
        if character == 0 {
            return self.root_by_norm(x);
        }
        for index in 0..self.roots.len() {
            let (y, is_nested) = (self.roots[index].square.clone(), self.roots[index].radicand == Radicand::Nested);
            if is_nested && *y != *x && self.character(&y) == Some(character) {
                // √x = √(x / y) · √y.
                let inverse = self.inverse(&y)?.ok_or(Halt::Empty)?;
                let quotient = self.mul(x, &inverse);
                let root = match &*quotient {
                    [only] if only.roots.is_empty() => Some(self.sqrt(&quotient)?),
                    _ => self.root_by_norm(&quotient)?,
                };
                return Ok(root.map(|root| self.mul(&root, &[Term::root(index)])));
            }
        }
        Ok(None)
    }

    /// a² and b²d.
    fn squares(&mut self, x: &[Term]) -> Option<[Product; 2]> {
        let [a, b] = x else { return None };
        let mut square = |term: &Term| match &*self.mul(std::slice::from_ref(term), std::slice::from_ref(term)) {
            [only] if only.roots.is_empty() && only.sign.symbols.is_empty() => Some(only.value.clone()),
            _ => None,
        };
        Some([square(a).filter(|_| a.roots.is_empty())?, square(b)?])
    }

    /// One bit for each place at which the norm is not a square. Two norms whose product is a square have the same.
    fn character(&mut self, x: &[Term]) -> Option<u64> {
        let [a, b] = self.squares(x)?;
        (0..PLACES).try_fold(0, |bits, place| {
            let norm = FIELD.sub(self.atoms.residue(&a, place)?, self.atoms.residue(&b, place)?);
            Some(bits << 1 | u64::from(FIELD.pow(norm, FIELD.prime() / 2) > 1))
        })
    }

    fn root_by_norm(&mut self, x: &[Term]) -> Result<Option<Element>, Halt> {
        let Some([a, b]) = self.squares(x) else { return Ok(None) };
        let Some(mut n) = self.atoms.sum(vec![a, Product { scale: -b.scale, ..b }]) else { return Ok(None) };
        self.atoms.refine(&mut n, |exponent| exponent % 2 != 0);
        let scale = n.scale.numer().sqrt_exact().zip(n.scale.denom().sqrt_exact());
        let Some((numer, denom)) = scale.filter(|_| n.sign().symbols.is_empty()) else { return Ok(None) };
        n = Product {
            scale: Rat::new(numer, denom),
            powers: n.powers.iter().map(|&(atom, k)| (atom, k / 2)).collect(),
        };
        // With the sign of a's own term, a + n is one term.
        let n = Term { value: n, ..x[0].clone() };
        let (above, below) =
            (self.add(x, std::slice::from_ref(&n)), self.collect([&x[0], &x[0], &n, &n].map(Term::clone)));
        let (sign, below) = (self.sign(&above)?.ok_or(Halt::Empty)?, self.sqrt(&below)?);
        let inverse = self.inverse(&below)?.ok_or(Halt::Empty)?;
        let above = self.mul(&above, &[sign.into()]);
        Ok(Some(self.mul(&above, &inverse)))
    }
}
