//! F4 in orders that are not graded, such as lex and elimination orders.
//!
//! There a reducer can have a far greater degree than the term it cancels, and a matrix can grow without bound.
//! The detour finds the degrevlex basis, homogenizes it, and completes that in the wanted order, where all terms of
//! a row have one degree (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", section 8.4). But inputs that
//! are nearly a basis already can have a huge one in degrevlex, so the direct way keeps a share of the work.

use std::ops::ControlFlow;

use super::{Completed, Run, Task};
use crate::groebner::monomials::{Mono, Monomials, Sparse};
use crate::groebner::order::Order;
use crate::groebner::pairs::Head;
use crate::limit::{spent, tick, with_budget};

/// The work that the direct way gets at first.
const FIRST_BUDGET: u64 = 500_000;

impl<'a> Run<'a> {
    /// The reduced basis, by the way that suits the table's order.
    pub(super) fn complete(self, table: &mut Monomials) -> Completed<'a> {
        if table.is_graded() {
            return self.complete_directly(table);
        }
        let initial = table.clone();
        // Budgets count one thread's work.
        let direct = |budget: u64| {
            let (run, mut table) = (Self { task: Task { threads: 1, ..self.task }, ..self.clone() }, initial.clone());
            with_budget(budget, || (run.complete_directly(&mut table), table))
        };
        if let Some((completed, grown)) = direct(FIRST_BUDGET) {
            *table = grown;
            return completed;
        }
        let (start, mut budget) = (spent(), 4 * FIRST_BUDGET);
        let rival = || {
            if spent() - start < 3 * budget {
                return ControlFlow::Continue(());
            }
            budget *= 4;
            direct(budget / 4).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        };
        let (run, basis) = match self.clone().detour(table, rival) {
            ControlFlow::Continue(completed) => completed,
            ControlFlow::Break((completed, grown)) => {
                *table = grown;
                completed
            }
        };
        // Which way wins depends on the number of threads, and the certainty must not.
        (Self { certainty: self.wanted, ..run }, basis)
    }

    fn detour<B>(
        mut self,
        table: &mut Monomials,
        mut pause: impl FnMut() -> ControlFlow<B>,
    ) -> ControlFlow<B, Completed<'a>> {
        let mut graded = Monomials::new(table.variables(), &Order::degrevlex());
        let inputs: Vec<usize> = self.inputs().into_iter().map(|f| self.transfer(f, table, &mut graded)).collect();
        let heads = self.close(&mut graded, &inputs, &mut pause)?;
        let basis = self.interreduce(&mut graded, &heads, &[]);
        let mut homogeneous = table.homogenized();
        let inputs: Vec<usize> = basis.into_iter().map(|f| self.transfer(f, &graded, &mut homogeneous)).collect();
        let heads = self.close(&mut homogeneous, &inputs, pause)?;
        let heads = self.dehomogenize(&heads, &homogeneous, table);
        let basis = self.interreduce(table, &heads, self.task.dropped);
        ControlFlow::Continue((self, basis))
    }

    /// A minimal basis in the `affine` table, from one in the `homogeneous`.
    fn dehomogenize(&mut self, heads: &[Head], homogeneous: &Monomials, affine: &mut Monomials) -> Vec<Head> {
        let variables = affine.variables();
        let lead = |head: &Head| affine.intern(homogeneous.powers(head.lead).filter(|power| power.0 < variables));
        let mut leads: Vec<(Mono, &Head)> = heads.iter().map(lead).zip(heads).collect();
        leads.sort_by(|a, b| affine.compare(a.0, b.0));
        let mut minimal: Vec<Head> = Vec::new();
        for (lead, head) in leads {
            tick(minimal.len() / 4);
            if !minimal.iter().any(|smaller| affine.divides(smaller.lead, lead)) {
                minimal.push(Head { element: self.transfer(head.element, homogeneous, affine), lead, excess: 0 });
            }
        }
        minimal
    }

    /// Copies an element to another table, as [`Monomials::adopt`] does, and returns the copy.
    fn transfer(&mut self, element: usize, source: &Monomials, target: &mut Monomials) -> usize {
        let original = &self.elements[element];
        let terms = target.adopt(source, original).into_iter().zip(0..).collect();
        let places: Sparse<usize> = target.sorted(terms);
        if let Some(recorder) = &mut self.recorder {
            recorder.permute(element, &places.coefficients);
        }
        let copy = places.filter_map(|&place| Some(original.coefficients[place]));
        self.elements.push(copy);
        self.elements.len() - 1
    }
}
