//! Independent tasks on several threads, under the caller's limits. Results come back in the order of the tasks.

use std::ops::Range;
use std::panic::resume_unwind;

use crate::limit::{Limits, stop};

/// Maps `task` over `range`, which is cut into at most `threads` runs.
pub(super) fn map<T: Send>(threads: usize, range: Range<usize>, task: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if threads <= 1 || range.len() <= 1 {
        return range.map(task).collect();
    }
    let length = range.len().div_ceil(threads);
    let run = &|start: usize| (start..range.end.min(start + length)).map(&task).collect::<Vec<T>>();
    let limits = &Limits::remaining();
    std::thread::scope(|scope| {
        let spawn = |start| (start, std::thread::Builder::new().spawn_scoped(scope, move || limits.run(|| run(start))));
        let workers: Vec<_> = range.clone().step_by(length).skip(1).map(spawn).collect();
        let mut results = run(range.start);
        for (start, worker) in workers {
            results.extend(match worker.map(|handle| handle.join()) {
                Ok(Ok(outcome)) => outcome.unwrap_or_else(|reason| stop(reason)),
                Ok(Err(panic)) => resume_unwind(panic),
                // The system has no thread to spare.
                Err(_) => run(start),
            });
        }
        results
    })
}
