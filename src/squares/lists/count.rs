//! r_k(n), the number of ways to write n as k squares, with order and signs counted.
//!
//! For even k, Jacobi's formulas all have one shape. With n = 2^a·m and m odd, r_k(n) is a multiplier
//! that depends on a and on m mod 4, times a sum over the divisors d of m of ±d^(k/2 − 1).

use rug::Integer;
use rug::ops::Pow;

use super::count_odd::count_odd;
use super::pairs::factors_if_two_squares;
use crate::arith::factor::{Powers, factor, product};
use crate::control::{Control, Result};

/// The highest k that [`count_squares`] serves.
pub const MOST_COUNTED_SQUARES: u32 = 8;

/// r_k(n) for k in 1..=8. An even k costs the factoring of n. For k = 3, 5 and 7 the cost grows with
/// the square root of n's squarefree part, which is limited.
pub fn count_squares(n: &Integer, k: u32, cx: &Control) -> Result<Integer> {
    if *n <= 0 {
        return Ok(n.is_zero().into());
    }
    let growth = (f64::from(k) / 2.0 - 1.0).max(0.0);
    cx.check_size("the count", f64::from(n.significant_bits()) * growth)?;
    let primes = match k {
        1 => return Ok((2 * u32::from(n.is_perfect_square())).into()),
        3 | 5 | 7 => return count_odd(n, k, cx),
        2 => match factors_if_two_squares(n, cx)? {
            Some(primes) => primes,
            None => return Ok(Integer::ZERO),
        },
        _ => factor(n, cx)?,
    };
    let twos = n.find_one(0).unwrap_or(0);
    let divisor_sum = |(p, exponent): &(Integer, u32)| {
        let sign = weight_sign(k, p.get_bit(1));
        (
            geometric_sum(p.clone().pow(k / 2 - 1) * sign, exponent + 1),
            1,
        )
    };
    let sums: Powers = primes
        .iter()
        .filter(|(p, _)| p.is_odd())
        .map(divisor_sum)
        .collect();
    let (multiplier, sum) = (multiplier(k, twos, n.get_bit(twos + 1)), product(&sums));
    cx.note(|| {
        let term = ["chi(d)", "d", "chi(d)*d^2", "d^3"][k as usize / 2 - 1];
        let chi = if k % 4 == 2 {
            ", where chi(d) is 1 or -1 as d is 1 or 3 mod 4"
        } else {
            ""
        };
        format!(
            "By Jacobi's formula the count is {multiplier} times the sum of {term} over the odd \
             divisors d{chi}. That sum is {sum}."
        )
    });
    Ok(multiplier * sum)
}

/// The weight of an odd divisor d is this sign times d^(k/2 − 1).
pub fn weight_sign(k: u32, is_3_mod_4: bool) -> i32 {
    if is_3_mod_4 && k % 4 == 2 { -1 } else { 1 }
}

/// For an even k, and a number with this many factors 2 and this odd part.
pub fn multiplier(k: u32, twos: u32, is_3_mod_4: bool) -> Integer {
    match (k, twos) {
        (2, _) => 4.into(),
        (4, 0) => 8.into(),
        (4, _) => 24.into(),
        (6, _) => (Integer::from(16) << (2 * twos)) * weight_sign(k, is_3_mod_4) - 4,
        (_, 0) => 16.into(),
        _ => (geometric_sum(8.into(), twos + 1) - 2) * 16,
    }
}

/// 1 + `ratio` + `ratio`² + …, to this many terms.
pub fn geometric_sum(ratio: Integer, terms: u32) -> Integer {
    if ratio == 1 {
        return terms.into();
    }
    (ratio.clone().pow(terms) - 1u32).div_exact(&(ratio - 1))
}
