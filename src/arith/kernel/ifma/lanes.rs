//! Euler's test to base 2 of eight candidates, one a lane.
//!
//! With n limbs and R = 2^(52n), Montgomery's form of 2^j is 2^j·R. For −52n ≤ j < 0 that is a plain
//! bit, so the power runs on the *negated* exponent, read as the complement of p's bits: it starts
//! without a division, and some bits in. The inverse serves as well as the power, since ±1 and the
//! roots of −1 are their own inverses up to sign. A step squares, and doubles where p has a 0 bit.
//! With p < R/8 every value stays below 2p, or is still a plain bit, so nothing is ever compared.

use std::arch::x86_64::*;
use std::ops::Range;

use rug::Integer;

use super::vector::*;
use super::{LIMB_BITS, karatsuba, schoolbook};
use crate::arith::kernel::{LANES, Verdict, bit_field};
use crate::arith::power::RAISING;
use crate::arith::word::Word;
use crate::control::{Control, Result};
use crate::tuning::search::LIMB_PRODUCTS_BETWEEN_CHECKS;

const HEADROOM_BITS: u32 = 3;

/// How many limbs the lanes use for moduli of this size. Past 1,024 the count is rounded up to five
/// significant bits, so that Karatsuba's halves stay equal.
fn limbs_for(bits: u32) -> usize {
    let limbs = (bits + HEADROOM_BITS).div_ceil(LIMB_BITS) as usize;
    match limbs.ilog2() {
        ..10 => limbs,
        top => limbs.next_multiple_of(1 << (top - 4)),
    }
}

/// The eight moduli, and the space in which their products are made.
struct Moduli<'a> {
    p: &'a [Vector],
    /// −1/p modulo a limb.
    inverse: Vector,
    columns: &'a mut [Vector],
    quotient: &'a mut [Vector],
    scratch: &'a mut [Vector],
}

impl Moduli<'_> {
    vectorised! {
        /// 1 in the lanes where p has a 0 at bit `index`.
        #[inline]
        fn doubling(&self, index: u32) -> Vector {
            let limb = self.p[(index / LIMB_BITS) as usize];
            _mm512_andnot_si512(_mm512_srlv_epi64(limb, splat((index % LIMB_BITS).into())), splat(1))
        }

        /// Sets x to the columns divided by R, modulo p.
        fn reduce_into(&mut self, x: &mut [Vector]) {
            karatsuba::reduce(self.columns, self.quotient, self.p, self.inverse, self.scratch);
            schoolbook::normalise(x, &self.columns[self.p.len()..]);
        }

        fn steps_in_registers<const N: usize>(&self, x: &mut [Vector], bits: Range<u32>) {
            let p = self.p.first_chunk().expect("there are N limbs");
            let mut value = *x.first_chunk::<N>().expect("there are N limbs");
            for index in bits.rev() {
                schoolbook::square_in_registers(&mut value, self.doubling(index), p, self.inverse);
            }
            x.copy_from_slice(&value);
        }

        /// Takes one step for each of these bits of p, from the highest down.
        fn steps(&mut self, x: &mut [Vector], bits: Range<u32>) {
            macro_rules! by_length {
                ($($limbs:literal)*) => {
                    match x.len() {
                        $($limbs => return self.steps_in_registers::<$limbs>(x, bits),)*
                        limbs => debug_assert!(limbs > schoolbook::REGISTER_LIMBS),
                    }
                };
            }
            by_length!(1 2 3 4 5 6 7 8 9 10 11 12);
            for index in bits.rev() {
                karatsuba::square(self.columns, x, self.doubling(index), self.scratch);
                self.reduce_into(x);
            }
        }

        /// Replaces x by twice the number that it stands for, which comes out below p.
        fn leave_doubled(&mut self, x: &mut [Vector]) {
            self.columns.fill(ZERO);
            for (column, &limb) in self.columns.iter_mut().zip(&*x) {
                *column = add(limb, limb);
            }
            self.reduce_into(x);
        }

        /// The lanes where x is 1, and those where it is p − 1.
        fn signs(&self, x: &[Vector]) -> (__mmask8, __mmask8) {
            let (mut plus, mut minus, mut one) = (!0, !0, splat(1));
            for (&limb, &p) in x.iter().zip(self.p) {
                plus &= _mm512_cmpeq_epi64_mask(limb, one);
                minus &= _mm512_cmpeq_epi64_mask(limb, sub(p, one));
                one = ZERO;
            }
            (plus, minus)
        }
    }
}

