//! r_k(n) for k = 3, 5 and 7.
//!
//! Square factors come out by closed formulas, since these powers of the theta series are eigenforms
//! of the Hecke operators. For what is left, r_k(m) is the sum of r_(k−1)(m − x²) over all x.

use rug::Integer;
use rug::ops::Pow;

use super::count::{geometric_sum, multiplier, weight_sign};
use crate::arith::factor::{Powers, Status, factor_unless, product};
use crate::arith::word::Word;
use crate::arith::word_sqrt::word_sqrt_mod;
use crate::control::{Control, Error, Progress, Result};
use crate::squares::{Natural, Proof};
use crate::tuning::factoring::SETTLED_BITS;
use crate::tuning::segments::SEGMENT;

/// The largest squarefree part, as a power of ten. Past it a segment's sums would overflow.
const LIMIT_EXPONENT: u32 = 15;

/// r_k(n) for n ≥ 1.
pub fn count_odd(n: &Integer, k: u32, cx: &Control) -> Result<Integer> {
    if k == 3
        && matches!(
            Proof::from_low_bits(Natural::Big(n)),
            Some(Proof::Legendre { .. })
        )
    {
        cx.note(|| format!("{n} has the form 4^a(8m+7), so it is no sum of three squares."));
        return Ok(Integer::ZERO);
    }
    let past_limit = || {
        Error::limit(format!(
            "for k = {k}, n without its square factors may be at most 10^{LIMIT_EXPONENT}"
        ))
        .with_hint("square factors are not looked for in a part of more than 36 digits")
    };
    let primes = factor_unless(n, &cx.quiet(), |part| {
        let is_hard = part.value.significant_bits() > SETTLED_BITS;
        part.status >= Status::Untested && is_hard && part.exponent % 2 == 1
    })?;
    let primes = primes.ok_or_else(past_limit)?;
    let odd_powers: Powers = primes
        .iter()
        .map(|(p, times)| (p.clone(), times % 2))
        .collect();
    let core = product(&odd_powers).to_u64();
    let core = core
        .filter(|&core| core <= 10u64.pow(LIMIT_EXPONENT))
        .ok_or_else(past_limit)?;

    let mut count = sum_over_first_root(core, k, cx)?;
    let fours = n.find_one(0).unwrap_or(0) / 2;
    if k > 3 && fours > 0 {
        // Each further factor 4 adds 2^(k−2) times as much as the one before.
        let gain = sum_over_first_root(4 * core, k, cx)? - &count;
        count += gain * geometric_sum((1 << (k - 2)).into(), fours);
    }
    let discriminant = Integer::from(core) * if k == 5 { 1i32 } else { -1 };
    let hecke = |(p, times): &(Integer, u32)| {
        let sigma = |terms| geometric_sum(p.clone().pow(k - 2), terms);
        let twist = p.clone().pow((k - 3) / 2) * discriminant.jacobi(p);
        (sigma(times / 2 + 1) - twist * sigma(times / 2), 1)
    };
    let odd_squares = primes.iter().filter(|(p, times)| p.is_odd() && *times > 1);
    if *n != core {
        cx.note(|| format!("The square factors by which {n} exceeds {core} follow by formula."));
    }
    Ok(count * product(&odd_squares.map(hecke).collect::<Powers>()))
}

/// A prime, and the next x for which it divides m − x² from one of its roots.
struct Hit {
    p: u32,
    x: u32,
}

/// One value m − x² in the sieve.
#[derive(Clone, Copy)]
struct Value {
    /// The odd part, without the primes met so far.
    rest: u64,
    /// The sum of weights over the divisors made of those primes.
    sum: i128,
}

/// r_k(m). All the m − x² are factored together by a sieve, in about √m·ln ln m steps.
fn sum_over_first_root(m: u64, k: u32, cx: &Control) -> Result<Integer> {
    let end = (m - 1).root() + 1;
    let weight =
        |d: u64| i128::from(d).pow((k - 3) / 2) * i128::from(weight_sign(k - 1, d % 4 == 3));
    let mut hits = roots_modulo_primes(m, cx)?;
    // x = ±√m leaves 0, which is a sum in one way.
    let mut count = Integer::from(if end * end == m { 2 } else { 0 });
    let mut values = Vec::new();
    for start in (0..end).step_by(SEGMENT) {
        cx.check()?;
        cx.report(Progress {
            phase: "counting",
            unit: "roots",
            done: start,
            expected: Some(end),
            by_chance: false,
        });
        let xs = start..end.min(start + SEGMENT as u64);
        values.clear();
        values.extend(xs.clone().map(|x| m - x * x).map(|value| Value {
            rest: value >> value.trailing_zeros(),
            sum: 1,
        }));
        for Hit { p, x } in &mut hits {
            while let Some(value) = values.get_mut((u64::from(*x) - start) as usize) {
                let (divisor, mut local_sum) = (u64::from(*p), 1);
                while value.rest.is_multiple_of(divisor) {
                    value.rest /= divisor;
                    local_sum = local_sum * weight(divisor) + 1;
                }
                value.sum *= local_sum;
                *x += *p;
            }
        }
        // The sums are gathered by what their multiplier depends on.
        let mut sums = [[0i128; 2]; 64];
        for (x, &Value { rest, sum }) in xs.zip(&values) {
            let value = m - x * x;
            let twos = value.trailing_zeros();
            let last_prime = if rest > 1 { weight(rest) + 1 } else { 1 };
            let signs = if x > 0 { 2 } else { 1 };
            sums[twos as usize][usize::from(value.bit(twos + 1))] += signs * sum * last_prime;
        }
        for (twos, [plus, minus]) in (0..).zip(sums) {
            count += multiplier(k - 1, twos, false) * plus + multiplier(k - 1, twos, true) * minus;
        }
    }
    cx.note(|| {
        let fewer = k - 1;
        format!("Adding the ways to write {m} - x^2 as {fewer} squares, over all x, gives {count}.")
    });
    Ok(count)
}

/// Both square roots of m modulo each odd prime up to √m that has any.
fn roots_modulo_primes(m: u64, cx: &Control) -> Result<Vec<Hit>> {
    let (mut hits, bound) = (Vec::new(), m.root() as usize);
    for p in primal::Primes::all().skip(1).take_while(|&p| p <= bound) {
        cx.check()?;
        if let Some(root) = word_sqrt_mod(m, p as u64) {
            let (p, x) = (p as u32, root as u32);
            hits.push(Hit { p, x });
            hits.extend((x > 0).then_some(Hit { p, x: p - x }));
        }
    }
    Ok(hits)
}
