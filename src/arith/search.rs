//! The search for the first prime among the values of a polynomial: sieve, kernel and threads.
//!
//! The winner is the first in candidate order, not in time, and the sieve's depth depends on size
//! alone, so the result is the same for any number of threads and either kernel.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use rug::Integer;

use super::kernel::{Kernel, Verdict};
use super::sieve::Candidates;
use super::workers::{lock, on_threads};
use crate::control::{Control, Progress, Result, Shard};
use crate::tuning::search::{THREADED_SEARCH_BITS, sieve_bits, window};

/// The candidate that was accepted.
#[derive(Debug, PartialEq, Eq)]
pub struct Found<T> {
    /// Its t.
    pub index: u64,
    /// How many candidates before it passed the sieve, and so cost a modular power.
    pub powers_before: u64,
    pub value: T,
}

/// The candidates that pass the sieve, in order, a window at a time.
struct Survivors<'a> {
    candidates: &'a Candidates,
    /// Those before this t are passed over.
    from: u64,
    bits: u32,
    /// A shard takes every so-manyth window.
    stride: u64,
    next_window: u64,
    waiting: VecDeque<u64>,
    handed_out: u64,
}

impl Survivors<'_> {
    /// Up to `size` more, and how many came before them.
    fn next_batch(&mut self, size: usize, cx: &Control) -> Result<(Vec<u64>, u64)> {
        let width = u64::from(window(self.bits));
        while self.waiting.len() < size {
            let start = self.next_window.saturating_mul(width);
            let len = self.candidates.count.saturating_sub(start).min(width);
            if len == 0 {
                break;
            }
            let offsets = self
                .candidates
                .sieve(start, len as u32, sieve_bits(self.bits), cx)?;
            let indices = offsets.into_iter().map(|offset| start + u64::from(offset));
            self.waiting.extend(indices.filter(|&t| t >= self.from));
            self.next_window += self.stride;
        }
        let batch: Vec<u64> = self.waiting.drain(..size.min(self.waiting.len())).collect();
        self.handed_out += batch.len() as u64;
        let before = self.handed_out - batch.len() as u64;
        Ok((batch, before))
    }
}

/// The first candidate from t = `from` on, in `shard`'s share, that passes the sieve and Euler's
/// test and for which `accept` then gives a value. `None` if the candidates run out.
///
/// Expect about ln p / (1.78·ln B) modular powers, for candidates p and a sieve to B.
pub fn search<T: Send>(
    candidates: &Candidates,
    from: u64,
    shard: Shard,
    cx: &Control,
    accept: impl Fn(&Integer, Verdict, &Control) -> Result<Option<T>> + Sync,
) -> Result<Option<Found<T>>> {
    let kernel = Kernel::new(cx.simd());
    let bits = candidates.typical_bits();
    let stride = u64::from(shard.count);
    let survivors = Mutex::new(Survivors {
        candidates,
        from,
        bits,
        stride,
        next_window: from / u64::from(window(bits)) / stride * stride + u64::from(shard.index),
        waiting: VecDeque::new(),
        handed_out: 0,
    });
    let race = Mutex::new(Race {
        best: None,
        running: Vec::new(),
        tested: 0,
    });
    let expected = (f64::from(bits) / (1.78 * f64::from(sieve_bits(bits)))).ceil() as u64;
    let threads = if bits < THREADED_SEARCH_BITS {
        1
    } else {
        cx.threads()
    };

    on_threads(threads, || {
        let mut values = Vec::new();
        // One thread has no rival that could overtake it.
        let overtaken = (threads > 1).then(Arc::<AtomicBool>::default);
        let worker = cx.for_worker(overtaken.clone());
        loop {
            let mut source = lock(&survivors);
            if lock(&race).best.is_some() {
                return Ok(());
            }
            let (batch, before) = source.next_batch(kernel.batch_size(bits), cx)?;
            let Some(&first) = batch.first() else {
                return Ok(());
            };
            let done = lock(&race).enter(first, overtaken.as_ref());
            drop(source);
            cx.report(Progress {
                phase: "searching for a prime",
                unit: "candidates",
                done,
                expected: Some(expected),
                by_chance: true,
            });

            values.resize_with(batch.len(), Integer::new);
            for (value, &t) in values.iter_mut().zip(&batch) {
                candidates.assign_value(value, t);
            }
            let outcome = first_accepted(kernel, &values, &worker, &accept);
            if overtaken
                .as_ref()
                .is_some_and(|flag| flag.load(Ordering::Relaxed))
            {
                return Ok(());
            }
            let found = outcome?.map(|(lane, value)| Found {
                index: batch[lane],
                powers_before: before + lane as u64,
                value,
            });
            lock(&race).leave(first, batch.len(), found);
        }
    })?;
    Ok(lock(&race).best.take())
}

