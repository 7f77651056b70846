//! The progress of a search: candidates tested, against the number to expect.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use crate::control::{Control, Progress};
use crate::tuning::search::{THREADED_SEARCH_BITS, sieve_bits};

/// How many candidates of this size a search tests on average. By Mertens' theorem, one that passes
/// a sieve to B is prime with a chance of e^γ·ln B / ln p.
pub fn expected_powers(bits: u32) -> u64 {
    (f64::from(bits) / (1.781 * f64::from(sieve_bits(bits)))).ceil() as u64
}

pub struct Tally {
    /// `None` for a search too short to be worth watching.
    tested: Option<Arc<AtomicU64>>,
    bits: u32,
}

impl Tally {
    /// For candidates of this size.
    pub fn new(bits: u32) -> Self {
        let tested = (bits >= THREADED_SEARCH_BITS).then(Arc::default);
        Self { tested, bits }
    }

    /// Runs the `test` of a batch of `size` candidates. A batch can take hours, so they are counted
    /// in as its power goes on.
    pub fn counting<T>(&self, size: usize, cx: &Control, test: impl FnOnce(&Control) -> T) -> T {
        let Some(tested) = self.tested.clone() else {
            return test(cx);
        };
        let expected = expected_powers(self.bits);
        let counted = Arc::new(AtomicU64::new(0));
        let count_up_to = move |share: u64| {
            let more = share.saturating_sub(counted.fetch_max(share, Relaxed));
            Progress {
                phase: "searching for a prime",
                unit: "candidates",
                done: tested.fetch_add(more, Relaxed) + more,
                expected: Some(expected),
                by_chance: true,
            }
        };
        let (size, count_in_part) = (size as u64, count_up_to.clone());
        let result = test(&cx.for_part(move |power| {
            count_in_part(size * power.done / power.expected.unwrap_or(u64::MAX))
        }));
        cx.report(count_up_to(size));
        result
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn a_batch_is_counted_in_as_it_goes_and_only_once() {
        let seen = Arc::new(Mutex::new(Vec::new()));
        let log = Arc::clone(&seen);
        let cx =
            Control::new().with_progress(move |progress| log.lock().unwrap().push(progress.done));
        let tally = Tally::new(5000);
        for _ in 0..2 {
            tally.counting(8, &cx, |cx| {
                [25, 50].map(|done| cx.advance("power", done, 100).unwrap())
            });
        }
        assert_eq!(*seen.lock().unwrap(), [2, 4, 8, 10, 12, 16]);
    }
}
