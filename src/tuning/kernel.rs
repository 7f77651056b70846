//! Tuning of the vector kernel, for each instruction set. None of it can change an answer.

use std::ops::RangeInclusive;

pub struct Tuning {
    /// The most limbs in a strip of a product, up to 8. A wider strip loads and stores less, until
    /// it and its columns no longer fit the registers. Measure: `scripts/bench lanes`.
    pub strip: usize,

    /// Whether a reduction finds a strip's quotient in one product rather than limb by limb. That
    /// takes a little more work, but no product waits for the one before it.
    pub quotient_at_once: bool,

    /// From this many limbs, a product in the lanes is Karatsuba's: a quarter fewer multiplications
    /// for more passes over memory. Measure: `scripts/bench lanes`.
    pub karatsuba_product_limbs: usize,

    /// The same for a square, whose schoolbook form is twice as cheap.
    pub karatsuba_square_limbs: usize,

    /// Above this size candidates go to GMP, whose FFT products draw level with the lanes at about
    /// twice the size and can be stopped sooner. Measure: `scripts/bench huge`.
    pub lanes_max_bits: u32,

    /// Where one power is faster in vectors than in GMP: below, carries and latency dominate; above,
    /// the products are quadratic and GMP's are not. Measure: `scripts/bench single gmp`.
    pub single_bits: RangeInclusive<u32>,
}

/// Measured on a Zen 4 core.
pub const IFMA: Tuning = Tuning {
    strip: 8,
    quotient_at_once: false,
    karatsuba_product_limbs: 40,
    karatsuba_square_limbs: 64,
    lanes_max_bits: 1_000_000,
    single_bits: 560..=52_000,
};

/// Measured on Zen 3 and Zen 4 cores.
pub const FMA: Tuning = Tuning {
    strip: 4,
    quotient_at_once: true,
    karatsuba_product_limbs: 32,
    karatsuba_square_limbs: 56,
    lanes_max_bits: 400_000,
    single_bits: 1_500..=20_000,
};

/// About a millisecond of work in the lanes, after which they look for a cancellation.
pub const LIMB_PRODUCTS_BETWEEN_CHECKS: usize = 1 << 20;
