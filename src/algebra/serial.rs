//! Numbers and polynomials in JSON. Numbers are strings, so that no reader rounds them. A polynomial is a list of
//! terms, each a coefficient and the exponents of the variables in order: `[["3", [2, 1]], ["-1", []]]` is 3x²y − 1.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Int, Poly, Rat};

const DIGIT_LIMIT: usize = 100_000;
const VARIABLE_LIMIT: usize = 4_096;
const EXPONENT_LIMIT: u32 = 10_000;

macro_rules! as_text {
    ($($type:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = String::deserialize(deserializer)?;
                if text.len() > DIGIT_LIMIT {
                    return Err(D::Error::custom("a number is past the limit on digits"));
                }
                text.parse().map_err(|_| D::Error::custom("expected an integer or a fraction"))
            }
        }
    )*};
}

as_text!(Int, Rat);

impl Serialize for Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.terms().map(|(exponents, coefficient)| {
            let used = exponents.iter().rposition(|&exponent| exponent > 0).map_or(0, |last| last + 1);
            (coefficient, exponents[..used].to_vec())
        }))
    }
}

impl<'de> Deserialize<'de> for Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let terms = Vec::<(Int, Vec<u32>)>::deserialize(deserializer)?;
        let too_large =
            |exponents: &[u32]| exponents.len() > VARIABLE_LIMIT || exponents.iter().any(|&e| e > EXPONENT_LIMIT);
        if terms.iter().any(|(_, exponents)| too_large(exponents)) {
            return Err(D::Error::custom("a polynomial is past the limit on variables or exponents"));
        }
        Ok(Poly::from_terms(terms.into_iter().map(|(coefficient, exponents)| (exponents, coefficient))))
    }
}
