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
use super::tally::{Tally, expected_powers};
use super::workers::{lock, on_threads};
use crate::control::{Control, Result, Shard};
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
            self.waiting.reserve(indices.len());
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
    });
    let tally = Tally::new(bits);
    let size = kernel.batch_size(bits);
    let threads = match bits {
        ..THREADED_SEARCH_BITS => 1,
        // More threads than a search has batches would only add the cost of starting them.
        _ => cx
            .threads()
            .min(expected_powers(bits).div_ceil(size as u64) as usize),
    };

    on_threads(threads, || {
        let (runner, overtaken) = lock(&race).join();
        let racing = (threads > 1).then(|| cx.until(Arc::clone(&overtaken)));
        let cx = racing.as_ref().unwrap_or(cx);
        let mut values = Vec::new();
        let mut test_batch = || {
            cx.check()?;
            let mut source = lock(&survivors);
            let (batch, before) = source.next_batch(size, cx)?;
            let Some(&first) = batch.first() else {
                return Ok(false);
            };
            lock(&race).update(runner, first, None);
            drop(source);

            values.resize_with(batch.len(), || Integer::with_capacity(bits as usize + 128));
            for (value, &t) in values.iter_mut().zip(&batch) {
                candidates.assign_value(value, t);
            }
            let verdicts = tally.counting(batch.len(), cx, |cx| kernel.euler_test(&values, cx))?;
            let found =
                first_accepted(&values, verdicts, cx, &accept)?.map(|(lane, value)| Found {
                    index: batch[lane],
                    powers_before: before + lane as u64,
                    value,
                });
            lock(&race).update(runner, BETWEEN_BATCHES, found);
            Ok(true)
        };
        while !overtaken.load(Ordering::Relaxed) {
            match test_batch() {
                Ok(true) => {}
                Err(error) if !overtaken.load(Ordering::Relaxed) => return Err(error),
                _ => break,
            }
        }
        Ok(())
    })?;
    Ok(lock(&race).best.take())
}

fn first_accepted<T>(
    batch: &[Integer],
    verdicts: Vec<Verdict>,
    cx: &Control,
    accept: impl Fn(&Integer, Verdict, &Control) -> Result<Option<T>>,
) -> Result<Option<(usize, T)>> {
    for (lane, verdict) in verdicts.into_iter().enumerate() {
        if verdict != Verdict::Composite
            && let Some(value) = accept(&batch[lane], verdict, cx)?
        {
            return Ok(Some((lane, value)));
        }
    }
    Ok(None)
}

/// The place of a thread whose next batch will come after all that have been handed out.
const BETWEEN_BATCHES: u64 = u64::MAX;

/// What the threads know of each other.
struct Race<T> {
    best: Option<Found<T>>,
    /// For each thread, the first t of its batch, and the flag that is set once that cannot win.
    running: Vec<(u64, Arc<AtomicBool>)>,
}

impl<T> Race<T> {
    fn join(&mut self) -> (usize, Arc<AtomicBool>) {
        let overtaken = Arc::new(AtomicBool::new(self.best.is_some()));
        self.running.push((BETWEEN_BATCHES, Arc::clone(&overtaken)));
        (self.running.len() - 1, overtaken)
    }

    fn update(&mut self, runner: usize, place: u64, found: Option<Found<T>>) {
        self.running[runner].0 = place;
        self.best = self
            .best
            .take()
            .into_iter()
            .chain(found)
            .min_by_key(|found| found.index);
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
