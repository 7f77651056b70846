//! The sieve over the values of a polynomial.
//!
//! It needs no square roots modulo the small primes. The polynomial is reduced modulo each of them,
//! and tried at the few places that are still standing, which costs less than a root would.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use rug::{Assign, Integer};

use super::divisors::{Divisors, FIRST_TIER};
use super::kernel::{Coefficients, Kernel, Striker};
use super::primality::is_word_prime;
use super::workers::{lock, on_threads};
use crate::control::{Control, Progress, Result};
use crate::tuning::search::{KEPT_DIVISOR_BITS, THREADED_SIEVE_BITS};

/// The blocks of primes that a thread takes at a time.
const SHARE: usize = 64;

/// The odd numbers a + b·t − c·t², for t in `0..count`. They rise with t, and all but the first
/// are above 2^32, so that they are not themselves sieving primes.
#[derive(Clone, Debug)]
pub struct Candidates {
    pub coefficients: Coefficients,
    pub count: u64,
}

impl Candidates {
    pub fn assign_value(&self, value: &mut Integer, t: u64) {
        let [a, b, c] = &self.coefficients;
        value.assign(b);
        *value -= c * t;
        *value *= t;
        *value += a;
    }

    pub fn value(&self, t: u64) -> Integer {
        let mut value = Integer::with_capacity(self.typical_bits() as usize + 128);
        self.assign_value(&mut value, t);
        value
    }

    /// About the size of those that a search will meet.
    pub fn typical_bits(&self) -> u32 {
        let [a, b, _] = &self.coefficients;
        a.significant_bits().max(b.significant_bits() + 8)
    }

    /// The offsets below `len` ≤ 2^16 from `start` at which the candidate is above 1 and has no
    /// smaller prime factor below 2^`depth`, for `depth` in 8..=30.
    pub fn sieve(&self, start: u64, len: u32, depth: u32, cx: &Control) -> Result<Vec<u16>> {
        let kernel = Kernel::new(cx.simd());
        let striker = if start == 0 {
            kernel.striker(&self.coefficients)
        } else {
            let [_, b, c] = &self.coefficients;
            kernel.striker(&[
                self.value(start),
                b - (Integer::from(c * start) << 1),
                c.clone(),
            ])
        };
        let mut survivors: Vec<u16> = (0..len).map(|t| t as u16).collect();
        let shallow = depth.min(THREADED_SIEVE_BITS - 4);
        for tier in FIRST_TIER..=shallow {
            cx.check()?;
            striker.strike(Divisors::tier(tier), &mut survivors);
        }
        if depth > shallow {
            survivors = strike_deep(&striker, survivors, shallow, depth, cx)?;
        }
        if let (0, Some(first)) = (start, self.coefficients[0].to_u32()) {
            survivors.retain(|&t| t > 0);
            survivors.splice(..0, is_word_prime(first.into()).then_some(0));
        }
        Ok(survivors)
    }
}

/// Goes on with the primes from 2^`done` to 2^`depth`, which the threads share out.
fn strike_deep(
    striker: &Striker,
    survivors: Vec<u16>,
    done: u32,
    depth: u32,
    cx: &Control,
) -> Result<Vec<u16>> {
    let common = Mutex::new(survivors);
    let next_share = AtomicUsize::new(0);
    let larger_primes = (depth > KEPT_DIVISOR_BITS).then(|| {
        let primes = primal::Primes::all().map(|q| q as u32);
        let primes = primes.skip_while(|q| q >> KEPT_DIVISOR_BITS == 0);
        Mutex::new(primes.take_while(|q| q >> depth == 0).fuse())
    });
    let strike = |blocks: &[Divisors]| {
        cx.check()?;
        cx.report(Progress {
            phase: "sieving",
            unit: "divisors",
            done: blocks[0].primes[0],
            expected: Some(1 << depth),
            by_chance: false,
        });
        let mut own = lock(&common).clone();
        let before = own.len();
        striker.strike(blocks, &mut own);
        if own.len() < before {
            lock(&common).retain(|t| own.binary_search(t).is_ok());
        }
        Ok(())
    };
    let threads = cx
        .threads()
        .min(1 << (depth + 1).saturating_sub(THREADED_SIEVE_BITS));
    on_threads(threads, || {
        let tiers = done + 1..=depth.min(KEPT_DIVISOR_BITS);
        let mut shares = tiers
            .flat_map(|tier| Divisors::tier(tier).chunks(SHARE))
            .enumerate();
        loop {
            let mine = next_share.fetch_add(1, Ordering::Relaxed);
            match shares.find(|&(index, _)| index == mine) {
                Some((_, blocks)) => strike(blocks)?,
                None => break,
            }
        }
        while let Some(source) = &larger_primes {
            let primes: Vec<u32> = lock(source)
                .by_ref()
                .take(SHARE * Divisors::COUNT)
                .collect();
            if primes.is_empty() {
                break;
            }
            strike(&Divisors::blocks(&primes))?;
        }
        Ok(())
    })?;
    Ok(std::mem::take(&mut lock(&common)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    fn random_candidates(random: &mut Random, bits: u32) -> Candidates {
        let coefficients = [
            random.bits(bits) | 1,
            random.bits(bits) << 1,
            (2 * random.below(500)).into(),
        ];
        Candidates {
            coefficients,
            count: 1 << 20,
        }
    }

    #[test]
    fn survivors_are_the_candidates_coprime_to_the_primorial() {
        let mut random = Random::new(1);
        let sizes = [
            (40, 8),
            (52, 9),
            (64, 10),
            (104, 14),
            (129, 15),
            (700, THREADED_SIEVE_BITS),
        ];
        for (bits, depth) in sizes.into_iter().chain([(90, KEPT_DIVISOR_BITS + 1)]) {
            let primorial = Integer::from(Integer::primorial(1 << depth));
            let candidates = random_candidates(&mut random, bits);
            let (start, len) = if depth < 11 {
                (0, 1 << 16)
            } else {
                (77_777, 300)
            };
            let coprime = |&t: &u16| candidates.value(start + u64::from(t)).gcd(&primorial) == 1;
            let expected: Vec<u16> = (0..len).map(|t| t as u16).filter(coprime).collect();
            for (simd, threads) in [(true, 1), (true, 3), (false, 2)] {
                let cx = Control::new().with_simd(simd).with_threads(threads);
                assert_eq!(
                    candidates.sieve(start, len, depth, &cx).unwrap(),
                    expected,
                    "{bits} bits"
                );
            }
        }
    }

    #[test]
    fn a_small_first_candidate_stands_if_it_is_prime() {
        for (first, stands) in [(1, false), (5, true), (25, false), (241, true)] {
            let coefficients = [first.into(), Integer::from(1) << 70, 4.into()];
            let survivors = Candidates {
                coefficients,
                count: 99,
            }
            .sieve(0, 64, 8, &Control::new());
            assert_eq!(survivors.unwrap().first() == Some(&0), stands, "{first}");
        }
    }
}
