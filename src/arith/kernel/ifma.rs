//! AVX-512 IFMA, which multiplies eight pairs of 52-bit limbs in one instruction.

/// Compiles the functions inside with the instructions that [`is_present`] looks for.
macro_rules! vectorised {
    ($($function:item)*) => {$(
        #[cfg_attr(all(test, feature = "emulate-ifma"), target_feature(enable = "sse2"))]
        #[cfg_attr(
            not(all(test, feature = "emulate-ifma")),
            target_feature(enable = "avx512f,avx512dq,avx512ifma")
        )]
        $function
    )*};
}

#[path = "vector/mod.rs"]
mod vector;

#[cfg(not(all(test, feature = "emulate-ifma")))]
use std::arch::x86_64::*;

#[cfg(all(test, feature = "emulate-ifma"))]
use super::ifma_emulation::*;
pub use crate::tuning::kernel::IFMA as TUNING;
pub(super) use vector::detect;
use vector::limbs::{MASK, ZERO, from_words, splat};

pub const NAME: &str = "AVX-512 IFMA";

pub type Vector = __m512i;
pub type Mask = __mmask8;

pub const LANES: usize = 8;
pub const LIMB_BITS: u32 = 52;
pub const LOW_BIAS: u64 = 0;
pub const HIGH_BIAS: u64 = 0;

/// Whether software stands in for the instructions, so that any x86-64 processor can test the code.
pub const EMULATED: bool = cfg!(all(test, feature = "emulate-ifma"));

pub fn is_present() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512ifma")
}

vectorised! {
    #[inline]
    pub fn factor(limb: Vector) -> Vector {
        limb
    }

    #[inline]
    pub fn limb_in(factor: Vector) -> Vector {
        factor
    }

    #[inline]
    pub fn biased_low(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52lo_epu64(sum, a, b)
    }

    #[inline]
    pub fn biased_high(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52hi_epu64(sum, a, b)
    }

    #[inline]
    pub fn quotient(column: Vector, inverse: Vector) -> Vector {
        _mm512_madd52lo_epu64(ZERO, column, inverse)
    }

    /// A low half is not negative, so it can only round the column up.
    #[inline]
    pub fn carry_when_cleared(column: Vector, _p: Vector, _q: Vector) -> Vector {
        carry_of(add(column, MASK))
    }

    #[inline]
    pub fn carry_of(column: Vector) -> Vector {
        _mm512_srai_epi64::<LIMB_BITS>(column)
    }

    #[inline]
    pub fn add(a: Vector, b: Vector) -> Vector {
        _mm512_add_epi64(a, b)
    }

    #[inline]
    pub fn sub(a: Vector, b: Vector) -> Vector {
        _mm512_sub_epi64(a, b)
    }

    #[inline]
    pub fn times(a: Vector, b: Vector) -> Vector {
        _mm512_mullo_epi64(a, b)
    }

    #[inline]
    pub fn and(a: Vector, b: Vector) -> Vector {
        _mm512_and_si512(a, b)
    }

    #[inline]
    pub fn or(a: Vector, b: Vector) -> Vector {
        _mm512_or_si512(a, b)
    }

    #[inline]
    pub fn shift_left(a: Vector, counts: Vector) -> Vector {
        _mm512_sllv_epi64(a, counts)
    }

    #[inline]
    pub fn shift_right(a: Vector, counts: Vector) -> Vector {
        _mm512_srlv_epi64(a, counts)
    }

    #[inline]
    pub fn at_most(a: Vector, b: Vector) -> u8 {
        _mm512_cmple_epu64_mask(a, b)
    }

    #[inline]
    pub fn mask_of(bits: Vector) -> Mask {
        _mm512_test_epi64_mask(bits, bits)
    }

    #[inline]
    pub fn add_where(mask: Mask, a: Vector, b: Vector) -> Vector {
        _mm512_mask_add_epi64(a, mask, a, b)
    }

    #[inline]
    pub fn moved_up(vector: Vector, below: Vector) -> [Vector; LANES] {
        [
            vector,
            _mm512_alignr_epi64::<7>(vector, below),
            _mm512_alignr_epi64::<6>(vector, below),
            _mm512_alignr_epi64::<5>(vector, below),
            _mm512_alignr_epi64::<4>(vector, below),
            _mm512_alignr_epi64::<3>(vector, below),
            _mm512_alignr_epi64::<2>(vector, below),
            _mm512_alignr_epi64::<1>(vector, below),
        ]
    }

    #[inline]
    pub fn spread(vector: Vector, start: usize) -> Vector {
        let places = add(from_words([0, 0, 1, 0, 2, 0, 3, 0]), splat(start as u64));
        _mm512_maskz_permutexvar_epi64(0x55, places, vector)
    }
}
