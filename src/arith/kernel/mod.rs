//! The inner loops, in vectors and portable. All kernels give identical results, so that nothing
//! above this module depends on which one ran.

#![allow(unsafe_code, reason = "vector instructions are detected at run time")]
#![allow(
    clippy::duplicate_mod,
    reason = "`vector` is compiled for each instruction set"
)]

#[macro_use]
mod unrolled;

#[cfg(target_arch = "x86_64")]
mod fma;
#[cfg(target_arch = "x86_64")]
mod ifma;
#[cfg(all(target_arch = "x86_64", test, feature = "emulate-ifma"))]
mod ifma_emulation;
mod portable;
mod short;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use rug::Integer;

use super::divisors::Divisors;
use crate::control::{Control, Result};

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

/// The kernel of one instruction set.
trait Vectors: Sync {
    fn name(&self) -> &'static str;
    fn limb_bits(&self) -> u32;
    /// Whether software stands in for the instructions.
    fn is_emulated(&self) -> bool;
    fn batch_size(&self, bits: u32) -> usize;
    fn euler_test(&self, candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>>;
    /// Whether [`Self::power`] takes an odd modulus of this size, and is faster than GMP.
    fn speeds_one_power(&self, bits: u32) -> bool;
    fn power(
        &self,
        base: &Integer,
        exponent: &Integer,
        modulus: &Integer,
        cx: &Control,
    ) -> Result<Integer>;
    fn strike(&self, digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>);
    #[cfg(feature = "bench-internals")]
    fn bare_products(&self, count: usize);
}

/// The inner loops in one instruction set, or portable.
#[derive(Clone, Copy)]
pub struct Kernel(Option<&'static dyn Vectors>);

impl Kernel {
    /// The fastest that this processor has; without `simd`, the portable one.
    pub fn new(simd: bool) -> Self {
        static FASTEST: LazyLock<Option<&dyn Vectors>> = LazyLock::new(|| {
            let mut sets = Kernel::all().filter_map(|kernel| kernel.0);
            sets.find(|vectors| !vectors.is_emulated())
        });
        Self(FASTEST.filter(|_| simd))
    }

    /// Those that this processor can run, the widest vectors first.
    pub fn all() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let sets = [ifma::detect(), fma::detect()];
        #[cfg(not(target_arch = "x86_64"))]
        let sets = [];
        sets.into_iter()
            .filter(Option::is_some)
            .chain([None])
            .map(Self)
    }

    /// What `--version` calls it.
    pub fn name(self) -> &'static str {
        self.0.map_or("portable", Vectors::name)
    }

    /// How many candidates of this size are best given to [`Self::euler_test`] together.
    pub fn batch_size(self, bits: u32) -> usize {
        self.0.map_or(1, |vectors| vectors.batch_size(bits))
    }

    /// Euler's test to base 2 of at most a batch of odd numbers above 1, in one modular power each.
    pub fn euler_test(self, candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>> {
        match self.0 {
            Some(vectors) if candidates.len() > 1 => vectors.euler_test(candidates, cx),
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
        let bits = modulus.significant_bits();
        // Montgomery's form needs an odd modulus, and a long exponent to repay it.
        let is_montgomery = modulus.is_odd() && exponent.significant_bits() > u64::BITS;
        match self.0 {
            _ if is_montgomery && short::BITS.contains(&bits) => {
                short::power(base, exponent, modulus, cx)
            }
            Some(vectors) if is_montgomery && vectors.speeds_one_power(bits) => {
                vectors.power(base, exponent, modulus, cx)
            }
            _ => portable::power(base, exponent, modulus, cx),
        }
    }

    /// Multiplies `count` pairs of vectors in registers: the processor's limit, for the benchmarks.
    #[cfg(feature = "bench-internals")]
    pub fn bare_products(self, count: usize) {
        self.0.inspect(|vectors| vectors.bare_products(count));
    }

    /// Prepares to sieve the values of a polynomial.
    pub fn striker(self, coefficients: &Coefficients) -> Striker {
        let digit_bits = self.0.map_or(u64::BITS, Vectors::limb_bits);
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
        match self.kernel.0 {
            Some(vectors) => vectors.strike(&self.digits, primes, survivors),
            None => portable::strike(&self.digits, primes, survivors),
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
