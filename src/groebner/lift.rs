//! From monic polynomials modulo many primes to primitive polynomials over Z.
//!
//! The coefficients of one polynomial share a denominator, and it shares most of its factors with that of the
//! polynomial before. So one rational reconstruction finds it, by the first large quotient (Monagan, "Maximal
//! quotient rational reconstruction"), and each numerator then costs a Chinese remainder and no division.
//! A value is accepted when it is far smaller than the modulus, which is evidence and not proof.

use num_bigint::{BigInt, BigUint, Sign};

use super::f4::{LANES, Residues};
use super::threads;
use crate::algebra::modular::{Field, Multiplier};
use crate::algebra::{Int, euclid_steps};
use crate::limit::tick;

/// An integer is accepted if it is this many bits shorter than the modulus.
const INTEGER_MARGIN: u64 = 40;
/// The same for a numerator and a denominator together, of which Euclid's algorithm offers many.
const FRACTION_MARGIN: u64 = 56;

/// The coefficients of some polynomials modulo eight primes.
pub(super) type Images = Vec<Vec<Residues>>;

/// What is known or asked of the size of the coefficients.
#[derive(Clone, Copy, Default)]
pub(super) struct Sizes<'a> {
    /// Each polynomial is a multiple of its images modulo some M, and its coefficients are below M / 2^`spare`.
    pub spare: u64,
    /// A number that is likely to share most factors with the first denominator.
    pub similar: Option<&'a Int>,
}

/// Lifts the polynomials whose images `image` computes, drawing on `primes` until all are found. `image` fails on an
/// unlucky prime; if it keeps failing, the shape that it expects came from one, and this returns `None`.
pub(super) fn lift(
    primes: &mut impl Iterator<Item = u32>,
    threads: usize,
    sizes: Sizes,
    image: impl Fn(Residues) -> Option<Images> + Sync,
) -> Option<Vec<Vec<Int>>> {
    let (mut moduli, mut batches): (Vec<Residues>, Vec<Images>) = (Vec::new(), Vec::new());
    let mut lifted: Vec<Vec<Int>> = Vec::new();
    let (mut failures, mut next_attempt) = (0, 1);
    loop {
        // Most systems need one batch, so the threads join in gradually.
        let draw = |_| std::array::from_fn(|_| primes.next().expect("there are fifty million primes of 31 bits"));
        let round: Vec<Residues> = (0..batches.len().clamp(1, threads.max(1))).map(draw).collect();
        for (batch, &modulus) in threads::map(threads, 0..round.len(), |i| image(round[i])).into_iter().zip(&round) {
            let Some(mut batch) = batch else {
                failures += 1;
                continue;
            };
            batch[..lifted.len()].fill(Vec::new());
            moduli.push(modulus);
            batches.push(batch);
        }
        if failures > 1 + batches.len() {
            return None;
        } else if batches.len() < next_attempt {
            continue;
        }
        next_attempt = batches.len() + 1 + batches.len() / 8;
        let remainders = Remainders::new(&moduli);
        while lifted.len() < batches[0].len() {
            let images: Vec<&[Residues]> = batches.iter().map(|batch| &batch[lifted.len()][..]).collect();
            let similar = lifted.last().map(|before| &before[0]).or(sizes.similar);
            let Some(found) = remainders.polynomial(&images, Sizes { similar, ..sizes }) else { break };
            batches.iter_mut().for_each(|batch| batch[lifted.len()] = Vec::new());
            lifted.push(found);
        }
        if lifted.len() == batches[0].len() {
            return Some(lifted);
        }
    }
}

/// The Chinese remainder theorem for a fixed list of primes, taken in pairs that fill a word.
struct Remainders {
    fields: Vec<Field>,
    /// The product M of the primes.
    modulus: Int,
    /// The limbs of M, with one to spare.
    limbs: Vec<u64>,
    /// For each limb, that limb of M / pq for each pair of primes p and q.
    cofactors: Vec<u64>,
    /// For each prime p, the inverse of M / p.
    inverses: Vec<u64>,
}

impl Remainders {
    fn new(moduli: &[Residues]) -> Self {
        let fields: Vec<Field> = moduli.as_flattened().iter().map(|&prime| Field::new(prime.into())).collect();
        let product: BigUint = fields.iter().map(|field| field.prime()).product();
        let mut limbs = product.to_u64_digits();
        limbs.push(0);
        let pairs = fields.len() / 2;
        let mut cofactors = vec![0; limbs.len() * pairs];
        let mut inverses = Vec::new();
        for (i, pair) in fields.chunks(2).enumerate() {
            tick(4 * limbs.len());
            let both = pair[0].prime() * pair[1].prime();
            let cofactor = &product / both;
            cofactor.iter_u64_digits().enumerate().for_each(|(limb, digit)| cofactors[limb * pairs + i] = digit);
            let residue = (cofactor % both).iter_u64_digits().next().unwrap_or(0);
            inverses.extend([0, 1].map(|k| pair[k].inv(pair[k].mul(pair[1 - k].prime() % pair[k].prime(), residue))));
        }
        Self { fields, modulus: BigInt::from(product).into(), limbs, cofactors, inverses }
    }

    /// What [`Remainders::combine`] needs in order to multiply by `factor` on the way.
    fn weights(&self, factor: &Int) -> Vec<Multiplier> {
        tick(self.fields.len() * (1 + factor.bits() as usize / 64));
        self.fields
            .iter()
            .zip(&self.inverses)
            .map(|(f, &inverse)| f.multiplier(f.mul(inverse, f.int(factor))))
            .collect()
    }

