//! Every way to write a number as two squares, from its factors in Z[i].

use std::ops::ControlFlow;

use rug::Integer;
use rug::ops::Pow;

use crate::arith::factor::word::WordFactors;
use crate::arith::factor::{Powers, factor_unless, square_part_root, written};
use crate::control::{Control, Error, Result};
use crate::squares::fewest::gaussian;
use crate::squares::fewest::word_two::is_witness;
use crate::squares::prime::prime_as_two_squares;
use crate::squares::{Natural, Proof};

/// The most ways that are sorted, and the most digits that their roots may have in all.
const MOST_SORTED: u64 = 1_000_000;
const MOST_SORTED_DIGITS: u64 = 500_000_000;

/// The prime factors of n ≥ 1 if it is a sum of two squares. Factoring stops as soon as it is not.
pub fn factors_if_two_squares(n: &Integer, cx: &Control) -> Result<Option<Powers>> {
    if Proof::from_low_bits(Natural::Big(n)).is_some() {
        return Ok(None);
    }
    let Some(word) = n.to_u64() else {
        return factor_unless(n, cx, |part| {
            is_witness(part.value.mod_u(4).into(), part.exponent)
        });
    };
    let mut factors = WordFactors::default();
    let ControlFlow::Continue(rest) = factors.divide_out(word, is_witness) else {
        return Ok(None);
    };
    factors.insert_rest(rest);
    let is_sum = !factors.iter().any(|&(p, times)| is_witness(p, times));
    Ok(is_sum.then(|| factors.to_powers()))
}

/// A prime p = π·π̄ that divides n `exponent` times.
struct Split {
    p: Integer,
    exponent: u32,
    /// How many of the factors π have been exchanged for π̄.
    exchanged: u32,
    /// π̄², so that an exchange is a product and a division by p.
    exchange: [Integer; 2],
}

/// The ways `[a, b]` with 0 ≤ a ≤ b, each once, in no useful order.
///
/// A Gaussian integer of norm n takes π or π̄ for each prime factor that is 1 mod 4. The choices are
/// counted through like an odometer, whose second half holds the conjugates of its first.
pub struct Pairs {
    splits: Vec<Split>,
    current: [Integer; 2],
    remaining: u64,
}

impl Pairs {
    /// For n ≥ 0, at the cost of factoring it.
    pub fn new(n: &Integer, cx: &Control) -> Result<Self> {
        let mut pairs = Self {
            splits: Vec::new(),
            current: [Integer::ZERO; 2],
            remaining: n.is_zero().into(),
        };
        if n.is_zero() {
            return Ok(pairs);
        }
        let Some(primes) = factors_if_two_squares(n, &cx.quiet())? else {
            return Ok(pairs);
        };
        let (split, fixed): (Powers, Powers) =
            primes.iter().cloned().partition(|(p, _)| p.mod_u(4) == 1);
        let scale = square_part_root(&fixed);
        let has_odd_two = n.find_one(0).is_some_and(|twos| twos % 2 == 1);
        let mut factors = vec![[scale.clone(), scale * u32::from(has_odd_two)]];
        let mut choices = 1u64;
        for (p, exponent) in split {
            cx.check()?;
            let [a, b] = prime_as_two_squares(&p, &cx.quiet())?
                .ok_or_else(|| Error::unverified("a prime factor"))?;
            let conjugate = [a.clone(), -b.clone()];
            factors.push(gaussian::power(&[a, b], exponent));
            choices = choices.saturating_mul(u64::from(exponent) + 1);
            pairs.splits.push(Split {
                p,
                exponent,
                exchanged: 0,
                exchange: gaussian::power(&conjugate, 2),
            });
        }
        pairs.current = gaussian::product(&factors);
        pairs.remaining = choices.div_ceil(2);
        if *n > 1 {
            cx.note(|| {
                format!(
                    "{n} = {}. In Z[i] each prime that is 1 mod 4 is (a + bi)(a - bi). Each way \
                     comes from taking one of the two for each such factor, and multiplying.",
                    written(&primes)
                )
            });
        }
        Ok(pairs)
    }

    /// The ways with a ≥ `least`, ascending. They are held in memory, so their number is limited.
    pub fn sorted(self, least: &Integer, cx: &Control) -> Result<Vec<[Integer; 2]>> {
        let bits = self.current.iter().map(Integer::significant_bits).max();
        let digits = 2.0 * f64::from(bits.unwrap_or(0)) * std::f64::consts::LOG10_2;
        if self.remaining > MOST_SORTED
            || self.remaining as f64 * digits > MOST_SORTED_DIGITS as f64
        {
            return Err(Error::limit(format!(
                "there are too many ways as two squares to sort: the limit is {MOST_SORTED} ways, \
                 and {MOST_SORTED_DIGITS} digits in all"
            ))
            .with_hint("squares(n, 2, count) lists some, and countsquares(n, 2) counts them"));
        }
        let mut ways = Vec::new();
        for way in self {
            cx.check()?;
            if way[0] >= *least {
                ways.push(way);
            }
        }
        ways.sort_unstable();
        Ok(ways)
    }
}

impl Iterator for Pairs {
    type Item = [Integer; 2];

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let mut way = self.current.clone().map(Integer::abs);
        way.sort_unstable();
        for split in self.splits.iter_mut().filter(|_| self.remaining > 0) {
            let carries = split.exchanged == split.exponent;
            let product = if carries {
                let [re, im] = gaussian::power(&split.exchange, split.exponent);
                let divisor = split.p.clone().pow(split.exponent);
                gaussian::times(&self.current, &[re, -im]).map(|x| x.div_exact(&divisor))
            } else {
                gaussian::times(&self.current, &split.exchange).map(|x| x.div_exact(&split.p))
            };
            self.current = product;
            split.exchanged = if carries { 0 } else { split.exchanged + 1 };
            if !carries {
                break;
            }
        }
        Some(way)
    }
}
