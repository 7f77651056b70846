//! Tuning of the sieves that work through a range: `primetable`, `ip` and `countsquares`.

/// How many numbers are sieved at a time for primes. Their flags should stay in the second cache.
///
/// The sieve is our own because `primal`'s can only start from 0.
pub const SEGMENT: usize = 1 << 18;

/// How far `len` candidates of this many bits are sieved for the table of primes. A prime costs the
/// sieve one division, and saves len/p of the modular powers. Time `primetable` far out.
pub fn table_depth(len: usize, bits: u32) -> u64 {
    (len as u64 * u64::from(bits.min(1 << 16) / 32 + 1).pow(2)).max(1 << 8)
}

/// The table walks over all sums of two squares in a segment, in place of one modular power for each
/// prime, while the square root of the primes is at most this many times the segment's length.
pub const WALK_REACH: u64 = 4;
