//! Montgomery arithmetic on one number, with consecutive limbs in a vector: for when there is only
//! one power to do.
//!
//! A product is made a vector of columns at a time, each limb of one factor meeting a shifted copy of
//! the other. With R one more than the limbs hold, a step is t = x·y, q = −t/p mod R, x = (t + q·p)/R: half a
//! product each if the first is a square, and no limb waits for the one before it.

use rug::Integer;

use super::Runnable;
use super::limbs::*;
use crate::arith::power::Residues;
use crate::arith::word::Word;

const VECTOR_BITS: u32 = LANES as u32 * LIMB_BITS;

/// A column is a signed word, and each limb of a factor adds two limbs to it.
const MOST_LIMBS: usize = 1016;

/// How many sums of each half are kept apart, so that a product need not wait for the one before.
const CHAINS: usize = LANES / 2;

/// A number moved up by each count of limbs s: `[k][s]` holds its limbs from `LANES`·k − s on.
type Shifts = Vec<[Vector; LANES]>;

/// An odd modulus p, with R > 4p so that residues can stay anywhere below 2p.
pub struct Modulus<'a> {
    runnable: Runnable,
    p: &'a Integer,
    p_shifts: Shifts,
    /// Of −1/p modulo R.
    inverse_shifts: Shifts,
    factor_shifts: Shifts,
    columns: Vec<Vector>,
    quotient: Vec<Vector>,
}

