//! Euler's test to base 2 of several candidates, one a lane.
//!
//! With limbs of r bits in all and R = 2^r, Montgomery's form of 2^j is 2^j·R. For −r ≤ j < 0 that
//! is a plain bit, so the power runs on the *negated* exponent, read as the complement of p's bits:
//! it starts without a division, and some bits in. The inverse serves as well as the power, since ±1
//! and the roots of −1 are their own inverses up to sign. A step squares, and doubles where p has a
//! 0 bit. With p < R/8 every value stays below 2p, or is still a plain bit, so nothing is compared.

use std::ops::Range;

use rug::Integer;

use super::karatsuba;
use super::limbs::*;
use super::reduction::{Inverse, clear};
use super::schoolbook::{UNROLLED_LIMBS, unrolled_square};
use crate::arith::kernel::{Verdict, bit_field};
use crate::arith::power::RAISING;
use crate::control::{Control, Result};
use crate::tuning::kernel::LIMB_PRODUCTS_BETWEEN_CHECKS;

const HEADROOM_BITS: u32 = 3;

/// Up to this many limbs the working space is on the stack.
const STACK_LIMBS: usize = 6;

/// How many limbs the lanes use for moduli of this size. Past 1,024 the count is rounded up to five
/// significant bits, so that Karatsuba's halves stay equal.
fn limbs_for(bits: u32) -> usize {
    let limbs = (bits + HEADROOM_BITS).div_ceil(LIMB_BITS) as usize;
    match limbs.ilog2() {
        ..10 => limbs,
        top => limbs.next_multiple_of(1 << (top - 4)),
    }
}

/// The moduli, and the space in which their products are made.
struct Moduli<'a> {
    p: &'a [Vector],
    inverse: Inverse,
    columns: &'a mut [Vector],
    quotient: &'a mut [Vector],
    scratch: &'a mut [Vector],
}

