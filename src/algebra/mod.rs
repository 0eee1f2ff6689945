//! Exact arithmetic on numbers and polynomials. Knows no geometry.
//!
//! `int`, `rat`, `modular` and `poly` use nothing else here, so the certificate checker can rely on them without
//! trusting gcds or factoring.

mod factor;
mod fraction;
mod gcd;
mod grading;
mod int;
mod interpolate;
mod lehmer;
pub mod modular;
mod poly;
mod rat;
mod real_root;
mod resultant;
mod serial;
mod square;

#[cfg(test)]
mod tests;

pub use factor::factor;
pub use fraction::Fraction;
pub use gcd::{gcd, gcd_cofactors};
pub use int::Int;
pub(crate) use lehmer::euclid_steps;
pub use poly::{Exponents, Poly};
pub use rat::Rat;
pub use real_root::{RealRoot, real_roots};
pub use resultant::{discriminant, resultant};
pub use square::{Factored, sqrt, square_free};

/// Derives the by-value and assigning forms of an operator from its form on two references.
macro_rules! forward_operator {
    ($type:ty, $trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl std::ops::$trait<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(&self, &other)
            }
        }
        impl std::ops::$trait<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$trait::$method(&self, other)
            }
        }
        impl std::ops::$trait<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$trait::$method(self, &other)
            }
        }
        impl std::ops::$assign_trait<&$type> for $type {
            #[inline]
            fn $assign(&mut self, other: &$type) {
                *self = std::ops::$trait::$method(&*self, other);
            }
        }
        impl std::ops::$assign_trait<$type> for $type {
            #[inline]
            fn $assign(&mut self, other: $type) {
                *self = std::ops::$trait::$method(&*self, &other);
            }
        }
    };
}
use forward_operator;
