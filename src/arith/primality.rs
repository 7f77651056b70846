//! Primality tests.

use rug::Integer;
use rug::integer::IsPrime;

use crate::control::{Control, Result};

/// Whether `n` is prime: exact below 2^64, Baillie–PSW above. No n < 2 is.
pub fn is_prime(n: &Integer, cx: &Control) -> Result<bool> {
    cx.check()?;
    Ok(*n > 1 && n.is_probably_prime(24) != IsPrime::No)
}

/// Whether `n` is prime, exactly.
pub fn is_word_prime(n: u64) -> bool {
    machine_prime::is_prime(n)
}
