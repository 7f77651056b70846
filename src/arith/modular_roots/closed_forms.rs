//! The square roots that one modular power gives.

use rug::Integer;
use rug::ops::RemRounding;

use super::{least_non_residue, signed_power};
use crate::arith::power::pow_mod;
use crate::control::{Control, Result};

/// For p ≡ 3 mod 4.
pub fn lagrange(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let exponent = Integer::from(p >> 2) + 1;
    let root = signed_power(a, &exponent, p, cx)?;
    cx.note(|| {
        format!(
            "As p = {p} is 3 mod 4, a^((p + 1)/4) is a root of a: its square is \
             a * a^((p - 1)/2), and the second factor is 1 by Euler's criterion. Here \
             {a}^{exponent} = {root} mod p."
        )
    });
    Ok(root)
}

/// For p ≡ 5 mod 8, where 2 is a non-residue.
pub fn atkin(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let v = signed_power(&(Integer::from(a << 1) % p), &Integer::from(p >> 3), p, cx)?;
    let av = Integer::from(a * &v) % p;
    let i = (Integer::from(&av * &v) << 1) % p;
    let root = (av * Integer::from(&i - 1)).rem_euc(p);
    cx.note(|| {
        format!(
            "As p = {p} is 5 mod 8, 2 is not a square, and Atkin's formula applies to a = {a}. \
             Modulo p, let v = (2a)^((p - 5)/8) = {v}. Then i = 2a*v^2 = {i} has i^2 = -1, so \
             (i - 1)^2 = -2i, and a*v*(i - 1) = {root} is a root of a."
        )
    });
    Ok(root)
}

/// For p ≡ 1 mod 8 and a ≡ −1, 2 or −2, whose roots are sums of eighth roots of unity.
pub fn from_eighth_root(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let c = least_non_residue(p);
    let z = pow_mod(&c, &Integer::from(p >> 3), p, cx)?;
    let square = Integer::from(z.square_ref()) % p;
    let cube = Integer::from(&square * &z);
    let (value, formula, root) = if *a == 2 {
        (2, "z - z^3", &z - cube)
    } else if Integer::from(p - a) == 2 {
        (-2, "z + z^3", &z + cube)
    } else {
        (-1, "z^2", square)
    };
    let root = root.rem_euc(p);
    cx.note(|| {
        format!(
            "As p = {p} is 1 mod 8 and {c} is not a square modulo p, z = {c}^((p - 1)/8) = {z} has \
             z^4 = -1. So {formula} = {root} is a root of {value}."
        )
    });
    Ok(root)
}
