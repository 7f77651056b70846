//! Euclid's algorithm, stopped part of the way.

use rug::Integer;

use crate::control::{Control, Result};

/// The first remainder that is at most `bound` in Euclid's algorithm on `a` > `b` ≥ 0 (`b` itself
/// counts as one), for `a` > `bound` ≥ 0.
pub fn first_remainder_within(
    a: &Integer,
    b: &Integer,
    bound: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let (mut a, mut b) = (a.clone(), b.clone());
    while b > *bound {
        cx.check()?;
        a %= &b;
        std::mem::swap(&mut a, &mut b);
    }
    Ok(b)
}
