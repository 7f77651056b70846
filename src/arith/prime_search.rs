//! The next prime in an arithmetic progression.

use rug::Integer;

use super::primality::is_prime;
use super::search::search;
use super::sieve::Candidates;
use crate::control::{Control, Result, Shard};

/// The first probable prime among `start`, `start + step`, …, for coprime `start`, `step` ≥ 1.
pub fn first_prime(start: &Integer, step: &Integer, cx: &Control) -> Result<Integer> {
    let mut first = start.clone();
    while first.significant_bits() <= u64::BITS || first.is_even() {
        if is_prime(&first, cx)? {
            return Ok(first);
        }
        first += step;
    }
    let even_step = Integer::from(step << u32::from(step.is_odd()));
    let candidates = Candidates {
        coefficients: [first, even_step, Integer::ZERO],
        count: u64::MAX,
    };
    let found = search(&candidates, 0, Shard::WHOLE, cx, |p, _, cx| {
        Ok(is_prime(p, cx)?.then(|| p.clone()))
    })?;
    Ok(found
        .expect("no run is long enough to try 2^64 candidates")
        .value)
}

#[cfg(test)]
mod tests {
    use rug::integer::IsPrime;

    use super::*;
    use crate::testing::Random;

    #[test]
    fn agrees_with_trying_each_term() {
        let mut random = Random::new(1);
        let mut pairs = vec![
            (u64::MAX.into(), 1.into()),
            (2.into(), random.bits(200) | 1),
        ];
        // A base-2 pseudoprime with no small factor.
        pairs.push(((Integer::from(1) << 128) + 1, 1.into()));
        for bits in [3, 40, 63, 64, 65, 128, 400] {
            pairs
                .extend([1, 2, 9, 90].map(|step_bits| (random.bits(bits), random.bits(step_bits))));
        }
        for (start, step) in pairs
            .into_iter()
            .filter(|(a, b): &(Integer, Integer)| a.clone().gcd(b) == 1)
        {
            let mut expected = start.clone();
            while expected.is_probably_prime(24) == IsPrime::No {
                expected += &step;
            }
            assert_eq!(
                first_prime(&start, &step, &Control::new()).unwrap(),
                expected
            );
        }
    }
}