impl Moduli<'_> {
    vectorised! {
        /// 1 in the lanes where p has a 0 at bit `index`.
        #[inline]
        fn doubling(&self, index: u32) -> Vector {
            let limb = limb_in(self.p[(index / LIMB_BITS) as usize]);
            sub(ONE, and(shift_right(limb, splat((index % LIMB_BITS).into())), ONE))
        }

        /// Sets x to the columns divided by R, modulo p.
        fn reduce_into(&mut self, x: &mut [Vector]) {
            karatsuba::reduce(self.columns, self.quotient, self.p, &self.inverse, self.scratch);
            normalise(x, &self.columns[self.p.len()..]);
        }

        fn unrolled_steps<const N: usize>(&self, x: &mut [Vector], bits: Range<u32>) {
            let p = self.p.first_chunk().expect("there are N limbs");
            let mut value = *x.first_chunk::<N>().expect("there are N limbs");
            for index in bits.rev() {
                let [_, columns] = clear(unrolled_square(&value, self.doubling(index)), p, &self.inverse);
                normalise(&mut value, &columns);
            }
            x.copy_from_slice(&value);
        }

        /// Takes one step for each of these bits of p, from the highest down.
        fn steps(&mut self, x: &mut [Vector], bits: Range<u32>) {
            macro_rules! by_length {
                ($($limbs:literal)*) => {
                    match x.len() {
                        $($limbs => return self.unrolled_steps::<$limbs>(x, bits),)*
                        limbs => debug_assert!(limbs > UNROLLED_LIMBS),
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
                *column = add(limb_in(limb), limb_in(limb));
            }
            self.reduce_into(x);
        }

        /// The lanes where x is 1, and those where it is p − 1, a bit each.
        fn signs(&self, x: &[Vector]) -> (u8, u8) {
            let (mut from_plus, mut from_minus, mut one) = (ZERO, ZERO, ONE);
            for (&limb, &p) in x.iter().zip(self.p) {
                from_plus = or(from_plus, sub(limb_in(limb), one));
                from_minus = or(from_minus, sub(limb_in(limb), sub(limb_in(p), one)));
                one = ZERO;
            }
            (at_most(from_plus, ZERO), at_most(from_minus, ZERO))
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

        // An aligned allocation costs a tenth of the shortest powers.
        let (mut on_stack, mut on_heap);
        let mut rest: &mut [Vector] = if n <= STACK_LIMBS {
            on_stack = [ZERO; 6 * STACK_LIMBS];
            &mut on_stack
        } else {
            on_heap = vec![ZERO; 6 * n + karatsuba::scratch_len(n)];
            &mut on_heap
        };
        let [p, x, root, quotient, columns] =
            [n, n, n, n, 2 * n].map(|len| rest.split_off_mut(..len).expect("the space was counted"));
        for (i, p) in p.iter_mut().enumerate() {
            *p = factor(from_words(lanes.map(|candidate| limb(candidate, i))));
        }
        let mut moduli = Moduli { p, inverse: Inverse::new(p), columns, quotient, scratch: rest };

        // From here on x stands for 2^(−1 − (p >> index)).
        let mut index = bits.saturating_sub(r_bits.ilog2()).max(2);
        let mut position = from_words(lanes.map(|p| u64::from(r_bits - 1) - bit_field(p, index, 32)));
        for limb in x.iter_mut() {
            // A shift past the limb, or by a negative count, leaves zero.
            *limb = factor(limb_of(shift_left(ONE, position)));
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
        let has_root = minus & at_most(and(limb_in(moduli.p[0]), splat(2)), ZERO);
        if has_root != 0 {
            moduli.leave_doubled(root);
        }
        let verdict = |(lane, p)| {
            if has_root >> lane & 1 == 1 {
                Verdict::smaller_root(from_limbs(root.iter().map(|&limb| words(&limb_in(limb))[lane])), p)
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
    use super::super::Runnable;
    use super::*;
    use crate::testing::Random;

    vectorised! {
        /// Checks one step from each of these values against GMP.
        fn assert_step(n: usize, moduli: &[Integer], values: &[Integer]) {
            let factors = |numbers: &[Integer]| -> Vec<Vector> {
                (0..n).map(|i| factor(from_words(std::array::from_fn(|lane| limb(&numbers[lane], i))))).collect()
            };
            let (p, mut x) = (factors(moduli), factors(values));
            let mut lanes = Moduli {
                p: &p,
                inverse: Inverse::new(&p),
                columns: &mut vec![MASK; 2 * n],
                quotient: &mut vec![MASK; n],
                scratch: &mut vec![MASK; karatsuba::scratch_len(n)],
            };
            lanes.steps(&mut x, 1..2);
            for (lane, (p, value)) in moduli.iter().zip(values).enumerate() {
                let result = from_limbs(x.iter().map(|&limb| words(&limb_in(limb))[lane]));
                assert!(result < p.clone() * 2, "{n} limbs, lane {lane}");
                let square = value.clone().square() << u32::from(!p.get_bit(1));
                let is_right = (result << (n as u32 * LIMB_BITS)).is_congruent(&square, p);
                assert!(is_right, "{n} limbs, lane {lane}");
            }
        }
    }

    /// Moduli at both ends of the sizes that take `n` limbs, all-ones limbs included.
    fn boundary_moduli(n: usize, random: &mut Random) -> [Integer; 8] {
        let r_bits = n as u32 * LIMB_BITS;
        let most = r_bits - HEADROOM_BITS;
        let least = r_bits.saturating_sub(LIMB_BITS + 2).max(3);
        let ones = |bits: u32| (Integer::from(1) << bits) - 1u32;
        [
            ones(most),
            ones(most) - 2,
            ones(least),
            ones(least - 1) + 2,
            random.bits(most) | 1,
            random.bits(most) | 3,
            random.bits(least) | 1,
            random.bits(least + 2) | 1,
        ]
    }

    #[test]
    fn a_step_agrees_with_gmp_at_every_limb_count() {
        let Some(_runnable) = Runnable::new() else {
            return eprintln!("skipped: this processor has no {NAME}");
        };
        let mut random = Random::new(1);
        // Candidates outgrow the size by which the kernel was chosen, though not by 64 bits.
        let mut counts: Vec<usize> = (2..=TUNING.lanes_max_bits + 64).map(limbs_for).collect();
        counts.dedup();
        // Software instructions would take a minute over all of them.
        counts.retain(|&n| !EMULATED || n <= 260 || n <= 2100 && n % 31 < 2);
        for n in counts {
            let moduli = boundary_moduli(n, &mut random);
            let values: [Integer; 8] = std::array::from_fn(|lane| match lane % 2 {
                0 => moduli[lane].clone() * 2 - 1,
                _ => random.bits(n as u32 * LIMB_BITS) % &moduli[lane],
            });
            for (moduli, values) in moduli.chunks(LANES).zip(values.chunks(LANES)) {
                // SAFETY: `_runnable` exists only if the instructions were detected.
                unsafe { assert_step(n, moduli, values) };
            }
        }
    }
}
