//! The AVX-512 instructions that the kernel uses, a word at a time, for tests on other processors.

use std::arch::x86_64;
use std::array::from_fn;
use std::mem::transmute;

pub use x86_64::{__m512i, __mmask8};

const LIMB_MASK: u64 = (1 << 52) - 1;

#[inline(always)]
fn words(vector: __m512i) -> [u64; 8] {
    // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
    unsafe { transmute(vector) }
}

#[inline(always)]
fn vector(word: impl Fn(usize) -> u64) -> __m512i {
    // SAFETY: as in `words`.
    unsafe { transmute(from_fn::<_, 8, _>(word)) }
}

fn mask(is_set: impl Fn(usize) -> bool) -> __mmask8 {
    (0..8).map(|i| u8::from(is_set(i)) << i).sum()
}

/// Defines instructions by what they do to each lane.
macro_rules! lanewise {
    ($($name:ident($($operand:ident),*) = $word:expr;)*) => {$(
        #[inline]
        pub fn $name($($operand: __m512i),*) -> __m512i {
            $(let $operand = words($operand);)*
            vector(|i| {
                $(let $operand = $operand[i];)*
                $word
            })
        }
    )*};
}

lanewise! {
    _mm512_madd52lo_epu64(sum, a, b) = sum.wrapping_add(a.wrapping_mul(b) & LIMB_MASK);
    _mm512_madd52hi_epu64(sum, a, b) =
        sum.wrapping_add((u128::from(a & LIMB_MASK).wrapping_mul((b & LIMB_MASK).into()) >> 52) as u64);
    _mm512_add_epi64(a, b) = a.wrapping_add(b);
    _mm512_sub_epi64(a, b) = a.wrapping_sub(b);
    _mm512_mullo_epi64(a, b) = a.wrapping_mul(b);
    _mm512_and_si512(a, b) = a & b;
    _mm512_or_si512(a, b) = a | b;
    _mm512_sllv_epi64(a, count) = a.unbounded_shl(count.min(64) as u32);
    _mm512_srlv_epi64(a, count) = a.unbounded_shr(count.min(64) as u32);
}

pub fn _mm512_srai_epi64<const COUNT: u32>(a: __m512i) -> __m512i {
    vector(|i| (words(a)[i] as i64 >> COUNT) as u64)
}

pub fn _mm512_cmple_epu64_mask(a: __m512i, b: __m512i) -> __mmask8 {
    mask(|i| words(a)[i] <= words(b)[i])
}

pub fn _mm512_test_epi64_mask(a: __m512i, b: __m512i) -> __mmask8 {
    mask(|i| words(a)[i] & words(b)[i] != 0)
}

pub fn _mm512_mask_add_epi64(rest: __m512i, mask: __mmask8, a: __m512i, b: __m512i) -> __m512i {
    let choices = [rest, _mm512_add_epi64(a, b)];
    vector(|i| words(choices[usize::from(mask >> i & 1)])[i])
}

pub fn _mm512_alignr_epi64<const COUNT: usize>(upper: __m512i, lower: __m512i) -> __m512i {
    vector(|i| [words(lower), words(upper)].as_flattened()[i + COUNT])
}

pub fn _mm512_maskz_permutexvar_epi64(mask: __mmask8, places: __m512i, a: __m512i) -> __m512i {
    vector(|i| words(a)[words(places)[i] as usize % 8] * u64::from(mask >> i & 1))
}
