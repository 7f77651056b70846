//! Factoring, one step at a time, so that a caller can stop once its question is settled.

mod curves;
mod large_sieve;
mod parts;
mod perfect_power;
mod powers;
mod rho;
mod small_sieve;
mod splitting;
#[cfg(test)]
mod tests;
mod trial;
pub mod word;
mod word_curves;

use rug::Integer;

pub use self::parts::{Effort, Factoring, Part, Status};
pub use self::powers::{Powers, product, square_part_root, written};
use crate::control::{Control, Error, PartialFactors, Result};

/// The prime factors of n ≥ 1, ascending. Above 2^64 a Baillie–PSW probable prime counts as prime.
///
/// The cost grows with the second largest factor. If it is stopped, the error carries what was found.
pub fn factor(n: &Integer, cx: &Control) -> Result<Powers> {
    factor_unless(n, cx, |_| false).map(Option::unwrap_or_default)
}

/// The same, but `None` as soon as a part of n `settles` the caller's question.
pub fn factor_unless(
    n: &Integer,
    cx: &Control,
    settles: impl Fn(&Part) -> bool,
) -> Result<Option<Powers>> {
    let mut factoring = Factoring::new(n, Effort::Unbounded, cx);
    let mut primes = Vec::new();
    while let Some(part) = factoring.take() {
        if settles(&part) {
            return Ok(None);
        }
        let stopped = |error| with_progress_made(error, n, primes.clone());
        if part.is_prime(cx).map_err(stopped)? {
            primes.push((part.value, part.exponent));
        } else {
            factoring.refine(part, cx).map_err(stopped)?;
        }
    }
    primes.sort_unstable();
    if product(&primes) != *n {
        return Err(Error::unverified("a factorization"));
    }
    Ok(Some(primes))
}

/// Adds to the `error` that stopped the factoring of `n` the `primes` found by then, and the rest.
pub fn with_progress_made(error: Error, n: &Integer, mut primes: Powers) -> Error {
    primes.sort_unstable();
    let unfactored = n / product(&primes);
    error.with_partial_factors(PartialFactors { primes, unfactored })
}

/// Restates what a stopped factoring of some divisor of `n` had found, so that it is about `n`.
pub fn with_progress_restated(error: Error, n: &Integer) -> Error {
    match error.partial_factors().map(|found| found.primes.clone()) {
        Some(primes) => with_progress_made(error, &n.as_abs(), primes),
        None => error,
    }
}
