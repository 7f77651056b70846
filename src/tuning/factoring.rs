//! Tuning of factoring.
//!
//! To measure one of these, time `foursq --threads 1` on a file of the queries that it names, with
//! inputs on both sides of the value.

/// A word is divided by the primes below this. More of them slow down every word with large factors;
/// fewer leave more to Pollard's rho. Time bare numbers of 10 and of 19 digits.
pub const WORD_TRIAL_BOUND: u64 = 1024;

/// A word of up to this many bits is split by Pollard's rho alone, a longer one by elliptic curves.
///
/// Both are our own: on 19-digit semiprimes the `machine-factor` crate, which has rho alone, takes
/// several times as long, and it cannot stop at the first prime that rules out two squares.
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
/// The shortest composites get none either, since the sieve is as quick.
pub fn glance(bits: u32) -> Option<Curves> {
    let (b1, b2, count) = match bits {
        ..=95 => return None,
        96..=SETTLED_BITS => (200, 6_000, 2),
        121..=192 => (300, 10_000, 10),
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
/// stopped, which takes about half a second at this size. Past it Pollard's rho goes on alone.
pub const CURVE_BITS: u32 = 16_384;

/// The dimensions of the small sieve. Time `factor` of semiprimes; all the optima are broad.
#[derive(Clone, Copy, Debug)]
pub struct SieveShape {
    /// The size of the factor base. More primes make relations easier to find, but more are needed.
    pub primes: usize,
    /// The values of each polynomial that are sieved: a power of two, from 2^6 to 2^15.
    pub length: usize,
    /// Smaller primes cost the sieve much and tell it little, so they are left out.
    pub least_sieved: u16,
    /// How many bits a candidate may lack, for the primes left out. More means more candidates.
    pub slack: u32,
    /// The bound on the one large prime of a relation, as a multiple of the largest in the base.
    pub large_factor: u64,
}

pub fn sieve_shape(bits: u32) -> SieveShape {
    let (primes, length, least_sieved, slack, large_factor) = match bits {
        ..=72 => (64, 1 << 12, 20, 6, 30),
        73..=84 => (96, 1 << 13, 20, 4, 50),
        85..=94 => (144, 1 << 13, 30, 7, 40),
        95..=104 => (192, 1 << 14, 30, 8, 40),
        105..=114 => (288, 1 << 14, 40, 10, 50),
        115..=125 => (400, 1 << 14, 60, 13, 60),
        126..=138 => (608, 1 << 15, 100, 16, 60),
        139..=152 => (896, 1 << 15, 150, 18, 100),
        153..=163 => (1344, 1 << 15, 150, 19, 120),
        164..=174 => (1920, 1 << 15, 200, 21, 120),
        175..=190 => (2800, 1 << 15, 250, 22, 150),
        _ => (3200, 1 << 15, 300, 26, 300),
    };
    SieveShape {
        primes,
        length,
        least_sieved,
        slack,
        large_factor,
    }
}

/// How many bits a candidate may still lack once the primes left out are counted in, for powers of
/// primes and rounding. More means more trial division, fewer loses relations.
pub const SECOND_SLACK: u32 = 3;

/// The bound on the typical prime factor of a polynomial's leading coefficient. Smaller primes give
/// more polynomials to a family, but are lost to the sieve.
pub const LARGEST_FACTOR_OF_A: u16 = 4000;

/// From this size the small sieve shares its work among threads. Below, starting them costs more.
pub const THREADED_SIEVE_BITS: u32 = 140;

/// How many families of polynomials each thread sieves before the relations are collected. More
/// keep the threads busy, but more are wasted after the last relation that was needed.
pub const FAMILIES_A_THREAD: usize = 6;

/// The largest composite that goes to the small sieve, which is all that its words can hold.
///
/// It is our own because `rusqsieve` is tuned for longer numbers. On one Zen 3 thread that takes 10
/// times as long at 100 bits, 3.5 times at 166 and 1.9 times at 208.
pub const SMALL_SIEVE_BITS: u32 = 216;

/// A bare number sieves a composite of up to this many bits, so that every number of up to 36 digits
/// is settled. The hardest take about five milliseconds, and each 10 bits more would double that.
pub const SETTLED_BITS: u32 = 120;
