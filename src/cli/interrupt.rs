//! Ctrl-C. It asks the computation to stop; outside the prompt it also ends a read or write that
//! is blocked, and a second one ends anything.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Once};
use std::time::Duration;

use signal_hook::consts::SIGINT;
use signal_hook::flag;

/// The exit status after Ctrl-C.
pub const STATUS: u8 = 130;

/// How long the last output may take once the run has been interrupted.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Clone, Default)]
pub struct Interrupt {
    pub requested: Arc<AtomicBool>,
    reading: Arc<AtomicBool>,
    writing: Arc<AtomicBool>,
    ends_run: bool,
}

impl Interrupt {
    /// Starts no thread. Where no handler can be set, Ctrl-C keeps its default, which ends the run.
    pub fn catch(at_prompt: bool) -> Self {
        let interrupt = Self {
            ends_run: !at_prompt,
            ..Self::default()
        };
        if interrupt.ends_run {
            // Handlers run in this order, so `requested` is true here only for a second Ctrl-C.
            for condition in [&interrupt.reading, &interrupt.writing, &interrupt.requested] {
                let _ =
                    flag::register_conditional_shutdown(SIGINT, STATUS.into(), condition.clone());
            }
        }
        let _ = flag::register(SIGINT, interrupt.requested.clone());
        interrupt
    }

    pub fn is_requested(&self) -> bool {
        self.requested.load(Ordering::SeqCst)
    }

    /// Does a read that may block, unless Ctrl-C has come.
    pub fn reading<T>(&self, read: impl FnOnce() -> T) -> Option<T> {
        self.reading.store(true, Ordering::SeqCst);
        let result = (!self.is_requested()).then(read);
        self.reading.store(false, Ordering::SeqCst);
        result
    }

    /// Does a write that may block.
    pub fn writing<T>(&self, write: impl FnOnce() -> T) -> T {
        static WATCH: Once = Once::new();
        self.writing.store(true, Ordering::SeqCst);
        if self.ends_run && self.is_requested() {
            WATCH.call_once(|| {
                let _ = std::thread::Builder::new().spawn(|| {
                    std::thread::sleep(GRACE);
                    signal_hook::low_level::exit(STATUS.into());
                });
            });
        }
        let result = write();
        self.writing.store(false, Ordering::SeqCst);
        result
    }
}
