//! Modular arithmetic in one machine word, or two.

use std::ops::{Add, BitAnd, Div, Mul, Rem, Shl, Shr, Sub};

/// `u64` or `u128`.
pub trait Word:
    Copy
    + Ord
    + From<u32>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Rem<Output = Self>
    + BitAnd<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    const BITS: u32;
    const ZERO: Self;
    const ONE: Self;

    fn from_word(word: u64) -> Self;
    fn wrapping_mul(self, other: Self) -> Self;
    fn wrapping_sub(self, other: Self) -> Self;
    fn significant_bits(self) -> u32;
    fn low_word(self) -> u64;
    /// The upper half of the double-length product.
    fn high_product(self, other: Self) -> Self;
    /// The square root, rounded down.
    fn root(self) -> u64;

    #[inline]
    fn bit(self, index: u32) -> bool {
        (self >> index).low_word() & 1 == 1
    }

    /// The inverse of an odd number modulo 2^`BITS`, by Newton's iteration.
    #[inline]
    fn odd_inverse(self) -> Self {
        let mut inverse = self;
        // Odd squares are 1 mod 8, and each round doubles the bits that are right.
        for _ in 1..Self::BITS.ilog2() {
            inverse = inverse.wrapping_mul(Self::from(2).wrapping_sub(self.wrapping_mul(inverse)));
        }
        inverse
    }
}

macro_rules! inherent_word_operations {
    () => {
        const BITS: u32 = Self::BITS;
        const ZERO: Self = 0;
        const ONE: Self = 1;

        #[inline]
        fn from_word(word: u64) -> Self {
            word.into()
        }

        #[inline]
        fn wrapping_mul(self, other: Self) -> Self {
            self.wrapping_mul(other)
        }

        #[inline]
        fn wrapping_sub(self, other: Self) -> Self {
            self.wrapping_sub(other)
        }

        #[inline]
        fn significant_bits(self) -> u32 {
            Self::BITS - self.leading_zeros()
        }

        #[inline]
        fn low_word(self) -> u64 {
            self as u64
        }
    };
}

impl Word for u64 {
    inherent_word_operations!();

    #[inline]
    fn high_product(self, other: Self) -> Self {
        ((u128::from(self) * u128::from(other)) >> 64) as u64
    }

    #[inline]
    fn root(self) -> u64 {
        // Rounding can only carry the floating-point root up to the next integer.
        let root = ((self as f64).sqrt() as u64).min(u32::MAX.into());
        root - u64::from(root * root > self)
    }
}

impl Word for u128 {
    inherent_word_operations!();

    #[inline]
    fn high_product(self, other: Self) -> Self {
        let low = |n: u128| n & u128::from(u64::MAX);
        let (a0, a1, b0, b1) = (low(self), self >> 64, low(other), other >> 64);
        let first = a1 * b0 + ((a0 * b0) >> 64);
        let second = a0 * b1 + low(first);
        a1 * b1 + (first >> 64) + (second >> 64)
    }

    #[inline]
    fn root(self) -> u64 {
        match u64::try_from(self) {
            Ok(n) => n.root(),
            Err(_) => self.isqrt() as u64,
        }
    }
}

/// Residues modulo an odd number, each held as x·2^`BITS` so that products need no division.
#[derive(Clone, Copy, Debug)]
pub struct Montgomery<W> {
    modulus: W,
    inverse: W,
    one: W,
}

pub type Montgomery64 = Montgomery<u64>;

impl<W: Word> Montgomery<W> {
    /// For an odd `modulus` > 1.
    pub fn new(modulus: W) -> Self {
        Self {
            modulus,
            inverse: modulus.odd_inverse(),
            one: W::ZERO.wrapping_sub(modulus) % modulus,
        }
    }

    pub fn one(&self) -> W {
        self.one
    }

    /// The residue of `n`, at the cost of an addition or two for each of its bits.
    pub fn residue(&self, n: W) -> W {
        (0..n.significant_bits()).rev().fold(W::ZERO, |x, index| {
            let one = if n.bit(index) { self.one } else { W::ZERO };
            self.add(self.add(x, x), one)
        })
    }

    /// The number in `0..modulus` that `x` stands for.
    pub fn value(&self, x: W) -> W {
        self.mul(x, W::ONE)
    }

    #[inline]
    pub fn add(&self, x: W, y: W) -> W {
        self.sub(x, self.modulus - y)
    }

    #[inline]
    pub fn sub(&self, x: W, y: W) -> W {
        let borrowed = std::hint::select_unpredictable(x < y, self.modulus, W::ZERO);
        x.wrapping_sub(y.wrapping_sub(borrowed))
    }

    #[inline]
    pub fn mul(&self, x: W, y: W) -> W {
        let quotient = x.wrapping_mul(y).wrapping_mul(self.inverse);
        self.sub(x.high_product(y), quotient.high_product(self.modulus))
    }

