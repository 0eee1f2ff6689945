//! Deadlines, memory caps and work budgets.
//!
//! Every long loop calls [`tick`]. When a limit is reached, `tick` unwinds to the enclosing [`Limits::run`] or
//! [`with_budget`], so that arithmetic keeps its operators and needs no `Result`. The unwinding skips the panic
//! hook and prints nothing. It needs `panic = "unwind"`, Rust's default.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a computation was stopped before its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Time,
    /// The memory cap was reached.
    #[error("the memory limit was reached")]
    Memory,
    /// The caller raised the cancellation flag.
    #[error("interrupted")]
    Cancelled,
    /// Something outgrew a fixed limit; the text names it.
    #[error("the limit on {0} was reached")]
    Size(&'static str),
}

/// Bounds on one computation. The default has none.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    time: Option<Duration>,
    memory: Option<usize>,
    cancel: Option<Arc<AtomicBool>>,
}

impl Limits {
    /// Stops the computation this long after it starts.
    #[must_use]
    pub fn time(mut self, time: Duration) -> Self {
        self.time = Some(time);
        self
    }

    /// Stops the computation when it holds this many bytes. Needs [`Meter`] as the global allocator.
    #[must_use]
    pub fn memory(mut self, bytes: usize) -> Self {
        self.memory = Some(bytes);
        self
    }

    /// Stops the computation when the flag is raised.
    #[must_use]
    pub fn cancel_on(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Runs `work` on this thread under these limits, and under those of any enclosing `run`.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stop> {
        let outer = ACTIVE.with_borrow(Active::clone);
        let deadline = self.time.and_then(|time| Instant::now().checked_add(time));
        let ceiling = self.memory.map(|bytes| HELD.get().saturating_add_unsigned(bytes));
        ACTIVE.set(Active {
            deadline: outer.deadline.into_iter().chain(deadline).min(),
            ceiling: outer.ceiling.into_iter().chain(ceiling).min(),
            cancel: self.cancel.clone().or_else(|| outer.cancel.clone()),
        });
        let outcome = catch_unwind(AssertUnwindSafe(work));
        ACTIVE.set(outer);
        outcome.map_err(|payload| match payload.downcast::<Stop>() {
            Ok(stop) => *stop,
            Err(other) => resume_unwind(other),
        })
    }

    /// A limit at this part of the time that is left on this thread, so that a fallback has the rest.
    pub(crate) fn part_of_time(part: f64) -> Self {
        Self { time: Self::remaining().time.map(|time| time.mul_f64(part)), ..Self::default() }
    }

    /// What is left of the limits in force on this thread, to hand to a worker thread.
    pub(crate) fn remaining() -> Self {
        ACTIVE.with_borrow(|active| Self {
            time: active.deadline.map(|end| end.saturating_duration_since(Instant::now())),
            memory: active.ceiling.map(|top| top.saturating_sub(HELD.get()).max(0).unsigned_abs()),
            cancel: active.cancel.clone(),
        })
    }
}

#[derive(Clone, Default)]
struct Active {
    deadline: Option<Instant>,
    ceiling: Option<isize>,
    cancel: Option<Arc<AtomicBool>>,
}

/// The payload that ends a [`with_budget`].
struct BudgetSpent;

/// Units of work between two looks at the clock: about a tenth of a millisecond.
const STRIDE: u64 = 20_000;

thread_local! {
    static ACTIVE: RefCell<Active> = RefCell::default();
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static NEXT_LOOK: Cell<u64> = const { Cell::new(0) };
    static BUDGET_END: Cell<u64> = const { Cell::new(u64::MAX) };
    static HELD: Cell<isize> = const { Cell::new(0) };
}

/// Records `work` units, each about one product of two terms (a few nanoseconds), and heeds the limits.
#[inline]
pub(crate) fn tick(work: usize) {
    let spent = SPENT.get().saturating_add(work as u64);
    SPENT.set(spent);
    if spent >= NEXT_LOOK.get() {
        look(spent);
    }
}

#[cold]
fn look(spent: u64) {
    NEXT_LOOK.set(spent.saturating_add(STRIDE).min(BUDGET_END.get()));
    let reached = ACTIVE.with_borrow(|active| {
        if active.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            Some(Stop::Cancelled)
        } else if active.deadline.is_some_and(|end| Instant::now() >= end) {
            Some(Stop::Time)
        } else {
            active.ceiling.is_some_and(|top| HELD.get() > top).then_some(Stop::Memory)
        }
    });
    if let Some(reason) = reached {
        stop(reason);
    }
    if spent >= BUDGET_END.get() {
        resume_unwind(Box::new(BudgetSpent));
    }
}

/// Ends the enclosing [`Limits::run`] with this reason.
pub(crate) fn stop(reason: Stop) -> ! {
    resume_unwind(Box::new(reason))
}

/// The units of work done on this thread so far.
pub(crate) fn spent() -> u64 {
    SPENT.get()
}

/// Runs `work` for at most `units` of [`tick`]s. Unlike a deadline this is reproducible, so strategies can be
/// raced without making the output depend on the machine.
pub(crate) fn with_budget<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = BUDGET_END.get();
    let end = SPENT.get().saturating_add(units);
    BUDGET_END.set(end.min(outer));
    NEXT_LOOK.set(NEXT_LOOK.get().min(end));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    BUDGET_END.set(outer);
    match outcome {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<BudgetSpent>() && SPENT.get() < outer => None,
        Err(payload) => resume_unwind(payload),
    }
}

/// The system allocator with a count of the bytes that each thread holds, which [`Limits::memory`] reads.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: porism::Meter = porism::Meter;
/// # assert_eq!(vec![1, 2].len(), 2);
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Meter;

fn count(bytes: isize) {
    HELD.set(HELD.get().wrapping_add(bytes));
}

// SAFETY: every call goes unchanged to the system allocator. The counter has no destructor and never allocates.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin() {
        loop {
            tick(100);
        }
    }

    #[test]
    fn a_deadline_passes_through_a_budget() {
        let limits = Limits::default().time(Duration::ZERO);
        assert_eq!(limits.run(|| with_budget(u64::MAX, spin)), Err(Stop::Time));
    }

    #[test]
    fn the_tighter_budget_ends_its_own_scope() {
        assert_eq!(with_budget(10_000, || with_budget(500, spin)), Some(None));
        assert_eq!(with_budget(500, || with_budget(10_000, spin)), None);
    }

    #[test]
    fn a_raised_flag_cancels() {
        let limits = Limits::default().cancel_on(Arc::new(AtomicBool::new(true)));
        assert_eq!(limits.run(spin), Err(Stop::Cancelled));
    }
}
