//! Sparse interpolation over Z from univariate images modulo primes (after Hu and Monagan, "A fast parallel sparse
//! polynomial GCD algorithm").
//!
//! A source yields images of several unknown polynomials at once, such as a gcd and its cofactors, and whichever is
//! sparsest is recovered. The result is a guess, which the caller checks by exact division.

use fastrand::Rng;

use super::grading::Grading;
use super::modular::{Crt, Field, Recurrence, Unity, primes};
use super::{Exponents, Int, Poly};

/// Unknown polynomials over Z, whose graded images can be computed.
pub(super) trait Source {
    /// For j = 0, 1, …, the image of each unknown at `start · ratioʲ`, always with the same number of coefficients.
    /// Ends early at an unlucky prime or point.
    fn images(&self, field: Field, start: &[u64], ratio: &[u64]) -> impl Iterator<Item = Vec<Vec<u64>>>;
}

/// One attempt at interpolation.
pub(super) struct Interpolation<'a, S> {
    pub source: &'a S,
    pub grading: &'a Grading,
    pub unity: &'a Unity,
    /// Bounds on the degrees of the unknowns, for every variable.
    pub degrees: &'a [u32],
    /// The length of the largest coefficient of the polynomials that the unknowns divide.
    pub coefficient_bits: u64,
}

/// Variables whose exponents are the digits of one logarithm (Kronecker's substitution).
struct Digits {
    /// Each variable with its radix, least significant first.
    radices: Vec<(usize, u64)>,
    size: u64,
}

impl Digits {
    fn cover(degrees: &[u32]) -> Vec<Self> {
        let mut groups: Vec<Self> = Vec::new();
        for (var, radix) in degrees.iter().map(|&degree| u64::from(degree) + 1).enumerate().filter(|(_, r)| *r > 1) {
            match groups.last_mut().filter(|group| group.size.saturating_mul(radix) <= 1 << Unity::BITS) {
                Some(group) => {
                    group.radices.push((var, radix));
                    group.size *= radix;
                }
                None => groups.push(Self { radices: vec![(var, radix)], size: radix }),
            }
        }
        groups
    }

    fn bits(&self) -> u32 {
        self.size.next_power_of_two().ilog2()
    }

    /// The point at which a monomial's value has these digits in its logarithm.
    fn point(&self, unity: &Unity, vars: usize) -> Vec<u64> {
        let (mut point, mut weight) = (vec![1; vars], 1);
        for &(var, radix) in &self.radices {
            point[var] = unity.power(weight, self.bits());
            weight *= radix;
        }
        point
    }

    fn decode(&self, mut logarithm: u64, exponents: &mut [u32]) {
        for &(var, radix) in &self.radices {
            (exponents[var], logarithm) = ((logarithm % radix) as u32, logarithm / radix);
        }
    }
}

/// What is known of one unknown: the values of each coefficient in z, and the recurrences of the first few.
struct Progress {
    values: Vec<Vec<u64>>,
    solved: Vec<Vec<u64>>,
    current: Recurrence,
}

