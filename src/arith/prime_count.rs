//! Counting the primes up to x without listing them, as `primal` would have to.

use super::small_primes::primes_below;
use super::word::Word;
use crate::control::{Control, Progress, Result};

/// π(x) for 2 ≤ x < 2^48, in about x^(3/4)/ln²x steps and 8√x bytes.
///
/// Let S(v) count the odd numbers in 3..=v that Eratosthenes has not yet struck out. Sieving by p,
/// after k odd primes, lowers S(v) by S(v/p) − k for each v ≥ p². Only the values v = x/d matter, and
/// of the large ones only those whose d has itself survived. Once p is past the fourth root of x,
/// all that is left to strike out has two or three prime factors, and is counted directly.
pub fn prime_count(x: u64, cx: &Control) -> Result<u64> {
    let root = x.root();
    let odd_count = |v: u64| (v - 1) / 2;
    // A quotient of numbers below 2^53 is never rounded up to an integer, and this is the faster way.
    let quotient = |a: u64, b: u64| (a as i64 as f64 / b as i64 as f64) as i64 as u64;
    // small[(v − 1)/2] is S(v) for v ≤ √x, and large[i] is S(x / survivors[i]).
    let mut small: Vec<u32> = (0..=odd_count(root) as u32).collect();
    let mut survivors: Vec<u32> = small.iter().map(|i| 2 * i + 1).collect();
    let mut large: Vec<u64> = survivors
        .iter()
        .map(|&d| odd_count(x / u64::from(d)))
        .collect();
    let mut struck = vec![false; small.len()];
    let primes = primes_below(root.root() as u32 + 1).get(1..).unwrap_or(&[]);
    for (k, &p) in (0u32..).zip(primes) {
        cx.check()?;
        cx.report(Progress {
            phase: "counting primes",
            unit: "rounds",
            done: k.into(),
            expected: Some(primes.len() as u64),
            by_chance: false,
        });
        let p = u64::from(p);
        let multiples = struck[odd_count(p) as usize..].iter_mut();
        multiples.step_by(p as usize).for_each(|flag| *flag = true);
        let mut kept = 0;
        for i in 0..survivors.len() {
            let d = survivors[i];
            if struck[d as usize / 2] {
                continue;
            }
            let multiple = u64::from(d) * p;
            let below = if multiple <= root {
                large[(small[odd_count(multiple) as usize] - k) as usize]
            } else {
                small[odd_count(quotient(x, multiple)) as usize].into()
            };
            large[kept] = large[i] + u64::from(k) - below;
            survivors[kept] = d;
            kept += 1;
        }
        survivors.truncate(kept);
        let mut end = small.len();
        for v in (p..=root / p).rev().filter(|v| v % 2 == 1) {
            let (start, drop) = (odd_count(v * p) as usize, small[v as usize / 2] - k);
            small[start..end].iter_mut().for_each(|s| *s -= drop);
            end = start;
        }
    }
    // The survivors are now 1 and the primes between the fourth root and the square root.
    let sieved = primes.len() as u64;
    let mut count = 1 + large[0];
    for (i, &p) in survivors.iter().enumerate().skip(1) {
        cx.check()?;
        let cofactor = x / u64::from(p);
        let mut below = large[i];
        for (j, &q) in survivors.iter().enumerate().take(i).skip(1) {
            if u64::from(q).pow(2) > cofactor {
                break;
            }
            let primes_before = sieved + j as u64 - 1;
            below -=
                u64::from(small[odd_count(quotient(cofactor, q.into())) as usize]) - primes_before;
        }
        count -= below - (sieved + i as u64 - 1);
    }
    Ok(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_sieve() {
        let sieve = primal::Sieve::new(30_000_000);
        let near_powers = [31u64.pow(4), 73u64.pow(4), 211u64.pow(3), 5003u64.pow(2)];
        let near_powers = near_powers.into_iter().flat_map(|x| x - 1..=x + 1);
        for x in (2..3000)
            .chain((3000..30_000_000).step_by(299_993))
            .chain(near_powers)
        {
            let count = prime_count(x, &Control::new()).unwrap();
            assert_eq!(count, sieve.prime_pi(x as usize) as u64, "{x}");
        }
    }
}
