//! The record of a finished search, without the moves that its contradiction does not need.

use rustc_hash::{FxHashMap, FxHashSet};

use super::search::{Entry, Search, atoms};
use crate::algebra::Poly;
use crate::certificate::ideal::ledger::{Argument, Ledger, Move};
use crate::geometry::clause::Signs;

/// A finished search.
pub(super) struct Refutation {
    pub argument: Argument,
    /// For each clause, whether the argument may rest on it.
    pub used: Vec<bool>,
    /// What it takes for granted under its licence.
    pub assumed: Vec<(Poly, Signs)>,
}

impl Search<'_> {
    /// The moves that the contradiction needs, with their polynomials numbered afresh.
    pub fn finish(&self) -> Refutation {
        let mut needed: FxHashSet<usize> = self.culprits().into_iter().collect();
        let (mut moves, mut outer, mut skipped) = (Vec::new(), Vec::new(), 0);
        for Entry { play, writes, reads } in self.log.iter().rev() {
            match play {
                Move::Close if skipped > 0 || !needed.contains(writes) => skipped += 1,
                Move::Suppose { .. } if skipped > 0 => skipped -= 1,
                Move::Close => {
                    outer.push(std::mem::replace(&mut needed, reads.iter().copied().collect()));
                    moves.push(*play);
                }
                Move::Suppose { .. } => {
                    needed.extend(outer.pop().unwrap_or_default());
                    moves.push(*play);
                }
                _ if skipped == 0 && needed.contains(writes) => {
                    needed.extend(reads);
                    moves.push(*play);
                }
                _ => {}
            }
        }
        moves.reverse();
        let is_used = |clause| atoms(clause).iter().any(|(id, _)| needed.contains(id) && !self.poly(*id).is_constant());
        let mut assumed: Vec<_> = self.assumed.iter().filter(|(id, _)| needed.contains(id)).collect();
        assumed.sort_by_key(|(id, _)| id);
        assumed.dedup();
        Refutation {
            argument: self.renumbered(moves),
            used: self.ledger.clauses.iter().map(is_used).collect(),
            assumed: assumed.into_iter().map(|&(id, signs)| (self.poly(id).clone(), signs)).collect(),
        }
    }

    fn renumbered(&self, mut moves: Vec<Move>) -> Argument {
        let (mut table, mut identities, mut places) = (Ledger::default(), Vec::new(), FxHashMap::default());
        let mut renumber = |id: &mut usize| *id = table.number(self.poly(*id).clone());
        for next in &mut moves {
            match next {
                Move::Narrow { polynomial, identity } => {
                    renumber(polynomial);
                    *identity = *places.entry(*identity).or_insert_with(|| {
                        let mut terms = self.identities[*identity].clone();
                        terms.iter_mut().flat_map(|term| &mut term.1).for_each(|(id, _)| renumber(id));
                        identities.push(terms);
                        identities.len() - 1
                    });
                }
                Move::Invert { polynomial, .. } | Move::Suppose { polynomial, .. } => renumber(polynomial),
                Move::Close => {}
            }
        }
        Argument { polynomials: table.polynomials, identities, moves }
    }
}