impl<S: Source> Interpolation<'_, S> {
    /// Offers `check` the number of an unknown and a guess at it, without its integer and monomial contents, until
    /// it accepts one or the attempt has failed.
    pub fn run<T>(&self, rng: &mut Rng, mut check: impl FnMut(usize, Poly) -> Option<T>) -> Option<T> {
        let (unknown, mut guess) = self.first_guess(rng)?;
        let mut modulus = Int::from_word(self.unity.field.prime());
        // Generous room for the growth of a factor's coefficients (Gelfond's bound) and for unlucky primes.
        let bound = 2 * self.coefficient_bits + 2 * self.degrees.iter().map(|&d| u64::from(d)).sum::<u64>();
        let mut fields = primes().map(Field::new).take(bound as usize / 60 + 4);
        loop {
            if guess.coefficient_bits() + 4 <= modulus.bits()
                && let Some(result) = check(unknown, guess.monomial_content().1.primitive().1)
            {
                return Some(result);
            }
            let (field, residues) =
                fields.find_map(|field| Some((field, self.residues(unknown, &guess, field, rng)?)))?;
            let (crt, mut residues) = (Crt::new(&modulus, field), residues.into_iter());
            let better = guess.map_coefficients(|c| crt.combine(c, residues.next().unwrap_or(0)));
            if better == guess && guess.coefficient_bits() + 4 <= modulus.bits() {
                return None;
            }
            (guess, modulus) = (better, crt.modulus());
        }
    }

    fn random_point(&self, field: Field, rng: &mut Rng) -> Vec<u64> {
        self.degrees.iter().map(|_| field.random(rng)).collect()
    }

    /// Takes images until all the coefficients of one unknown obey recurrences.
    fn race(&self, start: &[u64], ratio: &[u64]) -> Option<(usize, Progress)> {
        let field = self.unity.field;
        let mut unknowns: Vec<Progress> = Vec::new();
        for images in self.source.images(field, start, ratio) {
            for (unknown, image) in images.into_iter().enumerate() {
                if unknown == unknowns.len() {
                    let values = image.iter().map(|_| Vec::with_capacity(8)).collect();
                    unknowns.push(Progress { values, solved: Vec::new(), current: Recurrence::new() });
                }
                let Progress { values, solved, current } = &mut unknowns[unknown];
                values.iter_mut().zip(image).for_each(|(values, value)| values.push(value));
                while let Some(characteristic) = current.advance(&values[solved.len()], field) {
                    solved.push(characteristic);
                    if solved.len() == values.len() {
                        return Some((unknown, unknowns.swap_remove(unknown)));
                    }
                    *current = Recurrence::new();
                }
            }
        }
        None
    }

    /// The first `count` values of each coefficient of one unknown.
    fn sample(
        &self,
        unknown: usize,
        count: usize,
        field: Field,
        start: &[u64],
        ratio: &[u64],
    ) -> Option<Vec<Vec<u64>>> {
        let mut images = self.source.images(field, start, ratio);
        let images = (0..count).map(|_| Some(images.next()?.swap_remove(unknown))).collect::<Option<Vec<_>>>()?;
        Some((0..images.first()?.len()).map(|grade| images.iter().map(|image| image[grade]).collect()).collect())
    }

    /// The sparsest unknown modulo the first prime.
    fn first_guess(&self, rng: &mut Rng) -> Option<(usize, Poly)> {
        let (unity, field, vars) = (self.unity, self.unity.field, self.degrees.len());
        let groups = Digits::cover(self.degrees);
        let mut start = self.random_point(field, rng);
        let (ratio, bits) = match &groups[..] {
            [only] => (only.point(unity, vars), only.bits()),
            _ => ((0..vars).map(|_| unity.power(rng.u64(..), Unity::BITS)).collect(), Unity::BITS),
        };
        let (unknown, progress) = self.race(&start, &ratio)?;
        let (mut terms, mut nodes) = (Vec::<(Exponents, u64)>::new(), Vec::<Vec<u64>>::new());
        for (characteristic, values) in progress.solved.iter().zip(&progress.values) {
            let logarithms = unity.root_logarithms(characteristic, bits)?;
            let roots: Vec<u64> = logarithms.iter().map(|&e| unity.power(e, bits)).collect();
            for (logarithm, c) in logarithms.into_iter().zip(field.solve_vandermonde(&roots, values)) {
                let mut exponents = smallvec::smallvec![0; vars];
                groups[0].decode(logarithm, &mut exponents);
                terms.push((exponents, c));
            }
            nodes.push(roots);
        }
        // With too many exponents for one logarithm, the random ratio has only told the terms apart. Moving the
        // start multiplies each coefficient by its monomial's value at the move, which gives a group of exponents.
        for group in groups.iter().filter(|_| groups.len() > 1) {
            let moved: Vec<u64> = group.point(unity, vars).iter().zip(&start).map(|(&a, &b)| field.mul(a, b)).collect();
            let values = self.sample(unknown, nodes.iter().map(Vec::len).max()?, field, &moved, &ratio)?;
            let moved = nodes.iter().zip(&values).flat_map(|(nodes, values)| field.solve_vandermonde(nodes, values));
            for ((exponents, c), moved) in terms.iter_mut().zip(moved) {
                group.decode(unity.root_logarithms(&[field.neg(moved), *c], group.bits())?[0], exponents);
            }
        }
        let scaled = Poly::from_terms(terms.into_iter().map(|(exponents, c)| (exponents, Int::from_word(c))));
        field.inv_all(&mut start);
        let mut residues = scaled.term_values(&start, field).into_iter();
        let guess = scaled.map_coefficients(|_| field.symmetric(residues.next().unwrap_or(0)).into());
        (!guess.is_zero()).then_some((unknown, guess))
    }

    /// The coefficients modulo another prime, on the assumption that `guess` has the right monomials (Zippel).
    fn residues(&self, unknown: usize, guess: &Poly, field: Field, rng: &mut Rng) -> Option<Vec<u64>> {
        let (mut start, ratio) = (self.random_point(field, rng), self.random_point(field, rng));
        let graded = self.grading.view(guess);
        let mut by_grade = vec![Vec::new(); graded.span + 1];
        graded.grades.iter().enumerate().for_each(|(term, &grade)| by_grade[grade as usize].push(term));
        let values = self.sample(unknown, by_grade.iter().map(Vec::len).max()?, field, &start, &ratio)?;
        let mut residues = graded.monomial_values(field, &ratio);
        for (terms, values) in by_grade.iter().zip(&values) {
            let nodes: Vec<u64> = terms.iter().map(|&term| residues[term]).collect();
            terms.iter().zip(field.solve_vandermonde(&nodes, values)).for_each(|(&term, c)| residues[term] = c);
        }
        field.inv_all(&mut start);
        guess.multiply_by_monomials(&mut residues, &start, field);
        Some(residues)
    }
}
