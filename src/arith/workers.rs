//! One job on several threads.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::control::Result;

/// Runs `work` on `threads` threads at once, this one included, and gives the first error if any.
/// The threads must share the job out among themselves, for there may be fewer than were asked for.
pub fn on_threads(threads: usize, work: impl Fn() -> Result<()> + Sync) -> Result<()> {
    if threads <= 1 {
        return work();
    }
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, &work).ok();
        let others: Vec<_> = (1..threads).map_while(spawn).collect();
        others.into_iter().fold(work(), |result, other| {
            result.and(
                other
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            )
        })
    })
}

/// A poisoned lock is passed over, since the panic behind it comes out of [`on_threads`].
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
