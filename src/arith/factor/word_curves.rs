//! Lenstra's elliptic curve method in one machine word.

use super::word::odd_gcd;
use crate::arith::small_primes::primes_below;
use crate::arith::word::{Montgomery64, Word};
use crate::tuning::factoring::word_curve_bound;

/// A point of a Montgomery curve, as (X : Z). It stands for its negative too.
type Point = [u64; 2];

/// The second stage meets each prime as a multiple of this, plus or minus a number coprime to it.
const GIANT_STEP: u32 = 60;

/// The second bound, as a multiple of the first.
const SECOND_STAGE: u32 = 25;

/// A curve By² = x³ + Ax² + x, given by (A + 2)/4 as a fraction, which saves an inversion.
struct Curve {
    ring: Montgomery64,
    numerator: u64,
    denominator: u64,
}

/// A proper divisor of the odd composite `n`. A handful of curves is the rule; `None` is left for
/// factors so small that every curve finds them all at once.
pub fn divisor(n: u64) -> Option<u64> {
    let ring = Montgomery64::new(n);
    let bound = word_curve_bound(n.significant_bits());
    for sigma in 6..100 {
        let (curve, mut point) = Curve::suyama(ring, sigma);
        let mut multiplier = 1u64;
        for &p in primes_below(bound + 1) {
            let power = u64::from(p.pow(bound.ilog(p)));
            multiplier = multiplier.checked_mul(power).unwrap_or_else(|| {
                point = curve.multiple(point, multiplier);
                power
            });
        }
        point = curve.multiple(point, multiplier);
        let divisor = match odd_gcd(point[1], n) {
            1 => odd_gcd(curve.second_stage(point, bound), n),
            divisor if divisor == n => return None,
            divisor => divisor,
        };
        if divisor != 1 && divisor != n {
            return Some(divisor);
        }
    }
    None
}

impl Curve {
    /// Suyama's curve, whose order is a multiple of 12, and a point on it.
    fn suyama(ring: Montgomery64, sigma: u64) -> (Self, Point) {
        let (u, v) = (sigma * sigma - 5, 4 * sigma);
        let cube = |x| ring.mul(ring.mul(x, x), x);
        let difference = ring.sub(ring.residue(v), ring.residue(u));
        let point = [u, v].map(|x| ring.residue(x.pow(3)));
        let curve = Self {
            ring,
            numerator: ring.mul(cube(difference), ring.residue(3 * u + v)),
            denominator: ring.mul(point[0], ring.residue(16 * v)),
        };
        (curve, point)
    }

    #[inline]
    fn double(&self, [x, z]: Point) -> Point {
        let ring = &self.ring;
        let [plus, minus] = [ring.add(x, z), ring.sub(x, z)].map(|t| ring.mul(t, t));
        let gap = ring.sub(plus, minus);
        let scaled = ring.mul(minus, self.denominator);
        let rest = ring.add(scaled, ring.mul(gap, self.numerator));
        [ring.mul(plus, scaled), ring.mul(gap, rest)]
    }

    /// p + q, which takes p − q.
    #[inline]
    fn sum(&self, p: Point, q: Point, difference: Point) -> Point {
        let ring = &self.ring;
        let u = ring.mul(ring.sub(p[0], p[1]), ring.add(q[0], q[1]));
        let v = ring.mul(ring.add(p[0], p[1]), ring.sub(q[0], q[1]));
        let [plus, minus] = [ring.add(u, v), ring.sub(u, v)].map(|t| ring.mul(t, t));
        [
            ring.mul(difference[1], plus),
            ring.mul(difference[0], minus),
        ]
    }

    /// `k` ≥ 1 times the point, by Montgomery's ladder.
    fn multiple(&self, point: Point, k: u64) -> Point {
        let (mut low, mut high) = (point, self.double(point));
        for index in (0..k.ilog2()).rev() {
            let middle = self.sum(low, high, point);
            (low, high) = match k.bit(index) {
                true => (middle, self.double(high)),
                false => (self.double(low), middle),
            };
        }
        low
    }

    /// A number that p divides if, modulo p, the point has a prime order within the second bound.
    fn second_stage(&self, point: Point, bound: u32) -> u64 {
        let ring = &self.ring;
        let twice = self.double(point);
        let mut odd = [point; GIANT_STEP as usize / 4];
        for i in 1..odd.len() {
            odd[i] = self.sum(odd[i - 1], twice, odd[i.saturating_sub(2)]);
        }
        let babies = [1, 7, 11, 13, 17, 19, 23, 29].map(|j| odd[j / 2]);
        let stride = self.double(self.double(odd[15 / 2]));
        let (mut giant, mut next) = (stride, self.double(stride));
        let mut products = [ring.one(); 2];
        for _ in 0..SECOND_STAGE * bound / GIANT_STEP {
            for (i, baby) in babies.iter().enumerate() {
                let cross = ring.sub(ring.mul(giant[0], baby[1]), ring.mul(baby[0], giant[1]));
                products[i % 2] = ring.mul(products[i % 2], cross);
            }
            (giant, next) = (next, self.sum(next, stride, giant));
        }
        ring.mul(products[0], products[1])
    }
}