vectorised! {
    pub fn euler_test(candidates: &[Integer], cx: &Control) -> Result<Vec<Verdict>> {
        assert!((1..=LANES).contains(&candidates.len()));
        // Idle lanes repeat the first candidate.
        let lanes: [&Integer; LANES] = std::array::from_fn(|i| candidates.get(i).unwrap_or(&candidates[0]));
        let bits = lanes.iter().map(|p| p.significant_bits()).fold(0, u32::max);
        let n = limbs_for(bits);
        let r_bits = n as u32 * LIMB_BITS;

        let mut space = vec![ZERO; 6 * n + karatsuba::scratch_len(n)];
        let mut rest = space.as_mut_slice();
        let [p, x, root, quotient, columns] =
            [n, n, n, n, 2 * n].map(|len| rest.split_off_mut(..len).expect("the space was counted"));
        for (i, p) in p.iter_mut().enumerate() {
            *p = from_words(lanes.map(|candidate| limb(candidate, i)));
        }
        let inverse = from_words(words(&p[0]).map(|limb| limb.odd_inverse().wrapping_neg()));
        let mut moduli = Moduli { p, inverse, columns, quotient, scratch: rest };

        // From here on x stands for 2^(−1 − (p >> index)).
        let mut index = bits.saturating_sub(r_bits.ilog2()).max(2);
        let mut position = from_words(lanes.map(|p| u64::from(r_bits - 1) - bit_field(p, index, 32)));
        for limb in x.iter_mut() {
            // A shift past the limb, or by a negative count, leaves zero.
            *limb = limb_of(_mm512_sllv_epi64(splat(1), position));
            position = sub(position, splat(LIMB_BITS.into()));
        }
        let stride = (LIMB_PRODUCTS_BETWEEN_CHECKS / (n * n)).max(1) as u32;
        while index > 2 {
            cx.advance(RAISING, bits - index, bits)?;
            let next = index.saturating_sub(stride).max(2);
            moduli.steps(x, next..index);
            index = next;
        }
        root.copy_from_slice(x);
        moduli.steps(x, 1..2);
        moduli.leave_doubled(x);

        let (plus, minus) = moduli.signs(x);
        let has_root = minus & _mm512_testn_epi64_mask(moduli.p[0], splat(2));
        if has_root != 0 {
            moduli.leave_doubled(root);
        }
        let verdict = |(lane, p)| {
            if has_root >> lane & 1 == 1 {
                Verdict::smaller_root(from_limbs(root.iter().map(|limb| words(limb)[lane])), p)
            } else if (plus | minus) >> lane & 1 == 1 {
                Verdict::Passes
            } else {
                Verdict::Composite
            }
        };
        Ok(candidates.iter().enumerate().map(verdict).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::super::Ifma;
    use super::*;
    use crate::testing::Random;
    use crate::tuning::search::LANES_MAX_BITS;

    /// One step on moduli at both ends of the sizes that take `n` limbs, all-ones limbs included.
    fn assert_step(_detected: Ifma, n: usize, random: &mut Random) {
        let r_bits = n as u32 * LIMB_BITS;
        let (most, least) = (
            r_bits - HEADROOM_BITS,
            r_bits.saturating_sub(LIMB_BITS + 2).max(3),
        );
        let ones = |bits: u32| (Integer::from(1) << bits) - 1u32;
        let moduli: [Integer; LANES] = [
            ones(most),
            ones(most) - 2,
            ones(least),
            ones(least - 1) + 2,
            random.bits(most) | 1,
            random.bits(most) | 3,
            random.bits(least) | 1,
            random.bits(least + 2) | 1,
        ];
        let values: [Integer; LANES] = std::array::from_fn(|lane| match lane % 2 {
            0 => moduli[lane].clone() * 2 - 1,
            _ => random.bits(r_bits) % &moduli[lane],
        });
        let limbs = |numbers: &[Integer; LANES]| -> Vec<Vector> {
            (0..n)
                .map(|i| from_words(numbers.each_ref().map(|n| limb(n, i))))
                .collect()
        };
        let (p, mut x) = (limbs(&moduli), limbs(&values));
        let mut lanes = Moduli {
            p: &p,
            inverse: from_words(words(&p[0]).map(|limb| limb.odd_inverse().wrapping_neg())),
            columns: &mut vec![MASK; 2 * n],
            quotient: &mut vec![MASK; n],
            scratch: &mut vec![MASK; karatsuba::scratch_len(n)],
        };
        // SAFETY: `_detected` exists only if the instructions were detected.
        unsafe { lanes.steps(&mut x, 1..2) };
        for (lane, (p, value)) in moduli.iter().zip(values).enumerate() {
            let result = from_limbs(x.iter().map(|limb| words(limb)[lane]));
            assert!(result < p.clone() * 2, "{n} limbs, lane {lane}");
            let square = value.square() << u32::from(!p.get_bit(1));
            assert!(
                (result << r_bits).is_congruent(&square, p),
                "{n} limbs, lane {lane}"
            );
        }
    }

    #[test]
    fn a_step_agrees_with_gmp_at_every_limb_count() {
        let Some(detected) = Ifma::detect() else {
            return;
        };
        let mut random = Random::new(1);
        // Candidates outgrow the size by which the kernel was chosen, though not by 64 bits.
        let mut counts: Vec<usize> = (2..=LANES_MAX_BITS + 64).map(limbs_for).collect();
        counts.dedup();
        for n in counts {
            assert_step(detected, n, &mut random);
        }
    }
}
