//! Primality tests.

use rug::Integer;
use rug::integer::IsPrime;

use super::power::pow_mod;
use crate::control::{Control, Result};
use crate::tuning::search::GMP_PRIMALITY_BITS;

const TESTING: &str = "testing primality";

/// Whether `n` is prime: exact below 2^64, Baillie–PSW above. No n < 2 is.
pub fn is_prime(n: &Integer, cx: &Control) -> Result<bool> {
    cx.check()?;
    if *n < 2 {
        return Ok(false);
    }
    if let Some(word) = n.to_u64() {
        return Ok(is_word_prime(word));
    }
    let bits = n.significant_bits();
    if bits <= GMP_PRIMALITY_BITS {
        // With 24 rounds GMP runs Baillie–PSW and nothing more.
        return Ok(n.is_probably_prime(24) != IsPrime::No);
    }
    let has_small_factor = Integer::from(Integer::primorial(bits.min(1 << 16))).gcd(n) != 1;
    Ok(!has_small_factor
        && is_strong_probable_prime(n, cx)?
        && is_strong_lucas_probable_prime(n, cx)?)
}

/// Whether `n` is prime, exactly.
pub fn is_word_prime(n: u64) -> bool {
    machine_prime::is_prime(n)
}

/// Miller's test to base 2, for odd n > 2.
fn is_strong_probable_prime(n: &Integer, cx: &Control) -> Result<bool> {
    let minus_one = Integer::from(n - 1);
    let twos = minus_one.find_one(0).expect("n − 1 is not zero");
    let mut x = pow_mod(&2.into(), &Integer::from(&minus_one >> twos), n, cx)?;
    if x == 1 {
        return Ok(true);
    }
    for done in 1..twos {
        if x == minus_one || x == 1 {
            break;
        }
        cx.advance(TESTING, done, twos)?;
        x = x.square() % n;
    }
    Ok(x == minus_one)
}

/// The strong Lucas test with Selfridge's parameters, for odd n > 2: P = 1, Q = (1 − D)/4 and D the
/// first of 5, −7, 9, … that is a non-residue.
fn is_strong_lucas_probable_prime(n: &Integer, cx: &Control) -> Result<bool> {
    if n.is_perfect_square() {
        return Ok(false);
    }
    let mut d = Integer::from(5);
    while d.jacobi(n) != -1 {
        if d.jacobi(n) == 0 && d.cmp_abs(n).is_lt() {
            return Ok(false);
        }
        d = if d > 0 { -d - 2 } else { 2 - d };
    }
    let q = (1 - d) / 4;
    let plus_one = Integer::from(n + 1);
    let twos = plus_one.find_one(0).expect("n + 1 is not zero");
    let bits = plus_one.significant_bits();

    // U(k) and U(k+1), from k = 1. With P = 1, doubling k takes three squares and no power of Q.
    let (mut u, mut next) = (Integer::from(1), Integer::from(1));
    for index in (0..bits - 1).rev() {
        cx.advance(TESTING, bits - index, bits)?;
        let v = Integer::from(&next << 1) - &u;
        if index < twos && (v.is_divisible(n) || index + 1 == twos && u == 0) {
            return Ok(true);
        }
        let difference = Integer::from(&next - &u).square();
        next.square_mut();
        let even = &next - difference;
        let odd: Integer = next - u.square() * &q;
        (u, next) = if plus_one.get_bit(index) {
            let following = &odd - even * &q;
            (odd % n, following % n)
        } else {
            (even % n, odd % n)
        };
    }
    Ok(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pseudoprimes(test: fn(&Integer, &Control) -> Result<bool>) -> Vec<u64> {
        let cx = Control::new();
        let is_wrong = |&n: &u64| test(&n.into(), &cx).unwrap() != primal::is_prime(n);
        (3..20_000).step_by(2).filter(is_wrong).collect()
    }

    #[test]
    fn each_half_of_the_test_errs_on_its_known_pseudoprimes_alone() {
        assert_eq!(
            pseudoprimes(is_strong_probable_prime),
            [2047, 3277, 4033, 4681, 8321, 15841]
        );
        assert_eq!(
            pseudoprimes(is_strong_lucas_probable_prime),
            [5459, 5777, 10877, 16109, 18971]
        );
    }

    #[test]
    fn composite_mersenne_and_fermat_numbers_fool_only_millers_half() {
        let power_of_two = |e: u32| Integer::from(1) << e;
        let is_prime = |n: Integer| is_prime(&n, &Control::new()).unwrap();
        assert!(is_prime(power_of_two(4423) - 1) && is_prime(power_of_two(9689) - 1));
        assert!(!is_prime(power_of_two(4421) - 1) && !is_prime(power_of_two(9697) - 1));
        assert!(!is_prime(power_of_two(8192) + 1) && !is_prime((-7).into()));
    }
}
