//! The kernel for any processor: GMP and plain words.

use rug::Integer;

use super::{Kernel, Verdict, remove_struck};
use crate::arith::divisors::Divisors;
use crate::arith::power::{Residues, windowed_power};
use crate::control::{Control, Result};
use crate::tuning::search::UNINTERRUPTED_POWER_COST;

/// One candidate, whose power `kernel` computes.
pub fn euler_test(kernel: Kernel, p: &Integer, cx: &Control) -> Result<Verdict> {
    let x = kernel.power(&Integer::from(2), &Integer::from(p >> 2), p, cx)?;
    let is_3_mod_4 = p.get_bit(1);
    let power = (Integer::from(x.square_ref()) << u32::from(is_3_mod_4)) % p;
    let is_minus_one = Integer::from(p - &power) == 1;
    Ok(if is_minus_one && !is_3_mod_4 {
        Verdict::smaller_root(x, p)
    } else if is_minus_one || power == 1 {
        Verdict::Passes
    } else {
        Verdict::Composite
    })
}

pub fn power(
    base: &Integer,
    exponent: &Integer,
    modulus: &Integer,
    cx: &Control,
) -> Result<Integer> {
    let limbs = f64::from(modulus.significant_bits().div_ceil(64));
    // GMP's products cost about limbs^1.7 in the range that matters here.
    let cost = || f64::from(exponent.significant_bits()) * limbs.powf(1.7);
    if exponent.significant_bits() <= 1 || cost() <= UNINTERRUPTED_POWER_COST {
        cx.check()?;
        let power = base.pow_mod_ref(exponent, modulus);
        return Ok(power.expect("the exponent is not negative").into());
    }
    windowed_power(&mut Remainders(modulus), base, exponent, cx)
}

/// Residues as plain remainders, for the powers that are too long to leave to `mpz_powm`.
struct Remainders<'a>(&'a Integer);

impl Residues for Remainders<'_> {
    type Residue = Integer;

    fn modulus_bits(&self) -> u32 {
        self.0.significant_bits()
    }

    fn residue(&mut self, n: &Integer) -> Integer {
        n.clone()
    }

    fn value(&mut self, x: Integer) -> Integer {
        x
    }

    fn largest_scale(&self) -> u32 {
        u32::MAX
    }

    fn square(&mut self, x: &mut Integer, scale: u32) {
        x.square_mut();
        *x *= scale;
        *x %= self.0;
    }

    fn multiply(&mut self, x: &mut Integer, y: &Integer) {
        *x *= y;
        *x %= self.0;
    }
}

pub fn strike(digits: &[[u64; 3]], primes: &[Divisors], survivors: &mut Vec<u16>) {
    for block in primes {
        let tests: [[u64; 4]; Divisors::COUNT] = std::array::from_fn(|i| {
            let (q, inverse) = (block.primes[i], block.inverses[i]);
            // Exact division leaves the negated residues, each at most q.
            let [a, b, c] = digits.iter().fold([0u64; 3], |residues, digits| {
                std::array::from_fn(|k| {
                    let (difference, borrow) = digits[k].overflowing_sub(residues[k]);
                    let multiple = u128::from(difference.wrapping_mul(inverse)) * u128::from(q);
                    (multiple >> 64) as u64 + u64::from(borrow)
                })
            });
            let [a, b, c] = [a, b, q - c].map(|residue| residue.wrapping_mul(inverse));
            [a, b, c, block.limits[i]]
        });
        remove_struck(survivors, |t| {
            tests.iter().any(|&[a, b, c, limit]| {
                c.wrapping_mul(t)
                    .wrapping_add(b)
                    .wrapping_mul(t)
                    .wrapping_add(a)
                    <= limit
            })
        });
    }
}
