//! A prime as two squares, by Brillhart's method.

use rug::Integer;

use crate::arith::euclid::first_remainder_within;
use crate::arith::sqrt_minus_one::sqrt_minus_one;
use crate::control::{Control, Result};

/// `[y, z]` with y ≤ z and y² + z² = p, for p = 2 or p ≡ 1 mod 4 and p > 1, at the cost of one
/// modular power. `None` proves p composite; an answer is right whether or not p is prime.
pub fn prime_as_two_squares(p: &Integer, cx: &Control) -> Result<Option<[Integer; 2]>> {
    if *p == 2 {
        return Ok(Some([1.into(), 1.into()]));
    }
    let Some(x) = sqrt_minus_one(p, cx)? else {
        return Ok(None);
    };
    let z = first_remainder_within(p, &x, &p.clone().sqrt(), cx)?;
    Ok(Some([(p - z.clone().square()).sqrt(), z]))
}

/// The same in machine words.
pub fn word_prime_as_two_squares(p: u64) -> Option<[u64; 2]> {
    let roots = prime_as_two_squares(&p.into(), &Control::new()).ok()??;
    Some(roots.map(|root| root.to_u64_wrapping()))
}
