//! The inner loops, each twice: in AVX-512 IFMA and portable. The twins give identical results, so
//! that nothing above this module depends on which one ran.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;
#[cfg(test)]
mod tests;

use rug::Integer;

use super::divisors::Divisors;
use crate::control::{Control, Result};
#[cfg(target_arch = "x86_64")]
use crate::tuning::search::{LANES_MAX_BITS, SINGLE_BITS};

/// How many candidates the vector kernel tests at once.
pub const LANES: usize = 8;

/// The name of the kernel that this processor runs, with `simd` allowed or not.
pub fn name(simd: bool) -> &'static str {
    match Kernel::new(simd) {
        #[cfg(target_arch = "x86_64")]
        Kernel::Ifma(_) => "AVX-512 IFMA",
        Kernel::Portable => "portable",
    }
}

/// What 2^((p−1)/2) modulo p says about p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is not ±1.
    Composite,
    /// It is ±1, as for every prime, but gives no root of −1.
    Passes,
    /// It is −1 and p ≡ 1 mod 4, so ±2^((p−1)/4) are roots of −1. This is the one below p/2.
    Root(Integer),
}

impl Verdict {
    fn smaller_root(root: Integer, p: &Integer) -> Self {
        Self::Root(Integer::from(p - &root).min(root))
    }
}

/// The coefficients of a + b·t − c·t², none negative.
pub type Coefficients = [Integer; 3];

#[derive(Clone, Copy, Debug)]
pub enum Kernel {
    #[cfg(target_arch = "x86_64")]
    Ifma(ifma::Ifma),
    Portable,
}

impl Kernel {
    /// The fastest that this processor has; without `simd`, the portable one.
    pub fn new(simd: bool) -> Self {
        match simd {
            #[cfg(target_arch = "x86_64")]
            true => ifma::Ifma::detect().map_or(Self::Portable, Self::Ifma),
            _ => Self::Portable,
        }
    }

    /// How many candidates of this size are best given to [`Self::euler_test`] together.
    pub fn batch_size(self, bits: u32) -> usize {
        match (self, bits) {
            #[cfg(target_arch = "x86_64")]
            (Self::Ifma(_), ..=LANES_MAX_BITS) => LANES,
            _ => 1,
        }
    }

    /// Euler's test to base 2 of up to [`LANES`] odd numbers above 1, in one modular power each.
    pub fn euler_test(self, candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(ifma) if candidates.len() > 1 => ifma.euler_test(candidates, cx),
            _ => candidates
                .iter()
                .map(|p| portable::euler_test(self, p, cx))
                .collect(),
        }
    }

    /// `base`^`exponent` modulo `modulus`, for 0 ≤ `base` < `modulus` and `exponent` ≥ 0.
    pub fn power(
        self,
        base: &Integer,
        exponent: &Integer,
        modulus: &Integer,
        cx: &Control,
    ) -> Result<Integer> {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(ifma)
                if modulus.is_odd()
                    && SINGLE_BITS.contains(&modulus.significant_bits())
                    && exponent.significant_bits() > u64::BITS =>
            {
                ifma.power(base, exponent, modulus, cx)
            }
            _ => portable::power(base, exponent, modulus, cx),
        }
    }

    /// Prepares to sieve the values of a polynomial.
    pub fn striker(self, coefficients: &Coefficients) -> Striker {
        let digit_bits = match self {
            #[cfg(target_arch = "x86_64")]
            Self::Ifma(_) => ifma::LIMB_BITS,
            Self::Portable => u64::BITS,
        };
        let bits = coefficients
            .iter()
            .map(Integer::significant_bits)
            .fold(0, u32::max);
        let digits = (0..bits.div_ceil(digit_bits))
            .map(|i| {
                coefficients
                    .each_ref()
                    .map(|n| bit_field(n, i * digit_bits, digit_bits))
            })
            .collect();
        Striker {
            kernel: self,
            digits,
        }
    }
}

/// A polynomial a + b·t − c·t², ready to be reduced modulo many small primes.
///
/// The coefficients are reduced from the low digit up, which needs no division and leaves all three
/// multiplied by the same unit. A value v below 2^64 is then a multiple of q exactly when
/// v·q⁻¹ mod 2^64 is at most (2^64 − 1)/q, so each pair of t and q costs two multiplications.
pub struct Striker {
    kernel: Kernel,
    /// The digits of a, b and c side by side, lowest first.
    digits: Vec<[u64; 3]>,
}

impl Striker {
    /// Removes every t at which one of the primes divides the polynomial.
    pub fn strike(&self, primes: &[Divisors], survivors: &mut Vec<u16>) {
        match self.kernel {
            #[cfg(target_arch = "x86_64")]
            Kernel::Ifma(ifma) => ifma.strike(&self.digits, primes, survivors),
            Kernel::Portable => portable::strike(&self.digits, primes, survivors),
        }
    }
}

/// Keeps the survivors that are not `struck`, without a branch that the processor would have to guess.
#[inline(always)]
fn remove_struck(survivors: &mut Vec<u16>, struck: impl Fn(u64) -> bool) {
    let mut kept = 0;
    for i in 0..survivors.len() {
        let t = survivors[i];
        survivors[kept] = t;
        kept += usize::from(!struck(t.into()));
    }
    survivors.truncate(kept);
}

/// `width` ≤ 64 bits of |n|, from bit `start` up.
#[inline]
pub fn bit_field(n: &Integer, start: u32, width: u32) -> u64 {
    const LIMB_BITS: u32 = gmp_mpfr_sys::gmp::limb_t::BITS;
    let limbs = n.as_limbs().iter().skip((start / LIMB_BITS) as usize);
    let window = limbs
        .zip((0..u128::BITS).step_by(LIMB_BITS as usize))
        .fold(0, |window, (&limb, shift)| {
            window | u128::from(limb) << shift
        });
    (window >> (start % LIMB_BITS)) as u64 & (u64::MAX >> (u64::BITS - width))
}
