//! The odd primes, in blocks, with the constants that test divisibility without dividing.

use std::sync::OnceLock;

use super::small_primes::primes_below;
use super::word::Word;
use crate::tuning::search::KEPT_DIVISOR_BITS;

/// Tier k holds the primes of k bits, but for this first one, which holds all the smaller ones too.
pub const FIRST_TIER: u32 = 8;

/// The odd primes of a block. q divides v exactly when v·inverse mod 2^64 is at most the limit.
#[derive(Clone, Debug)]
#[repr(align(64))]
pub struct Divisors {
    pub primes: [u64; Self::COUNT],
    pub inverses: [u64; Self::COUNT],
    pub limits: [u64; Self::COUNT],
}

impl Divisors {
    pub const COUNT: usize = 16;

    /// The blocks for these odd primes. The last block is filled up with repeats.
    pub fn blocks(primes: &[u32]) -> Vec<Self> {
        let block = |primes: &[u32]| {
            let primes = std::array::from_fn(|i| u64::from(*primes.get(i).unwrap_or(&primes[0])));
            Self {
                primes,
                inverses: primes.map(u64::odd_inverse),
                limits: primes.map(|q| u64::MAX / q),
            }
        };
        primes.chunks(Self::COUNT).map(block).collect()
    }

    /// The blocks of a tier up to [`KEPT_DIVISOR_BITS`], made on first use.
    pub fn tier(bits: u32) -> &'static [Self] {
        const TIERS: usize = KEPT_DIVISOR_BITS as usize + 1;
        static KEPT: [OnceLock<Vec<Divisors>>; TIERS] = [const { OnceLock::new() }; TIERS];
        KEPT[bits as usize].get_or_init(|| {
            let start = if bits == FIRST_TIER {
                3
            } else {
                1 << (bits - 1)
            };
            let primes = primes_below(1 << bits);
            Self::blocks(&primes[primes.partition_point(|&q| q < start)..])
        })
    }
}
