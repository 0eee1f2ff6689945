//! Square roots. Each atom and each prime has a root of its own, so √(ab) · √(bc) meets √(ac) with no search.

use super::product::Product;
use super::signs::{Sign, Symbol};
use super::{Element, Halt, Radicand, Root, Term, Tower};
use crate::algebra::{Int, Rat};

/// Integers are divided by the numbers below this. What is left gets one root.
const TRIAL_DIVISORS: i64 = 1000;

/// The square root of the greatest square found in a positive integer, and the factors of the rest.
fn square_part(mut rest: Int) -> (Int, Vec<Int>) {
    let (mut root, mut factors) = (Int::ONE, Vec::new());
    for divisor in 2..TRIAL_DIVISORS {
        if rest.is_one() {
            break;
        }
        while rest.residue(divisor as u64) == 0 {
            crate::limit::tick(rest.bits() as usize);
            rest = rest.div_exact(&divisor.into());
            match factors.pop_if(|last| *last == Int::from(divisor)) {
                Some(twice) => root *= twice,
                None => factors.push(divisor.into()),
            }
        }
    }
    match rest.sqrt_exact() {
        Some(exact) => root *= exact,
        None => factors.push(rest),
    }
    (root, factors)
}

impl Tower<'_> {
    /// The root of an element that is not negative in any figure.
    pub fn sqrt(&mut self, x: &[Term]) -> Result<Element, Halt> {
        let x = self.settled(x)?;
        if self.is_zero(&x)? {
            return Ok([].into());
        }
        let (content, rest) = self.content(&x);
        let (root, sign) = self.root_of_size(content)?;
        let radicand = self.mul(&rest, &[sign.into()]);
        let nested = match &*radicand {
            [only] if only.roots.is_empty() => {
                self.assume(Sign { negative: only.value.scale.signum() < 0, ..only.sign.clone() })?;
                return Ok(root);
            }
            _ => match self.denested(&radicand)? {
                Some(plain) => return Ok(self.mul(&root, &plain)),
                None => self.nested_root(radicand),
            },
        };
        Ok(self.mul(&root, &[nested]))
    }

    /// A product, and the quotient by it, whose coefficients are polynomials with no atom in common.
    pub fn content(&mut self, x: &[Term]) -> (Product, Element) {
        let x = self.collect(x.iter().cloned());
        let content = Product::common(x.iter().map(|term| &term.value));
        let rest = self.mul(&x, &[content.pow(-1).into()]);
        (content, rest)
    }

    /// The root of the absolute value of a product with a positive scale, and the product's sign.
    fn root_of_size(&mut self, mut product: Product) -> Result<(Element, Sign), Halt> {
        self.atoms.refine(&mut product, |exponent| exponent % 4 != 0);
        let (outside, primes) = square_part(product.scale.numer() * product.scale.denom());
        let mut half = Product::constant(Rat::new(outside, product.scale.denom().clone()));
        half.powers = product.powers.iter().map(|&(atom, k)| (atom, k.div_euclid(2))).filter(|p| p.1 != 0).collect();
        let mut root = Term { sign: self.product_sign(&half)?, ..half.into() };

        // The order of the roots must not depend on the order in which the atoms were found.
        let mut odd: Vec<_> = product.powers.iter().filter(|power| power.1 % 2 != 0).map(|power| power.0).collect();
        odd.sort_by_key(|&atom| self.atoms.poly(atom));
        let of_primes = primes.into_iter().map(|n| (Radicand::Integer(n.clone()), Product::constant(n.into()).into()));
        let size = |atom| Term { sign: Symbol::Atom(atom).into(), ..Product::power(atom, 1).into() };
        for (radicand, square) in of_primes.chain(odd.into_iter().map(|atom| (Radicand::Atom(atom), size(atom)))) {
            let known = self.roots.iter().position(|root| root.radicand == radicand);
            root.roots.push(known.unwrap_or_else(|| self.adjoin(radicand, [square].into())) as u32);
        }
        root.roots.sort_unstable();
        Ok((self.collect([root]), self.product_sign(&product)?))
    }

    fn adjoin(&mut self, radicand: Radicand, square: Element) -> usize {
        self.roots.push(Root { radicand, square });
        self.roots.len() - 1
    }

    /// The root of a positive element, which is an earlier one if their squares differ by a sign at most.
    fn nested_root(&mut self, square: Element) -> Term {
        let key = self.unsigned(&square);
        let known = (0..self.roots.len()).find(|&index| {
            let other = self.roots[index].square.clone();
            other.len() == key.len() && self.unsigned(&other) == key
        });
        Term::root(known.unwrap_or_else(|| self.adjoin(Radicand::Nested, square)))
    }

    /// The element times the sign that makes its first term plain.
    fn unsigned(&mut self, x: &[Term]) -> Element {
        let x = self.collect(x.iter().cloned());
        self.mul(&x, &[Sign { negative: x[0].value.scale.signum() < 0, ..x[0].sign.clone() }.into()])
    }
}
