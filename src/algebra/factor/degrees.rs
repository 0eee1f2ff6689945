//! Which degrees a factor can have: those that are sums of factor degrees modulo every prime tried (Musser).

use crate::algebra::modular::{Field, is_prime};

/// The sieve gives up after this many primes in a row that exclude nothing.
const PATIENCE: usize = 4;
/// The most primes that the sieve looks at, those with unusable images included.
const MAX_PRIMES: usize = 40;

/// For each degree, whether a factor may have it.
pub(super) struct FactorDegrees(Vec<bool>);

/// Whether an image has kept its degree and is square-free.
pub(super) fn is_separable(image: &[u64], field: Field) -> bool {
    image.last() != Some(&0) && field.poly_gcd(image, &field.poly_derivative(image)).len() == 1
}

impl FactorDegrees {
    /// Nothing is known.
    pub fn any(degree: usize) -> Self {
        Self(vec![true; degree + 1])
    }

    /// Intersects what the images modulo small primes allow. Each image has `degree + 1` coefficients.
    pub fn sieve(degree: usize, mut image: impl FnMut(Field) -> Vec<u64>) -> Self {
        let (mut possible, mut idle) = (Self::any(degree), 0);
        for field in (23..).filter(|&n| is_prime(n)).take(MAX_PRIMES).map(Field::new) {
            if possible.is_irreducible() || idle == PATIENCE {
                break;
            }
            let image = image(field);
            if !is_separable(&image, field) {
                continue;
            }
            let mut sums = vec![false; degree + 1];
            sums[0] = true;
            for (step, product) in field.split_distinct_degree(&field.poly_monic(image)) {
                for _ in 0..(product.len() - 1) / step {
                    (step..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - step]);
                }
            }
            sums.iter_mut().zip(&possible.0).for_each(|(now, before)| *now &= before);
            idle = if sums == possible.0 { idle + 1 } else { 0 };
            possible.0 = sums;
        }
        possible
    }

    pub fn allows(&self, degree: usize) -> bool {
        self.0[degree]
    }

    /// Whether no proper factor is possible.
    pub fn is_irreducible(&self) -> bool {
        !self.0[1..self.0.len() - 1].contains(&true)
    }
}
