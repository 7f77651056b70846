//! The polynomials ax² + 2bx + c = ((ax + b)² − kn)/a.
//!
//! An `a` with s prime factors has 2^(s−1) choices of b. They are taken in the order of a Gray code,
//! so that going from one to the next moves each root by one addition.

use std::collections::HashSet;

use super::base::{Base, inverse};
use crate::arith::word::Word;
use crate::tuning::factoring::LARGEST_FACTOR_OF_A;

/// Chooses values of `a` close to the one that keeps the polynomial smallest over the interval.
pub struct Coefficients<'a> {
    primes: &'a [u16],
    roots: &'a [u16],
    target: u128,
    factor_count: usize,
    /// The index of the prime whose power comes closest to the target.
    centre: usize,
    used: HashSet<Vec<usize>>,
    random: u64,
}

impl<'a> Coefficients<'a> {
    pub fn new(base: &'a Base, length: usize) -> Self {
        let target = (base.kn.clone() * 8u32).sqrt() / length;
        // More and smaller factors give more polynomials for each `a`, but are lost to the sieve.
        // They must lie well inside the base, so that there is a choice on both sides.
        let largest = base.primes[base.primes.len() / 3].min(LARGEST_FACTOR_OF_A);
        let mut factor_count = 3;
        while target.clone().root(factor_count) > largest {
            factor_count += 1;
        }
        let ideal = target.clone().root(factor_count);
        Self {
            primes: &base.primes,
            roots: &base.roots,
            target: target.to_u128_wrapping(),
            factor_count: factor_count as usize,
            centre: base.primes.partition_point(|&p| p < ideal),
            used: HashSet::new(),
            random: 0,
        }
    }
}

impl Iterator for Coefficients<'_> {
    type Item = Vec<usize>;

    /// The indices of the prime factors of a new `a`. All but one are drawn from around the centre,
    /// and from further away as repeats come; the last makes the product fit.
    fn next(&mut self) -> Option<Vec<usize>> {
        for tries in 0..10_000 {
            let reach = 2 * self.factor_count + tries / 4;
            let low = self.centre.saturating_sub(reach).max(2);
            let width = (self.centre + reach).min(self.primes.len()) - low;
            let (mut factors, mut rest) = (Vec::new(), self.target);
            for _ in 1..self.factor_count {
                self.random = self
                    .random
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1);
                let index = low + (self.random >> 33) as usize % width;
                rest /= u128::from(self.primes[index]);
                factors.push(index);
            }
            factors.push(self.primes.partition_point(|&p| u128::from(p) < rest));
            factors.sort_unstable();
            let is_usable = |&i: &usize| (2..self.primes.len()).contains(&i) && self.roots[i] != 0;
            if factors.iter().all(is_usable)
                && factors.is_sorted_by(|a, b| a < b)
                && self.used.insert(factors.clone())
            {
                return Some(factors);
            }
        }
        None
    }
}

pub struct Polynomial {
    /// The indices of the primes in `a`.
    pub factors: Vec<usize>,
    /// For each prime, the first two positions at which it divides the value.
    pub roots: [Vec<u16>; 2],
    /// What each prime adds in the sieve: nothing, for those that divide `a` or the multiplier.
    pub logs: Vec<u8>,
    a: i128,
    b: i128,
    /// kn and 1/a modulo 2^128, which is enough to find c.
    kn: i128,
    a_inverse: i128,
    /// b is the sum of these, with signs.
    terms: Vec<i128>,
    /// For each term and each prime, 2·term/a.
    shifts: Vec<Vec<u16>>,
    index: u32,
}

impl Polynomial {
    /// The first polynomial of an `a`, for a sieve of this length with x = 0 in its middle.
    pub fn new(base: &Base, factors: Vec<usize>, length: usize) -> Self {
        let a: u128 = factors
            .iter()
            .map(|&i| u128::from(base.primes[i]))
            .product();
        // Each term is a root of kn modulo one prime q of `a`, and 0 modulo the others: scale·a/q.
        let scaled = |&i: &usize| {
            let q = u32::from(base.primes[i]);
            let others = (a / u128::from(q) % u128::from(q)) as u32;
            let scale = u32::from(base.roots[i]) * inverse(others, q) % q;
            (q, scale.min(q - scale))
        };
        let scales: Vec<(u32, u32)> = factors.iter().map(scaled).collect();
        let term = |&(q, scale): &(u32, u32)| a / u128::from(q) * u128::from(scale);
        let terms: Vec<u128> = scales.iter().map(term).collect();
        // Modulo each prime the roots are centre ± offset: length/2 − b/a ± √kn/a.
        let mut offsets = base.roots.clone();
        let mut centres = vec![length as u16 / 2; offsets.len()];
        base.multiply(&mut centres, &base.ones);
        let mut shifts = Vec::new();
        let mut logs = base.logs.clone();
        for (&factor, &(_, scale)) in factors.iter().zip(&scales) {
            let mut half = vec![scale as u16; offsets.len()];
            base.multiply(&mut half, base.inverses_of(factor));
            base.multiply(&mut offsets, base.inverses_of(factor));
            base.subtract(&mut centres, &half);
            let mut shift = half.clone();
            base.add(&mut shift, &half);
            shifts.push(shift);
            logs[factor] = 0;
        }
        let mut roots = [centres.clone(), centres];
        base.add(&mut roots[0], &offsets);
        base.subtract(&mut roots[1], &offsets);
        Self {
            factors,
            roots,
            logs,
            a: a as i128,
            b: terms.iter().sum::<u128>() as i128,
            kn: base.kn.to_i128_wrapping(),
            a_inverse: a.odd_inverse() as i128,
            terms: terms.into_iter().map(|term| term as i128).collect(),
            shifts,
            index: 0,
        }
    }

    /// Goes on to the next b, if there is one.
    pub fn advance(&mut self, base: &Base) -> bool {
        self.index += 1;
        let changed = self.index.trailing_zeros() as usize;
        if changed + 1 == self.terms.len() {
            return false;
        }
        let turns_negative = (self.index >> changed) & 2 == 0;
        self.b += self.terms[changed] * if turns_negative { -2 } else { 2 };
        for roots in &mut self.roots {
            match turns_negative {
                true => base.add(roots, &self.shifts[changed]),
                false => base.subtract(roots, &self.shifts[changed]),
            }
        }
        true
    }

    /// y = ax + b, and the value (y² − kn)/a.
    pub fn at(&self, x: i128) -> (i128, i128) {
        let y = self.a * x + self.b;
        let multiple = y.wrapping_mul(y).wrapping_sub(self.kn);
        (y, multiple.wrapping_mul(self.a_inverse))
    }
}