    /// The integer of about the least magnitude with these residues, times the factor in `weights`.
    fn combine(&self, weights: &[Multiplier], residues: impl Iterator<Item = Residues>) -> Int {
        tick(self.cofactors.len() / 4);
        let mut digits = Vec::with_capacity(self.fields.len() / 2);
        let mut multiples = 0.0;
        for ((residues, fields), weights) in residues.zip(self.fields.chunks(LANES)).zip(weights.chunks(LANES)) {
            for i in (0..LANES).step_by(2) {
                let part = |k: usize| fields[k].mul_by(residues[k].into(), weights[k]) * fields[k ^ 1].prime();
                let (sum, both) = (part(i) + part(i + 1), fields[i].prime() * fields[i + 1].prime());
                multiples += sum as i64 as f64 / both as i64 as f64;
                digits.push(sum);
            }
        }
        // The sum of digits times cofactors, less the nearest multiple of M, in two's complement.
        let multiples = (multiples + 0.5) as u128;
        let mut halves = Vec::with_capacity(2 * self.limbs.len());
        let mut carry = 0i128;
        for (&limb, cofactors) in self.limbs.iter().zip(self.cofactors.chunks(digits.len())) {
            let (mut low, mut high) = (0u128, 0u128);
            for (&digit, &cofactor) in digits.iter().zip(cofactors) {
                let product = u128::from(digit) * u128::from(cofactor);
                (low, high) = (low + u128::from(product as u64), high + (product >> 64));
            }
            carry += low as i128 - (multiples * u128::from(limb)) as i128;
            halves.extend([carry as u32, (carry >> 32) as u32]);
            carry = (carry >> 64) + high as i128;
        }
        if carry >= 0 {
            return BigInt::new(Sign::Plus, halves).into();
        }
        halves.iter_mut().for_each(|half| *half = !*half);
        (BigInt::new(Sign::Minus, halves) - 1u32).into()
    }

    /// A numerator and a positive denominator that are together much shorter than the modulus.
    fn fraction(&self, value: &Int) -> Option<(Int, Int)> {
        let (mut before, mut numerator) = (self.modulus.clone(), value.abs());
        let (mut earlier, mut denominator) = (Int::ZERO, Int::ONE);
        while numerator.bits() + denominator.bits() + FRACTION_MARGIN > self.modulus.bits() {
            tick(20 + self.limbs.len());
            if numerator.is_zero() {
                return None;
            }
            // Lehmer's steps have small quotients, so they never pass the large one that ends the search.
            let shift = before.bits().saturating_sub(62);
            let leading = |value: &Int| (value >> shift).to_i64();
            if let Some(steps) = leading(&before).zip(leading(&numerator)).and_then(|(x, y)| euclid_steps(x, y)) {
                let [a, b, c, d] = steps.map(Int::from);
                (before, numerator) = (&a * &before + &b * &numerator, &c * &before + &d * &numerator);
                let [a, b, c, d] = steps.map(|step| Int::from(step.abs()));
                (earlier, denominator) = (a * &earlier + b * &denominator, c * &earlier + d * &denominator);
            } else {
                let (quotient, remainder) = before.div_rem(&numerator);
                before = std::mem::replace(&mut numerator, remainder);
                let next = earlier + quotient * &denominator;
                earlier = std::mem::replace(&mut denominator, next);
            }
        }
        Some((numerator, denominator))
    }

    /// The primitive multiple of a monic polynomial.
    fn polynomial(&self, images: &[&[Residues]], Sizes { spare, similar }: Sizes) -> Option<Vec<Int>> {
        let fits = |value: &Int| value.bits() + spare < self.modulus.bits();
        if !fits(similar.filter(|_| spare > 0).unwrap_or(&Int::ONE)) {
            return None;
        }
        // A random combination of the coefficients has their common denominator, but for a few small factors.
        let combination = |(image, fields): (&&[Residues], &[Field])| {
            let mut random = fastrand::Rng::with_seed(0);
            let mut sums = [0u64; LANES];
            for residues in image.iter().take(1 << 20) {
                let weight = random.u64(1..1 << 10);
                (0..LANES).for_each(|lane| sums[lane] += weight * u64::from(residues[lane]));
            }
            std::array::from_fn(|lane| (sums[lane] % fields[lane].prime()) as u32)
        };
        let combined: Vec<Residues> = images.iter().zip(self.fields.chunks(LANES)).map(combination).collect();
        let mut denominator = similar.into_iter().chain([&Int::ONE]).find_map(|guess| {
            let (numerator, rest) = self.fraction(&self.combine(&self.weights(guess), combined.iter().copied()))?;
            Some(guess.div_exact(&guess.gcd(&numerator)) * rest)
        })?;
        if !fits(&denominator) {
            return None;
        }
        let mut weights = self.weights(&denominator);
        let mut coefficients = Vec::with_capacity(images[0].len());
        while coefficients.len() < images[0].len() {
            let value = self.combine(&weights, images.iter().map(|image| image[coefficients.len()]));
            if value.bits() + INTEGER_MARGIN <= self.modulus.bits() {
                coefficients.push(value);
            } else {
                let (_, missing) = self.fraction(&value)?;
                coefficients.iter_mut().chain([&mut denominator]).for_each(|c| *c *= &missing);
                weights = self.weights(&denominator);
            }
        }
        (!coefficients[0].is_zero() && coefficients.iter().all(fits)).then_some(coefficients)
    }
}
