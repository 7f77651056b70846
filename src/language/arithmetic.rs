//! The operators on integers. Each refuses a result past the size limit before building it.

use rug::Integer;
use rug::ops::{Pow, RemRounding};

use super::syntax::Operator;
use crate::control::{Control, Error, Result};
use crate::rings::log2;

pub fn apply(operator: Operator, a: Integer, b: Integer, cx: &Control) -> Result<Integer> {
    match operator {
        Operator::Add => within_limit("the sum", a + b, cx),
        Operator::Subtract => within_limit("the difference", a - b, cx),
        Operator::Multiply => {
            check_estimate("the product", log2(&a) + log2(&b), cx)?;
            within_limit("the product", a * b, cx)
        }
        Operator::Divide if b.is_zero() => Err(Error::domain("division by zero")),
        Operator::Divide => Ok(a / b),
        Operator::Remainder if b < 1 => Err(Error::domain("the modulus must be at least 1")),
        Operator::Remainder => Ok(a.rem_euc(b)),
        Operator::Power => power(a, &b, cx),
    }
}

fn power(base: Integer, exponent: &Integer, cx: &Control) -> Result<Integer> {
    if exponent.is_negative() {
        return Err(Error::domain("the exponent must not be negative")
            .with_hint("values are integers; powmod(a, -1, m) is an inverse modulo m"));
    }
    if base.significant_bits() <= 1 {
        let same_parity = if exponent.is_zero() {
            0
        } else {
            2 - u32::from(exponent.is_odd())
        };
        return Ok(base.pow(same_parity));
    }
    check_estimate("the power", log2(&base) * exponent.to_f64(), cx)?;
    within_limit("the power", base.pow(exponent.to_u32_wrapping()), cx)
}

pub fn factorial(n: &Integer, cx: &Control) -> Result<Integer> {
    if n.is_negative() {
        return Err(Error::domain("a negative number has no factorial"));
    }
    // Stirling's formula, which is always a little low.
    let x = n.to_f64().max(1.0);
    let bits = x * (x / std::f64::consts::E).log2() + (std::f64::consts::TAU * x).log2() / 2.0;
    check_estimate("the factorial", bits, cx)?;
    within_limit(
        "the factorial",
        Integer::factorial(n.to_u32_wrapping()).into(),
        cx,
    )
}

/// Refuses a value of about 2^`bits`, unless rounding leaves a doubt for [`within_limit`] to settle.
pub fn check_estimate(what: &str, bits: f64, cx: &Control) -> Result<()> {
    cx.check_size(what, bits - 0.001)
}

/// `n`, if it has no more digits than the limit. This is exact.
pub fn within_limit(what: &str, n: Integer, cx: &Control) -> Result<Integer> {
    let limit = cx.max_digits();
    if u64::from(n.significant_bits()) <= 3 * limit {
        return Ok(n);
    }
    let bits = log2(&n);
    check_estimate(what, bits, cx)?;
    if let Err(refusal) = cx.check_size(what, bits + 0.001)
        && *n.as_abs() >= Integer::from(10).pow(limit as u32)
    {
        return Err(refusal);
    }
    Ok(n)
}
