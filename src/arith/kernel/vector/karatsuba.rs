//! Subquadratic products and reduction, one number a lane.
//!
//! Columns are signed 64-bit sums, so they hold at least 2,048 limbs' worth. The functions that make a product
//! return its *height*, a bound on the size of its columns in those units, and pass carries on only
//! when another level would overflow.

use super::limbs::*;
use super::reduction::{self, Inverse};
use super::schoolbook;

const KARATSUBA_PRODUCT_LIMBS: usize = TUNING.karatsuba_product_limbs;
const KARATSUBA_SQUARE_LIMBS: usize = TUNING.karatsuba_square_limbs;

/// A level adds four columns and two limbs, and the result must stay under 2,048.
const HIGHEST: usize = 500;

// A reduction adds to one column a square's, doubled, and at most 8 schoolbook products' worth.
const _: () = assert!(2 * HIGHEST + 16 * KARATSUBA_PRODUCT_LIMBS < 2000);
const _: () = assert!(2 * KARATSUBA_SQUARE_LIMBS <= HIGHEST && KARATSUBA_PRODUCT_LIMBS >= 12);

/// The scratch space that [`square`] and [`reduce`] need for numbers of `limbs` limbs.
pub fn scratch_len(limbs: usize) -> usize {
    if limbs < KARATSUBA_SQUARE_LIMBS.min(2 * KARATSUBA_PRODUCT_LIMBS - 1) {
        return 0;
    }
    4 * limbs + 8 * limbs.ilog2() as usize
}

vectorised! {
    /// Sets `sum` to the lower `sum.len()` limbs of `a` plus the rest. Returns the lanes that carry.
    #[inline]
    fn add_halves(sum: &mut [Vector], a: &[Vector]) -> Mask {
        let (lower, upper) = a.split_at(sum.len());
        let mut carry = ZERO;
        for (i, (sum, &limb)) in sum.iter_mut().zip(lower).enumerate() {
            let column = add(add(limb_in(limb), limb_in(*upper.get(i).unwrap_or(&ZERO))), carry);
            (*sum, carry) = (factor(limb_of(column)), shift_right(column, splat(LIMB_BITS.into())));
        }
        mask_of(carry)
    }

    /// Brings the height down to 2 by passing each carry one limb on.
    fn settle(t: &mut [Vector]) {
        let (top, rest) = t.split_last_mut().expect("a product has columns");
        let mut carry = ZERO;
        for column in rest {
            (*column, carry) = (add(limb_of(*column), carry), carry_of(*column));
        }
        *top = add(*top, carry);
    }

    /// Completes Karatsuba's product. `t` holds the products of the lower and of the upper halves,
    /// and `middle` that of the two `sums` of halves, without the carries that go with those.
    #[inline]
    fn combine(t: &mut [Vector], middle: &[Vector], sums: [(&[Vector], Mask); 2], height: usize) -> usize {
        let [(a, a_carries), (b, b_carries)] = sums;
        let half = a.len();
        let (t0, rest) = t.split_at_mut(half);
        let (t1, rest) = rest.split_at_mut(half);
        let (t2, t3) = rest.split_at_mut(half);
        let (m0, m1, b) = (&middle[..half], &middle[half..2 * half], &b[..half]);
        for i in 0..half {
            let shared = sub(t1[i], t2[i]);
            let upper = add_where(a_carries, add_where(b_carries, m1[i], limb_in(a[i])), limb_in(b[i]));
            t1[i] = add(sub(m0[i], t0[i]), shared);
            t2[i] = sub(sub(upper, *t3.get(i).unwrap_or(&ZERO)), shared);
        }
        t3[0] = add_where(a_carries, t3[0], add_where(b_carries, ZERO, ONE));
        if 4 * height + 2 <= HIGHEST {
            return 4 * height + 2;
        }
        settle(t);
        2
    }

    /// Sets the columns `t` to a·b, for lengths that differ by at most one.
    fn product(t: &mut [Vector], a: &[Vector], b: &[Vector], scratch: &mut [Vector]) -> usize {
        let longer = a.len().max(b.len());
        if longer < KARATSUBA_PRODUCT_LIMBS {
            schoolbook::product(t, a, b);
            return 2 * longer;
        }
        let half = longer.div_ceil(2);
        let (lower, upper) = t.split_at_mut(2 * half);
        let lower_height = product(lower, &a[..half], &b[..half], scratch);
        let upper_height = product(upper, &a[half..], &b[half..], scratch);
        let (sums, scratch) = scratch.split_at_mut(2 * half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let (a_sum, b_sum) = sums.split_at_mut(half);
        let (a_carries, b_carries) = (add_halves(a_sum, a), add_halves(b_sum, b));
        let height = product(middle, a_sum, b_sum, scratch).max(lower_height).max(upper_height);
        combine(t, middle, [(a_sum, a_carries), (b_sum, b_carries)], height)
    }

    fn plain_square(t: &mut [Vector], a: &[Vector], scratch: &mut [Vector]) -> usize {
        if a.len() < KARATSUBA_SQUARE_LIMBS {
            schoolbook::square(t, a, ZERO);
            return 2 * a.len();
        }
        let half = a.len().div_ceil(2);
        let (lower, upper) = t.split_at_mut(2 * half);
        let lower_height = plain_square(lower, &a[..half], scratch);
        let upper_height = plain_square(upper, &a[half..], scratch);
        let (sum, scratch) = scratch.split_at_mut(half);
        let (middle, scratch) = scratch.split_at_mut(2 * half);
        let carries = add_halves(sum, a);
        let height = plain_square(middle, sum, scratch).max(lower_height).max(upper_height);
        combine(t, middle, [(sum, carries); 2], height)
    }

    /// Sets the columns `t` to a²·2^`shift`, for a shift of 0 or 1 in each lane.
    #[inline]
    pub fn square(t: &mut [Vector], a: &[Vector], shift: Vector, scratch: &mut [Vector]) {
        if a.len() < KARATSUBA_SQUARE_LIMBS {
            return schoolbook::square(t, a, shift);
        }
        plain_square(t, a, scratch);
        for column in t {
            *column = shift_left(*column, shift);
        }
    }

    /// Adds a·b to the columns `t`, for lengths that differ by at most one.
    fn add_product(t: &mut [Vector], a: &[Vector], b: &[Vector], scratch: &mut [Vector]) {
        let (columns, scratch) = scratch.split_at_mut(a.len() + b.len());
        product(columns, a, b, scratch);
        let (&top, rest) = columns.split_last().expect("a product has columns");
        let mut carry = ZERO;
        for (sum, &column) in t.iter_mut().zip(rest) {
            (*sum, carry) = (add(add(*sum, carry), limb_of(column)), carry_of(column));
        }
        t[rest.len()] = add(add(t[rest.len()], carry), top);
    }

    /// [`reduction::reduce`] by halves: each half of q comes from a reduction of half the size, and
    /// its product with the rest of p is Karatsuba's.
    pub fn reduce(t: &mut [Vector], q: &mut [Vector], p: &[Vector], inverse: &Inverse, scratch: &mut [Vector]) {
        let half = p.len() / 2;
        if half < KARATSUBA_PRODUCT_LIMBS {
            return reduction::reduce(t, q, p, inverse);
        }
        let (lower, upper) = q.split_at_mut(half);
        for (start, q) in [(0, lower), (half, upper)] {
            let (t, (p_lower, p_upper)) = (&mut t[start..], p.split_at(q.len()));
            reduce(t, q, p_lower, inverse, scratch);
            add_product(&mut t[q.len()..], q, p_upper, scratch);
        }
    }
}
