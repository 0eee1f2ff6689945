//! The critical pairs of a growing basis.
//!
//! Follows Gebauer and Möller, "On an installation of Buchberger's algorithm", with the sugar of Giovini, Mora,
//! Niesi, Robbiano and Traverso. No leading monomial of an active element divides another.

use super::monomials::{Mono, Monomials, ONE};
use crate::limit::tick;

/// An element of the basis, as the criteria see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub element: usize,
    pub lead: Mono,
    /// The sugar of the element less the degree of its leading monomial.
    pub excess: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub heads: [Head; 2],
    pub lcm: Mono,
    pub sugar: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pairs {
    active: Vec<Head>,
    pending: Vec<Pair>,
}

impl Pairs {
    /// The elements that form a minimal basis once no pair is pending, oldest first.
    pub fn active(&self) -> &[Head] {
        &self.active
    }

    /// Whether the basis holds a constant.
    pub fn is_unit(&self) -> bool {
        self.active.last().is_some_and(|head| head.lead == ONE)
    }

    /// Adds an element whose leading monomial no active one divides.
    pub fn insert(&mut self, table: &mut Monomials, new: Head) {
        tick(self.pending.len() + 4 * self.active.len());
        if new.lead == ONE {
            (self.active, self.pending) = (vec![new], Vec::new());
            return;
        }
        self.pending.retain(|&Pair { heads: [a, b], lcm, .. }| {
            !table.divides(new.lead, lcm)
                || table.divides_lcm(lcm, a.lead, new.lead)
                || table.divides_lcm(lcm, b.lead, new.lead)
        });
        // By degree a divisor comes before its multiples; a coprime pair comes first so that it drops its equals.
        let rank = |old: &Head| {
            let degree = table.lcm_degree(old.lead, new.lead);
            (degree, degree < table.degree(old.lead) + table.degree(new.lead), old.excess.max(new.excess), *old)
        };
        let mut candidates: Vec<_> = self.active.iter().map(rank).collect();
        candidates.sort_by_key(|&(degree, overlap, excess, _)| (degree, overlap, excess));
        let mut minimal: Vec<Mono> = Vec::new();
        for (degree, overlap, excess, old) in candidates {
            if !minimal.iter().any(|&other| table.divides_lcm(other, old.lead, new.lead)) {
                minimal.push(old.lead);
                if overlap {
                    let lcm = table.lcm(old.lead, new.lead);
                    self.pending.push(Pair { heads: [old, new], lcm, sugar: degree + excess });
                }
            }
        }
        self.active.retain(|old| !table.divides(new.lead, old.lead));
        self.active.push(new);
    }

    pub fn least_sugar(&self) -> Option<u32> {
        tick(self.pending.len() / 4);
        self.pending.iter().map(|pair| pair.sugar).min()
    }

    /// Removes all pairs of this sugar.
    pub fn take_all(&mut self, sugar: u32) -> Vec<Pair> {
        self.pending.extract_if(.., |pair| pair.sugar == sugar).collect()
    }

    /// Removes the pair of least sugar, and of these the one with the least lcm.
    pub fn take_least(&mut self, table: &Monomials) -> Option<Pair> {
        let order = |a: &Pair, b: &Pair| a.sugar.cmp(&b.sugar).then_with(|| table.compare(a.lcm, b.lcm));
        let (least, _) = self.pending.iter().enumerate().min_by(|a, b| order(a.1, b.1))?;
        Some(self.pending.swap_remove(least))
    }
}
