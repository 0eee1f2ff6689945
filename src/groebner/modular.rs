//! Bases by F4: modulo one prime, and over Q by replaying its trace modulo many and lifting the images.

use std::hash::{Hash, Hasher};

use super::basis::Certainty;
use super::domain::Integers;
use super::exact::System;
use super::f4::{LANES, PRIME_BOUND, Residues, Task};
use super::lift::{Images, Sizes, lift};
use super::monomials::{Mono, Sparse};
use crate::algebra::Int;
use crate::algebra::modular::{Field, primes_below};
use crate::limit::tick;

impl System<Field> {
    /// The reduced basis, less the elements that lead with a `dropped` variable.
    pub fn prime_basis(mut self, dropped: &[usize], wanted: Certainty, threads: usize) -> (Self, Certainty) {
        if self.domain.prime() >= PRIME_BOUND {
            return (self.unguided_basis(dropped), Certainty::Exact);
        }
        let task = Task { prime: self.domain.prime() as u32, threads, dropped };
        let inputs = self.polynomials.iter().map(|f| f.filter_map(|&c| Some(c as u32))).collect();
        let (basis, certainty) = task.basis(&mut self.table, inputs, wanted);
        let widen = |f: Sparse<u32>| Sparse {
            monomials: f.monomials,
            coefficients: f.coefficients.into_iter().map(u64::from).collect(),
        };
        self.polynomials = basis.into_iter().map(widen).collect();
        (self, certainty)
    }
}

impl System<Integers> {
    /// With high probability, the reduced basis less the elements that lead with a `dropped` variable. For certain,
    /// its leading monomials are those of elements of the ideal that the inputs generate modulo some prime.
    pub fn lifted_basis(mut self, dropped: &[usize], threads: usize) -> Self {
        let inputs = std::mem::take(&mut self.polynomials);
        let mut primes = primes_for(&inputs, inputs.iter().flat_map(|f| &f.coefficients));
        while let Some(prime) = primes.next() {
            let image = |f: &Sparse<Int>| f.filter_map(|c| Some(c.residue(prime.into()) as u32));
            let (trace, supports) =
                Task { prime, threads, dropped }.learn(&mut self.table, inputs.iter().map(image).collect());
            let replay = |primes| trace.replay(primes, images(&inputs, primes));
            if let Some(lifted) = lift(&mut primes, threads, Sizes::default(), replay) {
                self.polynomials = assemble(supports, lifted);
                return self;
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }
}

/// Primes of 31 bits that divide none of the `units`. Where they start depends on the `system`, so that a run can be
/// repeated, and yet no ordinary constant such as 2³¹ − 1 is special.
pub(super) fn primes_for<'a>(
    system: &[Sparse<Int>],
    units: impl Iterator<Item = &'a Int>,
) -> impl Iterator<Item = u32> {
    let mut hasher = rustc_hash::FxHasher::default();
    system.iter().for_each(|f| f.coefficients.hash(&mut hasher));
    let large: Vec<&Int> = units.filter(|unit| unit.bits() > 30).collect();
    let primes = primes_below(PRIME_BOUND - hasher.finish() % (PRIME_BOUND / 16));
    primes.filter(move |&prime| large.iter().all(|unit| unit.residue(prime) != 0)).map(|prime| prime as u32)
}

pub(super) fn images(polynomials: &[Sparse<Int>], primes: Residues) -> Images {
    // A long division costs the same by two primes as by one.
    let residues = |c: &Int| {
        tick(8 + c.bits() as usize / 4);
        let both: [u64; LANES / 2] =
            std::array::from_fn(|i| c.residue(u64::from(primes[2 * i]) * u64::from(primes[2 * i + 1])));
        std::array::from_fn(|lane| (both[lane / 2] % u64::from(primes[lane])) as u32)
    };
    polynomials.iter().map(|f| f.coefficients.iter().map(residues).collect()).collect()
}

pub(super) fn assemble(supports: Vec<Vec<Mono>>, coefficients: Vec<Vec<Int>>) -> Vec<Sparse<Int>> {
    supports.into_iter().zip(coefficients).map(|(monomials, coefficients)| Sparse { monomials, coefficients }).collect()
}
