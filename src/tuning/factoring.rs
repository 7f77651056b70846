//! Tuning of factoring, lists and the table of primes.
//!
//! To measure one of these, time `foursq --threads 1` on a file of the queries that it names, with
//! inputs on both sides of the value.

/// A word is divided by the primes below this. More of them slow down every word with large factors;
/// fewer leave more to Pollard's rho. Time bare numbers of 10 and of 19 digits.
pub const WORD_TRIAL_BOUND: u64 = 1024;

/// A word of up to this many bits is split by Pollard's rho alone, a longer one by elliptic curves.
pub const WORD_RHO_BITS: u32 = 40;

/// The steps of rho that come before the curves, for the small factors that most words have.
pub const WORD_RHO_STEPS: u64 = 128;

/// The first bound of the curves for a word of this many bits. Time `factor` of semiprimes.
pub const fn word_curve_bound(bits: u32) -> u32 {
    match bits {
        ..=48 => 47,
        49..=56 => 85,
        _ => 165,
    }
}

/// How far a number of this many bits is divided by small primes before a modular power is spent on
/// it. This keeps the division at a few percent of the power. Time `squares(p, 2)`.
pub fn trial_bound(bits: u32) -> u64 {
    (u64::from(bits).pow(2) / 512).max(1 << 12)
}

/// How many times further the division goes once the number has proved composite.
pub const DEEPER_TRIAL: u64 = 16;

/// Up to this size `squares(n, 2)` tries the root of −1 before it looks for any factor.
pub const ROOT_FIRST_BITS: u32 = 2048;

/// Elliptic curves with these two bounds.
#[derive(Clone, Copy, Debug)]
pub struct Curves {
    pub b1: usize,
    pub b2: usize,
    pub count: usize,
}

/// The curves that a bare number spends on a composite of this many bits: about two milliseconds'
/// worth, and none from about 300 digits on, where they would outweigh the search for three squares.
pub fn glance(bits: u32) -> Option<Curves> {
    let (b1, b2, count) = match bits {
        ..=128 => (300, 10_000, 4),
        129..=192 => (300, 10_000, 10),
        193..=384 => (300, 10_000, 6),
        385..=640 => (200, 6_000, 3),
        641..=960 => (150, 4_000, 2),
        _ => return None,
    };
    Some(Curves { b1, b2, count })
}

/// The rounds of curves in a full factoring, for factors of about 12, 15, 18, 20, 25, … 50 digits.
/// With each is the size in bits from which it is worth running before the quadratic sieve: there it
/// takes about a tenth of the sieve's time.
pub const ROUNDS: [(u32, Curves); 10] = {
    const fn round(bits: u32, b1: usize, b2: usize, count: usize) -> (u32, Curves) {
        (bits, Curves { b1, b2, count })
    }
    [
        round(150, 600, 30_000, 12),
        round(175, 2_000, 150_000, 25),
        round(205, 6_000, 700_000, 40),
        round(225, 11_000, 1_900_000, 70),
        round(255, 50_000, 13_000_000, 220),
        round(290, 250_000, 130_000_000, 440),
        round(325, 1_000_000, 1_000_000_000, 910),
        round(360, 3_000_000, 5_700_000_000, 2_400),
        round(400, 11_000_000, 35_000_000_000, 4_500),
        round(400, 43_000_000, 240_000_000_000, 7_600),
    ]
};

/// The largest composite that goes to the quadratic sieve. Past it the sieve needs days and several
/// gigabytes, and curves go on instead.
pub const SIEVE_BITS: u32 = 365;

/// The largest composite that goes to the `ecm` crate. It opens with a primality test that cannot be
/// stopped, which takes about half a second at this size.
pub const CURVE_BITS: u32 = 16_384;

/// How many numbers are sieved at a time for primes. Their flags should stay in the second cache.
pub const SEGMENT: usize = 1 << 18;

/// How far `len` candidates of this many bits are sieved for the table of primes. A prime costs the
/// sieve one division, and saves len/p of the modular powers. Time `primetable` far out.
pub fn table_depth(len: usize, bits: u32) -> u64 {
    (len as u64 * u64::from(bits.min(1 << 16) / 32 + 1).pow(2)).max(1 << 8)
}

/// The table walks over all sums of two squares in a segment, in place of one modular power for each
/// prime, while the square root of the primes is at most this many times the segment's length.
pub const WALK_REACH: u64 = 4;
