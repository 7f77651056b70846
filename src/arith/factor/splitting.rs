//! The choice of a method to split a composite.

use rug::Integer;

use super::{curves, large_sieve, rho, small_sieve};
use crate::control::{Control, Result};
use crate::tuning::factoring::{
    CURVE_BITS, ROUNDS, SETTLED_BITS, SIEVE_BITS, SMALL_SIEVE_BITS, glance,
};

/// A divisor of the composite `n`, which is no perfect power, with the name of the method, if the
/// attempt with this index finds one. The first attempt is brief.
pub fn attempt(n: &Integer, index: usize, cx: &Control) -> Result<Option<(Integer, &'static str)>> {
    let bits = n.significant_bits();
    let by_sieve = || {
        let divisor = match bits {
            ..=SMALL_SIEVE_BITS => small_sieve::divisor(n, cx)?,
            _ => large_sieve::divisor(n, cx)?,
        };
        Ok(divisor.map(|divisor| (divisor, "The quadratic sieve")))
    };
    let Some(round) = index.checked_sub(1) else {
        return match glance(bits).and_then(|curves| curves::glance(n, curves)) {
            None if bits <= SETTLED_BITS => by_sieve(),
            divisor => Ok(divisor.map(|divisor| (divisor, curves::METHOD))),
        };
    };
    let (worthwhile_bits, curves) = ROUNDS[round.min(ROUNDS.len() - 1)];
    if bits > CURVE_BITS {
        return Ok(rho::divisor(n, index, cx)?.map(|divisor| (divisor, "Pollard's rho method")));
    }
    if bits <= SIEVE_BITS.min(worthwhile_bits)
        && let Some(found) = by_sieve()?
    {
        return Ok(Some(found));
    }
    curves::divisor(n, curves, index, cx)
}
