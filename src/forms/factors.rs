//! The factors of n, found only as far as an answer needs them.

use rug::Integer;

use super::Finding;
use crate::arith::factor::{factor, written};
use crate::arith::small_primes::primes_below;
use crate::control::{Control, Error, Result};
use crate::tuning::forms::{COSTLY_BITS, HOPELESS_BITS, presuming_bound};

/// Powers of pairwise coprime numbers whose product is |n|.
pub struct Factors {
    pub powers: Vec<(Integer, u32)>,
    /// Whether all the numbers are known to be prime. If not, the last is only presumed to be.
    pub complete: bool,
}

/// What `attempt` finds with the factors of n ≠ 0. It first gets the small primes and the rest as if
/// that were prime, which spares a prime its primality test and some composites their factoring.
/// It returns `None` if it cannot tell from these, and then gets the true factors.
pub fn with_factors<T>(
    n: &Integer,
    cx: &Control,
    mut attempt: impl FnMut(&Factors) -> Result<Option<Finding<T>>>,
) -> Result<Finding<T>> {
    let size = n.as_abs();
    if size.significant_bits() > u64::BITS
        && let Some(presumed) = presume(&size, cx)?
        && let Some(finding) = attempt(&announced(presumed, cx))?
    {
        return Ok(finding);
    }
    let factors = Factors {
        powers: factor(&size, &cx.quiet())?,
        complete: true,
    };
    attempt(&announced(factors, cx))?.ok_or_else(|| Error::unverified("a prime factor"))
}

fn presume(n: &Integer, cx: &Control) -> Result<Option<Factors>> {
    let (mut powers, mut rest) = (Vec::new(), n.clone());
    for (index, &p) in primes_below(presuming_bound(n.significant_bits()))
        .iter()
        .enumerate()
    {
        let divides = rest.is_divisible_u(p);
        if divides || index % 64 == 63 {
            cx.check()?;
        }
        if divides {
            let exponent = rest.remove_factor_mut(&p.into());
            powers.push((p.into(), exponent));
        }
    }
    let (complete, bits) = (rest == 1, rest.significant_bits());
    if !complete && rest.is_perfect_square() {
        powers.push((rest.sqrt(), 2));
    } else if bits > HOPELESS_BITS || (bits > COSTLY_BITS && rest.is_perfect_power()) {
        return Ok(None);
    } else if !complete {
        powers.push((rest, 1));
    }
    Ok(Some(Factors { powers, complete }))
}

fn announced(factors: Factors, cx: &Control) -> Factors {
    if !factors.powers.is_empty() {
        cx.note(|| {
            let product = written(&factors.powers);
            let checked = "since a solution can be checked whether it is or not";
            match (&factors.powers[..], factors.complete) {
                ([(_, 1)], true) => format!("{product} is prime."),
                (_, true) => format!("The prime factors of n are {product}."),
                ([(_, 1)], false) => format!("Go on as if n were prime, {checked}."),
                (_, false) => format!(
                    "n has the factors {product}. Go on as if the last were prime, {checked}."
                ),
            }
        });
    }
    factors
}
