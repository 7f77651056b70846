//! Montgomery arithmetic on one number of a few words. At these sizes GMP spends more on calls and
//! loops than on products, and a vector waits for its carries.

use std::ops::RangeInclusive;

use rug::Integer;
use rug::integer::Order;

use super::bit_field;
use crate::arith::power::{Residues, windowed_power};
use crate::arith::word::Word;
use crate::control::{Control, Result};

/// With R > 4p, residues can stay anywhere below 2p, so nothing is compared.
const HEADROOM_BITS: u32 = 2;

/// The sizes of modulus for which the products are written out. Measure: `scripts/bench single gmp`.
pub const BITS: RangeInclusive<u32> = u64::BITS + 1..=8 * u64::BITS - HEADROOM_BITS;

/// `base`^`exponent` for an odd `p` within [`BITS`], a reduced base and an exponent above 0.
pub fn power(base: &Integer, exponent: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    macro_rules! by_length {
        ($($words:literal)*) => {
            match (p.significant_bits() + HEADROOM_BITS).div_ceil(u64::BITS) {
                $($words => windowed_power(&mut Modulus::<$words>::new(p), base, exponent, cx),)*
                _ => unreachable!("the modulus is short"),
            }
        };
    }
    by_length!(2 3 4 5 6 7 8)
}

struct Modulus<'a, const N: usize> {
    p: &'a Integer,
    words: [u64; N],
    /// −1/p modulo a word.
    inverse: u64,
}

fn words_of<const N: usize>(n: &Integer) -> [u64; N] {
    std::array::from_fn(|i| bit_field(n, i as u32 * u64::BITS, u64::BITS))
}

impl<'a, const N: usize> Modulus<'a, N> {
    const R_BITS: u32 = N as u32 * u64::BITS;

    fn new(p: &'a Integer) -> Self {
        let words = words_of(p);
        let inverse = words[0].odd_inverse().wrapping_neg();
        Self { p, words, inverse }
    }

    /// The double-length `t` divided by R, modulo p.
    #[inline(always)]
    fn reduce(&self, [mut low, high]: [[u64; N]; 2]) -> [u64; N] {
        unrolled!(_round < N, {
            let quotient = low[0].wrapping_mul(self.inverse);
            let (_, mut carry) = quotient.carrying_mul(self.words[0], low[0]);
            for j in 1..N {
                (low[j - 1], carry) = quotient.carrying_mul_add(self.words[j], low[j], carry);
            }
            low[N - 1] = carry;
        });
        let mut carry = false;
        for j in 0..N {
            (low[j], carry) = low[j].carrying_add(high[j], carry);
        }
        low
    }
}

/// x·y. If `ABOVE_DIAGONAL`, only the products x[i]·y[j] with i < j.
#[inline(always)]
fn product<const N: usize, const ABOVE_DIAGONAL: bool>(
    x: &[u64; N],
    y: &[u64; N],
) -> [[u64; N]; 2] {
    let mut halves = [[0; N]; 2];
    let t = halves.as_flattened_mut();
    unrolled!(i < N, {
        let mut carry = 0;
        for j in (if ABOVE_DIAGONAL { i + 1 } else { 0 })..N {
            (t[i + j], carry) = x[i].carrying_mul_add(y[j], t[i + j], carry);
        }
        t[i + N] = carry;
    });
    halves
}

#[inline(always)]
fn square<const N: usize>(x: &[u64; N]) -> [[u64; N]; 2] {
    let mut halves = product::<N, true>(x, x);
    let t = halves.as_flattened_mut();
    let (mut carry, mut shifted_out) = (false, 0);
    unrolled!(i < N, {
        let (low, high) = x[i].carrying_mul(x[i], 0);
        for (k, word) in [(2 * i, low), (2 * i + 1, high)] {
            let doubled = t[k] << 1 | std::mem::replace(&mut shifted_out, t[k] >> 63);
            (t[k], carry) = doubled.carrying_add(word, carry);
        }
    });
    halves
}

impl<const N: usize> Residues for Modulus<'_, N> {
    type Residue = [u64; N];

    fn modulus_bits(&self) -> u32 {
        self.p.significant_bits()
    }

    fn residue(&mut self, n: &Integer) -> [u64; N] {
        words_of(&(Integer::from(n << Self::R_BITS) % self.p))
    }

    fn value(&mut self, mut x: [u64; N]) -> Integer {
        self.multiply(&mut x, &words_of(Integer::ONE));
        Integer::from_digits(&x, Order::Lsf) % self.p
    }

    /// A scaled residue is below 2p·scale, and its square must still be below p·R.
    fn largest_scale(&self) -> u32 {
        1 << ((Self::R_BITS - self.modulus_bits() - HEADROOM_BITS) / 2)
    }

    fn square(&mut self, x: &mut [u64; N], scale: u32) {
        let mut carry = 0;
        *x = self.reduce(square(x));
        for word in x {
            (*word, carry) = word.carrying_mul(scale.into(), carry);
        }
    }

    fn multiply(&mut self, x: &mut [u64; N], y: &[u64; N]) {
        *x = self.reduce(product::<N, false>(x, y));
    }
}
