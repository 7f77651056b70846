//! The n-th prime.

use super::prime_count::prime_count;
use super::segment::sift;
use super::small_primes::primes_below;
use super::word::Word;
use crate::control::{Control, Error, Result};
use crate::tuning::segments::SEGMENT;

/// The highest n that [`nth_prime`] serves.
pub const HIGHEST_INDEX: u64 = 1_000_000_000_000;

/// Primes below this are looked up.
const LISTED: u32 = 1 << 20;

/// The n-th prime, with 2 as the first. It counts the primes up to a point just short of the answer,
/// which takes a few seconds at the limit, and sieves from there.
pub fn nth_prime(n: u64, cx: &Control) -> Result<u64> {
    if n == 0 {
        return Err(Error::domain("n must be at least 1: the first prime is 2"));
    }
    if n > HIGHEST_INDEX {
        return Err(Error::limit("n is past the limit of 10^12"));
    }
    // Among the listed primes, the n-th is below 16n.
    let listed = primes_below((16 * n).min(LISTED.into()) as u32);
    if let Some(&p) = listed.get(n as usize - 1) {
        return Ok(p.into());
    }
    // π(x) < li(x) throughout this range (Büthe), so the n-th prime is still to come.
    let mut first = inverse_logarithmic_integral(n as f64) as u64 | 1;
    let mut missing =
        n.checked_sub(prime_count(first - 1, cx)?)
            .filter(|&missing| missing > 0)
            .ok_or_else(|| Error::unverified("an estimate of the n-th prime"))? as usize;
    let mut flags = vec![true; SEGMENT.min(first.root() as usize)];
    loop {
        cx.check()?;
        let end = first + 2 * flags.len() as u64;
        let divisors = primes_below(end.root() as u32 + 1);
        sift(&mut flags, &first.into(), 2, divisors, cx)?;
        let mut primes = (first..).step_by(2).zip(&flags).filter(|(_, flag)| **flag);
        if let Some((p, _)) = primes.nth(missing - 1) {
            return Ok(p);
        }
        missing -= flags.iter().filter(|&&flag| flag).count();
        first = end;
    }
}

/// The x with li(x) = `count`, by Newton's method.
fn inverse_logarithmic_integral(count: f64) -> f64 {
    const EULER_GAMMA: f64 = 0.577_215_664_901_532_9;
    (0..6).fold(count * count.ln(), |x, _| {
        let (mut li, mut term) = (EULER_GAMMA + x.ln().ln(), 1.0);
        for k in (1..150).map(f64::from) {
            term *= x.ln() / k;
            li += term / k;
        }
        x - (li - count) * x.ln()
    })
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::control::ErrorCode;

    #[test]
    fn it_agrees_with_a_sieve() {
        let sieve = primal::Sieve::new(20_000_000);
        let listed = sieve.prime_pi(LISTED as usize);
        let all = (1..3000).chain(listed - 20..listed + 20);
        for n in all.chain((3000..1_200_000).step_by(9973)) {
            let p = nth_prime(n as u64, &Control::new()).unwrap();
            assert_eq!(p, sieve.nth_prime(n) as u64, "{n}");
        }
    }

    #[test]
    fn it_gives_the_published_values() {
        assert_eq!(
            nth_prime(100_000_000, &Control::new()).unwrap(),
            2_038_074_743
        );
        assert_eq!(
            nth_prime(1_000_000_000, &Control::new()).unwrap(),
            22_801_763_489
        );
    }

    #[test]
    fn it_refuses_and_stops() {
        let code = |n, cx: &Control| nth_prime(n, cx).unwrap_err().code();
        assert_eq!(code(0, &Control::new()), ErrorCode::Domain);
        assert_eq!(code(HIGHEST_INDEX + 1, &Control::new()), ErrorCode::Limit);
        let expired = Control::new().with_timeout(Duration::ZERO);
        assert_eq!(code(HIGHEST_INDEX, &expired), ErrorCode::Timeout);
    }
}
