//! Prime elements: the test, and the list.

use std::ops::{ControlFlow, Range};

use rug::Integer;

use super::{Element, Ring};
use crate::arith::primality::{is_prime, is_word_prime};
use crate::control::{Control, Error, Result};

/// The highest bound on the norm in [`ring_primes`].
const MAX_NORM: u64 = 1_000_000_000_000;

/// How many norms are listed and sorted at a time.
const BAND: u64 = 1 << 16;

/// What becomes of a prime number among the integers of Q(√d).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Splitting {
    /// It is the product of two different prime ideals.
    Split,
    /// It stays prime.
    Inert,
    /// It is the square of a prime ideal.
    Ramified,
}

impl Splitting {
    pub(super) fn of(p: &Integer, d: &Integer) -> Self {
        let discriminant = d * Integer::from(if d.mod_u(4) == 1 { 1 } else { 4 });
        match discriminant.kronecker(p) {
            1 => Self::Split,
            0 => Self::Ramified,
            _ => Self::Inert,
        }
    }
}

impl Element {
    /// Whether a quadratic integer generates a prime ideal, or a quaternion is irreducible: its
    /// norm is prime, or it is a unit times an inert prime.
    pub fn is_prime(&self, cx: &Control) -> Result<bool> {
        let norm = self.norm().abs();
        match &self.ring {
            Ring::Integers => is_prime(&Integer::from(&self.doubled[0] >> 1), cx),
            Ring::Quadratic(d) if norm.is_perfect_square() => {
                let p = norm.sqrt();
                Ok(Splitting::of(&p, d) == Splitting::Inert && is_prime(&p, cx)?)
            }
            _ => is_prime(&norm, cx),
        }
    }
}

/// Gives `visit` the primes of an imaginary norm-Euclidean ring whose norm is at most `bound`, by
/// ascending norm, until it breaks. Each comes as the associate that `gcd` would give; see
/// [`Element::associates`] for the others. The cost is a word-sized test for each point of a sector.
pub fn ring_primes(
    ring: &Ring,
    bound: &Integer,
    cx: &Control,
    visit: &mut dyn FnMut(Element) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let d = ring.require_imaginary_euclidean("ringprimes")?;
    if *bound > MAX_NORM {
        return Err(Error::limit("the bound of ringprimes may be at most 10^12"));
    }
    let end = bound.to_u64().unwrap_or(0) + 1;
    for start in (0..end).step_by(BAND as usize) {
        for (_, y, x) in primes_in_band(ring, d, start..end.min(start + BAND)) {
            cx.check()?;
            if visit(Element::from_doubled(ring, [x, y]))?.is_break() {
                return Ok(());
            }
        }
    }
    Ok(())
}

/// The norm, y and x of each standard prime (x + y√d)/2 with its norm in `norms`, sorted.
fn primes_in_band(ring: &Ring, d: i32, norms: Range<u64>) -> Vec<(u64, i64, i64)> {
    let weight = u64::from(d.unsigned_abs());
    let least_root = |n: u64| n.checked_sub(1).map_or(0, |n| n.isqrt() + 1);
    let is_inert = |p: u64| Splitting::of(&p.into(), &d.into()) == Splitting::Inert;
    let has_more_units = matches!(d, -1 | -3);
    let mut primes = Vec::new();
    let rows = (0..).step_by(if ring.has_halves() { 1 } else { 2 });
    for y in rows.take_while(|y| weight * y * y < 4 * norms.end) {
        let height = weight * y * y;
        let sector_edge = match d {
            -1 => 1,
            -3 => y + 1,
            _ => 0,
        };
        let first = least_root((4 * norms.start).saturating_sub(height)).max(sector_edge);
        for x in (first + (first + y) % 2..least_root(4 * norms.end - height)).step_by(2) {
            let norm = (x * x + height) / 4;
            let prime = match y {
                0 => is_word_prime(x / 2) && is_inert(x / 2),
                _ => is_word_prime(norm),
            };
            if prime {
                primes.push((norm, y as i64, x as i64));
                if !has_more_units && x > 0 && y > 0 {
                    primes.push((norm, -(y as i64), x as i64));
                }
            }
        }
    }
    primes.sort_unstable();
    primes
}
