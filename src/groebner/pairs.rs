//! The critical pairs of a growing basis.
//!
//! Follows Gebauer and Möller, "On an installation of Buchberger's algorithm", with the sugar of Giovini, Mora,
//! Niesi, Robbiano and Traverso. No leading monomial of an active element divides another.

use super::monomials::{Mono, Monomials, ONE, Sparse};
use crate::limit::tick;

/// An element of the basis, as the criteria see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Head {
    pub element: usize,
    pub lead: Mono,
    /// The sugar of the element less the degree of its leading monomial.
    pub excess: u32,
}

/// The heads of a finished basis, where sugar plays no part.
pub(super) fn heads<C>(basis: &[Sparse<C>]) -> Vec<Head> {
    basis.iter().enumerate().map(|(element, f)| Head { element, lead: f.lead(), excess: 0 }).collect()
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    pub heads: [Head; 2],
    pub lcm: Mono,
    pub sugar: u32,
    /// The mask of the lcm.
    mask: u64,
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
        let new_mask = table.mask(new.lead);
        self.pending.retain(|&Pair { heads: [a, b], lcm, mask, .. }| {
            new_mask & !mask != 0
                || !table.divides(new.lead, lcm)
                || table.divides_lcm(lcm, a.lead, new.lead)
                || table.divides_lcm(lcm, b.lead, new.lead)
        });
        // By degree a divisor comes before its multiples; a coprime pair comes first so that it drops its equals.
        let rank = |(i, old): (u32, &Head)| {
            let degree = table.lcm_degree(old.lead, new.lead);
            let overlap = degree < table.degree(old.lead) + table.degree(new.lead);
            let excess = old.excess.max(new.excess);
            u128::from(degree) << 96 | u128::from(overlap) << 64 | u128::from(excess) << 32 | u128::from(i)
        };
        let mut candidates: Vec<u128> = (0..).zip(&self.active).map(rank).collect();
        candidates.sort_unstable();
        let mut minimal: Vec<(u64, Mono)> = Vec::new();
        for rank in candidates {
            let [degree, overlap, excess, i] = [96, 64, 32, 0].map(|shift| (rank >> shift) as u32);
            let old = self.active[i as usize];
            let mask = table.mask(old.lead) | new_mask;
            let covers = |other: &(u64, Mono)| other.0 & !mask == 0 && table.divides_lcm(other.1, old.lead, new.lead);
            if !minimal.iter().any(covers) {
                minimal.push((mask, old.lead));
                if overlap == 1 {
                    let lcm = table.lcm(old.lead, new.lead);
                    self.pending.push(Pair { heads: [old, new], lcm, sugar: degree + excess, mask });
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
