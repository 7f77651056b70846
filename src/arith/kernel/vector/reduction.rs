//! Montgomery's reduction by strips, one number a lane.

use super::limbs::*;
use super::schoolbook::{UNROLLED_LIMBS, close, first, open, slide, stream};
use crate::arith::word::Word;

/// The low limbs of −1/p.
pub struct Inverse {
    limb: Vector,
    /// Only for quotients that are found at once.
    factors: [Vector; UNROLLED_LIMBS],
}

impl Inverse {
    vectorised! {
        pub fn new(p: &[Vector]) -> Self {
            let limb = from_words(words(&limb_in(p[0])).map(|limb| limb.odd_inverse().wrapping_neg()));
            let mut factors = [ZERO; UNROLLED_LIMBS];
            if TUNING.quotient_at_once {
                let mut one = [factors; 2];
                one[0][0] = ONE;
                // The multiple of p that clears 1 is by −1/p.
                [factors, _] = clear_by_limbs(one, &std::array::from_fn(|i| *p.get(i).unwrap_or(&ZERO)), limb);
            }
            Self { limb, factors }
        }
    }
}

vectorised! {
    /// Adds to the 2K columns `t` the multiple q·p that clears the lower K. Returns q and the upper
    /// columns.
    #[inline]
    pub fn clear<const K: usize>(t: [[Vector; K]; 2], p: &[Vector; K], inverse: &Inverse) -> [[Vector; K]; 2] {
        if const { TUNING.quotient_at_once } {
            clear_at_once(t, p, &first(&inverse.factors))
        } else {
            clear_by_limbs(t, p, inverse.limb)
        }
    }

    #[inline]
    fn clear_by_limbs<const K: usize>(t: [[Vector; K]; 2], p: &[Vector; K], inverse: Vector) -> [[Vector; K]; 2] {
        let [mut window, upper] = t;
        let mut q = [ZERO; K];
        unrolled!(i < K, {
            q[i] = quotient(window[0], inverse);
            let carry = high(carry_when_cleared(window[0], p[0], q[i]), p[0], q[i]);
            // The next quotient waits for the lowest column, so its two products run side by side.
            let next = window.get(1).zip(p.get(1)).map_or(upper[i], |(&sum, &p)| low(sum, p, q[i]));
            window = open(window);
            slide(&mut window, upper[i], p, q[i]);
            window = close(window);
            window[0] = add(next, carry);
        });
        [q, window]
    }

    /// Takes the lower half of one product and the upper half of another.
    #[inline]
    fn clear_at_once<const K: usize>(t: [[Vector; K]; 2], p: &[Vector; K], inverse: &[Vector; K]) -> [[Vector; K]; 2] {
        let (mut lower, mut columns, mut q) = ([ZERO; K], [ZERO; K], [ZERO; K]);
        normalise(&mut lower, &t[0]);
        unrolled!(i < K, { columns[i] = sub(ZERO, bias(i + 1, i)) });
        unrolled!(i < K, {
            unrolled!(j < K, {
                if i + j < K {
                    columns[i + j] = biased_low(columns[i + j], lower[i], inverse[j]);
                }
                if i + j + 1 < K {
                    columns[i + j + 1] = biased_high(columns[i + j + 1], lower[i], inverse[j]);
                }
            });
        });
        normalise(&mut q, &columns);

        // Of the columns that are cleared, only the top one is needed, for its carry.
        let (mut top, mut upper) = (sub(t[0][K - 1], bias(K, K - 1)), t[1]);
        unrolled!(i < K, { upper[i] = sub(upper[i], bias(K - 1 - i, K - i)) });
        unrolled!(i < K, {
            unrolled!(j < K, {
                if i + j + 2 == K {
                    top = biased_high(top, q[i], p[j]);
                } else if i + j + 1 == K {
                    top = biased_low(top, q[i], p[j]);
                } else if i + j >= K {
                    upper[i + j - K] = biased_low(upper[i + j - K], q[i], p[j]);
                }
                if i + j + 1 >= K {
                    upper[i + j + 1 - K] = biased_high(upper[i + j + 1 - K], q[i], p[j]);
                }
            });
        });
        upper[0] = add(upper[0], rounded_carry(top));
        [q, upper]
    }

    fn reduce_strip<const K: usize>(t: &mut [Vector], q: &mut [Vector], p: &[Vector], inverse: &Inverse) {
        let [strip, window] = clear::<K>([first(t), first(&t[K..])], &first(p), inverse);
        q[..K].copy_from_slice(&strip);
        stream(&mut t[K..], usize::MAX, window, &strip, &p[K..]);
    }

    /// Finds the `q` for which t + q·p has `p.len()` zero limbs, and leaves the rest of that sum in
    /// the columns above them.
    pub fn reduce(t: &mut [Vector], q: &mut [Vector], p: &[Vector], inverse: &Inverse) {
        for_strips!(start, K in p.len(), {
            reduce_strip::<K>(&mut t[start..], &mut q[start..], p, inverse);
        });
    }
}
