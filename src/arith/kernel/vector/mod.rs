//! The vector kernel. This directory is compiled once for each instruction set, as a child of the
//! module that gives its primitives; [`limbs`] says what those must do. All of the crate's `unsafe`
//! is in `kernel`.

#[macro_use]
mod schoolbook;

mod karatsuba;
mod lanes;
pub mod limbs;
mod reduction;
mod sieve;
mod single;

use rug::Integer;

use super::{EMULATED, LANES, LIMB_BITS, NAME, TUNING, is_present};
use crate::arith::divisors::Divisors;
use crate::arith::kernel::{Vectors, Verdict};
use crate::arith::power::windowed_power;
use crate::control::{Control, Result};

/// Proof that the processor can run this module's code.
#[derive(Clone, Copy, Debug)]
pub struct Runnable(());

impl Runnable {
    fn new() -> Option<Self> {
        (EMULATED || is_present()).then_some(Self(()))
    }
}

/// The kernel, if this processor can run it.
pub(in crate::arith::kernel) fn detect() -> Option<&'static dyn Vectors> {
    Runnable::new().map(|_| &Runnable(()) as _)
}

impl Vectors for Runnable {
    fn name(&self) -> &'static str {
        NAME
    }

    fn limb_bits(&self) -> u32 {
        LIMB_BITS
    }

    fn is_emulated(&self) -> bool {
        EMULATED
    }

    fn batch_size(&self, bits: u32) -> usize {
        if bits <= TUNING.lanes_max_bits {
            LANES
        } else {
            1
        }
    }

    fn euler_test(&self, candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>> {
        // SAFETY: `self` exists only if the instructions were detected.
        unsafe { lanes::euler_test(candidates, cx) }
    }

    fn speeds_one_power(&self, bits: u32) -> bool {
        TUNING.single_bits.contains(&bits)
    }

    fn power(
        &self,
        base: &Integer,
        exponent: &Integer,
        modulus: &Integer,
        cx: &Control,
    ) -> Result<Integer> {
        windowed_power(
            &mut single::Modulus::new(*self, modulus),
            base,
            exponent,
            cx,
        )
    }

    fn strike(&self, digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>) {
        // SAFETY: `self` exists only if the instructions were detected.
        unsafe { sieve::strike(digits, primes, survivors) }
    }

    #[cfg(feature = "bench-internals")]
    fn bare_products(&self, count: usize) {
        // SAFETY: `self` exists only if the instructions were detected.
        unsafe { limbs::bare_products(count) }
    }
}