fn first_accepted<T>(
    kernel: Kernel,
    batch: &[Integer],
    cx: &Control,
    accept: impl Fn(&Integer, Verdict, &Control) -> Result<Option<T>>,
) -> Result<Option<(usize, T)>> {
    for (lane, verdict) in kernel.euler_test(batch, cx)?.into_iter().enumerate() {
        if verdict != Verdict::Composite
            && let Some(value) = accept(&batch[lane], verdict, cx)?
        {
            return Ok(Some((lane, value)));
        }
    }
    Ok(None)
}

/// What the threads know of each other.
struct Race<T> {
    best: Option<Found<T>>,
    /// The first t of each batch under test, and the flag that calls it off.
    running: Vec<(u64, Arc<AtomicBool>)>,
    tested: u64,
}

impl<T> Race<T> {
    /// Returns how many candidates have been tested.
    fn enter(&mut self, first: u64, overtaken: Option<&Arc<AtomicBool>>) -> u64 {
        self.running
            .extend(overtaken.map(|flag| (first, Arc::clone(flag))));
        self.call_off_later_batches();
        self.tested
    }

    fn leave(&mut self, first: u64, size: usize, found: Option<Found<T>>) {
        self.running.retain(|&(t, _)| t != first);
        self.tested += size as u64;
        self.best = self
            .best
            .take()
            .into_iter()
            .chain(found)
            .min_by_key(|found| found.index);
        self.call_off_later_batches();
    }

    fn call_off_later_batches(&self) {
        let Some(best) = &self.best else { return };
        for (_, overtaken) in self.running.iter().filter(|&&(t, _)| t > best.index) {
            overtaken.store(true, Ordering::Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use rug::integer::IsPrime;

    use super::*;
    use crate::testing::Random;

    fn odd_numbers(from: Integer, count: u64) -> Candidates {
        Candidates {
            coefficients: [from | 1, 2.into(), 0.into()],
            count,
        }
    }

    fn find(candidates: &Candidates, from: u64, shard: Shard, cx: &Control) -> Option<Found<()>> {
        search(candidates, from, shard, cx, |_, _, _| Ok(Some(()))).unwrap()
    }

    #[test]
    fn the_first_prime_wins_whatever_the_threads_and_the_kernel() {
        let mut random = Random::new(1);
        for bits in [
            70,
            300,
            THREADED_SEARCH_BITS - 1,
            THREADED_SEARCH_BITS,
            1100,
            1700,
        ] {
            let candidates = odd_numbers(random.bits(bits), u64::MAX);
            let alone = find(
                &candidates,
                0,
                Shard::WHOLE,
                &Control::new().with_threads(1),
            )
            .unwrap();
            assert_eq!(
                candidates.value(alone.index),
                (candidates.value(0) - 1u32).next_prime()
            );
            for (simd, threads) in [(true, 2), (true, 7), (false, 1), (false, 3)] {
                let cx = Control::new().with_simd(simd).with_threads(threads);
                assert_eq!(
                    find(&candidates, 0, Shard::WHOLE, &cx).as_ref(),
                    Some(&alone)
                );
            }
        }
    }

    #[test]
    fn shards_are_disjoint_and_cover_the_search() {
        let candidates = odd_numbers(Random::new(2).bits(100), 3000);
        let is_prime = |&t: &u64| candidates.value(t).is_probably_prime(24) != IsPrime::No;
        let primes: Vec<u64> = (0..candidates.count).filter(is_prime).collect();
        for count in [1, 2, 3, 7] {
            let mut found = Vec::new();
            for index in 0..count {
                let next = |from| find(&candidates, from, Shard { index, count }, &Control::new());
                let share = std::iter::successors(next(0), |last| next(last.index + 1));
                found.extend(share.map(|found| found.index));
            }
            found.sort_unstable();
            assert_eq!(found, primes, "{count} shards");
        }
    }
}
