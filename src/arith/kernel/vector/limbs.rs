//! Vectors of limbs, on the primitives of one instruction set.
//!
//! A vector holds `LANES` words. A word may be a *limb* below 2^`LIMB_BITS`; a *column*, which is a
//! signed sum whose carry has not been passed on; or a *factor*, a limb in the form that products
//! take. The factor of 0 is 0. Beside the plain operations on words, an instruction set gives:
//!
//! | Primitive | Gives |
//! |---|---|
//! | `factor`, `limb_in` | a limb as a factor, and back |
//! | `biased_low`, `biased_high` | a sum plus one half of the product of two factors, plus a constant |
//! | `quotient` | the factor column·inverse modulo a limb |
//! | `carry_of` | the part of a column that goes to the next limb |
//! | `carry_when_cleared` | the same, once the low half of p·q has made the column's limb 0 |
//! | `shift_left`, `shift_right` | 0 for a count that is negative or above 63 |
//! | `at_most` | a bit for each lane where a ≤ b, without sign |
//! | `mask_of`, `add_where` | the lanes that hold 1 and not 0; a + b in those and a in the rest |
//! | `moved_up` | the words moved up by 0, 1, … places, with the top ones of `below` coming in |
//! | `spread` | the words from `start` on in the even lanes, and 0 between them |

use std::mem::transmute;

use rug::Integer;
use rug::integer::Order;

pub use super::super::*;
use crate::arith::kernel::bit_field;

pub const ZERO: Vector = splat(0);
pub const ONE: Vector = splat(1);
pub const MASK: Vector = splat((1 << LIMB_BITS) - 1);

#[inline]
pub const fn from_words(words: [u64; LANES]) -> Vector {
    // SAFETY: both types have one size, and every bit pattern is valid in each.
    unsafe { transmute(words) }
}

#[inline]
pub const fn splat(word: u64) -> Vector {
    from_words([word; LANES])
}

#[inline]
pub const fn words(vector: &Vector) -> &[u64; LANES] {
    // SAFETY: as in `from_words`, and a vector is aligned more strictly than words are.
    unsafe { transmute(vector) }
}

/// The constants that so many biased low and high halves add to a column.
#[inline]
pub const fn bias(lows: usize, highs: usize) -> Vector {
    let low = LOW_BIAS.wrapping_mul(lows as u64);
    splat(low.wrapping_add(HIGH_BIAS.wrapping_mul(highs as u64)))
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
    /// `sum` plus the low half of a·b, which is smaller than a limb but may be negative.
    #[inline]
    pub fn low(sum: Vector, a: Vector, b: Vector) -> Vector {
        sub(biased_low(sum, a, b), bias(1, 0))
    }

    /// `sum` plus the high half of a·b, which belongs to the next column.
    #[inline]
    pub fn high(sum: Vector, a: Vector, b: Vector) -> Vector {
        sub(biased_high(sum, a, b), bias(0, 1))
    }

    /// The part of a column that stays in its limb.
    #[inline]
    pub fn limb_of(column: Vector) -> Vector {
        and(column, MASK)
    }

    /// The carry of a column whose limb is 0 but for the carry from below, which is far less than
    /// a limb and so need not be known.
    #[inline]
    pub fn rounded_carry(column: Vector) -> Vector {
        carry_of(add(column, splat(1 << (LIMB_BITS - 1))))
    }

    /// Both halves of `count` products, in sums enough that none waits for another.
    #[cfg(feature = "bench-internals")]
    pub fn bare_products(count: usize) {
        use std::hint::black_box;
        let (factors, mut sums) = black_box(([factor(MASK); 4], [[ZERO; 2]; 4]));
        // Hiding a row at a time keeps stores, which take turns with the products, out of the loop.
        let row = [factor(ONE); 250];
        for _ in 0..count / (factors.len() * row.len()) {
            for &b in black_box(&row) {
                for ([lows, highs], a) in sums.iter_mut().zip(factors) {
                    (*lows, *highs) = (biased_low(*lows, a, b), biased_high(*highs, a, b));
                }
            }
        }
        black_box(sums);
    }

    /// Passes the carries on, so that `columns` become `factors`. Returns what leaves the top.
    #[inline]
    pub fn normalise(factors: &mut [Vector], columns: &[Vector]) -> Vector {
        let mut carry = ZERO;
        for (limb, &column) in factors.iter_mut().zip(columns) {
            let sum = add(column, carry);
            (*limb, carry) = (factor(limb_of(sum)), carry_of(sum));
        }
        carry
    }
}
