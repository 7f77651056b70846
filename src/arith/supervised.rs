//! Running another crate's long computation so that it can be watched and abandoned.
//!
//! The factoring crates look at their cancellation flags seldom in some phases, and never in others.
//! GMP has no flag at all.
//! On a thread of their own they hold up nobody: the caller returns at once, and the thread ends when
//! it next looks.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use rug::Integer;

use crate::control::{Control, Error, Result};

/// A gcd of shorter numbers takes a few milliseconds, which nobody needs to interrupt.
const SUPERVISED_BITS: u32 = 100_000;

/// One call of GMP that costs as much as a gcd: a second or so at a million digits.
pub fn abandonable<T: Send + 'static>(
    operation: fn(&Integer, &Integer) -> T,
    a: &Integer,
    b: &Integer,
    cx: &Control,
) -> Result<T> {
    if a.significant_bits().min(b.significant_bits()) < SUPERVISED_BITS {
        return Ok(operation(a, b));
    }
    let (a, b) = (a.clone(), b.clone());
    supervised(cx, move |_, _| operation(&a, &b))
}

/// The result of `job`, which is given a flag that tells it to stop and a handle to report to.
pub fn supervised<T: Send + 'static>(
    cx: &Control,
    job: impl FnOnce(Arc<AtomicBool>, &Control) -> T + Send + 'static,
) -> Result<T> {
    let stop = Arc::new(AtomicBool::new(false));
    let (sender, receiver) = channel();
    let (flag, handle) = (stop.clone(), cx.clone());
    thread::Builder::new()
        .spawn(move || sender.send(job(flag, &handle)).is_ok())
        .map_err(|error| Error::limit(format!("cannot start a thread: {error}")))?;
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Disconnected) => return Err(Error::unverified("a result")),
            Err(RecvTimeoutError::Timeout) => {
                cx.check()
                    .inspect_err(|_| stop.store(true, Ordering::Relaxed))?;
            }
        }
    }
}
