//! Montgomery arithmetic on one number, eight consecutive limbs to a vector: for when there is only
//! one power to do.
//!
//! A product is made a vector of columns at a time, each limb of one factor meeting a shifted copy of
//! the other. With R = 2^(52·limbs), a step is t = x·y, q = −t/p mod R, x = (t + q·p)/R: half a
//! product each if the first is a square, and no limb waits for the one before it.

use std::arch::x86_64::*;

use rug::Integer;

use super::vector::*;
use super::{Ifma, LIMB_BITS};
use crate::arith::power::Residues;
use crate::arith::word::Word;

const VECTOR_BITS: u32 = 8 * LIMB_BITS;

/// A column is a signed word, and each limb of a factor adds two limbs to it.
const MOST_LIMBS: usize = 1016;

/// A number shifted up by 0 to 7 limbs: `[k][s]` holds its limbs from 8k − s on.
type Shifts = Vec<[Vector; 8]>;

/// An odd modulus p, with R > 4p so that residues can stay anywhere below 2p.
pub struct Modulus<'a> {
    _detected: Ifma,
    p: &'a Integer,
    p_shifts: Shifts,
    /// Of −1/p modulo R.
    inverse_shifts: Shifts,
    factor_shifts: Shifts,
    columns: Vec<Vector>,
    quotient: Vec<Vector>,
}

fn to_vectors(n: &Integer, len: usize) -> Vec<Vector> {
    (0..len)
        .map(|k| from_words(std::array::from_fn(|i| limb(n, 8 * k + i))))
        .collect()
}

/// −1/p modulo 2^`bits`, by Newton's iteration.
fn negated_inverse(p: &Integer, bits: u32) -> Integer {
    if bits <= 64 {
        return p.to_u64_wrapping().odd_inverse().wrapping_neg().into();
    }
    let x = negated_inverse(p, bits.div_ceil(2));
    ((Integer::from(p.keep_bits_ref(bits)) * &x + 2u32) * x).keep_bits(bits)
}

impl<'a> Modulus<'a> {
    pub fn new(detected: Ifma, p: &'a Integer) -> Self {
        let len = (p.significant_bits() + 3).div_ceil(VECTOR_BITS) as usize;
        assert!(8 * len <= MOST_LIMBS);
        let shifts_of = |n: &Integer| {
            let mut shifts = vec![[ZERO; 8]; len + 1];
            // SAFETY: `detected` exists only if the instructions were detected.
            unsafe { shift(&mut shifts, &to_vectors(n, len)) };
            shifts
        };
        Self {
            _detected: detected,
            p,
            p_shifts: shifts_of(p),
            inverse_shifts: shifts_of(&negated_inverse(p, len as u32 * VECTOR_BITS)),
            factor_shifts: vec![[ZERO; 8]; len + 1],
            columns: vec![ZERO; 2 * len],
            quotient: vec![ZERO; len],
        }
    }

    fn r_bits(&self) -> u32 {
        self.quotient.len() as u32 * VECTOR_BITS
    }

    vectorised! {
        /// Sets x to the columns divided by R, modulo p.
        #[inline]
        fn reduce_into(&mut self, x: &mut [Vector]) {
            let len = x.len();
            let (lower, upper) = self.columns.split_at_mut(len);
            let overflow = normalise(lower);
            product(&mut self.quotient, lower, &self.inverse_shifts);
            normalise(&mut self.quotient);
            // The lower half of t + q·p is a multiple of R. Its top column shows which one, because
            // those below add less than a limb to it.
            let [lows, mut below] = halves(&self.quotient, &self.p_shifts, len - 1, len);
            let top = add(lower[len - 1], add(lows, up_one(below, ZERO)));
            below = add(below, add(overflow, carry_when_cleared(top)));
            for (c, x) in x.iter_mut().enumerate() {
                let [lows, highs] = halves(&self.quotient, &self.p_shifts, len + c, len);
                (*x, below) = (add(upper[c], add(lows, up_one(highs, below))), highs);
            }
            normalise(x);
        }

        fn multiply_vectors(&mut self, x: &mut [Vector], y: &[Vector]) {
            shift(&mut self.factor_shifts, y);
            product(&mut self.columns, x, &self.factor_shifts);
            self.reduce_into(x);
        }

        fn square_vectors(&mut self, x: &mut [Vector], scale: u32) {
            shift(&mut self.factor_shifts, x);
            let mut below = ZERO;
            for (c, columns) in self.columns.iter_mut().enumerate() {
                let [lows, highs] = square_halves(x, &self.factor_shifts, c);
                *columns = _mm512_mullo_epi64(add(lows, up_one(highs, below)), splat(scale.into()));
                below = highs;
            }
            self.reduce_into(x);
        }
    }
}

