//! Lets several ways to one result take turns, with growing budgets of work. Unlike time, work makes the winner the
//! same on every machine.

use crate::limit::with_budget;

/// The work of the first entrant in the first round: a few milliseconds.
const FIRST_BUDGET: u64 = 500_000;

pub(super) enum Turn<T> {
    Won(T),
    /// This entrant cannot get there.
    Out,
}

/// Earlier entrants get more work. `hopeless` is asked once, after the first turn that does not win.
pub(super) fn race<E, T>(
    entrants: Vec<E>,
    mut attempt: impl FnMut(&mut E) -> Turn<T>,
    hopeless: impl FnOnce() -> Option<T>,
) -> Option<T> {
    let (mut entrants, mut hopeless) = (entrants, Some(hopeless));
    let mut budget = FIRST_BUDGET;
    while !entrants.is_empty() {
        let mut index = 0;
        while index < entrants.len() {
            let share = if entrants.len() == 1 && hopeless.is_none() { u64::MAX } else { budget / (1 + index as u64) };
            if share < FIRST_BUDGET / 2 {
                break;
            }
            match with_budget(share, || attempt(&mut entrants[index])) {
                Some(Turn::Won(result)) => return Some(result),
                Some(Turn::Out) => drop(entrants.remove(index)),
                None => index += 1,
            }
            if let Some(result) = hopeless.take().and_then(|hopeless| hopeless()) {
                return Some(result);
            }
        }
        budget = budget.saturating_mul(2);
    }
    None
}
