//! Four squares from a gcd of Hurwitz quaternions.

use rug::Integer;

use super::gcd::last_remainder;
use super::{Element, Ring};
use crate::arith::prime_search::first_prime;
use crate::control::{Control, Error, Result};
use crate::squares::Decomposition;
use crate::squares::prime::prime_as_two_squares;

/// n ≥ 0 as exactly four squares, zeros allowed: the coordinates of a quaternion of norm n. It
/// costs a search for a prime a little larger than n, and no factoring.
pub fn hurwitz(n: &Integer, cx: &Control) -> Result<Decomposition> {
    let Some(twos) = n.find_one(0) else {
        cx.note(|| "0 is the norm of the quaternion 0.".into());
        return Decomposition::new(Integer::ZERO, vec![Integer::ZERO; 4]);
    };
    cx.note(|| {
        "The norm of a + bi + cj + dk is a^2 + b^2 + c^2 + d^2, and the norm of a product is the \
         product of the norms."
            .into()
    });
    let odd_part = Integer::from(n >> twos);
    if twos > 0 {
        cx.note(|| format!("{n} = 2^{twos} * {odd_part}. Take the odd part first."));
    }
    let mut quaternion = with_odd_norm(&odd_part, cx)?;
    if twos > 0 {
        let one_plus_i = Element::from_doubled(&Ring::Hurwitz, [2, 2]);
        quaternion = quaternion.times(&one_plus_i.power(twos.into(), cx)?);
        cx.note(|| format!("1 + i has norm 2. Multiplying by (1 + i)^{twos} gives {quaternion}."));
    }
    let roots = quaternion.doubled.into_iter().map(|x| x >> 1).collect();
    Decomposition::new(n.clone(), roots)
}

/// A quaternion with integer coordinates whose norm is the odd number m.
fn with_odd_norm(m: &Integer, cx: &Control) -> Result<Element> {
    if *m == 1 {
        cx.note(|| "1 is the norm of the quaternion 1.".into());
        return Ok(Element::integer(&Ring::Hurwitz, 1));
    }
    // 2m − 1 is 1 modulo 4 and −1 modulo m.
    let start = Integer::from(m << 1) - 1;
    let p = first_prime(&start, &Integer::from(m << 2), &cx.quiet())?;
    let [u, v] = prime_as_two_squares(&p, &cx.quiet())?
        .ok_or_else(|| Error::unverified("a probable prime"))?;
    cx.note(|| {
        let multiplier = Integer::from(&p + 1) / m;
        format!(
            "The first prime that is 1 mod 4 and -1 mod {m} is {p} = {multiplier}*{m} - 1. Being \
             1 mod 4, it is a sum of two squares: {u}^2 + {v}^2."
        )
    });
    let multiple = Element::from_doubled(&Ring::Hurwitz, [2.into(), u << 1, v << 1]);
    cx.note(|| {
        format!(
            "So {m} divides the norm of {multiple}, and no prime divides all its coordinates. \
             Its greatest common right divisor with {m} then has norm {m}."
        )
    });
    let divisor = last_remainder(Element::integer(&Ring::Hurwitz, m), multiple, cx)?;
    cx.note(|| format!("The last remainder before 0 is {divisor}."));
    if divisor.doubled[0].is_even() {
        return Ok(divisor);
    }
    let whole = divisor.normalized(cx)?;
    cx.note(|| {
        let unit = whole.exact_quotient(&divisor).expect("they are associates");
        format!(
            "Its coordinates are halves. Multiplying on the left by the unit {unit} keeps the \
             norm and makes them integers: {whole}."
        )
    });
    Ok(whole)
}
