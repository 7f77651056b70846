//! Exact division, and division with a remainder of smaller norm.

use std::borrow::Cow;

use rug::Integer;
use rug::ops::DivRounding;

use super::{Element, Ring};
use crate::control::{Control, Error, Result};

/// How many bits of a quotient's fraction must be right when it is taken from leading bits alone.
const FRACTION_BITS: u32 = 64;

/// A quotient is good if it shrinks the norm by this factor. The hardest point of any
/// norm-Euclidean ring, in Q(√19), allows 170/171; the gap to 1 absorbs rounding errors.
const GOOD_RATIO: f64 = 0.999;

/// How many rows of the lattice, on either side, are searched for a good quotient. No ring needs
/// nearly so many.
const MAX_ROWS: i32 = 100_000;

impl Element {
    /// The q with `self` = q·`divisor`, which must exist in the ring.
    pub fn div(&self, divisor: &Self, cx: &Control) -> Result<Self> {
        let [a, b] = self.with_divisor(divisor)?;
        cx.check()?;
        a.exact_quotient(&b).ok_or_else(|| {
            let ring = &a.ring;
            let error = Error::domain(format!("the division is not exact in {ring}"));
            error.with_hint(match ring.require_euclidean("quo") {
                Ok(()) => "quo(a, b) and a % b give a quotient and a remainder",
                Err(_) => {
                    "quo(a, b) gives a quotient with a remainder, in norm-Euclidean rings only"
                }
            })
        })
    }

    /// q and r with `self` = q·`divisor` + r and |norm r| < |norm `divisor`|. Where the norm is
    /// positive, q is a point of the ring nearest to the exact quotient; in Z, r is not negative.
    pub fn div_rem(&self, divisor: &Self, cx: &Control) -> Result<(Self, Self)> {
        let [a, b] = self.with_divisor(divisor)?;
        a.ring.require_euclidean("a quotient with a remainder")?;
        cx.check()?;
        let quotient = a.euclidean_quotient(&b)?;
        cx.check()?;
        let remainder = a.into_owned().minus(&quotient.times(&b));
        if remainder.norm().cmp_abs(&b.norm()).is_ge() {
            return Err(Error::unverified("a remainder"));
        }
        cx.note(|| {
            format!(
                "{self} = {}*{} + {}. The remainder has norm {}, and the divisor {}.",
                quotient.bracketed(),
                b.bracketed(),
                remainder.bracketed(),
                remainder.norm(),
                b.norm()
            )
        });
        Ok((quotient, remainder))
    }

    fn with_divisor<'a>(&'a self, divisor: &'a Self) -> Result<[Cow<'a, Self>; 2]> {
        let pair = self.together(divisor)?;
        if divisor.is_zero() {
            return Err(Error::domain("division by zero"));
        }
        Ok(pair)
    }

    /// `self`·`divisor`⁻¹ if the ring has it, for a non-zero divisor in the same ring.
    pub(super) fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let norm = divisor.norm();
        let mut quotient = self.times(&divisor.conj());
        for x in &mut quotient.doubled {
            let mut remainder = norm.clone();
            x.div_rem_mut(&mut remainder);
            if !remainder.is_zero() {
                return None;
            }
        }
        quotient.is_integral().then_some(quotient)
    }

    /// The quotient of a Euclidean division by a non-zero element of the same ring. It looks at
    /// leading bits only, so the cost depends on the size of the quotient.
    pub(super) fn euclidean_quotient(&self, divisor: &Self) -> Result<Self> {
        if self.ring == Ring::Integers {
            let quotient = (&self.doubled[0]).div_euc(&divisor.doubled[0]);
            return Ok(Self::integer(&self.ring, quotient));
        }
        let mut kept = 2 * FRACTION_BITS;
        while divisor.bits() > 2 * kept {
            let dropped = divisor.bits() - kept;
            let (a, b) = (self.leading(dropped), divisor.leading(dropped));
            // Dropping bits moves the quotient by about |a|/s², where s = norm/|b| is the smaller
            // of b and its conjugate.
            let norm = b.norm();
            let smaller = norm.significant_bits().saturating_sub(kept);
            if 2 * smaller >= a.bits().max(kept) + FRACTION_BITS {
                return a.times(&b.conj()).rounded(&norm);
            }
            kept *= 2;
        }
        self.times(&divisor.conj()).rounded(&divisor.norm())
    }

    /// An element close to `self`/2^`dropped`.
    fn leading(&self, dropped: u32) -> Self {
        let doubled = self.doubled.iter();
        Self::from_doubled(
            &self.ring,
            doubled.map(|x| Integer::from(x >> (dropped + 1)) << 1),
        )
    }

    /// A point of the ring whose difference from `self`/`denominator` has a norm below 1.
    fn rounded(mut self, denominator: &Integer) -> Result<Self> {
        let twice = Integer::from(denominator << 1);
        let (scale, scale_exponent) = denominator.to_f64_exp();
        let mut fraction = [0.0; 4];
        for (x, fraction) in self.doubled.iter_mut().zip(&mut fraction) {
            let mut rest = twice.clone();
            x.div_rem_round_mut(&mut rest);
            *x <<= 1;
            let (rest, exponent) = rest.to_f64_exp();
            *fraction = rest / scale * (f64::from(exponent) - f64::from(scale_exponent)).exp2();
        }
        let d = f64::from(self.ring.small_d().unwrap_or(-1));
        let offset = if d < 0.0 {
            nearest_point(&self.ring, -d, fraction)
        } else {
            point_near_asymptote(&self.ring, d, fraction)
                .ok_or_else(|| Error::unverified("a quotient"))?
        };
        for (x, offset) in self.doubled.iter_mut().zip(offset) {
            *x += offset;
        }
        Ok(self)
    }
}

/// The point of the ring nearest to `target`, whose doubled coordinates lie in −1..1: the origin or
/// a point with halves. `weight` is the norm of each basis element after the first.
fn nearest_point(ring: &Ring, weight: f64, target: [f64; 4]) -> [i32; 4] {
    let distance = |point: [i32; 4]| {
        let square = |m: usize| (target[m] - f64::from(point[m])).powi(2);
        square(0) + weight * (1..ring.rank()).map(square).sum::<f64>()
    };
    let corner = target.map(|x| if x < 0.0 { -1 } else { 1 });
    if ring.has_halves() && distance(corner) < distance([0; 4]) {
        corner
    } else {
        [0; 4]
    }
}

/// A point of a real quadratic ring whose difference from `target` has a norm below 1, in doubled
/// coordinates. Such points hug the asymptotes x = ±y√d through the target, perhaps far from it, so
/// the search moves outwards a row at a time.
fn point_near_asymptote(ring: &Ring, d: f64, target: [f64; 4]) -> Option<[i32; 4]> {
    let row_step = if ring.has_halves() { 1 } else { 2 };
    let mut best = (f64::INFINITY, [0; 4]);
    for row in 0..MAX_ROWS {
        for y in [row * row_step, -row * row_step] {
            let reach = (f64::from(y) - target[1]).abs() * d.sqrt();
            for crossing in [target[0] - reach, target[0] + reach] {
                let left = crossing.floor() as i32;
                let left = left - (left - y).rem_euclid(2);
                for x in [left, left + 2] {
                    let across = f64::from(x) - target[0];
                    let ratio = ((across - reach) * (across + reach) / 4.0).abs();
                    if ratio < best.0 {
                        best = (ratio, [x, y, 0, 0]);
                    }
                }
            }
        }
        if row > 0 && best.0 < GOOD_RATIO {
            return Some(best.1);
        }
    }
    None
}
