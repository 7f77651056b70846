//! Whether a word is a sum of two squares, and if so from which factors.

use std::ops::ControlFlow;

use super::gaussian::word_times;
use crate::arith::factor::word::WordFactors;
use crate::control::{Error, Result};
use crate::squares::prime::word_prime_as_two_squares;

/// A prime that is 3 mod 4, and its odd exponent.
type Witness = (u64, u32);

/// Whether this power of a prime rules out two squares.
pub fn is_witness(p: u64, exponent: u32) -> bool {
    p % 4 == 3 && exponent % 2 == 1
}

/// The roots of a prime that is 2 or 1 mod 4, as a Gaussian integer.
fn gaussian_prime(p: u64) -> Result<[i64; 2]> {
    let roots = word_prime_as_two_squares(p).ok_or_else(|| Error::unverified("a prime factor"))?;
    Ok(roots.map(|root| root as i64))
}

/// Two roots for an n ≥ 1 whose odd part is 1 mod 4, with the factors that they were built from; or
/// else the least prime power that rules them out.
pub(super) fn word_two_squares(n: u64) -> Result<Result<([u64; 2], WordFactors), Witness>> {
    let mut factors = WordFactors::default();
    let rest = match factors.divide_out(n, is_witness) {
        ControlFlow::Continue(rest) => rest,
        ControlFlow::Break(witness) => return Ok(Err(witness)),
    };
    // With no witness so far, the rest is 1 mod 4 as well. Its roots serve in place of a prime test.
    let rest_roots = (rest > 1).then(|| word_prime_as_two_squares(rest));
    if rest_roots == Some(None) {
        factors.insert_composite(rest);
        if let Some(&witness) = factors.iter().find(|&&(p, times)| is_witness(p, times)) {
            return Ok(Err(witness));
        }
    }
    let mut product = [1, 0];
    for &(p, exponent) in factors.iter() {
        product = product.map(|root| root * p.pow(exponent / 2) as i64);
        if exponent % 2 == 1 {
            product = word_times(product, gaussian_prime(p)?);
        }
    }
    if let Some(Some(roots)) = rest_roots {
        factors.insert(rest, 1);
        product = word_times(product, roots.map(|root| root as i64));
    }
    Ok(Ok((product.map(i64::unsigned_abs), factors)))
}
