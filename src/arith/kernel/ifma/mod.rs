//! The kernel for x86-64 processors with AVX-512 IFMA, which multiplies eight pairs of 52-bit limbs
//! in one instruction. All of the crate's `unsafe` is in this directory.

/// Compiles the functions inside with the instructions that [`Ifma::detect`] looks for.
macro_rules! vectorised {
    ($($function:item)*) => {
        $(#[target_feature(enable = "avx512f,avx512dq,avx512ifma")] $function)*
    };
}

mod karatsuba;
mod lanes;
mod schoolbook;
mod sieve;
mod single;
mod vector;

use rug::Integer;

use super::Verdict;
use crate::arith::divisors::Divisors;
use crate::arith::power::windowed_power;
use crate::control::{Control, Result};

pub const LIMB_BITS: u32 = 52;

/// Proof that the processor has the instructions.
#[derive(Clone, Copy, Debug)]
pub struct Ifma(());

impl Ifma {
    pub fn detect() -> Option<Self> {
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512ifma");
        present.then_some(Self(()))
    }

    pub fn euler_test(self, candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>> {
        // SAFETY: `self` exists only if the instructions were detected.
        unsafe { lanes::euler_test(candidates, cx) }
    }

    pub fn power(
        self,
        base: &Integer,
        exponent: &Integer,
        modulus: &Integer,
        cx: &Control,
    ) -> Result<Integer> {
        windowed_power(&mut single::Modulus::new(self, modulus), base, exponent, cx)
    }

    pub fn strike(self, digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>) {
        // SAFETY: `self` exists only if the instructions were detected.
        unsafe { sieve::strike(digits, primes, survivors) }
    }
}
