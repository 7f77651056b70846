//! Eight 64-bit words, and the few things that the kernel does with them.

use std::arch::x86_64::*;
use std::mem::transmute;

use rug::Integer;
use rug::integer::Order;

use super::LIMB_BITS;
use crate::arith::kernel::bit_field;

pub type Vector = __m512i;

pub const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;
pub const ZERO: Vector = from_words([0; 8]);
pub const MASK: Vector = splat(LIMB_MASK);

#[inline]
pub const fn from_words(words: [u64; 8]) -> Vector {
    // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
    unsafe { transmute(words) }
}

#[inline]
pub const fn splat(word: u64) -> Vector {
    from_words([word; 8])
}

#[inline]
pub const fn words(vector: &Vector) -> &[u64; 8] {
    // SAFETY: as in `from_words`, and a vector is aligned more strictly than words are.
    unsafe { transmute(vector) }
}

/// The limb of `n` at `index`.
#[inline]
pub fn limb(n: &Integer, index: usize) -> u64 {
    bit_field(n, index as u32 * LIMB_BITS, LIMB_BITS)
}

/// The number that has these limbs, lowest first.
pub fn from_limbs(limbs: impl Iterator<Item = u64>) -> Integer {
    let mut packed = Vec::with_capacity(limbs.size_hint().0 + 1);
    let (mut pending, mut bits) = (0u128, 0);
    for limb in limbs {
        pending |= u128::from(limb) << bits;
        bits += LIMB_BITS;
        if bits >= 64 {
            packed.push(pending as u64);
            (pending, bits) = (pending >> 64, bits - 64);
        }
    }
    packed.push(pending as u64);
    Integer::from_digits(&packed, Order::Lsf)
}

vectorised! {
    /// `sum` plus the low 52 bits of a·b. Only the low 52 bits of a and b count.
    #[inline]
    pub fn low(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52lo_epu64(sum, a, b)
    }

    /// `sum` plus the high 52 bits of a·b. Only the low 52 bits of a and b count.
    #[inline]
    pub fn high(sum: Vector, a: Vector, b: Vector) -> Vector {
        _mm512_madd52hi_epu64(sum, a, b)
    }

    #[inline]
    pub fn add(a: Vector, b: Vector) -> Vector {
        _mm512_add_epi64(a, b)
    }

    #[inline]
    pub fn sub(a: Vector, b: Vector) -> Vector {
        _mm512_sub_epi64(a, b)
    }

    /// The part of a column that stays in its limb.
    #[inline]
    pub fn limb_of(column: Vector) -> Vector {
        _mm512_and_si512(column, MASK)
    }

    /// The part of a signed column that goes to the next limb.
    #[inline]
    pub fn carry_of(column: Vector) -> Vector {
        _mm512_srai_epi64::<LIMB_BITS>(column)
    }

    /// The carry of a column once Montgomery's multiple has been added to clear its limb.
    #[inline]
    pub fn carry_when_cleared(column: Vector) -> Vector {
        carry_of(add(column, MASK))
    }
}
