//! The square root of −1 modulo a prime.

use rug::Integer;

use super::power::pow_mod;
use crate::control::{Control, Result};

/// An x < p/2 with x² ≡ −1 modulo p, for p ≡ 1 mod 4 and p > 1, at the cost of one modular power.
/// `None` proves p composite; a root does not prove it prime.
pub fn sqrt_minus_one(p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    if p.is_perfect_square() {
        return Ok(None);
    }
    let mut c = Integer::from(2);
    while c.jacobi(p) == 1 {
        c += 1;
    }
    let x = pow_mod(&c, &(p.clone() >> 2), p, cx)?;
    let is_root = (x.clone().square() + 1u32).is_divisible(p);
    Ok(is_root.then(|| Integer::from(p - &x).min(x)))
}
