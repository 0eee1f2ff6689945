//! From residues back to numbers: Chinese remaindering (Garner) and rational reconstruction (Wang).

use super::Field;
use crate::algebra::{Int, Rat};
use crate::limit;

/// One step of Chinese remaindering, from a modulus `m` to `m·p`, to be applied to many values.
#[derive(Clone, Debug)]
pub struct Crt {
    modulus: Int,
    field: Field,
    inverse: u64,
}

impl Crt {
    /// Prepares the step. The prime does not divide `modulus`, which is 1 at the start.
    pub fn new(modulus: &Int, field: Field) -> Self {
        Self { modulus: modulus.clone(), field, inverse: field.inv(field.int(modulus)) }
    }

    /// The integer that is `value` modulo `m` and `residue` modulo `p`. For odd moduli it is the least in absolute
    /// value if `value` is, so it equals `value` once the modulus is large enough.
    pub fn combine(&self, value: &Int, residue: u64) -> Int {
        let digit = self.field.mul(self.field.sub(residue, self.field.int(value)), self.inverse);
        value + &self.modulus * Int::from(self.field.symmetric(digit))
    }

    /// The modulus after the step.
    pub fn modulus(&self) -> Int {
        &self.modulus * Int::from_word(self.field.prime())
    }
}

/// The fraction congruent to `value` whose parts both have squares below half the modulus, if there is one.
pub fn rational_reconstruction(value: &Int, modulus: &Int) -> Option<Rat> {
    let is_small = |n: &Int| 2 * n.bits() <= modulus.bits() + 1 && &(n * n) << 1 < *modulus;
    let (mut r0, mut r1) = (modulus.clone(), value.div_rem(modulus).1);
    if r1.signum() < 0 {
        r1 += modulus;
    }
    let (mut t0, mut t1) = (Int::ZERO, Int::ONE);
    while !is_small(&r1) {
        limit::tick(4);
        let (quotient, remainder) = r0.div_rem(&r1);
        let next = t0 - quotient * &t1;
        (r0, r1, t0, t1) = (r1, remainder, t1, next);
    }
    (is_small(&t1) && r1.gcd(&t1).is_one()).then(|| Rat::new(r1, t1))
}
