//! One modular power that can be cancelled.

use rug::Integer;
use rug::ops::RemRounding;

use crate::control::{Control, Result};

/// `base`^`exponent` in `0..modulus`, for `exponent` ≥ 0 and `modulus` ≥ 1.
pub fn pow_mod(
    base: &Integer,
    exponent: &Integer,
    modulus: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let base = Integer::from(base.rem_euc(modulus));
    if modulus.significant_bits().max(exponent.significant_bits()) <= 8192 {
        return Ok(base
            .pow_mod(exponent, modulus)
            .expect("the exponent is not negative"));
    }
    let mut power = Integer::from(1) % modulus;
    for bit in (0..exponent.significant_bits()).rev() {
        cx.check()?;
        power = power.square() % modulus;
        if exponent.get_bit(bit) {
            power = power * &base % modulus;
        }
    }
    Ok(power)
}
