//! AVX2 with fused multiply-add, which gives the exact products of four pairs of 51-bit limbs in
//! three instructions.
//!
//! A factor is a limb held as an `f64`. Between 2^103 and 2^104 those are the multiples of 2^51, so
//! a·b + 2^103, rounded once, has the high half of the product in its last bits. A second fused
//! product recovers what the rounding lost, a low half of either sign, and adds it to 1.5·2^52,
//! where the `f64`s are the integers. Both are then summed as plain words; the bits of the two
//! constants, which come along, are the biases.

/// Compiles the functions inside with the instructions that [`is_present`] looks for.
macro_rules! vectorised {
    ($($function:item)*) => {
        $(#[target_feature(enable = "avx2,fma")] $function)*
    };
}

#[path = "vector/mod.rs"]
mod vector;

use std::arch::asm;
use std::arch::x86_64::*;

pub use crate::tuning::kernel::FMA as TUNING;
pub(super) use vector::detect;
use vector::limbs::{ZERO, from_words, limb_of, low, splat};

pub const NAME: &str = "AVX2 FMA";

pub type Vector = __m256i;
pub type Mask = Vector;

pub const LANES: usize = 4;
pub const LIMB_BITS: u32 = 51;
pub const LOW_BIAS: u64 = LOW_BASE.to_bits();
pub const HIGH_BIAS: u64 = HIGH_BASE.to_bits();
pub const EMULATED: bool = false;

/// Added to a limb, this leaves the limb in the last bits of an `f64`.
const LIMB_BASE: f64 = (1u64 << 52) as f64;
const LOW_BASE: f64 = 1.5 * LIMB_BASE;
const HIGH_BASE: f64 = (1u128 << 103) as f64;

const SIGN: Vector = splat(1 << 63);

pub fn is_present() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

vectorised! {
    #[inline]
    pub fn factor(limb: Vector) -> Vector {
        let raised = _mm256_castsi256_pd(or(limb, splat(LIMB_BASE.to_bits())));
        _mm256_castpd_si256(_mm256_sub_pd(raised, _mm256_set1_pd(LIMB_BASE)))
    }

    #[inline]
    pub fn limb_in(factor: Vector) -> Vector {
        limb_of(_mm256_castpd_si256(_mm256_add_pd(_mm256_castsi256_pd(factor), _mm256_set1_pd(LIMB_BASE))))
    }

    #[inline]
    fn fused(a: Vector, b: Vector, addend: __m256d) -> __m256d {
        _mm256_fmadd_pd(_mm256_castsi256_pd(a), _mm256_castsi256_pd(b), addend)
    }

    /// Adds the bits of `half` now. Left to itself the compiler puts off all of a column's additions
    /// to the end, and keeps their terms in memory until then.
    #[inline]
    fn accumulate(sum: Vector, half: __m256d) -> Vector {
        let mut sum = add(sum, _mm256_castpd_si256(half));
        // SAFETY: there is no instruction.
        unsafe { asm!("/* {} */", inout(ymm_reg) sum, options(pure, nomem, nostack, preserves_flags)) };
        sum
    }

    /// The compiler shares the first product with [`biased_high`].
    #[inline]
    pub fn biased_low(sum: Vector, a: Vector, b: Vector) -> Vector {
        let rounded = fused(a, b, _mm256_set1_pd(HIGH_BASE));
        let addend = _mm256_sub_pd(_mm256_set1_pd(HIGH_BASE + LOW_BASE), rounded);
        accumulate(sum, fused(a, b, addend))
    }

    #[inline]
    pub fn biased_high(sum: Vector, a: Vector, b: Vector) -> Vector {
        accumulate(sum, fused(a, b, _mm256_set1_pd(HIGH_BASE)))
    }

    #[inline]
    pub fn quotient(column: Vector, inverse: Vector) -> Vector {
        factor(limb_of(times(column, inverse)))
    }

    #[inline]
    pub fn carry_when_cleared(column: Vector, p: Vector, q: Vector) -> Vector {
        carry_of(low(column, p, q))
    }

    /// There is no signed shift of words, so the column is made positive for an unsigned one.
    #[inline]
    pub fn carry_of(column: Vector) -> Vector {
        sub(_mm256_srli_epi64::<{ LIMB_BITS as i32 }>(add(column, SIGN)), splat(1 << (63 - LIMB_BITS)))
    }

    #[inline]
    pub fn add(a: Vector, b: Vector) -> Vector {
        _mm256_add_epi64(a, b)
    }

    #[inline]
    pub fn sub(a: Vector, b: Vector) -> Vector {
        _mm256_sub_epi64(a, b)
    }

    #[inline]
    pub fn times(a: Vector, b: Vector) -> Vector {
        let (a_upper, b_upper) = (_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
        let middle = add(_mm256_mul_epu32(a_upper, b), _mm256_mul_epu32(a, b_upper));
        add(_mm256_mul_epu32(a, b), _mm256_slli_epi64::<32>(middle))
    }

    #[inline]
    pub fn and(a: Vector, b: Vector) -> Vector {
        _mm256_and_si256(a, b)
    }

    #[inline]
    pub fn or(a: Vector, b: Vector) -> Vector {
        _mm256_or_si256(a, b)
    }

    #[inline]
    pub fn shift_left(a: Vector, counts: Vector) -> Vector {
        _mm256_sllv_epi64(a, counts)
    }

    #[inline]
    pub fn shift_right(a: Vector, counts: Vector) -> Vector {
        _mm256_srlv_epi64(a, counts)
    }

    #[inline]
    pub fn at_most(a: Vector, b: Vector) -> u8 {
        let above = _mm256_cmpgt_epi64(add(a, SIGN), add(b, SIGN));
        _mm256_movemask_pd(_mm256_castsi256_pd(above)) as u8 ^ 0b1111
    }

    #[inline]
    pub fn mask_of(bits: Vector) -> Mask {
        sub(ZERO, bits)
    }

    #[inline]
    pub fn add_where(mask: Mask, a: Vector, b: Vector) -> Vector {
        add(a, and(mask, b))
    }

    #[inline]
    pub fn moved_up(vector: Vector, below: Vector) -> [Vector; LANES] {
        let by_two = _mm256_permute2x128_si256::<0x21>(below, vector);
        [vector, _mm256_alignr_epi8::<8>(vector, by_two), by_two, _mm256_alignr_epi8::<8>(by_two, below)]
    }

    #[inline]
    pub fn spread(vector: Vector, start: usize) -> Vector {
        let places = add(_mm256_setr_epi32(0, 1, 0, 0, 2, 3, 0, 0), _mm256_set1_epi32(2 * start as i32));
        and(_mm256_permutevar8x32_epi32(vector, places), from_words([!0, 0, !0, 0]))
    }
}