    /// From the low bits up, so that the processor overlaps the two chains of products.
    pub fn pow(&self, mut x: W, exponent: W) -> W {
        let mut power = self.one;
        for index in 0..exponent.significant_bits() {
            let factor = std::hint::select_unpredictable(exponent.bit(index), x, self.one);
            power = self.mul(power, factor);
            x = self.mul(x, x);
        }
        power
    }
}

/// For each p ≡ 1 mod 4 with 1 < p < 2^(`BITS` − 4): ±2^((p−1)/4), if that is a root of −1.
///
/// The `N` powers are interleaved, which hides the latency of a product. As in the vector kernel
/// the exponent is negated, so that the powers start from a plain bit and nothing is divided.
#[inline]
pub fn roots_from_two<W: Word, const N: usize>(moduli: [W; N]) -> [Option<W>; N] {
    let inverses = moduli.map(W::odd_inverse);
    // The result is in 0..=2p, or a power of two that has not yet met the modulus.
    let product = |x: W, y: W, lane: usize| {
        let quotient = x.wrapping_mul(y).wrapping_mul(inverses[lane]);
        let raised = if quotient == W::ZERO {
            W::ZERO
        } else {
            moduli[lane]
        };
        x.high_product(y) + raised - quotient.high_product(moduli[lane])
    };
    let bits = moduli.into_iter().max().map_or(0, W::significant_bits);
    let start = bits.saturating_sub(W::BITS.ilog2()).max(2);
    let mut x = moduli.map(|p| W::ONE << (W::BITS - 1 - (p >> start).low_word() as u32));
    for index in (2..start).rev() {
        for lane in 0..N {
            let doubling = u32::from(!moduli[lane].bit(index));
            x[lane] = product(x[lane], x[lane], lane) << doubling;
        }
    }
    std::array::from_fn(|lane| {
        let root = product(x[lane], W::from(2), lane);
        let square = product(root, x[lane], lane) * W::from(2);
        ((square + W::ONE) % moduli[lane] == W::ZERO).then(|| root % moduli[lane])
    })
}

#[cfg(test)]
mod tests {
    use rug::Integer;

    use super::*;
    use crate::testing::Random;

    fn agrees_with_gmp<W: Word + Into<Integer>>(narrow: fn(&Integer) -> W) {
        let mut random = Random::new(1);
        for bits in (2..=W::BITS).flat_map(|bits| [bits; 20]) {
            let m: Integer = random.bits(bits) | 1;
            let (base, exponent) = (random.bits(W::BITS), random.bits(bits));
            let ring = Montgomery::new(narrow(&m));
            let power = ring.value(ring.pow(ring.residue(narrow(&base)), narrow(&exponent)));
            assert_eq!(power.into(), base.pow_mod(&exponent, &m).unwrap());
            assert_eq!(narrow(&m).root(), m.sqrt());
        }
    }

    #[test]
    fn powers_and_roots_agree_with_gmp() {
        agrees_with_gmp(Integer::to_u64_wrapping);
        agrees_with_gmp(Integer::to_u128_wrapping);
    }

    #[test]
    fn roots_are_exact_beside_squares() {
        let mut random = Random::new(2);
        let roots = (0..2000).map(|i| random.bits(1 + i % 32).to_u64_wrapping());
        for root in roots.chain([u32::MAX.into()]) {
            let square = root * root;
            assert_eq!(
                [square - 1, square, square + 2 * root].map(u64::root),
                [root - 1, root, root]
            );
        }
    }

    fn finds_roots<W: Word + Into<Integer>>(narrow: fn(&Integer) -> W) {
        let mut random = Random::new(3);
        let mut found = 0;
        for bits in 3..=W::BITS - 4 {
            let mut moduli =
                [bits, 3 + random.below(bits - 2), 3].map(|bits| random.prime(bits, 8, 5));
            moduli[2] = (Integer::from(1) << bits) - 3;
            if moduli.iter().any(|p| p.significant_bits() > W::BITS - 4) {
                continue;
            }
            for (p, root) in moduli
                .iter()
                .zip(roots_from_two(moduli.each_ref().map(narrow)))
            {
                let x = Integer::from(2).pow_mod(&(p.clone() >> 2), p).unwrap();
                let expected = (x.clone().square() + 1u32).is_divisible(p).then(|| p - x);
                assert_eq!(root.map(W::into), expected, "{p}");
                found += u32::from(expected.is_some());
            }
        }
        assert!(found > W::BITS);
    }

    #[test]
    fn interleaved_powers_agree_with_gmp() {
        finds_roots(Integer::to_u64_wrapping);
        finds_roots(Integer::to_u128_wrapping);
    }
}
