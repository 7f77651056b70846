//! Factoring a machine word, without the heap.

use std::ops::{ControlFlow, Deref};

use rug::Integer;

use super::{Powers, rho, word_curves, written};
use crate::arith::primality::is_word_prime;
use crate::arith::word::Word;
use crate::tuning::factoring::{WORD_RHO_BITS, WORD_RHO_STEPS, WORD_TRIAL_BOUND};

/// The product of the first sixteen primes is past 2^64.
const MOST_PRIMES: usize = 15;

/// Primes with their exponents, ascending.
#[derive(Clone, Copy, Debug, Default)]
pub struct WordFactors {
    powers: [(u64, u32); MOST_PRIMES],
    len: usize,
}

impl Deref for WordFactors {
    type Target = [(u64, u32)];

    fn deref(&self) -> &Self::Target {
        &self.powers[..self.len]
    }
}

impl WordFactors {
    pub fn to_powers(self) -> Powers {
        self.iter().map(|&(p, times)| (p.into(), times)).collect()
    }

    /// Multiplies by `p`^`exponent`.
    pub fn insert(&mut self, p: u64, exponent: u32) {
        let place = self.iter().rposition(|&(q, _)| q <= p);
        if let Some(i) = place.filter(|&i| self[i].0 == p) {
            self.powers[i].1 += exponent;
            return;
        }
        let place = place.map_or(0, |i| i + 1);
        for i in (place..self.len).rev() {
            self.powers[i + 1] = self.powers[i];
        }
        self.powers[place] = (p, exponent);
        self.len += 1;
    }

    /// Takes the small primes out of n ≥ 1, and gives what is left: 1, a prime, or a number with no
    /// small factor. Breaks at the first prime power for which `stop` holds.
    #[inline]
    pub fn divide_out(
        &mut self,
        mut n: u64,
        stop: impl Fn(u64, u32) -> bool,
    ) -> ControlFlow<(u64, u32), u64> {
        if n.is_multiple_of(2) {
            self.insert(2, n.trailing_zeros());
            n >>= n.trailing_zeros();
        }
        for group in SMALL_PRIMES.chunks(8) {
            if group[0].prime.pow(2) > n {
                break;
            }
            for divisor in group {
                let mut exponent = 0;
                while n.wrapping_mul(divisor.inverse) <= divisor.highest_quotient {
                    n = n.wrapping_mul(divisor.inverse);
                    exponent += 1;
                }
                if exponent > 0 {
                    if stop(divisor.prime, exponent) {
                        return ControlFlow::Break((divisor.prime, exponent));
                    }
                    self.insert(divisor.prime, exponent);
                }
            }
        }
        ControlFlow::Continue(n)
    }

    /// Multiplies by the factors of what [`Self::divide_out`] left.
    pub fn insert_rest(&mut self, n: u64) {
        if n >= WORD_TRIAL_BOUND.pow(2) && !is_word_prime(n) {
            self.insert_composite(n);
        } else if n > 1 {
            self.insert(n, 1);
        }
    }

    /// The same if it is known to be composite.
    pub fn insert_composite(&mut self, n: u64) {
        let divisor = proper_divisor(n);
        self.insert_rest(divisor);
        self.insert_rest(n / divisor);
    }
}

/// The prime factors of n ≥ 1. The hardest words take some tens of microseconds.
pub fn factor_word(n: u64) -> WordFactors {
    let mut factors = WordFactors::default();
    if let ControlFlow::Continue(rest) = factors.divide_out(n, |_, _| false) {
        factors.insert_rest(rest);
    }
    factors
}

/// How [`factor_word`] came by the `primes` of a composite `n`, as a sentence.
pub(super) fn account(n: u64, primes: &[(Integer, u32)]) -> String {
    let large = primes.iter().filter(|(p, _)| *p > WORD_TRIAL_BOUND);
    let method = match large.map(|(_, exponent)| exponent).sum() {
        0u32 | 1 => "Dividing by small primes gives",
        _ => "Pollard's rho or elliptic curves give",
    };
    format!("{method} {n} = {}.", written(primes))
}

/// For a composite with no small factor.
fn proper_divisor(n: u64) -> u64 {
    let root = n.root();
    if root * root == n {
        return root;
    }
    if n.significant_bits() > WORD_RHO_BITS
        && let Some(divisor) =
            rho::word_divisor(n, 1, WORD_RHO_STEPS).or_else(|| word_curves::divisor(n))
    {
        return divisor;
    }
    (1..)
        .find_map(|c| rho::word_divisor(n, c, 1 << 20))
        .expect("the walks never run out")
}

/// The greatest common divisor, for an odd `n`.
pub(super) fn odd_gcd(mut a: u64, mut n: u64) -> u64 {
    while a != 0 {
        a >>= a.trailing_zeros();
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    n
}

/// Multiplying by the inverse modulo 2^64 maps the multiples of a prime to their quotients.
#[derive(Clone, Copy)]
struct SmallPrime {
    prime: u64,
    inverse: u64,
    highest_quotient: u64,
}

const fn next_odd_prime(mut n: u64) -> u64 {
    n += 2;
    while !machine_prime::is_prime(n) {
        n += 2;
    }
    n
}

const SMALL_PRIME_COUNT: usize = {
    let (mut count, mut prime) = (0, 3);
    while prime < WORD_TRIAL_BOUND {
        (count, prime) = (count + 1, next_odd_prime(prime));
    }
    count
};

static SMALL_PRIMES: [SmallPrime; SMALL_PRIME_COUNT] = {
    const fn entry(prime: u64) -> SmallPrime {
        SmallPrime {
            prime,
            // The units modulo 2^64 form a group of order 2^63.
            inverse: {
                let (mut inverse, mut bit) = (1u64, 0);
                while bit < 63 {
                    inverse = inverse.wrapping_mul(inverse).wrapping_mul(prime);
                    bit += 1;
                }
                inverse
            },
            highest_quotient: u64::MAX / prime,
        }
    }
    let mut table = [entry(3); SMALL_PRIME_COUNT];
    let mut i = 1;
    while i < SMALL_PRIME_COUNT {
        table[i] = entry(next_odd_prime(table[i - 1].prime));
        i += 1;
    }
    table
};