impl Residues for Modulus<'_> {
    type Residue = Vec<Vector>;

    fn modulus_bits(&self) -> u32 {
        self.p.significant_bits()
    }

    fn residue(&mut self, n: &Integer) -> Vec<Vector> {
        to_vectors(
            &(Integer::from(n << self.r_bits()) % self.p),
            self.quotient.len(),
        )
    }

    fn value(&mut self, mut x: Vec<Vector>) -> Integer {
        self.multiply(&mut x, &to_vectors(Integer::ONE, self.quotient.len()));
        from_limbs(x.iter().flat_map(|vector| *words(vector))) % self.p
    }

    fn largest_scale(&self) -> u32 {
        let headroom = 1 << (self.r_bits() - self.modulus_bits() - 2).min(16);
        (MOST_LIMBS / (8 * self.quotient.len())).min(headroom) as u32
    }

    fn square(&mut self, x: &mut Vec<Vector>, scale: u32) {
        // SAFETY: `self` holds the proof that the instructions were detected.
        unsafe { self.square_vectors(x, scale) }
    }

    fn multiply(&mut self, x: &mut Vec<Vector>, y: &Vec<Vector>) {
        // SAFETY: `self` holds the proof that the instructions were detected.
        unsafe { self.multiply_vectors(x, y) }
    }
}

vectorised! {
    /// The words of `vector` one place up, with the top word of `below` coming in.
    #[inline]
    fn up_one(vector: Vector, below: Vector) -> Vector {
        _mm512_alignr_epi64::<7>(vector, below)
    }

    #[inline]
    fn shift(shifts: &mut [[Vector; 8]], x: &[Vector]) {
        let mut below = ZERO;
        for (shifts, &vector) in shifts.iter_mut().zip(x.iter().chain([&ZERO])) {
            *shifts = [
                vector,
                _mm512_alignr_epi64::<7>(vector, below),
                _mm512_alignr_epi64::<6>(vector, below),
                _mm512_alignr_epi64::<5>(vector, below),
                _mm512_alignr_epi64::<4>(vector, below),
                _mm512_alignr_epi64::<3>(vector, below),
                _mm512_alignr_epi64::<2>(vector, below),
                _mm512_alignr_epi64::<1>(vector, below),
            ];
            below = vector;
        }
    }

    /// Passes the carries on until every column is a limb. Returns, in its top word, what leaves the
    /// top. A second round is rare except on runs of one bits.
    #[inline]
    fn normalise(columns: &mut [Vector]) -> Vector {
        let mut overflow = ZERO;
        loop {
            let (mut below, mut all) = (ZERO, ZERO);
            for column in columns.iter_mut() {
                let carries = carry_of(*column);
                (*column, below) = (add(limb_of(*column), up_one(carries, below)), carries);
                all = _mm512_or_si512(all, *column);
            }
            overflow = add(overflow, below);
            if _mm512_cmpgt_epu64_mask(all, MASK) == 0 {
                return overflow;
            }
        }
    }

    /// The sums of the low and of the high halves of the limb products a[i]·b[j] for which i + j is
    /// in vector `c`, over the first `count` vectors of a.
    #[inline]
    fn halves(a: &[Vector], b: &[[Vector; 8]], c: usize, count: usize) -> [Vector; 2] {
        let start = (c + 1).saturating_sub(b.len());
        let end = count.min(c + 1).max(start);
        // Four sums of each kind, since a product takes four cycles to arrive.
        let (mut lows, mut highs) = ([ZERO; 4], [ZERO; 4]);
        for (limbs, shifts) in a[start..end].iter().zip(b[..=c - start].iter().rev()) {
            for s in 0..8 {
                let limb = splat(words(limbs)[s]);
                lows[s % 4] = low(lows[s % 4], limb, shifts[s]);
                highs[s % 4] = high(highs[s % 4], limb, shifts[s]);
            }
        }
        let total = |sums: [Vector; 4]| add(add(sums[0], sums[1]), add(sums[2], sums[3]));
        [total(lows), total(highs)]
    }

    /// [`halves`] for a square: twice the products with i < j, and once those with i = j.
    #[inline]
    fn square_halves(a: &[Vector], shifts: &[[Vector; 8]], c: usize) -> [Vector; 2] {
        let [mut lows, mut highs] = halves(a, shifts, c, c / 2);
        // The diagonal crosses the lower half of this vector of a for even c, else the upper half.
        let (limbs, shifts, odd) = (words(&a[c / 2]), &shifts[c - c / 2], 4 * (c % 2));
        let (mut near_lows, mut near_highs) = (ZERO, ZERO);
        for s in 0..odd {
            near_lows = low(near_lows, splat(limbs[s]), shifts[s]);
            near_highs = high(near_highs, splat(limbs[s]), shifts[s]);
        }
        for s in 0..4 {
            let (limb, above_diagonal) = (splat(limbs[odd + s]), 0xfe << (2 * s));
            lows = _mm512_mask_madd52lo_epu64(lows, above_diagonal, limb, shifts[odd + s]);
            highs = _mm512_mask_madd52hi_epu64(highs, above_diagonal, limb, shifts[odd + s]);
        }
        let places = add(from_words([0, 0, 1, 0, 2, 0, 3, 0]), splat(odd as u64));
        let diagonal = _mm512_maskz_permutexvar_epi64(0x55, places, a[c / 2]);
        let (lows, highs) = (add(lows, near_lows), add(highs, near_highs));
        [low(add(lows, lows), diagonal, diagonal), high(add(highs, highs), diagonal, diagonal)]
    }

    /// Sets `columns` to the lowest columns of a·b.
    #[inline]
    fn product(columns: &mut [Vector], a: &[Vector], b: &[[Vector; 8]]) {
        let mut below = ZERO;
        for (c, columns) in columns.iter_mut().enumerate() {
            let [lows, highs] = halves(a, b, c, a.len());
            (*columns, below) = (add(lows, up_one(highs, below)), highs);
        }
    }
}
