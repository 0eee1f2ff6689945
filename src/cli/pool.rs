//! Worker threads that take items from a stream and deliver their results in the stream's order.
//!
//! A worker fetches its own item and delivers whatever is ready, so one job costs no switch between threads. At most
//! [`WINDOW`] results wait behind a slow item, which keeps memory flat.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use super::output::lock;

/// Address space only: pages are not touched until a deep recursion needs them.
const STACK_BYTES: usize = 64 << 20;
const WINDOW: usize = 16_384;

/// Runs `work` on a stack as large as a worker's, or on this one if no thread can be had.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let work = Mutex::new(Some(work));
    let run = || lock(&work).take().map(|work| work());
    let outcome =
        thread::scope(|scope| match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, run) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => run(),
        });
    outcome.expect("the work is taken once")
}

struct Outbox<R, D> {
    delivered: usize,
    waiting: BTreeMap<usize, R>,
    deliver: D,
}

/// Calls `deliver` with `work` of each item, in order. This thread is one of the `jobs` workers. `work` must not
/// panic, or the results after it would wait for ever.
pub fn map_in_order<T, R: Send>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    deliver: impl FnMut(R) + Send,
) {
    let inbox = Mutex::new(items.fuse().enumerate());
    let outbox = Mutex::new(Outbox { delivered: 0, waiting: BTreeMap::new(), deliver });
    let progress = Condvar::new();
    let worker = || {
        loop {
            let Some((index, item)) = lock(&inbox).next() else { return };
            let result = work(item);
            let mut guard = lock(&outbox);
            let outbox = &mut *guard;
            outbox.waiting.insert(index, result);
            while let Some(result) = outbox.waiting.remove(&outbox.delivered) {
                (outbox.deliver)(result);
                outbox.delivered += 1;
            }
            progress.notify_all();
            drop(
                progress
                    .wait_while(guard, |outbox| outbox.waiting.len() >= WINDOW)
                    .unwrap_or_else(PoisonError::into_inner),
            );
        }
    };
    thread::scope(|scope| {
        // If the system refuses a thread, fewer do the work.
        (1..jobs)
            .map_while(|_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker).ok())
            .count();
        worker();
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_slow_item_keeps_its_place_and_holds_the_stream_back() {
        let (taken, total) = (AtomicUsize::new(0), 2 * WINDOW);
        let items = (0..total).inspect(|&item| taken.store(item + 1, SeqCst));
        let work = |item| {
            if item == 0 {
                while taken.load(SeqCst) < WINDOW {
                    thread::sleep(Duration::from_millis(5));
                }
                thread::sleep(Duration::from_millis(30));
                return (item, taken.load(SeqCst));
            }
            (item, 0)
        };
        let mut results = Vec::new();
        map_in_order(3, items, work, |result| results.push(result));
        assert!(results.iter().map(|&(item, _)| item).eq(0..total));
        assert!(results[0].1 <= WINDOW + 3);
    }
}