fn to_vectors(_: Runnable, n: &Integer, len: usize) -> Vec<Vector> {
    let limbs = |k| from_words(std::array::from_fn(|i| limb(n, LANES * k + i)));
    // SAFETY: a `Runnable` exists only if the instructions were detected.
    (0..len).map(|k| unsafe { factor(limbs(k)) }).collect()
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
    pub fn new(runnable: Runnable, p: &'a Integer) -> Self {
        let len = (p.significant_bits() + 3).div_ceil(VECTOR_BITS) as usize;
        assert!(LANES * len <= MOST_LIMBS);
        let shifts_of = |n: &Integer| {
            let mut shifts = vec![[ZERO; LANES]; len + 1];
            // SAFETY: `runnable` exists only if the instructions were detected.
            unsafe { shift(&mut shifts, &to_vectors(runnable, n, len)) };
            shifts
        };
        Self {
            runnable,
            p,
            p_shifts: shifts_of(p),
            inverse_shifts: shifts_of(&negated_inverse(p, len as u32 * VECTOR_BITS)),
            factor_shifts: vec![[ZERO; LANES]; len + 1],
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
            let overflow = settle(lower);
            product(&mut self.quotient, lower, &self.inverse_shifts);
            settle(&mut self.quotient);
            // The lower half of t + q·p is a multiple of R. Its top column shows which one, because
            // those below add less than a limb to it.
            let [lows, mut below] = halves(&self.quotient, &self.p_shifts, len - 1, len);
            let top = add(limb_in(lower[len - 1]), add(lows, up_one(below, ZERO)));
            below = add(below, add(overflow, rounded_carry(top)));
            for (c, x) in x.iter_mut().enumerate() {
                let [lows, highs] = halves(&self.quotient, &self.p_shifts, len + c, len);
                (*x, below) = (add(upper[c], add(lows, up_one(highs, below))), highs);
            }
            settle(x);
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
                *columns = times(add(lows, up_one(highs, below)), splat(scale.into()));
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
            self.runnable,
            &(Integer::from(n << self.r_bits()) % self.p),
            self.quotient.len(),
        )
    }

    fn value(&mut self, mut x: Vec<Vector>) -> Integer {
        self.multiply(
            &mut x,
            &to_vectors(self.runnable, Integer::ONE, self.quotient.len()),
        );
        // SAFETY: `self` holds the proof that the instructions were detected.
        from_limbs(
            x.iter()
                .flat_map(|&factors| *words(&unsafe { limb_in(factors) })),
        ) % self.p
    }

    fn largest_scale(&self) -> u32 {
        let headroom = 1 << (self.r_bits() - self.modulus_bits() - 2).min(16);
        (MOST_LIMBS / (LANES * self.quotient.len())).min(headroom) as u32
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
        moved_up(vector, below)[1]
    }

    #[inline]
    fn shift(shifts: &mut [[Vector; LANES]], x: &[Vector]) {
        let mut below = ZERO;
        for (shifts, &vector) in shifts.iter_mut().zip(x.iter().chain([&ZERO])) {
            (*shifts, below) = (moved_up(vector, below), vector);
        }
    }

    /// Passes the carries on until every column is a factor. Returns, in its top word, what leaves the
    /// top. A second round is rare except on runs of equal bits.
    #[inline]
    fn settle(columns: &mut [Vector]) -> Vector {
        let mut overflow = ZERO;
        loop {
            let (mut below, mut all) = (ZERO, ZERO);
            for column in columns.iter_mut() {
                let carries = carry_of(*column);
                (*column, below) = (add(limb_of(*column), up_one(carries, below)), carries);
                all = or(all, *column);
            }
            overflow = add(overflow, below);
            if at_most(add(MASK, ONE), all) == 0 {
                break;
            }
        }
        for column in columns {
            *column = factor(*column);
        }
        overflow
    }

    /// The sums of the low and of the high halves of the limb products a[i]·b[j] for which i + j is
    /// in vector `c`, over the first `count` vectors of a.
    #[inline]
    fn halves(a: &[Vector], b: &[[Vector; LANES]], c: usize, count: usize) -> [Vector; 2] {
        let start = (c + 1).saturating_sub(b.len());
        let end = count.min(c + 1).max(start);
        let (mut lows, mut highs) = ([ZERO; CHAINS], [ZERO; CHAINS]);
        for (limbs, shifts) in a[start..end].iter().zip(b[..=c - start].iter().rev()) {
            for s in 0..LANES {
                let limb = splat(words(limbs)[s]);
                lows[s % CHAINS] = biased_low(lows[s % CHAINS], limb, shifts[s]);
                highs[s % CHAINS] = biased_high(highs[s % CHAINS], limb, shifts[s]);
            }
        }
        for chain in 1..CHAINS {
            (lows[0], highs[0]) = (add(lows[0], lows[chain]), add(highs[0], highs[chain]));
        }
        let products = LANES * (end - start);
        [sub(lows[0], bias(products, 0)), sub(highs[0], bias(0, products))]
    }

    /// [`halves`] for a square: twice the products with i < j, and once those with i = j.
    #[inline]
    fn square_halves(a: &[Vector], shifts: &[[Vector; LANES]], c: usize) -> [Vector; 2] {
        let [mut lows, mut highs] = halves(a, shifts, c, c / 2);
        // The diagonal crosses the lower half of this vector of a for even c, else the upper half.
        let (limbs, shifts, odd) = (words(&a[c / 2]), &shifts[c - c / 2], LANES / 2 * (c % 2));
        let (mut near_lows, mut near_highs) = (ZERO, ZERO);
        for s in 0..odd {
            near_lows = low(near_lows, splat(limbs[s]), shifts[s]);
            near_highs = high(near_highs, splat(limbs[s]), shifts[s]);
        }
        for s in 0..LANES / 2 {
            let above_diagonal = from_words(std::array::from_fn(|lane| if lane > 2 * s { !0 } else { 0 }));
            let (limb, others) = (splat(limbs[odd + s]), and(shifts[odd + s], above_diagonal));
            (lows, highs) = (low(lows, limb, others), high(highs, limb, others));
        }
        let diagonal = spread(a[c / 2], odd);
        let (lows, highs) = (add(lows, near_lows), add(highs, near_highs));
        [low(add(lows, lows), diagonal, diagonal), high(add(highs, highs), diagonal, diagonal)]
    }

    /// Sets `columns` to the lowest columns of a·b.
    #[inline]
    fn product(columns: &mut [Vector], a: &[Vector], b: &[[Vector; LANES]]) {
        let mut below = ZERO;
        for (c, columns) in columns.iter_mut().enumerate() {
            let [lows, highs] = halves(a, b, c, a.len());
            (*columns, below) = (add(lows, up_one(highs, below)), highs);
        }
    }
}
