//! Tuning of the candidate search and its sieve.
//!
//! The values are for a Zen 4 core. `scripts/bench NAME` measures a part, and `scripts/compare` the
//! whole. Only [`sieve_bits`] and [`window`] can change an answer, and they depend on size alone.

/// The largest exponent bits × limbs^1.7 that is left to `mpz_powm`, which cannot be interrupted:
/// about a quarter of a second. Longer powers divide at each step, which is slower.
pub const UNINTERRUPTED_POWER_COST: f64 = 1.0e8;

/// The same limit for GMP's own Baillie–PSW test, which costs about four powers.
pub const GMP_PRIMALITY_BITS: u32 = 6_000;

/// Candidates of `bits` bits are sieved by the primes below 2 to this power.
///
/// Powers cost about bits⁴/ln B in all and the sieve bits·B/ln B, so the best B grows as bits³. The
/// optimum is flat, and the same with and without vectors, which speed both parts alike. Measure:
/// `scripts/bench search`.
pub fn sieve_bits(bits: u32) -> u32 {
    (3.0 * f64::from(bits).log2() - 13.7)
        .round()
        .clamp(8.0, 30.0) as u32
}

/// How many candidates are sieved at a time: about as many as a search needs. More would waste the
/// sieve on candidates past the prime, and fewer would reduce the polynomial more often.
pub fn window(bits: u32) -> u32 {
    (bits / 2).clamp(64, 1 << 16)
}

/// Searches for candidates of this size last a millisecond, and repay the start of threads. Measure:
/// `scripts/compare threads`.
pub const THREADED_SEARCH_BITS: u32 = 700;

/// A sieve this deep repays a second thread, and each further bit twice as many threads.
pub const THREADED_SIEVE_BITS: u32 = 18;

/// Sieving primes below 2 to this power are kept, at 24 bytes each. Larger ones are made afresh for
/// each window, which at such sizes costs little beside their use.
pub const KEPT_DIVISOR_BITS: u32 = 22;

/// Below this the search is the classic one, which tries every x; the faster one tries too few.
pub const CLASSIC_BELOW: u64 = 1 << 24;

/// How many word-size candidates are raised together: enough to hide the latency of a product.
pub const WORD_LANES: usize = 4;
