//! Products of unknown signs, and what is known of them: linear algebra over GF(2).

use std::ops::{Mul, Neg};

use smallvec::{SmallVec, smallvec};

use super::product::{AtomId, Product};

/// Something that is +1 or −1 in each figure in general position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    /// The sign of an atom.
    Atom(AtomId),
    Branch(u32),
}

/// A set in ascending order.
pub(crate) type Set<T> = SmallVec<[T; 4]>;

/// The items that are in one set and not in the other.
pub(super) fn either<T: Copy + Ord>(a: &[T], b: &[T]) -> Set<T> {
    let mut set = Set::from_slice(a);
    for item in b {
        match set.binary_search(item) {
            Ok(place) => drop(set.remove(place)),
            Err(place) => set.insert(place, *item),
        }
    }
    set
}

/// Plus or minus a product of symbols. The default is +1.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sign {
    pub symbols: Set<Symbol>,
    pub negative: bool,
}

impl Sign {
    /// Whether it is positive, if no symbol is left in it.
    pub fn known(&self) -> Option<bool> {
        self.symbols.is_empty().then_some(!self.negative)
    }
}

impl Product {
    pub fn sign(&self) -> Sign {
        let odd = self.powers.iter().filter(|power| power.1 % 2 != 0).map(|power| Symbol::Atom(power.0));
        Sign { symbols: odd.collect(), negative: self.scale.signum() < 0 }
    }
}

impl From<Symbol> for Sign {
    fn from(symbol: Symbol) -> Self {
        Self { symbols: smallvec![symbol], negative: false }
    }
}

impl Mul for &Sign {
    type Output = Sign;
    fn mul(self, other: Self) -> Sign {
        Sign { symbols: either(&self.symbols, &other.symbols), negative: self.negative != other.negative }
    }
}

impl Neg for Sign {
    type Output = Self;
    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

/// Signs that are +1, in echelon form: the last symbol of each occurs in no later one.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts(pub Vec<Sign>);

impl Facts {
    /// The same for any two signs that the facts make equal.
    pub fn reduce(&self, sign: Sign) -> Sign {
        let holds = |sign: &Sign, fact: &Sign| fact.symbols.last().is_some_and(|last| sign.symbols.contains(last));
        self.0.iter().fold(sign, |sign, fact| if holds(&sign, fact) { &sign * fact } else { sign })
    }

    /// Adds that a sign is +1. Returns whether that is possible.
    #[must_use]
    pub fn add(&mut self, sign: Sign) -> bool {
        let sign = self.reduce(sign);
        sign.known().unwrap_or_else(|| {
            self.0.push(sign);
            true
        })
    }
}
