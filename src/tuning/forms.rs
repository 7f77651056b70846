//! Tuning of the solver of quadratic forms. To measure one of these, time `form` on both sides of it.

use std::ops::RangeInclusive;

/// For an n of this size, Cornacchia's algorithm is tried before anything else. Where that fails it
/// wastes a modular power, and for a longer n it would save next to nothing.
pub const DIRECT_BITS: RangeInclusive<u32> = 65..=512;

/// How far n, of this many bits, is divided by small primes before it is presumed prime. That costs
/// about a hundredth of the modular power that follows.
pub fn presuming_bound(bits: u32) -> u32 {
    (bits / 64).saturating_pow(2).clamp(32, 1 << 16)
}

/// Above this many bits a modular power takes so long that a perfect power is ruled out first.
pub const COSTLY_BITS: u32 = 4096;

/// Above this many bits nothing is presumed: only a number made of smaller primes can be answered.
pub const HOPELESS_BITS: u32 = 1 << 17;

/// If y can have at most this many bits, each y is tried and n is not factored.
pub const SCANNED_BITS: u32 = 14;

/// How many more roots are tried for an indefinite form, after the first that gives a solution. Each
/// costs a walk round a cycle, and may give a smaller one.
pub const FURTHER_ROOTS: u64 = 31;

/// The automorph is used to shrink a solution if it has at most this many bits. With a larger one,
/// the shorter way round the cycle is as good.
pub const SMALL_AUTOMORPH_BITS: f64 = 65_536.0;

/// How many more divisors of an n of this many bits are tried for a form that factors, after the
/// first that gives a solution. Each costs a few products, and may give a smaller one.
pub fn further_divisors(bits: u32) -> u64 {
    u64::from((1 << 22) / bits).min(4096)
}

/// The most dead ends that a search remembers. More save time where the class number is large, and
/// cost memory; the answers do not depend on it.
pub const MAX_DEAD_ENDS: usize = 1 << 19;
