//! The next prime in an arithmetic progression.

use rug::Integer;

use super::primality::is_prime;
use crate::control::{Control, Result};

/// The first probable prime among `start`, `start + step`, …, for coprime `start`, `step` ≥ 1.
pub fn first_prime(start: &Integer, step: &Integer, cx: &Control) -> Result<Integer> {
    let mut candidate = start.clone();
    while !is_prime(&candidate, cx)? {
        candidate += step;
    }
    Ok(candidate)
}
