//! Square roots modulo a prime.
//!
//! Each method takes a residue with Jacobi symbol 1 and an odd modulus that is not a square. It
//! ends on a composite modulus too, where what it returns may be no root.

mod cipolla;
mod closed_forms;
mod tonelli_shanks;

use rug::Integer;
use rug::ops::RemRounding;

use super::power::pow_mod;
use super::primality::is_prime;
use crate::control::{Control, Error, Result};

type Method = fn(&Integer, &Integer, &Control) -> Result<Integer>;

/// The smaller square root of `a` modulo `p`, or `None` for a non-residue. A `p` that is not prime
/// is an error. The cost is a primality test and one to four modular powers.
pub fn sqrt_mod(a: &Integer, p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    root_modulo_checked_prime(a, p, fastest_method, cx)
}

/// The same root, always by Cipolla's method.
pub fn cipolla(a: &Integer, p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    root_modulo_checked_prime(a, p, cipolla::root, cx)
}

/// The same root without the primality test, for `p` ≥ 2. A root is right whatever `p` is; `None`
/// means that `a` is a non-residue or that `p` is composite.
pub fn sqrt_if_prime(a: &Integer, p: &Integer, cx: &Control) -> Result<Option<Integer>> {
    smaller_root(a, p, fastest_method, cx)
}

fn root_modulo_checked_prime(
    a: &Integer,
    p: &Integer,
    method: Method,
    cx: &Control,
) -> Result<Option<Integer>> {
    if !is_prime(p, &cx.quiet())? {
        let error = Error::domain("the modulus p must be a prime, and this one is not");
        return Err(match *p > 1 {
            true => error.with_hint("factor(p) shows its prime factors"),
            false => error,
        });
    }
    match smaller_root(a, p, method, cx)? {
        None if a.jacobi(p) != -1 => Err(Error::unverified("a modular square root")),
        root => Ok(root),
    }
}

fn smaller_root(a: &Integer, p: &Integer, method: Method, cx: &Control) -> Result<Option<Integer>> {
    let residue = Integer::from(a.rem_euc(p));
    if residue <= 1 {
        cx.note(|| format!("Modulo {p}, {a} is {residue}, which is its own square root."));
        return Ok(Some(residue));
    }
    if p.is_even() || p.is_perfect_square() {
        return Ok(None);
    }
    let symbol = a.jacobi(p);
    cx.note(|| {
        let verdict = if symbol == 1 { "a" } else { "not a" };
        format!("The Legendre symbol ({a}/{p}) is {symbol}, so {a} is {verdict} square modulo {p}.")
    });
    if symbol != 1 {
        return Ok(None);
    }
    let root = method(&residue, p, cx)?;
    if !root.clone().square().is_congruent(&residue, p) {
        return Ok(None);
    }
    let other = Integer::from(p - &root);
    cx.note(|| format!("The two square roots are {root} and {other}; take the smaller."));
    Ok(Some(root.min(other)))
}

fn fastest_method(a: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    match p.mod_u(8) {
        3 | 7 => return closed_forms::lagrange(a, p, cx),
        5 => return closed_forms::atkin(a, p, cx),
        _ => {}
    }
    if *a == 2 || Integer::from(p - a) <= 2 {
        return closed_forms::from_eighth_root(a, p, cx);
    }
    // With 2^s in p − 1, Tonelli and Shanks need about s²/4 products beyond their powers, and
    // Cipolla about three a bit.
    let s = u64::from(p.find_one(1).unwrap_or(0));
    if s * s > 12 * u64::from(p.significant_bits()) {
        cipolla::root(a, p, cx)
    } else {
        tonelli_shanks::root(a, p, cx)
    }
}

/// `a`^`exponent` modulo p, for 0 < a < p. A small base is the cheaper, also if it is negative.
fn signed_power(a: &Integer, exponent: &Integer, p: &Integer, cx: &Control) -> Result<Integer> {
    let negative = Integer::from(p - a);
    if *a <= negative {
        return pow_mod(a, exponent, p, cx);
    }
    let power = pow_mod(&negative, exponent, p, cx)?;
    Ok(if exponent.is_odd() { p - power } else { power })
}

/// The least c ≥ 2 whose Jacobi symbol modulo the odd non-square `p` is not 1.
fn least_non_residue(p: &Integer) -> Integer {
    let mut c = Integer::from(2);
    while c.jacobi(p) == 1 {
        c += 1;
    }
    c
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::small_primes::primes_below;
    use crate::control::ErrorCode;
    use crate::testing::Random;

    #[test]
    fn every_residue_of_every_small_prime() {
        let cx = Control::new();
        for &p in primes_below(300).iter().chain(&[769, 3329]) {
            let mut roots = vec![None; p as usize];
            for x in 0..=p / 2 {
                roots[(x * x % p) as usize] = Some(Integer::from(x));
            }
            for (a, root) in roots.iter().enumerate() {
                let (a, p) = (Integer::from(a) - 2 * p, Integer::from(p));
                assert_eq!(sqrt_mod(&a, &p, &cx).unwrap(), *root, "{a} mod {p}");
                assert_eq!(cipolla(&a, &p, &cx).unwrap(), *root, "{a} mod {p}");
            }
        }
    }

    #[test]
    fn planted_roots_for_each_power_of_two_in_p_minus_one() {
        let (mut random, cx) = (Random::new(1), Control::new());
        for twos in (1..12).chain([40, 50, 60, 189, 400]) {
            let step = Integer::from(2) << twos;
            let mut p: Integer = ((random.bits(100) | 1) << twos) + 1;
            while p.is_probably_prime(1) == rug::integer::IsPrime::No {
                p += &step;
            }
            let x = random.bits(90);
            for method in [fastest_method, cipolla::root, tonelli_shanks::root] {
                let root = smaller_root(&x.clone().square(), &p, method, &cx).unwrap();
                assert_eq!(root.as_ref(), Some(&x));
            }
        }
    }

    #[test]
    fn a_composite_modulus_is_an_error_and_never_gives_a_false_root() {
        let cx = Control::new();
        for n in (-3..600).filter(|&n| n < 2 || (2..n).any(|q| n % q == 0)) {
            let modulus = Integer::from(n);
            for checked in [sqrt_mod, cipolla] {
                let error = checked(&4.into(), &modulus, &cx).unwrap_err();
                assert_eq!(error.code(), ErrorCode::Domain);
            }
            for a in (0..n).filter(|_| n > 1) {
                for method in [fastest_method, cipolla::root] {
                    if let Some(root) = smaller_root(&a.into(), &modulus, method, &cx).unwrap() {
                        assert_eq!(root.square() % n, a);
                    }
                }
            }
        }
    }
}
