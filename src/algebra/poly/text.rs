//! Polynomials as text: `3*x^2*y - y + 1`.

use std::fmt;

use super::Poly;

impl Poly {
    /// The polynomial written with these names for its variables. Variable `k` is `xk` if the list has no name for it.
    pub fn display<S: AsRef<str>>(&self, names: &[S]) -> String {
        let mut text = String::new();
        for (exponents, coefficient) in self.terms() {
            text += match (text.is_empty(), coefficient.signum() < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let mut factors = Vec::new();
            if !coefficient.abs().is_one() || exponents.iter().all(|&e| e == 0) {
                factors.push(coefficient.abs().to_string());
            }
            for (var, &exponent) in exponents.iter().enumerate().filter(|(_, e)| **e != 0) {
                let name = names.get(var).map_or_else(|| format!("x{var}"), |name| name.as_ref().to_owned());
                factors.push(if exponent == 1 { name } else { format!("{name}^{exponent}") });
            }
            text += &factors.join("*");
        }
        if text.is_empty() { "0".to_owned() } else { text }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.display::<&str>(&[]))
    }
}
